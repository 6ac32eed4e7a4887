//! Draws scenery, as images of square patches of the map. Only those in view are made.
//!
//! A tilemap for each layer would need a layer of a texture for each picture, and maps have more than a GPU allows.

use std::sync::Arc;

use bevy::{platform::collections::HashMap, prelude::*};
use tilecode_core::{Game, Level, LevelId};
use tilecode_player::{
    draw::{self, Canvas},
    scene::draw_scenery,
};

use super::{crisp_image, depth, stage::Stage, view::View};
use crate::BoardState;

/// About the side of a patch, in pixels of its image.
const PATCH_PIXELS: u32 = 512;
/// About the most pixels of the patches in view. Beyond that, they have fewer for each tile than the art has.
const MOST_PIXELS: f32 = 24e6;

#[derive(Component, Default)]
pub(super) struct Scenery {
    /// The level, and the pixels along a tile.
    made_for: (LevelId, u32),
    /// By their column and row, and whether they lie over the sprites. One with nothing in it has no entity.
    patches: HashMap<(UVec2, bool), Option<Entity>>,
    /// The game that they were made from.
    game: Option<Arc<Game>>,
}

impl Scenery {
    /// An edit of a rule or a tile makes another game, whose scenery need not be drawn again.
    fn looks_as(&self, game: &Game, level: &Level) -> bool {
        self.game.as_ref().is_some_and(|old| {
            let old_level = old.levels.get(self.made_for.0.index()).map(|old| (old.width(), old.scenery()));
            (old.tile_size, &old.palette, &old.scenery) == (game.tile_size, &game.palette, &game.scenery)
                && old_level == Some((level.width(), level.scenery()))
        })
    }
}

pub(super) fn show_scenery(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(&Stage, &View, &mut Scenery, Option<&BoardState>)>,
    entities: Query<()>,
) {
    for (stage, view, mut scenery, state) in &mut boards {
        let id = state.map(|state| state.status().level).unwrap_or_default();
        let shown = stage.game.as_ref().and_then(|game| Some((game, game.levels.get(id.index())?)));
        let shown = shown.filter(|(_, level)| !(level.scenery().is_empty() || stage.has_own_look));
        let area = view.whole.size().min(stage.map.size()).element_product();
        let side = (stage.tile() / (area / MOST_PIXELS).sqrt().ceil().max(1.0)).max(1.0) as u32;
        let (tiles, seen) = (PATCH_PIXELS / side, stage.tiles_in(view.whole));
        let wanted = URect { min: seen.min / tiles, max: seen.max / tiles };
        let is_fit = scenery.made_for == (id, side)
            && shown.is_some_and(|(game, level)| !stage.news.game || scenery.looks_as(game, level));
        scenery.patches.retain(|&(at, _), patch| {
            let is_kept =
                is_fit && wanted.inflate(1).contains(at) && patch.is_none_or(|patch| entities.contains(patch));
            patch.iter().filter(|_| !is_kept).for_each(|&patch| commands.entity(patch).try_despawn());
            is_kept
        });
        (scenery.made_for, scenery.game) = ((id, side), shown.map(|(game, _)| game.clone()));
        let Some((game, level)) = shown else { continue };

        let places =
            (wanted.min.y..=wanted.max.y).flat_map(|y| (wanted.min.x..=wanted.max.x).map(move |x| UVec2::new(x, y)));
        for (at, over) in places.flat_map(|at| [(at, false), (at, true)]) {
            scenery.patches.entry((at, over)).or_insert_with(|| {
                let whole = UVec2::new(level.width().into(), level.height().into());
                let part = URect { min: (at * tiles).min(whole), max: ((at + 1) * tiles).min(whole) };
                let image = images.add(image_of(game, level, over, part, side)?);
                let inward = part.as_rect().center() * stage.tile();
                let z = if over { depth::SCENERY_OVER } else { depth::SCENERY_UNDER };
                let place = Transform::from_xyz(stage.map.min.x + inward.x, stage.map.max.y - inward.y, z);
                let sprite = Sprite { image, custom_size: Some(part.size().as_vec2() * stage.tile()), ..default() };
                Some(commands.spawn((stage.prop(), sprite, place)).id())
            });
        }
    }
}

/// The picture of some tiles, unless they have nothing to show.
fn image_of(game: &Game, level: &Level, over: bool, part: URect, side: u32) -> Option<Image> {
    let layers = level.scenery().iter().filter(|layer| layer.over == over);
    layers.clone().next()?;
    let (size, corner) = (part.size() * side, -(part.min * side).as_ivec2());
    let mut pixels = vec![[0; 4]; size.element_product() as usize];
    let tiles = [part.min.x as u16..part.max.x as u16, part.min.y as u16..part.max.y as u16];
    let first = draw::Rect::new(corner.x, corner.y, side as i32, side as i32);
    draw_scenery(&mut Canvas::new(&mut pixels[..], size.x as usize), game, layers, tiles, first);
    pixels.iter().any(|pixel| pixel[3] > 0).then(|| crisp_image(size.x, size.y, pixels.into_flattened()))
}
