//! Tiled's `.tmx` maps.

use std::{cell::RefCell, io::Cursor, path::Path};

use tilecode_core::{Flip, SheetCell};
use tiled::{
    ChunkData, Image, Layer, LayerTile, LayerType, Loader, Map, Object, ObjectAlignment, ObjectShape, TileLayer,
    TileRenderSize, Tileset,
};

use super::{
    NAMED_BYTES, invalid,
    pictures::Placing,
    read_named,
    screen::Screen,
    sketch::{LevelSketch, Sketch, Strata},
};
use crate::{
    error::{Error, ErrorKind},
    media::Folder,
};

/// What the crate is told that the map is called. No file can have that name.
const ITSELF: &str = "?";
/// The color of an object that has no picture, and whose layer has no color.
const GRAY: [u8; 3] = [160, 160, 164];

pub(super) fn read(bytes: &[u8], name: &str, folder: Folder) -> Result<Sketch, Error> {
    let map = load(bytes, &folder)?;
    let mut sketch = Sketch::new(name, map.tile_width, folder)?;
    let mut layers = Vec::new();
    map.layers().for_each(|layer| flatten(layer, Inherited::default(), &mut layers));
    let (origin, size) = bounds(&map, &layers);
    let color = map.background_color.map_or([0; 3], |color| [color.red, color.green, color.blue]);
    let level = sketch.level(name, size, color)?;
    let mut tiles = layers.iter().filter_map(|(layer, _)| layer.as_tile_layer()).flat_map(tiles_of);
    let has_classes = tiles.any(|(_, tile)| class_of(tile.get_tileset(), tile.id()).is_some());
    let mut reader = MapReader { sketch, level, origin, has_classes, has_ground: false };
    reader.note_properties(&map.properties);
    for (layer, inherited) in layers {
        reader.layer(layer, inherited)?;
    }
    reader.sketch.levels.push(reader.level);
    Ok(reader.sketch)
}

fn load(bytes: &[u8], folder: &Folder) -> Result<Map, Error> {
    let (screen, room) = (RefCell::new(Screen::default()), RefCell::new(NAMED_BYTES));
    let read = |path: &Path| -> Result<Cursor<Vec<u8>>, Error> {
        let path = path.to_string_lossy();
        if path == ITSELF {
            return screen.borrow_mut().pass(bytes).map(Cursor::new);
        }
        read_named(folder, &path, &mut room.borrow_mut(), |named| screen.borrow_mut().pass(named)).map(Cursor::new)
    };
    Loader::with_reader(read).load_tmx_map(ITSELF).map_err(|cause| match cause {
        tiled::Error::ResourceLoadingError { err, .. } => {
            err.downcast().map_or_else(|it| invalid(it.to_string()), |own| *own)
        }
        tiled::Error::PrematureEnd(_) => {
            Error::new(ErrorKind::Syntax, "this is no Tiled map, or a file that it names is of the wrong sort")
        }
        cause => invalid(format!("the map is damaged: {cause}")),
    })
}

/// What a layer has from itself and the groups that it is in.
#[derive(Clone, Copy)]
struct Inherited {
    offset: (f32, f32),
    opacity: f32,
    is_visible: bool,
    has_effect: bool,
}

impl Default for Inherited {
    fn default() -> Self {
        Self { offset: (0.0, 0.0), opacity: 1.0, is_visible: true, has_effect: false }
    }
}

fn flatten<'a>(layer: Layer<'a>, outer: Inherited, all: &mut Vec<(Layer<'a>, Inherited)>) {
    let own = Inherited {
        offset: (outer.offset.0 + layer.offset_x, outer.offset.1 + layer.offset_y),
        opacity: outer.opacity * layer.opacity,
        is_visible: outer.is_visible && layer.visible,
        has_effect: outer.has_effect
            || layer.tint_color.is_some()
            || (layer.parallax_x, layer.parallax_y) != (1.0, 1.0),
    };
    match layer.layer_type() {
        LayerType::Group(group) => group.layers().for_each(|inner| flatten(inner, own, all)),
        _ => all.push((layer, own)),
    }
}

