//! Which cells lie near a change.

use super::Grid;
use crate::{
    Edge, Place,
    engine::state::cells::{BITS, CellSet},
};

impl Grid {
    /// Adds to `awake` each cell that has a sprite, and that has changed or lies next to a cell that has.
    pub fn near_changes(&self, awake: &mut CellSet) {
        self.widen_changes(|index, bits| match self.occupied.get(index).map_or(0, |word| word & bits) {
            0 => {}
            sprites => awake.insert_word(index, sprites),
        });
    }

    /// As [`Self::near_changes`], whether or not a cell has a sprite. Some may be of the border.
    pub fn tiles_near_changes(&self, awake: &mut CellSet) {
        self.widen_changes(|index, bits| {
            if bits != 0 && index < self.occupied.len() {
                awake.insert_word(index, bits);
            }
        });
    }

    /// Shows `wake` the changed cells and their neighbors, as the index of a word and some of its bits.
    ///
    /// It works on a word of cells at a time. A shift by one bit gives the cells above or below the changed ones, and a
    /// shift by `stride` bits gives those to their left or right.
    #[inline]
    fn widen_changes(&self, mut wake: impl FnMut(usize, usize)) {
        if self.edge == Edge::Wrap {
            for cell in self.changed.iter().filter(|&cell| self.is_at_edge(cell)) {
                let across = Place::ALL.into_iter().map(|place| self.beside(cell, place).word_and_bit());
                across.for_each(|(index, bit)| wake(index, bit));
            }
        }
        let (words, bits) = (self.stride() / BITS, self.stride() % BITS);
        let mut wake_row = |index: usize, column: usize| {
            wake(index, column);
            wake(index.wrapping_add(words), column << bits);
            wake(index.wrapping_add(words + 1), column >> 1 >> (BITS - 1 - bits));
            wake(index.wrapping_sub(words), column >> bits);
            wake(index.wrapping_sub(words + 1), column << 1 << (BITS - 1 - bits));
        };
        for (index, word) in self.changed.words() {
            // The first and the last bit have a neighbor in another word. If that is in use, it wakes that cell itself.
            let [before, after] = [index.wrapping_sub(1), index + 1].map(|beside| self.changed.word_or_none(beside));
            wake_row(index, word | word << 1 | word >> 1 | before >> (BITS - 1) | after << (BITS - 1));
            if before == 0 && word & 1 != 0 {
                wake_row(index.wrapping_sub(1), 1 << (BITS - 1));
            }
            if after == 0 && word >> (BITS - 1) != 0 {
                wake_row(index + 1, 1);
            }
        }
    }
}
