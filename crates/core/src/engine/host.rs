//! What the round needs of whatever holds the sprites.

use crate::{BackgroundId, Command, Direction, FieldId, Kind, Mind, Position, Source, SpriteId, SpriteKindId};

/// Reads sprites as they were at the round's start. It is asked only about sprites on the board.
pub trait Sight {
    /// The way a sprite moved in the last round.
    fn direction(&self, id: SpriteId) -> Direction;
    /// A sprite's mind.
    fn mind(&self, id: SpriteId) -> Mind;
    /// A sprite's field.
    fn field(&self, id: SpriteId, field: FieldId) -> i32;
}

/// Keeps the logs of commands.
pub trait Host: Sight {
    /// Logs a move, through [`Ballot::cast`], and returns what that does.
    fn log_move(&mut self, id: SpriteId, direction: Direction, source: Source, rank: u16) -> bool;
    /// Has `pick` choose among the moves logged on a sprite, and returns the winner. Each move is handed over once.
    fn elect(&mut self, id: SpriteId, pick: impl FnOnce(Ballot) -> Direction) -> Direction;
    /// Hears of a command other than a move that took effect.
    #[inline]
    fn log(&mut self, _target: Target, _command: &Command, _source: Source) {}
    /// Hears of a smash view that fires.
    #[inline]
    fn log_smash(&mut self, _smash: Smash) {}
}

/// Takes a level as it is set up.
pub trait Setting {
    /// Removes everything, and makes these tiles, which come in board order.
    fn lay(&mut self, tiles: impl Iterator<Item = (Position, BackgroundId)>);
    /// Makes a sprite.
    fn make(&mut self, id: SpriteId, birth: Birth<'_>);
}

/// A host that can also change the board, which only the last step of a round does. That step reads nothing that it
/// has written, so the writes may be put off until its end.
pub trait Board: Host + Setting {
    /// Changes a tile's background.
    fn paint(&mut self, at: Position, background: BackgroundId);
    /// Removes a sprite.
    fn remove(&mut self, id: SpriteId);
    /// Gives a sprite another tile, another direction, or both.
    fn place(&mut self, id: SpriteId, position: Option<Position>, direction: Option<Direction>);
    /// Changes a sprite's kind.
    fn set_kind(&mut self, id: SpriteId, kind: SpriteKindId);
    /// Changes a sprite's mind.
    fn set_mind(&mut self, id: SpriteId, mind: Mind);
    /// Changes all of a sprite's fields.
    fn set_fields(&mut self, id: SpriteId, fields: &[i32]);
}

/// What a command is logged on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A sprite.
    Sprite(SpriteId),
    /// A tile.
    Tile(Position),
}

/// A smash view that fires.
#[derive(Clone, Copy, Debug)]
pub struct Smash {
    /// The view.
    pub source: Source,
    /// The moving sprite.
    pub sprite: SpriteId,
    /// Its kind.
    pub kind: SpriteKindId,
    /// The sprite that it runs into; none for a background.
    pub other: Option<SpriteId>,
    /// The kind that it runs into.
    pub hit: Kind,
    /// The tile ahead.
    pub ahead: Position,
}

/// A sprite as it joins the board.
#[derive(Clone, Copy, Debug)]
pub struct Birth<'a> {
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its tile.
    pub position: Position,
    /// Its direction.
    pub direction: Direction,
    /// Its mind.
    pub mind: Mind,
    /// All the game's fields.
    pub fields: &'a [i32],
}

/// The moves logged on a sprite in a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ballot {
    pub(super) votes: [u16; 4],
    rank: u16,
}

impl Default for Ballot {
    #[inline]
    fn default() -> Self {
        Self { votes: [0; 4], rank: u16::MAX }
    }
}

impl Ballot {
    /// Counts a move, unless there is one of a lower rank. Returns false if the count is full.
    #[inline]
    pub fn cast(&mut self, direction: Direction, rank: u16) -> bool {
        if rank < self.rank {
            *self = Self { votes: [0; 4], rank };
        }
        let votes = &mut self.votes[direction as usize & 3];
        let (sum, full) = votes.overflowing_add(u16::from(rank == self.rank));
        *votes = sum;
        !full
    }
}
