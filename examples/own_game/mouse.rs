//! A click presses a button, uses what was bought, or has the frog hop toward it.

use bevy::{ecs::system::SystemParam, input::common_conditions::input_just_pressed, prelude::*};
use bevy_tilecode::{core, prelude::*};

use crate::{
    Doing,
    widgets::{Button, Choice},
};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (hover, click.run_if(input_just_pressed(MouseButton::Left)))).add_observer(click_on_pond);
}

/// A click at a point of the world where there is no button.
#[derive(Event)]
struct Clicked(Vec2);

#[derive(SystemParam)]
struct Mouse<'w, 's> {
    window: Single<'w, 's, &'static Window>,
    camera: Single<'w, 's, (&'static Camera, &'static GlobalTransform)>,
    buttons: Query<'w, 's, (&'static Button, &'static GlobalTransform)>,
    doing: Option<Res<'w, State<Doing>>>,
}

impl Mouse<'_, '_> {
    fn point(&self) -> Option<Vec2> {
        self.camera.0.viewport_to_world_2d(self.camera.1, self.window.cursor_position()?).ok()
    }

    fn is_doing(&self, doing: Doing) -> bool {
        self.doing.as_ref().is_some_and(|now| *now.get() == doing)
    }

    /// What the button under it asks for. While the shop is open, only the buttons on its panel count.
    fn choice(&self) -> Option<Choice> {
        let (point, least_z) = (self.point()?, if self.is_doing(Doing::Shopping) { 10.0 } else { 0.0 });
        let mut live = self.buttons.iter().filter(|(_, place)| place.translation().z > least_z);
        let hit =
            live.find(|(button, place)| Rect::from_center_size(place.translation().xy(), button.size).contains(point));
        hit.map(|(button, _)| button.choice)
    }
}

fn hover(mouse: Mouse, mut buttons: Query<(&Button, &mut Transform)>) {
    let hovered = mouse.choice();
    for (button, mut transform) in &mut buttons {
        let scale = if hovered == Some(button.choice) { 1.06 } else { 1.0 };
        transform.scale = Vec3::new(scale, scale, 1.0);
    }
}

fn click(mut commands: Commands, mouse: Mouse) {
    match (mouse.choice(), mouse.point()) {
        (Some(choice), _) => commands.trigger(choice),
        (None, Some(point)) if mouse.is_doing(Doing::Playing) => commands.trigger(Clicked(point)),
        _ => {}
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
