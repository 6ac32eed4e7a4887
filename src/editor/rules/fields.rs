//! Small inputs that the editors of rules, handlers and lists share. Each changes the value that it is given.

use std::{fmt::Display, ops::RangeInclusive};

use bevy_egui::egui::{self, Align, Layout, Response, RichText, Ui, WidgetInfo, WidgetType, vec2};
use tilecode_core::{
    Derive, Expr, Game, Kind, KindSet, LevelId, Template,
    edit::{Item, List},
    expression::{self, ParseError, Scope},
    sentence,
};

use super::{draft::DraftEdits, picture, symbols};
pub(crate) use crate::editor::widgets::capital;
use crate::editor::{
    field::{self, Field},
    icons, pictures, theme, widgets,
};

const CAPTION_WIDTH: f32 = 92.0;
const KIND_SIZE: f32 = 36.0;

/// A caption, and beside it widgets that wrap.
pub fn line<R>(ui: &mut Ui, caption: &str, add: impl FnOnce(&mut Ui) -> R) -> R {
    headed_line(ui, |ui| drop(ui.label(RichText::new(caption).color(theme::FAINT))), add)
}

pub fn headed_line<R>(ui: &mut Ui, head: impl FnOnce(&mut Ui), add: impl FnOnce(&mut Ui) -> R) -> R {
    let row = ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(CAPTION_WIDTH, 30.0), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(vec2(CAPTION_WIDTH, 30.0));
            head(ui);
        });
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            ui.horizontal_wrapped(add).inner
        })
    });
    row.inner.inner
}

/// A card as wide as the room.
pub fn card<R>(ui: &mut Ui, add: impl FnOnce(&mut Ui) -> R) -> R {
    let card = theme::card().show(ui, |ui| {
        ui.set_width(ui.available_width());
        add(ui)
    });
    card.inner
}

/// A cell to click on that stands out from a card.
pub fn raised_tile(ui: &mut Ui, size: egui::Vec2, label: &str, selected: bool) -> Response {
    let response = widgets::tile(ui, size, label, selected);
    if !selected {
        let fill = theme::RAISED.lerp_to_gamma(theme::TEXT, if response.hovered() { 0.12 } else { 0.0 });
        ui.painter().rect_filled(response.rect, theme::ROUNDING, fill);
    }
    response
}

/// A title that may be cut short, and at the right some buttons, added from right to left.
pub fn title(ui: &mut Ui, text: &str, buttons: impl FnOnce(&mut Ui)) {
    let title = |ui: &mut Ui| drop(ui.label(RichText::new(capital(text)).strong()));
    egui::Sides::new().height(28.0).shrink_left().truncate().show(ui, title, buttons);
}

pub fn choice<T: PartialEq>(ui: &mut Ui, value: &mut T, options: impl IntoIterator<Item = (T, impl Into<String>)>) {
    for (option, name) in options {
        if ui.add(egui::Button::new(name.into()).selected(*value == option)).clicked() {
            *value = option;
        }
    }
}

/// As [`choice`], where there is little room.
pub fn menu<T: PartialEq>(ui: &mut Ui, label: &str, value: &mut T, options: Vec<(T, String)>) {
    let current = options.iter().find(|(option, _)| option == value).map_or("", |(_, name)| name).to_owned();
    let menu = egui::ComboBox::from_id_salt(label).selected_text(current).show_ui(ui, |ui| {
        for (option, name) in options {
            ui.selectable_value(value, option, name);
        }
    });
    menu.response.widget_info(|| WidgetInfo::labeled(WidgetType::ComboBox, true, label));
    menu.response.on_hover_text(label);
}

pub fn names(game: &Game, list: List) -> impl Iterator<Item = (usize, String)> {
    (0..list.len(game)).map(move |index| (index, Item::new(list, index).name(game).unwrap_or_default().to_owned()))
}

/// Each level, by its number and its name.
pub fn levels(game: &Game) -> impl Iterator<Item = (LevelId, String)> {
    names(game, List::Levels).map(|(index, name)| (LevelId(index as u16), format!("{} {name}", index + 1)))
}

/// Picks a page or a token, with ways to make another and to rename the one picked.
pub fn named(ui: &mut Ui, draft: &mut DraftEdits, list: List, index: &mut u8) {
    let mut picked = usize::from(*index);
    line(ui, &capital(list.noun()), |ui| {
        choice(ui, &mut picked, names(&draft.game, list));
        if widgets::icon_button(ui, icons::PLUS, format!("New {}", list.noun())).clicked() {
            picked = draft.add_new(list);
        }
    });
    line(ui, "Its name", |ui| rename(ui, draft, Item::new(list, usize::from(*index))));
    *index = u8::try_from(picked).unwrap_or(*index);
}

pub fn rename(ui: &mut Ui, draft: &mut DraftEdits, item: Item) {
    let label = format!("Name of {} {}", item.list.noun(), item.index + 1);
    draft.rename(ui, &label, item, 140.0);
}

