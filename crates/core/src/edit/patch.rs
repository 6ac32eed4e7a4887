//! The smallest changes to a game. Applying one gives the one that takes it back.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{mem, ops::Range};

use super::{Entry, Item, List, references};
use crate::{Art, BackgroundId, Edge, Game, Kind, Level, LevelId, Position, SpriteKindId, Symbol};

/// A sprite on a map.
pub(super) type Placed = (Position, SpriteKindId);

/// Whether a level is remembered, and where its win leads.
pub(super) type Links = (bool, Option<LevelId>);

/// A change that fits the game for which it was made.
#[derive(Clone, Debug)]
pub(super) enum Patch {
    /// This does not renumber references, so a list that is referred to may only grow at its end.
    Insert(usize, Box<Entry>),
    /// This does not renumber references either, so such a list may only lose its last entry.
    Remove(Item),
    Replace(usize, Box<Entry>),
    /// Rotates a part of a list to the left, and renumbers the references to it.
    Rotate(List, Range<usize>, usize),
    Name(Item, String),
    GameSetting(GameSetting),
    Legend(Vec<Symbol>),
    Art(Kind, usize, Box<Art>),
    Edge(LevelId, Edge),
    Links(LevelId, Links),
    Tiles(LevelId, Vec<TileRun>),
    /// Both lists are in board order.
    Sprites {
        level: LevelId,
        removed: Vec<Placed>,
        added: Vec<Placed>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum GameSetting {
    Title(String),
    About(String),
    RoundMs(u16),
    SpeechRounds(u16),
    Follow(Option<SpriteKindId>),
    TileSize(u8),
    Palette(Vec<[u8; 3]>),
}

/// Tiles that follow one another in [`Level::tiles`] and have one background.
#[derive(Clone, Copy, Debug)]
pub(super) struct TileRun {
    start: u32,
    length: u16,
    background: BackgroundId,
}

impl TileRun {
    /// Packs tiles, given by their offsets in rising order.
    pub(super) fn pack(tiles: impl Iterator<Item = (usize, BackgroundId)>) -> Vec<Self> {
        let mut runs = Vec::<Self>::new();
        for (offset, background) in tiles {
            match runs.last_mut() {
                Some(run) if run.offsets().end == offset && run.background == background && run.length < u16::MAX => {
                    run.length += 1;
                }
                _ => runs.push(Self { start: offset as u32, length: 1, background }),
            }
        }
        runs.shrink_to_fit();
        runs
    }

    fn offsets(&self) -> Range<usize> {
        self.start as usize..self.start as usize + usize::from(self.length)
    }
}

impl Patch {
    /// Changes the game, and gives the patch that changes it back.
    pub(super) fn apply(mut self, game: &mut Game) -> Self {
        match self {
            Self::Insert(index, entry) => {
                let item = Item::new(entry.list(), index);
                entry.insert(index, game);
                return Self::Remove(item);
            }
            Self::Remove(item) => return Self::Insert(item.index, Box::new(item.remove(game))),
            Self::Replace(index, ref mut entry) => entry.swap(index, game),
            Self::Rotate(list, ref range, ref mut left) => {
                list.rotate(game, range.clone(), *left);
                let right = range.len() - *left;
                let follow = |index| range.start + (index - range.start + right) % range.len();
                references::renumber(game, list, |index| if range.contains(&index) { follow(index) } else { index });
                *left = right;
            }
            Self::Name(item, ref mut name) => mem::swap(name, item.name_mut(game)),
            Self::GameSetting(ref mut setting) => setting.swap(game),
            Self::Legend(ref mut legend) => mem::swap(legend, &mut game.legend),
            Self::Art(kind, frame, ref mut art) => {
                game.pictures_mut(kind).nth(frame).into_iter().for_each(|old| mem::swap(&mut **art, old));
            }
            Self::Edge(level, ref mut edge) => mem::swap(edge, &mut game.levels[level.index()].edge),
            Self::Links(level, (ref mut remember, ref mut next)) => {
                let level = &mut game.levels[level.index()];
                mem::swap(remember, &mut level.remember);
                mem::swap(next, &mut level.next);
            }
            Self::Tiles(level, ref mut runs) => {
                let tiles = game.levels[level.index()].tiles_mut();
                let before =
                    TileRun::pack(runs.iter().flat_map(TileRun::offsets).map(|offset| (offset, tiles[offset])));
                runs.iter().for_each(|run| tiles[run.offsets()].fill(run.background));
                *runs = before;
            }
            Self::Sprites { level, ref mut removed, ref mut added } => {
                exchange_sprites(&mut game.levels[level.index()], removed, added);
                mem::swap(removed, added);
            }
        }
        self
    }

    /// Whether both patches replace the same thing entirely, so that only the one applied last matters.
    pub(super) fn overwrites(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Replace(a, first), Self::Replace(b, second)) => a == b && first.list() == second.list(),
            (Self::Name(a, _), Self::Name(b, _)) => a == b,
            (Self::GameSetting(a), Self::GameSetting(b)) => mem::discriminant(a) == mem::discriminant(b),
            (Self::Art(a, first, _), Self::Art(b, second, _)) => (a, first) == (b, second),
            _ => false,
        }
    }
}

impl GameSetting {
    pub(super) fn swap(&mut self, game: &mut Game) {
        match self {
            Self::Title(title) => mem::swap(title, &mut game.title),
            Self::About(about) => mem::swap(about, &mut game.about),
            Self::RoundMs(ms) => mem::swap(ms, &mut game.round_ms),
            Self::SpeechRounds(rounds) => mem::swap(rounds, &mut game.speech_rounds),
            Self::Follow(kind) => mem::swap(kind, &mut game.follow),
            Self::TileSize(side) => mem::swap(side, &mut game.tile_size),
            Self::Palette(colors) => mem::swap(colors, &mut game.palette),
        }
    }
}

fn exchange_sprites(level: &mut Level, removed: &[Placed], added: &[Placed]) {
    let exchanged = |present: &mut dyn Iterator<Item = Placed>, removed: &[Placed], added: &[Placed]| -> Vec<Placed> {
        let mut removed = removed.iter().peekable();
        present.filter(|sprite| removed.next_if_eq(&sprite).is_none()).chain(added.iter().copied()).collect()
    };
    // A touch of the brush should not sort all the sprites of a large map again.
    if removed.len() + added.len() > 32 {
        return level.set_sprites(exchanged(&mut level.sprites().iter().copied(), removed, added));
    }
    let removals = removed.iter().map(|sprite| (sprite.0, core::slice::from_ref(sprite), &[][..]));
    let additions = added.iter().map(|sprite| (sprite.0, &[][..], core::slice::from_ref(sprite)));
    for (at, removed, added) in removals.chain(additions) {
        let sprites = exchanged(&mut level.sprites_at(at).map(|kind| (at, kind)), removed, added);
        level.set_sprites_at(at, sprites.into_iter().map(|sprite| sprite.1));
    }
}
