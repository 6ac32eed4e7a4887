//! The Map tab: drawing levels.

mod advice;
mod levels;
mod shape;
mod suggest;
mod view;

use bevy_egui::egui::{
    Align, CentralPanel, FontId, Frame, Layout, Margin, Panel, Response, ScrollArea, Sense, Ui, vec2,
};
use tilecode_core::edit::{Area, Edit, Ink};
use tilecode_core::{Kind, Level, Position};

use super::canvas::{self, CanvasAction, DrawingGrid, Tool};
use super::edit_context::EditContext;
use super::pictures::{self, CellGrid};
use super::rules::{self, RulesTab};
use super::solve::Solver;
use super::{icons, kinds, theme, widgets};

#[derive(Default)]
pub(super) struct MapTab {
    canvas: DrawingGrid,
    view: view::MapView,
    resize: shape::Resize,
    advice: advice::Advice,
    suggestions: suggest::Suggestions,
    hides_scenery: bool,
    has_told_of_scenery: bool,
}

pub(super) fn show(
    ui: &mut Ui,
    editing: &mut EditContext,
    tab: &mut MapTab,
    rules: &mut RulesTab,
    solver: &mut Solver,
) {
    Panel::left("map side").resizable(false).exact_size(200.0).frame(theme::panel()).show(ui, |ui| {
        ScrollArea::vertical().id_salt("kinds").max_height(ui.available_height() * 0.55).show(ui, |ui| {
            if kinds::palette(ui, editing, 40.0) {
                tab.canvas.take_up_brush();
            }
        });
        ui.separator();
        levels::show(ui, editing, solver);
    });
    let bar = theme::panel().inner_margin(Margin::symmetric(10, 6));
    Panel::top("map tools").resizable(false).frame(bar).show(ui, |ui| ui.horizontal(|ui| toolbar(ui, editing, tab)));
    Panel::bottom("map advice").resizable(false).frame(bar).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                tab.view.buttons(ui);
                let tip = "Have the solver make harder levels like this one";
                let is_open = &mut tab.suggestions.is_open;
                *is_open ^= widgets::chip(ui, icons::DICE, "Suggest", *is_open).on_hover_text(tip).clicked();
                if !editing.game().levels[editing.level.index()].scenery().is_empty() {
                    let tip = "Scenery is drawn, and no rule sees it. Hide it to see the backgrounds under it.";
                    tab.hides_scenery ^=
                        widgets::chip(ui, icons::EYE, "Scenery", !tab.hides_scenery).on_hover_text(tip).clicked();
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| tab.advice.show(ui, editing));
            });
        });
    });
    tab.suggestions.follow(editing);
    if tab.suggestions.is_open {
        Panel::bottom("suggestions").resizable(false).frame(bar).show(ui, |ui| tab.suggestions.show(ui, editing));
    }
    CentralPanel::default().frame(Frame::NONE).show(ui, |ui| {
        if let Some(sprite) = surface(ui, editing, tab) {
            rules::start_from_map(editing, rules, sprite);
        }
    });
}

fn toolbar(ui: &mut Ui, editing: &mut EditContext, tab: &mut MapTab) {
    ui.spacing_mut().item_spacing.x = 2.0;
    tab.canvas.toolbar(
        ui,
        editing.keys_are_free(),
        ["Brush", "Rectangle", "Fill", "Erase sprites", "Pick from the map"],
    );
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        shape::edge(ui, editing);
        if editing.game().levels.len() > 1 {
            shape::links(ui, editing);
        }
        tab.resize.show(ui, editing);
        ui.add_space(6.0);
        let (game, id) = (editing.game(), editing.level);
        let width = (ui.available_width() - 30.0).min(190.0);
        let named = ui.push_id(id, |ui| widgets::typing_field(ui, "Level name", &game.levels[id.index()].name, width));
        if let (field, name) = named.inner
            && field.changed()
        {
            editing.edit_from(&field, Edit::Rename(id.into(), name));
        }
    });
}

