//! The dialogs that are some text and a few buttons. Each gives itself back until it is answered.

use std::path::PathBuf;

use bevy_egui::egui::{ScrollArea, Sense, Ui, vec2};
use tilecode_core::Game;
use tilecode_core::edit::{Edit, Item, List, Losses};

use super::buttons::{Offer, answer, dismissed};
use super::dialog::Dialog;
use crate::editor::edit_context::EditContext;
use crate::editor::intent::Intent;
use crate::editor::storage::{Leftover, file_name};
use crate::editor::{
    command::{EditorCommand, PageCommand},
    media::MediaUse,
    page::KeptGame,
    platform::Fetched,
};
use crate::editor::{icons, pictures, studio::Studio, widgets};

#[derive(Clone, Copy)]
enum Reply {
    Yes,
    No,
    Cancel,
}

const CANCEL: Offer<Reply> = (icons::CLOSE, "Cancel", Reply::Cancel);

fn say(ui: &mut Ui, title: &str, text: &str) {
    ui.heading(title);
    ScrollArea::vertical().max_height(320.0).min_scrolled_height(0.0).show(ui, |ui| ui.label(text));
}

fn own_file_name(studio: &Studio) -> String {
    studio.path().map(file_name).unwrap_or_default()
}

pub(super) fn message(ui: &mut Ui, title: String, text: String) -> Option<Dialog> {
    say(ui, &title, &text);
    (!dismissed(ui, icons::CHECK, "OK")).then_some(Dialog::Message(title, text))
}

pub(super) fn unsaved(ui: &mut Ui, studio: &mut Studio, intent: Intent) -> Option<Dialog> {
    say(ui, "Save your changes?", &format!("“{}” has changes that are not saved.", studio.game()?.title));
    match answer(ui, &[(icons::SAVE, "Save changes", Reply::Yes), (icons::TRASH, "Don't save", Reply::No), CANCEL]) {
        None => return Some(Dialog::Unsaved(intent)),
        Some(Reply::Yes) => studio.save(Some(intent)),
        Some(Reply::No) => studio.carry_out(intent),
        Some(Reply::Cancel) => {}
    }
    None
}

pub(super) fn delete(ui: &mut Ui, editing: &mut EditContext, item: Item, losses: Losses) -> Option<Dialog> {
    let game = editing.game();
    let name = item.name(&game).filter(|name| !name.is_empty() && !matches!(item.list, List::Rules | List::Handlers));
    let title = name.map_or_else(|| format!("Delete this {}?", item.list.noun()), |name| format!("Delete “{name}”?"));
    let mut text = format!("It takes with it {losses}.");
    if let Some(other) = game.backgrounds.get(usize::from(item.index == 0)).filter(|_| losses.tiles > 0) {
        text += &format!(" The tiles become {}.", other.name);
    }
    say(ui, &title, &text);
    widgets::hint(ui, "Undo brings it all back.");
    match answer(ui, &[(icons::TRASH, "Delete", Reply::Yes), CANCEL]) {
        None => return Some(Dialog::Delete(item, losses)),
        Some(Reply::Yes) => drop(editing.edit(Edit::Delete(item))),
        Some(_) => {}
    }
    None
}

pub(super) fn changed_outside(ui: &mut Ui, studio: &mut Studio, game: Box<Game>, bytes: Vec<u8>) -> Option<Dialog> {
    let text = format!(
        "Another program has changed {}, and you have unsaved edits here. Loading the file drops your edits. If you \
         keep them, your next save replaces the file.",
        own_file_name(studio)
    );
    say(ui, "The file has changed", &text);
    match answer(ui, &[(icons::FOLDER, "Load the file", true), (icons::PENCIL, "Keep my edits", false)]) {
        None => return Some(Dialog::ChangedOutside(game, bytes)),
        Some(reload) => studio.accept_outside(*game, bytes, reload),
    }
    None
}

pub(super) fn overwrite(ui: &mut Ui, studio: &mut Studio, then: Option<Intent>) -> Option<Dialog> {
    let text = format!("Another program has changed {} since it was loaded here.", own_file_name(studio));
    say(ui, "Replace the changed file?", &text);
    match answer(ui, &[(icons::SAVE, "Save as…", Reply::No), (icons::WARNING, "Replace it", Reply::Yes), CANCEL]) {
        None => return Some(Dialog::Overwrite(then)),
        Some(Reply::Yes) => {
            let path = studio.path()?.to_owned();
            studio.save_to(&path, true, then);
        }
        Some(Reply::No) => studio.save_as(then),
        Some(Reply::Cancel) => {}
    }
    None
}

