//! Opening, saving and closing, and the questions that keep them from losing work.

use std::error::Error;
use std::path::{Path, PathBuf};

use tilecode_core::{Game, edit};
use tilecode_files::{self as files, ErrorKind, Folder, Format, MapImport};

use super::dialogs::{Browser, Dialog, PictureUse, Purpose};
use super::intent::{Intent, Source};
use super::media::MediaUse;
use super::platform::{Fetched, Origin};
use super::project::Project;
use super::storage::{
    Document, IMAGES, Leftover, Outside, RECORDINGS, SaveError, file_name, has_extension, read_leniently,
};
use super::studio::Studio;
use super::toasts::Toast;
use crate::bundled;

type Opened = Result<(), Box<dyn Error>>;

impl Studio {
    /// Opens a game, after asking the user about unsaved work. If it does not load, the user is told why.
    pub fn open(&mut self, source: Source) {
        match source {
            Source::File(path) if has_extension(&path, IMAGES) => {
                self.add_media(&path, MediaUse::Image(PictureUse::NewSprite))
            }
            Source::File(path) if has_extension(&path, RECORDINGS) => self.add_media(&path, MediaUse::Recording),
            source => self.request(Intent::Open(source)),
        }
    }

    /// Opens or saves a file that the user has chosen. Gives back an export that could not be saved.
    pub(super) fn use_chosen(&mut self, path: PathBuf, purpose: Purpose) -> Option<Purpose> {
        match purpose {
            Purpose::Open | Purpose::Import => self.open(Source::File(path)),
            Purpose::Image(choice) => self.add_media(&path, MediaUse::Image(choice)),
            Purpose::Sound => self.add_media(&path, MediaUse::Recording),
            Purpose::Save(then) => self.save_to(&path, true, then),
            Purpose::Export(ref contents) => match files::save(&path, &contents(&path)) {
                Ok(()) => self.toasts.push(Toast::news(format!("Saved {}", path.display()))),
                Err(error) => {
                    self.dialogs.push(Dialog::message("The file was not saved", error));
                    return Some(purpose);
                }
            },
        }
        None
    }

    /// Does it at once if no work would be lost, and else asks first.
    pub(super) fn request(&mut self, intent: Intent) {
        if self.is_at_risk() {
            self.dialogs.retain(|dialog| !matches!(dialog, Dialog::Unsaved(_)));
            self.dialogs.push(Dialog::Unsaved(intent));
        } else {
            self.carry_out(intent);
        }
    }

    /// False if there is nothing to ask about.
    pub(super) fn ask_before_quitting(&mut self) -> bool {
        self.is_at_risk().then(|| self.request(Intent::Quit)).is_some()
    }

    fn is_at_risk(&self) -> bool {
        self.document().is_some_and(|document| self.platform.is_at_risk(document))
    }

    /// A game that fails to open leaves the old one as it was.
    pub(super) fn carry_out(&mut self, intent: Intent) {
        let opened = match intent {
            Intent::Open(Source::New) => self.edit_copy(edit::starter(bundled::gallery()), Origin::Nowhere),
            Intent::Open(Source::Bundled(name)) => {
                bundled_game(&name).and_then(|game| self.edit_copy(game, Origin::Bundled(name)))
            }
            Intent::Open(Source::File(path)) => self.open_file(&path, None, self.allows_outside),
            Intent::Trust(path) => self.open_file(&path, None, true),
            Intent::Import(path, name) => self.open_file(&path, Some(&name), false),
            Intent::Restore(leftover) => self.restore(leftover),
            Intent::Close | Intent::Quit => {
                self.is_quitting = matches!(intent, Intent::Quit);
                self.switch_to(None, Origin::Nowhere);
                Ok(())
            }
        };
        if let Err(error) = opened {
            self.dialogs.push(Dialog::message("The game can't be opened", error));
        }
    }

