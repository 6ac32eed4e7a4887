//! Short messages that come and go in a corner of the window, where they hide none of the map.

use bevy_egui::egui::{Align2, Area, Context, Id, Label, Order, Stroke, vec2};

use super::{icons, theme, widgets};

/// More would not fit a small window.
const MOST_LETTERS: usize = 1_500;

pub(super) struct Toast {
    text: String,
    is_complaint: bool,
    /// Set when it is first shown.
    until: Option<f64>,
}

impl Toast {
    pub(super) fn news(text: impl Into<String>) -> Self {
        let mut text = text.into();
        if let Some((end, _)) = text.char_indices().nth(MOST_LETTERS) {
            text.replace_range(end.., "…");
        }
        Self { text, is_complaint: false, until: None }
    }

    pub(super) fn complaint(text: impl Into<String>) -> Self {
        Self { is_complaint: true, ..Self::news(text) }
    }
}

/// Shows the newest toast, for as long as it takes to read.
pub(super) fn show(ctx: &Context, toasts: &mut Vec<Toast>) {
    toasts.drain(..toasts.len().saturating_sub(1));
    let now = ctx.input(|input| input.time);
    toasts.retain_mut(|toast| *toast.until.get_or_insert(now + 2.0 + toast.text.chars().count() as f64 * 0.06) > now);
    let Some(toast) = toasts.last() else { return };
    let (icon, color) = if toast.is_complaint { (icons::WARNING, theme::BAD) } else { (icons::CHECK, theme::GOOD) };
    let area = Area::new(Id::new(("toast", &toast.text))).order(Order::Tooltip).interactable(false);
    area.anchor(Align2::RIGHT_BOTTOM, vec2(-8.0, -8.0)).show(ctx, |ui| {
        theme::card().stroke(Stroke::new(1.0, color)).show(ui, |ui| {
            ui.set_max_width((ctx.content_rect().width() * 0.3125 - 40.0).max(280.0));
            ui.horizontal(|ui| {
                widgets::sign(ui, icon, color);
                ui.add(Label::new(&toast.text).wrap());
            });
        });
    });
}
