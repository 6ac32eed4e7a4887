//! Gates: one bit for each occasion on which views are tried.
//!
//! A view waits behind one gate, and at a round's start each actor is given the set of gates that are open for it. So
//! `view.gate & actor.gates` tells at once whether the view is due. For example, a sprite next to a tile that changed,
//! in a round in which Left was pressed, has `NEAR_CHANGE` and Left's bit of `PRESSES`, besides the gates that every
//! round opens.

use crate::{Button, Buttons, Click, Event, Verdict};

/// A set of gates. Remembered levels store the bits of those that a sprite waits with, so they keep their places.
pub type Gates = u32;

const BUTTON_COUNT: u32 = 6;
const _: () = assert!(Button::EVERY.len() == BUTTON_COUNT as usize, "a new button needs its three gates");

pub const PRESSES: Gates = (1 << BUTTON_COUNT) - 1;
pub const RELEASES: Gates = PRESSES << BUTTON_COUNT;
pub const HOLDS: Gates = RELEASES << BUTTON_COUNT;
pub const ANY_PRESS: Gates = 1 << 18;
pub const BUTTONS: Gates = PRESSES | RELEASES | HOLDS | ANY_PRESS;
/// The clicks are open only on the tile that was clicked.
pub const CLICK: Gates = 1 << 19;
pub const ALT_CLICK: Gates = 1 << 20;
pub const INPUT: Gates = BUTTONS | CLICK | ALT_CLICK;
/// A change rule that sleeps until a tile nearby changes.
pub const NEAR_CHANGE: Gates = 1 << 21;
/// A change rule that is tried in every round.
pub const ANY_CHANGE: Gates = 1 << 22;
pub const ALWAYS: Gates = 1 << 23;
pub const TIMER: Gates = 1 << 24;
pub const CREATED: Gates = 1 << 25;
pub const DESTROYED: Gates = 1 << 26;
pub const COUNT: usize = 27;

/// The gates of the views that hold off the change rules of their center when they fire.
pub const HOLDS_OFF: Gates = PRESSES | ANY_PRESS;

/// The gates that some buttons open, given those that were down in the round before.
#[inline]
pub fn opened_by(buttons: Buttons, down_before: u8) -> Gates {
    let (pressed, released) = (Gates::from(buttons.presses()), Gates::from(down_before & !buttons.down));
    let any = if pressed == 0 { 0 } else { ANY_PRESS };
    pressed | released << BUTTON_COUNT | Gates::from(buttons.down) << (2 * BUTTON_COUNT) | any
}

pub fn of_click(click: Click) -> Gates {
    match click {
        Click::Main => CLICK,
        Click::Alt => ALT_CLICK,
    }
}

/// The gate of an event. `sleeps` is whether a change rule can wait for a change nearby.
pub fn of_event(event: Event, sleeps: bool) -> Gates {
    match event {
        Event::Press(button) => Gates::from(button.bit()),
        Event::Release(button) => Gates::from(button.bit()) << BUTTON_COUNT,
        Event::Held(button) => Gates::from(button.bit()) << (2 * BUTTON_COUNT),
        Event::PressAny => ANY_PRESS,
        Event::Click => CLICK,
        Event::AltClick => ALT_CLICK,
        Event::Change if sleeps => NEAR_CHANGE,
        Event::Change => ANY_CHANGE,
        Event::Always => ALWAYS,
        Event::Every(_) => TIMER,
        Event::Created => CREATED,
        Event::Destroyed => DESTROYED,
        Event::Smash | Event::Push | Event::Never | Event::Start => 0,
    }
}

/// A bit for each button that has one of these gates among `sort`, which is [`PRESSES`], [`RELEASES`] or [`HOLDS`].
#[cfg(not(target_os = "none"))]
pub fn buttons_among(gates: Gates, sort: Gates) -> u8 {
    ((gates & sort) >> sort.trailing_zeros()) as u8
}

/// The verdict on a view whose gate is shut.
pub fn verdict(gate: Gates) -> Verdict {
    let button = Button::EVERY[(gate.trailing_zeros() % BUTTON_COUNT) as usize];
    match gate {
        _ if gate & PRESSES != 0 => Verdict::NotPressed(button),
        _ if gate & RELEASES != 0 => Verdict::NotReleased(button),
        _ if gate & HOLDS != 0 => Verdict::NotHeld(button),
        ANY_PRESS => Verdict::NoPress,
        CLICK => Verdict::NotClicked(Click::Main),
        ALT_CLICK => Verdict::NotClicked(Click::Alt),
        NEAR_CHANGE | ANY_CHANGE => Verdict::Asleep,
        _ => Verdict::NotNow,
    }
}
