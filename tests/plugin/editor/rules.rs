//! The Rules tab.

use bevy_egui::egui::{Key, Modifiers, PointerButton, accesskit::Role, vec2};
use bevy_tilecode::bundled;
use bevy_tilecode::core::{Game, Limits, check, sentence};
use bevy_tilecode::editor::Source;
use egui_kittest::{
    Node,
    kittest::{NodeT, Queryable},
};
use tilecode_testkit::Dice;

use super::{Rig, debug::yard};

fn sentences(rig: &Rig) -> Vec<String> {
    let game = rig.game();
    (0..game.rules.len()).map(|index| sentence::rule_at(&game, index)).collect()
}

fn last(rig: &Rig) -> String {
    sentences(rig).pop().unwrap()
}

fn offers(rig: &Rig, label: &str) -> bool {
    rig.labels().iter().any(|each| each == label)
}

/// The note of each rule, after a dot for each step of its depth.
fn outline(game: &Game) -> Vec<String> {
    game.rules.iter().skip(1).map(|rule| ".".repeat(rule.depth.into()) + &rule.note).collect()
}

fn card(rig: &Rig, number: usize) -> String {
    rig.labels().into_iter().find(|label| label.starts_with(&format!("Rule {number}: "))).unwrap()
}

#[test]
fn a_rule_is_built_from_pictures() {
    let mut rig = yard("", "");
    rig.clicks(&["New rule", "Resting", "Tile below", "Has grass", "Has no fish", "Tile to the left", "Has fish"]);
    rig.clicks(&["Also has wall", "Moving up", "Add a command to the left", "Destroy"]);
    rig.clicks(&["Add a command below", "Paint", "Choose wall", "Also with left and right swapped"]);
    assert_eq!(
        last(&rig),
        "When a resting cat has grass but no fish below and a fish (moving up) with wall to the left, \
         destroy the fish and paint wall below the cat (also with left and right swapped)"
    );
    rig.assert_shows(
        "Derived: When a resting cat has grass but no fish below and a fish (moving up) with wall to the right",
    );
}

#[test]
fn a_kind_cannot_be_both_included_and_excluded() {
    let mut rig = yard("", "");
    rig.clicks(&["New rule", "Tile above", "Has wall", "Has no wall"]);
    assert_eq!(last(&rig), "When a cat has no wall above, do nothing");
    rig.click("Has wall");
    assert_eq!(last(&rig), "When a cat has wall above, do nothing");
}

#[test]
fn only_what_is_valid_in_a_place_is_offered() {
    let mut rig = yard("", "");
    let offered = |rig: &Rig| ["Move left", "Stop", "Destroy", "Paint", "Win"].map(|label| offers(rig, label));
    rig.click("New rule");
    assert!(offers(&rig, "Is fish") && !offers(&rig, "Is wall"));
    rig.click("Add a command in the center");
    assert_eq!(offered(&rig), [true, false, true, true, true]);
    rig.click("Add a command above");
    assert_eq!(offered(&rig), [false, false, false, true, true]);
    rig.click("Smash");
    assert!(offers(&rig, "Has wall") && !offers(&rig, "Has no wall") && !offers(&rig, "Tile above"));
    rig.click("Add a command in the center");
    assert_eq!(offered(&rig), [false, true, true, true, true]);
    rig.clicks(&["Never", "Add a command in the center"]);
    assert_eq!(offered(&rig), [false, false, false, false, true]);
}

#[test]
fn an_empty_smash_rule_invites_a_command_for_the_sprite_that_is_hit() {
    let mut rig = yard("", "");
    let is_inviting = |rig: &Rig| {
        let width = |label| rig.node(label).rect().width();
        width("Add a command to the right") > width("Add a command in the center")
    };
    rig.clicks(&["New rule", "Smash", "Has wall"]);
    assert!(!is_inviting(&rig));
    rig.click("Has fish");
    assert!(is_inviting(&rig));
}

#[test]
fn the_extensions_stay_out_of_sight_until_they_are_asked_for() {
    let mut rig = yard("", "");
    rig.click("Add a command in the center");
    for (button, label) in
        [("More commands", "Say"), ("More events", "Timer"), ("Lists", "Handlers"), ("Extras", "Add a sense")]
    {
        assert!(!offers(&rig, label));
        rig.click(button);
        assert!(offers(&rig, label), "{label}");
    }
}

#[test]
fn another_event_takes_out_what_no_longer_fits_in_one_step() {
    let mut rig = yard("", "");
    let before = rig.game();
    rig.click("Smash");
    assert_eq!(last(&rig), "When a cat moving right runs into grass, do nothing (in all four directions)");
    rig.assert_shows("no longer fits");
    rig.click("Smashes going up");
    assert_eq!(last(&rig), "When a cat moving up runs into grass, do nothing (in all four directions)");
    rig.ctrl(Key::Z);
    rig.ctrl(Key::Z);
    assert_eq!(rig.game(), before);
}

