//! Trying every input in some states. This is the part of a search that runs on all threads.

use std::{ops::Range, time::Instant};

use tilecode_core::{
    Button::{A, Down, Left, Right, Up},
    Buttons, Outcome,
    engine::key::Keyed,
};

use crate::{
    Limit, Progress,
    store::{Address, Hash, Record, Store, same},
};

/// Every input of a round, in the order in which they are tried. Of equally short answers, the first in this order wins.
pub const INPUTS: [Buttons; 11] = [
    Buttons::NONE,
    Buttons::press(Left),
    Buttons::press(Up),
    Buttons::press(Right),
    Buttons::press(Down),
    Buttons::press(A),
    Buttons::hold(Left),
    Buttons::hold(Up),
    Buttons::hold(Right),
    Buttons::hold(Down),
    Buttons::hold(A),
];

/// Why a search ends before it has run out of states.
#[derive(Clone, Copy)]
pub enum Stop {
    /// This input wins in that state.
    Won(Address, u8),
    /// It must start again, with keys that hold the rounds modulo this number.
    Cycle(u64),
    Limit(Limit),
}

/// What can stop a search from outside.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub progress: &'a Progress,
    pub deadline: Option<Instant>,
}

impl Watch<'_> {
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

struct Child {
    hash: Hash,
    parent: Address,
    input: u8,
    key: Range<usize>,
}

/// The states that some others lead to and that the store did not have, in order. Some may be there twice.
#[derive(Default)]
pub struct Brood {
    children: Vec<Child>,
    keys: Vec<u32>,
    /// What came after the last of them, if not the end.
    pub stop: Option<Stop>,
}

impl Brood {
    /// Tries each input in each of the `parents`, in no more than `room` bytes.
    pub fn of(parents: &[Address], keyed: &mut Keyed<'_>, store: &Store, watch: Watch<'_>, room: usize) -> Self {
        let mut brood = Self::default();
        brood.stop = parents.iter().try_for_each(|&parent| brood.add(parent, keyed, store, watch, room)).err();
        // Looked up together, their waits for memory overlap.
        brood.children.retain(|child| !store.contains(child.hash, &brood.keys[child.key.clone()]));
        brood
    }

    pub fn bytes(&self) -> usize {
        self.children.capacity() * size_of::<Child>() + self.keys.capacity() * size_of::<u32>()
    }

    pub fn records(&self) -> impl Iterator<Item = (Hash, Record<'_>)> {
        let record = |it: &Child| Record { parent: it.parent, input: it.input, key: &self.keys[it.key.clone()] };
        self.children.iter().map(move |child| (child.hash, record(child)))
    }

    fn add(
        &mut self,
        parent: Address,
        keyed: &mut Keyed<'_>,
        store: &Store,
        watch: Watch<'_>,
        room: usize,
    ) -> Result<(), Stop> {
        let here = store.get(parent);
        let before = store.get(here.parent).key;
        keyed.load(here.key);
        let tried = INPUTS.map(|buttons| buttons == Buttons::NONE || keyed.hears(buttons));
        let mut is_loaded = true;
        for input in (0..INPUTS.len() as u8).filter(|&input| tried[usize::from(input)]) {
            watch.check()?;
            if !std::mem::take(&mut is_loaded) {
                keyed.load(here.key);
            }
            let outcome = keyed.step(INPUTS[usize::from(input)]);
            match (keyed.longer_cycle(), outcome) {
                (Some(cycle), _) => return Err(Stop::Cycle(cycle)),
                (_, Outcome::Won) => return Err(Stop::Won(parent, input)),
                (_, Outcome::Playing) => {}
                _ => continue,
            }
            let start = self.keys.len();
            keyed.write(&mut self.keys);
            let key = &self.keys[start..];
            is_loaded = same(key, here.key);
            if is_loaded || same(key, before) {
                self.keys.truncate(start);
                continue;
            }
            self.children.push(Child { hash: Hash::of(key), parent, input, key: start..self.keys.len() });
            if self.bytes() > room {
                return Err(Stop::Limit(Limit::Memory));
            }
        }
        Ok(())
    }
}
