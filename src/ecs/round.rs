//! The `Round` schedule: one system for each step.

use bevy::{
    ecs::schedule::{ScheduleLabel, SingleThreadedExecutor},
    prelude::*,
};
use tilecode_core::Deed;

use super::{
    commit::{Occasion, commit},
    host::{ActiveBoard, StepRunner},
};

/// The schedule of one round of one board. It also runs for each hidden round.
///
/// To add a rule of your own, put a system that takes [`RoundCommands`](crate::RoundCommands) in one of its sets.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn trace_rounds(app: &mut App) {
///     app.add_systems(Round, (|round: RoundCommands| info!("{}", round.buttons())).in_set(RoundSet::Begin));
/// }
#[doc = in_rig!(plays_with(trace_rounds))]
/// ```
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Round;

/// The steps of a [`Round`], in order. In each, the game's own rules come first and then the app's systems.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{core::Command, prelude::*};
///
/// /// Each round that begins with a press costs a point.
/// fn charge(mut round: RoundCommands) {
///     if round.buttons().is_move() {
///         round.send_to_game(Command::Score(-1));
///     }
/// }
///
/// fn plugin(app: &mut App) {
///     app.add_systems(Round, charge.in_set(RoundSet::Press));
/// }
#[doc = in_rig!(plays_with(plugin))]
/// ```
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RoundSet {
    /// Empties the logs, and finds the sprites that are awake.
    Begin,
    /// Never and start rules, and the game's own.
    Never,
    /// Rules for buttons and clicks.
    Press,
    /// Change, always, every, created and destroyed rules. Most systems of an app belong here.
    Change,
    /// Handlers join tokens.
    Ignite,
    /// Each sprite takes one of the moves in its log. Moves sent from here on do nothing.
    Resolve,
    /// Smash rules.
    Smash,
    /// The board changes, and the messages are written. Commands sent from here on do nothing.
    Apply,
    /// Push rules. It runs between `Resolve` and `Smash`, and stands last so that the others keep their numbers.
    Push,
}

/// The plugin's own system of a step, which runs just before the app's systems in that [`RoundSet`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct BuiltInSet(RoundSet);

/// How many of the systems in [`Round`] are the plugin's own.
#[derive(Resource)]
pub(crate) struct BuiltInSystems(pub usize);

/// The number of systems in [`Round`], unless it is running.
pub(crate) fn systems_in_round(world: &World) -> Option<usize> {
    Some(world.get_resource::<Schedules>()?.get(Round)?.graph().systems.len())
}

/// Whether the app may have systems of its own in [`Round`].
pub(crate) fn has_own_rules(world: &World) -> bool {
    systems_in_round(world) != world.get_resource::<BuiltInSystems>().map(|built_in| built_in.0)
}

pub(super) fn plugin(app: &mut App) {
    use RoundSet::*;

    app.init_resource::<ActiveBoard>().edit_schedule(Round, |schedule| {
        // The steps wait for one another, so threads would only add their cost.
        schedule.set_executor(SingleThreadedExecutor::new());
        let steps = [Begin, Never, Press, Change, Ignite, Resolve, Push, Smash, Apply];
        for step in steps {
            schedule.configure_sets((BuiltInSet(step), step).chain());
        }
        for pair in steps.windows(2) {
            schedule.configure_sets((pair[0], BuiltInSet(pair[1])).chain());
        }
        schedule.add_systems((
            begin.in_set(BuiltInSet(Begin)),
            never_rules.in_set(BuiltInSet(Never)),
            press_rules.in_set(BuiltInSet(Press)),
            change_rules.in_set(BuiltInSet(Change)),
            ignite.in_set(BuiltInSet(Ignite)),
            resolve.in_set(BuiltInSet(Resolve)),
            push_rules.in_set(BuiltInSet(Push)),
            smash_rules.in_set(BuiltInSet(Smash)),
            (apply, commit_writes).chain().in_set(BuiltInSet(Apply)),
        ));
    });
}

fn begin(mut runner: StepRunner) {
    let buttons = runner.active.buttons;
    runner.clear_logs();
    runner.run(|round| round.begin(buttons));
}

/// It is not in the schedule: a deed has no steps between which an app's systems could run.
pub(super) fn act(deed: InRef<Deed>, mut runner: StepRunner) {
    runner.clear_logs();
    runner.run(|round| round.act(&deed));
}

fn never_rules(mut runner: StepRunner) {
    runner.run(|round| round.never());
}

fn press_rules(mut runner: StepRunner) {
    runner.run(|round| round.press());
}

fn change_rules(mut runner: StepRunner) {
    runner.run(|round| round.change());
}

fn ignite(mut runner: StepRunner) {
    runner.run(|round| round.ignite());
}

fn resolve(mut runner: StepRunner) {
    runner.run(|round| round.resolve());
}

fn push_rules(mut runner: StepRunner) {
    runner.run(|round| round.push());
}

fn smash_rules(mut runner: StepRunner) {
    runner.run(|round| round.smash());
}

fn apply(mut runner: StepRunner) {
    runner.run(|round| round.apply());
}

fn commit_writes(world: &mut World) {
    commit(world, world.resource::<ActiveBoard>().board, Occasion::Round);
}
