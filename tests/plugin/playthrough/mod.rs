//! One suite for the playthrough. Each test runs on the flat host, and again on a board in an app.

mod clicks;
mod hosts;
mod levels;
mod messages;
mod pace;
mod progress;
mod random;
mod rooms;
mod undo;

use hosts::{Player, on_both};
use tilecode_core::Game;
use tilecode_testkit::Scene;

/// The cat walks and pushes rocks. An octopus loses, and the level is won once no rock stands on the floor.
const PUSH: &str = "
    (on: Press(Right), derive: AllTurns, CAT, do: {Center: [Move(Right)]}),
    (on: Press(Right), derive: AllTurns, when: {Center: ['rock'], Left: ['cat']}, do: {Center: [Move(Right)]}),
    (on: Smash, derive: AllTurns, when: {Center: (include: ['cat', 'rock'], direction: Right), Right: ['wall', 'rock']}, do: {Center: [Stop]}),
    (on: Smash, derive: AllTurns, when: {Center: (include: ['cat'], direction: Right), Right: ['octopus']}, do: {Center: [Lose]}),
    (on: Never, when: {Center: (include: ['rock'], exclude: ['water'])}, do: {Center: [Score(5), Win]}),";

/// That game, with these levels and further rules, as [`Scene`] writes them. A round takes 100 ms.
fn puzzle(maps: &str, more: &str) -> Game {
    let mut game = Scene::new(maps, &format!("{PUSH} {more}")).flat.into_game();
    (game.title, game.round_ms) = ("Push".into(), 100);
    // The frozen progress is that of a game of version 1.
    game.functions.clear();
    game
}

/// A game in which the cat only walks, but for these further rules.
fn stroll(maps: &str, more: &str) -> Game {
    let mut game =
        Scene::new(maps, &format!("(on: Press(Right), derive: AllTurns, CAT, do: {{Center: [Move(Right)]}}), {more}"))
            .flat
            .into_game();
    game.round_ms = 100;
    game
}

fn on_a(commands: &str) -> String {
    format!("(on: Press(A), CAT, do: {{Center: [{commands}]}}),")
}
