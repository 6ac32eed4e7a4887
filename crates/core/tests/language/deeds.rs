//! What an app does between rounds.

use tilecode_core::{pack::*, *};
use tilecode_testkit::{Dice, Scene, deed, extended, inputs, modern};

fn act(scene: &mut Scene, initial: char, commands: &[Command]) -> String {
    let (sprite, mut deed) = (scene.the(initial), Deed::default());
    let nth = scene.flat.sprites_at(sprite.position).position(|it| it.id == sprite.id).map(|nth| nth as u32);
    deed.rows.push(DeedRow { tile: Some(sprite.position), sprite: nth, commands: commands.into() });
    scene.flat.act(&deed);
    scene.map()
}

const RIGHT: Command = Command::Move(Direction::Right);

#[test]
fn push_and_smash_rules_answer_a_move_but_no_other_rule_is_tried_and_no_round_counted() {
    let rules = "(on: Always, DOG, do: {Center: [Score(1)]}),
        (on: Push, when: {Center: (include: ['cat'], direction: Right), Right: ['rock']}, do: {Right: [Move(Right)]}),
        (on: Smash, when: {Center: (include: ['cat', 'rock'], direction: Right), Right: ['wall', 'rock']}, do: {Center: [Stop]})";
    let mut scene = Scene::new("dcr.#", rules);
    assert_eq!([act(&mut scene, 'c', &[RIGHT]), act(&mut scene, 'c', &[RIGHT])], ["d.cr#", "d.cr#"]);
    assert_eq!((scene.flat.status().rounds, scene.flat.status().score), (0, 0));
}

#[test]
fn the_next_round_hears_of_all_that_deeds_have_done() {
    let rules = "(on: Created, APPLE, do: {Center: [Score(1)]}), (on: Destroyed, DOG, do: {Center: [Score(10)]}),
        (on: Always, CAT, guard: 'changed(n) && changed(hp)', do: {Center: [Score(100)]})";
    let mut scene = Scene::new("cd", rules);
    scene.play(".");
    let set = |counter| Command::Set(counter, Expr::Number(5));
    act(&mut scene, 'd', &[Command::Destroy, Command::Spawn(SpriteKindId(2))]);
    act(&mut scene, 'c', &[set(CounterRef::Global(CounterId(0))), set(CounterRef::Field(Who::SELF, FieldId(0)))]);
    ['a', 'c'].into_iter().for_each(|sprite| _ = act(&mut scene, sprite, &[Command::Color(Some(Color::new(3)))]));
    assert_eq!(scene.scores(". ."), [111, 111]);
}

#[test]
fn a_holder_takes_its_load_along_and_a_load_can_be_changed_alone() {
    let mut scene =
        Scene::new("ca..", "(on: Press(A), when: {Center: ['cat'], Right: ['apple']}, do: {Center: [Grab('right')]})");
    assert_eq!(scene.play("A"), "[ca]...");
    assert_eq!(act(&mut scene, 'c', &[RIGHT]), ".[ca]..");
    assert_eq!(act(&mut scene, 'a', &[RIGHT, Command::Become(SpriteKindId(3))]), ".[cr]..");
    assert_eq!((act(&mut scene, 'r', &[Command::Destroy]), scene.held('c')), (".c..".into(), None));
}

pub fn random_level(seed: u64) -> Flat<Game> {
    let mut setup = Setup::default();
    (setup.seed, setup.limits.sprites, setup.limits.work) = (seed, 150, 20_000);
    Flat::new(if seed.is_multiple_of(2) { extended(seed) } else { modern(seed) }, &setup).unwrap()
}

#[test]
fn a_deed_that_only_touches_the_sprites_changes_nothing() {
    for seed in 0..300 {
        let mut flat = random_level(seed);
        for buttons in inputs(seed, 8) {
            flat.step(buttons);
            let (before, mut deed) = (flat.snapshot(), Deed::default());
            let drop = |tile| DeedRow { tile: Some(tile), sprite: Some(0), commands: vec![Command::Drop] };
            let is_empty_handed = |&tile: &Position| flat.sprites_at(tile).all(|sprite| sprite.holds.is_none());
            deed.rows.extend(flat.sprites().map(|sprite| sprite.position).filter(is_empty_handed).map(drop));
            flat.act(&deed);
            assert_eq!(flat.snapshot(), before, "seed {seed}");
        }
    }
}

#[test]
fn after_random_deeds_a_snapshot_has_the_same_future_as_its_level() {
    let mut changes = 0;
    for seed in 0..400 {
        let (mut flat, mut dice) = (random_level(seed), Dice::new(seed));
        for buttons in inputs(seed, 10) {
            let (deed, before) = (deed(&mut dice, &flat), flat.snapshot().hash());
            assert_eq!(unpack_deeds(&pack_deeds(std::slice::from_ref(&deed))), Ok(vec![deed.clone()]));
            flat.act(&deed);
            changes += usize::from(flat.snapshot().hash() != before);
            let mut twin = Flat::restore(flat.game().clone(), &flat.snapshot()).unwrap();
            [&mut flat, &mut twin].into_iter().for_each(|level| level.step(buttons));
            assert_eq!(twin.snapshot().hash(), flat.snapshot().hash(), "seed {seed}");
        }
    }
    assert!(changes > 1_000, "only {changes} deeds did anything");
}
