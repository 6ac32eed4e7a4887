//! Commands that move or stop a sprite.

use core::cmp::Reverse;

use crate::{
    Command, Direction, Edge, Excess, Source, Steer,
    engine::{LogCommands, LogTarget, Round, conditions::RuleContext, state::flag},
    index::{Index, NONE},
};

impl<H: LogCommands> Round<'_, H> {
    /// Logs a move on an actor.
    #[inline]
    pub(crate) fn vote(&mut self, index: usize, direction: Direction, source: Source) -> bool {
        let actor = &mut self.state.actors[index];
        if direction == Direction::Resting || actor.is(flag::DYING | flag::GONE) || self.state.resolved {
            return self.state.pushes.is_running && self.give_move(index, direction, source);
        }
        actor.flags |= flag::VOTED;
        let weight = if self.rules.earliest.contains(actor.kind) { !source.rank() } else { 0 };
        let counted = match actor.is(flag::UNBORN) {
            true => self.state.drafts[actor.draft as usize].ballot.cast(direction, weight),
            false => self.host.log_move(actor.reference(index), direction, source, weight),
        };
        if !counted {
            self.state.halt(Excess::Moves, u16::MAX.into(), source);
        }
        if self.state.recorder.on {
            self.record_move(index, direction);
        }
        true
    }

    /// Gives an actor its move in the push step, unless it has had one.
    #[cold]
    fn give_move(&mut self, index: usize, direction: Direction, source: Source) -> bool {
        let actor = self.state.actors[index];
        if direction == Direction::Resting || !actor.can_be_pushed() {
            return false;
        }
        if !actor.is(flag::UNBORN) {
            self.host.log_move(actor.reference(index), direction, source, 0);
            self.host.pick_winner(actor.reference(index), |_| direction);
        }
        if self.state.recorder.on {
            self.record_move(index, direction);
        }
        self.set_move(index, direction);
        let order = self.state.order(index as Index);
        self.state.pushes.gained.push(Reverse((order, index as Index)));
        true
    }

    /// Makes this the move that has won, and stops it at once if it leads over an edge that stops.
    pub(crate) fn set_move(&mut self, index: usize, won: Direction) {
        let (actor, grid) = (&mut self.state.actors[index], &mut self.state.grid);
        (actor.won, actor.to) = (won, grid.beside(actor.cell, won.place()));
        if grid.edge == Edge::Stop && !grid.on_map(actor.to) {
            self.stop_directly(index, Source::Edge);
        } else if !actor.is(flag::STOPPED) {
            actor.go = won;
            actor.next_arrival = grid.replace_arrival(actor.to, index as Index);
            self.state.movers.push(index as Index);
        }
    }

    /// Logs the steps that end nearest to the target or, with a `sign` of -1, farthest from it.
    pub(crate) fn steer(&mut self, index: usize, steer: &Steer, sign: i32, context: &RuleContext) -> bool {
        let (actor, grid) = (self.state.actors[index], &self.state.grid);
        let Some(target) = self.evaluation(context).position_of(steer.target) else { return false };
        let costs = Direction::MOVES.map(|step| {
            let cell = grid.beside(actor.cell, step.place());
            let open =
                if steer.onto.is_empty() { grid.on_map(cell) } else { steer.onto.contains(grid.background(cell)) };
            let back = steer.no_turning_back && step == actor.direction.opposite();
            (open && !back).then(|| sign * grid.position(cell).distance(target) as i32)
        });
        let Some(&least) = costs.iter().flatten().min() else { return false };
        let best = Direction::MOVES.into_iter().zip(costs).filter(|&(_, cost)| cost == Some(least));
        best.filter(|&(step, _)| self.vote(index, step, context.source)).count() > 0
    }

    /// Stops an actor and logs the stop, for callers that run no row of commands.
    pub(crate) fn stop_directly(&mut self, index: usize, source: Source) {
        self.stop(index, source);
        let actor = &self.state.actors[index];
        if !actor.is(flag::OFF_BOARD) {
            self.host.log(LogTarget::Sprite(actor.reference(index)), &Command::Stop, source);
        }
    }

    /// Cancels an actor's move. In the smash step, the sprites that head for its tile may now run into it, so each of
    /// them is queued for a second look.
    #[inline]
    pub(crate) fn stop(&mut self, index: usize, source: Source) -> bool {
        let state = &mut *self.state;
        let stopped = state.actors[index];
        state.actors[index].stop();
        if state.recorder.on && !stopped.is(flag::STOPPED) {
            state.recorder.note_stop(stopped.id, source);
        }
        // On a map that wraps and is one tile wide, a move can lead to its own tile. Stopping it blocks nobody new.
        let Some((pass, now)) = state.smashes.now.filter(|_| stopped.moves() && stopped.to != stopped.cell) else {
            return true;
        };
        let hittable = self.rules.hittable.contains(stopped.kind);
        let mut next = if hittable { state.grid.arrival(stopped.cell) } else { NONE };
        while next != NONE {
            let mover = &state.actors[next as usize];
            let (order, following) = (state.grid.order(mover.id, mover.direction), mover.next_arrival);
            let first_look_is_to_come = pass == 0 && order > now;
            let has_met = mover.faces(&stopped) | (mover.cell == stopped.cell);
            if mover.moves() & !first_look_is_to_come & !has_met
                && !state.memory.blocked.contains(mover.kind)
                && self.rules.ahead[mover.kind.index()][mover.won as usize].0.contains(stopped.kind)
            {
                if !state.has_room(state.smashes.queue.len(), source) {
                    break;
                }
                state.smashes.queue.push(Reverse(((pass + u32::from(order <= now), order), next, stopped.id)));
            }
            state.memory.work += 1;
            next = following;
        }
        true
    }
}
