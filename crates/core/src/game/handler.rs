//! Join handlers, after Mogemoge: rules between any sprites that have thrown tokens.

use alloc::{string::String, vec::Vec};

use super::{Command, Derive, Expr, TokenId, Who};

/// One token that a handler needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Join {
    /// The token's name.
    pub token: TokenId,
    /// Whether the token stays in the pool when the handler fires: Mogemoge's `*`.
    pub keep: bool,
    /// The handler's name for the token's owner; may be empty if it is not used.
    pub owner: String,
    /// The handler's names for the arguments. A missing argument is nothing, and extra ones are left out.
    pub arguments: Vec<String>,
}

impl Join {
    /// A join that consumes the token and names its owner.
    pub fn new(token: TokenId, owner: impl Into<String>) -> Self {
        Self { token, keep: false, owner: owner.into(), arguments: Vec::new() }
    }
}

/// The commands that a handler addresses to one name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct HandlerRow {
    /// An owner or an argument, which is the row's witness and gives it its tile; none for the game.
    pub who: Option<Who>,
    /// The commands. `Stop` is not among them.
    pub commands: Vec<Command>,
}

impl HandlerRow {
    /// A row addressed to a name, or with none to the game.
    pub fn new(who: Option<Who>, commands: Vec<Command>) -> Self {
        Self { who, commands }
    }
}

/// Fires for each combination of tokens in the pool for which its guard holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Handler {
    /// What it is for, in the maker's words.
    pub note: String,
    /// The tokens that it needs: at least one.
    pub joins: Vec<Join>,
    /// A condition. It sees tokens and counters as they are now, and the board as at the round's start.
    pub guard: Option<Expr>,
    /// Its rows, in the order in which they run.
    pub rows: Vec<HandlerRow>,
    /// The turned or flipped copies that follow it, in which moves and the sides of `beside` turn.
    pub derive: Derive,
}

impl Handler {
    /// A handler of these tokens that does nothing.
    pub fn new(joins: Vec<Join>) -> Self {
        Self { joins, ..Self::default() }
    }

    /// The handler and those derived from it, in the order in which they are tried. They derive nothing themselves.
    pub fn views(&self) -> impl Iterator<Item = Self> {
        self.derive.turns().iter().map(|&turn| {
            let mut view = Self { derive: Derive::None, ..self.clone() };
            view.guard.iter_mut().for_each(|guard| turn.sides(guard));
            for command in view.rows.iter_mut().flat_map(|row| &mut row.commands) {
                turn.word(command);
                command.expressions_mut().for_each(|expression| turn.sides(expression));
            }
            view
        })
    }

    /// All its commands, in the order in which they run.
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.rows.iter().flat_map(|row| &row.commands)
    }
}
