//! What Nishimori and Kuno's two papers on Mogemoge state about join tokens, and what a grid adds.

use tilecode_core::*;
use tilecode_testkit::Scene;

/// The cat, the dog and the apple throw `p` in board order, with their column from 1. The rock throws `q(9)`.
const THROWS: &str = "(on: Created, when: {Center: ['cat', 'dog', 'apple']}, do: {Center: [Throw('p', ['x + 1'])]}),
                      (on: Created, ROCK, do: {Center: [Throw('q', [9])]}),";

/// The score and the pool after one round.
fn ignite(map: &str, handlers: &str) -> (i32, String) {
    let mut scene = Scene::with_handlers(map, THROWS, handlers);
    (scene.scores(".")[0], scene.pool())
}

/// A handler that appends `digits` to the score, which so tells the order of firings.
fn noting(joins: &str, guard: &str, digits: &str) -> String {
    format!("(join: [{joins}], guard: '{guard}', do: {{Game: [Set('score', 'score * 10 + {digits}')]}}),")
}

fn pool_after(map: &str, rules: &str, words: &str) -> String {
    let mut scene = Scene::new(map, rules);
    scene.play(words);
    scene.pool()
}

#[test]
fn a_handler_consumes_the_tokens_it_joins_and_leaves_the_rest() {
    assert_eq!(ignite("crd", &noting("'a.p(i)', 'b.q(j)'", "true", "i + j")), (10, "d.p(3)".into()));
}

#[test]
fn a_handler_needs_all_its_tokens() {
    assert_eq!(ignite("c", &noting("'a.p', 'b.q'", "true", "1")), (0, "c.p(1)".into()));
}

#[test]
fn a_token_overwrites_one_of_the_same_name_and_owner_whatever_its_arguments() {
    assert_eq!(pool_after("c", "(CAT, do: {Center: [Throw('p', [1, 2]), Throw('p', [3])]})", "."), "c.p(3)");
}

#[test]
fn tokens_of_other_owners_or_names_are_not_overwritten() {
    let rule = "(when: {Center: ['cat', 'dog']}, do: {Center: [Throw('p'), Throw('q'), Throw('p', Game)]})";
    assert_eq!(pool_after("cd", rule, "."), "c.p() d.p() game.p() c.q() d.q()");
}

#[test]
fn a_token_that_overwrites_another_is_the_youngest() {
    let rules = format!("{THROWS} (on: Press(A), CAT, do: {{Center: [Throw('p', [7])]}})");
    assert_eq!(pool_after("cd", &rules, ". A"), "d.p(2) c.p(7)");
}

#[test]
fn dispose_takes_out_only_the_token_of_its_own_sprite() {
    let rules = format!("{THROWS} (on: Press(A), CAT, do: {{Center: [Dispose('p'), Dispose('q')]}})");
    assert_eq!(pool_after("cdr", &rules, ". A"), "d.p(2) r.q(9)");
}

#[test]
fn exists_tests_for_a_token_of_anyone_or_of_one_owner() {
    let rules = format!(
        "{THROWS} (on: Always, CAT,
            do: {{Center: [Set('score', 'exists(q) * 100 + exists(self.q) * 10 + exists(self.p)')]}})"
    );
    assert_eq!(Scene::new("cr", &rules).scores(". .")[1], 101);
}

#[test]
fn a_starred_token_stays_and_serves_many_firings() {
    assert_eq!(ignite("cdr", &noting("'*b.q', 'a.p(i)'", "true", "i")), (12, "r.q(9)".into()));
}

#[test]
fn a_kept_token_can_be_consumed_by_a_later_handler() {
    assert_eq!(ignite("r", &(noting("'*b.q'", "true", "1") + &noting("'b.q'", "true", "2"))), (12, "".into()));
}

#[test]
fn a_kept_token_fires_again_at_each_ignition() {
    assert_eq!(Scene::with_handlers("r", THROWS, &noting("'*b.q'", "true", "1")).scores(". . ."), [1, 11, 111]);
}

