//! Finds the shortest inputs that win a TileCode level.

mod bare;
mod expand;
mod progress;
mod search;
mod store;

use std::{
    fmt,
    time::{Duration, Instant},
};

pub use progress::Progress;
use tilecode_core::{Buttons, Flat, Game, Outcome, Setup, StartError};

/// Searches a level, by the game's rules alone, for the fewest rounds that win it.
///
/// It tries one button or none in a round and, in a game with release rules, holding the button that is down. The
/// answer holds among those inputs, and for the seed and chance of `setup`. It does not depend on the threads.
///
/// The call blocks. Another thread can watch and cancel it through `progress`.
///
/// ```
/// use tilecode_core::Setup;
/// use tilecode_solver::{Answer, Options, Progress, solve};
///
/// # let rules = "(on: Press(Right), CAT, do: {Center: [Move(Right)]}),
/// #              (when: {Center: (include: ['cat'], also: ['water'])}, do: {Center: [Win]})";
/// # let game = tilecode_testkit::Scene::new("c.~", rules).flat.into_game();
/// // In this game a cat wins by being in the water, two tiles to its right.
/// let mut options = Options::default();
/// options.time = Some(std::time::Duration::from_secs(60));
/// let solution = solve(&game, &Setup::default(), &options, &Progress::default())?;
/// let Answer::Wins(inputs) = solution.answer else { panic!("{:?}", solution.answer) };
/// assert_eq!(inputs.iter().map(ToString::to_string).collect::<String>(), "RR.");
/// # Ok::<(), tilecode_core::StartError>(())
/// ```
pub fn solve(game: &Game, setup: &Setup, options: &Options, progress: &Progress) -> Result<Solution, StartError> {
    let began = Instant::now();
    let mut real = Flat::new(game, setup)?;
    let watch = expand::Watch { progress, deadline: options.time.and_then(|time| began.checked_add(time)) };
    let mut answer = search::run(&Flat::new(&bare::bare(game), setup)?, options, watch);
    if let Answer::Wins(inputs) = &answer {
        inputs.iter().for_each(|&buttons| real.step(buttons));
        if real.status().outcome != Outcome::Won {
            answer = Answer::GaveUp(Limit::Work);
        }
    }
    Ok(Solution { answer, states: progress.states(), bytes: progress.bytes(), elapsed: began.elapsed() })
}

/// How much a search may take.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The longest that it may run. By default there is no limit.
    pub time: Option<Duration>,
    /// The most bytes that its states may take. The default is 1 GiB. Each thread also has a copy of the board.
    pub memory: usize,
    /// How many threads it uses. The default, 0, means one for each core.
    pub threads: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { time: None, memory: 1 << 30, threads: 0 }
    }
}

/// What a search found, and what that took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// Whether the level can be won.
    pub answer: Answer,
    /// How many different states it reached.
    pub states: u64,
    /// The most memory that they took at one time.
    pub bytes: usize,
    /// How long it ran.
    pub elapsed: Duration,
}

/// Whether a level can be won.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// These inputs win, one for each round, and no fewer do.
    Wins(Vec<Buttons>),
    /// No inputs win: the search was complete.
    Unwinnable,
    /// The search ended before it knew.
    GaveUp(Limit),
}

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// It ran for [`Options::time`].
    Time,
    /// It needed more than [`Options::memory`].
    Memory,
    /// [`Progress::cancel`] was called.
    Cancelled,
    /// The inputs that it found did not win when they were played again. A search counts a little less work in a
    /// round than a play does, so a game that is very near [`Limits::work`](tilecode_core::Limits::work) can halt.
    Work,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Memory => "the memory limit was reached",
            Self::Cancelled => "the search was cancelled",
            Self::Work => "the game's limit on work in a round was reached",
        })
    }
}
