//! The Bevy app.

use std::sync::Arc;

use bevy::{
    app::PanicHandlerPlugin,
    diagnostic::FrameCount,
    log::{Level, LogPlugin},
    prelude::*,
};
use bevy_tilecode::editor::EditorPlugin;

use crate::{host, widgets};

/// By this frame the shaders have been loaded, and the editor is on the canvas.
const FIRST_PICTURE: u32 = 4;

pub fn run() {
    std::panic::set_hook(Box::new(|panic| host::crashed(&panic.to_string())));
    let window = Window {
        canvas: Some("#editor".into()),
        fit_canvas_to_parent: true,
        // The script picks the keys to keep from the browser, so that copying, pasting and reloading still work.
        prevent_default_event_handling: false,
        ..default()
    };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, ..default() })
        .disable::<PanicHandlerPlugin>();
    App::new()
        .add_plugins((plugins, EditorPlugin::default().in_page(Arc::new(host::Script))))
        .add_systems(Update, widgets::watch)
        .add_systems(Last, host::drawn.run_if(|frames: Res<FrameCount>| frames.0 == FIRST_PICTURE))
        .run();
}
