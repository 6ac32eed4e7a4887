//! Undo and restart.

use bevy_tilecode::prelude::*;
use tilecode_core::{MediaFile, Sound};

use super::{on_a, on_both, puzzle};

#[test]
fn undo_takes_back_moves_and_a_loss_and_passes_over_bumps() {
    on_both(&puzzle("#c.o.r", ""), |mut player| {
        assert_eq!(player.taps("A R L L L R R").phase(), Phase::Ended(Outcome::Lost));
        let rows: Vec<_> = (0..5).map(|_| player.ask(Action::Undo).wait(300).row()).collect();
        assert_eq!(rows, ["..co.r", ".c.o.r", "..co.r", ".c.o.r", ".c.o.r"]);
        assert_eq!((player.phase(), player.readout().note()), (Phase::Waiting, Some("Move to go on")));
    });
}

#[test]
fn undo_reaches_back_across_restarts_and_the_run_is_still_a_replay() {
    on_both(&puzzle("c..r.~", ""), |mut player| {
        player.taps("A R R").ask(Action::Restart).ask(Action::Restart).taps("R");
        let rows: Vec<_> = (0..3).map(|_| player.ask(Action::Undo).row()).collect();
        assert_eq!(rows, ["c..r", "..cr", ".c.r"]);
        assert!(player.taps("R R R").card().contains("4 moves"));
        super::random::assert_is_replay(&player);
    });
}

#[test]
fn a_press_that_changes_only_a_counter_a_field_or_a_token_is_a_step_of_its_own() {
    for command in ["Add('n', 1)", "Add('hp', 1)", "Throw('p')"] {
        on_both(&puzzle("c..r", &on_a(command)), |mut player| {
            let before = player.taps("A R").snapshot();
            assert_eq!(player.taps("A").ask(Action::Undo).snapshot(), before, "{command}");
        });
    }
}

#[test]
fn undo_works_in_a_pause_and_the_pause_goes_on() {
    on_both(&puzzle("c..r", ""), |mut player| {
        assert_eq!(player.taps("A R").ask(Action::Pause).card(), "Paused | Go on, Undo, Restart");
        assert_eq!(player.ask(Action::Undo).card(), "Paused | Go on, Restart");
        assert_eq!(player.ask(Action::Pause).taps("R").row(), ".c.r");
    });
}

#[test]
fn recorded_music_plays_on_after_an_undo_and_a_loop_of_notes_waits() {
    let mut game = puzzle("c..r", "(on: Start, do: {Center: [Loop('beep')]})");
    for is_recorded in [false, true] {
        if is_recorded {
            game.sounds[0] = Sound::from_file("beep", MediaFile::new("beep.wav", Vec::new()));
        }
        on_both(&game, |mut player| {
            assert!(player.taps("A R").readout().looping().is_some());
            assert_eq!(player.ask(Action::Undo).readout().looping().is_some(), is_recorded);
        });
    }
}
