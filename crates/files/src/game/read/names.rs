//! From the names in a file to indices.

use std::{borrow::Cow, collections::HashMap};

use tilecode_core::{
    BackgroundId, Gallery, Game, KindSet, LevelId, Limits, PageId, Sound, SoundId, SpriteKindId, TokenId, check,
};

use crate::{
    error::{Fault, excerpt, unknown},
    syntax::{Read, RonValue, Shape},
};

/// Says that a game has no `what` of this name, and what else it has of that name, if anything.
fn lacking<'a>(game: &Game, what: &str, name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    match check::sort_named(game, name) {
        Some(sort) => format!("`{}` is a {sort}, and a {what} is needed here", excerpt(name)),
        None => unknown(what, name, valid),
    }
}

/// The place of a name in a list of at most 256.
fn index<'a>(
    game: &Game,
    name: &str,
    what: &str,
    names: impl Iterator<Item = &'a String> + Clone,
) -> Result<u8, String> {
    let found = names.clone().position(|known| known == name);
    found.map(|index| index as u8).ok_or_else(|| lacking(game, what, name, names.map(String::as_str)))
}

fn named<T>(value: RonValue, find: impl FnOnce(&str) -> Result<T, String>) -> Read<T> {
    find(&value.text()?).map_err(|message| value.fault(message))
}

pub(super) fn background(value: RonValue, game: &Game) -> Read<BackgroundId> {
    named(value, |name| index(game, name, "background", game.backgrounds.iter().map(|kind| &kind.name)))
        .map(BackgroundId)
}

pub(super) fn sprite(value: RonValue, game: &Game) -> Read<SpriteKindId> {
    named(value, |name| index(game, name, "sprite kind", game.sprites.iter().map(|kind| &kind.name))).map(SpriteKindId)
}

/// A list of kinds of either sort, or one alone.
pub(super) fn kinds(value: RonValue, game: &Game) -> Read<KindSet> {
    let known = || game.kinds().filter_map(|kind| game.kind_name(kind));
    let kind = |value| named(value, |name| game.kind(name).ok_or_else(|| lacking(game, "kind", name, known())));
    if value.shape() == Shape::Text { kind(value).map(KindSet::of) } else { value.items()?.map(kind).collect() }
}

pub(super) fn page(value: RonValue, game: &Game) -> Read<PageId> {
    named(value, |name| declared(game, name, "page", &game.pages)).map(PageId)
}

pub(super) fn token(value: RonValue, game: &Game) -> Read<TokenId> {
    named(value, |name| token_named(name, game))
}

pub(super) fn token_named(name: &str, game: &Game) -> Result<TokenId, String> {
    declared(game, name, "token", &game.tokens).map(TokenId)
}

fn declared(game: &Game, name: &str, what: &str, names: &[String]) -> Result<u8, String> {
    if names.is_empty() {
        return Err(format!("unknown {what} `{0}`; list it in the game, as in `{what}s: [\"{0}\"]`", excerpt(name)));
    }
    index(game, name, what, names.iter())
}

/// All that commands may name.
pub(super) struct KnownNames<'a> {
    pub game: &'a Game,
    /// The version of the file.
    pub version: u32,
    /// The warnings that only the file's text can give.
    pub warnings: Vec<Fault>,
    gallery: &'a Gallery,
    /// Those declared, and then those of the gallery that commands have named.
    sounds: Vec<Sound>,
    level_names: Vec<Cow<'a, str>>,
    /// None for a name that several levels have.
    levels: HashMap<Cow<'a, str>, Option<LevelId>>,
}

impl<'a> KnownNames<'a> {
    pub fn new(
        game: &'a Game,
        version: u32,
        gallery: &'a Gallery,
        sounds: Vec<Sound>,
        levels: &[RonValue<'a>],
    ) -> Self {
        let name = |level: &RonValue<'a>| level.field("name").and_then(|name| name.text().ok()).unwrap_or_default();
        let level_names: Vec<_> = levels.iter().map(name).collect();
        let mut levels = HashMap::new();
        for (index, name) in level_names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            levels.entry(name.clone()).and_modify(|id| *id = None).or_insert(Some(LevelId(index as u16)));
        }
        Self { game, version, warnings: Vec::new(), gallery, sounds, level_names, levels }
    }

    pub fn into_sounds_and_warnings(self) -> (Vec<Sound>, Vec<Fault>) {
        (self.sounds, self.warnings)
    }

    pub fn sound(&mut self, value: RonValue) -> Read<SoundId> {
        let name = value.text()?;
        if let Some(index) = self.sounds.iter().position(|sound| sound.name == name) {
            return Ok(SoundId(index as u8));
        }
        let known = self.sounds.iter().chain(&self.gallery.sounds).map(|sound| sound.name.as_str());
        let sound = self.gallery.sound(&name).ok_or_else(|| value.fault(lacking(self.game, "sound", &name, known)))?;
        if self.sounds.len() == Limits::NAMES {
            return Err(value.past_limit(Limits::NAMES, "sounds"));
        }
        self.sounds.push(sound.clone());
        Ok(SoundId(self.sounds.len() as u8 - 1))
    }

    pub fn level(&self, value: RonValue) -> Read<LevelId> {
        if value.shape() == Shape::Number {
            let count = self.level_names.len() as u16;
            let number = value.number_in(1, count).map_err(|_| {
                value.fault(format!("there is no such level: levels count from 1, and the game has {count}"))
            })?;
            return Ok(LevelId(number - 1));
        }
        named(value, |name| match self.levels.get(name) {
            Some(&Some(level)) => Ok(level),
            Some(None) => Err(format!("several levels are named `{}`; give its number, from 1", excerpt(name))),
            None if name.parse::<u16>().is_ok() => {
                Err(format!("no level is named `{name}`; a level's number is written with no quotes"))
            }
            None => Err(lacking(self.game, "level", name, self.level_names.iter().map(|name| &**name))),
        })
    }
}
