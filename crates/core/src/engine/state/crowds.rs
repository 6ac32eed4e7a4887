//! Shortcuts through tiles with many sprites, without which a pile would take quadratic time.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::{cells::Cell, grid::Grid};
use crate::{KindSet, SpriteId, engine::ReadSprites, index::Index};

/// More sprites on a tile than this are a crowd.
pub(crate) const FEW: usize = 16;

/// What this round has learned of its crowds.
#[derive(Clone, Default)]
pub(crate) struct CrowdCache {
    /// For each crowded cell that was asked about, its part of `oldest`.
    ranges: HashMap<Cell, (Index, Index)>,
    oldest: Vec<SpriteId>,
    /// The last four are enough: the movers of one tile come in a row, and head for at most four tiles.
    selections: [Option<CrowdSelection>; 4],
}

/// The sprites of some kinds among the crowd that stands on a cell or moves to it, if they are few.
#[derive(Clone, Copy)]
struct CrowdSelection {
    cell: Cell,
    kinds: KindSet,
    sprites: [Option<SpriteId>; 8],
}

impl CrowdCache {
    /// How many sprites to keep of each kind and direction. A sense skips the sprite that looks and the one that it
    /// holds, so it may need the third oldest.
    const OLDEST: usize = 3;

    #[inline]
    pub fn clear(&mut self) {
        if !self.oldest.is_empty() {
            self.ranges.clear();
            self.oldest.clear();
        }
        self.selections = [None; 4];
    }

    /// If a cell has a crowd, its oldest few sprites of each kind and direction, in board order.
    #[inline]
    pub fn oldest(&mut self, grid: &Grid, host: &impl ReadSprites, cell: Cell) -> Option<&[SpriteId]> {
        grid.occupants(cell).nth(FEW)?;
        let (start, end) = *self.ranges.entry(cell).or_insert_with(|| {
            let mut groups = [[None; Self::OLDEST]; KindSet::ROOM * 5];
            for id in grid.occupants(cell) {
                let mut next = Some(id);
                for kept in &mut groups[grid[id].kind.index() * 5 + host.direction(id) as usize] {
                    if kept.zip(next).is_none_or(|(kept, next): (SpriteId, _)| grid[next].serial < grid[kept].serial) {
                        core::mem::swap(kept, &mut next);
                    }
                }
            }
            let start = self.oldest.len() as Index;
            self.oldest.extend(groups.into_iter().flatten().flatten());
            (start, self.oldest.len() as Index)
        });
        Some(&self.oldest[start as usize..end as usize])
    }

    /// What [`Self::remember`] was told of a cell and kinds.
    pub fn selected(&self, cell: Cell, kinds: KindSet) -> Option<impl Iterator<Item = SpriteId> + use<>> {
        let selection = self.selections.iter().flatten().find(|it| (it.cell, it.kinds) == (cell, kinds))?;
        Some(selection.sprites.into_iter().flatten())
    }

    pub fn remember(&mut self, cell: Cell, kinds: KindSet, selected: &[SpriteId]) {
        let sprites: [_; 8] = core::array::from_fn(|nth| selected.get(nth).copied());
        if selected.len() <= sprites.len() {
            self.selections.rotate_right(1);
            self.selections[0] = Some(CrowdSelection { cell, kinds, sprites });
        }
    }
}
