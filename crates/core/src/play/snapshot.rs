//! The whole state of a game between rounds.

use alloc::{string::String, vec::Vec};
use core::hash::Hasher;

use crate::{
    BackgroundId, Chance, Direction, Extra, KindSet, Limits, Mind, Position, SpriteId, SpriteKindId, SpriteView,
    Status, TextId, Token, Value, sorting::Sort,
};

/// What one round leaves for the next, apart from the board and the status.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RoundMemory {
    pub seed: u64,
    pub chance: Chance,
    pub limits: Limits,
    pub rounds_that_drew: u64,
    pub blocked: KindSet,
    pub buttons_down: u8,
    /// The level has had a round.
    pub started: bool,
    /// The rounds done when the level started, in a game with timers for tiles or for itself.
    pub entered: u32,
    /// The spent `once` rules among those with no sprite.
    pub spent: u64,
    pub score_changed: bool,
    pub counters_changed: Vec<bool>,
    /// The hidden rounds since the last round that counted, and the work of them all.
    pub hidden_rounds: u32,
    pub work: u64,
}

/// A sprite in a snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SavedSprite {
    pub id: SpriteId,
    pub kind: SpriteKindId,
    pub position: Position,
    pub direction: Direction,
    pub mind: Mind,
    /// A tile near it changed in the last round.
    pub awake: bool,
    /// It was destroyed in the last round, and its destroyed rules are yet to be tried.
    pub dying: bool,
}

/// The [life](crate::engine::ReadSprites::life) of each sprite, if the host has those. They are no part of the state.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Lives(pub Extra<Vec<u64>>);

impl PartialEq for Lives {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The whole state of a game between rounds. Any host can go on from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    pub(crate) status: Status,
    pub(crate) memory: RoundMemory,
    pub(crate) width: u16,
    pub(crate) height: u16,
    /// In board order.
    pub(crate) tiles: Vec<BackgroundId>,
    /// For each tile, whether nothing near it changed. It is empty unless a rule for tiles waits for changes.
    pub(crate) resting: Vec<bool>,
    /// Oldest first.
    pub(crate) sprites: Vec<SavedSprite>,
    /// The fields of each sprite in turn.
    pub(crate) fields: Vec<i32>,
    /// By name, then oldest first.
    pub(crate) tokens: Vec<Token>,
    pub(crate) texts: Vec<String>,
    pub(crate) lives: Lives,
}

impl Snapshot {
    /// The score, outcome and counters.
    pub fn status(&self) -> &Status {
        &self.status
    }

    /// The words of a banner or a bubble.
    pub fn text(&self, text: TextId) -> &str {
        self.texts.get(text.0 as usize).map_or("", String::as_str)
    }

    /// The sprites, in board order.
    pub fn sprites(&self) -> impl Iterator<Item = SpriteView> {
        let view = |it: &SavedSprite| SpriteView::new(it.id, it.kind, it.position, it.direction, &it.mind);
        self.board_order().into_iter().map(move |index| view(&self.sprites[index]))
    }

    /// The life of each sprite, if its host gave them any.
    #[doc(hidden)]
    pub fn lives(&self) -> Option<impl Iterator<Item = (SpriteId, u64)>> {
        Some(self.sprites.iter().map(|sprite| sprite.id).zip(self.lives.0.get()?.iter().copied()))
    }

    /// Makes every tile count as changed, so that all change rules are tried in the next round.
    pub fn wake_all(&mut self) {
        self.resting.clear();
        self.sprites.iter_mut().for_each(|sprite| sprite.awake = !sprite.dying);
    }

    /// A hash of the status, tiles, sprites and tokens. It is the same on every machine and in every release.
    pub fn hash(&self) -> u64 {
        let mut hash = Fnv::default();
        let Status { level, rounds, score, outcome, counters, .. } = &self.status;
        hash.add([level.0.into(), *rounds as i32, *score, *outcome as i32, self.width.into(), self.height.into()]);
        hash.add(counters.iter().copied());
        hash.add(self.tiles.iter().map(|tile| tile.0.into()));
        let order = self.board_order();
        let place_of = self.places(&order);
        let place = |sprite: Option<SpriteId>| sprite.and_then(&place_of).map_or(-1, |place| place as i32);
        for &index in &order {
            let SavedSprite { position, kind, direction, mind, .. } = self.sprites[index];
            hash.add([position.x.into(), position.y.into(), kind.0.into(), direction as i32, mind.page.0.into()]);
            hash.add([mind.look.color, mind.look.glow].map(|color| color.map_or(-1, |color| color.index().into())));
            hash.add([place(mind.holds()), mind.speech_left.into()]);
            hash.add(self.fields_of(index).iter().copied());
        }
        for token in &self.tokens {
            hash.add([token.name.0.into(), place(token.owner)]);
            for &argument in token.arguments() {
                hash.add([i32::from(argument == Value::Nothing), argument.number(), place(argument.sprite())]);
            }
        }
        hash.0
    }

    /// The indices of the living sprites, in board order.
    pub(crate) fn board_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.sprites.len()).filter(|&index| !self.sprites[index].dying).collect();
        order.put_in_order_of(|&index| {
            let sprite = &self.sprites[index];
            (sprite.position, sprite.kind, sprite.direction, index)
        });
        order
    }

    /// Finds a sprite's place in `order`. Ids depend on history, so hashes and traces use places.
    pub(crate) fn places(&self, order: &[usize]) -> impl Fn(SpriteId) -> Option<usize> + use<> {
        let mut places: Vec<_> = order.iter().zip(0..).map(|(&index, place)| (self.sprites[index].id, place)).collect();
        places.put_in_order();
        move |id| places.binary_search_by_key(&id, |&(id, _)| id).ok().map(|found| places[found].1)
    }

    pub(crate) fn fields_of(&self, index: usize) -> &[i32] {
        let count = self.fields.len() / self.sprites.len();
        &self.fields[index * count..][..count]
    }
}

/// The hash FNV-1a.
pub(crate) struct Fnv(u64);

impl Default for Fnv {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Fnv {
    /// Adds little-endian bytes, so that every machine gets the same.
    fn add(&mut self, numbers: impl IntoIterator<Item = i32>) {
        numbers.into_iter().for_each(|number| self.write(&number.to_le_bytes()));
    }
}

impl Hasher for Fnv {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
