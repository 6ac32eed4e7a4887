//! Adding the user's images and recordings to the open game.

use std::path::Path;

use tilecode_core::edit::{Edit, fresh_name};
use tilecode_core::{MediaFile, Sound};

use super::dialogs::{Dialog, PictureUse, SheetPicker};
use super::intent::{Intent, Source};
use super::studio::Studio;

impl Studio {
    pub(super) fn add_image(&mut self, path: &Path, choice: PictureUse) {
        let Some(file) = self.take_in(path) else { return };
        let Some(editing) = self.editing() else { return };
        let dialog = match editing.document.media().store.sheet(&file.path).map(|sheet| sheet.size()) {
            Ok(size) => Dialog::Sheet(SheetPicker::new(&editing.game(), file, size, choice).into()),
            Err(message) => Dialog::message("The image can't be used", message),
        };
        self.dialogs.push(dialog);
    }

    pub(super) fn add_recording(&mut self, path: &Path) {
        let Some(file) = self.take_in(path) else { return };
        let Some(editing) = self.editing() else { return };
        let name = fresh_name(
            &editing.game(),
            &tilecode_files::file_stem(&path.file_stem().unwrap_or_default().to_string_lossy()),
        );
        let mut sound = Sound::from_file(name.clone(), file);
        match editing.document.media().store.refill(&mut sound) {
            Ok(()) if editing.edit(Edit::Add(sound.into())) => {
                editing.say(format!("The sound “{name}” is added. A rule can play it."))
            }
            Ok(()) => {}
            Err(message) => self.dialogs.push(Dialog::message("The sound can't be used", message)),
        }
    }

    /// Reads a file for the open game, or else for a new one.
    fn take_in(&mut self, path: &Path) -> Option<MediaFile> {
        if self.project.is_none() {
            self.carry_out(Intent::Open(Source::New));
        }
        let taken = self.editing()?.document.take_in(path);
        taken.map_err(|error| self.dialogs.push(Dialog::message("The file can't be read", error))).ok()
    }
}
