//! Pictures and maps, painted by egui.

use std::{
    borrow::Cow,
    cmp::Reverse,
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use bevy_egui::egui::{Color32, ColorImage, Context, Id, Mesh, Painter, Pos2, Rect, TextureFilter, TextureHandle};
use bevy_egui::egui::{TextureId, TextureOptions, Vec2, emath::GuiRounding, mutex::Mutex, pos2, vec2};
use tilecode_core::{
    Art, BackgroundId, Color, Direction, Dot, Facing, Game, Kind, Level, Picture, Position, SceneryLayer, SpriteKind,
    SpriteKindId,
};

pub(super) const WHOLE: Rect = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));

/// About the most tiles of one map that are painted in a pass.
const MOST_TILES: f32 = 70_000.0;

/// The pixels of plain art or else where its bitmap is, the palette, and the way that it faces.
type TextureKey = (Picture, usize, Vec<[u8; 3]>, Facing, Direction);

struct Texture {
    handle: TextureHandle,
    /// What it looks like from afar.
    mean: Color32,
    /// The pass in which it was last used.
    used: u64,
    /// While this is kept, no other bitmap can take its place in memory, and so its key.
    _art: Art,
}

type Textures = Arc<Mutex<HashMap<TextureKey, Texture>>>;

fn textures(ctx: &Context) -> Textures {
    ctx.data_mut(|data| data.get_temp_mut_or_default::<Textures>(Id::NULL).clone())
}

/// Crisp when it is enlarged, and smooth when it is shrunk.
pub(super) const CRISP: TextureOptions =
    TextureOptions { minification: TextureFilter::Linear, ..TextureOptions::NEAREST };

fn faced_texture(ctx: &Context, game: &Game, art: &Art, facing: Facing, way: Direction) -> (TextureId, Color32) {
    let place = if art.is_plain() { 0 } else { art.bitmap().dots().as_ptr().addr() };
    let textures = textures(ctx);
    let mut textures = textures.lock();
    let texture = textures.entry((art.picture, place, game.palette.clone(), facing, way)).or_insert_with(|| {
        let bitmap = art.bitmap().faced(facing, way);
        let image = ColorImage::from_rgba_unmultiplied([bitmap.side(); 2], &bitmap.rgba(&game.palette));
        Texture {
            mean: mean_color(&image.pixels),
            handle: ctx.load_texture("picture", image, CRISP),
            used: 0,
            _art: art.clone(),
        }
    });
    texture.used = ctx.cumulative_pass_nr();
    (texture.handle.id(), texture.mean)
}

fn texture(ctx: &Context, game: &Game, art: &Art) -> (TextureId, Color32) {
    faced_texture(ctx, game, art, Facing::Fixed, Direction::Right)
}

/// Frees the textures that have not been seen for a while. Painting leaves one behind with each pixel.
pub(super) fn forget_unused(ctx: &Context) {
    let pass = ctx.cumulative_pass_nr();
    textures(ctx).lock().retain(|_, texture| texture.used + 120 > pass);
}

/// Has the swatches of this pass show the palette of the open game.
pub(super) fn use_palette(ctx: &Context, game: &Game) {
    ctx.data_mut(|data| data.insert_temp(Id::NULL, game.palette.clone()));
}

