//! Where the cursor of the rule editor can be, and the rules that it can turn to.

use tilecode_core::{Game, Kind, KindSet, Place, Row, Rule};

use super::conditions::Condition;
use crate::context::ScreenContext;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Focus {
    Map,
    Play,
    Derive,
    Previous,
    Next,
    Add,
    Delete,
    Undo,
    Event,
    Read,
    Tile(Place),
    Condition(Condition),
    AddCondition,
    Witness(Row),
    /// A command, or the place after a row's last.
    Command(Row, usize),
}

/// The sprite kinds or, in a rule for tiles, the backgrounds that a rule is about.
pub(super) fn subjects(rule: &Rule) -> KindSet {
    if rule.center_kinds().is_empty() { rule.when(Place::Center).include } else { rule.center_kinds() }
}

/// The rules, but for nested ones, that are about a kind. Those about none go with the sprite kinds, if there are any.
pub(in crate::screens) fn of_kind(game: &Game, kind: Kind) -> impl DoubleEndedIterator<Item = usize> {
    (0..game.rules.len()).filter(move |&index| {
        let (rule, kinds) = (&game.rules[index], subjects(&game.rules[index]));
        rule.depth == 0
            && (kinds.contains(kind) || kinds.is_empty() && (kind.sprite().is_some() || game.sprites.is_empty()))
    })
}

/// The selected kind's rules before and after a rule.
pub(super) fn neighbors(index: usize, context: &ScreenContext) -> (Option<usize>, Option<usize>) {
    let rules = || of_kind(context.game(), context.selected.subject);
    (rules().rfind(|&other| other < index), rules().find(|&other| other > index))
}
