//! Properties that hold for any game, tried on seeded random ones. `SEEDS=10000` in the environment tries more.

use std::{collections::HashSet, ops::Range};

use tilecode_core::{
    table::{Effect, Word},
    *,
};
use tilecode_testkit::{Dice, Scene, classic, extended, inputs, modern};

use crate::model::Model;

const ROUNDS: usize = 30;
/// A run ends when it has more sprites than this, as the model would crawl.
const CROWD: usize = 100;

fn seeds(usual: u64) -> Range<u64> {
    0..std::env::var("SEEDS").map_or(usual, |seeds| seeds.parse().expect("SEEDS is a number"))
}

fn start(game: &Game, seed: u64, chance: Chance) -> Flat<&Game> {
    let mut setup = Setup::default();
    (setup.seed, setup.chance) = (seed, chance);
    Flat::new(game, &setup).unwrap_or_else(|error| panic!("seed {seed}: {error}"))
}

/// The messages, calls and checkpoints of the last round, as the model words them.
fn told(flat: &Flat<&Game>) -> Vec<String> {
    let words = |notice: &Notice| match *notice {
        Notice::Message(text) => Some(flat.text(text).into()),
        Notice::Checkpoint => Some("checkpoint".into()),
        Notice::Emitted(call) => {
            let (name, sprite, position) = (call.name(), call.sprite(), call.position());
            Some(format!("{} {:?} {:?}", flat.text(name), sprite.map(|it| it.1), position.map(|at| (at.x, at.y))))
        }
        _ => None,
    };
    flat.notices().iter().filter_map(words).collect()
}

fn assert_follows_model(game: &Game, seed: u64) {
    let (mut flat, mut model) = (start(game, seed, Chance::Cycle), Model::new(game));
    for buttons in inputs(seed, ROUNDS) {
        if model.crowd() > CROWD {
            return;
        }
        flat.step(buttons);
        model.round(buttons);
        assert_eq!(flat.snapshot().trace_line(game), model.trace_line(), "seed {seed}");
        assert_eq!(told(&flat), model.told, "seed {seed}");
        assert_eq!(flat.status().banner.map_or("", |banner| flat.text(banner)), model.banner(), "seed {seed}");
        if game.fields.first().is_some_and(|field| field.name != "unused") {
            assert!(flat.sprites().map(|it| flat.field(it.id, FieldId(0))).eq(model.fields()), "seed {seed}");
        }
    }
}

/// Plays random games twice, once as usual and once with `other_step`, and compares the whole state in each round.
fn assert_same_as_stepping(games: u64, other_step: impl Fn(&mut Flat<&Game>, Buttons)) {
    for seed in seeds(games) {
        let game = if seed % 4 == 3 { modern(seed) } else { extended(seed) };
        let mut setup = Setup::default();
        (setup.seed, setup.limits.work) = (seed, 200_000);
        let mut usual = Flat::new(&game, &setup).unwrap();
        let mut other = usual.clone();
        for (round, buttons) in inputs(seed, ROUNDS).into_iter().enumerate() {
            usual.step(buttons);
            other_step(&mut other, buttons);
            // A linear search is more work, so it may halt where the index does not.
            if other.status().halt.is_some_and(|halt| halt.excess == Excess::Work) {
                break;
            }
            assert_eq!(usual.snapshot(), other.snapshot(), "seed {seed}, round {}", round + 1);
        }
    }
}

#[test]
fn the_engine_agrees_with_a_plain_model() {
    seeds(400).for_each(|seed| assert_follows_model(&classic(seed), seed));
}

#[test]
fn the_words_of_version_2_agree_with_the_plain_model() {
    seeds(500).for_each(|seed| assert_follows_model(&modern(seed), seed));
}

#[test]
fn a_derived_handler_does_what_its_copies_would() {
    for seed in seeds(150) {
        let mut game = extended(seed);
        // Views rank alike where the earliest rule wins, and copies would not.
        game.sprites.iter_mut().for_each(|kind| kind.conflicts = Conflicts::Chance);
        let mut copied = game.clone();
        copied.handlers = game.handlers.iter().flat_map(Handler::views).collect();
        let [mut derived, mut copied] = [&game, &copied].map(|game| start(game, seed, Chance::Cycle));
        for buttons in inputs(seed, ROUNDS) {
            derived.step(buttons);
            copied.step(buttons);
            assert_eq!(derived.snapshot().hash(), copied.snapshot().hash(), "seed {seed}");
        }
    }
}

