//! The windows of the `tilecode` command.

mod handheld;
#[cfg(feature = "solver")]
mod hint;
mod play;

use std::panic::{self, AssertUnwindSafe};

use bevy::{
    log::{Level, LogPlugin},
    prelude::*,
    window::{Monitor, PrimaryWindow},
};

pub use handheld::handheld;
pub use play::{PlayOptions, Played, play};

/// Why there is no window.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
    /// There is no display to open it on.
    #[error(
        "cannot open a window: no display was found (on Linux it needs X11). `tilecode run` plays a game without one"
    )]
    NoDisplay,
    /// The desktop is Wayland's, and has no X11.
    #[error(
        "cannot open a window: X11 is missing. This desktop is Wayland's, so install XWayland, or use the editor in a \
         browser. `tilecode run` plays a game without a window"
    )]
    NoX11,
    /// There is nothing to draw it with.
    #[error("cannot open a window: no GPU driver was found. `tilecode run` plays a game without one")]
    NoGpu,
    /// Bevy did not start, and said this.
    #[error("cannot open a window: {0}. `tilecode run` plays a game without one")]
    Other(String),
    /// The level cannot be played.
    #[error(transparent)]
    Start(#[from] tilecode_core::StartError),
    /// The handheld's flash could not be written to its file.
    #[error(transparent)]
    Flash(#[from] crate::simulator::SimulatorError),
}

/// An app with `DefaultPlugins`, this window, and logs of errors only.
pub fn app(window: WindowPlugin) -> Result<App, WindowError> {
    let log = LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() };
    // The command's games come from no `assets` folder.
    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
    let plugins = DefaultPlugins.set(window).set(log).set(assets);

    // Bevy has no way but a panic to say that it found no display or GPU.
    let mut app = App::new();
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let built = panic::catch_unwind(AssertUnwindSafe(|| _ = app.add_plugins(plugins)));
    panic::set_hook(hook);

    let Err(cause) = built else {
        app.add_systems(Update, fit_screen);
        return Ok(app);
    };
    let text = cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref::<&str>().copied());
    let is_wayland = std::env::var_os("WAYLAND_DISPLAY").is_some_and(|name| !name.is_empty());
    Err(match text.unwrap_or("Bevy did not start") {
        text if text.contains("Unable to find a GPU") => WindowError::NoGpu,
        text if text.contains("Failed to build event loop") && is_wayland => WindowError::NoX11,
        text if text.contains("Failed to build event loop") => WindowError::NoDisplay,
        text => WindowError::Other(text.into()),
    })
}

/// Shrinks a window that has opened larger than its screen.
fn fit_screen(
    monitors: Query<&Monitor>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut is_done: Local<bool>,
) {
    /// Room for a title bar and a task bar.
    const FRAME: Vec2 = Vec2::new(8.0, 56.0);
    let sizes = monitors.iter().map(|monitor| monitor.physical_size().as_vec2() / monitor.scale_factor as f32);
    let Some(room) = sizes.reduce(Vec2::max).filter(|room| !*is_done && room.min_element() > 0.0) else { return };
    let size = window.size().min(room - FRAME).max(Vec2::splat(120.0));
    if size != window.size() {
        window.resolution.set(size.x, size.y);
        window.position = WindowPosition::Centered(MonitorSelection::Current);
    }
    *is_done = true;
}

fn titled(title: &str, width: u32, height: u32) -> Result<App, WindowError> {
    // X11 cannot take a title with a zero byte.
    let title = title.chars().filter(|letter| !letter.is_control()).take(200).collect();
    let window = Window { title, resolution: (width, height).into(), ..default() };
    let mut app = app(WindowPlugin { primary_window: Some(window), ..default() })?;
    app.insert_resource(ClearColor(crate::render::BACKDROP));
    Ok(app)
}
