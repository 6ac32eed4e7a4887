//! LDtk's `.ldtk` projects.

mod schema;

use std::collections::HashMap;

use serde::de::DeserializeOwned;
use tilecode_core::{Art, Flip, Position, SheetCell};

use self::schema::{Entity, GridValue, Layer, Level, Project, Tileset};
use super::{
    NAMED_BYTES, invalid,
    pictures::{NO_TINT, Placing},
    read_named,
    sketch::{LevelSketch, Sketch, Strata},
};
use crate::{
    error::{Error, ErrorKind, Fault, excerpt_of_path},
    media::Folder,
    notation::read_color,
    text::decode,
};

pub(super) fn read(bytes: &[u8], name: &str, folder: Folder) -> Result<Sketch, Error> {
    let Project { defs, levels, worlds } = parse(bytes)?;
    let mut room = NAMED_BYTES;
    let levels = levels.into_iter().chain(worlds.into_iter().flat_map(|world| world.levels));
    let levels: Vec<_> = levels.map(|level| with_layers(level, &folder, &mut room)).collect::<Result<_, _>>()?;
    let layers = || levels.iter().flat_map(|level| level.layer_instances.iter().flatten().rev());
    let values = layers().find(|layer| !layer.int_grid_csv.is_empty());
    let first = values.or(layers().next()).ok_or_else(|| invalid("the project has no level with a layer"))?;
    let named = defs.layers.iter().flat_map(|layer| layer.int_grid_values.iter().map(|it| ((layer.uid, it.value), it)));
    let mut reader = ProjectReader {
        sketch: Sketch::new(name, first.grid_size, folder)?,
        tilesets: defs.tilesets.iter().map(|tileset| (tileset.uid, tileset)).collect(),
        values: named.collect(),
        has_values: values.is_some(),
    };
    levels.iter().try_for_each(|level| reader.level(level))?;
    Ok(reader.sketch)
}

fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Error> {
    let text = decode(bytes)?;
    serde_json::from_str(&text).map_err(|cause| {
        let start: usize = text.split_inclusive('\n').take(cause.line().saturating_sub(1)).map(str::len).sum();
        let words = cause.to_string();
        let words = words.rsplit_once(" at line ").map_or(&*words, |(words, _)| words);
        let message = format!("this is no LDtk file, or a damaged one: {}", excerpt_of_path(words));
        Fault::new(start + cause.column().saturating_sub(1), message).of_kind(ErrorKind::Syntax).within(&text)
    })
}

/// Reads a level's own file, if it has one.
fn with_layers(level: Level, folder: &Folder, room: &mut usize) -> Result<Level, Error> {
    match &level.external_rel_path {
        Some(path) if level.layer_instances.is_none() => read_named(folder, path, room, parse),
        _ => Ok(level),
    }
}

fn color_of(text: &str) -> [u8; 3] {
    read_color(text).map_or([0; 3], |[red, green, blue, _]| [red, green, blue])
}

struct ProjectReader<'a> {
    sketch: Sketch,
    tilesets: HashMap<i64, &'a Tileset>,
    /// By their layer and their number.
    values: HashMap<(i64, i64), &'a GridValue>,
    /// With no IntGrid, the first layer's tiles give the backgrounds.
    has_values: bool,
}

