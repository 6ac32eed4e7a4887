//! The legend and the levels.

use std::collections::HashSet;

use tilecode_core::{Game, Level, Symbol};

use super::{
    LIMITS,
    names::{self, KnownNames},
};
use crate::{
    legend::MapReader,
    syntax::{Read, RonValue, Shape},
};

pub(super) fn legend(value: RonValue, game: &Game) -> Read<Vec<Symbol>> {
    let mut letters = HashSet::new();
    let symbol = |(key, kinds): (RonValue, RonValue)| {
        let letter = key.letter()?;
        if !letters.insert(letter) {
            return Err(key.repeated());
        }
        if kinds.shape() == Shape::Text {
            return Ok(Symbol::new(letter, names::background(kinds, game)?, Vec::new()));
        }
        let mut items = kinds.items()?;
        let first = items.next().ok_or_else(|| kinds.fault("a symbol needs a background, and then any sprites"))?;
        let background = names::background(first, game)?;
        Ok(Symbol::new(letter, background, items.map(|kind| names::sprite(kind, game)).collect::<Read<_>>()?))
    };
    value.entries()?.map(symbol).collect()
}

pub(super) fn level(value: RonValue, maps: &mut MapReader, names: &KnownNames) -> Read<Level> {
    let [name, edge, remember, next, map] = value.fields("Level", ["name", "edge", "remember", "next", "map"])?;
    let rows = map.required()?.list(LIMITS.map_side.into(), "rows in a map", Ok)?;
    let texts: Vec<_> = rows.iter().map(|row| row.text()).collect::<Read<_>>()?;
    let mut level = maps
        .level(name.or_default(RonValue::string)?, &texts)
        .map_err(|fault| rows[fault.row].fault_inside(fault.byte, fault.message).of_kind(fault.kind))?;
    level.edge = edge.or_default(RonValue::word)?;
    level.remember = remember.or_default(RonValue::flag)?;
    level.next = next.optional(|next| names.level(next))?;
    Ok(level)
}
