//! The most heap that a game in play can take on a microcontroller.
//!
//! Each list of the engine is counted here at the longest that the limits and the game's commands allow. A list that is
//! added to the engine must be added here: `crates/qemu` checks these figures against real runs.

use super::{
    Ballot,
    compile::{CompiledView, JoinPlan, TileTest},
    state::{Actor, CellSet, Dying, PooledToken, Proposal, SpriteDraft, SpriteSlot, Tile, Trails},
};
use crate::{
    Command, CounterRef, Direction, Event, Expr, Facing, Function, Game, Level, Limits, Mind, Notice, Place, SenseVerb,
    index::Index,
    play::SavedSprite,
    table::{Effect, Operand, Word},
};

/// Sizes on a microcontroller, so that every machine gives the same answer.
macro_rules! sizes {
    ($($name:ident = $size:literal for $type:ty;)*) => { $(
        const $name: u64 = $size;
        const _: () = assert!(
            !cfg!(target_os = "none") || size_of::<$type>() <= $size,
            concat!(stringify!($type), " has outgrown its size")
        );
    )* };
}

sizes! {
    INDEX = 2 for Index;
    VIEW = 44 for CompiledView;
    TEST = 16 for TileTest;
    PLAN = 36 for JoinPlan;
    TILE = 8 for Tile;
    CELL_SET = 32 for CellSet;
    SLOT = 16 for SpriteSlot;
    DIRECTION = 1 for Direction;
    BALLOT = 10 for Ballot;
    MIND = 40 for Mind;
    ACTOR = 20 for Actor;
    DRAFT = 64 for SpriteDraft;
    PROPOSAL = 8 for Proposal;
    DYING = 48 for Dying;
    NOTICE = 10 for Notice;
    TOKEN = 48 for PooledToken;
    SAVED = 56 for SavedSprite;
}

const FIELD: u64 = 4;
const SECOND_LOOK: u64 = 24;
const GAINED: u64 = 16;
const STRING: u64 = 12;
/// The most letters of a number.
const DIGITS: usize = 11;
/// The lists whose length no limit or game can make large.
const SMALL_LISTS: u64 = 3 * 1024;

impl Limits {
    /// The most bytes of heap that a [`Flat`](crate::Flat) host holds at once on a 32-bit microcontroller, while it
    /// plays this game within these limits and is not recording. The game itself is not counted.
    pub fn memory(&self, game: &Game) -> usize {
        let mut bound = HeapBound { game, limits: self, bytes: SMALL_LISTS, moving: 0 };
        bound.rules();
        bound.map();
        let sprites = bound.sprites();
        bound.requests(sprites);
        bound.tokens(sprites);
        bound.texts(sprites);
        bound.rooms(sprites);
        bound.checkpoints(sprites);
        usize::try_from(bound.bytes + bound.moving).unwrap_or(usize::MAX)
    }
}

struct HeapBound<'a> {
    game: &'a Game,
    limits: &'a Limits,
    bytes: u64,
    /// While a list grows, its old block is held too. This is the largest.
    moving: u64,
}

