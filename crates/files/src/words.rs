//! The bare words of the file formats.

use tilecode_core::{
    Button, Chance, Color, Conflicts, Derive, Direction, DirectionTest, Edge, Facing, Moment, Outcome, Place, Row, Wave,
};

use crate::syntax::Keyword;

/// A direction in which a sprite can move.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Way(pub Direction);

macro_rules! words {
    ($type:ident, $what:literal: $($variant:ident),+) => {
        words!($type, $what: $($variant = $type::$variant),+);
    };
    ($type:ident, $what:literal: $($word:ident = $value:expr),+) => {
        impl Keyword for $type {
            const WHAT: &'static str = $what;
            const WORDS: &'static [(&'static str, Self)] = &[$((stringify!($word), $value)),+];
        }
    };
}

words!(Button, "button": Left, Up, Right, Down, A, B);
words!(Chance, "chance": Random, Cycle);
words!(Conflicts, "way to settle conflicts": Chance, Earliest);
words!(Derive, "way to derive": None, FlipHorizontal, FlipVertical, TurnLeft, TurnRight, AllTurns);
words!(Direction, "direction": Left, Up, Right, Down, Resting);
words!(Way, "direction":
    Left = Self(Direction::Left), Up = Self(Direction::Up), Right = Self(Direction::Right), Down = Self(Direction::Down)
);
words!(Edge, "edge": Remove, Stop, Wrap);
words!(Facing, "facing": Fixed, Flip, Turn, Drawn);
words!(Moment, "moment": Start, End);
words!(Outcome, "outcome": Playing, Won, Lost, Halted);
// Files list tiles in this order: the center, and then the others row by row.
words!(Place, "tile": Center, AboveLeft, Above, AboveRight, Left, Right, BelowLeft, Below, BelowRight);
words!(Row, "row": Left, Above, Center, Below, Right, It);
words!(Wave, "wave": Square, Triangle, Saw, Noise);
words!(DirectionTest, "direction":
    Left = Self::Is(Direction::Left), Up = Self::Is(Direction::Up), Right = Self::Is(Direction::Right),
    Down = Self::Is(Direction::Down), Resting = Self::Is(Direction::Resting), Moving = Self::Moving, Any = Self::Any
);
words!(Color, "color":
    White = Self::new(1), Red = Self::new(2), Pink = Self::new(3), Orange = Self::new(4), Yellow = Self::new(5),
    Teal = Self::new(6), Green = Self::new(7), Blue = Self::new(8), Cyan = Self::new(9), Purple = Self::new(10),
    Mauve = Self::new(11), Plum = Self::new(12), Tan = Self::new(13), Brown = Self::new(14), Black = Self::new(15),
    Clear = Self::CLEAR
);
