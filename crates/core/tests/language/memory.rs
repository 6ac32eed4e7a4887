//! What a round takes from the heap.

use tilecode_core::*;
use tilecode_testkit::Scene;

#[test]
fn a_warm_round_allocates_nothing() {
    let rules = "(on: Always, CAT, sense: See(kinds: ['dog']), do: {Center: [Toward, Throw('p', ['x']), Say('Hi'), Add('hp', 1)]}),
        (DOG, derive: AllTurns, do: {Center: [Move(Right), Paint('water'), Paint('floor'), Throw('q')]}),
        (on: Every(2), CAT, do: {Center: [Portal('floor'), Spawn('apple'), Color(Red), Sound('beep')]}),
        (on: Created, APPLE, do: {Center: [Destroy]}),
        (on: Destroyed, APPLE, do: {Center: [Score(1)]}),
        (on: Smash, derive: AllTurns, when: {Center: (include: ['dog'], direction: Right), Right: ['dog']}, do: {Center: [Stop]})";
    let handlers = "(join: ['c.p', '*d.q'], guard: 'touching(c, d)', do: {Game: [Add('n', 1)]})";
    let mut scene = Scene::with_handlers("c..d./.d.../..d.c/d....", rules, handlers).but(|game, setup| {
        (game.levels[0].edge, setup.chance) = (Edge::Wrap, Chance::Random);
    });
    let mut play = |rounds| (0..rounds).for_each(|_| scene.flat.step(Buttons::NONE));
    play(2_000);
    assert_eq!(allocation_counter::measure(|| play(500)).count_total, 0);
    assert!(scene.flat.status().score > 1_000 && scene.counter("n") > 100);
}

#[test]
fn sprites_that_are_new_or_dying_count_toward_those_present() {
    let outcome = |present| {
        let scene = Scene::new("cc", "(on: Always, CAT, do: {Center: [Destroy, Spawn('cat')]})");
        let mut scene = scene.but(|_, setup| setup.limits.present = present);
        scene.play(". . .");
        scene.flat.status().outcome
    };
    assert_eq!([outcome(4), outcome(3)], [Outcome::Playing, Outcome::Halted]);
}