#[test]
fn extensions_that_ask_nothing_change_nothing() {
    for seed in seeds(100) {
        let mut game = classic(seed);
        game.fields.push(Field::new("unused", KindSet::of(SpriteKindId(0))));
        game.pages.push("only".into());
        // A change rule with a guard or a page would be tried in every round.
        for rule in game.rules.iter_mut().filter(|rule| rule.event != Event::Change) {
            (rule.guard, rule.page) = (Some(Expr::Number(1)), Some(PageId(0)));
        }
        assert_follows_model(&game, seed);
    }
}

#[test]
fn the_indexed_pool_agrees_with_a_linear_search() {
    assert_same_as_stepping(200, |flat, buttons| {
        flat.set_linear_pool(true);
        flat.step(buttons);
    });
}

#[test]
fn a_restored_game_goes_on_as_it_would_have() {
    assert_same_as_stepping(100, |flat, buttons| {
        *flat = Flat::restore(flat.clone().into_game(), &flat.snapshot()).unwrap();
        flat.step(buttons);
    });
}

#[test]
fn hidden_rounds_can_be_played_and_restored_one_by_one() {
    assert_same_as_stepping(100, |flat, buttons| {
        flat.step_once(buttons);
        while flat.status().again && flat.status().outcome == Outcome::Playing {
            *flat = Flat::restore(flat.clone().into_game(), &flat.snapshot()).unwrap();
            flat.step_once(buttons);
        }
    });
}

#[test]
fn a_debugger_does_not_disturb_the_game() {
    assert_same_as_stepping(15, |flat, buttons| {
        if let Some(sprite) = flat.sprites().next() {
            (0..flat.game().rules.len()).for_each(|rule| drop(flat.explain(rule, sprite.id, buttons)));
        }
        (0..flat.game().rules.len()).for_each(|rule| drop(flat.explain_at(rule, Position::new(0, 0), buttons)));
        flat.set_recording(true);
        flat.step(buttons);
    });
}

/// Without this, the tests above could pass on games in which nothing happens.
#[test]
fn random_games_fire_every_event_and_carry_out_every_command() {
    // A report shows a command that steps as the moves that it logged.
    let commands = Command::TABLE.iter().filter(|it| it.name() == "Move" || !(it.start)().has(Effect::Steps));
    let mut unseen: HashSet<_> =
        commands.map(|it| it.example).chain(Event::TABLE.iter().map(|it| it.example)).collect();
    for seed in 0..250 {
        let game = extended(seed);
        let mut flat = start(&game, seed, Chance::Random);
        flat.set_recording(true);
        for buttons in inputs(seed, ROUNDS) {
            flat.step(buttons);
            for entry in flat.report().entries.iter().filter(|entry| entry.fate == Fate::Done) {
                unseen.remove(entry.command.definition().example);
                if let Source::Rule { rule, .. } = flat.report().firings[entry.firing].source {
                    unseen.remove(game.rules[usize::from(rule)].event.definition().example);
                }
            }
        }
    }
    assert!(unseen.is_empty(), "{unseen:?} never took effect");
}

#[test]
fn holders_and_tokens_refer_to_sprites_that_are_there() {
    for seed in seeds(200) {
        let game = extended(seed);
        let mut flat = start(&game, seed, Chance::Random);
        for buttons in inputs(seed, ROUNDS) {
            flat.step(buttons);
            for sprite in flat.sprites() {
                let held = sprite.holds.map(|held| flat.sprite(held).map(|it| (it.held_by, it.position, it.holds)));
                assert!(held.is_none_or(|held| held == Some((Some(sprite.id), sprite.position, None))), "seed {seed}");
                let holder = sprite.held_by.map(|holder| flat.sprite(holder).and_then(|holder| holder.holds));
                assert!(holder.is_none_or(|holds| holds == Some(sprite.id)), "seed {seed}");
            }
            let mut keys = HashSet::new();
            for token in flat.tokens() {
                assert!(keys.insert((token.name, token.owner)), "seed {seed}");
                let mut sprites = token.arguments().iter().filter_map(|value| value.sprite()).chain(token.owner);
                assert!(sprites.all(|sprite| flat.sprite(sprite).is_some()), "seed {seed}");
            }
        }
    }
}

