//! The buttons and fields that all parts of the editor share. A label is both the tooltip and the accessible name.

use bevy_egui::egui::{Color32, Margin, Rect, Response, RichText, Sense, Stroke, StrokeKind, TextEdit, TextStyle};
use bevy_egui::egui::{Ui, Vec2, WidgetInfo, WidgetType, pos2, vec2};
use tilecode_core::{Art, Color, Dot, Game, Kind};

use super::icons::{self, Icon};
use super::{focus, pictures, theme};

const HEIGHT: f32 = 30.0;
const ICON: f32 = 18.0;

/// How much a button stands out.
#[derive(Clone, Copy, PartialEq)]
enum Tone {
    /// Flat until the pointer is over it.
    Quiet,
    Plain,
    Primary,
    Selected,
}

impl Tone {
    fn of_toggle(on: bool) -> Self {
        if on { Self::Selected } else { Self::Quiet }
    }
}

/// Makes room for a button and paints its ground. Gives the color for what goes on it.
fn ground(ui: &mut Ui, size: Vec2, label: &str, tone: Tone) -> (Response, Color32) {
    let response = ui.allocate_response(size, Sense::click());
    response.widget_info(|| match tone {
        Tone::Selected => WidgetInfo::selected(WidgetType::Button, ui.is_enabled(), true, label),
        _ => WidgetInfo::labeled(WidgetType::Button, ui.is_enabled(), label),
    });
    focus::reveal(&response);
    let lit = response.hovered() || response.has_focus();
    let (fill, ink) = match tone {
        Tone::Quiet => (if lit { theme::RAISED } else { Color32::TRANSPARENT }, theme::TEXT),
        Tone::Plain => (theme::RAISED, theme::TEXT),
        Tone::Primary => (theme::ACCENT, theme::BACKDROP),
        Tone::Selected => (theme::SELECTED, theme::ACCENT),
    };
    let fill = if lit && tone != Tone::Quiet { fill.lerp_to_gamma(Color32::WHITE, 0.12) } else { fill };
    ui.painter().rect_filled(response.rect, theme::ROUNDING, fill);
    (response, ink)
}

pub(crate) fn icon_button(ui: &mut Ui, icon: Icon, label: impl AsRef<str>) -> Response {
    icon_toggle(ui, icon, label, false)
}

pub(crate) fn icon_toggle(ui: &mut Ui, icon: Icon, label: impl AsRef<str>, on: bool) -> Response {
    let label = label.as_ref();
    let (response, ink) = ground(ui, Vec2::splat(HEIGHT), label, Tone::of_toggle(on));
    icon.paint(ui.painter(), response.rect.shrink(5.0), ink);
    response.on_hover_text(label).on_disabled_hover_text(label)
}

/// Whether a button that works only if `enabled` was clicked.
pub(crate) fn icon_clicked(ui: &mut Ui, icon: Icon, label: &str, enabled: bool) -> bool {
    ui.add_enabled(enabled, |ui: &mut Ui| icon_button(ui, icon, label)).clicked()
}

pub(crate) fn button(ui: &mut Ui, icon: Icon, text: impl AsRef<str>) -> Response {
    text_button(ui, icon, text.as_ref(), Tone::Plain, 0.0)
}

pub(crate) fn primary_button(ui: &mut Ui, icon: Icon, text: impl AsRef<str>) -> Response {
    text_button(ui, icon, text.as_ref(), Tone::Primary, 0.0)
}

/// One of several choices, or a switch.
pub(crate) fn chip(ui: &mut Ui, icon: Icon, text: impl AsRef<str>, on: bool) -> Response {
    text_button(ui, icon, text.as_ref(), Tone::of_toggle(on), 0.0)
}

/// As [`chip`], with a kind's picture for its icon.
pub(crate) fn kind_chip(ui: &mut Ui, game: &Game, kind: Kind, text: &str, on: bool) -> Response {
    let response = chip(ui, icons::BLANK, text, on);
    let center = response.rect.left_center() + vec2(6.0 + ICON / 2.0, 0.0);
    pictures::paint_kind(ui.painter(), Rect::from_center_size(center, Vec2::splat(22.0)), game, kind);
    response
}

/// A line of a menu or a list, as wide as there is room.
pub(crate) fn row(ui: &mut Ui, icon: Icon, text: impl AsRef<str>, selected: bool) -> Response {
    text_button(ui, icon, text.as_ref(), Tone::of_toggle(selected), ui.available_width())
}

