//! The editor in a web page, whose script is played by the tests. `.ci/web test` has the real one.

use std::sync::{Arc, Mutex};

use bevy_egui::egui::Key;
use bevy_tilecode::editor::page::{Event, File, KeptGame, Page, Request};
use bevy_tilecode::editor::{self, EditorPlugin};
use bevy_tilecode::solver::Progress;
use bevy_tilecode::{bundled, core::Game, files};

use super::Rig;
use crate::images::{BLUE, RED, sheet};

const GAME: &str = r#"Game(version: 2, title: "Red floor", tile_size: 24,
    backgrounds: [(name: "floor", art: Image("../art/sheet.png", at: (0, 0)))],
    legend: { '.': "floor" }, levels: [(map: [".."])])"#;

#[derive(Debug, Default)]
struct Script {
    asked: Mutex<Vec<Request>>,
    told: Mutex<Vec<Event>>,
}

impl Page for Script {
    fn ask(&self, request: Request) {
        if let Request::Work { job, name, task } = &request {
            // A search for harder levels would go on for twenty seconds.
            let progress = match *name {
                "vary" => Progress::watched_by(|it| {
                    if it.depth() > 0 {
                        it.cancel()
                    }
                }),
                _ => Progress::default(),
            };
            self.told.lock().unwrap().push(Event::Worked { job: *job, output: editor::work(name, task, &progress) });
        }
        self.asked.lock().unwrap().push(request);
    }

    fn events(&self) -> Vec<Event> {
        std::mem::take(&mut self.told.lock().unwrap())
    }
}

struct Tab {
    rig: Rig,
    script: Arc<Script>,
}

impl Tab {
    fn after(event: Event) -> Self {
        let script = Arc::new(Script::default());
        let mut tab = Self { rig: Rig::of(EditorPlugin::default().in_page(script.clone())), script };
        tab.tell(event);
        tab
    }

    fn with_copy_of(name: &str) -> Self {
        Self::after(Event::Bundled { name: name.into() })
    }

    fn tell(&mut self, event: Event) {
        self.script.told.lock().unwrap().push(event);
        self.rig.frames(4);
    }

    /// What has been asked since the last call.
    fn asked(&self) -> Vec<Request> {
        std::mem::take(&mut self.script.asked.lock().unwrap())
    }

    /// The files of each game that has been sent to be kept since then.
    fn kept(&self) -> Vec<Vec<File>> {
        let files = |request| match request {
            Request::Keep { game, media, .. } => Some([game].into_iter().chain(media.into_iter().flatten()).collect()),
            _ => None,
        };
        self.asked().into_iter().filter_map(files).collect()
    }

    fn downloaded(&self) -> File {
        let file = |request| if let Request::Download { file } = request { Some(file) } else { None };
        self.asked().into_iter().find_map(file).unwrap()
    }
}

fn file(path: &str, bytes: impl Into<Vec<u8>>) -> File {
    File { path: path.into(), bytes: bytes.into() }
}

fn paths(files: &[File]) -> Vec<&str> {
    files.iter().map(|file| file.path.as_str()).collect()
}

fn floor(game: &Game) -> [u8; 4] {
    game.backgrounds[0].art.bitmap().get(0, 0).rgba(&[])
}

fn with_red_floor() -> Tab {
    Tab::after(Event::Dropped { files: vec![file("SHEET.png", sheet(24, &[RED])), file("a.ron", GAME)] })
}

#[test]
fn a_copy_is_kept_from_its_first_change_and_closes_with_no_question() {
    let mut tab = Tab::with_copy_of("warehouse");
    assert_eq!(tab.asked(), [Request::Begin { address: "copy=warehouse".into() }]);
    tab.rig.click("Copy this level");
    let (edited, kept) = (tab.rig.game(), tab.kept().remove(0));
    tab.rig.click("Start screen");
    assert_eq!((tab.rig.studio().game(), tab.asked()), (None, vec![Request::Begin { address: String::new() }]));

    tab.tell(Event::Loaded { address: "kept=1".into(), files: kept });
    assert_eq!((tab.rig.game(), tab.asked()), (edited, vec![Request::Begin { address: "kept=1".into() }]));
}

#[test]
fn files_that_come_together_find_each_other_and_are_kept_within_one_folder() {
    let mut tab = with_red_floor();
    let kept = tab.kept().remove(0);
    assert_eq!((floor(&tab.rig.game()), paths(&kept)), (RED, vec!["red-floor.ron", "sheet.png"]));
    tab.rig.click("Copy this level");
    assert_eq!(paths(&tab.kept()[0]), ["red-floor.ron"], "the image is not sent again");
    assert_eq!(floor(&Tab::after(Event::Loaded { address: "kept=1".into(), files: kept }).rig.game()), RED);
}

