//! When rules are tried: events, guards, pages and nesting.

use tilecode_testkit::Scene;

#[test]
fn always_fires_in_every_round_for_each_sprite() {
    assert_eq!(Scene::new("cc", "(on: Always, CAT, do: {Center: [Score(1)]})").scores(". A ."), [2, 4, 6]);
}

#[test]
fn every_counts_from_a_sprites_making_and_from_its_entering_a_page() {
    let timer = "(on: Every(3), CAT, do: {Center: [Score(1)]}),";
    let spawn = format!("{timer} (on: Press(A), DOG, do: {{Center: [Spawn('cat')]}})");
    assert_eq!(Scene::new("d", &spawn).scores(". A . . . ."), [0, 0, 0, 0, 1, 1]);
    let switch = format!("{timer} (on: Press(A), CAT, do: {{Center: [SwitchTo('two')]}})");
    assert_eq!(Scene::new("c", &switch).scores(". A . . . ."), [0, 0, 0, 0, 1, 1]);
}

#[test]
fn created_fires_in_a_sprites_first_round_even_if_it_is_blocked() {
    let rules =
        "(on: Created, CAT, do: {Center: [Score(1)]}), (on: Press(A), DOG, do: {Center: [Spawn('cat'), Block('cat')]})";
    assert_eq!(Scene::new("cd", rules).scores(". A . ."), [1, 1, 2, 2]);
}

#[test]
fn destroyed_fires_at_the_tile_that_the_sprite_moved_to_and_knows_its_fields() {
    let rules = "(CAT, do: {Center: [Set('hp', 7), Move(Right), Destroy, Destroy]}),
                 (on: Destroyed, CAT, do: {Center: [Paint('water'), Add('score', 'hp')]})";
    let mut scene = Scene::new("c.", rules);
    assert_eq!((scene.scores(". . ."), scene.map().as_str()), (vec![0, 7, 7], ".~"));
}

#[test]
fn leaving_the_map_is_not_being_destroyed() {
    let rules = "(CAT, do: {Center: [Move(Left)]}), (on: Destroyed, CAT, do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("c", rules).scores(". ."), [0, 0]);
}

#[test]
fn start_fires_once_with_no_sprite_and_no_tile() {
    let rule = "(on: Start, do: {Center: [Spawn('dog'), At(1, 0), Spawn('cat'), Score(1)]})";
    let mut scene = Scene::new("..", rule);
    assert_eq!((scene.scores(". ."), scene.map().as_str()), (vec![1, 1], ".c"));
}

#[test]
fn release_fires_when_the_button_comes_up_and_holding_is_no_press() {
    let rules = "(on: Press(A), CAT, do: {Center: [Score(1)]}), (on: Release(A), CAT, do: {Center: [Score(10)]})";
    assert_eq!(Scene::new("c", rules).scores("A a a . . A A U"), [1, 1, 1, 11, 11, 12, 13, 23]);
}

#[test]
fn steps_go_never_then_press_then_change_whatever_the_order_of_the_rules() {
    let rule = |event: &str, digit| format!("({event}, do: {{Center: [Set('score', 'score * 10 + {digit}')]}}),");
    let events = ["on: Always, CAT", "on: Created, CAT", "on: Press(A), CAT", "on: Start", "on: Never, DOG"];
    let rules: String = events.into_iter().zip([4, 5, 3, 1, 2]).map(|(event, digit)| rule(event, digit)).collect();
    assert_eq!(Scene::new("c", &rules).scores("A"), [12345]);
}

#[test]
fn a_change_rule_with_a_guard_a_sense_or_a_page_never_sleeps() {
    for condition in ["guard: 'true'", "sense: See", "page: 'one'"] {
        let rule = format!("(CAT, {condition}, do: {{Center: [Score(1)]}})");
        assert_eq!(Scene::new("c..d", &rule).scores(". . ."), [1, 2, 3], "{condition}");
    }
}

