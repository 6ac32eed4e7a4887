//! Showing the dialog that is on top, and acting on its answer.

use std::path::Path;

use bevy_egui::egui::{Context, Id, Modal, Stroke, Ui};

use super::browser::{Browsed, Browser};
use super::{dialog::Dialog, gallery, help, questions};
use crate::editor::{studio::Studio, theme};

/// Shows the dialog that is on top.
pub(in crate::editor) fn show(ctx: &Context, studio: &mut Studio) {
    let dialog = match studio.dialogs.pop() {
        Some(Dialog::Browse(browser)) => studio.platform.browse(browser).map(Dialog::Browse),
        other => other,
    };
    let Some(dialog) = dialog else { return };
    let below = studio.dialogs.len();
    let frame = theme::panel().inner_margin(20).corner_radius(12).stroke(Stroke::new(1.0, theme::LINE));
    let modal = Modal::new(Id::new(("dialog", std::mem::discriminant(&dialog)))).frame(frame);
    let shown = modal.backdrop_color(theme::BACKDROP.gamma_multiply(0.75)).show(ctx, |ui| {
        ui.set_width(dialog.width());
        ui.spacing_mut().item_spacing.y = 8.0;
        show_one(dialog, ui, studio)
    });
    if let Some(dialog) = shown.inner {
        studio.dialogs.insert(below.min(studio.dialogs.len()), dialog);
    }
}

/// Gives the dialog back if it stays open.
fn show_one(dialog: Dialog, ui: &mut Ui, studio: &mut Studio) -> Option<Dialog> {
    match dialog {
        Dialog::Message(title, text) => questions::message(ui, title, text),
        Dialog::Unsaved(intent) => questions::unsaved(ui, studio, intent),
        Dialog::Delete(item, losses) => questions::delete(ui, studio.editing()?, item, losses),
        Dialog::ChangedOutside(game, bytes) => questions::changed_outside(ui, studio, game, bytes),
        Dialog::Overwrite(then) => questions::overwrite(ui, studio, then),
        Dialog::KeptOriginal(path, then) => questions::kept_original(ui, studio, path, then),
        Dialog::Recover(leftover) => questions::recover(ui, studio, leftover),
        Dialog::ChooseGame(path, names) => questions::choose_game(ui, studio, path, names),
        Dialog::Browse(browser) => browse(ui, studio, browser).map(Dialog::Browse),
        Dialog::Gallery(choice) => gallery::show(ui, studio.editing()?, choice).then_some(dialog),
        Dialog::Sheet(mut picker) => picker.show(ui, studio.editing()?).then_some(Dialog::Sheet(picker)),
        Dialog::Outside(path, files) => questions::outside(ui, studio, path, files),
        Dialog::NotKept(cause) => questions::not_kept(ui, studio, cause),
        Dialog::Forget(game) => questions::forget(ui, studio, game),
        Dialog::SameName(old, new, usage) => questions::same_name(ui, studio, old, new, usage),
        Dialog::Example(mut example) => example.show(ui, studio.editing()?).then_some(Dialog::Example(example)),
        Dialog::Help => help::show(ui, &*studio.platform).then_some(dialog),
    }
}

/// Shows the file browser, and opens or saves the file that is chosen. Gives the browser back if it stays open.
fn browse(ui: &mut Ui, studio: &mut Studio, mut browser: Browser) -> Option<Browser> {
    let path = match browser.show(ui, studio.folder.as_deref()) {
        Browsed::NotYet => return Some(browser),
        Browsed::Cancelled => return None,
        Browsed::Chosen(path) => path,
    };
    studio.folder = path.parent().filter(|folder| folder.is_dir()).map(Path::to_owned).or(studio.folder.take());
    // The browser stays under the message of a failure, so that the bytes can go somewhere else.
    browser.purpose = studio.use_chosen(path, browser.purpose)?;
    Some(browser)
}
