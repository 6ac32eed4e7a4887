//! The tutorial, click by click.

use bevy_egui::egui::Key;
use bevy_tilecode::BoardState;
use bevy_tilecode::core::{Outcome, sentence};

use super::Rig;

fn win(rig: &mut Rig) {
    for key in [Key::ArrowRight; 3].into_iter().chain([Key::ArrowDown; 2]).chain([Key::ArrowRight; 2]) {
        rig.key(key);
    }
    rig.frames(10);
    rig.assert_shows("You win!");
    let world = rig.world();
    let status = world.query::<&BoardState>().single(world).unwrap().status().clone();
    assert_eq!((status.outcome, status.score), (Outcome::Won, 20));
}

#[test]
fn a_game_is_built_from_nothing_won_saved_and_loaded() {
    let mut rig = Rig::with_new_game();
    rig.draw(&[(6, 1), (6, 4)]);
    rig.clicks(&["Add a sprite", "apple picture"]);
    rig.draw(&[(4, 3)]);
    rig.draw(&[(7, 5)]);
    let map = ["##########", "#.....#..#", "#.....#..#", "#.h.a.#..#", "#.....#..#", "#......a.#", "##########"];
    assert_eq!(rig.map(0), map);

    rig.clicks(&["Rules", "New rule", "Smash", "Include apple"]);
    rig.clicks(&["Add a command to the right", "Destroy", "Score", "In all four directions"]);
    rig.clicks(&["New rule", "Never", "Include apple", "Include hero", "Add a command in the center", "Win"]);
    let game = rig.game();
    let said: Vec<_> = game.rules.iter().map(|rule| sentence::rule(&game, rule)).collect();
    assert!(said.len() == 3 && said[1].contains("destroy") && said[2].contains("win"), "{said:#?}");

    win(&mut rig);
    assert_eq!(rig.game(), game, "playing leaves the level alone");

    rig.clicks(&["Map", "Solve"]);
    rig.wait_until(|rig| rig.shows("It can be won in 7 moves"));

    rig.click("Game");
    rig.type_into("Title", "Apple run");
    rig.ctrl(Key::S);
    rig.choose_file("apples");
    assert!(!rig.studio().is_unsaved());

    let mut later = rig.another("data");
    later.click("apples.ron");
    assert_eq!((later.game().title.as_str(), later.game().rules, later.map(0)), ("Apple run", game.rules, rig.map(0)));
    win(&mut later);
}
