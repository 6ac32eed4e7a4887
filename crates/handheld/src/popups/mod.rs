//! Cards over a screen, which tell or ask one thing. B closes any of them.

mod keyboard;
mod message;
mod number;
mod picker;

pub(crate) use keyboard::keyboard;
pub(crate) use message::{question, reading, warning};
pub(crate) use number::number;
pub(crate) use picker::{Menu, grid, kinds, list};

use crate::{
    draw::{Canvas, Font, Rect, colors::*},
    ui::VIEW,
};

/// The height of a card's title.
const TITLE: i32 = 11;

/// Draws a card in the middle of the screen, and returns the area of that size under its title.
pub(crate) fn card(canvas: &mut Canvas, title: &str, width: i32, height: i32) -> Rect {
    let outer = VIEW.centered(width.max(Font::Small.width(title)).min(VIEW.width - 8) + 8, height + TITLE + 6);
    canvas.card(outer, BLUE, CYAN);
    let heading = Rect { height: TITLE - 2, ..outer.inset(1) };
    canvas.fill(heading, CYAN);
    canvas.label(Font::Small, title, heading, BLACK);
    Rect { y: outer.y + TITLE + 2, ..outer.centered(width, height) }
}
