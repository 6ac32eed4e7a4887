//! The row of buttons at the foot of a dialog.

use bevy_egui::egui::{Align, Key, Layout, Modifiers, Ui, vec2};

use crate::editor::icons::{self, Icon};
use crate::editor::{focus, widgets};

/// A button of a dialog, and the answer that it gives.
pub(super) type Offer<'a, T> = (Icon, &'a str, T);

/// The buttons at the foot of a dialog, from right to left. Enter stands for the first, which is the main one, unless
/// another widget has the focus. Escape stands for the last.
pub(super) fn answer<T: Copy>(ui: &mut Ui, offers: &[Offer<T>]) -> Option<T> {
    let escape = ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    let mut chosen = offers.last().filter(|_| escape).map(|offer| offer.2);
    // The Enter that ends the typing in a field is not yet the answer.
    if focus::is_enter_free(ui.ctx()) && !focus::was_taken(ui.ctx()) {
        chosen = offers.first().filter(|offer| offer.0 != icons::CLOSE).map(|offer| offer.2).or(chosen);
    }
    ui.add_space(6.0);
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 30.0), Layout::right_to_left(Align::Center), |ui| {
        for (index, &(icon, text, answer)) in offers.iter().enumerate() {
            let is_main = index == 0 && icon != icons::CLOSE;
            if if is_main { widgets::primary_button(ui, icon, text) } else { widgets::button(ui, icon, text) }.clicked()
            {
                chosen = Some(answer);
            }
        }
    });
    chosen
}

/// A lone button that closes a dialog. True if it was used.
pub(super) fn dismissed(ui: &mut Ui, icon: Icon, text: &str) -> bool {
    answer(ui, &[(icon, text, ())]).is_some()
}
