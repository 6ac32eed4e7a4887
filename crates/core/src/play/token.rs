//! Join tokens.

use crate::{Limits, SpriteId, TokenId};

/// The value of an expression or of a token's argument.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A missing argument, a missing witness, or a sprite that is gone.
    #[default]
    Nothing,
    /// An integer.
    Number(i32),
    /// A sprite.
    Sprite(SpriteId),
}

impl Value {
    /// Its value in arithmetic: a sprite counts as 1, and nothing as 0.
    pub const fn number(self) -> i32 {
        match self {
            Self::Nothing => 0,
            Self::Number(number) => number,
            Self::Sprite(_) => 1,
        }
    }

    /// The sprite, if it is one.
    pub const fn sprite(self) -> Option<SpriteId> {
        if let Self::Sprite(sprite) = self { Some(sprite) } else { None }
    }
}

impl From<Option<SpriteId>> for Value {
    fn from(sprite: Option<SpriteId>) -> Self {
        sprite.map_or(Self::Nothing, Self::Sprite)
    }
}

/// A token in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// Its name.
    pub name: TokenId,
    /// The sprite that owns it; none for the game.
    pub owner: Option<SpriteId>,
    count: u8,
    arguments: [Value; Limits::ARGUMENTS],
}

impl Token {
    /// A token with the first [`Limits::ARGUMENTS`] of these arguments.
    pub fn new(name: TokenId, owner: Option<SpriteId>, arguments: impl IntoIterator<Item = Value>) -> Self {
        let mut token = Self { name, owner, count: 0, arguments: [Value::Nothing; Limits::ARGUMENTS] };
        for (slot, argument) in token.arguments.iter_mut().zip(arguments) {
            *slot = argument;
            token.count += 1;
        }
        token
    }

    /// Its arguments.
    pub fn arguments(&self) -> &[Value] {
        &self.arguments[..usize::from(self.count)]
    }

    /// Turns each argument that is a sprite, and not `alive`, into nothing.
    pub(crate) fn forget_sprites(&mut self, alive: impl Fn(SpriteId) -> bool) {
        for argument in self.arguments.iter_mut().filter(|argument| argument.sprite().is_some_and(|id| !alive(id))) {
            *argument = Value::Nothing;
        }
    }
}
