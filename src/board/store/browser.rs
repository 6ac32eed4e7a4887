//! Where progress is kept in a browser: in `localStorage`, under a key that is made of the file's path.

use std::path::Path;

use web_sys::Storage;

const FORBIDDEN: &str = "the browser forbids storage";

fn storage() -> Result<Storage, String> {
    web_sys::window().and_then(|window| window.local_storage().ok()?).ok_or(FORBIDDEN.into())
}

fn key(path: &Path) -> String {
    format!("tilecode.file.{}", path.display())
}

/// None if nothing is stored under that path.
pub(super) fn read(path: &Path) -> Result<Option<Vec<u8>>, String> {
    Ok(storage()?.get_item(&key(path)).map_err(|_| FORBIDDEN)?.map(String::into_bytes))
}

pub(super) fn write(path: &Path, text: &str) -> Result<(), String> {
    storage()?.set_item(&key(path), text).map_err(|_| "the browser's storage is full".into())
}

pub(super) fn has(path: &Path) -> bool {
    matches!(read(path), Ok(Some(_)))
}

pub(super) fn rename(from: &Path, to: &Path) -> Result<(), String> {
    write(to, &String::from_utf8_lossy(&read(from)?.unwrap_or_default()))?;
    storage()?.remove_item(&key(from)).map_err(|_| FORBIDDEN.into())
}
