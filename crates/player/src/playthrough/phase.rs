//! Where a playthrough is between its title and its end.

use alloc::string::String;

use tilecode_core::Outcome;
#[cfg(feature = "bevy")]
use tilecode_core::bevy::*;

/// What a board is doing. The plugin keeps it; an app changes it with a `Control`.
///
/// A pause is no phase: see [`Clock`](crate::Clock).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "bevy", derive(Component, Reflect), reflect(Component, Debug, PartialEq, no_auto_register))]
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
    /// A move was undone, or a saved run was taken up. It stands still until the next button.
    Waiting,
    /// The level is over. Button A leads to the next one after a win, and else to another try.
    Ended(Outcome),
    /// It plays the rounds of a saved run again, fast and in silence, and will then be waiting.
    Resuming,
}

impl Phase {
    pub(super) fn of(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Playing => Self::Playing,
            outcome => Self::Ended(outcome),
        }
    }
}
