//! Answers in small scenes, and how many states they take.

use tilecode_core::*;
use tilecode_solver::{Answer, Options, Progress, solve};
use tilecode_testkit::{Scene, buttons};

use crate::solve_within;

const WALK: &str = "(on: Press(Right), derive: AllTurns, when: {Center: ['cat'], Right: ['floor', 'water']},
                     do: {Center: [Move(Right)]}),";
const SWIM: &str = "(on: Always, when: {Center: (include: ['cat'], also: ['water'])}, do: {Center: [Win]}),";

fn search(map: &str, rules: &[&str], chance: Chance) -> (Answer, u64) {
    let mut setup = Setup::default();
    setup.chance = chance;
    let solution = solve_within(Scene::new(map, &rules.concat()).flat.game(), &setup, 1 << 20);
    (solution.answer, solution.states)
}

fn answer(map: &str, rules: &[&str]) -> Answer {
    search(map, rules, Chance::Random).0
}

/// The number of states of a level that cannot be won.
fn states(map: &str, rules: &[&str]) -> u64 {
    let (answer, states) = search(map, rules, Chance::Random);
    assert_eq!(answer, Answer::Unwinnable);
    states
}

fn wins(words: &str) -> Answer {
    Answer::Wins(buttons(words))
}

#[test]
fn the_shortest_way_is_found() {
    assert_eq!(answer("c#~/.#./...", &[WALK, SWIM]), wins("D D R R U U ."));
}

#[test]
fn a_level_with_no_way_is_unwinnable() {
    assert_eq!(states("c.#~/..#.", &[WALK, SWIM]), 1);
    let guarded = "(on: Always, CAT, guard: 'x == 3', do: {Center: [Win]}),";
    assert_eq!(states("c.#~/..#.", &[WALK, guarded]), 4);
}

#[test]
fn a_loss_and_a_halt_are_dead_ends() {
    let trap = "(on: Always, when: {Center: (include: ['cat'], also: ['rock'])}, do: {Center: [Set('n', '1')]}),";
    for end in ["Lose", "Again"] {
        let sprung = format!("(on: Always, CAT, guard: 'n == 1', do: {{Center: [{end}]}}),");
        assert_eq!(answer("cr..~/.....", &[WALK, SWIM, trap, &sprung]), wins("D R R U R R ."), "{end}");
    }
}

#[test]
fn the_first_inputs_that_halt_are_told_with_any_answer() {
    let trap = "(on: Always, when: {Center: (include: ['cat'], also: ['rock'])}, do: {Center: [Again]}),";
    let halt = |map| {
        let game = Scene::new(map, &[WALK, SWIM, trap].concat()).flat.into_game();
        let solution = solve_within(&game, &Setup::default(), 1 << 20);
        (solution.answer.moves(), solution.halt.map(|halt| (halt.to_string(), halt.inputs)))
    };
    let found =
        Some(("halts in round 3: rule 3 passed the limit of 1000 hidden rounds in a row".into(), buttons("R R .")));
    assert_eq!(halt("c.r.~/....."), (Some(4), found));
    assert_eq!(halt("c...~/....."), (Some(4), None));
}

#[test]
fn a_button_is_held_where_its_release_is_heard() {
    let rules = [
        "(on: Press(A), CAT, do: {Center: [Set('n', '0')]}),",
        "(on: Always, CAT, guard: 'n < 3', do: {Center: [Add('n', '1')]}),",
        "(on: Release(A), CAT, guard: 'n == 3', do: {Center: [Win]}),",
    ];
    assert_eq!(answer("c", &rules), wins("A a a ."));
}

#[test]
fn a_win_may_lie_in_another_level() {
    let door = "(on: Press(A), CAT, guard: 'x == 1', do: {Center: [GoTo(2)]}),";
    assert_eq!(answer("c.|~/c", &[WALK, SWIM, door]), wins("R A U ."));
}

#[test]
fn what_no_rule_reads_makes_no_new_states() {
    let show = "(on: Always, CAT, do: {Center: [Score(1), Add('n', 'n + m'), Add('m', '1'), Add('hp', '1'),
                 Say('Hi'), Show('Ho'), Sound('beep'), SwitchTo('two')]}),";
    assert_eq!(states("c../...", &[WALK, show]), 6);
}

