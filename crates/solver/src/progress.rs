//! What other threads can see of a search.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, AtomicUsize, Ordering::Relaxed};

/// How far a search has come, and a way to stop it. It may serve several searches, one after another.
#[derive(Debug, Default)]
pub struct Progress {
    states: AtomicU64,
    depth: AtomicU32,
    bytes: AtomicUsize,
    cancelled: AtomicBool,
    watcher: Option<fn(&Progress)>,
}

impl Progress {
    /// One that calls `watcher` whenever the search has come further, for where no other thread can look at it.
    pub fn watched_by(watcher: fn(&Progress)) -> Self {
        Self { watcher: Some(watcher), ..Self::default() }
    }

    /// How many different states the search has reached.
    pub fn states(&self) -> u64 {
        self.states.load(Relaxed)
    }

    /// The number of rounds in which it knows that the level cannot be won.
    pub fn depth(&self) -> u32 {
        self.depth.load(Relaxed)
    }

    /// The most memory that its states have taken at one time.
    pub fn bytes(&self) -> usize {
        self.bytes.load(Relaxed)
    }

    /// Makes the search give up, and any later one that is given this `Progress`.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    pub(crate) fn count_variant(&self, moves: u32) {
        self.states.fetch_add(1, Relaxed);
        self.depth.fetch_max(moves, Relaxed);
        self.watcher.inspect(|watcher| watcher(self));
    }

    pub(crate) fn report(&self, states: u64, depth: u32, bytes: usize) {
        self.states.store(states, Relaxed);
        self.depth.store(depth, Relaxed);
        self.bytes.store(bytes, Relaxed);
        self.watcher.inspect(|watcher| watcher(self));
    }
}
