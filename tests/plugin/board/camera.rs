//! What a board's camera shows, and whom it follows.

use bevy::prelude::*;
use bevy_tilecode::prelude::*;

use super::{
    LONG_ROAD, Rig,
    drawing::{drawn, on_a, stage},
    walk, walk_with,
};

#[test]
fn the_camera_fits_a_small_board_at_a_whole_scale_and_finds_its_tiles() {
    let mut rig = drawn(walk(&["@........."]));
    let camera = rig.camera(961, 721);
    let camera = rig.app.world().get::<BoardCamera>(camera).unwrap();
    let (first, last) = (camera.tile_rect(Position::new(0, 0)), camera.tile_rect(Position::new(9, 0)));
    assert_eq!((first.size(), last.max.x - first.min.x), (Vec2::splat(96.0), 960.0));
    assert_eq!(camera.tile_at(last.center()), Some(Position::new(9, 0)));
    assert_eq!(camera.tile_at(last.center() - Vec2::Y * 96.0), None);
}

#[test]
fn the_camera_follows_the_player_and_stops_at_the_edge() {
    let mut rig = drawn(walk(&[LONG_ROAD]));
    let camera = rig.camera(960, 720);
    let tile = |rig: &Rig| rig.app.world().get::<BoardCamera>(camera).unwrap().tile_rect(Position::new(rig.cat(), 0));
    assert_eq!((tile(&rig).min.x, tile(&rig).width()), (0.0, 48.0));
    rig.play(&"R ".repeat(20));
    rig.wait(2_000);
    assert_eq!(tile(&rig).center().x, 480.0);
    rig.play(&"R ".repeat(19));
    rig.wait(2_000);
    assert_eq!(tile(&rig).max.x, 960.0);
}

#[test]
fn the_camera_stays_with_a_sprite_that_becomes_another_kind_also_after_an_undo() {
    let walk_on = r#"(on: Press(Right), when: { Center: ["coin"] }, do: { Center: [Move(Right)] }),"#;
    let change = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Center: [Become("coin")] }),"#;
    let mut rig = drawn(walk_with(&format!("{change} {walk_on}"), &format!(r#"(map: ["{LONG_ROAD}"])"#)));
    let camera = rig.camera(960, 720);
    rig.play(&format!("A{}", " R".repeat(20)));
    for column in [20, 19] {
        rig.wait(2_000);
        let tile = rig.app.world().get::<BoardCamera>(camera).unwrap().tile_rect(Position::new(column, 0));
        assert_eq!(tile.center().x, 480.0);
        rig.control(Action::Undo);
    }
}

#[test]
fn the_camera_goes_with_what_is_spawned_in_its_sprites_place_and_with_a_traveler() {
    let walk_on = r#"(on: Press(Right), when: { Center: ["coin"] }, do: { Center: [Move(Right)] }),"#;
    let levels = format!(r#"(map: ["{LONG_ROAD}"]), (map: ["{}"])"#, ".".repeat(60));
    for change in [r#"Destroy, Spawn("coin")"#, r#"Become("coin"), Travel(2, 0, 0)"#] {
        let mut rig = drawn(walk_with(&format!("{} {walk_on}", on_a(&format!("Center: [{change}]"))), &levels));
        let camera = rig.camera(960, 720);
        rig.play(&format!("A{}", " R".repeat(20)));
        rig.wait(2_000);
        let tile = rig.app.world().get::<BoardCamera>(camera).unwrap().tile_rect(Position::new(20, 0));
        assert_eq!(tile.center().x, 480.0, "{change}");
    }
}

#[test]
fn an_apps_camera_is_left_alone_when_asked_and_given_back_when_there_are_two_boards() {
    let is_untouched = |rig: &Rig, camera| rig.app.world().get(camera) == Some(&Transform::from_xyz(7.0, 7.0, 0.0));
    let mut rig = stage(TileCodePlugin::default().without_camera()).with(Board::from_game(walk(&["@"])));
    let camera = rig.camera(800, 600);
    assert!(is_untouched(&rig, camera));

    let mut rig = drawn(walk(&["@"]));
    let camera = rig.camera(800, 600);
    assert!(!is_untouched(&rig, camera));
    assert!(is_untouched(&rig.with(Board::from_game(walk(&["@"]))), camera));
}
