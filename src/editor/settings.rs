//! The Game tab: what holds for the whole game, and what the checks have found.

use std::ops::RangeInclusive;

use bevy_egui::egui::{Frame, Label, Margin, ScrollArea, Slider, SliderClamping, TextEdit, Ui, UiBuilder, Vec2};
use tilecode_core::edit::Edit;
use tilecode_core::{Command, Game, Limits, check};

use super::edit_context::EditContext;
use super::{field, icons, rules::fields, theme, widgets};

/// The most warnings that are listed.
const WARNINGS: usize = 50;

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext) {
    let game = editing.game();
    let side = ((ui.available_width() - 660.0) / 2.0).max(16.0);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let room = ui.available_rect_before_wrap().shrink2(Vec2::new(side, 0.0));
        ui.scope_builder(UiBuilder::new().max_rect(room), |ui| {
            Frame::new().inner_margin(Margin::symmetric(0, 16)).show(ui, |ui| {
                for part in [words, speed, tiles, camera, checks] {
                    theme::card().fill(theme::PANEL).inner_margin(14).show(ui, |ui| {
                        ui.take_available_width();
                        part(ui, editing, &game);
                    });
                    ui.add_space(4.0);
                }
            });
        });
    });
}

fn words(ui: &mut Ui, editing: &mut EditContext, game: &Game) {
    widgets::heading(ui, "The title screen");
    let (field, title) = widgets::typing_field(ui, "Title", &game.title, f32::INFINITY);
    if field.changed() {
        editing.edit_from(&field, Edit::Title(title));
    }
    let mut about = game.about.clone();
    let field = TextEdit::multiline(&mut about).hint_text("How to play").margin(Margin::symmetric(8, 5));
    let field = widgets::named(ui.add(field.desired_rows(3).desired_width(f32::INFINITY)), "How to play");
    if field.changed() {
        editing.edit_from(&field, Edit::About(about));
    }
}

fn speed(ui: &mut Ui, editing: &mut EditContext, game: &Game) {
    let mut slider =
        |ui: &mut Ui, label: &str, old: u16, range: RangeInclusive<u16>, unit: &str, edit: fn(u16) -> Edit| {
            let mut value = old;
            ui.spacing_mut().slider_width = ui.available_width() - 230.0;
            ui.horizontal_wrapped(|ui| {
                let slider = Slider::new(&mut value, range.clone()).logarithmic(true).clamping(SliderClamping::Edits);
                let slider = widgets::dial(ui.add(slider.show_value(false)), label);
                let typing = field::number(ui, &format!("{label}, in {unit}"), &mut value, range);
                ui.label(unit);
                if value != old {
                    editing.edit_from(&typing.unwrap_or(slider), edit(value));
                }
            });
        };
    widgets::heading(ui, format!("The length of a round: {:.1} rounds a second", 1000.0 / f32::from(game.round_ms)));
    slider(ui, "Length of a round", game.round_ms, 10..=2_000, "ms", Edit::RoundMs);

    if game.commands().any(|command| matches!(command, Command::Say(_) | Command::SayValues(_))) {
        widgets::heading(ui, "How long a speech bubble stays");
        slider(ui, "Length of speech", game.speech_rounds, 1..=200, "rounds", Edit::SpeechRounds);
    }
}

fn tiles(ui: &mut Ui, editing: &mut EditContext, game: &Game) {
    widgets::heading(ui, "The pixels along a tile. Art of another size is stretched.");
    ui.horizontal_wrapped(|ui| {
        for side in [8, 16, 24, 32, 48, 64] {
            if widgets::chip(ui, icons::Icon(&[]), format!("{side}×{side}"), game.tile_size == side).clicked() {
                editing.edit(Edit::TileSize(side));
            }
        }
        let mut side = game.tile_size;
        match field::number(ui, "Size of a tile", &mut side, Limits::TILE_SIZES) {
            Some(typing) => _ = editing.edit_from(&typing, Edit::TileSize(side)),
            None if side != game.tile_size => _ = editing.edit(Edit::TileSize(side)),
            None => {}
        }
    });
}

fn camera(ui: &mut Ui, editing: &mut EditContext, game: &Game) {
    widgets::heading(ui, "On a large map, the camera follows");
    ui.horizontal_wrapped(|ui| {
        let nothing =
            widgets::tile(ui, Vec2::splat(40.0), "Nothing", game.followed().is_none()).on_hover_text("Nothing");
        icons::BAN.paint(ui.painter(), nothing.rect.shrink(9.0), theme::FAINT);
        if nothing.clicked() {
            editing.edit(Edit::Follow(None));
        }
        for kind in game.kinds().filter(|kind| kind.sprite().is_some()) {
            if widgets::kind_button(ui, game, kind, 40.0, game.follow == kind.sprite()).clicked() {
                editing.edit(Edit::Follow(kind.sprite()));
            }
        }
    });
}

fn checks(ui: &mut Ui, editing: &mut EditContext, game: &Game) {
    widgets::heading(ui, check::statistics(game).to_string());
    let mut line = |icon, color, text: String| {
        ui.horizontal(|ui| {
            widgets::sign(ui, icon, color);
            ui.add(Label::new(text).wrap());
        });
    };
    editing.warnings().iter().take(WARNINGS).for_each(|warning| line(icons::WARNING, theme::WARN, describe(warning)));
    match editing.warnings().len() {
        0 => line(icons::CHECK, theme::GOOD, "The checks find nothing wrong.".into()),
        count if count > WARNINGS => line(icons::MORE, theme::WARN, format!("and {} more", count - WARNINGS)),
        _ => {}
    }
}

/// A warning as a sentence. One about the whole game needs no place.
fn describe(warning: &check::Problem) -> String {
    let text = if warning.location.item == check::Item::Game { warning.cause.to_string() } else { warning.to_string() };
    fields::capital(&text) + "."
}
