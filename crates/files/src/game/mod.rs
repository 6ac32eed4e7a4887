//! Loading and saving games.

mod draft;
mod format;
mod read;
mod write;

use std::{borrow::Cow, path::Path};

use tilecode_core::{Gallery, Game, MediaFile};

pub use self::draft::GameDraft;
use self::format::VERSION;
use crate::{
    disk::{check_savable, read_file, save},
    error::{Diagnostic, Error, name_file},
    export,
    media::{Folder, Unread, name_files_safely, name_recordings, place_files},
    syntax::SyntaxTree,
    text::{check_size, decode},
};

/// What sort of file a game came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A game file of ours.
    Ron,
    /// An export of Microsoft's TileCode.
    Export,
    /// A web page that [`write_page`](crate::write_page) made.
    Page,
    /// Sokoban levels, which [`read_sokoban`](crate::read_sokoban) has put into a game.
    Sokoban,
}

/// A game without errors, and what else its file had to tell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The game.
    pub game: Game,
    /// What sort of file it came from.
    pub format: Format,
    /// What is allowed but probably not meant.
    pub warnings: Vec<Diagnostic>,
    /// What reading had to drop or assume.
    pub notes: Vec<String>,
    /// Whether the file has comments, which [`write_game`] would not write again.
    pub has_comments: bool,
}

impl Loaded {
    /// The same, with its warnings naming the file that the bytes came from.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        name_file(&mut self.warnings, path.as_ref());
        self
    }
}

/// Reads and checks a game in RON, the game in a web page of ours, or the one game of a TileCode export.
///
/// A game that names images or recordings needs [`load_game`], or a [`GameDraft`].
pub fn read_game(bytes: &[u8], gallery: &Gallery) -> Result<Loaded, Error> {
    GameDraft::read(bytes, None, gallery)?.finish(|path| built_in(path, gallery))
}

/// As [`read_game`], but picks one of the [games in an export](export_names).
pub fn read_game_named(bytes: &[u8], name: &str, gallery: &Gallery) -> Result<Loaded, Error> {
    GameDraft::read(bytes, Some(name), gallery)?.finish(|path| built_in(path, gallery))
}

fn built_in(path: &str, gallery: &Gallery) -> Result<Vec<u8>, Unread> {
    let file = gallery.files.iter().find(|file| file.path == path);
    file.map(|file| file.bytes().into()).ok_or_else(|| Unread::Failed("this game was not read from a folder".into()))
}

/// Reads and checks the game in a file, as [`read_game`] does, with the images and recordings in its folder.
pub fn load_game(path: impl AsRef<Path>, gallery: &Gallery) -> Result<Loaded, Error> {
    let folder = Folder::of(&path);
    let loaded = GameDraft::read(&read_file(&path)?, None, gallery).and_then(|it| it.finish(|file| folder.read(file)));
    loaded.map(|loaded| loaded.in_file(&path)).map_err(|error| error.in_file(&path))
}

/// The names of the games in a TileCode export; none for anything else.
pub fn export_names(bytes: &[u8]) -> Vec<String> {
    let text = decode(bytes).ok().filter(|text| SyntaxTree::parse(text, VERSION).is_err());
    text.map(|text| export::names(&text)).unwrap_or_default()
}

/// Whether writing over this file would lose comments. A text that is not well formed counts as having some.
pub fn has_comments(bytes: &[u8]) -> bool {
    decode(bytes).map_or(true, |text| SyntaxTree::parse(&text, VERSION).map_or(true, |tree| tree.has_comments))
}

/// The text of a game's file. Equal games give equal text, and [`read_game`] gives the game back, with its legend
/// [completed](crate::complete_legend).
///
/// It fails only where the text could not be read again: for a game with errors, or past the limit on a file's size.
pub fn write_game(game: &Game) -> Result<String, Error> {
    Error::unless_valid(game)?;
    // Each tile takes a byte at least, so that a vast game is refused before any text is made.
    check_size(game.levels.iter().map(|level| level.tiles().len() * (1 + level.scenery().len())).sum())?;
    let mut game = Cow::Borrowed(game);
    if game.files().iter().any(|file| file.path.is_empty()) {
        name_recordings(game.to_mut());
    }
    let text = write::game(&game)?;
    check_size(text.len())?;
    Ok(text)
}

/// The text of a game's file, and the images and recordings that go beside it, for where there is no disk.
pub fn write_portable_game(game: &Game) -> Result<(String, Vec<MediaFile>), Error> {
    let mut game = game.clone();
    let files = name_files_safely(&mut game);
    Ok((write_game(&game)?, files))
}

/// Writes a game's file, whole or not at all. Its images and recordings are [placed](place_files) beside it.
pub fn save_game(path: impl AsRef<Path>, game: &Game) -> Result<(), Error> {
    let mut text = write_game(game).map_err(|error| error.in_file(&path))?;
    if !game.files().is_empty() {
        check_savable(&path)?;
        let mut placed = game.clone();
        place_files(&mut placed, &Folder::of(&path), &[])?;
        text = write_game(&placed)?;
    }
    save(&path, text.as_bytes())
}
