//! `--record` and `test`.

use super::{Desk, WALK, assert_has};

fn with_a_replay() -> Desk {
    let desk = Desk::new();
    desk.write("runs/notes.txt", "");
    desk.ok("run walk.ron --keys R+R+. --record runs/won.replay.ron");
    desk
}

#[test]
fn a_recorded_run_passes_on_both_hosts_and_from_any_folder() {
    let desk = with_a_replay();
    assert_has(&desk.read("runs/won.replay.ron"), r#"game: "../walk.ron""#);
    desk.ok("run snake --rounds 4 --seed 3 --record runs/Snake.RON");
    assert_has(&desk.ok("test ."), "2 replays: 2 passed, 0 failed");
    assert_has(&desk.ok("test runs/won.replay.ron --host ecs"), "won after 3 rounds, score 2");
}

#[test]
fn a_changed_result_fails_until_it_is_updated() {
    let desk = with_a_replay();
    desk.write("walk.ron", WALK.replace("Score(1)", "Score(5)"));
    assert_has(
        &desk.fails("test runs"),
        "expected won after 3 rounds, score 2, but it is won after 3 rounds, score 10",
    );
    desk.ok("test runs --update");
    desk.ok("test runs");
}

#[test]
fn a_changed_board_fails() {
    let desk = with_a_replay();
    desk.write("walk.ron", WALK.replace("@.F", "@.F#"));
    assert_has(&desk.fails("test runs"), "the board ends up different");
}

#[test]
fn a_lost_win_is_not_updated_away() {
    let desk = with_a_replay();
    desk.write("walk.ron", WALK.replace("[Win]", "[Lose]"));
    assert_has(&desk.fails("test runs --update"), "but it is lost");
}

#[test]
fn a_bad_replay_does_not_stop_the_others_and_no_replay_is_no_pass() {
    let desk = with_a_replay();
    desk.write("runs/bad.replay.ron", "Replay(");
    let ran = desk.run("test runs");
    assert_has(&ran.out, "1 passed, 1 failed");
    assert_has(&ran.failed(), "bad.replay.ron:1:7: ");
    desk.write("empty/notes.txt", "");
    assert_has(&desk.fails("test empty"), "there is no replay");
}
