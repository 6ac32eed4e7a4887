//! Setting up a level or a snapshot: before the first round, or at the end of one that goes to another level.

use crate::{
    BackgroundId, Direction, Edge, KindSet, LevelId, Mind, Snapshot, SpriteId,
    engine::{
        LevelSink, NewSprite, Round,
        state::{Dying, EngineState, Life, NOWHERE, Texts, TileSets},
    },
    index::Index,
    play::SavedSprite,
    sorting::Sort,
};

impl<H: LevelSink> Round<'_, H> {
    /// Makes a map with nothing on it. The tiles come in board order.
    pub(crate) fn start_map(&mut self, width: u16, height: u16, edge: Edge, tiles: impl Iterator<Item = BackgroundId>) {
        let state = &mut *self.state;
        state.grid.reset(width, height, edge, tiles);
        state.awake.reset(state.grid.cell_count());
        state.visit.reset(state.grid.cell_count());
        if !self.rules.ruled_tiles.is_empty() {
            let TileSets { awake, pressed, due } = &mut state.tiles;
            [awake, pressed, due].into_iter().for_each(|cells| cells.reset(state.grid.cell_count()));
        }
        state.trails.clear();
        state.last_matches.fill(NOWHERE);
        state.gone.clear();
        state.dying.clear();
        state.dying_fields.clear();
        state.pool.reset(self.game.tokens.len());
        self.host.replace_map(state.grid.backgrounds());
    }

    /// Puts a sprite that the grid has just created on the board.
    pub(crate) fn add_to_board(&mut self, id: SpriteId, sprite: NewSprite<'_>) {
        let cell = self.state.grid[id].cell();
        self.state.grid.enter(id, sprite.kind, cell);
        self.state.has_minds |= sprite.mind != Mind::default();
        if sprite.mind.is_busy() || sprite.mind.remembered != 0 || sprite.direction != Direction::Resting {
            self.state.visit.insert(cell);
        }
        self.host.spawn(id, sprite);
    }

    /// Lays a level out as the game has it, but without the sprites of these kinds.
    pub(crate) fn load_level(&mut self, id: LevelId, left_out: KindSet) {
        let level = &self.game.levels[id.index()];
        let tiles = level.positions().filter_map(|at| level.background(at));
        self.start_map(level.width(), level.height(), level.edge, tiles);
        self.wake_tiles(core::iter::repeat(true));
        self.state.reserve(level.sprites().len());
        self.place_sprites(id, KindSet::SPRITES - left_out);
        self.reset_status(id);
    }

    /// Adds the sprites of these kinds that a level starts with.
    pub(super) fn place_sprites(&mut self, level: LevelId, kinds: KindSet) {
        let (game, fields) = (self.game, self.fields_from(&[]));
        for &(position, kind) in game.levels[level.index()].sprites().iter().filter(|sprite| kinds.contains(sprite.1)) {
            if let Some(cell) = self.state.grid.cell(position) {
                let sprite = self.state.grid.create(kind, cell);
                let mind = self.rules.first_mind(Mind::default(), kind, self.state.status.rounds);
                let fields = &fields[..game.fields.len()];
                self.add_to_board(sprite, NewSprite { kind, position, direction: Direction::Resting, mind, fields });
            }
        }
    }

    /// Sets all that a level starts with besides its board.
    pub(super) fn reset_status(&mut self, level: LevelId) {
        let EngineState { status, memory, .. } = self.state;
        (status.level, status.banner, status.looping, status.again) = (level, None, None, false);
        for (value, counter) in status.counters.iter_mut().zip(&self.game.counters).filter(|(_, it)| !it.kept) {
            *value = counter.start;
        }
        (memory.blocked, memory.started, memory.spent, memory.hidden_rounds) = (KindSet::EMPTY, false, 0, 0);
        memory.entered = if self.rules.level_timers.is_empty() { 0 } else { status.rounds as u32 };
        memory.score_changed = false;
        memory.counters_changed.fill(false);
    }

    /// Takes for each tile, in board order, whether it counts as near a change.
    pub(super) fn wake_tiles(&mut self, awake: impl Iterator<Item = bool>) {
        let EngineState { grid, tiles, .. } = self.state;
        if self.rules.wakes_tiles() {
            let cells = grid.cells().filter(|&cell| grid.on_map(cell)).zip(awake);
            cells.filter(|&(_, awake)| awake).for_each(|(cell, _)| tiles.awake.insert(cell));
        }
    }

    pub(crate) fn load_snapshot(&mut self, snapshot: &Snapshot) {
        let game = self.game;
        let edge = game.levels[snapshot.status.level.index()].edge;
        self.start_map(snapshot.width, snapshot.height, edge, snapshot.tiles.iter().copied());
        self.wake_tiles(snapshot.resting.iter().map(|resting| !resting).chain(core::iter::repeat(true)));
        // A snapshot has each text once, so they get the ids that they had in it.
        self.state.texts = Texts::default();
        snapshot.texts.iter().for_each(|text| _ = self.state.texts.intern(text));
        for (index, &sprite) in snapshot.sprites.iter().enumerate() {
            self.load_saved_sprite(sprite, snapshot.fields_of(index));
        }
        let tokens = snapshot.tokens.iter().filter(|token| token.name.index() < game.tokens.len());
        tokens.for_each(|&token| self.state.pool.throw(token));
        self.finish_loading();
    }

    /// Adds a sprite with its own id. Call [`Self::finish_loading`] after the last.
    pub(super) fn load_saved_sprite(&mut self, sprite: SavedSprite, fields: &[i32]) {
        let SavedSprite { id, kind, position, direction, mind, awake, dying } = sprite;
        let (fields, state) = (&self.fields_from(fields)[..self.game.fields.len()], &mut *self.state);
        let Some(cell) = state.grid.cell(position) else { return };
        state.grid.create_as(id, kind, cell);
        if awake {
            state.awake.insert(cell);
        }
        if dying {
            state.grid.leave(id, Life::Dying, cell);
            state.dying.push(Dying { id, direction, mind, fields: state.dying.len() as Index });
            state.dying_fields.extend(fields);
        } else {
            self.add_to_board(id, NewSprite { kind, position, direction, mind, fields });
        }
    }

    pub(super) fn finish_loading(&mut self) {
        let state = &mut *self.state;
        state.dying.put_in_order_of(|dying| dying.id);
        state.grid.find_free();
        state.grid.changed.clear();
        state.pool.end_round(|_| true);
    }

    /// These values of the first fields, and then the others as they start.
    pub(crate) fn fields_from(&self, saved: &[i32]) -> [i32; MOST_FIELDS as usize] {
        let mut fields = [0; MOST_FIELDS as usize];
        let starts = self.game.fields.iter().skip(saved.len()).map(|field| &field.start);
        fields.iter_mut().zip(saved.iter().chain(starts)).for_each(|(field, value)| *field = *value);
        fields
    }
}

/// A mind has one bit for each field.
pub(crate) const MOST_FIELDS: u32 = u32::BITS;
