//! A map as both formats are read: layers of pictures, and the names of what is on each tile.

use std::collections::HashMap;

use tilecode_core::{Art, Limits, Position, SceneryLayer, SheetCell};

use super::{
    invalid,
    pictures::{PictureId, Pictures, Placing},
    too_large,
};
use crate::{error::Error, media::Folder};

/// The most pictures that one layer of the map stacks on a tile. Any more are blended with the last.
const MOST_STACKED: usize = 4;
/// The most tiles of all layers together, counting each that a picture is put on.
const MOST_WORK: usize = 48 << 20;
/// The background of tiles that nothing names.
pub(super) const EMPTY: &str = "empty";

pub(super) struct Sketch {
    pub title: String,
    pub pictures: Pictures,
    /// The first is [`EMPTY`].
    pub backgrounds: Names,
    pub sprites: Names,
    /// What each sprite looks like: art of the map's, or else a color.
    pub figures: Vec<Result<Art, [u8; 3]>>,
    pub levels: Vec<LevelSketch>,
    pub notes: Vec<String>,
    work: usize,
}

/// Names, each with a number.
#[derive(Default)]
pub(super) struct Names {
    pub all: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn has(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    pub fn number(&mut self, name: &str) -> usize {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.into(), self.all.len());
            self.all.push(name.into());
            self.all.len() - 1
        })
    }
}

pub(super) struct LevelSketch {
    pub name: String,
    pub width: u16,
    pub height: u16,
    /// The lowest is the map's plain color. Their numbers are those of pictures.
    pub layers: Vec<SceneryLayer>,
    /// Row by row, the number of each tile's background, and how many of the layers make its look.
    pub ground: Vec<(usize, usize)>,
    pub sprites: Vec<(Position, usize)>,
}

impl LevelSketch {
    /// The tile at a column and a row, if that is on the map.
    pub fn tile(&self, x: i64, y: i64) -> Option<Position> {
        let at = Position::new(x.try_into().ok()?, y.try_into().ok()?);
        (at.x < self.width && at.y < self.height).then_some(at)
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        let width = self.width;
        (0..self.height).flat_map(move |y| (0..width).map(move |x| Position::new(x, y)))
    }

    pub fn offset(&self, at: Position) -> usize {
        usize::from(at.y) * usize::from(self.width) + usize::from(at.x)
    }

    /// Gives a tile a background, which looks as the layers so far do.
    pub fn name_tile(&mut self, at: Position, background: usize) {
        let offset = self.offset(at);
        self.ground[offset] = (background, self.layers.len());
    }

    /// The tiles that have no name yet look as the layers so far do.
    pub fn settle_empty_tiles(&mut self) {
        self.ground.iter_mut().filter(|tile| tile.0 == 0).for_each(|tile| tile.1 = self.layers.len());
    }
}

/// One layer of the map, which becomes several if it stacks pictures.
pub(super) struct Strata {
    model: SceneryLayer,
    layers: Vec<SceneryLayer>,
}

impl Strata {
    /// It lies over the sprites if the level has any by now.
    pub fn new(level: &LevelSketch, name: &str, opacity: f32) -> Self {
        let mut model = SceneryLayer::new(name, 0, 0);
        (model.over, model.opacity) = (!level.sprites.is_empty(), (opacity.clamp(0.0, 1.0) * 100.0).round() as u8);
        Self { model, layers: Vec::new() }
    }

    pub fn finish(self, level: &mut LevelSketch) {
        level.layers.extend(self.layers);
    }
}

impl Sketch {
    pub fn new(title: &str, tile: u32, folder: Folder) -> Result<Self, Error> {
        let (least, most) = Limits::TILE_SIZES.into_inner();
        let side = u8::try_from(tile).ok().filter(|side| (least..=most).contains(side));
        let side = side
            .ok_or_else(|| invalid(format!("its tiles are {tile} pixels wide, and must be from {least} to {most}")))?;
        let (mut backgrounds, sprites, figures, levels, notes): (Names, _, _, _, _) = Default::default();
        backgrounds.number(EMPTY);
        let pictures = Pictures::new(side, folder);
        Ok(Self { title: title.into(), pictures, backgrounds, sprites, figures, levels, notes, work: 0 })
    }

