//! Sets of kinds.

use core::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::{BackgroundId, Kind, SpriteKindId};

/// A bit for each kind of one sort, and then those of both sorts. A microcontroller has room for fewer.
#[cfg(target_os = "none")]
mod bits {
    pub type Half = u16;
    pub type Whole = u32;
}
#[cfg(not(target_os = "none"))]
mod bits {
    pub type Half = u64;
    pub type Whole = u128;
}
pub(crate) use bits::Half;
use bits::Whole;

/// A set of backgrounds and sprite kinds. A kind past the 64th of its sort is in no set; on a microcontroller, the 16th.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct KindSet(Whole);

impl KindSet {
    /// No kind.
    pub const EMPTY: Self = Self(0);
    pub(crate) const BACKGROUNDS: Self = Self(Half::MAX as Whole);
    pub(crate) const SPRITES: Self = Self(!Self::BACKGROUNDS.0);
    /// The most kinds of one sort.
    pub(crate) const ROOM: usize = Half::BITS as usize;

    /// The set of one kind.
    #[inline]
    pub fn of(kind: impl Into<Kind>) -> Self {
        let bit = |id: u8| Half::unbounded_shl(1, id.into());
        match kind.into() {
            Kind::Background(id) => Self::of_halves([bit(id.0), 0]),
            Kind::Sprite(id) => Self::of_halves([0, bit(id.0)]),
        }
    }

    /// The bits of its backgrounds, and those of its sprite kinds.
    #[inline]
    pub(crate) fn halves(self) -> [Half; 2] {
        [self.0 as Half, (self.0 >> Half::BITS) as Half]
    }

    #[inline]
    pub(crate) fn of_halves([backgrounds, sprites]: [Half; 2]) -> Self {
        Self(Whole::from(backgrounds) | Whole::from(sprites) << Half::BITS)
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
        members(self.halves()[0]).map(BackgroundId)
    }

    /// Its sprite kinds, in order.
    #[inline]
    pub fn sprites(self) -> impl Iterator<Item = SpriteKindId> {
        members(self.halves()[1]).map(SpriteKindId)
    }

    /// Its backgrounds, then its sprite kinds.
    pub fn iter(self) -> impl Iterator<Item = Kind> {
        self.backgrounds().map(Kind::Background).chain(self.sprites().map(Kind::Sprite))
    }
}

#[inline]
fn members(mut word: Half) -> impl Iterator<Item = u8> {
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

/// A set of the first 16 kinds of each sort, in one small word. The fast paths keep to these, as most games do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FewKinds(u32);

impl FewKinds {
    pub const EMPTY: Self = Self(0);

    /// The kinds of a set that it has room for.
    #[inline]
    pub fn among(set: KindSet) -> Self {
        let [backgrounds, sprites] = set.halves();
        Self(u32::from(backgrounds as u16) | u32::from(sprites as u16) << 16)
    }

    #[inline]
    pub fn of_sprite(kind: SpriteKindId) -> Self {
        Self(0x1_0000 << (kind.0 & 15))
    }

    #[inline]
    pub fn widened(self) -> KindSet {
        KindSet::of_halves([self.0 as u16, (self.0 >> 16) as u16].map(Half::from))
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub fn contains(self, kind: SpriteKindId) -> bool {
        self.meets(Self::of_sprite(kind))
    }

    #[inline]
    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub fn only_backgrounds(self) -> Self {
        Self(self.0 & 0xffff)
    }

    #[inline]
    pub fn only_sprites(self) -> Self {
        Self(self.0 & 0xffff_0000)
    }
}
