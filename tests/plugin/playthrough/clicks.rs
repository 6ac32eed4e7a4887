//! Clicks, by a pointer and by the cursor.

use bevy_tilecode::prelude::*;
use tilecode_testkit::Scene;

use super::{on_both, random::assert_is_replay};

fn planting() -> Game {
    let rules = "(on: Click, when: {Center: ['floor']}, do: {Center: [Spawn('rock')]}),
        (on: AltClick, when: {Center: ['rock']}, do: {Center: [Become('dog')]}),";
    Scene::new(".....", rules).flat.into_game()
}

#[test]
fn a_click_is_a_move_that_can_be_undone() {
    on_both(&planting(), |mut player| {
        assert_eq!(player.ask(Action::Confirm).click(1).click(3).row(), ".r.r");
        assert_eq!(player.ask(Action::Undo).row(), ".r");
    });
}

#[test]
fn an_arrow_brings_up_the_cursor_and_a_click_puts_it_away() {
    on_both(&planting(), |mut player| {
        assert_eq!(player.ask(Action::Confirm).readout().cursor(), None);
        assert_eq!(player.taps("R").readout().cursor(), Some(Position::new(2, 0)));
        assert_eq!(player.taps("A R R R A B").row(), "..r.d");
        assert_is_replay(&player);
        assert_eq!(player.click(0).readout().cursor(), None);
    });
}
