//! The first step of a round, which makes an actor of each sprite that is awake.
//!
//! A sprite is awake if a tile near it changed, if a rule of its kind is due wherever it stands, or if its mind has
//! something to do. The others are not looked at, so a round costs nothing for sprites at rest.

use super::fast_paths;
use crate::{
    Buttons, Direction, FewKinds, KindSet, Notice, Outcome,
    engine::{
        LogCommands, Round,
        compile::gate::{self, Gates},
        state::{Actor, Cell, EngineState, flag, set_bits},
    },
    index::Index,
    play::{Hands, Voice},
    sorting::Sort,
};

impl<H: LogCommands> Round<'_, H> {
    /// Begins a round, unless the game has ended, and finds the sprites that are awake.
    pub fn begin(&mut self, buttons: Buttons) {
        let state = &mut *self.state;
        if state.in_round || state.status.outcome != Outcome::Playing {
            return;
        }
        state.hidden = core::mem::take(&mut state.status.again);
        state.open_round();
        if !state.hidden {
            let down_before = core::mem::replace(&mut state.memory.buttons_down, buttons.down);
            state.buttons = gate::opened_by(buttons, down_before) & self.rules.heard;
            if let Some((click, cell)) = buttons.clicked().and_then(|(click, at)| Some((click, state.grid.cell(at)?))) {
                state.clicked = (cell, gate::of_click(click) & self.rules.heard);
            }
            state.open_step();
        }
        self.gather();
        self.add_dying_actors();
        self.state.gathered = self.state.actors.len();
        self.state.memory.work += self.state.gathered as u64;
        if self.rules.makes_texts && self.state.texts.has_grown() {
            self.sweep_texts();
        }
    }

    /// Clears away the texts that nothing shows any more. Every sprite with a bubble is an actor by now.
    fn sweep_texts(&mut self) {
        let mut texts = core::mem::take(&mut self.state.texts);
        let minds = self.state.actors.iter().map(|actor| self.read().mind(actor.id));
        let noticed = self.state.notices.iter().filter_map(|notice| match *notice {
            Notice::Message(text) => Some(text),
            Notice::Emitted(call) => Some(call.name()),
            _ => None,
        });
        let spoken = minds.filter(|mind| mind.voice != Voice::Silent).map(|mind| mind.text);
        texts.sweep(spoken.chain(noticed).chain(self.state.status.banner));
        self.state.texts = texts;
    }

    fn gather(&mut self) {
        let (state, rules) = (&mut *self.state, self.rules);
        let wanted = rules.always_awake | rules.kinds_behind(state.buttons);
        state.grid.near_changes(&mut state.awake);
        if rules.wakes_tiles() {
            state.grid.tiles_near_changes(&mut state.tiles.awake);
        }
        state.grid.changed.clear();
        state.visit.add(&state.awake);
        wanted.sprites().filter_map(|kind| state.grid.cells_of(kind)).for_each(|cells| state.visit.add(cells));
        let wanted_near_change = wanted | rules.kinds_behind(gate::NEAR_CHANGE);
        let gates = state.open_everywhere();
        let (clicked, click) = state.clicked;
        if click != 0 {
            state.visit.insert(clicked);
        }
        let plain = state.may_hurry() && state.memory.blocked.is_empty() && click == 0;
        let paced = state.has_minds.then(|| FewKinds::among(rules.paced));
        let plainly_wanted = (FewKinds::among(wanted_near_change), gates | gate::NEAR_CHANGE, paced);
        let mut from = 0;
        while let Some(mut index) = self.state.visit.next_word(from) {
            let mut cells = self.state.visit.word(index);
            while cells != 0 {
                let EngineState { grid, actors, visit, awake, .. } = self.state;
                if plain && cells & !awake.word(index) == 0 {
                    let sets = [&*visit, &*awake];
                    (index, cells) = fast_paths::gather(grid, actors, self.host, sets, (index, cells), plainly_wanted);
                }
                let Some(cell) = set_bits(cells).next().map(|bit| Cell::in_word(index, bit)) else { break };
                match awake.contains(cell) {
                    false => self.gather_cell(cell, wanted, gates),
                    true => self.gather_cell(cell, wanted_near_change, gates | gate::NEAR_CHANGE),
                }
                cells &= cells - 1;
            }
            from = index + 1;
        }
        self.state.visit.clear();
        self.state.awake.clear();
    }

    fn gather_cell(&mut self, cell: Cell, mut wanted: KindSet, mut gates: Gates) {
        if cell == self.state.clicked.0 {
            gates |= self.state.clicked.1;
            wanted |= self.rules.kinds_behind(self.state.clicked.1);
        }
        let first = self.state.actors.len();
        let mut next = self.state.grid.first(cell);
        while let Some(id) = next {
            next = self.state.grid.after(id);
            let mut actor = Actor::new(id, cell, self.state.grid[id].kind, self.host.direction(id));
            actor.gates = gates;
            actor.flags = if gates & gate::NEAR_CHANGE == 0 { 0 } else { flag::NEAR_CHANGE };
            let busy = self.state.has_minds && self.fit_to_mind(&mut actor);
            if self.state.memory.blocked.contains(actor.kind) {
                actor.gates &= gate::CREATED;
            }
            if busy || wanted.contains(actor.kind) || actor.direction != Direction::Resting {
                self.state.grid[id].actor = self.state.actors.len() as Index;
                self.state.actors.push(actor);
            }
        }
        if self.state.actors.len() > first + 1 {
            self.sort_actors(first);
        }
    }

    /// Shuts the gates of an actor whose turn this is not, or else opens those that it missed while it waited. Tells
    /// whether its mind has something to do in this round.
    fn fit_to_mind(&self, actor: &mut Actor) -> bool {
        let mind = self.host.mind(actor.id);
        let pace = u64::from(self.game.sprites[actor.kind.index()].pace);
        if pace > 1 && (self.state.hidden || !(self.state.status.rounds + 1).is_multiple_of(pace)) {
            actor.flags |= flag::OFF_TURN;
            actor.gates &= gate::TIMER;
        } else {
            actor.gates |= mind.remembered;
        }
        if mind.fresh {
            actor.gates |= gate::CREATED;
        }
        if matches!(mind.hands, Hands::HeldBy(_)) {
            actor.flags |= flag::HELD;
        }
        mind.is_busy() || mind.remembered != 0
    }

    fn sort_actors(&mut self, first: usize) {
        let EngineState { actors, grid, .. } = self.state;
        actors[first..].put_in_order_of(|actor| grid.order(actor.id, actor.direction));
        actors.iter().enumerate().skip(first).for_each(|(index, actor)| grid[actor.id].actor = index as Index);
    }

    /// Makes actors of the sprites that were destroyed in the last round, so that their destroyed rules are tried.
    fn add_dying_actors(&mut self) {
        if self.state.dying.is_empty() {
            return;
        }
        let state = &mut *self.state;
        for dying in &state.dying {
            let slot = &state.grid[dying.id];
            let actor = Actor::new(dying.id, slot.cell(), slot.kind, dying.direction);
            state.actors.push(Actor {
                flags: flag::DYING,
                gates: gate::DESTROYED | state.input_on(actor.cell),
                ..actor
            });
        }
        self.sort_actors(0);
        let dying = self.state.actors.iter().zip(0..).filter(|(actor, _)| actor.is(flag::DYING));
        self.state.off_board.extend(dying.map(|(actor, index)| (actor.cell, index)));
    }
}