/// The tiles of a layer, row by row, each with its column and row.
fn tiles_of(layer: TileLayer<'_>) -> Vec<((i64, i64), LayerTile<'_>)> {
    let areas = match layer {
        TileLayer::Finite(finite) => vec![(0, 0, finite.width(), finite.height())],
        TileLayer::Infinite(infinite) => {
            let (width, height) = (ChunkData::WIDTH, ChunkData::HEIGHT);
            infinite.chunks().map(|((x, y), _)| (x * width as i32, y * height as i32, width, height)).collect()
        }
    };
    let places = areas.into_iter().flat_map(|(left, top, width, height)| {
        (top..top + height as i32).flat_map(move |y| (left..left + width as i32).map(move |x| (x, y)))
    });
    let mut tiles: Vec<_> = places.filter_map(|(x, y)| Some(((x.into(), y.into()), layer.get_tile(x, y)?))).collect();
    tiles.sort_by_key(|&((x, y), _)| (y, x));
    tiles
}

/// The top left tile and the size. A map with no bounds is as large as its tiles need.
fn bounds(map: &Map, layers: &[(Layer, Inherited)]) -> ((i64, i64), (i64, i64)) {
    let tiles =
        layers.iter().filter(|_| map.infinite()).filter_map(|(layer, _)| layer.as_tile_layer()).flat_map(tiles_of);
    let corners = tiles.map(|((x, y), _)| [x, y, x, y]);
    match corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]) {
        Some([left, top, right, bottom]) => ((left, top), (right - left + 1, bottom - top + 1)),
        None => ((0, 0), (map.width.into(), map.height.into())),
    }
}

fn class_of(tileset: &Tileset, id: u32) -> Option<String> {
    tileset.get_tile(id).map(|tile| tile.user_type.trim().to_owned()).filter(|class| !class.is_empty())
}

/// Rounds a length, and keeps it to where no sum can overflow.
fn whole(pixels: f32) -> i64 {
    (pixels.round() as i32).into()
}

struct MapReader {
    sketch: Sketch,
    level: LevelSketch,
    origin: (i64, i64),
    has_classes: bool,
    /// A layer has given the backgrounds.
    has_ground: bool,
}

impl MapReader {
    fn layer(&mut self, layer: Layer, inherited: Inherited) -> Result<(), Error> {
        self.note_properties(&layer.properties);
        if inherited.has_effect {
            self.sketch.note(format!("the tint or parallax of the layer `{}` is left out", layer.name));
        }
        if !inherited.is_visible {
            self.sketch.note(format!("the layer `{}` is hidden, so it is not drawn", layer.name));
        }
        let tile = i64::from(self.sketch.pictures.tile);
        let corner =
            (whole(inherited.offset.0) - self.origin.0 * tile, whole(inherited.offset.1) - self.origin.1 * tile);
        let mut strata = Strata::new(&self.level, &layer.name, inherited.opacity);
        match layer.layer_type() {
            LayerType::Tiles(tiles) => {
                let tiles = tiles_of(tiles);
                for ((x, y), placed) in tiles.iter().filter(|_| inherited.is_visible) {
                    self.draw(&mut strata, placed, (corner.0 + x * tile, corner.1 + y * tile))?;
                }
                strata.finish(&mut self.level);
                if self.has_classes || !self.has_ground && inherited.is_visible {
                    self.name_tiles(&tiles);
                }
            }
            LayerType::Objects(objects) if inherited.is_visible => {
                let color = objects.colour.map_or(GRAY, |color| [color.red, color.green, color.blue]);
                objects.objects().try_for_each(|object| self.object(object, corner, color))?;
            }
            LayerType::Image(picture) if inherited.is_visible => {
                if picture.repeat_x || picture.repeat_y {
                    self.sketch
                        .note(format!("the image of the layer `{}` is drawn once, and not repeated", layer.name));
                }
                if let Some((cell, size)) = picture.image.as_ref().map(|image| self.whole_image(image)).transpose()? {
                    self.sketch.stamp(&self.level, &mut strata, &cell, Placing { corner, size, alpha: u8::MAX })?;
                }
                strata.finish(&mut self.level);
            }
            _ => {}
        }
        Ok(())
    }

