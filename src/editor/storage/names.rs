//! The names of files.

use std::path::Path;

/// The endings of what a user may take for an image or a recording. Those that cannot be used get a message.
pub(in crate::editor) const IMAGES: &[&str] = &["png", "jpg", "jpeg", "bmp"];
pub(in crate::editor) const RECORDINGS: &[&str] = &["wav", "ogg", "mp3"];

/// Whether a path ends in one of these, in small or capital letters.
pub(in crate::editor) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}

pub(in crate::editor) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// Whether a file is named as `NAME.replay.ron` is.
pub(in crate::editor) fn is_replay(path: &Path) -> bool {
    has_extension(&path.with_extension(""), &["replay"])
}
