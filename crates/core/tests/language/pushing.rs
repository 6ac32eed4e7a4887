//! Pushes, slides, and the trails along which sprites glide.

use tilecode_core::*;
use tilecode_testkit::Scene;

const RULES: &str = "(on: Press(Right), derive: AllTurns, CAT, do: {Center: [Move(Right)]}),
    (on: Push, derive: AllTurns, when: {Center: (include: ['cat', 'dog', 'rock'], direction: Right), Right: ['rock']},
        do: {Right: [Move(Right), Score(1)]}),
    (on: Smash, derive: AllTurns, when: {Center: (include: ['cat', 'rock'], direction: Right), Right: ['wall', 'rock']},
        do: {Center: [Stop]})";

#[test]
fn a_row_moves_as_one_until_its_far_end_is_stopped() {
    assert_eq!(Scene::new("crrr.#", RULES).maps("R R"), [".crrr#", ".crrr#"]);
    assert_eq!(Scene::new("#.rrc", RULES).maps("L L"), ["#rrc.", "#rrc."]);
    assert_eq!(Scene::new("crr", RULES).but(|game, _| game.levels[0].edge = Edge::Stop).play("R"), "crr");
    assert_eq!(Scene::new("crr", RULES).but(|game, _| game.levels[0].edge = Edge::Wrap).play("R"), "rcr");
}

#[test]
fn of_two_pushers_the_first_in_board_order_gives_the_move() {
    let rules = format!("{RULES}, (on: Press(Up), DOG, do: {{Center: [Move(Left)]}})");
    // The rock below is pushed itself, and still comes before the dog.
    let mut scene = Scene::new("../rd/r./c.", &rules);
    assert_eq!((scene.play("U"), scene.flat.status().score), ("r./[dr]./c./..".into(), 2));
}

#[test]
fn a_sprite_with_a_move_of_its_own_is_not_pushed() {
    let mut scene = Scene::new("cr./...", &format!("{RULES}, (on: Always, ROCK, do: {{Center: [Move(Down)]}})"));
    assert_eq!(scene.flat.explain(1, scene.the('c').id, Button::Right.into())[0], Verdict::NoHit);
    assert_eq!((scene.play("R"), scene.flat.status().score), (".c./.r.".into(), 0));
}

#[test]
fn a_long_row_takes_work_in_proportion() {
    let mut scene = Scene::new(&format!(".{}c", "r".repeat(1_000)), RULES).but(|_, setup| setup.limits.work = 20_000);
    assert_eq!(scene.play("L"), format!("{}c.", "r".repeat(1_000)));
}

#[test]
fn a_slide_is_a_jump_that_turns_the_face_and_leaves_a_trail() {
    let rules = "(on: Press(A), CAT, do: {Center: [Move(Right), Slide('x - 1', 'y + 2')]}),
        (on: Press(B), CAT, do: {Center: [Jump(2, 0)]})";
    for (facing, way) in [(Facing::Flip, Direction::Left), (Facing::Turn, Direction::Down)] {
        let mut scene = Scene::new(".c./.../...", rules).but(|game, _| game.sprites[0].facing = facing);
        scene.flat = scene.flat.with_trails();
        let look = |scene: &Scene| {
            (scene.the('c').direction, scene.the('c').look.facing, scene.flat.engine().trail(scene.the('c').id))
        };
        assert_eq!(
            scene.watch("A B", look),
            [(Direction::Resting, way, Some((-1, 2))), (Direction::Resting, way, None)]
        );
    }
}

#[test]
fn what_moved_in_hidden_rounds_has_a_trail_from_where_it_was_seen() {
    let rules = "(on: Always, when: {Center: ['cat', 'dog'], Right: ['floor']}, do: {Center: [Move(Right), Again]}),
        (on: Always, when: {Center: ['dog'], Right: ['water']}, do: {Center: [Destroy]})";
    let mut scene = Scene::new("c...#/d..~.", rules);
    scene.flat = scene.flat.with_trails();
    scene.play(".");
    let engine = scene.flat.engine();
    assert_eq!((engine.trail(scene.the('c').id), engine.trails_of_destroyed()), (Some((3, 0)), &[Some((2, 0))][..]));
}

#[test]
fn a_derived_handler_turns_its_moves_and_its_sides() {
    let rules = "(on: Always, CAT, do: {Center: [Throw('p')]}), (on: Always, DOG, do: {Center: [Throw('q')]})";
    let handler = "(derive: AllTurns, join: ['*c.p', '*d.q'], guard: 'beside(d, c, right)', do: {'d': [Move(Right)]})";
    assert_eq!(Scene::with_handlers(".dcd./..dd./.....", rules, handler).play("."), "d.c.d/...d./..d..");
}
