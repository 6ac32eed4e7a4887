//! The drawing tools, which work alike on the tiles of a map and the pixels of a picture, by pointer or by keys.

use bevy_egui::egui::{
    Color32, Context, Event, Key, Painter, PointerButton, Popup, Pos2, Rect, Response, Stroke, StrokeKind, Ui,
};
use bevy_egui::egui::{Sense, WidgetInfo, WidgetType};
use tilecode_core::Position;
use tilecode_core::edit::Area;

use super::icons::{self, Icon};
use super::pictures::CellGrid;
use super::{focus, theme, widgets};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Tool {
    #[default]
    Brush,
    Line,
    Rectangle,
    Outline,
    Fill,
    Erase,
    Pick,
    Select,
    PlayFrom,
}

impl Tool {
    fn icon_and_key(self) -> (Icon, Key) {
        match self {
            Self::Brush => (icons::PENCIL, Key::B),
            Self::Line => (icons::LINE, Key::L),
            Self::Rectangle => (icons::BLOCK, Key::R),
            Self::Outline => (icons::RECTANGLE, Key::O),
            Self::Fill => (icons::BUCKET, Key::G),
            Self::Erase => (icons::ERASER, Key::E),
            Self::Pick => (icons::PICKER, Key::I),
            Self::Select => (icons::SELECT, Key::M),
            Self::PlayFrom => (icons::FLAG, Key::P),
        }
    }

    /// Whether it puts down what is chosen.
    pub(super) fn draws(self) -> bool {
        matches!(self, Self::Brush | Self::Line | Self::Rectangle | Self::Outline | Self::Fill)
    }

    /// What it does with two corners, if it takes two.
    fn between(self, first: Position, last: Position) -> Option<CanvasAction> {
        match self {
            Self::Line => Some(CanvasAction::Draw(Area::Line(first, last))),
            Self::Rectangle => Some(CanvasAction::Draw(Area::Rectangle(first, last))),
            Self::Outline => Some(CanvasAction::Draw(Area::Outline(first, last))),
            Self::Select => Some(CanvasAction::Span(first, last)),
            _ => None,
        }
    }
}

/// What the user asks for.
pub(super) enum CanvasAction {
    /// What follows is a new step to undo. It begins on this cell.
    Begin(Position),
    Draw(Area),
    Erase(Area),
    Pick(Position),
    /// A drag with the tool that selects.
    Span(Position, Position),
}

#[derive(Default)]
pub(super) struct DrawingGrid {
    pub(super) tool: Tool,
    /// While the button is down: where it went down, and the cell that the pointer is on, if any.
    drag: Option<(Position, Option<Position>)>,
    /// The cell that the keys work on, and the first corner of a shape that they have begun.
    cursor: Position,
    corner: Option<Position>,
    /// Where the pointer was, and when, as the start screen or a dialog last gave way to the canvas.
    uncovered: Option<(Pos2, f64)>,
}

impl DrawingGrid {
    /// A button for each of these tools.
    pub(super) fn toolbar(&mut self, ui: &mut Ui, keys_are_free: bool, tools: &[(Tool, &str)]) {
        for &(tool, name) in tools {
            let (icon, key) = tool.icon_and_key();
            let button = widgets::icon_toggle(ui, icon, format!("{name} ({})", key.name()), self.tool == tool);
            if button.clicked() || keys_are_free && ui.input(|input| input.key_pressed(key)) {
                (self.tool, self.corner) = (tool, None);
            }
        }
    }

    /// Choosing something to draw with is a wish to draw.
    pub(super) fn take_up_brush(&mut self) {
        if !self.tool.draws() {
            self.tool = Tool::Brush;
        }
    }

    /// Drops the stroke that is under way, so that the tool waits for the next press.
    pub(super) fn let_go(&mut self) {
        (self.drag, self.corner) = (None, None);
    }

    pub(super) fn finish_picking(&mut self) {
        self.tool = Tool::Brush;
        self.let_go();
    }

    /// Follows every event, so that a slow frame loses no click and cuts no corner.
    pub(super) fn acts(&mut self, surface: &Response, grid: CellGrid) -> Vec<CanvasAction> {
        let (ctx, mut acts) = (&surface.ctx, Vec::new());
        let leftover_click = self.leftover_click(ctx);
        let is_on_surface = |point: Pos2| {
            let on_top = ctx.layer_id_at(point).is_none_or(|layer| layer == surface.layer_id);
            let is_leftover = leftover_click.is_some_and(|first| first.distance(point) < 8.0);
            surface.interact_rect.shrink(4.0).contains(point) && on_top && !is_leftover && !Popup::is_any_open(ctx)
        };
        focus::offer_canvas(surface);
        self.cursor = grid.nearest_cell(grid.cell_rect(self.cursor).center());
        self.corner.take_if(|_| !surface.has_focus());
        for event in ctx.input(|input| input.events.clone()) {
            match event {
                Event::PointerButton { pos, button: PointerButton::Primary, pressed: true, .. } => {
                    self.drag = grid.cell_at(pos).filter(|_| is_on_surface(pos)).map(|at| (at, None));
                    acts.extend(self.drag.map(|(at, _)| CanvasAction::Begin(at)));
                    acts.extend(self.reach(pos, grid));
                }
                Event::PointerMoved(pos) if self.tool != Tool::Fill => acts.extend(self.reach(pos, grid)),
                Event::PointerButton { pos, button: PointerButton::Primary, pressed: false, .. } => {
                    acts.extend(
                        self.drag.take().and_then(|(first, _)| self.tool.between(first, grid.nearest_cell(pos))),
                    );
                }
                Event::Key { key, pressed: true, repeat, modifiers, .. } if surface.has_focus() => {
                    let is_held = ctx.input(|input| input.key_down(Key::Space));
                    let before = self.cursor;
                    self.cursor = focus::stepped(before, key, modifiers, (grid.width, grid.height));
                    if matches!(key, Key::Space | Key::Enter) && !repeat {
                        self.press(&mut acts);
                    } else if is_held && self.cursor != before && self.tool != Tool::Fill {
                        acts.extend(self.touch(before, self.cursor));
                    }
                }
                _ => {}
            }
        }
        if ctx.input(|input| !input.pointer.primary_down() || input.key_pressed(Key::Escape)) {
            self.drag = None;
        }
        acts
    }

