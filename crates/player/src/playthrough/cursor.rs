//! The cursor with which a d-pad clicks, in a game that has rules for clicks and none for directions.

use tilecode_core::{Button, Buttons, Click, Level, Position};

use super::Traits;

/// Where the player aims. With a pointer at hand, it is hidden until a direction is pressed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    at: Option<Position>,
    pub is_shown: bool,
}

impl Cursor {
    /// Its tile, which starts in the middle and stays on the map whatever the level.
    pub fn on(self, level: &Level) -> Position {
        let at = self.at.unwrap_or(Position::new(level.width() / 2, level.height() / 2));
        Position::new(at.x.min(level.width().saturating_sub(1)), at.y.min(level.height().saturating_sub(1)))
    }

    /// Takes the buttons that are meant for the cursor, and gives what the game gets of a round.
    pub fn aim(&mut self, buttons: Buttons, level: &Level, traits: Traits) -> Buttons {
        if let Some((_, at)) = buttons.clicked() {
            *self = Self { at: Some(at), is_shown: false };
            return buttons;
        }
        let (at, was_shown) = (self.on(level), self.is_shown);
        if let Some(way) = Button::ALL[..4].iter().find(|&&button| buttons.is_pressed(button)) {
            let (dx, dy) = if was_shown { way.direction().offset() } else { (0, 0) };
            let to = Position::new(at.x.saturating_add_signed(dx as i16), at.y.saturating_add_signed(dy as i16));
            *self = Self { at: Some(to), is_shown: true };
        }
        self.is_shown |= buttons.is_pressed(Button::A) && !traits.button_a;
        let as_button = |own: Button, stands_for: Button| match (buttons.is_pressed(own), buttons.is_down(own)) {
            (true, _) => Buttons::press(stands_for),
            (_, true) => Buttons::hold(stands_for),
            _ => Buttons::NONE,
        };
        if !was_shown {
            return if traits.button_a { as_button(Button::A, Button::A) } else { Buttons::NONE }
                | as_button(Button::B, Button::B);
        }
        let as_click = |own: Button, click| {
            if buttons.is_pressed(own) { Buttons::click(click, self.on(level)) } else { Buttons::NONE }
        };
        // A game with no use for the other click needs its own button more.
        as_click(Button::A, Click::Main)
            | match traits.cursor_button() {
                Some(button) => as_button(Button::B, button),
                None => as_click(Button::B, Click::Alt),
            }
    }
}