#[test]
fn a_block_holds_back_always_every_and_release() {
    let rules = "(on: Press(A), DOG, do: {Center: [Block('cat')]}), (on: Always, CAT, do: {Center: [Score(1)]}),
        (on: Every(1), CAT, do: {Center: [Score(10)]}), (on: Release(A), CAT, do: {Center: [Score(100)]})";
    assert_eq!(Scene::new("cd", rules).scores("A . ."), [11, 11, 22]);
}

#[test]
fn a_never_rule_can_have_a_sense_a_guard_and_once() {
    let rules = "(on: Never, once: true, CAT, sense: Bump, guard: 'n > 0', do: {Center: [Score(1)]}),
                 (on: Press(A), CAT, do: {Center: [Set('n', 1)]}),
                 (on: Press(Right), DOG, do: {Center: [Move(Right)]})";
    assert_eq!(Scene::new("cd.", rules).scores("A R . ."), [0, 0, 1, 1]);
    assert_eq!(Scene::new("cd.", rules).scores("R . A ."), [0, 0, 0, 1]);
}

#[test]
fn a_smash_rules_guard_reads_the_sprite_that_is_hit() {
    let rules = "(on: Created, when: {Center: ['rock']}, do: {Center: [Set('hp', 'x')]}),
        (on: Press(Right), CAT, do: {Center: [Move(Right)]}),
        (on: Smash, when: {Center: (include: ['cat'], direction: Right), Right: ['rock']}, guard: 'right.hp > 1',
            do: {Center: [Stop]})";
    assert_eq!(Scene::new("crr", rules).play(". R R"), ".[cr]r");
}

#[test]
fn the_sides_in_an_expression_turn_with_the_view() {
    let rule =
        "(derive: AllTurns, when: {Center: ['cat'], Right: ['rock']}, guard: 'right.y > y', do: {Right: [Destroy]})";
    assert_eq!(Scene::new("cr/r.", rule).play("."), "cr/..");
}

#[test]
fn a_nested_rule_turns_with_its_parent_and_inherits_its_witnesses() {
    let rule = "(on: Press(Right), derive: FlipHorizontal, when: {Center: ['cat'], Right: ['rock']},
        nested: [(on: Press(A), do: {Right: [Move(Right)]})])";
    assert_eq!(Scene::new(".rcr.", rule).maps("L LA RA"), [".rcr.", "r.cr.", "r.c.r"]);
}

#[test]
fn a_nested_rule_inherits_it_unless_it_has_a_sense_of_its_own() {
    let rule = "(CAT, sense: See(kinds: ['rock']), nested: [
        (sense: See(kinds: ['tree']), do: {It: [Paint('water')]}), (do: {It: [Destroy]})])";
    assert_eq!(Scene::new("crt", rule).play("."), "c.[~t]");
}

#[test]
fn rules_nested_in_a_spent_rule_still_run() {
    let rule = "(on: Always, once: true, CAT, do: {Center: [Score(10)]}, nested: [(do: {Center: [Score(1)]})])";
    assert_eq!(Scene::new("c", rule).scores(". ."), [11, 12]);
}

#[test]
fn each_sprite_has_its_own_page_and_the_first_switch_wins() {
    let rules =
        "(on: Press(A), when: {Center: ['cat'], Left: ['dog']}, do: {Center: [SwitchTo('two'), SwitchTo('one')]}),
                 (on: Always, page: 'two', CAT, do: {Center: [Become('tree')]})";
    assert_eq!(Scene::new("dcc", rules).maps("A ."), ["dcc", "dtc"]);
}

#[test]
fn of_sprites_that_tie_in_board_order_the_older_comes_first() {
    let rules = "(on: Press(A), DOG, do: {Right: [Add('n', 1), Spawn('cat'), Set('new.hp', 'n')]}),
                 (on: Press(Up), CAT, do: {Center: [Set('score', 'score * 10 + hp')]})";
    assert_eq!(Scene::new("d.", rules).scores("A A A U")[3], 123);
}
