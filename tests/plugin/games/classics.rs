//! The games of the TileCode paper, and Sokoban.

use std::collections::BTreeSet;

use bevy_tilecode::bundled;
use tilecode_core::Outcome;

use super::table::Table;

/// The map after playing `inputs` on `map`.
fn after(name: &str, map: &[&str], inputs: &str) -> Vec<String> {
    Table::new(name, map).play(inputs).map()
}

#[test]
fn the_keeper_pushes_one_crate_and_no_more() {
    assert_eq!(after("warehouse", &["#@$  #"], "R"), ["# @$ #"]);
    assert_eq!(after("warehouse", &["#@$  #"], "R R R R"), ["#  @$#"]);
    assert_eq!(after("warehouse", &["#@$$ #"], "R L"), ["#@$$ #"]);
    assert_eq!(after("warehouse", &["$", ".", "*", "+"], "U U"), ["$", "*", "+", "."]);
}

#[test]
fn the_warehouse_is_won_one_round_after_the_last_push() {
    let mut table = Table::new("warehouse", &["#@$ .#"]);
    assert_eq!(table.play("R R").outcome(), Outcome::Playing);
    assert_eq!(table.wait(1).outcome(), Outcome::Won);
}

#[test]
fn the_miner_digs_dirt_but_no_wall() {
    assert_eq!(after("rockfall", &["#@..#*", "######"], "R R R")[0], "#  @#*");
}

#[test]
fn rocks_fall_and_tumble_off_one_another() {
    assert_eq!(after("rockfall", &["o*@", "  #", "  #", "###"], ". . ."), ["  @", "  #", "o*#", "###"]);
    assert_eq!(after("rockfall", &[" o#@", " *##", "####"], ". . ."), ["  #@", "o*##", "####"]);
    assert_eq!(after("rockfall", &["#* @", "#o #", "####"], ". . ."), ["#  @", "#o*#", "####"]);
}

#[test]
fn two_rocks_do_not_tumble_into_one_tile() {
    let mut table = Table::new("rockfall", &["o o@", "* *#", "####"]);
    assert_eq!(table.wait(6).places("boulder"), [(0, 0), (1, 1)]);
}

#[test]
fn the_miner_pushes_a_boulder_that_has_room() {
    assert_eq!(after("rockfall", &["@o  .*", "######"], "R R R")[0], "  @o.*");
    assert_eq!(after("rockfall", &["* oo@", "#####"], "L")[0], "* oo@");
    assert_eq!(after("rockfall", &["#####", "@o  *", "## ##"], "R R R")[1..], ["   @*", "##o##"]);
}

#[test]
fn only_a_falling_rock_hurts() {
    assert_eq!(Table::new("rockfall", &["o*", "@#", "##"]).wait(5).outcome(), Outcome::Playing);
    assert_eq!(Table::new("rockfall", &["o*", " #", "@#"]).wait(2).outcome(), Outcome::Lost);
    assert_eq!(Table::new("rockfall", &["*#", " #", "@#"]).wait(2).outcome(), Outcome::Lost);
    assert_eq!(Table::new("rockfall", &["o*", " #", "@.", "##"]).play(". R . .").outcome(), Outcome::Playing);
}

#[test]
fn the_miner_waits_for_a_dropping_rock_on_either_side() {
    assert_eq!(after("rockfall", &["#o*", "@ #", "###"], "R")[1], "@o#");
    assert_eq!(after("rockfall", &["*o#", "# @", "###"], "L")[1], "#o@");
}

#[test]
fn the_last_diamond_wins() {
    let mut table = Table::new("rockfall", &["@**", "###"]);
    assert_eq!(table.play("R .").outcome(), Outcome::Playing);
    assert_eq!((table.play("R .").outcome(), table.score()), (Outcome::Won, 20));
}

#[test]
fn the_snake_sets_off_and_its_parts_follow_round_a_corner() {
    assert_eq!(after("snake", &["-oo@  ", "a     "], ". D L"), ["   -o ", "a  @o "]);
}

#[test]
fn the_snake_cannot_turn_back() {
    assert_eq!(after("snake", &["-o@  a"], "L L"), ["  -o@a"]);
}

