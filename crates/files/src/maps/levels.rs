//! Putting a map's levels into a game, whose rules must still lead where they did.

use std::collections::HashMap;

use tilecode_core::{
    Command, Game, Level, LevelId, Row,
    table::{Operand, OperandMut, Word},
};

/// What names are matched by. LDtk gives them a capital, and allows no spaces.
pub(super) fn plain_name(name: &str) -> String {
    name.to_lowercase().replace('_', " ")
}

/// Gives a game these levels. Each takes the settings of the old one of its name, and with `keeps_others` its place.
///
/// An old level that a rule leads to stays in any case. This gives the names of those that stay only for that reason.
pub(super) fn take_levels(game: &mut Game, new: Vec<Level>, keeps_others: bool) -> Vec<String> {
    let old = std::mem::take(&mut game.levels);
    let mut old_places: HashMap<_, _> =
        old.iter().enumerate().rev().map(|(at, it)| (plain_name(&it.name), at)).collect();
    // For each old level, the place that it or its successor has now.
    let mut places = vec![None; old.len()];
    if keeps_others {
        (game.levels, places) = (old.clone(), (0..old.len()).map(Some).collect());
    }
    for mut level in new {
        level.edge = old.first().map_or(level.edge, |first| first.edge);
        let mut place = game.levels.len();
        if let Some(at) = old_places.remove(&plain_name(&level.name)) {
            (level.edge, level.remember, level.next) = (old[at].edge, old[at].remember, old[at].next);
            place = *places[at].get_or_insert(place);
        }
        match game.levels.get_mut(place) {
            Some(replaced) => *replaced = level,
            None => game.levels.push(level),
        }
    }
    let mut kept = Vec::new();
    for at in destinations(game) {
        if places.get(at) == Some(&None) {
            places[at] = Some(game.levels.len());
            game.levels.push(old[at].clone());
            kept.push(if old[at].name.is_empty() { format!("level {}", at + 1) } else { old[at].name.clone() });
        }
    }
    renumber(game, |level| Some(LevelId((*places.get(level.index())?)? as u16)));
    kept
}

/// The levels that commands name, in order.
fn destinations(game: &Game) -> Vec<usize> {
    let level = |operand| if let Operand::Level(level) = operand { Some(LevelId::index(*level)) } else { None };
    let mut levels: Vec<_> = game.commands().flat_map(Word::operands).filter_map(level).collect();
    levels.sort_unstable();
    levels
}

fn renumber(game: &mut Game, moved: impl Fn(LevelId) -> Option<LevelId>) {
    let follow = |command: &mut Command| {
        for operand in command.operands_mut() {
            if let OperandMut::Level(level) = operand {
                *level = moved(*level).unwrap_or(*level);
            }
        }
    };
    for rule in &mut game.rules {
        Row::ALL.into_iter().for_each(|row| rule.row_mut(row).iter_mut().for_each(follow));
    }
    game.handlers.iter_mut().flat_map(|handler| &mut handler.rows).flat_map(|row| &mut row.commands).for_each(follow);
    game.levels.iter_mut().for_each(|level| level.next = level.next.and_then(&moved));
}
