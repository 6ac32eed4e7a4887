//! Names, articles and lists.

use alloc::{borrow::Borrow, format, string::String, vec::Vec};

use crate::{Button, Derive, Direction, Game, Kind, KindSet, LevelId, PageId, Place};

/// The names of some kinds, as alternatives: "boulder or diamond". No kind at all reads as "sprite".
pub fn kinds(game: &Game, set: KindSet) -> String {
    let names: Vec<&str> = set.iter().map(|each| kind(game, each)).collect();
    if names.is_empty() { "sprite".into() } else { list(&names, "or") }
}

/// Where a tile of the *When* lies: "below", "to the left".
pub fn place(place: Place) -> &'static str {
    match place {
        Place::AboveLeft => "above left",
        Place::Left => "to the left",
        Place::BelowLeft => "below left",
        Place::Above => "above",
        Place::Center => "in the center",
        Place::Below => "below",
        Place::AboveRight => "above right",
        Place::Right => "to the right",
        Place::BelowRight => "below right",
    }
}

/// "left", "up", "right", "down" or "resting".
pub fn direction(direction: Direction) -> &'static str {
    ["left", "up", "right", "down", "resting"][direction as usize]
}

/// The other views that a rule stands for: "in all four directions".
pub fn derive(derive: Derive) -> &'static str {
    match derive {
        Derive::None => "only as drawn",
        Derive::FlipHorizontal => "also with left and right swapped",
        Derive::FlipVertical => "also with up and down swapped",
        Derive::TurnLeft => "also turned left",
        Derive::TurnRight => "also turned right",
        Derive::AllTurns => "in all four directions",
    }
}

pub(super) fn button(button: Button) -> &'static str {
    match button {
        Button::A => "A",
        Button::B => "B",
        _ => direction(button.direction()),
    }
}

pub(super) fn kind(game: &Game, kind: impl Into<Kind>) -> &str {
    game.kind_name(kind).unwrap_or("?")
}

pub(super) fn name<T>(items: &[T], index: usize, name: impl Fn(&T) -> &String) -> &str {
    items.get(index).map_or("?", |item| name(item))
}

pub(super) fn page(game: &Game, page: PageId) -> String {
    format!("page \"{}\"", name(&game.pages, page.index(), |name| name))
}

pub(super) fn level(game: &Game, id: LevelId) -> String {
    match game.levels.get(id.index()).filter(|level| !level.name.is_empty()) {
        Some(level) => format!("level \"{}\"", level.name),
        None => format!("level {}", id.index() + 1),
    }
}

/// "a boulder", "an egg".
pub(super) fn a(noun: &str) -> String {
    let lower = noun.to_ascii_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| lower.starts_with(start));
    let vowel = starts(&["a", "e", "i", "o", "u", "hour"]) && !starts(&["eu", "one", "ufo", "uni", "use"]);
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// "x", "x or y", "x, y or z".
pub(super) fn list<T: Borrow<str>>(items: &[T], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.borrow().into(),
        [most @ .., last] => format!("{} {conjunction} {}", most.join(", "), last.borrow()),
    }
}

/// "1 tile", "5 tiles".
pub(super) fn count(number: u32, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
