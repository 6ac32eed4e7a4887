//! Picking the winners among commands that conflict.

use super::{
    Ballot, Host, Link, NONE, Round,
    actor::{Change, flag},
    chance::{Asker, Site},
    state::State,
};
use crate::{Color, Direction, Edge, Source, SpriteKindId};

impl<H: Host> Round<'_, H> {
    /// Gives each sprite with moves in its log one of them.
    pub fn resolve(&mut self) {
        if !self.state.running() || core::mem::replace(&mut self.state.resolved, true) {
            return;
        }
        let mut latecomers = core::mem::take(&mut self.state.latecomers);
        let state = &*self.state;
        let late = (state.gathered..state.actors.len()).filter(|&index| state.actors[index].is(flag::VOTED));
        latecomers.extend(late.map(|index| index as Link));
        latecomers.sort_unstable_by_key(|&actor| core::cmp::Reverse(state.order(actor)));
        for index in 0..self.state.gathered {
            if self.state.actors[index].is(flag::VOTED) {
                while let Some(late) =
                    latecomers.pop_if(|late| self.state.order(*late) < self.state.order(index as Link))
                {
                    self.resolve_late(late);
                }
                self.resolve_actor(index);
            }
        }
        while let Some(late) = latecomers.pop() {
            self.resolve_late(late);
        }
        self.state.latecomers = latecomers;
    }

    #[inline(never)]
    fn resolve_late(&mut self, actor: Link) {
        self.resolve_actor(actor as usize);
    }

    #[inline(always)]
    fn resolve_actor(&mut self, index: usize) {
        let actor = self.state.actors[index];
        let unborn = actor.is(flag::UNBORN).then(|| self.state.drafts[actor.draft as usize].ballot);
        let mut pick = |ballot: Ballot| {
            if actor.is(flag::ALOOF) { Direction::Resting } else { self.state.pick_move(actor.cell, ballot) }
        };
        let won = match unborn {
            Some(ballot) => pick(ballot),
            None if actor.is(flag::GONE) => return,
            None => self.host.elect(actor.id, pick),
        };
        if won == Direction::Resting {
            return;
        }
        let to = self.state.grid.beside(actor.cell as usize, won.place());
        let resolved = &mut self.state.actors[index];
        (resolved.won, resolved.to) = (won, to as Link);
        if self.state.grid.edge == Edge::Stop && !self.state.grid.on_map(to) {
            self.stop_directly(index, Source::Edge);
        } else if !actor.is(flag::STOPPED) {
            resolved.go = won;
            resolved.next_arrival = core::mem::replace(&mut self.state.grid.tiles[to].arrival, index as Link);
            self.state.movers.push(index as Link);
        }
    }

    /// Picks one jump, kind, color and glow for each sprite that was sent any.
    pub(super) fn resolve_proposals(&mut self) {
        let mut proposals = core::mem::take(&mut self.state.proposals);
        proposals.sort_unstable_by_key(|it| (self.state.order(it.actor), it.change, it.rank, it.value));
        for all in proposals.chunk_by(|first, second| (first.actor, first.change) == (second.actor, second.change)) {
            let options = &all[..all.partition_point(|option| option.rank == all[0].rank)];
            let (index, change) = (options[0].actor as usize, options[0].change);
            let site = Site {
                asker: Asker::Proposal,
                cell: self.state.actors[index].cell as usize as u32,
                detail: change as u32,
            };
            let alike = options[0].value == options[options.len() - 1].value;
            let value = options[if alike { 0 } else { self.state.draw(site, options.len()) }].value;
            let color = (value != NONE).then_some(Color::new(value as u8));
            let actor = &mut self.state.actors[index];
            match (change, self.state.drafts.get_mut(actor.draft as usize)) {
                (Change::Jump, _) => actor.to = value,
                (Change::Become, Some(draft)) => draft.kind = SpriteKindId(value as u8),
                (Change::Color, Some(draft)) => draft.mind.look.color = color,
                (Change::Glow, Some(draft)) => draft.mind.look.glow = color,
                (_, None) => {}
            }
            self.state.recorder.note_winner(actor.id, change, value);
        }
        self.state.proposals = proposals;
    }
}

impl State {
    #[inline(always)]
    fn pick_move(&mut self, cell: Link, ballot: Ballot) -> Direction {
        let ways = ballot.votes.iter().rev().fold(0u8, |ways, &count| ways << 1 | u8::from(count != 0));
        if ways & ways.wrapping_sub(1) == 0 {
            return Direction::ALL[(ways | 16).trailing_zeros() as usize];
        }
        let [left, up, right, down] = ballot.votes.map(usize::from);
        let nth =
            self.draw(Site { asker: Asker::Move, cell: cell as usize as u32, detail: 0 }, left + up + right + down);
        Direction::MOVES
            [usize::from(nth >= left) + usize::from(nth >= left + up) + usize::from(nth >= left + up + right)]
    }
}
