//! The states that a search has reached and not yet tried, and the order in which it takes them.

use tilecode_core::engine::key::Guess;

use crate::{
    guided::Guided,
    store::{Address, StateStore},
};

pub enum Frontier {
    /// Breadth-first. The store keeps states in the order in which they were reached, so it is also the queue.
    Shortest {
        /// The state that was taken last, and how many have been.
        last: Option<Address>,
        taken: u64,
        /// How many rounds lead to the states that are being taken, and how many states there are up to theirs.
        depth: u32,
        depth_ends: u64,
    },
    Guided(Guided),
}

impl Frontier {
    pub fn new(is_guided: bool) -> Self {
        match is_guided {
            true => Self::Guided(Guided::default()),
            false => Self::Shortest { last: None, taken: 0, depth: 0, depth_ends: 1 },
        }
    }

    pub fn is_guided(&self) -> bool {
        matches!(self, Self::Guided(_))
    }

    /// The number of rounds in which the level is known not to be won.
    pub fn depth(&self) -> u32 {
        if let Self::Shortest { depth, .. } = self { *depth } else { 0 }
    }

    pub fn bytes(&self) -> usize {
        if let Self::Guided(guided) = self { guided.bytes() } else { 0 }
    }

    pub fn add(&mut self, state: Address, guess: Guess) {
        if let Self::Guided(guided) = self {
            guided.add(state, guess);
        }
    }

    /// How many states may be tried together, once all that were taken have been.
    pub fn next_batch(&mut self, store: &StateStore) -> usize {
        match self {
            Self::Shortest { taken, depth, depth_ends, .. } => {
                if taken == depth_ends {
                    (*depth, *depth_ends) = (*depth + 1, store.states());
                }
                (*depth_ends - *taken) as usize
            }
            // A large batch suits the threads, but follows a good guess more slowly.
            Self::Guided(guided) => (store.states() as usize / 256).clamp(1, 1 << 10).min(guided.waiting),
        }
    }

    pub fn take(&mut self, store: &StateStore) -> Option<Address> {
        match self {
            Self::Shortest { last, taken, .. } => {
                (*last, *taken) = (last.map_or(Some(Address::FIRST), |last| store.after(last)), *taken + 1);
                *last
            }
            Self::Guided(guided) => guided.take(),
        }
    }
}
