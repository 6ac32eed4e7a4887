//! Choosing a file to open, or a place to save one.

use std::path::{Path, PathBuf};
use std::{env, fs};

use bevy_egui::egui::{Key, Label, Margin, RichText, ScrollArea, TextEdit, Ui, text::CCursor, text::CCursorRange};

use super::{buttons::answer, picture_use::PictureUse};
use crate::editor::intent::Intent;
use crate::editor::storage::{file_name, has_extension, is_replay};
use crate::editor::{icons, theme, widgets};

/// Gives the bytes for a file at a path.
pub(in crate::editor) type Contents = Box<dyn Fn(&Path) -> Vec<u8> + Send + Sync>;

pub(in crate::editor) enum Purpose {
    Open,
    Import,
    Image(PictureUse),
    Sound,
    /// Saves the game, and then does this.
    Save(Option<Intent>),
    /// Saves a file that is not the game.
    Export(Contents),
}

impl Purpose {
    /// The endings of the images or recordings that suit it. Other purposes have none.
    pub(in crate::editor) fn media_endings(&self) -> &'static [&'static str] {
        match self {
            Self::Image(_) => &["png"],
            Self::Sound => &["wav", "ogg"],
            _ => &[],
        }
    }
}

pub(in crate::editor) struct Browser {
    title: String,
    /// A line under the title.
    advice: Option<&'static str>,
    pub(in crate::editor) purpose: Purpose,
    /// Empty until it is first shown.
    folder: PathBuf,
    /// Whether each is a file, and its name. Folders come first.
    entries: Vec<(bool, PathBuf)>,
    /// A name in the folder, or a whole path.
    name: String,
    /// What a saved file's name ends in, from its first dot.
    ending: String,
    /// A file that is there already. Saving to it again replaces it.
    in_the_way: Option<PathBuf>,
    trouble: Option<String>,
    wants_focus: bool,
}

/// What came of showing the browser for a pass.
pub(super) enum Browsed {
    NotYet,
    Cancelled,
    Chosen(PathBuf),
}

impl Browser {
    pub(in crate::editor) fn new(title: &str, name: &str, purpose: Purpose) -> Self {
        let dot = name.rfind(".replay.").or(name.rfind('.'));
        Self {
            title: title.into(),
            advice: None,
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            name: name.into(),
            ending: dot.map(|dot| name[dot..].into()).unwrap_or_default(),
            in_the_way: None,
            trouble: None,
            wants_focus: true,
        }
    }

    pub(in crate::editor) fn with_advice(self, advice: &'static str) -> Self {
        Self { advice: Some(advice), ..self }
    }

    pub(in crate::editor) fn name(&self) -> &str {
        &self.name
    }

