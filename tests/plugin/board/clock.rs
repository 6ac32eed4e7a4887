//! Rounds at the game's pace, on one board or several.

use bevy::prelude::*;
use bevy_tilecode::{
    core::{Flat, Setup},
    files,
    prelude::*,
};

use super::{LONG_ROAD, Rig, walk, walk_with};

#[test]
fn rounds_come_at_the_games_pace_whatever_the_frame_rate() {
    for frames_a_second in [5, 20, 60, 240] {
        for (round_ms, rounds) in [(150, 20), (400, 7), (7, 428)] {
            let mut game = walk(&[LONG_ROAD]);
            game.round_ms = round_ms;
            let mut rig = Rig::empty(frames_a_second, |_| {}).with((Board::from_game(game).bare(), Clock::paused()));
            rig.get_mut::<Clock>().resume();
            rig.wait(3_000);
            let slack = 1 + 16 / u64::from(round_ms);
            assert!(rig.status().rounds.abs_diff(rounds) <= slack, "{frames_a_second} {round_ms} {:?}", rig.status());
        }
    }
}

#[test]
fn the_result_does_not_depend_on_the_frame_rate() {
    let wander = r#"(on: Always, derive: FlipHorizontal, when: { Center: ["coin"], Right: ["grass"] }, do: { Center: [Move(Right)] }),"#;
    let game = walk_with(wander, r#"(map: ["@...c....c...c..."])"#);
    let inputs = files::read_inputs("R R . L R R . R R R . . R".as_bytes()).unwrap();
    let mut setup = Setup::default();
    setup.seed = 9;
    let mut flat = Flat::new(&game, &setup).unwrap();
    inputs.iter().for_each(|&buttons| flat.step(buttons));

    for frames_a_second in [4, 20, 240] {
        let mut queue = ButtonQueue::default();
        queue.feed(inputs.clone());
        let mut rig = Rig::empty(frames_a_second, |_| {});
        rig.app.add_observer(|round: On<RoundPlayed>, mut boards: Query<(&ButtonQueue, &mut Clock)>| {
            let (queue, mut clock) = boards.get_mut(round.board).unwrap();
            if queue.fed() == 0 {
                clock.pause();
            }
        });
        let mut rig = rig.with((Board::from_game(game.clone()).with_seed(9), queue));
        rig.wait(3_000);
        let board = rig.board;
        assert_eq!(rig.world().snapshot_board(board).unwrap().hash(), flat.snapshot().hash());
    }
}

#[test]
fn a_paused_board_plays_only_its_steps() {
    let mut rig = Rig::new((Board::from_game(walk(&[LONG_ROAD])).bare(), Clock::paused()));
    rig.wait(1_000);
    assert_eq!(rig.status().rounds, 0);
    rig.get_mut::<Clock>().step();
    rig.get_mut::<Clock>().step();
    rig.app.update();
    assert_eq!(rig.status().rounds, 2);
    rig.wait(1_000);
    assert_eq!(rig.status().rounds, 2);
}

#[test]
fn speed_scales_the_pace_and_no_number_breaks_it() {
    for (speed, rounds) in [(0.25, 5), (4.0, 80), (0.0, 0), (-3.0, 0), (f32::NAN, 20), (f32::INFINITY, 20_000)] {
        let mut rig = Rig::playing(&["@"]);
        rig.get_mut::<Clock>().set_speed(speed);
        rig.wait(3_010);
        assert!(rig.status().rounds.abs_diff(rounds) <= rounds / 100, "{speed}: {}", rig.status().rounds);
    }
}

#[test]
fn boards_do_not_disturb_one_another() {
    let mut rig = Rig::playing(&[LONG_ROAD]);
    let first = rig.board;
    rig.get_mut::<Clock>().pause();
    let mut rig = rig.with(Board::from_game(walk(&["@c.."])).bare());
    rig.play("R R");
    assert_eq!((rig.cat(), rig.status().score), (2, 10));
    rig.board = first;
    assert_eq!((rig.cat(), rig.status().score, rig.status().rounds), (0, 0, 0));
}

#[test]
fn a_despawned_board_leaves_no_entity_behind() {
    let mut rig = Rig::empty(100, |_| {});
    let before = rig.entities();
    let mut rig = rig.with(Board::from_game(walk(&["@cc.f"])));
    rig.play("R R");
    assert_eq!(rig.entities(), before + 1 + 5 + 2);
    let board = rig.board;
    rig.world().despawn(board);
    rig.control(Action::Restart);
    assert_eq!(rig.entities(), before);
}

#[test]
fn an_observer_may_despawn_the_board_between_two_rounds_of_a_frame() {
    let mut rig = Rig::playing(&["@."]);
    rig.app.add_observer(|round: On<RoundPlayed>, mut commands: Commands| commands.entity(round.board).despawn());
    rig.get_mut::<Clock>().set_speed(100.0);
    rig.get_mut::<ButtonQueue>().feed(files::read_inputs(b"R L R").unwrap());
    rig.wait(100);
    assert_eq!(rig.heard(), "R");
}

#[test]
fn an_app_may_replace_the_game_with_no_restart() {
    let mut rig = Rig::new(Board::from_game(walk(&[LONG_ROAD])).bare());
    rig.play("R R");
    let leap = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Center: [Jump("x + 5", 0)] }),"#;
    let (board, edited) = (rig.board, walk_with(leap, r#"(map: ["@"])"#));
    let snapshot = rig.world().snapshot_board(board).unwrap();
    rig.world().restore_board(board, edited.into(), &snapshot).unwrap();
    rig.play("A");
    assert_eq!((rig.cat(), rig.status().rounds), (7, 3));
    assert!(!rig.get::<History>().is_whole());
}

#[test]
fn the_phase_follows_an_app_that_seeks() {
    let mut rig = Rig::new(Board::from_game(walk(&["@f"])).bare());
    let (board, game) = (rig.board, rig.get::<BoardState>().game().clone());
    let start = rig.world().snapshot_board(board).unwrap();
    rig.world().step_board(board, "R".parse().unwrap());
    rig.app.update();
    assert_eq!(rig.get::<Phase>(), &Phase::Ended(Outcome::Won));
    rig.world().restore_board(board, game, &start).unwrap();
    rig.app.update();
    assert_eq!(rig.get::<Phase>(), &Phase::Playing);
}

#[test]
fn a_board_that_the_app_starts_itself_is_left_so() {
    let (mut rig, game) = (Rig::empty(100, |_| {}), std::sync::Arc::new(walk(&["@.", ".@"])));
    let board = rig.world().spawn(Board::from_game(game.clone())).id();
    rig.world().start_board(board, game, &Setup::new(LevelId(1))).unwrap();
    rig.board = board;
    rig.wait(50);
    assert_eq!((rig.status().level, rig.get::<Phase>()), (LevelId(1), &Phase::Playing));
}
