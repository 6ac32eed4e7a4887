//! The levels that a game remembers.

use alloc::vec::Vec;

use crate::LevelId;

/// The levels marked `remember` that have been left, each as it was then.
///
/// Each is a few bytes, whose form is promised as a replay's is, so that they can be stored with one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rooms(Vec<(LevelId, Vec<u8>)>);

impl Rooms {
    /// Whether no level is remembered.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each level and its bytes, in the order of the levels.
    pub fn iter(&self) -> impl Iterator<Item = (LevelId, &[u8])> {
        self.0.iter().map(|(level, bytes)| (*level, &bytes[..]))
    }

    /// Remembers a level by the bytes that [`Self::iter`] once gave for it. A level checks them as it starts.
    pub fn insert(&mut self, level: LevelId, bytes: Vec<u8>) {
        match self.place_of(level) {
            Ok(place) => self.0[place].1 = bytes,
            Err(place) => self.0.insert(place, (level, bytes)),
        }
    }

    /// These levels, in any order. Of two entries for one level, either counts.
    pub(crate) fn of(mut rooms: Vec<(LevelId, Vec<u8>)>) -> Self {
        rooms.sort_unstable_by_key(|room| room.0);
        rooms.dedup_by_key(|room| room.0);
        Self(rooms)
    }

    /// The heap that it takes.
    pub(crate) fn bytes(&self) -> usize {
        /// An entry of the list, which doubles as it grows, and the slack of a block.
        const OVERHEAD: usize = 40;
        self.0.iter().map(|(_, bytes)| bytes.len() + OVERHEAD).sum()
    }

    pub(crate) fn take(&mut self, level: LevelId) -> Option<Vec<u8>> {
        self.place_of(level).ok().map(|place| self.0.remove(place).1)
    }

    fn place_of(&self, level: LevelId) -> Result<usize, usize> {
        self.0.binary_search_by_key(&level, |room| room.0)
    }
}
