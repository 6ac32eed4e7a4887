//! Warnings about a command that another of the same rule undoes.

use super::{Cause, Findings, Item, Part, require};
use crate::{
    Command, Conflicts, Game, KindSet, Place, Row, Rule,
    table::{Effect, Word},
};

pub(super) fn check(game: &Game, rule: &Rule, item: Item, found: &mut Findings) {
    let ends = rule.commands().any(|command| command.has(Effect::Ends));
    for row in Row::ALL {
        let mut first_move = None;
        for (index, command) in rule.row(row).iter().enumerate() {
            let part = Part::Command(row, index);
            let starts_level = command.has(Effect::Restarts) || command.has(Effect::Travels);
            found.note(item, part, require(!(ends && starts_level), Cause::EndOverrides));
            match *command {
                Command::Move(way) if *first_move.get_or_insert(way) != way => {
                    let kinds = rule.when(row.place().unwrap_or(Place::Center)).include;
                    found.note(item, part, Err(Cause::TwoMoves(how_moves_are_settled(game, kinds))));
                }
                Command::Spawn(_) => first_move = None,
                _ => {}
            }
        }
    }
}

fn how_moves_are_settled(game: &Game, kinds: KindSet) -> &'static str {
    let is_by_chance = |kind: crate::SpriteKindId| game.sprites[kind.index()].conflicts == Conflicts::Chance;
    if kinds.sprites().all(is_by_chance) { "one of these is taken by chance" } else { "only one of these is taken" }
}
