//! Tetris.

use std::collections::BTreeSet;

use bevy_tilecode::bundled;
use tilecode_core::{Command, CounterId, CounterRef, Event, Expr, Outcome, Row};

use super::table::Table;

const SHAPES: [&str; 7] = ["I", "O", "T", "S", "Z", "J", "L"];

/// A well of eight rows or more with `pile` at the bottom, which a piece of this shape has just entered.
fn well(shape: &str, pile: &[&str]) -> Table {
    let rows = std::iter::repeat_n("          ", 8_usize.saturating_sub(pile.len()).max(2)).chain(pile.iter().copied());
    let tray = |y| if y == 3 { "..@..." } else { "......" };
    let mut map: Vec<_> = rows.enumerate().map(|(y, row)| format!("#{row}#{}", tray(y))).collect();
    map.push("#".repeat(18));
    let mut table = Table::with("stacker", &Vec::from_iter(map.iter().map(String::as_str)), 0, |game| {
        let counter = game.counters.iter().position(|counter| counter.name == "shape").unwrap();
        let number = SHAPES.iter().position(|&name| name == shape).unwrap();
        let start = game.rules.iter_mut().find(|rule| rule.event == Event::Start).unwrap();
        start.row_mut(Row::Center)[0] =
            Command::Set(CounterRef::Global(CounterId(counter as _)), Expr::Number(number as i32));
    });
    table.wait_until(|table| table.count("shadow") == 4);
    table
}

/// The sprites of a kind, as the rows of the smallest box round them.
fn outline(table: &Table, kind: &str) -> String {
    let places = table.places(kind);
    let (columns, rows): (BTreeSet<_>, BTreeSet<_>) = places.iter().copied().unzip();
    let row = |&y: &u16| columns.iter().map(|&x| if places.contains(&(x, y)) { 'x' } else { '.' }).collect::<String>();
    rows.iter().map(row).collect::<Vec<_>>().join("/")
}

#[test]
fn all_seven_pieces_turn_clockwise_and_come_back_in_four_turns() {
    let pictures = [
        ("xxxx", "x/x/x/x"),
        ("xx/xx", "xx/xx"),
        (".x./xxx", "x./xx/x."),
        (".xx/xx.", "x./xx/.x"),
        ("xx./.xx", ".x/xx/x."),
        ("x../xxx", "xx/x./x."),
        ("..x/xxx", "x./x./xx"),
    ];
    for (shape, (dealt, turned)) in SHAPES.into_iter().zip(pictures) {
        let mut table = well(shape, &[]);
        let start = table.places(shape);
        assert_eq!(outline(&table, shape), dealt);
        assert_eq!(outline(table.play("U"), shape), turned);
        assert_eq!(outline(&table, "shadow"), turned);
        assert_eq!(table.play("U U U").places(shape), start);
    }
}

#[test]
fn every_shape_is_dealt() {
    let first = |seed| Table::start(bundled::game("stacker").unwrap(), seed).wait(1).counter("shape");
    assert_eq!(BTreeSet::from_iter((0..40).map(first)), BTreeSet::from_iter(0..7));
}

#[test]
fn a_wall_stops_the_whole_piece_and_a_turn_kicks_off_it() {
    let mut table = well("I", &[]);
    assert_eq!(table.play("U L L L L L L L").places("I"), [(1, 0), (1, 1), (1, 2), (1, 3)]);
    assert_eq!(table.play("U").places("I"), [(1, 2), (2, 2), (3, 2), (4, 2)]);
}

#[test]
fn a_piece_falls_by_itself_and_lands_on_its_shadow() {
    let mut table = well("S", &["     x    "]);
    let shadow = table.places("shadow");
    assert_eq!(shadow, [(4, 7), (5, 6), (5, 7), (6, 6)]);
    table.wait_until(|table| table.places("shadow") != shadow);
    assert_eq!(table.places("S")[..4], shadow);
}

#[test]
fn full_lines_are_found_in_the_round_of_the_landing_and_the_rest_sinks() {
    let mut table = well("I", &["x         ", "xxxxx xxxx", " xxxx xxxx", "xxxxx xxxx"]);
    assert_eq!((table.play("U A").counter("cleared"), table.count("sparkle")), (2, 20));
    assert_eq!(table.score(), 4 + 100 + 200);
    table.wait_until(|table| table.count("shadow") == 4);
    let rows: Vec<_> = table.map()[5..8].iter().map(|row| row[1..3].to_owned()).collect();
    assert_eq!(rows, ["  ", "x ", " x"]);
    assert_eq!(table.places("I")[..2], [(6, 6), (6, 7)]);
}

#[test]
fn four_lines_under_the_tallest_pile_are_within_the_handhelds_limits() {
    let mut table = well("I", &[&["xxxx   xxx"; 2][..], &[" xxxx xxxx"; 5], &["xxxxx xxxx"; 4]].concat());
    let blocks = table.count("rubble");
    assert_eq!(table.play("U A").counter("cleared"), 4);
    assert_eq!(table.wait_until(|table| table.count("shadow") == 4).count("rubble"), blocks - 36);
}

#[test]
fn a_piece_with_no_room_to_enter_loses() {
    let mut table = well("O", &["    xx    "; 6]);
    assert_eq!(table.play("A").wait(3).outcome(), Outcome::Lost);
}
