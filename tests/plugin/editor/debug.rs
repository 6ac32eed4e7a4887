//! The game beside the editor, and its debugger.

use bevy::prelude::With;
use bevy_egui::egui::{Key, PointerButton, Pos2, vec2};
use bevy_tilecode::core::{Command, Direction, Kind, Mind, Place, Position, Row, SpriteKindId, Status};
use bevy_tilecode::{BoardState, Clock, files};

use super::Rig;

/// A cat that walks and a fish, with these further rules and fields of a game.
pub fn yard(rules: &str, fields: &str) -> Rig {
    let mut rig = Rig::open_text(&format!(
        r#"Game(
            version: 1,
            title: "Yard",
            backgrounds: [(name: "grass", art: Gallery("grass")), (name: "wall", art: Gallery("brick"))],
            sprites: [(name: "cat", art: Gallery("cat")), (name: "fish", art: Gallery("fish"))],
            rules: [
                (on: Press(Right), derive: AllTurns, when: {{ Center: ["cat"], Right: ["grass"] }}, do: {{ Center: [Move(Right)] }}),
                {rules}
            ],
            {fields}
            legend: {{ 'w': ["wall"], '.': ["grass"], 'c': ["grass", "cat"], 'f': ["grass", "fish"] }},
            levels: [(map: ["wwwwwww", "wc..f.w", "w.....w", "wwwwwww"])],
        )"#
    ));
    rig.click("Rules");
    rig
}

const STOP: &str =
    r#"(on: Smash, when: { Center: (include: ["cat"], direction: Right), Right: ["fish"] }, do: { Center: [Stop] }),"#;

fn board(rig: &mut Rig) -> &BoardState {
    let world = rig.world();
    world.query::<&BoardState>().single(world).unwrap()
}

fn status(rig: &mut Rig) -> Status {
    board(rig).status().clone()
}

fn tile_of(rig: &mut Rig, kind: u8) -> (u16, u16) {
    let world = rig.world();
    let mut sprites = world.query_filtered::<(&Kind, &Position), With<Mind>>();
    let (_, at) = sprites.iter(world).find(|(each, _)| **each == SpriteKindId(kind).into()).unwrap();
    (at.x, at.y)
}

fn cat(rig: &mut Rig) -> (u16, u16) {
    tile_of(rig, 0)
}

/// Pauses before the first round, so that each key plays exactly one.
fn play_by_rounds(rig: &mut Rig, keys: &[Key]) {
    rig.key(Key::Comma);
    keys.iter().for_each(|&key| rig.key(key));
}

fn point(rig: &Rig, (x, y): (u16, u16)) -> Pos2 {
    let screen = rig.node("The game").rect();
    screen.center() + vec2(f32::from(x) - 3.0, f32::from(y) - 1.5) * (screen.width() / 7.0).min(screen.height() / 4.0)
}

fn inspect(rig: &mut Rig, tile: (u16, u16)) {
    rig.drag(PointerButton::Primary, &[point(rig, tile)]);
}

fn drag_timeline(rig: &mut Rig, fraction: f32) {
    let track = rig.node("Timeline").rect().shrink(7.0);
    rig.drag(PointerButton::Primary, &[track.right_center(), track.lerp_inside([fraction, 0.5])]);
}

#[test]
fn the_level_waits_for_a_key_and_playing_never_alters_it() {
    let mut rig = yard("", "");
    let before = rig.game();
    rig.frames(20);
    assert_eq!(status(&mut rig).rounds, 0);
    rig.key(Key::ArrowRight);
    rig.frames(20);
    assert_eq!(cat(&mut rig), (2, 1));
    assert!(status(&mut rig).rounds > 5);
    assert_eq!(rig.game(), before);
    assert!(!rig.studio().is_unsaved());
}

#[test]
fn typing_in_a_field_does_not_move_the_player() {
    let mut rig = yard("", "");
    rig.click("Play (Enter)");
    rig.type_into("Note", "walks");
    [Key::D, Key::S, Key::ArrowRight].into_iter().for_each(|key| rig.key(key));
    assert_eq!(cat(&mut rig), (1, 1));
    assert_eq!(rig.game().rules[0].note, "walks");
}

