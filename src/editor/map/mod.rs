//! The Map tab: drawing levels, and saying what their kinds do.

mod advice;
mod levels;
mod recipes;
mod select;
mod shape;
mod suggest;
mod surface;
mod view;

use bevy_egui::egui::{Align, CentralPanel, Frame, Layout, Margin, Panel, ScrollArea, Ui};

use self::surface::Surface;
use super::canvas::Tool;
use super::edit_context::EditContext;
use super::rules::{self, DraftEdits, RulesTab};
use super::solve::Solver;
use super::{icons, kinds, theme, widgets};

const TOOLS: [(Tool, &str); 9] = [
    (Tool::Brush, "Brush"),
    (Tool::Line, "Line"),
    (Tool::Rectangle, "Rectangle"),
    (Tool::Outline, "Hollow rectangle"),
    (Tool::Fill, "Fill"),
    (Tool::Erase, "Erase sprites"),
    (Tool::Pick, "Pick from the map"),
    (Tool::Select, "Select, move and copy"),
    (Tool::PlayFrom, "Play from a tile"),
];

#[derive(Default)]
pub(super) struct MapTab {
    surface: Surface,
    resize: shape::Resize,
    advice: advice::Advice,
    recipes: recipes::Recipes,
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
                tab.surface.canvas.take_up_brush();
            }
        });
        ui.separator();
        levels::show(ui, editing, solver);
    });
    let (bar, suggestions) = (theme::panel().inner_margin(Margin::symmetric(8, 6)), &mut tab.surface.suggestions);
    if std::mem::take(&mut editing.wants_recipes) {
        (tab.recipes.is_open, tab.recipes.wants_focus, suggestions.is_open) = (true, true, false);
    }
    Panel::top("map top").resizable(false).frame(bar).show(ui, |ui| {
        ui.horizontal(|ui| top_bar(ui, editing, tab));
        if tab.recipes.is_open {
            ui.vertical(|ui| tab.recipes.show(ui, editing));
        }
    });
    Panel::bottom("map foot").resizable(false).frame(bar).show(ui, |ui| ui.horizontal(|ui| foot(ui, editing, tab)));
    let suggestions = &mut tab.surface.suggestions;
    suggestions.follow(editing);
    if suggestions.is_open {
        Panel::bottom("suggestions").resizable(false).frame(bar).show(ui, |ui| suggestions.show(ui, editing));
    }
    let tools = theme::panel().inner_margin(Margin::symmetric(4, 2));
    Panel::left("map tools").resizable(false).exact_size(38.0).frame(tools).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().show(ui, |ui| tab.surface.canvas.toolbar(ui, editing.keys_are_free(), &TOOLS));
    });
    CentralPanel::default().frame(Frame::NONE).show(ui, |ui| {
        if let Some(sprite) = tab.surface.show(ui, editing) {
            rules::start_from_map(editing, rules, sprite);
        }
    });
}

fn top_bar(ui: &mut Ui, editing: &mut EditContext, tab: &mut MapTab) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let (game, id) = (editing.game(), editing.level);
    let tip = format!("Give the {} rules, by picking pictures", game.kind_name(editing.kind).unwrap_or_default());
    if widgets::kind_chip(ui, &game, editing.kind, "What does it do?", tab.recipes.is_open).on_hover_text(tip).clicked()
    {
        (tab.recipes.is_open, tab.surface.suggestions.is_open) = (!tab.recipes.is_open, false);
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        shape::edge(ui, editing);
        if game.levels.len() > 1 {
            shape::links(ui, editing);
        }
        tab.resize.show(ui, editing);
        ui.add_space(6.0);
        let (mut draft, width) = (DraftEdits::new(editing), (ui.available_width() - 8.0).min(190.0));
        ui.push_id(id, |ui| draft.rename(ui, "Level name", id.into(), width));
        draft.commit(editing);
    });
}

fn foot(ui: &mut Ui, editing: &mut EditContext, tab: &mut MapTab) {
    let Surface { canvas, view, selection, suggestions, hides_scenery, .. } = &mut tab.surface;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        view.buttons(ui, editing.keys_are_free());
        let tip = "Have the solver make harder levels like this one";
        if widgets::chip(ui, icons::DICE, "Suggest", suggestions.is_open).on_hover_text(tip).clicked() {
            (suggestions.is_open, tab.recipes.is_open) = (!suggestions.is_open, false);
        }
        if !editing.game().levels[editing.level.index()].scenery().is_empty() && canvas.tool != Tool::Select {
            let tip = "Scenery is drawn, and no rule sees it. Hide it to see the backgrounds under it.";
            *hides_scenery ^= widgets::chip(ui, icons::EYE, "Scenery", !*hides_scenery).on_hover_text(tip).clicked();
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| match canvas.tool {
            Tool::Select => selection.buttons(ui, editing),
            _ => tab.advice.show(ui, editing),
        });
    });
}
