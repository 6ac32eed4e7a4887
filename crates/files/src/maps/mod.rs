//! The maps of Tiled and LDtk, as games.
//!
//! Each format is read into a sketch, in which every layer is scenery and every tile has the name of a background.
//! The game is then built from that, with no scenery where a background alone looks right.

mod build;
mod ldtk;
mod levels;
mod pictures;
mod scenery;
mod sketch;
mod tiled;

use std::path::Path;

use tilecode_core::{Gallery, Game};

use crate::{
    disk::read_file,
    error::{Error, ErrorKind},
    media::{Folder, failure},
};

/// The most bytes of the tilesets, templates and levels that a map names.
const NAMED_BYTES: usize = 256 << 20;

/// Whether a file's name is that of a Tiled map or an LDtk project.
pub fn is_map(path: impl AsRef<Path>) -> bool {
    path.as_ref().extension().is_some_and(|end| end.eq_ignore_ascii_case("tmx") || end.eq_ignore_ascii_case("ldtk"))
}

/// How a Tiled map or an LDtk project becomes a game.
///
/// ```no_run
/// let imported = tilecode_files::MapImport::new(&Default::default()).load("maps/cave.tmx")?;
/// tilecode_files::save_game("games/cave.ron", &imported.game)?;
/// # Ok::<(), tilecode_files::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MapImport<'a> {
    gallery: &'a Gallery,
    into: Option<&'a Game>,
    keeps_levels: bool,
    allows_outside: bool,
}

/// A game that was made from a map.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImportedMap {
    /// The game. [`save_game`](crate::save_game) puts its images beside it.
    pub game: Game,
    /// What was left out or assumed.
    pub notes: Vec<String>,
}

impl<'a> MapImport<'a> {
    /// Makes a new game, with no rules. A sprite that has no picture takes the gallery's of its name.
    pub fn new(gallery: &'a Gallery) -> Self {
        Self { gallery, into: None, keeps_levels: false, allows_outside: false }
    }

    /// Gives this game the map's levels in place of its own. Kinds are matched by name, and the rules are kept.
    #[must_use]
    pub fn into_game(self, game: &'a Game) -> Self {
        Self { into: Some(game), ..self }
    }

    /// Says whether that game keeps the levels whose names the map does not have.
    #[must_use]
    pub fn keeping_levels(self, keeps_levels: bool) -> Self {
        Self { keeps_levels, ..self }
    }

    /// As [`Folder::allowing_outside`].
    #[must_use]
    pub fn allowing_outside(self, allows_outside: bool) -> Self {
        Self { allows_outside, ..self }
    }

    /// Reads a `.tmx` or an `.ldtk` file, and the files that it names.
    pub fn load(self, path: impl AsRef<Path>) -> Result<ImportedMap, Error> {
        let path = path.as_ref();
        self.read(path, &read_file(path)?, Folder::of(path).allowing_outside(self.allows_outside))
    }

    /// As [`Self::load`], for a file that has been read, and whose folder says what else may be.
    #[doc(hidden)]
    pub fn read(self, path: &Path, bytes: &[u8], folder: Folder) -> Result<ImportedMap, Error> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let is_ldtk = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ldtk"));
        let sketch = if is_ldtk { ldtk::read(bytes, &name, folder) } else { tiled::read(bytes, &name, folder) };
        sketch.and_then(|sketch| build::game(sketch, &self)).map_err(|error| error.in_file(path))
    }
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

fn too_large(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::TooLarge, message)
}

/// Reads a tileset, a template or a level that a map names. `room` is what is left of the bytes that they may have.
fn read_named<T>(
    folder: &Folder,
    path: &str,
    room: &mut usize,
    parse: impl FnOnce(&[u8]) -> Result<T, Error>,
) -> Result<T, Error> {
    let bytes = folder.read(path).map_err(|cause| Error::new(cause.kind(), failure(path, &cause)))?;
    let too_much =
        || too_large(format!("the files that a map names may have at most {} MiB together", NAMED_BYTES >> 20));
    *room = room.checked_sub(bytes.len().max(4_096)).ok_or_else(too_much)?;
    parse(&bytes).map_err(|error| Error::new(error.kind(), failure(path, &error)))
}
