//! Rules for tiles and for the game, `around`, and functions.

use tilecode_core::*;
use tilecode_testkit::Scene;

const LIFE: &str = "(when: {Center: ['floor']}, guard: 'around(wall) == 3', do: {Center: [Paint('wall')]}),
    (when: {Center: ['wall']}, guard: 'around(wall) < 2 || around(wall) > 3', do: {Center: [Paint('floor')]})";

#[test]
fn two_rules_are_life() {
    assert_eq!(Scene::new(".#./.#./.#.", LIFE).maps(". ."), [".../###/...", ".#./.#./.#."]);
}

#[test]
fn around_wraps_where_a_when_does() {
    let torus = Scene::new("#..../#..../#..../...../.....", LIFE).but(|game, _| game.levels[0].edge = Edge::Wrap);
    assert_eq!({ torus }.play("."), "...../##..#/...../...../.....");
}

#[test]
fn around_counts_tiles_and_not_sprites() {
    let mut scene = Scene::new("[dd]d./dc./...", "(on: Always, CAT, do: {Center: [Add('score', 'around(dog)')]})");
    assert_eq!(scene.scores("."), [3]);
}

#[test]
fn tiles_come_in_board_order_after_the_sprites_and_know_their_place() {
    let rules = "(on: Always, when: {Center: ['water']}, do: {Center: [Message('{x},{y}')]}),
        (on: Always, CAT, do: {Center: [Message('cat')]}), (when: Game, do: {Center: [Message('game')]})";
    let mut scene = Scene::new(".~c/~~.", rules);
    scene.play(".");
    assert_eq!(scene.messages(), ["game", "cat", "0,1", "1,0", "1,1"]);
}

#[test]
fn a_guard_about_only_the_tiles_around_waits_for_a_change() {
    let scores = |guard: &str| {
        let rule = format!("(when: {{Center: ['water']}}, guard: '{guard}', do: {{Center: [Score(1)]}})");
        Scene::new("c.~.", &(rule + ", (on: Press(A), CAT, do: {Right: [Paint('wall')]})")).scores(". . A . .")
    };
    assert_eq!(scores("around(cat) == 0"), [1, 1, 1, 2, 2]);
    assert_eq!(scores("around(cat) == n"), [1, 2, 3, 4, 5]);
}

#[test]
fn a_still_board_takes_no_work() {
    let mut scene = Scene::new(".", LIFE).but(|game, _| {
        game.levels[0] = Level::new("", 64, 64, BackgroundId(0));
        for (x, y) in [(5, 5), (5, 6), (6, 5), (6, 6)] {
            game.levels[0].set_background(Position::new(x, y), BackgroundId(1));
        }
    });
    scene.play(".");
    assert_eq!(scene.flat.explain_at(1, Position::new(5, 5), Buttons::NONE), [Verdict::Asleep]);
    assert!(!scene.flat.probe().digest().is_stirred);
}

#[test]
fn a_tile_has_no_witness_but_its_neighbors_have() {
    let rule = "(on: Always, when: {Center: (include: ['water'], also: ['cat']), Right: ['dog']},
        do: {Center: [Destroy, Throw('p')], Right: [Destroy]})";
    let mut scene = Scene::new("[~c]d~d", rule);
    assert_eq!((scene.play("."), scene.pool()), ("[~c].~d".into(), "game.p()".into()));
}

#[test]
fn a_tile_can_sense() {
    let rule = "(on: Click, when: {Center: ['floor']}, sense: See(kinds: ['dog']), do: {It: [Jump('x', 'y')]})";
    assert_eq!(Scene::new("d....d", rule).play("@3,0"), "d..d..");
}

#[test]
fn a_never_rule_asks_for_a_background_and_takes_a_tile() {
    let rules = "(on: Never, when: {Center: ['water']}, do: {Center: [At('count(wall)', 0), Paint('water')]}),
        (on: Always, when: {Center: ['water']}, do: {Center: [Paint('wall')]})";
    assert_eq!(Scene::new("...", rules).maps(". . . ."), ["~..", "#..", "#~.", "##."]);
}

#[test]
fn timers_with_no_sprite_count_the_rounds_of_their_level() {
    let rules =
        "(on: Every(3), when: Game, do: {Center: [Score(1)]}), (on: Press(A), when: Game, do: {Center: [GoTo(2)]}),
        (on: Every(2), when: {Center: ['water']}, do: {Center: [Score(10)]})";
    assert_eq!(Scene::new(".|~", rules).scores(". . . A . . ."), [0, 0, 1, 1, 1, 11, 12]);
}

