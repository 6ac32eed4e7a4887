//! No click, failure or other program loses work.

use std::fs;

use bevy::prelude::{AppExit, Entity, Messages};
use bevy::window::WindowCloseRequested;
use bevy_egui::egui::Key;
use bevy_tilecode::core::{Game, edit};
use bevy_tilecode::editor::Source;
use bevy_tilecode::{bundled, files};

use super::Rig;

const EDITED: &str = "#....#...#";

fn starter() -> Game {
    edit::starter(bundled::gallery())
}

fn text_titled(title: &str) -> String {
    let mut game = starter();
    game.title = title.into();
    files::write_game(&game).unwrap()
}

fn edited(mut rig: Rig) -> Rig {
    rig.draw(&[(5, 1)]);
    assert_eq!(rig.map(0)[1], EDITED);
    rig
}

/// A new editor on what would be on the disk if this one were killed, once it has written its spare copy.
fn after_a_kill(rig: &mut Rig) -> Rig {
    let copies =
        |rig: &Rig| fs::read_dir(rig.path("data/unsaved")).into_iter().flatten().map(|entry| entry.unwrap().path());
    rig.wait_until(|rig| copies(rig).any(|path| path.extension().is_some_and(|extension| extension == "ron")));
    fs::create_dir_all(rig.path("killed/unsaved")).unwrap();
    for path in copies(rig) {
        fs::copy(&path, rig.path("killed/unsaved").join(path.file_name().unwrap())).unwrap();
    }
    rig.another("killed")
}

#[test]
fn undo_and_redo_go_stroke_by_stroke_across_playing_resizing_and_deleting() {
    let mut rig = Rig::with_new_game();
    let steps: [fn(&mut Rig); 6] = [
        |rig| rig.draw(&[(4, 1), (4, 4), (7, 4)]),
        |rig| rig.draw(&[(7, 1), (8, 1)]),
        |rig| {
            rig.key(Key::ArrowUp);
            rig.click("10 × 7");
            rig.type_into("Rows", "5");
            rig.click("Resize");
        },
        |rig| {
            rig.click("Art");
            rig.paint(&[(0, 0), (9, 9), (15, 0)]);
        },
        |rig| rig.type_into("Name", "bricks"),
        |rig| rig.clicks(&["Delete this background", "Delete"]),
    ];
    let mut games = vec![rig.game()];
    for step in steps {
        step(&mut rig);
        assert!(!games.contains(&rig.game()));
        games.push(rig.game());
    }
    for game in games.iter().rev().skip(1) {
        rig.ctrl(Key::Z);
        assert_eq!(&rig.game(), game);
    }
    assert!(!rig.studio().is_unsaved());
    for game in &games[1..] {
        rig.click("Redo");
        assert_eq!(&rig.game(), game);
    }
}

#[test]
fn saving_an_unchanged_game_changes_no_byte() {
    let text = format!("// Mine.\r\n{}  \r\n", text_titled("Plain"));
    let mut rig = edited(Rig::open_text(&text));
    rig.click("grass");
    rig.draw(&[(5, 1)]);
    rig.ctrl(Key::S);
    assert_eq!((rig.read("game.ron"), rig.studio().is_unsaved()), (text, false));
    assert!(!rig.path("game.original.ron").exists());
}

#[test]
fn a_save_that_drops_comments_keeps_the_original_and_says_so() {
    let text = format!("// Mine.\n{}", text_titled("Plain"));
    let mut rig = edited(Rig::open_text(&text));
    rig.write("game.original.ron", "an older original");
    rig.click("Save");
    rig.assert_shows("The original is beside it, as game.original-2.ron.");
    assert_eq!([rig.read("game.original.ron"), rig.read("game.original-2.ron")], ["an older original", &text]);
    assert_eq!(rig.load("game.ron"), rig.game());
}

#[test]
fn a_failed_save_keeps_the_old_file_and_the_work_and_says_why() {
    // The name of the copy for the comments is too long for any file system.
    let (name, text) = (format!("{}.ron", "n".repeat(248)), format!("// Mine.\n{}", text_titled("Plain")));
    let mut rig = Rig::new();
    rig.open_source(Source::File(rig.write(&name, &text)));
    let mut rig = edited(rig);
    rig.ctrl(Key::W);
    rig.click("Save changes");
    rig.assert_shows("The game was not saved");
    rig.assert_shows(".original.ron");
    assert_eq!((rig.read(&name), rig.map(0)[1].as_str(), rig.studio().is_unsaved()), (text, EDITED, true));
}

#[test]
fn saving_over_another_file_asks_first() {
    let mut rig = edited(Rig::with_new_game());
    rig.write("other.ron", text_titled("Other"));
    rig.ctrl(Key::S);
    rig.choose_file("other");
    assert_eq!(rig.load("other.ron").title, "Other");
    rig.click("Replace it");
    assert_eq!(rig.load("other.ron"), rig.game());
}

