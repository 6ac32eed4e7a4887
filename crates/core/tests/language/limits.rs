//! Each limit, from both sides.

use tilecode_core::{
    check::{Cause, Limit},
    *,
};
use tilecode_testkit::Scene;

const CAT: SpriteKindId = SpriteKindId(0);
const FLOOR: BackgroundId = BackgroundId(0);

/// With `most` of a thing a game plays, and with one more it is refused by the name of the limit.
#[track_caller]
fn assert_limit(limit: Limit, most: usize, grow: impl Fn(&mut Game, usize)) {
    assert_limit_within(Limits::DESKTOP, limit, most, grow);
}

#[track_caller]
fn assert_limit_within(limits: Limits, limit: Limit, most: usize, grow: impl Fn(&mut Game, usize)) {
    let base =
        Scene::with_handlers("c", "(on: Always, CAT, do: {Center: [Throw('p')]})", "(join: ['p'])").flat.into_game();
    let [within, past] = [most, most + 1].map(|count| {
        let mut game = base.clone();
        grow(&mut game, count);
        game
    });
    let mut setup = Setup::default();
    setup.limits = limits;
    let mut flat = Flat::new(&within, &setup).unwrap();
    flat.step(Buttons::NONE);
    assert_eq!(flat.status().outcome, Outcome::Playing);
    let causes: Vec<Cause> = check::errors(&past, &limits).into_iter().map(|problem| problem.cause).collect();
    assert_eq!(causes, [Cause::TooMany { limit, most }]);
    assert!(Flat::new(&past, &setup).is_err());
}

fn named<T>(count: usize, make: impl Fn(String) -> T) -> Vec<T> {
    (0..count).map(|index| make(format!("name{index}"))).collect()
}

#[test]
fn kinds_and_frames() {
    assert_limit(Limit::Backgrounds, 64, |game, n| {
        game.backgrounds = named(n, |it| Background::new(it, Art::default()))
    });
    assert_limit(Limit::SpriteKinds, 64, |game, n| game.sprites = named(n, |it| SpriteKind::new(it, Art::default())));
    assert_limit(Limit::Frames, 7, |game, n| game.sprites[0].frames = vec![Art::default(); n]);
    assert_limit(Limit::Frames, 7, |game, n| game.backgrounds[0].frames = vec![Art::default(); n]);
}

#[test]
fn names_and_notes() {
    assert_limit(Limit::Counters, 255, |game, n| game.counters = named(n, Counter::new));
    assert_limit(Limit::Fields, 32, |game, n| game.fields = named(n, |it| Field::new(it, KindSet::of(CAT))));
    assert_limit(Limit::Pages, 255, |game, n| game.pages = named(n, |it| it));
    assert_limit(Limit::Tokens, 255, |game, n| game.tokens = named(n, |it| it));
    assert_limit(Limit::Sounds, 255, |game, n| game.sounds = named(n, |it| Sound::new(it, Wave::Saw, Vec::new())));
    assert_limit(Limit::Notes, 64, |game, n| game.sounds[0].notes = vec![Note::new(None, 1); n]);
}

#[test]
fn rules_and_their_commands() {
    assert_limit(Limit::Rules, 4_096, |game, n| {
        game.rules[0].derive = Derive::AllTurns;
        game.rules = vec![game.rules[0].clone(); n];
    });
    assert_limit(Limit::OnceRules, 64, |game, n| {
        game.rules[0].once = true;
        game.rules = vec![game.rules[0].clone(); n];
    });
    assert_limit(Limit::RowCommands, 255, |game, n| *game.rules[0].row_mut(Row::Center) = vec![Command::Score(1); n]);
}

fn nested(depth: usize, derive: Derive) -> Rule {
    let mut rule = Rule::new(Event::Always, KindSet::of(CAT));
    (rule.depth, rule.derive) = (depth as u8, derive);
    rule
}

#[test]
fn nested_rules_and_their_multiplied_views() {
    assert_limit(Limit::RuleDepth, 4, |game, n| {
        game.rules = (0..=n).map(|depth| nested(depth, Derive::None)).collect()
    });
    assert_limit(Limit::Views, 16_384, |game, n| {
        let family: Vec<Rule> = (0..5).map(|depth| nested(depth, Derive::AllTurns)).collect();
        let views = 4 + 16 + 64 + 256 + 1_024;
        game.rules = vec![family; n / views].concat();
        game.rules.extend(vec![nested(0, Derive::None); n % views]);
    });
}

#[test]
fn handlers_and_tokens() {
    assert_limit(Limit::Handlers, 4_096, |game, n| game.handlers = vec![game.handlers[0].clone(); n]);
    assert_limit(Limit::Joins, 4, |game, n| game.handlers[0].joins = vec![Join::new(TokenId(0), ""); n]);
    assert_limit(Limit::Arguments, 4, |game, n| game.handlers[0].joins[0].arguments = named(n, |it| it));
    assert_limit(Limit::Arguments, 4, |game, n| {
        game.rules[0].row_mut(Row::Center)[0] = Command::Throw(TokenId(0), Owner::Game, vec![Expr::Number(1); n]);
    });
}

#[test]
fn expressions() {
    fn with_terms(terms: usize) -> Expr {
        match terms {
            1 => Expr::Number(1),
            2 => Expr::Not(Box::new(with_terms(1))),
            _ => Expr::binary(Operator::Add, with_terms(terms / 2), with_terms((terms - 1) / 2)),
        }
    }
    let deep = |depth| (1..depth).fold(Expr::Number(1), |inner, _| Expr::Not(Box::new(inner)));
    assert_limit(Limit::ExpressionDepth, 32, |game, n| game.rules[0].guard = Some(deep(n)));
    assert_limit(Limit::ExpressionTerms, 1_000, |game, n| game.handlers[0].guard = Some(with_terms(n)));
}

