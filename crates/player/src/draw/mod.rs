//! Drawing shapes, pictures, text and icons, in 16 colors or in true color.

mod canvas;
mod font;
pub mod icons;
mod label;
mod pixels;
mod rect;
mod writing;

pub use canvas::Canvas;
pub(crate) use canvas::halved;
pub use font::Font;
pub use label::Label;
pub use pixels::{Pixels, Rgba, WORD_PIXELS, pixel_of};
pub use rect::{Rect, TILE};

/// The height of a strip of text at the foot of the screen.
pub const STRIP: i32 = 8;

/// The palette by name.
#[expect(missing_docs, reason = "each is the color that it names")]
pub mod colors {
    use tilecode_core::Color;

    pub const WHITE: Color = Color::WHITE;
    pub const RED: Color = Color::new(2);
    pub const PINK: Color = Color::new(3);
    pub const ORANGE: Color = Color::new(4);
    pub const YELLOW: Color = Color::new(5);
    pub const TEAL: Color = Color::new(6);
    pub const GREEN: Color = Color::new(7);
    pub const BLUE: Color = Color::new(8);
    pub const CYAN: Color = Color::new(9);
    pub const PURPLE: Color = Color::new(10);
    pub const MAUVE: Color = Color::new(11);
    pub const PLUM: Color = Color::new(12);
    pub const TAN: Color = Color::new(13);
    pub const BLACK: Color = Color::BLACK;
}
