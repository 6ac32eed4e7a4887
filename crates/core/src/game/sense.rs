//! Senses, after Kodu: a rule finds the nearest sprite that passes some filters.

use alloc::string::String;

use super::{Color, KindSet};

/// When speech is heard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Moment {
    /// In the round after the bubble appears.
    Start,
    /// In the round after the bubble goes.
    #[default]
    End,
}

/// Which sprites a sense looks among.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SenseVerb {
    /// All but the one that the sprite holds.
    #[default]
    See,
    /// As `See`, within one tile.
    Bump,
    /// The one that the sprite holds.
    Got,
    /// Those that said this text, or anything if it is empty.
    Hear(String, Moment),
}

/// Binds `it` to the nearest sprite that passes all the filters. Ties go by board order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sense {
    /// Which sprites it looks among.
    pub verb: SenseVerb,
    /// The sprite kinds that pass; all if empty.
    pub kinds: KindSet,
    /// The color of its body or of its glow.
    pub color: Option<Color>,
    /// The greatest distance.
    pub within: Option<u16>,
    /// Line of sight: no tile strictly between the two has one of these backgrounds or sprite kinds.
    pub blocked_by: KindSet,
    /// Only the sprite itself passes. Without this, it never does.
    pub me: bool,
    /// The sense holds when no sprite passes, and binds nothing.
    pub not: bool,
}

impl Sense {
    /// A sense for sprites of these kinds, with no other filter.
    pub fn new(verb: SenseVerb, kinds: KindSet) -> Self {
        Self { verb, kinds, ..Self::default() }
    }
}
