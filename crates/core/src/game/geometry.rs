//! Tiles and the ways between them.

#[cfg(feature = "bevy")]
use crate::bevy::*;

/// A tile of the map. `x` grows to the right and `y` downward, from 0. The order is board order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "bevy",
    derive(Component, Reflect),
    component(immutable),
    reflect(Component, Debug, PartialEq, no_auto_register)
)]
pub struct Position {
    /// The column.
    pub x: u16,
    /// The row.
    pub y: u16,
}

impl Position {
    /// The tile in column `x` and row `y`.
    #[inline]
    pub const fn new(x: u16, y: u16) -> Self {
        Self { x, y }
    }

    /// The columns to the right and the rows downward that lead to another tile.
    #[inline]
    pub const fn offset_to(self, other: Self) -> (i32, i32) {
        (other.x as i32 - self.x as i32, other.y as i32 - self.y as i32)
    }

    /// The steps between two tiles: |dx| + |dy|.
    #[inline]
    pub const fn distance(self, other: Self) -> u32 {
        self.x.abs_diff(other.x) as u32 + self.y.abs_diff(other.y) as u32
    }
}

/// The way a sprite moved in the last round. The order is board order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "bevy",
    derive(Component, Reflect),
    component(immutable),
    reflect(Component, Debug, PartialEq, no_auto_register)
)]
pub enum Direction {
    /// Toward smaller `x`.
    Left,
    /// Toward smaller `y`.
    Up,
    /// Toward larger `x`.
    Right,
    /// Toward larger `y`.
    Down,
    /// It did not move.
    #[default]
    Resting,
}

impl Direction {
    /// The four ways to move, in board order.
    pub const MOVES: [Self; 4] = [Self::Left, Self::Up, Self::Right, Self::Down];
    /// All five directions, in board order.
    pub const ALL: [Self; 5] = [Self::Left, Self::Up, Self::Right, Self::Down, Self::Resting];

    /// The change in `x` and `y` of one step.
    #[inline]
    pub const fn offset(self) -> (i32, i32) {
        self.place().offset()
    }

    /// The way back.
    #[inline]
    pub const fn opposite(self) -> Self {
        [Self::Right, Self::Down, Self::Left, Self::Up, Self::Resting][self as usize]
    }

    /// The tile to which one step from the center leads.
    #[inline]
    pub const fn place(self) -> Place {
        [Place::Left, Place::Above, Place::Right, Place::Below, Place::Center][self as usize]
    }

    /// Its letter in a trace: one of `LURD.`.
    pub const fn letter(self) -> char {
        ['L', 'U', 'R', 'D', '.'][self as usize]
    }
}

/// One of the nine tiles of a rule's *When*, column by column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Place {
    AboveLeft,
    Left,
    BelowLeft,
    Above,
    Center,
    Below,
    AboveRight,
    Right,
    BelowRight,
}

impl Place {
    /// All nine, column by column.
    pub const ALL: [Self; 9] = [
        Self::AboveLeft,
        Self::Left,
        Self::BelowLeft,
        Self::Above,
        Self::Center,
        Self::Below,
        Self::AboveRight,
        Self::Right,
        Self::BelowRight,
    ];

    /// Its `x` and `y` from the center, each -1, 0 or 1.
    #[inline]
    pub const fn offset(self) -> (i32, i32) {
        (self as i32 / 3 - 1, self as i32 % 3 - 1)
    }

    /// The place at an offset from the center, if it is one of the nine.
    pub fn at(dx: i32, dy: i32) -> Option<Self> {
        Self::ALL.into_iter().find(|place| place.offset() == (dx, dy))
    }
}

/// A row of a rule's *Do*, in the order in which rows run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Row {
    /// The tile to the left, and its witness.
    Left,
    /// The tile above, and its witness.
    Above,
    /// The center tile, and the sprite for which the rule is tried.
    Center,
    /// The tile below, and its witness.
    Below,
    /// The tile to the right, and its witness.
    Right,
    /// The sprite that the rule's sense found, and its tile.
    It,
}

impl Row {
    /// All six, in the order in which they run.
    pub const ALL: [Self; 6] = [Self::Left, Self::Above, Self::Center, Self::Below, Self::Right, Self::It];

    /// Its tile in the *When*; none for `It`.
    pub const fn place(self) -> Option<Place> {
        [Some(Place::Left), Some(Place::Above), Some(Place::Center), Some(Place::Below), Some(Place::Right), None]
            [self as usize]
    }

    /// The row of a tile; none for a corner.
    pub fn at(place: Place) -> Option<Self> {
        Self::ALL.into_iter().find(|row| row.place() == Some(place))
    }
}
