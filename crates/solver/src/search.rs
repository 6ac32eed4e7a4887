//! Breadth-first search, a batch of states at a time.
//!
//! The store keeps states in the order in which they were reached, so it is also the queue. A *batch* is the next
//! stretch of it, all at one depth, and is cut into *blocks*. The threads take blocks in turn and only read the store.
//! What they find is then added in the order in which one thread would have found it, so the answer does not depend on
//! how many there are.

use std::{
    iter,
    num::NonZero,
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use tilecode_core::{Buttons, Flat, Game, engine::key::Keyed};

use crate::{
    Answer, Limit, Options,
    expand::{Interrupts, Stop, Successors},
    inputs::{InputCode, Inputs},
    store::{Address, Full, KeyHash, StateStore, StoredState},
};

/// The most states in a batch.
const BATCH: usize = 1 << 13;
/// The most blocks that a batch is cut into.
const BLOCKS: usize = 256;
/// A batch gets one thread for this many words of keys, since starting a thread for less would cost more than it saves.
const WORDS_FOR_A_THREAD: usize = 256;

pub fn run(start: &Flat<&Game>, options: &Options, interrupts: Interrupts<'_>) -> Answer {
    let threads = match options.threads {
        0 => thread::available_parallelism().map_or(1, NonZero::get),
        threads => threads.min(BLOCKS),
    };
    let mut cycle = 1;
    loop {
        let (start, workers) = (Keyed::new(start.clone(), cycle), vec![None; threads]);
        let mut search = Search {
            inputs: Inputs::of(&start),
            start,
            workers,
            store: StateStore::new(),
            memory: options.memory,
            peak: 0,
            interrupts,
        };
        match search.visit_all() {
            Ok(()) => return Answer::Unwinnable,
            Err(Stop::Won(at, input)) => return Answer::Wins(search.inputs_to(at, input)),
            Err(Stop::Limit(limit)) => return Answer::GaveUp(limit),
            Err(Stop::Cycle(longer)) => cycle = longer,
        }
    }
}

impl From<Full> for Stop {
    fn from(_: Full) -> Self {
        Self::Limit(Limit::Memory)
    }
}

struct Search<'a> {
    start: Keyed<'a>,
    inputs: Inputs,
    /// A board for each thread. Each thread allocates its own, so that no two boards share a cache line and slow each
    /// other down.
    workers: Vec<Option<Box<Keyed<'a>>>>,
    store: StateStore,
    memory: usize,
    peak: usize,
    interrupts: Interrupts<'a>,
}

impl<'a> Search<'a> {
    /// Tries every input in every state, unless something stops it.
    fn visit_all(&mut self) -> Result<(), Stop> {
        self.interrupts.progress.report(0, 0, 0);
        let mut key = Vec::new();
        self.start.write(&mut key);
        self.store.add(
            KeyHash::of(&key),
            StoredState { parent: Address::FIRST, input: InputCode::default(), key: &key },
            self.memory,
        )?;
        let (mut next, mut batch) = (Some(Address::FIRST), Vec::new());
        let (mut depth, mut done, mut depth_ends) = (0, 0, 1);
        while let Some(first) = next {
            let words = self.fill(&mut batch, first, depth_ends - done);
            let found = self.expand(&batch, words);
            let outcome = self.merge(&found);
            done += batch.len() as u64;
            if done == depth_ends && outcome.is_ok() {
                (depth, depth_ends) = (depth + 1, self.store.states());
            }
            self.interrupts.progress.report(self.store.states(), depth, self.peak);
            outcome?;
            next = batch.last().and_then(|&last| self.store.after(last));
        }
        Ok(())
    }

    /// Fills `batch` with up to `most` states from `first` on, and returns how many words their keys have.
    ///
    /// It stops early enough for their successors to fit in a small part of the memory.
    fn fill(&self, batch: &mut Vec<Address>, first: Address, most: u64) -> usize {
        batch.clear();
        let mut words = 0;
        for at in iter::successors(Some(first), |&at| self.store.after(at)).take(most.min(BATCH as u64) as usize) {
            batch.push(at);
            words += self.store.get(at).key.len() + 1;
            if words > (self.memory / 4096).min(BATCH * 8) {
                break;
            }
        }
        words
    }

    /// The successors of each block of a batch, in order, up to and with the first block that stops the search.
    fn expand(&mut self, batch: &[Address], words: usize) -> Vec<Successors> {
        let blocks: Vec<_> = batch.chunks(batch.len().div_ceil(BLOCKS)).map(|block| (block, OnceLock::new())).collect();
        let threads = self.workers.len().min(words / WORDS_FOR_A_THREAD).clamp(1, blocks.len());
        let room = (self.memory - self.store.bytes()) / blocks.len();
        let (start, store, interrupts, next) = (&self.start, &self.store, self.interrupts, AtomicUsize::new(0));
        let work = |board: &mut Option<Box<Keyed<'a>>>| {
            let keyed = board.get_or_insert_with(|| Box::new(start.clone()));
            while let Some((parents, successors)) = blocks.get(next.fetch_add(1, Relaxed)) {
                if successors
                    .get_or_init(|| Successors::of(parents, (keyed, &self.inputs), store, interrupts, room))
                    .stop
                    .is_some()
                {
                    next.store(blocks.len(), Relaxed);
                }
            }
        };
        let (own, others) = self.workers[..threads].split_at_mut(1);
        thread::scope(|scope| {
            for board in others {
                // If the system has no thread to give, the others do its share.
                _ = thread::Builder::new().name("solver".into()).spawn_scoped(scope, || work(board));
            }
            work(&mut own[0]);
        });
        let mut found: Vec<_> = blocks.into_iter().map_while(|(_, successors)| successors.into_inner()).collect();
        found.truncate(found.iter().take_while(|successors| successors.stop.is_none()).count() + 1);
        found
    }

    /// Adds what the threads found to the store. The memory that it still takes counts against the limit too.
    fn merge(&mut self, found: &[Successors]) -> Result<(), Stop> {
        let waiting: usize = found.iter().map(Successors::bytes).sum();
        let outcome = found.iter().try_for_each(|successors| {
            let most = self.memory.saturating_sub(waiting);
            let added = successors.records().try_for_each(|(hash, record)| self.store.add(hash, record, most));
            successors.stop.map_or(added.map_err(Stop::from), Err)
        });
        self.peak = self.peak.max(self.store.bytes() + waiting);
        outcome
    }

    /// The inputs that lead to a state, and one more.
    fn inputs_to(&self, mut at: Address, last: InputCode) -> Vec<Buttons> {
        let mut inputs = vec![last];
        while at != Address::FIRST {
            let record = self.store.get(at);
            inputs.push(record.input);
            at = record.parent;
        }
        inputs.into_iter().rev().map(|input| self.inputs.buttons(input)).collect()
    }
}
