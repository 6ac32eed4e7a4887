//! The tiles or pixels that a tool covers.

use alloc::{vec, vec::Vec};

use crate::Position;

/// Some tiles of a map, or pixels of a picture. What lies outside it is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Area {
    /// One.
    Point(Position),
    /// Those on a straight line, with both ends.
    Line(Position, Position),
    /// Those in the rectangle that has these opposite corners.
    Rectangle(Position, Position),
    /// This one, and all like it that can be reached from it in steps left, up, right and down.
    Flood(Position),
    /// Those along the sides of the rectangle that has these opposite corners.
    Outline(Position, Position),
}

impl Area {
    /// Its cells on a grid of this size. `alike` tells which cells a flood from the first spreads to.
    pub(super) fn cells(self, width: u16, height: u16, alike: impl Fn(Position, Position) -> bool) -> Cells {
        let (from, to) = match self {
            Self::Point(at) => (at, at),
            Self::Line(from, to) | Self::Rectangle(from, to) | Self::Outline(from, to) => (from, to),
            Self::Flood(_) => (Position::new(0, 0), Position::new(width, height)),
        };
        let span = |a: u16, b: u16, size: u16| a.min(b).min(size)..a.max(b).saturating_add(1).min(size);
        let mut cells = Cells::new(span(from.x, to.x, width), span(from.y, to.y, height));
        match self {
            Self::Point(_) | Self::Rectangle(..) => cells.bits.fill(u32::MAX),
            Self::Line(..) => line(from, to).for_each(|at| cells.insert(at)),
            Self::Outline(..) => {
                let corners = [from, Position::new(to.x, from.y), to, Position::new(from.x, to.y), from];
                corners.windows(2).flat_map(|side| line(side[0], side[1])).for_each(|at| cells.insert(at));
            }
            Self::Flood(seed) => cells.flood(seed, |at| alike(seed, at)),
        }
        cells
    }
}

fn line(from: Position, to: Position) -> impl Iterator<Item = Position> {
    let steps = i64::from(from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)).max(1));
    (0..=steps).map(move |step| {
        let between =
            |a: u16, b: u16| ((i64::from(a) * (steps - step) + i64::from(b) * step + steps / 2) / steps) as u16;
        Position::new(between(from.x, to.x), between(from.y, to.y))
    })
}

/// A set of cells, as a bit for each cell of a rectangle.
pub(super) struct Cells {
    columns: core::ops::Range<u16>,
    rows: core::ops::Range<u16>,
    bits: Vec<u32>,
}

impl Cells {
    fn new(columns: core::ops::Range<u16>, rows: core::ops::Range<u16>) -> Self {
        Self { bits: vec![0; (columns.len() * rows.len()).div_ceil(32)], columns, rows }
    }

    /// The cells, row by row.
    pub(super) fn iter(&self) -> impl Iterator<Item = Position> {
        let all = self.rows.clone().flat_map(|y| self.columns.clone().map(move |x| Position::new(x, y)));
        all.filter(|&at| self.has(at) == Some(true))
    }

    fn bit(&self, at: Position) -> Option<usize> {
        (self.columns.contains(&at.x) && self.rows.contains(&at.y))
            .then(|| usize::from(at.y - self.rows.start) * self.columns.len() + usize::from(at.x - self.columns.start))
    }

    /// None outside the rectangle.
    fn has(&self, at: Position) -> Option<bool> {
        self.bit(at).map(|bit| self.bits[bit / 32] >> (bit % 32) & 1 == 1)
    }

    fn insert(&mut self, at: Position) {
        if let Some(bit) = self.bit(at) {
            self.bits[bit / 32] |= 1 << (bit % 32);
        }
    }

    /// Fills a stretch of a row at a time, which keeps the stack short.
    fn flood(&mut self, seed: Position, spreads_to: impl Fn(Position) -> bool) {
        let open =
            |cells: &Self, x, y| cells.has(Position::new(x, y)) == Some(false) && spreads_to(Position::new(x, y));
        let mut seeds = vec![seed];
        while let Some(Position { x, y }) = seeds.pop() {
            if !open(self, x, y) {
                continue;
            }
            let left = (0..x).rev().take_while(|&x| open(self, x, y)).last().unwrap_or(x);
            let right = (x..self.columns.end).take_while(|&x| open(self, x, y)).last().unwrap_or(x);
            (left..=right).for_each(|x| self.insert(Position::new(x, y)));
            for y in [y.wrapping_sub(1), y + 1] {
                let starts = (left..=right).filter(|&x| open(self, x, y) && (x == left || !open(self, x - 1, y)));
                seeds.extend(starts.map(|x| Position::new(x, y)));
            }
        }
    }
}