/// A kind's picture, whose label is `verb` and its name.
fn kind_button(ui: &mut Ui, game: &Game, kind: Kind, verb: &str, on: bool) -> bool {
    let label = format!("{verb} {}", game.kind_name(kind).unwrap_or_default());
    let response = widgets::tile(ui, egui::Vec2::splat(KIND_SIZE), &label, on);
    let mut painter = ui.painter().clone();
    painter.set_opacity(if on || response.hovered() { 1.0 } else { 0.55 });
    pictures::paint_kind(&painter, response.rect.shrink(2.0), game, kind);
    if on {
        picture::badge(ui.painter(), response.rect.right_top() + vec2(-4.0, 4.0), 6.5, icons::CHECK, theme::ACCENT);
    }
    response.on_hover_text(label).clicked()
}

/// Gives the kind that was clicked.
pub fn kind(ui: &mut Ui, game: &Game, verb: &str, offered: KindSet, picked: KindSet) -> Option<Kind> {
    offered.iter().fold(None, |clicked, kind| {
        kind_button(ui, game, kind, verb, picked.contains(kind)).then_some(kind).or(clicked)
    })
}

pub fn kinds(ui: &mut Ui, game: &Game, verb: &str, offered: KindSet, set: &mut KindSet) {
    match kind(ui, game, verb, offered, *set) {
        Some(kind) if set.contains(kind) => set.remove(kind),
        Some(kind) => set.insert(kind),
        None => {}
    }
}

/// The ways to flip and turn a rule or a handler.
pub fn derive(ui: &mut Ui, picked: &mut Derive) {
    for derive in Derive::ALL {
        if widgets::icon_toggle(ui, symbols::derive(derive), capital(sentence::derive(derive)), *picked == derive)
            .clicked()
        {
            *picked = derive;
        }
    }
}

pub fn all_kinds(game: &Game) -> KindSet {
    game.kinds().collect()
}

/// A whole number, typed or stepped.
pub fn number<T>(ui: &mut Ui, draft: &mut DraftEdits, label: &str, value: &mut T, range: RangeInclusive<T>)
where
    T: Copy + Display + PartialOrd + Into<i64> + TryFrom<i64>,
{
    draft.typing = field::number(ui, label, value, range).or(draft.typing.take());
}

pub fn text(ui: &mut Ui, draft: &mut DraftEdits, label: &str, hint: &str, text: &mut String) {
    if let Some(typed) = draft.typed(ui, Field::new(label, text.clone()).hint(hint), |typed| Ok(typed.to_owned())) {
        *text = typed;
    }
}

pub fn expression(ui: &mut Ui, draft: &mut DraftEdits, label: &str, scope: &Scope, value: &mut Expr) {
    let field = Field::new(label, expression::print(value, scope)).code();
    if let Some(typed) = draft.typed(ui, field, |text| parse(text, scope)) {
        *value = typed;
    }
}

/// A condition, which an empty text takes away.
pub fn guard(ui: &mut Ui, draft: &mut DraftEdits, scope: &Scope, guard: &mut Option<Expr>) {
    optional(ui, draft, ["Condition", "score >= 100"], scope, guard);
}

/// An expression, which an empty text takes away.
pub fn optional(
    ui: &mut Ui,
    draft: &mut DraftEdits,
    [label, hint]: [&str; 2],
    scope: &Scope,
    value: &mut Option<Expr>,
) {
    let current = value.as_ref().map(|value| expression::print(value, scope)).unwrap_or_default();
    let parse =
        |text: &str| Some(text).filter(|text| !text.trim().is_empty()).map(|text| parse(text, scope)).transpose();
    if let Some(typed) = draft.typed(ui, Field::new(label, current).hint(hint).code(), parse) {
        *value = typed;
    }
}

/// Words with values in braces. A line break is typed as `\n`.
pub fn template(ui: &mut Ui, draft: &mut DraftEdits, [label, hint]: [&str; 2], scope: &Scope, words: &mut Template) {
    let field = Field::new(label, expression::print_template(words, scope).replace('\n', "\\n")).hint(hint);
    let parse = |text: &str| {
        let text = text.replace("\\n", "\n");
        expression::parse_template(&text, scope).map_err(|error| located(&text, &error))
    };
    if let Some(typed) = draft.typed(ui, field, parse) {
        *words = typed;
    }
}

/// The names of a function's parameters, with commas between them.
pub fn parameters(ui: &mut Ui, draft: &mut DraftEdits, label: &str, names: &mut Vec<String>) {
    let parse = |text: &str| expression::parse_heading(&format!("f({text})")).map_err(|error| error.to_string());
    if let Some((_, typed)) =
        draft.typed(ui, Field::new(label, names.join(", ")).hint("a, b").width(120.0).code(), parse)
    {
        *names = typed;
    }
}

fn parse(text: &str, scope: &Scope) -> Result<Expr, String> {
    expression::parse(text, scope).map_err(|error| located(text, &error))
}

fn located(text: &str, error: &ParseError) -> String {
    let column = text.get(..error.offset).map_or(0, |before| before.chars().count()) + 1;
    format!("At character {column}: {error}")
}
