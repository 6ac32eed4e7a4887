//! Typing a few letters with the d-pad.

use alloc::{boxed::Box, string::String};

use super::card;
use crate::{
    context::ScreenContext,
    draw::{Font, Rect, colors::*, icons},
    ui::{self, Go, Layer, Role, Screen, Step, Ui},
};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz!?' 0123456789";
const COLUMNS: i32 = 10;
const PITCH: i32 = 14;
const MOST_LETTERS: usize = 24;

/// The first letter of each word comes out as a capital.
pub(crate) fn keyboard(
    title: impl Into<String>,
    text: String,
    done: impl Fn(String, &mut ScreenContext) -> Step + 'static,
) -> Box<dyn Layer> {
    ui::layer(Keyboard { title: title.into(), text, done: Box::new(done) }, Focus::Erase)
}

type Done = Box<dyn Fn(String, &mut ScreenContext) -> Step>;

struct Keyboard {
    title: String,
    text: String,
    done: Done,
}

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Letter(char),
    Erase,
    Done,
}

impl Keyboard {
    fn typed(&self, letter: char) -> char {
        if self.text.is_empty() || self.text.ends_with(' ') { letter.to_ascii_uppercase() } else { letter }
    }
}

impl Screen for Keyboard {
    type Focus = Focus;
    const ROLE: Role = Role::Popup;

    fn show(&self, ui: &mut Ui<Focus>, _: &ScreenContext) {
        let inside = card(&mut ui.canvas, &self.title, COLUMNS * PITCH, 20 + 4 * PITCH);
        let field = Rect::new(inside.x + 1, inside.y + 1, inside.width - 38, 16);
        ui.canvas.pad(field, WHITE);
        let start = (field.right() - 6 - Font::Small.width(&self.text)).min(field.x + 3);
        let end = ui.canvas.within(field.inset(1)).text(&self.text, start, field.y + 4, BLACK);
        ui.canvas.fill(Rect::new(end, field.y + 3, 1, 10), RED);
        ui.cell(Rect::tile(field.right() + 2, field.y), BLACK, &icons::ERASER, Focus::Erase, "Rub out a letter");
        ui.cell(Rect::tile(field.right() + 20, field.y), BLACK, &icons::CHECK, Focus::Done, "Done");
        for (place, letter) in (0..).zip(LETTERS.chars()) {
            let (x, y) = (inside.x + place % COLUMNS * PITCH, inside.y + 20 + place / COLUMNS * PITCH);
            let (area, face) = (Rect::new(x, y, PITCH, PITCH).inset(1), String::from(self.typed(letter)));
            ui.canvas.pad(area, BLACK);
            ui.canvas.label(Font::Small, &face, area, WHITE);
            ui.spot(area, Focus::Letter(letter), if letter == ' ' { "Space".into() } else { face });
        }
    }

    fn act(&mut self, focus: &mut Focus, context: &mut ScreenContext) -> Step {
        match *focus {
            Focus::Letter(letter) if self.text.chars().count() < MOST_LETTERS => self.text.push(self.typed(letter)),
            Focus::Letter(_) => {}
            Focus::Erase => drop(self.text.pop()),
            Focus::Done => return (self.done)(self.text.trim().into(), context),
        }
        Ok(Go::Stay)
    }
}
