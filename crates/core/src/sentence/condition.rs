//! The first half of a sentence: the event, the *When*, the sense and the guard.

use alloc::{format, string::String, vec, vec::Vec};

use super::{naming::Naming, words};
use crate::{Direction, DirectionTest, Event, Game, KindSet, Moment, Place, Predicate, Rule, Sense, SenseVerb};

/// An event as a clause: "left is pressed", "every 5 rounds".
pub fn event(event: Event) -> String {
    match event {
        Event::Press(button) => format!("{} is pressed", words::button(button)),
        Event::Release(button) => format!("{} is released", words::button(button)),
        Event::PressAny => "any button is pressed".into(),
        Event::Held(button) => format!("{} is held", words::button(button)),
        Event::Click => "it is clicked".into(),
        Event::AltClick => "it is right-clicked".into(),
        Event::Push => "it pushes something".into(),
        Event::Change => "something changes nearby".into(),
        Event::Smash => "it runs into something".into(),
        Event::Never => "nothing matches".into(),
        Event::Always | Event::Every(1) => "in every round".into(),
        Event::Every(rounds) => format!("every {rounds} rounds"),
        Event::Created => "it is created".into(),
        Event::Destroyed => "it is destroyed".into(),
        Event::Start => "the level starts".into(),
    }
}

/// What a tile must hold: "space but no boulder or miner", or "anything".
pub fn predicate(game: &Game, predicate: &Predicate) -> String {
    let wanted =
        [things(game, predicate.include, predicate.direction), things(game, predicate.also, DirectionTest::Any)];
    let wanted = wanted.into_iter().filter(|phrase| !phrase.is_empty()).collect::<Vec<_>>().join(" with ");
    match (wanted.is_empty(), predicate.exclude.is_empty()) {
        (true, true) => "anything".into(),
        (false, true) => wanted,
        (true, false) => format!("no {}", words::kinds(game, predicate.exclude)),
        (false, false) => format!("{wanted} but no {}", words::kinds(game, predicate.exclude)),
    }
}

/// A sense as what a sprite does: "sees a ghost within 5 tiles".
pub fn sense(game: &Game, sense: &Sense) -> String {
    let (does, to_do) = match sense.verb {
        SenseVerb::See => ("sees", "see"),
        SenseVerb::Bump => ("bumps into", "bump into"),
        SenseVerb::Got => ("holds", "hold"),
        SenseVerb::Hear(..) => ("hears", "hear"),
    };
    let verb = if sense.not { format!("does not {to_do}") } else { does.into() };
    let color = sense.color.map_or_else(String::new, |color| format!("{} ", color.name()));
    let noun = words::a(&format!("{color}{}", words::kinds(game, sense.kinds)));
    let mut phrase = match sense.me {
        true if sense.color.is_none() && sense.kinds.is_empty() => format!("{verb} itself"),
        true => format!("{verb} itself as {noun}"),
        false => format!("{verb} {noun}"),
    };
    if let SenseVerb::Hear(text, moment) = &sense.verb {
        phrase += if *moment == Moment::Start { " start to say " } else { " finish saying " };
        phrase += &if text.is_empty() { "something".into() } else { format!("\"{text}\"") };
    }
    match sense.within {
        Some(0) => phrase += " on its own tile",
        Some(tiles) => phrase += &format!(" within {}", words::count(tiles.into(), "tile")),
        None => {}
    }
    if !sense.blocked_by.is_empty() {
        phrase += &format!(" with no {} in between", words::kinds(game, sense.blocked_by));
    }
    phrase
}

/// Where an event stands in its rule's sentence.
#[derive(Clone, Copy, PartialEq)]
enum Telling {
    /// As the first condition: "When left is pressed and …".
    Clause,
    /// Before the conditions: "Every 5 rounds, if …".
    Timing,
    /// As something that the center does: "When a boulder is created".
    Deed,
    /// In the words about the *When*: "When there is no diamond".
    Implied,
}

impl Telling {
    fn of(event: Event) -> Self {
        match event {
            Event::Press(_) | Event::PressAny | Event::Held(_) | Event::Release(_) | Event::Start => Self::Clause,
            Event::Always | Event::Every(_) => Self::Timing,
            Event::Created | Event::Destroyed | Event::Click | Event::AltClick => Self::Deed,
            Event::Change | Event::Smash | Event::Push | Event::Never => Self::Implied,
        }
    }
}

/// All that comes before the commands.
pub(super) struct Opening {
    pub text: String,
    /// Whether the reader has met the center.
    pub names_center: bool,
    /// Whether the commands must say that they are for each sprite of the center's kinds.
    pub is_for_each: bool,
}

pub(super) fn opening(naming: &Naming, rule: &Rule) -> Opening {
    let center = center_clause(naming, rule);
    let names_center = center.is_some() || rule.depth > 0;
    let telling = Telling::of(rule.event);
    let trigger = (telling == Telling::Clause).then(|| event(rule.event));
    let terms = rule.guard.iter().flat_map(|guard| naming.conditions(guard));
    let conditions = trigger.into_iter().chain(center).chain(terms).collect::<Vec<_>>().join(" and ");
    let text = match telling {
        _ if rule.depth > 0 && conditions.is_empty() => "Also".into(),
        _ if rule.depth > 0 => format!("And if {conditions}"),
        Telling::Timing => {
            let mut timing = event(rule.event);
            timing[..1].make_ascii_uppercase();
            if conditions.is_empty() { timing } else { format!("{timing}, if {conditions}") }
        }
        _ => format!("When {conditions}"),
    };
    let is_for_each = !names_center && !rule.for_game && (telling == Telling::Timing || rule.event == Event::Change);
    Opening { text, names_center, is_for_each }
}

