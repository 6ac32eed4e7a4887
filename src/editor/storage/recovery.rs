//! A spare copy of unsaved work, to offer back if the editor is killed.
//!
//! A copy is `NAME.ron`, an ordinary game file. Beside it `NAME.origin` says which file the work was on, and
//! `NAME.files` has its images and recordings, by number. The editor that
//! writes them holds a lock on `NAME.lock`, which the system lets go when it dies, so other windows leave them alone.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{process, sync::Arc};

use tilecode_core::Game;
use tilecode_files::{self as files, GameDraft, Unread};

use super::document::Document;
use crate::bundled;

const HEADER: &str = "tilecode unsaved work, version 1";

/// The most seconds between an edit and the start of its writing.
const DELAY: f64 = 1.0;

/// The files of one copy, locked.
struct LockedFiles {
    game: PathBuf,
    _lock: File,
}

impl LockedFiles {
    fn lock(game: PathBuf) -> std::io::Result<Self> {
        let lock = File::create(game.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { game, _lock: lock })
    }

    fn create(folder: &Path) -> std::io::Result<Self> {
        fs::create_dir_all(folder)?;
        let time = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        Self::lock(folder.join(format!("{time}-{}.ron", process::id())))
    }

    fn remove(self) {
        let _ = fs::remove_dir_all(self.game.with_extension("files"));
        for extension in ["ron", "origin", "lock"] {
            // What cannot be removed is offered once more, which loses nothing.
            let _ = fs::remove_file(self.game.with_extension(extension));
        }
    }
}

/// Unsaved work of an editor that is no longer running.
pub(in crate::editor) struct Leftover {
    pub(in crate::editor) game: Game,
    /// The file that it was on, and its fingerprint then.
    pub(in crate::editor) origin: Option<(PathBuf, u64)>,
    locked: LockedFiles,
}

impl Leftover {
    fn read(path: PathBuf) -> Option<Self> {
        let locked = LockedFiles::lock(path).ok()?;
        let draft = GameDraft::read(&files::read_file(&locked.game).ok()?, None, bundled::gallery()).ok()?;
        let (paths, kept) = (draft.paths(), locked.game.with_extension("files"));
        let read = |path: &str| fs::read(kept.join(paths.iter().position(|it| it == path)?.to_string())).ok();
        let game = draft.finish_with_placeholders(|path| read(path).ok_or(Unread::Missing)).0.game;
        let text = fs::read_to_string(locked.game.with_extension("origin")).unwrap_or_default();
        let origin = match text.splitn(3, '\n').collect::<Vec<_>>()[..] {
            [HEADER, fingerprint, path] => fingerprint.parse().ok().map(|fingerprint| (path.into(), fingerprint)),
            _ => None,
        };
        Some(Self { game, origin, locked })
    }

    pub(in crate::editor) fn discard(self) {
        self.locked.remove();
    }
}

/// A game to write, and the text of its `.origin` file.
struct SpareCopy(Arc<Game>, String);

impl SpareCopy {
    fn write(self, path: &Path) -> Result<(), files::Error> {
        files::save(path.with_extension("origin"), self.1.as_bytes())?;
        for (number, file) in self.0.files().into_iter().enumerate() {
            let kept = path.with_extension("files").join(number.to_string());
            // If the folder cannot be made, the save says so.
            let _ = fs::create_dir_all(path.with_extension("files"));
            if !fs::read(&kept).is_ok_and(|bytes| bytes == file.bytes()) {
                files::save(kept, file.bytes())?;
            }
        }
        files::save(path, files::write_game(&self.0)?.as_bytes())
    }
}

#[derive(Default)]
pub(in crate::editor) struct Recovery {
    folder: Option<PathBuf>,
    locked: Option<LockedFiles>,
    /// The revision of the document that is written, or waiting to be.
    noted: Option<u64>,
    /// With the time at which it is due.
    waiting: Option<(SpareCopy, f64)>,
    writer: Option<JoinHandle<Result<(), files::Error>>>,
    has_complained: bool,
}

impl Recovery {
    pub(in crate::editor) fn new(data_folder: Option<&Path>) -> Self {
        let mut recovery = Self::default();
        recovery.folder = data_folder.map(|folder| folder.join("unsaved"));
        recovery
    }

    /// What killed editors have left, the newest last.
    pub(in crate::editor) fn leftovers(&self) -> Vec<Leftover> {
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "ron"));
        paths.sort();
        paths.into_iter().filter_map(Leftover::read).collect()
    }

    /// Makes a leftover the copy of the open document, so that it is never without one.
    pub(in crate::editor) fn adopt(&mut self, leftover: Leftover) {
        self.clear();
        self.locked = Some(leftover.locked);
    }

    /// Keeps the copy in step with the document. Gives the reason, once, if it cannot.
    pub(in crate::editor) fn follow(&mut self, document: &Document, now: f64) -> Option<String> {
        if !document.is_unsaved() {
            self.clear();
            return None;
        }
        if self.noted.replace(document.revision()) != Some(document.revision()) {
            let origin = document.path().and_then(Path::to_str).zip(document.fingerprint());
            let origin = origin.map(|(path, fingerprint)| format!("\n{fingerprint}\n{path}")).unwrap_or_default();
            let due = self.waiting.take().map_or(now + DELAY, |(_, due)| due);
            self.waiting = Some((SpareCopy(document.game().clone(), format!("{HEADER}{origin}")), due));
        }
        let mut result = if self.writer.as_ref().is_some_and(JoinHandle::is_finished) { self.join() } else { Ok(()) };
        if self.writer.is_none() && self.waiting.as_ref().is_some_and(|&(_, due)| due <= now) {
            result = result.and(self.start_writing());
        }
        result.err().filter(|_| !std::mem::replace(&mut self.has_complained, true))
    }

    /// Removes the copy: the work is saved, or the user has let it go.
    pub(in crate::editor) fn clear(&mut self) {
        (self.noted, self.waiting) = (None, None);
        let _ = self.join();
        self.locked.take().map(LockedFiles::remove).unwrap_or_default();
    }

    /// Writes on another thread, since a large game would hold up the brush.
    fn start_writing(&mut self) -> Result<(), String> {
        let (Some((copy, _)), Some(folder)) = (self.waiting.take(), &self.folder) else { return Ok(()) };
        let locked = self.locked.take().map_or_else(|| LockedFiles::create(folder), Ok);
        let path = self.locked.insert(locked.map_err(|error| format!("{}: {error}", folder.display()))?).game.clone();
        self.writer = Some(thread::Builder::new().spawn(move || copy.write(&path)).map_err(|error| error.to_string())?);
        Ok(())
    }

    fn join(&mut self) -> Result<(), String> {
        let written = self.writer.take().and_then(|writer| writer.join().ok());
        written.unwrap_or(Ok(())).map_err(|error| error.to_string())
    }
}

/// An app may exit without asking the editor. The last edits are then kept too.
impl Drop for Recovery {
    fn drop(&mut self) {
        let _ = self.join();
        let _ = self.start_writing();
        let _ = self.join();
    }
}
