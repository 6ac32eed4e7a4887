//! Game files through Bevy's assets, good and bad.

use std::{fs, thread, time::Duration};

use bevy::prelude::*;
use bevy_tilecode::prelude::*;
use tempfile::TempDir;

use super::{Rig, walk, walk_text};
use crate::images::{BLUE, RED, sheet};

#[derive(Resource, Default)]
struct Failures(Vec<String>);

struct Folder {
    rig: Rig,
    folder: TempDir,
}

impl Folder {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let file_path = folder.path().to_str().unwrap().into();
        // Ours comes first, which an app may well do.
        let plugins = (
            TileCodePlugin::default(),
            AssetPlugin { file_path, watch_for_changes_override: Some(false), ..default() },
        );
        let note = |mut failed: MessageReader<BoardFailed>, mut all: ResMut<Failures>| {
            all.0.extend(failed.read().map(|failure| failure.message.clone()));
        };
        let rig =
            Rig::empty(100, |app| _ = app.add_plugins(plugins).init_resource::<Failures>().add_systems(Update, note));
        Self { rig, folder }
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), bytes).unwrap();
    }

    fn open(&mut self, name: &str) -> Phase {
        let game = self.rig.world().resource::<AssetServer>().load(name.to_owned());
        self.rig.board = self.rig.world().spawn(Board::new(game)).id();
        self.until(|rig| rig.get::<Phase>() != &Phase::Loading);
        self.rig.get::<Phase>().clone()
    }

    /// Does what Bevy's file watcher does on a change.
    fn change(&mut self, name: &str, text: &str) {
        self.write(name, text);
        self.rig.world().resource::<AssetServer>().reload(name.to_owned());
    }

    fn until(&mut self, done: impl Fn(&Rig) -> bool) {
        for _ in 0..30_000 {
            self.rig.app.update();
            if done(&self.rig) {
                return;
            }
            thread::sleep(Duration::from_millis(2));
        }
        panic!("still {:?}", self.rig.get::<Phase>());
    }
}

