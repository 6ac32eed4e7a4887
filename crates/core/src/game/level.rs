//! Levels: a map, and the sprites that start on it.

use alloc::{string::String, vec, vec::Vec};

use super::{BackgroundId, Extra, LevelId, Position, SceneryLayer, SpriteKindId};
use crate::sorting::Sort;

/// What happens to a sprite that moves off the map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edge {
    /// It is removed, which does not count as being destroyed.
    #[default]
    Remove,
    /// It is stopped.
    Stop,
    /// It comes in on the other side. A rule's *When* and *Do* reach across too; distances and senses do not.
    Wrap,
}

/// A map, and the sprites that start on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// Its name; may be empty.
    pub name: String,
    /// What its edge does.
    pub edge: Edge,
    /// Whether it is, on a return, as it was left.
    pub remember: bool,
    /// Where its win leads, in place of the level that follows it.
    pub next: Option<LevelId>,
    width: u16,
    height: u16,
    /// Row by row.
    tiles: Vec<BackgroundId>,
    /// In board order, so that equal levels compare equal.
    sprites: Vec<(Position, SpriteKindId)>,
    scenery: Extra<Vec<SceneryLayer>>,
}

impl Level {
    /// A level of one background, with no sprites.
    pub fn new(name: impl Into<String>, width: u16, height: u16, fill: BackgroundId) -> Self {
        let tiles = vec![fill; usize::from(width) * usize::from(height)];
        let (edge, sprites, scenery) = Default::default();
        Self { name: name.into(), edge, remember: false, next: None, width, height, tiles, sprites, scenery }
    }

    /// The number of columns.
    pub fn width(&self) -> u16 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u16 {
        self.height
    }

    /// Whether a tile is on the map.
    pub fn contains(&self, at: Position) -> bool {
        at.x < self.width && at.y < self.height
    }

    /// Every tile, in board order.
    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        let height = self.height;
        (0..self.width).flat_map(move |x| (0..height).map(move |y| Position::new(x, y)))
    }

    /// The backgrounds, row by row.
    pub fn tiles(&self) -> &[BackgroundId] {
        &self.tiles
    }

    /// The backgrounds, row by row.
    pub fn tiles_mut(&mut self) -> &mut [BackgroundId] {
        &mut self.tiles
    }

    /// The background of a tile on the map.
    pub fn background(&self, at: Position) -> Option<BackgroundId> {
        self.offset(at).map(|offset| self.tiles[offset])
    }

    /// Sets the background of a tile; nothing off the map.
    pub fn set_background(&mut self, at: Position, background: BackgroundId) {
        if let Some(offset) = self.offset(at) {
            self.tiles[offset] = background;
        }
    }

    /// All the sprites, in board order.
    pub fn sprites(&self) -> &[(Position, SpriteKindId)] {
        &self.sprites
    }

    /// Replaces all the sprites, leaving out those off the map.
    pub fn set_sprites(&mut self, sprites: impl IntoIterator<Item = (Position, SpriteKindId)>) {
        self.sprites = sprites.into_iter().filter(|&(at, _)| self.contains(at)).collect();
        self.sprites.put_in_order();
    }

    /// The kinds of the sprites on a tile, in order.
    pub fn sprites_at(&self, at: Position) -> impl Iterator<Item = SpriteKindId> {
        self.sprites[self.range_at(at)].iter().map(|&(_, kind)| kind)
    }

    /// Replaces the sprites on one tile; nothing off the map.
    pub fn set_sprites_at(&mut self, at: Position, kinds: impl IntoIterator<Item = SpriteKindId>) {
        if self.contains(at) {
            self.sprites.splice(self.range_at(at), kinds.into_iter().map(|kind| (at, kind)));
            let range = self.range_at(at);
            self.sprites[range].put_in_order();
        }
    }

    /// The layers of its scenery, the lowest first.
    pub fn scenery(&self) -> &[SceneryLayer] {
        self.scenery.get().map_or(&[], Vec::as_slice)
    }

    /// Replaces the layers of its scenery. Each is cut or widened to the size of the map.
    pub fn set_scenery(&mut self, mut layers: Vec<SceneryLayer>) {
        for layer in layers.iter_mut().filter(|it| (it.width, it.cells.len()) != (self.width, self.tiles.len())) {
            *layer = self.fitted(layer, Some);
        }
        self.scenery = Extra::new((!layers.is_empty()).then_some(layers));
    }

    /// A layer for this map, each of whose tiles has what the tile `from` it has in another layer.
    pub(crate) fn fitted(&self, other: &SceneryLayer, from: impl Fn(Position) -> Option<Position>) -> SceneryLayer {
        let mut layer = SceneryLayer::new(other.name.clone(), self.width, self.height);
        (layer.over, layer.opacity) = (other.over, other.opacity);
        self.positions().for_each(|at| layer.set(at, from(at).and_then(|from| other.get(from))));
        layer
    }

    /// Gives it layers that are of its size already.
    pub(crate) fn with_scenery(self, layers: Vec<SceneryLayer>) -> Self {
        Self { scenery: Extra::new((!layers.is_empty()).then_some(layers)), ..self }
    }

    fn offset(&self, at: Position) -> Option<usize> {
        self.contains(at).then(|| usize::from(at.y) * usize::from(self.width) + usize::from(at.x))
    }

    fn range_at(&self, at: Position) -> core::ops::Range<usize> {
        self.sprites.partition_point(|sprite| sprite.0 < at)..self.sprites.partition_point(|sprite| sprite.0 <= at)
    }
}

/// A letter that stands for a background and the sprites on it, in a map written as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// The letter.
    pub letter: char,
    /// The background.
    pub background: BackgroundId,
    /// The sprites on it, in order of kind.
    pub sprites: Vec<SpriteKindId>,
}

impl Symbol {
    /// A symbol for a background with these sprites on it.
    pub fn new(letter: char, background: BackgroundId, mut sprites: Vec<SpriteKindId>) -> Self {
        sprites.put_in_order();
        Self { letter, background, sprites }
    }
}
