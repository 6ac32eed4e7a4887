//! The sprites and the tile for which a view or a handler is being tried.

use crate::{
    Row, Source, SpriteId, Turn,
    engine::{
        compile::{CompiledView, gate::Gates},
        state::{Actor, Cell, DrawPurpose, DrawSite, NOWHERE},
    },
};

/// What names such as `self`, `it` and `new` stand for, while one view or handler is tested and fired.
#[derive(Clone, Copy)]
pub(crate) struct RuleContext {
    pub source: Source,
    pub turn: Turn,
    pub site: DrawSite,
    /// The center's cell; [`NOWHERE`] if there is none.
    pub cell: Cell,
    /// The center's open gates, from which a nested press rule learns of the buttons.
    pub gates: Gates,
    /// Whether the center is a tile.
    pub is_for_tile: bool,
    /// The witness of each row, by its place on the board. If a view turns "right" into "down", it is under
    /// `Row::Below`.
    pub witnesses: [Option<SpriteId>; 6],
    /// The sprite that this firing spawned last, which expressions call `new`.
    pub newest: Option<SpriteId>,
    /// Whether expressions see what this round has done to counters and tokens so far.
    pub live: bool,
}

impl RuleContext {
    /// A context with no center, as for a handler.
    pub fn bare(purpose: DrawPurpose, source: Source) -> Self {
        let site = DrawSite { purpose, cell: 0, detail: 0 };
        Self {
            source,
            turn: Turn::NONE,
            site,
            cell: NOWHERE,
            gates: 0,
            is_for_tile: false,
            witnesses: [None; 6],
            newest: None,
            live: false,
        }
    }

    #[inline]
    pub fn new(purpose: DrawPurpose, view: &CompiledView) -> Self {
        let mut context = Self::bare(purpose, view.source());
        context.set_view(view);
        context
    }

    #[inline]
    pub fn of(purpose: DrawPurpose, view: &CompiledView, actor: &Actor) -> Self {
        let mut context = Self::new(purpose, view);
        (context.cell, context.site.cell, context.gates) = (actor.cell, actor.cell.index() as u32, actor.gates);
        context.witnesses[Row::Center as usize] = Some(actor.id);
        context
    }

    #[inline]
    pub fn of_tile(purpose: DrawPurpose, view: &CompiledView, cell: Cell, gates: Gates) -> Self {
        let mut context = Self::new(purpose, view);
        (context.cell, context.site.cell, context.gates, context.is_for_tile) =
            (cell, cell.index() as u32, gates, true);
        context
    }

    #[inline]
    pub fn set_view(&mut self, view: &CompiledView) {
        (self.source, self.turn, self.live) = (view.source(), view.turn, false);
        self.site.detail = u32::from(view.rule) << 8 | u32::from(view.nth);
    }

    #[inline]
    pub fn center(&self) -> Option<SpriteId> {
        self.witnesses[Row::Center as usize]
    }
}
