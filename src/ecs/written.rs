//! The sprites as they will be once the pending writes are made. A round that leaves its level never makes those, but
//! needs their outcome for a traveler and for a room that remembers.

use bevy::{ecs::entity::EntityHashMap, platform::collections::HashMap};
use tilecode_core::{Direction, FieldId, Mind, SpriteId, engine::ReadSprites};

use super::{
    Fields,
    entity_index::EntityIndex,
    writes::{PendingSprite, PendingWrites},
};

pub(super) struct Written<'a, R> {
    before: &'a R,
    entity_index: &'a EntityIndex,
    spawned: HashMap<SpriteId, &'a PendingSprite>,
    minds: EntityHashMap<Mind>,
    fields: EntityHashMap<&'a Fields>,
}

impl<'a, R> Written<'a, R> {
    pub fn new(before: &'a R, entity_index: &'a EntityIndex, writes: &'a PendingWrites) -> Self {
        Self {
            before,
            entity_index,
            spawned: writes.spawned.iter().map(|sprite| (sprite.id, sprite)).collect(),
            minds: writes.minds.iter().copied().collect(),
            fields: writes.fields.iter().map(|(sprite, fields)| (*sprite, fields)).collect(),
        }
    }

    fn new_value<T: Copy>(
        &self,
        id: SpriteId,
        spawned: fn(&'a PendingSprite) -> T,
        set: &EntityHashMap<T>,
    ) -> Option<T> {
        self.spawned.get(&id).copied().map(spawned).or_else(|| set.get(&self.entity_index.sprite(id)?).copied())
    }
}

impl<R: ReadSprites> ReadSprites for Written<'_, R> {
    fn direction(&self, id: SpriteId) -> Direction {
        self.spawned.get(&id).map_or_else(|| self.before.direction(id), |it| it.components.2)
    }

    fn mind(&self, id: SpriteId) -> Mind {
        self.new_value(id, |it| it.components.3, &self.minds).unwrap_or_else(|| self.before.mind(id))
    }

    fn field(&self, id: SpriteId, field: FieldId) -> i32 {
        self.new_value(id, |it| &it.fields, &self.fields)
            .map_or_else(|| self.before.field(id, field), |it| it.get(field))
    }
}
