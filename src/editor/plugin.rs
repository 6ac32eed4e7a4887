//! The editor in a Bevy app.

use std::{path::PathBuf, sync::Arc};

use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::window::{PrimaryWindow, WindowCloseRequested};
use bevy_egui::{
    EguiContext, EguiGlobalSettings, EguiPlugin, EguiPreUpdateSet, EguiPrimaryContextPass, PrimaryEguiContext, egui,
};

use super::page::Page;
use super::platform::{Desktop, Web};
use super::{Source, Studio, debug, modifiers};
use crate::TileCodePlugin;
use crate::window::{self, WindowError};

/// Fills the primary window with the editor.
///
/// Add it after `DefaultPlugins`, and after any [`TileCodePlugin`] or `EguiPlugin` of your own; it adds those that are
/// missing. In an app with no renderer it draws nothing by itself, and [`show`](super::show) draws it into any `Ui`.
///
/// ```
/// use bevy_tilecode::editor::{EditorPlugin, Source};
///
/// let editor = EditorPlugin::default().with_data_folder("my_game/editor").open(Source::New);
/// // With a display: `App::new().add_plugins((DefaultPlugins, editor)).run();`
/// # assert!(format!("{editor:?}").contains("New"));
/// ```
#[derive(Clone, Debug)]
pub struct EditorPlugin {
    source: Option<Source>,
    data_folder: Option<PathBuf>,
    allows_outside: bool,
    page: Option<Arc<dyn Page>>,
}

impl Default for EditorPlugin {
    fn default() -> Self {
        let data_folder = dirs::data_local_dir().map(|folder| folder.join("tilecode"));
        Self { source: None, data_folder, allows_outside: false, page: None }
    }
}

impl EditorPlugin {
    /// Starts with this game open, in place of the start screen.
    #[must_use]
    pub fn open(self, source: Source) -> Self {
        Self { source: Some(source), ..self }
    }

    /// Keeps unsaved work and the list of recent files here, in place of `tilecode` in the user's local data folder.
    #[must_use]
    pub fn with_data_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { data_folder: Some(folder.into()), ..self }
    }

    /// Has a web page keep the games and do the background work.
    #[doc(hidden)]
    #[must_use]
    pub fn in_page(self, page: Arc<dyn Page>) -> Self {
        Self { page: Some(page), ..self }
    }
}

impl Plugin for EditorPlugin {
    fn build(&self, app: &mut App) {
        if !app.is_plugin_added::<TileCodePlugin>() {
            app.add_plugins(TileCodePlugin::default().without_camera());
        }
        if app.get_sub_app(RenderApp).is_some() {
            if !app.is_plugin_added::<EguiPlugin>() {
                app.add_plugins(EguiPlugin::default());
            }
            app.add_systems(Update, (ensure_context.run_if(run_once), name_window));
            let put_in_order = modifiers::put_in_order.after(EguiPreUpdateSet::ProcessInput);
            app.add_systems(PreUpdate, put_in_order.before(EguiPreUpdateSet::BeginPass));
            app.add_systems(EguiPrimaryContextPass, draw);
        }
        let mut studio = Studio::new(match &self.page {
            Some(page) => Box::new(Web::new(page.clone())),
            None => Box::new(Desktop::new(self.data_folder.as_deref())),
        });
        studio.allows_outside = self.allows_outside;
        self.source.iter().for_each(|source| studio.open(source.clone()));
        app.insert_resource(studio);
        app.add_message::<WindowCloseRequested>().add_systems(PreUpdate, ask_before_closing);
        debug::plugin(app);
    }
}

/// Opens the editor in a window of its own, and returns when that is closed.
#[doc(hidden)]
pub fn run(source: Option<Source>, allows_outside: bool) -> Result<(), WindowError> {
    let mut primary = Window { title: "TileCode".into(), ..default() };
    (primary.resize_constraints.min_width, primary.resize_constraints.min_height) = (1000.0, 540.0);
    let mut app = window::app(WindowPlugin { primary_window: Some(primary), ..default() })?;
    app.add_plugins(EditorPlugin { source, allows_outside, ..default() }).run();
    Ok(())
}

/// egui draws through the app's first camera. An app that has none gets one.
fn ensure_context(
    mut commands: Commands,
    contexts: Query<(), With<PrimaryEguiContext>>,
    mut settings: ResMut<EguiGlobalSettings>,
) {
    if contexts.is_empty() {
        // Otherwise egui may also take the camera that films the game, which is made in the same frame.
        settings.auto_create_primary_context = false;
        commands.spawn((Camera2d, Camera { order: 100, ..default() }, Msaa::Off, PrimaryEguiContext));
    }
}

fn draw(world: &mut World) {
    let mut contexts = world.query_filtered::<&mut EguiContext, With<PrimaryEguiContext>>();
    let Ok(ctx) = contexts.single_mut(world).map(|mut context| context.get_mut().clone()) else { return };
    let whole_window = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(ctx.viewport_rect());
    super::show(&mut egui::Ui::new(ctx, "tilecode".into(), whole_window), world);
}

fn name_window(studio: Res<Studio>, mut window: Single<&mut Window, With<PrimaryWindow>>) {
    let mark = if studio.is_unsaved() { "*" } else { "" };
    let title = studio.game().map_or("TileCode".into(), |game| {
        let name: String = game.title.chars().filter(|letter| !letter.is_control()).take(80).collect();
        format!("{mark}{name} - TileCode")
    });
    if window.title != title {
        window.title = title;
    }
}

/// Takes a request to close the window away from Bevy if there is work to lose, and asks the user instead.
fn ask_before_closing(
    mut requests: ResMut<Messages<WindowCloseRequested>>,
    other_windows: Query<(), (With<Window>, Without<PrimaryWindow>)>,
    mut studio: ResMut<Studio>,
) {
    let is_ours = |request: &WindowCloseRequested| !other_windows.contains(request.window);
    if requests.get_cursor().read(&requests).any(is_ours) && studio.ask_before_quitting() {
        let others: Vec<_> = requests.drain().filter(|request| !is_ours(request)).collect();
        requests.write_batch(others);
    }
}
