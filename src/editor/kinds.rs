//! The backgrounds and sprite kinds, to choose from and add to.

use bevy_egui::egui::{Key, Sense, Stroke, StrokeKind, Ui, Vec2};
use tilecode_core::edit::{Edit, Item};
use tilecode_core::{BackgroundId, Kind, Limits, SpriteKindId};

use super::dialogs::{Dialog, PictureUse};
use super::edit_context::EditContext;
use super::{icons, theme, widgets};

/// Shows both lists, one under the other, in squares of side `size`. True if a kind was chosen or is being added.
pub(super) fn palette(ui: &mut Ui, editing: &mut EditContext, size: f32) -> bool {
    let game = editing.game();
    let mut chosen = step_by_keys(ui, editing);
    for (title, add, choice) in [
        ("Backgrounds", "Add a background", PictureUse::NewBackground),
        ("Sprites", "Add a sprite", PictureUse::NewSprite),
    ] {
        let kinds = game.kinds().filter(|kind| kind.sprite().is_some() == (choice == PictureUse::NewSprite));
        let kinds: Vec<Kind> = kinds.collect();
        widgets::heading(ui, title);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(4.0);
            kinds.iter().for_each(|&kind| chosen |= kind_button(ui, editing, kind, size));
            if kinds.len() < Limits::DESKTOP.kinds as usize {
                let button = widgets::tile(ui, Vec2::splat(size), add, false).on_hover_text(add);
                icons::PLUS.paint(ui.painter(), button.rect.shrink(size / 4.0), theme::ACCENT);
                if button.clicked() {
                    (editing.dialog, chosen) = (Some(Dialog::Gallery(choice)), true);
                }
            }
        });
        ui.add_space(4.0);
    }
    chosen
}

/// Page Up and Page Down choose the kind before and the kind after. True if one did.
fn step_by_keys(ui: &Ui, editing: &mut EditContext) -> bool {
    let kinds: Vec<Kind> = editing.game().kinds().collect();
    let pressed = |key: Key| usize::from(editing.keys_are_free() && ui.input(|input| input.key_pressed(key)));
    let step = pressed(Key::PageDown) + pressed(Key::PageUp) * (kinds.len() - 1);
    let place = kinds.iter().position(|&kind| kind == editing.kind).unwrap_or(0);
    editing.kind = kinds[(place + step) % kinds.len()];
    step > 0
}

/// A kind can be dragged onto another of its sort, to take its place. True if it was clicked.
fn kind_button(ui: &mut Ui, editing: &mut EditContext, kind: Kind, size: f32) -> bool {
    let button = widgets::kind_button(ui, &editing.game(), kind, size, editing.kind == kind).interact(Sense::drag());
    if button.clicked() || button.drag_started() {
        editing.kind = kind;
    }
    button.dnd_set_drag_payload(kind);
    let fits = |dragged: &Kind| *dragged != kind && Item::from(*dragged).list == Item::from(kind).list;
    if button.dnd_hover_payload::<Kind>().is_some_and(|dragged| fits(&dragged)) {
        ui.painter().rect_stroke(button.rect, theme::ROUNDING, Stroke::new(2.0, theme::WARN), StrokeKind::Inside);
        if button.dnd_release_payload::<Kind>().is_some() {
            move_selected(editing, Item::from(kind).index);
        }
    }
    button.clicked() || button.drag_started()
}

/// Moves the selected kind to another place in its list. It stays selected.
pub(super) fn move_selected(editing: &mut EditContext, to: usize) {
    if editing.edit(Edit::Move(editing.kind.into(), to)) {
        select(editing, to);
    }
}

/// Selects another kind of the same sort.
pub(super) fn select(editing: &mut EditContext, index: usize) {
    editing.kind = match editing.kind {
        Kind::Background(_) => BackgroundId(index as u8).into(),
        Kind::Sprite(_) => SpriteKindId(index as u8).into(),
    };
}
