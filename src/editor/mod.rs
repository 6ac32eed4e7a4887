//! The editor: make, play and debug a game without touching a file.
//!
//! ```no_run
//! use bevy::prelude::*;
//! use bevy_tilecode::editor::{EditorPlugin, Source};
//!
//! App::new().add_plugins((DefaultPlugins, EditorPlugin::default().open(Source::File("game.ron".into())))).run();
//! ```

mod art;
mod canvas;
mod command;
mod debug;
mod dialogs;
mod edit_context;
mod field;
mod files;
mod focus;
mod icons;
mod intent;
mod kinds;
mod map;
mod media;
mod modifiers;
#[doc(hidden)]
pub mod page;
mod pass;
mod pictures;
mod platform;
mod plugin;
mod project;
mod rules;
mod session;
mod settings;
mod solve;
mod start;
mod storage;
mod studio;
mod theme;
mod toasts;
mod top_bar;
mod widgets;
mod work;

pub use intent::Source;
pub use pass::show;
pub use plugin::EditorPlugin;
#[doc(hidden)]
pub use plugin::run;
pub use studio::Studio;
#[doc(hidden)]
pub use work::work;
