//! A valid game and its history.

use core::borrow::Borrow;

use super::change::{Change, require_valid};
use super::{Edit, EditError, Item, Losses, history::EditHistory};
use crate::{Art, Game, Limits, Sound};

/// A game that stays valid through every edit, with undo and redo.
#[derive(Clone, Debug)]
pub struct Editor {
    game: Game,
    limits: Limits,
    history: EditHistory,
}

impl Editor {
    /// Starts editing a game, unless it has an error under these limits.
    pub fn new(game: Game, limits: Limits) -> Result<Self, EditError> {
        require_valid(&game, &limits)?;
        Ok(Self { game, limits, history: EditHistory::default() })
    }

    /// The game as it is now.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// Ends editing.
    pub fn into_game(self) -> Game {
        self.game
    }

    /// The limits within which the game is kept.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// A number for the game as it is now: 0 at first, a new one after each change, and the old one after an undo.
    pub fn version(&self) -> u64 {
        self.history.version
    }

    /// Makes an edit, as one step. One that is refused, or that changes nothing, leaves the history alone.
    pub fn apply(&mut self, edit: Edit) -> Result<(), EditError> {
        let mut change = Change::new(&mut self.game, &self.limits);
        change.edit(edit)?;
        change.check()?;
        self.history.record(change.keep());
        Ok(())
    }

    /// Brings the pictures that come from files up to date. This is no step to undo, and makes no version.
    #[doc(hidden)]
    pub fn refresh_art(&mut self, refresh: impl FnMut(&mut Art)) {
        self.game.change_art(refresh);
    }

    /// As [`Self::refresh_art`], for sounds.
    #[doc(hidden)]
    pub fn refresh_sounds(&mut self, refresh: impl FnMut(&mut Sound)) {
        self.game.sounds.iter_mut().for_each(refresh);
    }

    /// What deleting an item would take with it, or why that would be refused. It leaves the game as it was.
    pub fn losses(&mut self, item: Item) -> Result<Losses, EditError> {
        let mut trial = Change::new(&mut self.game, &self.limits);
        let losses = trial.delete(item)?;
        trial.check().map(|()| losses)
    }

    /// Makes one step of all edits until the next [`Self::end_stroke`], `begin_stroke`, undo or redo.
    pub fn begin_stroke(&mut self) {
        self.history.begin_stroke();
    }

    /// Makes each edit a step of its own again.
    pub fn end_stroke(&mut self) {
        self.history.end_stroke();
    }

    /// Takes back the last step. False if there is none.
    pub fn undo(&mut self) -> bool {
        self.history.undo(&mut self.game)
    }

    /// Takes the last undone step again. False if there is none.
    pub fn redo(&mut self) -> bool {
        self.history.redo(&mut self.game)
    }

    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    /// Whether there is a step to redo.
    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// Bounds [`Self::history_bytes`], which has no bound at first. The oldest steps are forgotten to keep within it,
    /// so a single step that is larger cannot be undone.
    pub fn set_history_limit(&mut self, bytes: usize) {
        self.history.set_limit(bytes);
    }

    /// The bytes of the steps that can be undone or redone, not counting the allocator's overhead or spare capacity.
    pub fn history_bytes(&self) -> usize {
        self.history.bytes
    }
}

impl Borrow<Game> for Editor {
    fn borrow(&self) -> &Game {
        &self.game
    }
}
