//! The icons of the rule language.

use tilecode_core::{Button, Derive, Direction, DirectionTest, Event};

use crate::editor::icons::{self, Icon, Mark::*};

pub const PRESS: Icon =
    Icon(&[Outline(&[9, 3, 15, 3, 15, 9, 21, 9, 21, 15, 15, 15, 15, 21, 9, 21, 9, 15, 3, 15, 3, 9, 9, 9])]);
pub const RELEASE: Icon =
    Icon(&[Line(&[12, 13, 12, 3]), Line(&[8, 7, 12, 3, 16, 7]), Outline(&[5, 17, 19, 17, 19, 21, 5, 21])]);
pub const BUTTON_A: Icon = Icon(&[Ring(12, 12, 10), Line(&[8, 16, 12, 7, 16, 16]), Line(&[10, 13, 14, 13])]);
pub const BUTTON_B: Icon =
    Icon(&[Ring(12, 12, 10), Line(&[9, 12, 9, 7, 13, 7, 14, 9, 13, 12, 15, 14, 14, 17, 9, 17, 9, 12, 13, 12])]);
pub const ANY_BUTTON: Icon = Icon(&[Disc(12, 5, 3), Disc(5, 12, 3), Disc(19, 12, 3), Disc(12, 19, 3)]);
pub const HELD: Icon =
    Icon(&[Line(&[12, 3, 12, 13]), Line(&[8, 9, 12, 13, 16, 9]), Solid(&[4, 17, 20, 17, 20, 21, 4, 21])]);
pub const CLICK: Icon = Icon(&[Outline(&[6, 3, 19, 14, 13, 15, 16, 21, 13, 22, 10, 16, 6, 19])]);
pub const ALT_CLICK: Icon = Icon(&[
    Outline(&[8, 3, 16, 3, 19, 7, 19, 17, 15, 21, 9, 21, 5, 17, 5, 7]),
    Solid(&[12, 3, 16, 3, 19, 7, 19, 12, 12, 12]),
]);
pub const PUSH: Icon =
    Icon(&[Line(&[1, 12, 9, 12]), Line(&[5, 7, 10, 12, 5, 17]), Outline(&[13, 7, 22, 7, 22, 17, 13, 17])]);
pub const SLIDE: Icon = Icon(&[Line(&[4, 20, 20, 4]), Line(&[11, 4, 20, 4, 20, 13])]);
pub const MESSAGE: Icon =
    Icon(&[Outline(&[2, 4, 22, 4, 22, 20, 2, 20]), Line(&[6, 10, 18, 10]), Line(&[6, 14, 13, 14])]);
pub const TRAVEL: Icon =
    Icon(&[Line(&[12, 3, 21, 3, 21, 21, 12, 21]), Line(&[2, 12, 15, 12]), Line(&[11, 8, 15, 12, 11, 16])]);
pub const FUNCTION: Icon = Icon(&[Line(&[18, 4, 14, 4, 12, 7, 11, 18, 9, 21, 5, 21]), Line(&[7, 11, 17, 11])]);
pub const CHANGE: Icon = Icon(&[Outline(&[13, 2, 5, 14, 11, 14, 10, 22, 19, 10, 13, 10])]);
pub const SMASH: Icon =
    Icon(&[Line(&[2, 12, 13, 12]), Line(&[9, 7, 14, 12, 9, 17]), Solid(&[17, 4, 21, 4, 21, 20, 17, 20])]);
pub const NEVER: Icon = Icon(&[Ring(12, 12, 7), Line(&[20, 4, 4, 20])]);
pub const ALWAYS: Icon = Icon(&[Ring(7, 12, 5), Ring(17, 12, 5)]);
pub const EVERY: Icon = Icon(&[Ring(12, 12, 9), Line(&[12, 7, 12, 12, 16, 14])]);
pub const SPAWN: Icon = Icon(&[Outline(&[12, 2, 15, 9, 22, 12, 15, 15, 12, 22, 9, 15, 2, 12, 9, 9])]);
pub const DESTROY: Icon =
    Icon(&[Outline(&[12, 7, 17, 3, 17, 9, 22, 12, 17, 15, 18, 21, 12, 17, 6, 21, 7, 15, 2, 12, 7, 9, 6, 3])]);
pub const RESTING: Icon = Icon(&[Solid(&[7, 7, 17, 7, 17, 17, 7, 17])]);
pub const MOVING: Icon = Icon(&[
    Solid(&[12, 1, 17, 7, 7, 7]),
    Solid(&[23, 12, 17, 17, 17, 7]),
    Solid(&[12, 23, 7, 17, 17, 17]),
    Solid(&[1, 12, 7, 7, 7, 17]),
]);
pub const ANY: Icon = Icon(&[Line(&[12, 4, 12, 20]), Line(&[5, 8, 19, 16]), Line(&[19, 8, 5, 16])]);
pub const ALSO: Icon = Icon(&[Disc(12, 12, 6)]);
pub const STOP: Icon =
    Icon(&[Outline(&[8, 3, 16, 3, 21, 8, 21, 16, 16, 21, 8, 21, 3, 16, 3, 8]), Line(&[8, 12, 16, 12])]);
