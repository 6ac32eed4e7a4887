//! One search, a batch of states at a time.
//!
//! A *batch* is the next states of the frontier, and is cut into *blocks*. The threads take blocks in turn and only read
//! the store. What they find is then added in the order in which one thread would have found it, so the answer does not
//! depend on how many there are.

use std::{
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use tilecode_core::{Buttons, Outcome, engine::key::Keyed};

use crate::{
    Limit,
    expand::{Interrupts, Plan, Stop, Successors},
    frontier::Frontier,
    inputs::{InputCode, Inputs},
    store::{Address, Full, KeyHash, StateStore, StoredState},
    trial::{Stage, Trial},
};

/// The most states in a batch, and in one of a search that tries every way of chance.
const BATCH: usize = 1 << 13;
const FORKED_BATCH: usize = 1 << 9;
/// The most blocks that a batch is cut into.
const BLOCKS: usize = 256;
/// Each block allocates its own lists, so it gets at least about this many words of keys.
const WORDS_IN_A_BLOCK: usize = 64;
/// A batch gets one thread for this many words of keys, since starting a thread for less would cost more than it saves.
const WORDS_FOR_A_THREAD: usize = 256;
/// A guided search that has not won in so many states stops for a [`Trial`].
const STATES_BEFORE_TRIAL: u64 = 5_000;
/// The states of a trial that are tried at a time.
const TRIAL_BATCH: usize = 1 << 10;
/// The rounds for which a hopeless level is left alone, to see whether it has any chance in it.
const IDLE_ROUNDS: usize = 64;

impl From<Full> for Stop {
    fn from(_: Full) -> Self {
        Self::Limit(Limit::Memory)
    }
}

pub struct Search<'a> {
    start: Keyed<'a>,
    plan: Plan,
    /// A board for each thread. Each thread allocates its own, so that no two boards share a cache line and slow each
    /// other down.
    workers: Vec<Option<Box<Keyed<'a>>>>,
    store: StateStore,
    frontier: Frontier,
    /// Whether a trial is still to be made, and the one that is under way.
    wants_trial: bool,
    trial: Option<Box<Trial<'a>>>,
    /// The most memory that it has taken, and the rounds that it has played.
    pub peak: usize,
    pub rounds: u64,
    /// Whether any of those drew from the seed.
    pub has_drawn: bool,
    /// The first inputs that halted the game.
    pub halt: Option<Vec<Buttons>>,
}

impl<'a> Search<'a> {
    /// A search for the shortest win or, if it `is_guided`, for any. One that `forks` lets chance go every way.
    pub fn new(start: Keyed<'a>, threads: usize, is_guided: bool, forks: bool) -> Self {
        let (frontier, workers) = (Frontier::new(is_guided), vec![None; threads.min(BLOCKS)]);
        let plan = Plan { inputs: Inputs::of(&start), guesses: frontier.is_guided(), forks };
        let start = if forks { start.with_any_luck() } else { start };
        let start = if is_guided { start.with_guesses() } else { start };
        let (store, wants_trial) = (StateStore::new(), is_guided && !forks);
        let (trial, peak, rounds, has_drawn, halt) = Default::default();
        Self { start, plan, workers, store, frontier, wants_trial, trial, peak, rounds, has_drawn, halt }
    }

    pub fn states(&self) -> u64 {
        self.store.states()
    }

    pub fn depth(&self) -> u32 {
        self.frontier.depth()
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.frontier.bytes()
    }

    /// Tries every input in the next states, within so much memory, unless something stops the search.
    pub fn advance(&mut self, memory: usize, interrupts: Interrupts<'_>) -> Result<(), Stop> {
        if self.store.states() == 0 {
            let mut key = Vec::new();
            self.start.write(&mut key);
            let first = StoredState { parent: Address::FIRST, input: InputCode::default(), key: &key };
            self.store.add(KeyHash::of(&key), first, memory)?;
            self.frontier.add(Address::FIRST, Default::default());
            self.peak = self.peak.max(self.store.bytes());
            return self.rule_out(interrupts);
        }
        interrupts.check()?;
        if self.states() >= STATES_BEFORE_TRIAL && std::mem::take(&mut self.wants_trial) && !self.has_drawn {
            self.trial = Trial::new(&self.start, memory.saturating_sub(self.bytes())).map(Box::new);
        }
        if self.trial.is_some() {
            return self.advance_trial(memory.saturating_sub(self.bytes()), interrupts);
        }
        let (batch, words) = self.take_batch(memory);
        if batch.is_empty() {
            return Err(Stop::Exhausted);
        }
        let found = self.expand(&batch, words, memory.saturating_sub(self.bytes()), interrupts);
        self.merge(&found, memory)
    }

