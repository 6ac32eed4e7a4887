//! Remembering a level as it is left.

use alloc::{string::String, vec, vec::Vec};

use crate::{
    Direction, Excess, FieldId, Position, Source, SpriteId, SpriteKindId, Value,
    engine::{
        ReadSprites, Round, WriteBoard,
        round::Reading,
        state::{EngineState, Life},
    },
    index::Index,
    pack::room::{self, Argument, Heading, Part, RoomSprite, RoomToken, TileRun},
    play::Voice,
};

impl<H: WriteBoard> Round<'_, H> {
    /// Remembers the level without the `party` that travels out of it, if it is to be remembered. It gives `None` if
    /// the game halts for lack of room.
    pub(super) fn remember_level(&mut self, party: &[SpriteId], source: Source) -> Option<()> {
        let (level, state) = (self.state.status.level, &mut *self.state);
        if !self.game.levels[level.index()].remember {
            return Some(());
        }
        party.iter().for_each(|&id| state.grid.changed.insert(state.grid[id].cell()));
        state.grid.near_changes(&mut state.awake);
        if self.rules.wakes_tiles() {
            state.grid.tiles_near_changes(&mut state.tiles.awake);
        }
        let most = state.memory.limits.remembered;
        let bytes = {
            let host = &self.host.written();
            let writer = RoomWriter::new(Reading { game: self.game, state, host }, party);
            let timers = [self.rules.has_timers, !self.rules.level_timers.is_empty()];
            let room = (most as usize).saturating_sub(state.status.rooms.bytes());
            room::write(room, |add| writer.list(self.rules.wakes_tiles(), timers, add))
        };
        if bytes.is_none() {
            state.halt(Excess::Remembered, most, source);
        }
        bytes.map(|bytes| state.status.rooms.insert(level, bytes))
    }
}

struct RoomWriter<'a, H> {
    board: Reading<'a, H>,
    left_by: Option<SpriteKindId>,
    /// The sprites that stay, oldest first, and for each id its place among them.
    sprites: Vec<SpriteId>,
    places: Vec<Option<Index>>,
}

impl<'a, H: ReadSprites> RoomWriter<'a, H> {
    fn new(board: Reading<'a, H>, party: &[SpriteId]) -> Self {
        let mut sprites = board.state.grid.by_age();
        let mut places = vec![None; sprites.iter().max().map_or(0, |last| last.index() + 1)];
        sprites.retain(|id| !party.contains(id));
        sprites.iter().zip(0..).for_each(|(id, place)| places[id.index()] = Some(place));
        Self { left_by: party.first().map(|&id| board.state.grid[id].kind), board, sprites, places }
    }

    fn place_of(&self, id: Option<SpriteId>) -> Option<u32> {
        self.places.get(id?.index())?.map(|place| place as usize as u32)
    }

    /// Ages are left out of a game with no timers, for sprites or for the level, so that rooms that are alike are equal.
    fn list(&self, wakes_tiles: bool, [sprite_timers, level_timers]: [bool; 2], add: &mut dyn FnMut(Part)) {
        let (game, EngineState { status, memory, grid, pool, texts, .. }) = (self.board.game, self.board.state);
        let age = |entered: u32, counts: bool| if counts { (status.rounds as u32).wrapping_sub(entered) } else { 0 };
        let tokens = || pool.iter().filter(|token| token.owner.is_none() || self.place_of(token.owner).is_some());
        add(Part::Heading(Heading {
            width: grid.width,
            height: grid.height,
            runs: self.runs(wakes_tiles).count() as u32,
            sprites: self.sprites.len() as u32,
            tokens: tokens().count() as u32,
            counters: game
                .counters
                .iter()
                .zip(&status.counters)
                .map(|(it, &now)| if it.kept { 0 } else { now })
                .collect(),
            left_by: self.left_by,
            banner: status.banner.map_or_else(String::new, |banner| texts.get(banner).into()),
            looping: status.looping,
            blocked: memory.blocked,
            spent: memory.spent,
            age: age(memory.entered, level_timers),
        }));
        self.runs(wakes_tiles).for_each(|run| add(Part::Tiles(run)));
        for &id in &self.sprites {
            add(Part::Sprite(RoomSprite { age: age(self.board.mind(id).entered, sprite_timers), ..self.sprite(id) }));
        }
        for token in tokens() {
            let number = |value: &Value| if let Value::Number(number) = *value { Some(number) } else { None };
            let argument = |value: &Value| Argument { number: number(value), sprite: self.place_of(value.sprite()) };
            let (owner, arguments) = (self.place_of(token.owner), token.arguments().iter().map(argument).collect());
            add(Part::Token(RoomToken { name: token.name, owner, arguments }));
        }
    }

    fn runs(&self, wakes_tiles: bool) -> impl Iterator<Item = TileRun> {
        let EngineState { grid, status, tiles, .. } = self.board.state;
        let level = &self.board.game.levels[status.level.index()];
        let tile = move |cell| {
            let background =
                Some(grid.background(cell)).filter(|&now| level.background(grid.position(cell)) != Some(now));
            (background, wakes_tiles && tiles.awake.contains(cell))
        };
        let mut tiles = grid.cells().filter(|&cell| grid.on_map(cell)).map(tile).peekable();
        core::iter::from_fn(move || {
            let first @ (background, awake) = tiles.next()?;
            let more = core::iter::from_fn(|| tiles.next_if_eq(&first)).count();
            Some(TileRun { length: more as u32 + 1, background, awake })
        })
    }

    fn sprite(&self, id: SpriteId) -> RoomSprite {
        let (game, state, mind) = (self.board.game, self.board.state, self.board.mind(id));
        let (slot, dying) = (&state.grid[id], state.grid[id].life == Life::Dying);
        let mut fields: Vec<i32> =
            (0..game.fields.len() as u8).map(|field| self.board.field(id, FieldId(field))).collect();
        if fields.iter().eq(game.fields.iter().map(|field| &field.start)) {
            fields.clear();
        }
        let Position { x, y } = state.grid.position(slot.cell());
        RoomSprite {
            kind: slot.kind,
            x,
            y,
            direction: self.board.direction(id),
            awake: !dying && state.awake.contains(slot.cell()),
            turned: Some(mind.look.facing).filter(|&way| way != Direction::Right),
            fields,
            changed_fields: mind.changed_fields,
            page: mind.page,
            age: 0,
            spent: mind.spent,
            color: mind.look.color,
            glow: mind.look.glow,
            holds: self.place_of(mind.holds()),
            held_by: self.place_of(mind.held_by()),
            voice: mind.voice as u8,
            speech: if mind.voice == Voice::Silent { String::new() } else { state.texts.get(mind.text).into() },
            speech_left: mind.speech_left,
            glide_round: mind.glide.round,
            glide_of: mind.glide.of,
            remembered: mind.remembered,
            fresh: mind.fresh,
            dying,
        }
    }
}
