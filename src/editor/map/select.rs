//! Selecting a part of a map: to move, mirror or turn it, and to copy it to this level or another.

use std::sync::Arc;

use bevy_egui::egui::{Key, Modifiers, Painter, Rect, Ui};
use tilecode_core::edit::Edit;
use tilecode_core::{Game, Kind, Level, LevelId, Position};

use super::shape;
use crate::editor::edit_context::EditContext;
use crate::editor::icons::{self, Icon};
use crate::editor::pictures::{self, CellGrid};
use crate::editor::{canvas, theme, widgets};

#[derive(Default)]
pub(super) struct Selection {
    /// The level, and the top left and bottom right tiles of what is selected in it.
    area: Option<(LevelId, Position, Position)>,
    /// What was copied, and the game that names its kinds.
    copied: Option<(Level, Arc<Game>)>,
    /// What follows the pointer until it is put down, in the same form.
    floating: Option<(Level, Arc<Game>)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    All,
    Copy,
    Cut,
    Paste,
    Clear,
    Mirror,
    Flip,
    Turn,
}

const ORDERS: [(Order, Icon, &str, Modifiers, Key); 8] = [
    (Order::All, icons::FIT, "Select all (Ctrl+A)", Modifiers::COMMAND, Key::A),
    (Order::Copy, icons::COPY, "Copy (Ctrl+C)", Modifiers::COMMAND, Key::C),
    (Order::Cut, icons::SCISSORS, "Cut (Ctrl+X)", Modifiers::COMMAND, Key::X),
    (Order::Paste, icons::IMPORT, "Paste (Ctrl+V)", Modifiers::COMMAND, Key::V),
    (Order::Clear, icons::TRASH, "Clear (Delete)", Modifiers::NONE, Key::Delete),
    (Order::Mirror, icons::FLIP_HORIZONTAL, "Mirror left and right (H)", Modifiers::NONE, Key::H),
    (Order::Flip, icons::FLIP_VERTICAL, "Mirror up and down (V)", Modifiers::NONE, Key::V),
    (Order::Turn, icons::TURN_RIGHT, "Turn right (T)", Modifiers::NONE, Key::T),
];

/// A map of this size, each of whose tiles is the one of `level` that `from` gives.
fn remade(level: &Level, (width, height): (u16, u16), from: impl Fn(Position) -> Position) -> Level {
    let mut piece = Level::new("", width, height, Default::default());
    piece.positions().for_each(|at| piece.set_background(at, level.background(from(at)).unwrap_or_default()));
    let sprites = piece.positions().flat_map(|at| level.sprites_at(from(at)).map(move |kind| (at, kind)));
    piece.set_sprites(sprites.collect::<Vec<_>>());
    piece
}

fn transformed(piece: &Level, order: Order) -> Level {
    let (width, height) = (piece.width(), piece.height());
    match order {
        Order::Mirror => remade(piece, (width, height), |at| Position::new(width - 1 - at.x, at.y)),
        Order::Flip => remade(piece, (width, height), |at| Position::new(at.x, height - 1 - at.y)),
        _ => remade(piece, (height, width), |at| Position::new(at.y, height - 1 - at.x)),
    }
}

/// A piece with the kinds of `game` that have the same names, or else the same places in their lists.
fn translated(piece: &Level, old: &Game, game: &Game) -> Level {
    let now = |kind: Kind| game.kind(old.kind_name(kind)?).or(Some(kind).filter(|_| old.kinds().eq(game.kinds())));
    let mut new = piece.clone();
    new.tiles_mut()
        .iter_mut()
        .for_each(|tile| *tile = now((*tile).into()).and_then(Kind::background).unwrap_or_default());
    new.set_sprites(piece.sprites().iter().filter_map(|&(at, kind)| Some((at, now(kind.into())?.sprite()?))));
    new
}

/// Where the top left tile of a piece goes when its middle is on a tile.
fn centered(piece: &Level, at: Position) -> (i32, i32) {
    Position::new((piece.width() - 1) / 2, (piece.height() - 1) / 2).offset_to(at)
}