    /// Space on the cursor's cell. A shape takes one for each corner.
    fn press(&mut self, acts: &mut Vec<CanvasAction>) {
        let at = self.cursor;
        match self.corner.take() {
            Some(first) => acts.extend(self.tool.between(first, at)),
            None => {
                self.corner = self.tool.between(at, at).map(|_| at);
                acts.extend([CanvasAction::Begin(at)].into_iter().chain(self.touch(at, at)));
            }
        }
    }

    /// Where the second half of a double click on a game, a file or a picture would now land. It must not draw.
    fn leftover_click(&mut self, ctx: &Context) -> Option<Pos2> {
        let (point, now) = ctx.input(|input| (input.pointer.latest_pos().unwrap_or_default(), input.time));
        self.uncovered.take_if(|_| ctx.memory(|memory| memory.top_modal_layer().is_some()));
        let (point, since) = *self.uncovered.get_or_insert((point, now));
        (now - since < 0.5).then_some(point)
    }

    fn reach(&mut self, point: Pos2, grid: CellGrid) -> Option<CanvasAction> {
        let (_, last) = self.drag.as_mut()?;
        let before = std::mem::replace(last, grid.cell_at(point));
        let at = last.filter(|&at| Some(at) != before)?;
        self.touch(before.unwrap_or(at), at)
    }

    /// What the tool does at once, as it comes to a cell from another.
    fn touch(&self, from: Position, at: Position) -> Option<CanvasAction> {
        match self.tool {
            Tool::Brush => Some(CanvasAction::Draw(Area::Line(from, at))),
            Tool::Erase => Some(CanvasAction::Erase(Area::Line(from, at))),
            Tool::Fill => Some(CanvasAction::Draw(Area::Flood(at))),
            Tool::Pick | Tool::PlayFrom => Some(CanvasAction::Pick(at)),
            Tool::Line | Tool::Rectangle | Tool::Outline | Tool::Select => None,
        }
    }

    /// The cell under the keys' cursor, while the canvas has the focus, or else under the pointer.
    pub(super) fn aim(&self, surface: &Response, grid: CellGrid) -> Option<Position> {
        let pointed = || grid.cell_at(surface.hover_pos().or(surface.interact_pointer_pos())?);
        surface.has_focus().then_some(self.cursor).or_else(pointed)
    }

    /// The corners of the shape that is being drawn.
    pub(super) fn span(&self, surface: &Response, grid: CellGrid) -> Option<(Position, Position)> {
        let dragged =
            self.drag.zip(surface.ctx.pointer_latest_pos()).map(|((first, _), to)| (first, grid.nearest_cell(to)));
        dragged.or(self.corner.map(|first| (first, self.cursor))).filter(|&(a, b)| self.tool.between(a, b).is_some())
    }

    /// Outlines what a click would change, or the shape that is being drawn.
    pub(super) fn paint_cursor(&self, painter: &Painter, surface: &Response, grid: CellGrid) {
        let (span, tint) = (self.span(surface, grid), theme::ACCENT.gamma_multiply(0.4));
        if let Some([first, last]) = span.map(|(first, last)| [first, last].map(|at| grid.cell_rect(at))) {
            match self.tool {
                Tool::Line => painter.line_segment([first.center(), last.center()], (grid.cell * 0.6, tint)),
                Tool::Outline => painter.rect_stroke(first.union(last), 0, (grid.cell, tint), StrokeKind::Inside),
                _ => painter.rect_filled(first.union(last), 0, tint),
            };
        }
        self.aim(surface, grid).into_iter().for_each(|at| paint_frame(painter, grid.cell_rect(at), Color32::WHITE));
    }
}

/// A frame that is seen on any ground.
pub(super) fn paint_frame(painter: &Painter, rect: Rect, color: Color32) {
    painter.rect_stroke(rect, 0, Stroke::new(3.0, Color32::BLACK), StrokeKind::Outside);
    painter.rect_stroke(rect, 0, Stroke::new(2.0, color), StrokeKind::Outside);
}

/// Tells assistive tools where the cells are.
pub(super) fn name_grid(ui: &Ui, grid: CellGrid, label: &str) {
    let cells = ui.interact(grid.rect(), ui.id().with(label), Sense::hover());
    cells.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, label));
}

/// Faint lines between the cells, if they are large enough.
pub(super) fn paint_lines(painter: &Painter, grid: CellGrid) {
    let (seen, stroke) = (grid.rect().intersect(painter.clip_rect()), Stroke::new(1.0, Color32::from_black_alpha(40)));
    if grid.cell >= 16.0 && seen.is_positive() {
        let (first, last) = (grid.nearest_cell(seen.min), grid.nearest_cell(seen.max));
        for x in first.x + 1..=last.x {
            painter.vline(grid.cell_rect(Position::new(x, 0)).left(), seen.y_range(), stroke);
        }
        for y in first.y + 1..=last.y {
            painter.hline(seen.x_range(), grid.cell_rect(Position::new(0, y)).top(), stroke);
        }
    }
    painter.rect_stroke(grid.rect(), 0, Stroke::new(1.0, theme::LINE), StrokeKind::Outside);
}