    /// Ends the search if the rules alone show that nothing wins. That holds with any luck, which is worth saying only
    /// of a level that draws.
    fn rule_out(&mut self, interrupts: Interrupts<'_>) -> Result<(), Stop> {
        if !self.start.is_hopeless() {
            return Ok(());
        }
        let (mut idle, draws) = (self.start.clone(), self.start.draws());
        for _ in (0..IDLE_ROUNDS).take_while(|_| !self.plan.forks && interrupts.check().is_ok()) {
            if idle.step(Buttons::NONE) != Outcome::Playing || idle.draws() != draws {
                break;
            }
        }
        self.has_drawn = idle.draws() != draws;
        Err(Stop::Exhausted)
    }

    /// Goes on with the trial. Once that has taught better guesses, the search starts again with those.
    fn advance_trial(&mut self, memory: usize, interrupts: Interrupts<'_>) -> Result<(), Stop> {
        for _ in 0..TRIAL_BATCH {
            interrupts.check()?;
            let Some(trial) = &mut self.trial else { break };
            match trial.advance(&self.plan.inputs, memory) {
                Stage::GoesOn => continue,
                Stage::Complete if self.start.learn(&trial.lessons) => {
                    (self.store, self.frontier) = (StateStore::new(), Frontier::new(true));
                    self.workers.fill(None);
                }
                Stage::Complete | Stage::GivenUp => {}
            }
            self.trial = None;
        }
        Ok(())
    }

    /// The next states, and how many words their keys have. They are few enough for their successors to fit in a small
    /// part of the memory.
    fn take_batch(&mut self, memory: usize) -> (Vec<Address>, usize) {
        let most = self.frontier.next_batch(&self.store).min(if self.plan.forks { FORKED_BATCH } else { BATCH });
        let (mut batch, mut words) = (Vec::with_capacity(most), 0);
        while batch.len() < most
            && words <= (memory / 4096).min(BATCH * 8)
            && let Some(at) = self.frontier.take(&self.store)
        {
            batch.push(at);
            words += self.store.get(at).key.len() + 1;
        }
        (batch, words)
    }

    /// The successors of each block of a batch, in order, up to and with the first block that stops the search.
    fn expand(&mut self, batch: &[Address], words: usize, room: usize, interrupts: Interrupts<'_>) -> Vec<Successors> {
        let blocks: Vec<_> = batch
            .chunks(batch.len().div_ceil((words / WORDS_IN_A_BLOCK).clamp(1, BLOCKS)))
            .map(|block| (block, OnceLock::new()))
            .collect();
        let threads = self.workers.len().min(words / WORDS_FOR_A_THREAD).clamp(1, blocks.len());
        let room = room / blocks.len();
        let (start, store, next) = (&self.start, &self.store, AtomicUsize::new(0));
        let work = |board: &mut Option<Box<Keyed<'a>>>| {
            let keyed = board.get_or_insert_with(|| Box::new(start.clone()));
            while let Some((parents, successors)) = blocks.get(next.fetch_add(1, Relaxed)) {
                if successors
                    .get_or_init(|| Successors::of(parents, (keyed, &self.plan), store, interrupts, room))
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
    fn merge(&mut self, found: &[Successors], memory: usize) -> Result<(), Stop> {
        let waiting: usize = found.iter().map(Successors::bytes).sum();
        let outcome = found.iter().try_for_each(|successors| {
            (self.rounds, self.has_drawn) = (self.rounds + successors.rounds, self.has_drawn | successors.has_drawn);
            self.halt = self.halt.take().or_else(|| successors.halt.map(|(at, input)| self.inputs_to(at, input)));
            let added = successors.records().try_for_each(|(hash, record, guess)| {
                let new = self.store.add(hash, record, memory.saturating_sub(waiting + self.frontier.bytes()))?;
                new.into_iter().for_each(|state| self.frontier.add(state, guess));
                Ok::<_, Full>(())
            });
            successors.stop.map_or(added.map_err(Stop::from), Err)
        });
        self.peak = self.peak.max(self.bytes() + waiting);
        outcome
    }

    /// The inputs that lead to a state, and one more.
    pub fn inputs_to(&self, mut at: Address, last: InputCode) -> Vec<Buttons> {
        let mut inputs = vec![last];
        while at != Address::FIRST {
            let record = self.store.get(at);
            inputs.push(record.input);
            at = record.parent;
        }
        inputs.into_iter().rev().map(|input| self.plan.inputs.buttons(input)).collect()
    }
}
