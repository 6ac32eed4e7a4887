//! The files that have been read for a game, and the art and sounds that they give.

use std::collections::HashMap;

use tilecode_core::{Art, Bitmap, Color, MediaFile, Picture, SheetCell, Sound};

use super::{Recording, Sheet, Unread};
use crate::error::excerpt_of_path;

/// The most bytes of all files together, and the most pixels of all images.
const MOST_BYTES: usize = 256 << 20;
const MOST_PIXELS: u64 = 4 * 4_096 * 4_096;

struct Entry {
    file: MediaFile,
    unread: Option<Unread>,
    /// It is decoded when it is first asked for.
    sheet: Option<Result<Sheet, String>>,
    is_playable: Option<Result<(), String>>,
}

/// Files by their paths. Each is decoded once, however many pictures are cut from it.
#[derive(Default)]
pub struct MediaStore(HashMap<String, Entry>);

impl MediaStore {
    /// Takes what came of reading a file, in place of what it knew of that path.
    pub fn add(&mut self, path: &str, read: Result<Vec<u8>, Unread>) {
        self.0.remove(path);
        let held: usize = self.0.values().map(|entry| entry.file.bytes().len()).sum();
        let too_much = || Unread::Failed(format!("a game's files may have at most {} MiB together", MOST_BYTES >> 20));
        let read = read.and_then(|bytes| if held + bytes.len() <= MOST_BYTES { Ok(bytes) } else { Err(too_much()) });
        let unread = read.as_ref().err().cloned();
        let file = MediaFile::new(path, read.unwrap_or_default());
        self.0.insert(path.into(), Entry { file, unread, sheet: None, is_playable: None });
    }

    /// The file at a path, if it has been added. One that could not be read has no bytes.
    pub fn file(&self, path: &str) -> Option<&MediaFile> {
        self.0.get(path).map(|entry| &entry.file)
    }

    /// Why the file at a path could not be read.
    pub fn unread(&self, path: &str) -> Option<&Unread> {
        self.0.get(path)?.unread.as_ref()
    }

    /// The image at a path. A failure is a whole message, which names the file.
    pub fn sheet(&mut self, path: &str) -> Result<&Sheet, String> {
        let is_new = self.0.get(path).is_some_and(|entry| entry.sheet.is_none());
        let decoded = self.0.values().take_while(|_| is_new).filter_map(|entry| entry.sheet.as_ref()?.as_ref().ok());
        let held: u64 = decoded.map(|sheet| u64::from(sheet.size().0) * u64::from(sheet.size().1)).sum();
        let entry = self.entry(path)?;
        let sheet = entry.sheet.get_or_insert_with(|| Sheet::decode(entry.file.bytes(), MOST_PIXELS - held));
        sheet.as_ref().map_err(|cause| failure(path, cause))
    }

    /// The art of a cell, in a game with tiles of this size.
    pub fn cut(&mut self, cell: &SheetCell, tile: u8) -> Result<Art, String> {
        let cell = self.current(cell);
        let sheet = self.sheet(&cell.file.path)?;
        let area = sheet.area(&cell).map_err(|cause| failure(&cell.file.path, &cause))?;
        let bitmap = sheet.cut(&cell, area, tile);
        Ok(Art::from_cell(cell, bitmap))
    }

    /// Cuts art anew, if it comes from a file here. If that fails, it shows a placeholder and still names its cell.
    pub fn recut(&mut self, art: &mut Art, tile: u8) -> Result<(), String> {
        let Some(cell) = art.cell().filter(|cell| self.0.contains_key(&cell.file.path)).cloned() else { return Ok(()) };
        let cut = self.cut(&cell, tile);
        *art = cut.clone().unwrap_or_else(|_| Self::placeholder(self.current(&cell)));
        cut.map(drop)
    }

    /// Gives a sound the bytes of its file, if that is here. If they cannot be played, it stays silent.
    pub fn refill(&mut self, sound: &mut Sound) -> Result<(), String> {
        let Some(file) = sound.recording().and_then(|old| self.file(&old.path)).cloned() else { return Ok(()) };
        *sound = Sound::from_file(std::mem::take(&mut sound.name), file.clone());
        let checked = self.entry(&file.path)?.is_playable.get_or_insert_with(|| Recording::open(&file).map(drop));
        checked.clone().map_err(|cause| failure(&file.path, &cause))
    }

    /// Art that nobody would take for the real one.
    pub fn placeholder(cell: SheetCell) -> Art {
        const PINK: Color = Color::new(3);
        let checkers = Picture::from_fn(|x, y| if (x / 4 + y / 4) % 2 == 0 { PINK } else { Color::BLACK });
        Art::from_cell(cell, Bitmap::from(&checkers))
    }

    fn current(&self, cell: &SheetCell) -> SheetCell {
        let mut cell = cell.clone();
        cell.file = self.file(&cell.file.path).cloned().unwrap_or(cell.file);
        cell
    }

    fn entry(&mut self, path: &str) -> Result<&mut Entry, String> {
        let entry = self.0.get_mut(path).ok_or_else(|| failure(path, &Unread::Missing))?;
        entry.unread.as_ref().map_or(Ok(()), |cause| Err(failure(path, cause)))?;
        Ok(entry)
    }
}

/// Says why a file that a game or a map names is of no use.
pub(crate) fn failure(path: &str, cause: &impl std::fmt::Display) -> String {
    format!("cannot use `{}`: {cause}", excerpt_of_path(path))
}
