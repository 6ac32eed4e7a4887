//! Why an edit is refused.

use alloc::boxed::Box;

use super::{Item, List};
use crate::check::Problem;

/// Why an edit was refused. The game is as it was.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The game would have this error.
    #[error("{0}")]
    Invalid(Box<Problem>),
    /// The edit names something that the game does not have.
    #[error("there is no {} {}", .0.list.noun(), .0.index.saturating_add(1))]
    Missing(Item),
    /// The kind does not have that frame.
    #[error("there is no frame {}", .0.saturating_add(1))]
    MissingFrame(usize),
    /// The list already has as many entries as it may.
    #[error("a game can have at most {most} {}s", list.noun())]
    Full {
        /// The list.
        list: List,
        /// Its limit.
        most: usize,
    },
    /// The list may not be empty.
    #[error("a game needs at least one {}", .0.noun())]
    Last(List),
    /// A kind cannot do without its only picture.
    #[error("a kind needs at least one picture")]
    LastFrame,
    /// A map would be empty or too large.
    #[error("a map has from 1 to {side} columns and rows, and at most {tiles} tiles")]
    MapSize {
        /// The most columns, and the most rows.
        side: u16,
        /// The most tiles.
        tiles: u32,
    },
    /// A level would have more than this many sprites.
    #[error("a level can have at most {0} sprites")]
    TooManySprites(u32),
    /// A nested rule would leave the rule in which it is nested.
    #[error("a nested rule can move only among those nested in the same rule")]
    NotSiblings,
}
