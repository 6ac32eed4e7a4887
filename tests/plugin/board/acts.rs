//! What an app does to a board, through `Act` and around it.

use bevy::prelude::*;
use bevy_tilecode::{
    ActRefused,
    core::{self, SpriteKindId},
    files::{Replay, RunResult, read_replay, write_replay},
    prelude::*,
};

use super::{Rig, column, walk};

impl Rig {
    /// Asserts that the history, written and read as a replay, leads to the board as it is.
    pub fn assert_replays(&mut self) {
        let (history, game) = (self.get::<History>(), self.get::<BoardState>().game().clone());
        assert!(history.is_whole());
        let (inputs, deeds) = (history.inputs().into(), history.deeds().into());
        let replay = Replay::record_with_deeds("walk", &game, history.setup(), inputs, deeds).unwrap();
        let replay = read_replay(write_replay(&replay).as_bytes()).unwrap();
        let board = self.app.world().snapshot_board(self.board).unwrap();
        assert_eq!(replay.play(&game).unwrap(), RunResult::of(&game, &board));
    }
}

#[test]
fn an_act_works_in_a_pause_and_after_an_undo_and_is_undone_and_replayed_like_a_press() {
    let mut rig = Rig::playing(&["@....."]);
    rig.play("R");
    rig.get_mut::<Clock>().pause();
    rig.act(|act| act.spawn("coin", column(2)).paint("wall", column(5)).set("coins", 7).add("score", 3));
    assert_eq!((rig.row().as_str(), rig.get::<BoardState>().counter("coins")), (".@c..#", Some(7)));
    rig.get_mut::<Clock>().resume();
    rig.play("R");
    assert_eq!((rig.row().as_str(), rig.status().score), ("..@..#", 13));
    rig.assert_replays();

    rig.control(Action::Undo);
    let coin = rig.sprite("coin");
    rig.act(|act| act.send(coin, core::Command::Move(Direction::Right)));
    assert_eq!((rig.row().as_str(), rig.get::<Phase>()), (".@.c.#", &Phase::Waiting));
    rig.assert_replays();
    let undone = [(); 3].map(|()| (rig.control(Action::Undo), rig.row()).1);
    assert_eq!(undone, [".@c..#", ".@....", "@....."]);
    assert_eq!((rig.status().score, rig.get::<History>().deeds().len()), (0, 0));
}

#[test]
fn an_act_from_an_observer_or_a_rule_follows_the_round_and_a_joined_one_is_undone_with_it() {
    let mut rig = Rig::playing(&["@c..."]);
    rig.world().add_observer(|gone: On<Destroyed>, mut commands: Commands| {
        commands.queue(Act::on(gone.board).spawn("coin", column(gone.position.x + 2)).joined());
    });
    rig.app.add_systems(
        Round,
        (|round: RoundCommands, mut commands: Commands| {
            if round.buttons().is_move() {
                commands.queue(Act::on(round.board()).add("score", 1).joined());
            }
        })
        .in_set(RoundSet::Change),
    );
    rig.play("R");
    assert_eq!((rig.row().as_str(), rig.status().score), (".@.c.", 11));
    rig.assert_replays();
    rig.control(Action::Undo);
    assert_eq!((rig.row().as_str(), rig.status().score), ("@c...", 0));
}

#[test]
fn an_act_can_win_and_can_set_a_checkpoint() {
    let mut rig = Rig::playing(&["@...", "@."]);
    rig.act(|act| act.spawn("coin", column(3)).send_to_game(core::Command::Checkpoint));
    rig.play("R");
    rig.control(Action::Restart);
    assert_eq!(rig.row(), "@..c");
    rig.assert_replays();
    rig.act(|act| act.send_to_game(core::Command::Win));
    assert_eq!(rig.get::<Phase>(), &Phase::Ended(Outcome::Won));
}

#[test]
fn an_act_with_a_wrong_part_does_nothing_and_says_why() {
    let mut rig = Rig::playing(&["@.."]);
    rig.listen::<ActRefused>();
    let (board, cat) = (rig.board, rig.sprite("cat"));
    rig.act(|act| act.add("score", 1).spawn("coyn", column(1)));
    rig.act(|act| act.add("score", 1).paint("cat", column(1)));
    rig.act(|act| act.add("score", 1).spawn("coin", column(3)));
    rig.act(|act| act.add("score", 1).set("coin", 1));
    rig.act(|act| act.add("score", 1).send(board, core::Command::Destroy));
    rig.act(|act| act.add("score", 1).send(cat, core::Command::Become(SpriteKindId(9))));
    rig.act(|act| act.send_to_game(core::Command::Lose));
    rig.act(|act| act.add("score", 1));
    Act::on(cat).add("score", 1).apply(rig.world());
    let expected = [
        "no sprite kind named `coyn`; the closest is `coin`",
        "no background named `cat`",
        "no tile (3, 0)",
        "no counter named `coin`; the closest is `coins`",
        "is not on the board",
        "sprite",
        "the level is over",
        "the board has no level",
    ];
    let refusals = rig.take::<ActRefused>();
    assert_eq!((refusals.len(), rig.status().score), (expected.len(), 0));
    refusals.iter().zip(expected).for_each(|(it, words)| assert!(it.reason.contains(words), "{}", it.reason));
}

