//! The names that an expression can use.

use alloc::string::String;

use super::words::SPRITES;
use crate::{CounterId, CounterRef, Expr, FieldId, Game, Join, Who};

/// The names that an expression can use: those of the game and, in a handler, those that its joins give.
/// In a function, they are those of a rule and its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    pub(super) game: &'a Game,
    joins: Option<&'a [Join]>,
    parameters: &'a [String],
    /// How many of the game's functions it can call.
    pub(super) callable: usize,
}

impl<'a> Scope<'a> {
    /// The names in any rule of a game.
    pub fn rule(game: &'a Game) -> Self {
        Self { game, joins: None, parameters: &[], callable: game.functions.len() }
    }

    /// The names in a handler with these joins.
    pub fn handler(game: &'a Game, joins: &'a [Join]) -> Self {
        Self { joins: Some(joins), ..Self::rule(game) }
    }

    /// The names in the body of the function with this index, which has these parameters.
    pub fn function(game: &'a Game, index: usize, parameters: &'a [String]) -> Self {
        Self { parameters, callable: index, ..Self::rule(game) }
    }

    /// The names of sprites and of arguments.
    pub(super) fn sprites(self) -> impl Iterator<Item = (&'a str, Who)> + Clone {
        let joined = self.joins.unwrap_or_default().iter().zip(0..=u8::MAX).flat_map(|(join, place)| {
            let arguments = numbered(&join.arguments).map(move |(name, index)| (name, Who::Argument(place, index)));
            [(join.owner.as_str(), Who::Owner(place))].into_iter().chain(arguments)
        });
        let built_in =
            SPRITES.into_iter().filter(move |name| self.joins.is_none() || matches!(name.1, Who::SELF | Who::New));
        let parameters = numbered(self.parameters).map(|(name, index)| (name, Who::Parameter(index)));
        joined.chain(parameters).filter(|(name, _)| !name.is_empty()).chain(built_in)
    }

    pub(super) fn fields(self) -> impl Iterator<Item = (&'a str, FieldId)> + Clone {
        self.game.fields.iter().zip(0..=u8::MAX).map(|(field, index)| (field.name.as_str(), FieldId(index)))
    }

    /// The counters that need no `who.` before them.
    pub(super) fn counters(self) -> impl Iterator<Item = (&'a str, CounterRef)> + Clone {
        let globals = self.game.counters.iter().zip(0..=u8::MAX);
        let globals = globals.map(|(counter, index)| (counter.name.as_str(), CounterRef::Global(CounterId(index))));
        let fields = self.fields().map(|(name, field)| (name, CounterRef::Field(Who::SELF, field)));
        [("score", CounterRef::Score)].into_iter().chain(globals).chain(fields)
    }

    /// Every word that has a value by itself. The names of a handler or a function come first, and so hide `x`, `y` and fields.
    pub(super) fn values(self) -> impl Iterator<Item = (&'a str, Expr)> + Clone {
        let fixed = [
            ("x", Expr::X(Who::SELF)),
            ("y", Expr::Y(Who::SELF)),
            ("true", Expr::Number(1)),
            ("false", Expr::Number(0)),
        ];
        let sprites = self.sprites().map(|(name, who)| (name, Expr::Name(who)));
        sprites.chain(self.counters().map(|(name, counter)| (name, Expr::Counter(counter)))).chain(fixed)
    }

    /// Whether a word is the name of a sprite or of an argument here.
    pub(super) fn names_sprite(self, word: &str) -> bool {
        self.sprites().any(|(name, _)| name == word)
    }
}

pub(super) fn numbered(names: &[String]) -> impl Iterator<Item = (&str, u8)> + Clone {
    names.iter().map(String::as_str).zip(0..=u8::MAX)
}
