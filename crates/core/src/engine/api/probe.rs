//! What a playthrough asks of a level between rounds, whichever host has it.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::engine::Engine;
use crate::{
    Appearance, Buttons, Direction, FieldId, Game, Kind, Outcome, Position, Row, Snapshot, Source, SpriteId, Status,
    Token,
    engine::{
        Arrays, LevelSink, NewSprite, ReadSprites,
        conditions::{Evaluation, RuleContext},
        round::Reading,
        state::DrawPurpose,
    },
    play::{Fnv, SavedSprite},
};

/// A level in play, for reading.
pub struct Probe<'a, R> {
    game: &'a Game,
    engine: &'a Engine,
    sprites: R,
}

/// What a rule is tried for, or a label drawn on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Center {
    /// A sprite.
    Sprite(SpriteId),
    /// A tile.
    Tile(Position),
}

/// A few numbers that tell two states of a level apart. They mean nothing on another machine, or in another release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest {
    /// A hash of what a move may be about: tiles, sprites, the score, counters, fields, pages, colors and tokens.
    /// It leaves out what a bump into a wall may change too, such as facing and speech.
    pub position: u64,
    /// How many rounds have drawn a chance.
    pub draws: u64,
    /// Whether the last round has left work for the next, such as change rules to try.
    pub is_stirred: bool,
    /// A hash of all the rest but the number of rounds.
    details: u64,
}

impl<'a, R: ReadSprites> Probe<'a, R> {
    /// `engine` must have been made for `game`, and `sprites` must be its host's.
    pub fn new(game: &'a Game, engine: &'a Engine, sprites: R) -> Self {
        Self { game, engine, sprites }
    }

