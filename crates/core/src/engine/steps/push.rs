//! The push step, in which movers hand their moves on to sprites that have none.
//!
//! It always takes the first mover in board order that has not pushed yet. A sprite that gains a move joins those that
//! wait, so a line of any length is pushed in near linear time.

use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::{
    Row, SpriteId,
    engine::{
        LogCommands, Round,
        compile::RuleStep,
        conditions::RuleContext,
        state::{Actor, DrawPurpose},
    },
    index::Index,
    sorting::Sort,
};

impl<H: LogCommands> Round<'_, H> {
    /// Fires the push views, until no more sprites gain a move.
    pub fn push(&mut self) {
        let centers = self.rules.pushers - self.state.memory.blocked;
        if !self.state.running() || centers.is_empty() {
            return;
        }
        self.state.sort_newcomers();
        let mut others = core::mem::take(&mut self.state.smashes.others);
        let (mut next, resolved) = (0, self.state.movers.len());
        self.state.pushes.is_running = true;
        while let Some(index) = self.next_pusher(&mut next, resolved) {
            let mover = self.state.actors[index as usize];
            if self.state.running() && mover.moves() && centers.contains(mover.kind) {
                self.find_pushed(&mover, &mut others);
                self.fire_pushes(&mover, &others);
            }
        }
        (self.state.pushes.is_running, self.state.smashes.others) = (false, others);
        if self.state.movers.len() > resolved {
            // The smash step takes the movers in board order.
            let mut movers = core::mem::take(&mut self.state.movers);
            movers.put_in_order_of(|&actor| self.state.order(actor));
            self.state.movers = movers;
        }
    }

    /// The earlier of the `next` of the `resolved` movers, and the first of those that have gained a move.
    fn next_pusher(&mut self, next: &mut usize, resolved: usize) -> Option<Index> {
        let mover = self.state.movers[..resolved].get(*next).map(|&index| (self.state.order(index), index));
        let gained = &mut self.state.pushes.gained;
        if gained.peek().is_some_and(|Reverse(first)| mover.is_none_or(|mover| *first < mover)) {
            return gained.pop().map(|Reverse((_, index))| index);
        }
        *next += usize::from(mover.is_some());
        mover.map(|(_, index)| index)
    }

    /// Lists the sprites with no move on the tile ahead of a mover, in board order.
    pub(crate) fn find_pushed(&mut self, mover: &Actor, others: &mut Vec<SpriteId>) {
        let state = &mut *self.state;
        others.clear();
        if mover.to != mover.cell {
            others.extend(state.grid.occupants(mover.to).chain(state.newcomers_on(mover.to).map(|actor| actor.id)));
        }
        state.memory.work += others.len() as u64;
        others.retain(|&id| state.actor_of(id).is_none_or(Actor::can_be_pushed));
        self.sort_others(others);
    }

    fn fire_pushes(&mut self, mover: &Actor, others: &[SpriteId]) {
        let (rules, row) = (self.rules, Row::at(mover.won.place()).unwrap_or(Row::It));
        for &at in rules.list(RuleStep::Push, mover.kind, mover.won) {
            let view = &rules.views[usize::from(at)];
            for &other in others {
                let mut context = RuleContext::of(DrawPurpose::Push, view, mover);
                context.gates |= self.state.input_on(mover.cell);
                context.witnesses[row as usize] = Some(other);
                // The step may come back to a cell, and must not repeat its draws.
                context.site.cell ^= (self.state.movers.len() as u32) << 21;
                let fits = view.ahead.contains(self.state.grid[other].kind);
                if fits && self.state.running() && self.conditions_hold(view, &mut context).is_ok() {
                    self.fire(at.into(), &mut context);
                }
            }
            self.state.count_work(others.len() + 1, view.source());
        }
    }
}
