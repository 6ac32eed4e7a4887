//! Finding the files that a game or a map names, and keeping it to its own folder.

use std::{
    fmt, fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::HeldFiles;
use crate::{
    disk::{folder_of, read_file},
    error::ErrorKind,
};

/// Why a file that a game or a map names was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unread {
    /// There is no such file.
    Missing,
    /// It is outside the folder, and the user has not allowed that.
    Outside,
    /// Anything else, in words.
    Failed(String),
}

impl fmt::Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "there is no such file",
            Self::Outside => "it is outside this file's folder, so it is read only if you allow that",
            Self::Failed(cause) => cause,
        })
    }
}

impl Unread {
    pub(crate) fn kind(&self) -> ErrorKind {
        if *self == Self::Outside { ErrorKind::OutsideFolder } else { ErrorKind::Invalid }
    }
}

/// The folder of a game or a map, from which the paths in it start.
#[derive(Clone, Debug)]
pub struct Folder {
    path: PathBuf,
    allows_outside: bool,
    /// What it has, if it is on no disk.
    held: Option<Arc<HeldFiles>>,
}

impl Folder {
    /// The folder that a file is in.
    pub fn of(file: impl AsRef<Path>) -> Self {
        Self { path: folder_of(file.as_ref()).to_owned(), allows_outside: false, held: None }
    }

    /// The folder of one of these files. It has nothing but them.
    #[doc(hidden)]
    pub fn among(held: Arc<HeldFiles>, file: impl AsRef<Path>) -> Self {
        Self { held: Some(held), ..Self::of(file) }
    }

    /// Says whether files outside it may be read. By default they may not, so that a stranger's game cannot carry
    /// the user's files into a page or a picture.
    #[must_use]
    pub fn allowing_outside(self, allows_outside: bool) -> Self {
        Self { allows_outside, ..self }
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Where the file at a path is. As on Windows, `\` parts names and their case need not match.
    pub fn find(&self, path: &str) -> Result<PathBuf, Unread> {
        let path = tidy_path(path);
        let names: Vec<&str> = path.split('/').collect();
        // A whole path from another machine still ends in the way from its folder.
        let ends = (1..names.len()).filter(|_| is_whole(&path)).find_map(|from| self.inside(&names[from..]).ok());
        match ends {
            _ if !leaves_folder(&path) => self.inside(&names),
            Some(file) if !(self.allows_outside && Path::new(&path).is_file()) => Ok(file),
            _ if !self.allows_outside => Err(Unread::Outside),
            _ if is_whole(&path) => regular(path.into()),
            _ => self.inside(&names),
        }
    }

    /// The bytes of the file at a path.
    pub fn read(&self, path: &str) -> Result<Vec<u8>, Unread> {
        let read = match &self.held {
            Some(held) => held.read(&self.path.join(path)),
            None => read_file(self.find(path)?),
        };
        read.map_err(|error| Unread::Failed(error.diagnostics()[0].message.clone()))
    }

    /// The path by which a game in this folder names a file, if that is within it.
    pub fn way_to(&self, file: &Path) -> Option<String> {
        let real = file.canonicalize().ok()?;
        real.strip_prefix(self.path.canonicalize().ok()?).ok()?.to_str().map(tidy_path)
    }

    fn inside(&self, names: &[&str]) -> Result<PathBuf, Unread> {
        let file =
            names.iter().try_fold(self.path.clone(), |folder, name| entry(&folder, name)).ok_or(Unread::Missing)?;
        // A link may lead anywhere.
        let real = file.canonicalize().ok().zip(self.path.canonicalize().ok()).ok_or(Unread::Missing)?;
        if self.allows_outside || real.0.starts_with(real.1) { regular(file) } else { Err(Unread::Outside) }
    }
}

/// A pipe or a device could keep a reader waiting for ever.
fn regular(file: PathBuf) -> Result<PathBuf, Unread> {
    match fs::metadata(&file) {
        Ok(found) if found.is_file() => Ok(file),
        Ok(_) => Err(Unread::Failed("it is a folder or a device, and no file".into())),
        Err(_) => Err(Unread::Missing),
    }
}

fn entry(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let name = name.to_lowercase();
    let entries = fs::read_dir(folder).ok()?.flatten();
    entries.filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == name).map(|entry| entry.path()).min()
}

fn is_whole(path: &str) -> bool {
    path.starts_with('/') || path.as_bytes().get(1) == Some(&b':')
}

pub(super) fn leaves_folder(path: &str) -> bool {
    is_whole(path) || path.split('/').next() == Some("..")
}

/// A path with `/` between its names, no `.`, and `..` only at its start.
pub(crate) fn tidy_path(path: &str) -> String {
    // In `"art\tiles.png"`, a single backslash and the letter after it were read as a tab.
    let path = path.replace('\\', "/").replace('\t', "/t").replace('\n', "/n").replace('\r', "/r").replace('\0', "/0");
    let mut names = Vec::new();
    for name in path.split('/').filter(|name| !["", "."].contains(name)) {
        if name != ".." || names.pop_if(|last| *last != "..").is_none() {
            names.push(name);
        }
    }
    format!("{}{}", if path.starts_with('/') { "/" } else { "" }, names.join("/"))
}
