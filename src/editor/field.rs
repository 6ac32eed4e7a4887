//! A text field that never lets a mistake become another value.

use std::{fmt::Display, ops::RangeInclusive};

use bevy_egui::egui::{Area, Context, Id, Key, Order, Response, RichText, Stroke, TextEdit, TextStyle, Ui, vec2};

use super::{icons, theme, widgets};

/// What was typed in a field.
#[derive(Clone, Default)]
struct Typed {
    text: String,
    /// The value from before the typing began. It comes back while the text has a mistake. If it then changes from
    /// outside, as by an undo, the text goes.
    original: String,
    error: Option<String>,
}

/// Its value follows each keystroke that leaves it valid. Any other text stays, with its error, and the value is then the
/// one from before the typing: the valid start of a text is seldom what was meant.
pub(super) struct Field<'a> {
    label: &'a str,
    current: String,
    hint: &'a str,
    width: f32,
    is_code: bool,
}

impl<'a> Field<'a> {
    pub fn new(label: &'a str, current: impl Into<String>) -> Self {
        Self { label, current: current.into(), hint: "", width: f32::INFINITY, is_code: false }
    }

    pub fn hint(self, hint: &'a str) -> Self {
        Self { hint, ..self }
    }

    pub fn width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    pub fn code(self) -> Self {
        Self { is_code: true, ..self }
    }

    /// Gives a new value, and the widget that it came from.
    pub fn show<T>(self, ui: &mut Ui, parse: impl Fn(&str) -> Result<T, String>) -> Option<(T, Response)> {
        let id = ui.make_persistent_id(self.label);
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let is_dropped =
            ui.memory(|memory| memory.had_focus_last_frame(id)) && ui.input(|it| it.key_pressed(Key::Escape));
        let is_live =
            |typed: &Typed| !is_dropped && (has_focus || typed.error.is_some() && typed.original == self.current);
        let typed = ui.data(|data| data.get_temp::<Typed>(id)).filter(is_live);
        let mut typed =
            typed.unwrap_or_else(|| Typed { text: self.current.clone(), original: self.current.clone(), error: None });

        let font = if self.is_code { TextStyle::Monospace } else { TextStyle::Body };
        let field = TextEdit::singleline(&mut typed.text).id(id).font(font).hint_text(self.hint.to_owned());
        let field = field.text_color_opt(typed.error.as_ref().map(|_| theme::BAD)).margin(vec2(6.0, 5.0));
        let width = self.width.min(ui.available_size_before_wrap().x - 12.0);
        let response = widgets::named(ui.add(field.desired_width(width)), self.label);

        let parsed = response.changed().then(|| parse(&typed.text));
        if let Some(parsed) = &parsed {
            typed.error = parsed.as_ref().err().cloned();
        }
        let is_stray = typed.error.is_some() && typed.original != self.current;
        let parsed = parsed.filter(Result::is_ok).or_else(|| is_stray.then(|| parse(&typed.original)));
        if let Some(error) = &typed.error {
            ui.data_mut(|data| data.insert_temp(mistake_id(), true));
            show_error(ui, &response, error, &typed.original);
        }
        ui.data_mut(|data| data.insert_temp(id, typed));
        Some((parsed?.ok()?, response))
    }
}

/// Under the field. Where that would break up a row, it floats over what is there.
fn show_error(ui: &mut Ui, field: &Response, error: &str, original: &str) {
    let kept = if original.is_empty() { "It stays empty.".into() } else { format!("It stays {original}") };
    let lines =
        [RichText::new(widgets::capital(error)).color(theme::BAD), RichText::new(kept).size(13.0).color(theme::FAINT)];
    if ui.layout().main_wrap || ui.layout().is_vertical() {
        for line in lines {
            ui.end_row();
            ui.label(line);
        }
        ui.end_row();
    } else if field.interact_rect.is_positive() && ui.memory(|memory| memory.allows_interaction(field.layer_id)) {
        let bubble = Area::new(field.id.with(error)).order(Order::Tooltip).interactable(false);
        bubble.fixed_pos(field.rect.left_bottom() + vec2(0.0, 4.0)).default_width(280.0).show(ui.ctx(), |ui| {
            theme::card().stroke(Stroke::new(1.0, theme::BAD)).show(ui, |ui| lines.map(|line| ui.label(line)));
        });
    }
}

/// Shows under a field why the game refused what was typed in it.
pub(super) fn refuse(field: &Response, why: String) {
    field.ctx.data_mut(|data| data.get_temp_mut_or_default::<Typed>(field.id).error = Some(why));
}

fn mistake_id() -> Id {
    Id::new("a field shows a mistake")
}

/// Draws some widgets, and tells whether a field among them shows a mistake.
pub(super) fn finds_mistake(ctx: &Context, draw: impl FnOnce()) -> bool {
    ctx.data_mut(|data| data.remove::<bool>(mistake_id()));
    draw();
    ctx.data(|data| data.get_temp(mistake_id())).unwrap_or(false)
}

/// A whole number, typed or stepped. Gives the field if it was typed.
pub(super) fn number<T>(ui: &mut Ui, label: &str, value: &mut T, range: RangeInclusive<T>) -> Option<Response>
where
    T: Copy + Display + PartialOrd + Into<i64> + TryFrom<i64>,
{
    let within = |number: i64| T::try_from(number).ok().filter(|number| range.contains(number));
    for (icon, by, verb) in [(icons::MINUS, -1, "less"), (icons::PLUS, 1, "more")] {
        if widgets::icon_button(ui, icon, format!("{label}: {verb}")).clicked() {
            *value = within((*value).into() + by).unwrap_or(*value);
        }
    }
    let parse = |text: &str| {
        let number = text.trim().parse().ok().and_then(within);
        number.ok_or_else(|| format!("Type a whole number from {} to {}.", range.start(), range.end()))
    };
    let width = if (*range.end()).into() < 10_000 { 48.0 } else { 64.0 };
    let (number, field) = Field::new(label, value.to_string()).width(width).show(ui, parse)?;
    *value = number;
    Some(field)
}
