//! The motion system: glides all moving sprites together between rounds.

use bevy::prelude::*;

use super::{
    Removal, depth,
    pose::Posed,
    sprites::{DirtySprites, Drawn},
    stage::Stage,
    tween::Remnant,
    view::View,
};

/// Cuts off the part of a sprite at `point` that is off the map, and gives the center of the rest.
fn clip(sprite: &mut Mut<Sprite>, point: Vec2, map: Rect, tile: f32) -> Vec2 {
    let whole = Rect::from_center_size(point, Vec2::splat(tile));
    let seen = whole.intersect(map);
    let texel = |corner: Vec2| Vec2::new(corner.x - whole.min.x, whole.max.y - corner.y);
    let rect = (seen != whole).then(|| Rect::from_corners(texel(seen.min), texel(seen.max)));
    if sprite.rect != rect {
        sprite.rect = rect;
    }
    seen.center()
}

/// Visits only the sprites that are on their way.
pub(super) fn glide_sprites(
    mut boards: Query<(&Stage, &View, &mut DirtySprites)>,
    mut sprites: Query<(&mut Drawn, Option<&mut Sprite>, Posed)>,
) {
    for (stage, view, mut dirty) in &mut boards {
        dirty.gliding.retain(|&entity| {
            let Ok((mut drawn, sprite, mut posed)) = sprites.get_mut(entity) else { return false };
            let ours = sprite.filter(|sprite| drawn.has_given(sprite));
            drawn.way = drawn.way.filter(|way| way.progress(stage.now) < 1.0);
            drawn.point = drawn.way.map_or(drawn.rest, |way| way.point(stage.now, ours.as_ref().and(Some(view))));
            let wraps = drawn.way.is_some_and(|way| !stage.map.contains(way.from));
            let bounds = if wraps { stage.map } else { stage.map.inflate(2.0 * stage.tile()) };
            let center = ours.map_or(drawn.point, |mut sprite| clip(&mut sprite, drawn.point, bounds, stage.tile()));
            posed.place(stage, center.extend(drawn.z), drawn.descends);
            drawn.gliding = drawn.way.is_some();
            drawn.gliding
        });
    }
}

pub(super) fn fade_remnants(
    mut commands: Commands,
    boards: Query<(&Stage, &View)>,
    mut remnants: Query<(Entity, &Remnant, &mut Sprite, &mut Transform)>,
) {
    for (entity, Remnant { board, way, removal, pose, alpha, is_ours }, mut sprite, mut transform) in &mut remnants {
        let live = |(stage, _): &(&Stage, &View)| !stage.news.entities && way.progress(stage.now) < 1.0;
        let Some((stage, view)) = boards.get(*board).ok().filter(live) else {
            commands.entity(entity).try_despawn();
            continue;
        };
        let point = way.point(stage.now, is_ours.then_some(view));
        let center = if *is_ours { clip(&mut sprite, point, stage.map, stage.tile()) } else { point };
        *transform = pose.with_translation(center.extend(depth::REMNANTS));
        let left = 1.0 - way.progress(stage.now).powi(2);
        match removal {
            Some(Removal::Shrink) => transform.scale *= Vec3::new(left, left, 1.0),
            Some(Removal::Fade) => sprite.color.set_alpha(alpha * left),
            Some(Removal::Instant) | None => {}
        }
    }
}
