//! Picks when a rule is tried.

use bevy_egui::egui::Ui;
use tilecode_core::{
    Derive, Direction, DirectionTest, Event, Game, KindSet, Place, Predicate, Rule, Turn,
    check::{self, Site},
    sentence,
    table::{Effect, Word},
};

use super::whose::{Whose, likely_center};
use crate::editor::{
    icons,
    rules::{OpenPart, Sheet, commands::settings, draft::DraftEdits, symbols},
    widgets,
};

/// How many events a beginner is offered: the first rows of the table, which are the paper's.
const BASIC: u8 = 4;

pub fn sorts(ui: &mut Ui, game: &Game, sheet: &mut Sheet, rule: &mut Rule) {
    for sort in Event::TABLE {
        let (event, is_on) = ((sort.start)(), sort.tag == rule.event.definition().tag);
        let is_offered = match rule.depth {
            0 if !Whose::of(rule).can_have(event) => false,
            // Only a rule for sprites is a beginner's.
            0 => sort.tag < BASIC || sheet.shows_all_events || is_on || Whose::of(rule) != Whose::Sprites,
            _ => event.has(Effect::Nests),
        };
        let chip = |ui: &mut Ui| widgets::chip(ui, symbols::event(event), sort.caption, is_on).on_hover_text(sort.help);
        if is_offered && chip(ui).clicked() && !is_on {
            change_event(game, rule, event);
            sheet.focus = OpenPart::Tile(rule.heading().map_or(Place::Center, Direction::place));
        }
    }
    if rule.depth == 0 && Whose::of(rule) == Whose::Sprites {
        sheet.shows_all_events ^=
            widgets::icon_toggle(ui, icons::MORE, "More events", sheet.shows_all_events).clicked();
    }
}

/// The event's button, direction or period.
pub fn setting(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, site: Site, rule: &mut Rule) {
    let old = rule.event;
    settings::show(ui, draft, site, &mut rule.event);
    // Button A has no direction, so four turned views of it would all fire at once.
    if has_direction(old) != has_direction(rule.event) {
        cover_directions(rule);
    }
    if rule.event.has(Effect::LooksAhead) {
        for direction in Direction::MOVES {
            let verb = if rule.event == Event::Push { "Pushes" } else { "Smashes" };
            let label = format!("{verb} going {}", sentence::direction(direction));
            if widgets::icon_toggle(ui, icons::arrow(direction), &label, rule.heading() == Some(direction)).clicked() {
                aim(rule, direction);
                sheet.focus = OpenPart::Tile(direction.place());
            }
        }
    }
}

fn has_direction(event: Event) -> bool {
    event.has(Effect::LooksAhead) || event.button().is_some_and(|button| button.direction() != Direction::Resting)
}

/// A rule that gains a direction covers all four. One that loses it keeps them only if they still differ.
fn cover_directions(rule: &mut Rule) {
    let is_round = || rule.views().all(|view| view == rule.turned(Turn::NONE)) || rule.commands().next().is_none();
    rule.derive = match rule.derive {
        Derive::None if has_direction(rule.event) && rule.depth == 0 && !rule.for_game => Derive::AllTurns,
        Derive::AllTurns if !has_direction(rule.event) && is_round() => Derive::None,
        derive => derive,
    };
}

/// Gives a rule another event, and clears what that event does not read.
pub fn change_event(game: &Game, rule: &mut Rule, event: Event) {
    let old = std::mem::replace(&mut rule.event, event);
    // A press that becomes a release keeps its button.
    rule.event.operands_mut().zip(old.operands()).for_each(|(new, old)| new.set(old));
    if old.has(Effect::LooksAhead) {
        rule.when_mut(Place::Center).direction = DirectionTest::Any;
    }
    rule.for_game &= event.has(Effect::ForGame);
    let center = &mut rule.when_mut(Place::Center).include;
    // Only a never rule can have both sorts in its center, and only some events can have backgrounds alone.
    if event != Event::Never && !(center.only_sprites().is_empty() && event.has(Effect::ForTiles)) {
        *center = center.only_sprites();
    }
    if center.is_empty() && rule.depth == 0 {
        rule.when_mut(Place::Center).include = likely_center(game);
    }
    if has_direction(old) != has_direction(event) {
        cover_directions(rule);
    }
    if event == Event::Start || rule.for_game {
        (rule.sense, rule.page, rule.derive) = (None, None, Derive::None);
    }
    if event.has(Effect::LooksAhead) && rule.heading().is_none() {
        let is_wanted = |way: &Direction| !rule.when(way.place()).include.is_empty();
        let way = Direction::MOVES.into_iter().rfind(is_wanted).unwrap_or(Direction::Right);
        rule.when_mut(Place::Center).direction = DirectionTest::Is(way);
    }
    for place in Place::ALL {
        let (asks, old) = (check::allows_predicate(rule, place), *rule.when(place));
        let mut kept = if asks.others { old } else { Predicate::including(old.include) };
        let sort = |is_asked: bool, kinds: KindSet| if is_asked { kinds } else { KindSet::EMPTY };
        kept.include =
            sort(asks.sprites, old.include.only_sprites()) | sort(asks.backgrounds, old.include.only_backgrounds());
        kept.direction = if asks.direction { old.direction } else { DirectionTest::Any };
        *rule.when_mut(place) = kept;
    }
}

/// Turns a whole smash or push rule to face `way`, so that the tile ahead keeps its predicate and its commands.
fn aim(rule: &mut Rule, way: Direction) {
    let turn = Derive::AllTurns.turns().iter().find(|turn| rule.heading().map(|old| turn.direction(old)) == Some(way));
    if let Some(&turn) = turn {
        let derive = rule.derive;
        *rule = rule.turned(turn);
        rule.derive = derive;
    }
    rule.when_mut(Place::Center).direction = DirectionTest::Is(way);
}
