//! From the tree of a game's file to a checked game.

mod art;
mod commands;
mod declarations;
mod expressions;
mod handlers;
mod levels;
mod locate;
mod names;
mod rules;

use tilecode_core::{Gallery, Game, Limits, SpriteKindId, check};

pub(super) use self::art::Mentions;
use self::{art::ArtReader, locate::Sources, names::KnownNames};
use super::format::{LIMITS, VERSION};
use crate::{
    error::{Error, Fault},
    syntax::{Read, RonValue, StructField, SyntaxTree},
};

/// The game, its warnings and where it names files, or its errors.
pub(super) fn game(tree: &SyntaxTree, gallery: &Gallery) -> Result<(Game, Vec<Fault>, Mentions), Vec<Fault>> {
    let mut faults = Faults::default();
    let read = unchecked(tree.root(), gallery, &mut faults);
    let Some((game, sources)) = faults.keep(read).filter(|_| faults.0.is_empty()) else {
        return Err(faults.0);
    };
    let located = |problem: &check::Problem| sources.fault(problem);
    let errors: Vec<_> = check::errors(&game, &LIMITS).iter().take(Error::MOST).map(located).collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut warnings: Vec<_> = check::warnings(&game).iter().map(located).collect();
    warnings.extend(sources.warnings);
    Ok((game, warnings, sources.mentions))
}

/// Rules, handlers and levels do not depend on one another, so a mistake in one need not hide those in the rest.
#[derive(Default)]
struct Faults(Vec<Fault>);

impl Faults {
    fn keep<T>(&mut self, read: Read<T>) -> Option<T> {
        read.map_err(|fault| self.0.push(fault)).ok()
    }

    /// Reads each of the values, until there are enough faults.
    fn each<'a, T>(&mut self, values: &[RonValue<'a>], mut read: impl FnMut(RonValue<'a>) -> Read<T>) -> Vec<T> {
        let unless_enough = |&value| if self.0.len() < Error::MOST { self.keep(read(value)) } else { None };
        values.iter().filter_map(unless_enough).collect()
    }
}

fn unchecked<'a>(root: RonValue<'a>, gallery: &Gallery, faults: &mut Faults) -> Read<(Game, Sources<'a>)> {
    #[rustfmt::skip]
    let [
        version, title, about, round_ms, speech_rounds, follow, tile_size, palette, backgrounds, sprites,
        counters, fields, pages, tokens, sounds, functions, rules, handlers, legend, scenery, levels,
    ] = root.fields("Game", [
        "version", "title", "about", "round_ms", "speech_rounds", "follow", "tile_size", "palette", "backgrounds", "sprites",
        "counters", "fields", "pages", "tokens", "sounds", "functions", "rules", "handlers", "legend", "scenery", "levels",
    ])?;
    let version = version.required()?.number_in(1, VERSION)?;
    let mut game = Game::new(title.or_default(RonValue::string)?);
    game.about = about.or_default(RonValue::string)?;
    game.round_ms = round_ms.or(Game::DEFAULT_ROUND_MS, |ms| ms.number_in(1, u16::MAX))?;
    game.speech_rounds = speech_rounds.or(Game::DEFAULT_SPEECH_ROUNDS, |rounds| rounds.number_in(1, u16::MAX))?;
    let (least, most) = Limits::TILE_SIZES.into_inner();
    game.tile_size = tile_size.or(Game::DEFAULT_TILE_SIZE, |side| side.number_in(least, most))?;
    game.palette = palette.or_default(|list| list.list(Limits::PALETTE, "colors in the palette", art::opaque_color))?;
    let mut arts = ArtReader::new(gallery, game.tile_size);
    game.backgrounds = some(backgrounds, LIMITS.kinds as usize, |kind| declarations::background(kind, &mut arts))?;
    game.sprites = sprites.list(LIMITS.kinds as usize, |kind| declarations::sprite_kind(kind, &mut arts))?;
    game.follow = follow.or(Some(SpriteKindId(0)), |kind| kind.optional(|kind| names::sprite(kind, &game)))?;
    game.counters = counters.list(Limits::NAMES, declarations::counter)?;
    game.fields = fields.list(LIMITS.fields as usize, |field| declarations::field(field, &game))?;
    game.pages = pages.list(Limits::NAMES, RonValue::string)?;
    game.tokens = tokens.list(Limits::NAMES, RonValue::string)?;
    functions.or_default(|functions| expressions::add_functions(functions, &mut game))?;
    expressions::add_appearances(root, &mut game)?;
    game.legend = levels::legend(legend.required()?, &game)?;
    game.scenery = scenery.or_default(|pictures| arts.scenery(pictures))?;

    let (handlers, levels) = (handlers.list(LIMITS.rules as usize, Ok)?, some(levels, LIMITS.levels as usize, Ok)?);
    let mut sources = Sources::new(root, handlers, levels);
    let sounds = sounds.list(Limits::NAMES, |sound| declarations::sound(sound, &mut arts))?;
    sources.mentions = arts.mentions;
    let mut names = KnownNames::new(&game, version, gallery, sounds, &sources.levels);
    let mut flattened = Vec::new();
    faults.each(&rules.list(LIMITS.rules as usize, Ok)?, |rule| rules::rule(rule, 0, &mut names, &mut flattened));
    let handlers = faults.each(&sources.handlers, |handler| handlers::handler(handler, &mut names));
    let mut maps = crate::legend::MapReader::new(&game.legend);
    let mut layers = levels::LayerReader::new(&game.scenery);
    let levels = faults.each(&sources.levels, |level| levels::level(level, (&mut maps, &mut layers), &names));
    (game.sounds, sources.warnings) = names.into_sounds_and_warnings();
    (game.rules, sources.rules) = flattened.into_iter().unzip();
    (game.handlers, game.levels) = (handlers, levels);
    Ok((game, sources))
}

/// A list of which a game needs one item at least.
fn some<'a, T>(slot: StructField<'a>, most: usize, read: impl FnMut(RonValue<'a>) -> Read<T>) -> Read<Vec<T>> {
    let list = slot.required()?;
    let items = slot.list(most, read)?;
    if items.is_empty() { Err(list.fault(format!("`{}` needs at least one entry", slot.name))) } else { Ok(items) }
}
