//! The Bevy host: tiles and sprites as entities, and the round as a schedule.

mod announce;
mod commands;
mod components;
mod hooks;
mod host;
mod log;
mod messages;
mod round;
mod state;
mod world;
mod writes;

use bevy::prelude::*;
pub use commands::RoundCommands;
pub use components::{Fields, OnBoard};
pub use log::{CommandLog, Logged, Order};
pub use messages::{Destroyed, Ended, LevelStarted, Painted, Scored, Smashed, SoundPlayed, Spawned};
pub use round::{Round, RoundSet};
pub use state::BoardState;
pub use world::BoardWorld;

pub(crate) fn plugin(app: &mut App) {
    hooks::plugin(app);
    messages::plugin(app);
    round::plugin(app);
}
