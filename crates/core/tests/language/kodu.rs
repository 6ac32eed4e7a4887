//! The 31 points of "Principles of Kodu Computation" by David S. Touretzky, on a grid.

use tilecode_core::*;
use tilecode_testkit::Scene;

const RED: Color = Color::new(2);
const BLUE: Color = Color::new(8);
const CAT_GRABS_APPLE: &str = "(on: Created, CAT, sense: Bump(kinds: ['apple']), do: {Center: [Grab]}),";

/// The column of what the cat senses. Apples and octopuses are red, but blue on water, and trees glow red.
fn sensed(map: &str, sense: &str) -> Option<i32> {
    let rules = format!(
        "(on: Created, when: {{Center: (include: ['apple'], also: ['water'])}}, do: {{Center: [Color(Blue)]}}),
         (on: Created, TREE, do: {{Center: [Color(Blue), Glow(Red)]}}),
         (on: Press(A), CAT, sense: {sense}, do: {{Center: [Score(1), Set('n', 'it.x')]}})"
    );
    let mut scene =
        Scene::new(map, &rules).but(|game, _| [2, 5].iter().for_each(|&red| game.sprites[red].color = Some(RED)));
    (scene.scores(". A")[1] > 0).then(|| scene.counter("n"))
}

fn earliest(scene: Scene) -> Scene {
    scene.but(|game, _| game.sprites[0].conflicts = Conflicts::Earliest)
}

#[test]
fn p01_a_sense_binds_to_the_nearest_match() {
    let rule = "(on: Always, CAT, sense: See(kinds: ['apple']), do: {It: [Destroy]})";
    assert_eq!(Scene::new("a..c.aa", rule).maps(". . ."), ["a..c..a", "...c..a", "...c..."]);
}

#[test]
fn p02_filters_are_intersected() {
    let find = |sense| sensed("a.....cro[~a]#a", sense);
    assert_eq!(find("See"), Some(7));
    assert_eq!(find("See(color: Red)"), Some(8));
    assert_eq!(find("See(kinds: ['apple'])"), Some(9));
    assert_eq!(find("See(kinds: ['apple'], color: Red)"), Some(11));
    assert_eq!(find("See(kinds: ['apple'], color: Red, blocked_by: ['wall'])"), Some(0));
    assert_eq!(find("See(kinds: ['apple'], color: Red, blocked_by: ['wall'], within: 5)"), None);
}

#[test]
fn p03_a_sprite_sees_itself_only_with_me_and_then_nothing_else() {
    assert_eq!(sensed(".c", "See"), None);
    assert_eq!(sensed("rc", "See(me: true)"), Some(1));
    assert_eq!(sensed("ac", "See(me: true, color: Red)"), None);
}

#[test]
fn p04_not_negates_the_sense_and_not_its_filters() {
    assert!(sensed("cr", "See(color: Red, not: true)").is_some());
    assert!(sensed("cra", "See(color: Red, not: true)").is_none());
}

#[test]
fn p05_body_and_glow_each_satisfy_a_color() {
    assert_eq!([sensed("c.t", "See(color: Red)"), sensed("c.t", "See(color: Blue)")], [Some(2); 2]);
    let mut scene =
        Scene::new("c", "(CAT, do: {Center: [Glow(Own)]})").but(|game, _| game.sprites[0].color = Some(BLUE));
    assert_eq!(scene.watch(".", |scene| scene.the('c').look.glow), [Some(BLUE)]);
}

#[test]
fn p06_a_bump_lasts_only_while_the_two_are_within_a_tile() {
    let rules =
        "(on: Always, DOG, do: {Center: [Move(Right)]}), (on: Always, CAT, sense: Bump, do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("d..../..c..", rules).scores(". . . . ."), [0, 0, 1, 1, 1]);
}

