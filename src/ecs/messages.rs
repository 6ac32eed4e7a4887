//! What an app hears of a round. All are written at the end of [`RoundSet::Apply`](crate::RoundSet::Apply).

use bevy::prelude::*;
use tilecode_core::{BackgroundId, Direction, Kind, LevelId, Outcome, Position, SoundId, Source, SpriteKindId};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Spawned>()
        .add_message::<Destroyed>()
        .add_message::<Smashed>()
        .add_message::<Painted>()
        .add_message::<Scored>()
        .add_message::<Ended>()
        .add_message::<LevelStarted>()
        .add_message::<SoundPlayed>()
        .add_message::<Told>()
        .add_message::<Emitted>();
}

/// A command made a sprite.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spawned {
    /// The board.
    pub board: Entity,
    /// The new sprite.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its tile at the round's end.
    pub position: Position,
}

/// A command destroyed a sprite.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Destroyed {
    /// The board.
    pub board: Entity,
    /// The sprite, which is despawned; [`Entity::PLACEHOLDER`] for one that did not outlast the round of its making.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its last tile.
    pub position: Position,
    /// The way it moved there in this round.
    pub direction: Direction,
}

/// A smash rule fired. Its sprites are named as in [`Destroyed`], and may be despawned by now.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Smashed {
    /// The board.
    pub board: Entity,
    /// The moving sprite.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// The sprite that it ran into; none for a background.
    pub other: Option<Entity>,
    /// The kind that it ran into.
    pub hit: Kind,
    /// The tile ahead of it.
    pub position: Position,
    /// The rule.
    pub source: Source,
}

/// A command gave a tile another background.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Painted {
    /// The board.
    pub board: Entity,
    /// The tile.
    pub position: Position,
    /// Its new background.
    pub background: BackgroundId,
}

/// A round changed the score.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scored {
    /// The board.
    pub board: Entity,
    /// What the round added.
    pub points: i32,
    /// The score now.
    pub score: i32,
}

/// A round won or lost the level, or passed a limit.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ended {
    /// The board.
    pub board: Entity,
    /// How it ended.
    pub outcome: Outcome,
}

/// A level began, with all new tiles and sprites.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LevelStarted {
    /// The board.
    pub board: Entity,
    /// The level.
    pub level: LevelId,
}

/// A command plays a sound once. It is sent with or without the `audio` feature.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SoundPlayed {
    /// The board.
    pub board: Entity,
    /// One of the game's sounds.
    pub sound: SoundId,
}

/// A `Message` command has words for the player. A board that is not bare shows them itself, and waits.
#[derive(Message, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Told {
    /// The board.
    pub board: Entity,
    /// The words, with their values filled in.
    pub text: String,
}

/// An `Emit` command calls to the app.
#[derive(Message, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Emitted {
    /// The board.
    pub board: Entity,
    /// The name that the rule gave.
    pub name: String,
    /// The row's sprite, if it has one. It is named as in [`Destroyed`], and may be despawned by now.
    pub entity: Option<Entity>,
    /// Its kind.
    pub kind: Option<SpriteKindId>,
    /// The row's tile, if it has one.
    pub position: Option<Position>,
}
