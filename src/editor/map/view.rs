//! Zooming and panning the map.

use bevy_egui::egui::{Event, Key, MouseWheelUnit, PointerButton, Response, Ui, Vec2, vec2};
use tilecode_core::{Level, LevelId, Position};

use crate::editor::pictures::CellGrid;
use crate::editor::{icons, widgets};

/// The sides that a tile can have, in points.
const ZOOMS: [f32; 19] =
    [0.25, 0.5, 1.0, 2.0, 4.0, 6.0, 8.0, 12.0, 16.0, 20.0, 24.0, 32.0, 40.0, 48.0, 56.0, 64.0, 80.0, 96.0, 128.0];

#[derive(Default)]
pub(super) struct MapView {
    /// The level and its size. Another one starts out fitted to the room.
    of: (LevelId, u16, u16),
    /// The index in [`ZOOMS`].
    zoom: usize,
    /// From the middle of the room to the middle of the map, in tiles.
    offset: Vec2,
    is_moved: bool,
    /// Steps of zoom that were asked for and not yet taken.
    steps: f32,
}

impl MapView {
    /// From right to left.
    pub(super) fn buttons(&mut self, ui: &mut Ui, keys_are_free: bool) {
        let presses = |key: Key| if keys_are_free { ui.input(|input| input.num_presses(key)) as f32 } else { 0.0 };
        self.steps += presses(Key::Plus) + presses(Key::Equals) - presses(Key::Minus);
        self.steps += f32::from(widgets::icon_clicked(ui, icons::PLUS, "Zoom in", self.zoom + 1 < ZOOMS.len()));
        self.is_moved &= !widgets::icon_clicked(ui, icons::FIT, "Show the whole map", self.is_moved);
        self.steps -= f32::from(widgets::icon_clicked(ui, icons::MINUS, "Zoom out", self.zoom > 0));
    }

    /// Pans as far as it takes to see the tile of the keys' cursor.
    pub(super) fn reveal(&mut self, surface: &Response, grid: CellGrid, at: Position) {
        let tile = grid.cell_rect(at).center();
        let way = surface.rect.shrink(grid.cell.min(surface.rect.size().min_elem() / 2.0) / 2.0).clamp(tile) - tile;
        if surface.has_focus() && way != Vec2::ZERO {
            (self.offset, self.is_moved) = (self.offset + way / grid.cell, true);
        }
    }

    /// Follows the wheel and drags, and gives where the map now lies.
    pub(super) fn grid(&mut self, surface: &Response, id: LevelId, level: &Level) -> CellGrid {
        let (room, tiles) = (surface.rect, vec2(level.width().into(), level.height().into()));
        let of = (id, level.width(), level.height());
        self.is_moved &= std::mem::replace(&mut self.of, of) == of;
        if !self.is_moved {
            let fit = ((room.size() - Vec2::splat(16.0)) / tiles).min_elem().min(96.0);
            (self.zoom, self.offset) = (ZOOMS.iter().rposition(|&zoom| zoom <= fit).unwrap_or(0), Vec2::ZERO);
        }
        if surface.hovered() {
            self.steps += surface.ctx.input(|input| input.events.iter().map(wheel_steps).sum::<f32>());
        }
        if self.steps.abs() >= 1.0 {
            // What is under the pointer stays there.
            let pivot = surface.hover_pos().map_or(Vec2::ZERO, |point| point - room.center());
            self.offset -= pivot / ZOOMS[self.zoom];
            self.zoom = self.zoom.saturating_add_signed(self.steps as isize).min(ZOOMS.len() - 1);
            self.offset += pivot / ZOOMS[self.zoom];
            (self.steps, self.is_moved) = (0.0, true);
        }
        let cell = ZOOMS[self.zoom];
        if surface.dragged_by(PointerButton::Middle) || surface.dragged_by(PointerButton::Secondary) {
            self.offset += surface.drag_delta() / cell;
            self.is_moved = true;
        }
        // Some of the map always stays in sight.
        let reach = (tiles / 2.0 + (room.size() / 2.0 - Vec2::splat(48.0)) / cell).max(Vec2::ZERO);
        self.offset = self.offset.clamp(-reach, reach);
        CellGrid::centered(room.center() + self.offset * cell, cell, level.width(), level.height())
    }
}

fn wheel_steps(event: &Event) -> f32 {
    match event {
        Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => delta.y / 50.0,
        Event::MouseWheel { delta, .. } => delta.y,
        Event::Zoom(factor) => factor.log2() * 3.0,
        _ => 0.0,
    }
}
