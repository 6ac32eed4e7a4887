//! The 3×3 *When*, and the predicate of one of its tiles.

use bevy_egui::egui::{Color32, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, WidgetType};
use tilecode_core::{
    Direction, DirectionTest, Event, Game, KindSet, Place, Predicate, Rule, check, sentence,
    table::{Effect, Word},
};

use crate::editor::{
    icons::{self, Icon},
    rules::{OpenPart, Sheet, fields, picture, symbols},
    theme, widgets,
};

pub const SIDE: f32 = 184.0;

/// Whether the rule can ask anything of a tile, or already does.
pub fn is_open(rule: &Rule, place: Place) -> bool {
    check::allows_predicate(rule, place).sprites || !rule.when(place).asks_nothing()
}

pub fn grid(ui: &mut Ui, game: &Game, sheet: &mut Sheet, index: usize, rule: &mut Rule) {
    let (_, square) = ui.allocate_space(Vec2::splat(SIDE));
    let shown = picture::with_center(game, index, rule);
    for place in Place::ALL {
        let (rect, is_focused) = (picture::cell(square, place), sheet.focus == OpenPart::Tile(place));
        if !is_open(rule, place) {
            ui.painter().rect_stroke(rect, 5.0, Stroke::new(1.0, theme::RAISED), StrokeKind::Inside);
            continue;
        }
        let response = ui.interact(rect, ui.id().with(place), Sense::click());
        let label = format!("Tile {}", sentence::place(place));
        response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_focused, &label));
        picture::predicate(ui.painter(), rect, game, shown.when(place));
        if response.hovered() && shown.when(place).asks_nothing() {
            icons::PLUS.paint(ui.painter(), rect.shrink(22.0), theme::FAINT);
        }
        crate::editor::focus::reveal(&response);
        if is_focused || response.hovered() {
            let color = if is_focused { theme::ACCENT } else { theme::FAINT };
            ui.painter().rect_stroke(rect, 5.0, Stroke::new(2.0, color), StrokeKind::Outside);
        }
        if response.clicked() {
            sheet.focus = OpenPart::Tile(place);
        }
        if response.secondary_clicked() {
            clear(rule, place);
        }
        response.on_hover_text(format!("{label}: {}", sentence::predicate(game, shown.when(place))));
    }
    picture::effects(ui.painter(), square, &shown);
}

/// Clears a tile. The center keeps its kinds, which the rule needs, and in a smash rule also its direction.
fn clear(rule: &mut Rule, place: Place) {
    let mut cleared = Predicate::default();
    if place == Place::Center {
        cleared.include = rule.when(place).include;
        if rule.event.has(Effect::LooksAhead) {
            cleared.direction = rule.when(place).direction;
        }
    }
    *rule.when_mut(place) = cleared;
}

pub fn tile(ui: &mut Ui, game: &Game, place: Place, rule: &mut Rule) {
    let (asks, is_center) = (check::allows_predicate(rule, place), place == Place::Center);
    let is_for_sprites = !rule.is_for_tiles();
    let offered = match fields::all_kinds(game) {
        all if is_center && !is_for_sprites => all.only_backgrounds(),
        all if asks.backgrounds && (!is_center || rule.event == Event::Never) => all,
        all => all.only_sprites(),
    };
    let has_witness =
        |predicate: &Predicate| is_center && is_for_sprites || !predicate.include.only_sprites().is_empty();
    let is_wide = ui.available_width() > 480.0;
    fields::title(ui, &format!("The tile {}", sentence::place(place)), |ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        if widgets::icon_button(ui, icons::ERASER, "Clear this tile").clicked() {
            clear(rule, place);
        }
        if has_witness(rule.when(place)) && asks.direction && !rule.event.has(Effect::LooksAhead) {
            ui.add_space(10.0);
            direction(ui, &mut rule.when_mut(place).direction);
            if is_wide {
                ui.add_space(4.0);
                widgets::hint(ui, "Last move");
            }
        }
    });
    let (all, old) = (fields::all_kinds(game), *rule.when(place));
    let predicate = rule.when_mut(place);
    let captions = match (is_center, is_for_sprites) {
        (true, true) => ["Is", "Is on", "Is not on"],
        (true, false) => ["Is", "Has", "Has no"],
        (false, _) => ["Has", "Also has", "Has no"],
    };
    let [has, also, lacks] = captions;
    let mut set = |icon: Icon, color: Color32, [caption, help]: [&str; 2], offered: KindSet, set: &mut KindSet| {
        let head = |ui: &mut Ui| {
            widgets::sign(ui, icon, color);
            ui.label(RichText::new(caption).color(color)).on_hover_text(help);
        };
        fields::headed_line(ui, head, |ui| fields::kinds(ui, game, caption, offered, set));
    };
    let help = "The tile must have one of these. Such a sprite is the one that the tile's commands act on.";
    set(icons::CHECK, theme::GOOD, [has, help], offered, &mut predicate.include);
    if asks.others {
        set(symbols::ALSO, theme::WARN, [also, "The tile must have one of these as well."], all, &mut predicate.also);
        set(icons::BAN, theme::BAD, [lacks, "The tile must have none of these."], all, &mut predicate.exclude);
    }
    // A kind that is both wanted and excluded could never match, so the newer choice wins.
    let excluded = predicate.exclude - old.exclude;
    (predicate.include, predicate.also) = (predicate.include - excluded, predicate.also - excluded);
    predicate.exclude = predicate.exclude - ((predicate.include - old.include) | (predicate.also - old.also));

    if !has_witness(predicate) && predicate.include != old.include {
        predicate.direction = DirectionTest::Any;
    }
}

/// From right to left.
fn direction(ui: &mut Ui, picked: &mut DirectionTest) {
    let basic = [DirectionTest::Any, DirectionTest::Is(Direction::Resting), DirectionTest::Moving];
    for test in basic.into_iter().chain(Direction::MOVES.map(DirectionTest::Is)).rev() {
        let label = match test {
            DirectionTest::Any => "Moving or resting".into(),
            DirectionTest::Moving => "Moving any way".into(),
            DirectionTest::Is(Direction::Resting) => "Resting".into(),
            DirectionTest::Is(way) => format!("Moving {}", sentence::direction(way)),
        };
        if widgets::icon_toggle(ui, symbols::direction(test), &label, *picked == test).clicked() {
            *picked = test;
        }
    }
}
