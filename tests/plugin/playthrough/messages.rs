//! Messages, which play waits for.

use bevy_tilecode::prelude::*;

use super::{on_a, on_both, random::assert_is_replay, stroll};

#[test]
fn play_waits_while_the_pages_are_read_and_no_round_passes() {
    let game = stroll("c..", &format!("{} (on: Every(9), CAT),", on_a("Message('One.\\n\\nTwo.'), Message('Three.')")));
    on_both(&game, |mut player| {
        let rounds = player.ask(Action::Confirm).taps("A").readout().status.rounds;
        assert_eq!(player.taps("R").card(), " | One. | Go on");
        assert_eq!(player.taps("A").card(), " | Two. | Go on");
        assert_eq!(player.ask(Action::Confirm).card(), " | Three. | Go on");
        assert_eq!((player.readout().status.rounds, player.row()), (rounds, "c".into()));
        assert_eq!((player.taps("A R").card(), player.row()), (String::new(), ".c".into()));
        assert_is_replay(&player);
    });
}

#[test]
fn a_message_comes_before_the_card_of_a_win() {
    on_both(&stroll("c", &on_a("Win, Message('Well done.')")), |mut player| {
        assert_eq!(player.taps("A A").card(), " | Well done. | Go on");
        assert!(player.taps("A").card().starts_with("You win!"));
    });
}

#[test]
fn an_undo_takes_a_message_away() {
    on_both(&stroll("c", &on_a("Score(1), Message('Hello.')")), |mut player| {
        assert_eq!(player.taps("A A").ask(Action::Undo).card(), "");
        assert_eq!(player.readout().status.score, 0);
    });
}
