//! The round of the TileCode paper: matching, firing, smashing and applying.

use tilecode_core::Outcome;
use tilecode_testkit::Scene;

const WALK: &str = "(on: Press(Right), derive: AllTurns, CAT, do: {Center: [Move(Right)]}),";
const CATS_QUEUE: &str = "(on: Smash, derive: AllTurns, do: {Center: [Stop]},
    when: {Center: (include: ['cat'], direction: Right), Right: ['wall', 'cat']}),";

/// How many times a change rule with this *When* fires in the first round.
fn matches(map: &str, when: &str) -> i32 {
    Scene::new(map, &format!("(when: {{{when}}}, do: {{Center: [Score(1)]}})")).scores(".")[0]
}

#[test]
fn deriving_turns_the_button_and_the_move() {
    assert_eq!(Scene::new("c./..", WALK).maps("R D L U"), [".c/..", "../.c", "../c.", "c./.."]);
}

#[test]
fn views_that_come_out_alike_each_fire() {
    assert_eq!(Scene::new("c", "(on: Press(A), derive: AllTurns, CAT, do: {Center: [Score(1)]})").scores("A"), [4]);
}

#[test]
fn include_needs_one_of_its_kinds_and_also_needs_another() {
    let when = "Center: ['cat'], Right: (include: ['apple', 'rock'], also: ['water'])";
    assert_eq!(["c[~a]", "c[~r]", "ca", "c~"].map(|map| matches(map, when)), [1, 1, 0, 0]);
}

#[test]
fn the_witness_counts_for_exclude() {
    assert_eq!(matches("c", "Center: (include: ['cat'], exclude: ['cat'])"), 0);
}

#[test]
fn any_set_fails_off_the_map_but_a_direction_alone_asks_nothing() {
    assert_eq!(matches("c", "Center: ['cat'], Left: (exclude: ['wall'])"), 0);
    assert_eq!(matches("c", "Center: ['cat'], Left: (direction: Moving)"), 1);
}

#[test]
fn the_witness_is_the_first_that_fits_even_if_the_background_does() {
    let rule = "(when: {Center: ['cat'], Right: ['water', 'rock', 'apple']}, do: {Right: [Destroy]})";
    assert_eq!(Scene::new("c[~ar]", rule).play("."), "c[~r]");
}

#[test]
fn a_direction_picks_its_sprite_out_of_a_stack() {
    let rules = "(on: Press(Right), when: {Center: ['rock']}, do: {Center: [Move(Right)]}),
        (when: {Center: ['cat'], Left: (include: ['apple', 'rock'], direction: Right)}, do: {Left: [Destroy]})";
    assert_eq!(Scene::new("rac", rules).play("R ."), ".ac");
}

#[test]
fn matching_reads_the_start_of_the_round() {
    let rules = "(CAT, do: {Right: [Paint('water'), Spawn('apple')]}),
        (when: {Center: ['dog'], Left: ['water', 'apple']}, do: {Center: [Score(1)]})";
    assert_eq!(Scene::new("c.d", rules).scores(". ."), [0, 1]);
}

#[test]
fn a_change_rule_sleeps_until_a_tile_near_it_changes() {
    let rules = format!("{WALK} (DOG, do: {{Center: [Score(1)]}})");
    // The cat's tile changes when it arrives, and again when it comes to rest.
    assert_eq!(Scene::new("c..d", &rules).scores(". R R . . ."), [1, 1, 1, 2, 3, 3]);
}

#[test]
fn painting_a_tile_as_it_is_changes_nothing() {
    assert_eq!(Scene::new("c", "(CAT, do: {Center: [Paint('floor'), Score(1)]})").scores(". ."), [1, 1]);
}

#[test]
fn a_press_rule_holds_off_change_rules_even_with_no_commands() {
    let rules = "(on: Press(A), CAT), (when: {Center: ['cat', 'dog']}, do: {Center: [Destroy]})";
    assert_eq!(Scene::new("cd", rules).play("A"), "c.");
}

#[test]
fn conflicting_moves_are_sorted_and_keep_their_duplicates() {
    let rule = "(on: Always, CAT, do: {Center: [Move(Right), Move(Left), Move(Left)]})";
    assert_eq!(Scene::new("..c.", rule).maps(". . ."), [".c..", "c...", ".c.."]);
}

#[test]
fn conflicting_paints_are_sorted_by_background() {
    let rule = "(on: Always, CAT, do: {Right: [Paint('water'), Paint('wall')]})";
    assert_eq!(Scene::new("c.", rule).maps(". ."), ["c#", "c~"]);
}

