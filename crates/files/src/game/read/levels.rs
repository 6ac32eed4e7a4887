//! The legend, the levels and their scenery.

use std::collections::{HashMap, HashSet};

use tilecode_core::{Decoration, Game, Level, Limits, Position, SceneryLayer, Symbol};

use super::{
    LIMITS,
    names::{self, KnownNames},
};
use crate::{
    legend::{MapReader, is_variation_selector},
    syntax::{Read, RonValue, Shape},
    text::FILE_LIMIT,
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

pub(super) fn level(
    value: RonValue,
    (maps, layers): (&mut MapReader, &mut LayerReader),
    names: &KnownNames,
) -> Read<Level> {
    let [name, edge, remember, next, map, scenery] =
        value.fields("Level", ["name", "edge", "remember", "next", "map", "scenery"])?;
    let rows = map.required()?.list(LIMITS.map_side.into(), "rows in a map", Ok)?;
    let texts: Vec<_> = rows.iter().map(|row| row.text()).collect::<Read<_>>()?;
    let mut level = maps
        .level(name.or_default(RonValue::string)?, &texts)
        .map_err(|fault| rows[fault.row].fault_inside(fault.byte, fault.message).of_kind(fault.kind))?;
    level.edge = edge.or_default(RonValue::word)?;
    level.remember = remember.or_default(RonValue::flag)?;
    level.next = next.optional(|next| names.level(next))?;
    let scenery =
        scenery.or_default(|list| list.list(Limits::LAYERS, "layers of scenery", |it| layers.layer(it, &level)))?;
    level.set_scenery(scenery);
    Ok(level)
}

/// Makes the layers of scenery of one file.
pub(super) struct LayerReader {
    indices: HashMap<char, usize>,
    /// A total over all layers so far, as a layer with no rows takes as much memory as any.
    tiles: usize,
}

impl LayerReader {
    pub fn new(scenery: &[Decoration]) -> Self {
        Self { indices: scenery.iter().map(|it| it.letter).zip(0..).collect(), tiles: 0 }
    }

    /// Rows may be short, and there may be too few.
    fn layer(&mut self, value: RonValue, level: &Level) -> Read<SceneryLayer> {
        let [name, over, opacity, map] = value.fields("Layer", ["name", "over", "opacity", "map"])?;
        self.tiles += level.tiles().len();
        if self.tiles > FILE_LIMIT {
            return Err(value.past_limit(FILE_LIMIT, "tiles in all layers together"));
        }
        let mut layer = SceneryLayer::new(name.or_default(RonValue::string)?, level.width(), level.height());
        layer.over = over.or_default(RonValue::flag)?;
        layer.opacity = opacity.or(100, |percent| percent.number_in(0, 100))?;
        for (row, y) in map.required()?.items()?.zip(0..=level.height()) {
            if y == level.height() {
                return Err(row.fault(format!("this row is below the level's map, which has {y}")));
            }
            let text = row.text()?;
            let letters =
                text.char_indices().filter(|(_, it)| !is_variation_selector(*it) || self.indices.contains_key(it));
            for ((byte, letter), x) in letters.zip(0..=level.width()) {
                let fault = |message: String| Err(row.fault_inside(byte, message));
                match self.indices.get(&letter) {
                    _ if x == level.width() => {
                        return fault(format!("this is past the level's map, which has {x} columns"));
                    }
                    _ if Decoration::BLANKS.contains(&letter) => {}
                    None => return fault(format!("{letter:?} is not in the game's `scenery`; `.` stands for nothing")),
                    index => layer.set(Position::new(x, y), index.copied()),
                }
            }
        }
        Ok(layer)
    }
}