#[test]
fn a_new_rule_acts_in_the_next_round_even_on_a_sleeping_sprite() {
    let mut rig = yard("", "");
    play_by_rounds(&mut rig, &[Key::ArrowDown, Key::Period, Key::Period]);
    rig.clicks(&["Only the rules of fish", "New rule", "Add a command in the center", "Move left"]);
    rig.key(Key::Period);
    assert_eq!((cat(&mut rig), tile_of(&mut rig, 1), status(&mut rig).rounds), ((1, 2), (3, 1), 4));

    // The rounds before the change still come back as they were.
    rig.key(Key::Comma);
    rig.key(Key::Comma);
    assert_eq!((tile_of(&mut rig, 1), status(&mut rig).rounds), ((4, 1), 2));
    rig.key(Key::Period);
    rig.key(Key::Period);
    assert_eq!(tile_of(&mut rig, 1), (3, 1));
}

#[test]
fn a_change_of_the_map_starts_the_level_again_and_keeps_the_moves() {
    let mut rig = yard("", "");
    play_by_rounds(&mut rig, &[Key::ArrowRight]);
    rig.click("Map");
    rig.draw(&[(5, 2)]);
    assert_eq!((cat(&mut rig), status(&mut rig).rounds), ((1, 1), 0));
    rig.key(Key::Period);
    assert_eq!(cat(&mut rig), (2, 1));
}

#[test]
fn the_timeline_goes_back_ten_thousand_rounds_and_on_from_there() {
    let mut rig = yard(r#"(on: Always, when: { Center: ["fish"] }, do: { Center: [Score(1)] }),"#, "");
    play_by_rounds(&mut rig, &[Key::ArrowRight]);
    for _ in 0..20 {
        let world = rig.world();
        let mut clock = world.query::<&mut Clock>().single_mut(world).unwrap();
        (0..500).for_each(|_| clock.step());
        rig.frames(1);
    }
    rig.key(Key::ArrowDown);
    assert_eq!((cat(&mut rig), status(&mut rig).score), ((2, 2), 10_002));

    drag_timeline(&mut rig, 0.5);
    rig.wait_until(|rig| rig.shows("Firings of rule 2: 5001"));
    assert_eq!((cat(&mut rig), status(&mut rig).score), ((2, 1), 5_001));
    drag_timeline(&mut rig, 0.0);
    assert_eq!((cat(&mut rig), status(&mut rig).score), ((1, 1), 0));
    rig.key(Key::ArrowDown);
    assert_eq!(cat(&mut rig), (1, 2));
    assert!(rig.labels().contains(&"Round 1".to_owned()));
}

#[test]
fn the_moves_ahead_are_replayed_under_the_new_rules() {
    let mut rig = yard("", "");
    play_by_rounds(&mut rig, &[Key::ArrowRight, Key::ArrowRight, Key::ArrowDown]);
    drag_timeline(&mut rig, 0.0);
    rig.clicks(&["Add a command in the center", "Score", "Replay the moves ahead"]);
    rig.frames(30);
    assert_eq!((cat(&mut rig), status(&mut rig).score, status(&mut rig).rounds), ((3, 2), 30, 3));
    rig.assert_shows("Paused");
}

#[test]
fn slowing_down_plays_fewer_rounds() {
    let mut rig = yard("", "");
    rig.clicks(&["Speed", "×0.25", "Play (Enter)"]);
    let before = status(&mut rig).rounds;
    rig.frames(120);
    assert_eq!(status(&mut rig).rounds - before, 10);
}

#[test]
fn the_log_tells_which_rule_sent_a_move_and_which_stopped_it() {
    let mut rig = yard(STOP, "");
    play_by_rounds(&mut rig, &[Key::ArrowRight; 3]);
    rig.key(Key::Period);
    inspect(&mut rig, (3, 1));
    rig.assert_shows("No commands in round 4");
    rig.click("Back to its last command");
    let labels = rig.labels().join("|");
    assert!(labels.contains("Move right|from|rule 1|stopped by|rule 2"), "{labels}");
    rig.assert_shows("Commands in round 3");
}

#[test]
fn the_log_of_a_tile_tells_which_paint_won() {
    let paints = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Below: [Paint("wall"), Paint("grass")] }),"#;
    let mut rig = yard(paints, "");
    play_by_rounds(&mut rig, &[Key::Space]);
    inspect(&mut rig, (1, 2));
    let winner = if rig.shows("Wall at 1, 2") { "wall" } else { "grass" };
    let labels = rig.labels().join("|");
    assert!(labels.contains(&format!("Paint {winner}|from|rule 2|done")), "{labels}");
    rig.assert_shows("lost to another command");
}

