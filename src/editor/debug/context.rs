//! What the widgets of the play panel work on.

use bevy::prelude::World;
use tilecode_core::{Setup, StartError};

use crate::ButtonQueue;
use crate::editor::{
    edit_context::EditContext,
    rules::RulesTab,
    session::{Edition, Motion, Run},
};

/// The open game, the run and the world, borrowed for one pass of the panel.
pub(super) struct PanelContext<'a> {
    pub editing: &'a mut EditContext,
    pub rules: &'a mut RulesTab,
    pub world: &'a mut World,
    pub run: &'a mut Run,
    /// The game being edited, which a round in the past may not have been played with.
    pub edition: &'a Edition,
    /// Set to have the level start afresh.
    pub restart: Option<Setup>,
}

impl PanelContext<'_> {
    /// Does something to the run that needs the board.
    pub fn drive(&mut self, action: impl FnOnce(&mut Run, &mut World) -> Result<(), StartError>) {
        if let Err(error) = action(self.run, self.world) {
            self.editing.complain(format!("The level starts again, as the run cannot go on: {error}."));
            self.start_over();
        }
    }

    /// Gives the game a press or a click, and has it played: in a pause, for one round.
    pub fn give(&mut self, input: impl FnOnce(&mut ButtonQueue)) {
        if self.run.has_ended() {
            return;
        }
        match self.run.motion() {
            Motion::Ready | Motion::Replaying => self.drive(Run::play),
            Motion::Paused => self.drive(Run::play_one),
            Motion::Playing => {}
        }
        if let Some(mut queue) = self.run.queue(self.world) {
            input(&mut queue);
        }
    }

    pub fn start_over(&mut self) {
        self.restart = Some(self.run.timeline.setup().clone());
    }
}