    /// The game.
    pub fn game(&self) -> &'a Game {
        self.game
    }

    /// The score, outcome and counters.
    pub fn status(&self) -> &'a Status {
        self.engine.status()
    }

    /// The number of tiles and sprites.
    pub fn size(&self) -> usize {
        self.tile_count() + self.engine.sprite_count()
    }

    /// What the frame and the label of a sprite or a tile come to. It is the default for one that has neither.
    pub fn appearance(&self, center: Center) -> Appearance {
        self.try_appearance(center).unwrap_or_default()
    }

    fn try_appearance(&self, center: Center) -> Option<Appearance> {
        let (game, state) = (self.game, &self.engine.state);
        let (sprite, cell, kind) = match center {
            Center::Sprite(id) => state.grid.placed(id).map(|slot| (Some(id), slot.cell(), Kind::Sprite(slot.kind)))?,
            Center::Tile(at) => state.grid.cell(at).map(|cell| (None, cell, state.grid.background(cell).into()))?,
        };
        let (label, frame) = game.label_and_frame(kind)?;
        let mut context = RuleContext::bare(DrawPurpose::App, Source::App);
        (context.cell, context.is_for_tile, context.live) = (cell, sprite.is_none(), true);
        context.witnesses[Row::Center as usize] = sprite;
        let mut evaluation = Evaluation::new(Reading { game, state, host: &self.sprites }, &context);
        let pictures = game.frames(kind).count();
        let frame = frame.map(|frame| evaluation.number(frame).rem_euclid(pictures as i32) as usize);
        Some(Appearance { frame, label: evaluation.text(label) })
    }

    /// A sprite's tile, and its place among the sprites there in board order.
    pub fn place_of(&self, id: SpriteId) -> Option<(Position, u32)> {
        let (_, at) = self.engine.kind_and_position(id)?;
        Some((at, self.engine.in_order_at(at, &self.sprites).position(|other| other == id)? as u32))
    }

    /// The whole state.
    pub fn snapshot(&self) -> Snapshot {
        self.engine.snapshot(self.game, &self.sprites)
    }

    /// The most heap that a snapshot would take now.
    pub fn snapshot_bytes(&self) -> usize {
        let state = &self.engine.state;
        let life = if R::HAS_LIVES { size_of::<u64>() } else { 0 };
        let sprite = size_of::<SavedSprite>() + life + self.game.fields.len() * size_of::<i32>();
        let tiles = self.tile_count() * if self.engine.rules.wakes_tiles() { 2 } else { 1 };
        let counters = self.game.counters.len() * (size_of::<i32>() + size_of::<bool>());
        let rest = state.pool.len() * size_of::<Token>() + state.texts.bytes() + state.status.rooms.bytes();
        tiles + state.grid.present() * sprite + counters + rest
    }

    /// Whether a sprite moved in the last round. It looks only where something changed.
    pub fn is_moving(&self) -> bool {
        let grid = &self.engine.state.grid;
        let mut near_changes = grid.changed.iter().flat_map(|cell| grid.occupants(cell));
        near_changes.any(|id| self.sprites.direction(id) != Direction::Resting)
    }

    /// Sums the level up. It takes time in proportion to its [size](Self::size), and no heap.
    pub fn digest(&self) -> Digest {
        let (state, grid, status) = (&self.engine.state, &self.engine.state.grid, self.status());
        let (mut position, mut details) = (Fnv::default(), Fnv::default());
        (status.level, status.outcome, status.score, &status.counters).hash(&mut position);
        grid.backgrounds().for_each(|(_, background)| position.write_u8(background.0));
        self.engine.tokens().for_each(|token| token.hash(&mut position));
        for cell in grid.occupied_cells() {
            // The sprites of a tile come in no order, so their hashes are added up.
            let add = |sums: [u64; 2], hashes: [u64; 2]| [0, 1].map(|part| sums[part].wrapping_add(hashes[part]));
            let sums = grid.occupants(cell).map(|id| self.hash_sprite(id)).fold([0; 2], add);
            (cell, sums[0]).hash(&mut position);
            details.write_u64(sums[1]);
        }
        let memory = &state.memory;
        (status.banner, status.looping, memory.blocked, memory.buttons_down, memory.started).hash(&mut details);
        (memory.spent, memory.score_changed, &memory.counters_changed).hash(&mut details);
        Digest {
            position: position.finish(),
            draws: memory.rounds_that_drew,
            is_stirred: grid.changed.iter().chain(state.tiles.awake.iter()).next().is_some() || !state.dying.is_empty(),
            details: details.finish(),
        }
    }

    /// Whether the next round would win if no button were down. It is tried on a copy.
    pub fn wins_with_no_buttons(&self) -> bool {
        let (mut engine, mut arrays, mut fields) = (self.engine.clone(), Arrays::default(), Vec::new());
        let grid = &self.engine.state.grid;
        for (cell, id) in grid.occupied_cells().flat_map(|cell| grid.occupants(cell).map(move |id| (cell, id))) {
            fields.clear();
            fields.extend(self.fields(id));
            let (direction, mind) = (self.sprites.direction(id), self.sprites.mind(id));
            let (kind, position) = (grid[id].kind, grid.position(cell));
            arrays.spawn(id, NewSprite { kind, position, direction, mind, fields: &fields });
        }
        engine.set_recording(false);
        engine.round(self.game, &mut arrays).step(Buttons::NONE);
        engine.status().outcome == Outcome::Won
    }

    /// A sprite's part in the position, and in the details.
    fn hash_sprite(&self, id: SpriteId) -> [u64; 2] {
        let (mut position, mut details) = (Fnv::default(), Fnv::default());
        self.engine.state.grid[id].kind.hash(&mut position);
        self.fields(id).for_each(|field| position.write_i32(field));
        let mind = self.sprites.mind(id);
        (mind.page, mind.look.color, mind.look.glow, mind.hands).hash(&mut position);
        (self.sprites.direction(id), mind).hash(&mut details);
        [position.finish(), details.finish()]
    }

    fn fields(&self, id: SpriteId) -> impl Iterator<Item = i32> {
        (0..self.game.fields.len() as u8).map(move |field| self.sprites.field(id, FieldId(field)))
    }

    fn tile_count(&self) -> usize {
        let (width, height) = self.engine.size();
        usize::from(width) * usize::from(height)
    }
}