#[test]
fn an_apple_makes_the_snake_longer_and_a_sprout_grow_the_next() {
    assert_eq!(after("snake", &["-o@a     ", ",        "], ". . . . ."), ["    -oo@ ", "a        "]);
}

#[test]
fn the_snake_does_not_win_by_lying_on_the_last_sprout() {
    for map in ["-o@,a      ", "-o@, a     ", "-o@,  a    "] {
        let mut table = Table::new("snake", &[map]);
        assert_eq!((table.wait(6).outcome(), table.places("apple")), (Outcome::Playing, vec![(3, 0)]), "{map}");
    }
}

#[test]
fn the_snake_loses_at_a_hedge_and_at_its_body_but_may_chase_its_tail() {
    assert_eq!(Table::new("snake", &["-o@#a"]).wait(1).outcome(), Outcome::Lost);
    let mut biter = Table::new("snake", &["       ", "-ooooo@", "       ", "a      "]);
    assert_eq!(biter.play("D L L . U").outcome(), Outcome::Playing, "a turn into the body is refused");
    let mut biter = Table::new("snake", &["-oooooo@", "        ", "a       "]);
    assert_eq!(biter.play("D D L U .").outcome(), Outcome::Lost);
    assert_eq!(Table::new("snake", &["-oo@", "a   "]).play("D L U R D L U").outcome(), Outcome::Playing);
}

#[test]
fn a_swap_that_makes_no_line_is_undone() {
    let map = ["#####", "#@eT#", "#####"];
    let mut table = Table::new("jewels", &map);
    assert_eq!(table.play("A R A .").places("ruby"), [(2, 1)]);
    assert_eq!(table.wait(5).play("L").map(), map);
}

#[test]
fn a_swap_that_makes_a_line_stays_and_the_line_melts_its_frost() {
    let mut table = Table::new("jewels", &["#######", "#@eRRT#", "#######"]);
    table.play("A R A").wait(8);
    assert_eq!((table.places("emerald"), table.count("ruby")), (vec![(1, 1)], 0));
    assert_eq!((table.places("frost"), table.score()), (vec![(5, 1)], 10));
}

#[test]
fn the_cursor_stays_by_a_picked_jewel_until_it_is_let_go() {
    let mut table = Table::new("jewels", &["######", "#@etA#", "######"]);
    assert_eq!(table.play("A R R R").places("cursor"), [(2, 1)]);
    assert_eq!(table.play("L A R R R").places("cursor"), [(4, 1)]);
}

#[test]
fn jewels_fall_into_new_lines_while_the_cursor_waits() {
    let mut table = Table::new("jewels", &["#####", "#e#T#", "#t#a#", "#t#@#", "#t###", "#e###", "#e###", "#####"]);
    assert_eq!(table.play(". U U").places("cursor"), [(3, 3)]);
    assert_eq!((table.wait(10).count("emerald"), table.score()), (0, 20));
}

#[test]
fn the_chute_refills_with_every_kind() {
    let refill = |seed| {
        let mut table = Table::with("jewels", &["#1#T#", "#t#@#", "#t###", "#t###", "#####"], seed, |_| {});
        table.wait(4).map()[0].clone()
    };
    assert_eq!(BTreeSet::from_iter((0..24).map(refill)), ["#1#T#", "#2#T#", "#3#T#", "#4#T#"].map(String::from).into());
}

#[test]
fn however_the_buttons_are_mashed_the_board_settles_full() {
    let mut table = Table::start(bundled::game("jewels").unwrap(), 1);
    let mut dice = 1_u32;
    while table.outcome() == Outcome::Playing && table.0.status().rounds < 3_000 {
        for _ in 0..100 {
            dice = dice.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            table.play(["L", "U", "R", "D", "A", "A", "A", "."][(dice >> 29) as usize]);
        }
        if table.wait(100).outcome() == Outcome::Playing {
            let jewels = ["ruby", "emerald", "topaz", "amethyst"].map(|kind| table.places(kind)).concat();
            assert_eq!((jewels.len(), BTreeSet::from_iter(jewels).len()), (48, 48), "{:#?}", table.map());
        }
    }
    assert!(table.score() > 0);
}
