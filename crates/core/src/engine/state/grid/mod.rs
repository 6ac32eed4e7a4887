//! The index from tiles to the sprites on them.
//!
//! The map lies inside a border of empty cells. So every tile has eight neighbors, each at a fixed distance in the
//! list, and a look at one needs no test of the map's bounds.

mod changes;
mod prefetch;
mod slot;
mod sprites;
mod tracking;

use alloc::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Reverse, num::NonZeroU32, ops};

pub(crate) use slot::{Life, SpriteSlot};

use crate::{
    BackgroundId, Direction, Edge, FewKinds, Kind, KindSet, Limits, Place, Position, SpriteId,
    engine::state::cells::{BITS, Cell, CellSet, NOWHERE, cells_in_word, refill},
    index::{Index, NONE},
};

/// What is on a cell.
#[derive(Clone, Copy)]
pub(crate) struct Tile {
    /// The background and the sprites' kinds. It is empty only off the map. In a game of many kinds it says no more than
    /// that, and [`Grid::many_kinds`] has them.
    kinds: FewKinds,
    /// The first of its sprites, whose slots are linked in a list.
    first: Index,
    arrival: Index,
}

#[derive(Clone)]
pub(crate) struct Grid {
    pub width: u16,
    pub height: u16,
    pub edge: Edge,
    /// The cells in a column, with the border.
    stride: NonZeroU32,
    /// For each [`Place`], what to add to a cell to get that neighbor. The sum wraps, so this can subtract.
    offsets: [usize; 9],
    tiles: Vec<Tile>,
    /// The kinds on each cell, in a game of many. Other games so keep small tiles, of which more fit the cache.
    many_kinds: Option<Vec<KindSet>>,
    /// A bit for each cell, set if it has a sprite.
    occupied: Vec<usize>,
    /// The kinds for which `by_kind` and `by_background` are kept, as rules look for them all over the map.
    tracked: KindSet,
    few_tracked: FewKinds,
    by_kind: Vec<CellSet>,
    by_background: Vec<CellSet>,
    /// Crowded cells that may list the kind of a sprite that has left.
    stale: CellSet,
    /// The cells that changed since the round began.
    pub changed: CellSet,
    slots: Vec<SpriteSlot>,
    /// The ids that are not in use. The lowest is used first, so that ids depend on the state alone.
    free: BinaryHeap<Reverse<Index>>,
    next_serial: u32,
    /// How many sprites of each kind are on the board.
    pub counts: [u32; KindSet::ROOM],
    /// How many tiles have each background.
    pub tile_counts: [u32; KindSet::ROOM],
}

impl ops::Index<SpriteId> for Grid {
    type Output = SpriteSlot;
    #[inline]
    fn index(&self, id: SpriteId) -> &SpriteSlot {
        &self.slots[id.index()]
    }
}

impl ops::IndexMut<SpriteId> for Grid {
    #[inline]
    fn index_mut(&mut self, id: SpriteId) -> &mut SpriteSlot {
        &mut self.slots[id.index()]
    }
}

impl Grid {
    pub fn new(tracked: KindSet, has_many_kinds: bool) -> Self {
        Self {
            width: 0,
            height: 0,
            edge: Edge::Remove,
            stride: NonZeroU32::MIN,
            offsets: [0; 9],
            tiles: Vec::new(),
            occupied: Vec::new(),
            many_kinds: has_many_kinds.then(Vec::new),
            tracked,
            few_tracked: FewKinds::among(tracked),
            by_kind: Vec::new(),
            by_background: Vec::new(),
            stale: CellSet::default(),
            changed: CellSet::default(),
            slots: Vec::new(),
            free: BinaryHeap::new(),
            next_serial: 0,
            counts: [0; KindSet::ROOM],
            tile_counts: [0; KindSet::ROOM],
        }
    }

