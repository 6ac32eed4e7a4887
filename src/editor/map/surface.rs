//! The map itself, and what the tools do to it.

use bevy_egui::egui::{FontId, Painter, Response, Sense, Ui, WidgetInfo, WidgetType, vec2};
use tilecode_core::edit::{Area, Edit, Ink};
use tilecode_core::{Kind, Level, Position};

use super::{select::Selection, suggest::Suggestions, view::MapView};
use crate::editor::canvas::{self, CanvasAction, DrawingGrid, Tool};
use crate::editor::edit_context::EditContext;
use crate::editor::pictures::{self, CellGrid};
use crate::editor::rules::picture;
use crate::editor::{icons, theme};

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
        for action in self.canvas.acts(&surface, grid) {
            match action {
                CanvasAction::Begin(at) if self.selection.press(editing, at) => {
                    self.canvas.let_go();
                    break;
                }
                action => self.use_tool(action, &surface, editing),
            }
        }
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
                    surface.surrender_focus();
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
        let Some(at) = touched else { return };
        let wall = level.background(at).filter(|&ground| cast.walls.contains(ground)).and_then(|it| game.kind_name(it));
        if let Some(wall) = wall.filter(|_| editing.kind.sprite().is_some()) {
            let name = game.kind_name(editing.kind).unwrap_or_default();
            editing.complain(format!(
                "This {name} is on {wall}, where the player cannot go. Paint other ground under it."
            ));
        } else if editing.kind.sprite().is_none()
            && level.scenery().iter().any(|layer| layer.get(at).is_some())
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

/// Marks the tile from which the level is played, and the sprites of the chosen kind that stand on a wall.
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
    let level = &game.levels[editing.level.index()];
    let chosen =
        level.sprites().iter().filter(|sprite| grid.cell >= LEAST_BADGED && Kind::from(sprite.1) == editing.kind);
    let walled = chosen.filter(|sprite| level.background(sprite.0).is_some_and(|ground| walls.contains(ground)));
    walled.for_each(|sprite| badge(sprite.0, icons::WARNING, theme::WARN));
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
