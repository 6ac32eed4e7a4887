//! How a level is started.

use alloc::vec::Vec;
use core::fmt;

use crate::{LevelId, Limits, Rooms, check::Problem};

/// How a game picks among options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Chance {
    /// Each option is equally likely. The same seed gives the same draws on every machine and in every release.
    #[default]
    Random,
    /// For tests: the option at (rounds done) mod (number of options).
    Cycle,
}

impl fmt::Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Random => "random",
            Self::Cycle => "cycle",
        })
    }
}

/// All that a run depends on, apart from the game and the buttons.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Setup {
    /// The level to play.
    pub level: LevelId,
    /// The seed of [`Chance::Random`].
    pub seed: u64,
    /// How to pick among options.
    pub chance: Chance,
    /// How large the game may be and grow.
    pub limits: Limits,
    /// What the level before handed on.
    pub carried: Option<Carried>,
}

impl Setup {
    /// A level on a desktop, with random chance and seed 0.
    pub fn new(level: LevelId) -> Self {
        Self { level, ..Self::default() }
    }
}

/// What one level hands to the next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Carried {
    /// The score.
    pub score: i32,
    /// The global counters in the game's order. Only those marked as kept are used.
    pub counters: Vec<i32>,
    /// The levels that are remembered.
    pub rooms: Rooms,
}

impl Carried {
    /// This score and these counters.
    pub fn new(score: i32, counters: Vec<i32>) -> Self {
        Self { score, counters, rooms: Rooms::default() }
    }
}

/// Why a level cannot be played.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StartError {
    /// The first error that [`check::errors`](crate::check::errors) finds.
    #[error("{0}")]
    Invalid(Problem),
    /// The game has no such level.
    #[error("there is no level {}: the game has {levels}", level.index() + 1)]
    NoSuchLevel {
        /// The level asked for.
        level: LevelId,
        /// How many the game has.
        levels: usize,
    },
    /// The snapshot has a kind that the game lacks.
    #[error("the saved state has a kind that this game lacks")]
    OtherGame,
    /// What is remembered of this level is damaged, or is of another game.
    #[error("what is remembered of level {} does not fit this game", .0.index() + 1)]
    OtherRoom(LevelId),
}
