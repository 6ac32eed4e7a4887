//! Looks for harder levels that are like a given one.
//!
//! Several lines of levels each start from it. A line tries a few small changes, and keeps them if the level can still
//! be won and takes no fewer moves.

use std::{sync::Mutex, thread, time::Duration};

use rand::{RngExt, SeedableRng, rngs::Xoshiro128PlusPlus};
use tilecode_core::{Buttons, Flat, Game, Level, LevelId, Position, Setup, StartError, table::Effect};
use web_time::Instant;

use crate::{Answer, Options, Progress, solve, vary::Variations};

/// A level whose shortest win takes more memory or time to find is passed over.
const MEMORY_EACH: usize = 8 << 20;
const TIME_EACH: Duration = Duration::from_secs(1);

/// What [`suggest`] is to look for, and for how long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wishes {
    /// The most levels to offer. The default is 4.
    pub count: usize,
    /// The tiles that must stay as they are, with their sprites.
    pub locked: Vec<Position>,
    /// How long to look. The default is 20 seconds.
    pub time: Duration,
    /// The most variants to try. By default only the time limits them.
    pub tries: u64,
    /// How many threads look. The default, 0, means one for each core.
    pub threads: usize,
}

impl Default for Wishes {
    fn default() -> Self {
        Self { count: 4, locked: Vec::new(), time: Duration::from_secs(20), tries: u64::MAX, threads: 0 }
    }
}

/// A level that can be won.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The level. It has the name of the one that it was made from.
    pub level: Level,
    /// The shortest inputs that win it, with the seed that was given.
    pub inputs: Vec<Buttons>,
    /// How many of those are presses or clicks.
    pub moves: usize,
}

impl Suggestion {
    /// A name that tells its moves, and that no level of the game has.
    pub fn name_in(&self, game: &Game) -> String {
        let is_numbered = |rest: &str| rest.starts_with(|first: char| first.is_ascii_digit());
        let model = self.level.name.rsplit_once(" in ").filter(|(_, rest)| is_numbered(rest));
        let model = model.map_or(self.level.name.as_str(), |(model, _)| model);
        let name = format!("{} in {} moves", if model.is_empty() { "Won" } else { model }, self.moves);
        let others = (2..).map(|number| format!("{name} ({number})"));
        [name.clone()].into_iter().chain(others).find(|name| game.level(name).is_none()).unwrap_or_default()
    }
}

/// One line of levels.
struct Line {
    best: Option<Suggestion>,
    chance: Xoshiro128PlusPlus,
    tries: u64,
}

/// Varies the walls and the sprites of a level, and gives the hardest variants that can be won, the hardest first.
///
/// A level is harder if its shortest win has more moves. The seed of `setup` also picks the changes. The call blocks:
/// `progress` counts the variants as states and the most moves as its depth, and to cancel it gives what there is so far.
pub fn suggest(
    game: &Game,
    setup: &Setup,
    wishes: &Wishes,
    progress: &Progress,
) -> Result<Vec<Suggestion>, StartError> {
    Flat::new(game, setup)?;
    let (began, original) = (Instant::now(), &game.levels[setup.level.index()]);
    let variations = Variations::of(game, original, &wishes.locked);
    let (game, setup) = alone(game, setup);
    let line =
        |nth| Line { best: None, chance: SeedableRng::seed_from_u64(setup.seed.rotate_left(16) ^ nth), tries: 0 };
    let lines: Vec<Mutex<Line>> = (0..wishes.count as u64).map(line).map(Mutex::new).collect();
    let threads = Options { threads: wishes.threads, ..Options::default() }.thread_count().min(lines.len());
    progress.report(0, 0, 0);

    let work = |first: usize| {
        let mut game = game.clone();
        for line in lines.iter().skip(first).step_by(threads).cycle() {
            let time = wishes.time.saturating_sub(began.elapsed()).min(TIME_EACH);
            let Ok(mut line) = line.lock() else { return };
            if time.is_zero() || progress.is_cancelled() || line.tries >= wishes.tries / lines.len() as u64 {
                return;
            }
            let mut level = line.best.as_ref().map_or(original, |best| &best.level).clone();
            let (changes, mut attempts) = (line.chance.random_range(1..=3), 0..100);
            (0..changes).for_each(|_| _ = attempts.find(|_| variations.vary(&mut level, &mut line.chance).is_some()));
            game.levels[setup.level.index()] = level;
            let found = judge(&game, &setup, time).filter(|found| found.level != *original);
            if let Some(found) = found.filter(|found| line.best.as_ref().is_none_or(|best| found.moves >= best.moves)) {
                line.best = Some(found);
            }
            line.tries += 1;
            progress.count_variant(line.best.as_ref().map_or(0, |best| best.moves as u32));
        }
    };
    thread::scope(|scope| {
        // If the system has no thread to give, there are fewer suggestions.
        (1..threads).for_each(|first| {
            _ = thread::Builder::new().name("solver".into()).spawn_scoped(scope, move || work(first))
        });
        (threads > 0).then(|| work(0));
    });

    let mut found: Vec<Suggestion> = Vec::new();
    for best in lines.into_iter().filter_map(|line| line.into_inner().ok()?.best) {
        if !found.iter().any(|other| other.level == best.level) {
            found.push(best);
        }
    }
    found.sort_by_key(|suggestion| std::cmp::Reverse(suggestion.moves));
    Ok(found)
}

/// The game without its other levels, if no rule leads to them. Each search copies and checks all that there are.
fn alone(game: &Game, setup: &Setup) -> (Game, Setup) {
    let (mut game, mut setup) = (game.clone(), setup.clone());
    if !game.uses(Effect::Travels) && game.levels.iter().all(|level| level.next.is_none()) && setup.carried.is_none() {
        game.levels = vec![game.levels.swap_remove(setup.level.index())];
        setup.level = LevelId(0);
    }
    (game, setup)
}

/// The level of `setup`, if it can be won.
fn judge(game: &Game, setup: &Setup, time: Duration) -> Option<Suggestion> {
    let options = Options { time: Some(time), memory: MEMORY_EACH, threads: 1, ..Options::default() };
    let answer = solve(game, setup, &options, &Progress::default()).ok()?.answer;
    let (Some(moves @ 1..), Answer::Wins(inputs)) = (answer.moves(), answer) else { return None };
    Some(Suggestion { level: game.levels[setup.level.index()].clone(), inputs, moves })
}
