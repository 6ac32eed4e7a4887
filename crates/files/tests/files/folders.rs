//! Where a game's files are looked for, and where a save puts them.

use std::fs;

use tilecode_files::{ErrorKind, Folder, Unread, load_game, place_files, save_game};

use crate::{gallery, workshop::*};

#[test]
fn paths_written_on_windows_are_found() {
    let shop = Workshop::new();
    shop.write("game/art/tiles.png", plain(RED));
    for path in
        [r#""art\\tiles.png""#, r#"r".\ART\Tiles.PNG""#, r#""art\tiles.png""#, r#"r"C:\Users\me\game\art\tiles.png""#]
    {
        assert_eq!(hero_pixel(&shop.game(&format!("Image({path})"), "").unwrap(), 0, 0), RED, "{path}");
    }
}

#[test]
fn a_file_outside_the_folder_is_read_only_with_leave() {
    let shop = Workshop::new();
    let secret = shop.write("secret.png", plain(RED));
    shop.write("game/art/own.png", plain(GREEN));
    let mut paths = vec!["../secret.png", "art/../../secret.png", "..\\secret.png", secret.to_str().unwrap()];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&secret, shop.path("game/link.png")).unwrap();
        std::os::unix::fs::symlink(shop.path(""), shop.path("game/up")).unwrap();
        paths.extend(["link.png", "up/secret.png"]);
    }
    for path in paths {
        let error = shop.game(&format!("Image({path:?})"), "").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutsideFolder, "{path}");
        assert_eq!(Folder::of(shop.path("game/game.ron")).allowing_outside(true).read(path), Ok(plain(RED)), "{path}");
    }
    assert_eq!(Folder::of(shop.path("game/game.ron")).read("../nothing.png"), Err(Unread::Outside));
    assert!(matches!(Folder::of(shop.path("game/game.ron")).read("art"), Err(Unread::Failed(_))));
}

#[test]
fn a_game_that_is_saved_elsewhere_takes_its_files_and_replaces_none() {
    let shop = Workshop::new();
    shop.write("game/art/a.png", plain(RED));
    let game = shop.game(r#"Image("art/a.png")"#, "").unwrap();
    shop.write("taken/art/a.png", plain(BLUE));
    fs::create_dir(shop.path("empty")).unwrap();
    for (folder, path) in [("empty", "art/a.png"), ("taken", "art/a-2.png"), ("taken", "art/a-2.png")] {
        save_game(shop.path(folder).join("copy.ron"), &game).unwrap();
        let copy = load_game(shop.path(folder).join("copy.ron"), &gallery()).unwrap().game;
        assert_eq!((hero_pixel(&copy, 0, 0), &*copy.files()[0].path), (RED, path));
    }
    assert_eq!(fs::read(shop.path("taken/art/a.png")).unwrap(), plain(BLUE));

    let mut above = game.clone();
    let copied = place_files(&mut above, &Folder::of(shop.path("a.ron")), &[Folder::of(shop.path("game/game.ron"))]);
    assert_eq!((copied, &*above.files()[0].path), (Ok(Vec::new()), "game/art/a.png"));
}

#[test]
fn a_save_leaves_no_hidden_file_and_none_that_is_named_as_a_program() {
    for (path, copy) in [(".config/start.sh", "start.png"), (".profile", "game.png"), ("run.exe", "run.png")] {
        let shop = Workshop::new();
        shop.write(&format!("game/{path}"), plain(RED));
        let mut game = shop.game(&format!("Image({path:?})"), "").unwrap();
        assert_eq!(place_files(&mut game, &Folder::of(shop.path("a.ron")), &[]).unwrap(), [copy]);
    }
}
