//! Finds inputs that win a TileCode level, and harder levels like it.

mod drive;
mod expand;
mod frontier;
mod guided;
mod inputs;
mod options;
mod progress;
mod search;
mod solution;
mod store;
mod strip;
mod suggest;
mod trial;
mod vary;

pub use options::Options;
pub use progress::Progress;
pub use solution::{Answer, FoundHalt, Limit, Luck, Solution};
pub use suggest::{Suggestion, Wishes, suggest};
use tilecode_core::{Buttons, Flat, Game, Outcome, Setup, Snapshot, StartError};
use web_time::Instant;

/// Searches a level, by the game's rules alone, for the fewest rounds that win it, or for [any](Options::any_win).
///
/// It tries one button, one click or nothing in a round and, where rules can tell, holding the button that is down. In
/// a game with `Held` rules it also tries a direction, A and B together. The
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
    solve_on(game, |game| Flat::new(game, setup), options, progress)
}

/// As [`solve`], but from a position in play, with the seed and chance that it has. One that is won needs no inputs.
pub fn solve_from(
    game: &Game,
    position: &Snapshot,
    options: &Options,
    progress: &Progress,
) -> Result<Solution, StartError> {
    solve_on(game, |game| Flat::restore(game, position), options, progress)
}

fn solve_on(
    game: &Game,
    start: impl Fn(&Game) -> Result<Flat<&Game>, StartError>,
    options: &Options,
    progress: &Progress,
) -> Result<Solution, StartError> {
    let began = Instant::now();
    let mut real = start(game)?;
    let stripped = strip::without_presentation(game);
    let mut level = start(&stripped)?;
    for level in [&mut real, &mut level] {
        while level.status().again && level.status().outcome == Outcome::Playing {
            level.step_once(Buttons::NONE);
        }
    }
    progress.report(0, 0, 0);
    let (mut answer, mut luck, halting) = match level.status().outcome {
        Outcome::Playing => drive::run(&level, options, progress, began),
        Outcome::Won => (Answer::Wins(Vec::new()), Luck::Unused, None),
        _ => (Answer::Unwinnable, Luck::Unused, None),
    };
    if let Answer::Wins(inputs) = &answer {
        let played = |seed: Option<u32>| {
            let mut level = real.clone();
            seed.into_iter().for_each(|seed| level.reseed(seed.into()));
            inputs.iter().for_each(|&buttons| level.step(buttons));
            level
        };
        let wins = |level: &Flat<&Game>| level.status().outcome == Outcome::Won;
        let end = played(None);
        luck = match end.probe().digest().draws == real.probe().digest().draws {
            true => Luck::Unused,
            false => Luck::WinsWith((0..Luck::SEEDS).filter(|&seed| wins(&played(Some(seed)))).count() as u32),
        };
        if !wins(&end) {
            (answer, luck) = (Answer::GaveUp(Limit::Work), Luck::Unused);
        }
    }
    // A level that is seen to be hopeless is not searched, and may still halt at once.
    let halting = halting.or_else(|| (answer == Answer::Unwinnable).then(|| vec![Buttons::NONE]));
    let halt = halting.and_then(|inputs| {
        inputs.iter().for_each(|&buttons| real.step(buttons));
        real.status().halt.map(|halt| FoundHalt { inputs, cause: halt.describe(game) })
    });
    let (states, bytes, is_shortest) = (progress.states(), progress.bytes(), !options.any_win);
    Ok(Solution { answer, is_shortest, luck, halt, states, bytes, elapsed: began.elapsed() })
}
