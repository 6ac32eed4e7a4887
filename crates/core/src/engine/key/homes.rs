//! Keys for a level with many sprites of a kind, of which a search disturbs only a few.
//!
//! A *home* is a tile on which the level puts a sprite of such a kind, and its *resident* is one that rests there. A key
//! lists only the empty homes and the sprites that are no residents. So among 10,000 apples of which the player has
//! eaten three, to write or load a key costs as much as three apples do.

use alloc::vec::Vec;

use super::{
    bits::{BitReader, BitWriter},
    keyed::{Keyed, Listed},
};
use crate::{
    Buttons, Direction, SpriteId, SpriteKindId,
    engine::{
        ReadSprites,
        state::{Cell, Life, NOWHERE},
    },
};

#[derive(Clone, Copy)]
struct Home {
    cell: Cell,
    kind: SpriteKindId,
    resident: Option<SpriteId>,
}

#[derive(Clone, Default)]
pub(super) struct Homes {
    /// In board order.
    all: Vec<Home>,
    /// The places in `all` of those with no resident, in order.
    empty: Vec<usize>,
    /// The last value of `empty`, while a key is being loaded.
    were_empty: Vec<usize>,
    /// The cells that the last step has changed.
    stirred: Vec<Cell>,
}

impl Homes {
    pub fn write(&self, out: &mut BitWriter<'_>) {
        let mut from = 0;
        self.empty.iter().for_each(|&place| out.option(Some(place - core::mem::replace(&mut from, place))));
        out.option(None);
    }
}

impl Keyed<'_> {
    /// Lists the homes of the level, all empty.
    pub(super) fn find_homes(&mut self) {
        let (Homes { all, empty, stirred, .. }, grid) = (&mut self.homes, &self.flat.engine.state.grid);
        let placed = self.flat.game.levels[self.flat.status().level.index()].sprites().iter();
        let homed = placed.filter(|&&(_, kind)| self.layout.homed.contains(kind));
        all.clear();
        all.extend(homed.filter_map(|&(at, kind)| Some(Home { cell: grid.cell(at)?, kind, resident: None })));
        all.sort_unstable_by_key(|home| (home.cell, home.kind));
        all.dedup_by_key(|home| (home.cell, home.kind));
        *empty = (0..all.len()).collect();
        stirred.clear();
    }

    /// Plays a step round by round, since each round forgets the cells that the one before has changed.
    pub(super) fn step_among_homes(&mut self, mut buttons: Buttons) {
        let engine = &mut self.flat.engine;
        engine.clear_step();
        loop {
            engine.round(self.flat.game, &mut self.flat.arrays).play(core::mem::take(&mut buttons));
            self.homes.stirred.extend(engine.state.grid.changed.iter());
            if !engine.state.status.again {
                return;
            }
        }
    }

    /// Empties the homes that the last step may have disturbed, and lists the sprites there.
    #[inline]
    pub(super) fn stir_homes(&mut self) {
        let (Homes { all, empty, stirred, .. }, state) = (&mut self.homes, &mut self.flat.engine.state);
        if self.layout.wakes && !self.layout.homed.is_empty() {
            state.grid.near_changes(&mut state.awake);
            stirred.extend(state.awake.iter());
        }
        for cell in stirred.drain(..) {
            self.sprites.extend(state.grid.occupants(cell).map(|id| Listed::new(id, 0, 0)));
            let first = all.partition_point(|home| home.cell < cell);
            for (home, place) in all[first..].iter_mut().take_while(|home| home.cell == cell).zip(first..) {
                empty.extend(home.resident.take().and(Some(place)));
            }
        }
    }

    /// Takes the sprites that rest on an empty home off the list, and makes them its residents.
    #[inline]
    pub(super) fn settle_in_homes(&mut self) {
        let (Homes { all, empty, .. }, layout) = (&mut self.homes, &self.layout);
        if empty.is_empty() {
            return;
        }
        let mut round = self.flat.engine.round(self.flat.game, &mut self.flat.arrays);
        if layout.wakes {
            round.state.grid.near_changes(&mut round.state.awake);
        }
        self.sprites.retain(|&Listed { id, .. }| {
            let slot = round.state.grid[id];
            let Ok(place) = all.binary_search_by_key(&(slot.cell(), slot.kind), |home| (home.cell, home.kind)) else {
                return true;
            };
            let (kind_layout, direction) = (&layout.kinds[slot.kind.index()], round.host.direction(id));
            let settles = all[place].resident.is_none()
                && kind_layout.direction.canonical(direction) == Direction::Resting
                && !(kind_layout.wakes && round.is_usefully_awake(id, direction, &kind_layout.details));
            all[place].resident = all[place].resident.or(settles.then_some(id));
            !settles
        });
        round.state.crowds.clear();
        empty.retain(|&place| all[place].resident.is_none());
        empty.sort_unstable();
    }

    pub(super) fn load_homes(&mut self, from: &mut BitReader<'_>) {
        let Homes { all, empty, were_empty, .. } = &mut self.homes;
        let mut round = self.flat.engine.round(self.flat.game, &mut self.flat.arrays);
        core::mem::swap(empty, were_empty);
        empty.clear();
        while let Some(gap) = from.option() {
            let place = empty.last().unwrap_or(&0) + gap;
            empty.push(place);
            if let Some(id) = all[place].resident.take() {
                round.state.grid.leave(id, Life::Dying, NOWHERE);
                round.state.grid.release(id);
            }
        }
        for &place in were_empty.iter().filter(|place| empty.binary_search(place).is_err()) {
            let Home { cell, kind, resident } = &mut all[place];
            let id = round.state.grid.create(*kind, *cell);
            round.state.grid.enter(id, *kind, *cell);
            round.load_sprite(id, Direction::Resting, None, from);
            *resident = Some(id);
        }
    }
}
