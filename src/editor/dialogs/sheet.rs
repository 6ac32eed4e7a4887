//! An image with a grid over it, from which a click takes a picture.

use bevy_egui::egui::{Color32, ColorImage, Rect, ScrollArea, Sense, Stroke, StrokeKind, TextureHandle, Ui};
use bevy_egui::egui::{Vec2, WidgetInfo, WidgetType, vec2};
use tilecode_core::edit::Edit;
use tilecode_core::{Game, Limits, MediaFile, Position, SheetCell};
use tilecode_files::Sheet;

use super::buttons::dismissed;
use super::picture_use::{PictureUse, apply};
use crate::editor::edit_context::EditContext;
use crate::editor::{field, focus, icons, pictures, theme, widgets};

/// The longest side of the texture that shows an image.
const MOST_TEXELS: u32 = 2_048;
/// The least side of a cell on the screen, in points.
const LEAST_CELL: f32 = 28.0;

pub(in crate::editor) struct SheetPicker {
    /// The image and its grid.
    cell: SheetCell,
    choice: PictureUse,
    /// What it was opened for, if that is to replace a picture.
    replacing: Option<PictureUse>,
    /// Whether the game's tiles take the size of the cells.
    sets_tile_size: bool,
    texture: Option<TextureHandle>,
    /// What the last click did.
    news: String,
    /// The cell that the keys point at, while the image has the focus.
    cursor: Position,
}

impl SheetPicker {
    /// The grid is the one that the game has for this image, or else the likeliest.
    pub(in crate::editor) fn new(
        game: &Game,
        file: MediaFile,
        (width, height): (u32, u32),
        choice: PictureUse,
    ) -> Self {
        let mut cells = game.all_art().filter_map(|art| art.cell());
        let known = cells.find(|cell| cell.file.path == file.path && cell.at.is_some());
        let divides = |&side: &u8| width.is_multiple_of(side.into()) && height.is_multiple_of(side.into());
        let side = [game.tile_size, 32, 24, 16, 20, 12, 10, 8].into_iter().find(divides).unwrap_or(game.tile_size);
        let mut cell = SheetCell::new(file, None, side);
        if let Some(known) = known {
            (cell.size, cell.margin, cell.spacing) = (known.size, known.margin, known.spacing);
        }
        let replacing = matches!(choice, PictureUse::Frame(..)).then_some(choice);
        Self {
            cell,
            choice,
            replacing,
            sets_tile_size: !game.has_own_look(),
            texture: None,
            news: String::new(),
            cursor: Position::default(),
        }
    }

