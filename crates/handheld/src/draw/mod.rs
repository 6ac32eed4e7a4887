//! Drawing in 16 colors: shapes, pictures, text and icons.

mod canvas;
pub(crate) mod icons;
mod rect;
mod text;

pub(crate) use canvas::{Canvas, WORD_PIXELS, halved, pixel_of};
pub(crate) use rect::Rect;
pub use text::Font;
#[cfg(test)]
pub(crate) use text::WRITTEN;

/// The palette by name.
pub(crate) mod colors {
    use tilecode_core::Color;

    pub(crate) const WHITE: Color = Color::WHITE;
    pub(crate) const RED: Color = Color::new(2);
    pub(crate) const PINK: Color = Color::new(3);
    pub(crate) const ORANGE: Color = Color::new(4);
    pub(crate) const YELLOW: Color = Color::new(5);
    pub(crate) const TEAL: Color = Color::new(6);
    pub(crate) const GREEN: Color = Color::new(7);
    pub(crate) const BLUE: Color = Color::new(8);
    pub(crate) const CYAN: Color = Color::new(9);
    pub(crate) const PURPLE: Color = Color::new(10);
    pub(crate) const MAUVE: Color = Color::new(11);
    pub(crate) const PLUM: Color = Color::new(12);
    pub(crate) const TAN: Color = Color::new(13);
    pub(crate) const BLACK: Color = Color::BLACK;
}

/// The side of a tile and of an icon, in pixels.
pub(crate) const TILE: i32 = 16;
/// The height of the strip for text at the foot of the screen.
pub(crate) const STRIP: i32 = 8;
