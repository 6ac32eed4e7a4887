//! `tilecode suggest`.

use std::{path::PathBuf, time::Duration};

use clap::Args;
use tilecode_core::{Game, Position, Setup};
use tilecode_files::{check_savable, write_game};
use tilecode_solver::{Options, Progress, Wishes, solve, suggest};

use crate::{
    flags::{Start, Threads, seconds},
    import::save_game,
    output::{Done, counted, print, say, with_spinner},
    solve::halting,
    source::{GameArgument, folder_of},
};

#[derive(Args)]
pub struct Suggest {
    #[command(flatten)]
    game: GameArgument,
    #[command(flatten)]
    start: Start,
    /// How many seconds to look
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "20")]
    time: Duration,
    /// The most levels to offer
    #[arg(long, value_name = "N", default_value_t = 4, value_parser = clap::value_parser!(u8).range(1..=64))]
    count: u8,
    /// A tile that must stay as it is, counted from 0,0 at the top left. It may be given several times
    #[arg(long, value_name = "X,Y", value_parser = position)]
    lock: Vec<Position>,
    #[command(flatten)]
    threads: Threads,
    /// The game file to write, with the new levels after the game's own [default: standard output]
    #[arg(short, long, value_name = "OUT.ron")]
    output: Option<PathBuf>,
}

fn position(text: &str) -> Result<Position, &'static str> {
    let numbers = text.split_once(',').and_then(|(x, y)| x.trim().parse().ok().zip(y.trim().parse().ok()));
    numbers.map(|(x, y)| Position::new(x, y)).ok_or("expected a column and a row, such as 3,0")
}

impl Suggest {
    pub fn perform(&self) -> Done {
        let source = self.game.source()?;
        let mut game = source.load()?.game;
        let (setup, output) = (self.start.setup(&game)?, self.output.as_deref().filter(|&path| path != "-"));
        if let Some(output) = output {
            source.protect_from(output)?;
            check_savable(output)?;
        }
        let level = &game.levels[setup.level.index()];
        if let Some(at) = self.lock.iter().find(|&&at| !level.contains(at)) {
            return Err(format!(
                "--lock {},{} is off the map, which is {}×{}",
                at.x,
                at.y,
                level.width(),
                level.height()
            )
            .into());
        }

        let (mut wishes, progress) = (Wishes::default(), Progress::default());
        (wishes.time, wishes.count, wishes.threads) = (self.time, self.count.into(), self.threads.count());
        wishes.locked.clone_from(&self.lock);
        let message = || format!("{} variants, the hardest of {} moves", progress.states(), progress.depth());
        let found = with_spinner(message, || suggest(&game, &setup, &wishes, &progress))?;
        say(format_args!("tried {}", counted(progress.states() as usize, "variant")));
        if found.is_empty() {
            return Err(why_none(&game, &setup)?.into());
        }
        for suggestion in found {
            let name = suggestion.name_in(&game);
            say(format_args!("level {}: {name}", game.levels.len() + 1));
            game.levels.push(suggestion.level);
            game.levels.last_mut().into_iter().for_each(|level| level.name.clone_from(&name));
        }
        let text = write_game(&game)?;
        match output {
            Some(output) => save_game(game, text, output, &[folder_of(source.label())]),
            None => print(text.trim_end()),
        }
    }
}

/// The variants of a level that halts mostly halt too.
fn why_none(game: &Game, setup: &Setup) -> Done<String> {
    let mut options = Options::default();
    options.time = Some(Duration::from_secs(1));
    Ok(match solve(game, setup, &options, &Progress::default())?.halt {
        Some(halt) => halting(&halt),
        None => {
            "no variant was found that can be won within a second's search; try a smaller level, or more --time".into()
        }
    })
}
