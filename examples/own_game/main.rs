//! "Pearl Pond", a small finished game that takes only its rules from the plugin.
//!
//! | file | shows |
//! |---|---|
//! | `main` | states, and a board that stands still outside one of them |
//! | `art` | a look for each kind, and effects made by observers |
//! | `hud` | a HUD of the app's own |
//! | `mouse` | clicks that move, and clicks that act |
//! | `shop` | a screen that a rule opens |
//! | `hint` | the solver, from the position in play |
//! | `saving` | a save that survives quitting |
//! | `widgets` | plain buttons, since this crate does not turn on Bevy's UI |

mod art;
mod hint;
mod hud;
mod mouse;
mod saving;
mod shop;
mod widgets;

use bevy::{camera::ScalingMode, input::common_conditions::input_just_pressed, prelude::*};
use bevy_tilecode::{bundled, files::read_game, prelude::*};

use art::Brush;
use widgets::{Choice, label};

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Screen {
    #[default]
    Menu,
    Pond,
}

#[derive(SubStates, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[source(Screen = Screen::Pond)]
enum Doing {
    #[default]
    Playing,
    Shopping,
}

fn main() {
    let window = Window { title: "Pearl Pond".into(), resolution: (960, 640).into(), ..default() };
    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
    App::new()
        .add_plugins(DefaultPlugins.set(WindowPlugin { primary_window: Some(window), ..default() }).set(assets))
        .add_plugins(TileCodePlugin::default().without_camera())
        .init_state::<Screen>()
        .add_sub_state::<Doing>()
        .configure_sets(FixedUpdate, BoardSystems::Clock.run_if(in_state(Doing::Playing)))
        .add_plugins((art::plugin, hint::plugin, hud::plugin, mouse::plugin, saving::plugin, shop::plugin))
        .add_systems(Startup, spawn_camera)
        .add_systems(OnEnter(Screen::Menu), show_menu)
        .add_systems(Update, go_back.run_if(input_just_pressed(KeyCode::Escape)))
        .add_systems(Update, play_on.run_if(in_state(Screen::Menu)).run_if(input_just_pressed(KeyCode::Enter)))
        .add_observer(start)
        .run();
}

fn spawn_camera(mut commands: Commands) {
    let scaling_mode = ScalingMode::AutoMin { min_width: 960.0, min_height: 640.0 };
    let projection = OrthographicProjection { scaling_mode, ..OrthographicProjection::default_2d() };
    commands.spawn((Camera2d, Projection::from(projection)));
}

fn show_menu(mut commands: Commands, mut brush: Brush) {
    let mut choices = vec![("New game", Choice::NewGame), ("Quit", Choice::Quit)];
    if saving::load().is_some() {
        choices.insert(0, ("Continue", Choice::Continue));
    }
    commands.spawn((DespawnOnExit(Screen::Menu), Transform::default(), Visibility::default())).with_children(|menu| {
        menu.spawn((brush.draw("frog"), Transform::from_xyz(-50.0, 190.0, 0.0).with_scale(Vec3::splat(7.0))));
        menu.spawn((brush.draw("pearl"), Transform::from_xyz(60.0, 180.0, 0.0).with_scale(Vec3::splat(6.0))));
        menu.spawn(label("Pearl Pond", 64.0, Vec2::new(0.0, 80.0)));
        menu.spawn(label("Roll every pearl into a shell.", 20.0, Vec2::new(0.0, 20.0)));
        for ((words, choice), row) in choices.into_iter().zip(0_u8..) {
            menu.spawn(brush.button(words, choice, Vec2::new(0.0, -60.0 - 60.0 * f32::from(row)), 220.0));
        }
    });
}

fn start(choice: On<Choice>, mut commands: Commands, mut screen: ResMut<NextState<Screen>>) -> Result {
    let save = match *choice {
        Choice::NewGame => None,
        Choice::Continue => saving::load(),
        _ => return Ok(()),
    };
    let game = read_game(include_bytes!("pond.ron"), bundled::gallery())?.game;
    let mut keys = Action::default_map();
    for action in [Action::Pause, Action::Levels, Action::NextLevel, Action::PreviousLevel] {
        keys.clear_action(&action);
    }
    commands.spawn((
        save.into_iter().fold(Board::from_game(game).without_title(), Board::resuming),
        (OwnLook, Hud::none().saying("Level complete!", "Every pearl is home"), Motion::eased(EaseFunction::BackOut)),
        (keys, Transform::from_scale(Vec3::new(4.0, 4.0, 1.0)), DespawnOnExit(Screen::Pond)),
    ));
    screen.set(Screen::Pond);
    Ok(())
}

/// With no save, this is a new game.
fn play_on(mut commands: Commands) {
    commands.trigger(Choice::Continue);
}

fn go_back(mut commands: Commands, doing: Option<Res<State<Doing>>>) {
    match doing.as_deref().map(State::get) {
        Some(Doing::Shopping) => commands.trigger(Choice::LeaveShop),
        Some(Doing::Playing) => commands.trigger(Choice::Menu),
        None => {}
    }
}
