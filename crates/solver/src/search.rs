//! Breadth-first search, a batch of states at a time.
//!
//! The threads share out the blocks of a batch and only read the store. What they find is then added in the order in
//! which one thread would have found it, so nothing depends on how many there are.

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
    expand::{Brood, INPUTS, Stop, Watch},
    store::{Address, Full, Hash, Record, Store},
};

/// The most states of a batch, and the most blocks.
const BATCH: usize = 1 << 13;
const BLOCKS: usize = 256;
/// Fewer words of keys than this are not worth starting a thread for.
const WORDS_FOR_A_THREAD: usize = 256;

pub fn run(start: &Flat<&Game>, options: &Options, watch: Watch<'_>) -> Answer {
    let threads = match options.threads {
        0 => thread::available_parallelism().map_or(1, NonZero::get),
        threads => threads.min(BLOCKS),
    };
    let mut cycle = 1;
    loop {
        let (start, workers) = (Keyed::new(start.clone(), cycle), vec![None; threads]);
        let mut search = Search { start, workers, store: Store::new(), memory: options.memory, peak: 0, watch };
        match search.exhaust() {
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
    /// A board for each thread. The thread makes it, so that no two boards lie in one line of the cache.
    workers: Vec<Option<Box<Keyed<'a>>>>,
    store: Store,
    memory: usize,
    peak: usize,
    watch: Watch<'a>,
}

impl<'a> Search<'a> {
    /// Tries every input in every state, unless something stops it.
    fn exhaust(&mut self) -> Result<(), Stop> {
        self.watch.progress.report(0, 0, 0);
        let mut key = Vec::new();
        self.start.write(&mut key);
        self.store.add(Hash::of(&key), Record { parent: Address::FIRST, input: 0, key: &key }, self.memory)?;
        let (mut next, mut batch) = (Some(Address::FIRST), Vec::new());
        let (mut depth, mut done, mut depth_ends) = (0, 0, 1);
        while let Some(first) = next {
            let words = self.fill(&mut batch, first, depth_ends - done);
            let broods = self.expand(&batch, words);
            let outcome = self.merge(&broods);
            done += batch.len() as u64;
            if done == depth_ends && outcome.is_ok() {
                (depth, depth_ends) = (depth + 1, self.store.states());
            }
            self.watch.progress.report(self.store.states(), depth, self.peak);
            outcome?;
            next = batch.last().and_then(|&last| self.store.after(last));
        }
        Ok(())
    }

    /// Takes up to `most` states, few enough for their children to fit in a small part of the memory. Gives their words.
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

    /// The broods of a batch's blocks, in order, up to the first that stops the search.
    fn expand(&mut self, batch: &[Address], words: usize) -> Vec<Brood> {
        let blocks: Vec<_> = batch.chunks(batch.len().div_ceil(BLOCKS)).map(|block| (block, OnceLock::new())).collect();
        let threads = self.workers.len().min(words / WORDS_FOR_A_THREAD).clamp(1, blocks.len());
        let room = (self.memory - self.store.bytes()) / blocks.len();
        let (start, store, watch, next) = (&self.start, &self.store, self.watch, AtomicUsize::new(0));
        let work = |board: &mut Option<Box<Keyed<'a>>>| {
            let keyed = board.get_or_insert_with(|| Box::new(start.clone()));
            while let Some((parents, brood)) = blocks.get(next.fetch_add(1, Relaxed)) {
                if brood.get_or_init(|| Brood::of(parents, keyed, store, watch, room)).stop.is_some() {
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
        let mut broods: Vec<_> = blocks.into_iter().map_while(|(_, brood)| brood.into_inner()).collect();
        broods.truncate(broods.iter().take_while(|brood| brood.stop.is_none()).count() + 1);
        broods
    }

    fn merge(&mut self, broods: &[Brood]) -> Result<(), Stop> {
        let waiting: usize = broods.iter().map(Brood::bytes).sum();
        let outcome = broods.iter().try_for_each(|brood| {
            let most = self.memory.saturating_sub(waiting);
            let added = brood.records().try_for_each(|(hash, record)| self.store.add(hash, record, most));
            brood.stop.map_or(added.map_err(Stop::from), Err)
        });
        self.peak = self.peak.max(self.store.bytes() + waiting);
        outcome
    }

    /// The inputs that lead to a state, and one more.
    fn inputs_to(&self, mut at: Address, last: u8) -> Vec<Buttons> {
        let mut inputs = vec![last];
        while at != Address::FIRST {
            let record = self.store.get(at);
            inputs.push(record.input);
            at = record.parent;
        }
        inputs.into_iter().rev().map(|input| INPUTS[usize::from(input)]).collect()
    }
}