    /// False once it is done.
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) -> bool {
        ui.heading(format!("Pictures from {}", self.cell.file.path));
        ui.horizontal(|ui| self.choices(ui, editing));
        ui.horizontal_wrapped(|ui| self.lengths(ui, &editing.game()));
        let Ok(sheet) = editing.document.media().store.sheet(&self.cell.file.path) else { return false };
        let height = (ui.ctx().content_rect().height() - 300.0).max(120.0);
        let area =
            ScrollArea::both().max_height(height).min_scrolled_height(height.min(240.0)).auto_shrink([false, true]);
        let clicked = area.show(ui, |ui| self.image(ui, sheet, height)).inner;
        widgets::hint(
            ui,
            if self.news.is_empty() { "Click a cell. The image itself is never changed." } else { &self.news },
        );
        let is_whole = widgets::button(ui, icons::RECTANGLE, "Use the whole image as one picture").clicked();
        let is_done = dismissed(ui, icons::CHECK, "Done");
        if clicked.is_some() || is_whole { self.take(editing, clicked) } else { !is_done }
    }

    fn choices(&mut self, ui: &mut Ui, editing: &EditContext) {
        let (game, kind) = (editing.game(), editing.kind);
        let name: String = game.kind_name(kind).unwrap_or_default().chars().take(16).collect();
        // It follows the kind that was made last.
        if let PictureUse::NextFrame(framed) = &mut self.choice {
            *framed = kind;
        }
        ui.label("A click makes");
        for (choice, label) in [
            (PictureUse::NewSprite, "a sprite".into()),
            (PictureUse::NewBackground, "a background".into()),
            (PictureUse::NextFrame(kind), format!("a frame of {name}")),
            (self.replacing.unwrap_or(PictureUse::Frame(kind, 0)), format!("the art of {name}")),
        ] {
            if widgets::chip(ui, icons::Icon(&[]), label, self.choice == choice).clicked() {
                self.choice = choice;
            }
        }
    }

    fn lengths(&mut self, ui: &mut Ui, game: &Game) {
        let SheetCell { size, margin, spacing, .. } = &mut self.cell;
        for (label, lengths, least) in [("Cells", size, 4), ("Margin", margin, 0), ("Spacing", spacing, 0)] {
            ui.label(label);
            let mut length = lengths.0;
            field::number(ui, &format!("{label}, in pixels"), &mut length, least..=1_024);
            if length != lengths.0 {
                *lengths = (length, length);
            }
        }
        if let Some(side) = self.tile_size().filter(|&side| side != game.tile_size) {
            ui.checkbox(&mut self.sets_tile_size, format!("Make the game's tiles {side}×{side}"));
        }
    }

    fn tile_size(&self) -> Option<u8> {
        u8::try_from(self.cell.size.0).ok().filter(|side| Limits::TILE_SIZES.contains(side))
    }

    /// Gives the column and row of a cell that was clicked.
    fn image(&mut self, ui: &mut Ui, sheet: &Sheet, room_height: f32) -> Option<(u16, u16)> {
        let size = vec2(sheet.size().0 as f32, sheet.size().1 as f32);
        let fit = (vec2(ui.available_width() - 16.0, room_height - 4.0) / size).min_elem().min(6.0);
        let zoom = fit.max(LEAST_CELL / f32::from(self.cell.size.0));
        let zoom = if zoom >= 1.0 { if zoom > fit { zoom.ceil() } else { zoom.floor() } } else { zoom };
        let (rect, response) = ui.allocate_exact_size(size * zoom, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, "Sheet"));
        let texture =
            self.texture.get_or_insert_with(|| ui.ctx().load_texture("sheet", shrunk(sheet), pictures::CRISP));
        ui.painter().rect_filled(rect, 0, theme::RAISED);
        ui.painter().image(texture.id(), rect, pictures::WHOLE, Color32::WHITE);

        let scaled = |(x, y): (u16, u16)| vec2(x.into(), y.into()) * zoom;
        let (corner, cell) = (rect.min + scaled(self.cell.margin), scaled(self.cell.size));
        let (step, (columns, rows)) = (cell + scaled(self.cell.spacing), sheet.grid(&self.cell));
        let seen = ui.clip_rect().intersect(rect);
        let (first, last) = ((seen.min - corner) / step, (seen.max - corner) / step);
        let (old, side) = (self.cursor, |cells: u32| cells.clamp(1, u16::MAX.into()) as u16);
        self.cursor = focus::moved_cursor(&response, old, (side(columns), side(rows)));
        let keyed = corner + vec2(self.cursor.x.into(), self.cursor.y.into()) * step + cell / 2.0;
        if self.cursor != old {
            ui.scroll_to_rect(Rect::from_center_size(keyed, cell), None);
        }
        let aim = response.interact_pointer_pos().or(response.has_focus().then_some(keyed)).or(response.hover_pos());
        let mut clicked = None;
        for y in first.y as u32..rows.min(last.y as u32 + 1) {
            for x in first.x as u32..columns.min(last.x as u32 + 1) {
                let place = Rect::from_min_size(corner + Vec2::new(x as f32, y as f32) * step, cell);
                let is_under = aim.is_some_and(|point| place.contains(point));
                let stroke = if is_under {
                    Stroke::new(2.0, theme::ACCENT)
                } else {
                    Stroke::new(1.0, Color32::from_white_alpha(36))
                };
                ui.painter().rect_stroke(place, 0, stroke, StrokeKind::Inside);
                clicked = clicked.or((is_under && response.clicked()).then_some((x as u16, y as u16)));
            }
        }
        clicked
    }

    /// Gives whether the dialog stays open, as it does while more can be taken.
    fn take(&mut self, editing: &mut EditContext, at: Option<(u16, u16)>) -> bool {
        let game = editing.game();
        let tile = self.tile_size().filter(|_| self.sets_tile_size && at.is_some()).unwrap_or(game.tile_size);
        let mut cell =
            if at.is_some() { self.cell.clone() } else { SheetCell::new(self.cell.file.clone(), None, tile) };
        cell.at = at;
        let art = editing.document.media().store.cut(&cell, tile).map_err(|message| editing.complain(message));
        let Ok((kind, edit)) = art.map(|art| self.choice.edit(&game, art, Vec::new())) else { return true };
        if !apply(editing, (kind, Edit::All(vec![Edit::TileSize(tile), edit]))) {
            return true;
        }
        let name = editing.game().kind_name(kind).unwrap_or_default().to_owned();
        self.news = match self.choice {
            PictureUse::NextFrame(_) => format!("“{name}” has one more frame."),
            _ => format!("“{name}” is added. Click more cells, and name them under Art."),
        };
        self.replacing = None;
        at.is_some() && !matches!(self.choice, PictureUse::Frame(..))
    }
}

/// The image, with pixels left out if it is larger than a texture may be.
fn shrunk(sheet: &Sheet) -> ColorImage {
    let (width, height) = sheet.size();
    let step = width.max(height).div_ceil(MOST_TEXELS).max(1);
    let (columns, rows) = (width.div_ceil(step), height.div_ceil(step));
    let rgba: Vec<u8> =
        (0..rows).flat_map(|y| (0..columns).flat_map(move |x| sheet.pixel(x * step, y * step))).collect();
    ColorImage::from_rgba_unmultiplied([columns as usize, rows as usize], &rgba)
}