pub const PORTAL: Icon = Icon(&[Arc(12, 12, 9, 0, 290), Arc(12, 12, 5, 160, 430), Disc(12, 12, 1)]);
pub const BLOCK: Icon =
    Icon(&[Outline(&[5, 11, 19, 11, 19, 21, 5, 21]), Line(&[8, 11, 8, 6, 10, 3, 14, 3, 16, 6, 16, 11])]);
pub const SCORE: Icon = Icon(&[Outline(&[12, 2, 15, 9, 22, 9, 16, 14, 18, 21, 12, 17, 6, 21, 8, 14, 2, 9, 9, 9])]);
pub const WIN: Icon = Icon(&[
    Outline(&[7, 3, 17, 3, 17, 10, 14, 14, 10, 14, 7, 10]),
    Line(&[7, 5, 3, 5, 4, 9, 7, 10]),
    Line(&[17, 5, 21, 5, 20, 9, 17, 10]),
    Line(&[12, 14, 12, 20]),
    Line(&[7, 21, 17, 21]),
]);
pub const LOSE: Icon = Icon(&[
    Outline(&[8, 3, 16, 3, 20, 7, 20, 14, 16, 17, 16, 21, 8, 21, 8, 17, 4, 14, 4, 7]),
    Disc(9, 11, 2),
    Disc(15, 11, 2),
    Line(&[12, 18, 12, 21]),
]);
pub const TOWARD: Icon = Icon(&[Line(&[2, 12, 12, 12]), Line(&[8, 7, 13, 12, 8, 17]), Disc(19, 12, 3)]);
pub const AWAY: Icon = Icon(&[Line(&[3, 12, 13, 12]), Line(&[7, 7, 2, 12, 7, 17]), Disc(19, 12, 3)]);
pub const FORWARD: Icon = Icon(&[Line(&[5, 5, 12, 12, 5, 19]), Line(&[13, 5, 20, 12, 13, 19])]);
pub const JUMP: Icon = Icon(&[Line(&[3, 19, 5, 10, 9, 5, 14, 5, 18, 10, 19, 18]), Line(&[15, 15, 19, 19, 22, 14])]);
pub const AT: Icon = Icon(&[
    Ring(12, 12, 6),
    Line(&[12, 2, 12, 8]),
    Line(&[12, 16, 12, 22]),
    Line(&[2, 12, 8, 12]),
    Line(&[16, 12, 22, 12]),
]);
pub const BECOME: Icon = Icon(&[Line(&[4, 20, 14, 10]), Solid(&[17, 2, 22, 7, 17, 12, 12, 7])]);
pub const COLOR: Icon = Icon(&[Outline(&[12, 2, 19, 13, 18, 18, 14, 21, 10, 21, 6, 18, 5, 13])]);
pub const GLOW: Icon = Icon(&[
    Disc(12, 12, 4),
    Line(&[12, 2, 12, 5]),
    Line(&[12, 19, 12, 22]),
    Line(&[2, 12, 5, 12]),
    Line(&[19, 12, 22, 12]),
    Line(&[5, 5, 7, 7]),
    Line(&[17, 17, 19, 19]),
    Line(&[19, 5, 17, 7]),
    Line(&[7, 17, 5, 19]),
]);
pub const SET: Icon = Icon(&[Line(&[5, 9, 19, 9]), Line(&[5, 15, 19, 15])]);
pub const ADD: Icon = Icon(&[Line(&[12, 3, 12, 15]), Line(&[6, 9, 18, 9]), Line(&[6, 20, 18, 20])]);
pub const COUNTER: Icon =
    Icon(&[Line(&[10, 3, 8, 21]), Line(&[16, 3, 14, 21]), Line(&[4, 9, 21, 9]), Line(&[3, 15, 20, 15])]);
pub const FIELD: Icon = Icon(&[Outline(&[3, 3, 12, 3, 21, 12, 12, 21, 3, 12]), Disc(8, 8, 2)]);
pub const PAGE: Icon = Icon(&[Outline(&[12, 6, 3, 4, 3, 18, 12, 20, 21, 18, 21, 4]), Line(&[12, 6, 12, 20])]);
pub const GRAB: Icon =
    Icon(&[Line(&[4, 13, 4, 20, 20, 20, 20, 13]), Line(&[12, 3, 12, 14]), Line(&[8, 10, 12, 14, 16, 10])]);
pub const GIVE: Icon =
    Icon(&[Outline(&[3, 8, 11, 8, 11, 16, 3, 16]), Line(&[14, 12, 22, 12]), Line(&[18, 8, 22, 12, 18, 16])]);
pub const DROP: Icon =
    Icon(&[Outline(&[8, 3, 16, 3, 16, 11, 8, 11]), Line(&[12, 14, 12, 22]), Line(&[8, 18, 12, 22, 16, 18])]);
