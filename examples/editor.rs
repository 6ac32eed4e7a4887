//! The editor, as a plugin in an ordinary app.
//!
//! `cargo run --example editor [GAME.ron]`

use bevy::prelude::*;
use bevy_tilecode::editor::{EditorPlugin, Source};

fn main() -> AppExit {
    let editor = match std::env::args_os().nth(1) {
        Some(path) => EditorPlugin::default().open(Source::File(path.into())),
        None => EditorPlugin::default(),
    };
    App::new().add_plugins((DefaultPlugins, editor)).run()
}