/// "a resting boulder has space below"; none if the rule asks nothing of its center but the kind.
fn center_clause(naming: &Naming, rule: &Rule) -> Option<String> {
    let (noun, direction) = (naming.center(), rule.when(Place::Center).direction);
    let facts = facts(naming, rule);
    let deeds = words::list(&facts, "and");
    let subject = directed(&noun, direction);
    Some(match rule.event {
        _ if rule.for_game => return None,
        Event::Start => return None,
        Event::Never if facts.is_empty() => format!("there is no {subject}"),
        Event::Never => format!("no {subject} {deeds}"),
        _ if rule.depth > 0 && !facts.is_empty() => format!("the {subject} {deeds}"),
        _ if !facts.is_empty() => format!("{} {deeds}", words::a(&subject)),
        _ if direction != DirectionTest::Any => {
            let subject = if rule.depth > 0 { format!("the {noun}") } else { words::a(&noun) };
            format!("{subject} is {}", motion(direction))
        }
        Event::Change if rule.guard.is_none() => format!("something changes near {}", words::a(&noun)),
        _ => return None,
    })
}

/// What the center must do and have, as verb phrases.
fn facts(naming: &Naming, rule: &Rule) -> Vec<String> {
    let (game, center) = (naming.game, rule.when(Place::Center));
    let ahead = match (rule.event, center.direction) {
        (Event::Smash | Event::Push, DirectionTest::Is(direction)) => Some(direction.place()),
        _ => None,
    };
    let mut facts = match rule.event {
        deed if Telling::of(deed) == Telling::Deed => vec![event(deed).trim_start_matches("it ").into()],
        Event::Smash | Event::Push => {
            let hit = ahead.map(|place| rule.when(place).include).filter(|hit| !hit.is_empty());
            let hit = hit.map_or("(nothing chosen yet)".into(), |hit| things(game, hit, DirectionTest::Any));
            vec![format!("{} {hit}", if rule.event == Event::Push { "pushes" } else { "runs into" })]
        }
        _ => Vec::new(),
    };
    facts.extend(rule.page.map(|page| format!("is on {}", words::page(game, page))));
    let [with, without] = if naming.is_for_tiles() { ["holds", "does not hold"] } else { ["is on", "is not on"] };
    if !center.also.is_empty() {
        facts.push(format!("{with} {}", things(game, center.also, DirectionTest::Any)));
    }
    if !center.exclude.is_empty() {
        facts.push(format!("{without} {}", things(game, center.exclude, DirectionTest::Any)));
    }
    let neighbors = neighbors(game, rule, ahead);
    if !neighbors.is_empty() {
        facts.push(format!("has {}", words::list(&neighbors, "and")));
    }
    facts.extend(rule.sense.as_ref().map(|found| sense(game, found)));
    facts
}

/// One phrase for each distinct predicate around the center: "space to the left and below left".
fn neighbors(game: &Game, rule: &Rule, skipped: Option<Place>) -> Vec<String> {
    use Place::*;
    let mut groups: Vec<(&Predicate, Vec<&str>)> = Vec::new();
    for place in [Above, Below, Left, Right, AboveLeft, AboveRight, BelowLeft, BelowRight] {
        let asked = rule.when(place);
        if asked.asks_nothing() || Some(place) == skipped {
            continue;
        }
        match groups.iter_mut().find(|(same, _)| *same == asked) {
            Some((_, places)) => places.push(words::place(place)),
            None => groups.push((asked, vec![words::place(place)])),
        }
    }
    groups.iter().map(|(asked, places)| format!("{} {}", predicate(game, asked), words::list(places, "and"))).collect()
}

/// "a boulder or diamond", or "wall, a boulder or a diamond".
fn things(game: &Game, set: KindSet, direction: DirectionTest) -> String {
    // Without the brackets, "moving right" would run into the "to the right" that may follow.
    let sprite = |noun: &str| match direction {
        DirectionTest::Is(way) if way != Direction::Resting => format!("{} ({})", words::a(noun), motion(direction)),
        _ => words::a(&directed(noun, direction)),
    };
    if !set.is_empty() && set.only_backgrounds().is_empty() {
        return sprite(&words::kinds(game, set));
    }
    let backgrounds = set.backgrounds().map(|background| words::kind(game, background).into());
    let choices: Vec<String> = backgrounds.chain(set.sprites().map(|kind| sprite(words::kind(game, kind)))).collect();
    words::list(&choices, "or")
}

/// "resting boulder", "boulder moving down".
fn directed(noun: &str, direction: DirectionTest) -> String {
    match direction {
        DirectionTest::Any => noun.into(),
        DirectionTest::Moving | DirectionTest::Is(Direction::Resting) => format!("{} {noun}", motion(direction)),
        DirectionTest::Is(_) => format!("{noun} {}", motion(direction)),
    }
}

fn motion(direction: DirectionTest) -> String {
    match direction {
        DirectionTest::Is(Direction::Resting) => "resting".into(),
        DirectionTest::Is(direction) => format!("moving {}", words::direction(direction)),
        DirectionTest::Moving | DirectionTest::Any => "moving".into(),
    }
}
