//! The index from tiles to the sprites on them.
//!
//! A *cell* is the number of a tile. Cells run column by column, so their order is board order, and a border of empty
//! cells spares every look at a neighbor a test of the bounds.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{
    cmp::Reverse,
    num::NonZeroU32,
    ops::{Index, IndexMut},
};

use super::{
    Link, NONE,
    actor::Actor,
    cells::{BITS, CellSet, ones, refill},
};
use crate::{BackgroundId, Direction, Edge, KindSet, Place, Position, SpriteId, SpriteKindId};

/// A cell off the map.
pub(super) const NOWHERE: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Life {
    Free,
    /// On the board.
    Placed,
    /// Spawned in this round.
    Unborn,
    /// Destroyed in the last round, with destroyed rules to try.
    Dying,
    /// Removed by the app in this round.
    Gone,
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// Grows with each sprite made, so it tells which of two is older.
    pub serial: u32,
    cell: Link,
    next: Link,
    previous: Link,
    /// Its place among this round's actors, if it is one.
    pub actor: Link,
    pub kind: SpriteKindId,
    pub life: Life,
}

impl Slot {
    #[inline]
    pub fn cell(&self) -> usize {
        self.cell as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tile {
    /// The background and the sprites' kinds. It is empty only off the map.
    kinds: KindSet,
    first: Link,
    /// In the smash step, the first of the actors that move here.
    pub arrival: Link,
}

#[derive(Clone)]
pub(super) struct Grid {
    pub width: u16,
    pub height: u16,
    pub edge: Edge,
    stride: NonZeroU32,
    offsets: [usize; 9],
    pub tiles: Vec<Tile>,
    occupied: Vec<usize>,
    /// The kinds for which `by_kind` is kept, as rules look for them all over the map.
    tracked: KindSet,
    by_kind: Vec<CellSet>,
    /// Crowded cells that may list the kind of a sprite that has left.
    stale: CellSet,
    /// The cells that changed since the round began.
    pub changed: CellSet,
    slots: Vec<Slot>,
    /// The lowest is used first, so that ids depend on the state alone.
    free: BinaryHeap<Reverse<Link>>,
    next_serial: u32,
    pub counts: [u32; 16],
}

impl Index<SpriteId> for Grid {
    type Output = Slot;
    #[inline]
    fn index(&self, id: SpriteId) -> &Slot {
        &self.slots[id.index()]
    }
}

impl IndexMut<SpriteId> for Grid {
    #[inline]
    fn index_mut(&mut self, id: SpriteId) -> &mut Slot {
        &mut self.slots[id.index()]
    }
}

impl Grid {
    pub fn new(tracked: KindSet) -> Self {
        let kinds = tracked.sprites().last().map_or(0, |last| last.index() + 1);
        Self {
            width: 0,
            height: 0,
            edge: Edge::Remove,
            stride: NonZeroU32::MIN,
            offsets: [0; 9],
            tiles: Vec::new(),
            occupied: Vec::new(),
            tracked,
            by_kind: alloc::vec![CellSet::default(); kinds],
            stale: CellSet::default(),
            changed: CellSet::default(),
            slots: Vec::new(),
            free: BinaryHeap::new(),
            next_serial: 0,
            counts: [0; 16],
        }
    }

    /// Makes it a map with no sprites. The tiles come in board order.
    pub fn lay(&mut self, width: u16, height: u16, edge: Edge, mut tiles: impl Iterator<Item = BackgroundId>) {
        (self.width, self.height, self.edge) = (width, height, edge);
        self.stride = NonZeroU32::MIN.saturating_add(u32::from(height) + 1);
        let (stride, cells) = (self.stride(), (usize::from(width) + 2) * self.stride());
        self.offsets =
            Place::ALL.map(Place::offset).map(|(dx, dy)| (dx as isize * stride as isize + dy as isize) as usize);
        refill(&mut self.tiles, cells, Tile { kinds: KindSet::EMPTY, first: NONE, arrival: NONE });
        for column in self.tiles.chunks_exact_mut(stride).skip(1).take(width.into()) {
            for (tile, background) in column[1..stride - 1].iter_mut().zip(&mut tiles) {
                tile.kinds = KindSet::of(background);
            }
        }
        refill(&mut self.occupied, cells.div_ceil(BITS), 0);
        self.tracked.sprites().for_each(|kind| self.by_kind[kind.index()].reset(cells));
        self.stale.reset(cells);
        self.changed.reset(cells);
        self.slots.clear();
        self.free.clear();
        (self.next_serial, self.counts) = (0, [0; 16]);
    }

    #[inline]
    pub fn stride(&self) -> usize {
        self.stride.get() as usize
    }

    #[inline]
    pub fn cell(&self, at: Position) -> Option<usize> {
        self.cell_at(at.x.into(), at.y.into())
    }

    #[inline]
    pub fn cell_at(&self, x: i32, y: i32) -> Option<usize> {
        let on_map = (0..self.width.into()).contains(&x) && (0..self.height.into()).contains(&y);
        on_map.then(|| (x as usize + 1) * self.stride() + y as usize + 1)
    }

    /// The position of a cell on the map.
    #[inline]
    pub fn position(&self, cell: usize) -> Position {
        let (column, row) = (cell as u32 / self.stride, cell as u32 % self.stride);
        Position::new((column as u16).wrapping_sub(1), (row as u16).wrapping_sub(1))
    }

    /// Every position with its background, in board order.
    pub fn backgrounds(&self) -> impl Iterator<Item = (Position, BackgroundId)> {
        let cells = (0..self.tiles.len()).filter(|&cell| self.on_map(cell));
        cells.map(|cell| (self.position(cell), self.background(cell)))
    }

    #[inline]
    pub fn kinds(&self, cell: usize) -> KindSet {
        self.tiles[cell].kinds
    }

    #[inline]
    pub fn on_map(&self, cell: usize) -> bool {
        !self.kinds(cell).is_empty()
    }

    #[inline]
    pub fn background(&self, cell: usize) -> BackgroundId {
        BackgroundId(self.kinds(cell).0.trailing_zeros() as u8)
    }

    /// As [`Self::beside`], but never across the edge.
    #[inline]
    pub fn next_to(&self, cell: usize, place: Place) -> usize {
        cell.wrapping_add(self.offsets[place as usize])
    }

    #[inline]
    pub fn is_at_edge(&self, cell: usize) -> bool {
        !(self.on_map(self.next_to(cell, Place::AboveLeft)) && self.on_map(self.next_to(cell, Place::BelowRight)))
    }

    /// The cell at a place around a cell on the map.
    #[inline]
    pub fn beside(&self, cell: usize, place: Place) -> usize {
        let beside = self.next_to(cell, place);
        if self.edge == Edge::Wrap && !self.on_map(beside) { self.wrapped(cell, place) } else { beside }
    }

    #[cold]
    fn wrapped(&self, cell: usize, place: Place) -> usize {
        let (at, (dx, dy)) = (self.position(cell), place.offset());
        let (x, y) = (i32::from(at.x) + dx, i32::from(at.y) + dy);
        self.cell_at(x.rem_euclid(self.width.into()), y.rem_euclid(self.height.into())).unwrap_or(NOWHERE)
    }

    #[inline]
    pub fn first(&self, cell: usize) -> Option<SpriteId> {
        Some(SpriteId(self.tiles[cell].first)).filter(|id| id.0 != NONE)
    }

    #[inline]
    pub fn after(&self, id: SpriteId) -> Option<SpriteId> {
        Some(SpriteId(self[id].next)).filter(|id| id.0 != NONE)
    }

    /// The sprites on a cell, in no order.
    #[inline]
    pub fn occupants(&self, cell: usize) -> impl Iterator<Item = SpriteId> {
        core::iter::successors(self.first(cell), |&id| self.after(id))
    }

    pub fn occupied_cells(&self) -> impl Iterator<Item = usize> {
        self.occupied.iter().enumerate().flat_map(|(index, &word)| ones(word).map(move |bit| index * BITS + bit))
    }

    /// The cells with a sprite of a kind that is tracked.
    #[inline]
    pub fn cells_of(&self, kind: SpriteKindId) -> Option<&CellSet> {
        self.tracked.contains(kind).then(|| &self.by_kind[kind.index()])
    }

    /// The slot of an id that may be out of date.
    pub fn slot(&self, id: SpriteId) -> Option<&Slot> {
        self.slots.get(id.index()).filter(|slot| !matches!(slot.life, Life::Free | Life::Gone))
    }

    pub fn placed(&self, id: SpriteId) -> Option<&Slot> {
        self.slot(id).filter(|slot| slot.life == Life::Placed)
    }

    /// The sprites on the board and the dying, oldest first.
    pub fn by_age(&self) -> Vec<SpriteId> {
        let mut ids: Vec<_> =
            (0..self.slots.len() as Link).map(SpriteId).filter(|&id| self.slot(id).is_some()).collect();
        ids.sort_unstable_by_key(|&id| self[id].serial);
        ids
    }

    /// A sprite's key in board order.
    #[inline]
    pub fn order(&self, id: SpriteId, direction: Direction) -> u64 {
        let slot = &self[id];
        (slot.cell as u64) << 40 | u64::from(slot.kind.0) << 35 | (direction as u64) << 32 | u64::from(slot.serial)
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
    pub fn create(&mut self, kind: SpriteKindId, cell: usize) -> SpriteId {
        let id = SpriteId(self.free.pop().map_or(self.slots.len() as Link, |lowest| lowest.0));
        self.create_as(id, kind, cell);
        id
    }

    /// Makes a sprite with a given id. If that leaves gaps, call [`Self::find_free`] before the next [`Self::create`].
    #[inline]
    pub fn create_as(&mut self, id: SpriteId, kind: SpriteKindId, cell: usize) {
        if self.next_serial == u32::MAX {
            self.renumber();
        }
        let (serial, cell) = (self.next_serial, cell as Link);
        let slot = Slot { serial, cell, next: NONE, previous: NONE, actor: NONE, kind, life: Life::Free };
        if id.index() >= self.slots.len() {
            self.slots.resize(id.index() + 1, slot);
        }
        self[id] = Slot { life: Life::Unborn, ..slot };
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

    /// Takes away the marks that an actor's round has left.
    #[inline(always)]
    pub fn dismiss(&mut self, actor: &Actor) {
        self.tiles[actor.to as usize].arrival = NONE;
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
    pub fn enter(&mut self, id: SpriteId, kind: SpriteKindId, cell: usize) {
        (self[id].kind, self[id].life) = (kind, Life::Placed);
        self.counts[kind.index() & 15] += 1;
        self.link(id, cell);
    }

    /// Takes a sprite off the board if it is on it, and leaves it at a cell.
    #[inline]
    pub fn leave(&mut self, id: SpriteId, life: Life, cell: usize) {
        if self[id].life == Life::Placed {
            self.counts[self[id].kind.index() & 15] -= 1;
            self.unlink(id);
        }
        (self[id].life, self[id].cell) = (life, cell as Link);
    }

    /// Moves a sprite on the board.
    #[inline(always)]
    pub fn shift(&mut self, id: SpriteId, to: usize) {
        self.unlink(id);
        self.link(id, to);
    }

    #[inline(always)]
    fn link(&mut self, id: SpriteId, cell: usize) {
        let (tile, slot) = (&mut self.tiles[cell], &mut self.slots[id.index()]);
        let (next, kind) = (core::mem::replace(&mut tile.first, id.0), slot.kind);
        (slot.cell, slot.next, slot.previous) = (cell as Link, next, NONE);
        tile.kinds.insert(kind);
        if let Some(next) = self.slots.get_mut(next as usize) {
            next.previous = id.0;
        }
        self.occupied[cell / BITS] |= 1 << (cell % BITS);
        if self.tracked.contains(kind) {
            self.by_kind[kind.index()].insert(cell);
        }
        self.changed.insert(cell);
    }

    #[inline(always)]
    fn unlink(&mut self, id: SpriteId) {
        let Slot { next, previous, cell, .. } = self[id];
        let cell = cell as usize;
        self.changed.insert(cell);
        if next == NONE && previous == NONE {
            self.tiles[cell].first = NONE;
            self.occupied[cell / BITS] &= !(1 << (cell % BITS));
            return self.keep_kinds(cell, KindSet::EMPTY);
        }
        match self.slots.get_mut(previous as usize) {
            Some(previous) => previous.next = next,
            None => self.tiles[cell].first = next,
        }
        if let Some(next) = self.slots.get_mut(next as usize) {
            next.previous = previous;
        }
        // Recounting a crowd for each sprite that leaves it would take quadratic time.
        self.stale.insert(cell);
    }

    #[inline(always)]
    fn keep_kinds(&mut self, cell: usize, kept: KindSet) {
        let kinds = &mut self.tiles[cell].kinds;
        let gone = (*kinds - kept) & self.tracked;
        *kinds = kinds.only_backgrounds() | kept;
        gone.sprites().for_each(|kind| self.by_kind[kind.index()].remove(cell));
    }

    /// Makes each cell's kinds right again after sprites have left.
    #[inline]
    pub fn refresh(&mut self) {
        let mut from = 0;
        while let Some(index) = self.stale.next_word(from) {
            for cell in ones(self.stale.word(index)).map(|bit| index * BITS + bit) {
                self.keep_kinds(cell, self.occupants(cell).map(|id| self[id].kind).collect());
            }
            from = index + 1;
        }
        self.stale.clear();
    }

    /// Sets a background, and tells whether it was another.
    #[inline]
    pub fn paint(&mut self, cell: usize, background: BackgroundId) -> bool {
        let differs = self.background(cell) != background;
        if differs {
            self.tiles[cell].kinds = self.kinds(cell).only_sprites() | KindSet::of(background);
            self.changed.insert(cell);
        }
        differs
    }

    /// Adds to `awake` each cell with a sprite and a changed cell around it.
    pub fn near_changes(&self, awake: &mut CellSet) {
        let mut wake = |index: usize, bits: usize| match self.occupied.get(index).map_or(0, |word| word & bits) {
            0 => {}
            sprites => awake.insert_word(index, sprites),
        };
        if self.edge == Edge::Wrap {
            let around = self.changed.iter().flat_map(|cell| Place::ALL.map(|place| self.beside(cell, place)));
            return around.for_each(|cell| wake(cell / BITS, 1 << (cell % BITS)));
        }
        let (words, bits) = (self.stride() / BITS, self.stride() % BITS);
        let mut wake_row = |index: usize, column: usize| {
            wake(index, column);
            wake(index.wrapping_add(words), column << bits);
            wake(index.wrapping_add(words + 1), column >> 1 >> (BITS - 1 - bits));
            wake(index.wrapping_sub(words), column >> bits);
            wake(index.wrapping_sub(words + 1), column << 1 << (BITS - 1 - bits));
        };
        self.changed.words().for_each(|(index, word)| {
            wake_row(index, word | word << 1 | word >> 1);
            if word & 1 != 0 {
                wake_row(index.wrapping_sub(1), 1 << (BITS - 1));
            }
            if word >> (BITS - 1) != 0 {
                wake_row(index + 1, 1);
            }
        });
    }
}