#[test]
fn a_rule_that_did_not_fire_says_why() {
    let rules = r#"
        (on: Change, when: { Center: ["cat"], Above: (exclude: ["wall", "fish"]) }, do: { Center: [Score(1)] }),
        (on: Press(A), when: { Center: ["cat"] }, do: { Center: [Block("cat")] }),"#;
    let mut rig = yard(rules, "");
    play_by_rounds(&mut rig, &[Key::ArrowUp]);
    inspect(&mut rig, (1, 1));
    rig.assert_shows("The tile above had no grass.");
    rig.assert_shows("Right was not pressed. With a press it fires.");
    rig.click("Ask about its next rule");
    for (key, reason) in [
        (None, "The tile above had wall, which it must not have."),
        (Some(Key::Period), "It was asleep"),
        (Some(Key::Space), "It fired a press rule"),
        (Some(Key::Period), "Its kind was blocked"),
    ] {
        key.into_iter().for_each(|key| rig.key(key));
        rig.assert_shows(reason);
    }
}

#[test]
fn the_reason_for_a_nested_rule_turns_with_its_parent() {
    let rules = r#"(on: Press(Right), derive: AllTurns, when: { Center: ["cat"] },
        nested: [(when: { Right: ["fish"] }, do: { Center: [Win] })]),"#;
    let mut rig = yard(rules, "");
    play_by_rounds(&mut rig, &[Key::ArrowUp]);
    inspect(&mut rig, (1, 1));
    rig.click("Ask about its previous rule");
    rig.assert_shows("The tile above had no fish.");
}

