//! The flags that several commands share.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use tilecode_core::{Buttons, Chance, Flat, Game, LevelId, Outcome, Setup};

use crate::{
    output::{Done, counted, keep_apart, say},
    source::read_bytes,
};

/// How a level starts.
#[derive(Args)]
pub struct Start {
    /// The level, counted from 1 [default: 1]
    #[arg(long, value_name = "N", value_parser = level_number)]
    level: Option<u64>,
    /// The seed of chance [default: 0, or in a window a new one for each try]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// How to pick among options
    #[arg(long, default_value = "random", value_parser = chance())]
    chance: Chance,
}

fn level_number(text: &str) -> Result<u64, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a level's number; levels count from 1")
}

fn chance() -> impl TypedValueParser<Value = Chance> {
    PossibleValuesParser::new(["random", "cycle"])
        .map(|word| if word == "cycle" { Chance::Cycle } else { Chance::Random })
}

impl Start {
    /// Whether the user has left the start to the game.
    #[cfg(all(feature = "render", feature = "input"))]
    pub fn is_unsaid(&self) -> bool {
        self.level.is_none() && self.seed.is_none() && self.chance == Chance::Random
    }

    pub fn setup(&self, game: &Game) -> Done<Setup> {
        let level = self.level.unwrap_or(1);
        if level > game.levels.len() as u64 {
            return Err(format!("there is no level {level}: the game has {}", game.levels.len()).into());
        }
        let mut setup = Setup::new(LevelId(level as u16 - 1));
        setup.seed = self.seed.unwrap_or(0);
        setup.chance = self.chance;
        Ok(setup)
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    number.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected seconds, such as 10 or 0.5")
}

#[derive(Args)]
pub struct Threads {
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
}

impl Threads {
    /// 0 means one for each core.
    pub fn count(&self) -> usize {
        self.threads.map_or(0, usize::from)
    }
}

/// The buttons of a run.
#[derive(Args)]
pub struct Inputs {
    /// A file with one word for each round: letters of L U R D A B, a click such as @3,4, or `.` for none. `-` is standard input
    #[arg(long, value_name = "FILE")]
    inputs: Option<PathBuf>,
    /// The same words, given here, as in "R R . UA"
    #[arg(long, value_name = "WORDS", conflicts_with = "inputs")]
    keys: Option<String>,
    /// A solution in LURD notation, as in "r3R". After it, rounds go on until the board is at rest
    #[arg(long, value_name = "LURD", conflicts_with_all = ["inputs", "keys"])]
    moves: Option<String>,
    /// Cut the inputs to this many rounds, or pad them with `.`
    #[arg(long, value_name = "N")]
    rounds: Option<usize>,
}

impl Inputs {
    /// Refuses an output that would replace the file of inputs.
    pub fn protect_from(&self, output: &Path) -> Done {
        self.inputs.iter().try_for_each(|inputs| keep_apart(output, inputs))
    }

    pub fn read(&self, game: &Game, setup: &Setup) -> Done<impl ExactSizeIterator<Item = Buttons> + use<>> {
        let given = match (&self.inputs, &self.keys, &self.moves) {
            (Some(path), ..) => tilecode_files::read_inputs(&read_bytes(path)?).map_err(|error| error.in_file(path))?,
            (_, Some(words), _) => {
                tilecode_files::read_inputs(words.as_bytes()).map_err(|error| error.in_file("--keys"))?
            }
            (.., Some(moves)) => {
                let moves = tilecode_files::read_moves(moves.as_bytes()).map_err(|error| error.in_file("--moves"))?;
                until_at_rest(moves, game, setup)?
            }
            _ => Vec::new(),
        };
        if let (Some(path), [], None) = (&self.inputs, &given[..], self.rounds) {
            say(format_args!("note: {} has no inputs, so no round is played", path.display()));
        }
        Ok((0..self.rounds.unwrap_or(given.len())).map(move |round| given.get(round).copied().unwrap_or_default()))
    }
}

/// Drops the moves that come after the end. Adds rounds with no button, until the game ends or the board comes to a state that it has waited in before.
fn until_at_rest(mut inputs: Vec<Buttons>, game: &Game, setup: &Setup) -> Done<Vec<Buttons>> {
    const MOST_WAITS: usize = 1_000;
    let (mut level, mut seen) = (Flat::new(game, setup)?, Vec::new());
    for (played, &buttons) in inputs.iter().enumerate() {
        if level.status().outcome != Outcome::Playing || level.probe().wins_with_no_buttons() {
            say(format_args!("note: the level ends after {} of {}", counted(played, "move"), inputs.len()));
            inputs.truncate(played);
            break;
        }
        level.step(buttons);
    }
    while level.status().outcome == Outcome::Playing && !seen.contains(&level.probe().digest()) {
        seen.push(level.probe().digest());
        if seen.len() > MOST_WAITS {
            say(format_args!("note: the board is not at rest {MOST_WAITS} rounds after the last move"));
            break;
        }
        level.step(Buttons::NONE);
        inputs.push(Buttons::NONE);
    }
    Ok(inputs)
}
