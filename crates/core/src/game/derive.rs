//! Derived rules: the same rule, flipped or turned.

use super::{
    Button, Direction, Expr, Place, Row,
    table::{OperandMut, Word},
};

/// The other views that a rule stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Derive {
    /// No other.
    #[default]
    None,
    /// With left and right swapped.
    FlipHorizontal,
    /// With up and down swapped.
    FlipVertical,
    /// Turned so that up becomes left.
    TurnLeft,
    /// Turned so that up becomes right.
    TurnRight,
    /// Turned right, half way round, and left.
    AllTurns,
}

impl Derive {
    /// Every choice.
    pub const ALL: [Self; 6] =
        [Self::None, Self::FlipHorizontal, Self::FlipVertical, Self::TurnLeft, Self::TurnRight, Self::AllTurns];

    /// How each view lies, in rule order, starting with the rule as written.
    pub const fn turns(self) -> &'static [Turn] {
        match self {
            Self::None => &[Turn::NONE],
            Self::FlipHorizontal => &[Turn::NONE, Turn::FLIP_HORIZONTAL],
            Self::FlipVertical => &[Turn::NONE, Turn::FLIP_VERTICAL],
            Self::TurnLeft => &[Turn::NONE, Turn::LEFT],
            Self::TurnRight => &[Turn::NONE, Turn::RIGHT],
            Self::AllTurns => &[Turn::NONE, Turn::RIGHT, Turn::HALF, Turn::LEFT],
        }
    }
}

/// A flip or a turn of the 3×3 square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Turn {
    right: Direction,
    down: Direction,
}

impl Turn {
    /// As written.
    pub const NONE: Self = Self { right: Direction::Right, down: Direction::Down };
    const FLIP_HORIZONTAL: Self = Self { right: Direction::Left, down: Direction::Down };
    const FLIP_VERTICAL: Self = Self { right: Direction::Right, down: Direction::Up };
    const RIGHT: Self = Self { right: Direction::Down, down: Direction::Left };
    const HALF: Self = Self { right: Direction::Left, down: Direction::Up };
    const LEFT: Self = Self { right: Direction::Up, down: Direction::Right };

    /// This, and then `outer`.
    pub fn then(self, outer: Self) -> Self {
        Self { right: outer.direction(self.right), down: outer.direction(self.down) }
    }

    /// What becomes of a direction.
    pub fn direction(self, direction: Direction) -> Direction {
        [self.right.opposite(), self.down.opposite(), self.right, self.down, Direction::Resting][direction as usize]
    }

    /// What becomes of a tile of the *When*.
    pub fn place(self, place: Place) -> Place {
        let ((x, y), right, down) = (place.offset(), self.right.offset(), self.down.offset());
        Place::at(x * right.0 + y * down.0, x * right.1 + y * down.1).unwrap_or(place)
    }

    pub(crate) fn row(self, row: Row) -> Row {
        row.place().and_then(|place| Row::at(self.place(place))).unwrap_or(row)
    }

    pub(crate) fn button(self, button: Button) -> Button {
        match self.direction(button.direction()) {
            Direction::Resting => button,
            way => Button::ALL[way as usize],
        }
    }

    /// Turns the sides that `beside` asks for.
    pub(crate) fn sides(self, expression: &mut Expr) {
        if let Expr::Beside(_, _, side) = expression {
            *side = self.direction(*side);
        }
        expression.children_mut().for_each(|child| self.sides(child));
    }

    /// Turns the directions and buttons of a command or an event.
    #[doc(hidden)]
    pub fn word(self, word: &mut impl Word) {
        for operand in word.operands_mut() {
            if let OperandMut::Direction(direction) = operand {
                *direction = self.direction(*direction);
            } else if let OperandMut::Button(button) = operand {
                *button = self.button(*button);
            }
        }
    }
}
