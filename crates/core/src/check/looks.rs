//! The size of a tile, the palette and the scenery.

use hashbrown::HashSet;

use super::{
    Cause, Item, Limit, Part,
    findings::{Findings, at_most, require},
};
use crate::{Decoration, Game, Level, Limits};

pub(super) fn check(game: &Game, found: &mut Findings) {
    let mut note = |part, checked| found.note(Item::Game, part, checked);
    note(Part::TileSize, require(Limits::TILE_SIZES.contains(&game.tile_size), Cause::TileSize));
    note(Part::Palette, at_most(game.palette.len(), Limits::PALETTE, Limit::Colors));
    note(Part::Scenery, at_most(game.scenery.len(), Limits::DECORATIONS, Limit::Decorations));
    let mut letters = HashSet::new();
    let is_taken = |&letter: &char| Decoration::BLANKS.contains(&letter) || !letters.insert(letter);
    let taken = game.scenery.iter().map(|it| it.letter).find(is_taken);
    note(Part::Scenery, taken.map_or(Ok(()), |letter| Err(Cause::LetterTaken(letter))));
}

pub(super) fn check_level(game: &Game, level: &Level) -> Result<(), Cause> {
    at_most(level.scenery().len(), Limits::LAYERS, Limit::Layers)?;
    level.scenery().iter().try_for_each(|layer| {
        let number = layer.cells.iter().flatten().max().map_or(0, |number| usize::from(number.get()));
        require(layer.opacity <= 100, Cause::Opacity)?;
        require(number <= game.scenery.len(), Cause::Missing { sort: "picture of scenery", number })
    })
}
