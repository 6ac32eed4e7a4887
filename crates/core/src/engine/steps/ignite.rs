//! The ignite step: handlers fire for the combinations of tokens that they join.
//!
//! A *sweep* tries each combination of one token for each join, oldest first, as nested loops would. A handler gets
//! another sweep if what it fired may have made a new combination fit.

use crate::{
    Excess, Handler, Limits, Row, Source, TokenId, Who,
    engine::{
        LogCommands, Round,
        commands::RowCursor,
        compile::{JoinPlan, Lookup},
        conditions::RuleContext,
        state::{Cell, DrawPurpose, NOWHERE},
    },
    index::Index,
    sorting::Sort,
};

impl<H: LogCommands> Round<'_, H> {
    /// Fires each handler in turn, as often as it can.
    pub fn ignite(&mut self) {
        for index in 0..self.game.handlers.len() {
            self.ignite_handler(index);
        }
    }

    pub(crate) fn ignite_handler(&mut self, index: usize) {
        let mut context = RuleContext::bare(DrawPurpose::Handler, Source::Handler(index as u16));
        (context.live, context.site.cell) = (true, index as u32);
        for &turn in self.game.handlers[index].derive.turns() {
            self.ignite_view(&self.game.handlers[index], &self.rules.plans[index], RuleContext { turn, ..context });
        }
    }

    fn ignite_view(&mut self, handler: &Handler, plan: &JoinPlan, context: RuleContext) {
        while self.state.running() && handler.joins.iter().all(|join| self.state.pool.count(join.token) > 0) {
            let state = &mut *self.state;
            for (join, end) in handler.joins.iter().zip(&mut state.joining.ends) {
                if state.pool.list(join.token).len() > 2 * state.pool.count(join.token) {
                    state.memory.work += state.pool.compact(join.token) as u64;
                }
                *end = state.pool.list(join.token).len();
            }
            if state.joining.sorted != state.off_board.len() && plan.lookups.iter().any(Option::is_some) {
                state.off_board.put_in_order();
                state.joining.sorted = state.off_board.len();
                state.memory.work += state.off_board.len() as u64;
            }
            let before = state.joining.firings;
            self.join(handler, plan, 0, &context);
            if self.state.joining.firings == before || !(plan.repeats || self.state.joining.linear) {
                break;
            }
        }
        let joining = &mut self.state.joining;
        joining.joined.clear();
        if !joining.spent.is_empty() {
            joining.spent.clear();
        }
    }

    /// Tries each token for the join at `depth`, oldest first. It stops once a firing has used up the token of an
    /// earlier join.
    fn join(&mut self, handler: &Handler, plan: &JoinPlan, depth: usize, context: &RuleContext) {
        let Some(name) = handler.joins.get(depth).map(|join| join.token) else {
            return self.try_combination(handler, plan, context);
        };
        let (base, end) = (self.state.joining.found.len(), self.state.joining.ends[depth]);
        let lookup = plan.lookups[depth].filter(|lookup| !self.state.joining.linear && lookup.beats(end));
        let narrowed = lookup.map(|lookup| self.look_up(name, lookup, context)).is_some();
        for nth in
            if narrowed { base..self.state.joining.found.len() } else { self.state.pool.first_present(name)..end }
        {
            let state = &mut *self.state;
            let place = if narrowed { state.joining.found[nth] as usize } else { nth };
            let earlier = || handler.joins.iter().zip(state.joining.places).take(depth);
            if place >= end || !earlier().all(|(join, at)| state.pool.list(join.token)[at as usize].present) {
                break;
            }
            let held = &state.pool.list(name)[place];
            if held.present && !earlier().any(|(join, at)| (join.token, at as usize) == (name, place)) {
                state.joining.joined.truncate(depth);
                state.joining.joined.push(held.token);
                state.joining.places[depth] = place as Index;
                self.join(handler, plan, depth + 1, context);
            }
            if !self.state.count_work(1, context.source) {
                break;
            }
        }
        self.state.joining.found.truncate(base);
    }

    /// Pushes the places of the tokens that can satisfy a lookup, oldest first.
    fn look_up(&mut self, name: TokenId, lookup: Lookup, context: &RuleContext) {
        let (Lookup::Owner(who) | Lookup::Touching(who) | Lookup::Within(who, _)) = lookup;
        let (known, base) = (self.evaluation(context).named(who), self.state.joining.found.len());
        match (lookup, known.sprite()) {
            (Lookup::Owner(_), owner) => self.state.joining.found.extend(self.state.pool.place(name, owner)),
            (_, None) => {}
            (Lookup::Touching(_), Some(id)) => {
                let here = self.state.grid[id].cell();
                self.look_on(name, here);
                self.look_on(name, self.read().came_from(id).filter(|&cell| cell != here).unwrap_or(NOWHERE));
            }
            (Lookup::Within(_, reach), Some(id)) => {
                let at = self.state.grid.position(self.state.grid[id].cell());
                for (dx, dy) in
                    (-reach..=reach).flat_map(|dx| (dx.abs() - reach..=reach - dx.abs()).map(move |dy| (dx, dy)))
                {
                    let cell = self.state.grid.cell_at(i32::from(at.x) + dx, i32::from(at.y) + dy);
                    self.look_on(name, cell.unwrap_or(NOWHERE));
                }
            }
        }
        self.state.joining.found[base..].put_in_order();
    }

    fn look_on(&mut self, name: TokenId, cell: Cell) {
        let state = &mut *self.state;
        let sorted = &state.off_board[..state.joining.sorted];
        let off_board = sorted[sorted.partition_point(|it| it.0 < cell)..].iter();
        let off_board = off_board.take_while(|it| it.0 == cell).map(|it| state.actors[it.1 as usize].id);
        for id in state.grid.occupants(cell).chain(off_board) {
            state.memory.work += 1;
            state.joining.found.extend(state.pool.place(name, Some(id)));
        }
    }

    fn try_combination(&mut self, handler: &Handler, plan: &JoinPlan, context: &RuleContext) {
        let keeps_all = handler.joins.iter().all(|join| join.keep);
        let remembered = (plan.repeats || self.state.joining.linear) && (keeps_all || plan.guard_draws);
        if plan.guard_draws && remembered && !self.mark_tried(handler, context) {
            return;
        }
        if handler.guard.as_ref().is_some_and(|guard| self.number(guard, context) == 0) {
            return;
        }
        if plan.guard_draws || !remembered || self.mark_tried(handler, context) {
            self.fire_handler(handler, *context);
        }
    }

    /// Notes that the combination has been tried, and tells whether this is the first time.
    fn mark_tried(&mut self, handler: &Handler, context: &RuleContext) -> bool {
        let state = &mut *self.state;
        let mut serials = [0; Limits::JOINS];
        for ((serial, join), place) in serials.iter_mut().zip(&handler.joins).zip(state.joining.places) {
            *serial = state.pool.list(join.token)[place as usize].serial;
        }
        !state.joining.spent.contains(&serials)
            && state.has_room(state.joining.spent.len(), context.source)
            && state.joining.spent.insert(serials)
    }

    fn fire_handler(&mut self, handler: &Handler, mut context: RuleContext) {
        let state = &mut *self.state;
        if state.joining.firings >= state.memory.limits.firings {
            return state.halt(Excess::Firings, state.memory.limits.firings, context.source);
        }
        state.joining.firings += 1;
        for (token, _) in state.joining.joined.iter().zip(&handler.joins).filter(|(_, join)| !join.keep) {
            state.pool.dispose(token.name, token.owner);
        }
        self.record_firing(&context);
        for row in &handler.rows {
            let witness = row.who.and_then(|who| self.evaluation(&context).named(who).sprite());
            context.witnesses[Row::Center as usize] = witness;
            let cursor = match (witness, row.who) {
                (Some(id), _) => RowCursor::new(witness, self.state.grid[id].cell()),
                // The owner of the game's own token is the game.
                (None, None | Some(Who::Owner(_))) => RowCursor::for_game(),
                (None, _) => RowCursor::new(None, NOWHERE),
            };
            self.run_row(&row.commands, cursor, &mut context);
        }
    }
}
