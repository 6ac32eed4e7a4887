//! The resolve step, which picks one move for each sprite that was sent any.

use super::fast_paths;
use crate::{
    Direction,
    engine::{
        Ballot, LogCommands, Round,
        state::{EngineState, MovePicker, flag},
    },
    index::Index,
    sorting::Sort,
};

impl<H: LogCommands> Round<'_, H> {
    /// Gives each sprite with moves in its log one of them.
    pub fn resolve(&mut self) {
        if !self.state.running() || core::mem::replace(&mut self.state.resolved, true) {
            return;
        }
        let mut latecomers = core::mem::take(&mut self.state.latecomers);
        let state = &*self.state;
        let late = (state.gathered..state.actors.len()).filter(|&index| state.actors[index].is(flag::VOTED));
        latecomers.extend(late.map(|index| index as Index));
        latecomers.put_in_order_of(|&actor| core::cmp::Reverse(state.order(actor)));
        let mut index = 0;
        while index < self.state.gathered {
            if latecomers.is_empty() && self.state.may_hurry() {
                let EngineState { grid, actors, gathered, movers, dice, memory, status, .. } = self.state;
                let picker = MovePicker { dice, memory, rounds: status.rounds };
                index = fast_paths::resolve(grid, &mut actors[..*gathered], movers, self.host, picker, index);
            }
            if index < self.state.gathered && self.state.actors[index].is(flag::VOTED) {
                while let Some(late) =
                    latecomers.pop_if(|late| self.state.order(*late) < self.state.order(index as Index))
                {
                    self.resolve_actor(late as usize);
                }
                self.resolve_actor(index);
            }
            index += 1;
        }
        while let Some(late) = latecomers.pop() {
            self.resolve_actor(late as usize);
        }
        self.state.latecomers = latecomers;
    }

    fn resolve_actor(&mut self, index: usize) {
        let actor = self.state.actors[index];
        let unborn = actor.is(flag::UNBORN).then(|| self.state.drafts[actor.draft as usize].ballot);
        let EngineState { dice, memory, status, .. } = self.state;
        let mut picker = MovePicker { dice, memory, rounds: status.rounds };
        let mut pick = |ballot: Ballot| {
            if actor.is(flag::NO_OWN_MOVE) { Direction::Resting } else { picker.pick_move(actor.cell, ballot) }
        };
        let won = match unborn {
            Some(ballot) => pick(ballot),
            None if actor.is(flag::GONE) => return,
            None => self.host.pick_winner(actor.reference(index), pick),
        };
        if won != Direction::Resting {
            self.set_move(index, won);
        }
    }
}