/// With a `width` of 0 it is as wide as its text.
fn text_button(ui: &mut Ui, icon: Icon, text: &str, tone: Tone, width: f32) -> Response {
    let galley = ui.painter().layout_no_wrap(text.into(), TextStyle::Button.resolve(ui.style()), Color32::PLACEHOLDER);
    let indent = if icon.0.is_empty() { 10.0 } else { ICON + 14.0 };
    let width = if width > 0.0 { width } else { indent + galley.size().x + 10.0 };
    let (response, ink) = ground(ui, vec2(width, HEIGHT), text, tone);
    let (rect, painter) = (response.rect, ui.painter_at(response.rect));
    icon.paint(
        &painter,
        Rect::from_center_size(rect.left_center() + vec2(8.0 + ICON / 2.0, 0.0), Vec2::splat(ICON)),
        ink,
    );
    painter.galley(pos2(rect.left() + indent, rect.center().y - galley.size().y / 2.0), galley, ink);
    response
}

/// An empty cell to click on, with no tooltip. The caller paints into its rectangle.
pub(crate) fn tile(ui: &mut Ui, size: Vec2, label: impl AsRef<str>, selected: bool) -> Response {
    let (response, _) = ground(ui, size, label.as_ref(), Tone::of_toggle(selected));
    if selected {
        ui.painter().rect_stroke(response.rect, theme::ROUNDING, Stroke::new(2.0, theme::ACCENT), StrokeKind::Inside);
    } else if !response.hovered() && !response.has_focus() {
        ui.painter().rect_filled(response.rect, theme::ROUNDING, theme::CARD);
    }
    response
}

/// A square of side `size`. The picture is a little smaller, at a whole-number scale where there is room for one.
pub(crate) fn picture_button(
    ui: &mut Ui,
    game: &Game,
    art: &Art,
    size: f32,
    label: impl AsRef<str>,
    selected: bool,
) -> Response {
    let response = tile(ui, Vec2::splat(size), &label, selected);
    let own = if art.is_plain() { 16.0 } else { art.bitmap().side() as f32 };
    let whole = ((size - 4.0) / own).floor() * own;
    let side = if whole >= size * 0.65 { whole } else { size - 6.0 };
    if ui.is_rect_visible(response.rect) {
        pictures::paint(ui.painter(), Rect::from_center_size(response.rect.center(), Vec2::splat(side)), game, art);
    }
    response.on_hover_text(label.as_ref())
}

pub(crate) fn kind_button(ui: &mut Ui, game: &Game, kind: Kind, size: f32, selected: bool) -> Response {
    picture_button(
        ui,
        game,
        game.art(kind).unwrap_or(&Art::default()),
        size,
        game.kind_name(kind).unwrap_or_default(),
        selected,
    )
}

/// A square of one color, crossed out for the clear one.
pub(crate) fn swatch(ui: &mut Ui, color: Dot, size: f32, label: &str, selected: bool) -> Response {
    let response = tile(ui, Vec2::splat(size), label, selected);
    match color {
        Dot::CLEAR => icons::BAN.paint(ui.painter(), response.rect.shrink(4.0), theme::FAINT),
        _ => drop(ui.painter().rect_filled(
            response.rect.shrink((size / 10.0).max(3.0)),
            3,
            pictures::color(ui.ctx(), color),
        )),
    }
    response.on_hover_text(label)
}

/// Offers no color and the fifteen others. True if the choice changed.
pub(crate) fn color_picker(ui: &mut Ui, chosen: &mut Option<Color>) -> bool {
    let before = *chosen;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        for color in Color::all() {
            let choice = Some(color).filter(|&color| color != Color::CLEAR);
            if swatch(ui, color.into(), 22.0, choice.map_or("no color", Color::name), before == choice).clicked() {
                *chosen = choice;
            }
        }
    });
    *chosen != before
}

pub(crate) fn capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub(crate) fn heading(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(13.0).color(theme::FAINT).extra_letter_spacing(0.6))
}

pub(crate) fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(13.0).color(theme::FAINT))
}

/// An icon that is only there to be seen.
pub(crate) fn sign(ui: &mut Ui, icon: Icon, color: Color32) -> Response {
    let response = ui.allocate_response(Vec2::splat(ICON), Sense::hover());
    icon.paint(ui.painter(), response.rect, color);
    response
}

/// Gives a widget of egui's own an accessible name.
pub(crate) fn named(response: Response, label: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(label));
    focus::reveal(&response);
    response
}

/// As [`named`], for a slider or a number that the arrows change.
pub(crate) fn dial(response: Response, label: &str) -> Response {
    focus::keep_arrows(&response);
    named(response, label)
}

/// A field that shows `current` but, while it has the focus, whatever has been typed. Gives that too.
pub(crate) fn typing_field(ui: &mut Ui, label: &str, current: &str, width: f32) -> (Response, String) {
    let id = ui.make_persistent_id(label);
    let typing = ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id));
    let mut text = ui.data_mut(|data| data.remove_temp(id)).filter(|_| typing).unwrap_or_else(|| current.to_owned());
    let field = TextEdit::singleline(&mut text).id(id).hint_text(label.to_owned()).margin(Margin::symmetric(8, 5));
    let response = named(ui.add(field.desired_width(width)), label);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text.clone()));
    }
    (response, text)
}
