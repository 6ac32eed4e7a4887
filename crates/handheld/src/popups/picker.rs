//! Choosing one of several things, from a grid of pictures or a list.

use alloc::{boxed::Box, string::String, vec::Vec};

use tilecode_core::{Kind, Picture};

use super::card;
use crate::{
    desk::Desk,
    draw::{Rect, TILE, colors::*},
    ui::{self, Layer, Role, Screen, Step, Ui, first_shown, kind_name, kind_picture},
};

const PITCH: i32 = TILE + 2;
const ROWS: usize = 5;
const GRID_COLUMNS: usize = 8;
const LIST_WIDTH: i32 = 136;

/// A list of pictures with their lines of text. The cursor starts on item `at`.
pub(crate) fn list<T: Clone + 'static>(
    title: impl Into<String>,
    (items, at): (Vec<T>, usize),
    describe: impl Fn(&T, &Desk) -> (Picture, String) + 'static,
    pick: impl Fn(T, &mut Desk) -> Step + 'static,
) -> Box<dyn Layer> {
    ui::layer(
        Picker { title: title.into(), items, is_list: true, describe: Box::new(describe), pick: Box::new(pick) },
        at,
    )
}

/// As [`list`], but a grid of the pictures alone.
pub(crate) fn grid<T: Clone + 'static>(
    title: impl Into<String>,
    (items, at): (Vec<T>, usize),
    describe: impl Fn(&T, &Desk) -> (Picture, String) + 'static,
    pick: impl Fn(T, &mut Desk) -> Step + 'static,
) -> Box<dyn Layer> {
    ui::layer(
        Picker { title: title.into(), items, is_list: false, describe: Box::new(describe), pick: Box::new(pick) },
        at,
    )
}

/// A grid of some of the open game's kinds.
pub(crate) fn kinds<K: Into<Kind> + Copy + 'static>(
    title: &str,
    kinds: impl IntoIterator<Item = K>,
    pick: impl Fn(K, &mut Desk) -> Step + 'static,
) -> Box<dyn Layer> {
    let describe = |&kind: &K, desk: &Desk| (kind_picture(desk.game(), kind), kind_name(desk.game(), kind));
    grid(title, (kinds.into_iter().collect(), 0), describe, pick)
}

type Action = Box<dyn Fn(&mut Desk) -> Step>;

/// A short list of things to do.
#[derive(Default)]
pub(crate) struct Menu {
    lines: Vec<(&'static Picture, String)>,
    actions: Vec<Action>,
}

impl Menu {
    pub fn with(
        mut self,
        icon: &'static Picture,
        label: impl Into<String>,
        action: impl Fn(&mut Desk) -> Step + 'static,
    ) -> Self {
        self.lines.push((icon, label.into()));
        self.actions.push(Box::new(action));
        self
    }

    pub fn titled(self, title: impl Into<String>) -> Box<dyn Layer> {
        let Self { lines, actions } = self;
        let indices = (0..lines.len()).collect();
        list(title, (indices, 0), move |&at, _| (*lines[at].0, lines[at].1.clone()), move |at, desk| actions[at](desk))
    }
}

type Describe<T> = Box<dyn Fn(&T, &Desk) -> (Picture, String)>;
type Pick<T> = Box<dyn Fn(T, &mut Desk) -> Step>;

/// Only the items that are seen are described, so a long list costs little time and heap.
struct Picker<T> {
    title: String,
    items: Vec<T>,
    is_list: bool,
    describe: Describe<T>,
    pick: Pick<T>,
}

impl<T: Clone> Screen for Picker<T> {
    type Focus = usize;
    const ROLE: Role = Role::Popup;

    fn show(&self, ui: &mut Ui<usize>, desk: &Desk) {
        let columns = if self.is_list { 1 } else { self.items.len().clamp(1, GRID_COLUMNS) };
        let rows = self.items.len().div_ceil(columns);
        let width = if self.is_list { LIST_WIDTH } else { PITCH };
        let inside = card(&mut ui.canvas, &self.title, width * columns as i32, PITCH * rows.min(ROWS) as i32);
        let top = first_shown(rows, ROWS, ui.focus / columns);
        for (place, item) in self.items.iter().skip(top * columns).take(ROWS * columns).enumerate() {
            let (x, y) = (inside.x + (place % columns) as i32 * width, inside.y + (place / columns) as i32 * PITCH);
            let (area, (picture, label)) = (Rect::new(x, y, width, PITCH).inset(1), (self.describe)(item, desk));
            ui.canvas.pad(area, if self.is_list { BLACK } else { PLUM });
            ui.canvas.picture(&picture, area.x + i32::from(self.is_list) * 2, area.y);
            if self.is_list {
                ui.canvas.within(area.inset(2)).text(&label, area.x + TILE + 5, area.y + 4, WHITE);
            }
            ui.spot(area, top * columns + place, label);
        }
        if rows > ROWS {
            let at = |row: usize| (row * inside.height as usize / rows) as i32;
            ui.canvas.fill(Rect::new(inside.right() + 1, inside.y + at(top), 1, at(ROWS).max(2)), WHITE);
        }
    }

    fn act(&mut self, focus: &mut usize, desk: &mut Desk) -> Step {
        self.items.get(*focus).map_or(Ok(ui::Go::Back), |item| (self.pick)(item.clone(), desk))
    }
}
