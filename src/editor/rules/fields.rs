//! Small inputs that the editors of rules, handlers and lists share. Each changes the value that it is given.

use std::{fmt::Display, ops::RangeInclusive};

use bevy_egui::egui::{self, Align, Layout, Response, RichText, TextEdit, TextStyle, Ui, WidgetInfo, WidgetType, vec2};
use tilecode_core::{
    Derive, Expr, Game, Kind, KindSet, LevelId, Template,
    edit::{Edit, Item, List},
    expression::{self, ParseError, Scope},
    sentence,
};

use super::{
    draft::{DraftEdits, Typed},
    picture, symbols,
};
use crate::editor::{icons, pictures, theme, widgets};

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

pub fn capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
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
    if let Some(name) = widgets::text_field(ui, &label, "Name", item.name(&draft.game).unwrap_or_default(), 140.0) {
        draft.push(Edit::Rename(item, name));
    }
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
    let within = |number: i64| T::try_from(number).ok().filter(|number| range.contains(number));
    let mut step = |ui: &mut Ui, icon, by: i64, verb: &str| {
        if widgets::icon_button(ui, icon, format!("{label}: {verb}")).clicked() {
            *value = within((*value).into() + by).unwrap_or(*value);
        }
    };
    step(ui, icons::MINUS, -1, "less");
    step(ui, icons::PLUS, 1, "more");
    let parse = |text: &str| {
        let number = text.trim().parse().ok().and_then(within);
        number.ok_or_else(|| format!("Type a whole number from {} to {}.", range.start(), range.end()))
    };
    if let Some(number) = Live::new(label, value.to_string()).width(64.0).show(ui, draft, parse) {
        *value = number;
    }
}

pub fn text(ui: &mut Ui, draft: &mut DraftEdits, label: &str, hint: &str, text: &mut String) {
    if let Some(typed) = Live::new(label, text.clone()).hint(hint).show(ui, draft, |typed| Ok(typed.to_owned())) {
        *text = typed;
    }
}

pub fn expression(ui: &mut Ui, draft: &mut DraftEdits, label: &str, scope: &Scope, value: &mut Expr) {
    let field = Live::new(label, expression::print(value, scope)).code();
    if let Some(typed) = field.show(ui, draft, |text| parse(text, scope)) {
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
    if let Some(typed) = Live::new(label, current).hint(hint).code().show(ui, draft, parse) {
        *value = typed;
    }
}

/// Words with values in braces. A line break is typed as `\n`.
pub fn template(ui: &mut Ui, draft: &mut DraftEdits, [label, hint]: [&str; 2], scope: &Scope, words: &mut Template) {
    let field = Live::new(label, expression::print_template(words, scope).replace('\n', "\\n")).hint(hint);
    let parse = |text: &str| {
        let text = text.replace("\\n", "\n");
        expression::parse_template(&text, scope).map_err(|error| located(&text, &error))
    };
    if let Some(typed) = field.show(ui, draft, parse) {
        *words = typed;
    }
}

/// The names of a function's parameters, with commas between them.
pub fn parameters(ui: &mut Ui, draft: &mut DraftEdits, label: &str, names: &mut Vec<String>) {
    let parse = |text: &str| expression::parse_heading(&format!("f({text})")).map_err(|error| error.to_string());
    if let Some((_, typed)) = Live::new(label, names.join(", ")).hint("a, b").width(120.0).code().show(ui, draft, parse)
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

/// Whether a field has shown a mistake since this was last asked.
pub(super) fn take_mistake(ctx: &egui::Context) -> bool {
    ctx.data_mut(|data| data.remove_temp(egui::Id::new("mistake"))).unwrap_or(false)
}

/// A text field whose value follows each keystroke that leaves it valid. Any other text stays, with its error, and the
/// value is then the one from before the typing: the valid start of a text is seldom what was meant.
struct Live<'a> {
    label: &'a str,
    current: String,
    hint: &'a str,
    width: f32,
    is_code: bool,
}

impl<'a> Live<'a> {
    fn new(label: &'a str, current: String) -> Self {
        Self { label, current, hint: "", width: f32::INFINITY, is_code: false }
    }

    fn hint(self, hint: &'a str) -> Self {
        Self { hint, ..self }
    }

    fn width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    fn code(self) -> Self {
        Self { is_code: true, ..self }
    }

    fn show<T>(self, ui: &mut Ui, draft: &mut DraftEdits, parse: impl Fn(&str) -> Result<T, String>) -> Option<T> {
        let id = ui.make_persistent_id(self.label);
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let is_live = |typed: &Typed| has_focus || typed.error.is_some() && typed.original == self.current;
        let typed = ui.data(|data| data.get_temp::<Typed>(id)).filter(is_live);
        let mut typed =
            typed.unwrap_or_else(|| Typed { text: self.current.clone(), original: self.current.clone(), error: None });

        let font = if self.is_code { TextStyle::Monospace } else { TextStyle::Body };
        let field = TextEdit::singleline(&mut typed.text).id(id).font(font).hint_text(self.hint.to_owned());
        let width = self.width.min(ui.available_size_before_wrap().x - 12.0);
        let response = widgets::named(ui.add(field.desired_width(width).margin(vec2(6.0, 5.0))), self.label);

        let parsed = response.changed().then(|| parse(&typed.text));
        if let Some(parsed) = &parsed {
            typed.error = parsed.as_ref().err().cloned();
        }
        let is_stray = typed.error.is_some() && typed.original != self.current;
        let parsed = parsed.filter(Result::is_ok).or_else(|| is_stray.then(|| parse(&typed.original)));
        if parsed.is_some() {
            draft.typing = Some(response);
        }
        if let Some(error) = &typed.error {
            ui.data_mut(|data| data.insert_temp(egui::Id::new("mistake"), true));
            ui.end_row();
            ui.label(RichText::new(capital(error)).color(theme::BAD));
            ui.end_row();
            widgets::hint(
                ui,
                if typed.original.is_empty() {
                    "It stays empty.".into()
                } else {
                    format!("It stays {}", typed.original)
                },
            );
            ui.end_row();
        }
        ui.data_mut(|data| data.insert_temp(id, typed));
        parsed?.ok()
    }
}