impl Selection {
    /// Drops a selection that is of another level or off the map, and all of it once another tool is taken.
    pub(super) fn follow(&mut self, editing: &EditContext, is_in_use: bool) {
        let game = editing.game();
        self.area
            .take_if(|(id, _, last)| !is_in_use || *id != editing.level || !game.levels[id.index()].contains(*last));
        self.floating = self.floating.take().filter(|_| is_in_use).map(|(piece, old)| match Arc::ptr_eq(&old, &game) {
            true => (piece, old),
            false => (translated(&piece, &old, &game), game),
        });
    }

    fn piece(&self, editing: &EditContext) -> Option<Level> {
        let (id, first, last) = self.area?;
        let size = (last.x - first.x + 1, last.y - first.y + 1);
        Some(remade(&editing.game().levels[id.index()], size, |at| Position::new(first.x + at.x, first.y + at.y)))
    }

    /// The edit that leaves bare ground where the selection is.
    fn clearing(&self, editing: &EditContext) -> Option<Edit> {
        let (level, first, last) = self.area?;
        let ground = shape::ground(&editing.game().levels[level.index()]);
        let piece = Level::new("", last.x - first.x + 1, last.y - first.y + 1, ground);
        Some(Edit::Paste { level, shift: (first.x.into(), first.y.into()), piece })
    }

    /// Puts down a piece, after another edit if there is one, and selects it.
    fn put(&mut self, editing: &mut EditContext, before: Option<Edit>, piece: Level, shift @ (x, y): (i32, i32)) {
        let (game, level) = (editing.game(), editing.level);
        let (map, size) = (&game.levels[level.index()], (i32::from(piece.width()), i32::from(piece.height())));
        let on_map = |x: i32, y: i32| {
            Position::new(x.clamp(0, i32::from(map.width()) - 1) as u16, y.clamp(0, i32::from(map.height()) - 1) as u16)
        };
        if editing.edit(Edit::All(before.into_iter().chain([Edit::Paste { level, shift, piece }]).collect())) {
            self.area = Some((level, on_map(x, y), on_map(x + size.0 - 1, y + size.1 - 1)));
        }
    }

    /// A press on a tile. True if that has put down what was pasted.
    pub(super) fn press(&mut self, editing: &mut EditContext, at: Position) -> bool {
        let Some((piece, _)) = self.floating.take() else { return false };
        let shift = centered(&piece, at);
        self.put(editing, None, piece, shift);
        true
    }

    /// Where the selection's top left tile goes, if this drag takes hold of it.
    fn moved_to(&self, (from, to): (Position, Position)) -> Option<(i32, i32)> {
        let ((_, first, last), (dx, dy)) = (self.area?, from.offset_to(to));
        let is_held = (first.x..=last.x).contains(&from.x) && (first.y..=last.y).contains(&from.y);
        (is_held && from != to).then(|| (i32::from(first.x) + dx, i32::from(first.y) + dy))
    }

    /// A drag from within the selection moves it, and any other selects.
    pub(super) fn drag(&mut self, editing: &mut EditContext, from: Position, to: Position) {
        match self.moved_to((from, to)).zip(self.piece(editing)) {
            Some((shift, piece)) => self.put(editing, self.clearing(editing), piece, shift),
            None => {
                let corner = |pick: fn(u16, u16) -> u16| Position::new(pick(from.x, to.x), pick(from.y, to.y));
                self.area = Some((editing.level, corner(u16::min), corner(u16::max)));
            }
        }
    }

    fn can(&self, order: Order) -> bool {
        match order {
            Order::All => true,
            Order::Paste => self.copied.is_some(),
            Order::Copy | Order::Cut | Order::Clear => self.area.is_some(),
            Order::Mirror | Order::Flip | Order::Turn => self.area.is_some() || self.floating.is_some(),
        }
    }

