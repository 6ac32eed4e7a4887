//! What the handheld remembers apart from games.

use alloc::vec::Vec;

use super::SLOTS;

/// A byte for help, and four for each high score.
const BYTES: usize = 1 + 4 * SLOTS;

/// What the handheld remembers apart from games.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Whether a line of text tells what is under the cursor.
    pub help: bool,
    /// The best score of each slot's game.
    pub high_scores: [i32; SLOTS],
}

impl Default for Settings {
    fn default() -> Self {
        Self { help: true, high_scores: [0; SLOTS] }
    }
}

impl Settings {
    pub(super) fn read(bytes: &[u8]) -> Option<Self> {
        let (&help, scores) = bytes.split_first()?;
        let scores: &[[u8; 4]; SLOTS] = scores.as_chunks().0.first_chunk()?;
        Some(Self { help: help != 0, high_scores: scores.map(i32::from_le_bytes) })
    }

    /// Writes over the start of the saved bytes. What later firmware has added after that stays.
    pub(super) fn write(&self, bytes: &mut Vec<u8>) {
        bytes.resize(bytes.len().max(BYTES), 0);
        bytes[0] = u8::from(self.help);
        bytes[1..BYTES].copy_from_slice(self.high_scores.map(i32::to_le_bytes).as_flattened());
    }
}
