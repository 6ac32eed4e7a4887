//! Pictures on a map that are drawn, and that no rule sees.

use alloc::{string::String, vec, vec::Vec};
use core::num::NonZeroU16;

use super::{Art, Position};

/// A picture that scenery is made of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoration {
    /// What stands for it in a layer that is written as text.
    pub letter: char,
    /// What it looks like.
    pub art: Art,
}

impl Decoration {
    /// The letters that stand for no picture.
    pub const BLANKS: [char; 2] = ['.', ' '];

    /// A picture, and its letter.
    pub fn new(letter: char, art: Art) -> Self {
        Self { letter, art }
    }
}

/// One layer of a level's scenery. Each tile has one of the game's [decorations](super::Game::scenery), or none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SceneryLayer {
    /// Its name; may be empty.
    pub name: String,
    /// Whether it hides the sprites. Otherwise it lies between them and the backgrounds.
    pub over: bool,
    /// How much it hides of what is behind it, in percent.
    pub opacity: u8,
    pub(crate) width: u16,
    /// Row by row, each one more than the index of its decoration.
    pub(crate) cells: Vec<Option<NonZeroU16>>,
}

impl SceneryLayer {
    /// An empty layer under the sprites, for a map of this size.
    pub fn new(name: impl Into<String>, width: u16, height: u16) -> Self {
        let cells = vec![None; usize::from(width) * usize::from(height)];
        Self { name: name.into(), over: false, opacity: 100, width, cells }
    }

    /// The index of the decoration on a tile.
    #[inline]
    pub fn get(&self, at: Position) -> Option<usize> {
        self.cells.get(self.offset(at)?)?.map(|number| usize::from(number.get() - 1))
    }

    /// Puts the decoration of this index on a tile, or none; nothing off the map.
    pub fn set(&mut self, at: Position, decoration: Option<usize>) {
        if let Some(cell) = self.offset(at).and_then(|offset| self.cells.get_mut(offset)) {
            *cell = decoration
                .and_then(|index| NonZeroU16::new(u16::try_from(index).unwrap_or(u16::MAX).saturating_add(1)));
        }
    }

    fn offset(&self, at: Position) -> Option<usize> {
        (at.x < self.width).then(|| usize::from(at.y) * usize::from(self.width) + usize::from(at.x))
    }
}
