//! What happened in a round.

use crate::{BackgroundId, Direction, LevelId, Position, SoundId, SpriteId, SpriteKindId, TextId};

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
    /// A text is to be shown in a box, until the player has read it.
    Message(TextId),
    /// A loss or a restart is to return to the end of this round.
    Checkpoint,
    /// A rule calls to the app or the page.
    Emitted(Emission),
    /// This sprite has traveled to the level that was just started.
    Arrived(SpriteId),
}

/// What an `Emit` tells. It is kept small, since a handheld has room for thousands of notices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Emission {
    name: TextId,
    sprite: SpriteId,
    kind: SpriteKindId,
    has_sprite: bool,
    position: Position,
}

impl Emission {
    const NOWHERE: Position = Position::new(u16::MAX, u16::MAX);

    pub(crate) fn new(name: TextId, sprite: Option<(SpriteId, SpriteKindId)>, position: Option<Position>) -> Self {
        let (has_sprite, (sprite, kind)) = (sprite.is_some(), sprite.unwrap_or((SpriteId(0), SpriteKindId(0))));
        Self { name, sprite, kind, has_sprite, position: position.unwrap_or(Self::NOWHERE) }
    }

    /// The name that the rule gave.
    pub fn name(self) -> TextId {
        self.name
    }

    /// The row's sprite and its kind. It may be gone by the round's end.
    pub fn sprite(self) -> Option<(SpriteId, SpriteKindId)> {
        self.has_sprite.then_some((self.sprite, self.kind))
    }

    /// The row's tile.
    pub fn position(self) -> Option<Position> {
        Some(self.position).filter(|&at| at != Self::NOWHERE)
    }
}
