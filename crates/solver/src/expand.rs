//! Playing one round from each of some states, once for every input. This is the part of a search that runs on all
//! threads.

use std::{ops::Range, time::Instant};

use tilecode_core::{Outcome, engine::key::Keyed};

use crate::{
    Limit, Progress,
    inputs::{InputCode, Inputs},
    store::{Address, KeyHash, StateStore, StoredState, same_key},
};

/// Why a search ends before it has run out of states.
#[derive(Clone, Copy)]
pub enum Stop {
    /// This input wins in that state.
    Won(Address, InputCode),
    /// A round picked an option by the count of rounds, in a way that the keys do not tell apart. The search must start
    /// again, with keys that hold the count of rounds modulo this number.
    Cycle(u64),
    Limit(Limit),
}

/// What can stop a search from outside.
#[derive(Clone, Copy)]
pub struct Interrupts<'a> {
    pub progress: &'a Progress,
    pub deadline: Option<Instant>,
}

impl Interrupts<'_> {
    fn check(self) -> Result<(), Stop> {
        if self.progress.is_cancelled() {
            Err(Stop::Limit(Limit::Cancelled))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Limit(Limit::Time))
        } else {
            Ok(())
        }
    }
}

/// A state that one input leads to. Its key is this range of the list of keys.
struct Successor {
    hash: KeyHash,
    parent: Address,
    input: InputCode,
    key: Range<usize>,
}

/// The states that a block of parents leads to, in the order in which they were found.
///
/// Those that the store already had are left out. One that two parents lead to is here twice.
#[derive(Default)]
pub struct Successors {
    states: Vec<Successor>,
    keys: Vec<u32>,
    /// The inputs for the parent that is being expanded.
    heard: Vec<InputCode>,
    /// Set if the work on the block ended early, after the states that are listed.
    pub stop: Option<Stop>,
}

impl Successors {
    /// Tries each input in each of the `parents`, in no more than `room` bytes.
    pub fn of(
        parents: &[Address],
        (keyed, inputs): (&mut Keyed<'_>, &Inputs),
        store: &StateStore,
        interrupts: Interrupts<'_>,
        room: usize,
    ) -> Self {
        let mut successors = Self::default();
        successors.stop = parents
            .iter()
            .try_for_each(|&parent| successors.add(parent, (keyed, inputs), store, interrupts, room))
            .err();
        // Each lookup is likely to miss the cache. In one tight loop the processor waits for several at once.
        successors.states.retain(|state| !store.contains(state.hash, &successors.keys[state.key.clone()]));
        successors
    }

    pub fn bytes(&self) -> usize {
        self.states.capacity() * size_of::<Successor>() + self.keys.capacity() * size_of::<u32>()
    }

    pub fn records(&self) -> impl Iterator<Item = (KeyHash, StoredState<'_>)> {
        let record =
            |it: &Successor| StoredState { parent: it.parent, input: it.input, key: &self.keys[it.key.clone()] };
        self.states.iter().map(move |state| (state.hash, record(state)))
    }

    fn add(
        &mut self,
        parent: Address,
        (keyed, inputs): (&mut Keyed<'_>, &Inputs),
        store: &StateStore,
        interrupts: Interrupts<'_>,
        room: usize,
    ) -> Result<(), Stop> {
        let here = store.get(parent);
        let before = store.get(here.parent).key;
        keyed.load(here.key);
        inputs.list_heard(keyed, &mut self.heard);
        let mut is_loaded = true;
        for nth in 0..self.heard.len() {
            let input = self.heard[nth];
            interrupts.check()?;
            if !std::mem::take(&mut is_loaded) {
                keyed.load(here.key);
            }
            let outcome = keyed.step(inputs.buttons(input));
            match (keyed.longer_cycle(), outcome) {
                (Some(cycle), _) => return Err(Stop::Cycle(cycle)),
                (_, Outcome::Won) => return Err(Stop::Won(parent, input)),
                (_, Outcome::Playing) => {}
                _ => continue,
            }
            let start = self.keys.len();
            keyed.write(&mut self.keys);
            let key = &self.keys[start..];
            is_loaded = same_key(key, here.key);
            // Most inputs change nothing, or undo the last move. Those two states need no lookup.
            if is_loaded || same_key(key, before) {
                self.keys.truncate(start);
                continue;
            }
            self.states.push(Successor { hash: KeyHash::of(key), parent, input, key: start..self.keys.len() });
            if self.bytes() > room {
                return Err(Stop::Limit(Limit::Memory));
            }
        }
        Ok(())
    }
}