    /// A tile that is larger than the grid reaches up and to the right.
    fn draw(&mut self, strata: &mut Strata, tile: &LayerTile, (left, top): (i64, i64)) -> Result<(), Error> {
        let (tileset, side) = (tile.get_tileset(), u32::from(self.sketch.pictures.tile));
        let flip = Flip { diagonal: tile.flip_d, horizontal: tile.flip_h, vertical: tile.flip_v };
        let (cell, own) = self.cell(tileset, tile.id(), flip)?;
        let size = if tileset.tile_render_size == TileRenderSize::Grid { (side, side) } else { own };
        let corner = (
            left + i64::from(tileset.offset_x),
            top + i64::from(tileset.offset_y) + i64::from(side) - i64::from(size.1),
        );
        self.sketch.stamp(&self.level, strata, &cell, Placing { corner, size, alpha: u8::MAX })
    }

    fn name_tiles(&mut self, tiles: &[((i64, i64), LayerTile)]) {
        for ((x, y), tile) in tiles {
            let name = match (self.has_classes, tile.tileset_index()) {
                (true, _) => class_of(tile.get_tileset(), tile.id()),
                (false, 0) => Some(format!("tile{}", tile.id())),
                (false, tileset) => Some(format!("set{}_tile{}", tileset + 1, tile.id())),
            };
            if let Some((name, at)) = name.zip(self.level.tile(x - self.origin.0, y - self.origin.1)) {
                self.level.name_tile(at, self.sketch.backgrounds.number(&name));
            }
        }
        if !std::mem::replace(&mut self.has_ground, true) {
            self.level.settle_empty_tiles();
        }
    }

    /// An object becomes a sprite on the tile at its middle.
    fn object(&mut self, object: Object, corner: (i64, i64), color: [u8; 3]) -> Result<(), Error> {
        self.note_properties(&object.properties);
        let (width, height) = match object.shape {
            _ if !object.visible => return self.leave_out("hidden objects are left out"),
            ObjectShape::Rect { width, height }
            | ObjectShape::Ellipse { width, height }
            | ObjectShape::Capsule { width, height } => (width, height),
            ObjectShape::Point(..) => (0.0, 0.0),
            ObjectShape::Polyline { .. } | ObjectShape::Polygon { .. } => {
                return self.leave_out("lines and polygons are left out");
            }
            ObjectShape::Text { .. } => return self.leave_out("texts are left out"),
        };
        let (tile, side) = (object.get_tile(), f32::from(self.sketch.pictures.tile));
        if width.max(height) > 1.5 * side || object.rotation != 0.0 {
            self.sketch.note("an object that is large or turned becomes one upright sprite, on the tile at its middle");
        }
        let (across, down) = tile.as_ref().map_or((0.0, 0.0), |tile| anchor(tile.get_tileset().object_alignment));
        let (dx, dy, (sin, cos)) =
            ((0.5 - across) * width, (0.5 - down) * height, object.rotation.to_radians().sin_cos());
        let middle = |pixels: f32, corner: i64| (whole(pixels.floor()) + corner).div_euclid(side as i64);
        let at = (middle(object.x + dx * cos - dy * sin, corner.0), middle(object.y + dx * sin + dy * cos, corner.1));

        let given =
            [&object.user_type, &object.name].map(|name| Some(name.trim().to_owned()).filter(|name| !name.is_empty()));
        let [class, own_name] = given;
        let name = class.or(tile.as_ref().and_then(|tile| class_of(tile.get_tileset(), tile.id()))).or(own_name);
        let name = name.unwrap_or_else(|| tile.as_ref().map_or("object".into(), |tile| format!("object{}", tile.id())));
        let mut cell = None;
        if let Some(tile) = tile {
            let flip = Flip { diagonal: tile.flip_d, horizontal: tile.flip_h, vertical: tile.flip_v };
            if flip != Flip::default() {
                self.sketch.note("all sprites of a kind look as its first object does, whatever their flips");
            }
            cell = Some(self.cell(tile.get_tileset(), tile.id(), flip)?.0);
        }
        self.sketch.place(&mut self.level, &name, at, |sketch| {
            cell.map_or(Ok(Err(color)), |cell| sketch.pictures.fitted(&cell).map(Ok))
        })
    }

