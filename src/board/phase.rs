//! Where a board is between its title and its end.

use bevy::prelude::*;
use tilecode_core::Outcome;

use super::History;
use crate::BoardState;

/// What a board is doing. The plugin keeps it; an app changes it with a [`Control`](crate::Control).
///
/// A pause is no phase: see [`Clock`](crate::Clock).
#[derive(Component, Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Its game has not arrived yet.
    #[default]
    Loading,
    /// Its game cannot be played, for this reason. It starts when the file is mended.
    Failed(String),
    /// It shows the title, until any button.
    Title,
    /// It plays rounds.
    Playing,
    /// A move was undone, and it stands still until the next button, so that more can be.
    Waiting,
    /// The level is over. Button A leads to the next one after a win, and else to another try.
    Ended(Outcome),
}

impl Phase {
    pub(super) fn of(state: &BoardState) -> Self {
        match state.status().outcome {
            Outcome::Playing => Self::Playing,
            outcome => Self::Ended(outcome),
        }
    }
}

/// Catches up with boards that the app started, restored or stepped by itself.
pub(super) fn follow_states(mut boards: Query<(&BoardState, &mut Phase, &mut History)>) {
    for (state, mut phase, mut history) in &mut boards {
        if !history.is_at(state) {
            *history = History::lost_at(state);
            phase.set_if_neq(Phase::of(state));
        }
    }
}
