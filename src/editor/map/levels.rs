//! The list of levels.

use bevy_egui::egui::{Align2, FontId, Rect, ScrollArea, Ui, vec2};
use tilecode_core::edit::{Edit, fresh_name};
use tilecode_core::{Game, Level, LevelId};

use super::shape;
use crate::editor::edit_context::EditContext;
use crate::editor::solve::{LevelMark, Solver};
use crate::editor::{icons, pictures, theme, widgets};

const ROW_HEIGHT: f32 = 52.0;
const GAP: f32 = 4.0;
/// The room under the list for the solver's buttons.
const FOOT_HEIGHT: f32 = 36.0;

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, solver: &mut Solver) {
    let before = editing.level;
    widgets::heading(ui, "Levels");
    ui.horizontal(|ui| buttons(ui, editing));
    let height = ui.available_height() - FOOT_HEIGHT;
    ui.spacing_mut().item_spacing.y = GAP;
    let mut list = ScrollArea::vertical().id_salt("levels").max_height(height).auto_shrink([false, true]);
    if editing.level != before {
        let middle = (f32::from(editing.level.0) + 0.5) * (ROW_HEIGHT + GAP) - height / 2.0;
        list = list.vertical_scroll_offset(middle.max(0.0));
    }
    let game = editing.game();
    list.show_rows(ui, ROW_HEIGHT, game.levels.len(), |ui, rows| {
        for id in rows.map(|index| LevelId(index as u16)) {
            if row(ui, &game, id, &solver.mark(id), editing.level == id) {
                editing.level = id;
            }
        }
    });
    ui.add_space(2.0);
    ui.horizontal(|ui| solver.controls(ui, editing));
}

fn buttons(ui: &mut Ui, editing: &mut EditContext) {
    ui.spacing_mut().item_spacing.x = 6.0;
    let (game, id) = (editing.game(), editing.level);
    let (index, count) = (id.index(), game.levels.len());
    let mut edit = None;
    if widgets::icon_clicked(ui, icons::PLUS, "Add a level", true) {
        edit = Some((Edit::Add(blank_like(&game, &game.levels[index]).into()), count));
    }
    if widgets::icon_clicked(ui, icons::COPY, "Copy this level", true) {
        edit = Some((Edit::Copy(id.into()), index + 1));
    }
    for (icon, label, to) in
        [(icons::UP, "Play it earlier", index.wrapping_sub(1)), (icons::DOWN, "Play it later", index + 1)]
    {
        if widgets::icon_clicked(ui, icon, label, to < count) {
            edit = Some((Edit::Move(id.into(), to), to));
        }
    }
    if let Some((edit, selected)) = edit
        && editing.edit(edit)
    {
        editing.level = LevelId(selected as u16);
    }
    if widgets::icon_clicked(ui, icons::TRASH, "Delete this level", count > 1) {
        editing.ask_delete(id.into());
    }
}

/// A level with the size, border and player of another, and bare inside.
pub(super) fn blank_like(game: &Game, model: &Level) -> Level {
    let name = fresh_name(game, &format!("Level {}", game.levels.len() + 1));
    let mut level = Level::new(name, model.width(), model.height(), shape::ground(model));
    level.edge = model.edge;
    shape::rim(model).for_each(|at| level.set_background(at, model.background(at).unwrap_or_default()));
    level.set_sprites(model.sprites().iter().copied().find(|&(_, kind)| Some(kind) == game.follow));
    level
}

/// True if it was clicked.
fn row(ui: &mut Ui, game: &Game, id: LevelId, level_mark: &LevelMark, selected: bool) -> bool {
    let level = &game.levels[id.index()];
    let name = if level.name.is_empty() { format!("Level {}", id.index() + 1) } else { level.name.clone() };
    let response = widgets::tile(ui, vec2(ui.available_width(), ROW_HEIGHT), &name, selected);
    let summary = format!("{}. {name}: {}", id.index() + 1, level_mark.text);
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_description(summary.as_str()));
    let inside = response.rect.shrink(5.0);
    let painter = ui.painter_at(inside);
    let picture = Rect::from_min_size(inside.min, vec2(52.0, inside.height()));
    pictures::paint_thumbnail(&painter, picture, game, level);
    painter.text(
        picture.right_top() + vec2(7.0, 3.0),
        Align2::LEFT_TOP,
        &name,
        FontId::proportional(14.0),
        theme::TEXT,
    );
    let mark = Rect::from_min_size(picture.right_bottom() + vec2(6.0, -17.0), vec2(13.0, 13.0));
    level_mark.icon.paint(&painter, mark, level_mark.color);
    let at = mark.right_center() + vec2(3.0, 0.0);
    painter.text(at, Align2::LEFT_CENTER, &level_mark.text, FontId::proportional(11.5), level_mark.color);
    response.on_hover_text(summary).clicked()
}