    /// Makes it a map with no sprites. The tiles come in board order.
    pub fn reset(&mut self, width: u16, height: u16, edge: Edge, mut tiles: impl Iterator<Item = BackgroundId>) {
        (self.width, self.height, self.edge) = (width, height, edge);
        self.stride = NonZeroU32::MIN.saturating_add(u32::from(height) + 1);
        let (stride, cells) = (self.stride(), (usize::from(width) + 2) * self.stride());
        self.offsets =
            Place::ALL.map(Place::offset).map(|(dx, dy)| (dx as isize * stride as isize + dy as isize) as usize);
        refill(&mut self.tiles, cells, Tile { kinds: FewKinds::EMPTY, first: NONE, arrival: NONE });
        self.many_kinds.iter_mut().for_each(|kinds| refill(kinds, cells, KindSet::EMPTY));
        self.tile_counts = [0; KindSet::ROOM];
        for top in (1..=usize::from(width)).map(|column| column * stride) {
            for (index, background) in (top + 1..top + stride - 1).zip(&mut tiles) {
                self.set_kinds(Cell::new(index), KindSet::of(background));
                self.tile_counts[background.index()] += 1;
            }
        }
        refill(&mut self.occupied, cells.div_ceil(BITS), 0);
        self.track(self.tracked);
        self.stale.reset(cells);
        self.changed.reset(cells);
        self.slots.clear();
        self.free.clear();
        (self.next_serial, self.counts) = (0, [0; KindSet::ROOM]);
    }

    #[inline]
    pub fn stride(&self) -> usize {
        self.stride.get() as usize
    }

    #[inline]
    pub fn cell(&self, at: Position) -> Option<Cell> {
        self.cell_at(at.x.into(), at.y.into())
    }

    #[inline]
    pub fn cell_at(&self, x: i32, y: i32) -> Option<Cell> {
        let on_map = (0..self.width.into()).contains(&x) && (0..self.height.into()).contains(&y);
        on_map.then(|| Cell::new((x as usize + 1) * self.stride() + y as usize + 1))
    }

    /// How many cells there are, with the border.
    #[inline]
    pub fn cell_count(&self) -> usize {
        self.tiles.len()
    }

