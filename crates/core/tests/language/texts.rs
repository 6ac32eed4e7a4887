//! Messages, values in texts, labels, frames, and calls to the app.

use tilecode_core::*;
use tilecode_testkit::Scene;

#[test]
fn messages_come_in_order_also_from_hidden_rounds_and_before_a_win() {
    let rules = "(on: Press(A), CAT, do: {Center: [Add('n', 2), Message('{n} and {{n}}'), Message(''), Again]}),
        (when: Game, guard: 'n == 2', do: {Center: [Win, Message('Done'), Message('Done')]})";
    let mut scene = Scene::new("c", rules);
    scene.play("A");
    assert_eq!(
        (scene.messages(), scene.flat.status().rounds),
        (["2 and {n}", "Done", "Done"].map(String::from).into(), 1)
    );
}

#[test]
fn messages_past_the_limit_are_left_out() {
    let mut scene =
        Scene::new("ccc", "(on: Always, CAT, do: {Center: [Message('{x}')]})").but(|_, it| it.limits.messages = 2);
    assert_eq!(scene.watch(". .", Scene::messages), [["0", "1"], ["0", "1"]]);
}

#[test]
fn speech_with_a_value_is_heard_as_its_words() {
    let rules = "(on: Press(A), CAT, do: {Center: [Say('{n + 1} fish')]}),
        (on: Always, DOG, sense: Hear(text: '1 fish', at: Start), do: {Center: [Score(1)]})";
    let mut scene = Scene::new("cd", rules);
    assert_eq!((scene.scores("A ."), scene.speech('c')), (vec![0, 1], "1 fish".into()));
}

#[test]
fn texts_that_are_no_longer_shown_take_no_memory() {
    let rule = "(on: Always, CAT, do: {Center: [Add('n', 1), Show('{n}'), Say('{n}'), Message('{-n}')]})";
    let mut scene = Scene::new("cc", rule).but(|game, _| game.speech_rounds = 2);
    let sizes = scene.watch(&". ".repeat(2_000), |scene| scene.flat.probe().snapshot_bytes());
    assert!(sizes[1_999] < sizes[20] + 40, "{} and then {}", sizes[20], sizes[1_999]);
    assert_eq!(scene.flat.text(scene.flat.status().banner.unwrap()), "4000");
}

#[test]
fn a_label_and_a_frame_follow_the_board() {
    let mut scene =
        Scene::new("c.~", "(on: Press(Right), CAT, do: {Center: [Move(Right), Add('hp', -1)]})").but(|game, _| {
            let scope = expression::Scope::rule(game);
            let [hp, near] =
                ["{hp} hp", "{x}: {around(cat)}"].map(|text| expression::parse_template(text, &scope).unwrap());
            game.sprites[0].frame = Some(hp.values()[0].clone());
            (game.sprites[0].label, game.sprites[0].frames, game.backgrounds[2].label) =
                (hp, vec![Art::default(); 2], near);
        });
    let look = |scene: &Scene| {
        let (cat, water) = (scene.flat.appearance(scene.the('c').id), scene.flat.appearance_at(Position::new(2, 0)));
        (cat.frame, cat.label, water.frame, water.label)
    };
    assert_eq!(look(&scene), (Some(0), "0 hp".into(), None, "2: 0".into()));
    assert_eq!(scene.watch("R", look), [(Some(2), "-1 hp".into(), None, "2: 1".into())]);
}

#[test]
fn a_call_names_the_sprite_and_the_tile_of_its_row() {
    let mut scene =
        Scene::new("cd", "(on: Press(A), when: {Center: ['cat'], Right: ['dog']}, do: {Right: [Emit('shop')]})");
    scene.play("A");
    let &[Notice::Emitted(call)] = scene.flat.notices() else { panic!("{:?}", scene.flat.notices()) };
    let dog = scene.the('d');
    assert_eq!(
        (scene.flat.text(call.name()), call.sprite(), call.position()),
        ("shop", Some((dog.id, dog.kind)), Some(dog.position))
    );
}