/// A color of the usual palette, which has it by its name.
pub(crate) fn usual_color(color: Color) -> Color32 {
    let [red, green, blue, alpha] = color.rgba();
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

/// A color as the open game shows it.
pub(crate) fn color(ctx: &Context, dot: impl Into<Dot>) -> Color32 {
    let palette: Vec<[u8; 3]> = ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or_default();
    let [red, green, blue, alpha] = dot.into().rgba(&palette);
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub(crate) fn paint(painter: &Painter, rect: Rect, game: &Game, art: &Art) {
    paint_tinted(painter, rect, game, art, Color32::WHITE);
}

pub(crate) fn paint_tinted(painter: &Painter, rect: Rect, game: &Game, art: &Art, tint: Color32) {
    painter.image(texture(painter.ctx(), game, art).0, rect.round_to_pixels(painter.pixels_per_point()), WHOLE, tint);
}

/// Paints a sprite as it looks after a move.
pub(super) fn paint_moving(painter: &Painter, rect: Rect, game: &Game, kind: &SpriteKind, way: Direction, beat: usize) {
    let (art, facing) = match kind.art_toward(way) {
        [] => ((beat % (kind.frames.len() + 1)).checked_sub(1).map_or(&kind.art, |it| &kind.frames[it]), kind.facing),
        frames => (&frames[beat % frames.len()], Facing::Fixed),
    };
    let texture = faced_texture(painter.ctx(), game, art, facing, way).0;
    painter.image(texture, rect.round_to_pixels(painter.pixels_per_point()), WHOLE, Color32::WHITE);
}

pub(crate) fn paint_kind(painter: &Painter, rect: Rect, game: &Game, kind: Kind) {
    if let Some(art) = game.art(kind) {
        paint(painter, rect, game, art);
    }
}

/// Where the tiles of a map, or the pixels of a picture, lie on the screen.
#[derive(Clone, Copy, Debug)]
pub(super) struct CellGrid {
    pub(super) origin: Pos2,
    /// The side of a cell.
    pub(super) cell: f32,
    pub(super) width: u16,
    pub(super) height: u16,
}

impl CellGrid {
    pub(super) fn centered(center: Pos2, cell: f32, width: u16, height: u16) -> Self {
        let origin = (center - vec2(width.into(), height.into()) * cell / 2.0).round();
        Self { origin, cell, width, height }
    }

    pub(super) fn rect(&self) -> Rect {
        Rect::from_min_size(self.origin, vec2(self.width.into(), self.height.into()) * self.cell)
    }

    pub(super) fn cell_rect(&self, at: Position) -> Rect {
        Rect::from_min_size(self.origin + vec2(at.x.into(), at.y.into()) * self.cell, Vec2::splat(self.cell))
    }

    pub(super) fn cell_at(&self, point: Pos2) -> Option<Position> {
        self.rect().contains(point).then(|| self.nearest_cell(point))
    }

    pub(super) fn nearest_cell(&self, point: Pos2) -> Position {
        let cells = (point - self.origin) / self.cell;
        Position::new((cells.x as u16).min(self.width - 1), (cells.y as u16).min(self.height - 1))
    }
}

/// What is painted of a map, from the lowest up. A layer has its place in the level, and the index of a picture.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    Background(BackgroundId),
    Under(usize, usize),
    /// The first sprite kind, which is mostly the player, comes out on top.
    Sprite(Reverse<SpriteKindId>),
    Over(usize, usize),
}

/// Paints the part of a map that the painter shows, with these layers of its scenery, in one mesh for each picture.
pub(super) fn paint_level(painter: &Painter, game: &Game, level: &Level, scenery: &[SceneryLayer], grid: CellGrid) {
    let painter = painter.with_clip_rect(grid.rect());
    painter.rect_filled(grid.rect(), 0, Color32::BLACK);
    let (first, last) = (grid.nearest_cell(painter.clip_rect().min), grid.nearest_cell(painter.clip_rect().max));
    // Far out, a tile has a plain color and may stand for several, which bounds the work.
    let in_sight = f32::from(last.x.abs_diff(first.x) + 1) * f32::from(last.y.abs_diff(first.y) + 1);
    let stride = (in_sight / MOST_TILES).sqrt().max(1.0 / grid.cell).ceil() as u16;
    let plain = grid.cell < 6.0 || stride > 1;
    let mut meshes: BTreeMap<Depth, (Mesh, Color32)> = BTreeMap::new();
    let mut add = |rect: Rect, depth: Depth, art: Option<&Art>, opacity: u8| {
        let Some(art) = art else { return };
        let (mesh, tint) = meshes.entry(depth).or_insert_with(|| {
            let (texture, mean) = texture(painter.ctx(), game, art);
            let (mesh, tint) =
                if plain { (Mesh::default(), mean) } else { (Mesh::with_texture(texture), Color32::WHITE) };
            (mesh, tint.gamma_multiply(f32::from(opacity) / 100.0))
        });
        mesh.add_rect_with_uv(rect, if plain { Rect::ZERO } else { WHOLE }, *tint);
    };
    let span = |first: u16, last: u16| (first - first % stride..=last).step_by(stride.into());
    let rect_of = |at: Position, length: usize| {
        Rect::from_min_size(grid.cell_rect(at).min, vec2(length as f32, 1.0) * grid.cell * f32::from(stride))
    };
    for y in span(first.y, last.y) {
        let row = &level.tiles()[usize::from(y) * usize::from(level.width())..];
        let mut x = first.x - first.x % stride;
        let seen = &row[x.into()..=last.x.into()];
        let tiles: Cow<[_]> =
            if stride == 1 { seen.into() } else { seen.iter().step_by(stride.into()).copied().collect() };
        // Tiles of one plain color are painted as one.
        for run in tiles.chunk_by(|left, right| plain && left == right) {
            add(rect_of(Position::new(x, y), run.len()), Depth::Background(run[0]), game.art(run[0]), 100);
            x += run.len() as u16 * stride;
        }
    }
    let column = |x: u16| level.sprites().partition_point(|sprite| sprite.0.x < x);
    let sprites = &level.sprites()[column(first.x)..column(last.x + 1)];
    let is_seen = |at: Position| {
        (first.y..=last.y).contains(&at.y)
            && (sprites.len() as f32 <= MOST_TILES || (at.x % stride, at.y % stride) == (0, 0))
    };
    for &(at, id) in sprites.iter().filter(|sprite| is_seen(sprite.0)) {
        add(rect_of(at, 1), Depth::Sprite(Reverse(id)), game.art(id), 100);
    }
    for at in span(first.x, last.x)
        .take_while(|_| !scenery.is_empty())
        .flat_map(|x| span(first.y, last.y).map(move |y| Position::new(x, y)))
    {
        let rect = rect_of(at, 1);
        for (place, layer) in scenery.iter().enumerate() {
            if let Some(index) = layer.get(at) {
                let depth = if layer.over { Depth::Over(place, index) } else { Depth::Under(place, index) };
                add(rect, depth, game.scenery.get(index).map(|it| &it.art), layer.opacity);
            }
        }
    }
    painter.extend(meshes.into_values().map(|(mesh, _)| mesh.into()));
}

/// Paints a whole map as large as fits.
pub(super) fn paint_thumbnail(painter: &Painter, rect: Rect, game: &Game, level: &Level) {
    let fit = (rect.size() / vec2(level.width().into(), level.height().into())).min_elem().min(32.0);
    let cell = if fit > 6.0 { fit.floor() } else { fit.max(0.01) };
    paint_level(
        painter,
        game,
        level,
        level.scenery(),
        CellGrid::centered(rect.center(), cell, level.width(), level.height()),
    );
}

/// A small sprite covers less than a large one, but more than its share, so that it can still be seen.
fn mean_color(pixels: &[Color32]) -> Color32 {
    let solid: Vec<Color32> = pixels.iter().copied().filter(|pixel| pixel.is_opaque()).collect();
    let sum = |channel: usize| solid.iter().map(|pixel| usize::from(pixel[channel])).sum::<usize>();
    let [red, green, blue] = [0, 1, 2].map(|channel| (sum(channel) / solid.len().max(1)) as u8);
    Color32::from_rgb(red, green, blue).gamma_multiply((2.0 * solid.len() as f32 / pixels.len() as f32).sqrt().min(1.0))
}
