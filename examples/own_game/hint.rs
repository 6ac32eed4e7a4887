//! Asks the solver for the next hop, on another thread.

use std::time::Duration;

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};
use bevy_tilecode::{
    core::Button,
    prelude::*,
    solver::{Answer, Options, Progress, solve_from},
};

use crate::widgets::Choice;

/// The hint for a board's position. It is removed when that changes.
#[derive(Component)]
pub enum Hint {
    Thinking(Task<String>),
    Given(String),
}

impl Hint {
    pub fn words(&self) -> String {
        if let Self::Given(words) = self { words.clone() } else { "Thinking...".into() }
    }
}

pub fn plugin(app: &mut App) {
    app.add_observer(ask)
        .add_systems(Update, hear)
        .add_observer(forget::<Undone>)
        .add_observer(forget::<Painted>)
        .add_observer(forget::<LevelStarted>)
        .add_observer(|round: On<RoundPlayed>, mut commands: Commands| {
            if round.buttons.is_move() {
                commands.entity(round.board).remove::<Hint>();
            }
        });
}

fn forget<E: EntityEvent>(event: On<E>, mut commands: Commands) {
    commands.entity(event.event_target()).remove::<Hint>();
}

fn ask(choice: On<Choice>, world: &World, board: Single<(Entity, &BoardState)>, mut commands: Commands) {
    let Some(position) = (*choice == Choice::Hint).then(|| world.snapshot_board(board.0)).flatten() else { return };
    let (game, mut options) = (board.1.game().clone(), Options::default());
    options.time = Some(Duration::from_secs(5));
    let task = AsyncComputeTaskPool::get().spawn(async move {
        match solve_from(&game, &position, &options, &Progress::default()).map(|solution| solution.answer) {
            Ok(Answer::Wins(inputs)) => advice(&inputs),
            Ok(Answer::Unwinnable) => "Hopping alone cannot win from here. Try the stall, or undo.".into(),
            _ => "That is too deep for a frog.".into(),
        }
    });
    commands.entity(board.0).insert(Hint::Thinking(task));
}

fn advice(inputs: &[Buttons]) -> String {
    let hops: Vec<_> =
        inputs.iter().filter_map(|round| Button::ALL.into_iter().find(|&it| round.is_pressed(it))).collect();
    hops.first().map_or("You are there.".into(), |first| format!("Hop {first:?}. Hops to go: {}.", hops.len()))
}

fn hear(mut hint: Single<&mut Hint>) {
    if let Hint::Thinking(task) = &mut **hint
        && let Some(words) = check_ready(task)
    {
        **hint = Hint::Given(words);
    }
}
