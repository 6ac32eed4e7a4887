//! The Bevy host: tiles and sprites as entities, and the round as a schedule.
//!
//! `world` runs the schedule of `round`, which has a system for each step of the engine. Through `host`, the steps read
//! components and write the `journal`, and the last step lists its changes in `writes`. Then `commit` makes those changes to the
//! entities, and `announce` tells the app. At any time, `hooks` tell the engine what the app itself has spawned,
//! despawned or replaced. For an undo, `restore` lists the writes instead.

mod announce;
mod commands;
mod commit;
mod components;
mod entity_index;
mod hooks;
mod host;
mod idle;
mod journal;
mod log;
mod meddling;
mod messages;
mod restore;
mod round;
mod state;
mod world;
mod writes;
mod written;

use bevy::prelude::*;
pub use commands::RoundCommands;
#[cfg(feature = "render")]
pub(crate) use commit::{Committed, Occasion};
pub use components::{Fields, OnBoard};
pub use log::{CommandLog, Logged, Order};
pub use messages::{
    Destroyed, Emitted, Ended, LevelStarted, Painted, RuleFired, Scored, Smashed, SoundPlayed, Spawned, Stopped, Told,
    Undone,
};
pub use round::{Round, RoundSet};
pub use state::BoardState;
use tilecode_core::{Direction, Kind, Mind, Position};
pub use world::BoardWorld;
pub(crate) use {
    announce::{announce_undone, is_resuming},
    commit::name_after_kind,
    components::{IndexedAs, Member},
    hooks::Newcomers,
    idle::{busy, when_idle},
    messages::tell,
    round::{BuiltInSystems, has_own_rules, systems_in_round},
    world::{carry_out, go_to_snapshot, play_round, probe},
};

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<BoardState>()
        .register_type::<CommandLog>()
        .register_type::<Direction>()
        .register_type::<Fields>()
        .register_type::<Kind>()
        .register_type::<Mind>()
        .register_type::<OnBoard>()
        .register_type::<Position>();
    hooks::plugin(app);
    messages::plugin(app);
    round::plugin(app);
}
