//! What sets a rule off, as the rule selector tells rules apart.

use alloc::{format, string::String};

use tilecode_core::{
    Button, Derive, Direction, DirectionTest, Event, Kind, KindSet, Picture, Place, Rule, Turn, sentence,
    table::{Effect, Subject, Word},
};

use crate::{
    draw::icons::{self, pointing},
    ui::badged,
};

/// An event and, for change and smash, the direction of the center.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Trigger {
    event: Event,
    direction: DirectionTest,
}

impl From<Event> for Trigger {
    fn from(event: Event) -> Self {
        Self::new(event, DirectionTest::Any)
    }
}

impl Trigger {
    pub fn new(event: Event, direction: DirectionTest) -> Self {
        Self {
            event,
            direction: if event == Event::Change || event.has(Effect::LooksAhead) {
                direction
            } else {
                DirectionTest::Any
            },
        }
    }

    pub fn of(rule: &Rule) -> Self {
        Self::new(rule.event, rule.when(Place::Center).direction)
    }

    fn turned(mut self, turn: Turn) -> Self {
        turn.word(&mut self.event);
        if let DirectionTest::Is(direction) = &mut self.direction {
            *direction = turn.direction(*direction);
        }
        self
    }

    /// Whether a view of the rule has it. All timers count as one trigger, and so do all releases, holds and pushes.
    pub fn fires(self, rule: &Rule) -> bool {
        let is_one_of_many = matches!(self.event, Event::Every(_) | Event::Release(_) | Event::Held(_) | Event::Push);
        is_one_of_many && self.event.definition().tag == rule.event.definition().tag
            || rule.derive.turns().iter().any(|&turn| Self::of(rule).turned(turn) == self)
    }

    /// Whether a rule for this kind can have it.
    pub fn suits(self, kind: Kind) -> bool {
        let is_for_tiles = self.event.has(Effect::ForTiles) || self.event.definition().subject == Subject::Game;
        kind.sprite().is_some() || is_for_tiles && self.direction == DirectionTest::Any
    }

    /// A rule for a kind that has it and does nothing yet.
    pub fn rule(self, kind: Kind) -> Rule {
        let mut rule =
            Rule::new(self.event, if self.event == Event::Start { KindSet::EMPTY } else { KindSet::of(kind) });
        rule.when_mut(Place::Center).direction = self.direction;
        if self.event == Event::Push {
            rule.derive = Derive::AllTurns;
        }
        rule
    }

    pub fn icon(self) -> Picture {
        match (self.event, self.direction) {
            (Event::Press(Button::A), _) => icons::BUTTON_A,
            (Event::Press(Button::B), _) => icons::BUTTON_B,
            (Event::PressAny, _) => icons::ANY_BUTTON,
            (Event::Held(button), _) => badged(&Self::from(Event::Press(button)).icon(), &icons::SMALL_HELD),
            (Event::Click, _) => icons::CLICK,
            (Event::AltClick, _) => badged(&icons::CLICK, &icons::SMALL_B),
            (Event::Push, DirectionTest::Is(direction)) => pointing(&icons::PUSH, direction),
            (Event::Push, _) => icons::PUSH,
            (Event::Press(button), _) => pointing(&icons::PAD, button.direction()),
            (Event::Change, DirectionTest::Any) => icons::CHANGE,
            (Event::Change, test) => direction_icon(test),
            (Event::Smash, DirectionTest::Is(direction)) => pointing(&icons::SMASH, direction),
            (Event::Smash, _) => icons::SMASH,
            (Event::Never, _) => icons::BAN,
            (Event::Always, _) => icons::ALWAYS,
            (Event::Every(_), _) => icons::CLOCK,
            (Event::Created, _) => icons::SPARKLE,
            (Event::Destroyed, _) => icons::BOOM,
            (Event::Start, _) => icons::FLAG,
            (Event::Release(_), _) => icons::RELEASE,
            _ => icons::READ,
        }
    }

    /// A few words, for the strip of help.
    pub fn name(self) -> String {
        match (self.event, self.direction) {
            (Event::Press(button), _) => format!("press {}", button_name(button)),
            (Event::Change, DirectionTest::Any) => "a change nearby".into(),
            (Event::Change, test) => format!("change, {}", direction_name(test)),
            (Event::Smash, test) => format!("smash, {}", direction_name(test)),
            (Event::Push, _) => "push a sprite".into(),
            (Event::PressAny, _) => "press any button".into(),
            (Event::Held(_), _) => "hold a button".into(),
            (Event::Click, _) => "click it".into(),
            (Event::AltClick, _) => "the other click".into(),
            (Event::Never, _) => "none is left".into(),
            (Event::Always, _) => "in every round".into(),
            (Event::Every(_), _) => "now and then".into(),
            (Event::Created, _) => "when it is made".into(),
            (Event::Destroyed, _) => "when it is destroyed".into(),
            (Event::Start, _) => "the level starts".into(),
            (Event::Release(_), _) => "let go of a button".into(),
            (event, _) => sentence::event(event),
        }
    }
}

pub(super) fn place_name(place: Place) -> &'static str {
    ["Above left", "Left", "Below left", "Above", "Center", "Below", "Above right", "Right", "Below right"]
        [place as usize]
}

pub(super) fn button_name(button: Button) -> &'static str {
    match button {
        Button::A => "A",
        Button::B => "B",
        _ => sentence::direction(button.direction()),
    }
}

pub(super) fn direction_icon(test: DirectionTest) -> Picture {
    match test {
        DirectionTest::Is(Direction::Resting) => icons::RESTING,
        DirectionTest::Is(direction) => pointing(&icons::ARROW, direction),
        DirectionTest::Moving => icons::MOVING,
        DirectionTest::Any => icons::ANY,
    }
}

pub(super) fn direction_name(test: DirectionTest) -> String {
    match test {
        DirectionTest::Is(Direction::Resting) => "resting".into(),
        DirectionTest::Is(direction) => format!("going {}", sentence::direction(direction)),
        DirectionTest::Moving => "moving".into(),
        DirectionTest::Any => "moving or not".into(),
    }
}