#[test]
fn a_sense_finds_what_a_search_of_every_sprite_finds() {
    let rule = "(on: Always, when: {Center: ['cat', 'dog']}, sense: See(kinds: ['dog', 'apple']),
                 do: {Center: [Throw('p', ['it'])]})";
    for seed in seeds(60) {
        let mut dice = Dice::new(seed);
        let mut level = Level::new("", dice.between(1, 90).into(), dice.between(1, 90).into(), BackgroundId(0));
        let (tiles, crowd): (Vec<_>, _) = (level.positions().collect(), dice.pick(&[3, 12, 200]));
        level.set_sprites((0..crowd).map(|_| (dice.pick(&tiles), SpriteKindId(dice.between(0, 3)))));
        let within = dice.one_in(2).then(|| dice.between(0, 30).into());
        let mut scene = Scene::new(".", rule).but(|game, _| {
            game.levels[0] = level;
            game.rules[0].sense.as_mut().unwrap().within = within;
        });
        scene.play(".");
        let (sprites, tokens): (Vec<_>, _) = (scene.flat.sprites().collect(), scene.flat.tokens());
        for seer in sprites.iter().filter(|sprite| sprite.kind.0 < 2) {
            let distance = |other: &&SpriteView| other.position.distance(seer.position);
            let others = sprites.iter().filter(|other| other.id != seer.id && matches!(other.kind.0, 1 | 2));
            let nearest =
                others.min_by_key(distance).filter(|it| within.is_none_or(|most| distance(it) <= most.into()));
            let found = tokens.iter().find(|token| token.owner == Some(seer.id));
            assert_eq!(found.and_then(|token| token.arguments()[0].sprite()), nearest.map(|it| it.id), "seed {seed}");
        }
    }
}

/// Makes one careless change, which may well leave the game with errors.
fn scramble(game: &mut Game, dice: &mut Dice) {
    let (index, other) = (dice.below(game.rules.len()), dice.pick(&game.rules));
    let (rule, row) = (&mut game.rules[index], dice.pick(&Row::ALL));
    let commands = other.row(dice.pick(&[Row::Center, row])).to_vec();
    let place = dice.pick(&Place::ALL);
    match dice.below(16) {
        0..3 => rule.event = other.event,
        3 => (rule.depth, rule.event) = (dice.between(0, 2), Event::Always),
        4 | 5 => rule.guard = other.guard,
        6 => rule.sense = other.sense,
        7 => *rule.when_mut(Place::Center) = *other.when(place),
        8 => *rule.when_mut(place) = *other.when(Place::Center),
        9..12 => rule.row_mut(row).extend(commands),
        12 => game.handlers.iter_mut().for_each(|handler| handler.rows[0].commands.extend(commands.clone())),
        13 => game.handlers.iter_mut().for_each(|handler| handler.joins.reverse()),
        14 => drop((game.counters.pop(), game.tokens.pop())),
        _ => drop((game.sprites.pop(), game.fields.pop())),
    }
}

#[test]
fn a_game_starts_exactly_if_it_has_no_errors_and_then_never_panics() {
    let mut setup = Setup::default();
    (setup.limits.sprites, setup.limits.firings, setup.limits.work) = (150, 500, 30_000);
    let mut started = 0;
    for seed in seeds(400) {
        let (mut game, mut dice) = (extended(seed), Dice::new(seed));
        (0..3).for_each(|_| scramble(&mut game, &mut dice));
        let flat = Flat::new(&game, &setup);
        assert_eq!(flat.is_ok(), check::errors(&game, &setup.limits).is_empty(), "seed {seed}");
        // Editors call these on games that are not finished.
        drop((check::warnings(&game), check::statistics(&game)));
        if let Ok(mut flat) = flat {
            inputs(seed, 10).into_iter().for_each(|buttons| flat.step(buttons));
            started += 1;
        }
    }
    assert!((100..seeds(400).end).contains(&started), "{started} games started");
}

