//! The colors to paint with, and changing the game's palette.

use bevy_egui::egui::color_picker::{Alpha, color_picker_color32};
use bevy_egui::egui::{Color32, Popup, PopupCloseBehavior, Pos2, Response, Ui};
use tilecode_core::edit::Edit;
use tilecode_core::{Color, Dot, Position};

use super::tab::ArtTab;
use crate::editor::edit_context::EditContext;
use crate::editor::pictures::{self, CellGrid};
use crate::editor::{icons, theme, widgets};

/// Two rows of the palette, and then a column for other colors.
pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab, center: Pos2) {
    let cell = (ui.max_rect().width() / 9.2).floor().clamp(28.0, 44.0);
    let grid = CellGrid::centered(center, cell, 9, 2);
    let (place, size) = (|x: u8, y: u8| grid.cell_rect(Position::new(x.into(), y.into())).shrink(2.0), cell - 4.0);
    for color in Color::all() {
        let swatch = |ui: &mut Ui| widgets::swatch(ui, color.into(), size, color.name(), tab.color == color.into());
        if ui.put(place(color.index() % 8, color.index() / 8), swatch).clicked() {
            tab.color = color.into();
            tab.canvas.take_up_brush();
        }
    }

    let is_other = tab.color.color().is_none();
    let other = ui.put(place(8, 0), |ui: &mut Ui| match is_other {
        true => widgets::swatch(ui, tab.color, size, "Any other color", true),
        false => widgets::icon_button(ui, icons::PLUS, "Any other color"),
    });
    picking(&other, |ui| {
        if let Some(color) = pick(ui, tab.color) {
            tab.color = Dot::from_rgba(color.to_array());
            tab.canvas.take_up_brush();
        }
    });

    let slot = tab.color.color().filter(|&color| color != Color::CLEAR);
    let button = |ui: &mut Ui| widgets::icon_button(ui, icons::GEAR, "Change this color of the palette");
    let change = ui.put(place(8, 1), |ui: &mut Ui| ui.add_enabled(slot.is_some(), button));
    if let Some(slot) = slot {
        picking(&change, |ui| change_palette(ui, editing, slot, &change));
    }
}

fn picking(button: &Response, contents: impl FnOnce(&mut Ui)) {
    Popup::menu(button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        crate::editor::focus::keep_menu_open(ui);
        contents(ui);
    });
}

/// Gives the color once it is changed.
fn pick(ui: &mut Ui, dot: Dot) -> Option<Color32> {
    let mut color = pictures::color(ui.ctx(), dot).to_opaque();
    ui.spacing_mut().slider_width = 240.0;
    color_picker_color32(ui, &mut color, Alpha::Opaque).then_some(color)
}

fn change_palette(ui: &mut Ui, editing: &mut EditContext, slot: Color, widget: &Response) {
    let game = editing.game();
    ui.colored_label(theme::FAINT, format!("All that is painted in {} changes with it.", slot.name()));
    if let Some(picked) = pick(ui, slot.into()) {
        let rgb = |color: Color| {
            let [red, green, blue, _] =
                if color == slot { picked.to_array() } else { Dot::from(color).rgba(&game.palette) };
            [red, green, blue]
        };
        editing.edit_from(widget, Edit::Palette(Color::all().skip(1).map(rgb).collect()));
    }
    if !game.palette.is_empty() && widgets::button(ui, icons::RESTART, "Go back to the usual palette").clicked() {
        editing.edit(Edit::Palette(Vec::new()));
    }
}
