//! Puts the parts together.

use bevy::prelude::*;

use crate::{asset, board, ecs};

/// Plays each [`Board`](crate::Board) in the app.
///
/// Add it after `DefaultPlugins` or `MinimalPlugins`, and after the tilemap plugin if the app adds that itself. It
/// loads, draws, listens and sounds as far as the app has plugins for those.
///
/// ```
/// use bevy_tilecode::{bundled, prelude::*};
///
/// # use bevy::prelude::*;
/// let mut app = App::new();
/// app.add_plugins((MinimalPlugins, TileCodePlugin::default().without_camera()));
/// let board = app.world_mut().spawn(Board::from_game(bundled::game("snake").unwrap())).id();
/// app.update();
/// assert_eq!(app.world().get(board), Some(&Phase::Title));
/// ```
#[derive(Clone, Debug, Default)]
pub struct TileCodePlugin {
    #[cfg_attr(not(feature = "render"), allow(dead_code, reason = "there is no camera to take"))]
    leaves_camera: bool,
}

impl TileCodePlugin {
    /// Leaves the app's camera alone, also when there is just one board.
    #[must_use]
    pub fn without_camera(mut self) -> Self {
        self.leaves_camera = true;
        self
    }
}

impl Plugin for TileCodePlugin {
    fn build(&self, app: &mut App) {
        let apps_own = ecs::systems_in_round(app.world()).unwrap_or(0);
        ecs::plugin(app);
        asset::plugin(app);
        board::plugin(app);
        // Types are registered by hand, since Bevy's automatic way gives warnings in the crates that derive it.
        app.register_type::<crate::Hud>();
        #[cfg(feature = "input")]
        crate::input::plugin(app);
        #[cfg(feature = "render")]
        crate::render::plugin(app, !self.leaves_camera);
        #[cfg(audio)]
        crate::audio::plugin(app);
        let built_in = ecs::systems_in_round(app.world()).unwrap_or(0) - apps_own;
        app.insert_resource(ecs::BuiltInSystems(built_in));
    }

    fn finish(&self, app: &mut App) {
        // The app may have added `AssetPlugin` later.
        asset::plugin(app);
        #[cfg(feature = "render")]
        crate::render::warn_if_too_early(app);
    }
}
