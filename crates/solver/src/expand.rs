//! Playing one round from each of some states, once for every input. This is the part of a search that runs on all
//! threads.

use std::ops::Range;

use tilecode_core::{
    Outcome,
    engine::key::{Fork, Guess, Keyed},
};
use web_time::Instant;

use crate::{
    Limit, Progress,
    inputs::{InputCode, Inputs},
    store::{Address, KeyHash, StateStore, StoredState, same_key},
};

/// The most ways in which chance is tried for one input.
const MOST_FORKS: usize = 256;

/// Why a search ends.
#[derive(Clone, Copy)]
pub enum Stop {
    /// It has run out of states.
    Exhausted,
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
    pub fn check(self) -> Result<(), Stop> {
        if self.progress.is_cancelled() {
            Err(Stop::Limit(Limit::Cancelled))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Limit(Limit::Time))
        } else {
            Ok(())
        }
    }
}

/// What is tried in each state.
pub struct Plan {
    pub inputs: Inputs,
    /// Whether each new state gets a guess.
    pub guesses: bool,
    /// Whether chance goes every way.
    pub forks: bool,
}

/// A state that one input leads to. Its key is this range of the list of keys.
struct Successor {
    hash: KeyHash,
    parent: Address,
    input: InputCode,
    key: Range<usize>,
    guess: Guess,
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
    /// The ways of chance that are still to be tried for an input.
    forks: Vec<Fork>,
    /// How many rounds were played, and whether any drew from the seed.
    pub rounds: u64,
    pub has_drawn: bool,
    /// The first input that halted the game, and the state in which it did.
    pub halt: Option<(Address, InputCode)>,
    /// Set if the work on the block ended early, after the states that are listed.
    pub stop: Option<Stop>,
}

impl Successors {
    /// Tries each input in each of the `parents`, in no more than `room` bytes.
    pub fn of(
        parents: &[Address],
        (keyed, plan): (&mut Keyed<'_>, &Plan),
        store: &StateStore,
        interrupts: Interrupts<'_>,
        room: usize,
    ) -> Self {
        let mut successors = Self::default();
        successors.stop =
            parents.iter().try_for_each(|&parent| successors.add(parent, (keyed, plan), store, interrupts, room)).err();
        // Each lookup is likely to miss the cache. In one tight loop the processor waits for several at once.
        successors.states.retain(|state| !store.contains(state.hash, &successors.keys[state.key.clone()]));
        for state in successors.states.iter_mut().filter(|_| plan.guesses) {
            keyed.load(&successors.keys[state.key.clone()]);
            state.guess = keyed.guess();
        }
        successors
    }

    pub fn bytes(&self) -> usize {
        self.states.capacity() * size_of::<Successor>() + self.keys.capacity() * size_of::<u32>()
    }

    pub fn records(&self) -> impl Iterator<Item = (KeyHash, StoredState<'_>, Guess)> {
        let record =
            |it: &Successor| StoredState { parent: it.parent, input: it.input, key: &self.keys[it.key.clone()] };
        self.states.iter().map(move |state| (state.hash, record(state), state.guess))
    }

    fn add(
        &mut self,
        parent: Address,
        (keyed, plan): (&mut Keyed<'_>, &Plan),
        store: &StateStore,
        interrupts: Interrupts<'_>,
        room: usize,
    ) -> Result<(), Stop> {
        let here = store.get(parent);
        let before = store.get(here.parent).key;
        keyed.load(here.key);
        plan.inputs.list_heard(keyed, &mut self.heard);
        let (mut is_loaded, draws) = (true, keyed.draws());
        for nth in 0..self.heard.len() {
            let (input, mut fork, mut forked) = (self.heard[nth], Some(Fork::ROOT), 0);
            while let Some(way) = fork.take().or_else(|| self.forks.pop()) {
                // To read the time costs a good part of a small round.
                if self.rounds.is_multiple_of(8) {
                    interrupts.check()?;
                }
                self.rounds += 1;
                if !std::mem::take(&mut is_loaded) {
                    keyed.load(here.key);
                }
                let buttons = plan.inputs.buttons(input);
                let outcome = if plan.forks {
                    let (outcome, way) = keyed.step_forked(buttons, way);
                    let branches = way.branches().filter(|branches| forked + branches.len() <= MOST_FORKS);
                    let branches = branches.ok_or(Stop::Limit(Limit::Chance))?;
                    if branches.len() > 0 {
                        forked += branches.len();
                        self.forks.extend(branches);
                        continue;
                    }
                    outcome
                } else {
                    keyed.step(buttons)
                };
                self.has_drawn |= keyed.draws() != draws;
                match (keyed.longer_cycle(), outcome) {
                    (Some(cycle), _) => return Err(Stop::Cycle(cycle)),
                    (_, Outcome::Won) => return Err(Stop::Won(parent, input)),
                    (_, Outcome::Playing) if !keyed.is_doomed() => {}
                    (_, Outcome::Halted) => {
                        self.halt.get_or_insert((parent, input));
                        continue;
                    }
                    _ => continue,
                }
                is_loaded = self.note(keyed, parent, input, [here.key, before]);
                if self.bytes() > room {
                    return Err(Stop::Limit(Limit::Memory));
                }
            }
        }
        Ok(())
    }

    /// Lists the state that an input has led to, and tells whether that is the parent's own.
    fn note(&mut self, keyed: &mut Keyed<'_>, parent: Address, input: InputCode, [here, before]: [&[u32]; 2]) -> bool {
        let start = self.keys.len();
        keyed.write(&mut self.keys);
        let key = &self.keys[start..];
        let is_here = same_key(key, here);
        // Most inputs change nothing, or undo the last move. Those two states need no lookup.
        if is_here || same_key(key, before) {
            self.keys.truncate(start);
        } else {
            let (hash, key) = (KeyHash::of(key), start..self.keys.len());
            self.states.push(Successor { hash, parent, input, key, guess: Guess::default() });
        }
        is_here
    }
}
