//! The map itself, and what the tools do to it.

use std::sync::Arc;

use bevy_egui::egui::{FontId, Painter, Response, Sense, Ui, WidgetInfo, WidgetType, vec2};
use tilecode_core::edit::{Area, Edit, Ink};
use tilecode_core::{Game, Kind, KindSet, Level, Position, SpriteKindId};

use super::{select::Selection, suggest::Suggestions, view::MapView};
use crate::editor::canvas::{self, CanvasAction, DrawingGrid, Tool};
use crate::editor::edit_context::EditContext;
use crate::editor::pictures::{self, CellGrid};
use crate::editor::rules::picture;
use crate::editor::{focus, icons, theme};

/// Smaller tiles have no room for a badge.
const LEAST_BADGED: f32 = 12.0;

#[derive(Default)]
pub(super) struct Surface {
    pub canvas: DrawingGrid,
    pub view: MapView,
    pub selection: Selection,
    pub suggestions: Suggestions,
    pub hides_scenery: bool,
    has_told_of_scenery: bool,
}

impl Surface {
    /// Gives the tile of a sprite that was right-clicked.
    pub(super) fn show(&mut self, ui: &mut Ui, editing: &mut EditContext) -> Option<Position> {
        let surface = ui.allocate_rect(ui.max_rect(), Sense::click_and_drag());
        surface.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, "The map (F2)"));
        let grid = self.view.grid(&surface, editing.level, &editing.game().levels[editing.level.index()]);
        canvas::name_grid(ui, grid, "Tiles");
        if self.selection.hear(ui, editing) {
            (self.canvas.tool, self.suggestions.is_locking) = (Tool::Select, false);
        } else if self.suggestions.is_locking {
            self.canvas.tool = Tool::Brush;
        }
        self.selection.follow(editing, self.canvas.tool == Tool::Select);
        let before = editing.game();
        for action in self.canvas.acts(&surface, grid) {
            match action {
                CanvasAction::Begin(at) if self.selection.press(editing, at) => {
                    self.canvas.let_go();
                    break;
                }
                action => self.use_tool(action, &surface, editing),
            }
        }
        point_out_walled(editing, &before);
        let (game, painter, aim) = (editing.game(), ui.painter_at(surface.rect), self.canvas.aim(&surface, grid));
        let level = &game.levels[editing.level.index()];
        pictures::paint_level(&painter, &game, level, if self.hides_scenery { &[] } else { level.scenery() }, grid);
        canvas::paint_lines(&painter, grid);
        paint_badges(&painter, editing, grid);
        self.suggestions.paint_locks(&painter, grid);
        if let Some(at) = aim {
            hover(&painter, editing, self.canvas.tool.draws() && !self.suggestions.is_locking, grid, at);
            self.view.reveal(&surface, grid, at);
        }
        if !self.selection.paint(&painter, editing, grid, (aim, self.canvas.span(&surface, grid))) {
            self.canvas.paint_cursor(&painter, &surface, grid);
        }
        aim.filter(|&at| surface.secondary_clicked() && level.sprites_at(at).next().is_some())
    }

    fn use_tool(&mut self, action: CanvasAction, surface: &Response, editing: &mut EditContext) {
        let level = editing.level;
        match action {
            CanvasAction::Begin(_) => {
                editing.end_stroke();
                self.suggestions.begin_stroke();
            }
            CanvasAction::Draw(Area::Line(_, at)) if self.suggestions.is_locking => self.suggestions.lock(at),
            CanvasAction::Draw(area) => self.draw(surface, editing, area),
            CanvasAction::Erase(area) => _ = editing.edit_from(surface, Edit::Draw { level, area, ink: Ink::Erase }),
            CanvasAction::Span(from, to) => self.selection.drag(editing, from, to),
            CanvasAction::Pick(at) => {
                if self.canvas.tool == Tool::PlayFrom {
                    editing.play_from(at);
                    // The arrows are now for the game.
                    focus::release(&surface.ctx);
                } else {
                    editing.kind = kinds_at(&editing.game().levels[level.index()], at).next().unwrap_or(editing.kind);
                }
                self.canvas.finish_picking();
            }
        }
    }

    fn draw(&mut self, surface: &Response, editing: &mut EditContext, area: Area) {
        let (game, id, cast) = (editing.game(), editing.level, editing.cast());
        let (level, stacks) = (&game.levels[id.index()], surface.ctx.input(|input| input.modifiers.shift));
        let draw = |area: Area, ink: Ink| Edit::Draw { level: id, area, ink };
        let ink = editing.kind.sprite().filter(|_| stacks).map_or(editing.kind.into(), Ink::Stack);
        let touched = if let (Tool::Brush, Area::Line(_, at)) = (self.canvas.tool, area) { Some(at) } else { None };
        let mut same = level.sprites().iter().filter(|sprite| Kind::from(sprite.1) == editing.kind);
        let edit = match (touched, same.next(), same.next()) {
            // A level has one player, unless Shift asks for another. What the player is dragged over stays.
            (Some(at), Some(&(old, player)), None) if cast.players.contains(player) && !stacks => {
                let staying = level.sprites_at(old).filter(|&kind| kind != player);
                let left =
                    [Ink::Erase].into_iter().chain(staying.map(Ink::Stack)).map(|ink| draw(Area::Point(old), ink));
                Edit::All(left.chain([draw(Area::Point(at), Ink::Stack(player))]).collect())
            }
            _ => draw(area, ink),
        };
        editing.edit_from(surface, edit);
        if editing.kind.sprite().is_none()
            && touched.is_some_and(|at| level.scenery().iter().any(|layer| layer.get(at).is_some()))
            && !std::mem::replace(&mut self.has_told_of_scenery, true)
        {
            editing.say("Scenery lies over this tile. Switch it off, below the map, to see what you paint.");
        }
    }
}

