//! The Art tab: the kinds, and painting their pictures.

mod colors;
mod details;
mod directions;
mod tab;

use bevy_egui::egui::vec2;
use bevy_egui::egui::{CentralPanel, Color32, Frame, Margin, Painter, Panel, ScrollArea, Sense, Ui};
use tilecode_core::edit::Paint;
use tilecode_core::{Direction, Dot, Position};

pub(super) use self::tab::ArtTab;
use super::canvas::{self, CanvasAction, Tool};
use super::dialogs::{Dialog, PictureUse};
use super::edit_context::EditContext;
use super::pictures::{self, CellGrid};
use super::{icons, kinds, theme, widgets};

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab) {
    Panel::left("art side").resizable(false).exact_size(200.0).frame(theme::panel()).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| kinds::palette(ui, editing, 40.0));
    });
    let bar = theme::panel().inner_margin(Margin::symmetric(10, 6));
    Panel::top("art tools")
        .resizable(false)
        .frame(bar)
        .show(ui, |ui| ui.horizontal_wrapped(|ui| toolbar(ui, editing, tab)));
    Panel::right("art details").resizable(false).exact_size(216.0).frame(theme::panel()).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| details::show(ui, editing, tab));
    });
    CentralPanel::default().frame(Frame::NONE).show(ui, |ui| painting_area(ui, editing, tab));
}

fn toolbar(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let tools = [
        (Tool::Brush, "Pencil"),
        (Tool::Line, "Line"),
        (Tool::Rectangle, "Rectangle"),
        (Tool::Outline, "Hollow rectangle"),
        (Tool::Fill, "Fill"),
        (Tool::Erase, "Erase"),
        (Tool::Pick, "Pick a color"),
    ];
    tab.canvas.toolbar(ui, editing.keys_are_free(), &tools);
    let turns = [
        (icons::FLIP_HORIZONTAL, "Flip left and right", Paint::FlipHorizontal),
        (icons::FLIP_VERTICAL, "Flip up and down", Paint::FlipVertical),
        (icons::TURN_LEFT, "Turn left", Paint::TurnLeft),
        (icons::TURN_RIGHT, "Turn right", Paint::TurnRight),
    ];
    let labels = ["Shift left", "Shift up", "Shift right", "Shift down"];
    let shifts = std::array::from_fn(|way| {
        (icons::arrow(Direction::MOVES[way]), labels[way], Paint::Shift(Direction::MOVES[way]))
    });
    for group in [turns, shifts] {
        ui.separator();
        for (icon, label, change) in group {
            if widgets::icon_button(ui, icon, label).clicked() {
                tab.paint(editing, None, change);
            }
        }
    }
    ui.separator();
    if widgets::chip(ui, icons::GALLERY, "Gallery", false).on_hover_text("Use a ready-made picture").clicked() {
        editing.dialog = Some(Dialog::Gallery(PictureUse::Frame(editing.kind, tab.frame(editing))));
    }
}

/// The picture, large, with the colors under it.
fn painting_area(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab) {
    const COLORS_HEIGHT: f32 = 104.0;
    let room = ui.max_rect().shrink(12.0);
    let side = u16::from(editing.game().tile_size);
    let cell = ((room.size() - vec2(0.0, COLORS_HEIGHT)).min_elem() / f32::from(side)).floor().clamp(2.0, 48.0);
    let grid = CellGrid::centered(room.center() - vec2(0.0, COLORS_HEIGHT / 2.0), cell, side, side);
    let surface = ui.allocate_rect(grid.rect().expand(6.0), Sense::click_and_drag());
    let surface = widgets::named(surface, "The picture (F2)");
    canvas::name_grid(ui, grid, "Pixels");
    let picked = surface.interact_pointer_pos().filter(|_| surface.secondary_clicked()).and_then(|at| grid.cell_at(at));
    for action in tab.canvas.acts(&surface, grid).into_iter().chain(picked.map(CanvasAction::Pick)) {
        match action {
            CanvasAction::Begin(_) | CanvasAction::Span(..) => editing.end_stroke(),
            CanvasAction::Draw(area) => tab.paint(editing, Some(&surface), Paint::Brush(area, tab.color)),
            CanvasAction::Erase(area) => tab.paint(editing, Some(&surface), Paint::Brush(area, Dot::CLEAR)),
            CanvasAction::Pick(at) => {
                tab.color = tab.art(editing).bitmap().resized(side.into()).get(at.x.into(), at.y.into());
                tab.canvas.finish_picking();
            }
        }
    }
    paint_checkers(ui.painter(), grid);
    pictures::paint(ui.painter(), grid.rect(), &editing.game(), &tab.art(editing));
    canvas::paint_lines(ui.painter(), grid);
    tab.canvas.paint_cursor(ui.painter(), &surface, grid);

    colors::show(ui, editing, tab, grid.rect().center_bottom() + vec2(0.0, COLORS_HEIGHT / 2.0 + 6.0));
}

/// What shows through clear pixels.
fn paint_checkers(painter: &Painter, grid: CellGrid) {
    painter.rect_filled(grid.rect(), 0, Color32::from_rgb(0x3a, 0x37, 0x48));
    let side = grid.width.min(32);
    let grid = CellGrid { cell: grid.rect().width() / f32::from(side), width: side, height: side, ..grid };
    for (x, y) in (0..side).flat_map(|x| (0..side).map(move |y| (x, y))).filter(|(x, y)| (x + y) % 2 == 0) {
        painter.rect_filled(grid.cell_rect(Position::new(x, y)), 0, Color32::from_rgb(0x45, 0x42, 0x55));
    }
}
