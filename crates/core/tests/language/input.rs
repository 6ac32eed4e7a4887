//! Button B, held buttons, any button, and clicks.

use tilecode_core::*;
use tilecode_testkit::Scene;

fn scores(event: &str, words: &str) -> Vec<i32> {
    Scene::new(".c", &format!("(on: {event}, CAT, do: {{Center: [Score(1)]}})")).scores(words)
}

#[test]
fn each_event_hears_its_own_input() {
    assert_eq!(scores("Press(B)", "A B b ."), [0, 1, 1, 1]);
    assert_eq!(scores("Release(B)", "B b . ."), [0, 0, 1, 1]);
    assert_eq!(scores("Held(Left)", "L l lR . l"), [1, 2, 3, 3, 4]);
    assert_eq!(scores("Press(Any)", "LUA l B @1,0"), [1, 1, 2, 2]);
    assert_eq!(scores("Click", "@0,0 @1,0 %1,0 R@1,0 @9,9"), [0, 1, 1, 2, 2]);
    assert_eq!(scores("AltClick", "@1,0 %1,0"), [0, 1]);
}

#[test]
fn deriving_leaves_b_as_it_is() {
    assert_eq!(scores("Press(B), derive: AllTurns", "A B"), [0, 4]);
    assert_eq!(scores("Held(Up), derive: FlipVertical", "d l"), [1, 1]);
}

#[test]
fn only_a_press_holds_off_change_rules() {
    for (event, score) in [("Press(Any)", 0), ("Held(A)", 1), ("Click", 1)] {
        for center in ["'cat'", "'floor'"] {
            let when = format!("when: {{Center: [{center}]}}");
            let mut scene = Scene::new("c", &format!("(on: {event}, {when}), ({when}, do: {{Center: [Score(1)]}})"));
            assert_eq!(scene.scores("A@0,0"), [score], "{event} on {center}");
        }
    }
}

#[test]
fn a_slow_sprite_remembers_a_click_until_its_turn() {
    let scene = Scene::new("c.c", "(on: Click, CAT, do: {Center: [Destroy]})");
    assert_eq!(scene.but(|game, _| game.sprites[0].pace = 2).maps("@2,0 ."), ["c.c", "c.."]);
}

#[test]
fn a_hidden_round_has_no_held_buttons() {
    let rules =
        "(on: Press(A), when: Game, do: {Center: [Again]}), (on: Held(A), when: Game, do: {Center: [Score(1)]})";
    assert_eq!(Scene::new(".", rules).scores("A a"), [1, 2]);
}

#[test]
fn a_word_of_inputs_comes_back_as_it_was_written() {
    for word in [".", "B", "Lb", "@3,4", "%0,1023", "uA@12,0"] {
        assert_eq!(word.parse::<Buttons>().unwrap().to_string(), word);
    }
    assert_eq!("%3,4".parse(), Ok(Buttons::click(Click::Alt, Position::new(3, 4))));
    assert_eq!("R@3,4b".parse::<Buttons>(), "Rb@3,4".parse());
    for word in ["@", "@3", "@3,", "@1,1@2,2", "@-1,0", "@70000,0"] {
        assert!(word.parse::<Buttons>().unwrap_err().to_string().contains("as in @3,4"), "{word}");
    }
}