#[test]
fn levels_and_maps() {
    let crowded = |game: &mut Game, n| game.levels[0].set_sprites(vec![(Position::new(0, 0), SpriteKindId(1)); n]);
    assert_limit(Limit::Levels, 4_096, |game, n| game.levels = vec![game.levels[0].clone(); n]);
    assert_limit(Limit::MapSide, 1_024, |game, n| game.levels[0] = Level::new("", n as u16, 1_024, FLOOR));
    assert_limit(Limit::MapSide, 1_024, |game, n| game.levels[0] = Level::new("", 1, n as u16, FLOOR));
    assert_limit(Limit::Sprites, 1 << 20, crowded);
    let mut small = Limits::DESKTOP;
    small.map_tiles = 100;
    assert_limit_within(small, Limit::MapTiles, 100, |game, n| game.levels[0] = Level::new("", n as u16, 1, FLOOR));
}

/// What halts a scene in its first round, if anything.
fn halt(mut scene: Scene) -> Option<String> {
    scene.play(".");
    let status = scene.flat.status();
    assert_eq!(status.halt.is_some(), status.outcome == Outcome::Halted);
    status.halt.map(|halt| halt.describe(scene.flat.game()))
}

/// Three cats fit the limit that `set` sets, and four halt the game with this message.
#[track_caller]
fn assert_fourth_cat_halts(rules: &str, handlers: &str, set: fn(&mut Limits), message: &str) {
    let run = |map| halt(Scene::with_handlers(map, rules, handlers).but(|_, setup| set(&mut setup.limits)));
    assert_eq!([run("ccc"), run("cccc")], [None, Some(message.into())]);
}

#[test]
fn spawning_past_the_limit_halts_and_names_the_rule() {
    let rule = "(note: 'Breed.', CAT, do: {Center: [Spawn('dog')]})";
    assert_fourth_cat_halts(rule, "", |limits| limits.sprites = 6, "rule 1 (\"Breed.\") passed the limit of 6 sprites");
}

#[test]
fn too_many_tokens_firings_or_waiting_commands_halt() {
    let (throw, paint) = ("(CAT, do: {Center: [Throw('p')]})", "(CAT, do: {Center: [Paint('wall')]})");
    assert_fourth_cat_halts(throw, "", |limits| limits.tokens = 3, "rule 1 passed the limit of 3 tokens");
    let message = "handler 1 passed the limit of 3 firings of handlers in a round";
    assert_fourth_cat_halts(throw, "(join: ['p'])", |limits| limits.firings = 3, message);
    let message = "rule 1 passed the limit of 3 commands of one sort in a round";
    assert_fourth_cat_halts(paint, "", |limits| limits.waiting = 3, message);
}

#[test]
fn too_many_moves_for_one_sprite_halt() {
    let run = |cats: usize| {
        let scene = Scene::new("cr", "(when: {Center: ['cat'], Right: ['rock']}, do: {Right: [Move(Up)]})");
        halt(scene.but(|game, _| {
            game.levels[0].set_sprites_at(Position::new(0, 0), vec![CAT; cats]);
            *game.rules[0].row_mut(Row::Right) = vec![Command::Move(Direction::Up); 255];
        }))
    };
    let message = "rule 1 passed the limit of 65535 moves for one sprite in a round";
    assert_eq!([run(257), run(258)], [None, Some(message.into())]);
}

#[test]
fn a_thousand_hidden_rounds_may_follow_one_another_and_no_more() {
    let run = |hidden: u32| {
        let rule =
            format!("(note: 'Count.', on: Always, CAT, guard: 'n < {hidden}', do: {{Center: [Add('n', 1), Again]}})");
        halt(Scene::new("c", &rule))
    };
    assert_eq!(run(1_000), None);
    assert_eq!(run(1_001).unwrap(), "rule 1 (\"Count.\") passed the limit of 1000 hidden rounds in a row");
}

#[test]
fn a_handler_that_feeds_itself_for_ever_halts() {
    let handler = "(note: 'Echo.', join: ['a.p'], do: {'a': [Throw('p')]})";
    let message = halt(Scene::with_handlers("c", "(CAT, do: {Center: [Throw('p')]})", handler)).unwrap();
    assert!(message.starts_with("handler 1 (\"Echo.\") passed the limit"), "{message}");
}

#[test]
fn a_search_that_never_fires_counts_as_work() {
    let run = |cats| {
        let handler = "(join: ['a.p', 'b.p', 'c.p', 'd.p'], guard: 'a.x + b.x + c.x + d.x < 0')";
        let scene = Scene::with_handlers(&"c".repeat(cats), "(CAT, do: {Center: [Throw('p')]})", handler);
        halt(scene.but(|_, setup| setup.limits.work = 50_000))
    };
    assert_eq!([run(5), run(200)], [None, Some("handler 1 passed the limit of 50000 steps of work in a round".into())]);
}

#[test]
fn a_halted_game_stays_as_it_is() {
    let scene = Scene::new("c..", "(on: Always, CAT, do: {Center: [Move(Right), Spawn('dog')]})");
    assert_eq!(scene.but(|_, setup| setup.limits.sprites = 2).maps(". . ."), ["dc."; 3]);
}
