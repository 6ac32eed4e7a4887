//! The state of the whole editor. `files` opens and saves its game, and `pass` draws it.

use std::path::{Path, PathBuf};

use bevy::prelude::Resource;
use tilecode_core::Game;

use super::dialogs::Dialog;
use super::edit_context::EditContext;
use super::platform::Platform;
use super::project::Project;
use super::start;
use super::storage::Document;
use super::toasts::Toast;

/// The state of the editor, through which an app can see the open game or open another.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::editor::Studio;
///
/// fn remind(studio: Option<Res<Studio>>) {
///     if let Some(game) = studio.as_ref().filter(|studio| studio.is_unsaved()).and_then(|studio| studio.game()) {
///         info!("{} is not saved", game.title);
///     }
/// }
#[doc = in_rig!(runs(remind))]
/// ```
#[derive(Resource)]
pub struct Studio {
    pub(super) project: Option<Project>,
    /// The last one is on top, and the only one shown.
    pub(super) dialogs: Vec<Dialog>,
    pub(super) toasts: Vec<Toast>,
    pub(super) platform: Box<dyn Platform>,
    pub(super) start_games: start::StartGames,
    /// Where the file browser was last.
    pub(super) folder: Option<PathBuf>,
    /// Projects whose boards are still in the world.
    pub(super) closed: Vec<Project>,
    pub(super) is_quitting: bool,
    /// Whether games and maps may read outside their folders without asking.
    pub(super) allows_outside: bool,
    /// When to look at the game's file again.
    pub(super) next_look: f64,
    pub(super) has_theme: bool,
}

impl Studio {
    pub(super) fn new(platform: Box<dyn Platform>) -> Self {
        Self {
            project: None,
            dialogs: Vec::new(),
            toasts: Vec::new(),
            platform,
            start_games: start::StartGames::default(),
            folder: None,
            closed: Vec::new(),
            is_quitting: false,
            allows_outside: false,
            next_look: 0.0,
            has_theme: false,
        }
    }

    /// The game that is being edited.
    pub fn game(&self) -> Option<&Game> {
        self.document().map(|document| &**document.game())
    }

    /// The game's file. A new game, a bundled one or an import has none until it is saved.
    pub fn path(&self) -> Option<&Path> {
        self.document()?.path()
    }

    /// Whether the game has edits that are not saved.
    pub fn is_unsaved(&self) -> bool {
        self.document().is_some_and(Document::is_unsaved)
    }

    pub(super) fn document(&self) -> Option<&Document> {
        self.project.as_ref().map(|project| &project.editing.document)
    }

    pub(super) fn editing(&mut self) -> Option<&mut EditContext> {
        self.project.as_mut().map(|project| &mut project.editing)
    }
}
