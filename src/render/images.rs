//! The images of sprites: one for each kind, look and chosen frame in use.

use bevy::{platform::collections::HashMap, prelude::*};
use tilecode_core::{Art, Direction, Facing, Game, Limits, Look, SpriteKindId};

use super::{crisp_image, stage::Stage, tile_picture};

/// An image, and the `z` above the other sprites of its layer at which it is drawn.
#[derive(Clone, Default, PartialEq)]
pub(super) struct CachedImage {
    pub image: Handle<Image>,
    pub z: f32,
}

#[derive(Component, Default)]
pub(super) struct ImageCache {
    cached: HashMap<(SpriteKindId, Look, Option<usize>), CachedImage>,
    /// How many frames have been shown.
    beat: usize,
}

impl ImageCache {
    pub fn image(
        &mut self,
        game: &Game,
        (id, frame): (SpriteKindId, Option<usize>),
        mut look: Look,
        images: &mut Assets<Image>,
    ) -> CachedImage {
        let Some(kind) = game.sprites.get(id.index()) else { return CachedImage::default() };
        if kind.facing == Facing::Fixed {
            look.facing = Direction::Right;
        }
        // Earlier kinds lie on top. Each image has a `z` of its own, so that Bevy draws all its wearers in one batch.
        let kinds = game.sprites.len().max(Limits::KINDS) as f32;
        let z = (kinds - f32::from(id.0) + (self.cached.len() % 90) as f32 * 0.01) * 0.16 / kinds;
        let beat = frame.unwrap_or(self.beat);
        let make = || CachedImage { image: images.add(image_of(game, id, look, beat)), z };
        self.cached.entry((id, look, frame)).or_insert_with(make).clone()
    }
}

fn image_of(game: &Game, kind: SpriteKindId, look: Look, beat: usize) -> Image {
    let side = game.tile_size.into();
    crisp_image(side, side, tile_picture(game, kind.into(), beat, look).rgba(&[]))
}

pub(super) fn forget_old_games(mut boards: Query<(&Stage, &mut ImageCache)>) {
    for (_, mut cache) in boards.iter_mut().filter(|(stage, _)| stage.news.game) {
        *cache = ImageCache::default();
    }
}

/// Shows the next frame by redrawing the images, so that no sprite is visited.
pub(super) fn turn_frames(
    time: Res<Time>,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(&Stage, &mut ImageCache)>,
) {
    let beat = (time.elapsed().as_millis() / u128::from(Art::FRAME_MS)) as usize;
    for (stage, mut cache) in &mut boards {
        let Some(game) = stage.game.as_ref().filter(|_| cache.beat != beat) else { continue };
        cache.beat = beat;
        for (&(id, look, frame), cached) in &cache.cached {
            let kind = &game.sprites[id.index()];
            if (!kind.frames.is_empty() || kind.art_toward(look.facing).len() > 1)
                && frame.is_none()
                && let Some(mut image) = images.get_mut(&cached.image)
            {
                *image = image_of(game, id, look, beat);
            }
        }
    }
}