#[test]
fn opening_or_closing_asks_first() {
    let mut rig = edited(Rig::open(starter()));
    rig.ctrl(Key::N);
    rig.click("Cancel");
    rig.drop_file(rig.write("other.ron", text_titled("Other")));
    rig.assert_shows("Save your changes?");
    rig.key(Key::Escape);
    let work = rig.game();
    assert_eq!(rig.map(0)[1], EDITED);
    rig.clicks(&["Start screen", "Save changes"]);
    assert_eq!((rig.studio().game(), rig.load("game.ron")), (None, work));
}

#[test]
fn closing_the_window_asks_first() {
    let mut rig = edited(Rig::with_new_game());
    rig.world().write_message(WindowCloseRequested { window: Entity::PLACEHOLDER });
    rig.frames(1);
    assert!(rig.world().resource::<Messages<WindowCloseRequested>>().is_empty(), "Bevy would close the window");
    rig.frames(3);
    rig.clicks(&["Save changes", "Cancel"]);
    assert_eq!(rig.map(0)[1], EDITED);
    rig.ctrl(Key::Q);
    rig.node("Don't save").click();
    rig.frames(1);
    assert!(!rig.world().resource::<Messages<AppExit>>().is_empty());
    assert!(!rig.another("data").shows("Restore"));
}

#[test]
fn a_bundled_game_is_edited_as_a_copy() {
    let mut rig = Rig::new();
    rig.open_source(Source::Bundled("hello".into()));
    rig.click("Game");
    rig.type_into("Title", "../Mine");
    rig.ctrl(Key::S);
    let offered = rig.node("File name").value().unwrap();
    assert_eq!(offered, format!("{}.ron", files::file_stem("../Mine")));
    rig.choose_file(&offered);
    assert_eq!(rig.load(&offered).title, "../Mine");
}

#[test]
fn unsaved_work_is_offered_back_after_a_kill() {
    let mut rig = edited(Rig::open(starter()));
    let mut next = after_a_kill(&mut rig);
    assert!(!rig.another("data").shows("Restore"), "the work of a running editor is its own");
    next.click("Restore");
    assert_eq!(
        (next.game(), next.studio().path(), next.studio().is_unsaved()),
        (rig.game(), rig.studio().path(), true)
    );
    next.ctrl(Key::S);
    assert_eq!(next.load("game.ron"), rig.game());
    assert_eq!(fs::read_dir(rig.path("killed/unsaved")).unwrap().count(), 0);
}

#[test]
fn restored_work_does_not_overwrite_a_file_that_has_changed_since() {
    let mut rig = edited(Rig::open(starter()));
    let mut next = after_a_kill(&mut rig);
    rig.write("game.ron", text_titled("Newer"));
    next.click("Restore");
    assert_eq!((next.game(), next.studio().path()), (rig.game(), None));
}

#[test]
fn work_is_offered_until_it_is_discarded_also_after_an_exit_that_did_not_ask() {
    let rig = edited(Rig::with_new_game());
    let keeper = rig.another("other");
    drop(rig);
    keeper.another("data").click("Ask next time");
    keeper.another("data").click("Discard");
    assert!(!keeper.another("data").shows("Restore"));
}

#[test]
fn version_1_of_unsaved_work_is_read() {
    let rig = Rig::new();
    fs::create_dir_all(rig.path("old/unsaved")).unwrap();
    rig.write("old/unsaved/1-1.ron", text_titled("Old"));
    rig.write("old/unsaved/1-1.origin", "tilecode unsaved work, version 1\n7\n/games/old.ron");
    rig.another("old").assert_shows("“Old” (old.ron)");
}

#[test]
fn a_file_changed_outside_reloads() {
    let mut rig = Rig::open(starter());
    rig.write("game.ron", text_titled("From outside"));
    rig.frames(12);
    assert_eq!((rig.game().title.as_str(), rig.studio().is_unsaved()), ("From outside", false));
}

#[test]
fn with_unsaved_edits_the_user_chooses_between_them_and_the_changed_file() {
    for (choice, title, is_edited) in [("Keep my edits", "My game", true), ("Load the file", "From outside", false)] {
        let mut rig = edited(Rig::open(starter()));
        rig.write("game.ron", text_titled("From outside"));
        rig.frames(15);
        rig.click(choice);
        assert_eq!((rig.map(0)[1] == EDITED, rig.studio().is_unsaved()), (is_edited, is_edited));
        rig.ctrl(Key::S);
        assert_eq!(rig.load("game.ron").title, title);
    }
}

#[test]
fn a_file_broken_outside_is_neither_loaded_nor_replaced_unasked() {
    let mut rig = edited(Rig::open(starter()));
    rig.write("game.ron", "Game(half written");
    rig.frames(12);
    rig.assert_shows("does not load");
    rig.ctrl(Key::S);
    assert_eq!(rig.read("game.ron"), "Game(half written");
    rig.click("Replace it");
    assert_eq!(rig.load("game.ron"), rig.game());
}

#[test]
fn a_game_whose_file_is_gone_is_not_closed_unasked() {
    let mut rig = Rig::open(starter());
    fs::remove_file(rig.path("game.ron")).unwrap();
    rig.clicks(&["Start screen", "Save changes"]);
    assert_eq!(rig.load("game.ron"), starter());
}
