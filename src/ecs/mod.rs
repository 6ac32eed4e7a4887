//! The Bevy host: tiles and sprites as entities, and the round as a schedule.
//!
//! `world` runs the schedule of `round`, which has a system for each step of the engine. Through `host`, the steps read
//! components and write logs, and the last step lists its changes in `writes`. Then `commit` makes those changes to the
//! entities, and `announce` tells the app. At any time, `hooks` tell the engine what the app itself has spawned,
//! despawned or replaced.

mod announce;
mod commands;
mod commit;
mod components;
mod entity_index;
mod hooks;
mod host;
mod log;
mod messages;
mod round;
mod state;
mod world;
mod writes;
mod written;

use bevy::prelude::*;
pub use commands::RoundCommands;
pub use components::{Fields, OnBoard};
pub use log::{CommandLog, Logged, Order};
pub use messages::{Destroyed, Emitted, Ended, LevelStarted, Painted, Scored, Smashed, SoundPlayed, Spawned, Told};
pub use round::{Round, RoundSet};
pub use state::BoardState;
pub use world::BoardWorld;
pub(crate) use world::probe;

pub(crate) fn plugin(app: &mut App) {
    hooks::plugin(app);
    messages::plugin(app);
    round::plugin(app);
}
