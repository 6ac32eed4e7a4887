//! The selected kind: its name and place, and, when asked for, its frames and how it behaves.

use bevy_egui::egui::{Rect, Sense, Ui, Vec2, vec2};
use tilecode_core::edit::{Edit, Item};
use tilecode_core::expression::Scope;
use tilecode_core::{Art, Conflicts, Direction, Expr, Facing, Game, Kind, Limits, SpriteKindId, Template};

use super::{directions, tab::ArtTab};
use crate::editor::edit_context::EditContext;
use crate::editor::rules::{DraftEdits, fields};
use crate::editor::{icons, kinds, pictures, widgets};

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab) {
    ui.push_id(editing.kind, |ui| name(ui, editing));
    ui.horizontal(|ui| buttons(ui, editing));
    preview(ui, &editing.game(), editing.kind);
    if let Some(cell) = tab.art(editing).cell() {
        let place = cell.at.map(|(column, row)| format!(", column {column}, row {row}")).unwrap_or_default();
        widgets::hint(ui, format!("From {}{place}", cell.file.path));
    }
    let more = widgets::row(ui, icons::MORE, "More", tab.shows_more);
    tab.shows_more ^= more.on_hover_text("Animation, label, facing, conflicts and color").clicked();
    if tab.shows_more || editing.game().pictures(editing.kind).count() > 1 {
        frames(ui, editing, tab);
    }
    let game = editing.game();
    let has_directions = game.pictures(editing.kind).count() > game.frames(editing.kind).count();
    let is_drawn = |id: &SpriteKindId| tab.shows_more && game.sprites[id.index()].facing == Facing::Drawn;
    if let Some(id) = editing.kind.sprite().filter(|id| has_directions || is_drawn(id)) {
        directions::show(ui, editing, tab, id);
    }
    if tab.shows_more || editing.game().label_and_frame(editing.kind).is_some() {
        ui.push_id(editing.kind, |ui| appearance(ui, editing));
    }
    if let Some(id) = editing.kind.sprite().filter(|_| tab.shows_more) {
        behavior(ui, editing, id);
    }
}

fn name(ui: &mut Ui, editing: &mut EditContext) {
    let mut draft = DraftEdits::new(editing);
    draft.rename(ui, "Name", editing.kind.into(), f32::INFINITY);
    draft.commit(editing);
}

fn buttons(ui: &mut Ui, editing: &mut EditContext) {
    let item = Item::from(editing.kind);
    let (count, noun) =
        (item.list.len(&editing.game()), if editing.kind.sprite().is_some() { "sprite" } else { "background" });
    for (icon, label, to) in
        [(icons::LEFT, "Move it earlier", item.index.wrapping_sub(1)), (icons::RIGHT, "Move it later", item.index + 1)]
    {
        if widgets::icon_clicked(ui, icon, label, to < count) {
            kinds::move_selected(editing, to);
        }
    }
    if widgets::icon_clicked(ui, icons::COPY, &format!("Copy this {noun}"), true) && editing.edit(Edit::Copy(item)) {
        kinds::select(editing, item.index + 1);
    }
    if widgets::icon_clicked(
        ui,
        icons::TRASH,
        &format!("Delete this {noun}"),
        count > 1 || editing.kind.sprite().is_some(),
    ) {
        editing.ask_delete(item);
    }
}

/// The kind as it looks in the game: a background laid side by side, and a sprite on the first backgrounds.
fn preview(ui: &mut Ui, game: &Game, kind: Kind) {
    const TILE: f32 = 48.0;
    let beat = (ui.input(|input| input.time) * 1000.0 / f64::from(Art::FRAME_MS)) as usize;
    let Some(art) = game.frames(kind).nth(beat % game.frames(kind).count().max(1)) else { return };
    let rows = if kind.sprite().is_some() { 1 } else { 2 };
    let rect = ui.allocate_response(vec2(4.0, f32::from(rows)) * TILE, Sense::hover()).rect;
    for (x, y) in (0..4u8).flat_map(|x| (0..rows).map(move |y: u8| (x, y))) {
        let tile = Rect::from_min_size(rect.min + vec2(x.into(), y.into()) * TILE, Vec2::splat(TILE));
        if let Some(sprite) = kind.sprite().map(|id| &game.sprites[id.index()]) {
            pictures::paint(ui.painter(), tile, game, &game.backgrounds[usize::from(x) % game.backgrounds.len()].art);
            let way = [Direction::Right, Direction::Left, Direction::Up, Direction::Down][usize::from(x)];
            pictures::paint_moving(ui.painter(), tile, game, sprite, way, beat);
        } else {
            pictures::paint(ui.painter(), tile, game, art);
        }
    }
}

