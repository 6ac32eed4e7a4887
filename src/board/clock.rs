//! Plays rounds at the game's pace.

use std::time::Duration;

use bevy::{platform::time::Instant, prelude::*, time::TimeUpdateStrategy};
use tilecode_core::Buttons;

use super::{Boards, ButtonQueue, History, Phase, each_board, history};
use crate::{BoardState, BoardWorld};

/// How long the rounds of one frame may take before the rest are put off. A game that is too heavy for its pace
/// then runs slowly, and the window still answers.
const FRAME_BUDGET: Duration = Duration::from_millis(100);

/// Pauses, steps and speeds up a board.
#[derive(Component, Clone, Debug)]
pub struct Clock {
    paused: bool,
    speed: f32,
    steps: u32,
    /// The game's time that no round has used yet.
    unspent: Duration,
    /// The app's time since the last round, which goes on in a pause.
    since_round: Duration,
}

impl Default for Clock {
    fn default() -> Self {
        Self { paused: false, speed: 1.0, steps: 0, unspent: Duration::ZERO, since_round: Duration::ZERO }
    }
}

impl Clock {
    /// The greatest speed.
    pub const FASTEST: f32 = 1_000.0;

    /// A clock that stands still.
    pub fn paused() -> Self {
        Self { paused: true, ..default() }
    }

    /// Plays no more rounds until [`resume`](Self::resume).
    pub fn pause(&mut self) {
        self.paused = true;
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
        self.speed
    }

    /// Sets how fast it runs, from 0 to [`FASTEST`](Self::FASTEST).
    pub fn set_speed(&mut self, speed: f32) {
        self.speed = if speed.is_nan() { 1.0 } else { speed.clamp(0.0, Self::FASTEST) };
    }

    pub(super) fn has_steps(&self) -> bool {
        self.steps > 0
    }

    pub(crate) fn since_round(&self) -> Duration {
        self.since_round
    }

    /// The game's time since its last round, given how far the app is past its last fixed step.
    #[cfg(feature = "render")]
    pub(crate) fn past_round(&self, overstep: Duration) -> Duration {
        if self.paused { Duration::ZERO } else { self.unspent + overstep.mul_f64(self.speed.into()) }
    }

    /// Gives the next round its whole time.
    pub(super) fn rewind(&mut self) {
        self.unspent = Duration::ZERO;
    }
}

/// The clock played a round, and its hidden rounds.
///
/// It is sent as a message and triggered on the board. An observer runs before the next round, even in a frame that
/// has several, so it may take a snapshot or pause.
#[derive(Message, EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RoundPlayed {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The round's buttons.
    pub buttons: Buttons,
}

/// The time that this frame's rounds have taken.
#[derive(Resource, Default)]
pub(super) struct FrameWork(Duration);

pub(super) fn begin_frame(time: Res<Time<Virtual>>, mut work: ResMut<FrameWork>, mut clocks: Query<&mut Clock>) {
    work.0 = Duration::ZERO;
    for mut clock in &mut clocks {
        clock.bypass_change_detection().since_round += time.delta();
    }
}

pub(super) fn play_steps(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| {
        if *world.get::<Phase>(board)? == Phase::Loading {
            return None;
        }
        let steps = std::mem::take(&mut world.get_mut::<Clock>(board)?.bypass_change_detection().steps);
        for _ in 0..steps {
            world.get_mut::<Clock>(board)?.rewind();
            play_round(world, board)?;
        }
        Some(())
    });
}

pub(super) fn play_due_rounds(world: &mut World, boards: &mut Boards) {
    let tick = world.resource::<Time<Fixed>>().delta();
    // Where the app sets the time by hand, as a test does, the machine's speed must not matter.
    let is_live = matches!(world.get_resource(), Some(TimeUpdateStrategy::Automatic));
    each_board(world, boards, |world, board| {
        let paused = world.get::<Clock>(board)?.paused;
        world.get_mut::<ButtonQueue>(board)?.bypass_change_detection().note_pause(paused);
        if paused || *world.get::<Phase>(board)? != Phase::Playing {
            return None;
        }
        let mut clock = world.get_mut::<Clock>(board)?;
        let clock = clock.bypass_change_detection();
        clock.unspent += tick.mul_f64(clock.speed.into());

        for played in 0.. {
            let round = round_length(world.get::<BoardState>(board)?);
            let is_late = is_live && world.resource::<FrameWork>().0 > FRAME_BUDGET;
            let mut clock = world.get_mut::<Clock>(board)?;
            // Each board gets its first round of a frame, so that a heavy one starves no other.
            if clock.paused || is_late && (played > 0 || clock.since_round.is_zero()) {
                clock.unspent = clock.unspent.min(round);
                break;
            }
            clock.unspent = clock.unspent.checked_sub(round)?;
            let began = Instant::now();
            play_round(world, board)?;
            world.resource_mut::<FrameWork>().0 += began.elapsed();
        }
        Some(())
    });
}

/// The length of a round at the game's own pace.
pub(crate) fn round_length(state: &BoardState) -> Duration {
    Duration::from_millis(state.game().round_ms.max(1).into())
}

/// Gives nothing if the board is not playing.
fn play_round(world: &mut World, board: Entity) -> Option<()> {
    let state = world.get::<BoardState>(board)?;
    if *world.get::<Phase>(board)? != Phase::Playing || Phase::of(state) != Phase::Playing {
        return None;
    }
    let round = round_length(state);
    let buttons = world.get_mut::<ButtonQueue>(board)?.take(round);
    history::before_round(world, board, buttons);
    world.step_board(board, buttons);

    let mut entity = world.get_entity_mut(board).ok()?;
    let (state, mut phase, mut history, mut clock) =
        entity.get_components_mut::<(&BoardState, &mut Phase, &mut History, &mut Clock)>().ok()?;
    history.after_round(buttons, state);
    phase.set_if_neq(Phase::of(state));
    clock.since_round = Duration::ZERO;

    let played = RoundPlayed { board, buttons };
    world.write_message(played);
    world.trigger(played);
    world.flush();
    Some(())
}
