//! Kinds of tile and of sprite, and sets of them.

use alloc::{string::String, vec::Vec};
use core::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::{Art, BackgroundId, Color, Expr, Facing, SpriteKindId, Template};

/// What a tile or a sprite is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "bevy", derive(bevy_ecs::component::Component), component(immutable))]
pub enum Kind {
    /// A tile with this background.
    Background(BackgroundId),
    /// A sprite of this kind.
    Sprite(SpriteKindId),
}

impl Kind {
    /// The background, if it is one.
    #[inline]
    pub const fn background(self) -> Option<BackgroundId> {
        if let Self::Background(id) = self { Some(id) } else { None }
    }

    /// The sprite kind, if it is one.
    #[inline]
    pub const fn sprite(self) -> Option<SpriteKindId> {
        if let Self::Sprite(id) = self { Some(id) } else { None }
    }
}

impl From<BackgroundId> for Kind {
    #[inline]
    fn from(id: BackgroundId) -> Self {
        Self::Background(id)
    }
}

impl From<SpriteKindId> for Kind {
    #[inline]
    fn from(id: SpriteKindId) -> Self {
        Self::Sprite(id)
    }
}

/// A set of backgrounds and sprite kinds. A kind past the 16th of its sort is in no set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct KindSet(pub(crate) u32);

impl KindSet {
    /// No kind.
    pub const EMPTY: Self = Self(0);
    pub(crate) const BACKGROUNDS: Self = Self(0xffff);
    pub(crate) const SPRITES: Self = Self(0xffff_0000);

    /// The set of one kind.
    #[inline]
    pub fn of(kind: impl Into<Kind>) -> Self {
        match kind.into() {
            Kind::Background(id) => Self(u32::from(id.0 < 16) << (id.0 & 15)),
            Kind::Sprite(id) => Self(0x1_0000_u32.unbounded_shl(id.0.into())),
        }
    }

    /// Whether it has no kind.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// How many kinds it has.
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether it has this kind.
    #[inline]
    pub fn contains(self, kind: impl Into<Kind>) -> bool {
        self.meets(Self::of(kind))
    }

    /// Whether the two sets share a kind.
    #[inline]
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Adds a kind.
    #[inline]
    pub fn insert(&mut self, kind: impl Into<Kind>) {
        *self |= Self::of(kind);
    }

    /// Takes a kind out.
    #[inline]
    pub fn remove(&mut self, kind: impl Into<Kind>) {
        *self = *self - Self::of(kind);
    }

    /// Its backgrounds alone.
    #[inline]
    pub fn only_backgrounds(self) -> Self {
        self & Self::BACKGROUNDS
    }

    /// Its sprite kinds alone.
    #[inline]
    pub fn only_sprites(self) -> Self {
        self & Self::SPRITES
    }

    /// Its backgrounds, in order.
    #[inline]
    pub fn backgrounds(self) -> impl Iterator<Item = BackgroundId> {
        bits(self.0 & 0xffff).map(BackgroundId)
    }

    /// Its sprite kinds, in order.
    #[inline]
    pub fn sprites(self) -> impl Iterator<Item = SpriteKindId> {
        bits(self.0 >> 16).map(SpriteKindId)
    }

    /// Its backgrounds, then its sprite kinds.
    pub fn iter(self) -> impl Iterator<Item = Kind> {
        self.backgrounds().map(Kind::Background).chain(self.sprites().map(Kind::Sprite))
    }
}

#[inline]
fn bits(mut word: u32) -> impl Iterator<Item = u8> {
    core::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as u8)?;
        word &= word - 1;
        Some(lowest)
    })
}

impl BitOr for KindSet {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for KindSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for KindSet {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for KindSet {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl<K: Into<Kind>> FromIterator<K> for KindSet {
    fn from_iter<I: IntoIterator<Item = K>>(kinds: I) -> Self {
        kinds.into_iter().fold(Self::EMPTY, |set, kind| set | Self::of(kind))
    }
}

/// A kind of tile.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Background {
    /// Its name, which no other background or sprite kind has.
    pub name: String,
    /// What it looks like.
    pub art: Art,
    /// Further pictures, shown in turn after `art`.
    pub frames: Vec<Art>,
    /// Words drawn on each tile that has it; may be empty.
    pub label: Template,
    /// Picks each tile's picture, in place of showing them in turn: 0 for `art`, and from 1 for `frames`.
    pub frame: Option<Expr>,
}

impl Background {
    /// A background with one picture.
    pub fn new(name: impl Into<String>, art: Art) -> Self {
        Self { name: name.into(), art, frames: Vec::new(), label: Template::default(), frame: None }
    }
}

/// A kind of sprite.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpriteKind {
    /// Its name, which no other background or sprite kind has.
    pub name: String,
    /// What it looks like.
    pub art: Art,
    /// Further pictures, shown in turn after `art`.
    pub frames: Vec<Art>,
    /// How the art follows the way it moves.
    pub facing: Facing,
    /// Its press, release, change and always rules are tried in rounds `pace`, 2 × `pace`, and so on.
    pub pace: u8,
    /// How it picks among commands that conflict.
    pub conflicts: Conflicts,
    /// The color that senses see until a command gives it another.
    pub color: Option<Color>,
    /// Words drawn on each sprite of the kind; may be empty.
    pub label: Template,
    /// Picks each sprite's picture, in place of showing them in turn: 0 for `art`, and from 1 for `frames`.
    pub frame: Option<Expr>,
}

impl SpriteKind {
    /// A kind with one picture, which acts in every round.
    pub fn new(name: impl Into<String>, art: Art) -> Self {
        let (frames, facing, conflicts, label) = Default::default();
        Self { name: name.into(), art, frames, facing, pace: 1, conflicts, color: None, label, frame: None }
    }
}

/// How a sprite picks among moves, jumps, colors, glows or kinds to become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Conflicts {
    /// By chance among them all.
    #[default]
    Chance,
    /// By chance among those of the earliest rule and its views. Handlers come after rules, and an app's systems last.
    Earliest,
}
