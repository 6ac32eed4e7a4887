//! Text, in embedded-graphics' fonts with each letter cut to its own width.

use embedded_graphics::{
    geometry::{OriginDimensions, Point},
    image::GetPixel,
    mono_font::{MonoFont, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, mapping},
    pixelcolor::BinaryColor,
};
use tilecode_core::letters::letters_of;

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
pub(super) struct Glyph {
    pub rows: [u32; 13],
    /// Its width and the gap after it.
    pub advance: i32,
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

    pub(super) fn glyph(self, letter: char) -> Glyph {
        if let Some((_, rows)) = REDRAWN.iter().find(|&&(redrawn, _)| redrawn == letter && self == Self::Small) {
            return Glyph::trimmed(core::array::from_fn(|y| rows.get(y).copied().unwrap_or(0)));
        }
        let fonts = if self == Self::Small { &SMALL } else { &LARGE };
        match letter {
            '!'..='~' => Glyph::cut_from(fonts[0], letter as usize - ' ' as usize),
            '‘' | '’' | '′' => self.glyph('\''),
            '“' | '”' | '„' | '″' => self.glyph('"'),
            '‐' | '‑' | '–' | '—' | '−' => self.glyph('-'),
            '‚' => self.glyph(','),
            '•' => self.glyph('·'),
            '‹' => self.glyph('<'),
            '›' => self.glyph('>'),
            '…' => {
                let (lines, dots) = if self == Self::Small { (6..7, 0x1_0101) } else { (9..11, 0x1101_1011) };
                Glyph::trimmed(core::array::from_fn(|y| if lines.contains(&y) { dots } else { 0 }))
            }
            // The fonts have a glyph at these places, but it is not that of any letter.
            '\u{7f}' | '\u{3a2}' | '\u{3cf}' => Glyph::BOX,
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
        (letters_of(text).map(|(_, letter)| self.glyph(letter).advance).sum::<i32>() - 1).max(0)
    }

    /// The `x` and `y` of each lit pixel of a line, from its top left.
    pub fn dots(self, text: &str) -> impl Iterator<Item = (i32, i32)> {
        let mut next = 0;
        letters_of(text).flat_map(move |(_, letter)| {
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
        for (at, letter) in letters_of(text) {
            if letter.is_whitespace() {
                word_end = Some((at, used - 1));
            }
            let advance = self.glyph(letter).advance;
            if at > 0 && (letter == '\n' || used + advance - 1 > width) {
                return word_end.unwrap_or((at, used - 1));
            }
            used += advance;
        }
        (text.len(), (used - 1).max(0))
    }
}

#[cfg(test)]
mod tests {
    use alloc::{string::String, vec::Vec};

    use tilecode_core::{Color, letters::is_drawable};

    use super::*;
    use crate::draw::{Canvas, pixel_of};

    fn written(text: &str) -> Vec<String> {
        let mut words = [0; 8 * 8];
        let end = Canvas::new(&mut words[..], 64).text(text, 0, 0, Color::WHITE) as usize - 1;
        let dot = |index| if pixel_of(&words, index) == Color::WHITE { '#' } else { '.' };
        (1..7).map(|y| (0..end).map(|x| dot(y * 64 + x)).collect()).collect()
    }

    #[test]
    fn an_accent_joins_its_letter_and_marks_with_no_shape_take_no_room() {
        assert_eq!(written("\u{feff}cafe\u{301}\u{200d}…"), written("café..."));
    }

    #[test]
    fn the_checks_know_just_which_letters_the_font_has() {
        for font in [Font::Small, Font::Large] {
            for letter in '\0'..='\u{2200}' {
                assert_eq!(font.glyph(letter).rows != Glyph::BOX.rows, is_drawable(letter), "{letter:?} in {font:?}");
            }
        }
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
