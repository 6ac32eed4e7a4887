//! The changes to entities that the last step of a round has asked for.
//!
//! `Kind`, `Position` and `Direction` are immutable components, so only a `&mut World` can replace them, and the step
//! has none. It lists its changes here, one list for each bundle, and `commit` then makes them in batches.

use bevy::prelude::*;
use smallvec::SmallVec;
use tilecode_core::{
    BackgroundId, Direction, Kind, Mind, Position, SpriteId,
    engine::{LevelSink, NewSprite, Smash},
};

use super::Fields;

#[derive(Default)]
pub(super) struct PendingWrites {
    /// The tiles of a new level, if one starts. They replace all the tiles and sprites that there were.
    pub new_map: Option<Vec<(Position, BackgroundId)>>,
    pub spawned: Vec<PendingSprite>,
    /// The entity is kept beside the id because the engine has already freed the id: before this list is worked off, a
    /// sprite that an app's observer spawns may have been given it.
    pub removed: Vec<(SpriteId, Entity)>,
    pub placed: Vec<(Entity, Position)>,
    pub turned: Vec<(Entity, Direction)>,
    pub placed_and_turned: Vec<(Entity, (Position, Direction))>,
    pub kinds: Vec<(Entity, Kind)>,
    pub painted: Vec<(Entity, Kind)>,
    pub minds: Vec<(Entity, Mind)>,
    pub fields: Vec<(Entity, Fields)>,
    pub smashes: Vec<Smash>,
}

pub(super) struct PendingSprite {
    pub id: SpriteId,
    pub components: (Kind, Position, Direction, Mind),
    pub fields: Fields,
    /// The life that it takes up again, if an undo brings it back.
    pub life: Option<u64>,
}

impl PendingWrites {
    /// A crowd can smash millions of times in a round, and each would be a message.
    const MOST_SMASHES: usize = 1 << 22;

    #[inline]
    pub fn note_smash(&mut self, smash: Smash) {
        if self.smashes.len() < Self::MOST_SMASHES {
            self.smashes.push(smash);
        }
    }
}

impl LevelSink for PendingWrites {
    fn replace_map(&mut self, tiles: impl Iterator<Item = (Position, BackgroundId)>) {
        *self = Self { new_map: Some(tiles.collect()), smashes: std::mem::take(&mut self.smashes), ..default() };
    }

    fn spawn(&mut self, id: SpriteId, NewSprite { kind, position, direction, mind, fields }: NewSprite<'_>) {
        let fields = Fields(SmallVec::from_slice(fields));
        self.spawned.push(PendingSprite {
            id,
            components: (kind.into(), position, direction, mind),
            fields,
            life: None,
        });
    }
}