#[test]
fn after_a_spawn_a_move_is_for_the_new_sprite_and_a_destroy_for_the_witness() {
    let rule = "(CAT, do: {Center: [Spawn('dog'), Move(Right), Destroy]})";
    assert_eq!(Scene::new("c.", rule).play("."), ".d");
}

#[test]
fn nothing_is_painted_or_spawned_off_the_map() {
    assert_eq!(Scene::new("c", "(CAT, do: {Left: [Paint('wall'), Spawn('dog'), Move(Right)]})").play("."), "c");
}

#[test]
fn a_portal_takes_a_free_tile_or_skips_the_rest_of_its_row() {
    let mut scene = Scene::new("ccc[~r]~~", "(CAT, do: {Center: [Portal('water'), Spawn('apple'), Score(1)]})");
    assert_eq!((scene.scores("."), scene.map().as_str()), (vec![2], "ccc[~r][~a][~a]"));
}

#[test]
fn a_block_lasts_for_the_next_round_only() {
    let rules = format!("{WALK} (on: Press(A), DOG, do: {{Center: [Block('cat')]}})");
    assert_eq!(Scene::new("dc..", &rules).maps("RA R R"), ["d.c.", "d.c.", "d..c"]);
}

#[test]
fn a_never_rule_fires_once_a_round_and_sees_blocked_sprites() {
    let rules = "(on: Never, APPLE, do: {Center: [Score(1)]}), (on: Always, CAT, do: {Center: [Block('apple')]}),
        (on: Press(A), when: {Center: ['cat'], Right: ['apple']}, do: {Right: [Destroy]})";
    assert_eq!(Scene::new("cca", rules).scores(". A . ."), [0, 0, 1, 2]);
}

#[test]
fn a_round_runs_to_its_end_and_a_loss_beats_a_win() {
    let mut scene = Scene::new("c..", "(CAT, do: {Center: [Win, Lose, Win, Move(Right)]})");
    assert_eq!(scene.maps(". ."), [".c.", ".c."]);
    assert_eq!((scene.flat.status().outcome, scene.flat.status().rounds), (Outcome::Lost, 1));
}

#[test]
fn a_stop_travels_back_along_a_queue() {
    assert_eq!(Scene::new("ccc.#", &format!("{WALK} {CATS_QUEUE}")).maps("R R"), [".ccc#", ".ccc#"]);
}

#[test]
fn of_two_sprites_heading_for_a_tile_the_later_gets_it() {
    let rules = format!(
        "(derive: FlipHorizontal, when: {{Center: ['cat'], Right: ['water']}},
            do: {{Center: [Move(Right)]}}), {CATS_QUEUE}"
    );
    assert_eq!(Scene::new("c~c", &rules).play("."), "c[~c].");
}

#[test]
fn a_smash_hits_what_stays_arrives_or_comes_straight_at_it_but_not_what_leaves() {
    let hits = |map, dogs_move| {
        let rules = format!(
            "{WALK} (DOG, do: {{Center: [{dogs_move}]}}),
            (on: Smash, when: {{Center: (include: ['cat'], direction: Right), Right: ['dog']}},
            do: {{Right: [Score(1)]}})"
        );
        Scene::new(map, &rules).scores("R")[0]
    };
    assert_eq!([hits("c[dd].", ""), hits("c.d", "Move(Left)"), hits("cd.", "Move(Left)")], [2, 1, 1]);
    assert_eq!([hits("cd.", "Move(Right)"), hits("[cd]..", "Move(Right)")], [0, 0]);
}

#[test]
fn a_background_ahead_is_one_hit_with_no_witness() {
    let rules = format!(
        "{WALK} (on: Smash, when: {{Center: (include: ['cat'], direction: Right), Right: ['water', 'dog']}},
            do: {{Right: [Destroy, Score(1)]}})"
    );
    let mut scene = Scene::new("c[~dd]", &rules);
    assert_eq!((scene.scores("R"), scene.map().as_str()), (vec![1], ".[~cdd]"));
}

#[test]
fn new_and_destroyed_sprites_smash_too() {
    let rules = "(CAT, do: {Center: [Move(Right), Destroy, Spawn('dog'), Move(Right)]}),
        (on: Smash, when: {Center: (include: ['cat', 'dog'], direction: Right), Right: ['wall']},
            do: {Center: [Stop, Score(1)]})";
    let mut scene = Scene::new("c#", rules);
    assert_eq!((scene.scores("."), scene.map().as_str()), (vec![2], "d#"));
}
