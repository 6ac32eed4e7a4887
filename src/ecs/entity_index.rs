//! Which entity stands for each tile and sprite of a board.

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use tilecode_core::{Position, SpriteId};

/// One count serves all worlds, since a snapshot may be restored in any.
static NEXT_LIFE: AtomicU64 = AtomicU64::new(0);

/// The engine knows a tile by its position and a sprite by its id. This finds their entities, and a sprite's id again.
#[derive(Default)]
pub(super) struct EntityIndex {
    /// In board order.
    pub tiles: Vec<Entity>,
    pub height: u16,
    sprites: Vec<Option<Entity>>,
    /// By id, a number that tells a sprite from the others that have had its id. Unlike its entity, it outlasts the
    /// sprite's being destroyed and brought back by an undo.
    lives: Vec<u64>,
    ids: EntityHashMap<SpriteId>,
}

impl EntityIndex {
    /// The place of a tile in `tiles`, if it is on the map.
    #[inline]
    pub fn tile_index(&self, at: Position) -> Option<usize> {
        let index = usize::from(at.x) * usize::from(self.height) + usize::from(at.y);
        (at.y < self.height && index < self.tiles.len()).then_some(index)
    }

    #[inline]
    pub fn tile(&self, at: Position) -> Option<Entity> {
        self.tile_index(at).map(|index| self.tiles[index])
    }

    #[inline]
    pub fn sprite(&self, id: SpriteId) -> Option<Entity> {
        self.sprites.get(id.index()).copied().flatten()
    }

    pub fn sprite_id(&self, entity: Entity) -> Option<SpriteId> {
        self.ids.get(&entity).copied()
    }

    /// The entity of each id.
    pub fn sprites(&self) -> &[Option<Entity>] {
        &self.sprites
    }

    pub fn life(&self, id: SpriteId) -> u64 {
        self.lives.get(id.index()).copied().unwrap_or_default()
    }

    /// A sprite with no `life` gets a new one.
    pub fn register(&mut self, id: SpriteId, entity: Entity, life: Option<u64>) {
        if self.sprites.len() <= id.index() {
            self.sprites.resize(id.index() + 1, None);
            self.lives.resize(id.index() + 1, 0);
        }
        self.lives[id.index()] = life.unwrap_or_else(|| NEXT_LIFE.fetch_add(1, Ordering::Relaxed));
        self.sprites[id.index()] = Some(entity);
        self.ids.insert(entity, id);
    }

    /// Forgets a sprite's entity. If its id has gone to another entity in the meantime, that one stays.
    pub fn unregister(&mut self, id: SpriteId, entity: Entity) {
        self.sprites[id.index()].take_if(|known| *known == entity);
        self.ids.remove(&entity);
    }

    /// Empties the index, and returns all the entities that it had.
    pub fn take_all(&mut self) -> impl Iterator<Item = Entity> + use<> {
        let Self { tiles, sprites, .. } = std::mem::take(self);
        sprites.into_iter().flatten().chain(tiles)
    }
}
