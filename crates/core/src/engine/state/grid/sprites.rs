//! How sprites get their ids and ages, and how they enter the grid, move on it and leave it.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{
    Grid,
    slot::{Life, SpriteSlot},
};
use crate::{
    Direction, FewKinds, KindSet, Source, SpriteId, SpriteKindId,
    engine::{
        Smash,
        state::{
            actor::Actor,
            cells::{Cell, cells_in_word},
        },
    },
    index::{Index, NONE},
    sorting::Sort,
};

impl Grid {
    /// The slot of a sprite, or `None` if the id no longer names one.
    pub fn slot(&self, id: SpriteId) -> Option<&SpriteSlot> {
        self.slots.get(id.index()).filter(|slot| !matches!(slot.life, Life::Free | Life::Gone))
    }

    pub fn placed(&self, id: SpriteId) -> Option<&SpriteSlot> {
        self.slot(id).filter(|slot| slot.life == Life::Placed)
    }

    /// The sprites on the board and the dying, oldest first.
    pub fn by_age(&self) -> Vec<SpriteId> {
        let mut ids: Vec<_> =
            (0..self.slots.len() as Index).map(SpriteId).filter(|&id| self.slot(id).is_some()).collect();
        ids.put_in_order_of(|&id| self[id].serial);
        ids
    }

    /// A sprite's key in board order.
    #[inline]
    pub fn order(&self, id: SpriteId, direction: Direction) -> u64 {
        let slot = &self[id];
        (slot.cell.0 as u64) << 41 | u64::from(slot.kind.0) << 35 | (direction as u64) << 32 | u64::from(slot.serial)
    }

    pub fn reserve(&mut self, sprites: usize) {
        self.slots.reserve_exact(sprites);
    }

    /// How many ids are taken.
    pub fn present(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    pub fn alive(&self) -> u32 {
        self.counts.iter().sum()
    }

    /// Makes a sprite that is not yet on the board.
    #[inline]
    pub fn create(&mut self, kind: SpriteKindId, cell: Cell) -> SpriteId {
        let id = SpriteId(self.free.pop().map_or(self.slots.len() as Index, |lowest| lowest.0));
        self.create_as(id, kind, cell);
        id
    }

    /// Makes a sprite with a given id. If that leaves gaps, call [`Self::find_free`] before the next [`Self::create`].
    #[inline]
    pub fn create_as(&mut self, id: SpriteId, kind: SpriteKindId, cell: Cell) {
        if self.next_serial == u32::MAX {
            self.renumber();
        }
        let serial = self.next_serial;
        let slot = SpriteSlot { serial, cell, next: NONE, previous: NONE, actor: NONE, kind, life: Life::Free };
        if id.index() >= self.slots.len() {
            self.slots.resize(id.index() + 1, slot);
        }
        self[id] = SpriteSlot { life: Life::Unborn, ..slot };
        self.next_serial += 1;
    }

    pub fn find_free(&mut self) {
        let free = self.slots.iter().zip(0..).filter(|(slot, _)| slot.life == Life::Free);
        self.free.extend(free.map(|(_, index)| Reverse(index)));
    }

    #[cold]
    fn renumber(&mut self) {
        self.next_serial = 0;
        for id in self.by_age() {
            self[id].serial = self.next_serial;
            self.next_serial += 1;
        }
    }

    /// Forgets that a sprite is an actor, and that any actor moves to its target.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn clear_marks(&mut self, actor: &Actor) {
        self.replace_arrival(actor.to, NONE);
        self[actor.id].actor = NONE;
    }

    /// Frees the id of a sprite that is not on the board.
    #[inline]
    pub fn release(&mut self, id: SpriteId) {
        self[id].life = Life::Free;
        self.free.push(Reverse(id.0));
    }

    /// Puts a sprite on the board.
    #[inline]
    pub fn enter(&mut self, id: SpriteId, kind: SpriteKindId, cell: Cell) {
        (self[id].kind, self[id].life) = (kind, Life::Placed);
        self.counts[kind.index()] += 1;
        self.link::<false>(id, cell);
    }

