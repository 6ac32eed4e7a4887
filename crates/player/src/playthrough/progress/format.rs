//! The stored form of progress. The desktop keeps it as RON; the handheld and the web page keep it as bytes.

use alloc::{collections::BTreeSet, string::String, vec::Vec};

use serde::{Deserialize, Serialize};
use tilecode_core::{Carried, Chance, Game, LevelId, Setup};

use super::{AppsPart, Rounds, checksums::map_checksum};

/// Why saved progress cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProgressError {
    /// It was saved by a later release, and should be left as it is.
    #[error("it was saved as version {0}, but only versions up to {max} can be read", max = Progress::VERSION)]
    Newer(u32),
    /// It is cut short, or holds a value that means nothing.
    #[error("it is damaged")]
    Damaged,
}

/// What is saved of play. As bytes it is in the `postcard` format, so the order of its fields is part of its version.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Progress {
    pub(super) version: u32,
    pub(super) won: Vec<Win>,
    pub(super) run: Option<SavedRun>,
    /// From version 2 on: the remembered levels that were handed on to the run, each after its number from 1.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) rooms: Vec<(u16, Vec<u8>)>,
    /// From version 2 on, and never as bytes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) app: Option<AppsPart>,
}

/// A level that was won.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Win {
    /// The level's number, from 1.
    pub level: u16,
    /// A checksum of its map, by which it is found again if the levels change their order.
    pub map: u32,
    /// The fewest moves of any win.
    pub moves: u32,
}

/// The run with which play goes on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SavedRun {
    /// A checksum of the packed game. In any other game the inputs mean nothing.
    pub(super) game: u32,
    pub(super) level: u16,
    pub(super) map: u32,
    pub(super) seed: u64,
    /// Whether chance takes the options in turn.
    pub(super) cycle: bool,
    /// The score and the counters that the level before handed on.
    pub(super) carried: Option<(i32, Vec<i32>)>,
    pub(super) inputs: String,
}

impl SavedRun {
    pub fn level(&self) -> LevelId {
        LevelId(self.level.saturating_sub(1))
    }

    /// Its setup, with the limits of this one, and its rounds.
    pub fn unfold(&self, mut setup: Setup, rooms: &[(u16, Vec<u8>)]) -> (Setup, Rounds) {
        (setup.level, setup.seed) = (self.level(), self.seed);
        setup.chance = if self.cycle { Chance::Cycle } else { Chance::Random };
        setup.carried = self.carried.clone().map(|(score, counters)| Carried::new(score, counters));
        if let Some(carried) = &mut setup.carried {
            rooms.iter().for_each(|(number, bytes)| carried.rooms.insert(LevelId(number - 1), bytes.clone()));
        }
        (setup, Rounds::of(&self.inputs))
    }
}

impl Default for Progress {
    fn default() -> Self {
        Self { version: 1, won: Vec::new(), run: None, rooms: Vec::new(), app: None }
    }
}

impl Progress {
    /// The newest version. Progress is written with the first that can hold it.
    pub const VERSION: u32 = 2;

    /// Refuses a version that cannot be read. Call it before reading the rest, whose form depends on the version.
    pub fn check_version(version: u32) -> Result<(), ProgressError> {
        match version {
            0 => Err(ProgressError::Damaged),
            1..=Self::VERSION => Ok(()),
            _ => Err(ProgressError::Newer(version)),
        }
    }

    /// Refuses values that no save has. Call it on what serde has read.
    pub fn checked(self) -> Result<Self, ProgressError> {
        Self::check_version(self.version)?;
        let is_sound = self.won.iter().all(|win| win.level > 0)
            && self.rooms.iter().all(|room| room.0 > 0 && self.version > 1)
            && self.run.as_ref().is_none_or(|run| run.level > 0 && Rounds::is_sound(&run.inputs));
        if is_sound { Ok(self) } else { Err(ProgressError::Damaged) }
    }

    /// Reads what [`Self::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ProgressError> {
        Self::check_version(postcard::from_bytes(bytes).map_err(|_| ProgressError::Damaged)?)?;
        let ((version, won, run), rest) = postcard::take_from_bytes(bytes).map_err(|_| ProgressError::Damaged)?;
        // The rooms are left out if there are none.
        match if rest.is_empty() || version == 1 { Ok((Vec::new(), rest)) } else { postcard::take_from_bytes(rest) } {
            Ok((rooms, [])) => Self { version, won, run, rooms, app: None }.checked(),
            _ => Err(ProgressError::Damaged),
        }
    }

    /// Whether it tells of a level that this game has, so that it may be from an earlier edition of the game.
    pub fn knows_a_level_of(&self, game: &Game) -> bool {
        let known: BTreeSet<u32> =
            self.won.iter().map(|win| win.map).chain(self.run.iter().map(|run| run.map)).collect();
        game.levels.iter().any(|level| known.contains(&map_checksum(level)))
    }

    /// Takes over the wins that another copy of the game has saved meanwhile, so that saving this one loses none.
    pub fn keep_wins_of(&mut self, other: &Self) {
        for &win in &other.won {
            match self.won.binary_search_by_key(&win.level, |own| own.level).map(|place| &mut self.won[place]) {
                Ok(own) if own.map == win.map => own.moves = own.moves.min(win.moves),
                Ok(_) => {}
                Err(place) => self.won.insert(place, win),
            }
        }
    }

    /// Its bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(self).unwrap_or_default()
    }

    /// How many letters its run's buttons may have, if it is to take at most this many bytes.
    pub(super) fn room_for_inputs(&self, most_bytes: usize) -> usize {
        /// The most that the number of those letters can add.
        const LENGTH_BYTES: usize = 4;
        let size = postcard::experimental::serialized_size(self).unwrap_or(usize::MAX);
        most_bytes.saturating_sub(size).saturating_sub(LENGTH_BYTES)
    }
}
