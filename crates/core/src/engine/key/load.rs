//! Loading a key, by changing only what differs from the state that is there.

use alloc::{string::String, vec::Vec};

use super::{
    bits::{BitReader, width_of},
    keyed::{Keyed, Listed, gap_width},
    layout::{Details, DirectionDetail, Group, KeyLayout, KindLayout},
};
use crate::{
    BackgroundId, Color, Direction, KindSet, LevelId, Limits, Mind, Outcome, PageId, Position, Rooms, SpriteId,
    SpriteKindId, TextId, Token, TokenId, Value,
    engine::{
        Arrays, LevelSink, NewSprite, ReadSprites, Round, WriteBoard,
        state::{Cell, Dying, Life, NOWHERE, set_bits},
    },
    index::Index,
    play::{Hands, Voice},
};

impl Keyed<'_> {
    /// Sets the state from a key that it or a clone has written.
    pub fn load(&mut self, key: &[u32]) {
        let mut from = BitReader::new(key);
        if self.layout.level {
            let level = LevelId(from.number() as _);
            if level != self.flat.status().level || self.layout.rooms {
                let left_out = if self.layout.rooms { KindSet::SPRITES } else { KindSet::EMPTY };
                self.flat.engine.round(self.flat.game, &mut self.flat.arrays).load_level(level, left_out);
                self.list_all();
            }
        }
        self.load_globals(&mut from);
        if self.layout.tiles {
            self.load_tiles(&mut from);
        }
        if !self.layout.homed.is_empty() {
            self.load_homes(&mut from);
        }
        let mut round = self.flat.engine.round(self.flat.game, &mut self.flat.arrays);
        round.load_sprites(&self.layout, &self.sprites, &mut self.loaded, &mut from);
        if round.rules.wakes_tiles() {
            let (awake, mut cell) = (&mut round.state.tiles.awake, 0);
            awake.clear();
            while let Some(gap) = from.option() {
                cell += gap;
                awake.insert(Cell::new(cell));
            }
        }
        core::mem::swap(&mut self.sprites, &mut self.loaded);
        if self.layout.hands {
            self.load_holds(&mut from);
        }
        if !self.flat.game.tokens.is_empty() {
            self.load_tokens(&mut from);
        }
    }

    #[inline]
    fn load_globals(&mut self, from: &mut BitReader<'_>) {
        let (layout, state) = (&self.layout, &mut self.flat.engine.state);
        let (status, memory) = (&mut state.status, &mut state.memory);
        (status.outcome, status.halt) = (Outcome::Playing, None);
        memory.rounds_that_drew = from.number();
        status.rounds = if layout.period > 1 { from.number() } else { 0 };
        memory.buttons_down = if layout.held != 0 { from.number() as u8 } else { 0 };
        memory.entered = layout.level_timers.map_or(0, |_| (status.rounds as u32).wrapping_sub(from.number() as u32));
        if layout.rooms {
            status.rooms = Rooms::default();
            while let Some(level) = from.option() {
                status.rooms.insert(LevelId(level as u16), from.bytes());
            }
        }
        memory.blocked = KindSet::of_halves([0, if layout.blocked { from.number() } else { 0 }]);
        memory.started = !layout.started || from.flag();
        memory.spent = if layout.spent { from.number() } else { 0 };
        for &(counter, changes) in &layout.counters {
            let (value, changed) = match counter {
                None => (&mut status.score, &mut memory.score_changed),
                Some(index) => (&mut status.counters[index], &mut memory.counters_changed[index]),
            };
            (*value, *changed) = (from.signed(), changes && from.flag());
        }
    }

    fn load_tiles(&mut self, from: &mut BitReader<'_>) {
        let (grid, width) = (&mut self.flat.engine.state.grid, width_of(self.flat.game.backgrounds.len() - 1));
        self.painted.drain(..).for_each(|cell| _ = grid.paint(cell, self.start_tiles.1[cell.index()]));
        while let Some(gap) = from.option() {
            let cell = Cell::new(self.painted.last().map_or(0, |last| last.index() + 1) + gap);
            grid.paint(cell, BackgroundId(from.bits(width) as u8));
            self.painted.push(cell);
        }
    }

    fn load_holds(&mut self, from: &mut BitReader<'_>) {
        let (state, arrays) = (&mut self.flat.engine.state, &mut self.flat.arrays);
        while let Some(place) = from.option() {
            let (holder, held) = (self.sprites[place].id, self.sprites[from.number() as usize].id);
            for (id, hands) in [(holder, Hands::Holds(held)), (held, Hands::HeldBy(holder))] {
                arrays.set_mind(id, Mind { hands, ..arrays.mind(id) });
                state.visit.insert(state.grid[id].cell());
            }
            state.has_minds = true;
        }
    }

    fn load_tokens(&mut self, from: &mut BitReader<'_>) {
        let pool = &mut self.flat.engine.state.pool;
        let sprite = |from: &mut BitReader<'_>| from.option().map(|place| self.sprites[place].id);
        pool.reset(self.flat.game.tokens.len());
        while let Some(name) = from.option() {
            let (owner, count) = (sprite(from), (from.number() as usize).min(Limits::ARGUMENTS));
            let arguments =
                (0..count).map(|_| if from.flag() { Value::Number(from.signed()) } else { sprite(from).into() });
            pool.throw(Token::new(TokenId(name as u8), owner, arguments));
        }
        pool.end_round(|_| true);
    }
}

