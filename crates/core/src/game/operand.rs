//! The operands of commands and events.

use alloc::{string::String, vec::Vec};
use core::slice;

use super::{
    BackgroundId, Button, Color, CounterRef, Direction, Expr, KindSet, LevelId, PageId, SoundId, SpriteKindId,
    Template, TokenId, Who,
};

macro_rules! operands {
    ($($sort:ident($type:ty),)+) => {
        /// An operand of a word. Its sort decides how it is read, written, packed, checked and edited.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[expect(missing_docs, reason = "each is named after what it holds")]
        pub enum Operand<'a> { $($sort(&'a $type),)+ }

        /// An [`Operand`] that can be changed.
        #[expect(missing_docs, reason = "each is named after what it holds")]
        pub enum OperandMut<'a> { $($sort(&'a mut $type),)+ }

        impl OperandMut<'_> {
            /// Takes the value of another operand, if that is of the same sort.
            pub fn set(self, from: Operand) {
                match self {
                    $(Self::$sort(to) => if let Operand::$sort(from) = from { to.clone_from(from) },)+
                }
            }
        }
    };
}

operands! {
    Direction(Direction), Button(Button), Number(i32), Rounds(u32), Color(Option<Color>), Glow(Glow), Owner(Owner),
    Text(String), Background(BackgroundId), Sprite(SpriteKindId), Page(PageId), Sound(SoundId), Level(LevelId),
    Token(TokenId), Who(Who), Steer(Steer), Counter(CounterRef), Value(Expr), Arguments(Vec<Expr>),
    Template(Template), Name(String),
}

impl<'a> Operand<'a> {
    /// The sprite that it names, and the expressions that it holds.
    pub fn name_and_expressions(self) -> (Option<Who>, &'a [Expr]) {
        use Operand::*;
        match self {
            Who(who) | Steer(self::Steer { target: who, .. }) | Counter(CounterRef::Field(who, _)) => (Some(*who), &[]),
            Value(value) => (None, slice::from_ref(value)),
            Arguments(values) => (None, values),
            Template(words) => (None, words.values()),
            Direction(_) | Button(_) | Number(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Text(_) | Name(_)
            | Background(_) | Sprite(_) | Page(_) | Sound(_) | Level(_) | Token(_) | Counter(_) => (None, &[]),
        }
    }
}

impl<'a> OperandMut<'a> {
    /// The sprite that it names, and the expressions that it holds.
    pub fn name_and_expressions(self) -> (Option<&'a mut Who>, &'a mut [Expr]) {
        use OperandMut::*;
        match self {
            Who(it) | Steer(self::Steer { target: it, .. }) | Counter(CounterRef::Field(it, _)) => (Some(it), &mut []),
            Value(value) => (None, slice::from_mut(value)),
            Arguments(values) => (None, values),
            Template(words) => (None, words.values_mut()),
            Direction(_) | Button(_) | Number(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Text(_) | Name(_)
            | Background(_) | Sprite(_) | Page(_) | Sound(_) | Level(_) | Token(_) | Counter(_) => (None, &mut []),
        }
    }
}

/// Which steps a sprite weighs when it goes toward another, or away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Steer {
    /// The other sprite.
    pub target: Who,
    /// The backgrounds onto which it may step; any if empty.
    pub onto: KindSet,
    /// Whether it leaves out the step against the way it last moved.
    pub no_turning_back: bool,
}

/// What a sprite glows with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Glow {
    /// It does not glow.
    Off,
    /// The color of its body.
    Own,
    /// This color.
    With(Color),
}

/// Whose token a command means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Owner {
    /// The row's sprite. In a start rule, a never rule or a handler's row for the game, the game until a spawn.
    #[default]
    Sprite,
    /// The game.
    Game,
}
