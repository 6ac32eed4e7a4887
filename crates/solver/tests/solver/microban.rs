//! David W. Skinner's Microban levels, against their known fewest moves.

use std::fs;

use tilecode_core::{LevelId, Setup};
use tilecode_solver::Answer;

use crate::{bundled, solve_within};

#[test]
#[ignore = "needs ../shared/sokoban, and a release build"]
fn the_fewest_moves_are_found() {
    let read = |name: &str| fs::read_to_string(bundled::in_workspace("../shared/sokoban").join(name)).unwrap();
    let game = tilecode_files::import_sokoban(read("microban.xsb").as_bytes(), &bundled::game("warehouse")).unwrap();
    let known = read("fewest-moves.txt");
    assert_eq!((game.levels.len(), known.lines().count()), (155, 100));
    for line in known.lines() {
        let numbers: Vec<usize> = line.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let (level, moves) = (numbers[0], numbers[1]);
        let solution = solve_within(&game, &Setup::new(LevelId(level as u16 - 1)), 1 << 28);
        let Answer::Wins(inputs) = solution.answer else { panic!("level {level}: {solution:?}") };
        // The never rule sees the last push one round later.
        assert_eq!(inputs.len(), moves + 1, "level {level}");
        let lean = solution.states < 20_000 || solution.bytes as u64 <= 64 * solution.states;
        assert!(lean, "level {level}: {} bytes for {} states", solution.bytes, solution.states);
    }
}