#[test]
fn acts_that_bring_on_acts_for_ever_are_cut_off() {
    let mut rig = Rig::playing(&["@"]);
    rig.world().add_observer(|scored: On<Scored>, mut commands: Commands| {
        commands.queue(Act::on(scored.board).add("score", 1).joined());
    });
    rig.act(|act| act.add("score", 1));
    assert_eq!(rig.status().score, 10_002);
}

#[test]
fn a_change_around_it_makes_the_history_not_whole_until_that_is_undone() {
    let changes: [fn(&mut Rig); 5] = [
        |rig| _ = rig.app.world_mut().spawn((OnBoard(rig.board), Kind::Sprite(SpriteKindId(1)), column(4))),
        |rig| _ = [rig.sprite("coin")].map(|coin| rig.world().despawn(coin)),
        |rig| _ = [rig.sprite("coin")].map(|coin| _ = rig.world().entity_mut(coin).insert(column(4))),
        |rig| {
            let (tile, wall) = [rig.get::<BoardState>()].map(|it| (it.tile(column(4)), it.game().kind("wall")))[0];
            rig.world().entity_mut(tile.unwrap()).insert(wall.unwrap());
        },
        |rig| {
            let score = |mut round: RoundCommands| _ = round.send_to_game(core::Command::Score(1));
            rig.app.add_systems(Round, score.in_set(RoundSet::Change));
            rig.play(".");
        },
    ];
    for (number, change) in changes.into_iter().enumerate() {
        let mut rig = Rig::playing(&["@..c."]);
        rig.play("R");
        change(&mut rig);
        rig.world().flush();
        assert!(!rig.get::<History>().is_whole(), "change {number}");
        rig.control(Action::Undo);
        assert_eq!(rig.row(), "@..c.");
        rig.assert_replays();
    }
}

#[test]
fn a_change_by_an_observer_of_the_start_counts_too() {
    let mut rig = Rig::empty(100, |_| {});
    rig.world().add_observer(|started: On<LevelStarted>, mut commands: Commands| {
        commands.spawn((OnBoard(started.board), Kind::Sprite(SpriteKindId(1)), column(1)));
    });
    let rig = rig.with(Board::from_game(walk(&["@.."])));
    assert_eq!((rig.row().as_str(), rig.get::<History>().is_whole()), ("@c.", false));
}

#[test]
fn a_sprite_spawned_with_its_board_joins_it_and_never_outlives_it() {
    for starts in [true, false] {
        let mut rig = Rig::empty(100, |_| {});
        let before = rig.entities();
        rig.board = rig.world().spawn(Board::from_game(walk(&["@.."]))).id();
        let board = rig.board;
        rig.world().spawn((OnBoard(board), Kind::Sprite(SpriteKindId(1)), column(2)));
        if starts {
            rig.app.update();
            assert_eq!(rig.row(), "@.c");
        }
        rig.world().despawn(board);
        rig.app.update();
        assert_eq!(rig.entities(), before);
    }
}

#[test]
fn an_act_sent_with_its_board_waits_for_the_level() {
    let mut rig = Rig::empty(100, |_| {});
    rig.board = rig.world().spawn(Board::from_game(walk(&["@.."]))).id();
    rig.act(|act| act.spawn("coin", column(2)).set("score", 5));
    rig.act(|act| act.add("score", 1));
    rig.app.update();
    assert_eq!((rig.row().as_str(), rig.status().score), ("@.c", 6));
    rig.assert_replays();
}

#[test]
fn driving_a_board_by_hand_makes_its_history_not_whole_at_once() {
    let changes: [fn(&mut World, Entity); 3] = [
        |world, board| world.step_board(board, core::Button::Right.into()),
        |world, board| world.act_on_board(board, &world.get::<History>(board).unwrap().deeds()[0].clone()),
        |world, board| {
            let game = world.get::<BoardState>(board).unwrap().game().clone();
            world.restore_board(board, game, &world.snapshot_board(board).unwrap()).unwrap();
        },
    ];
    for (number, change) in changes.into_iter().enumerate() {
        let mut rig = Rig::playing(&["@.."]);
        rig.act(|act| act.add("score", 1));
        change(rig.app.world_mut(), rig.board);
        assert!(!rig.get::<History>().is_whole(), "change {number}");
    }
}
