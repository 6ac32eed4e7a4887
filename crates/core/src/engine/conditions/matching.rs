//! Whether a view matches: its tiles, page, sense and guard, all read at the round's start.

use super::context::RuleContext;
use crate::{
    Direction, DirectionTest, Event, KindSet, Row, Rule, SpriteId, TileSet, Verdict,
    engine::{
        LogCommands, Round,
        compile::{CompiledView, TileTest, gate},
        state::{Actor, Cell, DrawPurpose, NOWHERE},
    },
};

impl<H: LogCommands> Round<'_, H> {
    #[inline(always)]
    pub(crate) fn tiles_fit(&mut self, view: &CompiledView, center: Cell) -> bool {
        self.rules.tests(view).iter().all(|test| {
            let cell = self.state.grid.beside(center, test.place);
            let kinds = self.state.grid.kinds(cell);
            (kinds.meets(test.include) & kinds.meets(test.also) & !kinds.meets(test.exclude))
                && (test.direction == DirectionTest::Any || self.direction_fits(test, cell))
        })
    }

    fn direction_fits(&mut self, test: &TileTest, cell: Cell) -> bool {
        self.state.grid.kinds(cell).meets(test.include.only_backgrounds())
            || self.first_on(cell, test.include, test.direction).is_some()
    }

    /// The first tile of a view that does not fit, and why.
    pub(crate) fn first_misfit(&mut self, view: &CompiledView, center: Cell) -> Option<Verdict> {
        self.rules.tests(view).iter().find_map(|test| {
            let cell = self.state.grid.beside(center, test.place);
            let kinds = self.state.grid.kinds(cell);
            let failures = [
                (kinds.is_empty(), TileSet::OffMap),
                (!kinds.meets(test.include), TileSet::Include),
                (!self.direction_fits(test, cell), TileSet::Direction),
                (!kinds.meets(test.also), TileSet::Also),
                (kinds.meets(test.exclude), TileSet::Exclude),
            ];
            failures.into_iter().find(|&(fails, _)| fails).map(|(_, set)| Verdict::Tile(test.place, set))
        })
    }

    /// The first sprite in board order on a cell that is of one of these kinds and fits the direction.
    pub(crate) fn first_on(&mut self, cell: Cell, kinds: KindSet, direction: DirectionTest) -> Option<SpriteId> {
        let grid = &self.state.grid;
        if !grid.kinds(cell).only_sprites().meets(kinds) {
            return None;
        }
        let first = grid.first(cell)?;
        if grid.after(first).is_none() {
            return (direction == DirectionTest::Any || direction.fits(self.host.direction(first))).then_some(first);
        }
        let host = &*self.host;
        let fits = |&id: &SpriteId| kinds.contains(grid[id].kind) && direction.fits(host.direction(id));
        match self.state.crowds.oldest(grid, host, cell) {
            Some(oldest) => oldest.iter().copied().find(fits),
            None => grid.occupants(cell).filter(fits).min_by_key(|&id| grid.order(id, host.direction(id))),
        }
    }

    /// Binds the witnesses and `it` of a view whose tiles fit, and tests the rest of its conditions.
    #[inline]
    pub(crate) fn conditions_hold(&mut self, view: &CompiledView, context: &mut RuleContext) -> Result<(), Verdict> {
        let rule = &self.game.rules[usize::from(view.rule)];
        if rule.page.is_some() || rule.sense.is_some() || !view.tests.is_empty() {
            self.sprite_conditions_hold(view, context)?;
        }
        if self.guard_holds(rule, context) { Ok(()) } else { Err(Verdict::Guard) }
    }

    fn sprite_conditions_hold(&mut self, view: &CompiledView, context: &mut RuleContext) -> Result<(), Verdict> {
        let rule = &self.game.rules[usize::from(view.rule)];
        if let Some(wanted) = rule.page {
            let page = context.center().map(|id| self.read().mind(id).page).unwrap_or_default();
            if page != wanted {
                return Err(Verdict::OtherPage(page));
            }
        }
        for test in self.rules.tests(view).iter().filter(|test| !test.include.only_sprites().is_empty()) {
            if let Some(row) = Row::at(test.place) {
                let cell = self.state.grid.beside(context.cell, test.place);
                context.witnesses[row as usize] = self.first_on(cell, test.include, test.direction);
            }
        }
        if let Some(sense) = &rule.sense {
            match self.nearest(view.rule, sense, context) {
                None if sense.not => {}
                Some(it) if !sense.not => context.witnesses[Row::It as usize] = Some(it),
                _ => return Err(Verdict::Sense),
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn guard_holds(&mut self, rule: &Rule, context: &RuleContext) -> bool {
        rule.guard.as_ref().is_none_or(|guard| self.number(guard, context) != 0)
    }

    /// Tests a nested view in the context of its parent.
    pub(crate) fn nested_matches(&mut self, view: &CompiledView, context: &mut RuleContext) -> Result<(), Verdict> {
        context.set_view(view);
        if view.gate & !context.gates != 0 {
            return Err(gate::verdict(view.gate));
        }
        match context.center() {
            Some(id) if !view.center.is_empty() => self.center_fits(view, id)?,
            None if context.is_for_tile => self.background_fits(view, context.cell)?,
            None if !view.center.is_empty() || !view.tests.is_empty() => return Err(Verdict::OtherKind),
            _ => {}
        }
        match self.tiles_fit(view, context.cell) {
            true => self.conditions_hold(view, context),
            false => Err(self.first_misfit(view, context.cell).unwrap_or(Verdict::Parent)),
        }
    }

    pub(crate) fn center_fits(&self, view: &CompiledView, id: SpriteId) -> Result<(), Verdict> {
        if !view.center.contains(self.state.grid[id].kind) {
            Err(Verdict::OtherKind)
        } else if !view.direction.fits(self.read().direction(id)) {
            Err(Verdict::Tile(crate::Place::Center, TileSet::Direction))
        } else {
            Ok(())
        }
    }

    pub(crate) fn background_fits(&self, view: &CompiledView, cell: Cell) -> Result<(), Verdict> {
        let fits = view.center.is_empty() || view.center.contains(self.state.grid.background(cell));
        if fits { Ok(()) } else { Err(Verdict::OtherKind) }
    }

    /// Whether any sprite or tile matches a never view. It looks first where one last did, which is most often enough.
    pub(crate) fn anything_matches(&mut self, view: &CompiledView, hint: usize) -> bool {
        if self.matches_on(view, self.state.last_matches[hint]) {
            return true;
        }
        for kind in view.center.iter() {
            let mut from = NOWHERE;
            while let Some(cell) = self.state.grid.cells_with(kind).and_then(|cells| cells.next(from)) {
                if self.matches_on(view, cell) || !self.state.count_work(1, view.source()) {
                    self.state.last_matches[hint] = cell;
                    return true;
                }
                from = cell.following();
            }
        }
        false
    }

    #[inline]
    fn matches_on(&mut self, view: &CompiledView, cell: Cell) -> bool {
        if !self.state.grid.kinds(cell).meets(view.center) || !self.tiles_fit(view, cell) {
            return false;
        }
        let rule = &self.game.rules[usize::from(view.rule)];
        if view.center.contains(self.state.grid.background(cell)) && rule.page.is_none() {
            let context = &mut RuleContext::of_tile(DrawPurpose::Never, view, cell, 0);
            if rule.sense.is_none() || self.sprite_conditions_hold(view, context).is_ok() {
                return true;
            }
        }
        if rule.page.is_none() && rule.sense.is_none() {
            return self.first_on(cell, view.center, view.direction).is_some();
        }
        let mut next = self.state.grid.first(cell);
        while let Some(id) = next.filter(|_| self.state.count_work(1, view.source())) {
            next = self.state.grid.after(id);
            let actor = Actor::new(id, cell, self.state.grid[id].kind, Direction::Resting);
            let context = &mut RuleContext::of(DrawPurpose::Never, view, &actor);
            if self.center_fits(view, id).and_then(|()| self.sprite_conditions_hold(view, context)).is_ok() {
                return true;
            }
        }
        false
    }

    /// For an `Every` view, whether it is due in this round for this sprite or, with none, for the level. True for any
    /// other view.
    #[inline]
    pub(crate) fn timer_is_due(&self, view: &CompiledView, sprite: Option<SpriteId>) -> bool {
        let Event::Every(period) = self.game.rules[usize::from(view.rule)].event else { return true };
        self.round_since(sprite.map_or(self.state.memory.entered, |id| self.read().mind(id).entered))
            .is_multiple_of(period)
    }

    /// The number of this round, if the first came after so many.
    pub(crate) fn round_since(&self, entered: u32) -> u32 {
        (self.state.status.rounds as u32).wrapping_sub(entered).wrapping_add(1)
    }
}