#[test]
fn p07_a_nested_rule_needs_all_the_rules_around_it() {
    let rule = "(on: Always, CAT, sense: See(kinds: ['apple']), nested: [
        (sense: See(kinds: ['rock']), do: {Center: [Score(1)]}, nested: [
            (sense: See(kinds: ['tree']), do: {Center: [Score(10)]})])])";
    assert_eq!(["cart", "car", "cat", "crt"].map(|map| Scene::new(map, rule).scores(".")[0]), [11, 1, 0, 0]);
}

#[test]
fn p08_all_conditions_are_read_before_any_command_runs() {
    let rules = "(on: Always, once: true, CAT, do: {Center: [Set('score', 5)]}),
                 (on: Always, CAT, guard: 'score == 0', do: {Center: [Win]})";
    let mut scene = Scene::new("c", rules);
    assert_eq!((scene.scores("."), scene.flat.status().outcome), (vec![5], Outcome::Won));
}

#[test]
fn p09_commands_run_in_order_and_build_on_one_another() {
    let (set, add) = ("(CAT, do: {Center: [Set('score', 5)]}),", "(CAT, do: {Center: [Add('score', 1)]}),");
    assert_eq!([[set, add], [add, set]].map(|rules| Scene::new("c", &rules.concat()).scores(".")[0]), [6, 5]);
}

#[test]
fn p10_in_a_conflict_the_earlier_rule_prevails() {
    let rules = "(on: Always, CAT, sense: See(kinds: ['apple'], within: 3), do: {Center: [Toward, Color(Blue)]}),
                 (on: Always, CAT, do: {Center: [Move(Left), Color(Red)]})";
    let look = |scene: &Scene| (scene.the('c').position.x, scene.the('c').look.color);
    assert_eq!(earliest(Scene::new(".c..a", rules)).watch(". .", look), [(2, Some(BLUE)), (3, Some(BLUE))]);
    assert_eq!(earliest(Scene::new(".c...a", rules)).watch(".", look), [(0, Some(RED))]);
}

#[test]
fn p11_a_switch_of_page_skips_the_later_rules_but_a_win_does_not() {
    let score = |command| {
        let rules = format!("(CAT, do: {{Center: [Score(1), {command}]}}), (CAT, do: {{Center: [Score(10)]}})");
        Scene::new("c", &rules).scores(".")[0]
    };
    assert_eq!([score("SwitchTo('two')"), score("Win")], [1, 11]);
}

#[test]
fn p12_once_waits_for_success_and_then_rests_until_its_condition_has_been_false() {
    let rules = "(on: Always, once: true, CAT, sense: See(kinds: ['apple']), do: {Center: [Grab]}),
                 (on: Press(Left), APPLE, do: {Center: [Move(Left)]})";
    // The first tries are out of reach. The second apple is never taken, as one stays in sight.
    let held = Scene::new("c.a.a", rules).watch(". L . L L .", |scene| (scene.held('c'), scene.map()));
    assert_eq!((held[1].0, held[2].0, held[5].1.as_str()), (None, Some('a'), "[ca]a..."));
    let rules = "(on: Always, once: true, CAT, guard: 'n == 0', do: {Center: [Score(1)]}),
                 (on: Press(A), CAT, do: {Center: [Set('n', '1 - n')]})";
    assert_eq!(Scene::new("c", rules).scores(". . A A . ."), [1, 1, 1, 1, 2, 2]);
}

#[test]
fn p13_entering_a_page_clears_once_flags_even_if_it_is_the_same_page() {
    let rules = "(on: Press(A), CAT, do: {Center: [SwitchTo('one')]}),
                 (on: Always, once: true, page: 'one', CAT, do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("c", rules).scores(". . A . ."), [1, 1, 1, 2, 2]);
}

