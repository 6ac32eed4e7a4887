//! A click presses a button, uses what was bought, or has the frog hop toward it.

use bevy::{input::common_conditions::input_just_pressed, prelude::*};
use bevy_tilecode::{core, prelude::*};

use crate::{Doing, widgets::Button};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, click.run_if(input_just_pressed(MouseButton::Left))).add_observer(click_on_pond);
}

/// A click at a point of the world where there is no button.
#[derive(Event)]
struct Clicked(Vec2);

fn click(
    mut commands: Commands,
    (window, camera): (Single<&Window>, Single<(&Camera, &GlobalTransform)>),
    buttons: Query<(&Button, &GlobalTransform)>,
    doing: Option<Res<State<Doing>>>,
) {
    let Some(point) = window.cursor_position().and_then(|at| camera.0.viewport_to_world_2d(camera.1, at).ok()) else {
        return;
    };
    let doing = doing.map(|doing| **doing);
    // While the shop is open, only the buttons on its panel count.
    let least_z = if doing == Some(Doing::Shopping) { 10.0 } else { 0.0 };
    let is_hit = |(button, place): &(&Button, &GlobalTransform)| {
        place.translation().z > least_z && Rect::from_center_size(place.translation().xy(), button.size).contains(point)
    };
    match buttons.iter().find(is_hit) {
        Some((button, _)) => commands.trigger(button.choice),
        None if doing == Some(Doing::Playing) => commands.trigger(Clicked(point)),
        None => {}
    }
}

fn click_on_pond(
    clicked: On<Clicked>,
    mut commands: Commands,
    board: Single<(Entity, &BoardState, &GlobalTransform, &mut ButtonQueue)>,
    things: Query<(&Kind, &Position)>,
) {
    let (board, state, place, mut queue) = board.into_inner();
    let tile = state.world_to_tile(place, clicked.0.extend(0.0)).filter(|_| state.status().outcome == Outcome::Playing);
    let Some(tile) = tile else { return };
    let is = |thing: &Entity, name| things.get(*thing).is_ok_and(|(&kind, _)| state.game().kind(name) == Some(kind));
    let has = |counter| state.counter(counter) > Some(0);
    let frog = state.game().kind("frog").and_then(|frog| state.first_of(frog.sprite()?));

    if has("planks") && state.tile(tile).is_some_and(|ground| is(&ground, "water")) {
        commands.queue(Act::on(board).add("planks", -1).paint("plank", tile));
    } else if let Some(rock) = state.sprites_at(tile).find(|sprite| has("hammers") && is(sprite, "rock")) {
        commands.queue(Act::on(board).add("hammers", -1).send(rock, core::Command::Destroy));
    } else if let Some((_, frog)) = frog.and_then(|frog| things.get(frog).ok()) {
        let (button, hops) = match frog.offset_to(tile) {
            (dx, dy) if dx.abs() > dy.abs() => (if dx < 0 { core::Button::Left } else { core::Button::Right }, dx),
            (_, dy) => (if dy < 0 { core::Button::Up } else { core::Button::Down }, dy),
        };
        (0..hops.abs()).for_each(|_| queue.tap(button));
    }
}
