//! Large piles of sprites and pools of tokens take work in proportion to their size, and not to its square.

use tilecode_testkit::Scene;

const MANY: usize = 1_000;

fn pile(initial: &str) -> String {
    initial.repeat(MANY)
}

/// The score after some rounds, each of which may take a tenth of the work that all pairs would.
fn score(map: &str, rules: &str, handlers: &str, rounds: &str) -> i32 {
    let scene = Scene::with_handlers(map, rules, handlers);
    let mut scene = scene.but(|_, setup| (setup.limits.work, setup.limits.waiting) = (100_000, 4_000));
    let score = scene.scores(rounds).pop().unwrap();
    assert_eq!(scene.flat.status().halt, None);
    score
}

#[test]
fn chasers_pile_up_on_their_target() {
    let rule = "(on: Always, CAT, sense: See(kinds: ['dog']), do: {Center: [Toward, Score(1)]})";
    assert_eq!(score(&format!(".[d{}].", pile("c")), rule, "", ". . ."), 3_000);
}

#[test]
fn a_seer_in_a_pile_finds_the_oldest_other() {
    let rules = "(on: Created, CAT, sense: See, do: {It: [Add('it.hp', 1)]}),
                 (on: Always, CAT, guard: 'hp > 0', do: {Center: [Add('score', 'hp * hp')]})";
    assert_eq!(score(&format!("[{}]", pile("c")), rules, "", ". ."), 999 * 999 + 1);
}

#[test]
fn a_pile_runs_into_a_wall_or_into_one_sprite_of_another_pile() {
    let rules = |ahead| {
        format!(
            "(on: Always, CAT, do: {{Center: [Move(Right)]}}),
             (on: Smash, when: {{Center: (include: ['cat'], direction: Right), Right: ['{ahead}']}}, do: {{Center: [Stop, Score(1)]}})"
        )
    };
    assert_eq!(score(&format!("[{0}][{0}]#", pile("c")), &rules("wall"), "", ". ."), 3_000);
    assert_eq!(score(&format!("[{}][d{}]", pile("c"), pile("r")), &rules("dog"), "", "."), 1_000);
}

#[test]
fn handlers_pair_off_many_tokens() {
    let band = "[cd]....".repeat(25) + &format!("/{}", ".".repeat(125)).repeat(4);
    let map = vec![band; MANY / 25].join("/");
    let rules = "(on: Created, CAT, do: {Center: [Throw('p')]}), (on: Created, DOG, do: {Center: [Throw('q')]})";
    for guard in ["1", "touching(a, b) && random(2) + n >= 0", "distance(a, b) < 5"] {
        let handler = format!("(join: ['a.p', 'b.q'], guard: '{guard}', do: {{Game: [Score(1)]}})");
        assert_eq!(score(&map, rules, &handler, "."), 1_000, "{guard}");
    }
}

#[test]
fn a_handler_counts_down_and_spawns() {
    let handler =
        "(join: ['s(k)'], guard: 'k > 0', do: {Game: [Throw('s', ['k - 1']), Score(1), At(0, 0), Spawn('cat')]})";
    assert_eq!(score(".", "(on: Start, do: {Center: [Throw('s', [1000])]})", handler, "."), 1_000);
}
