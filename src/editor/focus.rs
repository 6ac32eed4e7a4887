//! Working by keyboard alone: which widget has the focus, how that is seen, and who gets the arrow keys.

use bevy_egui::egui::{Align, Context, EventFilter, Id, Key, LayerId, Modifiers, Order, Response, StrokeKind};
use tilecode_core::Position;

use super::theme;

/// It gives the focus to the map or the picture that is being edited.
const CANVAS_KEY: Key = Key::F2;
/// How many cells an arrow goes with Ctrl.
const LEAP: i16 = 8;

fn arrows_id() -> Id {
    Id::new("the widget that keeps the arrows")
}

/// Scrolls to a widget that the keys have just come to.
pub(super) fn reveal(widget: &Response) {
    if widget.gained_focus() && !widget.ctx.input(|input| input.pointer.any_down()) {
        widget.scroll_to_me(Some(Align::Center));
    }
}

/// While this widget has the focus, the arrows are its own and not the game's.
pub(super) fn keep_arrows(widget: &Response) {
    if widget.has_focus() {
        widget.ctx.data_mut(|data| data.insert_temp(arrows_id(), widget.id));
        let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
        widget.ctx.memory_mut(|memory| memory.set_focus_lock_filter(widget.id, filter));
    }
}

pub(super) fn offer_canvas(surface: &Response) {
    let is_covered = surface.ctx.memory(|memory| memory.top_modal_layer().is_some());
    if !is_covered && surface.ctx.input(|input| input.key_pressed(CANVAS_KEY)) {
        surface.request_focus();
    }
    keep_arrows(surface);
}

/// Whether the widget that has the focus keeps the arrows.
pub(super) fn has_arrows(ctx: &Context) -> bool {
    let keeper: Option<Id> = ctx.data(|data| data.get_temp(arrows_id()));
    keeper.is_some_and(|id| ctx.memory(|memory| memory.has_focus(id)))
}

/// Whether the game and the tools may have the keyboard. An arrow takes the focus from a button, which Space would
/// otherwise click.
pub(super) fn keys_are_free(ctx: &Context) -> bool {
    if ctx.text_edit_focused() {
        return false;
    }
    let arrows = [Key::ArrowLeft, Key::ArrowUp, Key::ArrowRight, Key::ArrowDown];
    if !has_arrows(ctx) && ctx.input(|input| arrows.into_iter().any(|key| input.key_pressed(key))) {
        ctx.memory_mut(|memory| {
            memory.stop_text_input();
            memory.move_focus(bevy_egui::egui::FocusDirection::None);
        });
    }
    !ctx.input(|input| input.modifiers.command)
}

/// Where a key takes a cursor on a grid of this size.
pub(super) fn stepped(at: Position, key: Key, modifiers: Modifiers, (width, height): (u16, u16)) -> Position {
    let step = if modifiers.command { LEAP } else { 1 };
    let along = |from: u16, less: Key, more: Key, size: u16| {
        from.saturating_add_signed(step * (i16::from(key == more) - i16::from(key == less))).min(size - 1)
    };
    Position::new(
        along(at.x, Key::ArrowLeft, Key::ArrowRight, width),
        along(at.y, Key::ArrowUp, Key::ArrowDown, height),
    )
}

/// Rings the widget that has the focus. A field has a ring of its own.
pub(super) fn paint_ring(ctx: &Context) {
    let focused = ctx.memory(|memory| memory.focused()).filter(|_| !ctx.text_edit_focused());
    if let Some(widget) = focused.and_then(|id| ctx.read_response(id)).filter(|it| it.interact_rect.is_positive()) {
        let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::new("focus")));
        painter.rect_stroke(widget.interact_rect, theme::ROUNDING, (2.0, theme::WARN), StrokeKind::Middle);
    }
}