#[test]
fn sprites_that_are_alike_have_no_order() {
    let hop =
        "(on: Press(Right), derive: AllTurns, when: {Center: ['cat'], Right: (include: ['floor'], exclude: ['cat'])},
                do: {Center: [Move(Right)]}),";
    let turn = "(on: Press(A), CAT, do: {Center: [Jump('1 - x', '0')]}),";
    assert_eq!(states("cc", &[hop, turn]), 1);
}

#[test]
fn a_direction_counts_once_a_rule_reads_it() {
    let rule = "(on: Press(A), when: {Center: (include: ['cat'], direction: Left)}, do: {Center: [Win]}),";
    assert_eq!(answer("c.", &[WALK, rule]), wins("R L A"));
}

#[test]
fn age_counts_among_sprites_that_differ() {
    let rules = [
        "(on: Start, do: {Center: [At('0', '0'), Spawn('cat'), Set('new.hp', '1'), At('1', '0'), Spawn('cat'), Set('new.hp', '2')]}),",
        // The cats trade tiles and fields, which leaves only their ages to tell what happened.
        "(on: Press(Up), CAT, guard: 'x < 2', do: {Center: [Jump('1 - x', '0'), Set('hp', '3 - hp')]}),",
        "(on: Press(Down), CAT, do: {Center: [Jump('2', '0')]}),",
        "(on: Always, CAT, guard: 'x == 2', do: {Center: [Set('n', 'hp')]}),",
        "(on: Always, CAT, guard: 'n == 1', do: {Center: [Win]}),",
    ];
    assert_eq!(answer("...", &rules), wins(". U D . ."));
}

#[test]
fn rounds_count_modulo_the_timers() {
    assert_eq!(
        states(
            "cd",
            &["(on: Every(3), CAT, do: {Center: [Score(1)]}), (on: Every(4), DOG, do: {Center: [Score(1)]}),"]
        ),
        12
    );
}

#[test]
fn rounds_count_modulo_the_options_that_cycle() {
    assert_eq!(search("c.", &[WALK], Chance::Cycle), (Answer::Unwinnable, 2));
    let roll = |wanted| format!("(on: Press(A), CAT, guard: 'random(5) == {wanted}', do: {{Center: [Win]}}),");
    assert_eq!(search("c", &[&roll(3)], Chance::Cycle).0, wins(". . . A"));
    assert_eq!(search("c", &[&roll(5)], Chance::Cycle), (Answer::Unwinnable, 5));
}

#[test]
fn what_is_carried_in_counts() {
    let scene = Scene::new("c", "(on: Always, CAT, guard: 'kept == 7', do: {Center: [Win]})");
    let mut setup = Setup::default();
    assert_eq!(solve_within(scene.flat.game(), &setup, 1 << 20).answer, Answer::Unwinnable);
    setup.carried = Some(Carried::new(0, vec![0, 0, 7]));
    assert_eq!(solve_within(scene.flat.game(), &setup, 1 << 20).answer, wins("."));
}

#[test]
fn a_level_that_is_not_there_is_an_error() {
    let solved =
        solve(Scene::new("c", "").flat.game(), &Setup::new(LevelId(1)), &Options::default(), &Progress::default());
    assert_eq!(solved, Err(StartError::NoSuchLevel { level: LevelId(1), levels: 1 }));
}

#[test]
fn slow_sprites_that_swapped_touch_for_one_round_only() {
    let answer = |round: u32| {
        let rules = format!(
            "(on: Always, CAT, guard: 'x == 0', do: {{Center: [Move(Right)]}}),
             (on: Always, DOG, guard: 'x == 1', do: {{Center: [Move(Left)]}}),
             (on: Every({round}), CAT, sense: See(kinds: ['dog']), guard: 'touching(self, it)', do: {{Center: [Win]}})"
        );
        let mut game = Scene::new("cd", &rules).flat.into_game();
        game.sprites.iter_mut().for_each(|kind| kind.pace = 3);
        solve_within(&game, &Setup::default(), 1 << 20).answer
    };
    assert_eq!([answer(4), answer(5)], [wins(". . . ."), Answer::Unwinnable]);
}
