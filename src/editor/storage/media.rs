//! The images and recordings of the open game, kept in step with their files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use tilecode_core::edit::Editor;
use tilecode_core::{Art, Game, MediaFile, Sound};
use tilecode_files::{self as files, Folder, MediaStore};

use super::names::file_name;
use crate::stamp::{Stamp, stamp};

#[derive(Default)]
pub(in crate::editor) struct Media {
    pub(in crate::editor) store: MediaStore,
    /// The folder that the game's paths start from, once it has one.
    pub(super) folder: Option<Folder>,
    /// Files that were added from elsewhere, and are watched there until a save puts them beside the game.
    origins: HashMap<String, PathBuf>,
    stamps: HashMap<String, Stamp>,
    /// The paths that a save had to give files. An undo may bring back art with the old ones.
    renamed: HashMap<MediaFile, String>,
    /// The size of tile for which the pictures were cut.
    tile: u8,
}

impl Media {
    pub(super) fn of(game: &Game) -> Self {
        let mut media = Self { tile: game.tile_size, ..Self::default() };
        media.learn(game);
        media
    }

    pub(super) fn learn(&mut self, game: &Game) {
        game.files().into_iter().for_each(|file| self.store.add(&file.path, Ok(file.bytes().into())));
    }

    /// Takes a file that the user chose. One from outside the game's folder gets a name that is free there.
    pub(super) fn take_in(&mut self, file: &Path, bytes: Vec<u8>, is_watched: bool) -> MediaFile {
        let is_other = |path: &str| {
            let on_disk = self.folder.as_ref().and_then(|folder| folder.read(path).ok());
            let held = self.store.file(path).map(MediaFile::bytes).filter(|held| !held.is_empty());
            on_disk.as_deref().or(held).is_some_and(|known| known != bytes)
        };
        let name = file_name(file).replace(['\\', ':'], "-").replace(char::is_control, "-");
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, "png"));
        let free = || {
            [name.clone()]
                .into_iter()
                .chain((2..).map(|number| format!("{stem}-{number}.{ending}")))
                .find(|it| !is_other(it))
        };
        let known = self.origins.iter().find(|(_, origin)| *origin == file).map(|(path, _)| path.clone());
        let path =
            self.folder.as_ref().and_then(|folder| folder.way_to(file)).or(known).or_else(free).unwrap_or_default();
        self.origins.extend(is_watched.then(|| (path.clone(), file.into())));
        self.store.add(&path, Ok(bytes));
        self.store.file(&path).cloned().unwrap_or_default()
    }

    /// Reads the files that another program has changed. One that is gone stays as it was.
    pub(super) fn read_changes(&mut self, game: &Game) {
        for file in game.files() {
            let place = self.origins.get(&file.path).cloned().or_else(|| self.folder.as_ref()?.find(&file.path).ok());
            let Some((now, place)) = place.and_then(|place| Some((stamp(&place)?, place))) else { continue };
            if self.stamps.insert(file.path.clone(), now) != Some(now)
                && let Ok(bytes) = files::read_file(place)
                && bytes != file.bytes()
            {
                self.store.add(&file.path, Ok(bytes));
            }
        }
    }

    /// Puts the game's files where it finds them from this folder, which becomes its own.
    pub(super) fn place(&mut self, game: &Game, folder: Folder) -> Result<(), files::Error> {
        let origins: Vec<_> = self.folder.iter().cloned().chain(self.origins.values().map(Folder::of)).collect();
        let mut placed = game.clone();
        files::place_files(&mut placed, &folder, &origins)?;
        let moved = named_by(game).zip(named_by(&placed)).filter(|(old, new)| old != new);
        self.renamed.extend(moved.map(|(old, new)| (old.clone(), new.path.clone())));
        self.learn(&placed);
        (self.folder, self.origins, self.stamps) = (Some(folder), HashMap::new(), HashMap::new());
        Ok(())
    }

    /// Brings a game in step with the files. Gives whether that changed it, and why any file cannot be used.
    pub(super) fn refresh(&mut self, editor: &mut Editor) -> (bool, Option<String>) {
        let tile = editor.game().tile_size;
        let is_resized = std::mem::replace(&mut self.tile, tile) != tile;
        let is_stale = |file: &MediaFile| {
            self.renamed.contains_key(file) || self.store.file(&file.path).is_some_and(|it| it != file)
        };
        let stale: Vec<MediaFile> =
            editor.game().files().into_iter().filter(|&file| is_resized || is_stale(file)).cloned().collect();
        if stale.is_empty() {
            return (false, None);
        }
        let current = |file: &MediaFile| {
            let mut file = stale.iter().find(|&it| it == file)?.clone();
            file.path = self.renamed.get(&file).cloned().unwrap_or(file.path);
            Some(file)
        };
        let mut trouble = None;
        editor.refresh_art(|art| {
            if let Some((mut cell, file)) = art.cell().and_then(|cell| Some((cell.clone(), current(&cell.file)?))) {
                cell.file = file;
                *art = Art::from_cell(cell, art.bitmap().into_owned());
                trouble = self.store.recut(art, tile).err().filter(|_| !is_resized).or(trouble.take());
            }
        });
        editor.refresh_sounds(|sound| {
            if let Some(file) = sound.recording().and_then(current) {
                *sound = Sound::from_file(sound.name.clone(), file);
                trouble = self.store.refill(sound).err().filter(|_| !is_resized).or(trouble.take());
            }
        });
        (true, trouble)
    }
}

/// The file of each picture and sound that has one, in order.
fn named_by(game: &Game) -> impl Iterator<Item = &MediaFile> {
    game.all_art().filter_map(|art| Some(&art.cell()?.file)).chain(game.sounds.iter().filter_map(Sound::recording))
}
