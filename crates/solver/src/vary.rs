//! Small changes to a level that keep its character: its size, its border, its sprites and its rare tiles.

use std::collections::HashSet;

use rand::{Rng, RngExt};
use tilecode_core::{BackgroundId, Direction, Game, KindSet, Level, Position, SpriteKindId};

pub struct Variations {
    /// The tiles that may change.
    open: Vec<Position>,
    /// The two commonest backgrounds, which are taken for floor and wall. Tiles of the others are only moved.
    common: Vec<BackgroundId>,
    /// For each sprite kind, the backgrounds on which the game's levels have it.
    grounds: Vec<KindSet>,
}

impl Variations {
    pub fn of(game: &Game, level: &Level, locked: &[Position]) -> Self {
        let mut grounds = vec![KindSet::EMPTY; game.sprites.len()];
        for (level, &(at, kind)) in
            game.levels.iter().flat_map(|level| level.sprites().iter().map(move |it| (level, it)))
        {
            grounds[kind.index()] |= level.background(at).into_iter().collect();
        }
        let mut counts: Vec<_> = (0..game.backgrounds.len()).map(|index| (0, BackgroundId(index as u8))).collect();
        level.tiles().iter().for_each(|tile| counts[tile.index()].0 += 1);
        counts.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
        let common = counts.into_iter().take(2).filter(|&(count, _)| count > 0).map(|(_, id)| id).collect();
        let mut fixed = border(level, grounds.iter().fold(KindSet::EMPTY, |all, &ground| all | ground));
        fixed.extend(locked);
        Self { open: level.positions().filter(|at| !fixed.contains(at)).collect(), common, grounds }
    }

    /// Makes one change, if the tiles that it picks allow one.
    pub fn vary(&self, level: &mut Level, chance: &mut impl Rng) -> Option<()> {
        let [here, there] = [pick(&self.open, chance)?, pick(&self.open, chance)?];
        let (old, other) = (level.background(here)?, level.background(there)?);
        let bears =
            |level: &Level, at, ground| level.sprites_at(at).all(|kind| self.grounds[kind.index()].contains(ground));
        match chance.random_range(0..3) {
            0 if self.common.contains(&old) => {
                let new = self.common.iter().copied().find(|&new| new != old && bears(level, here, new))?;
                level.set_background(here, new);
            }
            1 if old != other && bears(level, here, other) && bears(level, there, old) => {
                level.set_background(here, other);
                level.set_background(there, old);
            }
            2 => {
                let from = pick(level.sprites(), chance)
                    .map(|sprite| sprite.0)
                    .filter(|at| self.open.binary_search(at).is_ok())?;
                let kinds: Vec<SpriteKindId> = level.sprites_at(from).collect();
                (level.sprites_at(here).next().is_none() && bears(level, from, old)).then_some(())?;
                level.set_sprites_at(from, []);
                level.set_sprites_at(here, kinds);
            }
            _ => return None,
        }
        Some(())
    }
}

fn pick<T: Copy>(options: &[T], chance: &mut impl Rng) -> Option<T> {
    (!options.is_empty()).then(|| options[chance.random_range(0..options.len())])
}

/// The tiles that keep sprites in: a closed rim of the map, or the wall between the level and bare ground around it.
fn border(level: &Level, ground: KindSet) -> HashSet<Position> {
    let is_ground = |at: &Position| level.background(*at).is_some_and(|background| ground.contains(background));
    let step = |at: Position, (dx, dy): (i32, i32)| {
        Some(Position::new(at.x.checked_add_signed(dx as i16)?, at.y.checked_add_signed(dy as i16)?))
            .filter(|&to| level.contains(to))
    };
    let beside = |at: Position| Direction::MOVES.into_iter().filter_map(move |way| step(at, way.offset()));
    let rim: Vec<_> = level.positions().filter(|&at| beside(at).count() < 4).collect();
    if level.sprites().is_empty() {
        // There is nothing to keep in: the tiles themselves are the puzzle.
        return HashSet::new();
    }
    if rim.iter().all(|&at| level.sprites_at(at).next().is_some()) {
        // The walls are sprites.
        return rim.into_iter().collect();
    }
    let mut due: Vec<_> = rim.iter().copied().filter(is_ground).collect();
    let mut outside: HashSet<_> = due.iter().copied().collect();
    while let Some(at) = due.pop() {
        due.extend(beside(at).filter(|next| is_ground(next) && outside.insert(*next)));
    }
    if level.sprites().iter().any(|sprite| outside.contains(&sprite.0)) {
        // The level itself reaches the rim, which may then change too.
        return HashSet::new();
    }
    outside.iter().flat_map(|&at| beside(at)).chain(outside.iter().copied()).chain(rim).collect()
}
