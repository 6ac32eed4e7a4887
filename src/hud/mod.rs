//! What is shown over a board: which parts, and in which words. `render` draws it, or the app does.

#[cfg(feature = "input")]
mod keys;
mod reader;
mod settings;
mod text;

#[cfg(all(feature = "input", feature = "render"))]
pub(crate) use keys::name_of_key;
#[cfg(feature = "input")]
pub(crate) use keys::{KeyLabels, learn_labels};
#[cfg(all(feature = "render", feature = "input", feature = "solver"))]
pub(crate) use reader::Advice;
pub use reader::HudReader;
pub use settings::{Hud, HudPart};
pub use text::{HudCard, HudText, KeyHint};
