//! The solver against a search on whole states, in random games.

use std::{collections::HashMap, ops::Range};

use tilecode_core::*;
use tilecode_solver::{Answer, Progress, solve_from};
use tilecode_testkit::{Dice, classic, deed, extended, inputs, modern};

use crate::{options, solve_within};

/// A random game with few enough rules, at times, that a key can leave much out.
pub fn game(seed: u64) -> (Game, Setup) {
    let mut dice = Dice::new(seed);
    let mut game = dice.pick(&[classic, modern, extended, extended, extended])(seed);
    for _ in 0..dice.pick(&[0, 4, 8, 12]) {
        let (mut fewer, rule) = (game.clone(), dice.below(game.rules.len()));
        fewer.rules.drain(rule..game.nested_in(rule).end);
        fewer.handlers.truncate(dice.below(8));
        if !fewer.rules.is_empty() {
            game = fewer;
        }
    }
    let mut setup = Setup::default();
    (setup.seed, setup.chance) = (seed, dice.pick(&[Chance::Random, Chance::Cycle]));
    (game, setup)
}

/// Adds a way to win: to bring a kind to a tile that some run brought it to, if there is such a run.
pub fn add_goal(game: &mut Game, setup: &Setup) {
    let places = |rounds| {
        let mut flat = Flat::new(&*game, setup).unwrap();
        inputs(setup.seed, rounds).into_iter().for_each(|buttons| flat.step(buttons));
        flat.sprites().map(|sprite| (sprite.kind, sprite.position)).collect::<Vec<_>>()
    };
    let early = [places(0), places(1)].concat();
    let Some((kind, at)) = places(4).into_iter().find(|place| !early.contains(place)) else { return };
    let number = |number: u16| Box::new(Expr::Number(number.into()));
    let mut rule = Rule::new(Event::Always, game.kinds().filter_map(Kind::sprite).collect());
    rule.guard = Some(Expr::Has(number(at.x), number(at.y), kind.into()));
    rule.row_mut(Row::Center).push(Command::Win);
    game.rules.push(rule);
}

/// Makes a rule of a sprite kind and some other kind.
pub type Goal = fn(KindSet, KindSet) -> Rule;

/// None of the kind is on the other, none is left, the other is all covered, one is on the other, or one runs into it.
pub const GOALS: [Goal; 5] = [
    |kind, other| centered(Event::Never, kind, |center| center.also = other),
    |kind, _| centered(Event::Never, kind, |_| {}),
    |kind, other| centered(Event::Never, other, |center| center.exclude = kind),
    |kind, other| centered(Event::Always, kind, |center| center.also = other),
    |kind, other| {
        let mut rule = centered(Event::Smash, kind, |center| center.direction = DirectionTest::Is(Direction::Right));
        (rule.when_mut(Place::Right).include, rule.derive) = (other, Derive::AllTurns);
        rule
    },
];

fn centered(event: Event, kinds: KindSet, change: impl FnOnce(&mut Predicate)) -> Rule {
    let mut rule = Rule::new(event, kinds);
    change(rule.when_mut(Place::Center));
    rule.row_mut(Row::Center).push(Command::Win);
    rule
}

/// Gives a game with no win a goal that is not met at its start, and gives single presses that meet it.
pub fn add_only_goal(game: &mut Game, setup: &Setup, goal: Goal) -> Option<Vec<Buttons>> {
    let mut dice = Dice::new(setup.seed);
    let presses: Vec<_> = (0..12).map(|_| Buttons::press(dice.pick(&Button::ALL))).collect();
    (!game.commands().any(|command| *command == Command::Win)).then_some(())?;
    let kinds: Vec<Kind> = game.kinds().collect();
    let sprites: Vec<_> = kinds.iter().filter_map(|kind| kind.sprite()).collect();
    for _ in (0..8).filter(|_| !sprites.is_empty()) {
        game.rules.push(goal(KindSet::of(dice.pick(&sprites)), KindSet::of(dice.pick(&kinds))));
        let wins = |presses| outcome_of(game, setup, presses) == Outcome::Won;
        if Flat::new(&*game, setup).is_ok() && !wins(&presses[..1]) && wins(&presses) {
            return Some(presses);
        }
        game.rules.pop();
    }
    None
}

/// All that the solver may try after a round with these buttons, in its order. It leaves out mixes of buttons.
fn inputs_after(flat: &Flat<&Game>, last: Buttons) -> Vec<Buttons> {
    let rules = &flat.game().rules;
    let buttons =
        if rules.iter().any(|rule| rule.event.button() == Some(Button::B)) { Button::EVERY } else { &Button::ALL };
    let holds = buttons.iter().filter(|&&button| last.is_down(button)).map(|&button| Buttons::hold(button));
    let mut inputs: Vec<_> =
        [Buttons::NONE].into_iter().chain(buttons.iter().map(|&it| it.into())).chain(holds).collect();
    for (event, click) in [(Event::Click, Click::Main), (Event::AltClick, Click::Alt)] {
        let tiles = flat.game().levels[flat.status().level.index()].positions();
        inputs
            .extend(tiles.filter(|_| rules.iter().any(|rule| rule.event == event)).map(|at| Buttons::click(click, at)));
    }
    inputs
}

