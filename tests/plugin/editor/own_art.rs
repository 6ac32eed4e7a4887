//! Images, recordings and maps in the editor.

use std::fs;

use bevy_egui::egui::{Key, PointerButton};
use bevy_tilecode::editor::Source;
use tilecode_core::Game;

use super::rig::Rig;
use crate::images::{BLUE, RED, sheet};

const GAME: &str = r#"Game(version: 2, tile_size: 24, // A comment.
    backgrounds: [(name: "floor", art: Image("art/sheet.png", at: (1, 0)))],
    legend: { '.': "floor" }, levels: [(map: [".."])])"#;

fn floor(game: &Game) -> [u8; 4] {
    game.backgrounds[0].art.bitmap().get(0, 0).rgba(&[])
}

fn opened() -> Rig {
    let mut rig = Rig::new();
    rig.write("a/art/sheet.png", sheet(24, &[RED, BLUE]));
    rig.open_source(Source::File(rig.write("a/game.ron", GAME)));
    rig
}

fn save_as(rig: &mut Rig, name: &str) {
    rig.clicks(&["Menu", "Save as…"]);
    rig.choose_file(name);
}

#[test]
fn a_dropped_image_shows_its_cells_and_each_click_makes_a_kind() {
    let mut rig = Rig::with_new_game();
    let before = rig.game();
    rig.drop_file(rig.write("elsewhere/cells.png", sheet(24, &[RED, BLUE, RED])));
    rig.assert_shows("Make the game's tiles 24×24");
    for (choice, column) in [("a sprite", 1), ("a frame of thing", 0), ("a background", 2)] {
        rig.click(choice);
        rig.drag(PointerButton::Primary, &[rig.cell("Sheet", 3, (column, 0))]);
    }
    rig.click("Done");
    let game = rig.game();
    let sprite = game.sprites.last().unwrap();
    let cells =
        [&sprite.art, &sprite.frames[0], &game.backgrounds.last().unwrap().art].map(|art| art.cell().unwrap().at);
    assert_eq!((game.tile_size, cells), (24, [(1, 0), (0, 0), (2, 0)].map(Some)));

    rig.write("mine/cells.png", "another file");
    save_as(&mut rig, "mine/game.ron");
    assert_eq!(
        (rig.read("mine/cells.png"), &*rig.load("mine/game.ron").files()[0].path),
        ("another file".into(), "cells-2.png")
    );
    (0..3).for_each(|_| rig.ctrl(Key::Z));
    assert_eq!(rig.game(), before);
    rig.ctrl(Key::Y);
    assert_eq!(rig.game().files()[0].path, "cells-2.png");
}

#[test]
fn saving_the_image_elsewhere_changes_the_game_and_is_no_edit() {
    let mut rig = opened();
    assert_eq!(floor(&rig.game()), BLUE);
    rig.write("a/art/sheet.png", sheet(24, &[BLUE, RED, RED]));
    rig.wait_until(|rig| floor(&rig.game()) == RED);
    assert!(!rig.studio().is_unsaved());
    rig.ctrl(Key::S);
    assert_eq!(rig.read("a/game.ron"), GAME);
}

#[test]
fn painting_works_at_the_size_of_a_tile_and_leaves_the_image_alone() {
    let mut rig = opened();
    rig.click("Art");
    rig.drag(PointerButton::Primary, &[rig.cell("Pixels", 24, (23, 22))]);
    rig.assert_shows("art/sheet.png stays as it is");
    save_as(&mut rig, "a/painted.ron");
    let bitmap = rig.load("a/painted.ron").backgrounds[0].art.bitmap().into_owned();
    assert_eq!([(23, 22), (23, 23)].map(|(x, y)| bitmap.get(x, y).rgba(&[])), [[255, 33, 33, 255], BLUE]);
    assert_eq!(fs::read(rig.path("a/art/sheet.png")).unwrap(), sheet(24, &[RED, BLUE]));
}

#[test]
fn a_game_that_is_saved_in_another_folder_still_finds_its_image() {
    let mut rig = opened();
    rig.write("b/other.txt", "");
    save_as(&mut rig, "b/game.ron");
    fs::remove_dir_all(rig.path("a")).unwrap();
    assert_eq!(floor(&rig.load("b/game.ron")), BLUE);
}

#[test]
fn with_its_image_missing_a_game_opens_keeps_the_name_and_takes_the_image_when_it_comes() {
    let mut rig = Rig::new();
    rig.open_source(Source::File(rig.write("a/game.ron", GAME.replace("// A comment.", ""))));
    rig.assert_shows("game.ron:2:40: cannot use `art/sheet.png`: there is no such file");
    rig.clicks(&["OK", "Game", "32×32"]);
    rig.ctrl(Key::S);
    assert!(rig.read("a/game.ron").contains(r#"Image("art/sheet.png", at: (1, 0), size: 24)"#));
    rig.write("a/art/sheet.png", sheet(24, &[RED, BLUE]));
    rig.wait_until(|rig| floor(&rig.game()) == BLUE);
}

#[test]
fn a_file_outside_the_folder_is_read_only_when_the_user_says_so() {
    let mut rig = Rig::new();
    rig.write("sheet.png", sheet(24, &[RED, BLUE]));
    let path = rig.write("a/game.ron", GAME.replace("art/", "../"));
    rig.open_source(Source::File(path.clone()));
    rig.click("Don't read them");
    rig.frames(60);
    assert_ne!(floor(&rig.game()), BLUE);
    rig.open_source(Source::File(path));
    rig.click("Read them");
    assert_eq!(floor(&rig.game()), BLUE);
}

#[test]
fn a_dropped_recording_becomes_a_sound_and_a_damaged_one_is_refused() {
    let mut rig = opened();
    rig.drop_file(rig.write("Tune.ogg", include_bytes!("../../../crates/files/tests/files/samples/media/tune.ogg")));
    assert_eq!((&*rig.game().sounds[0].name, rig.game().files().len()), ("tune", 2));
    rig.drop_file(rig.write("noise.wav", "RIFF"));
    rig.assert_shows("cannot use `noise.wav`: the WAV is cut short");
}

#[test]
fn a_sprite_gets_art_for_a_way_and_the_palette_can_be_changed() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Art", "hero", "More", "It has its own art for each way", "Add art for going up"]);
    rig.paint(&[(0, 0)]);
    let hero = &rig.game().sprites[0];
    let pixels = [&hero.art, &hero.art_toward(tilecode_core::Direction::Up)[0]].map(|art| art.picture.get(0, 0).name());
    assert_eq!(pixels, ["clear", "red"]);
    rig.click("Change this color of the palette");
    let words = rig.node("All that is painted in red changes with it.").rect();
    rig.drag(PointerButton::Primary, &[words.center_bottom() + bevy_egui::egui::vec2(0.0, 160.0)]);
    let palette = rig.game().palette;
    assert!(palette.len() == 15 && palette[0] == [255; 3] && palette[1] != [255, 33, 33], "{palette:?}");
}

#[test]
fn a_cell_is_picked_by_keys() {
    let mut rig = Rig::with_new_game();
    rig.drop_file(rig.write("cells.png", sheet(24, &[RED, BLUE, RED])));
    rig.node("Sheet").focus();
    rig.frames(3);
    [Key::ArrowRight, Key::Space].into_iter().for_each(|key| rig.key(key));
    assert_eq!(rig.game().sprites[1].art.cell().unwrap().at, Some((1, 0)));
}
