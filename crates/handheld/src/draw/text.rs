//! Text, in embedded-graphics' fonts with each letter cut to its own width.

use embedded_graphics::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
    mono_font::{MonoFont, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, mapping},
    pixelcolor::BinaryColor,
};
use tilecode_core::Color;

use super::{Canvas, Rect};

/// A size of text. Each has Western and Central European, Cyrillic and Greek letters; any other is drawn as a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Font {
    /// Lines of 8 pixels.
    Small,
    /// Bold lines of 13 pixels.
    Large,
}

const SCRIPTS: [mapping::StrGlyphMapping; 4] =
    [mapping::ISO_8859_1, mapping::ISO_8859_2, mapping::ISO_8859_5, mapping::ISO_8859_7];
const SMALL: [&MonoFont; 4] =
    [&iso_8859_1::FONT_5X8, &iso_8859_2::FONT_5X8, &iso_8859_5::FONT_5X8, &iso_8859_7::FONT_5X8];
const LARGE: [&MonoFont; 4] = [
    &iso_8859_1::FONT_8X13_BOLD,
    &iso_8859_2::FONT_8X13_BOLD,
    &iso_8859_5::FONT_8X13_BOLD,
    &iso_8859_7::FONT_8X13_BOLD,
];

/// Small letters that are hard to read in the font, drawn anew. The leftmost pixel is the lowest digit.
const REDRAWN: [(char, [u32; 8]); 9] = [
    ('.', [0, 0, 0, 0, 0, 0, 0x1, 0]),
    (',', [0, 0, 0, 0, 0, 0x10, 0x10, 0x01]),
    (':', [0, 0, 0, 0x1, 0, 0, 0x1, 0]),
    (';', [0, 0, 0, 0x10, 0, 0x10, 0x10, 0x01]),
    ('\'', [0, 0x1, 0x1, 0, 0, 0, 0, 0]),
    ('g', [0, 0, 0, 0x1110, 0x1001, 0x1110, 0x1000, 0x0110]),
    ('m', [0, 0, 0, 0x01111, 0x10101, 0x10101, 0x10101, 0]),
    ('M', [0, 0x10001, 0x11011, 0x10101, 0x10001, 0x10001, 0x10001, 0]),
    ('W', [0, 0x10001, 0x10001, 0x10001, 0x10101, 0x11011, 0x10001, 0]),
];

/// A letter as rows of packed pixels, each 0 or 1.
struct Glyph {
    rows: [u32; 13],
    /// Its width and the gap after it.
    advance: i32,
}

impl Glyph {
    const SPACE: Self = Self { rows: [0; 13], advance: 3 };
    const BOX: Self = Self { rows: [0, 0x1111, 0x1001, 0x1001, 0x1001, 0x1001, 0x1111, 0, 0, 0, 0, 0, 0], advance: 5 };

    fn cut_from(font: &MonoFont, index: usize) -> Self {
        let (width, height) = (font.character_size.width as i32, font.character_size.height as i32);
        let in_row = font.image.size().width as i32 / width;
        let corner = Point::new(index as i32 % in_row * width, index as i32 / in_row * height);
        let mut rows = [0; 13];
        for (y, row) in (0..height).zip(&mut rows) {
            for x in 0..width {
                *row |= u32::from(font.image.pixel(corner + Point::new(x, y)) == Some(BinaryColor::On)) << (x * 4);
            }
        }
        Self::trimmed(rows)
    }

    fn trimmed(rows: [u32; 13]) -> Self {
        let ink = rows.iter().fold(0, |ink, row| ink | row);
        let Some(last) = ink.checked_ilog2() else { return Self::SPACE };
        let first = ink.trailing_zeros();
        Self { rows: rows.map(|row| row >> first), advance: (last - first) as i32 / 4 + 2 }
    }
}

impl Font {
    /// The height of a line.
    pub const fn height(self) -> i32 {
        match self {
            Self::Small => 8,
            Self::Large => 13,
        }
    }

    fn glyph(self, letter: char) -> Glyph {
        if let Some((_, rows)) = REDRAWN.iter().find(|&&(redrawn, _)| redrawn == letter && self == Self::Small) {
            return Glyph::trimmed(core::array::from_fn(|y| rows.get(y).copied().unwrap_or(0)));
        }
        let fonts = if self == Self::Small { &SMALL } else { &LARGE };
        match letter {
            '!'..='~' => Glyph::cut_from(fonts[0], letter as usize - ' ' as usize),
            '‘' | '’' => self.glyph('\''),
            '“' | '”' => self.glyph('"'),
            '–' | '—' => self.glyph('-'),
            _ if letter.is_whitespace() => Glyph::SPACE,
            _ => SCRIPTS
                .iter()
                .zip(fonts)
                .find_map(|(script, font)| {
                    let (first, letters) = script.ranges().find(|(_, letters)| letters.contains(&letter))?;
                    Some(Glyph::cut_from(font, first + letter as usize - *letters.start() as usize))
                })
                .unwrap_or(Glyph::BOX),
        }
    }

