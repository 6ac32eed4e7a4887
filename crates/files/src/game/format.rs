//! What reading and writing a game's file agree on.

use tilecode_core::Limits;

/// The latest version of the RON format. A game is written with the first that can hold it.
pub(super) const VERSION: u32 = 2;

/// The most that a file may hold.
pub(super) const LIMITS: Limits = Limits::DESKTOP;
