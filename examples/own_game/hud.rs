//! The words and buttons around the pond, and the card at a level's end.

use bevy::{prelude::*, sprite::Anchor};
use bevy_tilecode::{HudCard, prelude::*};

use crate::{
    Screen,
    art::Brush,
    hint::Hint,
    widgets::{Choice, label},
};

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Pond), spawn).add_systems(Update, (write_lines, show_card)).add_observer(control);
}

#[derive(Component)]
enum Line {
    Level,
    Numbers,
    Advice,
}

/// The plugin's card, as it is being shown.
#[derive(Component)]
struct Card(HudCard);

fn spawn(mut commands: Commands, mut brush: Brush) {
    commands.spawn((DespawnOnExit(Screen::Pond), Transform::default(), Visibility::default())).with_children(|hud| {
        hud.spawn((Line::Level, label("", 26.0, Vec2::new(-440.0, 285.0)), Anchor::CENTER_LEFT));
        hud.spawn((Line::Numbers, label("", 18.0, Vec2::new(440.0, 285.0)), Anchor::CENTER_RIGHT));
        hud.spawn((Line::Advice, label("", 18.0, Vec2::new(0.0, -240.0))));
        let (undo, restart) = (Choice::Control(Action::Undo), Choice::Control(Action::Restart));
        let buttons = [("Undo", undo), ("Restart", restart), ("Hint", Choice::Hint), ("Menu", Choice::Menu)];
        for ((words, choice), x) in buttons.into_iter().zip([-240.0, -80.0, 80.0, 240.0]) {
            hud.spawn(brush.button(words, choice, Vec2::new(x, -286.0), 140.0));
        }
    });
}

fn write_lines(
    hud: HudReader,
    board: Single<(Entity, &BoardState, Option<&Hint>)>,
    mut lines: Query<(&Line, &mut Text2d)>,
) {
    let (board, state, hint) = *board;
    let Some(text) = hud.read(board) else { return };
    let has = |counter| state.counter(counter) > Some(0);
    for (line, mut shown) in &mut lines {
        shown.reborrow().map_unchanged(|shown| &mut shown.0).set_if_neq(match line {
            Line::Level => format!("{}  {}", text.level_number, text.level_name),
            Line::Numbers => text.numbers.iter().map(|(name, value)| format!("  {name} {value}")).collect(),
            Line::Advice => match hint {
                Some(hint) => hint.words(),
                None if has("planks") => "Click the water to lay your plank.".into(),
                None if has("hammers") => "Click a rock to break it.".into(),
                None => "Hop with the arrows, or click where to go.".into(),
            },
        });
    }
}

fn show_card(
    mut commands: Commands,
    (hud, mut brush): (HudReader, Brush),
    board: Single<Entity, With<Board>>,
    shown: Option<Single<(Entity, &Card)>>,
) {
    let card = hud.read(*board).and_then(|text| text.card).filter(|card| card.part == HudPart::End);
    if card.as_ref() == shown.as_ref().map(|shown| &shown.1.0) {
        return;
    }
    shown.into_iter().for_each(|shown| commands.entity(shown.0).despawn());
    let Some(card) = card else { return };
    commands.spawn((Card(card.clone()), DespawnOnExit(Screen::Pond), brush.panel(480.0, 240.0))).with_children(
        |panel| {
            panel.spawn(label(card.heading, 32.0, Vec2::new(0.0, 70.0)));
            panel.spawn((label(card.text, 20.0, Vec2::new(0.0, 10.0)), TextLayout::justify(Justify::Center)));
            let go_on = card.choices.iter().find(|choice| choice.action == Some(Action::Confirm));
            let words = go_on.map_or("", |choice| &choice.does);
            panel.spawn(brush.button(words, Choice::Control(Action::Confirm), Vec2::new(0.0, -70.0), 200.0));
        },
    );
}

fn control(choice: On<Choice>, board: Single<Entity, With<Board>>, mut controls: MessageWriter<Control>) {
    if let Choice::Control(action) = *choice {
        controls.write(Control::new(*board, action));
    }
}
