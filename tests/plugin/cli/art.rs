//! Own art through the command: importing a map, GIFs, pages and the handheld.

use std::{collections::HashSet, fs};

use super::{Folder, WALK, assert_has};

const SHEET: &[u8] = include_bytes!("../../../games/lanterns.png");

fn with_hero(path: &str) -> String {
    WALK.replace(r#"Gallery("hero")"#, &format!("Image({path:?}, at: (0, 1))"))
        .replace("version: 1", "version: 2, tile_size: 24")
}

#[test]
fn a_map_becomes_a_game_that_finds_its_image_and_can_take_a_games_rules() {
    let folder = Folder::new();
    folder.write("maps/sheet.png", SHEET);
    folder.write(
        "maps/pond.tmx",
        r#"<map version="1.10" orientation="orthogonal" width="3" height="1" tilewidth="24" tileheight="24">
        <tileset firstgid="1" tilewidth="24" tileheight="24" tilecount="42" columns="7">
            <image source="sheet.png" width="168" height="144"/><tile id="0" class="grass"/></tileset>
        <layer width="3" height="1"><data encoding="csv">1,1,1</data></layer>
        <objectgroup><object name="hero" x="3" y="3"/><object name="flag" x="50" y="3"/></objectgroup></map>"#,
    );
    folder.write("out/keys.txt", "R R .");
    assert_has(&folder.run("import maps/pond.tmx -o out/pond.ron").err, "wrote out/sheet.png");
    assert_has(&folder.ok("run out/pond.ron --inputs out/keys.txt"), "playing");
    folder.ok("import maps/pond.tmx --into walk.ron -o both.ron");
    assert_has(&folder.ok("run both.ron --inputs out/keys.txt"), "won");
    folder.ok("import maps/pond.tmx -o pond.ron");
    assert_has(&folder.read("pond.ron"), r#"Image("maps/sheet.png", at: (0, 0))"#);
    assert_has(&folder.fails("check maps/pond.tmx"), "tilecode import");
}

#[test]
fn nothing_outside_a_games_folder_gets_into_a_page_without_leave() {
    let folder = Folder::new();
    folder.write("private.png", SHEET);
    folder.write("sent/game.ron", with_hero("../private.png"));
    for line in ["export sent/game.ron -o a.html", "gif sent/game.ron -o a.gif", "pack sent/game.ron -o a.bin"] {
        let message = folder.fails(line);
        assert_has(&message, "sent/game.ron:5:35: cannot use `../private.png`: it is outside");
        assert_has(&message, "--allow-outside");
    }
    folder.ok("export sent/game.ron -o a.html --allow-outside");
    folder.ok("check a.html");
}

#[test]
fn no_output_replaces_a_games_image() {
    let folder = Folder::new();
    folder.write("sheet.png", SHEET);
    folder.write("game.ron", with_hero("sheet.png"));
    folder.fails("handheld game.ron --screenshot sheet.png");
    assert_eq!(fs::read(folder.path("sheet.png")).unwrap(), SHEET);
}

#[test]
fn a_gif_has_the_arts_own_size_and_colors() {
    let folder = Folder::new();
    folder.write("sheet.png", SHEET);
    folder.write("game.ron", with_hero("sheet.png"));
    folder.write("keys.txt", ".");
    folder.ok("gif game.ron --inputs keys.txt --scale 1 -o a.gif");
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut frames = options.read_info(fs::File::open(folder.path("a.gif")).unwrap()).unwrap();
    let frame = frames.read_next_frame().unwrap().unwrap();
    assert_eq!((frame.width, frame.height), (6 * 24, 2 * 24 + 8));
    let colors: HashSet<_> = frame.buffer.as_chunks::<4>().0.iter().collect();
    let fox = bevy_tilecode::bundled::game("lanterns").unwrap().sprites[0].art.bitmap().into_owned();
    assert!(
        fox.dots().iter().map(|dot| dot.rgba(&[])).filter(|rgba| rgba[3] == 255).all(|rgba| colors.contains(&rgba))
    );
}

#[test]
fn pack_says_what_is_lost_and_what_is_refused() {
    let folder = Folder::new();
    let notes = folder.run("pack lanterns -o a.bin").err;
    for loss in
        ["12 pictures are reduced to 16×16", "15 layers of scenery are left out", "each direction is left out of: fox"]
    {
        assert_has(&notes, loss);
    }
    folder.ok("unpack a.bin -o out");
    assert!(!folder.read("out/lanterns.ron").contains("Image"));
    assert!(!folder.run("pack walk.ron -o a.bin").err.contains("note"));
    let kinds: String = (0..15).map(|kind| format!(r#"(name: "k{kind}", art: Pixels([])), "#)).collect();
    folder.write("many.ron", WALK.replace("sprites: [", &format!("sprites: [{kinds}")));
    assert_has(&folder.fails("pack many.ron -o a.bin"), "needs 17 sprite kinds, and the handheld's limit is 16");
}

#[test]
fn a_copy_of_a_bundled_game_comes_with_its_image() {
    let folder = Folder::new();
    folder.ok("import lanterns -o mine.ron");
    assert_eq!(fs::read(folder.path("lanterns.png")).unwrap(), SHEET);
    assert_eq!(folder.ok("check mine.ron"), folder.ok("check lanterns"));
}
