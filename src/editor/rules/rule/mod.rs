//! The editor of one rule.

mod event;
mod extras;
mod nesting;
mod sense;
mod when;
mod whose;

use bevy_egui::egui::{Align, Layout, RichText, Sense, Ui, Vec2};
use tilecode_core::{
    Event, Game, Place, Row, Rule, SpriteKindId,
    check::{self, Site},
    edit::Item,
    sentence,
};

pub(super) use self::{event::change_event, whose::likely_center};
use self::{nesting::Nesting, whose::Whose};
use super::{
    OpenPart, RulesTab, Sheet, commands,
    draft::{DraftEdits, report_removed},
    fields, header, picture, symbols,
};
use crate::editor::{edit_context::EditContext, icons, theme, widgets};

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut RulesTab) {
    let (mut draft, index) = (DraftEdits::new(editing), tab.rule);
    let (game, item) = (draft.game.clone(), Item::rule(index));
    let Some(old) = game.rules.get(index) else {
        widgets::heading(ui, "No rules yet");
        widgets::hint(ui, "A rule says: when a sprite finds this around it, do that. Start with New rule.");
        return;
    };
    let (mut rule, sheet) = (old.clone(), &mut tab.sheet);
    let order = header::show(ui, editing, &mut draft, item, &mut rule.note);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(3.0);
        event::sorts(ui, &game, sheet, &mut rule);
    });
    let nesting = fields::card(ui, |ui| {
        let nesting = pattern(ui, &mut draft, sheet, index, &mut rule);
        extras::chips(ui, &game, sheet, &mut rule);
        nesting
    });
    sheet.details(ui, |ui, sheet| details(ui, &mut draft, sheet, index, &mut rule));
    if rule.event != Event::Start {
        views(ui, &game, index, &mut rule);
    }
    picture::center(&game, index).sprites().take(4).for_each(|kind| pace(ui, &mut draft, kind));

    let mut removed = 0;
    if rule.event == old.event && Whose::of(&rule) == Whose::of(old) {
        draft.replace(index, old, rule);
    } else {
        removed = draft.rewrite_rules(|rules| rules[index] = rule);
    }
    if draft.commit(editing) {
        report_removed(editing, removed);
    }
    if let Some(order) = order {
        header::obey(editing, tab, item, order);
    } else if let Some(nesting) = nesting {
        nesting.apply(editing, tab, index);
    }
}

/// The *When* and, beside it, the *Do*. Gives the change of nesting that was chosen.
fn pattern(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, index: usize, rule: &mut Rule) -> Option<Nesting> {
    let (game, mut nesting) = (&*draft.game.clone(), None);
    ui.horizontal_top(|ui| {
        if rule.event != Event::Start {
            ui.vertical(|ui| {
                ui.set_width(when::SIDE);
                caption(ui, "When", |ui| event::setting(ui, draft, sheet, Site::Rule(index, Row::Center), rule));
                if rule.for_game {
                    widgets::hint(
                        ui,
                        "This rule is the game's. It is tried once in a round, and gets a tile with At or Portal.",
                    );
                } else {
                    when::grid(ui, game, sheet, index, rule);
                }
            });
            ui.add_space(10.0);
        }
        ui.vertical(|ui| {
            caption(ui, "Do", |ui| {
                let right = Layout::right_to_left(Align::Center);
                nesting = ui.with_layout(right, |ui| extras::menu(ui, draft, sheet, index, rule)).inner;
            });
            ui.spacing_mut().item_spacing.y = 1.0;
            for row in Row::ALL {
                if check::allows_row(game, index, row) || !rule.row(row).is_empty() {
                    ui.horizontal_top(|ui| {
                        row_head(ui, game, index, row);
                        let site = Site::Rule(index, row);
                        commands::row(ui, game, sheet, site, row_name(row), rule.row_mut(row));
                    });
                }
            }
        });
    });
    nesting
}

/// As high as the buttons that may follow it, so that the two halves line up.
fn caption(ui: &mut Ui, text: &str, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(Vec2::new(ui.available_width(), 30.0), Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.label(RichText::new(text).strong());
        ui.add_space(5.0);
        add(ui);
    });
}

