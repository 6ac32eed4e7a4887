//! Tables of a whole board, with which a sense's cost does not grow with how far it looks.
//!
//! A table costs a look at every tile, so one is made only when the round's searches have already cost as much.

use alloc::{vec, vec::Vec};

use super::{Cell, Grid, NOWHERE};
use crate::{KindSet, Position, SpriteKindId};

/// On a smaller board, and so on any handheld, nothing is far enough to repay a table's memory.
const LEAST_CELLS: usize = 8_192;
/// The most tables of each sort in a round.
const MOST: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct Surveys {
    /// The work of the searches since the last table was made.
    pub spent: usize,
    /// For a kind, the nearest cell that has it from each tile. Of equals, it is the first in board order.
    nearest: Vec<(SpriteKindId, Vec<Cell>)>,
    blockers: Vec<(KindSet, BlockerCounts)>,
}

impl Surveys {
    #[inline]
    pub fn clear(&mut self) {
        self.spent = 0;
        self.nearest.clear();
        self.blockers.clear();
    }

    /// Makes a table that a sense lacks, if that has come to be worth it.
    pub fn make_for(&mut self, grid: &Grid, kinds: KindSet, blockers: KindSet) {
        if grid.cell_count() < LEAST_CELLS || self.spent < grid.cell_count() {
            return;
        }
        self.spent = 0;
        let is_lacking = |&kind: &SpriteKindId| grid.counts[kind.index()] > 0 && self.nearest(kind).is_none();
        if !blockers.is_empty() && self.blockers(blockers).is_none() && self.blockers.len() < MOST {
            self.blockers.push((blockers, BlockerCounts::of(grid, blockers)));
        } else if let Some(kind) = kinds.sprites().find(is_lacking).filter(|_| self.nearest.len() < MOST) {
            self.nearest.push((kind, nearest_cells(grid, kind)));
        }
    }

    pub fn nearest(&self, kind: SpriteKindId) -> Option<&[Cell]> {
        self.nearest.iter().find(|table| table.0 == kind).map(|table| &table.1[..])
    }

    pub fn blockers(&self, kinds: KindSet) -> Option<&BlockerCounts> {
        self.blockers.iter().find(|table| table.0 == kinds).map(|table| &table.1)
    }
}

/// Two sweeps are enough, as a shortest way can take all its steps right and down before those left and up.
fn nearest_cells(grid: &Grid, kind: SpriteKindId) -> Vec<Cell> {
    let mut nearest = vec![(u32::MAX, NOWHERE); grid.cell_count()];
    grid.cells_of(kind).iter().flat_map(|cells| cells.iter()).for_each(|cell| nearest[cell.index()] = (0, cell));
    let (stride, count) = (grid.stride(), nearest.len());
    let on_map = (stride..count - stride).filter(|at| (1..=usize::from(grid.height)).contains(&(at % stride)));
    let forward = on_map.clone().map(|at| (at, [at - 1, at - stride]));
    for (at, neighbors) in forward.chain(on_map.rev().map(|at| (at, [at + 1, at + stride]))) {
        for (distance, cell) in neighbors.map(|neighbor| nearest[neighbor]) {
            nearest[at] = nearest[at].min((distance.saturating_add(1), cell));
        }
    }
    nearest.into_iter().map(|(_, cell)| cell).collect()
}

/// For each cell, how many tiles that block the sight are neither right of it nor below it.
#[derive(Clone)]
pub(crate) struct BlockerCounts {
    counts: Vec<u32>,
    stride: usize,
}

impl BlockerCounts {
    fn of(grid: &Grid, blockers: KindSet) -> Self {
        let (mut counts, stride, mut in_column) = (vec![0; grid.cell_count()], grid.stride(), 0);
        for cell in grid.cells().skip(stride) {
            let at = cell.index();
            in_column = if at % stride == 0 { 0 } else { in_column + u32::from(grid.kinds(cell).meets(blockers)) };
            counts[at] = counts[at - stride] + in_column;
        }
        Self { counts, stride }
    }

    /// Whether nothing blocks in the rectangle that has these two tiles as opposite corners.
    pub fn is_clear(&self, first: Position, second: Position) -> bool {
        let before = |x: u16, y: u16| self.counts[usize::from(x) * self.stride + usize::from(y)];
        let (left, right) = (first.x.min(second.x), first.x.max(second.x) + 1);
        let (top, bottom) = (first.y.min(second.y), first.y.max(second.y) + 1);
        before(right, bottom) + before(left, top) == before(left, bottom) + before(right, top)
    }
}
