//! The sprites that take part in a round.

use super::cells::Cell;
use crate::{
    Direction, Mind, SpriteId, SpriteKindId,
    engine::{ActorRef, Ballot, compile::gate::Gates},
    index::{Index, NONE},
};

pub(crate) mod flag {
    /// Spawned in this round.
    pub const UNBORN: u16 = 1;
    /// Destroyed in the last round.
    pub const DYING: u16 = 1 << 1;
    /// Removed by the app in this round.
    pub const GONE: u16 = 1 << 2;
    /// Destroyed in this round.
    pub const DESTROYED: u16 = 1 << 3;
    /// Its move is cancelled.
    pub const STOPPED: u16 = 1 << 4;
    /// It was sent a jump, which beats any move.
    pub const JUMPS: u16 = 1 << 5;
    /// Held at the round's start or since.
    pub const HELD: u16 = 1 << 6;
    /// Its kind has a pace, and this is not its turn.
    pub const OFF_TURN: u16 = 1 << 7;
    /// A press rule fired for it, so its change rules are skipped.
    pub const FIRED_PRESS: u16 = 1 << 8;
    /// It switched pages, so its later rules are skipped.
    pub const SWITCHED: u16 = 1 << 9;
    /// It has made its one grab of the round.
    pub const GRABBED: u16 = 1 << 10;
    /// It began or kept up a speech in this round.
    pub const SPOKE: u16 = 1 << 11;
    /// Its tile or a neighbor changed in the last round.
    pub const NEAR_CHANGE: u16 = 1 << 12;
    /// A move is logged on it.
    pub const VOTED: u16 = 1 << 13;
    /// Its kind has no pace, and the round began with nothing for its mind to do.
    pub const IDLE: u16 = 1 << 14;
    /// The jump that it takes is a slide.
    pub const SLIDES: u16 = 1 << 15;
    /// The host knows nothing of it.
    pub const OFF_BOARD: u16 = UNBORN | DYING | GONE;
    /// It makes no move of its own, and is not in any smash.
    pub const NO_OWN_MOVE: u16 = DYING | GONE | JUMPS | HELD;
}

/// A sprite that is awake in this round, or that a command has touched.
#[derive(Clone, Copy)]
pub(crate) struct Actor {
    pub id: SpriteId,
    /// Its cell at the round's start.
    pub cell: Cell,
    /// The cell to which its winning move leads, even if it is stopped since.
    pub to: Cell,
    /// The next actor that moves to the same cell.
    pub next_arrival: Index,
    /// Its place among the drafts, or [`NONE`] until a command changes it.
    pub draft: Index,
    pub flags: u16,
    /// The gates that are open for it.
    pub gates: Gates,
    pub kind: SpriteKindId,
    /// Its direction at the round's start.
    pub direction: Direction,
    /// The move that won the vote, even if it is stopped since.
    pub won: Direction,
    /// The move that it makes: `won`, or `Resting` once it is stopped or held.
    pub go: Direction,
}

impl Actor {
    #[inline]
    pub fn new(id: SpriteId, cell: Cell, kind: SpriteKindId, direction: Direction) -> Self {
        let (won, go) = (Direction::Resting, Direction::Resting);
        Self { id, cell, to: cell, next_arrival: NONE, draft: NONE, flags: 0, gates: 0, kind, direction, won, go }
    }

    #[inline]
    pub fn reference(&self, index: usize) -> ActorRef {
        ActorRef { id: self.id, index }
    }

    #[inline]
    pub fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    /// Whether a mover that heads for its tile runs into it: it stays there, or comes straight at the mover.
    #[inline]
    pub fn is_in_the_way_of(&self, mover: &Self) -> bool {
        !self.is(flag::NO_OWN_MOVE) & (!self.moves() | self.faces(mover)) & (self.cell != mover.cell)
    }

    /// Whether it moves the opposite way to a mover. Opposite directions differ in their second bit.
    #[inline]
    pub fn faces(&self, mover: &Self) -> bool {
        self.go as u8 == mover.go as u8 ^ 2
    }

    #[inline]
    pub fn slides(&self) -> bool {
        self.flags & (flag::SLIDES | flag::HELD) == flag::SLIDES
    }

    /// Whether it has no move, and could make one.
    #[inline]
    pub fn can_be_pushed(&self) -> bool {
        self.won == Direction::Resting && !self.is(flag::NO_OWN_MOVE | flag::STOPPED)
    }

    #[inline]
    pub fn stop(&mut self) {
        (self.flags, self.go) = (self.flags | flag::STOPPED, Direction::Resting);
    }

    #[inline]
    pub fn moves(&self) -> bool {
        self.go != Direction::Resting
    }
}

/// An actor as commands leave it, kept apart so that the board stays as it was at the round's start.
#[derive(Clone, Copy)]
pub(crate) struct SpriteDraft {
    pub mind: Mind,
    /// The flags of the `once` rules that matched in this round.
    pub matched: u64,
    /// The moves of a sprite that the host does not have yet.
    pub ballot: Ballot,
    pub kind: SpriteKindId,
}

/// A change of which a sprite takes only one in a round.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ProposalKind {
    Jump,
    Become,
    Color,
    Glow,
}

/// One of the changes among which the apply step picks.
#[derive(Clone, Copy)]
pub(crate) struct Proposal {
    pub actor: Index,
    pub change: ProposalKind,
    /// Only the proposals of the lowest rank can win. It is 0 unless the kind lets the earliest rule win.
    pub rank: u16,
    /// A cell, a kind, or a color's index; [`NONE`] for no color.
    pub value: Index,
    /// It is a jump that glides.
    pub slides: bool,
}
