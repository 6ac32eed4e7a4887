//! Cells, and sets of them as bits in board order.

use alloc::vec::Vec;

use crate::index::Index;

/// The number of a tile, or of a place in the empty border around the map.
///
/// Cells are numbered column by column, so comparing two of them compares their tiles in board order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell(pub Index);

/// A cell that is off every map: the border's top left corner.
pub(crate) const NOWHERE: Cell = Cell(0);

impl Cell {
    #[inline(always)]
    pub fn new(index: usize) -> Self {
        Self(index as Index)
    }

    /// The cell for which a bit of a word of a [`CellSet`] stands.
    #[inline(always)]
    pub fn in_word(word: usize, bit: usize) -> Self {
        Self::new(word * BITS + bit)
    }

    /// Its place in a list that has an entry for each cell.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The index of its word in a [`CellSet`], and its bit in that word.
    #[inline(always)]
    pub fn word_and_bit(self) -> (usize, usize) {
        (self.index() / BITS, 1 << (self.index() % BITS))
    }

    /// The next cell in board order.
    #[inline(always)]
    pub fn following(self) -> Self {
        Self(self.0 + 1)
    }
}

pub(crate) const BITS: usize = usize::BITS as usize;

/// The places of the bits that are set in a word, lowest first.
#[inline]
pub(crate) fn set_bits(mut word: usize) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(lowest)
    })
}

/// The cells whose bits are set in the word at this index of a [`CellSet`].
#[inline]
pub(crate) fn cells_in_word(index: usize, bits: usize) -> impl Iterator<Item = Cell> {
    set_bits(bits).map(move |bit| Cell::in_word(index, bit))
}

/// A set of cells, with a bit for each.
///
/// The summary has a bit for each word, which is set if the word is not zero. So a set with few cells on a large map is
/// quick to walk and to clear.
#[derive(Clone, Default)]
pub(crate) struct CellSet {
    words: Vec<usize>,
    summary: Vec<usize>,
    /// The summary is empty outside `low..high`.
    low: usize,
    high: usize,
}

impl CellSet {
    /// Makes it an empty set of this many cells.
    pub fn reset(&mut self, cells: usize) {
        refill(&mut self.words, cells.div_ceil(BITS), 0);
        refill(&mut self.summary, cells.div_ceil(BITS * BITS), 0);
        (self.low, self.high) = (usize::MAX, 0);
    }

    #[inline]
    pub fn contains(&self, cell: Cell) -> bool {
        let (index, bit) = cell.word_and_bit();
        self.words[index] & bit != 0
    }

    #[inline]
    pub fn insert(&mut self, cell: Cell) {
        let (index, bit) = cell.word_and_bit();
        self.insert_word(index, bit);
    }

    /// Adds the cells of a word that is not zero.
    #[inline]
    pub fn insert_word(&mut self, index: usize, bits: usize) {
        let word = &mut self.words[index];
        if *word == 0 {
            core::hint::cold_path();
            self.summary[index / BITS] |= 1 << (index % BITS);
            self.low = self.low.min(index / BITS);
            self.high = self.high.max(index / BITS + 1);
        }
        *word |= bits;
    }

    #[inline]
    pub fn remove(&mut self, cell: Cell) {
        let (index, bit) = cell.word_and_bit();
        self.words[index] &= !bit;
        if self.words[index] == 0 {
            self.summary[index / BITS] &= !(1 << (index % BITS));
        }
    }

    #[inline]
    pub fn word(&self, index: usize) -> usize {
        self.words[index]
    }

    /// As [`Self::word`], but an index past either end gives no cells.
    #[inline]
    pub fn word_or_none(&self, index: usize) -> usize {
        self.words.get(index).copied().unwrap_or(0)
    }

    /// The first word in use from this one on.
    #[inline]
    pub fn next_word(&self, from: usize) -> Option<usize> {
        let from = from.max(self.low.saturating_mul(BITS));
        let mut unseen = usize::MAX << (from % BITS);
        (from / BITS..self.high).find_map(|at| {
            let used = self.summary[at] & core::mem::replace(&mut unseen, usize::MAX);
            (used != 0).then(|| at * BITS + used.trailing_zeros() as usize)
        })
    }

    /// The first cell from this one on.
    #[inline]
    pub fn next(&self, from: Cell) -> Option<Cell> {
        let from = from.index();
        let rest = self.words.get(from / BITS)? >> (from % BITS);
        if rest != 0 {
            return Some(Cell::new(from + rest.trailing_zeros() as usize));
        }
        self.next_word(from / BITS + 1).map(|index| Cell::in_word(index, self.words[index].trailing_zeros() as usize))
    }

    /// The first cell in `from..=last`, for a range too short for the summary to help.
    #[inline]
    pub fn next_up_to(&self, from: Cell, last: Cell) -> Option<Cell> {
        let mut from = from.index();
        while from <= last.index() {
            match self.words[from / BITS] >> (from % BITS) {
                0 => from = (from / BITS + 1) * BITS,
                rest => return Some(Cell::new(from + rest.trailing_zeros() as usize)).filter(|&cell| cell <= last),
            }
        }
        None
    }

    /// The index and the bits of each word in use.
    #[inline]
    pub fn words(&self) -> impl Iterator<Item = (usize, usize)> {
        let indices = (self.low..self.high).flat_map(|at| set_bits(self.summary[at]).map(move |bit| at * BITS + bit));
        indices.map(|index| (index, self.words[index]))
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Cell> {
        self.words().flat_map(|(index, word)| cells_in_word(index, word))
    }

    #[inline]
    pub fn add(&mut self, other: &Self) {
        other.words().for_each(|(index, word)| self.insert_word(index, word));
    }

    #[inline]
    pub fn clear(&mut self) {
        for at in self.low..self.high {
            set_bits(core::mem::take(&mut self.summary[at])).for_each(|bit| self.words[at * BITS + bit] = 0);
        }
        (self.low, self.high) = (usize::MAX, 0);
    }
}

/// Makes it a list of `len` copies of a value. To grow, it frees its old block first and then takes just what it needs.
pub(crate) fn refill<T: Clone>(list: &mut Vec<T>, len: usize, value: T) {
    if list.capacity() < len {
        *list = Vec::new();
        list.reserve_exact(len);
    }
    list.clear();
    list.resize(len, value);
}
