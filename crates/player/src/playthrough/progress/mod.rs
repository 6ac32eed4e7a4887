//! What is saved of play: the levels that were won, and the run that was under way.
//!
//! A run is saved as its setup and its buttons, and taken up by playing them again. Their meaning is promised for every
//! release, as a replay's is, and playing them again also brings back what there was to undo.

mod achievements;
#[cfg(feature = "bevy")]
mod apps_part;
mod checksums;
mod format;
mod rounds;

pub(super) use achievements::Achievements;
#[cfg(feature = "bevy")]
pub(super) use apps_part::AppsPart;
pub use checksums::game_checksum;
pub use format::{Progress, ProgressError};
pub(super) use rounds::Rounds;

/// A page and a handheld have no app, and no room for the code that reads its part.
#[cfg(not(feature = "bevy"))]
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) enum AppsPart {}
