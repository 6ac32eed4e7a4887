//! What reading and writing a game's file agree on.

use tilecode_core::{Direction, Facing, Limits, SpriteKind};

/// The latest version of the RON format. A game is written with the first that can hold it.
pub(super) const VERSION: u32 = 2;

/// The most that a file may hold.
pub(super) const LIMITS: Limits = Limits::DESKTOP;

/// The facing of a kind whose file does not give one.
pub(super) fn usual_facing(kind: &SpriteKind) -> Facing {
    if Direction::MOVES.iter().all(|&way| kind.art_toward(way).is_empty()) { Facing::Fixed } else { Facing::Drawn }
}
