//! Plays a game with no window, as a server or a test would: `cargo run --example headless --no-default-features`.

use bevy::prelude::*;
use bevy_tilecode::{bundled, files, prelude::*};

fn main() -> Result {
    let game = bundled::game("hello").ok_or("there is no such game")?;
    let mut buttons = ButtonQueue::default();
    buttons.feed(files::read_inputs(b"D D R R R R U U R R R D D")?);
    let mut clock = Clock::default();
    clock.set_speed(10.0);

    let mut app = App::new();
    app.add_plugins((MinimalPlugins, TileCodePlugin::default())).add_observer(report);
    app.world_mut().spawn((Board::from_game(game).bare(), buttons, clock));
    app.run();
    Ok(())
}

fn report(round: On<RoundPlayed>, board: Single<(&BoardState, &ButtonQueue)>, mut exit: MessageWriter<AppExit>) {
    let (state, buttons) = *board;
    let status = state.status();
    println!("round {:2}: {} {}", status.rounds, round.buttons, status.outcome);
    if status.outcome != Outcome::Playing || buttons.fed() == 0 {
        exit.write(AppExit::Success);
    }
}
