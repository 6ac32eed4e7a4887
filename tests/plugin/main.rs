//! The tests of the plugin, the editor and the command. They share one binary, since each costs a link of Bevy.

mod board;
#[cfg(feature = "cli")]
mod cli;
mod docs;
mod ecs;
#[cfg(feature = "editor")]
mod editor;
mod games;
mod hosts;
mod images;
#[cfg(feature = "input")]
mod input;
mod playthrough;
mod recipes;
