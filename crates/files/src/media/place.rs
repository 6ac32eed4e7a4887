//! Putting a game's images and recordings where it will find them.

use std::{
    collections::{HashMap, HashSet},
    fs,
};

use tilecode_core::{Art, Game, MediaFile, Sound};

use super::{Folder, Recording, folder::leaves_folder};
use crate::{
    disk::{file_stem, folder_of, save},
    error::Error,
};

/// Copies into a folder those of a game's files that it would not find from there, and gives the paths of the copies.
///
/// No file is ever replaced. Where another has the name, the copy gets a number, and the game names that. `origins`
/// are the folders that the files were read from: one that lies within the new folder is named where it is.
pub fn place_files(game: &mut Game, folder: &Folder, origins: &[Folder]) -> Result<Vec<String>, Error> {
    let (mut renamed, mut copied) = (HashMap::new(), Vec::new());
    let holds = |path: &str, file: &MediaFile| folder.read(path).is_ok_and(|bytes| bytes == file.bytes());
    for file in game.files().into_iter().filter(|file| !file.bytes().is_empty() && !holds(&file.path, file)) {
        let mut ways = origins.iter().filter_map(|origin| folder.way_to(&origin.find(&file.path).ok()?));
        if let Some(way) = ways.find(|way| holds(way, file)) {
            renamed.insert(file.clone(), way);
            continue;
        }
        let is_free = |path: &str| folder.path().join(path).symlink_metadata().is_err() && folder.find(path).is_err();
        let path = copy_paths(file).find(|path| holds(path, file) || is_free(path)).unwrap_or_default();
        if is_free(&path) {
            let place = folder.path().join(&path);
            let made = if folder.path().is_dir() { fs::create_dir_all(folder_of(&place)) } else { Ok(()) };
            made.map_err(|cause| Error::io("make its folder", &place, &cause))?;
            save(&place, file.bytes())?;
            copied.push(path.clone());
        }
        renamed.insert(file.clone(), path);
    }
    rename_files(game, &renamed);
    Ok(copied)
}

/// Gives each of a game's files a path within its folder that no other has, and gives those files.
pub(crate) fn name_files_safely(game: &mut Game) -> Vec<MediaFile> {
    let (mut renamed, mut taken, mut named) = (HashMap::new(), HashSet::new(), Vec::new());
    for file in game.files().into_iter().filter(|file| !file.bytes().is_empty()) {
        let mut copy = file.clone();
        copy.path = copy_paths(file).find(|path| taken.insert(path.to_lowercase())).unwrap_or_default();
        renamed.insert(file.clone(), copy.path.clone());
        named.push(copy);
    }
    rename_files(game, &renamed);
    named
}

/// The paths that a copy of a file may have, the best first. They have no end.
fn copy_paths(file: &MediaFile) -> impl Iterator<Item = String> {
    let (stem, extension) = safe_name(file);
    (1..).map(
        move |number| if number == 1 { format!("{stem}.{extension}") } else { format!("{stem}-{number}.{extension}") },
    )
}

/// The path of a copy, and its ending. A stranger's game must not be able to leave, say, a shell's start-up file.
fn safe_name(file: &MediaFile) -> (String, &'static str) {
    let stem = file.path.rsplit_once('.').filter(|(_, end)| !end.contains('/')).map_or(&*file.path, |(stem, _)| stem);
    let is_plain = |name: &str| !name.is_empty() && !name.starts_with('.') && !name.contains(':');
    let name = stem.rsplit('/').next().unwrap_or_default();
    let stem = match stem.split('/').all(is_plain) && !leaves_folder(stem) {
        true => stem.to_owned(),
        false if is_plain(name) => name.to_owned(),
        false => file_stem(name),
    };
    (stem, Recording::extension(file.bytes()).unwrap_or("png"))
}

fn rename_files(game: &mut Game, renamed: &HashMap<MediaFile, String>) {
    let moved = |file: &MediaFile| {
        let mut file = file.clone();
        file.path = renamed.get(&file).filter(|&path| *path != file.path)?.clone();
        Some(file)
    };
    game.change_art(|art| {
        if let Some((mut cell, file)) = art.cell().and_then(|cell| Some((cell.clone(), moved(&cell.file)?))) {
            cell.file = file;
            *art = Art::from_cell(cell, art.bitmap().into_owned());
        }
    });
    for sound in &mut game.sounds {
        if let Some(file) = sound.recording().and_then(moved) {
            *sound = Sound::from_file(sound.name.clone(), file);
        }
    }
}