/// What is on a tile, from the top down.
fn kinds_at(level: &Level, at: Position) -> impl Iterator<Item = Kind> {
    level.sprites_at(at).map(Kind::Sprite).chain(level.background(at).map(Kind::Background))
}

/// The sprites that stand on one of these backgrounds.
fn walled(level: &Level, walls: KindSet) -> impl Iterator<Item = (Position, SpriteKindId)> {
    level.sprites().iter().copied().filter(move |&(at, _)| level.background(at).is_some_and(|it| walls.contains(it)))
}

/// Says so if an edit has put a sprite on a wall, or a wall under a sprite.
fn point_out_walled(editing: &mut EditContext, before: &Arc<Game>) {
    let (game, walls) = (editing.game(), editing.cast().walls);
    let (old, new) = (&before.levels[editing.level.index()], &game.levels[editing.level.index()]);
    let is_new = |&(at, kind): &(Position, SpriteKindId)| {
        old.background(at) != new.background(at) || !old.sprites_at(at).any(|it| it == kind)
    };
    if !Arc::ptr_eq(before, &game)
        && let Some((at, kind)) = walled(new, walls).find(is_new)
    {
        let name = game.kind_name(kind).unwrap_or_default();
        let wall = new.background(at).and_then(|wall| game.kind_name(wall)).unwrap_or_default();
        editing.complain(format!("This {name} is on {wall}, where the player cannot go. Paint other ground under it."));
    }
}

/// Marks the tile from which the level is played, and the sprites that stand on a wall.
fn paint_badges(painter: &Painter, editing: &EditContext, grid: CellGrid) {
    let (game, walls) = (editing.game(), editing.cast().walls);
    let badge = |at: Position, icon, color| {
        let rect = grid.cell_rect(at);
        if painter.clip_rect().intersects(rect) {
            picture::badge(
                painter,
                rect.center() + vec2(0.3, -0.3) * grid.cell,
                (grid.cell / 4.0).clamp(6.0, 11.0),
                icon,
                color,
            );
        }
    };
    if grid.cell >= LEAST_BADGED {
        walled(&game.levels[editing.level.index()], walls).for_each(|(at, _)| badge(at, icons::WARNING, theme::WARN));
    }
    editing.start_tile().into_iter().for_each(|at| badge(at, icons::FLAG, theme::ACCENT));
}

/// Shows what the brush would put on a tile, and names in a corner what is there.
fn hover(painter: &Painter, editing: &EditContext, draws: bool, grid: CellGrid, at: Position) {
    let game = editing.game();
    if let Some(art) = game.art(editing.kind).filter(|_| draws) {
        pictures::paint_tinted(painter, grid.cell_rect(at), &game, art, theme::TEXT.gamma_multiply(0.65));
    }
    let names = kinds_at(&game.levels[editing.level.index()], at).take(5).filter_map(|kind| game.kind_name(kind));
    let text = format!("x {}, y {}: {}", at.x, at.y, names.collect::<Vec<_>>().join(" on "));
    let galley = painter.layout_no_wrap(text, FontId::proportional(12.5), theme::FAINT);
    let corner = painter.clip_rect().left_bottom() + vec2(8.0, -galley.size().y - 5.0);
    painter.rect_filled(galley.rect.translate(corner.to_vec2()).expand(3.0), 3, theme::BACKDROP);
    painter.galley(corner, galley, theme::FAINT);
}