#[test]
fn a_game_that_comes_without_its_image_says_how_to_bring_it() {
    let tab = Tab::after(Event::Dropped { files: vec![file("a.ron", GAME)] });
    tab.rig.assert_shows("choose or drop it with the file that names it");
    assert_eq!(tab.rig.game().files()[0].path, "../art/sheet.png");
}

#[test]
fn an_image_of_the_same_name_replaces_the_old_one_only_if_the_user_says_so() {
    let mut tab = with_red_floor();
    let blue = Event::Dropped { files: vec![file("sheet.png", sheet(24, &[BLUE]))] };
    tab.tell(blue.clone());
    tab.rig.clicks(&["Keep both", "Done"]);
    assert_eq!(floor(&tab.rig.game()), RED);
    tab.tell(blue);
    tab.rig.click("Replace it");
    assert_eq!((floor(&tab.rig.game()), &tab.kept().pop().unwrap()[1].bytes), (BLUE, &sheet(24, &[BLUE])));
}

#[test]
fn a_map_finds_its_image_among_the_files() {
    let map = r#"<map version="1.10" orientation="orthogonal" width="1" height="1" tilewidth="24" tileheight="24">
        <tileset firstgid="1" name="t" tilewidth="24" tileheight="24" tilecount="1" columns="1">
        <image source="art/t.png" width="24" height="24"/></tileset>
        <layer name="l" width="1" height="1"><data encoding="csv">1</data></layer></map>"#;
    let files = vec![file("t.png", sheet(24, &[RED])), file("x/art/t.png", sheet(24, &[BLUE])), file("x/m.tmx", map)];
    assert_eq!(floor(&Tab::after(Event::Dropped { files }).rig.game()), BLUE);
}

#[test]
fn storage_that_fails_is_told_of_once_with_a_download() {
    let mut tab = with_red_floor();
    let failure = Event::NotKept { cause: "It is full.".into() };
    tab.tell(failure.clone());
    tab.rig.assert_shows("It is full.");
    tab.rig.click("Download it");
    assert!(matches!(tab.asked().last(), Some(Request::DownloadGame { files }) if files.len() == 2));
    tab.tell(failure);
    assert!(tab.rig.shows("not kept: download it") && !tab.rig.shows("It is full."));
    tab.tell(Event::Kept);
    tab.rig.assert_shows("kept in this browser");
}

#[test]
fn a_kept_game_is_opened_by_a_click_and_deleted_after_a_question() {
    let game = KeptGame { address: "kept=1".into(), title: "Mine".into(), note: "12:00".into() };
    let mut tab = Tab::after(Event::Listed { games: vec![game] });
    tab.rig.clicks(&["Mine", "Delete Mine", "Cancel", "Delete Mine", "Delete"]);
    let address = String::from("kept=1");
    assert_eq!(tab.asked(), [Request::Load { address: address.clone() }, Request::Forget { address }]);
}

#[test]
fn a_worker_solves_and_draws_the_gif_and_the_page_is_a_download() {
    let mut tab = Tab::with_copy_of("hello");
    tab.rig.click("Solve");
    tab.rig.wait_until(|rig| rig.shows("You win!"));
    tab.rig.clicks(&["More for this run", "Save the run as a GIF"]);
    assert!(tab.downloaded().bytes.starts_with(b"GIF89a"));
    tab.rig.click("Share");
    assert_eq!(files::read_game(&tab.downloaded().bytes, bundled::gallery()).unwrap().game.rules, tab.rig.game().rules);
}

#[test]
fn a_worker_suggests_levels_and_sees_a_hopeless_position() {
    let game = files::import_sokoban(b"#######\n#.@$  #\n#     #\n#######", &bundled::game("warehouse").unwrap());
    let mut tab = Tab::after(Event::Dropped { files: vec![file("a.ron", files::write_game(&game.unwrap()).unwrap())] });
    [Key::Period, Key::ArrowRight, Key::ArrowRight].into_iter().for_each(|key| tab.rig.key(key));
    tab.rig.assert_shows("From here it cannot be won.");

    tab.rig.clicks(&["Suggest", "Find harder levels"]);
    tab.rig.click(&tab.rig.labels().into_iter().find(|label| label.starts_with("Add the level of")).unwrap());
    assert!(tab.rig.game().levels[1].name.contains(" moves"));
}
