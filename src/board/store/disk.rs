//! Where progress is kept on a desktop: in files.

use std::{fs, path::Path};

use tilecode_files::{ErrorKind, read_file, save};

/// None if there is no such file.
pub(super) fn read(path: &Path) -> Result<Option<Vec<u8>>, String> {
    match read_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(|error| error.to_string()),
    }
}

pub(super) fn write(path: &Path, text: &str) -> Result<(), String> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| error.to_string())?;
    save(path, text.as_bytes()).map_err(|error| error.to_string())
}

pub(super) fn has(path: &Path) -> bool {
    path.exists()
}

pub(super) fn rename(from: &Path, to: &Path) -> Result<(), String> {
    fs::rename(from, to).map_err(|error| error.to_string())
}
