//! An editor to click on.

use std::path::{Path, PathBuf};
use std::{fs, sync::Arc, time::Duration};

use bevy::prelude::{App, AssetPlugin, MinimalPlugins, World};
use bevy::time::TimeUpdateStrategy;
use bevy_egui::egui::{DroppedFile, Event, Key, Modifiers, PointerButton, Pos2, vec2};
use bevy_tilecode::core::{Game, Kind, Position};
use bevy_tilecode::editor::{self, EditorPlugin, Source, Studio};
use bevy_tilecode::{bundled, files};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

const FRAME: Duration = Duration::from_millis(50);

pub struct Rig {
    pub harness: Harness<'static, App>,
    /// For the editor's data and the test's files.
    folder: Arc<TempDir>,
    /// How many buttons have been clicked.
    pub click_count: usize,
}

impl Rig {
    /// At the start screen, in a window of 1280×720.
    pub fn new() -> Self {
        Self::of(EditorPlugin::default())
    }

    /// With this game open, from the file `game.ron`.
    pub fn open(game: Game) -> Self {
        Self::open_text(&files::write_game(&game).unwrap())
    }

    pub fn open_text(text: &str) -> Self {
        let mut rig = Self::new();
        let path = rig.write("game.ron", text);
        rig.open_source(Source::File(path));
        rig
    }

    /// With a new game open.
    pub fn with_new_game() -> Self {
        let mut rig = Self::new();
        rig.click("New game");
        rig
    }

    /// Another editor, which keeps its data in this subfolder of the same folder.
    pub fn another(&self, data: &str) -> Self {
        Self::start(EditorPlugin::default(), self.folder.clone(), data)
    }

    pub fn of(editor: EditorPlugin) -> Self {
        Self::start(editor, Arc::new(TempDir::new().unwrap()), "data")
    }