    /// The width of a line, in pixels.
    pub fn width(self, text: &str) -> i32 {
        (text.chars().map(|letter| self.glyph(letter).advance).sum::<i32>() - 1).max(0)
    }

    /// The `x` and `y` of each lit pixel of a line, from its top left.
    pub fn dots(self, text: &str) -> impl Iterator<Item = (i32, i32)> {
        let mut next = 0;
        text.chars().flat_map(move |letter| {
            let (Glyph { rows, advance }, left) = (self.glyph(letter), next);
            next += advance;
            let pixels = (0..self.height()).flat_map(move |y| (0..advance - 1).map(move |x| (x, y)));
            pixels.filter(move |&(x, y)| rows[y as usize] >> (x * 4) & 1 != 0).map(move |(x, y)| (left + x, y))
        })
    }

    /// Breaks a text into lines no wider than `width`, between words where it can, and gives each with its width.
    pub fn lines(self, text: &str, width: i32) -> impl Iterator<Item = (&str, i32)> {
        let mut rest = text.trim();
        core::iter::from_fn(move || {
            let (end, line_width) = (!rest.is_empty()).then(|| self.first_line(rest, width))?;
            let (line, after) = rest.split_at(end);
            rest = after.trim_start();
            Some((line, line_width))
        })
    }

    /// The bytes and the width of the first line, which has at least one letter.
    fn first_line(self, text: &str, width: i32) -> (usize, i32) {
        let (mut used, mut word_end) = (0, None);
        for (at, letter) in text.char_indices() {
            if letter.is_whitespace() {
                word_end = Some((at, used - 1));
            }
            let advance = self.glyph(letter).advance;
            if at > 0 && (letter == '\n' || used + advance - 1 > width) {
                return word_end.unwrap_or((at, used - 1));
            }
            used += advance;
        }
        (text.len(), used - 1)
    }
}

#[cfg(test)]
std::thread_local! {
    /// All the text that has been drawn, so that tests can read the screen.
    pub(crate) static WRITTEN: core::cell::RefCell<alloc::string::String> = Default::default();
}

impl Canvas<'_> {
    /// Writes a line with its top left corner at `x`, `y`, and returns where a next letter would start.
    pub fn write(&mut self, font: Font, text: &str, mut x: i32, y: i32, color: Color) -> i32 {
        #[cfg(test)]
        WRITTEN.with_borrow_mut(|written| written.extend([text, " "]));
        for letter in text.chars() {
            if x >= self.clip().right() {
                break;
            }
            let glyph = font.glyph(letter);
            self.rows(x, y, font.height(), |row| u64::from(glyph.rows[row] * u32::from(color.index())));
            x += glyph.advance;
        }
        x
    }

    /// Writes a line in the small font.
    pub fn text(&mut self, text: &str, x: i32, y: i32, color: Color) -> i32 {
        self.write(Font::Small, text, x, y, color)
    }

    /// Writes a line in the middle of an area. It takes the small font if it must, and then loses its end.
    pub fn label(&mut self, font: Font, text: &str, area: Rect, color: Color) {
        if !self.shows(area) {
            return;
        }
        let width = font.width(text);
        if font == Font::Large && width > area.width {
            return self.label(Font::Small, text, area, color);
        }
        let line = area.centered(width.min(area.width), font.height());
        self.within(line).write(font, text, line.x, line.y, color);
    }

    /// Writes small lines with their widths, one under another from the top of an area, each centered.
    pub fn paragraph(&mut self, lines: &[(&str, i32)], area: Rect, color: Color) {
        for (&(line, width), y) in lines.iter().zip((area.y..).step_by(Font::Small.height() as usize)) {
            self.text(line, area.x + (area.width - width) / 2, y, color);
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::{string::String, vec::Vec};

    use super::*;
    use crate::Frame;

    fn written(text: &str) -> Vec<String> {
        let mut frame = Frame::new();
        let end = frame.canvas().text(text, 0, 0, Color::WHITE) as usize - 1;
        (1..7)
            .map(|y| frame.row(y).take(end).map(|color| if color == Color::WHITE { '#' } else { '.' }).collect())
            .collect()
    }

    #[test]
    fn a_letter_that_the_font_lacks_is_a_box() {
        #[rustfmt::skip]
        assert_eq!(written("L猫Г"), [
            "#....####.####",
            "#....#..#.#..#",
            "#....#..#.#...",
            "#....#..#.#...",
            "#....#..#.#...",
            "####.####.#...",
        ]);
    }

    #[test]
    fn lines_break_between_words_and_inside_a_word_that_is_too_long() {
        let lines = |text, width| Font::Small.lines(text, width).map(|(line, _)| line).collect::<Vec<_>>();
        assert_eq!(lines("one apple\nfor you", Font::Small.width("one apple for")), ["one apple", "for you"]);
        assert_eq!(lines("one apple", Font::Small.width("one app")), ["one", "apple"]);
        assert_eq!(lines("ééé", 0), ["é", "é", "é"]);
    }
}
