//! Gives each board's playthrough its time.

use std::time::Duration;

use bevy::{platform::time::Instant, prelude::*, time::TimeUpdateStrategy};
use tilecode_player::{ButtonQueue, Clock, playthrough::Host};

use super::{
    host::playthrough,
    settings::{Boards, each_board, visit_boards},
};
use crate::ecs::{announce_undone, busy, is_resuming};

/// How long the rounds of one frame may take before the rest are put off. A game that is too heavy for its pace
/// then runs slowly, and the window still answers.
const FRAME_BUDGET: Duration = Duration::from_millis(100);

/// The time that this frame's rounds have taken.
#[derive(Resource, Default)]
pub(super) struct FrameWork(Duration);

/// Whether the last fixed step ran `BoardSystems::Clock`, to which an app may have given a run condition. It is none
/// before the first.
#[derive(Resource, Default)]
pub(super) struct ClockRan(Option<bool>);

/// Tells whether the app holds all boards still, as it does for a menu.
#[derive(bevy::ecs::system::SystemParam)]
#[cfg(feature = "input")]
pub(crate) struct Hold<'w> {
    ran: Res<'w, ClockRan>,
    time: Res<'w, Time<Virtual>>,
}

#[cfg(feature = "input")]
impl Hold<'_> {
    pub fn is_on(&self) -> bool {
        self.ran.0 == Some(false) || self.time.is_paused()
    }
}

/// Runs before the frame's input, so that a button is never thought to be down for longer than it was.
pub(super) fn begin_frame(
    (time, real): (Res<Time<Virtual>>, Res<Time<Real>>),
    mut work: ResMut<FrameWork>,
    mut boards: Query<(&mut Clock, &mut ButtonQueue)>,
) {
    work.0 = Duration::ZERO;
    for (mut clock, mut queue) in &mut boards {
        clock.bypass_change_detection().age(time.delta());
        queue.bypass_change_detection().age(real.delta());
    }
}

pub(super) fn begin_fixed_step(mut ran: ResMut<ClockRan>) {
    ran.0 = Some(false);
}

pub(super) fn play_steps(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| playthrough(world, board).play_steps());
}

pub(super) fn resume_runs(world: &mut World, boards: &mut Boards) {
    visit_boards(world, boards, |world, board| {
        is_resuming(world, board).then_some(())?;
        while !is_late(world) && timed(world, |world| playthrough(world, board).resume_one_turn()).is_some() {}
        announce_undone(world, board)
    });
}

pub(super) fn play_due_rounds(world: &mut World, boards: &mut Boards) {
    world.resource_mut::<ClockRan>().0 = Some(true);
    let tick = world.resource::<Time<Fixed>>().delta();
    visit_boards(world, boards, |world, board| {
        playthrough(world, board).run_clock(tick)?;
        // Each board gets its first round of a frame, so that a heavy one starves no other.
        let mut has_played = playthrough(world, board).0.parts()?.clock.since_round().is_zero();
        while !(has_played && is_late(world)) {
            timed(world, |world| playthrough(world, board).play_due_round())?;
            has_played = true;
        }
        playthrough(world, board).drop_backlog()
    });
}

/// Runs in every frame, since a frame may have no fixed step.
pub(super) fn answer_taps(world: &mut World, boards: &mut Boards) {
    if world.resource::<ClockRan>().0 == Some(true) && !world.resource::<Time<Virtual>>().delta().is_zero() {
        each_board(world, boards, |world, board| playthrough(world, board).answer_tap());
    }
}

/// Where the app sets the time by hand, as a test does, the machine's speed must not matter.
fn is_late(world: &World) -> bool {
    matches!(world.get_resource(), Some(TimeUpdateStrategy::Automatic))
        && world.resource::<FrameWork>().0 > FRAME_BUDGET
}

fn timed(world: &mut World, play: impl FnOnce(&mut World) -> Option<()>) -> Option<()> {
    let began = Instant::now();
    let played = busy(world, play);
    world.resource_mut::<FrameWork>().0 += began.elapsed();
    played
}
