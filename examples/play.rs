//! Plays a game. Change `games/rockfall.ron` while it runs, and the level restarts.

use bevy::prelude::*;
use bevy_tilecode::prelude::*;

fn main() {
    let assets = AssetPlugin { file_path: "games".into(), ..default() };
    App::new()
        .add_plugins((DefaultPlugins.set(assets), TileCodePlugin::default()))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(Camera2d);
            commands.spawn(Board::new(assets.load("rockfall.ron")));
        })
        .run();
}
