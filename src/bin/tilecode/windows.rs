//! The commands that open a window, which a build may lack.

use std::path::PathBuf;

use bevy_tilecode::simulator::Simulator;
use clap::Args;

use crate::{
    flags::Start,
    output::Done,
    source::{GAME_HELP, GameArgument},
};

#[derive(Args, Default)]
pub struct Edit {
    #[arg(help = GAME_HELP)]
    game: Option<PathBuf>,
}

#[derive(Args)]
pub struct Play {
    #[command(flatten)]
    game: GameArgument,
    #[command(flatten)]
    start: Start,
    /// Save the last run that ends as a replay or, if none does, the one under way when the window closes
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Neither read nor save your progress in this game
    #[arg(long)]
    no_progress: bool,
}

#[cfg(feature = "editor")]
pub fn edit(edit: &Edit) -> Done {
    use bevy_tilecode::{bundled, editor};
    use tilecode_files::GameDraft;

    use crate::source::{GameLocation, allows_outside, with_advice};

    let source = match edit.game.as_deref().map(GameLocation::find).transpose()? {
        Some(GameLocation::Bundled(name)) => Some(editor::Source::Bundled(name.into())),
        Some(GameLocation::File(path, _)) => {
            // The editor itself offers the choice among several games, and tells of files that are missing.
            let bytes = tilecode_files::read_file(&path)?;
            if tilecode_files::export_names(&bytes).len() < 2
                && !tilecode_files::is_map(&path)
                && !tilecode_files::is_sokoban(&bytes)
            {
                GameDraft::read(&bytes, None, bundled::gallery()).map_err(|error| with_advice(error, &path))?;
            }
            Some(editor::Source::File(path))
        }
        None => None,
    };
    Ok(editor::run(source, allows_outside())?)
}

#[cfg(all(feature = "render", feature = "input"))]
pub fn play(play: &Play) -> Done {
    use bevy_tilecode::window::{self, PlayOptions, Played};

    use crate::{output::say, replays::ReplayWriter, source::GameLocation};

    let source = play.game.source()?;
    let game = source.load()?.game;
    let (setup, replay_writer) = (play.start.setup(&game)?, ReplayWriter::new(play.record.as_deref(), &source)?);
    let watch = if let GameLocation::File(path, None) = &source { Some(path.clone()) } else { None };
    let options = PlayOptions {
        level: setup.level,
        seed: play.start.seed,
        chance: setup.chance,
        watch,
        allows_outside: crate::source::allows_outside(),
        progress: source.progress_file().filter(|_| !play.no_progress),
        may_continue: play.start.is_unsaid(),
    };
    let Some(replay_writer) = replay_writer else { return Ok(window::play(game, options, |_| {}).map(drop)?) };

    // Each run is saved as it ends, so that none is lost if the process is killed.
    let (sender, results) = std::sync::mpsc::channel();
    let last = window::play(game, options, move |run: &Played| {
        sender.send(replay_writer.save(&run.game, &run.setup, run.inputs.clone())).ok();
    })?;
    match (last, results.try_iter().last()) {
        (Some(_), Some(saved)) => saved?,
        (None, Some(_)) => say("note: the game's file has changed since the run was recorded"),
        (_, None) => say("note: no round was played, so nothing was recorded"),
    }
    Ok(())
}

#[cfg(all(feature = "render", feature = "input"))]
pub fn handheld(simulator: Simulator) -> Done {
    Ok(bevy_tilecode::window::handheld(simulator)?)
}

#[cfg(not(feature = "editor"))]
pub fn edit(_: &Edit) -> Done {
    not_built("the editor", "editor", "`tilecode --help` lists what it can do")
}

#[cfg(not(all(feature = "render", feature = "input")))]
pub fn play(_: &Play) -> Done {
    not_built("a window", "render,input", "`tilecode run` plays with none")
}

#[cfg(not(all(feature = "render", feature = "input")))]
pub fn handheld(_: Simulator) -> Done {
    not_built("a window", "render,input", "`--keys` and `--screenshot` need none")
}

#[cfg(not(feature = "editor"))]
fn not_built(what: &str, features: &str, advice: &str) -> Done {
    Err(format!("this tilecode was built without {what}, which needs `--features {features}`; {advice}").into())
}
