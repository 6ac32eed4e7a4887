//! The editor's board entity and the run on it, which follow the game as it is edited.

use std::sync::Arc;

use bevy::prelude::{Entity, World};
use tilecode_core::{Position, Setup, StartError};

use super::{edition::Edition, run::Run};
use crate::{Board, Controls, Hud, HudPart, editor::edit_context::EditContext};

/// The board, and what is on it.
pub(crate) struct EditorBoard {
    pub board: Entity,
    /// The game being edited, and the edit context's number for it.
    pub edition: Arc<Edition>,
    version: u64,
    setup: Setup,
    /// The tile on which the player starts, if that is not the level's own.
    from: Option<Position>,
    pub run: Result<Run, StartError>,
}

impl EditorBoard {
    pub fn new(world: &mut World, editing: &EditContext) -> Self {
        let hud = Hud::all().without(HudPart::LevelName).without(HudPart::KeyHints);
        let mut board = world.spawn((Board::from_game(editing.game()).at_level(editing.level).bare(), hud));
        // The keys come through egui, which knows when they are meant for a field.
        let board = board.remove::<Controls>().id();
        let (edition, setup) = (Arc::new(Edition::first(editing.game())), Setup::new(editing.level));
        let run = Run::start(world, board, edition.clone(), setup.clone(), None);
        Self { board, edition, version: editing.version(), setup, from: None, run }
    }

    pub fn start(&mut self, world: &mut World, setup: Setup, from: Option<Position>) {
        self.run = Run::start(world, self.board, self.edition.clone(), setup.clone(), from);
        (self.setup, self.from) = (setup, from);
    }

    /// Catches up with edits, and with the choice of a level.
    pub fn follow(&mut self, world: &mut World, editing: &EditContext) {
        let is_same_start = (self.setup.level, self.from) == (editing.level, editing.start_tile());
        let mut goes_on = is_same_start;
        if std::mem::replace(&mut self.version, editing.version()) != self.version {
            self.edition = Arc::new(self.edition.next(editing.game()));
            let adopt = |run: &mut Run| run.survives(&self.edition) && run.adopt(world, self.edition.clone()).is_ok();
            goes_on = goes_on && self.run.as_mut().is_ok_and(adopt);
        }
        if goes_on {
            return;
        }
        // The moves of a run that an edit has ended stay ahead on the timeline, to be replayed.
        let same_level = self.run.as_ref().ok().filter(|_| is_same_start);
        let moves = same_level.map(|run| run.timeline.inputs().to_vec()).unwrap_or_default();
        let mut setup = Setup::new(editing.level);
        setup.seed = self.setup.seed;
        self.start(world, setup, editing.start_tile());
        self.run.iter_mut().for_each(|run| run.timeline.plan(moves.iter().copied()));
    }
}