    /// Every cell in board order, with the border.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        (0..self.tiles.len()).map(Cell::new)
    }

    /// The position of a cell on the map.
    #[inline]
    pub fn position(&self, cell: Cell) -> Position {
        let (column, row) = (cell.index() as u32 / self.stride, cell.index() as u32 % self.stride);
        Position::new((column as u16).wrapping_sub(1), (row as u16).wrapping_sub(1))
    }

    /// Every position with its background, in board order.
    pub fn backgrounds(&self) -> impl Iterator<Item = (Position, BackgroundId)> {
        self.cells().filter(|&cell| self.on_map(cell)).map(|cell| (self.position(cell), self.background(cell)))
    }

    #[inline]
    fn many_kinds(&self) -> Option<&[KindSet]> {
        self.many_kinds.as_deref().filter(|_| KindSet::ROOM > Limits::KINDS)
    }

    /// Whether [`Self::few_kinds`] tells all that is on a cell.
    #[inline]
    pub fn has_few_kinds(&self) -> bool {
        self.many_kinds().is_none()
    }

    #[inline]
    pub fn kinds(&self, cell: Cell) -> KindSet {
        self.many_kinds().map_or_else(|| self.few_kinds(cell).widened(), |kinds| kinds[cell.index()])
    }

    #[inline]
    pub fn few_kinds(&self, cell: Cell) -> FewKinds {
        self.tiles[cell.index()].kinds
    }

    #[inline]
    fn set_kinds(&mut self, cell: Cell, kinds: KindSet) {
        self.tiles[cell.index()].kinds =
            FewKinds::among(if self.has_few_kinds() { kinds } else { KindSet::BACKGROUNDS });
        self.many_kinds.iter_mut().for_each(|all| all[cell.index()] = kinds);
    }

    #[inline]
    pub fn on_map(&self, cell: Cell) -> bool {
        !self.few_kinds(cell).is_empty()
    }

    #[inline]
    pub fn background(&self, cell: Cell) -> BackgroundId {
        BackgroundId(self.kinds(cell).halves()[0].trailing_zeros() as u8)
    }

    /// The first of the actors that move to a cell in this round. The others follow through `next_arrival`.
    #[inline]
    pub fn arrival(&self, cell: Cell) -> Index {
        self.tiles[cell.index()].arrival
    }

    /// Makes an actor the first that moves to a cell, and returns the one that was first before.
    #[inline]
    pub fn replace_arrival(&mut self, cell: Cell, actor: Index) -> Index {
        core::mem::replace(&mut self.tiles[cell.index()].arrival, actor)
    }

    /// As [`Self::beside`], but never across the edge.
    #[inline]
    pub fn next_to(&self, cell: Cell, place: Place) -> Cell {
        Cell::new(cell.index().wrapping_add(self.offsets[place as usize]))
    }

    /// As [`Self::next_to`], for the place to which a move leads.
    #[inline]
    pub fn step_from(&self, cell: Cell, way: Direction) -> Cell {
        const PLACES: &[Place; 4] = &[Place::Left, Place::Above, Place::Right, Place::Below];
        self.next_to(cell, PLACES[way as usize % 4])
    }

    /// The [few kinds](Self::few_kinds) on the cell that [`Self::next_to`] gives. It saves an instruction by not making that [`Cell`].
    #[inline]
    pub fn kinds_next_to(&self, cell: Cell, place: Place) -> FewKinds {
        self.tiles[cell.index().wrapping_add(self.offsets[place as usize])].kinds
    }

    #[inline]
    pub fn is_at_edge(&self, cell: Cell) -> bool {
        self.kinds_next_to(cell, Place::AboveLeft).is_empty() || self.kinds_next_to(cell, Place::BelowRight).is_empty()
    }

    /// A neighbor of a cell on the map. On a map that wraps, it may lie across the edge.
    #[inline]
    pub fn beside(&self, cell: Cell, place: Place) -> Cell {
        let beside = self.next_to(cell, place);
        if self.edge == Edge::Wrap && !self.on_map(beside) { self.wrapped(cell, place) } else { beside }
    }

    #[cold]
    fn wrapped(&self, cell: Cell, place: Place) -> Cell {
        let (at, (dx, dy)) = (self.position(cell), place.offset());
        let (x, y) = (i32::from(at.x) + dx, i32::from(at.y) + dy);
        self.cell_at(x.rem_euclid(self.width.into()), y.rem_euclid(self.height.into())).unwrap_or(NOWHERE)
    }

    #[inline]
    pub fn first(&self, cell: Cell) -> Option<SpriteId> {
        Some(SpriteId(self.tiles[cell.index()].first)).filter(|id| id.0 != NONE)
    }

    #[inline]
    pub fn after(&self, id: SpriteId) -> Option<SpriteId> {
        Some(SpriteId(self[id].next)).filter(|id| id.0 != NONE)
    }

    /// The sprites on a cell, in no order.
    #[inline]
    pub fn occupants(&self, cell: Cell) -> impl Iterator<Item = SpriteId> {
        core::iter::successors(self.first(cell), |&id| self.after(id))
    }

    pub fn occupied_cells(&self) -> impl Iterator<Item = Cell> {
        self.occupied.iter().enumerate().flat_map(|(index, &word)| cells_in_word(index, word))
    }

    /// How many of the eight neighbors of a cell have this kind.
    #[inline]
    pub fn around(&self, cell: Cell, kind: Kind) -> u32 {
        let wanted = KindSet::of(kind);
        if !self.has_few_kinds() || self.edge == Edge::Wrap && self.is_at_edge(cell) {
            let places = Place::ALL.into_iter().filter(|&place| place != Place::Center);
            return places.filter(|&place| self.kinds(self.beside(cell, place)).meets(wanted)).count() as u32;
        }
        let (wanted, middle, stride) = (FewKinds::among(wanted), cell.index(), self.stride());
        let has = |tile: &Tile| u32::from(tile.kinds.meets(wanted));
        let column = |middle: usize| self.tiles[middle - 1..][..3].iter().map(has).sum::<u32>();
        column(middle - stride) + column(middle) + column(middle + stride) - has(&self.tiles[middle])
    }

    /// Sets a background, and tells whether that changed it.
    #[inline]
    pub fn paint(&mut self, cell: Cell, background: BackgroundId) -> bool {
        let before = self.background(cell);
        if before == background {
            return false;
        }
        self.set_kinds(cell, self.kinds(cell).only_sprites() | KindSet::of(background));
        self.changed.insert(cell);
        self.tile_counts[before.index()] -= 1;
        self.tile_counts[background.index()] += 1;
        if self.tracked.contains(before) {
            self.by_background[before.index()].remove(cell);
        }
        if self.tracked.contains(background) {
            self.by_background[background.index()].insert(cell);
        }
        true
    }
}
