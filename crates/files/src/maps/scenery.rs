//! Fitting a map's scenery into a game.

use std::collections::{BTreeMap, HashMap, HashSet};

use tilecode_core::{Decoration, Game, Level, Limits, SceneryLayer};

use super::{
    pictures::{PictureId, Pictures},
    sketch::Sketch,
};
use crate::legend::spare_letters;

/// Gives a level those of these layers that show anything. If that is too many, pictures sink into the gaps below them.
pub(super) fn set_layers(level: &mut Level, mut layers: Vec<SceneryLayer>) {
    let shows = |layer: &SceneryLayer| level.positions().any(|at| layer.get(at).is_some());
    layers.retain(shows);
    if layers.len() > Limits::LAYERS {
        for alike in layers.chunk_by_mut(|lower, upper| (lower.over, lower.opacity) == (upper.over, upper.opacity)) {
            for at in level.positions() {
                let mut stack = alike.iter().filter_map(|layer| layer.get(at)).collect::<Vec<_>>().into_iter();
                alike.iter_mut().for_each(|layer| layer.set(at, stack.next()));
            }
        }
        layers.retain(shows);
    }
    level.set_scenery(layers);
}

/// Takes out the layers that need the most pictures, such as a painted sky, until the rest fit in a game.
pub(super) fn drop_costliest_layers(levels: &mut [Level], sketch: &mut Sketch) {
    let mut by_name = BTreeMap::<String, HashSet<PictureId>>::new();
    for (level, layer) in levels.iter().flat_map(|level| level.scenery().iter().map(move |layer| (level, layer))) {
        by_name.entry(layer.name.clone()).or_default().extend(level.positions().filter_map(|at| layer.get(at)));
    }
    let mut by_cost: Vec<_> = by_name.into_iter().collect();
    by_cost.sort_by_key(|(_, pictures)| pictures.len());
    let (mut used, mut dropped) = (HashSet::new(), HashSet::new());
    for (name, pictures) in by_cost {
        if used.len() + pictures.difference(&used).count() <= Limits::DECORATIONS {
            used.extend(pictures);
        } else {
            let (count, most) = (pictures.len(), Limits::DECORATIONS);
            sketch.note(format!(
                "the layer `{name}` is left out: it has {count} pictures, and all scenery at most {most}"
            ));
            dropped.insert(name);
        }
    }
    for level in levels.iter_mut().filter(|_| !dropped.is_empty()) {
        level.set_scenery(level.scenery().iter().filter(|layer| !dropped.contains(&layer.name)).cloned().collect());
    }
}

/// Gives the game just those of its old pictures, and of the sketch's after them, that its levels have.
pub(super) fn keep_used_scenery(game: &mut Game, pictures: &Pictures) {
    let (old, mut numbers) = (std::mem::take(&mut game.scenery), HashMap::new());
    let is_free = |letter: &char| !Decoration::BLANKS.contains(letter) && old.iter().all(|it| it.letter != *letter);
    let mut letters = spare_letters().filter(is_free);
    for level in &mut game.levels {
        let mut layers = level.scenery().to_vec();
        for layer in &mut layers {
            for (at, picture) in level.positions().filter_map(|at| Some((at, layer.get(at)?))).collect::<Vec<_>>() {
                let number = *numbers.entry(picture).or_insert_with(|| {
                    // A picture keeps the letter that an earlier import gave it.
                    let art = picture.checked_sub(old.len()).map(|picture| pictures.art(picture));
                    let picture = old.iter().position(|it| Some(&it.art) == art).unwrap_or(picture);
                    if let Some(known) =
                        old.get(picture).and_then(|it| game.scenery.iter().position(|kept| kept.letter == it.letter))
                    {
                        return known;
                    }
                    let new = || {
                        Decoration::new(letters.next().unwrap_or_default(), pictures.art(picture - old.len()).clone())
                    };
                    game.scenery.push(old.get(picture).cloned().unwrap_or_else(new));
                    game.scenery.len() - 1
                });
                layer.set(at, Some(number));
            }
        }
        level.set_scenery(layers);
    }
}
