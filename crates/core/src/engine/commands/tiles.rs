//! Commands that work on tiles: paints and portals.

use crate::{
    BackgroundId, KindSet, Source,
    engine::{
        LogCommands, Round,
        conditions::RuleContext,
        state::{BITS, Cell, flag},
    },
};

impl<H: LogCommands> Round<'_, H> {
    #[inline]
    pub(crate) fn log_paint(&mut self, cell: Cell, background: BackgroundId, source: Source) -> bool {
        let room = self.state.has_room(self.state.paints.len(), source);
        if room {
            self.state.paints.push((cell, background));
        }
        room
    }

    /// Picks a free tile of a background.
    pub(crate) fn portal(&mut self, background: BackgroundId, context: &RuleContext) -> Option<Cell> {
        if !self.state.free_tiles.listed.contains(background) {
            self.list_free_tiles(background);
        }
        let state = &mut *self.state;
        state.memory.work += u64::from((state.grid.cell_count() / BITS / 16).max(1).ilog2());
        let nth = match state.free_tiles.free[background.index()].count {
            0 | 1 => 0,
            count => state.draw(context.site, count),
        };
        state.free_tiles.free[background.index()].nth(nth)
    }

    fn list_free_tiles(&mut self, background: BackgroundId) {
        let state = &mut *self.state;
        let (grid, free_tiles) = (&state.grid, &mut state.free_tiles);
        free_tiles.listed.insert(background);
        free_tiles.free.resize_with(self.game.backgrounds.len(), Default::default);
        let free = grid.cells().filter(|&cell| grid.kinds(cell) == KindSet::of(background));
        free_tiles.free[background.index()].refill(grid.cell_count(), free);
        let spawned = state.off_board.iter().filter(|&&(_, actor)| state.actors[actor as usize].is(flag::UNBORN));
        spawned.for_each(|&(cell, _)| free_tiles.take(cell));
        state.memory.work += (grid.cell_count() / 4) as u64;
    }
}
