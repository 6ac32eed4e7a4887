//! What chance has to do with an answer.

use std::time::Duration;

use tilecode_core::{Buttons, Flat, Game, Outcome, Setup};
use tilecode_solver::{Answer, Limit, Luck, Progress, solve, solve_from};
use tilecode_testkit::{Dice, Scene};

use crate::{options, random, solve_within};

const WANDERS: &str =
    "(on: Always, derive: AllTurns, when: {Center: ['dog'], Right: ['floor']}, do: {Center: [Move(Right)]})";
const WALKS: &str = "(on: Press(Right), derive: AllTurns, when: {Center: ['cat'], Right: (exclude: ['wall'])}, do: {Center: [Move(Right)]})";
const SWIMS: &str = "(on: Always, when: {Center: (include: ['cat'], also: ['water'])}, do: {Center: [Win]})";

fn game(map: &str, rules: &[&str]) -> Game {
    Scene::new(map, &rules.join(",")).flat.into_game()
}

#[test]
fn a_goal_that_is_walled_in_is_lost_with_any_luck() {
    let game = game("####### #c.d#~# #...### #######", &[WANDERS, WALKS, SWIMS]);
    let solution = solve_within(&game, &Setup::default(), 1 << 22);
    assert_eq!((solution.answer, solution.luck), (Answer::Unwinnable, Luck::Any));
}

#[test]
fn a_win_tells_under_how_many_seeds_it_holds() {
    let tossed = "(on: Press(A), CAT, guard: 'random(3) == 1', do: {Center: [Win]})";
    let game = game("c", &[tossed]);
    let solution = solve_within(&game, &Setup::default(), 1 << 22);
    let Answer::Wins(inputs) = solution.answer else { panic!("{solution:?}") };
    let wins = (0..20).filter(|&seed| {
        let mut setup = Setup::default();
        setup.seed = seed;
        let mut flat = Flat::new(&game, &setup).unwrap();
        inputs.iter().for_each(|&buttons| flat.step(buttons));
        flat.status().outcome == Outcome::Won
    });
    assert_eq!(solution.luck.needed(), Some(wins.count() as u32));
}

#[test]
fn a_win_that_chance_cannot_spoil_needs_no_luck() {
    let lucks = ["###### #c~#d# ####.# ######", "#### #c~# ####"].map(|map| {
        let solution = solve_within(&game(map, &[WANDERS, WALKS, SWIMS]), &Setup::default(), 1 << 22);
        (solution.answer.moves(), solution.luck.needed())
    });
    assert_eq!(lucks, [(Some(1), None); 2]);
}

#[test]
fn endless_chance_is_given_up_by_name() {
    let game = game("c", &["(on: Always, CAT, guard: 'random(1000000) + random(1000000) == 0', do: {Center: [Win]})"]);
    let options = options(|it| it.time_with_chance = Some(Duration::from_millis(20)));
    assert_eq!(
        solve(&game, &Setup::default(), &options, &Progress::default()).unwrap().answer,
        Answer::GaveUp(Limit::Chance)
    );
}

#[test]
fn no_seed_wins_a_random_game_that_is_lost_with_any_luck() {
    let mut proofs = 0;
    for seed in 0..250 {
        let (mut game, mut setup) = random::game(seed);
        setup.chance = tilecode_core::Chance::Random;
        random::add_goal(&mut game, &setup);
        // Some way into a run, the goal may be out of reach.
        let (mut dice, mut flat) = (Dice::new(seed), Flat::new(&game, &setup).unwrap());
        let mut press = || Buttons::press(dice.pick(&tilecode_core::Button::ALL));
        flat.step(press());
        let options = options(|it| (it.memory, it.threads) = (1 << 17, 1));
        if solve_from(&game, &flat.snapshot(), &options, &Progress::default()).unwrap().luck == Luck::Any {
            proofs += 1;
            for other in 0..10 {
                let mut flat = flat.clone();
                flat.reseed(other);
                (0..30).for_each(|_| flat.step(press()));
                assert_ne!(flat.status().outcome, Outcome::Won, "seed {seed}, then {other}");
            }
        }
    }
    assert!(proofs > 3, "{proofs} proofs are too few");
}
