//! Saves, and the other values that have serde.

use bevy::prelude::*;
use bevy_tilecode::{
    core::{self, Carried, Chance, Setup, Snapshot, SpriteKindId},
    files::read_replay,
    prelude::*,
};

use super::{Rig, column, walk};

fn board() -> Board {
    Board::from_game(walk(&["@cf", "@.c...f"])).without_title().with_fresh_seeds()
}

/// In the middle of the second level, with a score from the first and an act.
fn under_way(board: Board) -> Rig {
    let mut rig = Rig::new(board);
    rig.play("R R");
    rig.control(Action::Confirm);
    rig.play("R");
    rig.act(|act| act.spawn("coin", column(4)).set("here", 5));
    rig.play("R");
    rig
}

fn resumed(board: Board) -> Rig {
    let mut rig = Rig::empty(100, |_| {});
    rig.listen::<Scored>();
    rig.listen::<Undone>();
    let mut rig = rig.with(board);
    assert_eq!(rig.get::<Phase>(), &Phase::Resuming);
    // An app that acts on each start of a level has done so in the saved run already.
    rig.act(|act| act.add("score", 1_000));
    rig.wait(20);
    assert_eq!(
        (rig.get::<Phase>().clone(), rig.take::<Scored>().len(), rig.take::<Undone>().len()),
        (Phase::Waiting, 0, 1)
    );
    rig
}

impl Rig {
    fn snapshot(&self) -> Snapshot {
        self.app.world().snapshot_board(self.board).unwrap()
    }

    /// Its save, after a trip through JSON.
    fn save(&self) -> Save {
        serde_json::from_str(&serde_json::to_string(&Save::of(self.app.world(), self.board)).unwrap()).unwrap()
    }
}

#[test]
fn a_save_has_the_position_the_carried_score_the_acts_and_the_undo() {
    let before = under_way(board());
    let mut rig = resumed(board().resuming(before.save()));
    assert_eq!((rig.snapshot(), rig.status().score), (before.snapshot(), 20));
    rig.assert_replays();
    assert_eq!([(); 3].map(|()| (rig.control(Action::Undo), rig.row()).1), [".@c.c.f", ".@c...f", "@.c...f"]);
    assert_eq!(rig.status().score, 10);
}

#[test]
fn a_save_with_no_move_keeps_its_seed() {
    let before = Rig::new(board());
    assert_eq!(resumed(board().resuming(before.save())).snapshot(), before.snapshot());
}

#[test]
fn a_change_around_the_history_is_saved_all_the_same_and_so_is_the_checkpoint() {
    let mut before = under_way(board());
    let on = OnBoard(before.board);
    before.world().spawn((on, Kind::Sprite(SpriteKindId(1)), column(0)));
    before.act(|act| act.send_to_game(core::Command::Checkpoint));
    before.play("R");
    let mut rig = resumed(board().resuming(before.save()));
    assert_eq!((rig.snapshot(), rig.get::<History>().is_whole()), (before.snapshot(), false));
    rig.act(|act| act.send_to_game(core::Command::Lose));
    assert_eq!(resumed(board().resuming(rig.save())).row(), "c.@.c.f");
    rig.control(Action::Restart);
    assert_eq!((rig.row().as_str(), rig.status().score), ("c.@.c.f", 20));
}

#[test]
fn a_file_of_progress_keeps_acts_too() {
    let folder = tempfile::tempdir().unwrap();
    let board = || board().keeping_progress_in(folder.path().join("walk.ron"));
    let mut before = under_way(board());
    let (snapshot, entity) = (before.snapshot(), before.board);
    before.world().despawn(entity);
    assert_eq!(resumed(board()).snapshot(), snapshot);
}

#[derive(Resource)]
struct Autosave(Save);

