//! The size of a level, what its edge does, and how it joins the others.

use bevy_egui::egui::{DragValue, Popup, PopupCloseBehavior, ScrollArea, Ui, Vec2};
use tilecode_core::edit::Edit;
use tilecode_core::{BackgroundId, Edge, Level, LevelId, Limits};

use crate::editor::edit_context::EditContext;
use crate::editor::icons::{self, Icon, Mark::*};
use crate::editor::rules::fields;
use crate::editor::{theme, widgets};

const EDGES: [(Edge, Icon, &str); 3] = [
    (
        Edge::Stop,
        Icon(&[Line(&[3, 12, 15, 12]), Line(&[10, 7, 15, 12, 10, 17]), Solid(&[18, 3, 22, 3, 22, 21, 18, 21])]),
        "is stopped",
    ),
    (
        Edge::Wrap,
        Icon(&[
            Line(&[3, 3, 3, 21]),
            Line(&[21, 3, 21, 21]),
            Line(&[15, 12, 21, 12]),
            Line(&[3, 12, 11, 12]),
            Line(&[7, 8, 11, 12, 7, 16]),
        ]),
        "comes in on the other side",
    ),
    (
        Edge::Remove,
        Icon(&[Line(&[3, 12, 21, 12]), Line(&[16, 7, 21, 12, 16, 17]), Line(&[10, 3, 10, 8]), Line(&[10, 16, 10, 21])]),
        "is gone",
    ),
];

pub(super) fn edge(ui: &mut Ui, editing: &mut EditContext) {
    let present = editing.game().levels[editing.level.index()].edge;
    let (_, icon, effect) = EDGES.into_iter().find(|&(edge, ..)| edge == present).unwrap_or(EDGES[0]);
    let button = widgets::chip(ui, icon, "Edge", false).on_hover_text(format!("A sprite that leaves the map {effect}"));
    Popup::menu(&button).show(|ui| {
        ui.set_width(240.0);
        widgets::heading(ui, "A sprite that leaves the map");
        for (edge, icon, effect) in EDGES {
            if widgets::row(ui, icon, effect, edge == present).clicked() {
                editing.edit(Edit::Edge(editing.level, edge));
            }
        }
    });
}

/// Whether the level remembers, and where its win leads. A game of one level has no use for either.
pub(super) fn links(ui: &mut Ui, editing: &mut EditContext) {
    let (game, id) = (editing.game(), editing.level);
    let level = &game.levels[id.index()];
    let button = widgets::icon_button(ui, icons::MORE, "More for this level");
    Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        ui.set_width(240.0);
        let mut remember = level.remember;
        if ui.checkbox(&mut remember, "On a return, it is as it was left").changed() {
            editing.edit(Edit::Remember(id, remember));
        }
        widgets::heading(ui, "Its win leads to");
        let others = fields::levels(&game).map(|(level, name)| (Some(level), name));
        ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
            for (next, name) in [(None::<LevelId>, "the level after it".to_owned())].into_iter().chain(others) {
                if widgets::row(ui, icons::MAP, &name, next == level.next).clicked() {
                    editing.edit(Edit::Next(id, next));
                }
            }
        });
    });
}

/// A new size, while it is being chosen.
#[derive(Default)]
pub(super) struct Resize {
    size: [u16; 2],
    /// Where the old map goes, across and down: 0 at the start, 1 in the middle, 2 at the end.
    anchor: [i32; 2],
}

impl Resize {
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        let game = editing.game();
        let level = &game.levels[editing.level.index()];
        let button = widgets::chip(ui, icons::RESIZE, format!("{} × {}", level.width(), level.height()), false);
        if button.clicked() {
            self.size = [level.width(), level.height()];
        }
        let popup = Popup::menu(&button.on_hover_text("Resize the map"));
        popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside).style(|_: &mut _| {}).show(|ui| {
            self.choose(ui);
            if self.size[0] < level.width() || self.size[1] < level.height() {
                ui.colored_label(theme::WARN, "Some of the map is cut off.");
            }
            if widgets::primary_button(ui, icons::CHECK, "Resize").clicked() {
                let shift =
                    |axis: usize, old: u16| (i32::from(self.size[axis]) - i32::from(old)) * self.anchor[axis] / 2;
                let (shift, [width, height]) = ((shift(0, level.width()), shift(1, level.height())), self.size);
                editing.edit(Edit::Resize { level: editing.level, width, height, shift, fill: ground(level) });
                ui.close();
            }
        });
    }

    fn choose(&mut self, ui: &mut Ui) {
        widgets::heading(ui, "Columns and rows");
        ui.horizontal(|ui| {
            for (side, label) in self.size.iter_mut().zip(["Columns", "Rows"]) {
                let value = DragValue::new(side).range(1..=Limits::DESKTOP.map_side).speed(0.15);
                widgets::named(ui.add_sized([64.0, 28.0], value), label).on_hover_text("Drag, or click and type");
            }
        });
        widgets::heading(ui, "Keep the old map at");
        for (y, row) in (0..).zip(["top", "middle", "bottom"]) {
            ui.horizontal(|ui| {
                for (x, column) in (0..).zip(["left", "center", "right"]) {
                    let (label, selected) = (format!("{row} {column}"), self.anchor == [x, y]);
                    let cell = widgets::tile(ui, Vec2::new(40.0, 26.0), &label, selected).on_hover_text(label);
                    if selected {
                        icons::MAP.paint(ui.painter(), cell.rect.shrink(5.0), theme::ACCENT);
                    }
                    if cell.clicked() {
                        self.anchor = [x, y];
                    }
                }
            });
        }
    }
}

/// The background for new tiles: the one under the first sprite, which can be walked on, or else the first.
pub(super) fn ground(level: &Level) -> BackgroundId {
    let first = level.sprites().iter().min_by_key(|&&(_, kind)| kind);
    first.and_then(|&(at, _)| level.background(at)).unwrap_or_default()
}