#[test]
fn a_guard_picks_the_combinations_that_fire() {
    assert_eq!(ignite("cda", &noting("'a.p(i)', 'b.p(j)'", "i == j + 2", "i")), (3, "d.p(2)".into()));
}

#[test]
fn missing_arguments_are_nothing_and_extra_ones_are_left_out() {
    let rule = "(CAT, do: {Center: [Throw('p', [1]), Throw('q', [2, 3])]})";
    let handler = "(join: ['a.p(i, missing)', 'b.q(j)'], do: {'a': [Throw('s', ['i', 'missing', 'j'])]})";
    assert_eq!(Scene::with_handlers("c", rule, handler).watch(".", Scene::pool), ["c.s(1, nothing, 2)"]);
}

#[test]
fn a_body_reaches_the_owners_and_the_sprites_among_the_arguments() {
    let rule = "(on: Created, CAT, sense: See, do: {Center: [Throw('p', ['it'])]})";
    let handler = "(join: ['a.p(seen)'], do: {'a': [Move(Right)], 'seen': [Destroy, Paint('water')]})";
    assert_eq!(Scene::with_handlers("c..d", rule, handler).play("."), ".c.~");
}

#[test]
fn a_guard_can_tie_an_argument_to_an_owner() {
    let rules = format!("{THROWS} (on: Created, TREE, sense: See, do: {{Center: [Throw('q', ['it'])]}})");
    let handler = noting("'*t.q(child)', '*b.p(i)'", "child == b", "i");
    assert_eq!(Scene::with_handlers("c.dt", &rules, &handler).scores("."), [3]);
}

#[test]
fn handlers_go_in_the_order_written_and_each_fires_as_often_as_it_can() {
    assert_eq!(ignite("cda", &(noting("'a.p(i)'", "i > 1", "i") + &noting("'a.p'", "true", "9"))).0, 239);
}

#[test]
fn older_tokens_go_first() {
    let rules = "(on: Press(Left), DOG, do: {Center: [Throw('p', [2])]}),
                 (on: Press(Up), CAT, do: {Center: [Throw('p', [1])]}),
                 (on: Press(A), CAT, do: {Center: [Throw('q')]})";
    assert_eq!(Scene::with_handlers("cd", rules, &noting("'*q', 'p(i)'", "true", "i")).scores("L U A"), [0, 0, 21]);
}

#[test]
fn a_combination_is_an_ordered_list_of_distinct_tokens_and_fires_once() {
    assert_eq!(ignite("cda", &noting("'*a.p(i)', '*b.p(j)'", "i < 3", "j")).0, 2313);
    assert_eq!(ignite("c", &noting("'*a.p', '*b.p'", "true", "1")).0, 0);
}

#[test]
fn a_token_thrown_in_a_body_reaches_later_handlers_in_the_same_ignition() {
    let handlers = "(join: ['a.p'], do: {'a': [Throw('s', [5])]}),".to_string() + &noting("'s(i)'", "true", "i");
    assert_eq!(ignite("c", &handlers), (5, "".into()));
}

#[test]
fn a_token_thrown_in_a_body_waits_for_the_next_ignition_of_an_earlier_handler() {
    let handlers = noting("'s(i)'", "true", "i") + "(join: ['a.p'], do: {'a': [Throw('s', [5])]})";
    assert_eq!(Scene::with_handlers("c", THROWS, &handlers).scores(". ."), [0, 5]);
}

#[test]
fn a_handler_can_consume_a_token_and_throw_it_again_for_itself() {
    let handler =
        "(join: ['b.q(i)'], guard: 'i > 6', do: {'b': [Set('score', 'score * 10 + i'), Throw('q', ['i - 1'])]})";
    assert_eq!(ignite("r", handler), (987, "r.q(6)".into()));
}

#[test]
fn a_token_waits_in_the_pool_until_its_partner_comes() {
    let rules = format!("{THROWS} (on: Press(A), CAT, do: {{Center: [Throw('q')]}})");
    assert_eq!(Scene::with_handlers("c", &rules, &noting("'p', 'q'", "true", "1")).scores(". . A A"), [0, 0, 1, 1]);
}