#[test]
fn p14_goals_that_conflict_go_on_separate_pages() {
    let rules = "
        (on: Always, once: true, TREE, sense: Bump(kinds: ['cat']), do: {Left: [Spawn('apple')]}),
        (on: Always, page: 'one', CAT, sense: See(kinds: ['apple']), do: {Center: [Toward]}),
        (on: Always, page: 'one', CAT, sense: Bump(kinds: ['apple']), do: {Center: [Grab, SwitchTo('two')]}),
        (on: Always, page: 'one', CAT, sense: See(kinds: ['tree']), do: {Center: [Toward]}),
        (on: Always, page: 'two', CAT, sense: See(kinds: ['octopus']), do: {Center: [Toward]}),
        (on: Always, page: 'two', CAT, sense: Bump(kinds: ['octopus']), do: {Center: [Give]})";
    let holders =
        earliest(Scene::new(".t..c.o", rules)).watch(&". ".repeat(12), |scene| (scene.held('c'), scene.held('o')));
    assert!(holders.contains(&(Some('a'), None)));
    assert_eq!(holders[11], (None, Some('a')));
}

#[test]
fn p15_a_timer_is_true_for_one_round() {
    assert_eq!(
        Scene::new("c", "(on: Every(3), CAT, do: {Center: [Score(1)]})").scores(". . . . . ."),
        [0, 0, 1, 1, 1, 2]
    );
}

#[test]
fn p16_timers_do_not_nest() {
    let mut game = Scene::new("c", "(on: Every(2), CAT, nested: [(do: {Center: [Win]})])").flat.into_game();
    game.rules[1].event = Event::Every(3);
    assert_eq!(check::errors(&game, &Limits::DESKTOP)[0].cause, check::Cause::NestedEvery);
}

#[test]
fn p17_points_counters_and_chance_add_up() {
    let rule = "(on: Always, CAT, do: {Center: [Set('n', 20), Set('score', '100 + n + 5 + random(3)')]})";
    assert_eq!(Scene::new("c", rule).scores(". . . ."), [125, 126, 127, 125]);
}

#[test]
fn p18_a_rule_can_answer_any_change_of_a_counter_in_the_last_round() {
    let rules = "(on: Press(Up), CAT, do: {Center: [Add('n', 1)]}), (on: Press(A), CAT, do: {Center: [Add('n', 0)]}),
                 (on: Always, CAT, guard: 'changed(n)', do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("c", rules).scores("U . . A ."), [0, 1, 1, 1, 1]);
}

#[test]
fn p19_any_sprite_can_grab_give_and_be_held() {
    let rules = "(on: Created, TREE, sense: Bump(kinds: ['cat']), do: {Center: [Grab]}),
                 (on: Press(A), TREE, sense: Bump(kinds: ['rock']), do: {Center: [Give]})";
    assert_eq!(Scene::new("ctr", rules).maps(". A"), [".[ct]r", ".t[cr]"]);
}

#[test]
fn p20_a_sprite_holds_one_thing_at_a_time() {
    let rules = format!(
        "{CAT_GRABS_APPLE} (on: Created, DOG, sense: Bump(kinds: ['tree']), do: {{Center: [Grab]}}),
         (on: Press(A), CAT, sense: Bump(kinds: ['rock']), do: {{Center: [Grab]}}),
         (on: Press(Up), DOG, sense: Bump(kinds: ['cat']), do: {{Center: [Give]}})"
    );
    let mut scene = Scene::new("acdt/.r..", &rules);
    assert_eq!(scene.watch(". A U", |scene| scene.held('c')), ['a', 'r', 't'].map(Some));
    assert_eq!([scene.the('a').held_by, scene.the('r').held_by], [None; 2]);
}

#[test]
fn p21_a_held_sprite_can_neither_hold_nor_grab() {
    let rules = "(on: Always, CAT, sense: Bump(kinds: ['apple']), do: {Center: [Grab]}),
                 (on: Press(A), DOG, sense: Bump(kinds: ['cat']), do: {Center: [Grab]})";
    let held = Scene::new("acd", rules).watch(". A .", |scene| (scene.held('c'), scene.held('d')));
    assert_eq!(held, [(Some('a'), None), (None, Some('c')), (None, Some('c'))]);
}

#[test]
fn p22_others_see_a_held_sprite_but_its_holder_has_only_got_it() {
    let score = |who, sense| {
        let rules = format!(
            "{CAT_GRABS_APPLE} (on: Press(A), {who}, sense: {sense}(kinds: ['apple']), do: {{It: [Score(1)]}})"
        );
        Scene::new("ac.d", &rules).scores(". A")[1]
    };
    assert_eq!([score("DOG", "See"), score("DOG", "Got"), score("CAT", "See"), score("CAT", "Got")], [1, 0, 0, 1]);
}

