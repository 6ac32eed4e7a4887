//! The working memory of senses, handlers, pushes and smashes.
//!
//! None of it means anything after its round. It is kept in the state so that a round need not allocate.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Reverse;

use hashbrown::HashSet;

use super::cells::CellSet;
use crate::{Limits, SpriteId, Token, index::Index};

/// For a few senses that filter by color or speech, the cells of the sprites that pass in this round.
///
/// Without them, each sprite that looks for a rare color would have to test every other sprite.
#[derive(Clone, Default)]
pub(crate) struct SenseCache {
    /// The index of the rule, how many cells pass, and which.
    pub entries: Vec<(u16, u32, CellSet)>,
    pub used: usize,
}

impl SenseCache {
    pub const MOST: usize = 8;
    /// With fewer sprites than this, filling an entry costs more than it saves.
    pub const WORTH: u32 = 64;

    #[inline]
    pub fn clear(&mut self) {
        self.used = 0;
    }
}

#[derive(Clone, Default)]
pub(crate) struct JoinState {
    /// Search the whole pool for each join, as Mogemoge does.
    pub linear: bool,
    /// The tokens of the combination being tried, and their places in the pool.
    pub joined: Vec<Token>,
    pub places: [Index; Limits::JOINS],
    /// The lengths of the lists when the sweep began: younger tokens wait for the next.
    pub ends: [usize; Limits::JOINS],
    /// A stack of the places that lookups found.
    pub found: Vec<Index>,
    /// The combinations that have been tried and may still be in the pool, each as the serials of its tokens.
    pub spent: HashSet<[u32; Limits::JOINS]>,
    /// How much of `off_board` is sorted.
    pub sorted: usize,
    pub firings: u32,
}

impl JoinState {
    #[inline]
    pub fn clear(&mut self) {
        (self.firings, self.sorted) = (0, 0);
    }
}

#[derive(Clone, Default)]
pub(crate) struct PushQueue {
    /// Whether the step is running, so that a move is given at once.
    pub is_running: bool,
    /// The actors that have gained a move and are yet to push in turn, each after its key in board order.
    pub gained: BinaryHeap<Reverse<(u64, Index)>>,
}

/// When a mover is looked at: in which pass, and its key in board order.
pub(crate) type LookTime = (u32, u64);

#[derive(Clone, Default)]
pub(crate) struct SmashQueue {
    /// The look being taken, if the step is running.
    pub now: Option<LookTime>,
    /// The movers to look at again, since a sprite ahead of them was stopped: when, the mover, and that sprite.
    pub queue: BinaryHeap<Reverse<(LookTime, Index, SpriteId)>>,
    /// The sprites that a mover runs into, in board order.
    pub others: Vec<SpriteId>,
    /// How much of `off_board` was made before the push or the smash step, and is sorted.
    pub early: usize,
}