#[test]
fn an_empty_handler_sweeps_up_what_the_others_left() {
    assert_eq!(ignite("cd", &(noting("'p(i)'", "i == 2", "i") + "(join: ['p'])")), (2, "".into()));
}

#[test]
fn a_guard_sees_changes_to_counters_and_tokens_at_once() {
    assert_eq!(ignite("cda", &noting("'p(i)'", "score < 10", "i")), (12, "a.p(3)".into()));
    let handler = "(join: ['a.p'], guard: '!exists(s)', do: {'a': [Throw('s')]})";
    assert_eq!(ignite("cd", handler).1, "d.p(2) c.s()");
}

#[test]
fn a_disposed_token_joins_nothing_more() {
    let handler = "(join: ['*a.p(i)', '*b.p(j)'], do: {'b': [Dispose('p'), Set('score', 'score * 10 + j')]})";
    assert_eq!(ignite("cda", handler), (23, "c.p(1)".into()));
}

#[test]
fn a_guard_sees_the_board_as_at_the_start_of_the_round() {
    let handlers = "(join: ['*a.p'], do: {'a': [Move(Right), Spawn('tree')]}),".to_string()
        + &noting("'*a.p'", "a.x == 0 && count(tree) == 0", "1");
    assert_eq!(Scene::with_handlers("c..", THROWS, &handlers).scores(". ."), [1, 1]);
}

#[test]
fn a_token_goes_with_its_owner_and_an_argument_that_is_gone_becomes_nothing() {
    let rules = "(on: Created, when: {Center: ['cat', 'dog']}, sense: See, do: {Center: [Throw('p', ['it'])]}),
                 (on: Press(A), DOG, do: {Center: [Destroy, Spawn('rock')]}),
                 (on: Press(Up), CAT, do: {Center: [Move(Up)]})";
    assert_eq!(
        Scene::new("cd", rules).watch(". A . U", Scene::pool),
        ["c.p(d) d.p(c)", "c.p(nothing)", "c.p(nothing)", ""]
    );
}

#[test]
fn a_new_sprite_can_own_a_token_in_the_round_of_its_making() {
    let rule = "(on: Start, do: {Center: [Throw('q'), At(1, 0), Spawn('dog'), Throw('p')]})";
    let mut scene = Scene::with_handlers("...", rule, "(join: ['*a.p'], do: {'a': [Move(Right)]})");
    assert_eq!((scene.play(".").as_str(), scene.pool().as_str()), ("..d", "d.p() game.q()"));
}

#[test]
fn sprites_touch_on_one_tile_or_after_swapping_tiles() {
    let rules = format!(
        "{THROWS} (on: Always, CAT, do: {{Center: [Move(Right)]}}), (on: Always, ROCK, do: {{Center: [Move(Left)]}})"
    );
    let handler = noting("'*a.p', '*b.q'", "touching(a, b)", "1");
    for map in [".c.r.", ".cr.."] {
        assert_eq!(Scene::with_handlers(map, &rules, &handler).scores(". . ."), [0, 1, 1], "{map}");
    }
}

#[test]
fn a_handlers_move_can_be_stopped_by_a_smash_rule() {
    let rules = format!(
        "{THROWS} (on: Smash, when: {{Center: (include: ['cat'], direction: Right), Right: ['wall']}},
            do: {{Center: [Stop]}})"
    );
    assert_eq!(Scene::with_handlers("c.#", &rules, "(join: ['*a.p'], do: {'a': [Move(Right)]})").play(". ."), ".c#");
}

#[test]
fn the_report_tells_which_handler_consumed_and_kept_which_token() {
    let mut scene = Scene::with_handlers("cr", THROWS, "(join: ['s']), (join: ['a.p', '*b.q'])");
    scene.flat.set_recording(true);
    scene.play(".");
    let firing = scene.flat.report().firings.last().unwrap();
    let owners = |tokens: &[Token]| tokens.iter().map(|token| token.owner.unwrap()).collect::<Vec<_>>();
    assert_eq!(firing.source, Source::Handler(1));
    assert_eq!([owners(&firing.consumed), owners(&firing.kept)], [[scene.the('c').id], [scene.the('r').id]]);
}
