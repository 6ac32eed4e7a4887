//! Places the tiles to which an app has given children or a look. The others have no `Transform`, which saves the time
//! and the memory of a large map.

use bevy::{ecs::entity::EntityHashSet, prelude::*};
use bevy_ecs_tilemap::prelude::TileVisible;
use tilecode_core::{Kind, Position};

use super::{
    depth,
    pose::{Pose, Posed, Ties},
    stage::Stage,
    style::LookedAfter,
};
use crate::OnBoard;

#[derive(Component, Default)]
pub(super) struct Carriers {
    all: EntityHashSet,
    pub changed: Vec<Entity>,
}

pub(super) fn note_carrier(
    inserted: On<Insert, (Children, Transform, Sprite, super::OwnLook)>,
    mut commands: Commands,
    tiles: Query<(&OnBoard, &Kind)>,
    mut boards: Query<&mut Carriers>,
) {
    if let Ok((on_board, Kind::Background(_))) = tiles.get(inserted.entity)
        && let Ok(mut carriers) = boards.get_mut(on_board.0)
    {
        carriers.changed.push(inserted.entity);
        commands.entity(inserted.entity).try_insert_if_new(Pose::default());
    }
}

pub(super) fn place_carriers(
    mut commands: Commands,
    mut boards: Query<(Entity, &Stage, &mut Carriers)>,
    mut tiles: Query<(&Position, Posed, Option<&mut TileVisible>, Has<Sprite>)>,
    (looked_after, ties): (Query<(), LookedAfter>, Ties),
) {
    for (board, stage, mut carriers) in &mut boards {
        let mut changed = std::mem::take(&mut carriers.changed);
        if stage.news.placed || stage.news.entities || stage.news.game {
            changed.extend(carriers.all.drain());
        }
        for tile in changed {
            let Ok((&at, mut posed, is_drawn, has_sprite)) = tiles.get_mut(tile) else { continue };
            carriers.all.insert(tile);
            posed.place(stage, stage.center_of(at).extend(depth::CARRIERS), ties.descends(tile, board));
            is_drawn.into_iter().for_each(|mut it| it.0 = !(has_sprite || looked_after.contains(tile)));
            commands.entity(tile).try_insert(ties.layers(tile, stage).clone());
        }
    }
}
