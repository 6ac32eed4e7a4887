//! The last step of a round, which changes the board.

use super::fast_paths;
use crate::{
    Direction, Excess, FieldId, Glide, KindSet, Limits, Mind, Notice, Outcome, SpriteId, SpriteKindId,
    engine::{
        NewSprite, Round, WriteBoard,
        compile::gate,
        state::{Actor, Cell, Dying, EngineState, Life, flag},
    },
    index::{Index, NONE},
    sorting::Sort,
};

/// Where an actor ends the round, and how it came there.
#[derive(Clone, Copy)]
struct Ending {
    cell: Cell,
    direction: Direction,
    stepped: bool,
}

impl<H: WriteBoard> Round<'_, H> {
    /// Paints the tiles, moves all sprites at once, removes the destroyed, lets the new ones join, and ends the round.
    pub fn apply(&mut self) {
        if !self.state.in_round {
            return;
        }
        self.check_limits();
        let halted = !self.state.running();
        if !halted && !self.state.paints.is_empty() {
            self.apply_paints();
        }
        if !halted && !self.state.proposals.is_empty() {
            self.resolve_proposals();
        }
        if self.state.recorder.on {
            self.record_fates(halted);
        }
        if !halted {
            self.keep_traveler_on_map();
        }
        if !halted && self.state.trails.on {
            self.extend_trails();
        }
        self.state.status.rounds += u64::from(!self.state.hidden);
        if !self.state.acting {
            self.state.dying.clear();
            self.state.dying_fields.clear();
        }
        if halted {
            self.discard_round()
        } else {
            self.apply_actors()
        }
        self.end_round();
    }

    fn leaves(&self, actor: &Actor) -> bool {
        actor.is(flag::DESTROYED | flag::GONE) || (actor.moves() && !self.state.grid.on_map(actor.to))
    }

    #[inline]
    fn check_limits(&mut self) {
        let state = &*self.state;
        let limits = state.memory.limits;
        if let Some(source) = state.requests.last_spawn.filter(|_| state.grid.alive() + state.unborn > limits.sprites) {
            let leaving = state.actors.iter().filter(|it| !it.is(flag::DYING | flag::GONE) && self.leaves(it)).count();
            if state.grid.alive() + state.unborn - leaving as u32 > limits.sprites {
                self.state.halt(Excess::Sprites, limits.sprites, source);
            }
        }
        let requests = &self.state.requests;
        let goes_on = !(requests.won.is_some() || requests.lost || requests.departure.is_some());
        if let Some(source) = requests.again.filter(|_| goes_on) {
            if self.state.memory.hidden_rounds >= Limits::HIDDEN_ROUNDS {
                self.state.halt(Excess::HiddenRounds, Limits::HIDDEN_ROUNDS, source);
            }
            self.state.count_work(0, source);
        }
    }

    /// Notes the slides and, among hidden rounds, the steps. A slow sprite's own step glides at its pace instead.
    fn extend_trails(&mut self) {
        let EngineState { actors, grid, trails, hidden, requests, .. } = self.state;
        if !*hidden && requests.again.is_none() && self.state.proposals.is_empty() {
            return;
        }
        for actor in actors {
            if actor.slides() {
                trails.extend(actor.id, grid.position(actor.cell).offset_to(grid.position(actor.to)));
            } else if actor.is(flag::JUMPS) {
                trails.end(actor.id, false);
            } else if actor.moves() && (*hidden || requests.again.is_some() && !self.rules.paced.contains(actor.kind)) {
                trails.extend(actor.id, actor.go.offset());
            }
        }
    }

    /// Leaves the board of a halted game as it was.
    #[cold]
    fn discard_round(&mut self) {
        for index in 0..self.state.actors.len() {
            let actor = self.state.actors[index];
            if actor.is(flag::OFF_BOARD) {
                self.free_id(&actor);
            } else if actor.is(flag::VOTED) && !self.state.resolved {
                self.host.pick_winner(actor.reference(index), |_| Direction::Resting);
            }
        }
    }

    fn apply_actors(&mut self) {
        if self.state.has_minds {
            self.release_holds();
        }
        let mut index = 0;
        while index < self.state.actors.len() {
            if self.state.may_hurry() {
                let kinds = self.state.has_minds.then_some(&self.game.sprites[..]);
                index = fast_paths::apply(&mut self.state.grid, &self.state.actors, self.host, kinds, index);
            }
            let Some(&actor) = self.state.actors.get(index) else { break };
            if !actor.is(flag::HELD) || actor.is(flag::GONE) || self.live_mind(actor.id).held_by().is_none() {
                self.apply_actor(&actor, self.ending(&actor), None);
            }
            if !self.state.has_minds {
                self.state.grid.clear_marks(&actor);
            }
            index += 1;
        }
        if !self.state.has_minds {
            self.state.actors.clear();
        }
    }

    /// Parts each sprite that leaves the board from what it holds, or from its holder.
    fn release_holds(&mut self) {
        for index in 0..self.state.actors.len() {
            let actor = self.state.actors[index];
            if actor.is(flag::IDLE) && actor.draft == NONE {
                continue;
            }
            // An app may have despawned the other, or replaced its mind.
            let parted = self.live_mind(actor.id).partner().is_some_and(|other| !self.is_partner(other, actor.id));
            if self.leaves(&actor) || parted {
                self.let_go(actor.id);
            }
        }
    }

    /// Takes a held sprite to where its holder has gone.
    fn carry(&mut self, held: SpriteId, holder: &Actor, ending: Ending, glide: Glide) {
        let actor = self.actor_for(held);
        let actor = self.state.actors[actor];
        match actor.cell == holder.cell {
            true => self.apply_actor(&actor, ending, Some(glide)),
            false => self.apply_actor(&actor, Ending { direction: Direction::Resting, stepped: false, ..ending }, None),
        }
    }

    fn ending(&self, actor: &Actor) -> Ending {
        let (cell, direction) = match actor.flags & (flag::JUMPS | flag::HELD) {
            flag::JUMPS => (actor.to, Direction::Resting),
            _ if actor.moves() => (actor.to, actor.go),
            0 if actor.is(flag::OFF_TURN) && actor.won == Direction::Resting => (actor.cell, actor.direction),
            _ => (actor.cell, Direction::Resting),
        };
        Ending { cell, direction, stepped: actor.moves() }
    }

    /// Writes all that the round did to an actor. Unlike the fast path, it handles every case.
    #[inline(never)]
    fn apply_actor(&mut self, actor: &Actor, ending: Ending, carried: Option<Glide>) {
        let (id, from) = (actor.id, actor.cell);
        if actor.is(flag::DYING | flag::GONE) {
            return self.free_id(actor);
        }
        let kind = self.state.drafts.get(actor.draft as usize).map_or(actor.kind, |draft| draft.kind);
        let mut mind = match self.state.has_minds {
            true => self.next_mind(actor, kind, ending.direction, ending.stepped),
            false => Mind::default(),
        };
        mind.glide = carried.unwrap_or(mind.glide);
        if let Some(held) = mind.holds() {
            self.carry(held, actor, ending, mind.glide);
        }
        if actor.is(flag::UNBORN | flag::STOPPED) || ending.direction != actor.direction {
            self.state.grid.changed.insert(from);
        }
        if self.leaves(actor) {
            return self.remove(actor, ending, mind);
        }
        let position = self.state.grid.position(ending.cell);
        if mind.is_busy() || mind.remembered != 0 {
            self.state.visit.insert(ending.cell);
        }
        let count = self.game.fields.len();
        let fields = (actor.draft != NONE).then(|| &self.state.draft_fields[actor.draft as usize * count..][..count]);
        if actor.is(flag::UNBORN) {
            let fields = fields.unwrap_or_default();
            self.host.spawn(id, NewSprite { kind, position, direction: ending.direction, mind, fields });
            self.state.grid.enter(id, kind, ending.cell);
            return self.state.notify(Notice::Spawned { sprite: id, kind, position });
        }
        if let Some(fields) = fields.filter(|_| mind.changed_fields != 0) {
            self.host.set_fields(id, fields);
        }
        if self.state.has_minds && mind != self.host.mind(id) {
            self.host.set_mind(id, mind);
        }
        self.move_and_become(actor, ending, kind);
    }

    fn move_and_become(&mut self, actor: &Actor, ending: Ending, kind: SpriteKindId) {
        let grid = &mut self.state.grid;
        let moved = ending.stepped || ending.cell != actor.cell;
        if kind != actor.kind {
            grid.leave(actor.id, Life::Unborn, ending.cell);
            grid.enter(actor.id, kind, ending.cell);
            self.host.set_kind(actor.id, kind);
        } else if moved {
            grid.shift::<false>(actor.id, ending.cell);
        }
        if moved || ending.direction != actor.direction {
            let (reference, position) = (actor.reference(grid[actor.id].actor as usize), grid.position(ending.cell));
            self.host.place(reference, moved.then_some(position), actor.direction, ending.direction);
        }
    }

    /// Takes a sprite that was destroyed, or has left the map, off the board.
    fn remove(&mut self, actor: &Actor, Ending { cell, direction, .. }: Ending, mind: Mind) {
        let (id, kind) = (actor.id, actor.kind);
        let cell = if self.state.grid.on_map(cell) { cell } else { actor.cell };
        self.state.grid.changed.insert(cell);
        let lingers = actor.is(flag::DESTROYED) && self.rules.kinds_behind(gate::DESTROYED).contains(kind);
        if actor.is(flag::DESTROYED) {
            let position = self.state.grid.position(cell);
            self.state.notify(Notice::Destroyed { sprite: id, kind, position, direction });
        }
        if self.state.trails.on {
            self.state.trails.end(id, actor.is(flag::DESTROYED));
        }
        if lingers {
            for field in (0..self.game.fields.len() as u8).map(FieldId) {
                let drafted = (actor.draft != NONE).then(|| self.drafted_fields(actor)[field.index()]);
                self.state.dying_fields.push(drafted.unwrap_or_else(|| self.host.field(id, field)));
            }
            self.state.dying.push(Dying { id, direction, mind, fields: self.state.dying.len() as Index });
        }
        if !actor.is(flag::UNBORN) {
            self.host.remove(id);
        }
        self.state.grid.leave(id, Life::Dying, cell);
        self.state.pool.note_sprite_gone();
        if !lingers {
            self.state.grid.release(id);
        }
    }

    /// Frees the id of an actor that is not on the board.
    fn free_id(&mut self, actor: &Actor) {
        self.state.pool.note_sprite_gone();
        self.state.grid.release(actor.id);
    }

    fn end_round(&mut self) {
        let state = &mut *self.state;
        state.dying.put_in_order_of(|dying| dying.id);
        state.memory.work += state.pool.pending_work();
        state.pool.end_round(|id| state.grid.placed(id).is_some());
        state.grid.refresh();
        state.clear_round();
        let (memory, status, requests) = (&mut state.memory, &mut state.status, &state.requests);
        memory.rounds_that_drew += u64::from(state.dice.end_round());
        if !core::mem::take(&mut state.acting) {
            (memory.blocked, memory.started, memory.score_changed) = (KindSet::EMPTY, true, false);
            memory.counters_changed.fill(false);
        }
        memory.blocked |= requests.blocked;
        memory.spent = (memory.spent | requests.spent) & if state.hidden { u64::MAX } else { requests.matched };
        memory.score_changed |= status.score != state.score_at_start;
        let counters = status.counters.iter().zip(&state.counters_at_start);
        memory.counters_changed.iter_mut().zip(counters).for_each(|(changed, (now, before))| *changed |= now != before);
        match (status.outcome, requests.won, requests.departure) {
            (Outcome::Halted, ..) => {}
            _ if requests.lost => status.outcome = Outcome::Lost,
            (_, Some(source), _) => {
                status.outcome = Outcome::Won;
                self.remember_level(&[], source);
            }
            (.., Some(departure)) => _ = self.change_level(departure),
            _ => {
                status.again = requests.again.is_some();
                memory.hidden_rounds = if status.again { memory.hidden_rounds + 1 } else { 0 };
            }
        }
        let state = &mut *self.state;
        if state.status.outcome != Outcome::Playing {
            state.status.looping = None;
        }
        if !state.status.again {
            state.memory.work = 0;
        }
    }
}
