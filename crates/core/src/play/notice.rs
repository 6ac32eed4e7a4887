//! What happened in a round.

use crate::{BackgroundId, Direction, LevelId, Position, SoundId, SpriteId, SpriteKindId};

/// Something that happened in a round, for a host to show or play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// A new sprite joined.
    Spawned {
        /// The sprite.
        sprite: SpriteId,
        /// Its kind.
        kind: SpriteKindId,
        /// Its tile at the round's end.
        position: Position,
    },
    /// A sprite was destroyed. Leaving the map does not count.
    Destroyed {
        /// The sprite, which is gone.
        sprite: SpriteId,
        /// Its kind.
        kind: SpriteKindId,
        /// Its last tile.
        position: Position,
        /// The way it moved there in this round.
        direction: Direction,
    },
    /// A tile got another background.
    Painted {
        /// The tile.
        position: Position,
        /// Its new background.
        background: BackgroundId,
    },
    /// A sound is to be played once.
    Sound(SoundId),
    /// A command started this level, with all new sprites.
    LevelStarted(LevelId),
}
