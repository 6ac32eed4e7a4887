//! What the user has asked to do with the open game, while the editor may still have to ask about unsaved work.

use std::path::PathBuf;

use super::storage::Leftover;

/// Where a game to edit comes from.
///
/// ```
/// use bevy_tilecode::editor::{EditorPlugin, Source};
///
/// let source = std::env::args().nth(1).map_or(Source::Bundled("snake".into()), |path| Source::File(path.into()));
/// let editor = EditorPlugin::default().open(source);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// A new game: a field, and a hero who walks.
    New,
    /// A game file. An exported page, a TileCode export, a `.tmx` or `.ldtk` map, or Sokoban levels,
    /// are edited as a copy. A `.png`, `.wav` or `.ogg` file is added to the open game.
    File(PathBuf),
    /// A copy of the bundled game of this name.
    Bundled(String),
}

/// Something that closes the open game.
pub(super) enum Intent {
    Open(Source),
    /// Opens the game of this name in an export that has several.
    Import(PathBuf, String),
    /// Opens a game or a map, and lets it read outside its folder.
    Trust(PathBuf),
    Restore(Box<Leftover>),
    Close,
    Quit,
}