impl ProjectReader<'_> {
    fn level(&mut self, source: &Level) -> Result<(), Error> {
        let tiles = |pixels: u32| i64::from(pixels.div_ceil(self.sketch.pictures.tile.into()));
        let size = (tiles(source.px_wid), tiles(source.px_hei));
        let mut level = self.sketch.level(&source.identifier, size, color_of(&source.color))?;
        self.note_fields(&source.field_instances);
        self.backdrop(source, &mut level)?;
        let mut has_ground = false;
        for layer in source.layer_instances.iter().flatten().rev() {
            self.sketch.spend(level.ground.len())?;
            let values = self.values_in(layer, &level);
            if layer.visible == Some(false) {
                let loss =
                    if layer.entity_instances.is_empty() { "it is not drawn" } else { "its entities are left out" };
                self.sketch.note(format!("the layer `{}` is hidden, so {loss}", layer.name));
            } else {
                self.draw(layer, &values, &mut level)?;
                layer.entity_instances.iter().try_for_each(|entity| self.entity(entity, layer, &mut level))?;
            }
            let side = i64::from(self.sketch.pictures.tile);
            let tiles =
                layer.grid_tiles.iter().chain(&layer.auto_layer_tiles).filter(|_| !self.has_values && !has_ground);
            let by_tile = tiles.filter_map(|tile| {
                let at = level.tile(i64::from(tile.px[0]) / side, i64::from(tile.px[1]) / side)?;
                Some((at, format!("tile{}", tile.id)))
            });
            let by_value = values.iter().map(|&(at, value)| {
                let name = self.values.get(&(layer.layer_def_uid, value)).and_then(|it| it.identifier.clone());
                (at, name.filter(|name| !name.trim().is_empty()).unwrap_or_else(|| format!("{}_{value}", layer.name)))
            });
            let named: Vec<_> = by_tile.chain(by_value).collect();
            named.iter().for_each(|(at, name)| level.name_tile(*at, self.sketch.backgrounds.number(name)));
            if !named.is_empty() && !std::mem::replace(&mut has_ground, true) {
                level.settle_empty_tiles();
            }
        }
        self.sketch.levels.push(level);
        Ok(())
    }

    fn backdrop(&mut self, source: &Level, level: &mut LevelSketch) -> Result<(), Error> {
        let Some((path, place)) = source.bg_rel_path.as_ref().zip(source.image_place.as_ref()) else { return Ok(()) };
        let Some((file, _)) =
            self.unless_missing(|reader| reader.sketch.pictures.image(path), "a level's image is left out")?
        else {
            return Ok(());
        };
        let [x, y, width, height] = place.crop_rect;
        let mut cell = SheetCell::new(file, Some((0, 0)), 1);
        (cell.margin, cell.size) = ((x as u16, y as u16), ((width as u16).max(1), (height as u16).max(1)));
        let size =
            [width * place.scale[0], height * place.scale[1]].map(|length| (length.round() as u16).into()).into();
        let corner = place.top_left_px.map(|pixels| i64::from(pixels as i32)).into();
        let mut strata = Strata::new(level, "image", 1.0);
        self.sketch.stamp(level, &mut strata, &cell, Placing { corner, size, tint: NO_TINT })?;
        strata.finish(level);
        Ok(())
    }

    /// The tiles whose middle has a value in an IntGrid.
    fn values_in(&self, layer: &Layer, level: &LevelSketch) -> Vec<(Position, i64)> {
        let side = i64::from(self.sketch.pictures.tile);
        let cell = |at: u16, start: i32| {
            usize::try_from(
                (i64::from(at) * side + side / 2 - i64::from(start)).div_euclid(layer.grid_size.max(1).into()),
            )
            .ok()
        };
        let value = |at: Position| {
            let column = cell(at.x, layer.left).filter(|&column| column < layer.columns as usize)?;
            let offset = cell(at.y, layer.top)?.checked_mul(layer.columns as usize)?.checked_add(column)?;
            Some((at, *layer.int_grid_csv.get(offset).filter(|&&value| value != 0)?))
        };
        level.positions().filter_map(value).collect()
    }

    /// An IntGrid with no tileset is drawn in its colors.
    fn draw(&mut self, layer: &Layer, values: &[(Position, i64)], level: &mut LevelSketch) -> Result<(), Error> {
        let mut strata = Strata::new(level, &layer.name, layer.opacity.unwrap_or(1.0));
        for tile in layer.auto_layer_tiles.iter().chain(&layer.grid_tiles) {
            let mut cell = self.cell(layer.tileset.unwrap_or(-1), tile.src, None)?;
            cell.flip = Flip { diagonal: false, horizontal: tile.flips & 1 != 0, vertical: tile.flips & 2 != 0 };
            let corner = (i64::from(tile.px[0]) + i64::from(layer.left), i64::from(tile.px[1]) + i64::from(layer.top));
            let tint = [255, 255, 255, (tile.alpha.unwrap_or(1.0) * 255.0).round() as u8];
            let size = (cell.size.0.into(), cell.size.1.into());
            self.sketch.stamp(level, &mut strata, &cell, Placing { corner, size, tint })?;
        }
        for &(at, value) in values.iter().filter(|_| layer.tileset.is_none()) {
            let color = self.values.get(&(layer.layer_def_uid, value)).map_or([128; 3], |it| color_of(&it.color));
            let flat = self.sketch.pictures.flat(color)?;
            self.sketch.put(level, &mut strata, at, flat)?;
        }
        strata.finish(level);
        Ok(())
    }

    /// An entity becomes a sprite on the tile of its box that is nearest to its pivot.
    fn entity(&mut self, entity: &Entity, layer: &Layer, level: &mut LevelSketch) -> Result<(), Error> {
        self.note_fields(&entity.field_instances);
        let side = f32::from(self.sketch.pictures.tile);
        if entity.width.max(entity.height) as f32 > 1.5 * side {
            self.sketch
                .note(format!("`{}` is larger than a tile, and becomes one sprite of a tile's size", entity.name));
        }
        let tile = |axis: usize, start: i32, length: u32| {
            let inward = (0.5 - entity.pivot[axis]) * side.min(length as f32);
            ((entity.px[axis] as f32 + start as f32 + inward) / side).floor() as i64
        };
        let at = (tile(0, layer.left, entity.width), tile(1, layer.top, entity.height));
        let is_new = !self.sketch.sprites.has(&entity.name) && self.sketch.figures.len() < 1_000;
        let art = if is_new { self.art_of(entity)? } else { None };
        self.sketch.place(level, &entity.name, at, |_| Ok(art.ok_or(color_of(&entity.color))))
    }

    fn art_of(&mut self, entity: &Entity) -> Result<Option<Art>, Error> {
        let Some(part) = &entity.picture else { return Ok(None) };
        let cut = |reader: &mut Self| {
            let cell = reader.cell(part.tileset_uid, [part.x, part.y], Some((part.w.max(1), part.h.max(1))))?;
            reader.sketch.pictures.fitted(&cell)
        };
        self.unless_missing(cut, "the entities that it pictures get other art")
    }

    /// A project that is passed around often lacks an image that the map can do without.
    fn unless_missing<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
        so: &str,
    ) -> Result<Option<T>, Error> {
        match read(self) {
            Err(error) if error.kind() == ErrorKind::Invalid => self.sketch.note(format!("{error}; {so}")),
            other => return other.map(Some),
        }
        Ok(None)
    }

    /// The cell at a pixel of a tileset. It has a column and a row if it lies on the tileset's grid.
    fn cell(&mut self, tileset: i64, corner: [u16; 2], size: Option<(u16, u16)>) -> Result<SheetCell, Error> {
        let tileset =
            self.tilesets.get(&tileset).ok_or_else(|| invalid("a tile names a tileset that the project lacks"))?;
        let built_in =
            || invalid(format!("the tileset `{}` has no file, as it is built into LDtk", tileset.identifier));
        let (file, _) = self.sketch.pictures.image(tileset.rel_path.as_deref().ok_or_else(built_in)?)?;
        let (side, mut cell) = (tileset.tile_grid_size.max(1), SheetCell::new(file, Some((0, 0)), 1));
        let step = side.saturating_add(tileset.spacing);
        let on_grid = |pixel: u16| pixel.checked_sub(tileset.padding).filter(|it| it % step == 0).map(|it| it / step);
        cell.size = size.unwrap_or((side, side));
        match on_grid(corner[0]).zip(on_grid(corner[1])).filter(|_| cell.size == (side, side)) {
            Some(at) => {
                (cell.at, cell.margin, cell.spacing) =
                    (Some(at), [tileset.padding; 2].into(), [tileset.spacing; 2].into())
            }
            None => cell.margin = corner.into(),
        }
        Ok(cell)
    }

    fn note_fields<T>(&mut self, fields: &[T]) {
        if !fields.is_empty() {
            self.sketch.note("the fields of levels and entities are left out");
        }
    }
}
