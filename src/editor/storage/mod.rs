//! What the editor keeps on disk: the game's file, unsaved work, and the list of recent files.

mod document;
mod media;
mod names;
mod recent;
mod recovery;

pub(super) use document::{Document, Outside, SaveError, read_leniently};
pub(super) use names::{IMAGES, RECORDINGS, file_name, has_extension, is_replay};
pub(super) use recent::Recent;
pub(super) use recovery::{Leftover, Recovery};
