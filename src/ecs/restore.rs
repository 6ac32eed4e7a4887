//! Brings a board to a snapshot by changing only the entities that differ from it.

use bevy::{platform::collections::HashMap, prelude::*};
use tilecode_core::{Game, Snapshot, engine::Engine};

use super::{
    BoardState,
    writes::{PendingSprite, PendingWrites},
};

/// Gives the sprites that are to be spawned the lives that they had when the snapshot was taken.
pub(super) fn recall_lives(writes: &mut PendingWrites, snapshot: &Snapshot) {
    let lives: HashMap<_, _> = snapshot.lives().into_iter().flatten().collect();
    writes.spawned.iter_mut().for_each(|sprite| sprite.life = lives.get(&sprite.id).copied());
}

/// Whether the entities of a board can stand for those of this level.
pub(super) fn can_keep(old: &BoardState, game: &Game, engine: &Engine) -> bool {
    let has_same_kinds =
        old.game.kinds().eq(game.kinds()) && game.kinds().all(|kind| old.game.kind_name(kind) == game.kind_name(kind));
    (old.is_settled && !old.engine.in_round())
        && (old.status().level, old.engine.size()) == (engine.status().level, engine.size())
        && (has_same_kinds && old.game.fields.len() == game.fields.len())
}

/// Turns the writes that would make a level anew into those that lead there from the `old` board.
pub(super) fn keep_entities(world: &World, old: &BoardState, writes: &mut PendingWrites) {
    for (at, background) in writes.new_map.take().into_iter().flatten() {
        if old.engine.background(at) != Some(background) {
            writes.painted.extend(old.tile(at).map(|tile| (tile, background.into())));
        }
    }
    let mut unclaimed: Vec<_> = old.entity_index.sprites().to_vec();
    for sprite in std::mem::take(&mut writes.spawned) {
        let same = old.entity(sprite.id).and_then(|entity| world.get_entity(entity).ok()).filter(|entity| {
            // A snapshot of the flat host, or one that was stored, knows no lives.
            sprite.life.map_or(entity.get() == Some(&sprite.components.0), |it| it == old.entity_index.life(sprite.id))
        });
        match same {
            Some(entity) => {
                unclaimed[sprite.id.index()] = None;
                list_differences(entity, sprite, writes);
            }
            None => writes.spawned.push(sprite),
        }
    }
    writes.removed.extend(unclaimed.into_iter().flatten().filter_map(|entity| Some((old.sprite_id(entity)?, entity))));
}

fn list_differences(entity: EntityRef, sprite: PendingSprite, writes: &mut PendingWrites) {
    fn list<C: Component + PartialEq>(entity: EntityRef, wanted: C, writes: &mut Vec<(Entity, C)>) {
        if entity.get() != Some(&wanted) {
            writes.push((entity.id(), wanted));
        }
    }
    let (kind, position, direction, mind) = sprite.components;
    list(entity, kind, &mut writes.kinds);
    list(entity, position, &mut writes.placed);
    list(entity, direction, &mut writes.turned);
    list(entity, mind, &mut writes.minds);
    if !sprite.fields.0.is_empty() {
        list(entity, sprite.fields, &mut writes.fields);
    }
}