    fn start(editor: EditorPlugin, folder: Arc<TempDir>, data: &str) -> Self {
        let mut app = App::new();
        let editor = editor.with_data_folder(folder.path().join(data));
        app.add_plugins((
            MinimalPlugins,
            AssetPlugin { watch_for_changes_override: Some(false), ..Default::default() },
            editor,
        ));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(FRAME));
        app.finish();
        let frame = |ui: &mut bevy_egui::egui::Ui, app: &mut App| {
            app.update();
            editor::show(ui, app.world_mut());
        };
        let builder = Harness::builder().with_size(vec2(1280.0, 720.0)).with_step_dt(FRAME.as_secs_f32());
        let mut rig = Self { harness: builder.build_ui_state(frame, app), folder, click_count: 0 };
        rig.frames(2);
        rig
    }

    pub fn world(&mut self) -> &mut World {
        self.harness.state_mut().world_mut()
    }

    pub fn studio(&self) -> &Studio {
        self.harness.state().world().resource()
    }

    pub fn game(&self) -> Game {
        self.studio().game().unwrap_or_else(|| panic!("no game is open: {:?}", self.labels())).clone()
    }

    pub fn open_source(&mut self, source: Source) {
        self.world().resource_mut::<Studio>().open(source);
        self.frames(3);
    }

    /// A frame is 50 ms.
    pub fn frames(&mut self, count: usize) {
        self.harness.run_steps(count);
    }

    /// For work on another thread.
    #[track_caller]
    pub fn wait_until(&mut self, done: impl Fn(&Self) -> bool) {
        for _ in 0..3_000 {
            if done(self) {
                return;
            }
            self.frames(1);
            std::thread::sleep(Duration::from_millis(5));
        }
        panic!("it never happened, with this on the screen: {:?}", self.labels());
    }

    /// All the text on the screen.
    pub fn labels(&self) -> Vec<String> {
        let texts = self.harness.query_all_by(|_| true).map(|node| {
            let node = node.accesskit_node();
            node.label().or(node.value())
        });
        texts.flatten().collect()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.labels().iter().any(|label| label.contains(text))
    }

    #[track_caller]
    pub fn assert_shows(&self, text: &str) {
        assert!(self.shows(text), "no {text:?} in {:?}", self.labels());
    }

    pub fn is_selected(&self, label: &str) -> bool {
        self.node(label).accesskit_node().toggled() == Some(bevy_egui::egui::accesskit::Toggled::True)
    }

    /// Of several widgets with one label, a button or field before any plain text, and the one on top.
    #[track_caller]
    pub fn node<'a>(&'a self, label: &'a str) -> Node<'a> {
        let named = self.harness.query_all_by_label(label);
        let best = named.max_by_key(|node| node.accesskit_node().label().is_some());
        best.unwrap_or_else(|| panic!("no {label:?} in {:?}", self.labels()))
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.node(label).click();
        self.click_count += 1;
        self.frames(4);
    }

    #[track_caller]
    pub fn clicks(&mut self, labels: &[&str]) {
        for label in labels {
            self.click(label);
        }
    }

    pub fn key(&mut self, key: Key) {
        self.harness.key_press(key);
        self.frames(4);
    }

    pub fn ctrl(&mut self, key: Key) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, key);
        self.frames(4);
    }

    /// Replaces the text of a field, a letter at a time, and leaves the cursor in it.
    #[track_caller]
    pub fn type_into(&mut self, label: &str, text: &str) {
        self.click(label);
        self.ctrl(Key::A);
        let pieces: Vec<String> =
            if text.len() > 20 { vec![text.into()] } else { text.chars().map(String::from).collect() };
        pieces.into_iter().for_each(|piece| self.harness.event(Event::Text(piece)));
        self.frames(2);
    }

    /// Answers the file browser with a name in the test's folder.
    #[track_caller]
    pub fn choose_file(&mut self, name: &str) {
        self.type_into("File name", self.path(name).to_str().unwrap());
        self.key(Key::Enter);
    }

    /// Presses a button of the mouse at the first point, and lets go at the last.
    pub fn drag(&mut self, button: PointerButton, points: &[Pos2]) {
        let event = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        self.harness.hover_at(points[0]);
        self.harness.event(event(points[0], true));
        points[1..].iter().for_each(|&point| self.harness.hover_at(point));
        self.harness.event(event(points[points.len() - 1], false));
        self.frames(3);
    }

    /// The middle of a cell of the widget "Tiles" or "Pixels".
    pub fn cell(&self, grid: &str, columns: u16, (x, y): (u16, u16)) -> Pos2 {
        let rect = self.node(grid).rect();
        rect.min + vec2(f32::from(x) + 0.5, f32::from(y) + 0.5) * rect.width() / f32::from(columns)
    }

    /// One stroke through these tiles of a map that is as wide as the first.
    pub fn draw(&mut self, tiles: &[(u16, u16)]) {
        let columns = self.game().levels[0].width();
        let points: Vec<_> = tiles.iter().map(|&tile| self.cell("Tiles", columns, tile)).collect();
        self.drag(PointerButton::Primary, &points);
    }

    /// One stroke through these pixels.
    pub fn paint(&mut self, pixels: &[(u16, u16)]) {
        let points: Vec<_> = pixels.iter().map(|&pixel| self.cell("Pixels", 16, pixel)).collect();
        self.drag(PointerButton::Primary, &points);
    }

    pub fn drop_file(&mut self, path: PathBuf) {
        self.harness.input_mut().dropped_files.push(Arc::new(Dropped(path)));
        self.frames(4);
    }

    /// A map, with `.` for grass, `#` for wall, and else the initial of the topmost kind.
    pub fn map(&self, level: usize) -> Vec<String> {
        let game = self.game();
        let level = &game.levels[level];
        let letter = |at| match game
            .kind_name(level.sprites_at(at).next().map_or(level.background(at).unwrap().into(), Kind::Sprite))
        {
            Some("grass") => '.',
            Some("wall") => '#',
            name => name.unwrap().chars().next().unwrap(),
        };
        (0..level.height()).map(|y| (0..level.width()).map(|x| letter(Position::new(x, y))).collect()).collect()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn load(&self, name: &str) -> Game {
        files::load_game(self.path(name), bundled::gallery()).unwrap().game
    }
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}