    /// Obeys the keys, which work with any tool. True if one was pressed.
    pub(super) fn hear(&mut self, ui: &Ui, editing: &mut EditContext) -> bool {
        let ctx = ui.ctx();
        if ctx.text_edit_focused() || ctx.memory(|memory| memory.top_modal_layer().is_some()) {
            return false;
        }
        if ctx.input(|input| input.key_pressed(Key::Escape)) {
            (self.area, self.floating) = (None, None);
        }
        let mut possible = ORDERS.into_iter().filter(|(order, ..)| self.can(*order));
        let pressed = possible.find(|&(.., modifiers, key)| ctx.input_mut(|input| input.consume_key(modifiers, key)));
        pressed.map(|(order, ..)| self.obey(editing, order)).is_some()
    }

    pub(super) fn buttons(&mut self, ui: &mut Ui, editing: &mut EditContext) {
        for (order, icon, label, ..) in ORDERS {
            if widgets::icon_clicked(ui, icon, label, self.can(order)) {
                self.obey(editing, order);
            }
        }
    }

    fn obey(&mut self, editing: &mut EditContext, order: Order) {
        let game = editing.game();
        if matches!(order, Order::Copy | Order::Cut) {
            self.copied = self.piece(editing).map(|piece| (piece, game.clone()));
        }
        match (order, &mut self.floating) {
            (Order::All, _) => {
                let level = &game.levels[editing.level.index()];
                self.area =
                    Some((editing.level, Position::new(0, 0), Position::new(level.width() - 1, level.height() - 1)));
            }
            (Order::Copy, _) => editing.say("Copied. Ctrl+V pastes it, also in another level."),
            (Order::Cut | Order::Clear, _) => _ = self.clearing(editing).map(|edit| editing.edit(edit)),
            (Order::Paste, _) => (self.area, self.floating) = (None, self.copied.clone()),
            (_, Some((piece, _))) => *piece = transformed(piece, order),
            (_, None) => self.transform(editing, order),
        }
    }

    /// Mirrors or turns the selection about its middle. What would no longer fit on the map floats, so that none is lost.
    fn transform(&mut self, editing: &mut EditContext, order: Order) {
        let (Some((id, first, _)), Some(old)) = (self.area, self.piece(editing)) else { return };
        let (game, piece) = (editing.game(), transformed(&old, order));
        let start = |first: u16, old: u16, new: u16, room: u16| {
            let middle = i32::from(first) + (i32::from(old) - i32::from(new)) / 2;
            room.checked_sub(new).map(|most| middle.clamp(0, most.into()))
        };
        let level = &game.levels[id.index()];
        let x = start(first.x, old.width(), piece.width(), level.width());
        match x.zip(start(first.y, old.height(), piece.height(), level.height())) {
            Some(shift) => self.put(editing, self.clearing(editing), piece, shift),
            None => {
                editing.say(
                    "Turned, it does not fit this map. Resize the map or choose another, and click to put it down.",
                );
                (self.area, self.floating) = (None, Some((piece, game)));
            }
        }
    }

    /// Paints the selection, and what is being moved or pasted. True if there is any of that.
    pub(super) fn paint(
        &self,
        painter: &Painter,
        editing: &EditContext,
        grid: CellGrid,
        (aim, span): (Option<Position>, Option<(Position, Position)>),
    ) -> bool {
        if let Some((_, first, last)) = self.area {
            let rect = Rect::union(grid.cell_rect(first), grid.cell_rect(last));
            painter.rect_filled(rect, 0, theme::TEXT.gamma_multiply(0.25));
            canvas::paint_frame(painter, rect.expand(1.0), theme::WARN);
        }
        let moved = span.and_then(|span| self.moved_to(span)).and_then(|shift| Some((shift, self.piece(editing)?)));
        let pasted = self.floating.as_ref().zip(aim).map(|((piece, _), at)| (centered(piece, at), piece));
        let Some(((x, y), piece)) = pasted.or(moved.as_ref().map(|(shift, piece)| (*shift, piece))) else {
            return false;
        };
        let origin = grid.origin + bevy_egui::egui::vec2(x as f32, y as f32) * grid.cell;
        let grid = CellGrid { origin, width: piece.width(), height: piece.height(), ..grid };
        pictures::paint_level(painter, &editing.game(), piece, &[], grid);
        canvas::paint_frame(painter, grid.rect(), theme::WARN);
        true
    }
}
