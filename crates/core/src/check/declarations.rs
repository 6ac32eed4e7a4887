//! Errors in all but the rules and handlers: settings, kinds, names, sounds and levels.

use hashbrown::HashSet;

use super::{Cause, Checked, Findings, Item, Limit, Part, at_most, in_list, require};
use crate::{
    Direction, Game, Kind, KindSet, Level, Limits, Position,
    expression::{is_keyword, is_word},
};

const HIGHEST_PITCH: u8 = 127;

/// Whether a text can be the name of a counter, a field, a token, or an owner or argument in a handler.
pub fn is_name(name: &str) -> bool {
    counter_name(name).is_ok()
}

pub(super) fn word(name: &str) -> Checked {
    require(!name.is_empty(), Cause::Unnamed)?;
    require(is_word(name), Cause::NotAWord(name.into()))
}

pub(super) fn unreserved_word(name: &str) -> Checked {
    word(name)?;
    require(!is_keyword(name), Cause::Reserved(name.into()))
}

fn counter_name(name: &str) -> Checked {
    unreserved_word(name)?;
    require(!matches!(name, "x" | "y"), Cause::Reserved(name.into()))
}

/// The names that a handler's joins or a function's heading give.
pub(super) fn local_name<'a>(game: &Game, name: &'a str, names: &mut UniqueNames<'a>) -> Checked {
    unreserved_word(name)?;
    // A field can still be written `self.name`, but a global counter would be hidden.
    require(
        game.counters.iter().take(Limits::NAMES).all(|counter| counter.name != name),
        Cause::NameTaken(name.into()),
    )?;
    names.add(name)
}

pub(super) fn kind(game: &Game, kind: impl Into<Kind>) -> Checked {
    match kind.into() {
        Kind::Background(id) => in_list(&game.backgrounds, id.index(), "background"),
        Kind::Sprite(id) => in_list(&game.sprites, id.index(), "sprite kind"),
    }
}

pub(super) fn kinds(game: &Game, set: KindSet) -> Checked {
    set.iter().try_for_each(|member| kind(game, member))
}

/// Requires a set to be empty, and otherwise gives `cause` the name of its first kind.
pub(super) fn none_of(game: &Game, set: KindSet, cause: fn(alloc::string::String) -> Cause) -> Checked {
    set.iter().next().map_or(Ok(()), |kind| Err(cause(game.kind_name(kind).unwrap_or_default().into())))
}

pub(super) fn sprite_kinds(game: &Game, set: KindSet) -> Checked {
    kinds(game, set)?;
    none_of(game, set.only_backgrounds(), Cause::NotASprite)
}

/// Names that must differ from one another.
#[derive(Default)]
pub(super) struct UniqueNames<'a>(HashSet<&'a str>);

impl<'a> UniqueNames<'a> {
    pub(super) fn add(&mut self, name: &'a str) -> Checked {
        require(!name.is_empty(), Cause::Unnamed)?;
        require(self.0.insert(name), Cause::NameTaken(name.into()))
    }
}

pub(super) fn check(game: &Game, limits: &Limits, found: &mut Findings) {
    check_settings(game, found);
    super::looks::check(game, found);
    check_kinds(game, limits, found);
    check_counters(game, limits, found);
    check_pages_and_tokens(game, found);
    check_sounds(game, found);
    check_legend(game, found);
    let most = (limits.levels as usize).min(u16::MAX.into());
    for (index, level) in found.limited(&game.levels, most, Limit::Levels, Item::Level).iter().enumerate() {
        check_level(game, limits, level, Item::Level(index), found);
    }
}

fn check_settings(game: &Game, found: &mut Findings) {
    let mut note = |part, checked| found.note(Item::Game, part, checked);
    note(Part::Whole, require(!game.backgrounds.is_empty(), Cause::Needs("background")));
    note(Part::Whole, require(!game.levels.is_empty(), Cause::Needs("level")));
    note(Part::RoundMs, require(game.round_ms > 0, Cause::Zero("the length of a round")));
    note(Part::SpeechRounds, require(game.speech_rounds > 0, Cause::Zero("the length of speech")));
    // The first kind is followed by default, also in a game that has none yet.
    if let Some(followed) = game.follow.filter(|kind| kind.0 > 0) {
        note(Part::Follow, kind(game, followed));
    }
}

