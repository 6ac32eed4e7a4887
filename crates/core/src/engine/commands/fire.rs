//! Running the rows of a view that matches.

use super::cursor::RowCursor;
use crate::{
    Command, CounterRef, Direction, Excess, Expr, Limits, Notice, Place, Row, Source, SpriteId, SpriteKindId, Token,
    TokenId, Value,
    engine::{
        LogCommands, LogTarget, Round,
        conditions::RuleContext,
        state::{Actor, Cell, Departure, NOWHERE, ProposalKind, flag},
    },
    index::Index,
    table::{Effect, Subject, Word},
};

impl<H: LogCommands> Round<'_, H> {
    /// Fires a view that matches, unless it is a `once` rule that has already fired, and tells whether it did. Either
    /// way it then tries the views nested in it.
    pub(crate) fn fire(&mut self, index: usize, context: &mut RuleContext) -> bool {
        let rules = self.rules;
        let view = &rules.views[index];
        let fires = view.once.is_none() || self.still_unspent(view.once_bit(), context);
        if fires {
            self.record_firing(context);
            let rule = &self.game.rules[usize::from(view.rule)];
            let mut took_effect = false;
            context.live = true;
            for (row, written) in Row::ALL.into_iter().zip(view.written) {
                if !rule.row(written).is_empty() {
                    took_effect |= self.run_row(rule.row(written), self.cursor(row, context), context);
                }
            }
            if took_effect && view.once.is_some() {
                self.spend_once(view.once_bit(), context);
            }
        }
        for nested in rules.outermost(index + 1..view.end.into()) {
            let mut inner = *context;
            if self.has_switched(context) || !self.state.count_work(1, context.source) {
                break;
            }
            if self.nested_matches(&rules.views[nested], &mut inner).is_ok() {
                self.fire(nested, &mut inner);
            }
        }
        fires
    }

    #[inline]
    fn cursor(&self, row: Row, context: &RuleContext) -> RowCursor {
        let (grid, witness) = (&self.state.grid, context.witnesses[row as usize]);
        match row.place() {
            _ if context.cell == NOWHERE => RowCursor::for_game(),
            Some(Place::Center) if context.is_for_tile => RowCursor { cell: context.cell, ..RowCursor::for_game() },
            Some(place) => RowCursor::new(witness, grid.beside(context.cell, place)),
            None => RowCursor::new(witness, witness.map_or(NOWHERE, |it| grid[it].cell())),
        }
    }

    /// Runs a row, and tells whether any command took effect.
    pub(crate) fn run_row(&mut self, commands: &[Command], mut cursor: RowCursor, context: &mut RuleContext) -> bool {
        let mut took_effect = false;
        for command in commands {
            if !self.state.count_work(1, context.source) {
                break;
            }
            let done = self.run(command, &mut cursor, context);
            if self.state.recorder.on {
                self.record_command(command, &cursor, done, context);
            }
            if !done && command.has(Effect::Searches) {
                break;
            }
            took_effect |= done && command.definition().subject != Subject::Row;
        }
        took_effect
    }

    /// Finds a command's subject, carries the command out, and writes it in the subject's log.
    #[inline]
    fn run(&mut self, command: &Command, cursor: &mut RowCursor, context: &mut RuleContext) -> bool {
        let (subject, source) = (command.definition().subject, context.source);
        let actor = cursor.sprite_for(subject).map(|id| self.actor_for(id));
        if let Some(actor) = actor.filter(|_| command.has(Effect::ChangesMind)) {
            if self.draft_for(actor, source).is_none() {
                return false;
            }
            self.state.has_minds = true;
        }
        let done = self.carry_out(command, actor, cursor, context) == Some(true);
        if done && command.definition().is_logged() {
            if subject == Subject::Tile {
                self.host.log(LogTarget::Tile(self.state.grid.position(cursor.cell)), command, source);
            } else if let Some(index) = actor.filter(|&index| !self.state.actors[index].is(flag::OFF_BOARD)) {
                self.host.log(LogTarget::Sprite(self.state.actors[index].reference(index)), command, source);
            }
        }
        done
    }

    /// What each command does. It tells whether the command took effect, and gives `None` if it had nothing to act on.
    #[inline]
    fn carry_out(
        &mut self,
        command: &Command,
        actor: Option<usize>,
        cursor: &mut RowCursor,
        context: &mut RuleContext,
    ) -> Option<bool> {
        let (state, source, mut done) = (&mut *self.state, context.source, true);
        match command {
            Command::Move(direction) => done = self.vote(actor?, context.turn.direction(*direction), source),
            Command::Forward => done = self.vote(actor?, self.state.actors[actor?].direction, source),
            Command::Toward(steer) => done = self.steer(actor?, steer, 1, context),
            Command::Away(steer) => done = self.steer(actor?, steer, -1, context),
            Command::Stop => done = self.stop(actor?, source),
            Command::Destroy => {
                state.actors[actor?].flags |= flag::DESTROYED;
                done = !state.actors[actor?].is(flag::DYING);
            }
            Command::Jump(x, y) | Command::Slide(x, y) => {
                let (actor, cell) = (actor?, self.cell_at(x, y, context)?);
                done = self.propose(actor, ProposalKind::Jump, cell.0, source);
                if let Some(jump) = self.state.proposals.last_mut().filter(|_| done) {
                    jump.slides = command.has(Effect::Glides);
                }
            }
            Command::Become(kind) => {
                self.draft_for(actor?, source)?;
                done = self.propose(actor?, ProposalKind::Become, kind.0.into(), source);
            }
            Command::Color(color) => done = self.propose_color(actor?, ProposalKind::Color, *color, source),
            Command::Glow(glow) => done = self.glow(actor?, *glow, source),
            Command::SwitchTo(page) => done = self.switch_page(actor?, *page),
            Command::Grab(who) => self.grab(actor?, *who, context)?,
            Command::Give(who) => self.give(self.state.actors[actor?].id, *who, context)?,
            Command::Drop => self.drop_load(self.state.actors[actor?].id)?,
            Command::Say(text) => done = self.say(actor?, text),
            Command::SayValues(words) => {
                let (actor, text) = (actor?, self.text(words, context));
                done = self.say(actor, &text);
            }
            Command::Travel(level, x, y) => self.travel(actor?, *level, [x, y], context)?,

            Command::Paint(paint) => {
                done = state.grid.on_map(cursor.cell) && self.log_paint(cursor.cell, *paint, source)
            }
            Command::Spawn(kind) => {
                // What follows is meant for the new sprite, so it must not fall back on the witness if there is none.
                (cursor.sprite, cursor.speaks_for_game, context.newest) = (None, false, None);
                done = state.grid.on_map(cursor.cell) && self.spawn(*kind, cursor, context);
            }
            Command::Portal(background) => cursor.cell = self.portal(*background, context)?,
            Command::At(x, y) => {
                cursor.cell = self.cell_at(x, y, context).unwrap_or(NOWHERE);
                done = cursor.cell != NOWHERE;
            }

            Command::Set(counter, value) | Command::Add(counter, value) => {
                let value = self.number(value, context);
                let base =
                    if matches!(command, Command::Add(..)) { self.evaluation(context).counter(*counter) } else { 0 };
                done = self.set_counter(*counter, base.saturating_add(value), context);
            }
            Command::Throw(name, owner, values) => done = self.throw_new(*name, cursor.owner(*owner)?, values, context),
            Command::Dispose(name, owner) => done = state.pool.dispose(*name, cursor.owner(*owner)?),
            Command::Block(kind) => state.requests.blocked.insert(*kind),
            Command::Score(points) => state.status.score = state.status.score.saturating_add(*points),
            Command::Win => state.requests.won = state.requests.won.or(Some(source)),
            Command::Lose => state.requests.lost = true,
            Command::Show(text) => state.status.banner = (!text.is_empty()).then(|| state.texts.intern(text)),
            Command::ShowValues(words) => {
                let text = self.text(words, context);
                self.state.status.banner = (!text.is_empty()).then(|| self.state.texts.overwrite_banner(text));
            }
            Command::Message(words) => self.message(words, context),
            Command::Emit(name) => self.emit(name, cursor),
            Command::Checkpoint => self.checkpoint(),
            Command::Sound(sound) => state.notify(Notice::Sound(*sound)),
            Command::Loop(sound) => state.status.looping = Some(*sound),
            Command::Silence => state.status.looping = None,
            Command::GoTo(level) => self.depart(Departure { to: *level, leaves: true, traveler: None, source }),
            Command::Restart => {
                self.depart(Departure { to: self.state.status.level, leaves: false, traveler: None, source });
            }
            Command::Again => state.requests.again = state.requests.again.or(Some(source)),
        }
        Some(done)
    }

    fn cell_at(&mut self, x: &Expr, y: &Expr, context: &RuleContext) -> Option<Cell> {
        let (x, y) = (self.number(x, context), self.number(y, context));
        self.state.grid.cell_at(x, y)
    }

    fn spawn(&mut self, kind: SpriteKindId, cursor: &mut RowCursor, context: &mut RuleContext) -> bool {
        let state = &mut *self.state;
        if state.unborn >= state.memory.limits.sprites || state.grid.present() >= state.memory.limits.present as usize {
            state.halt(Excess::Sprites, state.memory.limits.sprites, context.source);
            return false;
        }
        if !state.has_room(state.drafts.len(), context.source) {
            return false;
        }
        let id = state.grid.create(kind, cursor.cell);
        state.unborn += 1;
        state.requests.last_spawn = Some(context.source);
        state.free_tiles.take(cursor.cell);
        let actor =
            self.add_actor(Actor { flags: flag::UNBORN, ..Actor::new(id, cursor.cell, kind, Direction::Resting) });
        self.state.off_board.push((cursor.cell, actor as Index));
        self.draft(actor);
        (cursor.sprite, context.newest) = (Some(id), Some(id));
        true
    }

    fn set_counter(&mut self, counter: CounterRef, value: i32, context: &RuleContext) -> bool {
        match counter {
            CounterRef::Score => self.state.status.score = value,
            CounterRef::Global(id) => self.state.status.counters[id.index()] = value,
            CounterRef::Field(who, field) => {
                let actor = self.evaluation(context).field_owner(who, field).map(|id| self.actor_for(id));
                let Some(draft) = actor.and_then(|actor| self.draft_for(actor, context.source)) else { return false };
                self.state.draft_fields[draft * self.game.fields.len() + field.index()] = value;
                self.state.has_minds = true;
            }
        }
        true
    }

    fn throw_new(&mut self, name: TokenId, owner: Option<SpriteId>, values: &[Expr], context: &RuleContext) -> bool {
        let mut arguments = [Value::Nothing; Limits::ARGUMENTS];
        self.evaluate(context, |it| arguments.iter_mut().zip(values).for_each(|(to, value)| *to = it.value(value)));
        self.throw(Token::new(name, owner, arguments.into_iter().take(values.len())), context.source)
    }

    pub(crate) fn throw(&mut self, token: Token, source: Source) -> bool {
        let state = &mut *self.state;
        let limit = state.memory.limits.tokens;
        if state.pool.len() >= limit as usize && !state.pool.has(token.name, token.owner, true) {
            state.halt(Excess::Tokens, limit, source);
            return false;
        }
        let room = state.has_room(state.pool.holes(), source);
        if room {
            state.pool.throw(token);
        }
        room
    }
}
