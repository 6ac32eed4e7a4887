//! Why a rule or a handler fires, or does not.

use crate::{Button, Click, PageId, Place, TokenId};

/// A part of a tile predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TileSet {
    /// The tile is off the map.
    OffMap,
    /// It has nothing of the Include set.
    Include,
    /// It has a sprite of the Include set, but none with the direction.
    Direction,
    /// It has nothing of the Include′ set.
    Also,
    /// It has something of the Exclude set.
    Exclude,
}

/// What one view of a rule does for one sprite or tile in a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It fires.
    Fires,
    /// The game has ended, or the sprite is gone.
    NotInPlay,
    /// The sprite's kind, or the tile's background, is not in the center's Include set.
    OtherKind,
    /// The sprite's kind is blocked in this round.
    Blocked,
    /// The sprite is between the turns of its pace.
    NotItsTurn,
    /// No tile near the sprite changed.
    Asleep,
    /// The sprite fired a press rule, which holds off change rules.
    FiredPress,
    /// This button was not pressed.
    NotPressed(Button),
    /// This button was not released.
    NotReleased(Button),
    /// It is not the round of this timer, or of the sprite's creation or destruction, or of the level's start.
    NotNow,
    /// This tile, as the view lies, fails this part of its predicate.
    Tile(Place, TileSet),
    /// The sprite is on this page, which is not the rule's.
    OtherPage(PageId),
    /// The sense does not hold.
    Sense,
    /// The guard is false.
    Guard,
    /// It is a `once` rule, and spent.
    Spent,
    /// An earlier rule switched the sprite's page.
    SwitchedPage,
    /// The rule in which it is nested does not match.
    Parent,
    /// The sprite is not about to move the way that the smash or push view asks.
    OtherMove,
    /// The sprite runs into nothing of the view's Include set or, in a push view, nothing that has no move.
    NoHit,
    /// Something matches the never view.
    Matched,
    /// No button was pressed.
    NoPress,
    /// This button is not down.
    NotHeld(Button),
    /// The center's tile did not get this click.
    NotClicked(Click),
}

/// What a handler does in a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HandlerVerdict {
    /// It fires this many times.
    Fires(usize),
    /// The game has ended, or has no such handler.
    NotInPlay,
    /// At ignition the pool has too few tokens of this name.
    Missing(TokenId),
    /// The handler with this index, which comes earlier, takes the tokens of this name.
    Taken(TokenId, u16),
    /// The guard is false for every combination of the tokens.
    Guard,
}
