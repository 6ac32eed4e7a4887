//! Draws backgrounds with `bevy_ecs_tilemap`. A board's own tile entities are the tilemap's tiles.

use bevy::{
    prelude::*,
    render::render_resource::{TextureUsages, TextureViewDescriptor, TextureViewDimension},
};
use bevy_ecs_tilemap::prelude::*;
use tilecode_core::{Art, Bitmap, Game, Kind, Look, Position};

use super::{appearances::Appearances, crisp_image, stage::Stage, tile_picture};
use crate::BoardState;

/// A board's tilemap.
#[derive(Component, Default)]
pub(super) struct Floor {
    tilemap: Option<Entity>,
    /// The size, the side of a tile and the whole `z` for which the tilemap was made. It cannot follow a change of any.
    made_for: (UVec2, f32, u32),
    /// The frames of each background, and the texture that has them in this order.
    frames: Vec<Vec<Bitmap>>,
    texture: Handle<Image>,
    /// Tiles that were given a kind or a frame since the last frame.
    pub replaced: Vec<Entity>,
}

impl Floor {
    fn look_of(&self, kind: Kind, frame: Option<usize>) -> (TileTextureIndex, AnimatedTile) {
        let index = kind.background().unwrap_or_default().index();
        let start = self.frames.iter().take(index).map(Vec::len).sum::<usize>() as u32 + frame.unwrap_or(0) as u32;
        let count = self.frames.get(index).filter(|_| frame.is_none()).map_or(1, Vec::len) as u32;
        let end = if count > 1 { start + count } else { start };
        (TileTextureIndex(start), AnimatedTile { start, end, speed: 1000.0 / (count * Art::FRAME_MS) as f32 })
    }

    /// Gives whether the art has changed.
    fn rebuild_texture(&mut self, game: &Game, images: &mut Assets<Image>) -> bool {
        let frames_of = |kind: Kind| {
            (0..game.frames(kind).count()).map(|it| tile_picture(game, kind, it, Look::default())).collect()
        };
        let frames: Vec<Vec<Bitmap>> = game.kinds().filter(|kind| kind.background().is_some()).map(frames_of).collect();
        let changed = frames != self.frames;
        if changed {
            self.texture = images.add(texture_of(&frames.concat(), game.tile_size.into()));
            self.frames = frames;
        }
        changed
    }
}

/// An array texture: the only sort for which the tilemap uses the image's sampler, and not the app's default.
fn texture_of(layers: &[Bitmap], side: u32) -> Image {
    // OpenGL takes one layer for a plain texture, and six for a cube.
    let count = (layers.len() as u32).max(2);
    let count = count + u32::from(count.is_multiple_of(6));
    let mut rgba: Vec<u8> = layers.iter().flat_map(Bitmap::dots).flat_map(|dot| on_black(dot.rgba(&[]))).collect();
    rgba.resize((side * side * count * 4) as usize, 0);
    let mut image = crisp_image(side, side * count, rgba);
    image.texture_descriptor.size.height = side;
    image.texture_descriptor.size.depth_or_array_layers = count;
    image.texture_descriptor.usage |= TextureUsages::COPY_SRC;
    let dimension = Some(TextureViewDimension::D2Array);
    image.texture_view_descriptor = Some(TextureViewDescriptor { dimension, ..default() });
    image
}

fn on_black([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    let dimmed = |channel: u8| (u16::from(channel) * u16::from(alpha) / 255) as u8;
    [dimmed(red), dimmed(green), dimmed(blue), u8::MAX]
}

pub(super) fn lay_tiles(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(&Stage, &mut Floor, &Appearances, Option<&BoardState>)>,
    kinds: Query<&Kind>,
    tilemaps: Query<(), With<TileStorage>>,
) {
    for (stage, mut floor, appearances, state) in &mut boards {
        let size = (stage.map.size() / stage.tile()).as_uvec2();
        let wanted = (size, stage.tile(), stage.place.translation.z as u32);
        let unfit = floor.made_for != wanted;
        if let Some(old) = floor.tilemap.take_if(|&mut tilemap| unfit || !tilemaps.contains(tilemap)) {
            commands.entity(old).try_despawn();
        }
        let Some(state) = state else { continue };
        let new_art = stage.news.game && floor.rebuild_texture(state.game(), &mut images);
        let shown = if stage.has_own_look { Visibility::Hidden } else { Visibility::Inherited };
        floor
            .tilemap
            .iter()
            .filter(|_| stage.news.placed)
            .for_each(|&tilemap| _ = commands.entity(tilemap).insert(shown));
        if !(new_art || stage.news.entities || floor.tilemap.is_none()) {
            continue;
        }

        let size = TilemapSize::from(size);
        let tilemap =
            *floor.tilemap.get_or_insert_with(|| commands.spawn((stage.prop(), tilemap_of(size, stage.tile()))).id());
        floor.made_for = wanted;
        let mut storage = TileStorage::empty(size);
        let mut tiles = Vec::with_capacity(size.count());
        for at in (0..state.height()).flat_map(|y| (0..state.width()).map(move |x| Position::new(x, y))) {
            let Some((tile, &kind)) = state.tile(at).and_then(|tile| Some((tile, kinds.get(tile).ok()?))) else {
                continue;
            };
            let position = TilePos::new(at.x.into(), size.y - 1 - u32::from(at.y));
            let (texture_index, frames) = floor.look_of(kind, appearances.frame(tile));
            let (tilemap_id, old_position) = (TilemapId(tilemap), TilePosOld(position));
            storage.set(&position, tile);
            tiles.push((tile, (TileBundle { position, old_position, texture_index, tilemap_id, ..default() }, frames)));
        }
        commands.entity(tilemap).insert((storage, shown, TilemapTexture::TextureContainer(floor.texture.clone())));
        commands.try_insert_batch(tiles);
    }
}

fn tilemap_of(size: TilemapSize, tile: f32) -> TilemapBundle {
    let tile_size = TilemapTileSize::new(tile, tile);
    // A paint rebuilds its whole chunk, so they are kept small.
    let render_settings = TilemapRenderSettings { render_chunk_size: UVec2::splat(32), ..default() };
    let anchor = TilemapAnchor::Center;
    TilemapBundle { size, tile_size, grid_size: tile_size.into(), render_settings, anchor, ..default() }
}

pub(super) fn repaint_tiles(
    mut floors: Query<(&mut Floor, &Appearances)>,
    mut tiles: Query<(&Kind, &mut TileTextureIndex, &mut AnimatedTile)>,
) {
    for (mut floor, appearances) in &mut floors {
        for tile in std::mem::take(&mut floor.replaced) {
            if let Ok((&kind, mut index, mut frames)) = tiles.get_mut(tile) {
                (*index, *frames) = floor.look_of(kind, appearances.frame(tile));
            }
        }
    }
}
