//! On a desktop, the user saves games to files, and unsaved work has a spare copy.

use std::path::{self, Path};

use tilecode_files::{Error, Folder, read_file};

use super::{Fetched, News, Origin, OwnGames, Platform, Safety};
use crate::editor::command::EditorCommand;
use crate::editor::dialogs::{Browser, Dialog};
use crate::editor::storage::{Document, Leftover, Recent, Recovery, file_name};
use crate::editor::{toasts::Toast, work::Workers};

pub(in crate::editor) struct Desktop {
    recent: Recent,
    recovery: Recovery,
    /// What killed editors have left, until it has been offered.
    leftovers: Vec<Leftover>,
}

impl Desktop {
    pub(in crate::editor) fn new(data_folder: Option<&Path>) -> Self {
        let recovery = Recovery::new(data_folder);
        Self { recent: Recent::load(data_folder), leftovers: recovery.leftovers(), recovery }
    }
}

impl Platform for Desktop {
    fn fetch(&self, path: &Path) -> Result<Fetched, Error> {
        let path = path::absolute(path).unwrap_or_else(|_| path.into());
        Ok(Fetched { bytes: read_file(&path)?, folder: Folder::of(&path), path, is_lasting: true })
    }

    fn browse(&mut self, browser: Browser) -> Option<Browser> {
        Some(browser)
    }

    fn offers(&self, command: &EditorCommand) -> bool {
        !matches!(command, EditorCommand::Page(_))
    }

    fn switch(&mut self, _: Option<&Document>, origin: Origin) {
        match origin {
            Origin::Leftover(leftover) => self.recovery.adopt(*leftover),
            _ => self.recovery.clear(),
        }
    }

    fn remember(&mut self, path: &Path) {
        self.recent.add(path);
    }

    fn follow(&mut self, document: Option<&Document>, now: f64, _: bool) -> Vec<News> {
        let trouble = document.and_then(|document| self.recovery.follow(document, now));
        let complaint =
            trouble.map(|reason| format!("No spare copy of your work can be kept, so save often. {reason}"));
        let offers = self.leftovers.drain(..).map(|leftover| News::Dialog(Dialog::Recover(leftover.into())));
        offers.chain(complaint.map(Toast::complaint).map(News::Toast)).collect()
    }

    fn is_at_risk(&self, document: &Document) -> bool {
        document.is_at_risk()
    }

    fn status(&self, document: &Document) -> (String, Safety) {
        match (document.path(), document.is_unsaved()) {
            (Some(path), false) => (file_name(path), Safety::Safe),
            (Some(path), true) => (format!("{} · unsaved changes", file_name(path)), Safety::Unsaved),
            (None, is_unsaved) => ("not saved yet".into(), if is_unsaved { Safety::Unsaved } else { Safety::Safe }),
        }
    }

    fn own_games(&self) -> OwnGames<'_> {
        OwnGames::Recent(self.recent.paths())
    }

    fn workers(&self) -> Workers {
        Workers::Threads
    }
}
