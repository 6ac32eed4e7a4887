//! A record of which rule sent what, for debuggers.

use alloc::{format, string::String, vec::Vec};

use crate::{Command, Game, Position, SpriteId, Token};

/// What sent a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "bevy", derive(bevy_reflect::Reflect), reflect(no_auto_register))]
#[non_exhaustive]
pub enum Source {
    /// A view of a rule.
    Rule {
        /// The rule's index.
        rule: u16,
        /// The view's index among the rule's own, in which 0 is the rule as written.
        view: u8,
    },
    /// The handler with this index.
    Handler(u16),
    /// The edge of the map.
    Edge,
    /// A system of the app.
    App,
}

impl Source {
    /// Its number from 1 and its note, such as `rule 3 ("A boulder falls.")`.
    pub fn describe(self, game: &Game) -> String {
        let (sort, index, note) = match self {
            Self::Rule { rule, .. } => ("rule", rule, game.rules.get(usize::from(rule)).map(|rule| &rule.note)),
            Self::Handler(index) => ("handler", index, game.handlers.get(usize::from(index)).map(|it| &it.note)),
            Self::Edge => return "the edge".into(),
            Self::App => return "the app".into(),
        };
        match note.filter(|note| !note.is_empty()) {
            Some(note) => format!("{sort} {} (\"{note}\")", u32::from(index) + 1),
            None => format!("{sort} {}", u32::from(index) + 1),
        }
    }

    /// Its place in the order of [`Conflicts::Earliest`](crate::Conflicts::Earliest).
    #[inline]
    pub(crate) fn rank(self) -> u16 {
        match self {
            Self::Rule { rule, .. } => rule,
            Self::Handler(handler) => 0x4000 + handler,
            Self::Edge | Self::App => 0x8000,
        }
    }
}

/// One firing of a view or a handler.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Firing {
    /// What fired.
    pub source: Source,
    /// The sprite at its center.
    pub sprite: Option<SpriteId>,
    /// The tile at its center.
    pub position: Option<Position>,
    /// The tokens that a handler took out of the pool.
    pub consumed: Vec<Token>,
    /// The tokens that a handler joined and left there.
    pub kept: Vec<Token>,
}

/// What became of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fate {
    /// It took effect.
    Done,
    /// Another command won.
    Outvoted,
    /// It was the move that won, and this stopped it.
    Stopped(Source),
    /// It had nothing to act on, or could not be done.
    Ignored,
}

/// One command that was sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The index of the firing that sent it.
    pub firing: usize,
    /// The command. A move is turned as its view is, and toward, away and forward stand as the moves that they logged.
    pub command: Command,
    /// The sprite of its row.
    pub sprite: Option<SpriteId>,
    /// The tile of its row.
    pub position: Option<Position>,
    /// What became of it.
    pub fate: Fate,
}

/// The firings and commands of a step, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The firings.
    pub firings: Vec<Firing>,
    /// The commands.
    pub entries: Vec<Entry>,
    /// Whether the step had more than a report holds.
    pub cut_short: bool,
}