    fn switch_to(&mut self, document: Option<Document>, origin: Origin) {
        let project = document.map(|document| Project::new(document, self.platform.workers()));
        let closed = std::mem::replace(&mut self.project, project);
        self.platform.switch(closed.as_ref().map(|project| &project.editing.document), origin);
        self.dialogs.retain(|dialog| matches!(dialog, Dialog::Recover(_)));
        self.closed.extend(closed);
    }

    fn edit_copy(&mut self, game: Game, origin: Origin) -> Opened {
        self.switch_to(Some(Document::new(game)?), origin);
        Ok(())
    }

    fn open_file(&mut self, path: &Path, name: Option<&str>, allows_outside: bool) -> Opened {
        let mut fetched = self.platform.fetch(path)?;
        fetched.folder = fetched.folder.allowing_outside(allows_outside);
        if files::is_map(path) {
            return self.open_map(fetched);
        }
        let Fetched { path, bytes, folder, is_lasting } = fetched;
        let in_file = |error: files::Error| error.in_file(&path);
        let loaded = read_leniently(&bytes, name, &folder);
        if loaded.as_ref().is_err_and(|error| error.kind() == ErrorKind::SeveralGames) {
            self.dialogs.push(Dialog::ChooseGame(path, files::export_names(&bytes)));
            return Ok(());
        }
        let as_sokoban = |error| Ok((bundled::with_sokoban_levels(&bytes).unwrap_or(Err(error))?, None));
        let (loaded, trouble) = loaded.or_else(as_sokoban).map_err(in_file)?;
        if loaded.format == Format::Ron && is_lasting {
            self.switch_to(
                Some(Document::from_file(loaded.game, path.clone(), bytes)?.in_folder(folder)),
                Origin::File,
            );
            self.remember(&path);
        } else {
            self.edit_copy(loaded.game, Origin::File)?;
            self.toasts.extend(is_lasting.then(|| Toast::news("Imported as a copy. Saving will ask for a new file.")));
        }
        if !loaded.notes.is_empty() {
            self.dialogs.push(Dialog::message("Imported, with changes", loaded.notes.join("\n")));
        }
        self.dialogs.extend(trouble.map(in_file).map(|error| match error.kind() {
            ErrorKind::OutsideFolder => Dialog::Outside(path.clone(), error.to_string()),
            _ => Dialog::message(
                "Some files can't be used",
                format!("{error}\n\nThe game shows placeholders, and still names these files when it is saved."),
            ),
        }));
        Ok(())
    }

    fn open_map(&mut self, Fetched { path, bytes, folder, .. }: Fetched) -> Opened {
        let imported = match MapImport::new(bundled::gallery()).read(&path, &bytes, folder.clone()) {
            Err(error) if error.kind() == ErrorKind::OutsideFolder => {
                self.dialogs.push(Dialog::Outside(path, error.to_string()));
                return Ok(());
            }
            imported => imported?,
        };
        self.switch_to(Some(Document::new(imported.game)?.in_folder(folder)), Origin::File);
        self.toasts.push(Toast::news("Imported as a new game, with no rules yet. The map's file stays as it is."));
        if !imported.notes.is_empty() {
            self.dialogs.push(Dialog::message("Imported, with changes", imported.notes.join("\n")));
        }
        Ok(())
    }

    /// The work goes back on its file only if that has not changed since. Otherwise it is a copy.
    fn restore(&mut self, leftover: Box<Leftover>) -> Opened {
        let on_file = leftover.origin.as_ref().and_then(|(path, fingerprint)| {
            let bytes = files::read_file(path).ok()?;
            let game = read_leniently(&bytes, None, &Folder::of(path)).ok()?.0.game;
            let document = Document::from_file(game, path.clone(), bytes).ok()?.in_folder(Folder::of(path));
            Some(document).filter(|file| file.fingerprint() == Some(*fingerprint))
        });
        if on_file.is_none() && leftover.origin.is_some() {
            self.toasts.push(Toast::news("Its file has changed since, so this is a copy. Saving will ask for a file."));
        }
        let mut document = on_file.map_or_else(|| Document::new(leftover.game.clone()), Ok)?;
        document.replace(leftover.game.clone())?;
        self.switch_to(Some(document), Origin::Leftover(leftover));
        // Any others are offered at the next start.
        self.dialogs.clear();
        Ok(())
    }

