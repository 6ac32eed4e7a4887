//! The flat host, and the parts of a playthrough as plain fields.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::{borrow::Borrow, ops::DerefMut};

use tilecode_core::{
    Buttons, Flat, Game, Notice, Position, Setup, Snapshot, SoundId, SpriteKindId, StartError,
    engine::{Probe, ReadSprites},
};

use crate::{
    ButtonQueue, Clock, History, Phase,
    playthrough::{Host, News, Parts, Session},
    scene::Scene,
};

/// The most sounds that start in one frame.
const MOST_SOUNDS: usize = 4;

/// The most calls that are passed on in one frame.
const MOST_CALLS: usize = 1_024;

/// What an `Emit` tells a page.
pub struct Call {
    /// The name that the rule gave.
    pub name: String,
    /// The kind of the row's sprite.
    pub kind: Option<SpriteKindId>,
    /// The row's tile.
    pub position: Option<Position>,
}

pub(super) struct FlatHost<G> {
    pub game: G,
    /// It is dropped before the next is made, since a handheld's heap has room for only one.
    pub flat: Option<Flat<G>>,
    pub scene: Scene,
    pub sounds: Vec<SoundId>,
    /// The calls of the frame, if the player passes them on.
    pub calls: Option<Vec<Call>>,
    pub phase: Phase,
    pub clock: Clock,
    pub queue: ButtonQueue,
    pub session: Session,
    history: History,
    entropy: u64,
}

impl<G: Borrow<Game> + Clone> FlatHost<G> {
    pub fn new(game: G, session: Session, entropy: u64) -> Self {
        let (scene, sounds, phase, clock, queue, history) = Default::default();
        Self { game, flat: None, scene, sounds, calls: None, phase, clock, queue, session, history, entropy }
    }

    /// Forgets the sounds and the calls.
    pub fn hush(&mut self) {
        self.sounds.clear();
        self.calls.iter_mut().for_each(Vec::clear);
    }

    fn replace_level(&mut self, make: impl FnOnce(G) -> Result<Flat<G>, StartError>) -> Option<()> {
        self.flat = None;
        self.flat = make(self.game.clone())
            .map(Flat::with_trails)
            .map_err(|error| self.phase = Phase::Failed(error.to_string()))
            .ok();
        self.flat.is_some().then_some(())
    }
}

impl<G: Borrow<Game> + Clone> Host for FlatHost<G> {
    fn start(&mut self, setup: &Setup) -> Option<()> {
        // The moment at which a player starts a level is as good as chance.
        self.entropy = self.entropy.wrapping_add(self.scene.clock().into());
        self.replace_level(|game| Flat::new(game, setup))?;
        self.scene = Scene::of(self.flat.as_ref()?);
        Some(())
    }

    fn step(&mut self, buttons: Buttons) -> News {
        let Some(flat) = &mut self.flat else { return News::default() };
        flat.step(buttons);
        self.scene.note_round(flat);
        for notice in flat.notices() {
            match (*notice, &mut self.calls) {
                (Notice::Sound(sound), _) if self.sounds.len() < MOST_SOUNDS && !self.sounds.contains(&sound) => {
                    self.sounds.push(sound);
                }
                (Notice::Emitted(call), Some(calls)) if calls.len() < MOST_CALLS => {
                    let (name, kind) = (flat.text(call.name()).into(), call.sprite().map(|(_, kind)| kind));
                    calls.push(Call { name, kind, position: call.position() });
                }
                _ => {}
            }
        }
        News::of(flat.engine())
    }

    fn restore(&mut self, snapshot: &Snapshot) -> Option<()> {
        self.replace_level(|game| Flat::restore(game, snapshot))?;
        self.scene.note_leap(self.flat.as_ref()?);
        Some(())
    }

    fn level(&self) -> Option<Probe<'_, impl ReadSprites>> {
        self.flat.as_ref().map(Flat::probe)
    }

    fn fresh_seed(&mut self) -> u64 {
        self.entropy = self.entropy.wrapping_add(1);
        self.entropy
    }

    fn parts(&self) -> Option<Parts<'_>> {
        let Self { phase, clock, queue, history, session, .. } = self;
        Some(Parts { phase, clock, queue, history, session })
    }

    fn set_phase(&mut self, phase: Phase) -> Option<()> {
        self.phase = phase;
        Some(())
    }

    fn clock_mut(&mut self) -> Option<impl DerefMut<Target = Clock>> {
        Some(&mut self.clock)
    }

    fn queue_mut(&mut self) -> Option<&mut ButtonQueue> {
        Some(&mut self.queue)
    }

    fn history_mut(&mut self) -> Option<&mut History> {
        Some(&mut self.history)
    }

    fn session_mut(&mut self) -> Option<&mut Session> {
        Some(&mut self.session)
    }
}
