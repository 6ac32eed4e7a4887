//! Ships, Balloon and Descender, by the numbers that their rules have in the papers on Mogemoge.

use bevy_tilecode::bundled;
use tilecode_core::{Command, Event, Expr, Game, Kind, Outcome, Position, Row};

use super::table::Table;

/// Takes the commands out of the rules, nested ones too, and the handlers whose notes start so.
fn without(game: &mut Game, notes: &[&str]) {
    for note in notes {
        let rules: Vec<usize> = (0..game.rules.len()).filter(|&rule| game.rules[rule].note.starts_with(note)).collect();
        let handlers = game.handlers.len();
        game.handlers.retain(|handler| !handler.note.starts_with(note));
        assert!(!rules.is_empty() || game.handlers.len() < handlers, "no note starts with {note}");
        for index in rules.into_iter().flat_map(|rule| rule..game.nested_in(rule).end).collect::<Vec<_>>() {
            Row::ALL.into_iter().for_each(|row| game.rules[index].row_mut(row).clear());
        }
    }
}

fn put(game: &mut Game, sprites: &[(&str, u16, u16)]) {
    let mut all = game.levels[0].sprites().to_vec();
    let kind = |name| game.kind(name).and_then(Kind::sprite).unwrap();
    all.extend(sprites.iter().map(|&(name, x, y)| (Position::new(x, y), kind(name))));
    game.levels[0].set_sprites(all);
}

/// Enemies stay where they are. A `*` is a power cell.
fn ships(row: &str, enemies_fire: bool) -> Table {
    Table::with("ships", &[&row.replace('*', ".")], 1, |game| {
        without(game, if enemies_fire { &["R1: An enemy"] } else { &["R1: An enemy", "R3: An enemy"] });
        let cell = game.rules.iter_mut().find(|rule| rule.note.contains("power cell appears")).unwrap();
        cell.event = Event::Created;
        match row.find('*') {
            Some(x) => cell.row_mut(Row::Center)[0] = Command::At(Expr::Number(x as i32), Expr::Number(0)),
            None => cell.row_mut(Row::Center).clear(),
        }
    })
}

#[test]
fn ships_r1_r2_the_player_flies_and_stops_short_of_another_ship() {
    assert_eq!(ships("-@..r", false).play(&"R . . ".repeat(5)).wait(1).map(), ["..-@r"]);
}

#[test]
fn ships_r3_r7_three_missiles_destroy_an_enemy_and_spare_their_shooter() {
    let mut table = ships("-@...r", false);
    assert_eq!(table.play("A").wait(20).play("A").wait(20).count("raider"), 1);
    table.play("A").wait_until(|table| table.outcome() == Outcome::Won);
    assert_eq!((table.score(), table.counter("hull")), (100, 5));
}

#[test]
fn ships_r3_r8_an_enemys_missiles_wear_the_hull_down() {
    let mut table = ships("-@...h", true);
    for hull in (0..5).rev() {
        table.wait_until(|table| table.counter("hull") == hull);
    }
    table.wait_until(|table| table.outcome() == Outcome::Lost);
}

#[test]
fn ships_r4_r5_an_unbeatable_ship_rams_another_to_pieces() {
    let mut table = ships("-@*r", false);
    table.play("R . . R . .").wait_until(|table| table.outcome() == Outcome::Won);
    assert_eq!(table.counter("hull"), 5);
}

#[test]
fn ships_r4_r6_an_unbeatable_ship_destroys_missiles_for_a_while() {
    let mut table = ships(".-@*...h", true);
    table.play("R");
    let missiles: Vec<_> = (0..80).flat_map(|_| table.wait(1).places("missile")).collect();
    assert_eq!((missiles.iter().min(), table.counter("hull")), (Some(&(3, 0)), 5));
    table.wait_until(|table| table.counter("hull") == 4);
}

/// A town under a cloud that lets nothing down.
fn town(sprites: &[(&str, u16, u16)]) -> Table {
    let map = ["c.........", "..........", "..........", "....+.....", "..........", "..........", "/,,,HHH,,H"];
    Table::with("balloon", &map, 0, |game| {
        without(game, &["Each cloud"]);
        put(game, sprites);
    })
}

#[test]
fn balloon_r1_r2_a_missile_flies_through_the_sight_and_bursts_on_release() {
    for (aim, sight, battery) in [("R R R D", (7, 4), "battery_low"), ("L L L U", (1, 2), "battery_high")] {
        let mut table = town(&[]);
        table.play(aim).play("A").play(&"a ".repeat(usize::from(sight.0 + 6 - sight.1)));
        assert_eq!((table.places("missile"), table.count(battery)), (vec![sight], 1));
        assert_eq!(table.play(".").places("explosion"), [sight]);
    }
}

#[test]
fn balloon_r2_a_quick_tap_does_not_blow_up_the_town() {
    assert_eq!(town(&[]).play("A . .").count("explosion"), 0);
}

