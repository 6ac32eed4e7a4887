// A short game in which everything happens once. It is no module: the examples in the docs include it.

use bevy::{
    ecs::system::{IntoObserverSystem, RunSystemOnce},
    prelude::*,
};
use bevy_tilecode::{bundled, files, prelude::*};

const GAME: &str = r#"Game(
    version: 2,
    title: "Lunch",
    backgrounds: [(name: "grass", art: Gallery("grass")), (name: "wall", art: Gallery("brick"))],
    sprites: [(name: "cat", art: Gallery("cat")), (name: "fish", art: Gallery("fish"))],
    fields: [(name: "lives", kinds: ["cat"], start: 9)],
    sounds: [(name: "gulp", notes: "A4:50")],
    rules: [
        (on: Press(Right), when: { Center: ["cat"] }, do: { Center: [Move(Right)] }),
        (on: Press(A), when: { Center: ["cat"] }, do: { Center: [Emit("shop"), Message("Full!"), Win] }),
        (on: Smash, when: { Center: (include: ["cat"], direction: Right), Right: ["fish"] },
         do: { Center: [Stop, Score(10), Sound("gulp"), Paint("wall")], Right: [Destroy, Spawn("fish")] }),
    ],
    legend: { '@': ["grass", "cat"], 'f': ["grass", "fish"] },
    levels: [(name: "Garden", map: ["@f"])],
)"#;

#[derive(Resource)]
struct Heard;

fn app() -> App {
    let mut app = App::new();
    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
    app.add_plugins((MinimalPlugins, assets, TileCodePlugin::default()));
    app
}

fn play(app: &mut App) -> Entity {
    let game = files::read_game(GAME.as_bytes(), bundled::gallery()).unwrap().game;
    let failing = app.world_mut().spawn(Board::from_game(game.clone()).at_level_named("Moon")).id();
    let board = app.world_mut().spawn(Board::from_game(game).without_title()).id();
    app.update();
    app.world_mut().despawn(failing);
    Act::on(board).spawn("dog", Position::new(0, 0)).apply(app.world_mut());
    for action in [Action::Right, Action::Undo, Action::Right, Action::A] {
        app.world_mut().write_message(Control::new(board, action));
        if action != Action::Undo {
            app.world_mut().get_mut::<Clock>(board).unwrap().step();
        }
        app.update();
    }
    board
}

/// Asserts that an observer is triggered.
pub fn observes<E: Event, M>(observer: impl IntoObserverSystem<E, (), M>) {
    let mut app = app();
    app.add_observer(observer).add_observer(|_: On<E>, mut commands: Commands| commands.insert_resource(Heard));
    play(&mut app);
    assert!(app.world().contains_resource::<Heard>());
}

/// Asserts that a system finds what it asks for at the game's end.
pub fn runs<M>(system: impl IntoSystem<(), (), M>) {
    let mut app = app();
    play(&mut app);
    app.world_mut().run_system_once(system).unwrap();
    app.update();
}

/// Asserts that the game can be won in an app with this plugin.
pub fn plays_with(plugin: impl Plugin) {
    let mut app = app();
    let board = play(app.add_plugins(plugin));
    assert_eq!(app.world().get(board), Some(&Phase::Ended(Outcome::Won)));
}