pub(super) fn kept_original(ui: &mut Ui, studio: &mut Studio, path: PathBuf, then: Option<Intent>) -> Option<Dialog> {
    let text = format!(
        "The file had comments, which a save does not keep. The original is beside it, as {}.",
        file_name(&path)
    );
    say(ui, "Saved, and the original is kept", &text);
    if !dismissed(ui, icons::CHECK, "OK") {
        return Some(Dialog::KeptOriginal(path, then));
    }
    studio.carry_out(then?);
    None
}

pub(super) fn recover(ui: &mut Ui, studio: &mut Studio, leftover: Box<Leftover>) -> Option<Dialog> {
    let game = &leftover.game;
    let file = leftover.origin.as_ref().map(|(path, _)| format!(" ({})", file_name(path))).unwrap_or_default();
    say(ui, "Restore unsaved work?", &format!("The editor stopped before “{}”{file} was saved.", game.title));
    let picture = ui.allocate_response(vec2(ui.available_width(), 130.0), Sense::hover()).rect;
    pictures::paint_thumbnail(ui.painter(), picture, game, game.levels.first()?);
    let later = (icons::CLOSE, "Ask next time", Reply::Cancel);
    match answer(ui, &[(icons::RESTART, "Restore", Reply::Yes), (icons::TRASH, "Discard", Reply::No), later]) {
        None => return Some(Dialog::Recover(leftover)),
        Some(Reply::Yes) => studio.request(Intent::Restore(leftover)),
        Some(Reply::No) => leftover.discard(),
        Some(Reply::Cancel) => {}
    }
    None
}

pub(super) fn choose_game(ui: &mut Ui, studio: &mut Studio, path: PathBuf, names: Vec<String>) -> Option<Dialog> {
    ui.heading("Which game?");
    ui.label(format!("{} holds {} games.", file_name(&path), names.len()));
    let list = ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        names.iter().filter(|name| widgets::row(ui, icons::IMPORT, name, false).clicked()).last()
    });
    if let Some(name) = list.inner {
        // Unsaved work was asked about before the file was read.
        studio.carry_out(Intent::Import(path, name.clone()));
        return None;
    }
    (!dismissed(ui, icons::CLOSE, "Cancel")).then_some(Dialog::ChooseGame(path, names))
}

pub(super) fn outside(ui: &mut Ui, studio: &mut Studio, path: PathBuf, files: String) -> Option<Dialog> {
    let text = format!(
        "{files}\n\nWhat is read goes into any page or GIF that you share, so allow this only for a file that you trust."
    );
    say(ui, "Read files outside its folder?", &text);
    match answer(ui, &[(icons::FOLDER, "Read them", true), (icons::CLOSE, "Don't read them", false)]) {
        None => return Some(Dialog::Outside(path, files)),
        Some(true) => studio.carry_out(Intent::Trust(path)),
        Some(false) => {}
    }
    None
}

pub(super) fn not_kept(ui: &mut Ui, studio: &mut Studio, cause: String) -> Option<Dialog> {
    let text = format!("{cause}\n\nYou can go on, but download your game before you close this page, or it is lost.");
    say(ui, "Your game can't be kept in this browser", &text);
    let offers = [(icons::IMPORT, "Download it", true), (icons::CLOSE, "Later", false)];
    match answer(ui, &offers[usize::from(studio.game().is_none())..]) {
        None => return Some(Dialog::NotKept(cause)),
        Some(true) => studio.run(EditorCommand::Page(PageCommand::Download)),
        Some(false) => {}
    }
    None
}

pub(super) fn forget(ui: &mut Ui, studio: &mut Studio, game: KeptGame) -> Option<Dialog> {
    say(ui, &format!("Delete “{}”?", game.title), "It is removed from this browser, and no undo brings it back.");
    match answer(ui, &[(icons::TRASH, "Delete", Reply::Yes), CANCEL]) {
        None => return Some(Dialog::Forget(game)),
        Some(Reply::Yes) => studio.run(EditorCommand::Page(PageCommand::Forget(game))),
        Some(_) => {}
    }
    None
}

pub(super) fn same_name(
    ui: &mut Ui,
    studio: &mut Studio,
    old: String,
    new: Box<Fetched>,
    usage: MediaUse,
) -> Option<Dialog> {
    let text = "If this is a new version of it, replace it, and the whole game follows. Undo does not take that back.";
    say(ui, &format!("The game has another {old}"), text);
    match answer(ui, &[(icons::PLUS, "Keep both", Reply::No), (icons::WARNING, "Replace it", Reply::Yes), CANCEL]) {
        None => return Some(Dialog::SameName(old, new, usage)),
        Some(Reply::Yes) => {
            let editing = studio.editing()?;
            editing.document.renew(&old, new.bytes).into_iter().for_each(|trouble| editing.complain(trouble));
        }
        Some(Reply::No) => studio.use_media(*new, usage),
        Some(Reply::Cancel) => {}
    }
    None
}
