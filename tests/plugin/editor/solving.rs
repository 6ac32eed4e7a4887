//! Solve, and the marks in the list of levels.

use bevy_egui::egui::Key;
use bevy_tilecode::bundled;
use bevy_tilecode::core::{
    BackgroundId, Command, Event, Expr, Game, KindSet, Level, Position, Row, Rule, SpriteKindId,
};
use bevy_tilecode::core::{Counter, CounterId, CounterRef, Edge, edit, expression};
use egui_kittest::kittest::NodeT;

use super::Rig;

const HERO: SpriteKindId = SpriteKindId(0);

/// The hero wins in the third column. A wall blocks the way in the second level.
fn corridors() -> Game {
    let mut game = edit::starter(bundled::gallery());
    game.rules.push(always(&game, Some("x == 2"), Command::Win));
    game.levels = ["Open", "Blocked"].map(|name| Level::new(name, 3, 1, BackgroundId(0))).into();
    for level in &mut game.levels {
        level.edge = Edge::Stop;
        level.set_sprites([(Position::new(0, 0), HERO)]);
    }
    game.levels[1].set_background(Position::new(1, 0), BackgroundId(1));
    game
}

fn always(game: &Game, guard: Option<&str>, command: Command) -> Rule {
    let mut rule = Rule::new(Event::Always, KindSet::of(HERO));
    rule.guard = guard.map(|guard| expression::parse(guard, &expression::Scope::rule(game)).unwrap());
    rule.row_mut(Row::Center).push(command);
    rule
}

fn mark(rig: &Rig, level: &str) -> String {
    let summary = rig.node(level).accesskit_node().description().unwrap();
    summary.split_once(": ").unwrap().1.into()
}

#[test]
fn the_answer_is_played_on_the_timeline_and_marks_the_level() {
    let mut rig = Rig::open(corridors());
    assert_eq!(mark(&rig, "Open"), "unknown");
    rig.click("Solve");
    rig.wait_until(|rig| rig.shows("You win!"));
    assert_eq!([mark(&rig, "Open"), mark(&rig, "Blocked")], ["wins in 2 moves", "unknown"]);
}

#[test]
fn a_mark_lasts_until_an_edit_could_change_the_answer() {
    let mut rig = Rig::open(corridors());
    rig.click("Solve all");
    rig.wait_until(|rig| mark(rig, "Blocked") == "can't be won");
    rig.clicks(&["Play it later", "Art", "Flip up and down", "Map"]);
    assert_eq!([mark(&rig, "Open"), mark(&rig, "Blocked")], ["wins in 2 moves", "can't be won"]);
    rig.draw(&[(2, 0)]);
    assert_eq!([mark(&rig, "Open"), mark(&rig, "Blocked")], ["unknown", "can't be won"]);
}

#[test]
fn a_search_with_no_end_in_sight_is_cancelled_by_a_click_or_an_edit() {
    let mut game = corridors();
    game.counters.push(Counter::new("time"));
    game.rules[1] = always(&game, Some("time == 2000000000"), Command::Win);
    game.rules.push(always(&game, None, Command::Add(CounterRef::Global(CounterId(0)), Expr::Number(1))));
    let mut rig = Rig::open(game);
    rig.click("Solve");
    assert_eq!(mark(&rig, "Open"), "solving");
    rig.click("Stop solving");
    assert_eq!(mark(&rig, "Open"), "unknown");
    rig.click("Solve");
    rig.draw(&[(2, 0)]);
    rig.assert_shows("The game has changed, so the search has stopped.");
    assert_eq!(mark(&rig, "Open"), "unknown");
}

#[test]
fn the_timeline_tells_from_where_it_cannot_be_won_and_leads_back() {
    let warehouse = bundled::game("warehouse").unwrap();
    let mut rig =
        Rig::open(bevy_tilecode::files::import_sokoban(b"#######\n#.@$  #\n#     #\n#######", &warehouse).unwrap());
    rig.key(Key::Period);
    (0..3).for_each(|_| rig.key(Key::ArrowRight));
    rig.wait_until(|rig| rig.shows("From here it cannot be won."));
    rig.click("Go back");
    rig.assert_shows("Round 2 of 4");
    assert!(!rig.shows("From here it cannot be won."));
}

#[test]
fn a_halt_is_named_and_played() {
    let mut game = corridors();
    game.rules[1] = always(&game, Some("x == 9"), Command::Win);
    game.rules.push(always(&game, Some("x == 1"), Command::Again));
    let mut rig = Rig::open(game);
    rig.click("Solve");
    rig.wait_until(|rig| rig.shows("the game halts in round 2: rule 3 passed the limit"));
    rig.wait_until(|rig| rig.shows("Halted"));
    assert_eq!(mark(&rig, "Open"), "halts");
}

#[test]
fn a_win_that_needs_luck_is_marked_so() {
    let mut game = corridors();
    game.rules[1] = always(&game, Some("x == 2 && random(2)"), Command::Win);
    let mut rig = Rig::open(game);
    rig.click("Solve");
    rig.wait_until(|rig| rig.shows("but needs luck: the same moves win under"));
    assert!(mark(&rig, "Open").ends_with("moves, lucky"));
}

#[test]
fn a_suggestion_keeps_the_locked_tiles_and_becomes_a_level() {
    let game = bundled::game("warehouse").unwrap();
    let (count, keeper) = (game.levels.len(), game.levels[0].sprites()[0]);
    let mut rig = Rig::open(game.clone());
    rig.clicks(&["Suggest", "Lock tiles"]);
    rig.draw(&[(keeper.0.x, keeper.0.y)]);
    assert_eq!(rig.game(), game);
    rig.click("Find harder levels");
    rig.wait_until(|rig| rig.shows("the hardest of") && !rig.shows("the hardest of 0"));
    rig.click("That will do");
    rig.wait_until(|rig| rig.shows("Add the level of"));
    // The strip grows to hold them in the next frame.
    rig.frames(2);
    rig.click(&rig.labels().into_iter().find(|label| label.starts_with("Add the level of")).unwrap());
    let added = &rig.game().levels[count];
    assert!(added.name.ends_with(" moves") && added.sprites().contains(&keeper), "{added:?}");
}