/// A rig that saves whenever it observes an event of this sort.
fn saving_on<E: EntityEvent>() -> Rig {
    let mut rig = Rig::new(board());
    rig.world().add_observer(|_: On<E>, world: &World, board: Single<Entity, With<Board>>, mut commands: Commands| {
        commands.insert_resource(Autosave(Save::of(world, *board).unwrap()));
    });
    rig
}

#[test]
fn a_save_made_by_an_observer_has_what_it_was_told_of() {
    fn assert_resumes(mut rig: Rig, play: impl FnOnce(&mut Rig)) {
        play(&mut rig);
        let mut later = Rig::new(board().resuming(rig.world().remove_resource::<Autosave>().unwrap().0));
        later.wait(20);
        assert_eq!((later.row(), later.status()), (rig.row(), rig.status()));
    }
    let to_second_level = |rig: &mut Rig| {
        rig.play("R R");
        rig.control(Action::Confirm);
    };
    assert_resumes(saving_on::<Scored>(), |rig| rig.play("R"));
    assert_resumes(saving_on::<Scored>(), |rig| rig.act(|act| act.add("score", 3)));
    assert_resumes(saving_on::<Ended>(), |rig| rig.play("R R"));
    assert_resumes(saving_on::<LevelStarted>(), to_second_level);
    assert_resumes(saving_on::<Undone>(), |rig| {
        rig.play("R R");
        rig.control(Action::Undo);
    });
}

#[test]
fn a_board_that_takes_up_a_later_level_tells_of_that_start_alone() {
    let mut before = Rig::new(board());
    before.play("R R");
    let mut rig = Rig::empty(100, |_| {});
    rig.listen::<LevelStarted>();
    rig.world().add_observer(|started: On<LevelStarted>, mut commands: Commands| {
        commands.queue(Act::on(started.board).add("score", 5).joined());
    });
    let mut rig = rig.with(board().resuming(before.save()));
    assert_eq!(rig.take::<LevelStarted>().iter().map(|started| started.level).collect::<Vec<_>>(), [LevelId(1)]);
    assert_eq!(rig.status().score, 15);
}

#[test]
fn in_a_game_that_has_changed_the_level_starts_afresh() {
    let changed = Board::from_game(walk(&["@cf", "@f"])).without_title();
    let rig = Rig::new(changed.resuming(under_way(board()).save()));
    assert_eq!((rig.row().as_str(), rig.status().score, rig.get::<Phase>()), ("@f", 10, &Phase::Playing));
}

#[test]
fn a_save_that_is_newer_or_damaged_is_refused_by_name() {
    let text = serde_json::to_string(&under_way(board()).save()).unwrap();
    let error = |from, to| serde_json::from_str::<Save>(&text.replacen(from, to, 1)).unwrap_err().to_string();
    assert!(error(r#""version":2"#, r#""version":9"#).contains("saved as version 9"));
    assert!(error(r#""level":2"#, r#""level":0"#).contains("damaged"));
    assert!(error("VENE", "AAAA").contains("not packed TileCode data"));
}

/// These were written by the release that first had them, and must be read for ever.
#[test]
fn frozen_values_are_read() {
    let frozen = include_str!("samples/version-2.ron");
    let (save, game, setup, buttons, snapshot): (Save, Game, Setup, Buttons, Snapshot) = ron::from_str(frozen).unwrap();
    let rig = resumed(Board::from_game(game.clone()).without_title().resuming(save));
    assert_eq!((rig.row().as_str(), rig.snapshot()), ("..@.c.f", snapshot));
    assert_eq!((setup.level, setup.seed, setup.chance), (LevelId(1), 7, Chance::Cycle));
    assert_eq!((setup.carried, buttons.to_string()), (Some(Carried::new(10, vec![1, 0])), "Ra@3,4".into()));

    let replay = read_replay(include_bytes!("samples/version-2.replay.ron")).unwrap();
    assert_eq!((replay.deeds.len(), replay.play(&game).unwrap()), (1, replay.result));
}
