//! Adding the user's images and recordings to the open game.

use std::path::Path;

use tilecode_core::edit::{Edit, fresh_name};
use tilecode_core::{Game, MediaFile, Sound};

use super::dialogs::{Dialog, PictureUse, SheetPicker};
use super::intent::{Intent, Source};
use super::platform::Fetched;
use super::storage::file_name;
use super::studio::Studio;

/// What a file is added as.
#[derive(Clone, Copy)]
pub(super) enum MediaUse {
    Image(PictureUse),
    Recording,
}

impl Studio {
    /// Adds a file to the open game, or else to a new one.
    pub(super) fn add_media(&mut self, path: &Path, usage: MediaUse) {
        let fetched = match self.platform.fetch(path) {
            Ok(fetched) => fetched,
            Err(error) => return self.dialogs.push(Dialog::message("The file can't be read", error)),
        };
        if self.project.is_none() {
            self.carry_out(Intent::Open(Source::New));
        }
        // A file that is not watched has nothing but its name to say that it is a new version of one in the game.
        let name = file_name(path);
        let is_namesake = |file: &&MediaFile| {
            file_name(file.path.as_ref()) == name && !file.bytes().is_empty() && file.bytes() != fetched.bytes
        };
        let used = self.game().filter(|_| !fetched.is_lasting).map(Game::files).unwrap_or_default();
        match used.into_iter().find(is_namesake).map(|file| file.path.clone()) {
            Some(old) => self.dialogs.push(Dialog::SameName(old, fetched.into(), usage)),
            None => self.use_media(fetched, usage),
        }
    }

    pub(super) fn use_media(&mut self, fetched: Fetched, usage: MediaUse) {
        let Some(editing) = self.editing() else { return };
        let file = editing.document.take_in(&fetched.path, fetched.bytes, fetched.is_lasting);
        match usage {
            MediaUse::Image(choice) => self.add_image(file, choice),
            MediaUse::Recording => self.add_recording(file, &fetched.path),
        }
    }

    fn add_image(&mut self, file: MediaFile, choice: PictureUse) {
        let Some(editing) = self.editing() else { return };
        let dialog = match editing.document.media().store.sheet(&file.path).map(|sheet| sheet.size()) {
            Ok(size) => Dialog::Sheet(SheetPicker::new(&editing.game(), file, size, choice).into()),
            Err(message) => Dialog::message("The image can't be used", message),
        };
        self.dialogs.push(dialog);
    }

    fn add_recording(&mut self, file: MediaFile, path: &Path) {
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
}
