//! What can be done to a game.

use alloc::{string::String, vec::Vec};

use super::{Area, Entry, Item};
use crate::{Art, BackgroundId, Color, Direction, Dot, Edge, Kind, Level, LevelId, SpriteKindId};

/// One change to a game.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// Adds an entry at the end of its list.
    Add(Entry),
    /// Adds an entry at this index of its list.
    Insert(usize, Entry),
    /// Puts an entry in place of the one at this index of its list.
    Replace(usize, Entry),
    /// Changes a name, or the note of a rule or handler.
    Rename(Item, String),
    /// Moves an item to the place of the one at this index. A rule moves among its siblings, with its nested rules.
    Move(Item, usize),
    /// Puts a copy right after an item, under a fresh name. A rule is copied with its nested rules.
    Copy(Item),
    /// Deletes an item, and what cannot do without it: see [`Losses`](super::Losses).
    Delete(Item),
    /// Sets [`Game::title`](crate::Game::title).
    Title(String),
    /// Sets [`Game::about`](crate::Game::about).
    About(String),
    /// Sets [`Game::round_ms`](crate::Game::round_ms).
    RoundMs(u16),
    /// Sets [`Game::speech_rounds`](crate::Game::speech_rounds).
    SpeechRounds(u16),
    /// Sets [`Game::follow`](crate::Game::follow).
    Follow(Option<SpriteKindId>),
    /// Sets [`Game::tile_size`](crate::Game::tile_size).
    TileSize(u8),
    /// Sets [`Game::palette`](crate::Game::palette).
    Palette(Vec<[u8; 3]>),
    /// Changes one picture of a kind. Changed art has the size of the game's tiles.
    Paint {
        /// Whose picture.
        kind: Kind,
        /// Its place among the kind's [pictures](crate::Game::pictures): 0 for its art, and from 1 for the others.
        frame: usize,
        /// What is done to it.
        change: Paint,
    },
    /// Gives a kind one more frame.
    AddFrame(Kind, Art),
    /// Takes a picture from a kind that has several. 0 is its art, which the next frame then becomes.
    DeleteFrame(Kind, usize),
    /// Changes tiles of a map.
    Draw {
        /// Whose map.
        level: LevelId,
        /// Which tiles.
        area: Area,
        /// What is done to each.
        ink: Ink,
    },
    /// Changes the size of a map. What falls off it is dropped.
    Resize {
        /// Whose map.
        level: LevelId,
        /// The new number of columns.
        width: u16,
        /// The new number of rows.
        height: u16,
        /// The `x` and `y` to which the top left tile goes.
        shift: (i32, i32),
        /// The background of new tiles.
        fill: BackgroundId,
    },
    /// Sets what the edge of a level does.
    Edge(LevelId, Edge),
    /// Sets [`Level::remember`](crate::Level::remember).
    Remember(LevelId, bool),
    /// Sets [`Level::next`](crate::Level::next).
    Next(LevelId, Option<LevelId>),
    /// All of these, or none. Only the game that they leave together has to be valid.
    All(Vec<Edit>),
    /// Puts the backgrounds and sprites of one map in place of those on another. What falls off it is dropped.
    Paste {
        /// Whose map is changed.
        level: LevelId,
        /// The `x` and `y` to which the top left tile goes.
        shift: (i32, i32),
        /// What is put on it.
        piece: Level,
    },
}

/// A change to a picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paint {
    /// Colors these pixels.
    Pencil(Area, Color),
    /// Colors these pixels, in any color.
    Brush(Area, Dot),
    /// Swaps left and right.
    FlipHorizontal,
    /// Swaps up and down.
    FlipVertical,
    /// Turns it so that up becomes right.
    TurnRight,
    /// Turns it so that up becomes left.
    TurnLeft,
    /// Moves it by a pixel. What leaves on one side comes in on the other.
    Shift(Direction),
    /// Puts other art in its place.
    Art(Art),
}

/// A change to a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ink {
    /// Sets its background. Its sprites stay.
    Background(BackgroundId),
    /// Puts a sprite on it, in place of any others.
    Sprite(SpriteKindId),
    /// Puts a sprite among those on it, unless it has one of that kind.
    Stack(SpriteKindId),
    /// Takes its sprites away.
    Erase,
}

impl From<Kind> for Ink {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Background(id) => Self::Background(id),
            Kind::Sprite(id) => Self::Sprite(id),
        }
    }
}
