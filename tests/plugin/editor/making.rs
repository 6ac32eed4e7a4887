//! The Map, Art and Game tabs.

use bevy_egui::egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, vec2};
use bevy_tilecode::BoardState;
use bevy_tilecode::core::{Color, Conflicts, Edge, Facing, Picture, Position, SpriteKindId};

use super::Rig;

#[test]
fn each_map_tool_draws() {
    let mut rig = Rig::with_new_game();
    rig.click("Rectangle (R)");
    rig.draw(&[(4, 1), (8, 5), (5, 5)]);
    rig.clicks(&["Add a background", "water picture"]);
    rig.key(Key::G);
    rig.draw(&[(7, 2)]);
    rig.key(Key::I);
    rig.draw(&[(2, 3)]);
    rig.draw(&[(1, 1), (3, 1)]);
    assert_eq!(rig.map(0)[1], "#..h##www#");
    rig.key(Key::E);
    rig.draw(&[(3, 1), (3, 5)]);
    assert_eq!(
        rig.map(0),
        ["##########", "#...##www#", "#...##www#", "#...##www#", "#...##www#", "#...##www#", "##########"]
    );
}

#[test]
fn the_map_zooms_about_the_pointer_and_pans() {
    let mut rig = Rig::with_new_game();
    let (whole, pointer) = (rig.node("Tiles").rect(), rig.cell("Tiles", 10, (2, 3)));
    rig.harness.hover_at(pointer);
    let (unit, modifiers, phase) = (MouseWheelUnit::Line, Modifiers::NONE, TouchPhase::Move);
    rig.harness.event(Event::MouseWheel { unit, delta: vec2(0.0, 1.0), modifiers, phase });
    rig.frames(2);
    assert!(rig.node("Tiles").rect().width() > whole.width());
    assert!(rig.cell("Tiles", 10, (2, 3)).distance(pointer) < 2.0);
    rig.drag(PointerButton::Secondary, &[pointer, pointer + vec2(50.0, 0.0), pointer + vec2(100.0, 0.0)]);
    assert!(rig.cell("Tiles", 10, (2, 3)).distance(pointer + vec2(100.0, 0.0)) < 2.0);
    rig.click("Show the whole map");
    assert_eq!((rig.node("Tiles").rect(), rig.studio().is_unsaved()), (whole, false));
}

#[test]
fn a_right_click_on_a_sprite_starts_a_rule() {
    let mut rig = Rig::with_new_game();
    rig.drag(PointerButton::Secondary, &[rig.cell("Tiles", 10, (5, 3))]);
    assert_eq!(rig.game().rules.len(), 1);
    rig.drag(PointerButton::Secondary, &[rig.cell("Tiles", 10, (2, 3))]);
    assert!(rig.game().rules[1].center_kinds().contains(SpriteKindId(0)));
    rig.assert_shows("New rule");
}

#[test]
fn levels_are_added_copied_moved_resized_and_deleted() {
    let mut rig = Rig::with_new_game();
    rig.draw(&[(5, 3)]);
    rig.click("Add a level");
    assert_eq!((rig.map(0)[3].as_str(), rig.map(1)[3].as_str()), ("#.h..#...#", "#.h......#"));
    rig.clicks(&["Copy this level", "Play it earlier", "Edge", "comes in on the other side", "10 × 7"]);
    rig.type_into("Columns", "12");
    rig.clicks(&["top right", "Resize"]);
    rig.type_into("Level name", "Wide");
    rig.key(Key::Enter);
    let names = |rig: &Rig| rig.game().levels.into_iter().map(|level| level.name).collect::<Vec<_>>();
    assert_eq!(names(&rig), ["Level 1", "Wide", "Level 2"]);
    assert_eq!((rig.map(1)[3].as_str(), rig.game().levels[1].edge), ("#...h......#", Edge::Wrap));
    rig.clicks(&["Level 1", "Delete this level"]);
    assert_eq!(names(&rig), ["Wide", "Level 2"]);
}

#[test]
fn paint_shows_on_the_board_at_once() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Add a sprite", "Draw my own", "white"]);
    rig.paint(&[(0, 4), (15, 4)]);
    rig.clicks(&["blue", "Fill (G)"]);
    rig.paint(&[(3, 0)]);
    rig.click("Pick a color (I)");
    rig.paint(&[(3, 4)]);
    rig.paint(&[(0, 15)]);
    rig.clicks(&["Turn right", "Flip left and right", "Shift right"]);
    let expected = Picture::from_fn(|x, y| match (x, y) {
        (1..5, _) => Color::new(8),
        (5, _) | (0, 0) => Color::WHITE,
        _ => Color::CLEAR,
    });
    let world = rig.world();
    assert_eq!(world.query::<&BoardState>().single(world).unwrap().game().sprites[1].art.picture, expected);
}

#[test]
fn a_kind_is_renamed_moved_and_deleted_with_a_warning() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Art", "wall"]);
    rig.type_into("Name", "hedge");
    rig.click("Move it earlier");
    assert_eq!((rig.game().backgrounds[0].name.as_str(), rig.map(0)[1].as_str()), ("hedge", "h........h"));

    rig.type_into("Name", "hero");
    rig.key(Key::Enter);
    rig.assert_shows("It stays hedge");

    let before = rig.game();
    rig.click("Delete this background");
    rig.assert_shows("It takes with it 30 tiles of maps and its mention in 1 rule. The tiles become grass.");
    rig.click("Cancel");
    assert_eq!(rig.game(), before);
    rig.clicks(&["Delete this background", "Delete"]);
    assert_eq!(rig.map(0)[3], "..h.......");
}

#[test]
fn a_kind_is_dragged_to_another_place() {
    let mut rig = Rig::with_new_game();
    let (from, to) = (rig.node("grass").rect().center(), rig.node("wall").rect().center());
    rig.drag(PointerButton::Primary, &[from, from.lerp(to, 0.3), to]);
    assert_eq!(rig.game().backgrounds[1].name, "grass");
}

#[test]
fn the_finer_points_of_a_kind_appear_when_asked_for() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Art", "hero"]);
    assert!(!rig.shows("Pace") && !rig.shows("Add a frame"));
    rig.clicks(&[
        "More",
        "Add a frame",
        "Gallery",
        "dog picture",
        "It turns to all four sides",
        "The earliest rule wins",
    ]);
    let hero = rig.game().sprites.remove(0);
    assert_eq!((hero.facing, hero.conflicts), (Facing::Turn, Conflicts::Earliest));
    assert_eq!([hero.art.gallery, hero.frames[0].gallery.clone()], ["hero", "dog"].map(|name| Some(name.into())));
}

#[test]
fn typing_in_a_field_does_not_move_the_player_or_change_the_tool() {
    let mut rig = Rig::with_new_game();
    let hero = |rig: &mut Rig| {
        let world = rig.world();
        let hero = world.query::<&BoardState>().single(world).unwrap().first_of(SpriteKindId(0)).unwrap();
        *world.get::<Position>(hero).unwrap()
    };
    rig.key(Key::D);
    assert_eq!(hero(&mut rig), Position::new(3, 3));
    rig.click("Level name");
    [Key::D, Key::ArrowUp, Key::G].into_iter().for_each(|key| rig.key(key));
    assert_eq!(hero(&mut rig), Position::new(3, 3));
    rig.draw(&[(5, 1)]);
    assert_eq!(rig.map(0)[1], "#....#...#");
}