    /// Says something once, and not without end.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if self.notes.len() < 2 * Error::MOST && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub fn spend(&mut self, tiles: usize) -> Result<(), Error> {
        self.work += tiles;
        if self.work > MOST_WORK {
            Err(too_large(format!("too many tiles in all layers together: the limit is {MOST_WORK}")))
        } else {
            Ok(())
        }
    }

    pub fn level(&mut self, name: &str, (width, height): (i64, i64), color: [u8; 3]) -> Result<LevelSketch, Error> {
        let side = Limits::DESKTOP.map_side;
        let fitting = |length: i64| u16::try_from(length).ok().filter(|length| (1..=side).contains(length));
        let (width, height) = fitting(width).zip(fitting(height)).ok_or_else(|| {
            too_large(format!("`{name}` has {width}×{height} tiles, and a map has from 1 to {side} each way"))
        })?;
        let (mut backdrop, flat) = (SceneryLayer::new("backdrop", width, height), self.pictures.flat(color)?);
        (0..height).for_each(|y| (0..width).for_each(|x| backdrop.set(Position::new(x, y), Some(flat))));
        let ground = vec![(0, 1); usize::from(width) * usize::from(height)];
        self.spend(4 * ground.len())?;
        Ok(LevelSketch { name: name.into(), width, height, layers: vec![backdrop], ground, sprites: Vec::new() })
    }

    /// Draws a cell on a layer. Its corner is in pixels from that of the map.
    pub fn stamp(
        &mut self,
        level: &LevelSketch,
        strata: &mut Strata,
        cell: &SheetCell,
        placing: Placing,
    ) -> Result<(), Error> {
        let (tile, (left, top)) = (i64::from(self.pictures.tile), placing.corner);
        let span = |start: i64, length: u32, tiles: u16| {
            start.div_euclid(tile).max(0)..=(start + i64::from(length) - 1).div_euclid(tile).min(i64::from(tiles) - 1)
        };
        for y in span(top, placing.size.1, level.height) {
            for x in span(left, placing.size.0, level.width) {
                let part =
                    self.pictures.part(cell, Placing { corner: (left - x * tile, top - y * tile), ..placing })?;
                self.spend(1)?;
                part.zip(level.tile(x, y)).map_or(Ok(()), |(part, at)| self.put(level, strata, at, part))?;
            }
        }
        Ok(())
    }

    pub fn put(
        &mut self,
        level: &LevelSketch,
        strata: &mut Strata,
        at: Position,
        mut picture: PictureId,
    ) -> Result<(), Error> {
        if self.pictures.is_opaque(picture) {
            strata.layers.iter_mut().for_each(|layer| layer.set(at, None));
        }
        let mut depth = strata.layers.iter().take_while(|layer| layer.get(at).is_some()).count();
        if let Some(top) = strata.layers.get(MOST_STACKED - 1).and_then(|layer| layer.get(at)) {
            (picture, depth) = (self.pictures.blend(&[(top, 100), (picture, 100)])?, depth - 1);
        }
        if depth == strata.layers.len() {
            self.spend(level.ground.len())?;
            let mut layer = SceneryLayer::new(strata.model.name.clone(), level.width, level.height);
            (layer.over, layer.opacity) = (strata.model.over, strata.model.opacity);
            strata.layers.push(layer);
        }
        strata.layers[depth].set(at, Some(picture));
        Ok(())
    }

    /// Puts a sprite on the tile at a column and a row. The first of each name says what they look like.
    pub fn place(
        &mut self,
        level: &mut LevelSketch,
        name: &str,
        (x, y): (i64, i64),
        figure: impl FnOnce(&mut Self) -> Result<Result<Art, [u8; 3]>, Error>,
    ) -> Result<(), Error> {
        let Some(at) = level.tile(x, y) else {
            self.note("objects that are off the map are left out");
            return Ok(());
        };
        let number = self.sprites.number(name);
        if number == self.figures.len() {
            // Those past the limit on kinds will be left out.
            let figure = if number < 4 * Limits::DESKTOP.kinds as usize { figure(self)? } else { Err([0; 3]) };
            self.figures.push(figure);
        }
        level.sprites.push((at, number));
        Ok(())
    }
}
