//! Expressions, as trees.

use alloc::{boxed::Box, vec::Vec};

use super::{BackgroundId, CounterId, Direction, FieldId, FunctionId, Kind, Row, SpriteKindId, TokenId};

/// A name for a sprite, or for an argument of a token or a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Who {
    /// The witness of a row: `self`, `it`, `left`, `right`, `above` or `below`. The sides turn with a derived view.
    /// In a handler's row, `self` is the sprite to which the row is addressed.
    Row(Row),
    /// `new`: the sprite that this firing spawned last.
    New,
    /// The owner of a handler's token, by the place of its join.
    Owner(u8),
    /// An argument of a handler's token, by the place of its join and its own place there.
    Argument(u8, u8),
    /// In the body of a function, its argument with this place.
    Parameter(u8),
}

impl Who {
    /// `self`: the center.
    pub const SELF: Self = Self::Row(Row::Center);
    /// `it`: what the sense found.
    pub const IT: Self = Self::Row(Row::It);
}

impl Default for Who {
    fn default() -> Self {
        Self::IT
    }
}

/// A counter that can be read and set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CounterRef {
    /// `score`.
    Score,
    /// A global counter.
    Global(CounterId),
    /// `who.field`; the bare name of a field means `self.field`.
    Field(Who, FieldId),
}

/// An operator between two values. Arithmetic saturates, and division by zero gives 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}

/// A function of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// `abs(n)`.
    Abs,
    /// `min(a, b)`.
    Min,
    /// `max(a, b)`.
    Max,
    /// `random(n)`: from 0 to `n` - 1, by chance; 0 if `n` is less than 2.
    Random,
}

impl Function {
    /// How many arguments it takes.
    pub const fn arity(self) -> usize {
        match self {
            Self::Abs | Self::Random => 1,
            Self::Min | Self::Max => 2,
        }
    }
}

/// An expression. Its value is an integer, a sprite or nothing; any but 0 and nothing is true.
///
/// In arithmetic a sprite counts as 1 and nothing as 0. `==` and `!=` tell sprites apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expr {
    /// An integer.
    Number(i32),
    /// The value of a counter.
    Counter(CounterRef),
    /// A sprite, or a token's argument.
    Name(Who),
    /// `who.x`, or `x` for `self`; 0 if there is no such sprite.
    X(Who),
    /// `who.y`, or `y` for `self`; 0 if there is no such sprite.
    Y(Who),
    /// `-a`.
    Negate(Box<Expr>),
    /// `!a`.
    Not(Box<Expr>),
    /// `a + b` and the like. `&&` and `||` leave out their right side when the left decides.
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// A function of numbers.
    Call(Function, Vec<Expr>),
    /// `distance(a, b)`: |dx| + |dy|, or the largest integer if one of them is no sprite.
    Distance(Who, Who),
    /// `touching(a, b)`: they are on one tile, or swapped tiles in the last round.
    Touching(Who, Who),
    /// `has(x, y, kind)`: that tile has the background or a sprite of the kind; false off the map.
    Has(Box<Expr>, Box<Expr>, Kind),
    /// `count(kind)`: the number of sprites of the kind.
    Count(SpriteKindId),
    /// `changed(counter)`: the last round left it with another value.
    Changed(CounterRef),
    /// `exists(token)` with any owner, or `exists(who.token)` with that one.
    Exists(Option<Who>, TokenId),
    /// `count(background)`: the number of tiles that have it.
    CountTiles(BackgroundId),
    /// `around(kind)`: how many of the eight tiles around the center have the background or a sprite of the kind.
    Around(Kind),
    /// `beside(a, b, right)`: the first is on the tile to that side of the second. The side turns with a derived view.
    Beside(Who, Who, Direction),
    /// A call of one of the game's own functions. Each argument is worked out once, from left to right.
    Apply(FunctionId, Vec<Expr>),
}

/// The number 0.
impl Default for Expr {
    fn default() -> Self {
        Self::Number(0)
    }
}

impl Expr {
    /// `left operator right`.
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    /// The expressions directly inside it.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (first, rest): (Option<&Self>, &[Self]) = match self {
            Self::Negate(inner) | Self::Not(inner) => (Some(inner), &[]),
            Self::Binary(_, left, right) | Self::Has(left, right, _) => (Some(left), core::slice::from_ref(right)),
            Self::Call(_, arguments) | Self::Apply(_, arguments) => (None, arguments),
            _ => (None, &[]),
        };
        first.into_iter().chain(rest)
    }

    /// The expressions directly inside it.
    pub fn children_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        let (first, rest): (Option<&mut Self>, &mut [Self]) = match self {
            Self::Negate(inner) | Self::Not(inner) => (Some(inner), &mut []),
            Self::Binary(_, left, right) | Self::Has(left, right, _) => (Some(left), core::slice::from_mut(right)),
            Self::Call(_, arguments) | Self::Apply(_, arguments) => (None, arguments),
            _ => (None, &mut []),
        };
        first.into_iter().chain(rest)
    }

    /// Whether `test` holds for it or for any expression inside it.
    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || self.children().any(|child| child.any(test))
    }

    /// Calls `visit` for each name of a sprite in it.
    pub fn visit_names_mut(&mut self, visit: &mut impl FnMut(&mut Who)) {
        match self {
            Self::Name(who)
            | Self::X(who)
            | Self::Y(who)
            | Self::Counter(CounterRef::Field(who, _))
            | Self::Changed(CounterRef::Field(who, _))
            | Self::Exists(Some(who), _) => visit(who),
            Self::Distance(first, second) | Self::Touching(first, second) | Self::Beside(first, second, _) => {
                visit(first);
                visit(second);
            }
            _ => self.children_mut().for_each(|child| child.visit_names_mut(visit)),
        }
    }
}