/// The first of the shortest wins, or else the number of rounds in which there is none.
fn search_whole_states(start: Flat<&Game>, most: usize) -> Result<Vec<Buttons>, usize> {
    let mut layer = vec![(start, Vec::<Buttons>::new())];
    for rounds in 0..12 {
        if layer.len() > most {
            return Err(rounds);
        }
        let mut seen = HashMap::<u64, Vec<Snapshot>>::new();
        for (flat, so_far) in std::mem::take(&mut layer) {
            for buttons in inputs_after(&flat, so_far.last().copied().unwrap_or_default()) {
                let (mut flat, inputs) = (flat.clone(), [&so_far[..], &[buttons]].concat());
                flat.step(buttons);
                let snapshot = flat.snapshot();
                let alike = seen.entry(snapshot.hash()).or_default();
                match flat.status().outcome {
                    Outcome::Won => return Ok(inputs),
                    Outcome::Playing if !alike.contains(&snapshot) => alike.push(snapshot),
                    _ => continue,
                }
                layer.push((flat, inputs));
            }
        }
    }
    Err(12)
}

fn outcome_of(game: &Game, setup: &Setup, inputs: &[Buttons]) -> Outcome {
    let mut flat = Flat::new(game, setup).unwrap();
    inputs.iter().for_each(|&buttons| flat.step(buttons));
    flat.status().outcome
}

fn compare(seeds: Range<u64>, most: usize) {
    let (mut long_wins, mut proofs, games) = (0, 0, seeds.clone().count());
    for seed in seeds {
        let (mut game, setup) = game(seed);
        add_goal(&mut game, &setup);
        let whole = search_whole_states(Flat::new(&game, &setup).unwrap(), most);
        let mixes = game.rules.iter().any(|rule| matches!(rule.event, Event::Held(_)));
        // With this much it reaches any win that the other search finds.
        let memory = most * if whole.is_ok() { 1 << 16 } else { 1 << 10 };
        match (whole, solve_within(&game, &setup, memory).answer) {
            (Ok(expected), answer) => {
                long_wins += usize::from(expected.len() > 2);
                match answer {
                    Answer::Wins(inputs) if mixes => {
                        assert!(inputs.len() <= expected.len(), "seed {seed}");
                        assert_eq!(outcome_of(&game, &setup, &inputs), Outcome::Won, "seed {seed}");
                    }
                    _ => assert_eq!(answer, Answer::Wins(expected), "seed {seed}"),
                }
            }
            (Err(rounds), Answer::Wins(inputs)) => {
                assert!(mixes || inputs.len() > rounds, "seed {seed}");
                assert_eq!(outcome_of(&game, &setup, &inputs), Outcome::Won, "seed {seed}");
            }
            (Err(_), Answer::Unwinnable) => {
                proofs += 1;
                let mut dice = Dice::new(seed);
                let run: Vec<_> = (0..100).map(|_| Buttons::press(dice.pick(&Button::ALL))).collect();
                assert_ne!(outcome_of(&game, &setup, &run), Outcome::Won, "seed {seed}");
            }
            (Err(_), answer) => assert_eq!(answer, Answer::GaveUp(tilecode_solver::Limit::Memory), "seed {seed}"),
        }
    }
    assert!(long_wins > games / 10 && proofs > games / 10, "{long_wins} wins and {proofs} proofs are too few");
}

#[test]
fn it_agrees_with_a_search_on_whole_states() {
    compare(0..80, 40);
}

#[test]
#[ignore = "slow without a release build"]
fn it_agrees_with_a_search_on_whole_states_in_many_games() {
    compare(80..1_500, 150);
}

#[test]
fn it_agrees_from_positions_that_an_app_has_changed() {
    let mut wins = 0;
    for seed in 0..120 {
        let ((mut game, setup), mut dice) = (game(seed), Dice::new(seed));
        // The deeds are those of a game with more rules, so they do much that this one cannot.
        let fuller = game.clone();
        if game.rules.len() > game.nested_in(0).end {
            game.rules.drain(..game.nested_in(0).end);
        }
        add_goal(&mut game, &setup);
        let mut flat = Flat::new(&game, &setup).unwrap();
        flat.step(Buttons::NONE);
        (0..3).for_each(|_| flat.act(&deed(&mut dice, &Flat::restore(&fuller, &flat.snapshot()).unwrap())));
        let mixes = game.rules.iter().any(|rule| matches!(rule.event, Event::Held(_)));
        if let (Outcome::Playing, false, Ok(expected)) =
            (flat.status().outcome, mixes, search_whole_states(flat.clone(), 40))
        {
            let solution =
                solve_from(&game, &flat.snapshot(), &options(|it| it.memory = 40 << 16), &Progress::default());
            assert_eq!(solution.unwrap().answer, Answer::Wins(expected), "seed {seed}");
            wins += 1;
        }
    }
    assert!(wins > 15, "{wins} wins are too few");
}

#[test]
fn a_position_that_has_ended_needs_no_search() {
    for (command, answer) in [("Win", Answer::Wins(Vec::new())), ("Lose", Answer::Unwinnable)] {
        let mut scene = tilecode_testkit::Scene::new("c", &format!("(on: Press(A), CAT, do: {{Center: [{command}]}})"));
        scene.play("A");
        let solution = solve_from(scene.flat.game(), &scene.flat.snapshot(), &options(|_| {}), &Progress::default());
        assert_eq!(solution.unwrap().answer, answer);
    }
}
