//! The Bevy app.

use std::sync::Arc;

use bevy::{diagnostic::FrameCount, prelude::*};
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
    let mut app = App::new();
    add_engine(&mut app, window);
    app.add_plugins(EditorPlugin::default().in_page(Arc::new(host::Script)))
        .add_systems(Update, widgets::watch)
        .add_systems(Last, host::drawn.run_if(|frames: Res<FrameCount>| frames.0 == FIRST_PICTURE))
        .run();
}

/// Those of `DefaultPlugins` that the editor needs. One that is merely disabled would still be downloaded.
fn add_engine(app: &mut App, window: Window) {
    app.add_plugins((
        TaskPoolPlugin::default(),
        bevy::diagnostic::FrameCountPlugin,
        bevy::time::TimePlugin,
        TransformPlugin,
        bevy::input::InputPlugin,
        WindowPlugin { primary_window: Some(window), ..default() },
        bevy::a11y::AccessibilityPlugin,
        AssetPlugin::default(),
        bevy::winit::WinitPlugin::default(),
    ))
    .add_plugins((
        bevy::render::RenderPlugin::default(),
        ImagePlugin::default(),
        bevy::mesh::MeshPlugin,
        bevy::camera::CameraPlugin,
        bevy::core_pipeline::CorePipelinePlugin,
        bevy::sprite::SpritePlugin,
        bevy::sprite_render::SpriteRenderPlugin,
        bevy::text::TextPlugin,
        bevy::audio::AudioPlugin::default(),
        bevy::gilrs::GilrsPlugin,
    ));
}
