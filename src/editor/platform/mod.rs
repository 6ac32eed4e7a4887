//! The seam between the editor and what it runs on: a desktop with files and threads, or a web page.

mod desktop;
mod web;

use std::path::{Path, PathBuf};

pub(super) use desktop::Desktop;
use tilecode_files::{Error, Folder};
pub(super) use web::Web;

use super::command::{EditorCommand, PageCommand};
use super::dialogs::{Browser, Dialog, Purpose};
use super::intent::Source;
use super::page::KeptGame;
use super::storage::{Document, Leftover};
use super::toasts::Toast;
use super::work::Workers;

pub(super) trait Platform: Send + Sync {
    /// Reads a file that the user has named.
    fn fetch(&self, path: &Path) -> Result<Fetched, Error>;

    /// Has the user choose a file, or hands them one. Gives the browser back if the editor is to show it.
    fn browse(&mut self, browser: Browser) -> Option<Browser>;

    /// Whether a command has a place here.
    fn offers(&self, command: &EditorCommand) -> bool;

    /// Carries out a command of a web page, if this is one.
    fn run(&mut self, _command: PageCommand, _document: Option<&Document>) {}

    /// Takes note that one game is closed, if one was open, and of where the next is from.
    fn switch(&mut self, closed: Option<&Document>, origin: Origin);

    /// Takes note that a file was opened or saved as the game's own.
    fn remember(&mut self, path: &Path);

    /// Is called in each pass, to keep the open game from being lost. `now` is in seconds.
    fn follow(&mut self, document: Option<&Document>, now: f64, is_dragging: bool) -> Vec<News>;

    /// Whether to close the game would lose it.
    fn is_at_risk(&self, document: &Document) -> bool;

    /// A few words on how safe the game is.
    fn status(&self, document: &Document) -> (String, Safety);

    /// The user's own games, for the start screen.
    fn own_games(&self) -> OwnGames<'_>;

    fn workers(&self) -> Workers;
}

/// A file that has been read.
pub(super) struct Fetched {
    pub(super) path: PathBuf,
    pub(super) bytes: Vec<u8>,
    /// Has the files that it names.
    pub(super) folder: Folder,
    /// Whether it is still there to be watched and saved to. A page only gets a copy.
    pub(super) is_lasting: bool,
}

/// Where a game that is opened is from.
pub(super) enum Origin {
    /// It is new, or no game is opened.
    Nowhere,
    Bundled(String),
    /// The file that was last fetched.
    File,
    Leftover(Box<Leftover>),
}

/// Something for the editor to act on.
pub(super) enum News {
    Toast(Toast),
    Dialog(Dialog),
    Open(Source),
    Chosen(PathBuf, Purpose),
}

#[derive(Clone, Copy)]
pub(super) enum Safety {
    Safe,
    Unsaved,
    Failing,
}

#[derive(Clone, Copy)]
pub(super) enum OwnGames<'a> {
    Recent(&'a [PathBuf]),
    Kept(&'a [KeptGame]),
}
