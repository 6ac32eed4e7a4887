//! [`Round`], which joins the game, the state and the host for the time of a step.
//!
//! Its methods are spread over `conditions`, `commands` and `steps`. Here are those that all three need: a [`Reading`] of each
//! sprite as it was at the round's start, and finding the actor and the draft in which the round's changes are kept.

use super::{
    Ballot, LogCommands, ReadSprites,
    compile::CompiledRules,
    state::{Actor, Cell, EngineState, Life, SpriteDraft, flag},
};
use crate::{
    Direction, FieldId, Game, Mind, Source, SpriteId,
    index::{Index, NONE},
};

/// The steps of a round. Call them in the order of [`Self::play`]; outside a round they do nothing.
pub struct Round<'a, H> {
    pub(crate) game: &'a Game,
    pub(crate) rules: &'a CompiledRules,
    pub(crate) state: &'a mut EngineState,
    pub(crate) host: &'a mut H,
}

/// The board as the round found it or, between rounds, as it stands. Unlike a [`Round`], it changes nothing.
pub(crate) struct Reading<'a, H> {
    pub game: &'a Game,
    pub state: &'a EngineState,
    pub host: &'a H,
}

impl<H: ReadSprites> Reading<'_, H> {
    pub fn direction(&self, id: SpriteId) -> Direction {
        match (self.state.actor_of(id), self.state.grid[id].life) {
            (Some(actor), _) => actor.direction,
            (None, Life::Dying) => self.state.find_dying(id).map_or(Direction::Resting, |dying| dying.direction),
            (None, _) => self.host.direction(id),
        }
    }

    pub fn mind(&self, id: SpriteId) -> Mind {
        match self.state.grid[id].life {
            Life::Placed if self.state.has_minds => self.host.mind(id),
            Life::Dying => self.state.find_dying(id).map_or_else(Mind::default, |dying| dying.mind),
            _ => Mind::default(),
        }
    }

    pub fn field(&self, id: SpriteId, field: FieldId) -> i32 {
        match self.state.grid[id].life {
            Life::Placed => self.host.field(id, field),
            _ => match self.state.find_dying(id) {
                Some(dying) => self.state.dying_fields[dying.fields as usize * self.game.fields.len() + field.index()],
                None => self.game.fields[field.index()].start,
            },
        }
    }

    /// The cell from which a sprite stepped in the last round.
    pub fn came_from(&self, id: SpriteId) -> Option<Cell> {
        let direction = self.direction(id);
        let stepped = direction != Direction::Resting && self.mind(id).glide.round == 0;
        stepped.then(|| self.state.grid.beside(self.state.grid[id].cell(), direction.opposite().place()))
    }
}

impl<H: LogCommands> Round<'_, H> {
    #[inline]
    pub(crate) fn read(&self) -> Reading<'_, H> {
        Reading { game: self.game, state: self.state, host: self.host }
    }

    /// Makes a sprite an actor, if it is not yet one, and gives its place among them.
    #[inline]
    pub(crate) fn actor_for(&mut self, id: SpriteId) -> usize {
        let slot = self.state.grid[id];
        if slot.actor != NONE {
            return slot.actor as usize;
        }
        let index = self.add_actor(Actor::new(id, slot.cell(), slot.kind, self.host.direction(id)));
        if self.state.acting {
            self.fit_to_deed(index);
        }
        index
    }

    /// A deed is nobody's turn. It gathers no actors either, so a holder and what it holds join it together.
    #[cold]
    fn fit_to_deed(&mut self, index: usize) {
        let mind = self.host.mind(self.state.actors[index].id);
        self.state.actors[index].flags |= flag::OFF_TURN | if mind.held_by().is_some() { flag::HELD } else { 0 };
        if let Some(partner) = mind.partner().filter(|&partner| self.state.grid.placed(partner).is_some()) {
            self.actor_for(partner);
        }
    }

    #[inline]
    pub(crate) fn add_actor(&mut self, actor: Actor) -> usize {
        let index = self.state.actors.len();
        self.state.grid[actor.id].actor = index as Index;
        self.state.actors.push(actor);
        index
    }

    /// The place of an actor's draft, which is made if there is none yet.
    pub(crate) fn draft(&mut self, index: usize) -> usize {
        let Actor { id, draft, kind, .. } = self.state.actors[index];
        if draft != NONE {
            return draft as usize;
        }
        for field in 0..self.game.fields.len() {
            let value = self.read().field(id, FieldId(field as u8));
            self.state.draft_fields.push(value);
        }
        let mind = self.read().mind(id);
        self.state.actors[index].draft = self.state.drafts.len() as Index;
        self.state.drafts.push(SpriteDraft { mind, matched: 0, ballot: Ballot::default(), kind });
        self.state.drafts.len() - 1
    }

    /// As [`Self::draft`] for a command, which halts the game if there is no room for one more.
    pub(crate) fn draft_for(&mut self, actor: usize, source: Source) -> Option<usize> {
        let room = self.state.actors[actor].draft != NONE || self.state.has_room(self.state.drafts.len(), source);
        room.then(|| self.draft(actor))
    }

    pub(crate) fn mind_mut(&mut self, id: SpriteId) -> &mut Mind {
        let actor = self.actor_for(id);
        let draft = self.draft(actor);
        &mut self.state.drafts[draft].mind
    }

    pub(crate) fn live_mind(&self, id: SpriteId) -> Mind {
        self.state.draft_of(id).map_or_else(|| self.read().mind(id), |draft| self.state.drafts[draft].mind)
    }

    pub(crate) fn drafted_fields(&self, actor: &Actor) -> &[i32] {
        let count = self.game.fields.len();
        &self.state.draft_fields[actor.draft as usize * count..][..count]
    }
}
