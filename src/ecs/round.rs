//! The `Round` schedule: one system for each step.

use bevy::{
    ecs::schedule::{ScheduleLabel, SingleThreadedExecutor},
    prelude::*,
};
use tilecode_core::Buttons;

use super::{host::Hosting, writes};

/// The schedule of one round of one board. It also runs for each hidden round.
///
/// To add a rule of your own, put a system that takes [`RoundCommands`](crate::RoundCommands) in one of its sets.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Round;

/// The steps of a [`Round`], in order. In each, the game's own rules come first and then the app's systems.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RoundSet {
    /// Empties the logs, and finds the sprites that are awake.
    Begin,
    /// Never and start rules.
    Never,
    /// Press and release rules.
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
}

/// The plugin's own part of a step.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Rules(RoundSet);

/// The board whose round it is.
#[derive(Resource, Clone, Copy)]
pub(super) struct ActiveBoard {
    pub board: Entity,
    pub buttons: Buttons,
}

impl Default for ActiveBoard {
    fn default() -> Self {
        Self { board: Entity::PLACEHOLDER, buttons: Buttons::NONE }
    }
}

pub(super) fn plugin(app: &mut App) {
    use RoundSet::*;

    app.init_resource::<ActiveBoard>().edit_schedule(Round, |schedule| {
        // The steps wait for one another, so threads would only add their cost.
        schedule.set_executor(SingleThreadedExecutor::new());
        let steps = [Begin, Never, Press, Change, Ignite, Resolve, Smash, Apply];
        for step in steps {
            schedule.configure_sets((Rules(step), step).chain());
        }
        for pair in steps.windows(2) {
            schedule.configure_sets((pair[0], Rules(pair[1])).chain());
        }
        schedule.add_systems((
            begin.in_set(Rules(Begin)),
            never_rules.in_set(Rules(Never)),
            press_rules.in_set(Rules(Press)),
            change_rules.in_set(Rules(Change)),
            ignite.in_set(Rules(Ignite)),
            resolve.in_set(Rules(Resolve)),
            smash_rules.in_set(Rules(Smash)),
            (apply, commit).chain().in_set(Rules(Apply)),
        ));
    });
}

fn begin(mut hosting: Hosting) {
    let ActiveBoard { board, buttons } = *hosting.active;
    let Ok(mut state) = hosting.boards.get_mut(board) else { return };
    let mut logs = hosting.sprites.logs.iter_many_mut(state.logged.drain(..));
    while let Some(mut log) = logs.fetch_next() {
        log.clear();
    }
    drop(logs);
    hosting.run(|round| round.begin(buttons));
}

fn never_rules(mut hosting: Hosting) {
    hosting.run(|round| round.never());
}

fn press_rules(mut hosting: Hosting) {
    hosting.run(|round| round.press());
}

fn change_rules(mut hosting: Hosting) {
    hosting.run(|round| round.change());
}

fn ignite(mut hosting: Hosting) {
    hosting.run(|round| round.ignite());
}

fn resolve(mut hosting: Hosting) {
    hosting.run(|round| round.resolve());
}

fn smash_rules(mut hosting: Hosting) {
    hosting.run(|round| round.smash());
}

fn apply(mut hosting: Hosting) {
    hosting.run(|round| round.apply());
}

fn commit(world: &mut World) {
    writes::commit(world, world.resource::<ActiveBoard>().board);
}
