//! The size of a level, what its edge does, and how it joins the others.

use bevy_egui::egui::{Label, Popup, PopupCloseBehavior, ScrollArea, Ui, Vec2};
use tilecode_core::edit::{Area, Edit, Ink};
use tilecode_core::{BackgroundId, Edge, Level, LevelId, Limits, Position};

use crate::editor::edit_context::EditContext;
use crate::editor::icons::{self, Icon, Mark::*};
use crate::editor::rules::fields;
use crate::editor::{field, focus, theme, widgets};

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
        focus::keep_menu_open(ui);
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
    drops_border: bool,
    /// How often it was opened. What was mistyped the last time is forgotten.
    openings: u32,
}

impl Resize {
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        let game = editing.game();
        let level = &game.levels[editing.level.index()];
        let button = widgets::chip(ui, icons::RESIZE, format!("{} × {}", level.width(), level.height()), false);
        if button.clicked() {
            (self.size, self.openings) = ([level.width(), level.height()], self.openings + 1);
        }
        let popup = Popup::menu(&button.on_hover_text("Resize the map"));
        popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside).style(|_: &mut _| {}).show(|ui| {
            focus::keep_menu_open(ui);
            ui.set_width(230.0);
            let is_mistyped =
                field::finds_mistake(&ui.ctx().clone(), || _ = ui.push_id(self.openings, |ui| self.choose(ui)));
            let border = border(level).filter(|&border| border != ground(level));
            if border.is_some() {
                let mut keeps = !self.drops_border;
                ui.checkbox(&mut keeps, "Keep the border around it");
                self.drops_border = !keeps;
            }
            if self.size[0] < level.width() || self.size[1] < level.height() {
                ui.colored_label(theme::WARN, "Some of the map is cut off.");
            }
            let button =
                ui.add_enabled(!is_mistyped, |ui: &mut Ui| widgets::primary_button(ui, icons::CHECK, "Resize"));
            if button.clicked() || !is_mistyped && focus::is_enter_free(ui.ctx()) {
                let shift =
                    |axis: usize, old: u16| (i32::from(self.size[axis]) - i32::from(old)) * self.anchor[axis] / 2;
                let (shift, [width, height]) = ((shift(0, level.width()), shift(1, level.height())), self.size);
                let resize = Edit::Resize { level: editing.level, width, height, shift, fill: ground(level) };
                editing.edit(match border.filter(|_| !self.drops_border) {
                    Some(border) => with_border(resize, (editing.level, level), border, (width, height)),
                    None => resize,
                });
                ui.close();
            }
        });
    }

    fn choose(&mut self, ui: &mut Ui) {
        for (side, label) in self.size.iter_mut().zip(["Columns", "Rows"]) {
            ui.horizontal_wrapped(|ui| {
                ui.add_sized([64.0, 30.0], Label::new(label));
                field::number(ui, label, side, 1..=Limits::DESKTOP.map_side);
            });
        }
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

fn is_on_rim(level: &Level, at: Position) -> bool {
    at.x.min(at.y) == 0 || at.x + 1 == level.width() || at.y + 1 == level.height()
}

/// The background that most of a map's rim has, if any.
fn border(level: &Level) -> Option<BackgroundId> {
    let rim: Vec<_> = rim(level).filter_map(|at| level.background(at)).collect();
    rim.first().copied().filter(|first| rim.iter().filter(|&tile| tile == first).count() * 2 > rim.len())
}

pub(super) fn rim(level: &Level) -> impl Iterator<Item = Position> {
    level.positions().filter(|&at| is_on_rim(level, at))
}

/// Takes a level's border away, resizes it, and draws the border along the new rim. A gap that is still on the rim stays.
fn with_border(resize: Edit, (id, old): (LevelId, &Level), border: BackgroundId, (width, height): (u16, u16)) -> Edit {
    let Edit::Resize { shift: (dx, dy), .. } = resize else { return resize };
    let (new, paint) =
        (Level::new("", width, height, border), |at, ink| Edit::Draw { level: id, area: Area::Point(at), ink });
    let was_on_rim = |at: Position| {
        let from = at.x.checked_add_signed(-dx as i16).zip(at.y.checked_add_signed(-dy as i16));
        from.map(|(x, y)| Position::new(x, y)).is_some_and(|from| old.contains(from) && is_on_rim(old, from))
    };
    let inside = new.positions().filter(|&at| !is_on_rim(&new, at) && was_on_rim(at));
    let opened = inside.filter(|at| {
        old.background(Position::new((i32::from(at.x) - dx) as u16, (i32::from(at.y) - dy) as u16)) == Some(border)
    });
    let closed = rim(&new)
        .filter(|&at| !was_on_rim(at))
        .flat_map(|at| [paint(at, Ink::Background(border)), paint(at, Ink::Erase)]);
    Edit::All(
        [resize].into_iter().chain(opened.map(|at| paint(at, Ink::Background(ground(old))))).chain(closed).collect(),
    )
}

/// The background for new tiles: the one under the first sprite, which can be walked on, or else the first.
pub(super) fn ground(level: &Level) -> BackgroundId {
    let first = level.sprites().iter().min_by_key(|&&(_, kind)| kind);
    first.and_then(|&(at, _)| level.background(at)).unwrap_or_default()
}