fn row_name(row: Row) -> &'static str {
    match row.place() {
        Some(place) => sentence::place(place),
        None => "for what it senses",
    }
}

/// Where the row's tile is, and its witness.
fn row_head(ui: &mut Ui, game: &Game, index: usize, row: Row) {
    let (rect, response) = ui.allocate_exact_size(Vec2::new(58.0, commands::HEIGHT), Sense::hover());
    let (spot, witness) = rect.split_left_right_at_x(rect.left() + 22.0);
    match row.place() {
        Some(place) => picture::locator(ui.painter(), spot.center(), place),
        None => icons::EYE.paint(ui.painter(), spot.shrink2(Vec2::new(2.0, 9.0)), theme::TEXT),
    }
    let kinds = picture::witness(game, index, row);
    match kinds {
        Some(kinds) if !kinds.is_empty() => picture::kinds(ui.painter(), witness.shrink(2.0), game, kinds),
        Some(_) => symbols::ANY.paint(ui.painter(), witness.shrink(8.0), theme::TEXT),
        None => drop(ui.painter().circle_stroke(witness.center(), 4.0, (1.0, theme::FAINT.gamma_multiply(0.35)))),
    }
    let noun = kinds.map_or("tile".into(), |kinds| sentence::kinds(game, kinds));
    response.on_hover_text(format!(
        "Commands for the {noun} {}",
        if row == Row::It { "that it senses" } else { row_name(row) }
    ));
}

/// The card for the tile or the command that was clicked.
fn details(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, index: usize, rule: &mut Rule) {
    match sheet.focus {
        OpenPart::Tile(place) if when::is_open(rule, place) => {
            fields::card(ui, |ui| when::tile(ui, &draft.game, place, rule))
        }
        OpenPart::End(Site::Rule(at, row)) | OpenPart::Command(Site::Rule(at, row), _) if at == index => {
            commands::details(ui, draft, sheet, row_name(row), rule.row_mut(row));
        }
        OpenPart::Guard | OpenPart::Sense | OpenPart::Page if extras::details(ui, draft, sheet.focus, rule) => {}
        _ if rule.event == Event::Start || rule.for_game => sheet.focus = OpenPart::End(Site::Rule(index, Row::Center)),
        _ => sheet.focus = OpenPart::Tile(Place::Center),
    }
}

/// How often a kind takes its turn. That holds for all its rules.
fn pace(ui: &mut Ui, draft: &mut DraftEdits, id: SpriteKindId) {
    let game = draft.game.clone();
    let (old, mut pace) = (&game.sprites[id.index()], game.sprites[id.index()].pace);
    ui.horizontal_wrapped(|ui| {
        ui.set_row_height(30.0);
        (ui.spacing_mut().item_spacing.x, ui.visuals_mut().extreme_bg_color) = (4.0, theme::CARD);
        let tip = "A larger pace is slower. It holds for all the rules of this kind.";
        ui.label(RichText::new(format!("Pace: the {} acts every", old.name)).color(theme::FAINT)).on_hover_text(tip);
        fields::number(ui, draft, &format!("Pace of {}", old.name), &mut pace, 1..=u8::MAX);
        ui.label(RichText::new(if pace == 1 { "round" } else { "rounds" }).color(theme::FAINT));
    });
    if pace != old.pace {
        let mut kind = old.clone();
        kind.pace = pace;
        draft.replace(id.index(), old, kind);
    }
}

/// The ways to derive, and the views that come of it.
fn views(ui: &mut Ui, game: &Game, index: usize, rule: &mut Rule) {
    ui.horizontal_wrapped(|ui| {
        ui.set_row_height(picture::SMALL + 8.0);
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.label(RichText::new("Directions").color(theme::FAINT));
        fields::derive(ui, &mut rule.derive);
        for view in picture::with_center(game, index, rule).views().skip(1) {
            let words = sentence::rule(game, &view);
            let response = widgets::tile(ui, Vec2::splat(picture::SMALL + 8.0), format!("Derived: {words}"), false);
            picture::framed(ui.painter(), response.rect.shrink(4.0), game, &view);
            response.on_hover_text(words);
        }
    });
}
