//! Chomper, Eggs and Fetch.

use std::collections::BTreeSet;

use bevy_tilecode::bundled;
use tilecode_core::{LevelId, Outcome};

use super::table::Table;

#[test]
fn the_chomper_keeps_going_and_wraps_through_the_tunnel() {
    let mut table = Table::new("chomper", &["####.", " @.# ", "#####"]);
    assert_eq!(table.play("L").wait(11).places("chomper"), [(4, 1)]);
}

#[test]
fn the_chomper_remembers_an_early_tap_until_the_turning_or_another_arrow() {
    let map = ["########", "#@     #", "#### ###", "#.######"];
    assert_eq!(Table::new("chomper", &map).play("R . . D").wait(20).places("chomper"), [(4, 2)]);
    assert_eq!(Table::new("chomper", &map).play("R . . D . . R").wait(20).places("chomper"), [(6, 1)]);
}

#[test]
fn a_ghost_chases_the_chomper_and_takes_its_lives_one_by_one() {
    let mut table = Table::new("chomper", &["#######", "#@    #", "###R#.#", "#######"]);
    for lives in [2, 1] {
        assert_eq!(table.wait_until(|table| table.count("caught") == 1).counter("lives"), lives);
        assert_eq!(table.wait_until(|table| table.count("chomper") == 1).places("red"), [(3, 2)]);
    }
    assert_eq!(table.wait_until(|table| table.outcome() == Outcome::Lost).counter("lives"), 0);
}

#[test]
fn a_pill_turns_the_ghosts_blue_and_then_each_back_to_itself() {
    let mut table = Table::new("chomper", &["#########", "#@o#RPPO#", "#.#######", "#########"]);
    assert_eq!(table.play("R").wait(5).count("blue"), 4);
    assert_eq!(table.wait(90).count("blue"), 4);
    table.wait(10);
    assert_eq!(["red", "pink", "orange"].map(|kind| table.places(kind)), [&[(4, 1)][..], &[(5, 1), (6, 1)], &[(7, 1)]]);
}

/// A ghost that has left home, and a chomper that has just had a pill, in a long hall.
fn scared_ghost() -> Table {
    let mut table = Table::new("chomper", &["##############", "#@           #", "#o#.########R#", "##############"]);
    table.wait_until(|table| table.places("red") == [(8, 1)]).play("D").wait_until(|table| table.count("blue") == 1);
    table
}

#[test]
fn a_blue_ghost_is_slower() {
    let mut table = scared_ghost();
    let places: BTreeSet<_> = (0..18).flat_map(|_| table.wait(1).places("blue")).collect();
    assert!((3..=4).contains(&places.len()), "{places:?}");
}

#[test]
fn a_blue_ghost_flees() {
    let mut table = scared_ghost();
    let start = table.places("blue")[0];
    assert!(table.wait(18).places("blue")[0].0 > start.0);
}

#[test]
fn a_blue_ghost_is_eaten_and_goes_home() {
    let mut table = scared_ghost();
    table.play("U U U R R R").wait_until(|table| table.score() > 50);
    assert_eq!((table.score(), table.places("blue"), table.counter("lives")), (250, vec![(12, 2)], 3));
}

#[test]
fn eggs_come_from_all_four_hens() {
    let first_egg = |seed| {
        let mut table = Table::start(bundled::game("eggs").unwrap(), seed);
        table.wait_until(|table| table.count("egg") == 1).places("egg")[0].0
    };
    assert_eq!(BTreeSet::from_iter((0..24).map(first_egg)), [1, 3, 5, 7].into());
}

#[test]
fn a_caught_egg_scores_five_and_a_dropped_one_leads_to_the_game_over_room() {
    let mut table = Table::start(bundled::game("eggs").unwrap(), 0);
    let (column, _) = table.wait_until(|table| table.count("egg") == 1).places("egg")[0];
    table.play(&if column < 4 { "L " } else { "R " }.repeat(column.abs_diff(4).into()));
    assert_eq!(table.wait_until(|table| table.score() > 0).score(), 5);

    table.play(&"L ".repeat(8)).wait_until(|table| table.0.status().level == LevelId(1)).wait(1);
    assert!(table.0.text(table.0.status().banner.unwrap()).starts_with("Game over"));
    assert_eq!((table.play("A").0.status().level, table.score()), (LevelId(0), 0));
}

#[test]
fn the_dog_gets_an_apple_from_the_tree_and_gives_it_to_the_octopus() {
    let mut table = Table::start(bundled::game("fetch").unwrap(), 0);
    assert_eq!(table.wait(30).count("apple"), 0, "he waits for the word");
    table.play("A").wait_until(|table| table.sprites("dog")[0].holds.is_some());
    table.wait_until(|table| table.sprites("octopus")[0].holds.is_some()).wait(1);
    assert_eq!(table.0.text(table.sprites("octopus")[0].speech.unwrap()), "Thank you!");
    assert_eq!(table.wait_until(|table| table.outcome() == Outcome::Won).score(), 50);
}

#[test]
fn the_dog_does_not_see_through_a_hedge() {
    assert_eq!(Table::new("fetch", &["@d #T*O"]).play("A").wait(20).places("dog"), [(1, 0)]);
}

#[test]
fn the_crow_takes_an_apple_that_lies_about_unless_the_child_is_near() {
    let apples_left = |row| Table::new("fetch", &[row]).play("A").wait(30).counter("apples");
    assert!(apples_left("O~@    dT#*c") < 4);
    assert_eq!(apples_left("O~dT#* c#@  "), 4);
}
