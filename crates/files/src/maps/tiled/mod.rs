//! Tiled's `.tmx` maps.

mod layers;
mod screen;

use std::{cell::RefCell, collections::HashMap, io::Cursor, path::Path};

use tilecode_core::{Flip, SheetCell};
use tiled::{
    Image, ImageLayer, Layer, LayerTile, LayerType, Loader, Map, Object, ObjectAlignment, ObjectShape, ObjectTile,
    RenderOrder, TileRenderSize, Tileset,
};

use self::{
    layers::{Inherited, bounds, flatten, put_in_order, tiles_of},
    screen::Screen,
};
use super::{
    NAMED_BYTES, invalid,
    pictures::Placing,
    read_named,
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
    let mut reader = MapReader {
        sketch,
        level,
        origin,
        order: map.render_order,
        has_classes,
        has_ground: false,
        cells: HashMap::new(),
    };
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
    order: RenderOrder,
    has_classes: bool,
    /// A layer has given the backgrounds.
    has_ground: bool,
    /// The picture of the first object of each name.
    cells: HashMap<String, Option<SheetCell>>,
}

impl MapReader {
    fn layer(&mut self, layer: Layer, inherited: Inherited) -> Result<(), Error> {
        self.note_properties(&layer.properties);
        if inherited.has_parallax {
            self.sketch.note(format!("the parallax of the layer `{}` is left out", layer.name));
        }
        if !inherited.is_visible {
            let loss = if layer.as_object_layer().is_some() { "its objects are left out" } else { "it is not drawn" };
            self.sketch.note(format!("the layer `{}` is hidden, so {loss}", layer.name));
        }
        let tile = i64::from(self.sketch.pictures.tile);
        let corner =
            (whole(inherited.offset.0) - self.origin.0 * tile, whole(inherited.offset.1) - self.origin.1 * tile);
        let mut strata = Strata::new(&self.level, &layer.name, inherited.opacity);
        match layer.layer_type() {
            LayerType::Tiles(tiles) => {
                let mut tiles = tiles_of(tiles);
                put_in_order(&mut tiles, self.order);
                for ((x, y), placed) in tiles.iter().filter(|_| inherited.is_visible) {
                    self.draw(&mut strata, placed, (corner.0 + x * tile, corner.1 + y * tile), inherited.tint)?;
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
                self.draw_image(&mut strata, picture, corner, inherited.tint)?;
                strata.finish(&mut self.level);
            }
            _ => {}
        }
        Ok(())
    }

    /// A tile that is larger than the grid reaches up and to the right.
    fn draw(
        &mut self,
        strata: &mut Strata,
        tile: &LayerTile,
        (left, top): (i64, i64),
        tint: [u8; 4],
    ) -> Result<(), Error> {
        let (tileset, side) = (tile.get_tileset(), u32::from(self.sketch.pictures.tile));
        let flip = Flip { diagonal: tile.flip_d, horizontal: tile.flip_h, vertical: tile.flip_v };
        let (cell, own) = self.cell(tileset, tile.id(), flip)?;
        let size = if tileset.tile_render_size == TileRenderSize::Grid { (side, side) } else { own };
        let corner = (
            left + i64::from(tileset.offset_x),
            top + i64::from(tileset.offset_y) + i64::from(side) - i64::from(size.1),
        );
        self.sketch.stamp(&self.level, strata, &cell, Placing { corner, size, tint })
    }

    fn draw_image(
        &mut self,
        strata: &mut Strata,
        layer: ImageLayer,
        corner: (i64, i64),
        tint: [u8; 4],
    ) -> Result<(), Error> {
        let Some(image) = &layer.image else { return Ok(()) };
        let ((cell, size), tile) = (self.whole_image(image)?, i64::from(self.sketch.pictures.tile));
        let starts = |repeats: bool, start: i64, length: u32, tiles: u16| {
            let first = start.rem_euclid(length.into()) - i64::from(length);
            if repeats { first..i64::from(tiles) * tile } else { start..start + 1 }.step_by(length as usize)
        };
        for top in starts(layer.repeat_y, corner.1, size.1, self.level.height) {
            for left in starts(layer.repeat_x, corner.0, size.0, self.level.width) {
                self.sketch.stamp(&self.level, strata, &cell, Placing { corner: (left, top), size, tint })?;
            }
        }
        Ok(())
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
        let name = name.or(tile.as_ref().map(name_by_looks));
        let name = name.unwrap_or_else(|| "object".into());
        let mut cell = None;
        if let Some(tile) = tile {
            let flip = Flip { diagonal: tile.flip_d, horizontal: tile.flip_h, vertical: tile.flip_v };
            cell = Some(self.cell(tile.get_tileset(), tile.id(), flip)?.0);
        }
        if *self.cells.entry(name.clone()).or_insert_with(|| cell.clone()) != cell {
            self.sketch.note(format!("the objects named `{name}` differ in looks, and all look as the first does"));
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

/// An object that is known only by its picture is of one kind with those that look the same.
fn name_by_looks(tile: &ObjectTile) -> String {
    let flips = [(tile.flip_d, "_d"), (tile.flip_h, "_h"), (tile.flip_v, "_v")];
    let flips: String = flips.into_iter().filter(|flip| flip.0).map(|flip| flip.1).collect();
    format!("{}_{}{flips}", tile.get_tileset().name.trim(), tile.id())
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
