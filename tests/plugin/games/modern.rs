//! The games that need version 2 of the language.

use bevy_tilecode::bundled;
use tilecode_core::{FieldId, Outcome, Picture, check};
use tilecode_testkit::Dice;

use super::table::Table;

#[test]
fn each_is_said_in_few_rules_and_with_no_invisible_sprite() {
    let budgets =
        [("lights", 5), ("life", 6), ("mines", 12), ("merge", 12), ("glacier", 8), ("hop", 14), ("dungeon", 30)];
    for (name, most) in budgets {
        let game = bundled::game(name).unwrap();
        assert!(check::statistics(&game).base_rules + game.handlers.len() <= most, "{name}");
        assert!(game.sprites.iter().all(|kind| kind.art.picture != Picture::default()), "{name}");
    }
}

#[test]
fn a_click_switches_a_cross_of_lamps() {
    assert_eq!(Table::new("lights", &["O.O", ". .", "..."]).play("@1,0").map(), [".O.", ". .", "..."]);
}

#[test]
fn life_stands_still_until_it_is_run_and_then_a_glider_glides() {
    let glider = [".O....", "..O...", "OOO...", "......", "......", "......"];
    let mut table = Table::new("life", &glider);
    assert_eq!(table.wait(3).map(), glider);
    assert_eq!(table.play("A . . . .").map(), ["......", "..O...", "...O..", ".OOO..", "......", "......"]);
}

#[test]
fn the_first_click_on_a_minefield_opens_all_the_tiles_around_it() {
    for seed in 0..30 {
        let (x, y) = (seed % 9, seed % 7);
        let mut table = Table::start(bundled::game("mines").unwrap(), seed as u64);
        let trace = table.play(&format!("@{x},{y}")).0.snapshot().trace_line(table.0.game());
        let state: serde_json::Value = serde_json::from_str(&trace).unwrap();
        let rows = state["tiles"].as_array().unwrap().iter().map(|row| row.as_str().unwrap());
        let tiles: Vec<_> =
            rows.zip(0..).flat_map(|(row, y)| row.chars().zip(0..).map(move |(tile, x)| (x, y, tile))).collect();
        assert_eq!(tiles.iter().filter(|tile| tile.2 == '1').count(), 9);
        let mut near = tiles.iter().filter(|tile| i32::abs_diff(tile.0, x) <= 1 && i32::abs_diff(tile.1, y) <= 1);
        assert!(near.all(|tile| matches!(tile.2, '4' | '5')), "seed {seed}: {trace}");
    }
}

/// A line of 2048 after a move toward its start.
fn merged(line: [i32; 4]) -> [i32; 4] {
    let mut tiles = line.into_iter().filter(|&value| value > 0).peekable();
    [(); 4].map(|()| tiles.next().map_or(0, |value| value + tiles.next_if_eq(&value).unwrap_or(0)))
}

#[test]
fn merge_plays_as_2048_does() {
    let values = |table: &Table| {
        let mut board = [[0; 4]; 4];
        for tile in table.sprites("tile") {
            board[usize::from(tile.position.y) - 1][usize::from(tile.position.x) - 1] =
                table.0.field(tile.id, FieldId(0));
        }
        board
    };
    for seed in 0..5 {
        let (mut table, mut dice) = (Table::start(bundled::game("merge").unwrap(), seed), Dice::new(seed));
        assert_eq!(table.wait(1).count("tile"), 2);
        while table.outcome() == Outcome::Playing {
            let (before, way) = (values(&table), dice.pick(&["L", "R", "U", "D"]));
            let line = |board: [[i32; 4]; 4], line: usize| {
                let along = if matches!(way, "L" | "U") { [0, 1, 2, 3] } else { [3, 2, 1, 0] };
                along.map(|at| if matches!(way, "L" | "R") { board[line][at] } else { board[at][line] })
            };
            let after = values(table.play(way));
            let has_moved = (0..4).any(|at| merged(line(before, at)) != line(before, at));
            let pairs = (0..4).flat_map(|at| merged(line(before, at)).into_iter().zip(line(after, at)));
            let new: Vec<_> = pairs.filter(|(expected, found)| expected != found).collect();
            assert!(
                matches!((has_moved, &new[..]), (false, []) | (true, [(0, 2 | 4)])),
                "{way}: {before:?} to {after:?}"
            );
        }
        let last = values(&table);
        assert!(
            (0..4).all(|at| merged(last[at]) == last[at] && merged(last.map(|row| row[at])) == last.map(|row| row[at]))
        );
    }
}

#[test]
fn a_row_of_crates_slides_to_the_rock_or_bridges_the_water() {
    assert_eq!(Table::new("glacier", &["@ $$$  #f"]).play("R").map(), [".  ?$$$#f"]);
    assert_eq!(Table::new("glacier", &["@$~f"]).play("R R .").outcome(), Outcome::Won);
    assert_eq!(Table::new("glacier", &["@ ~f"]).play("R").outcome(), Outcome::Lost);
}

#[test]
fn the_frog_jumps_higher_while_the_button_is_held() {
    let height = |words: &str| {
        let mut table = Table::new("hop", &["  ", "  ", "  ", "  ", "@F", "=="]);
        words.split(' ').map(|word| 4 - table.play(word).places("frog")[0].1).max().unwrap()
    };
    assert_eq!(["A . . . .", "A a . . .", "A a a a a"].map(height), [1, 2, 3]);
}

#[test]
fn monsters_move_only_when_the_knight_does() {
    let mut table = Table::new("dungeon", &["@...b"]);
    assert_eq!(table.wait(9).places("bat"), [(4, 0)]);
    assert_eq!(table.play("A . . A").places("bat"), [(2, 0)]);
    assert_eq!((table.play("R").counter("hearts"), table.play("R").count("bat")), (4, 0));
}
