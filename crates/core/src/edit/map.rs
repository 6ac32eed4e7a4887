//! Changing the maps of levels.

use alloc::vec::Vec;

use super::change::{Change, EditResult};
use super::patch::{Links, Patch, Placed, TileRun};
use super::{Area, EditError, Ink};
use crate::{BackgroundId, Edge, Level, LevelId, Position, SpriteKindId};

fn shifted(at: Position, (dx, dy): (i32, i32)) -> Option<Position> {
    let moved = |from: u16, by: i32| u16::try_from(i32::from(from).saturating_add(by)).ok();
    Some(Position::new(moved(at.x, dx)?, moved(at.y, dy)?))
}

impl Change<'_> {
    pub(super) fn draw(&mut self, id: LevelId, area: Area, ink: Ink) -> EditResult {
        self.require(id)?;
        let level = &self.game.levels[id.index()];
        // A flood with a background ignores sprites. A flood with any other ink needs the same sprites too.
        let cells = area.cells(level.width(), level.height(), |seed, at| {
            level.background(seed) == level.background(at)
                && (matches!(ink, Ink::Background(_)) || level.sprites_at(seed).eq(level.sprites_at(at)))
        });
        match ink {
            Ink::Background(background) => {
                self.require(background)?;
                let changed = cells.iter().filter(|&at| level.background(at) != Some(background));
                let width = usize::from(level.width());
                let runs = TileRun::pack(changed.map(|at| (usize::from(at.y) * width + usize::from(at.x), background)));
                self.set_tiles(id, runs);
                Ok(())
            }
            Ink::Sprite(kind) => self.place(id, cells.iter(), Some(kind), true),
            Ink::Stack(kind) => self.place(id, cells.iter(), Some(kind), false),
            Ink::Erase => self.place(id, cells.iter(), None, true),
        }
    }

    pub(super) fn paste(&mut self, id: LevelId, shift: (i32, i32), piece: &Level) -> EditResult {
        self.require(id)?;
        piece.tiles().iter().try_for_each(|&background| self.require(background))?;
        piece.sprites().iter().try_for_each(|&(_, kind)| self.require(kind))?;
        let level = &self.game.levels[id.index()];
        let place = |at: Position| shifted(at, shift).filter(|&to| level.contains(to));
        let back = (shift.0.saturating_neg(), shift.1.saturating_neg());
        let is_covered = |sprite: &Placed| shifted(sprite.0, back).is_some_and(|from| piece.contains(from));
        let removed: Vec<Placed> = level.sprites().iter().copied().filter(is_covered).collect();
        let added: Vec<Placed> = piece.sprites().iter().filter_map(|&(at, kind)| Some((place(at)?, kind))).collect();
        if level.sprites().len() + added.len() - removed.len() > self.limits.sprites as usize {
            return Err(EditError::TooManySprites(self.limits.sprites));
        }
        let by_rows = (0..piece.height()).flat_map(|y| (0..piece.width()).map(move |x| Position::new(x, y)));
        let tiles = by_rows.filter_map(|at| place(at).zip(piece.background(at)));
        let changed = tiles.filter(|&(at, background)| level.background(at) != Some(background));
        let offset = |at: Position| usize::from(at.y) * usize::from(level.width()) + usize::from(at.x);
        let runs = TileRun::pack(changed.map(|(at, background)| (offset(at), background)));
        self.set_tiles(id, runs);
        self.exchange_sprites(id, removed, added);
        Ok(())
    }

    pub(super) fn set_tiles(&mut self, level: LevelId, runs: Vec<TileRun>) {
        if !runs.is_empty() {
            self.patch(Patch::Tiles(level, runs));
        }
    }

    pub(super) fn exchange_sprites(&mut self, level: LevelId, mut removed: Vec<Placed>, mut added: Vec<Placed>) {
        for sprites in [&mut removed, &mut added] {
            sprites.sort_unstable();
            sprites.shrink_to_fit();
        }
        if removed != added {
            self.patch(Patch::Sprites { level, removed, added });
        }
    }

    /// Gives each tile a sprite of `kind`. If `alone` is set, it removes the tile's other sprites.
    fn place(
        &mut self,
        id: LevelId,
        tiles: impl Iterator<Item = Position>,
        kind: Option<SpriteKindId>,
        alone: bool,
    ) -> EditResult {
        kind.map_or(Ok(()), |kind| self.require(kind))?;
        let (level, most) = (&self.game.levels[id.index()], self.limits.sprites);
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for at in tiles {
            let mut missing = kind;
            for present in level.sprites_at(at) {
                if missing.take_if(|kind| *kind == present).is_none() && alone {
                    removed.push((at, present));
                }
            }
            added.extend(missing.map(|kind| (at, kind)));
            if added.len() > most as usize {
                break;
            }
        }
        if level.sprites().len() + added.len() - removed.len() > most as usize {
            return Err(EditError::TooManySprites(most));
        }
        self.exchange_sprites(id, removed, added);
        Ok(())
    }

    pub(super) fn resize(
        &mut self,
        id: LevelId,
        size: (u16, u16),
        shift: (i32, i32),
        fill: BackgroundId,
    ) -> EditResult {
        self.require(id)?;
        self.require(fill)?;
        let ((width, height), side, tiles) = (size, self.limits.map_side, self.limits.map_tiles);
        if width.min(height) == 0 || width.max(height) > side || u32::from(width) * u32::from(height) > tiles {
            return Err(EditError::MapSize { side, tiles });
        }
        let old = &self.game.levels[id.index()];
        let moved = |at: Position| shifted(at, shift);
        let mut new = Level::new(old.name.clone(), width, height, fill);
        (new.edge, new.remember, new.next) = (old.edge, old.remember, old.next);
        for (at, background) in old.positions().filter_map(|at| moved(at).zip(old.background(at))) {
            new.set_background(at, background);
        }
        new.set_sprites(old.sprites().iter().filter_map(|&(at, kind)| Some((moved(at)?, kind))));
        let from = |at: Position| shifted(at, (shift.0.saturating_neg(), shift.1.saturating_neg()));
        let scenery = old.scenery().iter().map(|layer| new.fitted(layer, from)).collect();
        self.replace(id.index(), new.with_scenery(scenery).into())
    }

    /// Changes whether a level is remembered, or where its win leads.
    pub(super) fn set_links(&mut self, id: LevelId, change: impl FnOnce(&mut Links)) -> EditResult {
        self.require(id)?;
        let level = &self.game.levels[id.index()];
        let mut links = (level.remember, level.next);
        change(&mut links);
        if links != (level.remember, level.next) {
            self.patch(Patch::Links(id, links));
        }
        Ok(())
    }

    pub(super) fn set_edge(&mut self, level: LevelId, edge: Edge) -> EditResult {
        self.require(level)?;
        if self.game.levels[level.index()].edge != edge {
            self.patch(Patch::Edge(level, edge));
        }
        Ok(())
    }
}
