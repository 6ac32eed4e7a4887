//! Measures the solver on a file of Sokoban levels, played by the rules of `games/warehouse.ron`.
//!
//!     cargo run --release -p tilecode-solver --example sokoban -- [--any] LEVELS.xsb [SECONDS [THREADS [LEVEL...]]]

#[path = "../tests/solver/bundled.rs"]
mod bundled;

use std::{env, error::Error, fs, time::Duration};

use tilecode_core::{LevelId, Setup};
use tilecode_solver::{Answer, Options, Progress, solve};

/// The memory of a smaller search is mostly that of its first pages and tables.
const LARGE: u64 = 100_000;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1).peekable();
    let any_win = arguments.next_if_eq("--any").is_some();
    let path = arguments.next().ok_or("usage: sokoban [--any] LEVELS.xsb [SECONDS [THREADS [LEVEL...]]]")?;
    let numbers: Vec<u16> = arguments.map(|number| number.parse()).collect::<Result<_, _>>()?;
    let game = tilecode_files::import_sokoban(&fs::read(path)?, &bundled::game("warehouse"))?;
    let (seconds, mut options) = (numbers.first().copied().unwrap_or(10), Options::default());
    options.time = Some(Duration::from_secs(seconds.into()));
    options.any_win = any_win;
    options.threads = numbers.get(1).copied().unwrap_or(0).into();
    let levels = if numbers.len() > 2 { numbers[2..].to_vec() } else { (1..=game.levels.len() as u16).collect() };

    let (mut solved, mut states, mut elapsed, mut sizes) = (0, 0, Duration::ZERO, Vec::new());
    println!("level     states  seconds  bytes a state  answer");
    for &level in &levels {
        let solution = solve(&game, &Setup::new(LevelId(level.wrapping_sub(1))), &options, &Progress::default())?;
        let answer = match &solution.answer {
            Answer::Wins(inputs) => format!("wins in {} rounds", inputs.len()),
            Answer::Unwinnable => "cannot be won".into(),
            Answer::GaveUp(limit) => limit.to_string(),
        };
        let size = solution.bytes as f64 / solution.states as f64;
        println!("{level:5} {:10} {:8.2} {size:14.1}  {answer}", solution.states, solution.elapsed.as_secs_f64());
        solved += usize::from(matches!(solution.answer, Answer::Wins(_)));
        (states, elapsed) = (states + solution.states, elapsed + solution.elapsed);
        sizes.extend(Some(size).filter(|_| solution.states >= LARGE));
    }
    println!("solved {solved} of {} in {seconds} seconds each", levels.len());
    println!("{:.0} states a second", states as f64 / elapsed.as_secs_f64());
    sizes.sort_by(f64::total_cmp);
    if let Some(most) = sizes.last() {
        println!("bytes a state, in searches of {LARGE} or more: median {:.1}, most {most:.1}", sizes[sizes.len() / 2]);
    }
    Ok(())
}