fn check_kinds(game: &Game, limits: &Limits, found: &mut Findings) {
    let backgrounds = found.limited(&game.backgrounds, limits.most_kinds(), Limit::Backgrounds, Item::Background);
    let sprites = found.limited(&game.sprites, limits.most_kinds(), Limit::SpriteKinds, Item::Sprite);
    let mut names = UniqueNames::default();
    let mut check_kind = |found: &mut Findings, item, name, frames| {
        found.note(item, Part::Name, names.add(name));
        found.note(item, Part::Frames, at_most(frames, Limits::FRAMES, Limit::Frames));
    };
    for (index, background) in backgrounds.iter().enumerate() {
        check_kind(found, Item::Background(index), &background.name, background.frames.len());
    }
    for (index, sprite) in sprites.iter().enumerate() {
        let turned = Direction::MOVES.map(|way| sprite.art_toward(way).len().saturating_sub(1));
        check_kind(found, Item::Sprite(index), &sprite.name, turned.into_iter().fold(sprite.frames.len(), usize::max));
        found.note(Item::Sprite(index), Part::Pace, require(sprite.pace > 0, Cause::Zero("the pace")));
    }
}

fn check_counters(game: &Game, limits: &Limits, found: &mut Findings) {
    let mut names = UniqueNames::default();
    let counters = found.limited(&game.counters, Limits::NAMES, Limit::Counters, Item::Counter);
    for (index, counter) in counters.iter().enumerate() {
        found.note(Item::Counter(index), Part::Name, counter_name(&counter.name).and(names.add(&counter.name)));
    }
    let most = limits.fields.min(Limits::DESKTOP.fields) as usize;
    for (index, field) in found.limited(&game.fields, most, Limit::Fields, Item::Field).iter().enumerate() {
        found.note(Item::Field(index), Part::Name, counter_name(&field.name).and(names.add(&field.name)));
        found.note(Item::Field(index), Part::Kinds, sprite_kinds(game, field.kinds));
    }
}

fn check_pages_and_tokens(game: &Game, found: &mut Findings) {
    let (mut pages, mut tokens) = (UniqueNames::default(), UniqueNames::default());
    for (index, page) in found.limited(&game.pages, Limits::NAMES, Limit::Pages, Item::Page).iter().enumerate() {
        found.note(Item::Page(index), Part::Name, pages.add(page));
    }
    for (index, token) in found.limited(&game.tokens, Limits::NAMES, Limit::Tokens, Item::Token).iter().enumerate() {
        found.note(Item::Token(index), Part::Name, word(token).and(tokens.add(token)));
    }
}

fn check_sounds(game: &Game, found: &mut Findings) {
    let mut names = UniqueNames::default();
    for (index, sound) in found.limited(&game.sounds, Limits::NAMES, Limit::Sounds, Item::Sound).iter().enumerate() {
        let item = Item::Sound(index);
        found.note(item, Part::Name, names.add(&sound.name));
        found.note(item, Part::Notes, at_most(sound.notes.len(), Limits::NOTES, Limit::Notes));
        let audible = sound.notes.iter().all(|note| note.pitch.is_none_or(|pitch| pitch <= HIGHEST_PITCH));
        found.note(item, Part::Notes, require(audible, Cause::Pitch));
    }
}

fn check_legend(game: &Game, found: &mut Findings) {
    let mut letters = HashSet::new();
    for (index, symbol) in game.legend.iter().enumerate() {
        let checked = require(letters.insert(symbol.letter), Cause::SymbolTaken(symbol.letter))
            .and(kind(game, symbol.background))
            .and(symbol.sprites.iter().try_for_each(|&sprite| kind(game, sprite)));
        found.note(Item::Symbol(index), Part::Whole, checked);
    }
}

fn check_level(game: &Game, limits: &Limits, level: &Level, item: Item, found: &mut Findings) {
    let (width, height) = (usize::from(level.width()), usize::from(level.height()));
    let size = require(width > 0 && height > 0, Cause::Needs("tile"))
        .and(at_most(width.max(height), limits.map_side.into(), Limit::MapSide))
        .and(at_most(level.tiles().len(), limits.map_tiles as usize, Limit::MapTiles))
        .and(at_most(level.sprites().len(), limits.sprites as usize, Limit::Sprites));
    found.note(item, Part::Map, size);
    found.note(item, Part::Scenery, super::looks::check_level(game, level));
    found.note(item, Part::Next, level.next.map_or(Ok(()), |next| in_list(&game.levels, next.index(), "level")));
    // Only the first wrong tile and the first wrong sprite are reported, as there may be a million.
    if let Some(offset) = level.tiles().iter().position(|tile| tile.index() >= game.backgrounds.len()) {
        let at = Position::new((offset % width) as u16, (offset / width) as u16);
        found.note(item, Part::Tile(at), kind(game, level.tiles()[offset]));
    }
    if let Some(&(at, sprite)) = level.sprites().iter().find(|sprite| sprite.1.index() >= game.sprites.len()) {
        found.note(item, Part::Tile(at), kind(game, sprite));
    }
}