fn text(map: &str) -> String {
    walk_text("", &format!(r#"(map: ["@f"]), (map: ["{map}"])"#))
}

#[test]
fn a_game_loads_in_any_encoding_and_under_any_name() {
    let text = text("@.").replace("Walk", "Café").replace('\n', "\r\n");
    let wide: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let narrow: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    let mut folder = Folder::new();
    for (name, bytes) in [("plain.ron", text.into_bytes()), ("Mon café.RON", wide), ("no extension", narrow)] {
        folder.write(name, bytes);
        assert_eq!(folder.open(name), Phase::Title, "{name}");
        assert_eq!(folder.rig.get::<BoardState>().game().title, "Café");
    }
}

#[test]
fn a_bad_file_is_reported_once_with_place_and_cause_and_the_app_goes_on() {
    let mut folder = Folder::new();
    folder.write("syntax.ron", "Game(\n    version: 1,\n    title \"x\")");
    folder.write("name.ron", text("@").replace(r#"["grass", "cat"]"#, r#"["grass", "cot"]"#));
    folder.write("stop.ron", text("@").replace("Move(Right)", "Stop"));
    folder.write("cut.txt", "function createCut(prefix: string) {\nsettings.writeBuffer(prefix+\"WBackM\", hex`0202");
    let cases = [
        ("cut.txt", ["cut.txt:2:", "cut off"]),
        ("missing.ron", ["missing.ron: ", "no such file"]),
        ("syntax.ron", ["syntax.ron:3:", "expected"]),
        ("name.ron", ["name.ron:15:", "cat"]),
        ("stop.ron", ["stop.ron:11:", "smash"]),
    ];
    for (name, parts) in cases {
        let Phase::Failed(message) = folder.open(name) else { panic!("{name} was played") };
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
        folder.rig.wait(100);
        assert_eq!(std::mem::take(&mut folder.rig.world().resource_mut::<Failures>().0), [message]);
    }
    folder.write("good.ron", text("@"));
    assert_eq!(folder.open("good.ron"), Phase::Title);
}

#[test]
fn a_board_restarts_its_level_when_its_file_changes_and_outlives_a_bad_edit() {
    let mut folder = Folder::new();
    folder.write("game.ron", text("@.."));
    folder.open("game.ron");
    folder.rig.play("R");
    folder.rig.control(Action::Confirm);

    folder.change("game.ron", &text("..@"));
    folder.until(|rig| rig.cat() == 2);
    assert_eq!((folder.rig.status().level, folder.rig.get::<Phase>()), (LevelId(1), &Phase::Playing));

    folder.change("game.ron", "Game(");
    folder.until(|rig| matches!(rig.get::<Phase>(), Phase::Failed(_)));
    folder.change("game.ron", &walk_text("", r#"(map: [".@"])"#));
    folder.until(|rig| rig.get::<Phase>() == &Phase::Playing);
    assert_eq!((folder.rig.status().level, folder.rig.cat()), (LevelId(0), 1));
}

#[test]
fn sokoban_levels_load_under_the_rules_of_warehouse() {
    let mut folder = Folder::new();
    folder.write("hall.sok", "Hall\n5#|#@$.#|5#");
    folder.write("wrong.sok", "#####\n#@$x#\n#####");
    assert_eq!(folder.open("hall.sok"), Phase::Title);
    folder.rig.play("R .");
    assert_eq!(folder.rig.status().outcome, Outcome::Won);
    let Phase::Failed(message) = folder.open("wrong.sok") else { panic!("it was played") };
    assert!(message.starts_with("wrong.sok:2:4: 'x' is no Sokoban symbol"), "{message}");
}

#[test]
fn an_asset_made_in_code_plays() {
    let mut rig = Folder::new().rig;
    let game = rig.world().resource_mut::<Assets<GameAsset>>().add(GameAsset::new(walk(&[".@"])));
    assert_eq!(rig.with(Board::new(game)).cat(), 1);
}

#[test]
fn a_board_that_cannot_start_says_why() {
    let boards = [
        (Board::from_game(walk(&["@"])).at_level(LevelId(4)), "no level 5"),
        (Board::from_game(Game::new("Empty")), "background"),
        (Board::new(Handle::default()), "AssetPlugin"),
    ];
    for (board, cause) in boards {
        let mut rig = Rig::new(board);
        rig.control(Action::Restart);
        assert!(
            matches!(rig.get::<Phase>(), Phase::Failed(message) if message.contains(cause)),
            "{:?}",
            rig.get::<Phase>()
        );
    }
}

fn with_image(path: &str) -> String {
    text("@.f").replacen(r#"Gallery("cat")"#, &format!("Image({path:?})"), 1)
}

#[test]
fn a_games_image_is_found_from_its_folder_and_a_change_of_it_does_not_restart_the_level() {
    let mut assets = Folder::new();
    fs::create_dir(assets.folder.path().join("games")).unwrap();
    assets.write("cat.png", sheet(16, &[RED]));
    assets.write("games/a.ron", with_image("../cat.png"));
    assert_eq!(assets.open("games/a.ron"), Phase::Title);
    let color = |rig: &Rig| rig.get::<BoardState>().game().sprites[0].art.bitmap().get(0, 0).rgba(&[]);
    let cat = assets.rig.sprite("cat");
    assert_eq!(color(&assets.rig), RED);
    assets.write("cat.png", sheet(16, &[BLUE]));
    assets.change("games/a.ron", &with_image("../cat.png"));
    assets.until(|rig| color(rig) == BLUE);
    assert_eq!(assets.rig.sprite("cat"), cat);
}

#[test]
fn an_image_that_is_missing_or_outside_the_assets_fails_with_the_place_and_the_cause() {
    for (path, cause) in
        [("cat.png", "there is no such file"), ("../cat.png", "it is outside"), ("/cat.png", "it is outside")]
    {
        let mut assets = Folder::new();
        assets.write("a.ron", with_image(path));
        let Phase::Failed(message) = assets.open("a.ron") else { panic!("{path} was loaded") };
        assert!(message.starts_with("a.ron:") && message.contains(&format!("`{path}`: {cause}")), "{message}");
    }
}

#[test]
fn a_folder_gives_the_games_whose_names_end_in_tilecode_ron() {
    let mut files = Folder::new();
    fs::create_dir(files.folder.path().join("games")).unwrap();
    files.write("games/walk.tilecode.ron", walk_text("", r#"(map: ["@"])"#));
    let folder = files.rig.world().resource::<AssetServer>().load_folder("games");
    files.until(|rig| rig.app.world().resource::<AssetServer>().is_loaded_with_dependencies(&folder));
    let games = files.rig.app.world().resource::<Assets<GameAsset>>();
    assert_eq!(games.iter().map(|(_, asset)| asset.game().title.as_str()).collect::<Vec<_>>(), ["Walk"]);
}