#[test]
fn p23_a_held_sprite_can_be_given_but_not_stolen() {
    let rules = format!(
        "{CAT_GRABS_APPLE} (on: Press(A), DOG, sense: Bump(kinds: ['apple']), do: {{Center: [Grab, Score(1)]}}),
         (on: Press(Up), CAT, sense: Bump(kinds: ['dog']), do: {{Center: [Give]}})"
    );
    let seen = Scene::new("acd", &rules).watch(". A U", |scene| (scene.held('d'), scene.flat.status().score));
    assert_eq!(seen, [(None, 0), (None, 1), (Some('a'), 1)]);
}

#[test]
fn p24_a_held_sprite_cannot_move_but_does_all_else() {
    let rules = format!(
        "{CAT_GRABS_APPLE} (on: Press(Right), CAT, do: {{Center: [Move(Right)]}}),
         (on: Press(Left), APPLE, do: {{Center: [Move(Left)], Left: [Spawn('rock')]}}),
         (on: Press(Up), APPLE, do: {{Center: [Jump(0, 0)]}}),
         (on: Press(A), APPLE, sense: See(kinds: ['cat']), do: {{It: [Destroy]}})"
    );
    assert_eq!(Scene::new("ac.", &rules).maps(". R L U A"), [".[ca].", "..[ca]", ".r[ca]", ".r[ca]", ".ra"]);
}

#[test]
fn p25_speech_lasts_between_one_and_a_quarter_and_one_and_a_half_seconds() {
    let mut scene = Scene::new("c", "(on: Created, CAT, do: {Center: [Say('Hello')]})");
    let rounds =
        scene.watch(&". ".repeat(20), |scene| scene.speech('c')).iter().filter(|text| *text == "Hello").count();
    assert_eq!(rounds, usize::from(Game::DEFAULT_SPEECH_ROUNDS));
    assert!((1_250..=1_500).contains(&(rounds * usize::from(scene.flat.game().round_ms))));
}

#[test]
fn p26_speech_does_not_queue() {
    let rules =
        "(on: Created, CAT, do: {Center: [Say('one'), Say('two')]}), (on: Press(A), CAT, do: {Center: [Say('three')]})";
    let mut scene = Scene::new("c", rules).but(|game, _| game.speech_rounds = 3);
    assert_eq!(scene.watch(". A . . . A", |scene| scene.speech('c')), ["one", "one", "one", "", "", "three"]);
}

/// The score after each round, when the dog hears the cat's start for 1 and its end for 10.
fn heard(event: &str) -> (Vec<i32>, String) {
    let rules = format!(
        "(on: {event}, CAT, do: {{Center: [Say('Hi')]}}),
         (on: Always, DOG, sense: Hear(text: 'Hi', at: Start), do: {{It: [Score(1)]}}),
         (on: Always, DOG, sense: Hear(text: 'Hi'), do: {{It: [Score(10)]}}),
         (on: Always, DOG, sense: Hear(text: 'Bye'), do: {{It: [Score(100)]}})"
    );
    let mut scene = Scene::new("c..d", &rules).but(|game, _| game.speech_rounds = 2);
    (scene.scores(". . . . . . ."), scene.speech('c'))
}

#[test]
fn p27_speech_is_heard_at_its_end_or_if_asked_at_its_start() {
    assert_eq!(heard("Created").0, [0, 1, 1, 11, 11, 11, 11]);
}

#[test]
fn p28_speech_that_is_repeated_all_the_time_has_no_end() {
    assert_eq!(heard("Always"), (vec![0, 1, 1, 1, 1, 1, 1], "Hi".into()));
}

const CAT_DIES: &str = "(on: Press(A), CAT, do: {Center: [Destroy]}),";

