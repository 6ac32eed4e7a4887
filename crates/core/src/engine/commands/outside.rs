//! Commands that reach outside the level: to another level, to the player, and to the app.

use super::cursor::RowCursor;
use crate::{
    Emission, Expr, LevelId, Notice, Position, Template,
    engine::{
        LogCommands, Round,
        conditions::RuleContext,
        state::{Departure, flag},
    },
};

impl<H: LogCommands> Round<'_, H> {
    /// The first departure of a round counts.
    pub(super) fn depart(&mut self, departure: Departure) {
        self.state.requests.departure.get_or_insert(departure);
    }

    /// It does nothing for a sprite that is dead already, or if the level has no such tile.
    pub(super) fn travel(&mut self, actor: usize, to: LevelId, tile: [&Expr; 2], context: &RuleContext) -> Option<()> {
        let [x, y] = tile.map(|value| u16::try_from(self.number(value, context)).ok());
        let at = Some(Position::new(x?, y?)).filter(|&at| self.game.levels[to.index()].contains(at))?;
        let id = Some(self.state.actors[actor]).filter(|actor| !actor.is(flag::DYING))?.id;
        self.depart(Departure { to, leaves: true, traveler: Some((id, at)), source: context.source });
        Some(())
    }

    pub(super) fn message(&mut self, words: &Template, context: &RuleContext) {
        // Its values are worked out even if it is left out, so that no limit changes the draws that follow.
        let (text, state) = (self.text(words, context), &mut *self.state);
        if !text.is_empty() && state.messages < state.memory.limits.messages {
            state.messages += 1;
            // The player must not miss it, so it is added even when the list is full.
            state.notices.push(Notice::Message(state.texts.intern(&text)));
        }
    }

    pub(super) fn checkpoint(&mut self) {
        if !core::mem::replace(&mut self.state.has_checkpoint, true) {
            self.state.notices.push(Notice::Checkpoint);
        }
    }

    pub(super) fn emit(&mut self, name: &str, cursor: &RowCursor) {
        let (name, grid) = (self.state.texts.intern(name), &self.state.grid);
        let position = grid.on_map(cursor.cell).then(|| grid.position(cursor.cell));
        self.state.notify(Notice::Emitted(Emission::new(name, cursor.sprite.map(|id| (id, grid[id].kind)), position)));
    }
}
