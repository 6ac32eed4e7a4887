//! Tile games made of picture rules, as a Bevy plugin.
//!
//! Add [`TileCodePlugin`], and spawn a [`Board`] with a game:
//!
//! ```no_run
//! use bevy::prelude::*;
//! use bevy_tilecode::prelude::*;
//!
//! # #[cfg(feature = "render")]
//! App::new()
//!     .add_plugins((DefaultPlugins, TileCodePlugin::default()))
//!     .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
//!         commands.spawn(Camera2d);
//!         commands.spawn(Board::new(assets.load("rockfall.ron")));
//!     })
//!     .run();
//! ```
//!
//! | to | use |
//! |---|---|
//! | pause, step or speed up a board | [`Clock`] |
//! | restart, undo, go to the next level | [`Control`] |
//! | press buttons and click from code | [`ButtonQueue`] |
//! | read the score, counters and map | [`BoardState`], [`Phase`] |
//! | give kinds your own components and art | [`RegisterKind`] |
//! | switch the HUD off, reword it or draw your own | [`Hud`], [`HudReader`] |
//! | spawn, paint and set counters from any system | [`Act`] |
//! | write a rule as a system | [`Round`], [`RoundCommands`] |
//! | keep the player's progress | [`Board::keeping_progress_in`], [`Save`] |
//! | record a replay | [`History`] |
//! | make, read and write games | [`core`], [`files`], [`bundled`] |
//!
//! | feature | adds | default |
//! |---|---|---|
//! | `render` | the picture and the camera | yes |
//! | `input` | the keyboard and, with `render`, the mouse and touch | yes |
//! | `editor` | the editor and its debugger | yes |
//! | `cli` | the `tilecode` command | yes |
//! | `serde` | serde's traits for [`Save`], `Game`, `Setup`, `Buttons` and `Snapshot` | yes |
//! | `solver` | the solver, as the module `solver` | yes |
//! | `devices` | sound and gamepads on Windows, on macOS and in a browser | yes |
//! | `audio` | sound; needs ALSA's headers on Linux | no |
//! | `gamepad` | gamepads; needs udev's headers on Linux | no |
//!
//! With none of them, the plugin runs under `MinimalPlugins` and pulls in no renderer.

#[macro_use]
mod examples_in_docs;

mod asset;
#[cfg(audio)]
mod audio;
#[cfg(all(feature = "render", feature = "input", feature = "solver"))]
mod background;
mod board;
pub mod bundled;
mod ecs;
#[cfg(feature = "editor")]
pub mod editor;
#[cfg(any(feature = "cli", feature = "editor"))]
pub mod gif;
mod hud;
#[cfg(feature = "input")]
mod input;
mod outfits;
mod plugin;
#[cfg(all(feature = "render", feature = "input"))]
mod pointer;
#[cfg(feature = "render")]
mod render;
#[cfg(any(feature = "cli", feature = "render"))]
#[doc(hidden)]
pub mod simulator;
#[cfg(all(feature = "render", feature = "input"))]
mod stamp;
#[cfg(all(feature = "render", feature = "input"))]
#[doc(hidden)]
pub mod window;

pub use asset::GameAsset;
pub use board::{Act, ActRefused, Action, Board, BoardFailed, BoardSystems, Control, RoundPlayed, Save};
pub use ecs::*;
pub use hud::{Hud, HudCard, HudPart, HudReader, HudText, KeyHint};
#[cfg(feature = "input")]
pub use input::Controls;
/// The version of `leafwing-input-manager` in whose `InputMap` keys are remapped.
#[cfg(feature = "input")]
pub use leafwing_input_manager as leafwing;
pub use outfits::RegisterKind;
pub use plugin::TileCodePlugin;
#[cfg(feature = "render")]
pub use render::{BoardCamera, Motion, OwnLook, Removal};
pub use tilecode_core as core;
pub use tilecode_files as files;
/// Presses buttons from code.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{core::Button, prelude::*};
///
/// fn walk(mut queue: Single<&mut ButtonQueue>) {
///     queue.tap(Button::Right);
///     queue.feed(["U", ".", "U"].map(|word| word.parse().unwrap()));
/// }
#[doc = examples_in_docs::in_rig!(runs(walk))]
/// ```
///
#[doc(inline)]
pub use tilecode_player::ButtonQueue;
/// Sets the pace of a board.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn slow_motion(mut clock: Single<&mut Clock>) {
///     clock.set_speed(0.25);
/// }
#[doc = examples_in_docs::in_rig!(runs(slow_motion))]
/// ```
///
#[doc(inline)]
pub use tilecode_player::Clock;
/// The run on a board.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{files::Replay, prelude::*};
///
/// fn record(board: Single<(&History, &BoardState)>) {
///     let (run, game) = (board.0, board.1.game());
///     let replay = Replay::record_with_deeds("lunch.ron", game, run.setup(), run.inputs().into(), run.deeds().into());
///     assert_eq!(replay.unwrap().result.outcome, board.1.status().outcome);
/// }
#[doc = examples_in_docs::in_rig!(runs(record))]
/// ```
///
#[doc(inline)]
pub use tilecode_player::History;
/// Where a board is in its game.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn congratulate(phase: Single<&Phase, Changed<Phase>>) {
///     if **phase == Phase::Ended(Outcome::Won) {
///         info!("Well done");
///     }
/// }
#[doc = examples_in_docs::in_rig!(runs(congratulate))]
/// ```
///
#[doc(inline)]
pub use tilecode_player::Phase;
#[cfg(feature = "solver")]
pub use tilecode_solver as solver;

/// Compiles the examples of the manual.
#[cfg(all(doctest, feature = "render", feature = "input"))]
#[doc = include_str!("../docs/plugin.md")]
struct Manual;

/// What most apps need. It shares no name with Bevy's prelude, so `Button`, `Color` and `Command` are left in [`core`].
pub mod prelude {
    pub use tilecode_core::{Buttons, Direction, Game, Kind, LevelId, Outcome, Position};

    #[cfg(feature = "input")]
    pub use crate::Controls;
    pub use crate::{
        Act, ActRefused, Action, Board, BoardFailed, BoardState, BoardSystems, BoardWorld, ButtonQueue, Clock,
        CommandLog, Control, Destroyed, Emitted, Ended, GameAsset, History, Hud, HudPart, HudReader, LevelStarted,
        OnBoard, Painted, Phase, RegisterKind, Round, RoundCommands, RoundPlayed, RoundSet, RuleFired, Save, Scored,
        Smashed, SoundPlayed, Spawned, Stopped, TileCodePlugin, Told, Undone,
    };
    #[cfg(feature = "render")]
    pub use crate::{BoardCamera, Motion, OwnLook, Removal};
}
