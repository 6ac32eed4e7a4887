//! The tutorial, click by click.

use bevy_egui::egui::Key;
use bevy_tilecode::BoardState;
use bevy_tilecode::core::{Outcome, check};

use super::Rig;

/// Gives the outcome and the score.
fn play(rig: &mut Rig, moves: &str) -> (Outcome, i32) {
    for letter in moves.chars() {
        let keys = [('L', Key::ArrowLeft), ('U', Key::ArrowUp), ('R', Key::ArrowRight), ('D', Key::ArrowDown)];
        rig.key(keys.into_iter().find(|key| key.0 == letter).map_or(Key::Period, |key| key.1));
    }
    let world = rig.world();
    let status = world.query::<&BoardState>().single(world).unwrap().status();
    (status.outcome, status.score)
}

fn with_mechanics() -> Rig {
    let mut rig = Rig::with_new_game();
    rig.click_count = 0;
    rig.clicks(&["Add a sprite", "apple picture", "Is collected", "Must all be gone"]);
    rig.clicks(&["Add a sprite", "door picture", "Opens with a key", "A new key"]);
    rig.clicks(&["Add a sprite", "ghost-red picture", "Chases", "Hurts on touch"]);
    rig
}

#[test]
fn the_mechanics_take_twelve_clicks_and_each_recipe_is_one_step() {
    let mut rig = with_mechanics();
    assert_eq!(rig.click_count, 12);
    rig.clicks(&["Chases", "Read its rules"]);
    rig.assert_shows("Pace: the ghost-red acts every");
    (0..8).for_each(|_| rig.ctrl(Key::Z));
    assert_eq!(rig.game(), Rig::with_new_game().game());
}

#[test]
fn a_level_with_no_apple_is_not_won_and_a_recipe_is_taken_away_in_one_step() {
    let mut rig = with_mechanics();
    assert_eq!(play(&mut rig, ".R."), (Outcome::Playing, 0));
    let before = rig.game();
    rig.clicks(&["Chases", "Take it away"]);
    assert!(!rig.is_selected("Chases") && rig.is_selected("Hurts on touch"));
    assert_eq!(rig.game().sprites.last().unwrap().pace, 1);
    rig.ctrl(Key::Z);
    assert_eq!(rig.game(), before);
}

#[test]
fn a_game_of_two_levels_is_built_won_lost_saved_and_shared() {
    let mut rig = with_mechanics();
    for (kind, tiles) in [
        ("wall", &[(6, 1), (6, 5)][..]),
        ("grass", &[(6, 3)]),
        ("door", &[(6, 3)]),
        ("key", &[(3, 1)]),
        ("apple", &[(4, 3)]),
        ("apple", &[(8, 3)]),
    ] {
        rig.click(kind);
        rig.draw(tiles);
    }
    assert_eq!(
        rig.map(0),
        ["##########", "#..k..#..#", "#.....#..#", "#.h.a.d.a#", "#.....#..#", "#.....#..#", "##########"]
    );
    assert_eq!(play(&mut rig, ".RRRRRRR"), (Outcome::Playing, 10), "the door is shut");
    assert_eq!(play(&mut rig, "LLUUDDRRRRRR."), (Outcome::Won, 20));

    rig.clicks(&["Copy this level", "ghost-red"]);
    rig.draw(&[(4, 5)]);
    assert_eq!(play(&mut rig, &".".repeat(13)), (Outcome::Lost, 0), "the ghost catches a hero who stands still");
    assert_eq!(check::warnings(&rig.game()), []);
    rig.click("Solve");
    rig.wait_until(|rig| rig.shows("You win!"));

    rig.click("Game");
    rig.type_into("Title", "Apple run");
    rig.ctrl(Key::S);
    rig.choose_file("apples");
    rig.click("Share");
    rig.choose_file("apples");
    assert_eq!(rig.load("apples.html").rules, rig.game().rules);

    let mut later = rig.another("data");
    later.click("apples.ron");
    assert_eq!(
        (later.game().title.as_str(), later.game().rules, later.map(1)),
        ("Apple run", rig.game().rules, rig.map(1))
    );
}

#[test]
fn a_recipe_asks_for_words_a_way_or_a_level_and_can_be_dropped() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Add a sprite", "elder picture", "Talks", "Never mind", "Talks"]);
    rig.type_into("Its words", "Go {north}");
    rig.clicks(&["Say this", "Patrols", "Up", "Leads to another room", "A new level", "Rules"]);
    assert_eq!((rig.game().levels.len(), rig.game().rules.len()), (2, 7));
    assert!(rig.game().commands().any(|it| *it == bevy_tilecode::core::Command::Say("Go {north}".into())));
}

#[test]
fn a_rule_is_written_from_tiles_before_and_after() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Add a sprite", "crate picture"]);
    rig.draw(&[(2, 2)]);
    rig.clicks(&["Rules", "Show it", "Before, in the center", "Put down hero", "Before, to the left"]);
    rig.assert_shows("Now change the tiles under After");
    rig.clicks(&["After, to the left", "After, in the center", "Put down crate", "After, to the right"]);
    rig.harness.key_press(Key::Enter);
    rig.frames(4);
    assert_eq!(rig.game().rules.len(), 2);
    play(&mut rig, ".U");
    let world = rig.world();
    let state = world.query::<&BoardState>().single(world).unwrap();
    assert_eq!([1, 2, 3].map(|y| state.sprites_at(bevy_tilecode::core::Position::new(2, y)).count()), [1, 1, 0]);
}
