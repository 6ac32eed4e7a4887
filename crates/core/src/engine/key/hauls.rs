//! Sprites that must be brought somewhere for a win, such as crates to goals, and how far they still have to go.

use alloc::vec::Vec;

use super::{
    needs::{Need, Needs},
    reach::NO_WAY,
};
use crate::{
    Flat, Game, KindSet, SpriteKindId,
    engine::state::{Cell, Grid},
};

/// With more ends or on a larger board, each load is taken to go to its nearest end, though others do too.
const MOST_PAIRED: usize = 32;
const MOST_CELLS: usize = 1 << 14;
/// Stands for the steps of a load that has no way to the end that is left for it.
const FAR: u16 = 40;

/// The *loads* are the sprites of some kinds, and the *ends* are the cells on which one is where it should be.
pub(super) struct Haul {
    pub kinds: KindSet,
    /// For each cell, the steps to the nearest end.
    nearest: Vec<u16>,
    /// Each end, with the steps to it from each cell. It is empty if loads are not paired with ends.
    ends: Vec<(Cell, Vec<u16>)>,
    /// Whether a load leaves the board from an end, and so is not done while it stands on one.
    pub is_sink: bool,
}

/// A load's steps to an end, and the places of the two in their lists. As one number, it is quick to sort.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair(u32);

impl Pair {
    fn new(steps: u16, load: u32, end: u32) -> Self {
        Self(u32::from(steps) << 16 | load << 8 | end)
    }

    fn steps(self) -> u32 {
        u32::from(Some((self.0 >> 16) as u16).filter(|&steps| steps != NO_WAY).unwrap_or(FAR))
    }

    /// A bit for the load, and one in the upper half for the end.
    fn bits(self) -> u64 {
        1 << (self.0 >> 8 & 0xff) | 1 << (MOST_PAIRED as u32 + (self.0 & 0xff))
    }
}

impl Haul {
    /// None if there are no ends. `steps_to` gives the steps from each cell to the nearest of some cells.
    pub fn new(kinds: KindSet, ends: &[Cell], is_sink: bool, steps_to: impl Fn(&[Cell]) -> Vec<u16>) -> Option<Self> {
        let nearest = ends.first().map(|_| steps_to(ends))?;
        let is_paired = !is_sink && ends.len() <= MOST_PAIRED && nearest.len() <= MOST_CELLS;
        let ends = ends.iter().filter(|_| is_paired).map(|&end| (end, steps_to(&[end]))).collect();
        Some(Self { kinds, nearest, ends, is_sink })
    }

    /// What the pictures of the rules that win ask of a kind, with the steps that the rules seem to allow it.
    pub fn from_rules(flat: &Flat<&Game>, needs: &Needs, kind: SpriteKindId) -> Option<Self> {
        let (grid, reach) = (&flat.engine.state.grid, &needs.reach);
        let cells_with =
            |kinds: KindSet| grid.cells().filter(|&cell| grid.kinds(cell).meets(kinds - needs.mobile)).collect();
        let ends_for = |need: &Need| -> Vec<Cell> {
            let view = &flat.engine.rules.views[need.view];
            match (view.center.contains(kind), need.partners.contains(kind)) {
                (true, _) if need.is_never => needs.exits(flat, view, kind),
                // A player's own way to a goal is the guess's walk.
                _ if !need.is_never && needs.players.contains(kind) => Vec::new(),
                (true, _) => cells_with(need.partners),
                (_, true) => cells_with(view.center),
                _ => Vec::new(),
            }
        };
        let mut ends: Vec<Cell> = needs.all.iter().flat_map(ends_for).collect();
        ends.sort_unstable();
        ends.dedup();
        ends.retain(|&end| reach.may_have(end).contains(kind));
        let is_sink = ends.iter().any(|&end| reach.may_leave(grid, kind, end));
        Self::new(KindSet::of(kind), &ends, is_sink, |ends| reach.steps_to(grid, kind, ends))
    }

    /// Whether a load on this cell is still to be moved.
    #[inline]
    pub fn is_due(&self, load: Cell) -> bool {
        self.is_sink || self.nearest[load.index()] != 0
    }

    /// The steps that it takes to bring so many of the loads that are due to ends. None if too few of them have a way.
    pub fn steps(&self, grid: &Grid, loads: &[Cell], wanted: usize, pairs: &mut Vec<Pair>) -> Option<u32> {
        let free = || self.ends.iter().filter(|(end, _)| !grid.kinds(*end).meets(self.kinds));
        let wanted = wanted.min(loads.len());
        let (room, nearest) = (free().count(), loads.iter().map(|load| self.nearest[load.index()]));
        let open = nearest.filter(|&steps| steps != NO_WAY);
        pairs.clear();
        if self.ends.is_empty() || loads.len() > MOST_PAIRED {
            pairs.extend(open.map(|steps| Pair::new(steps, 0, 0)));
            pairs.sort_unstable();
            return Some(pairs.get(..wanted)?.iter().map(|pair| pair.steps()).sum());
        }
        let mut left = Some(wanted.min(room)).filter(|&left| left <= open.count())?;
        for ((_, steps), end) in free().zip(0..) {
            pairs.extend(loads.iter().zip(0..).map(|(load, nth)| Pair::new(steps[load.index()], nth, end)));
        }
        pairs.sort_unstable();
        // The nearest are paired first.
        let (mut paired, mut sum) = (0, 0);
        for pair in pairs {
            if left > 0 && paired & pair.bits() == 0 {
                (paired, left, sum) = (paired | pair.bits(), left - 1, sum + pair.steps());
            }
        }
        Some(sum)
    }
}
