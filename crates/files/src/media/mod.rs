//! The images and recordings that a game names.

mod folder;
mod held;
mod naming;
mod place;
mod recording;
mod sheet;
mod store;
mod vorbis;
mod wave;

pub(crate) use folder::tidy_path;
pub use folder::{Folder, Unread};
pub use held::HeldFiles;
pub(crate) use naming::name_recordings;
pub(crate) use place::name_files_safely;
pub use place::place_files;
pub use recording::Recording;
pub use sheet::Sheet;
pub use store::MediaStore;
#[cfg(feature = "maps")]
pub(crate) use store::failure;
