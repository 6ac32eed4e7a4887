//! Changes to a game, with undo.
//!
//! An [`Editor`] holds a valid game and keeps it valid: it refuses any [`Edit`] that would leave an error. References
//! follow whatever is added, moved or deleted. The history stores what changed, and never a copy of the game.
//!
//! ```
//! use tilecode_core::edit::{Area, Edit, Editor, Ink, starter};
//! use tilecode_core::{BackgroundId, Gallery, LevelId, Limits, Position};
//!
//! let first = starter(&Gallery::default());
//! let mut editor = Editor::new(first.clone(), Limits::DESKTOP)?;
//! let area = Area::Line(Position::new(5, 1), Position::new(5, 4));
//! editor.apply(Edit::Draw { level: LevelId(0), area, ink: Ink::Background(BackgroundId(1)) })?;
//! assert_ne!(editor.game(), &first);
//! editor.undo();
//! assert_eq!(editor.game(), &first);
//! # Ok::<(), tilecode_core::edit::EditError>(())
//! ```

mod area;
mod art;
mod cast;
mod change;
mod delete;
mod editor;
mod error;
mod history;
mod item;
mod lists;
mod map;
mod operation;
mod patch;
#[doc(hidden)]
pub mod recipes;
mod references;
mod starter;
#[cfg(test)]
mod tests;
mod weight;

pub use area::Area;
#[doc(hidden)]
pub use cast::Cast;
pub use delete::Losses;
pub use editor::Editor;
pub use error::EditError;
pub use item::{Entry, Item, List, fresh_name};
pub use operation::{Edit, Ink, Paint};
pub use starter::starter;
