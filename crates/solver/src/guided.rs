//! The order in which a search for any win takes its states.

use std::collections::{BTreeMap, HashSet, VecDeque};

use tilecode_core::engine::key::Guess;

use crate::store::Address;

/// States by the work and the walk of their guesses, and then oldest first.
type Queue = BTreeMap<(u16, u16), VecDeque<Address>>;

/// Three ways of picking take turns, so that a wrong guess cannot hold the search in a dead end.
#[derive(Clone, Copy)]
enum Pick {
    /// The best of the states that were the first of their situation. Where monsters or timers make endless states of
    /// each situation, these lead on to the next.
    Novel,
    /// The best of the others.
    Best,
    /// The best with the next amount of work, going round all the amounts.
    Spread,
}

const TURNS: [Pick; 4] = [Pick::Novel, Pick::Best, Pick::Novel, Pick::Spread];

#[derive(Default)]
pub struct Guided {
    novel: Queue,
    others: Queue,
    situations: HashSet<u32>,
    pub waiting: usize,
    turn: usize,
    next_work: u16,
}

impl Guided {
    /// About the memory that it takes. A list may have twice the room that it uses.
    pub fn bytes(&self) -> usize {
        self.waiting * 2 * size_of::<Address>()
            + (self.novel.len() + self.others.len()) * 64
            + self.situations.capacity() * 6
    }

    pub fn add(&mut self, state: Address, guess: Guess) {
        let queue = if self.situations.insert(guess.situation) { &mut self.novel } else { &mut self.others };
        queue.entry((guess.work, guess.walk)).or_default().push_back(state);
        self.waiting += 1;
    }

    pub fn take(&mut self) -> Option<Address> {
        let state = (0..TURNS.len()).find_map(|_| {
            self.turn = (self.turn + 1) % TURNS.len();
            self.pick(TURNS[self.turn])
        })?;
        self.waiting -= 1;
        Some(state)
    }

    fn pick(&mut self, pick: Pick) -> Option<Address> {
        let (queue, from) = match pick {
            Pick::Novel => (&mut self.novel, 0),
            Pick::Best => (&mut self.others, 0),
            Pick::Spread => (&mut self.others, self.next_work),
        };
        let rank = *queue.range((from, 0)..).next().or(queue.first_key_value())?.0;
        if let Pick::Spread = pick {
            self.next_work = rank.0.wrapping_add(1);
        }
        let states = queue.get_mut(&rank)?;
        let state = states.pop_front();
        if states.is_empty() {
            queue.remove(&rank);
        }
        state
    }
}
