//! What a search comes to.

use std::{fmt, time::Duration};

use tilecode_core::Buttons;

/// What a search found, and what that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Solution {
    /// Whether the level can be won.
    pub answer: Answer,
    /// Whether no fewer rounds win than those of the answer. It is false if [any win](crate::Options::any_win) would do.
    pub is_shortest: bool,
    /// What chance has to do with the answer.
    pub luck: Luck,
    /// The first inputs that it found to halt the game. A level with such inputs is broken, and not merely hard.
    #[cfg_attr(feature = "serde", serde(default))]
    pub halt: Option<FoundHalt>,
    /// How many different states it reached.
    pub states: u64,
    /// The most memory that they took at one time.
    pub bytes: usize,
    /// How long it ran.
    pub elapsed: Duration,
}

/// Whether a level can be won.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Answer {
    /// These inputs win, one for each round. Unless any win was asked for, no fewer do.
    Wins(Vec<Buttons>),
    /// No inputs win: the search was complete.
    Unwinnable,
    /// The search ended before it knew.
    GaveUp(Limit),
}

impl Answer {
    /// The presses and clicks of a win.
    pub fn moves(&self) -> Option<usize> {
        let Self::Wins(inputs) = self else { return None };
        Some(inputs.iter().filter(|buttons| buttons.is_move()).count())
    }
}

/// Inputs with which a game passes one of its limits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct FoundHalt {
    /// One for each round. The last round halts.
    pub inputs: Vec<Buttons>,
    /// A sentence that names the rule and the limit.
    pub cause: String,
}

impl fmt::Display for FoundHalt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.inputs.len() {
            ..=1 => write!(f, "halts in its first round: {}", self.cause),
            round => write!(f, "halts in round {round}: {}", self.cause),
        }
    }
}

/// What chance has to do with an [`Answer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Luck {
    /// Nothing that it rests on drew from the seed, so it holds for every seed.
    Unused,
    /// The level cannot be won however chance goes.
    Any,
    /// It holds for the level's own seed, and may not for another.
    ThisSeed,
    /// The inputs win with the level's own seed, and with so many of the first [`Luck::SEEDS`].
    WinsWith(u32),
}

impl Luck {
    /// How many seeds a win is tried with.
    pub const SEEDS: u32 = 20;

    /// How many seeds a win holds with, if that is not all of them.
    pub fn needed(self) -> Option<u32> {
        if let Self::WinsWith(seeds @ ..Self::SEEDS) = self { Some(seeds) } else { None }
    }
}

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Limit {
    /// It ran for [`Options::time`](crate::Options::time).
    Time,
    /// It needed more than [`Options::memory`](crate::Options::memory).
    Memory,
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    Cancelled,
    /// The inputs that it found did not win when they were played again. A search counts a little less work in a
    /// round than a play does, so a game that is very near [`Limits::work`](tilecode_core::Limits::work) can halt.
    Work,
    /// It ran for [`Options::time_with_chance`](crate::Options::time_with_chance).
    Chance,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Memory => "the memory limit was reached",
            Self::Cancelled => "the search was cancelled",
            Self::Chance => "chance keeps leading to new states, and the time for those ran out",
            Self::Work => "the game's limit on work in a round was reached",
        })
    }
}