pub const SAY: Icon = Icon(&[Outline(&[3, 4, 21, 4, 21, 16, 11, 16, 6, 21, 6, 16, 3, 16])]);
pub const SHOW: Icon = Icon(&[Outline(&[2, 6, 22, 6, 22, 18, 2, 18]), Line(&[7, 12, 17, 12])]);
pub const LOOP: Icon = Icon(&[
    Line(&[4, 12, 4, 7, 19, 7]),
    Line(&[16, 3, 20, 7, 16, 11]),
    Line(&[20, 13, 20, 17, 5, 17]),
    Line(&[8, 13, 4, 17, 8, 21]),
]);
pub const SILENCE: Icon =
    Icon(&[Outline(&[2, 9, 6, 9, 11, 5, 11, 19, 6, 15, 2, 15]), Line(&[15, 9, 21, 15]), Line(&[21, 9, 15, 15])]);
pub const AGAIN: Icon = Icon(&[Outline(&[3, 6, 12, 12, 3, 18]), Outline(&[12, 6, 21, 12, 12, 18])]);
pub const TOKEN: Icon = Icon(&[Outline(&[12, 2, 21, 7, 21, 17, 12, 22, 3, 17, 3, 7]), Disc(12, 12, 3)]);
pub const DISPOSE: Icon =
    Icon(&[Outline(&[12, 2, 21, 7, 21, 17, 12, 22, 3, 17, 3, 7]), Line(&[9, 9, 15, 15]), Line(&[15, 9, 9, 15])]);
pub const JOIN: Icon = Icon(&[
    Disc(4, 5, 3),
    Disc(4, 19, 3),
    Line(&[4, 5, 12, 12, 4, 19]),
    Line(&[12, 12, 21, 12]),
    Line(&[17, 8, 21, 12, 17, 16]),
]);
pub const GUARD: Icon = Icon(&[Outline(&[12, 2, 20, 5, 20, 13, 17, 18, 12, 22, 7, 18, 4, 13, 4, 5])]);
pub const BUMP: Icon = Icon(&[Disc(7, 12, 5), Ring(17, 12, 5)]);
pub const HEAR: Icon = Icon(&[Disc(5, 12, 2), Arc(5, 12, 8, -45, 45), Arc(5, 12, 14, -40, 40)]);
pub const ONCE: Icon = Icon(&[Ring(12, 12, 10), Line(&[9, 9, 13, 7, 13, 17])]);
pub const NEST: Icon = Icon(&[Line(&[5, 4, 5, 15, 19, 15]), Line(&[15, 10, 20, 15, 15, 20])]);
pub const UNNEST: Icon = Icon(&[Line(&[20, 19, 9, 19, 9, 5]), Line(&[4, 9, 9, 4, 14, 9])]);
pub const SINGLE: Icon = Icon(&[Outline(&[6, 6, 18, 6, 18, 18, 6, 18])]);
pub const FOUR_WAYS: Icon = Icon(&[
    Line(&[12, 3, 12, 21]),
    Line(&[3, 12, 21, 12]),
    Line(&[9, 5, 12, 2, 15, 5]),
    Line(&[9, 19, 12, 22, 15, 19]),
    Line(&[5, 9, 2, 12, 5, 15]),
    Line(&[19, 9, 22, 12, 19, 15]),
]);

/// An event that has no icon of its own gets a gear.
pub fn event(event: Event) -> Icon {
    match event {
        Event::Press(_) => PRESS,
        Event::PressAny => ANY_BUTTON,
        Event::Held(_) => HELD,
        Event::Release(_) => RELEASE,
        Event::Click => CLICK,
        Event::AltClick => ALT_CLICK,
        Event::Push => PUSH,
        Event::Change => CHANGE,
        Event::Smash => SMASH,
        Event::Never => NEVER,
        Event::Always => ALWAYS,
        Event::Every(_) => EVERY,
        Event::Created => SPAWN,
        Event::Destroyed => DESTROY,
        Event::Start => icons::FLAG,
        _ => icons::GEAR,
    }
}

pub fn button(button: Button) -> Icon {
    match button {
        Button::A => BUTTON_A,
        Button::B => BUTTON_B,
        _ => icons::arrow(button.direction()),
    }
}

pub fn direction(test: DirectionTest) -> Icon {
    match test {
        DirectionTest::Any => ANY,
        DirectionTest::Moving => MOVING,
        DirectionTest::Is(Direction::Resting) => RESTING,
        DirectionTest::Is(direction) => icons::arrow(direction),
    }
}

pub fn derive(derive: Derive) -> Icon {
    match derive {
        Derive::FlipHorizontal => icons::FLIP_HORIZONTAL,
        Derive::FlipVertical => icons::FLIP_VERTICAL,
        Derive::TurnLeft => icons::TURN_LEFT,
        Derive::TurnRight => icons::TURN_RIGHT,
        Derive::AllTurns => FOUR_WAYS,
        _ => SINGLE,
    }
}
