//! [`Engine`] itself, and what a host can read from it.

use alloc::vec::Vec;

use crate::{
    BackgroundId, FieldId, Game, Notice, Position, Report, SpriteId, SpriteKindId, SpriteView, Status, TextId, Token,
    engine::{
        ReadSprites, Round,
        compile::CompiledRules,
        state::{EngineState, NOWHERE, Trail},
    },
    sorting::Sort,
};

/// A game's compiled rules, the index from tiles to sprites, and what a round works on.
#[derive(Clone)]
pub struct Engine {
    pub(crate) rules: CompiledRules,
    pub(crate) state: EngineState,
}

impl Engine {
    /// The steps of a round. `game` must be the one that the engine was made for.
    #[inline]
    pub fn round<'a, H>(&'a mut self, game: &'a Game, host: &'a mut H) -> Round<'a, H> {
        Round { game, rules: &self.rules, state: &mut self.state, host }
    }

    /// The score, outcome and counters.
    pub fn status(&self) -> &Status {
        &self.state.status
    }

    /// The numbers of columns and rows.
    pub fn size(&self) -> (u16, u16) {
        (self.state.grid.width, self.state.grid.height)
    }

    /// The background of a tile on the map.
    pub fn background(&self, at: Position) -> Option<BackgroundId> {
        Some(self.state.grid.background(self.state.grid.cell(at)?))
    }

    /// The tiles that have sprites, in board order.
    pub fn occupied(&self) -> impl Iterator<Item = Position> {
        self.state.grid.occupied_cells().map(|cell| self.state.grid.position(cell))
    }

    /// The sprites on a tile, in no order.
    pub fn occupants(&self, at: Position) -> impl Iterator<Item = SpriteId> {
        self.state.grid.occupants(self.state.grid.cell(at).unwrap_or(NOWHERE))
    }

    /// The sprites on a tile, in board order. It allocates only for a crowd.
    pub fn in_order_at(&self, at: Position, host: &impl ReadSprites) -> impl Iterator<Item = SpriteId> {
        const FEW: usize = 4;
        let order = |&id: &SpriteId| self.state.grid.order(id, host.direction(id));
        let (mut few, mut crowd) = ([None; FEW], Vec::new());
        if self.occupants(at).nth(FEW).is_some() {
            crowd.extend(self.occupants(at));
            crowd.put_in_order_of(order);
        } else {
            few.iter_mut().zip(self.occupants(at)).for_each(|(slot, id)| *slot = Some(id));
            few.put_in_order_of(|id| id.as_ref().map(order));
        }
        few.into_iter().flatten().chain(crowd)
    }

    /// A sprite that is on the board.
    pub fn view(&self, id: SpriteId, host: &impl ReadSprites) -> Option<SpriteView> {
        let (kind, position) = self.kind_and_position(id)?;
        Some(SpriteView::new(id, kind, position, host.direction(id), &host.mind(id)))
    }

    /// The kind and the tile of a sprite on the board.
    pub fn kind_and_position(&self, id: SpriteId) -> Option<(SpriteKindId, Position)> {
        self.state.grid.placed(id).map(|slot| (slot.kind, self.state.grid.position(slot.cell())))
    }

    /// The number of sprites on the board.
    pub fn sprite_count(&self) -> usize {
        self.state.grid.alive() as usize
    }

    /// The sprite of a kind that is first by `x`, then `y`, then age.
    pub fn first_of(&self, kind: SpriteKindId) -> Option<SpriteId> {
        let grid = &self.state.grid;
        let oldest = |cell| grid.occupants(cell).filter(|&id| grid[id].kind == kind).min_by_key(|&id| grid[id].serial);
        match grid.cells_of(kind) {
            Some(cells) => cells.iter().find_map(oldest),
            None => grid.occupied_cells().find_map(oldest),
        }
    }

    /// A field of a sprite on the board; 0 if it has none.
    pub fn field(&self, game: &Game, id: SpriteId, field: FieldId, host: &impl ReadSprites) -> i32 {
        let owned = self.state.grid.placed(id).zip(game.fields.get(field.index()));
        if owned.is_some_and(|(slot, field)| field.kinds.contains(slot.kind)) { host.field(id, field) } else { 0 }
    }

    /// The pool: by name, then oldest first.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        // The pool learns of sprites that the app has removed only when the next round begins.
        let here = |id: SpriteId| self.state.grid.slot(id).is_some();
        self.state.pool.iter().filter(move |token| token.owner.is_none_or(here)).map(move |mut token| {
            token.forget_sprites(here);
            token
        })
    }

    /// The words of a banner, a bubble or a notice.
    pub fn text(&self, text: TextId) -> &str {
        self.state.texts.get(text)
    }

    /// Whether it holds any such words. If not, no sprite is speaking.
    #[doc(hidden)]
    pub fn has_texts(&self) -> bool {
        !self.state.texts.is_empty()
    }

    /// What has happened since they were last cleared.
    pub fn notices(&self) -> &[Notice] {
        &self.state.notices
    }

    /// Forgets the notices.
    pub fn clear_notices(&mut self) {
        self.state.notices.clear();
    }

    /// Forgets the notices and the report.
    #[inline]
    pub fn clear_step(&mut self) {
        self.clear_notices();
        self.state.recorder.clear();
    }

    /// Turns the keeping of a report on or off.
    pub fn set_recording(&mut self, recording: bool) {
        self.state.recorder.on = recording;
    }

    /// The firings and commands since the step began, while recording.
    pub fn report(&self) -> &Report {
        &self.state.recorder.report
    }

    /// How far a sprite has come in the last step, if it slid or if there were hidden rounds, and trails are kept.
    pub fn trail(&self, id: SpriteId) -> Option<Trail> {
        self.state.trails.of(id)
    }

    /// The same for the first sprites that the step destroyed, in the order of their notices.
    pub fn trails_of_destroyed(&self) -> &[Option<Trail>] {
        &self.state.trails.of_destroyed
    }

    pub(crate) fn set_linear_pool(&mut self, linear: bool) {
        self.state.joining.linear = linear;
    }
}
