//! Kinds of tile and of sprite.

use alloc::{string::String, vec::Vec};

use super::{Art, BackgroundId, Color, Direction, Expr, Extra, Facing, SpriteKindId, Template};
#[cfg(feature = "bevy")]
use crate::bevy::*;

/// What a tile or a sprite is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "bevy",
    derive(Component, Reflect),
    component(immutable),
    reflect(Component, Debug, PartialEq, no_auto_register)
)]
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
    /// The frames for each move, if any has its own.
    pub(crate) turned: Extra<[Vec<Art>; 4]>,
}

impl SpriteKind {
    /// A kind with one picture, which acts in every round.
    pub fn new(name: impl Into<String>, art: Art) -> Self {
        let (frames, facing, conflicts, label, turned) = Default::default();
        Self { name: name.into(), art, frames, facing, pace: 1, conflicts, color: None, label, frame: None, turned }
    }

    /// The frames that it shows, in place of `art` and `frames`, while it looks this way. There may be none.
    pub fn art_toward(&self, direction: Direction) -> &[Art] {
        self.turned.get().and_then(|ways| ways.get(direction as usize)).map_or(&[], Vec::as_slice)
    }

    /// Gives it frames for one of the four moves, or none. Its `facing` says which ways it can look.
    pub fn set_art_toward(&mut self, direction: Direction, frames: Vec<Art>) {
        let mut ways = self.turned.get().cloned().unwrap_or_default();
        if let Some(way) = ways.get_mut(direction as usize) {
            *way = frames;
        }
        self.turned = Extra::new(ways.iter().any(|way| !way.is_empty()).then_some(ways));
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