impl HeapBound<'_> {
    /// Counts a list that doubles as it grows.
    fn list(&mut self, length: u64, size: u64) {
        let bytes = if length == 0 { 0 } else { length.next_power_of_two().max(4) * size };
        self.bytes += bytes;
        self.moving = self.moving.max(bytes / 2);
    }

    /// Counts a hash table, which is at most 7/8 full and has a byte of its own for each place.
    fn table(&mut self, length: u64, size: u64) {
        self.list((length * 8).div_ceil(7), size + 1);
    }

    fn operands(&self) -> impl Iterator<Item = Operand<'_>> {
        self.game.commands().flat_map(Word::operands)
    }

    fn largest(&self, size: impl Fn(&Level) -> usize) -> u64 {
        self.game.levels.iter().map(size).max().unwrap_or(0) as u64
    }

    fn rules(&mut self) {
        let (mut views, mut tests, mut listed) = (0, 0, 0);
        // The views of the latest rule at each depth, after one for the game.
        let mut turns = [1; Limits::RULE_DEPTH as usize + 2];
        for rule in &self.game.rules {
            let depth = usize::from(rule.depth.min(Limits::RULE_DEPTH));
            turns[depth + 1] = turns[depth] * rule.derive.turns().len() as u64;
            let count = turns[depth + 1];
            views += count;
            tests += count * Place::ALL.into_iter().filter(|&place| !rule.when(place).asks_nothing()).count() as u64;
            listed += if depth == 0 { count * rule.when(Place::Center).include.len() as u64 * 5 } else { 0 };
        }
        // These three are trimmed once the rules are compiled.
        for (length, size) in [(views, VIEW), (tests, TEST), (listed, 2)] {
            self.bytes += length * size;
            self.moving = self.moving.max(2 * length * size);
        }
        self.list(self.game.rules.len() as u64, 2 * INDEX);
        self.bytes += (self.game.sprites.len() * 32 + self.game.backgrounds.len() * 2) as u64 * 4
            + self.game.handlers.len() as u64 * PLAN;
        self.list(self.game.counters.len() as u64, 2 * FIELD + 1);
    }

    fn map(&mut self) {
        let cells =
            self.largest(|level| (usize::from(level.width()) + 2).saturating_mul(usize::from(level.height()) + 2));
        let portals = if self.game.uses(Effect::Searches) { self.game.backgrounds.len() } else { 0 };
        let senses = self.game.rules.iter().filter_map(|rule| rule.sense.as_ref());
        let cached_senses =
            senses.filter(|sense| sense.color.is_some() || matches!(sense.verb, SenseVerb::Hear(..))).take(8);
        let centers = self.game.rules.iter().flat_map(|rule| rule.when(Place::Center).include.backgrounds());
        // Three sets for the steps, a copy of one for a snapshot, and one for each background that is tracked.
        let for_tiles = centers.max().map_or(0, |last| last.index() + 5);
        let sets = (5 + self.game.sprites.len() + portals + cached_senses.count() + for_tiles) as u64;
        self.bytes += cells * TILE + sets * (cells / 8 + cells / 256 + 16 + 2 * CELL_SET);
    }

    /// Counts the lists with an entry for each sprite, and returns how many sprites there can be.
    fn sprites(&mut self) -> u64 {
        let spawns = self.game.uses(Effect::Spawns);
        let gains = spawns || self.game.uses(Effect::Carries);
        let sprites = if gains { self.limits.present.into() } else { self.largest(|level| level.sprites().len()) };
        // The free ids, latecomers, movers, those that a mover meets, and the oldest of each crowd.
        for size in [SLOT, DIRECTION, BALLOT, ACTOR, INDEX, INDEX, INDEX, INDEX, INDEX] {
            self.list(sprites, size);
        }
        self.list(if self.game.rules.iter().any(|rule| rule.event == Event::Push) { sprites } else { 0 }, GAINED);
        if self.game.uses(Effect::Glides) {
            self.table(2 * Trails::MOST_ON_CHIP as u64, 3 * INDEX);
            self.list(Trails::MOST_DESTROYED as u64, 3 * INDEX);
        }
        self.table(sprites / 16, 3 * INDEX);
        self.list(if self.has_minds() { sprites } else { 0 }, MIND);
        let fields = self.game.fields.len() as u64;
        self.list(sprites * fields, FIELD);

        let dying = if self.game.uses(Effect::AfterDeath) { sprites } else { 0 };
        self.list(dying, DYING);
        self.list(dying * fields, FIELD);
        let waiting = sprites.min(self.limits.waiting.into());
        self.list(sprites.min(dying + if spawns { waiting } else { 0 }), 2 * INDEX);

        // A sprite that lets go, or is let go, gets a draft even past the limit on what may wait.
        let drafts = match self.game.uses(Effect::Grabs) {
            true => sprites,
            false if spawns || self.game.uses(Effect::Proposes) || self.changes_minds() => waiting,
            false => 0,
        };
        self.list(drafts, DRAFT);
        self.list(drafts * fields, FIELD);
        sprites
    }

    fn changes_minds(&self) -> bool {
        self.game.rules.iter().any(|rule| rule.once)
            || self.game.uses(Effect::ChangesMind)
            || self.operands().any(|operand| matches!(operand, Operand::Counter(CounterRef::Field(..))))
    }

    fn has_minds(&self) -> bool {
        self.changes_minds()
            || self.game.sprites.iter().any(|kind| kind.pace > 1 || kind.facing != Facing::Fixed)
            || self.game.uses(Effect::ReadsAge)
    }

    /// Counts what waits for the end of a round.
    fn requests(&mut self, sprites: u64) {
        let waiting = u64::from(self.limits.waiting);
        let only_if = |needed: bool| if needed { waiting } else { 0 };
        // Messages, a checkpoint and the notice of a level's start are added even when the list is full.
        let starts = self.game.uses(Effect::Travels) || self.game.uses(Effect::Restarts);
        self.list(waiting + u64::from(starts) + u64::from(self.game.uses(Effect::Saves)) + self.messages(), NOTICE);
        self.list(only_if(self.game.uses(Effect::Paints)), 2 * INDEX);
        self.list(only_if(self.game.uses(Effect::Proposes)), PROPOSAL);
        self.list(only_if(self.game.uses(Effect::Stops)).min(sprites * sprites), SECOND_LOOK);
    }

    fn messages(&self) -> u64 {
        if self.game.uses(Effect::Waits) { self.limits.messages.into() } else { 0 }
    }

    /// Counts each fixed text once. Those with values are there for a round longer than they are shown.
    fn texts(&mut self, sprites: u64) {
        let (mut count, mut longest) = (0, [0; 3]);
        for command in self.game.commands() {
            let sort = match command {
                Command::SayValues(_) => 0,
                Command::Message(_) => 1,
                _ => 2,
            };
            for operand in command.operands() {
                let (length, has_values) = match operand {
                    Operand::Text(text) | Operand::Name(text) => (text.len(), false),
                    Operand::Template(text) => {
                        (text.parts().map(|it| it.0.len() + DIGITS).sum(), text.plain().is_none())
                    }
                    _ => continue,
                };
                let length = length.next_multiple_of(8) as u64;
                // A text takes up to three times its length while it is put together.
                self.moving = self.moving.max(3 * length);
                (count, self.bytes) = (count + 1, self.bytes + length);
                longest[sort] = longest[sort].max(if has_values { length } else { 0 });
            }
        }
        for (longest, shown) in longest.into_iter().zip([sprites, self.messages(), 1]).filter(|&(it, _)| it > 0) {
            (count, self.bytes) = (count + 2 * shown, self.bytes + 2 * shown * longest);
        }
        [STRING, INDEX, 1].into_iter().for_each(|size| self.list(count, size));
        self.table(2 * count, INDEX);
    }

    /// Counts the remembered levels, and the lists that it takes to leave one.
    fn rooms(&mut self, sprites: u64) {
        if self.game.levels.iter().any(|level| level.remember) {
            self.bytes += u64::from(self.limits.remembered);
            [INDEX, 2 * INDEX].into_iter().for_each(|size| self.list(sprites, size));
        }
    }

    /// A playthrough keeps a snapshot for a checkpoint, and takes the next, which needs as much again for a moment,
    /// before it drops that.
    fn checkpoints(&mut self, sprites: u64) {
        if self.game.uses(Effect::Saves) {
            let tokens = u64::from(self.limits.tokens).min(self.game.tokens.len() as u64 * (sprites + 1));
            let sprites = sprites * (SAVED + self.game.fields.len() as u64 * FIELD);
            let rooms = if self.game.levels.iter().any(|level| level.remember) { self.limits.remembered } else { 0 };
            let tiles = self.largest(|level| 2 * level.tiles().len());
            self.bytes += 3 * (tiles + sprites + tokens * TOKEN + SMALL_LISTS / 3) + 2 * u64::from(rooms);
        }
    }

    fn tokens(&mut self, sprites: u64) {
        let (names, waiting) = (self.game.tokens.len() as u64, u64::from(self.limits.waiting));
        self.list(names, 24 + 4 * TOKEN);
        if !self.game.uses(Effect::Throws) {
            return;
        }
        let tokens = u64::from(self.limits.tokens).min(names * (sprites + 1));
        // Each name has a list of its tokens and their holes, which fills at least half of its memory.
        self.bytes += 2 * (tokens + waiting) * TOKEN;
        self.moving = self.moving.max((tokens + waiting) * TOKEN);
        // A table from which much is removed may be only half as full as another.
        self.table(2 * tokens, 4 * INDEX);
        self.table(tokens, 3 * INDEX);
        self.list(tokens * Limits::JOINS as u64, INDEX);

        let rolls =
            |guard: &Expr| guard.any(&mut |part| matches!(part, Expr::Call(Function::Random, _) | Expr::Apply(..)));
        let remembers = |handler: &crate::Handler| {
            handler.joins.iter().all(|join| join.keep) || handler.guard.as_ref().is_some_and(rolls)
        };
        if self.game.handlers.iter().any(remembers) {
            self.table(waiting, 4 * Limits::JOINS as u64);
        }
    }
}
