//! The cells that have a kind, for the kinds that are looked for all over the map.

use super::Grid;
use crate::{
    FewKinds, Kind, KindSet, SpriteKindId,
    engine::state::cells::{CellSet, refill},
};

impl Grid {
    /// Keeps the cells of these kinds from now on, and of no others.
    pub fn track(&mut self, kinds: KindSet) {
        (self.tracked, self.few_tracked) = (kinds, FewKinds::among(kinds));
        refill(&mut self.by_kind, kinds.sprites().last().map_or(0, |last| last.index() + 1), CellSet::default());
        refill(
            &mut self.by_background,
            kinds.backgrounds().last().map_or(0, |last| last.index() + 1),
            CellSet::default(),
        );
        for kind in kinds.iter() {
            let mut set = core::mem::take(self.set_of(kind));
            set.reset(self.cell_count());
            self.cells().filter(|&cell| self.kinds(cell).contains(kind)).for_each(|cell| set.insert(cell));
            *self.set_of(kind) = set;
        }
    }

    fn set_of(&mut self, kind: Kind) -> &mut CellSet {
        match kind {
            Kind::Sprite(kind) => &mut self.by_kind[kind.index()],
            Kind::Background(id) => &mut self.by_background[id.index()],
        }
    }

    /// The cells with a sprite of a kind that is tracked.
    #[inline]
    pub fn cells_of(&self, kind: SpriteKindId) -> Option<&CellSet> {
        self.tracked.contains(kind).then(|| &self.by_kind[kind.index()])
    }

    /// The cells with a sprite or a background of a kind that is tracked.
    #[inline]
    pub fn cells_with(&self, kind: Kind) -> Option<&CellSet> {
        match kind {
            Kind::Sprite(kind) => self.cells_of(kind),
            Kind::Background(id) => self.tracked.contains(id).then(|| &self.by_background[id.index()]),
        }
    }
}
