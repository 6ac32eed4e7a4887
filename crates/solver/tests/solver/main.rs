//! Tests of the solver.

mod answers;
mod bundled;
mod guided;
mod keys;
mod limits;
mod luck;
mod microban;
mod random;
mod suggest;
mod wordings;

use tilecode_core::{Game, Setup};
use tilecode_solver::{Options, Progress, Solution, solve};

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

/// Solves with so much memory, which unlike a limit on time ends a search at the same state in every run.
fn solve_within(game: &Game, setup: &Setup, memory: usize) -> Solution {
    solve(game, setup, &options(|it| it.memory = memory), &Progress::default()).unwrap()
}
