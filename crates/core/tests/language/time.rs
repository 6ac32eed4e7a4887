//! Pace, edges and hidden rounds.

use tilecode_core::*;
use tilecode_testkit::Scene;

const WALK: &str = "(on: Press(Right), derive: AllTurns, CAT, do: {Center: [Move(Right)]}),";
/// A rock slides to the wall out of sight.
const SLIDE: &str = "(when: {Center: ['rock'], Right: ['floor']}, do: {Center: [Move(Right), Again]}),";

fn slow_cat(map: &str, rules: &str, pace: u8) -> Scene {
    Scene::new(map, rules).but(|game, _| game.sprites[0].pace = pace)
}

fn edged(map: &str, rules: &str, edge: Edge) -> Scene {
    Scene::new(map, rules).but(|game, _| game.levels[0].edge = edge)
}

#[test]
fn a_slow_sprite_acts_in_every_nth_round() {
    let rule = "(on: Always, when: {Center: ['cat', 'dog']}, do: {Center: [Move(Right)]})";
    assert_eq!(slow_cat("cd....", rule, 2).maps(". . . ."), ["c.d...", ".c.d..", ".c..d.", "..c..d"]);
}

#[test]
fn between_turns_a_sprite_keeps_its_direction_and_glides() {
    let seen =
        slow_cat("c..", WALK, 3).watch(". . R . . .", |scene| (scene.the('c').direction, scene.the('c').glide.round));
    let (right, resting) = (Direction::Right, Direction::Resting);
    assert_eq!(seen[2..], [(right, 0), (right, 1), (right, 2), (resting, 0)]);
}

#[test]
fn between_turns_a_sprite_remembers_presses_and_releases() {
    let rules = format!("{WALK} (on: Release(Right), CAT, do: {{Center: [Paint('water')]}})");
    assert_eq!(slow_cat("c..", &rules, 3).maps("R . . . . ."), ["c..", "c..", "~c.", "~c.", "~c.", "~c."]);
}

#[test]
fn between_turns_a_sprite_remembers_changes_near_it() {
    let rules = "(CAT, do: {Center: [Score(1)]}), (on: Press(A), DOG, do: {Center: [Paint('water')]})";
    assert_eq!(slow_cat("cd", rules, 3).scores(". . . A . . . . ."), [0, 0, 1, 1, 1, 2, 2, 2, 2]);
}

#[test]
fn created_every_and_smash_ignore_pace() {
    let rules = "(on: Created, CAT, do: {Center: [Score(1)]}), (on: Every(2), CAT, do: {Center: [Move(Right)]}),
        (on: Smash, when: {Center: (include: ['cat'], direction: Right), Right: ['wall']},
            do: {Center: [Stop, Score(10)]})";
    assert_eq!(slow_cat("c#", rules, 5).scores(". ."), [1, 11]);
}

#[test]
fn an_edge_removes_stops_or_wraps() {
    assert_eq!(
        [Edge::Remove, Edge::Stop, Edge::Wrap].map(|edge| edged("c../...", WALK, edge).play("L U")),
        [".../...", "c../...", ".../..c"]
    );
}

#[test]
fn a_sprite_that_the_edge_stops_holds_up_the_queue() {
    let rules = format!(
        "{WALK} (on: Smash, when: {{Center: (include: ['cat'], direction: Right), Right: ['cat']}},
            do: {{Center: [Stop]}})"
    );
    assert_eq!(edged(".cc", &rules, Edge::Stop).play("R"), ".cc");
}

#[test]
fn patterns_commands_smashes_and_changes_reach_across_a_wrap_but_senses_do_not() {
    let rules = format!(
        "{WALK} (on: Press(A), when: {{Center: ['cat'], Left: ['dog']}}, do: {{Left: [Paint('water')]}}),
        (on: Smash, when: {{Center: (include: ['cat'], direction: Left), Left: ['dog']}}, do: {{Center: [Stop]}}),
        (when: {{Center: ['cat'], Left: ['water']}}, do: {{Center: [Become('tree')]}}),
        (on: Always, CAT, sense: Bump, do: {{Center: [Destroy]}})"
    );
    assert_eq!(edged("c..d", &rules, Edge::Wrap).maps("L . A ."), ["c..d", "c..d", "c..[~d]", "t..[~d]"]);
}

#[test]
fn art_faces_the_way_the_sprite_last_moved() {
    let mut scene = Scene::new(".c/..", WALK).but(|game, _| game.sprites[0].facing = Facing::Flip);
    let (left, right) = (Direction::Left, Direction::Right);
    assert_eq!(scene.watch(". L . D R", |scene| scene.the('c').look.facing), [right, left, left, left, right]);
}

#[test]
fn hidden_rounds_follow_at_once_and_do_not_count() {
    let mut scene = Scene::new("r....#", SLIDE);
    assert_eq!((scene.play(".").as_str(), scene.flat.status().rounds), ("....r#", 1));
}

#[test]
fn hidden_rounds_have_no_buttons_and_no_release() {
    let rules = format!(
        "{SLIDE} (on: Press(A), CAT, do: {{Center: [Score(1)]}}), (on: Release(A), CAT, do: {{Center: [Score(10)]}})"
    );
    assert_eq!(Scene::new("r...#c", &rules).scores("A a ."), [1, 1, 11]);
}

#[test]
fn timers_paces_and_speech_stand_still_in_hidden_rounds() {
    let rules = format!(
        "{SLIDE} (on: Every(2), DOG, do: {{Center: [Score(1)]}}), (on: Always, CAT, do: {{Center: [Score(10)]}}),
        (on: Created, DOG, do: {{Center: [Say('Hi')]}})"
    );
    let mut scene = slow_cat("r....#cd", &rules, 2).but(|game, _| game.speech_rounds = 2);
    let seen = scene.watch(". . .", |scene| format!("{} {}", scene.flat.status().score, scene.speech('d')));
    assert_eq!(seen, ["0 Hi", "11 Hi", "11 "]);
}

#[test]
fn hidden_rounds_can_be_watched_one_by_one() {
    let mut scene = Scene::new("r..#", SLIDE);
    let mut step = || {
        scene.flat.step_once(Buttons::NONE);
        format!("{} {}", scene.map(), scene.flat.status().again)
    };
    assert_eq!([step(), step(), step()], [".r.# true", "..r# true", "..r# false"]);
}

#[test]
fn the_end_of_the_game_ends_its_hidden_rounds() {
    let rules = format!("{SLIDE} (ROCK, guard: 'x == 1', do: {{Center: [Win]}})");
    assert_eq!(Scene::new("r....#", &rules).play("."), "..r..#");
}
