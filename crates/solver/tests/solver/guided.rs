//! The search for any win, and the states that are known to be lost.

use std::ops::Range;

use tilecode_core::{Flat, Game, Outcome, Setup};
use tilecode_solver::{Answer, Progress, Solution, solve};

use crate::{bundled, options, random, solve_within};

fn any_win(game: &Game, setup: &Setup, memory: usize, threads: usize) -> Solution {
    let options = options(|it| (it.any_win, it.memory, it.threads) = (true, memory, threads));
    solve(game, setup, &options, &Progress::default()).unwrap()
}

fn sokoban(map: &str) -> Game {
    tilecode_files::import_sokoban(map.as_bytes(), &bundled::game("warehouse")).unwrap()
}

#[test]
fn it_agrees_with_the_shortest_on_whether_random_games_can_be_won() {
    let (mut wins, mut proofs) = (0, 0);
    for seed in 0..150 {
        let (mut game, setup) = random::game(seed);
        random::add_goal(&mut game, &setup);
        match (solve_within(&game, &setup, 1 << 18).answer, any_win(&game, &setup, 1 << 18, 1).answer) {
            (Answer::Wins(shortest), Answer::Wins(any)) => {
                assert!(shortest.len() <= any.len(), "seed {seed}");
                wins += 1;
            }
            (Answer::Unwinnable, Answer::Unwinnable) => proofs += 1,
            (Answer::GaveUp(_), _) | (_, Answer::GaveUp(_)) => {}
            answers => panic!("seed {seed}: {answers:?}"),
        }
    }
    assert!(wins > 30 && proofs > 10, "{wins} wins and {proofs} proofs are too few");
}

#[test]
fn an_open_room_takes_far_fewer_states_on_any_number_of_threads() {
    let game = sokoban("#########\n#@      #\n# $  $  #\n#   $   #\n#       #\n#    ...#\n#########");
    let (shortest, any) =
        (solve_within(&game, &Setup::default(), 1 << 26), any_win(&game, &Setup::default(), 1 << 26, 1));
    assert!(shortest.is_shortest && !any.is_shortest);
    assert!(any.states * 10 < shortest.states, "{} and {}", any.states, shortest.states);
    assert_eq!(any.answer, any_win(&game, &Setup::default(), 1 << 26, 3).answer);
    let (Answer::Wins(inputs), mut flat) = (any.answer, Flat::new(&game, &Setup::default()).unwrap()) else { panic!() };
    inputs.into_iter().for_each(|buttons| flat.step(buttons));
    assert_eq!(flat.status().outcome, Outcome::Won);
}

fn no_win_is_ruled_out(seeds: Range<u64>) {
    for wording in random::GOALS {
        let mut wins = 0;
        for seed in seeds.clone() {
            let (mut game, setup) = random::game(seed);
            let Some(inputs) = random::add_only_goal(&mut game, &setup, wording) else { continue };
            assert_ne!(solve_within(&game, &setup, 1 << 15).answer, Answer::Unwinnable, "seed {seed}: {inputs:?} wins");
            wins += 1;
        }
        assert!(wins > 5, "{wins} wins are too few");
    }
}

#[test]
fn no_position_on_the_way_to_a_win_is_called_lost_under_other_rules() {
    no_win_is_ruled_out(0..300);
}

#[test]
#[ignore = "slow without a release build"]
fn no_position_on_the_way_to_a_win_is_called_lost_in_many_games() {
    no_win_is_ruled_out(300..5_000);
}