#[test]
fn a_guard_shows_its_mistake_as_it_is_typed_and_is_one_step() {
    let mut rig = yard("", r#"counters: [(name: "lives")],"#);
    let before = rig.game();
    rig.clicks(&["Extras", "Add a condition"]);
    rig.type_into("Condition", "livse > 0");
    rig.assert_shows("At character 1");
    assert!(rig.labels().iter().any(|label| label.contains("livse") && label.contains("lives")));
    assert_eq!(rig.game(), before);
    rig.type_into("Condition", "lives > 10");
    rig.key(Key::Enter);
    assert!(last(&rig).contains("and lives > 10, move it right"));
    assert!(!rig.shows("At character"));
    rig.ctrl(Key::Z);
    assert_eq!(rig.game(), before);
}

#[test]
fn a_sense_brings_a_row_and_the_commands_that_need_one() {
    let mut rig = yard("", "");
    rig.clicks(&["New rule", "Add a command in the center", "More commands"]);
    assert!(!offers(&rig, "Toward") && !offers(&rig, "Add a command for what it senses"));
    rig.clicks(&["Extras", "Add a sense"]);
    rig.harness.set_size(vec2(1280.0, 1200.0));
    rig.frames(2);
    rig.clicks(&["Add a command in the center", "Toward"]);
    rig.clicks(&["Add a command for what it senses", "Destroy"]);
    assert_eq!(last(&rig), "When a cat sees a fish, move the cat toward the fish and destroy the fish");
}

#[test]
fn every_command_can_be_added_and_brings_the_names_that_it_needs() {
    let sense = r#"(on: Always, sense: See(kinds: ["fish"]), when: { Center: ["cat"] }, do: {}),"#;
    let mut rig = yard(sense, "");
    rig.harness.set_size(vec2(1280.0, 1200.0));
    rig.click(&card(&rig, 2));
    rig.clicks(&["Add a command in the center", "More commands"]);
    let names = "Destroy,Paint,Spawn,Score,Win,Lose,Portal,Block,Toward,Away,Grab,Give,Forward,Jump,At,Become,Color,Glow,\
        Set,Add,Switch page,Drop,Say,Banner,Sound,Loop,Silence,Go to level,Restart level,Again,Throw,Dispose";
    for name in names.split(',') {
        rig.clicks(&["Add a command in the center", name]);
        let command = rig.labels().into_iter().find(|label| label.starts_with("Command in the center: "));
        rig.clicks(&[&command.unwrap_or_else(|| panic!("{name} was not added")), "Remove this command"]);
    }
    let game = rig.game();
    assert_eq!((game.pages.len(), game.sounds.len(), game.tokens.len()), (2, 1, 1));
    assert_eq!(game.rules[1].commands().count(), 0);
}

#[test]
fn rules_are_copied_dragged_nested_and_deleted() {
    let rule =
        |note| format!(r#"(note: "{note}", on: Change, when: {{ Center: ["fish"] }}, do: {{ Center: [Win] }}),"#);
    let mut rig = yard(&["a", "b", "c"].map(rule).concat(), "");
    for number in [3, 4] {
        rig.clicks(&[&card(&rig, number), "Extras", "Nest in the rule above"]);
    }
    assert_eq!(outline(&rig.game()), ["a", ".b", ".c"]);
    rig.clicks(&[&card(&rig, 3), "Extras", "Unnest"]);
    assert_eq!(outline(&rig.game()), ["a", ".c", "b"]);
    let [from, to] = [2, 4].map(|number| rig.node(&card(&rig, number)).rect().center());
    rig.drag(PointerButton::Primary, &[from, from.lerp(to, 0.5), to]);
    assert_eq!(outline(&rig.game()), ["b", "a", ".c"]);
    rig.click("Copy rule 3");
    assert_eq!(outline(&rig.game()), ["b", "a", ".c", "a", ".c"]);
    rig.clicks(&[&card(&rig, 2), "Delete rule 2"]);
    assert_eq!(outline(&rig.game()), ["a", ".c", "a", ".c"]);
}

#[test]
fn the_list_is_filtered_by_kind_and_by_event() {
    let rules = r#"
        (on: Change, when: { Center: ["fish"] }, do: { Center: [Win] }),
        (on: Never, when: { Center: ["fish"] }, do: { Center: [Lose] }),"#;
    let mut rig = yard(rules, "");
    let listed = |rig: &Rig| [1, 2, 3].map(|number| rig.shows(&format!("Rule {number}: ")));
    rig.click("Only the rules of fish");
    assert_eq!(listed(&rig), [false, true, true]);
    rig.click("Only never rules");
    assert_eq!(listed(&rig), [false, false, true]);
    rig.click("New rule");
    assert_eq!(last(&rig), "When there is no fish, do nothing");
}

#[test]
fn a_warning_stands_beside_its_rule_until_it_is_mended() {
    let mut rig = yard("", "");
    rig.click("New rule");
    let warnings: Vec<String> =
        check::warnings(&rig.game()).iter().map(|problem| problem.cause.to_string()[1..].into()).collect();
    assert_eq!(warnings.len(), 2, "a rule with no command, and a game with no end");
    warnings.iter().for_each(|warning| rig.assert_shows(warning));
    rig.clicks(&["Add a command in the center", "Win"]);
    assert!(warnings.iter().all(|warning| !rig.shows(warning)));
}

#[test]
fn a_handler_is_built_and_keeps_its_names_when_a_join_goes() {
    let mut rig = yard("", "");
    let handler = |rig: &Rig| sentence::handler(&rig.game(), &rig.game().handlers[0]);
    rig.clicks(&["Lists", "Handlers", "New handler"]);
    rig.clicks(&["Join another token", "Keep token 2 in the pool", "Add a command in row 2", "Destroy"]);
    assert_eq!(handler(&rig), "When a has thrown token and b has thrown token (kept), destroy b");
    rig.click("Remove token 2");
    rig.assert_shows("still uses the name b");
    rig.click("Remove token 1");
    assert_eq!(handler(&rig), "When b has thrown token (kept), destroy b");
}

#[test]
fn a_counter_is_made_set_up_and_renamed() {
    let mut rig = yard("", "");
    rig.clicks(&["Lists", "Counters", "New counter"]);
    rig.type_into("Name of counter 1", "lives");
    rig.key(Key::Enter);
    rig.type_into("Start of lives", "99999999999");
    rig.assert_shows("Type a whole number");
    rig.type_into("Start of lives", "3");
    rig.click("Show lives on the screen");
    let counter = rig.game().counters[0].clone();
    assert_eq!((counter.name.as_str(), counter.start, counter.shown), ("lives", 3, true));
}

#[test]
fn looking_at_every_rule_of_the_bundled_games_changes_nothing() {
    for name in bundled::names() {
        let mut rig = Rig::new();
        rig.open_source(Source::Bundled(name.into()));
        rig.harness.set_size(vec2(1280.0, 100.0 * (rig.game().rules.len() as f32 + 8.0)));
        rig.click("Rules");
        for number in 1..=rig.game().rules.len() {
            rig.node(&card(&rig, number)).click();
            rig.frames(1);
        }
        assert_eq!(Some(rig.game()), bundled::game(name));
    }
}

/// Clicks any button below the top bar, with a key or an undo now and then. None that leads to a file is clicked.
fn poke(rig: &mut Rig, dice: &mut Dice) {
    let keys = [Key::ArrowLeft, Key::ArrowDown, Key::Space, Key::Comma, Key::Period, Key::Enter, Key::Escape];
    let screen = rig.node("The game").rect();
    match dice.below(12) {
        0 => rig.harness.key_press_modifiers(Modifiers::COMMAND, Key::Z),
        1 | 2 => rig.harness.key_press(keys[dice.below(keys.len())]),
        3 => {
            let button = if dice.one_in(4) { PointerButton::Secondary } else { PointerButton::Primary };
            rig.drag(button, &[screen.lerp_inside([dice.below(10) as f32 / 10.0, dice.below(10) as f32 / 10.0])]);
        }
        _ => {
            let is_offered = |node: &Node| {
                let (label, rect) = (node.accesskit_node().label().unwrap_or_default(), node.rect());
                rect.top() > 48.0 && rect.bottom() < 720.0 && !label.starts_with("Save")
            };
            let buttons: Vec<Node> = rig.harness.query_all_by_role(Role::Button).filter(is_offered).collect();
            buttons[dice.below(buttons.len())].click();
        }
    }
    rig.frames(2);
}

#[test]
fn any_series_of_clicks_leaves_a_valid_game_and_can_be_undone() {
    for seed in 0..2 {
        let (mut rig, mut dice) = (Rig::open(tilecode_testkit::extended(seed)), Dice::new(seed));
        let first = rig.game();
        rig.click("Rules");
        (0..100).for_each(|_| poke(&mut rig, &mut dice));
        assert_ne!(rig.game(), first, "seed {seed}");
        assert_eq!(check::errors(&rig.game(), &Limits::DESKTOP), [], "seed {seed}");
        rig.key(Key::Escape);
        for _ in 0..100 {
            if rig.studio().is_unsaved() {
                rig.harness.key_press_modifiers(Modifiers::COMMAND, Key::Z);
                rig.frames(1);
            }
        }
        assert_eq!(rig.game(), first, "seed {seed}");
    }
}

#[test]
fn a_rule_is_given_to_tiles_and_then_to_the_game() {
    let mut rig = yard("", "");
    rig.clicks(&[
        "New rule",
        "Extras",
        "Make it for tiles",
        "Click",
        "Add a command in the center",
        "Paint",
        "Choose wall",
    ]);
    assert_eq!(last(&rig), "When a grass tile is clicked, paint wall there");
    assert!(!offers(&rig, "Smash"));
    rig.clicks(&["Extras", "Make it the game's", "Held", "Button B"]);
    assert_eq!(last(&rig), "When B is held, paint wall");
    rig.clicks(&["Extras", "Make it for sprites", "More events", "Push", "Has fish"]);
    assert_eq!(last(&rig), "When a cat moving right pushes a fish, paint wall under the cat (in all four directions)");
}

#[test]
fn words_take_values_in_braces_and_a_function_is_named() {
    let mut rig = yard("", "");
    rig.clicks(&["Lists", "Functions", "New function"]);
    rig.type_into("Parameters of function", "n");
    rig.type_into("Value of function", "n * 2");
    rig.clicks(&["All rules", "New rule", "Add a command in the center", "More commands", "Say"]);
    rig.type_into("Words", "I have {function(score)}");
    assert_eq!(last(&rig), "When something changes near a cat, make it say \"I have {function(score)}\"");
    rig.type_into("Words", "I have {lives}");
    rig.assert_shows("lives");
    rig.type_into("Words", "Plain");
    assert!(
        matches!(rig.game().rules[1].commands().next(), Some(bevy_tilecode::core::Command::Say(text)) if text == "Plain")
    );
}

#[test]
fn a_mistyped_field_keeps_its_old_value_and_its_text_also_after_another_rule_was_open() {
    let mut game = bevy_tilecode::core::edit::starter(bundled::gallery());
    game.counters.push(bevy_tilecode::core::Counter::new("keys"));
    game.sprites.push(bevy_tilecode::core::SpriteKind::new("key", Default::default()));
    let mut rig = Rig::open(game);
    rig.click("Rules");
    rig.type_into("Pace of hero", "300");
    assert_eq!(rig.game().sprites[0].pace, 1);
    rig.assert_shows("Type a whole number from 1 to 255");
    rig.type_into("Pace of hero", "30");
    assert_eq!(rig.game().sprites[0].pace, 30);

    rig.clicks(&["New rule", "Extras", "Add a condition"]);
    rig.type_into("Condition", "keys > 0");
    rig.key(Key::Enter);
    let before = rig.game();
    rig.type_into("Condition", "score > 5 && key > 0");
    assert_eq!(rig.game(), before);
    for card in ["Rule 1: ", "Rule 2: "] {
        rig.click(&rig.labels().into_iter().find(|label| label.starts_with(card)).unwrap());
    }
    assert_eq!(rig.game(), before);
    rig.assert_shows("`count(key)` is how many there are");
    assert_eq!(rig.node("Condition").value().unwrap(), "score > 5 && key > 0");
    rig.clicks(&["Tile above", "Something that you typed was not taken. Show it"]);
    rig.assert_shows("It stays keys > 0");
}

#[test]
fn a_rule_with_a_direction_covers_all_four_and_one_without_does_not_repeat_itself() {
    use bevy_tilecode::core::Derive;
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Rules", "New rule"]);
    let derives = ["Smash", "Change", "Press", "Button A"].map(|event| {
        rig.click(event);
        rig.game().rules[1].derive
    });
    assert_eq!(derives, [Derive::AllTurns, Derive::None, Derive::AllTurns, Derive::None]);
}

#[test]
fn undo_goes_to_the_rule_that_it_changes() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Rules", "New rule", "Smash"]);
    rig.click(&rig.labels().into_iter().find(|label| label.starts_with("Rule 1: ")).unwrap());
    rig.click("Map");
    rig.ctrl(Key::Z);
    assert!(rig.is_selected("Rules") && rig.is_selected("Change"));
}

#[test]
fn a_mistyped_name_or_size_keeps_its_old_value_and_its_text_until_escape() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Rules", "Lists", "Counters", "New counter"]);
    let before = rig.game();
    for (tab, field, text, error) in [
        ("Rules", "Name of counter 1", "my lives", "cannot be written in an expression"),
        ("Art", "Name", "grass", "is already taken"),
        ("Game", "Size of a tile", "320", "Type a whole number from 4 to 128"),
    ] {
        rig.click(tab);
        rig.type_into(field, text);
        rig.clicks(&["Sounds", tab]);
        assert_eq!((rig.game(), rig.node(field).value().unwrap()), (before.clone(), text.into()));
        rig.assert_shows(error);
        rig.click(field);
        rig.key(Key::Escape);
        assert!(!rig.shows(error), "{field}");
    }
}
