//! Rules and handlers in plain English, for editors.
//!
//! The words are for people, and may change from one release to the next. A game that does not pass its checks still
//! gets sentences: a name that it lacks reads as `?`.

mod action;
mod condition;
mod naming;
#[cfg(test)]
mod tests;
mod words;

use alloc::{format, string::String, vec::Vec};

use self::{action::Actions, naming::Naming};
pub use self::{
    condition::{event, predicate, sense},
    words::{derive, direction, kinds, place},
};
use crate::{Command, Derive, Game, Handler, Join, Row, Rule, Who};

/// A rule as a sentence with no full stop: "When a resting boulder has space below, move it down".
pub fn rule(game: &Game, rule: &Rule) -> String {
    tell(game, rule, &[], false)
}

/// The game's rule at an index, as [`rule()`] gives it. A nested rule names the sprites that its parents found.
pub fn rule_at(game: &Game, index: usize) -> String {
    let ancestors = core::iter::successors(game.parent_of(index), |&child| game.parent_of(child));
    let parents: Vec<&Rule> = ancestors.map(|parent| &game.rules[parent]).collect();
    let has_nested = game.rules.get(index).is_some() && !game.nested_in(index).is_empty();
    game.rules.get(index).map_or_else(String::new, |rule| tell(game, rule, &parents, has_nested))
}

/// A handler as a sentence with no full stop: "When ship has thrown hit, destroy ship".
pub fn handler(game: &Game, handler: &Handler) -> String {
    let naming = Naming::of_handler(game, handler);
    let joins = handler.joins.iter().map(|join| joined(game, join));
    let conditions: Vec<String> =
        joins.chain(handler.guard.iter().flat_map(|guard| naming.conditions(guard))).collect();
    let mut actions = Actions::new(&naming);
    for row in &handler.rows {
        actions.add_row(row.who, &row.commands);
    }
    let remark = if handler.derive == Derive::None { String::new() } else { format!(" ({})", derive(handler.derive)) };
    format!("When {}, {}{remark}", words::list(&conditions, "and"), actions.finish())
}

/// A command by itself: "move down", "add 1 to lives". In a handler's row, the handler gives the names.
pub fn command(game: &Game, command: &Command, handler: Option<&Handler>) -> String {
    let naming = handler.map_or_else(|| Naming::empty(game), |handler| Naming::of_handler(game, handler));
    Actions::alone(&naming, command)
}

/// `parents` starts with the nearest.
fn tell(game: &Game, rule: &Rule, parents: &[&Rule], has_nested: bool) -> String {
    let naming = Naming::of_rule(game, rule, parents);
    let opening = condition::opening(&naming, rule);
    let mut actions = Actions::new(&naming);
    if opening.names_center && naming.is_alone() {
        actions.recall(Who::SELF);
    }
    if opening.is_for_each {
        actions.introduce_each();
    }
    let has_sprite = parents.last().unwrap_or(&rule).has_center();
    for row in Row::ALL {
        actions.add_row(has_sprite.then_some(Who::Row(row)), rule.row(row));
    }

    let mut sentence = opening.text;
    if actions.is_center_unnamed() {
        sentence += &format!(", for each {}", naming.center());
    }
    let only_nests = has_nested && rule.commands().next().is_none();
    sentence += &format!(", {}", if only_nests { "try the nested rules".into() } else { actions.finish() });
    let remarks = [rule.once.then_some("once"), (rule.derive != Derive::None).then(|| derive(rule.derive))];
    let remarks: Vec<&str> = remarks.into_iter().flatten().collect();
    if !remarks.is_empty() {
        sentence += &format!(" ({})", remarks.join(", "));
    }
    sentence
}

fn joined(game: &Game, join: &Join) -> String {
    let mut token = String::from(words::name(&game.tokens, join.token.index(), |name| name));
    if !join.arguments.is_empty() {
        token += &format!("({})", join.arguments.join(", "));
    }
    let kept = if join.keep { " (kept)" } else { "" };
    if join.owner.is_empty() {
        format!("{token} has been thrown{kept}")
    } else {
        format!("{} has thrown {token}{kept}", join.owner)
    }
}
