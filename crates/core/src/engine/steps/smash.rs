//! The smash step.
//!
//! The rules of the language repeat a pass over all moving sprites until it stops none. After the first pass, a sprite
//! can gain a hit only when another is stopped on the tile ahead of it. So each stop queues just those second looks, in
//! the order in which the passes would come to them, and a queue of any length stops in near linear time.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::fast_paths;
use crate::{
    Command, FewKinds, KindSet, Row, Source, SpriteId,
    engine::{
        LogCommands, LogTarget, Round,
        compile::{RuleStep, Shortcut},
        conditions::RuleContext,
        state::{Actor, BITS, DrawPurpose, EngineState, FEW, flag, set_bits},
    },
    index::{Index, NONE},
    sorting::Sort,
};

impl<H: LogCommands> Round<'_, H> {
    /// Fires the smash views, until no more sprites are stopped.
    #[inline(never)]
    pub fn smash(&mut self) {
        let centers = self.rules.smashers - self.state.memory.blocked;
        if !self.state.running() || centers.is_empty() {
            return;
        }
        self.state.sort_newcomers();
        let mut others = core::mem::take(&mut self.state.smashes.others);
        let may_hurry = self.state.may_hurry() && self.state.off_board.is_empty();
        'movers: for first in (0..self.state.movers.len()).step_by(BITS) {
            let EngineState { grid, actors, movers, .. } = &*self.state;
            let movers = &movers[first..movers.len().min(first + BITS)];
            let all = usize::MAX >> (BITS - movers.len());
            for nth in set_bits(if may_hurry { fast_paths::may_smash(grid, self.rules, actors, movers) } else { all }) {
                let index = self.state.movers[first + nth];
                let is_done = may_hurry && self.state.memory.blocked.is_empty() && self.stop_if_hit(index).is_some();
                if !is_done && !self.look_ahead(index, centers, &mut others) {
                    break 'movers;
                }
            }
        }
        while let Some(Reverse((time, index, other))) = self.state.smashes.queue.pop() {
            others.clear();
            others.push(other);
            while let Some(&Reverse((_, _, other))) = self.state.smashes.queue.peek().filter(|next| next.0.0 == time) {
                others.push(other);
                self.state.smashes.queue.pop();
            }
            others.retain(|&other| self.state.actor_of(other).is_none_or(|other| !other.is(flag::NO_OWN_MOVE)));
            self.sort_others(&mut others);
            let mover = &self.state.actors[index as usize];
            if self.state.running() && mover.moves() && !others.is_empty() {
                match self.rules.ahead[mover.kind.index()][mover.won as usize].1.filter(|_| may_hurry) {
                    Some(source) => self.stop_at(index, others.iter().copied().map(Some), source, time.0),
                    None => _ = self.hit(index, &others, time.0),
                }
            }
        }
        (self.state.smashes.others, self.state.smashes.now) = (others, None);
    }

    /// A mover's first look. Tells whether the round goes on.
    #[inline(never)]
    fn look_ahead(&mut self, index: Index, centers: KindSet, others: &mut Vec<SpriteId>) -> bool {
        let mover = self.state.actors[index as usize];
        if !mover.moves() || !centers.contains(mover.kind) {
            return true;
        }
        self.find_others(&mover, others);
        self.hit(index, others, 0)
    }

    /// The first look of a mover whose only smash view does nothing but stop it. None for any other, and in a crowd.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn stop_if_hit(&mut self, index: Index) -> Option<()> {
        let EngineState { grid, actors, .. } = &*self.state;
        let mover = &actors[index as usize];
        let (kinds, source) = &self.rules.ahead[mover.kind.index()][mover.won as usize & 3];
        let (kinds, ground) = (FewKinds::among(*kinds), grid.few_kinds(mover.to).only_backgrounds());
        let source = source.filter(|_| mover.moves() & (mover.to != mover.cell) & !ground.is_empty())?;
        if kinds.meets(ground) {
            self.stop_at(index, [None].into_iter(), source, 0);
            return Some(());
        }
        let mut hits = [mover.id; 4];
        let count = fast_paths::find_hits(grid, actors, (index, mover), kinds, &mut hits)?;
        if count > 0 {
            self.sort_others(&mut hits[..count]);
            self.stop_at(index, hits[..count].iter().copied().map(Some), source, 0);
        }
        Some(())
    }

    /// Fires a view that only stops the mover, for each of some sprites or for the background.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn stop_at(&mut self, index: Index, hits: impl Iterator<Item = Option<SpriteId>>, source: Source, pass: u32) {
        let EngineState { grid, actors, .. } = self.state;
        let mover = &mut actors[index as usize];
        for other in hits {
            self.host.log_smash(|| grid.describe_smash(source, mover, other));
            self.host.log(LogTarget::Sprite(mover.reference(index as usize)), &Command::Stop, source);
        }
        if grid.arrival(mover.cell) == NONE {
            return mover.stop();
        }
        self.state.smashes.now = Some((pass, self.state.order(index)));
        self.stop(index as usize, source);
    }

    /// Lists the sprites that will end the round on the tile ahead of a mover, or stand there and move straight at it.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn find_others(&mut self, mover: &Actor, others: &mut Vec<SpriteId>) {
        others.clear();
        let (state, ahead) = (&mut *self.state, mover.to);
        let kinds = self.rules.ahead[mover.kind.index()][mover.won as usize].0.only_sprites();
        if kinds.is_empty() {
            return;
        }
        if let Some(selected) = state.crowds.selected(ahead, kinds) {
            others.extend(selected);
        } else {
            let actor = |index: Index| state.actors.get(index as usize);
            let arriving = core::iter::successors(actor(state.grid.arrival(ahead)), |it| actor(it.next_arrival));
            let actors = arriving.filter(|it| it.cell != mover.to).chain(state.newcomers_on(ahead));
            let mut looked_at = 0;
            let all = state.grid.occupants(ahead).chain(actors.map(|it| it.id)).inspect(|_| looked_at += 1);
            others.extend(all.filter(|&id| kinds.contains(state.grid[id].kind)));
            state.memory.work += looked_at as u64;
            if looked_at > FEW {
                state.crowds.remember(ahead, kinds, others);
            }
        }
        let arrives = |other: &Actor| other.moves() && other.to == mover.to && other.cell != mover.cell;
        let is_hit = |other: &Actor| arrives(other) || (other.cell == mover.to && other.is_in_the_way_of(mover));
        others.retain(|&id| state.actor_of(id).map_or(mover.to != mover.cell, is_hit));
        self.sort_others(others);
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn sort_others(&self, others: &mut [SpriteId]) {
        if others.len() > 1 {
            others.put_in_order_of(|&id| self.state.grid.order(id, self.read().direction(id)));
        }
    }

    /// Fires a mover's views for the background ahead, or else for these sprites. Tells whether the round goes on.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn hit(&mut self, index: Index, others: &[SpriteId], pass: u32) -> bool {
        let (rules, mover) = (self.rules, self.state.actors[index as usize]);
        let ground = self.state.grid.kinds(mover.to).only_backgrounds();
        let list = rules.list(RuleStep::Smash, mover.kind, mover.go);
        let Some(&last) = list.last().filter(|_| !ground.is_empty()) else { return true };
        for &view in list {
            let ahead = rules.views[usize::from(view)].ahead;
            if !ahead.meets(ground) {
                for &other in others {
                    if ahead.contains(self.state.grid[other].kind) {
                        self.fire_smash(view.into(), index, Some(other), pass);
                    }
                }
            } else if pass == 0 {
                self.fire_smash(view.into(), index, None, pass);
            }
        }
        self.state.count_work(list.len() * (others.len() + 1), rules.views[usize::from(last)].source())
    }

    #[inline(never)]
    fn fire_smash(&mut self, at: usize, index: Index, other: Option<SpriteId>, pass: u32) {
        let (view, mover) = (&self.rules.views[at], self.state.actors[index as usize]);
        let smash = self.state.grid.describe_smash(view.source(), &mover, other);
        self.state.smashes.now = Some((pass, self.state.order(index)));
        if view.shortcut == Some(Shortcut::Stop) && !self.state.recorder.on {
            self.host.log_smash(|| smash);
            return self.stop_directly(index as usize, view.source());
        }
        let mut context = RuleContext::of(DrawPurpose::Smash, view, &mover);
        context.gates |= self.state.input_on(mover.cell);
        // Later passes come back to cells, and must not repeat their draws.
        context.site.cell ^= pass << 21;
        if let Some(row) = Row::at(mover.won.place()) {
            context.witnesses[row as usize] = other;
        }
        if self.state.running() && self.conditions_hold(view, &mut context).is_ok() {
            self.host.log_smash(|| smash);
            self.fire(at, &mut context);
        }
    }
}
