//! Importing from Tiled and LDtk.

use tilecode_core::{Command, Game, Level, LevelId, Position};
use tilecode_files::{Error, ErrorKind, ImportedMap, MapImport, load_game, save_game};
use tilecode_testkit::Dice;

use crate::{gallery, game_with, read, shared, workshop::*};

/// Tiles of 8 pixels: red, green, and one whose top left quarter is blue and whose rest is clear.
fn shop() -> Workshop {
    let shop = Workshop::new();
    let pixel = |x, y| match x {
        0..8 => RED,
        8..16 => GREEN,
        16..20 if y < 4 => BLUE,
        _ => [0; 4],
    };
    shop.write("map/tiles.png", png(24, 8, pixel));
    shop
}

fn tmx(tiles: &str, body: &str) -> String {
    format!(
        r#"<map version="1.10" orientation="orthogonal" width="3" height="1" tilewidth="8" tileheight="8">
<tileset firstgid="1" name="t" tilewidth="8" tileheight="8" tilecount="3" columns="3"><image source="tiles.png" width="24" height="8"/>{tiles}</tileset>
{body}</map>"#
    )
}

fn layer(more: &str, tiles: &str) -> String {
    format!(r#"<layer name="l" width="3" height="1" {more}><data encoding="csv">{tiles}</data></layer>"#)
}

fn import(name: &str, text: &str) -> Result<ImportedMap, Error> {
    MapImport::new(&gallery()).load(shop().write(&format!("map/{name}"), text))
}

/// Each tile's background, with its sprites after a plus.
fn names(game: &Game, level: &Level) -> Vec<String> {
    let name = |at| {
        let sprites = level.sprites_at(at).map(|kind| game.kind_name(kind).unwrap());
        [game.kind_name(level.background(at).unwrap()).unwrap()]
            .into_iter()
            .chain(sprites)
            .collect::<Vec<_>>()
            .join("+")
    };
    level.positions().map(name).collect()
}

/// The topmost pixel of the first level that is not clear, leaving out sprites.
fn seen(game: &Game, x: usize, y: usize) -> [u8; 4] {
    let (side, level) = (usize::from(game.tile_size), &game.levels[0]);
    let at = Position::new((x / side) as u16, (y / side) as u16);
    let scenery = level.scenery().iter().rev().filter_map(|layer| Some(&game.scenery[layer.get(at)?].art));
    let pictures = scenery.chain(game.art(level.background(at).unwrap()));
    let mut pixels = pictures.map(|art| art.bitmap().resized(side).get(x % side, y % side).rgba(&[]));
    pixels.find(|pixel| pixel[3] > 0).unwrap_or([0, 0, 0, 255])
}

#[test]
fn the_first_layers_tiles_become_backgrounds_and_the_others_scenery() {
    let objects = r#"<objectgroup><object id="1" name="key" gid="3" x="16" y="8" width="8" height="8"/>
        <object id="2" class="Player" x="9" y="2"><point/></object><object id="3" x="0" y="0"><polygon points="0,0 1,1 2,0"/></object></objectgroup>"#;
    let body =
        [layer("", "1,2,0"), layer("", "2147483651,0,0"), objects.into(), layer(r#"opacity="0.5""#, "0,0,1")].concat();
    let ImportedMap { game, notes, .. } = import("a.tmx", &tmx("", &body)).unwrap();
    assert_eq!(names(&game, &game.levels[0]), ["tile0", "tile1+Player", "empty+key"]);
    assert_eq!(
        (game.tile_size, &*game.sprites[0].name, game.backgrounds[1].art.cell().unwrap().at),
        (8, "Player", Some((0, 0)))
    );
    assert_eq!([seen(&game, 0, 0), seen(&game, 7, 0), seen(&game, 8, 0)], [RED, BLUE, GREEN]);
    let layers: Vec<_> = game.levels[0].scenery().iter().map(|layer| (layer.over, layer.opacity)).collect();
    assert_eq!((layers, notes), (vec![(false, 100), (true, 50)], vec!["lines and polygons are left out".into()]));
}

#[test]
fn classes_become_backgrounds_and_a_tile_that_looks_otherwise_is_covered() {
    let classes = r#"<tile id="0" class="wall"/><tile id="1" type="wall"/>"#;
    let game = import("a.tmx", &tmx(classes, &layer("", "1,2,1"))).unwrap().game;
    assert_eq!(names(&game, &game.levels[0]), ["wall"; 3]);
    assert_eq!(([0, 8, 16].map(|x| seen(&game, x, 0)), game.scenery.len()), ([RED, GREEN, RED], 1));
}

#[test]
fn a_layer_that_is_off_the_grid_is_cut_into_tiles() {
    let game =
        import("a.tmx", &tmx("", &(layer("", "1,1,1") + &layer(r#"offsetx="6" offsety="1""#, "3,0,0")))).unwrap().game;
    assert_eq!([(5, 1), (6, 0), (6, 1), (9, 4), (10, 4)].map(|(x, y)| seen(&game, x, y)), [RED, RED, BLUE, BLUE, RED]);
}

const LDTK: &str = r##"{"defs": {
    "layers": [{"uid": 1, "intGridValues": [{"value": 1, "identifier": "Wall", "color": "#0000A0"}, {"value": 2, "identifier": null, "color": "#C80000"}]}],
    "tilesets": [{"uid": 5, "relPath": "tiles.png", "tileGridSize": 8}, {"uid": 6, "relPath": "icons.png", "tileGridSize": 8}]},
  "levels": [{"identifier": "Cellar", "pxWid": 32, "pxHei": 8, "__bgColor": "#010203", "layerInstances": [
    {"__identifier": "Things", "__gridSize": 8, "entityInstances": [
      {"__identifier": "Hero", "__pivot": [0.5, 1], "px": [20, 8], "width": 8, "height": 12, "__tile": {"tilesetUid": 6, "x": 0, "y": 0, "w": 8, "h": 8}}]},
    {"__identifier": "Moss", "__gridSize": 8, "__tilesetDefUid": 5, "gridTiles": [{"px": [24, 0], "src": [8, 0]}, {"px": [24, 0], "src": [16, 0], "f": 3}]},
    {"__identifier": "Ground", "__gridSize": 8, "__cWid": 4, "layerDefUid": 1, "intGridCsv": [1, 2, 0, 0]}]}]}"##;

#[test]
fn an_ldtk_project_gives_its_values_its_stacked_tiles_and_its_entities() {
    let ImportedMap { game, notes, .. } = import("a.ldtk", LDTK).unwrap();
    assert_eq!(names(&game, &game.levels[0]), ["Wall", "Ground_2", "empty+Hero", "empty"]);
    assert_eq!(
        [(0, 0), (8, 0), (16, 0), (24, 0), (31, 7)].map(|(x, y)| seen(&game, x, y)),
        [BLUE, RED, [1, 2, 3, 255], GREEN, BLUE]
    );
    assert_eq!(notes, ["cannot use `icons.png`: there is no such file; the entities that it pictures get other art"]);
}

#[test]
fn into_a_game_kinds_are_matched_by_name_and_the_rules_are_kept() {
    let levels = r#"levels: [(name: "Attic", map: ["@"]), (name: "Cellar", edge: Wrap, map: ["@"])]"#;
    let old =
        read(&game_with(&format!(r#"rules: [(when: {{ Center: ["hero"] }}, do: {{ Center: [Win] }})], {levels}"#)))
            .unwrap();
    let (shop, gallery) = (shop(), gallery());
    let (map, import) = (shop.write("map/a.ldtk", LDTK), MapImport::new(&gallery).into_game(&old));
    let game = import.load(&map).unwrap().game;
    assert_eq!(names(&game, &game.levels[0]), ["wall", "Ground_2", "floor+hero", "floor"]);
    assert_eq!((&game.rules, &game.sprites, &game.backgrounds[..2]), (&old.rules, &old.sprites, &old.backgrounds[..]));
    assert_eq!((game.levels.len(), game.levels[0].edge), (1, old.levels[1].edge));
    assert_eq!(
        MapImport::new(&gallery).into_game(&game).load(&map).unwrap().game,
        game,
        "a second import changes nothing"
    );
    let both = import.keeping_levels(true).load(&map).unwrap().game;
    assert_eq!(both.levels, [old.levels[0].clone(), game.levels[0].clone()]);
}

#[test]
fn into_a_game_its_rules_still_lead_to_the_levels_that_they_named() {
    let rules = r#"rules: [(on: Start, do: { Center: [GoTo("the cellar"), GoTo("End")] })]"#;
    let levels = r#"levels: [(name: "Attic", map: ["@"]), (name: "End", next: "the cellar", map: ["@"]),
        (name: "the cellar", next: "Attic", remember: true, map: ["@"])]"#;
    let (old, shop) = (read(&game_with(&format!("{rules}, {levels}"))).unwrap(), shop());
    let map = shop.write("map/a.ldtk", LDTK.replace("Cellar", "The_cellar"));
    let ImportedMap { game, notes, .. } = MapImport::new(&gallery()).into_game(&old).load(map).unwrap();
    let levels: Vec<_> = game.levels.iter().map(|level| (&*level.name, level.remember, level.next)).collect();
    assert_eq!(levels, [("The_cellar", true, None), ("End", false, Some(LevelId(0)))]);
    assert!(game.commands().eq(&[Command::GoTo(LevelId(0)), Command::GoTo(LevelId(1))]));
    assert_eq!(notes.last().unwrap(), "rules lead to these levels, which the map lacks, so they stay: End");
}

#[test]
fn a_second_import_looks_as_the_map_does_though_another_tile_is_now_the_commonest() {
    let (shop, gallery) = (shop(), gallery());
    let map = |tiles| {
        let text = tmx(r#"<tile id="0" class="wall"/><tile id="2" class="wall"/>"#, &layer("", tiles));
        shop.write("map/a.tmx", text.replace("<map", r##"<map backgroundcolor="#010203""##))
    };
    let first = MapImport::new(&gallery).load(map("3,3,1")).unwrap().game;
    let second = MapImport::new(&gallery).into_game(&first).load(map("3,1,1")).unwrap().game;
    assert_eq!([0, 8, 16].map(|x| seen(&second, x, 0)), [BLUE, RED, RED]);
    assert_eq!(second.levels[0].scenery()[0].get(Position::new(0, 0)), None);
}

#[test]
fn an_image_is_repeated_and_tinted_as_its_layer_says() {
    let shop = shop();
    shop.write("map/stripes.png", png(2, 8, |x, _| if x == 0 { [255; 4] } else { [0; 4] }));
    let stripes = r##"<group tintcolor="#0000a0"><imagelayer offsetx="5" repeatx="1">
        <image source="stripes.png" width="2" height="8"/></imagelayer></group>"##;
    let map = shop.write("map/a.tmx", tmx("", &(layer("", "1,1,1") + stripes)));
    let game = MapImport::new(&gallery()).load(map).unwrap().game;
    assert_eq!([0, 1, 22, 23].map(|x| seen(&game, x, 0)), [RED, BLUE, RED, BLUE]);
}

#[test]
fn more_layers_than_a_level_can_have_share_their_gaps() {
    let layers = layer("", "1,1,1") + &(layer("", "3,0,0") + &layer("", "0,3,0")).repeat(20);
    let game = import("a.tmx", &tmx("", &layers)).unwrap().game;
    assert_eq!((game.levels[0].scenery().len(), [0, 8, 16].map(|x| seen(&game, x, 0))), (20, [BLUE, BLUE, RED]));
}

#[test]
fn objects_with_no_name_are_told_apart_by_their_pictures() {
    let object = |(x, gid): (u32, u32)| format!(r#"<object gid="{gid}" x="{x}" y="8" width="8" height="8"/>"#);
    let objects = [(0, 3), (8, 3 | 1 << 31), (16, 3)].map(object).concat();
    let game = import("a.tmx", &tmx("", &format!("<objectgroup>{objects}</objectgroup>"))).unwrap().game;
    assert_eq!(names(&game, &game.levels[0]), ["empty+t_2", "empty+t_2_h", "empty+t_2"]);
}

#[test]
fn another_file_of_those_tools_is_called_what_it_is() {
    for (text, advice) in [
        (r#"{ "height": 1, "tiledversion": "1.10.2" }"#, "this is Tiled's JSON"),
        (r#"<?xml version="1.0"?><tileset name="t"/>"#, "this is a tileset or a template"),
        (r#"{ "__header__": { "fileType": "LDtk Project JSON" } }"#, "this is LDtk's"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn tiles_may_be_elements_as_in_old_maps() {
    let tiles = r#"<layer width="3" height="1"><data><tile gid="2"/><tile/><tile gid="1"></tile></data></layer>"#;
    let game = import("a.tmx", &tmx("", tiles)).unwrap().game;
    assert_eq!(names(&game, &game.levels[0]), ["tile1", "empty", "tile0"]);
}

#[test]
fn a_layer_with_more_pictures_than_a_game_can_have_is_left_out() {
    let shop = shop();
    shop.write("map/sky.png", png(560, 560, |x, y| [x as u8 / 8, y as u8 / 8, (x / 256 + 3 * (y / 256)) as u8, 255]));
    let sky = r#"<imagelayer name="sky"><image source="sky.png" width="560" height="560"/></imagelayer>"#;
    let text = tmx("", &(layer("", "1,2,1") + sky)).replacen(r#"width="3" height="1""#, r#"width="70" height="70""#, 1);
    let ImportedMap { game, notes, .. } = MapImport::new(&gallery()).load(shop.write("map/a.tmx", text)).unwrap();
    assert_eq!(notes, ["the layer `sky` is left out: it has 4900 pictures, and all scenery at most 4096"]);
    assert_eq!(seen(&game, 8, 0), GREEN);
}

#[test]
fn beyond_64_tiles_the_rarest_share_a_background_and_the_map_looks_the_same() {
    let shop = Workshop::new();
    shop.write("tiles.png", png(800, 8, |x, _| [x as u8 / 8, (x / 256) as u8, 0, 255]));
    let tiles: Vec<_> = (1..=100).map(|tile| tile.to_string()).collect();
    let text = tmx("", &layer("", &tiles.join(","))).replace("\"3\"", "\"100\"").replace("\"24\"", "\"800\"");
    let ImportedMap { game, notes, .. } = MapImport::new(&gallery()).load(shop.write("a.tmx", text)).unwrap();
    assert_eq!((game.backgrounds.len(), notes.len()), (64, 1));
    assert!((0..800).all(|x| seen(&game, x, 0) == [x as u8 / 8, (x / 256) as u8, 0, 255]));
}

#[test]
fn a_map_that_cannot_be_a_game_is_refused_by_name() {
    let good = tmx("", &layer("", "1,2,0"));
    let nested = "<group>".repeat(100) + &"</group>".repeat(100);
    for (text, cause) in [
        (good.replace("orthogonal", "isometric"), "1:1: this map is isometric"),
        (good.replacen(r#"tileheight="8""#, r#"tileheight="9""#, 1), "this map's tiles are 8×9"),
        (good.replace("\"8\"", "\"256\""), "its tiles are 256 pixels wide"),
        (good.replacen(r#"width="3""#, r#"width="2000""#, 1), "has 2000×1 tiles"),
        (good.replace("1,2,0", "1,2"), "there are 2 tiles here, and there must be 3"),
        (good.replace("1,2,0", "1,2,9"), "the cell (2, 2) is outside it"),
        (good.replace(r#"tilecount="3""#, r#"tilecount="4000000000""#), "too many tiles in a tileset"),
        (good.replace("tiles.png", "none.png"), "cannot use `none.png`: there is no such file"),
        (good[..good.len() - 6].into(), "the file is cut short"),
        (good.replace("<data", r#"<data a="" a="""#), "the XML is damaged"),
        (tmx("", &nested), "nested too deeply"),
        (tmx("", r#"<tileset firstgid="9" source="none.tsx"/>"#), "cannot use `none.tsx`: there is no such file"),
    ] {
        let message = import("a.tmx", &text).unwrap_err().to_string();
        assert!(message.contains("a.tmx:") && message.contains(cause), "{message}");
    }
    assert!(import("a.ldtk", &LDTK[..LDTK.find("icons").unwrap()]).unwrap_err().to_string().contains("a.ldtk:3:"));
}

#[test]
fn a_map_reads_outside_its_folder_only_with_leave() {
    let shop = shop();
    shop.write("map/set.tsx", r#"<tileset tilewidth="8" tileheight="8" tilecount="3" columns="3"><image source="tiles.png" width="24" height="8"/></tileset>"#);
    let external = tmx("", &format!(r#"<tileset firstgid="9" source="..\set.tsx"/>{}"#, layer("", "9,9,9")));
    for (name, text) in [
        ("a.tmx", tmx("", &layer("", "1,2,0")).replace("tiles.png", "..\\tiles.png")),
        ("b.tmx", external),
        ("c.ldtk", LDTK.replace("tiles.png", "../tiles.png")),
    ] {
        let (map, gallery) = (shop.write(&format!("map/inner/{name}"), text), gallery());
        assert_eq!(MapImport::new(&gallery).load(&map).unwrap_err().kind(), ErrorKind::OutsideFolder, "{name}");
        let game = MapImport::new(&gallery).allowing_outside(true).load(&map).unwrap().game;
        save_game(shop.path("a.ron"), &game).unwrap();
        assert_eq!(load_game(shop.path("a.ron"), &gallery).unwrap().game.files()[0].path, "tiles.png");
    }
}

#[test]
fn no_number_in_a_map_causes_a_panic() {
    let objects = r#"<objectgroup offsetx="1"><object id="1" gid="3" x="16" y="8" width="8" height="8" rotation="9"/></objectgroup>
        <imagelayer offsety="2"><image source="tiles.png" width="24" height="8"/></imagelayer>"#;
    let map = tmx(r#"<tileoffset x="1" y="1"/>"#, &(layer("", "1,2,3") + objects))
        .replace("columns", r#"margin="0" spacing="0" columns"#);
    let endless = map
        .replace("<map", r#"<map infinite="1""#)
        .replace("1,2,3", r#"<chunk x="0" y="0" width="3" height="1">1,2,3</chunk>"#);
    let (shop, gallery, mut dice, mut imported) = (shop(), gallery(), Dice::new(15), 0);
    for (name, text) in [("map/a.tmx", &*map), ("map/a.tmx", &endless), ("map/a.ldtk", LDTK)].repeat(400) {
        let digits: Vec<_> = text.match_indices(|letter: char| letter.is_ascii_digit()).collect();
        let (at, _) = dice.pick(&digits);
        let number = dice.pick(&["0", "-1", "77", "65535", "2147483647", "-2147483648", "4294967295", "1e30"]);
        let path = shop.write(name, [&text[..at], number, &text[at + 1..]].concat());
        imported += usize::from(MapImport::new(&gallery).load(path).is_ok());
    }
    assert!((200..1_000).contains(&imported), "{imported}");
}

#[test]
#[ignore = "needs the maps in ../shared"]
fn real_maps_import_and_load_again() {
    let files =
        ["tiled", "ldtk"].into_iter().flat_map(|folder| std::fs::read_dir(shared("maps").join(folder)).unwrap());
    let maps: Vec<_> = files.map(|entry| entry.unwrap().path()).filter(|path| tilecode_files::is_map(path)).collect();
    assert_eq!(maps.len(), 13);
    let mut encodings = Vec::new();
    for map in maps {
        let (shop, name) = (Workshop::new(), map.file_stem().unwrap().to_str().unwrap());
        match MapImport::new(&gallery()).load(&map) {
            Err(error) => assert!(name == "tiled_oblique" && error.to_string().contains("is oblique"), "{error}"),
            Ok(imported) => {
                save_game(shop.path("a.ron"), &imported.game).unwrap();
                let game = load_game(shop.path("a.ron"), &gallery()).unwrap().game;
                assert_eq!(game.levels, imported.game.levels, "{name}");
                let is_encoding =
                    ["csv", "gzip", "zlib", "zstandard", "external"].iter().any(|end| name.ends_with(end));
                encodings.extend(is_encoding.then(|| game.levels[0].tiles().to_vec()));
            }
        }
    }
    assert!(encodings.len() == 5 && encodings.iter().all(|tiles| *tiles == encodings[0]));
}
