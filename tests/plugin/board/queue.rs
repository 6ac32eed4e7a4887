//! Which buttons each round gets.

use bevy_tilecode::{core::Button, prelude::*};

use super::{LONG_ROAD, Rig};

/// What the rounds hear of this, done just after a round.
fn heard(act: impl FnOnce(&mut Rig)) -> String {
    let mut rig = Rig::playing(&[LONG_ROAD]);
    rig.play(".");
    act(&mut rig);
    rig.wait(2_000);
    rig.heard()
}

fn taps(buttons: &[Button]) -> String {
    heard(|rig| buttons.iter().for_each(|&button| rig.get_mut::<ButtonQueue>().tap(button)))
}

#[test]
fn a_round_gets_at_most_one_direction_and_a() {
    assert_eq!(taps(&[Button::Right, Button::Right]), "R R");
    assert_eq!(taps(&[Button::Up, Button::Left, Button::A]), "U LA");
    assert_eq!(taps(&[Button::A, Button::A, Button::Down]), "A DA");
}

#[test]
fn at_most_eight_taps_wait() {
    assert_eq!(taps(&[Button::Right; 8]), "R R R R R R R R");
    assert_eq!(taps(&[Button::Right; 9]), "R R R R R R R R");
}

#[test]
fn a_held_button_is_reported_as_held_until_it_repeats() {
    let held = heard(|rig| {
        rig.wait(130);
        rig.get_mut::<ButtonQueue>().press(Button::Right);
        rig.wait(550);
        rig.get_mut::<ButtonQueue>().release(Button::Right);
    });
    assert_eq!(held, "R r R R");
}

#[test]
fn of_two_held_directions_the_newer_repeats_and_then_the_older_again() {
    let held = heard(|rig| {
        rig.get_mut::<ButtonQueue>().press(Button::Right);
        rig.wait(320);
        rig.get_mut::<ButtonQueue>().press(Button::Up);
        rig.wait(300);
        rig.get_mut::<ButtonQueue>().release(Button::Up);
        rig.wait(150);
        rig.get_mut::<ButtonQueue>().release(Button::Right);
    });
    assert_eq!(held, "R R Ur Ur R");
}

#[test]
fn fed_rounds_go_before_the_players_taps() {
    let both = heard(|rig| {
        rig.get_mut::<ButtonQueue>().tap(Button::Up);
        rig.play("LR . a");
    });
    assert_eq!(both, "LR . a U");
}

#[test]
fn a_tap_in_a_pause_goes_to_a_step_but_not_to_the_game_that_goes_on() {
    let after_pause = heard(|rig| {
        rig.control(Action::Pause);
        rig.control(Action::Right);
        rig.control(Action::Down);
        rig.wait(100);
        rig.get_mut::<Clock>().step();
        rig.wait(100);
        rig.control(Action::Pause);
    });
    assert_eq!(after_pause, "R");
}
