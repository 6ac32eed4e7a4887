//! Playing a level in every way with only one of its loose sprites, so that a search can guess how far each has to go.

use tilecode_core::engine::key::{Keyed, Lessons};

use crate::{
    inputs::{InputCode, Inputs},
    store::{Address, KeyHash, StateStore, StoredState},
};

/// A trial with more states is given up.
const MOST_STATES: u64 = 300_000;

pub struct Trial<'a> {
    board: Keyed<'a>,
    store: StateStore,
    /// The state that was tried last. The store is also the queue.
    last: Option<Address>,
    pub lessons: Lessons,
}

/// How far a trial has come.
pub enum Stage {
    GoesOn,
    Complete,
    GivenUp,
}

impl<'a> Trial<'a> {
    /// None if the level has nothing to try, or there is too little memory.
    pub fn new(start: &Keyed<'a>, memory: usize) -> Option<Self> {
        let mut trial =
            Self { board: start.clone(), store: StateStore::new(), last: None, lessons: Lessons::default() };
        start.trial_starts().iter().try_for_each(|key| trial.add(key, memory))?;
        (trial.store.states() > 0).then_some(trial)
    }

    /// Tries every input in the next state.
    pub fn advance(&mut self, inputs: &Inputs, memory: usize) -> Stage {
        let Some(at) = self.last.map_or(Some(Address::FIRST), |last| self.store.after(last)) else {
            return Stage::Complete;
        };
        let (mut heard, mut key) = (Vec::new(), Vec::new());
        self.last = Some(at);
        self.board.load(self.store.get(at).key);
        inputs.list_heard(&self.board, &mut heard);
        for input in heard {
            self.board.load(self.store.get(at).key);
            let draws = self.board.draws();
            if self.board.step_in_trial(inputs.buttons(input), &mut self.lessons) {
                key.clear();
                self.board.write(&mut key);
                // Each draw makes a new state, so the trial would never end.
                if self.board.draws() != draws || self.add(&key, memory).is_none() {
                    return Stage::GivenUp;
                }
            }
        }
        Stage::GoesOn
    }

    fn add(&mut self, key: &[u32], memory: usize) -> Option<()> {
        let state = StoredState { parent: Address::FIRST, input: InputCode::default(), key };
        self.store.add(KeyHash::of(key), state, memory).ok()?;
        (self.store.states() <= MOST_STATES).then_some(())
    }
}