#[test]
fn balloon_r3_r8_a_bomb_sinks_under_its_balloon_onto_a_building() {
    let mut table = town(&[("load", 9, 1)]);
    table.wait(1);
    for y in 1..6 {
        assert_eq!(table.wait(14).places("balloon"), [(9, y)]);
        assert_eq!(table.places("load"), [(9, y + 1)]);
    }
    assert_eq!((table.wait(1).count("building"), table.count("load")), (3, 0));
}

#[test]
fn balloon_r4_r5_a_direct_hit_takes_one_of_the_two_and_the_other_falls_on() {
    let shoot = |load_y| {
        // The missile comes to the sight from the left.
        let mut table = town(&[("load", 5, load_y)]);
        table.play("R A a a a a a a a a a");
        assert_eq!((table.count("missile"), table.count("explosion")), (0, 0));
        (table.wait(4).places("balloon"), table.places("bomb"))
    };
    assert_eq!(shoot(3), (vec![(5, 3)], vec![]));
    assert_eq!(shoot(4), (vec![], vec![(5, 5)]));
}

#[test]
fn balloon_r6_r7_an_explosion_pops_balloons_and_sets_off_a_chain_of_bombs() {
    let mut table = town(&[("explosion", 2, 2), ("load", 3, 2), ("load", 4, 2), ("load", 1, 3)]);
    table.wait(4);
    assert_eq!((table.count("balloon"), table.count("load"), table.places("bomb")), (0, 0, vec![(1, 3)]));
}

#[test]
fn balloon_r9_an_explosion_destroys_one_building_only() {
    assert_eq!(town(&[("explosion", 5, 6)]).wait(9).count("building"), 3);
}

/// The first tower with no birds or neighbors but these, after the climber has let down a rope.
fn tower(sprites: &[(&str, u16, u16)]) -> Table {
    let mut game = bundled::game("descender").unwrap();
    without(&mut game, &["Now and then a bird", "Some floors have"]);
    put(&mut game, sprites);
    // A neighbor holds out scissors in the fifth turn.
    game.fields[0].start = 4;
    let mut table = Table::start(game, 0);
    turns(&mut table, "D");
    table
}

/// Plays one of the climber's turns for each letter.
fn turns<'a>(table: &'a mut Table, keys: &str) -> &'a mut Table {
    table.play(&keys.chars().map(|key| format!("{key} . . ")).collect::<String>())
}

fn column(x: u16, rows: std::ops::Range<u16>) -> Vec<(u16, u16)> {
    rows.map(|y| (x, y)).collect()
}

#[test]
fn descender_r1_r2_the_climber_walks_across_and_lets_down_another_rope() {
    let mut table = tower(&[]);
    assert_eq!(turns(&mut table, "LRRD").places("climber"), [(4, 3)]);
    assert_eq!(turns(&mut table, "RRRRD").places("climber"), [(7, 3)]);
    assert_eq!(table.places("rope"), [column(2, 3..7), column(7, 3..7)].concat());
}

#[test]
fn descender_r3_r4_r10_all_scrolls_up_the_clouds_at_half_speed_and_the_rope_goes_on() {
    let mut table = tower(&[]);
    assert_eq!(turns(&mut table, "DD").places("climber"), [(2, 3)]);
    assert_eq!((table.places("bridge")[0], table.places("cloud")), ((2, 1), vec![(4, 0), (6, 4)]));
    assert_eq!(table.places("rope"), column(2, 1..7));
    turns(&mut table, &"D".repeat(29));
    assert_eq!((table.outcome(), table.counter("floors")), (Outcome::Won, 0));
}

#[test]
fn descender_r5_a_rope_is_stretched_only_where_none_is_near() {
    let mut table = tower(&[]);
    assert_eq!(turns(&mut table, "DDA").count("bridge"), 6);
    assert_eq!(turns(&mut table, "DA").count("bridge"), 12);
}

#[test]
fn descender_r6_r8_birds_drop_bombs_and_a_bomb_ends_the_game() {
    tower(&[("bird", 0, 0); 6]).wait_until(|table| table.count("bomb") > 0);
    tower(&[("bomb", 2, 0)]).wait_until(|table| table.outcome() == Outcome::Lost);
}

#[test]
fn descender_r7_r9_a_cut_above_drops_the_climber_unless_there_is_a_rope_across() {
    let mut table = tower(&[("neighbor", 1, 3)]);
    assert_eq!((table.wait(30).outcome(), table.count("rope")), (Outcome::Playing, 0));
    assert_eq!(turns(&mut tower(&[("neighbor", 1, 3)]), "D").wait(30).outcome(), Outcome::Lost);
}

#[test]
fn descender_r2_r7_a_cut_below_shortens_the_rope_until_more_is_let_out() {
    let mut table = tower(&[("neighbor", 1, 6)]);
    assert_eq!(turns(&mut table, "D").wait(21).places("rope"), column(2, 2..5));
    assert_eq!(turns(&mut table, "DD").places("rope"), column(2, 1..7));
    assert_eq!(table.counter("floors"), 28);
}