/// Draws for moves, paints, portals, colors and `random`.
fn dice_game(seed: u64) -> Scene {
    let rules = "
        (on: Always, derive: AllTurns, when: {Center: ['cat', 'dog'], Right: (exclude: ['wall'])},
            do: {Center: [Move(Right)]}),
        (on: Smash, derive: AllTurns, when: {Center: (include: ['cat'], direction: Right), Right: ['dog']},
            do: {Center: [Stop, Paint('water'), Paint('floor')], Right: [Color(Red), Color(Blue)]}),
        (on: Always, CAT, sense: Bump(kinds: ['apple']),
            do: {It: [Destroy, Add('score', 'random(100)')], Center: [Throw('p', ['random(9)'])]}),
        (on: Every(5), TREE, guard: 'count(apple) < 4', do: {Center: [Portal('floor'), Spawn('apple')]})";
    let handlers = "(join: ['a.p(i)', 'b.p(j)'], guard: 'i < j', do: {'a': [Add('hp', 'j')], Game: [Add('n', 'i')]})";
    let scene = Scene::with_handlers("c..#..d/.d...c./..#t#../c.....d", rules, handlers);
    scene.but(|_, setup| (setup.seed, setup.chance) = (seed, Chance::Random))
}

/// Replays and solutions that people have saved rely on this number. It must never change.
#[test]
fn a_long_random_run_ends_in_the_same_state_on_every_machine() {
    let hash = |seed| {
        let mut scene = dice_game(seed);
        scene.play(&". ".repeat(2_000));
        scene.flat.snapshot().hash()
    };
    assert_eq!(hash(7), 16_903_053_294_198_221_814);
    assert_ne!(hash(8), hash(7));
}

#[test]
fn chance_is_fair_and_counts_duplicates() {
    let rule = "(on: Always, CAT, do: {Center: [Move(Left), Move(Right), Move(Right), Move(Down)]})";
    let mut scene = Scene::new("c../.../...", rule).but(|game, setup| {
        (game.levels[0].edge, setup.chance) = (Edge::Wrap, Chance::Random);
    });
    let moves = scene.watch(&". ".repeat(4_000), |scene| scene.the('c').direction);
    for (direction, expected) in [(Direction::Left, 1_000), (Direction::Right, 2_000), (Direction::Down, 1_000)] {
        let count = moves.iter().filter(|&&moved| moved == direction).count();
        assert!(count.abs_diff(expected) < 120, "{direction:?} {count} times");
    }
}

#[test]
fn rounds_that_draw_nothing_do_not_shift_later_draws() {
    let rules = "(on: Press(A), CAT, do: {Center: [Add('score', 'random(1000)')]}),
                 (on: Always, CAT, do: {Center: [Paint('water'), Paint('water')]})";
    let score = |words| Scene::new("c", rules).but(|_, setup| setup.chance = Chance::Random).scores(words).pop();
    assert_eq!(score("A A A"), score(". A . . A . A"));
}

/// Keeping a report also keeps the engine out of its fast paths.
#[test]
fn keeping_a_report_changes_nothing() {
    for seed in seeds(300) {
        let mut game = if seed % 2 == 0 { extended(seed) } else { classic(seed) };
        game.sprites[0].facing = [Facing::Fixed, Facing::Flip, Facing::Turn][seed as usize % 3];
        let [mut fast, mut recorded] = [(); 2].map(|()| start(&game, seed, Chance::Random));
        recorded.set_recording(true);
        for buttons in inputs(seed, ROUNDS) {
            fast.step(buttons);
            recorded.step(buttons);
            if [&fast, &recorded].iter().any(|flat| flat.status().halt.is_some_and(|halt| halt.excess == Excess::Work))
            {
                break;
            }
            assert_eq!(fast.snapshot(), recorded.snapshot(), "seed {seed}");
        }
    }
}

/// On a large board the fast paths also look ahead, up to the last actor and the last tile.
#[test]
fn a_large_board_plays_alike_in_and_out_of_the_lanes() {
    for seed in seeds(12) {
        let mut game = if seed % 2 == 0 { extended(seed) } else { classic(seed) };
        let mut level = Level::new("", 400, 400, BackgroundId(0));
        let rim: Vec<_> = level.positions().filter(|at| at.x.is_multiple_of(399) || at.y.is_multiple_of(399)).collect();
        level.set_sprites(rim.into_iter().map(|at| (at, SpriteKindId((at.x + at.y) as u8 % game.sprites.len() as u8))));
        game.levels[0] = level;
        let [mut fast, mut recorded] = [(); 2].map(|()| start(&game, seed, Chance::Random));
        recorded.set_recording(true);
        for buttons in inputs(seed, 4) {
            fast.step(buttons);
            recorded.step(buttons);
        }
        assert!(fast.snapshot() == recorded.snapshot(), "seed {seed}");
    }
}
