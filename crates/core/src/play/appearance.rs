//! What a kind's `frame` and `label` come to.

use alloc::string::String;

/// The picture and the words that expressions give one tile or sprite, as the board now stands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Appearance {
    /// Its picture: 0 for the kind's art, and from 1 for its frames. With none, they are shown in turn.
    pub frame: Option<usize>,
    /// The words to draw on it; may be empty.
    pub label: String,
}
