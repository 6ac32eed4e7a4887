//! What a playthrough needs of whatever runs the level.

use core::ops::DerefMut;

use tilecode_core::{
    Buttons, Setup, Snapshot,
    engine::{Probe, ReadSprites},
};

use super::{ButtonQueue, Clock, History, News, Phase, Session};

/// The state of a playthrough, for reading.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "each has the name of its type")]
pub struct Parts<'a> {
    pub phase: &'a Phase,
    pub clock: &'a Clock,
    pub queue: &'a ButtonQueue,
    pub history: &'a History,
    pub session: &'a Session,
}

/// Runs levels, and keeps the parts of a playthrough.
///
/// In Bevy an app may despawn a board at any time, even in a round. So a method gives `None` when the board is gone,
/// and the playthrough then stops what it was doing.
pub trait Host {
    /// Starts a level. If that fails, the host sets [`Phase::Failed`].
    fn start(&mut self, setup: &Setup) -> Option<()>;
    /// Plays a round and its hidden rounds.
    fn step(&mut self, buttons: Buttons) -> News;
    /// Goes on from a snapshot.
    fn restore(&mut self, snapshot: &Snapshot) -> Option<()>;
    /// The level in play, for snapshots and other questions.
    fn level(&self) -> Option<Probe<'_, impl ReadSprites>>;
    /// A seed that differs from try to try.
    fn fresh_seed(&mut self) -> u64;

    /// A number that changes each time that the level is started or restored, by the playthrough or by anyone else.
    fn generation(&self) -> Option<u32> {
        Some(0)
    }

    /// Whether a round runs more than the game's rules, so that the playthrough cannot foresee what it does.
    fn has_own_rules(&self) -> bool {
        false
    }

    /// Hears of each round once the parts are up to date.
    fn round_played(&mut self, _buttons: Buttons) {}

    /// All the parts.
    fn parts(&self) -> Option<Parts<'_>>;
    /// Changes the phase.
    fn set_phase(&mut self, phase: Phase) -> Option<()>;
    /// The clock.
    fn clock_mut(&mut self) -> Option<impl DerefMut<Target = Clock>>;
    /// The buttons that wait.
    fn queue_mut(&mut self) -> Option<&mut ButtonQueue>;
    /// The run so far.
    fn history_mut(&mut self) -> Option<&mut History>;
    /// The options, the progress and the menu.
    fn session_mut(&mut self) -> Option<&mut Session>;
}
