//! The second half of the press and change steps, which tries the rules for tiles.
//!
//! As with sprites, only the tiles that a rule is due for are looked at, so a still board costs nothing.

use crate::{
    Verdict,
    engine::{
        LogCommands, Round,
        compile::{
            CompiledView, RuleStep,
            gate::{self, Gates},
        },
        conditions::RuleContext,
        state::{Cell, DrawPurpose, TileSets},
    },
};

impl<H: LogCommands> Round<'_, H> {
    pub(super) fn press_tiles(&mut self) {
        let (clicked, click) = self.state.clicked;
        if click != 0 {
            self.state.tiles.due.insert(clicked);
        }
        self.try_due_tiles(self.state.buttons, RuleStep::Press, DrawPurpose::Press);
    }

    pub(super) fn change_tiles(&mut self) {
        let TileSets { awake, due, .. } = &mut self.state.tiles;
        due.add(awake);
        let round = self.round_since(self.state.memory.entered);
        let has_timer = self.rules.level_timers.iter().any(|&period| round.is_multiple_of(period));
        let gates = self.state.open_everywhere() & !gate::BUTTONS & if has_timer { !0 } else { !gate::TIMER };
        self.try_due_tiles(gates, RuleStep::Change, DrawPurpose::Change);
    }

    /// Tries the tiles that are due already, and all those whose background has a view behind one of these gates.
    fn try_due_tiles(&mut self, gates: Gates, step: RuleStep, purpose: DrawPurpose) {
        let mut due = core::mem::take(&mut self.state.tiles.due);
        let wanted = self.rules.kinds_behind(gates).only_backgrounds();
        wanted.iter().filter_map(|kind| self.state.grid.cells_with(kind)).for_each(|cells| due.add(cells));
        due.iter().for_each(|cell| {
            if self.state.grid.kinds(cell).meets(self.rules.ruled_tiles) && self.state.running() {
                self.try_tile(cell, step, purpose);
            }
        });
        due.clear();
        self.state.tiles.due = due;
    }

    #[inline]
    fn try_tile(&mut self, cell: Cell, step: RuleStep, purpose: DrawPurpose) {
        let (rules, gates) = (self.rules, self.tile_gates(cell));
        let list = rules.tile_list(step, self.state.grid.background(cell));
        let Some(&last) = list.last() else { return };
        for &at in list {
            let view = &rules.views[usize::from(at)];
            if view.gate & gates == 0 || !self.tiles_fit(view, cell) {
                continue;
            }
            let mut context = RuleContext::of_tile(purpose, view, cell, gates);
            let matches = self.timer_is_due(view, None) && self.conditions_hold(view, &mut context).is_ok();
            if matches && self.fire(at.into(), &mut context) && view.gate & gate::HOLDS_OFF != 0 {
                self.state.tiles.pressed.insert(cell);
            }
        }
        self.state.count_work(list.len(), rules.views[usize::from(last)].source());
    }

    /// The gates that are open for a tile.
    #[inline]
    fn tile_gates(&self, cell: Cell) -> Gates {
        let state = &*self.state;
        let near = if state.tiles.awake.contains(cell) { gate::NEAR_CHANGE } else { 0 };
        let held_off = if state.tiles.pressed.contains(cell) { gate::NEAR_CHANGE | gate::ANY_CHANGE } else { 0 };
        (state.open_everywhere() | state.input_on(cell) | near) & !held_off
    }

    /// As [`Self::try_tile`] tests a view, but with the reason if it fails.
    pub(crate) fn tile_matches(&mut self, view: &CompiledView, cell: Cell) -> Result<RuleContext, Verdict> {
        let gates = self.tile_gates(cell);
        self.background_fits(view, cell)?;
        match gate::verdict(view.gate) {
            Verdict::Asleep if self.state.tiles.pressed.contains(cell) => return Err(Verdict::FiredPress),
            shut if view.gate & gates == 0 || !self.timer_is_due(view, None) => return Err(shut),
            _ => self.first_misfit(view, cell).map_or(Ok(()), Err)?,
        }
        let mut context = RuleContext::of_tile(DrawPurpose::Change, view, cell, gates);
        self.conditions_hold(view, &mut context).map(|()| context)
    }
}