#[test]
fn p29_a_destroyed_sprite_has_one_more_round_in_which_it_cannot_move() {
    let rules = format!(
        "{CAT_DIES} (on: Destroyed, CAT, do: {{Center: [Move(Right), Score(1), Spawn('rock'), SwitchTo('two')]}}),
         (on: Always, page: 'two', CAT, do: {{Center: [Score(10)]}})"
    );
    let seen =
        Scene::new("c.", &rules).watch("A . .", |scene| format!("{} {}", scene.map(), scene.flat.status().score));
    assert_eq!(seen, [".. 0", "r. 1", "r. 1"]);
}

#[test]
fn p30_a_destroyed_sprite_cannot_see_itself_nor_be_seen() {
    let rules = format!(
        "{CAT_DIES} (on: Destroyed, CAT, sense: See(me: true), do: {{Center: [Score(1)]}}),
         (on: Destroyed, CAT, sense: See(kinds: ['dog']), do: {{Center: [Score(10)]}}),
         (on: Press(Up), DOG, sense: See(kinds: ['cat']), do: {{Center: [Score(100)]}})"
    );
    assert_eq!(Scene::new("cd", &rules).scores("A U"), [0, 10]);
}

#[test]
fn p31_a_destroyed_sprite_has_dropped_what_it_held() {
    let rules = format!("{CAT_GRABS_APPLE} {CAT_DIES} (on: Destroyed, CAT, sense: Got, do: {{Center: [Score(1)]}})");
    let mut scene = Scene::new("ac", &rules);
    assert_eq!((scene.scores(". A ."), scene.map().as_str(), scene.the('a').held_by), (vec![0; 3], ".a", None));
}

/// Only a large board, on which sprites look far, has tables made for its senses.
#[test]
fn far_sight_finds_what_a_look_at_every_sprite_would() {
    for (seed, (walls, within)) in (0..).zip([(0, 500), (1, 500), (1, 120), (8, 500)]) {
        let mut dice = tilecode_testkit::Dice::new(seed);
        let mut tile = |x: i32, y: i32| match dice.below(400) {
            0..200 if x + y < 60 => 'c',
            0..12 if x + y > 150 => 'd',
            chance if chance >= 400 - walls => '#',
            _ => '.',
        };
        let map: Vec<Vec<char>> = (0..90).map(|y| (0..110).map(|x| tile(x, y)).collect()).collect();
        let all = |wanted: char| {
            let tiles = (0..110).flat_map(|x| (0..90).map(move |y| (x, y)));
            tiles.filter(|&(x, y): &(i32, i32)| map[y as usize][x as usize] == wanted).collect::<Vec<_>>()
        };
        let is_seen = |(x, y): (i32, i32), to: (i32, i32)| {
            let (dx, dy) = (to.0 - x, to.1 - y);
            let steps = dx.abs().max(dy.abs());
            let along =
                |from: i32, delta: i32, step: i32| (from + (2 * delta * step + steps).div_euclid(2 * steps)) as usize;
            (1..steps).all(|step| map[along(y, dy, step)][along(x, dx, step)] != '#')
        };
        let dogs = all('d');
        let score = |cat: (i32, i32)| {
            let seen = dogs.iter().filter(|&&dog| is_seen(cat.min(dog), cat.max(dog)));
            let near = seen.map(|dog| ((dog.0 - cat.0).abs() + (dog.1 - cat.1).abs(), dog)).filter(|it| it.0 <= within);
            near.min().map_or(0, |(_, dog)| dog.0 * 7 + dog.1 * cat.1)
        };
        let sense = format!("See(kinds: ['dog'], blocked_by: ['wall'], within: {within})");
        let rule = format!("(on: Always, CAT, sense: {sense}, do: {{Center: [Add('score', 'it.x * 7 + it.y * y')]}})");
        let mut scene = Scene::new(&map.iter().map(String::from_iter).collect::<Vec<_>>().join("/"), &rule);
        scene.flat.step(Default::default());
        assert_eq!(scene.flat.status().score, all('c').into_iter().map(score).sum::<i32>(), "seed {seed}");
    }
}
