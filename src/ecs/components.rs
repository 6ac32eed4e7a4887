//! The components of tiles and sprites that `tilecode-core` does not have.

use bevy::prelude::*;
use smallvec::SmallVec;
use tilecode_core::{FieldId, Position, SpriteId};

/// The board that a tile or a sprite is on.
///
/// To add a sprite, spawn this with a `Kind` and a `Position`. The plugin adds the rest, once the board has a level. No
/// replay has such a sprite: for one that does, use [`Act`](crate::Act).
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn count_things(board: Single<Entity, With<Board>>, things: Query<&OnBoard>) {
///     info!("{} tiles and sprites", things.iter().filter(|on| on.0 == *board).count());
/// }
#[doc = in_rig!(runs(count_things))]
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[component(immutable)]
#[reflect(Component, Debug, PartialEq, no_auto_register)]
pub struct OnBoard(pub Entity);

/// A sprite's own counters, in a game that has fields. Only commands change them.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{Fields, prelude::*};
///
/// fn report_lives(board: Single<&BoardState>, sprites: Query<(&Name, &Fields)>) {
///     let lives = board.game().field("lives").unwrap();
///     sprites.iter().for_each(|(name, fields)| info!("{name} has {}", fields.get(lives)));
/// }
#[doc = in_rig!(runs(report_lives))]
/// ```
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Debug, PartialEq, no_auto_register)]
pub struct Fields(pub(super) SmallVec<[i32; 4]>);

impl Fields {
    /// The value of a field, or 0 if the game has no such field.
    pub fn get(&self, field: FieldId) -> i32 {
        self.0.get(field.index()).copied().unwrap_or(0)
    }
}

/// Marks an entity that is in a board's index, and says as what. The app cannot change it, so a hook can still find the
/// entry after the app has replaced the entity's `OnBoard` or `Position`.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
#[component(immutable, clone_behavior = Ignore)]
pub(crate) struct Member {
    pub board: Entity,
    pub indexed_as: IndexedAs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IndexedAs {
    Tile(Position),
    Sprite(SpriteId),
}