fn frames(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab) {
    let (game, kind, current) = (editing.game(), editing.kind, tab.frame(editing));
    let frames: Vec<_> = game.frames(kind).collect();
    let is_picked = game.label_and_frame(kind).is_some_and(|(_, frame)| frame.is_some());
    widgets::heading(ui, if is_picked { "Frames, counted from 0" } else { "Frames, shown in turn" });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(2.0);
        for (index, art) in frames.iter().enumerate() {
            if widgets::picture_button(ui, &game, art, 36.0, format!("Frame {}", index + 1), index == current).clicked()
            {
                tab.frame.0 = index;
            }
        }
        if frames.len() <= Limits::FRAMES
            && widgets::icon_button(ui, icons::PLUS, "Add a frame").clicked()
            && editing.edit(Edit::AddFrame(kind, (*frames.get(current).unwrap_or(&frames[0])).clone()))
        {
            tab.frame.0 = frames.len();
        }
        if frames.len() > 1
            && current < frames.len()
            && widgets::icon_button(ui, icons::TRASH, "Delete this frame").clicked()
        {
            editing.edit(Edit::DeleteFrame(kind, current));
        }
    });
}

/// The label, and the expression that picks a frame.
fn appearance(ui: &mut Ui, editing: &mut EditContext) {
    let (mut draft, game) = (DraftEdits::new(editing), editing.game());
    let (scope, has_frames) = (Scope::rule(&game), game.frames(editing.kind).nth(1).is_some());
    let mut show = |draft: &mut DraftEdits, label: &mut Template, frame: &mut Option<Expr>| {
        if has_frames || frame.is_some() {
            widgets::heading(ui, "Which frame is shown");
            ui.horizontal_wrapped(|ui| fields::optional(ui, draft, ["Which frame", "each in turn"], &scope, frame));
        }
        widgets::heading(ui, "A label, drawn on it");
        ui.horizontal_wrapped(|ui| fields::template(ui, draft, ["Label", "none, or such as {x}"], &scope, label));
    };
    match editing.kind {
        Kind::Background(id) => {
            let mut kind = game.backgrounds[id.index()].clone();
            show(&mut draft, &mut kind.label, &mut kind.frame);
            draft.replace(id.index(), &game.backgrounds[id.index()], kind);
        }
        Kind::Sprite(id) => {
            let mut kind = game.sprites[id.index()].clone();
            show(&mut draft, &mut kind.label, &mut kind.frame);
            draft.replace(id.index(), &game.sprites[id.index()], kind);
        }
    }
    draft.commit(editing);
}

fn behavior(ui: &mut Ui, editing: &mut EditContext, id: SpriteKindId) {
    let mut kind = editing.game().sprites[id.index()].clone();
    widgets::heading(ui, "Facing the way it moves");
    let facings = [
        (Facing::Fixed, icons::BAN, "It stays as drawn"),
        (Facing::Flip, icons::FLIP_HORIZONTAL, "It is mirrored when it goes left"),
        (Facing::Turn, icons::TURN_RIGHT, "It turns to all four sides"),
        (Facing::Drawn, icons::PENCIL, "It has its own art for each way"),
    ];
    let mut changed = choose(ui, &mut kind.facing, &facings);
    widgets::heading(ui, "When its rules disagree");
    let conflicts = [
        (Conflicts::Chance, icons::DICE, "Chance decides"),
        (Conflicts::Earliest, icons::FLAG, "The earliest rule wins"),
    ];
    changed |= choose(ui, &mut kind.conflicts, &conflicts);
    widgets::heading(ui, "The color that senses see");
    changed |= widgets::color_picker(ui, &mut kind.color);
    if changed {
        editing.edit(Edit::Replace(id.index(), kind.into()));
    }
}

/// A row of icons of which one is on. True if one was clicked.
fn choose<T: Copy + PartialEq>(ui: &mut Ui, value: &mut T, choices: &[(T, icons::Icon, &str)]) -> bool {
    let clicked = ui.horizontal(|ui| {
        choices
            .iter()
            .filter(|&&(choice, icon, label)| widgets::icon_toggle(ui, icon, label, *value == choice).clicked())
            .last()
    });
    clicked.inner.map(|choice| *value = choice.0).is_some()
}
