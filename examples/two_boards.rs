//! Two games side by side, each with its own keys and its own clock. The app places them, and keeps its camera.

use bevy::prelude::*;
use bevy_tilecode::{leafwing::prelude::InputMap, prelude::*};

fn main() {
    let assets = AssetPlugin { file_path: "games".into(), ..default() };
    App::new().add_plugins((DefaultPlugins.set(assets), TileCodePlugin::default())).add_systems(Startup, set_up).run();
}

fn set_up(mut commands: Commands, assets: Res<AssetServer>) {
    use KeyCode::*;
    let actions = [Action::Left, Action::Up, Action::Right, Action::Down, Action::A, Action::Undo, Action::Pause];
    let players = [
        ("warehouse.ron", -310.0, [KeyA, KeyW, KeyD, KeyS, Space, KeyZ, KeyQ]),
        ("hello.ron", 310.0, [ArrowLeft, ArrowUp, ArrowRight, ArrowDown, Enter, Backspace, KeyP]),
    ];
    commands.spawn(Camera2d);
    for (file, x, keys) in players {
        commands.spawn((
            Board::new(assets.load(file)),
            Transform::from_xyz(x, 0.0, 0.0).with_scale(Vec3::new(3.0, 3.0, 1.0)),
            InputMap::new(actions.into_iter().zip(keys)),
        ));
    }
}
