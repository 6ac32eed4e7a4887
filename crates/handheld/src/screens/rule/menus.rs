//! The rule editor's menus for the event, a direction and derived rules.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use tilecode_core::{
    Button, Derive, Direction, DirectionTest, Event, Picture, Place, Rule, sentence,
    table::{Effect, Word},
};

use super::{
    faces,
    focus::subjects,
    trigger::{Trigger, button_name, direction_icon, direction_name},
};
use crate::{
    context::ScreenContext,
    draw::icons::{self, pointing},
    popups,
    ui::{Go, Layer, Step, capitalized},
};

/// Changes the selected rule and closes the popups.
pub(super) fn finish(context: &mut ScreenContext, change: impl FnOnce(&mut Rule)) -> Step {
    context.edit_rule(change).map(|()| Go::Done)
}

/// Some choices, and the place of the current one.
fn around<T: PartialEq>(choices: Vec<T>, current: T) -> (Vec<T>, usize) {
    let at = choices.iter().position(|choice| *choice == current).unwrap_or(0);
    (choices, at)
}

pub(super) fn describe_derive(derive: Derive) -> (Picture, String) {
    let (icon, text) = match derive {
        Derive::FlipHorizontal => (icons::FLIP, "Also with left and right swapped"),
        Derive::FlipVertical => (pointing(&icons::FLIP, Direction::Down), "Also with up and down swapped"),
        Derive::TurnLeft => (pointing(&icons::TURN, Direction::Left), "Also turned left"),
        Derive::TurnRight => (icons::TURN, "Also turned right"),
        Derive::AllTurns => (icons::ALL_TURNS, "In all four directions"),
        _ => (icons::ARROW, "Only as drawn"),
    };
    (icon, text.into())
}

pub(super) fn derive(rule: &Rule) -> Box<dyn Layer> {
    let pick = |derive, context: &mut ScreenContext| finish(context, |rule| rule.derive = derive);
    popups::grid("Flip or turn", around(Derive::ALL.into(), rule.derive), |&derive, _| describe_derive(derive), pick)
}

/// The direction that a tile's witness must have. The center of a smash or push rule turns the whole rule.
pub(super) fn direction(rule: &Rule, place: Place) -> Box<dyn Layer> {
    let mut tests: Vec<_> = Direction::MOVES.map(DirectionTest::Is).into();
    if !rule.event.has(Effect::LooksAhead) {
        tests.extend([DirectionTest::Is(Direction::Resting), DirectionTest::Moving, DirectionTest::Any]);
    }
    let describe = |&test: &_, _: &ScreenContext| (direction_icon(test), capitalized(&direction_name(test)));
    popups::grid("This sprite is", around(tests, rule.when(place).direction), describe, move |test, context| {
        finish(context, |rule| {
            let mut views = Derive::AllTurns.turns().iter().map(|&turn| rule.turned(turn));
            match views.find(|view| rule.event.has(Effect::LooksAhead) && view.when(place).direction == test) {
                Some(view) => *rule = with_derive(view, rule.derive),
                None => rule.when_mut(place).direction = test,
            }
        })
    })
}

fn with_derive(mut rule: Rule, derive: Derive) -> Rule {
    rule.derive = derive;
    rule
}

fn name_of(event: Event) -> String {
    match event {
        Event::Release(button) => format!("let go of {}", button_name(button)),
        Event::Held(button) => format!("hold {}", button_name(button)),
        Event::Every(_) => sentence::event(event),
        _ => Trigger::from(event).name(),
    }
}

pub(super) fn event_name(rule: &Rule) -> String {
    if rule.event.has(Effect::LooksAhead) { Trigger::of(rule).name() } else { name_of(rule.event) }
}

/// The events that one rule can change among, laid out so that each release and hold is under its press.
fn events(timer: Event) -> Vec<Event> {
    let row = |of: fn(Button) -> Event, rest: [Event; 2]| Button::EVERY.iter().copied().map(of).chain(rest);
    (row(Event::Press, [Event::Change, Event::Always]))
        .chain(row(Event::Release, [timer, Event::PressAny]))
        .chain(row(Event::Held, [Event::Click, Event::AltClick]))
        .chain([Event::Created, Event::Destroyed, Event::Never])
        .collect()
}

/// Smash, push and start rules have a shape of their own, so they neither come from other rules nor become them.
pub(super) fn event(rule: &Rule) -> Box<dyn Layer> {
    let mut events = match rule.event {
        event if event.has(Effect::LooksAhead) => return direction(rule, Place::Center),
        Event::Start => [Event::Start].into(),
        timer @ Event::Every(_) => events(timer),
        _ => events(Event::Every(5)),
    };
    events.retain(|&event| match subjects(rule).iter().next() {
        _ if rule.for_game => event.has(Effect::ForGame),
        subject => subject.is_none_or(|kind| Trigger::from(event).suits(kind)),
    });
    let describe = |&event: &Event, _: &ScreenContext| {
        let icon = match event {
            Event::Release(button) => faces::release(button),
            _ => Trigger::from(event).icon(),
        };
        (icon, capitalized(&name_of(event)))
    };
    let set = |event, context: &mut ScreenContext| finish(context, |rule| rule.event = event);
    popups::grid("When", around(events, rule.event), describe, move |event, context| match event {
        Event::Every(rounds) => {
            let every = move |rounds: i32, context: &mut ScreenContext| set(Event::Every(rounds as u32), context);
            Ok(Go::Open(popups::number(
                "Every how many rounds?",
                rounds.try_into().unwrap_or(i32::MAX),
                1..=999,
                every,
            )))
        }
        _ => set(event, context),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_event_has_an_icon_and_a_place_in_the_menu() {
        for event in Event::TABLE.iter().map(|definition| (definition.start)()) {
            assert!(Trigger::from(event).icon() != icons::READ, "{event:?} has no icon");
            let has_own_shape = event == Event::Start || event.has(Effect::LooksAhead);
            assert!(has_own_shape || events(Event::Every(5)).contains(&event), "the menu lacks {event:?}");
        }
    }
}