    /// The cell of a tile, and its size once it is mirrored.
    fn cell(&mut self, tileset: &Tileset, id: u32, flip: Flip) -> Result<(SheetCell, (u32, u32)), Error> {
        let tile = tileset.get_tile(id);
        if let Some(tile) = &tile {
            self.note_properties(&tile.properties);
            if tile.animation.is_some() {
                self.sketch.note("animated tiles stand still");
            }
        }
        let image = tileset.image.as_ref().or(tile.as_ref().and_then(|tile| tile.image.as_ref()));
        let missing = || invalid(format!("the tileset `{}` has no picture for the tile {id}", tileset.name));
        let (mut cell, mut size) = self.whole_image(image.ok_or_else(missing)?)?;
        let pair = |x: u32, y: u32| u16::try_from(x).ok().zip(u16::try_from(y).ok()).ok_or_else(missing);
        let part =
            tile.and_then(|tile| tile.image_rect).map(|it| [it.x, it.y, it.width, it.height].map(|it| it as u32));
        if tileset.image.is_some() {
            let columns = tileset.columns.max(1);
            size = (tileset.tile_width, tileset.tile_height);
            (cell.at, cell.size) = (Some(pair(id % columns, id / columns)?), pair(size.0, size.1)?);
            (cell.margin, cell.spacing) =
                (pair(tileset.margin, tileset.margin)?, pair(tileset.spacing, tileset.spacing)?);
        } else if let Some([x, y, width, height]) =
            part.filter(|&part| part != [0, 0, size.0, size.1] && part[2].min(part[3]) > 0)
        {
            size = (width, height);
            (cell.at, cell.size, cell.margin) = (Some((0, 0)), pair(width, height)?, pair(x, y)?);
        }
        cell.flip = flip;
        Ok((cell, if flip.diagonal { (size.1, size.0) } else { size }))
    }

    fn whole_image(&mut self, image: &Image) -> Result<(SheetCell, (u32, u32)), Error> {
        let (file, size) = self.sketch.pictures.image(&image.source.to_string_lossy())?;
        let mut cell = SheetCell::new(file, None, self.sketch.pictures.tile);
        cell.clear = image.transparent_colour.map(|color| [color.red, color.green, color.blue]);
        Ok((cell, size))
    }

    fn note_properties(&mut self, properties: &tiled::Properties) {
        if !properties.is_empty() {
            self.sketch.note("custom properties are left out");
        }
    }

    fn leave_out(&mut self, note: &str) -> Result<(), Error> {
        self.sketch.note(note);
        Ok(())
    }
}

/// Where a tile object's `x` and `y` are in it, as parts of its width and height.
fn anchor(alignment: ObjectAlignment) -> (f32, f32) {
    use ObjectAlignment::*;
    match alignment {
        TopLeft => (0.0, 0.0),
        Top => (0.5, 0.0),
        TopRight => (1.0, 0.0),
        Left => (0.0, 0.5),
        Center => (0.5, 0.5),
        Right => (1.0, 0.5),
        BottomLeft | Unspecified => (0.0, 1.0),
        Bottom => (0.5, 1.0),
        BottomRight => (1.0, 1.0),
    }
}