impl Round<'_, Arrays> {
    /// Reuses the sprites of the `old` list for those in the key, the first of a group for the first, and so on. Both
    /// lists are sorted alike, so the sprites' ages stay in the right order.
    #[inline]
    fn load_sprites(
        &mut self,
        layout: &KeyLayout,
        mut old: &[Listed],
        new: &mut Vec<Listed>,
        from: &mut BitReader<'_>,
    ) {
        new.clear();
        self.state.awake.clear();
        self.state.visit.clear();
        self.state.dying.clear();
        self.state.dying_fields.clear();
        let cells = self.state.grid.cell_count();
        for (index, &group) in layout.groups.iter().enumerate() {
            let (members, count) = (Listed::take_group(&mut old, index), from.number() as usize);
            let (width, mut cell) = (gap_width(cells, count), NOWHERE);
            for nth in 0..count {
                let kind = match group {
                    Group::Alike(kind) | Group::Aged(kind) => kind,
                    Group::Morphs => SpriteKindId(from.bits(width_of(self.game.sprites.len() - 1)) as u8),
                };
                let alike = matches!(group, Group::Alike(_));
                cell =
                    Cell::new(if alike { cell.index() + from.gap(width) } else { from.bits(width_of(cells)) as usize });
                let (kind_layout, reused) = (&layout.kinds[kind.index()], members.get(nth));
                let id = reused.map_or_else(|| self.state.grid.create(kind, cell), |listed| listed.id);
                self.put(id, kind, cell);
                let direction = self.load_motion(cell, kind_layout, from);
                if alike && reused.is_some() {
                    // No rule can tell its mind and its fields from any others.
                    self.host.set_direction(id, direction);
                    if direction != Direction::Resting {
                        self.state.visit.insert(cell);
                    }
                } else {
                    self.load_sprite(id, direction, (!alike).then_some(&kind_layout.details), from);
                }
                new.push(Listed::new(id, index as u8, 0));
            }
            for spare in members.iter().skip(count) {
                self.state.grid.leave(spare.id, Life::Dying, NOWHERE);
                self.state.grid.release(spare.id);
            }
        }
        self.state.dying.sort_unstable_by_key(|dying| dying.id);
        self.state.grid.refresh();
        self.state.grid.changed.clear();
    }

    #[inline]
    fn put(&mut self, id: SpriteId, kind: SpriteKindId, cell: Cell) {
        let grid = &mut self.state.grid;
        if grid[id].life != Life::Placed || grid[id].kind != kind {
            grid.leave(id, Life::Unborn, cell);
            grid.enter(id, kind, cell);
        } else if grid[id].cell() != cell {
            grid.shift::<false>(id, cell);
        }
    }

    /// Reads a sprite's direction, and whether it is awake.
    #[inline]
    fn load_motion(&mut self, cell: Cell, kind_layout: &KindLayout, from: &mut BitReader<'_>) -> Direction {
        let direction = match kind_layout.direction != DirectionDetail::None && from.flag() {
            true if kind_layout.direction == DirectionDetail::Exact => Direction::MOVES[from.bits(2) as usize],
            true => Direction::Left,
            false => Direction::Resting,
        };
        if kind_layout.wakes && from.flag() {
            self.state.awake.insert(cell);
        }
        direction
    }

    /// Gives the host a sprite, with the details that the key has of it, and otherwise as a new one is.
    #[inline(never)]
    pub(super) fn load_sprite(
        &mut self,
        id: SpriteId,
        direction: Direction,
        details: Option<&Details>,
        from: &mut BitReader<'_>,
    ) {
        let (fields, state) = (&mut self.fields_from(&[])[..self.game.fields.len()], &mut *self.state);
        let (kind, cell) = (state.grid[id].kind, state.grid[id].cell());
        let mut mind = Mind::default();
        if let Some(details) = details {
            let dying = details.dying && from.flag();
            mind = read_mind(details, state.status.rounds, from);
            if mind.voice != Voice::Silent {
                mind.text = match self.rules.makes_texts {
                    true => state.texts.intern(&String::from_utf8_lossy(&from.bytes())),
                    false => TextId(from.number() as Index),
                };
            }
            set_bits(details.fields as usize).for_each(|field| fields[field] = from.signed());
            state.has_minds |= mind != Mind::default();
            if dying {
                state.grid.leave(id, Life::Dying, cell);
                state.dying.push(Dying { id, direction, mind, fields: state.dying.len() as Index });
                return state.dying_fields.extend(&*fields);
            }
        }
        if direction != Direction::Resting || mind.is_busy() || mind.remembered != 0 {
            state.visit.insert(cell);
        }
        // The flat host keeps no positions.
        self.host.spawn(id, NewSprite { kind, position: Position::new(0, 0), direction, mind, fields });
    }
}

fn read_mind(details: &Details, rounds: u64, from: &mut BitReader<'_>) -> Mind {
    let mut mind = Mind { fresh: details.fresh && from.flag(), ..Mind::default() };
    if details.spent {
        mind.spent = from.number();
    }
    if details.page {
        mind.page = PageId(from.number() as u8);
    }
    if details.colors {
        [mind.look.color, mind.look.glow] = [(); 2].map(|()| from.option().map(|index| Color::new(index as u8)));
    }
    if details.speech {
        mind.voice = Voice::ALL[from.number() as usize];
        if mind.voice != Voice::Silent {
            mind.speech_left = from.number() as u16;
        }
    }
    if details.glide {
        mind.glide.round = from.flag().into();
    }
    if details.timers.is_some() {
        mind.entered = (rounds as u32).wrapping_sub(from.number() as u32);
    }
    if details.remembered != 0 {
        mind.remembered = from.number() as u32;
    }
    if details.changed_fields != 0 {
        mind.changed_fields = from.number() as u32;
    }
    mind
}