    pub(in crate::editor) fn advice(&self) -> Option<&'static str> {
        self.advice
    }

    fn is_saving(&self) -> bool {
        matches!(self.purpose, Purpose::Save(_) | Purpose::Export(_))
    }

    fn lists(&self, file: &Path) -> bool {
        match self.purpose {
            Purpose::Import => true,
            Purpose::Image(_) | Purpose::Sound => has_extension(file, self.purpose.media_endings()),
            Purpose::Export(_) => file_name(file).to_lowercase().ends_with(&self.ending),
            Purpose::Open if has_extension(file, &["html", "htm"]) => true,
            Purpose::Open | Purpose::Save(_) => has_extension(file, &["ron"]) && !is_replay(file),
        }
    }

    fn go_to(&mut self, folder: PathBuf) {
        let listing = fs::read_dir(&folder);
        self.trouble = listing.as_ref().err().map(|error| format!("This folder can't be read: {error}"));
        let paths = listing.into_iter().flatten().flatten().map(|entry| entry.path());
        let entries = paths.filter(|path| !file_name(path).starts_with('.')).map(|path| (!path.is_dir(), path));
        self.entries = entries.filter(|(is_file, path)| !is_file || self.lists(path)).collect();
        self.entries.sort_by_cached_key(|(is_file, path)| (*is_file, file_name(path).to_lowercase()));
        (self.folder, self.in_the_way, self.wants_focus) = (folder, None, true);
    }

    /// At first it shows `last_folder`, or else the working folder.
    pub(super) fn show(&mut self, ui: &mut Ui, last_folder: Option<&Path>) -> Browsed {
        if self.folder.as_os_str().is_empty() {
            let first = last_folder.map(Path::to_owned).or(env::current_dir().ok()).or(dirs::home_dir());
            self.go_to(first.unwrap_or_else(|| "/".into()));
        }
        ui.heading(&self.title);
        if let Some(advice) = self.advice {
            ui.label(advice);
        }
        self.places(ui);
        let picked = self.listing(ui);
        let entered = self.name_field(ui);
        let verb = match (&self.in_the_way, &self.trouble) {
            (Some(path), _) => {
                ui.colored_label(theme::WARN, format!("{} is there already.", file_name(path)));
                (icons::WARNING, "Replace it", true)
            }
            (None, trouble) => {
                ui.colored_label(theme::BAD, trouble.as_deref().unwrap_or_default());
                if self.is_saving() { (icons::SAVE, "Save here", true) } else { (icons::FOLDER, "Open", true) }
            }
        };
        let confirmed = match answer(ui, &[verb, (icons::CLOSE, "Cancel", false)]) {
            Some(false) => return Browsed::Cancelled,
            Some(true) => self.typed_path(),
            None if entered => self.typed_path(),
            None => picked,
        };
        confirmed.map_or(Browsed::NotYet, Browsed::Chosen)
    }

    fn places(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for (icon, label, place) in [
                (icons::UP, "Up one folder", self.folder.parent().map(Path::to_owned)),
                (icons::HOME, "Home folder", dirs::home_dir()),
            ] {
                if widgets::icon_clicked(ui, icon, label, place.is_some()) {
                    place.into_iter().for_each(|place| self.go_to(place));
                }
            }
            ui.add(Label::new(RichText::new(self.folder.display().to_string()).color(theme::FAINT)).truncate());
        });
    }

    /// Gives a file that was clicked to be opened.
    fn listing(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let mut clicked = None;
        theme::card().fill(theme::BACKDROP).inner_margin(6).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = (ui.ctx().content_rect().height() - 340.0).clamp(120.0, 290.0);
            let area = ScrollArea::vertical().id_salt(&self.folder).max_height(height).min_scrolled_height(height);
            area.auto_shrink(false).show_rows(ui, 30.0, self.entries.len(), |ui, rows| {
                for (is_file, path) in &self.entries[rows] {
                    let (icon, name) = (if *is_file { icons::FILE } else { icons::FOLDER }, file_name(path));
                    let row = widgets::row(ui, icon, &name, *is_file && name == self.name);
                    // The second half of a double click on a folder lands on whatever is in it.
                    if row.clicked() && !row.double_clicked() {
                        clicked = Some((*is_file, path.clone()));
                    }
                }
                if self.entries.is_empty() {
                    ui.vertical_centered(|ui| widgets::hint(ui, "\nNo folders or files of this sort here."));
                }
            });
        });
        match clicked? {
            (false, folder) => self.go_to(folder),
            (true, file) if self.is_saving() => (self.name, self.in_the_way) = (file_name(&file), None),
            (true, file) => return Some(file),
        }
        None
    }

    /// True if Enter was pressed in it.
    fn name_field(&mut self, ui: &mut Ui) -> bool {
        let field = TextEdit::singleline(&mut self.name).hint_text("A file name, or a whole path");
        let mut output = field.margin(Margin::symmetric(8, 6)).desired_width(f32::INFINITY).show(ui);
        let response = widgets::named(output.response.response, "File name");
        if response.changed() {
            (self.in_the_way, self.trouble) = (None, None);
        }
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            response.request_focus();
            let stem = self.name.strip_suffix(&self.ending).unwrap_or(&self.name).chars().count();
            output.state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(stem))));
            output.state.store(ui.ctx(), response.id);
        }
        response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    /// The file that the name stands for. A folder is entered instead, and a file in the way is pointed out once.
    fn typed_path(&mut self) -> Option<PathBuf> {
        self.wants_focus = true;
        let name = Some(self.name.trim()).filter(|name| !name.is_empty())?;
        let in_home = name.strip_prefix("~/").zip(dirs::home_dir());
        let mut path = in_home.map_or_else(|| self.folder.join(name), |(rest, home)| home.join(rest));
        if path.is_dir() {
            self.name.clear();
            self.go_to(path.canonicalize().unwrap_or(path));
            return None;
        }
        if !self.is_saving() {
            self.trouble = (!path.exists()).then(|| format!("There is no file {}.", path.display()));
            return self.trouble.is_none().then_some(path);
        }
        if !file_name(&path).to_lowercase().ends_with(&self.ending) {
            path.as_mut_os_string().push(&self.ending);
        }
        let is_free = !path.exists() || self.in_the_way.replace(path.clone()).as_ref() == Some(&path);
        is_free.then_some(path)
    }
}
