//! The commands that open a window, which a build may lack.

use std::path::PathBuf;

use bevy_tilecode::simulator::Simulator;
use clap::Args;

use crate::{
    arguments::Start,
    output::Done,
    source::GameArgument,
};

#[derive(Args)]
pub struct Play {
    #[command(flatten)]
    game: GameArgument,
    #[command(flatten)]
    start: Start,
    /// When the window closes, save the last run that ended, or else the one under way, as a replay
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

#[cfg(all(feature = "render", feature = "input"))]
pub fn play(play: &Play) -> Done {
    use bevy_tilecode::window::{self, PlayOptions};

    use crate::{output::say, replays::Recorder, source::Source};

    let source = play.game.source()?;
    let game = source.load()?.game;
    let (setup, recorder) = (play.start.setup(&game)?, Recorder::new(play.record.as_deref(), &source)?);
    let watch = if let Source::File(path, None) = &source { Some(path.clone()) } else { None };
    let options = PlayOptions { level: setup.level, seed: play.start.seed, chance: setup.chance, watch, ended: None };
    match (window::play(game, options)?, recorder) {
        (Some(played), Some(recorder)) => recorder.save(&played.game, &played.setup, played.inputs)?,
        (None, Some(_)) => say("note: no round was played, so nothing was recorded"),
        (_, None) => {}
    }
    Ok(())
}

#[cfg(all(feature = "render", feature = "input"))]
pub fn handheld(simulator: Simulator) -> Done {
    Ok(bevy_tilecode::window::handheld(simulator)?)
}

#[cfg(not(all(feature = "render", feature = "input")))]
pub fn play(_: &Play) -> Done {
    not_built("a window", "render,input", "`tilecode run` plays with none")
}

#[cfg(not(all(feature = "render", feature = "input")))]
pub fn handheld(_: Simulator) -> Done {
    not_built("a window", "render,input", "`--keys` and `--screenshot` need none")
}

#[cfg(not(all(feature = "render", feature = "input")))]
fn not_built(what: &str, features: &str, advice: &str) -> Done {
    Err(format!("this tilecode was built without {what}, which needs `--features {features}`; {advice}").into())
}
