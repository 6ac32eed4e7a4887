//! One puzzle in several wordings: rocks are pushed into the water. None of them may get more help than another.

use tilecode_core::{Game, Setup};
use tilecode_solver::{Answer, Limit, Luck, Progress, Solution, solve};
use tilecode_testkit::Scene;

use crate::{options, solve_within};

const SHOVES: &str = "(on: Press(Right), derive: AllTurns, when: {Center: ['cat'], Right: ['floor', 'water', 'rock']},
    do: {Center: [Move(Right)], Right: [Move(Right)]})";
const PUSHES: &str = "(on: Press(Right), derive: AllTurns, CAT, do: {Center: [Move(Right)]}),
    (on: Push, derive: AllTurns, when: {Center: (include: ['cat'], direction: Right), Right: ['rock']}, do: {Right: [Move(Right)]})";
const STOPS: &str = "(on: Smash, derive: AllTurns,
    when: {Center: (include: ['cat', 'rock'], direction: Right), Right: ['wall', 'tree', 'rock']}, do: {Center: [Stop]})";

const NO_DRY_ROCK: &str = "(on: Never, when: {Center: (include: ['rock'], also: ['floor'])}, do: {Center: [Win]})";
const NO_OPEN_WATER: &str = "(on: Never, when: {Center: (include: ['water'], exclude: ['rock'])}, do: {Center: [Win]})";
const COUNTED: &str = "(on: Always, when: Game, do: {Center: [Set('n', 0)]}),
    (on: Always, when: {Center: (include: ['rock'], also: ['water'])}, do: {Center: [Add('n', 1)]}),
    (on: Always, CAT, guard: 'n == count(rock)', do: {Center: [Win]})";

fn game(map: &str, rules: &[&str]) -> Game {
    Scene::new(map, &rules.join(",")).flat.into_game()
}

fn proof(game: &Game) -> (Answer, u64) {
    let Solution { answer, states, .. } = solve_within(game, &Setup::default(), 1 << 20);
    (answer, states)
}

#[test]
fn a_rock_that_can_never_reach_the_water_is_a_proof_at_once() {
    let map = "#######/#..r..#/#c.r..#/#..~~.#/#######";
    for (walls, moves, win) in [("#", SHOVES, NO_DRY_ROCK), ("#", PUSHES, NO_OPEN_WATER), ("t", PUSHES, NO_DRY_ROCK)] {
        assert_eq!(proof(&game(&map.replace('#', walls), &[moves, STOPS, win])), (Answer::Unwinnable, 1), "{win}");
    }
}

#[test]
fn a_spare_rock_may_be_stuck() {
    let game = game("#######/#..r..#/#c.r..#/#.....#/#..~..#/#######", &[PUSHES, STOPS, NO_OPEN_WATER]);
    assert!(matches!(proof(&game).0, Answer::Wins(_)));
}

#[test]
fn a_goal_that_is_walled_in_is_a_proof_however_many_monsters_there_are() {
    let wanders =
        "(on: Always, derive: AllTurns, when: {Center: ['dog'], Right: ['floor']}, do: {Center: [Move(Right)]})";
    let touches = "on: Smash, derive: AllTurns, when: {Center: (include: ['cat'], direction: Right), Right: ['apple']}";
    let wins = [
        format!("({touches}, do: {{Center: [Win]}})"),
        format!(
            "({touches}, do: {{Right: [Destroy]}}), (on: Never, when: {{Center: ['apple']}}, do: {{Center: [Win]}})"
        ),
        "(when: {Center: (include: ['cat'], also: ['apple'])}, do: {Center: [Win]})".into(),
    ];
    for win in wins {
        let map = "##########/#c.d.d.#a#/#.d.d.d###/#d.d.d...#/##########";
        let walled = solve_within(&game(map, &[PUSHES, STOPS, wanders, &win]), &Setup::default(), 1 << 20);
        assert_eq!((walled.answer, walled.luck), (Answer::Unwinnable, Luck::Any), "{win}");
        let open = game(&map.replace("#a", ".a"), &[PUSHES, STOPS, wanders, &win]);
        assert_eq!(solve_within(&open, &Setup::default(), 1 << 24).answer.moves(), Some(7), "{win}");
    }
}

#[test]
fn a_win_that_only_a_counter_tells_of_is_learned_by_trial() {
    let map =
        "###########/#c........#/#..r.r.r..#/#.........#/#.........#/#.........#/#.........#/#......~~~#/###########";
    let (game, options) =
        (game(map, &[PUSHES, STOPS, COUNTED]), options(|it| (it.any_win, it.memory) = (true, 1 << 20)));
    let solution = solve(&game, &Setup::default(), &options, &Progress::default()).unwrap();
    assert!(matches!(solution.answer, Answer::Wins(_)), "{solution:?}");
    assert_eq!(solve_within(&game, &Setup::default(), 1 << 20).answer, Answer::GaveUp(Limit::Memory));
}

#[test]
fn monsters_that_make_endless_states_do_not_hide_a_distant_switch() {
    let wanders =
        "(on: Always, derive: AllTurns, when: {Center: ['dog'], Right: ['floor']}, do: {Center: [Move(Right)]})";
    let switch = "(on: Press(A), when: {Center: (include: ['cat'], also: ['water'])}, do: {Center: [Set('n', 1)]})";
    let exit = "(when: {Center: (include: ['cat'], also: ['octopus'])}, guard: 'n', do: {Center: [Win]})";
    let hall = ".".repeat(30);
    let map = format!("#{0}#/#oc{1}~#/#dd{hall}#/#{0}#", "#".repeat(32), &hall[1..]);
    let options = options(|it| (it.any_win, it.memory) = (true, 1 << 20));
    let game = game(&map, &[PUSHES, STOPS, wanders, switch, exit]);
    assert!(solve(&game, &Setup::default(), &options, &Progress::default()).unwrap().answer.moves() > Some(60));
}