#[test]
fn a_breakpoint_pauses_the_game_and_stays_with_its_rule() {
    let mut rig = yard(r#"(on: Every(4), when: { Center: ["fish"] }, do: { Center: [Score(1)] }),"#, "");
    rig.clicks(&["Pause when rule 2 fires", "Move rule 1 down", "Play (Enter)"]);
    rig.frames(60);
    assert_eq!(status(&mut rig).rounds, 4);
    rig.assert_shows("Firings of rule 1: 1");
    rig.assert_shows("Fish at 4, 1");
    rig.assert_shows("It fired.");
}

#[test]
fn a_right_click_on_a_sprite_starts_a_rule_from_where_it_now_is() {
    let mut rig = yard("", "");
    play_by_rounds(&mut rig, &[Key::ArrowRight, Key::ArrowRight, Key::Period]);
    rig.drag(PointerButton::Secondary, &[point(&rig, (3, 1))]);
    rig.click("Move down");
    let rule = rig.game().rules[1].clone();
    assert_eq!(rule.row(Row::Center), [Command::Move(Direction::Down)]);
    assert!(rule.when(Place::Right).include.contains(SpriteKindId(1)));
    rig.assert_shows(
        "When a cat has wall above, grass below and to the left and a fish to the right, move the cat down",
    );
}

#[test]
fn the_pool_and_what_each_handler_did_with_it_are_shown() {
    let rules = r#"
        (on: Press(A), when: { Center: ["cat"] }, do: { Center: [Throw("ask", [7])] }),
        (on: Created, when: { Center: ["fish"] }, do: { Center: [Throw("wait")] }),"#;
    let handlers = r#"
        counters: [(name: "answers")],
        tokens: ["ask", "wait"],
        handlers: [
            (join: ["c.ask", "*f.wait"], guard: "touching(c, f)", do: { "f": [Destroy] }),
            (join: ["c.ask", "*f.wait"], do: { "c": [Add("answers", 1)] }),
            (join: ["c.ask"], do: { "c": [Lose] }),
        ],"#;
    let mut rig = yard(rules, handlers);
    play_by_rounds(&mut rig, &[Key::Period]);
    rig.click("Token pool");
    rig.assert_shows("wait of the fish at 4, 1");
    rig.assert_shows("had too few \"ask\" tokens");
    rig.key(Key::Space);
    rig.assert_shows("had its tokens, but the condition was false");
    rig.assert_shows("consumed ask(7) of the cat at 1, 1\nkept wait of the fish at 4, 1");
    rig.assert_shows("handler 2 took the \"ask\" tokens first");
    rig.click("Counter values");
    rig.assert_shows("answers is 1");
}

#[test]
fn hidden_rounds_are_shown_one_by_one() {
    let slide = r#"(on: Always, when: { Center: ["fish"], Left: (include: ["grass"], exclude: ["cat"]) }, do: { Center: [Move(Left), Again] }),"#;
    let mut rig = yard(slide, "");
    play_by_rounds(&mut rig, &[Key::Period]);
    rig.assert_shows("2 hidden rounds followed");
    assert_eq!(tile_of(&mut rig, 1), (2, 1));
    rig.click("Go into the hidden rounds");
    assert_eq!(tile_of(&mut rig, 1), (3, 1));
    rig.click("One hidden round on");
    rig.assert_shows("Hidden round 1 of 2");
    assert_eq!(tile_of(&mut rig, 1), (2, 1));

    rig.click("One hidden round back");
    rig.key(Key::ArrowDown);
    assert_eq!((cat(&mut rig), status(&mut rig).rounds), ((1, 2), 2));
}

#[test]
fn an_endless_chain_of_hidden_rounds_halts_and_names_its_rule() {
    let mut rig = yard(r#"(on: Always, when: { Center: ["fish"] }, do: { Center: [Again] }),"#, "");
    play_by_rounds(&mut rig, &[Key::Period]);
    rig.assert_shows("Rule 2 passed the limit of 1000 hidden rounds in a row.");
}

#[test]
fn a_run_is_saved_as_a_replay_that_agrees_and_as_a_gif() {
    let mut rig = yard(STOP, "");
    play_by_rounds(&mut rig, &[Key::ArrowRight, Key::ArrowDown]);
    std::fs::create_dir(rig.path("runs")).unwrap();
    for (button, file) in [("Save the run as a replay", "runs/run.replay.ron"), ("Save the run as a GIF", "run.gif")] {
        rig.clicks(&["More for this run", button]);
        rig.wait_until(|rig| rig.shows("File name"));
        rig.frames(3);
        rig.choose_file(file);
    }
    let replay = files::load_replay(rig.path("runs/run.replay.ron")).unwrap();
    assert_eq!(files::write_inputs(&replay.inputs).trim(), "R D");
    assert_eq!(replay.game, "../game.ron");
    assert!(replay.result.agrees_with(&replay.play(&rig.game()).unwrap()));
    assert!(std::fs::read(rig.path("run.gif")).unwrap().starts_with(b"GIF89a"));
}

#[test]
fn in_a_game_of_clicks_a_click_plays_and_with_shift_it_asks_why() {
    let rule = r#"(on: Click, when: { Center: ["grass"], Right: ["wall"] }, do: { Center: [Score(1), Message("At the wall.")] }),"#;
    let mut rig = yard(rule, "");
    rig.click(&rig.labels().into_iter().find(|label| label.starts_with("Rule 2: ")).unwrap());
    inspect(&mut rig, (5, 2));
    rig.frames(6);
    assert_eq!(status(&mut rig).score, 1);
    rig.assert_shows("At the wall.");
    rig.key(Key::Enter);
    let pos = point(&rig, (2, 2));
    for pressed in [true, false] {
        let modifiers = bevy_egui::egui::Modifiers::SHIFT;
        let event = bevy_egui::egui::Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers };
        rig.harness.event_modifiers(event, modifiers);
    }
    rig.frames(4);
    rig.assert_shows("It was not clicked. A click is not enough: the tile to the right had no wall");
}

#[test]
fn a_click_on_a_sprite_pauses_and_shows_all_four_directions_of_a_rule_at_720_lines() {
    let mut rig = Rig::with_new_game();
    rig.key(Key::ArrowRight);
    rig.assert_shows("Playing");
    rig.key(Key::Tab);
    let picture = rig.node("The game").rect();
    let tile = (picture.width() / 10.0).min(picture.height() / 7.0);
    rig.drag(PointerButton::Primary, &[picture.center() - bevy_egui::egui::vec2(1.5 * tile, 0.0)]);
    rig.assert_shows("Paused");
    let reasons: Vec<_> = rig.labels().into_iter().filter(|label| label.contains("was not pressed")).collect();
    assert!(reasons.len() >= 3 && reasons.iter().all(|reason| rig.node(reason).rect().bottom() < 720.0), "{reasons:?}");
}
