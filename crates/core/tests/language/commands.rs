//! The commands and expressions beyond the TileCode paper.

use tilecode_core::*;
use tilecode_testkit::Scene;

/// The value of an expression for the cat, whose `it` is the dog.
fn value(expression: &str) -> i32 {
    let rule = format!("(CAT, sense: See(kinds: ['dog']), do: {{Center: [Set('score', '{expression}')]}})");
    Scene::new(".c#r/r..d", &rule).scores(".")[0]
}

fn steering(map: &str, command: &str) -> Scene {
    Scene::new(map, &format!("(on: Always, CAT, sense: See(kinds: ['dog']), do: {{Center: [{command}]}})"))
}

#[test]
fn arithmetic_saturates_and_division_by_zero_gives_zero() {
    for (expression, expected) in [
        ("2 + 3 * 4 - 1", 13),
        ("-7 / 2", -3),
        ("-7 % 3", -1),
        ("7 / 0 + 7 % 0", 0),
        ("2147483647 + 1", i32::MAX),
        ("-2147483648 - 1", i32::MIN),
        ("100000 * -100000", i32::MIN),
        ("-2147483648 / -1", i32::MAX),
        ("-2147483648 % -1", 0),
        ("-(-2147483648)", i32::MAX),
        ("abs(-2147483648)", i32::MAX),
        ("min(3, -4) * max(3, -4)", -12),
        ("random(1) + random(-5)", 0),
        ("(1 < 2) + (2 <= 2) + (3 > 2) + (2 >= 3) + (1 == 1) + (1 != 1)", 4),
        ("(5 && 7) + (0 || 9) + !3 + !0", 3),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn expressions_read_the_board() {
    for (expression, expected) in [
        ("x * 10 + y", 10),
        ("it.x * 10 + it.y", 31),
        ("distance(self, it)", 3),
        ("distance(self, left)", i32::MAX),
        ("count(rock)", 2),
        ("has(2, 0, wall) + has(3, 0, rock) + has(3, 0, floor)", 3),
        ("has(0, 0, rock) + has(-1, 0, floor) + has(4, 0, floor) + has(0, 65536, floor)", 0),
        ("(it == it) + (it != self) + (it != 1) + !left", 4),
        ("it + left + left.x + left.hp", 1),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn the_score_and_counters_saturate() {
    let mut scene = Scene::new("c", "(on: Always, CAT, do: {Center: [Score(2000000000), Add('n', -2000000000)]})");
    assert_eq!((scene.scores(". .")[1], scene.counter("n")), (i32::MAX, i32::MIN));
}

#[test]
fn a_field_starts_at_its_value_and_is_only_on_its_kinds() {
    let rule = "(when: {Center: ['cat', 'dog']}, do: {Center: [Add('hp', 1), Set('score', 'score * 10 + hp')]})";
    let mut scene = Scene::new("cdc", rule).but(|game, _| {
        (game.fields[0].kinds, game.fields[0].start) = (KindSet::of(SpriteKindId(0)), 4);
    });
    assert_eq!(scene.scores("."), [505]);
}

#[test]
fn changed_tells_of_one_sprites_field() {
    let rules = "(on: Press(A), when: {Center: ['cat'], Left: ['dog']}, do: {Center: [Add('hp', 1)]}),
                 (on: Always, CAT, guard: 'changed(hp)', do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("dcc", rules).scores("A . ."), [0, 1, 1]);
}

#[test]
fn toward_logs_all_the_best_steps() {
    let mut scene = steering("c../.../..d", "Toward");
    assert_eq!(scene.maps(". ."), [".c./.../..d", ".../.c./..d"]);
}

#[test]
fn away_takes_the_step_that_ends_farthest_and_stays_on_the_map() {
    assert_eq!(steering(".c.d", "Away").maps(". ."), ["c..d", ".c.d"]);
}

#[test]
fn steering_keeps_to_its_backgrounds_and_may_not_turn_back() {
    assert_eq!(steering("..c#d", "Toward(onto: ['floor'])").maps(". ."), [".c.#d", "..c#d"]);
    let mut scene = steering("..c#d", "Toward(onto: ['floor'], no_turning_back: true)");
    assert_eq!(scene.maps(". . ."), [".c.#d", "c..#d", "c..#d"]);
}

#[test]
fn forward_repeats_the_last_move_and_leaves_a_resting_sprite() {
    let rules = "(on: Press(Right), CAT, do: {Center: [Move(Right)]}), (on: Always, CAT, do: {Center: [Forward]})";
    assert_eq!(Scene::new("c..", rules).maps(". R ."), ["c..", ".c.", "..c"]);
}

#[test]
fn a_jump_beats_a_move_smashes_nothing_and_ends_at_rest() {
    let rules = "(CAT, do: {Center: [Move(Right), Jump('x + 3', 0)]}),
        (on: Smash, when: {Center: (include: ['cat'], direction: Right), Right: ['wall']}, do: {Center: [Destroy]})";
    let mut scene = Scene::new("c#.#", rules);
    assert_eq!((scene.play(".").as_str(), scene.the('c').direction), (".#.[#c]", Direction::Resting));
    assert_eq!(Scene::new("c.", rules).play("."), ".c", "a jump off the map is left out");
}

#[test]
fn at_moves_the_rows_tile_and_keeps_its_witness() {
    let rule = "(CAT, do: {Center: [At(9, 9), Paint('wall'), At('x + 2', 'y'), Paint('water'), Move(Right)]})";
    assert_eq!(Scene::new("c..", rule).play("."), ".c~");
}

#[test]
fn a_sprite_that_becomes_another_keeps_its_fields_page_tokens_and_load() {
    let rules = "(CAT, sense: Bump, do: {Center: [Set('hp', 3), Grab, Throw('p'), Become('dog'), SwitchTo('two')]}),
                 (on: Always, page: 'two', DOG, sense: Got, do: {Center: [Set('score', 'hp')]}),
                 (on: Created, DOG, do: {Center: [Lose]})";
    let mut scene = Scene::new("ca", rules);
    assert_eq!((scene.scores(". ."), scene.map().as_str(), scene.pool().as_str()), (vec![0, 3], "[da].", "d.p()"));
    assert_eq!(scene.flat.status().outcome, Outcome::Playing);
}

#[test]
fn becoming_another_kind_wakes_the_neighbors() {
    let rules = "(on: Press(A), CAT, do: {Center: [Become('rock')]}),
                 (when: {Center: ['dog'], Left: ['rock']}, do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("cd", rules).scores(". . A . ."), [0, 0, 0, 1, 1]);
}

#[test]
fn color_and_glow_last_until_they_are_taken_away() {
    let rules = "(on: Press(Up), CAT, do: {Center: [Color(Red), Glow(Blue)]}),
                 (on: Press(Down), CAT, do: {Center: [Color(None), Glow(Off)]})";
    let look =
        |scene: &Scene| [scene.the('c').look.color, scene.the('c').look.glow].map(|it| it.map_or("", Color::name));
    assert_eq!(Scene::new("c", rules).watch("U . D", look), [["red", "blue"], ["red", "blue"], ["", ""]]);
}

#[test]
fn what_is_dropped_stays_where_the_round_found_it() {
    let rules = "(on: Created, CAT, sense: Bump, do: {Center: [Grab]}), (on: Press(A), CAT, do: {Center: [Drop]}),
                 (on: Press(Right), CAT, do: {Center: [Move(Right)]})";
    assert_eq!(Scene::new("ac..", rules).maps(". R RA"), [".[ca]..", "..[ca].", "..ac"]);
}

#[test]
fn of_two_that_grab_one_thing_the_first_gets_it() {
    let rule = "(when: {Center: ['cat', 'dog']}, sense: Bump(kinds: ['apple']), do: {Center: [Grab]})";
    assert_eq!(Scene::new("dac", rule).play("."), "[da].c");
}

#[test]
fn a_banner_stays_until_the_next_and_an_empty_one_takes_it_away() {
    let rules = "(on: Start, do: {Center: [Show('Go')]}), (on: Press(A), CAT, do: {Center: [Show('')]})";
    let banner = |scene: &Scene| scene.flat.status().banner.map(|text| scene.flat.text(text).to_string());
    assert_eq!(Scene::new("c", rules).watch(". . A", banner), [Some("Go".into()), Some("Go".into()), None]);
}

#[test]
fn a_sound_is_a_notice_and_a_loop_lasts_until_silence() {
    let rules = "(on: Press(A), CAT, do: {Center: [Sound('beep'), Loop('beep')]}),
                 (on: Press(Up), CAT, do: {Center: [Silence]})";
    let heard =
        Scene::new("c", rules).watch("A . U", |scene| (scene.flat.notices().to_vec(), scene.flat.status().looping));
    let beep = SoundId(0);
    assert_eq!(heard, [(vec![Notice::Sound(beep)], Some(beep)), (vec![], Some(beep)), (vec![], None)]);
}

#[test]
fn going_to_a_level_keeps_only_the_score_and_kept_counters() {
    let rules = "(on: Start, do: {Center: [Score(1)]}), (on: Destroyed, CAT, do: {Center: [Lose]}),
        (on: Press(A), CAT, do: {Center: [Set('n', 5), Set('kept', 6), Throw('p', Game), GoTo(2), Restart]})";
    let mut scene = Scene::new("c|.d/..", rules);
    assert_eq!((scene.scores(". A . ."), scene.map().as_str()), (vec![1, 1, 2, 2], ".d/.."));
    assert_eq!((scene.counter("n"), scene.counter("kept"), scene.pool().as_str()), (0, 6, ""));
    let status = scene.flat.status();
    assert_eq!((status.level, status.rounds, status.outcome), (LevelId(1), 4, Outcome::Playing));
}

#[test]
fn restart_puts_the_level_back_unless_the_round_ends_the_game() {
    let rules = "(on: Press(Right), CAT, do: {Center: [Paint('water'), Move(Right)]}),
                 (on: Press(A), CAT, do: {Center: [Restart]}), (on: Press(Up), CAT, do: {Center: [Win]})";
    assert_eq!(Scene::new("c.", rules).maps("R A R UA"), ["~c", "c.", "~c", "~c"]);
}

#[test]
fn a_level_starts_with_what_the_last_one_handed_on() {
    let scene = Scene::new("c", "").but(|_, setup| setup.carried = Some(Carried::new(9, vec![1, 2, 3])));
    assert_eq!((scene.flat.status().score, scene.counter("n"), scene.counter("kept")), (9, 0, 3));
}

#[test]
fn after_a_spawn_that_fails_the_row_has_no_sprite() {
    let rule = "(CAT, do: {Center: [At(-1, 0), Spawn('dog'), Move(Right), Become('rock'), Throw('p')]})";
    let mut scene = Scene::new("c.", rule);
    assert_eq!((scene.play(".").as_str(), scene.pool().as_str()), ("c.", ""));
}
