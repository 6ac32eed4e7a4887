//! The title, the ends of levels, restart, undo and recording.

use bevy_tilecode::{
    files::{Replay, RunResult},
    prelude::*,
};

use super::{Rig, walk, walk_with};

#[test]
fn the_title_waits_for_a_button_which_is_no_move() {
    let mut rig = Rig::new(Board::from_game(walk(&["@.."])));
    rig.wait(1_000);
    assert_eq!((rig.get::<Phase>(), rig.status().rounds), (&Phase::Title, 0));
    rig.control(Action::Right);
    rig.wait(500);
    assert_eq!((rig.get::<Phase>(), rig.status().rounds, rig.cat()), (&Phase::Playing, 3, 0));
}

#[test]
fn a_win_leads_to_the_next_level_with_the_score_and_the_kept_counters() {
    let mut rig = Rig::playing(&["@cf", "@cf"]);
    rig.play("R R");
    rig.wait(1_000);
    assert_eq!((rig.get::<Phase>(), &rig.status().counters[..]), (&Phase::Ended(Outcome::Won), &[1, 1][..]));
    rig.control(Action::A);
    assert_eq!((rig.status().level, rig.status().score, &rig.status().counters[..]), (LevelId(1), 10, &[1, 0][..]));
    assert_eq!(rig.get::<Phase>(), &Phase::Playing);
}

#[test]
fn a_last_shot_does_not_skip_the_end_screen() {
    let mut rig = Rig::playing(&["@f", "@f"]);
    rig.play("R");
    rig.control(Action::A);
    rig.wait(1_000);
    rig.control(Action::Right);
    assert_eq!(rig.get::<Phase>(), &Phase::Ended(Outcome::Won));
}

#[test]
fn the_last_win_leads_back_to_the_title() {
    let mut rig = Rig::new(Board::from_game(walk(&["@f", "@cf"])).at_level(LevelId(1)));
    rig.play("R R");
    rig.control(Action::Confirm);
    assert_eq!((rig.get::<Phase>(), rig.status().level, rig.status().score), (&Phase::Title, LevelId(0), 0));
}

#[test]
fn a_loss_and_a_restart_offer_the_level_again_as_it_began() {
    let mut rig = Rig::playing(&["@cf", "@cg"]);
    rig.play("R R");
    rig.control(Action::Confirm);
    for (words, action) in [("R R", Action::Confirm), ("R", Action::Restart)] {
        rig.play(words);
        assert_eq!(rig.status().score, 20);
        rig.control(action);
        assert_eq!((rig.status().level, rig.status().score, rig.cat()), (LevelId(1), 10, 0));
    }
}

#[test]
fn a_loss_in_a_room_that_a_rule_led_to_starts_the_run_again() {
    let door = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Center: [GoTo(2)] }),"#;
    let mut rig = Rig::new(Board::from_game(walk_with(door, r#"(map: ["@."]), (map: ["@g"])"#)));
    rig.play("A R");
    assert_eq!((rig.get::<Phase>(), rig.status().level), (&Phase::Ended(Outcome::Lost), LevelId(1)));
    assert!(rig.get::<History>().is_whole());
    rig.control(Action::Confirm);
    assert_eq!(rig.status().level, LevelId(0));
}

#[test]
fn levels_can_be_skipped_but_not_past_either_end() {
    let mut rig = Rig::playing(&["@", "@"]);
    let (back, on) = (Action::PreviousLevel, Action::NextLevel);
    for (action, level) in [(back, 0), (on, 1), (on, 1), (back, 0)] {
        rig.control(action);
        assert_eq!((rig.status().level, rig.get::<Phase>()), (LevelId(level), &Phase::Playing));
    }
}

#[test]
fn a_bare_board_stays_at_its_end() {
    let mut rig = Rig::new(Board::from_game(walk(&["@f", "@f"])).bare());
    rig.play("R");
    rig.wait(1_000);
    rig.control(Action::A);
    rig.control(Action::Undo);
    assert_eq!((rig.get::<Phase>(), rig.status().level), (&Phase::Ended(Outcome::Won), LevelId(0)));
}

#[test]
fn undo_takes_back_a_move_and_a_loss_and_waits_for_a_button() {
    let mut rig = Rig::playing(&["@cg"]);
    rig.play("R . . R");
    for (cat, score, rounds) in [(1, 10, 3), (0, 0, 0), (0, 0, 0)] {
        rig.control(Action::Undo);
        rig.wait(500);
        assert_eq!((rig.cat(), rig.status().score, rig.status().rounds), (cat, score, rounds));
        assert_eq!(rig.get::<Phase>(), &Phase::Waiting);
    }
    rig.control(Action::Right);
    rig.wait(200);
    assert_eq!((rig.cat(), rig.get::<Phase>()), (1, &Phase::Playing));
}

#[test]
fn undo_passes_over_presses_that_did_nothing() {
    let mut rig = Rig::playing(&["@..#"]);
    rig.play("R R R R U");
    rig.control(Action::Undo);
    assert_eq!(rig.cat(), 1);
}

#[test]
fn the_history_is_a_replay_of_what_was_not_undone() {
    let mut rig = Rig::new(Board::from_game(walk(&["@cf", "g@cf"])).with_fresh_seeds());
    rig.play("R R");
    rig.control(Action::Confirm);
    rig.play(". L");
    rig.control(Action::Undo);
    rig.play("R R");

    let board = rig.board;
    let end = rig.world().snapshot_board(board).unwrap();
    let (game, history) = (rig.get::<BoardState>().game(), rig.get::<History>());
    let replay = Replay::record("walk.ron", game, history.setup(), history.inputs().into()).unwrap();
    assert_eq!(replay.result, RunResult::of(game, &end));
    assert_eq!((replay.result.outcome, replay.result.score, replay.result.rounds), (Outcome::Won, 20, 3));
}

#[test]
fn fresh_seeds_differ_from_try_to_try() {
    let mut rig = Rig::new(Board::from_game(walk(&["@"])).with_fresh_seeds().without_title());
    let first = rig.get::<History>().setup().seed;
    rig.control(Action::Restart);
    assert_ne!(rig.get::<History>().setup().seed, first);
}

#[test]
fn another_board_on_the_entity_starts_afresh_and_none_clears_it() {
    let mut rig = Rig::playing(&["@c.."]);
    rig.play("R");
    let (board, with_first) = (rig.board, rig.entities());
    rig.world().entity_mut(board).insert(Board::from_game(walk(&[".@"])));
    rig.app.update();
    assert_eq!((rig.get::<Phase>(), rig.cat(), rig.status().score), (&Phase::Title, 1, 0));
    rig.world().entity_mut(board).remove::<Board>();
    assert_eq!(rig.entities(), with_first - 4 - 1);
}
