//! The open game, and the file that it came from.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tilecode_core::edit::{EditError, Editor};
use tilecode_core::{Game, Limits, MediaFile};
use tilecode_files::{self as files, ErrorKind, Folder, Format, GameDraft, Loaded};

use super::media::Media;
use crate::bundled;
use crate::stamp::{Stamp, stamp};

/// The most memory for undo.
const HISTORY_BYTES: usize = 512 << 20;

pub(in crate::editor) struct Document {
    editor: Editor,
    /// The editor's game, to hand to the board and to other threads.
    shared: Arc<Game>,
    revision: u64,
    /// The editor's version that it is safe to close, because it can be had again.
    safe_version: Option<u64>,
    file: Option<File>,
    media: Media,
}

/// A file as it was last read or written.
struct File {
    path: PathBuf,
    bytes: Vec<u8>,
    /// The game in those bytes.
    game: Arc<Game>,
    stamp: Option<Stamp>,
}

/// Reads a game's file as the editor does: what it names and cannot have is a placeholder, of which the error tells.
pub(in crate::editor) fn read_leniently(
    bytes: &[u8],
    name: Option<&str>,
    folder: &Folder,
) -> Result<(Loaded, Option<files::Error>), files::Error> {
    Ok(GameDraft::read(bytes, name, bundled::gallery())?.finish_with_placeholders(|path| folder.read(path)))
}

/// What another program has done to the file.
pub(in crate::editor) enum Outside {
    /// It holds this game, in these bytes.
    Changed(Box<Game>, Vec<u8>),
    /// It is gone or does not load, for this reason.
    Broken(String),
}

pub(in crate::editor) enum SaveError {
    /// The file has changed since it was read, and saving would undo that.
    Conflict,
    Failed(files::Error),
}

impl From<files::Error> for SaveError {
    fn from(error: files::Error) -> Self {
        Self::Failed(error)
    }
}

impl Document {
    /// A game that has no file yet.
    pub(in crate::editor) fn new(game: Game) -> Result<Self, EditError> {
        let media = Media::of(&game);
        let mut editor = Editor::new(game, Limits::DESKTOP)?;
        editor.set_history_limit(HISTORY_BYTES);
        let (shared, safe_version) = (Arc::new(editor.game().clone()), Some(editor.version()));
        Ok(Self { editor, shared, revision: 0, safe_version, file: None, media })
    }

    /// A game that was read from these bytes of a file, and is saved back to it.
    pub(in crate::editor) fn from_file(game: Game, path: PathBuf, bytes: Vec<u8>) -> Result<Self, EditError> {
        let mut document = Self::new(game)?;
        // With no stamp, the next look reads the file again, and so sees a change that came while it was loading.
        document.file = Some(File { path, bytes, game: document.shared.clone(), stamp: None });
        Ok(document)
    }

    /// The same, whose images and recordings are watched in this folder.
    pub(in crate::editor) fn in_folder(mut self, folder: Folder) -> Self {
        self.media.folder = Some(folder);
        self
    }

    pub(in crate::editor) fn media(&mut self) -> &mut Media {
        &mut self.media
    }

    /// Takes an image or a recording, for the game to name. It may be watched at its path.
    pub(in crate::editor) fn take_in(&mut self, path: &Path, bytes: Vec<u8>, is_watched: bool) -> MediaFile {
        let file = self.media.take_in(path, bytes, is_watched);
        self.refresh();
        file
    }

    /// Gives one of the game's files other contents. Gives why, if they cannot be used.
    pub(in crate::editor) fn renew(&mut self, path: &str, bytes: Vec<u8>) -> Option<String> {
        self.media.store.add(path, Ok(bytes));
        self.refresh()
    }

    /// Shows what another program has saved to the game's images and recordings. Gives why one cannot be used.
    pub(in crate::editor) fn look_at_media(&mut self) -> Option<String> {
        self.media.read_changes(&self.shared);
        let was_saved = self.file.as_ref().is_some_and(|file| Arc::ptr_eq(&file.game, &self.shared));
        let trouble = self.refresh();
        if let Some(file) = self.file.as_mut().filter(|_| was_saved) {
            file.game = self.shared.clone();
        }
        trouble
    }

    fn refresh(&mut self) -> Option<String> {
        let (has_changed, trouble) = self.media.refresh(&mut self.editor);
        if has_changed {
            self.publish();
        }
        trouble
    }

    fn publish(&mut self) {
        self.shared = Arc::new(self.editor.game().clone());
        self.revision += 1;
    }

    pub(in crate::editor) fn game(&self) -> &Arc<Game> {
        &self.shared
    }

    pub(in crate::editor) fn editor(&self) -> &Editor {
        &self.editor
    }

    /// Grows with each change of the game, also with an undo or a reload.
    pub(in crate::editor) fn revision(&self) -> u64 {
        self.revision
    }

    pub(in crate::editor) fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    /// A hash of the file as it was last read or written.
    pub(in crate::editor) fn fingerprint(&self) -> Option<u64> {
        self.file.as_ref().map(|file| {
            let mut hasher = DefaultHasher::new();
            file.bytes.hash(&mut hasher);
            hasher.finish()
        })
    }

