//! What the round needs of whatever holds the sprites.

use crate::{BackgroundId, Command, Direction, FieldId, Kind, Mind, Position, Source, SpriteId, SpriteKindId};

/// Reads sprites as they were at the round's start. It is asked only about sprites on the board.
pub trait ReadSprites {
    /// The way a sprite moved in the last round.
    fn direction(&self, id: SpriteId) -> Direction;
    /// A sprite's mind.
    fn mind(&self, id: SpriteId) -> Mind;
    /// A sprite's field.
    fn field(&self, id: SpriteId, field: FieldId) -> i32;

    /// Whether the host gives each sprite a [life](Self::life).
    const HAS_LIVES: bool = false;
    /// A number that no other sprite has or will have, unlike its id. A snapshot keeps it for the host.
    fn life(&self, _id: SpriteId) -> u64 {
        0
    }
}

impl<R: ReadSprites> ReadSprites for &R {
    fn direction(&self, id: SpriteId) -> Direction {
        R::direction(self, id)
    }

    fn mind(&self, id: SpriteId) -> Mind {
        R::mind(self, id)
    }

    fn field(&self, id: SpriteId, field: FieldId) -> i32 {
        R::field(self, id, field)
    }
}

/// Keeps the logs of commands.
pub trait LogCommands: ReadSprites {
    /// Logs a move, through [`Ballot::cast`], and returns what that does.
    fn log_move(&mut self, actor: ActorRef, direction: Direction, source: Source, weight: u16) -> bool;
    /// Logs moves of weight 0 that come to these `votes`, through [`Ballot::cast_all`], and returns what that does.
    fn log_moves(&mut self, actor: ActorRef, votes: Votes, moves: impl Iterator<Item = (Direction, Source)>) -> bool;
    /// Has `pick` choose among the moves logged on a sprite, and returns the winner. Each move is handed over once.
    fn pick_winner(&mut self, actor: ActorRef, pick: impl FnOnce(Ballot) -> Direction) -> Direction;
    /// Hears of a command other than a move that took effect.
    #[inline]
    fn log(&mut self, _target: LogTarget, _command: &Command, _source: Source) {}
    /// Hears of a smash view that fires. A host that keeps no logs saves the work of describing it.
    #[inline]
    fn log_smash(&mut self, _describe: impl FnOnce() -> Smash) {}
}

/// Takes a level as it is set up.
pub trait LevelSink {
    /// Removes everything, and makes these tiles, which come in board order.
    fn replace_map(&mut self, tiles: impl Iterator<Item = (Position, BackgroundId)>);
    /// Makes a sprite.
    fn spawn(&mut self, id: SpriteId, sprite: NewSprite<'_>);
}

/// A host that can also change the board, which only the last step of a round does. That step reads what it has
/// written only through [`Self::written`], so the writes may be put off until its end.
pub trait WriteBoard: LogCommands + LevelSink {
    /// Changes a tile's background.
    fn paint(&mut self, at: Position, background: BackgroundId);
    /// Removes a sprite.
    fn remove(&mut self, id: SpriteId);
    /// Sets the direction of a sprite, and its tile if it has moved. `before` is its old direction, so that a host can
    /// skip a write that changes nothing.
    fn place(&mut self, actor: ActorRef, position: Option<Position>, before: Direction, direction: Direction);
    /// Changes a sprite's kind.
    fn set_kind(&mut self, id: SpriteId, kind: SpriteKindId);
    /// Changes a sprite's mind.
    fn set_mind(&mut self, id: SpriteId, mind: Mind);
    /// Changes all of a sprite's fields.
    fn set_fields(&mut self, id: SpriteId, fields: &[i32]);
    /// The sprites as all this round's writes leave them. Only a round that leaves its level asks.
    fn written(&self) -> impl ReadSprites;
}

/// A sprite that takes part in a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ActorRef {
    /// The sprite.
    pub id: SpriteId,
    /// Its index among this round's actors. The steps go through the actors in order, so a host that lists things by
    /// this index reads its memory in order too.
    pub index: usize,
}

/// What a command is logged on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogTarget {
    /// A sprite.
    Sprite(ActorRef),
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
pub struct NewSprite<'a> {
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, packed(2))]
pub struct Ballot {
    pub(crate) votes: Votes,
    weight: u16,
}

/// A count of 16 bits for each of the four moves, with left lowest.
pub type Votes = u64;

/// One vote for a move.
#[inline]
pub(crate) fn vote_for(direction: Direction) -> Votes {
    1 << (16 * (direction as u32 & 3))
}

impl Ballot {
    /// Counts a move, unless there is one of a greater weight. Returns false if the count is full.
    #[inline]
    pub fn cast(&mut self, direction: Direction, weight: u16) -> bool {
        if weight > self.weight {
            *self = Self { votes: 0, weight };
        }
        let room = !self.votes & (vote_for(direction) * 0xffff) != 0;
        if room && weight == self.weight {
            self.votes += vote_for(direction);
        }
        room
    }

    /// Counts a few moves of weight 0, unless a count is nearly full.
    #[inline]
    pub fn cast_all(&mut self, votes: Votes) -> bool {
        let room = self.votes & 0x8000_8000_8000_8000 == 0;
        if room {
            self.votes += votes;
        }
        room
    }
}
