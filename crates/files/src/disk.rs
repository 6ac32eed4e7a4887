//! Reading within the limit, saving atomically, and naming files safely.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use crate::{
    error::Error,
    text::{FILE_LIMIT, check_size},
};

/// The bytes of a file, which may be no larger than [`FILE_LIMIT`].
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
    let path = path.as_ref();
    let failed = |cause| Error::io("read it", path, &cause);
    let within_limit = |size| check_size(size).map_err(|error| error.in_file(path));
    let file = File::open(path).map_err(failed)?;
    let size = usize::try_from(file.metadata().map_err(failed)?.len()).unwrap_or(usize::MAX);
    within_limit(size)?;
    // A pipe or a device does not tell its size.
    let mut bytes = Vec::with_capacity(size);
    file.take(FILE_LIMIT as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    within_limit(bytes.len())?;
    Ok(bytes)
}

/// Writes a file whole or not at all: after a failure or a power cut, the old file is still there.
///
/// An old file keeps its permissions, a link keeps pointing to it, and a read-only one is not replaced.
pub fn save(path: impl AsRef<Path>, bytes: &[u8]) -> Result<(), Error> {
    let path = path.as_ref();
    replace(&link_target(path), bytes).map_err(|cause| Error::io("save it", path, &cause))
}

/// Fails as [`save`] would, short of a full disk, and changes nothing. For use before long work.
pub fn check_savable(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    draft_for(&link_target(path)).map(drop).map_err(|cause| Error::io("save it", path, &cause))
}

/// Follows links, also to a file that is not there yet.
fn link_target(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return path.to_owned();
    }
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Some(mut draft) = draft_for(path)? else {
        return File::options().write(true).open(path)?.write_all(bytes);
    };
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map_err(|failure| failure.error)?;
    // Makes the new name last through a power cut, where a folder can be opened.
    File::open(folder_of(path)).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// An empty file that can take the place of `path`. None for a pipe or a device, which must stay what it is.
fn draft_for(path: &Path) -> io::Result<Option<NamedTempFile>> {
    let (old, folder) = (fs::metadata(path).ok(), folder_of(path));
    match &old {
        Some(old) if old.is_dir() => return Err(io::Error::other("it is a folder")),
        Some(old) if !old.is_file() => return Ok(None),
        Some(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        None if !folder.is_dir() => return Err(io::Error::other(format!("there is no folder {}", folder.display()))),
        _ => {}
    }
    // Made as any new file is, so that it gets the usual permissions and not a temporary file's.
    let draft = tempfile::Builder::new().prefix(".saving-").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        // Some file systems have no permissions, which is no reason to lose the work.
        draft.as_file().set_permissions(old.permissions()).ok();
    }
    Ok(Some(draft))
}

/// A name for a game's file, without an extension, that is safe on every system: never empty, and never a path.
///
/// ```
/// assert_eq!(tilecode_files::file_stem("../Café Noir!"), "café-noir");
/// ```
pub fn file_stem(title: &str) -> String {
    const LETTERS: usize = 48;
    let is_kept = |letter: char| letter.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&letter);
    let words: Vec<_> = title.split(|letter| !is_kept(letter)).filter(|word| !word.is_empty()).take(LETTERS).collect();
    let stem: String = words.join("-").chars().flat_map(char::to_lowercase).take(LETTERS).collect();
    match stem.trim_end_matches('-') {
        "" => "game".to_owned(),
        stem if is_windows_device(stem) => format!("{stem}-game"),
        stem => stem.to_owned(),
    }
}

fn is_windows_device(stem: &str) -> bool {
    let port = stem.strip_prefix("com").or(stem.strip_prefix("lpt"));
    matches!(stem, "con" | "prn" | "aux" | "nul")
        || port.is_some_and(|number| number.chars().count() == 1 && number.chars().all(char::is_numeric))
}
