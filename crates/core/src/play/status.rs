//! The state of a game that is not on the board.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

use crate::{Carried, Game, LevelId, Rooms, SoundId, Source, TextId};

/// Whether a game goes on, and if not, why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "bevy", derive(bevy_reflect::Reflect), reflect(no_auto_register))]
#[non_exhaustive]
pub enum Outcome {
    /// It goes on.
    #[default]
    Playing,
    /// The level is won.
    Won,
    /// The level is lost.
    Lost,
    /// It passed a limit: see [`Status::halt`].
    Halted,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Playing => "playing",
            Self::Won => "won",
            Self::Lost => "lost",
            Self::Halted => "halted",
        })
    }
}

/// The state of a game that is not on the board.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// The level being played.
    pub level: LevelId,
    /// The rounds done. Hidden rounds do not count.
    pub rounds: u64,
    /// The score.
    pub score: i32,
    /// Whether the game goes on.
    pub outcome: Outcome,
    /// Why it halted, if it did.
    pub halt: Option<Halt>,
    /// The global counters, in the game's order.
    pub counters: Vec<i32>,
    /// The banner on show.
    pub banner: Option<TextId>,
    /// The sound that loops.
    pub looping: Option<SoundId>,
    /// Whether a hidden round comes next.
    pub again: bool,
    pub(crate) rooms: Rooms,
}

impl Status {
    /// What this level hands to the next.
    pub fn carried(&self) -> Carried {
        Carried { rooms: self.rooms.clone(), ..Carried::new(self.score, self.counters.clone()) }
    }
}

/// What a halted game had too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Excess {
    /// Sprites alive.
    Sprites,
    /// Tokens in the pool.
    Tokens,
    /// Commands of one sort that wait for the end of the round.
    Waiting,
    /// Moves one way for one sprite in a round.
    Moves,
    /// Firings of handlers in a round.
    Firings,
    /// Hidden rounds in a row.
    HiddenRounds,
    /// Work in a round and its hidden rounds.
    Work,
    /// Bytes in which levels are remembered.
    Remembered,
}

/// Why a game halted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Halt {
    /// What there was too much of.
    pub excess: Excess,
    /// The most that there may be.
    pub limit: u32,
    /// What passed the limit.
    pub source: Source,
}

impl Halt {
    /// A sentence that names the rule and the limit.
    pub fn describe(&self, game: &Game) -> String {
        let what = match self.excess {
            Excess::Sprites => "sprites",
            Excess::Tokens => "tokens",
            Excess::Waiting => "commands of one sort in a round",
            Excess::Moves => "moves for one sprite in a round",
            Excess::Firings => "firings of handlers in a round",
            Excess::HiddenRounds => "hidden rounds in a row",
            Excess::Work => "steps of work in a round",
            Excess::Remembered => "bytes of remembered levels",
        };
        format!("{} passed the limit of {} {what}", self.source.describe(game), self.limit)
    }
}
