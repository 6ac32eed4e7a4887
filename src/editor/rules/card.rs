//! A rule or a handler in the list: its picture, its sentence, and how it fares in the game being played.

use bevy_egui::egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo,
    WidgetType, pos2, text::LayoutJob, vec2,
};
use tilecode_core::edit::{Item, List};

use super::{fields, header, picture, symbols};
use crate::editor::{edit_context::EditContext, icons, session::Debugger, theme};

pub const HEIGHT: f32 = 72.0;
const INDENT: f32 = 14.0;
const GUTTER: f32 = 30.0;
const NARROW: f32 = 150.0;

pub fn show(ui: &mut Ui, editing: &EditContext, debugger: &mut Debugger, item: Item, selected: bool) -> Response {
    let game = editing.game();
    let rule = game.rules.get(item.index).filter(|_| item.list == List::Rules);
    let (_, mut rect) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
    rect.min.x += INDENT * f32::from(rule.map_or(0, |rule| rule.depth));
    let response = ui.interact(rect, ui.id().with(item), Sense::click_and_drag());
    let (name, sentence) = (header::name(item), header::sentence(&game, item));
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, selected, format!("{name}: {sentence}")));

    crate::editor::focus::reveal(&response);

    let (painter, activity) = (ui.painter().clone(), debugger.activity(item));
    let glow = ui.ctx().animate_bool_with_time(
        response.id.with("lit"),
        activity.is_lit,
        if activity.is_lit { 0.0 } else { 0.5 },
    );
    let fill = if selected || response.hovered() { theme::RAISED } else { theme::CARD };
    let outline = if selected { Stroke::new(1.5, theme::ACCENT) } else { Stroke::NONE };
    painter.rect(rect, 8.0, fill.lerp_to_gamma(theme::GOOD, glow * 0.22), outline, StrokeKind::Inside);

    let square = Rect::from_min_size(rect.min + Vec2::splat(10.0), Vec2::splat(picture::SMALL));
    match rule {
        Some(rule) => picture::framed(&painter, square, &game, &picture::with_center(&game, item.index, rule)),
        None => symbols::JOIN.paint(&painter, square.shrink(10.0), theme::ACCENT),
    }

    let warning = header::warnings(editing, item).next();
    let words = Rect::from_min_max(pos2(square.right() + 11.0, rect.top() + 5.0), rect.max - vec2(GUTTER, 5.0));
    let note = item.name(&game).unwrap_or_default();
    // On a narrow card only the start of a sentence is seen, and many begin alike.
    let text = if words.width() < NARROW && !note.is_empty() { note } else { &sentence };
    write(&painter, words, text, warning.as_deref());
    gutter(ui, rect, debugger, item);
    response.on_hover_text(
        [&name, note, &sentence, &warning.map(|text| fields::capital(&text)).unwrap_or_default()]
            .into_iter()
            .filter(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

fn write(painter: &Painter, rect: Rect, sentence: &str, warning: Option<&str>) {
    let lay_out = |text: &str, color: Color32, width: f32, rows: usize| {
        let mut job = LayoutJob::simple(text.to_owned(), FontId::proportional(12.5), color, width);
        job.wrap.max_rows = rows;
        painter.layout_job(job)
    };
    let sentence = lay_out(sentence, theme::TEXT, rect.width(), if warning.is_some() { 3 } else { 4 });
    let warning = warning.map(|warning| lay_out(&fields::capital(warning), theme::WARN, rect.width() - 16.0, 1));
    let top = rect.center().y - (sentence.size().y + warning.as_ref().map_or(0.0, |line| line.size().y)) / 2.0;
    let below = pos2(rect.left(), top + sentence.size().y);
    painter.galley(pos2(rect.left(), top), sentence, theme::TEXT);
    if let Some(warning) = warning {
        icons::WARNING.paint(painter, Rect::from_min_size(below + vec2(0.0, 1.0), Vec2::splat(13.0)), theme::WARN);
        painter.galley(below + vec2(16.0, 0.0), warning, theme::WARN);
    }
}

/// The breakpoint, and under it the count of firings.
fn gutter(ui: &Ui, card: Rect, debugger: &mut Debugger, item: Item) {
    let (activity, name) = (debugger.activity(item), header::name(item).to_lowercase());
    let spot = |center: Pos2, salt: &str, sense: Sense| {
        ui.interact(Rect::from_center_size(center, Vec2::splat(24.0)), ui.id().with((item, salt)), sense)
    };
    let dot = spot(card.right_top() + vec2(-16.0, 16.0), "breakpoint", Sense::click());
    let label = format!("Pause when {name} fires");
    dot.widget_info(|| WidgetInfo::selected(WidgetType::Checkbox, true, activity.has_breakpoint, &label));
    let (fill, line) = match (activity.has_breakpoint, dot.hovered()) {
        (true, _) => (theme::BAD, theme::BAD),
        (false, true) => (Color32::TRANSPARENT, theme::BAD),
        (false, false) => (Color32::TRANSPARENT, theme::FAINT.gamma_multiply(0.35)),
    };
    ui.painter().circle(dot.rect.center(), 5.5, fill, Stroke::new(1.5, line));
    if dot.on_hover_text(label).clicked() {
        debugger.toggle_breakpoint(item);
    }

    if activity.count > 0 {
        let count = spot(card.right_bottom() - Vec2::splat(16.0), "count", Sense::hover());
        let label = format!("Firings of {name}: {}", activity.count);
        count.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, &label));
        let color = if activity.is_lit { theme::GOOD } else { theme::FAINT };
        ui.painter().text(
            count.rect.center(),
            Align2::CENTER_CENTER,
            short(activity.count),
            FontId::proportional(11.5),
            color,
        );
        count.on_hover_text(label);
    }
}

/// At most four letters.
fn short(count: u64) -> String {
    match count {
        0..10_000 => count.to_string(),
        10_000..1_000_000 => format!("{}k", count / 1_000),
        1_000_000..1_000_000_000 => format!("{}M", count / 1_000_000),
        _ => format!("{}G", count / 1_000_000_000),
    }
}
