//! Picks when a rule is tried.

use bevy_egui::egui::Ui;
use tilecode_core::{
    Button, Derive, Direction, DirectionTest, Event, KindSet, Place, Predicate, Rule, SpriteKindId, check, sentence,
};

use crate::editor::{
    icons,
    rules::{
        Focus, Sheet,
        draft::Draft,
        fields,
        symbols::{self, EventSort},
    },
    widgets,
};

pub fn sorts(ui: &mut Ui, sheet: &mut Sheet, rule: &mut Rule) {
    for (index, sort) in EventSort::ALL.iter().enumerate() {
        let is_on = sort.has(rule.event);
        let is_offered = match rule.depth {
            0 => index < EventSort::BASIC || sheet.shows_all_events || is_on,
            _ => matches!(sort.event, Event::Always | Event::Press(_) | Event::Release(_)),
        };
        if is_offered && widgets::chip(ui, sort.icon, sort.name, is_on).on_hover_text(sort.help).clicked() && !is_on {
            change_event(rule, sort.event);
            sheet.focus = Focus::Tile(ahead(rule).map_or(Place::Center, Direction::place));
        }
    }
    if rule.depth == 0 {
        sheet.shows_all_events ^=
            widgets::icon_toggle(ui, icons::MORE, "More events", sheet.shows_all_events).clicked();
    }
}

/// The event's button, direction or period.
pub fn setting(ui: &mut Ui, draft: &mut Draft, sheet: &mut Sheet, rule: &mut Rule) {
    match &mut rule.event {
        Event::Press(picked) | Event::Release(picked) => {
            for button in Button::ALL {
                let name = if button == Button::A { "A" } else { sentence::direction(button.direction()) };
                if widgets::icon_toggle(ui, symbols::button(button), format!("Button {name}"), *picked == button)
                    .clicked()
                {
                    *picked = button;
                }
            }
        }
        Event::Every(rounds) => {
            let stepper = |ui: &mut Ui| fields::number(ui, draft, "Rounds between firings", rounds, 1..=u32::MAX);
            ui.vertical(|ui| ui.horizontal_wrapped(stepper));
        }
        Event::Smash => {
            for direction in Direction::MOVES {
                let label = format!("Smashes going {}", sentence::direction(direction));
                if widgets::icon_toggle(ui, icons::arrow(direction), &label, ahead(rule) == Some(direction)).clicked() {
                    aim(rule, direction);
                    sheet.focus = Focus::Tile(direction.place());
                }
            }
        }
        _ => {}
    }
}

/// Gives a rule another event, and clears what that event does not read.
pub fn change_event(rule: &mut Rule, event: Event) {
    let old = std::mem::replace(&mut rule.event, event);
    match (old, &mut rule.event) {
        (Event::Press(old) | Event::Release(old), Event::Press(new) | Event::Release(new)) => *new = old,
        (Event::Smash, _) => rule.when_mut(Place::Center).direction = DirectionTest::Any,
        _ => {}
    }
    if old == Event::Start && rule.center_kinds().is_empty() {
        rule.when_mut(Place::Center).include = KindSet::of(SpriteKindId(0));
    }
    if event == Event::Start {
        (rule.sense, rule.page, rule.derive) = (None, None, Derive::None);
    }
    if event == Event::Smash && ahead(rule).is_none() {
        let is_wanted = |way: &Direction| !rule.when(way.place()).include.is_empty();
        let way = Direction::MOVES.into_iter().rfind(is_wanted).unwrap_or(Direction::Right);
        rule.when_mut(Place::Center).direction = DirectionTest::Is(way);
    }
    for place in Place::ALL {
        let (asks, old) = (check::allows_predicate(rule, place), *rule.when(place));
        let mut kept = if asks.others { old } else { Predicate::including(old.include) };
        kept.include = if asks.sprites { old.include } else { KindSet::EMPTY };
        kept.direction = if asks.direction { old.direction } else { DirectionTest::Any };
        *rule.when_mut(place) = kept;
    }
}

/// The way that a smash rule's center is about to move.
fn ahead(rule: &Rule) -> Option<Direction> {
    match rule.when(Place::Center).direction {
        DirectionTest::Is(way) if rule.event == Event::Smash && way != Direction::Resting => Some(way),
        _ => None,
    }
}

/// Turns a smash rule, so that what lay ahead of it still does.
fn aim(rule: &mut Rule, way: Direction) {
    let turn = Derive::AllTurns.turns().iter().find(|turn| ahead(rule).map(|old| turn.direction(old)) == Some(way));
    if let Some(&turn) = turn {
        let derive = rule.derive;
        *rule = rule.turned(turn);
        rule.derive = derive;
    }
    rule.when_mut(Place::Center).direction = DirectionTest::Is(way);
}
