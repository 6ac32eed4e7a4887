//! Moves the focus: to a neighbor by the arrows, into a dialog or a menu, and back to where it was afterward.
//!
//! egui's own arrows would also go to the widgets that lie under a dialog.

use bevy_egui::egui::{Context, FocusDirection, Id, Key, LayerId, Order, Popup, Pos2, Rect, Ui, Vec2};
use bevy_egui::egui::{WidgetRect, vec2};

use super::has_arrows;

const ARROWS: [(Key, Vec2); 4] = [
    (Key::ArrowLeft, Vec2::LEFT),
    (Key::ArrowUp, Vec2::UP),
    (Key::ArrowRight, Vec2::RIGHT),
    (Key::ArrowDown, Vec2::DOWN),
];

/// What is known from the last pass.
#[derive(Clone, Copy, Default)]
struct Trail {
    /// The button that the keys were last on, outside dialogs and menus. None once the user has left it.
    place: Option<(Id, Pos2)>,
    had_focus: bool,
    /// Whether a dialog or a menu was open.
    was_covered: bool,
    /// A menu of settings, which is not done with once one is pressed.
    lasting_menu: Option<LayerId>,
}

fn trail<R>(ctx: &Context, change: impl FnOnce(&mut Trail) -> R) -> R {
    ctx.data_mut(|data| change(data.get_temp_mut_or_default(Id::NULL)))
}

/// Whether any widget had the focus as this pass began.
pub(in crate::editor) fn was_taken(ctx: &Context) -> bool {
    trail(ctx, |trail| trail.had_focus)
}

/// If the user is working by keys, the focus goes to the button that is nearest to a point.
pub(in crate::editor) fn lead_to(ctx: &Context, point: Pos2) {
    if trail(ctx, |trail| trail.place.as_mut().map(|place| *place = (Id::NULL, point))).is_some() {
        ctx.memory_mut(|memory| memory.stop_text_input());
    }
}

/// Gives the keys back to the game.
pub(in crate::editor) fn release(ctx: &Context) {
    ctx.memory_mut(|memory| memory.stop_text_input());
    trail(ctx, |trail| trail.place = None);
}

/// Keeps this menu open when Space or Enter presses one of its buttons.
pub(in crate::editor) fn keep_menu_open(ui: &Ui) {
    let layer = ui.layer_id();
    trail(ui.ctx(), |trail| trail.lasting_menu = Some(layer));
}

/// The widgets of a layer that can have the focus, without the layer's own ground.
fn targets(ctx: &Context, layer: LayerId) -> Vec<WidgetRect> {
    let is_target = |it: &&WidgetRect| {
        it.enabled && it.sense.is_focusable() && it.sense.senses_click() && it.id != layer.id.with("move")
    };
    ctx.viewport(|viewport| viewport.this_pass.widgets.get_layer(layer).filter(is_target).copied().collect())
}

fn least(costs: impl Iterator<Item = (f32, Id)>) -> Option<Id> {
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, id)| id)
}

/// The nearest widget one way. One that is in line comes before one that is off to the side.
fn neighbor(ctx: &Context, from: &WidgetRect, way: Vec2) -> Option<Id> {
    let gap = |a: Rect, b: Rect| (a.min - b.max).max(b.min - a.max).max(Vec2::ZERO);
    let (along, across) = (way.abs(), vec2(way.y, way.x).abs());
    least(targets(ctx, from.layer_id).into_iter().filter_map(|to| {
        let (step, gap) = (to.rect.center() - from.rect.center(), gap(from.rect, to.rect));
        let is_ahead = step.dot(way) > from.rect.size().dot(along) / 2.0;
        // What is scrolled out of sight is reached only from its own list.
        let is_in_reach =
            to.interact_rect.is_positive() || to.parent_id == from.parent_id || way.x == 0.0 && gap.x == 0.0;
        let aside = if gap.dot(across) > 0.0 { 200.0 + 3.0 * gap.dot(across) } else { 0.0 };
        (is_ahead && is_in_reach).then(|| (gap.dot(along) + aside + step.dot(across).abs() / 100.0, to.id))
    }))
}

/// Call it once all widgets are drawn. `base` is the editor's own layer.
pub(super) fn steer(ctx: &Context, base: LayerId) {
    let mut known = trail(ctx, |trail| *trail);
    let focused = ctx.memory(|memory| memory.focused());
    let focused = focused.and_then(|id| ctx.viewport(|viewport| viewport.this_pass.widgets.get(id).copied()));
    let is_menu_open = Popup::is_any_open(ctx);
    let cover = ctx.memory(|memory| {
        let menu =
            memory.layer_ids().filter(|it| it.order == Order::Foreground && memory.areas().is_visible(it)).last();
        menu.filter(|_| is_menu_open).or(memory.top_modal_layer())
    });
    let pressed = |key: Key| ctx.input(|input| input.key_pressed(key) && !input.modifiers.command);
    let way = ARROWS.into_iter().find(|&(key, _)| pressed(key)).map(|(_, way)| way);
    let is_typing = ctx.text_edit_focused();

    if ctx.input(|input| input.pointer.any_pressed()) || !known.was_covered && pressed(Key::Escape) {
        known.place = None;
    } else if let Some(widget) = focused.filter(|widget| widget.layer_id == base) {
        known.place = (!is_typing).then(|| (widget.id, widget.rect.center()));
    }
    let within = focused.filter(|widget| cover.is_none_or(|cover| widget.layer_id == cover));
    let next = match (within, cover, way) {
        (Some(widget), _, Some(way)) if !is_typing && !has_arrows(ctx) => neighbor(ctx, &widget, way),
        (None, Some(cover), Some(_)) => targets(ctx, cover).first().map(|first| first.id),
        // A dialog takes a pass to count as one, and the focus must not return in between.
        (None, None, _) if !known.had_focus => known.place.and_then(|(id, point)| {
            let seen = targets(ctx, base).into_iter().filter(|it| it.interact_rect.is_positive());
            least(seen.map(|it| (if it.id == id { -1.0 } else { it.rect.center().distance(point) }, it.id)))
        }),
        _ => None,
    };
    let is_chosen = within.is_some() && (pressed(Key::Space) || pressed(Key::Enter));
    if is_menu_open && is_chosen && cover != known.lasting_menu {
        Popup::close_all(ctx);
    }
    ctx.memory_mut(|memory| {
        way.into_iter().for_each(|_| memory.move_focus(FocusDirection::None));
        next.into_iter().for_each(|id| memory.request_focus(id));
    });
    (known.had_focus, known.was_covered) = (focused.is_some() || next.is_some(), cover.is_some());
    trail(ctx, |trail| *trail = known);
}
