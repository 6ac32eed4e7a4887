//! The tiles that portals can pick in a round.

use alloc::vec::Vec;

use super::cells::{BITS, Cell, CellSet, cells_in_word, refill};
use crate::{KindSet, index::Index};

/// For each background that a portal has asked for in this round, its free tiles.
#[derive(Clone, Default)]
pub(crate) struct FreeTiles {
    pub listed: KindSet,
    pub free: Vec<RankedCells>,
}

impl FreeTiles {
    #[inline]
    pub fn clear(&mut self) {
        self.listed = KindSet::EMPTY;
    }

    /// Notes a spawn on a cell.
    #[inline]
    pub fn take(&mut self, cell: Cell) {
        self.listed.backgrounds().for_each(|background| self.free[background.index()].remove(cell));
    }
}

/// A set of cells in which the nth is found without counting all those before it.
#[derive(Clone, Default)]
pub(crate) struct RankedCells {
    pub count: usize,
    cells: CellSet,
    /// A Fenwick tree of the counts of the words: entry `i` sums as many words before word `i` as its lowest bit says.
    sums: Vec<Index>,
}

fn lowest_bit(index: usize) -> usize {
    1 << index.trailing_zeros()
}

impl RankedCells {
    /// Makes it the set of some of `among` cells.
    pub fn refill(&mut self, among: usize, cells: impl Iterator<Item = Cell>) {
        self.cells.reset(among);
        self.count = cells.map(|cell| self.cells.insert(cell)).count();
        refill(&mut self.sums, among.div_ceil(BITS) + 1, 0);
        for index in 1..self.sums.len() {
            self.sums[index] += self.cells.word(index - 1).count_ones() as Index;
            let sum = self.sums[index];
            self.sums.get_mut(index + lowest_bit(index)).into_iter().for_each(|wider| *wider += sum);
        }
    }

    fn remove(&mut self, cell: Cell) {
        if self.cells.contains(cell) {
            self.cells.remove(cell);
            self.count -= 1;
            let mut index = cell.word_and_bit().0 + 1;
            while let Some(sum) = self.sums.get_mut(index) {
                *sum -= 1;
                index += lowest_bit(index);
            }
        }
    }

    /// The cell that has `nth` cells before it.
    pub fn nth(&self, nth: usize) -> Option<Cell> {
        let (mut word, mut rest) = (0, Some(nth).filter(|&nth| nth < self.count)?);
        for step in (0..=self.sums.len().ilog2()).rev().map(|bit| 1 << bit) {
            if let Some(fewer) = self.sums.get(word + step).and_then(|&sum| rest.checked_sub(sum as usize)) {
                (word, rest) = (word + step, fewer);
            }
        }
        cells_in_word(word, self.cells.word(word)).nth(rest)
    }
}
