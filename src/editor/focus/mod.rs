//! Working by keyboard alone: which widget has the focus, how that is seen, and who gets the arrow keys.

mod steering;

use bevy_egui::egui::{Align, Context, Event, EventFilter, Id, Key, LayerId, Modifiers, Order, Popup, Response};
use bevy_egui::egui::{StrokeKind, Ui};
use tilecode_core::Position;

pub(super) use self::steering::{keep_menu_open, lead_to, release, was_taken};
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
    let slot = Id::new("the widget that was scrolled to");
    let is_new = || widget.ctx.data_mut(|data| data.get_temp_mut_or(slot, None).replace(widget.id)) != Some(widget.id);
    if widget.has_focus()
        && is_new()
        && !widget.ctx.input(|input| input.pointer.any_down() || input.pointer.any_released())
    {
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

/// Whether the game and the tools may have the keyboard.
pub(super) fn keys_are_free(ctx: &Context) -> bool {
    !ctx.text_edit_focused() && !Popup::is_any_open(ctx) && !ctx.input(|input| input.modifiers.command)
}

/// Whether Enter was pressed, and no widget has the focus to take it.
pub(super) fn is_enter_free(ctx: &Context) -> bool {
    let is_enter = |event: &Event| matches!(event, Event::Key { key: Key::Enter, pressed: true, repeat: false, .. });
    ctx.memory(|memory| memory.focused().is_none()) && ctx.input(|input| input.events.iter().any(is_enter))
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

/// Where this pass's arrows take the cursor of a grid, if that has the focus.
pub(super) fn moved_cursor(grid: &Response, at: Position, size: (u16, u16)) -> Position {
    keep_arrows(grid);
    let events = if grid.has_focus() { grid.ctx.input(|input| input.events.clone()) } else { Vec::new() };
    events.into_iter().fold(at, |at, event| match event {
        Event::Key { key, pressed: true, modifiers, .. } => stepped(at, key, modifiers, size),
        _ => at,
    })
}

/// Obeys the keys that move the focus, and shows where it is. Call it once all widgets are drawn.
pub(super) fn end_pass(ui: &Ui) {
    steering::steer(ui.ctx(), ui.layer_id());
    paint_ring(ui.ctx());
}

/// Rings the widget that has the focus. A field has a ring of its own.
fn paint_ring(ctx: &Context) {
    let focused = ctx.memory(|memory| memory.focused()).filter(|_| !ctx.text_edit_focused());
    if let Some(widget) = focused.and_then(|id| ctx.read_response(id)).filter(|it| it.interact_rect.is_positive()) {
        let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::new("focus")));
        painter.rect_stroke(widget.interact_rect, theme::ROUNDING, (2.0, theme::WARN), StrokeKind::Middle);
    }
}