    fn remember(&mut self, path: &Path) {
        self.platform.remember(path);
        self.folder = path.parent().map(Path::to_owned);
    }

    /// Saves to the game's file, or asks for one. `then` follows only if the save succeeds.
    pub(super) fn save(&mut self, then: Option<Intent>) {
        match self.path().map(Path::to_owned) {
            Some(path) => self.save_to(&path, false, then),
            None => self.save_as(then),
        }
    }

    pub(super) fn save_as(&mut self, then: Option<Intent>) {
        if let Some(name) = self.editing().map(|editing| format!("{}.ron", editing.file_stem())) {
            self.dialogs.push(Dialog::Browse(Browser::new("Save the game", &name, Purpose::Save(then))));
        }
    }

    /// Asks where to save the game as a web page.
    pub(super) fn share(&mut self) {
        let Some(editing) = self.editing() else { return };
        let name = format!("{}.html", editing.file_stem());
        let dialog = match files::write_page(editing.document.game()) {
            Ok(page) => {
                let purpose = Purpose::Export(Box::new(move |_| page.clone().into_bytes()));
                let advice =
                    "Send this one file to a friend, or put it on a site. It plays in any browser, on a phone too.";
                Dialog::Browse(Browser::new("Share the game as a web page", &name, purpose).with_advice(advice))
            }
            Err(error) => Dialog::message("The game can't be shared", error),
        };
        self.dialogs.push(dialog);
    }

    pub(super) fn save_to(&mut self, path: &Path, overwrite: bool, then: Option<Intent>) {
        let Some(editing) = self.editing() else { return };
        editing.end_stroke();
        match editing.document.save(path, overwrite) {
            Ok(original) => {
                self.remember(path);
                self.toasts.push(Toast::news(format!("Saved {}", file_name(path))));
                match original {
                    Some(original) => self.dialogs.push(Dialog::KeptOriginal(original, then)),
                    None => then.into_iter().for_each(|intent| self.carry_out(intent)),
                }
            }
            Err(SaveError::Conflict) => self.dialogs.push(Dialog::Overwrite(then)),
            Err(SaveError::Failed(error)) => {
                let text = format!("{error}\n\nAny old file is as it was, and your work is still here.");
                self.dialogs.push(Dialog::message("The game was not saved", text));
            }
        }
    }

    /// Reloads a file that another program has changed, unless that would lose edits.
    pub(super) fn look_outside(&mut self) {
        let Some(editing) = self.editing() else { return };
        editing.document.look_at_media().into_iter().for_each(|trouble| editing.complain(trouble));
        match editing.document.look_outside() {
            Some(Outside::Changed(game, bytes)) if editing.document.is_unsaved() => {
                self.dialogs.push(Dialog::ChangedOutside(game, bytes));
            }
            Some(Outside::Changed(game, bytes)) => self.accept_outside(*game, bytes, true),
            Some(Outside::Broken(reason)) => {
                let first = reason.lines().next().unwrap_or_default();
                editing.complain(format!("The file has changed and does not load, so the game here stays. {first}"));
            }
            None => {}
        }
    }

    pub(super) fn accept_outside(&mut self, game: Game, bytes: Vec<u8>, reload: bool) {
        let Some(editing) = self.editing() else { return };
        match editing.document.accept(game, bytes, reload) {
            Ok(()) if reload => editing.say("The file has changed, and was loaded again."),
            Ok(()) => {}
            Err(error) => editing.refuse(&error),
        }
        editing.keep_selection_valid();
    }
}

fn bundled_game(name: &str) -> Result<Game, Box<dyn Error>> {
    bundled::game(name).ok_or_else(|| format!("there is no bundled game {name:?}").into())
}