#[test]
fn a_game_needs_no_sprite_kinds() {
    let mut game = Scene::new(".#./.#./.#.", LIFE).flat.into_game();
    (game.sprites, game.fields) = Default::default();
    let mut flat = Flat::new(&game, &Setup::default()).unwrap();
    flat.step(Buttons::NONE);
    assert_eq!((flat.background(Position::new(0, 1)), game.followed()), (Some(BackgroundId(1)), None));
}

#[test]
fn the_debugger_tells_why_a_tile_did_not_fire() {
    let rules =
        "(on: Click, when: {Center: ['water'], Right: ['wall']}), (on: Held(B), when: Game, do: {Center: [Win]})";
    let flat = Scene::new("~#~.", rules).flat;
    let verdict = |rule, x, word: &str| flat.explain_at(rule, Position::new(x, 0), word.parse().unwrap())[0];
    assert_eq!(verdict(0, 0, "@0,0"), Verdict::Fires);
    assert_eq!(verdict(0, 2, "@0,0"), Verdict::NotClicked(Click::Main));
    assert_eq!(verdict(0, 2, "@2,0"), Verdict::Tile(Place::Right, TileSet::Include));
    assert_eq!(verdict(0, 1, "@1,0"), Verdict::OtherKind);
    assert_eq!([verdict(1, 3, "A"), verdict(1, 3, "b")], [Verdict::NotHeld(Button::B), Verdict::Fires]);
}

#[test]
fn a_function_takes_sprites_and_works_each_argument_out_once() {
    let rule = "(on: Always, CAT, sense: See(kinds: ['dog']), guard: 'near(self, it)', do: {It: [Destroy]})";
    assert_eq!(Scene::new("c.dd", rule).maps(". ."), ["c..d", "c..d"]);

    let mut scene = Scene::new("c", "(on: Always, CAT, do: {Center: [Add('score', 0)]})").but(|game, setup| {
        let n = || Expr::Name(Who::Parameter(0));
        game.functions.push(NamedFunction::new("none", vec!["k".into()], Expr::binary(Operator::Subtract, n(), n())));
        let value = expression::parse("abs(none(random(1000)))", &expression::Scope::rule(game)).unwrap();
        (game.rules[0].row_mut(Row::Center)[0], setup.chance) =
            (Command::Add(CounterRef::Score, value), Chance::Random);
    });
    assert_eq!(scene.scores(". . ."), [0, 0, 0]);
}

#[test]
fn a_parameter_may_have_the_name_of_a_counter_that_its_function_does_not_read() {
    let mut game = Scene::new("c", "").flat.into_game();
    let parameters = vec![game.counters[0].name.clone()];
    let body = expression::parse(&parameters[0], &expression::Scope::function(&game, 0, &parameters)).unwrap();
    assert_eq!(body, Expr::Name(Who::Parameter(0)));
    game.functions = vec![NamedFunction::new("same", parameters.clone(), body)];
    assert_eq!(check::errors(&game, &Limits::DESKTOP), []);
    game.functions[0].body = Expr::Counter(CounterRef::Global(CounterId(0)));
    assert_eq!(check::errors(&game, &Limits::DESKTOP)[0].cause, check::Cause::NameTaken(parameters[0].clone()));
}

#[test]
fn functions_that_double_their_work_are_refused_at_once() {
    let mut game = Scene::new("c", "").flat.into_game();
    game.functions = vec![NamedFunction::new("f0", vec![], Expr::Number(1))];
    for index in 0..200 {
        let call = || Expr::Apply(FunctionId(index), vec![]);
        game.functions.push(NamedFunction::new(
            format!("f{}", index + 1),
            vec![],
            Expr::binary(Operator::Add, call(), call()),
        ));
    }
    let first = check::errors(&game, &Limits::DESKTOP)[0].to_string();
    assert!(
        first.starts_with("function 9: too many terms in an expression and the functions that it calls"),
        "{first}"
    );
    game.functions[0].body = Expr::Apply(FunctionId(0), vec![]);
    assert_eq!(check::errors(&game, &Limits::DESKTOP)[0].cause, check::Cause::LaterFunction);
}
