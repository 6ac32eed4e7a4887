//! The time between rounds.

use core::time::Duration;

use tilecode_core::Game;
#[cfg(feature = "bevy")]
use tilecode_core::bevy::*;

/// The length of a round at the game's own pace.
pub fn round_length(game: &Game) -> Duration {
    Duration::from_millis(game.round_ms.max(1).into())
}

/// Pauses, steps and speeds up a board.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "bevy", derive(Component, Reflect), reflect(Component, Debug, no_auto_register))]
pub struct Clock {
    paused: bool,
    /// The pause was asked for by a key or a `Control`.
    by_player: bool,
    speed: f32,
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    steps: u32,
    /// The game's time that no round has used yet.
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    unspent: Duration,
    /// The app's time since the last round, which goes on in a pause.
    since_round: Duration,
}

impl Default for Clock {
    fn default() -> Self {
        let (unspent, since_round) = Default::default();
        Self { paused: false, by_player: false, speed: 1.0, steps: 0, unspent, since_round }
    }
}

impl Clock {
    /// The greatest speed.
    pub const FASTEST: f32 = 1_000.0;

    /// A clock that stands still.
    pub fn paused() -> Self {
        Self { paused: true, ..Self::default() }
    }

    /// Plays no more rounds until [`resume`](Self::resume). In Bevy, no key ends this pause, and no card is shown.
    pub fn pause(&mut self) {
        (self.paused, self.by_player) = (true, false);
    }

    pub(super) fn pause_for_player(&mut self) {
        (self.paused, self.by_player) = (true, true);
    }

    /// Whether it is in a pause that the player did not ask for.
    #[doc(hidden)]
    pub fn is_paused_by_app(&self) -> bool {
        self.paused && !self.by_player
    }

    /// Goes on after a pause.
    pub fn resume(&mut self) {
        self.paused = false;
    }

    /// Whether it stands still.
    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Plays one round in the next frame, also in a pause.
    pub fn step(&mut self) {
        self.steps = self.steps.saturating_add(1);
    }

    /// How fast it runs: 1 is the game's own pace.
    pub fn speed(&self) -> f32 {
        // An inspector can write any number into the field.
        if self.speed.is_nan() { 1.0 } else { self.speed.clamp(0.0, Self::FASTEST) }
    }

    /// Sets how fast it runs, from 0 to [`FASTEST`](Self::FASTEST).
    pub fn set_speed(&mut self, speed: f32) {
        self.speed = speed;
    }

    /// Lets the app's time pass, which it also does in a pause.
    #[doc(hidden)]
    pub fn age(&mut self, time: Duration) {
        self.since_round = self.since_round.saturating_add(time);
    }

    /// The app's time since the last round.
    #[doc(hidden)]
    pub fn since_round(&self) -> Duration {
        self.since_round
    }

    /// The game's time since its last round, given how much of the app's time the clock has not been given yet.
    #[doc(hidden)]
    pub fn past_round(&self, overstep: Duration) -> Duration {
        if self.paused { Duration::ZERO } else { self.unspent + overstep.mul_f64(self.speed().into()) }
    }

    pub(super) fn is_running(&self) -> bool {
        !self.paused && self.speed() > 0.0
    }

    pub(super) fn has_steps(&self) -> bool {
        self.steps > 0
    }

    pub(super) fn take_steps(&mut self) -> u32 {
        core::mem::take(&mut self.steps)
    }

    pub(super) fn earn(&mut self, time: Duration) {
        self.unspent += time.mul_f64(self.speed().into());
    }

    /// Takes the time of a round, if there is that much.
    pub(super) fn spend(&mut self, round: Duration) -> Option<()> {
        self.unspent = self.unspent.checked_sub(round)?;
        Some(())
    }

    /// Gives up the time of all the rounds that are due, but for one.
    pub(super) fn drop_backlog(&mut self, round: Duration) {
        self.unspent = self.unspent.min(round);
    }

    /// Gives the next round its whole time.
    pub(super) fn rewind(&mut self) {
        self.unspent = Duration::ZERO;
    }

    pub(super) fn note_round(&mut self) {
        self.since_round = Duration::ZERO;
    }
}
