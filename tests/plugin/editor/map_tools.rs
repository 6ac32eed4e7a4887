//! Selecting, shapes, resizing, the player's place, and large maps.

use bevy_egui::egui::Key;
use bevy_tilecode::core::{BackgroundId, Level, Position, SpriteKindId, edit};
use bevy_tilecode::{BoardState, bundled};

use super::Rig;

fn rows(rig: &Rig, level: usize) -> String {
    rig.map(level)[1..6].iter().map(|row| &row[1..9]).collect::<Vec<_>>().join(" ")
}

fn on_board<T>(rig: &mut Rig, read: impl Fn(&BoardState) -> T) -> T {
    let world = rig.world();
    read(world.query::<&BoardState>().single(world).unwrap())
}

/// With a hook of wall around the hero selected.
fn with_selection() -> Rig {
    let mut rig = Rig::with_new_game();
    rig.draw(&[(1, 2), (3, 2), (3, 3)]);
    rig.key(Key::M);
    rig.draw(&[(3, 3), (1, 2)]);
    rig
}

#[test]
fn lines_and_hollow_rectangles_are_one_step_each() {
    let mut rig = Rig::with_new_game();
    rig.key(Key::O);
    rig.draw(&[(4, 1), (5, 2), (7, 4)]);
    rig.key(Key::L);
    rig.draw(&[(1, 5), (2, 1), (3, 5)]);
    assert_eq!(rows(&rig, 0), "...####. ...#..#. .h.#..#. ...####. ###.....");
    rig.ctrl(Key::Z);
    assert_eq!(rows(&rig, 0), "...####. ...#..#. .h.#..#. ...####. ........");
}

#[test]
fn a_selection_is_moved_mirrored_turned_and_cleared() {
    let mut rig = with_selection();
    rig.draw(&[(2, 2), (5, 2)]);
    assert_eq!(rows(&rig, 0), "........ ...###.. ....h#.. ........ ........");
    rig.key(Key::H);
    assert_eq!(rows(&rig, 0), "........ ...###.. ...#h... ........ ........");
    rig.click("Mirror up and down (V)");
    assert_eq!(rows(&rig, 0), "........ ...#h... ...###.. ........ ........");
    rig.key(Key::T);
    assert_eq!(rows(&rig, 0), "........ ...##... ...#h... ...#.... ........");
    rig.key(Key::Delete);
    assert!(!rows(&rig, 0).contains(['#', 'h']));
    (0..5).for_each(|_| rig.ctrl(Key::Z));
    assert_eq!(rig.game(), with_selection().game());
}

#[test]
fn what_is_cut_is_pasted_in_another_level_with_the_same_kinds_and_undo_goes_back_there() {
    let mut rig = with_selection();
    rig.ctrl(Key::X);
    rig.clicks(&["Add a level", "Art", "wall", "Move it earlier", "Map"]);
    rig.ctrl(Key::V);
    rig.draw(&[(7, 4)]);
    assert_eq!(rows(&rig, 1), "........ ........ ........ .....### ......h#");
    assert!(!rows(&rig, 0).contains(['#', 'h']));

    rig.clicks(&["Level 1", "Game"]);
    rig.ctrl(Key::Z);
    assert!(rig.is_selected("Map") && rig.is_selected("Level 2"));
    rig.ctrl(Key::Z);
    assert!(rig.is_selected("Art"));
    rig.click("Game");
    rig.ctrl(Key::Y);
    assert!(rig.is_selected("Art"));
}

#[test]
fn a_resize_takes_the_border_along() {
    let mut rig = Rig::with_new_game();
    rig.click("grass");
    rig.draw(&[(0, 3)]);
    rig.click("10 × 7");
    for mistake in ["12x", "2000"] {
        rig.type_into("Columns", mistake);
        rig.key(Key::Enter);
        rig.assert_shows("Type a whole number from 1 to 1024");
        assert_eq!(rig.game().levels[0].width(), 10);
    }
    rig.type_into("Columns", "12");
    rig.type_into("Rows", "5");
    rig.key(Key::Enter);
    assert_eq!(rig.map(0), ["############", "#..........#", "#..........#", "..h........#", "############"]);
}

#[test]
fn the_only_player_is_moved_and_a_sprite_on_a_wall_is_pointed_out() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Add a sprite", "apple picture"]);
    rig.draw(&[(5, 1)]);
    assert!(!rig.shows("where the player cannot go"));
    rig.click("hero");
    rig.draw(&[(4, 1), (5, 1), (6, 1)]);
    assert_eq!(rows(&rig, 0), "....ah.. ........ ........ ........ ........");
    rig.click("apple");
    rig.draw(&[(0, 1)]);
    rig.assert_shows("This apple is on wall, where the player cannot go.");
    rig.clicks(&["wall", "Line (L)"]);
    rig.draw(&[(6, 1), (6, 5)]);
    rig.assert_shows("This hero is on wall");
}

#[test]
fn a_level_is_played_from_a_chosen_tile_and_stays_as_it_is() {
    let mut rig = Rig::with_new_game();
    let (game, is_on) =
        (rig.game(), |rig: &mut Rig, x, y| on_board(rig, |it| it.sprites_at(Position::new(x, y)).count() == 1));
    rig.key(Key::P);
    rig.draw(&[(7, 1)]);
    rig.key(Key::ArrowDown);
    assert!(is_on(&mut rig, 7, 2));
    rig.key(Key::F5);
    assert!(is_on(&mut rig, 7, 1) && rig.game() == game);
    rig.click("Starting from 7, 1");
    assert!(is_on(&mut rig, 2, 3));
}

#[test]
fn a_large_map_is_on_the_board_and_keeps_its_entities_while_it_is_drawn_played_and_sought() {
    let mut game = edit::starter(bundled::gallery());
    game.levels[0] = Level::new("Large", 110, 100, BackgroundId(0));
    game.levels[0].set_sprites([(Position::new(1, 1), SpriteKindId(0))]);
    let mut rig = Rig::open(game);
    let generation = on_board(&mut rig, BoardState::generation);
    rig.draw(&[(50, 50), (52, 50)]);
    let tile = on_board(&mut rig, |state| state.tile(Position::new(51, 50)).unwrap());
    assert_eq!(rig.world().get(tile), Some(&bevy_tilecode::core::Kind::Background(BackgroundId(1))));
    [Key::Period, Key::ArrowRight, Key::ArrowRight, Key::Comma].into_iter().for_each(|key| rig.key(key));
    assert_eq!(on_board(&mut rig, |it| (it.generation(), it.sprites_at(Position::new(2, 1)).count())), (generation, 1));
}
