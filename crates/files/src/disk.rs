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

/// How the name of a file that is being saved starts, and how many random letters follow.
const DRAFT: &str = ".saving-";
const DRAFT_LETTERS: usize = 6;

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
/// An old file keeps its owner and its permissions, a link keeps pointing to it, and a read-only one is not replaced.
pub fn save(path: impl AsRef<Path>, bytes: &[u8]) -> Result<(), Error> {
    save_with(path, |file| file.write_all(bytes))
}

/// As [`save`], for contents that are made as they are written.
pub fn save_with(path: impl AsRef<Path>, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
    let path = path.as_ref();
    replace(&link_target(path), write).map_err(|cause| Error::io("save it", path, &cause))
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

fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let Some(mut draft) = draft_for(path)? else {
        return write(&mut File::options().write(true).open(path)?);
    };
    clear_abandoned_drafts(draft.path());
    write(draft.as_file_mut())?;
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
    let draft = tempfile::Builder::new().prefix(DRAFT).rand_bytes(DRAFT_LETTERS).make_in(folder, locked_new_file)?;
    if let Some(old) = old {
        // Some file systems have no owners or permissions, which is no reason to lose the work.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            fchown(&draft, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&draft, None, Some(old.gid()))).ok();
        }
        draft.as_file().set_permissions(old.permissions()).ok();
    }
    Ok(Some(draft))
}

/// The lock tells other programs that the draft is still being written.
fn locked_new_file(path: &Path) -> io::Result<File> {
    let file = File::create_new(path)?;
    file.lock().ok();
    // If it was cleared away before it was locked, this error has another name tried.
    if path.exists() { Ok(file) } else { Err(io::ErrorKind::AlreadyExists.into()) }
}

/// Removes the drafts beside this one whose programs were ended in the middle of a save.
fn clear_abandoned_drafts(ours: &Path) {
    let is_draft = |entry: &fs::DirEntry| {
        let name = entry.file_name();
        let letters = name.to_str().and_then(|name| name.strip_prefix(DRAFT));
        letters.is_some_and(|it| it.len() == DRAFT_LETTERS && it.bytes().all(|letter| letter.is_ascii_alphanumeric()))
            && ours.file_name() != Some(&name)
            && entry.file_type().is_ok_and(|sort| sort.is_file())
    };
    for entry in fs::read_dir(folder_of(ours)).into_iter().flatten().flatten().filter(is_draft) {
        if let Some(_locked) = File::open(entry.path()).ok().filter(|draft| draft.try_lock().is_ok()) {
            fs::remove_file(entry.path()).ok();
        }
    }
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