    pub(in crate::editor) fn is_unsaved(&self) -> bool {
        self.safe_version != Some(self.editor.version())
    }

    pub(in crate::editor) fn change<T>(&mut self, change: impl FnOnce(&mut Editor) -> T) -> T {
        let before = self.editor.version();
        let result = change(&mut self.editor);
        if self.editor.version() != before {
            self.media.refresh(&mut self.editor);
            self.publish();
        }
        result
    }

    /// Puts an unsaved game in place of this one. The file stays the same.
    pub(in crate::editor) fn replace(&mut self, game: Game) -> Result<(), EditError> {
        let mut new = Self::new(game)?;
        new.media.folder = self.media.folder.take();
        *self = Self { revision: self.revision + 1, safe_version: None, file: self.file.take(), ..new };
        Ok(())
    }

    /// Takes note of what the file now holds, so that a save may replace it. With `reload`, that becomes the game.
    pub(in crate::editor) fn accept(&mut self, game: Game, bytes: Vec<u8>, reload: bool) -> Result<(), EditError> {
        if reload && game != *self.shared {
            self.replace(game.clone())?;
        }
        self.safe_version = reload.then(|| self.editor.version());
        if let Some(file) = &mut self.file {
            (file.bytes, file.game) = (bytes, Arc::new(game));
        }
        Ok(())
    }

    /// Looks whether another program has touched the file since the last look.
    pub(in crate::editor) fn look_outside(&mut self) -> Option<Outside> {
        let file = self.file.as_mut()?;
        let now = stamp(&file.path).or(Some((None, 0)));
        if std::mem::replace(&mut file.stamp, now) == now {
            return None;
        }
        let read = files::read_file(&file.path).and_then(|bytes| {
            let folder = self.media.folder.clone().unwrap_or_else(|| Folder::of(&file.path));
            let changed =
                (bytes != file.bytes).then(|| read_leniently(&bytes, None, &folder).map(|(loaded, _)| loaded));
            Ok(changed.transpose().map_err(|error| error.in_file(&file.path))?.map(|loaded| (loaded, bytes)))
        });
        match read {
            Ok(None) => None,
            Ok(Some((loaded, bytes))) if loaded.format == Format::Ron => {
                Some(Outside::Changed(loaded.game.into(), bytes))
            }
            Ok(Some(_)) => Some(Outside::Broken(format!("{} now holds an export", file.path.display()))),
            Err(error) => Some(Outside::Broken(error.to_string())),
        }
    }

    /// Whether closing would lose the game: it has unsaved edits, or its file no longer holds it.
    pub(in crate::editor) fn is_at_risk(&self) -> bool {
        let lost = |file: &File| files::read_file(&file.path).is_err_and(|error| error.kind() == ErrorKind::NotFound);
        self.is_unsaved() || self.file.as_ref().is_some_and(lost)
    }

    /// Saves to `path`, which becomes the game's file. Gives the place where an original with comments was kept.
    ///
    /// Without `overwrite`, it refuses to replace anything but what it last saw there.
    pub(in crate::editor) fn save(&mut self, path: &Path, overwrite: bool) -> Result<Option<PathBuf>, SaveError> {
        let present = match files::read_file(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            read => Some(read?),
        };
        if !overwrite && present.is_some() && present.as_ref() != self.file.as_ref().map(|file| &file.bytes) {
            return Err(SaveError::Conflict);
        }
        self.look_at_media();
        if !self.shared.files().is_empty() {
            files::check_savable(path)?;
        }
        // Leave to read outside a folder does not go along to another.
        let folder = self.media.folder.clone().filter(|own| own.path() == Folder::of(path).path());
        self.media.place(&self.shared, folder.unwrap_or_else(|| Folder::of(path)))?;
        self.refresh();
        let bytes = match &self.file {
            Some(file) if file.game == self.shared => file.bytes.clone(),
            _ => files::write_game(&self.shared)?.into_bytes(),
        };
        let mut kept = None;
        if present.as_ref() != Some(&bytes) {
            if let Some(original) = present.filter(|present| files::has_comments(present)) {
                kept = Some(keep_original(path, &original)?);
            }
            files::save(path, &bytes)?;
        }
        self.editor.end_stroke();
        self.safe_version = Some(self.editor.version());
        self.file = Some(File { path: path.into(), bytes, game: self.shared.clone(), stamp: None });
        Ok(kept)
    }
}

/// Saves `game.ron` as `game.original.ron`, or as `game.original-2.ron` and so on if that holds something else.
fn keep_original(path: &Path, bytes: &[u8]) -> Result<PathBuf, files::Error> {
    let mut copy = path.with_extension("original.ron");
    let mut number = 1;
    while copy.exists() && !files::read_file(&copy).is_ok_and(|held| held == bytes) {
        number += 1;
        copy = path.with_extension(format!("original-{number}.ron"));
    }
    files::save(&copy, bytes).map(|()| copy)
}
