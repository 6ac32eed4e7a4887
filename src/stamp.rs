//! Seeing cheaply that a file has changed.

use std::{fs, path::Path, time::SystemTime};

/// When a file was changed, and its size.
pub(crate) type Stamp = (Option<SystemTime>, u64);

pub(crate) fn stamp(path: &Path) -> Option<Stamp> {
    fs::metadata(path).ok().map(|data| (data.modified().ok(), data.len()))
}
