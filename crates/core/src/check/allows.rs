//! What an editor may offer: all that is no error and can have an effect.

use super::{
    Cause,
    commands::{effective, permitted},
    context::{Context, Cursor, rules_in_context},
};
use crate::{
    Command, Direction, Event, Game, Place, Row, Rule, Who,
    table::{Effect, Word},
};

/// The end of a row of commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Site {
    /// A rule, by its index, and one of its rows.
    Rule(usize, Row),
    /// A handler and one of its rows, by their indices.
    Handler(usize, usize),
}

/// What a rule can ask of a tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Asks {
    /// Include may have backgrounds. At the center they take the place of sprite kinds, but in a never rule.
    pub backgrounds: bool,
    /// Include may have sprite kinds.
    pub sprites: bool,
    /// Include′ and Exclude are read.
    pub others: bool,
    /// The direction is read.
    pub direction: bool,
}

/// Whether a command may come next in a row, and could have an effect there.
pub fn allows(game: &Game, site: Site, command: &Command) -> bool {
    why_not(game, site, command).is_none()
}

/// As [`allows`], for an editor that will add to the game any page, sound or token that the command names.
#[doc(hidden)]
pub fn allows_once_furnished(game: &Game, site: Site, command: &Command) -> bool {
    cursor(game, site).is_some_and(|at| {
        matches!(permitted(command, &at), Ok(()) | Err(Cause::Missing { .. })) && effective(command, &at).is_ok()
    })
}

/// Why [`allows`] says no, if it does.
pub fn why_not(game: &Game, site: Site, command: &Command) -> Option<Cause> {
    match cursor(game, site) {
        Some(at) => permitted(command, &at).and_then(|()| effective(command, &at)).err(),
        None => Some(Cause::Needs("row to hold the command")),
    }
}

/// Whether a name can be a sprite, or a token's argument, at the end of a row.
pub fn allows_name(game: &Game, site: Site, who: Who) -> bool {
    cursor(game, site).is_some_and(|at| at.context.name_exists(who).and(at.context.name_is_bound(who)).is_ok())
}

/// Whether a rule has any use for a row.
pub fn allows_row(game: &Game, rule: usize, row: Row) -> bool {
    rules_in_context(game).nth(rule).is_some_and(|(_, context)| match row {
        Row::Center => true,
        Row::It => context.has_witness(row),
        _ => !context.is_centerless(),
    })
}

/// What a rule can ask of a tile.
pub fn allows_predicate(rule: &Rule, place: Place) -> Asks {
    let is_center = place == Place::Center;
    match rule.event {
        _ if rule.for_game => Asks::default(),
        Event::Start => Asks::default(),
        event if event.has(Effect::LooksAhead) => {
            let is_ahead = rule.heading().map(Direction::place) == Some(place);
            let backgrounds = is_ahead && event == Event::Smash;
            Asks { backgrounds, sprites: is_center || is_ahead, others: false, direction: is_center }
        }
        event => {
            let may_be_tile = rule.depth == 0 && (event.has(Effect::ForTiles) || event == Event::Never);
            Asks { backgrounds: !is_center || may_be_tile, sprites: true, others: true, direction: true }
        }
    }
}

fn cursor(game: &Game, site: Site) -> Option<Cursor<'_>> {
    let mut end: Option<Cursor> = None;
    match site {
        Site::Rule(index, last) => {
            let (rule, start) = rules_in_context(game).nth(index)?;
            for row in Row::ALL.into_iter().filter(|&row| row <= last) {
                end = Some(end.map_or(start, |end| end.context).row(row).walk(rule.row(row), |_, _, _| {}));
            }
        }
        Site::Handler(index, last) => {
            let handler = game.handlers.get(index)?;
            let start = Context::handler(game, &handler.joins);
            for row in handler.rows.get(..=last)? {
                end = Some(end.map_or(start, |end| end.context).handler_row(row).walk(&row.commands, |_, _, _| {}));
            }
        }
    }
    end
}
