//! The states that a search has reached and not yet tried, and the order in which it takes them.

use std::collections::{BTreeMap, VecDeque};

use tilecode_core::engine::key::Guess;

use crate::store::{Address, StateStore};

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
    /// Every other state is the oldest of those that seem nearest to a win. The rest come from each amount of work in
    /// turn, so that a wrong guess cannot hold the search in a dead end.
    Guided { by_guess: BTreeMap<Guess, VecDeque<Address>>, waiting: usize, next_work: u16, takes_best: bool },
}

impl Frontier {
    pub fn new(is_guided: bool) -> Self {
        match is_guided {
            true => Self::Guided { by_guess: BTreeMap::new(), waiting: 0, next_work: 0, takes_best: false },
            false => Self::Shortest { last: None, taken: 0, depth: 0, depth_ends: 1 },
        }
    }

    pub fn is_guided(&self) -> bool {
        matches!(self, Self::Guided { .. })
    }

    /// The number of rounds in which the level is known not to be won.
    pub fn depth(&self) -> u32 {
        if let Self::Shortest { depth, .. } = self { *depth } else { 0 }
    }

    /// About the memory that it takes. A list may have twice the room that it uses.
    pub fn bytes(&self) -> usize {
        if let Self::Guided { by_guess, waiting, .. } = self {
            waiting * 2 * size_of::<Address>() + by_guess.len() * 64
        } else {
            0
        }
    }

    pub fn add(&mut self, state: Address, guess: Guess) {
        if let Self::Guided { by_guess, waiting, .. } = self {
            by_guess.entry(guess).or_default().push_back(state);
            *waiting += 1;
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
            Self::Guided { waiting, .. } => (store.states() as usize / 256).clamp(1, 1 << 10).min(*waiting),
        }
    }

    pub fn take(&mut self, store: &StateStore) -> Option<Address> {
        match self {
            Self::Shortest { last, taken, .. } => {
                (*last, *taken) = (last.map_or(Some(Address::FIRST), |last| store.after(last)), *taken + 1);
                *last
            }
            Self::Guided { by_guess, waiting, next_work, takes_best } => {
                *takes_best ^= true;
                let from = Guess { work: if *takes_best { 0 } else { *next_work }, walk: 0 };
                let guess = *by_guess.range(from..).next().or(by_guess.first_key_value())?.0;
                if !*takes_best {
                    *next_work = guess.work.wrapping_add(1);
                }
                let states = by_guess.get_mut(&guess)?;
                let state = states.pop_front();
                if states.is_empty() {
                    by_guess.remove(&guess);
                }
                *waiting -= 1;
                state
            }
        }
    }
}
