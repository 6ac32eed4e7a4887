//! What a sprite in play has, beyond its kind, tile and direction.

#[cfg(feature = "bevy")]
use crate::bevy::*;
use crate::{Color, Direction, PageId, Position, SpriteKindId, index::Index};

/// A sprite in play. It stays the same while the sprite lives, and may then go to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SpriteId(pub(crate) Index);

impl SpriteId {
    /// A small number, for use as an index.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A text that was said or shown. The host that gave it out can tell its words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TextId(pub(crate) Index);

/// How a sprite's art is changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Look {
    /// The color that a command gave it.
    pub color: Option<Color>,
    /// The color of its glow.
    pub glow: Option<Color>,
    /// The way it looks, for [`Picture::faced`](crate::Picture::faced).
    pub facing: Direction,
}

impl Default for Look {
    fn default() -> Self {
        Self { color: None, glow: None, facing: Direction::Right }
    }
}

/// How far a sprite has come on its way from the tile behind it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Glide {
    /// The rounds since it moved.
    pub round: u8,
    /// The rounds that the way takes: its pace, or 0 if it is not gliding.
    pub of: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Hands {
    #[default]
    Empty,
    Holds(SpriteId),
    HeldBy(SpriteId),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Voice {
    #[default]
    Silent,
    /// The bubble appeared in the last round.
    Begun,
    Speaking,
    /// The bubble went in the last round.
    Ended,
}

impl Voice {
    pub const ALL: [Self; 4] = [Self::Silent, Self::Begun, Self::Speaking, Self::Ended];
}

/// What a sprite remembers: its page, look, speech and what it holds. Only commands change it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "bevy",
    derive(Component, Reflect),
    reflect(opaque, Component, Debug, PartialEq, no_auto_register)
)]
pub struct Mind {
    /// One bit for each spent `once` rule.
    pub(crate) spent: u64,
    /// The rounds done when it entered its page, in a game with timers.
    pub(crate) entered: u32,
    /// One bit for each field that the last round changed.
    pub(crate) changed_fields: u32,
    pub(crate) hands: Hands,
    pub(crate) text: TextId,
    pub(crate) speech_left: u16,
    /// The gates that opened since its last turn.
    pub(crate) remembered: u32,
    pub(crate) voice: Voice,
    pub(crate) page: PageId,
    pub(crate) look: Look,
    /// Left at its default at pace 1.
    pub(crate) glide: Glide,
    /// Its created rules are yet to be tried.
    pub(crate) fresh: bool,
}

impl Mind {
    /// The page that it is on.
    pub fn page(&self) -> PageId {
        self.page
    }

    /// Its color, glow and facing.
    pub fn look(&self) -> Look {
        self.look
    }

    /// What its bubble says.
    pub fn speech(&self) -> Option<TextId> {
        matches!(self.voice, Voice::Begun | Voice::Speaking).then_some(self.text)
    }

    /// The sprite that it holds.
    pub fn holds(&self) -> Option<SpriteId> {
        if let Hands::Holds(held) = self.hands { Some(held) } else { None }
    }

    /// The sprite that holds it.
    pub fn held_by(&self) -> Option<SpriteId> {
        if let Hands::HeldBy(holder) = self.hands { Some(holder) } else { None }
    }

    /// How far it has glided, given its direction.
    pub fn glide(&self, direction: Direction) -> Glide {
        let glide = Glide { round: self.glide.round, of: self.glide.of.max(1) };
        if direction == Direction::Resting || glide.round >= glide.of { Glide::default() } else { glide }
    }

    /// The sprite that it holds or is held by.
    pub(crate) fn partner(&self) -> Option<SpriteId> {
        self.holds().or(self.held_by())
    }

    /// Whether a round with no command for it can change no more than the way it faces.
    #[inline]
    pub(crate) fn is_idle(&self) -> bool {
        !self.is_busy() && self.remembered == 0 && self.glide == Glide::default()
    }

    /// Whether the next round changes it even if no rule fires.
    #[inline]
    pub(crate) fn is_busy(&self) -> bool {
        self.fresh
            || self.spent != 0
            || self.changed_fields != 0
            || self.hands != Hands::Empty
            || self.voice != Voice::Silent
    }
}

/// All that it takes to draw a sprite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpriteView {
    /// Which sprite it is.
    pub id: SpriteId,
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its tile.
    pub position: Position,
    /// The way it moved in the last round or, between turns, in its last turn.
    pub direction: Direction,
    /// How far it has glided.
    pub glide: Glide,
    /// Its color, glow and facing.
    pub look: Look,
    /// The page that it is on.
    pub page: PageId,
    /// What its bubble says.
    pub speech: Option<TextId>,
    /// The sprite that it holds.
    pub holds: Option<SpriteId>,
    /// The sprite that holds it.
    pub held_by: Option<SpriteId>,
}

impl SpriteView {
    pub(crate) fn new(id: SpriteId, kind: SpriteKindId, position: Position, direction: Direction, mind: &Mind) -> Self {
        Self {
            id,
            kind,
            position,
            direction,
            glide: mind.glide(direction),
            look: mind.look,
            page: mind.page,
            speech: mind.speech(),
            holds: mind.holds(),
            held_by: mind.held_by(),
        }
    }
}
