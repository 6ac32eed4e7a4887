//! The two hosts, behind one face.

use std::sync::Arc;

use bevy::{
    ecs::message::message_update_system,
    prelude::{App, Entity, Messages, MinimalPlugins},
};
use bevy_tilecode::{BoardState, BoardWorld, TileCodePlugin, Told};
use clap::ValueEnum;
use tilecode_core::{Buttons, Deed, Flat, Game, Notice, Outcome, Setup, Snapshot};

use crate::output::Done;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum HostChoice {
    /// Flat arrays, as on the handheld
    #[default]
    Flat,
    /// Bevy entities, as in the plugin
    Ecs,
}

/// A level that is being played.
pub enum Host {
    Flat(Box<Flat<Arc<Game>>>),
    Ecs(Box<App>, Entity),
}

impl Host {
    pub fn start(choice: HostChoice, game: Arc<Game>, setup: &Setup) -> Done<Self> {
        match choice {
            HostChoice::Flat => Ok(Self::Flat(Box::new(Flat::new(game, setup)?))),
            HostChoice::Ecs => {
                let mut app = App::new();
                app.add_plugins((MinimalPlugins, TileCodePlugin::default()));
                app.finish();
                app.cleanup();
                let board = app.world_mut().spawn_empty().id();
                app.world_mut().start_board(board, game, setup)?;
                Ok(Self::Ecs(Box::new(app), board))
            }
        }
    }

    /// Plays until the inputs or the game end, and calls `after` for each round.
    pub fn play(
        &mut self,
        inputs: impl IntoIterator<Item = Buttons>,
        mut after: impl FnMut(&mut Self, Buttons) -> Done,
    ) -> Done {
        for buttons in inputs {
            if !self.is_playing() {
                break;
            }
            self.step(buttons);
            after(self, buttons)?;
        }
        Ok(())
    }

    pub fn act(&mut self, deed: &Deed) {
        match self {
            Self::Flat(flat) => flat.act(deed),
            Self::Ecs(app, board) => app.world_mut().act_on_board(*board, deed),
        }
    }

    fn is_playing(&self) -> bool {
        let status = match self {
            Self::Flat(flat) => Some(flat.status()),
            Self::Ecs(app, board) => app.world().get::<BoardState>(*board).map(BoardState::status),
        };
        status.is_some_and(|status| status.outcome == Outcome::Playing)
    }

    fn step(&mut self, buttons: Buttons) {
        match self {
            Self::Flat(flat) => flat.step(buttons),
            Self::Ecs(app, board) => {
                // No frame ever passes, so the messages that nobody reads would pile up.
                app.world_mut().run_system_cached(message_update_system).ok();
                app.world_mut().clear_trackers();
                app.world_mut().step_board(*board, buttons);
            }
        }
    }

    /// The messages of the round that was just played.
    pub fn take_messages(&mut self) -> Vec<String> {
        match self {
            Self::Flat(flat) => {
                let text = |notice: &Notice| {
                    if let Notice::Message(text) = *notice { Some(flat.text(text).into()) } else { None }
                };
                flat.notices().iter().filter_map(text).collect()
            }
            Self::Ecs(app, _) => {
                app.world_mut().resource_mut::<Messages<Told>>().drain().map(|told| told.text).collect()
            }
        }
    }

    pub fn snapshot(&mut self) -> Done<Snapshot> {
        match self {
            Self::Flat(flat) => Ok(flat.snapshot()),
            Self::Ecs(app, board) => Ok(app.world_mut().snapshot_board(*board).ok_or("the board is gone")?),
        }
    }
}