/// The map itself. Gives the tile of a sprite that was right-clicked.
fn surface(ui: &mut Ui, editing: &mut EditContext, tab: &mut MapTab) -> Option<Position> {
    let surface = ui.allocate_rect(ui.max_rect(), Sense::CLICK | Sense::DRAG);
    let grid = tab.view.grid(&surface, editing.level, &editing.game().levels[editing.level.index()]);
    canvas::name_grid(ui, grid, "Tiles");
    if tab.suggestions.is_locking {
        tab.canvas.tool = Tool::Brush;
    }
    for action in tab.canvas.acts(&surface, grid) {
        if tab.suggestions.is_locking {
            match action {
                CanvasAction::Draw(Area::Line(_, at)) => tab.suggestions.lock(at),
                _ => tab.suggestions.begin_stroke(),
            }
            continue;
        }
        let level = &editing.game().levels[editing.level.index()];
        let is_covered = |at| level.scenery().iter().any(|layer| layer.get(at).is_some());
        let is_unseen = surface.hover_pos().and_then(|point| grid.cell_at(point)).is_some_and(is_covered);
        if is_unseen
            && matches!(action, CanvasAction::Draw(_))
            && editing.kind.sprite().is_none()
            && !std::mem::replace(&mut tab.has_told_of_scenery, true)
        {
            editing.say("Scenery lies over this tile. Switch it off, below the map, to see what you paint.");
        }
        use_tool(action, &surface, editing, &mut tab.canvas);
    }
    let (game, painter) = (editing.game(), ui.painter_at(surface.rect));
    let level = &game.levels[editing.level.index()];
    pictures::paint_level(&painter, &game, level, if tab.hides_scenery { &[] } else { level.scenery() }, grid);
    canvas::paint_lines(&painter, grid);
    tab.suggestions.paint_locks(&painter, grid);
    let under = surface.hover_pos().or(surface.interact_pointer_pos()).and_then(|point| grid.cell_at(point));
    if let Some(at) = under {
        hover(ui, &surface, editing, if tab.suggestions.is_locking { Tool::Pick } else { tab.canvas.tool }, grid, at);
    }
    tab.canvas.paint_cursor(&painter, &surface, grid);
    under.filter(|&at| surface.secondary_clicked() && level.sprites_at(at).next().is_some())
}

fn use_tool(action: CanvasAction, surface: &Response, editing: &mut EditContext, canvas: &mut DrawingGrid) {
    let (level, stacking) = (editing.level, surface.ctx.input(|input| input.modifiers.shift));
    let ink = editing.kind.sprite().filter(|_| stacking).map_or(editing.kind.into(), Ink::Stack);
    match action {
        CanvasAction::Begin => editing.end_stroke(),
        CanvasAction::Draw(area) => drop(editing.edit_from(surface, Edit::Draw { level, area, ink })),
        CanvasAction::Erase(area) => drop(editing.edit_from(surface, Edit::Draw { level, area, ink: Ink::Erase })),
        CanvasAction::Pick(at) => {
            editing.kind = kinds_at(&editing.game().levels[level.index()], at).next().unwrap_or(editing.kind);
            canvas.finish_picking();
        }
    }
}

/// What is on a tile, from the top down.
fn kinds_at(level: &Level, at: Position) -> impl Iterator<Item = Kind> {
    level.sprites_at(at).map(Kind::Sprite).chain(level.background(at).map(Kind::Background))
}

/// Shows what the brush would put on a tile, and names in a corner what is there.
fn hover(ui: &Ui, surface: &Response, editing: &EditContext, tool: Tool, grid: CellGrid, at: Position) {
    let (game, painter) = (editing.game(), ui.painter_at(surface.rect));
    if let Some(art) = game.art(editing.kind).filter(|_| !matches!(tool, Tool::Erase | Tool::Pick)) {
        pictures::paint_tinted(&painter, grid.cell_rect(at), &game, art, theme::TEXT.gamma_multiply(0.65));
    }
    let names = kinds_at(&game.levels[editing.level.index()], at).take(5).filter_map(|kind| game.kind_name(kind));
    let text = format!("x {}, y {}: {}", at.x, at.y, names.collect::<Vec<_>>().join(" on "));
    let galley = painter.layout_no_wrap(text, FontId::proportional(12.5), theme::FAINT);
    let corner = surface.rect.left_bottom() + vec2(8.0, -galley.size().y - 5.0);
    painter.rect_filled(galley.rect.translate(corner.to_vec2()).expand(3.0), 3, theme::BACKDROP);
    painter.galley(corner, galley, theme::FAINT);
}