    /// Takes a sprite off the board if it is on it. Its slot then has this `life` and this cell.
    #[inline]
    pub fn leave(&mut self, id: SpriteId, life: Life, cell: Cell) {
        if self[id].life == Life::Placed {
            self.counts[self[id].kind.index()] -= 1;
            self.unlink::<false>(id);
        }
        (self[id].life, self[id].cell) = (life, cell);
    }

    /// Moves a sprite on the board. `FEW` promises that the game has few kinds, which is quicker.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn shift<const FEW: bool>(&mut self, id: SpriteId, to: Cell) {
        self.unlink::<FEW>(id);
        self.link::<FEW>(id, to);
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn link<const FEW: bool>(&mut self, id: SpriteId, cell: Cell) {
        let (tile, slot) = (&mut self.tiles[cell.index()], &mut self.slots[id.index()]);
        let (next, kind) = (core::mem::replace(&mut tile.first, id.0), slot.kind);
        (slot.cell, slot.next, slot.previous) = (cell, next, NONE);
        tile.kinds = tile.kinds.with(FewKinds::of_sprite(kind));
        if let Some(kinds) = self.many_kinds.as_mut().filter(|_| !FEW) {
            kinds[cell.index()].insert(kind);
        }
        if let Some(next) = self.slots.get_mut(next as usize) {
            next.previous = id.0;
        }
        let (word, bit) = cell.word_and_bit();
        self.occupied[word] |= bit;
        if if FEW { self.few_tracked.contains(kind) } else { self.tracked.contains(kind) } {
            self.by_kind[kind.index()].insert(cell);
        }
        self.changed.insert(cell);
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn unlink<const FEW: bool>(&mut self, id: SpriteId) {
        let SpriteSlot { next, previous, cell, .. } = self[id];
        self.changed.insert(cell);
        if next == NONE && previous == NONE {
            self.tiles[cell.index()].first = NONE;
            let (word, bit) = cell.word_and_bit();
            self.occupied[word] &= !bit;
            let kinds = &mut self.tiles[cell.index()].kinds;
            if FEW && !kinds.only_sprites().meets(self.few_tracked) {
                *kinds = kinds.only_backgrounds();
                return;
            }
            return self.keep_kinds(cell, KindSet::EMPTY);
        }
        match self.slots.get_mut(previous as usize) {
            Some(previous) => previous.next = next,
            None => self.tiles[cell.index()].first = next,
        }
        if let Some(next) = self.slots.get_mut(next as usize) {
            next.previous = previous;
        }
        match self.first(cell).filter(|&first| FEW && self.after(first).is_none()) {
            Some(last) => self.keep_kinds(cell, KindSet::of(self[last].kind)),
            // Recounting a crowd for each sprite that leaves it would take quadratic time.
            None => self.stale.insert(cell),
        }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn keep_kinds(&mut self, cell: Cell, kept: KindSet) {
        let kinds = self.kinds(cell);
        let gone = (kinds - kept) & self.tracked;
        self.set_kinds(cell, kinds.only_backgrounds() | kept);
        gone.sprites().for_each(|kind| self.by_kind[kind.index()].remove(cell));
    }

    /// Makes each cell's kinds right again after sprites have left.
    #[inline]
    pub fn refresh(&mut self) {
        let mut from = 0;
        while let Some(index) = self.stale.next_word(from) {
            for cell in cells_in_word(index, self.stale.word(index)) {
                self.keep_kinds(cell, self.occupants(cell).map(|id| self[id].kind).collect());
            }
            from = index + 1;
        }
        self.stale.clear();
    }

    /// What a host is told when a mover runs into another sprite or, if there is none, into the background ahead.
    #[inline]
    pub fn describe_smash(&self, source: Source, mover: &Actor, other: Option<SpriteId>) -> Smash {
        let ahead = mover.to;
        let hit = other.map_or_else(|| self.background(ahead).into(), |other| self[other].kind.into());
        Smash { source, sprite: mover.id, kind: mover.kind, other, hit, ahead: self.position(ahead) }
    }
}
