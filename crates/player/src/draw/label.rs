//! The words that a kind's `label` puts on a tile or a sprite.

use alloc::{vec, vec::Vec};

use tilecode_core::{Bitmap, Color, Picture};

use super::{
    canvas::Canvas,
    font::Font,
    pixels::{Pixels, Rgba},
    rect::{Rect, TILE},
};

/// The most letters that are drawn. More would cover half of a handheld's screen.
const MOST_LETTERS: usize = 24;
/// Digits and the minus sign at 3×5 pixels, so that a number of four digits fits a tile. Each octal digit is a row.
const TINY: [(char, u16); 11] = [
    ('0', 0o75557),
    ('1', 0o26227),
    ('2', 0o71747),
    ('3', 0o71317),
    ('4', 0o55711),
    ('5', 0o74717),
    ('6', 0o74757),
    ('7', 0o71122),
    ('8', 0o75757),
    ('9', 0o75717),
    ('-', 0o00700),
];
const TINY_HEIGHT: i32 = 5;
const TINY_ADVANCE: i32 = 4;

/// A label, laid out for a tile of some size. Words that are wider than the tile reach over its neighbors.
pub struct Label<'a> {
    text: &'a str,
    is_tiny: bool,
    /// Its width without the outline, before it is enlarged.
    width: i32,
    /// How many times it is enlarged, on a large tile.
    pub scale: i32,
}

fn is_light([red, green, blue, _]: Rgba) -> bool {
    2 * u32::from(red) + 7 * u32::from(green) + u32::from(blue) > 1_300
}

fn tiny(letter: char) -> Option<u16> {
    TINY.iter().find(|glyph| glyph.0 == letter).map(|glyph| glyph.1)
}

impl<'a> Label<'a> {
    /// The words in the small font or, for a number that would not fit a tile of this side, in tiny digits.
    pub fn new(text: &'a str, side: i32) -> Self {
        let text = &text[..text.char_indices().nth(MOST_LETTERS).map_or(text.len(), |(end, _)| end)];
        let scale = (side / TILE).max(1);
        let side = side / scale;
        let is_tiny = text.chars().all(|letter| tiny(letter).is_some()) && (side < 12 || 5 * text.len() as i32 > side);
        let width = if is_tiny { text.len() as i32 * TINY_ADVANCE - 1 } else { Font::Small.width(text) };
        Self { text, is_tiny, width, scale }
    }

    /// Whether it reaches over the neighbors of a tile of this side.
    pub fn is_wider_than(&self, side: i32) -> bool {
        self.width * self.scale >= side
    }

    /// The color of a picture's middle, where a label goes, if it has only one there.
    pub fn plain_ground(picture: &Picture) -> Option<Color> {
        let middle = picture.get(8, 8);
        (middle != Color::CLEAR && (5..11).all(|y| (2..14).all(|x| picture.get(x, y) == middle))).then_some(middle)
    }

    /// As [`Self::plain_ground`], for a picture in true colors. It gives white for a light color, and black for a dark one.
    pub fn plain_ground_of(bitmap: &Bitmap) -> Option<Color> {
        let dot = |x: usize, y: usize| bitmap.get(x * bitmap.side() / 16, y * bitmap.side() / 16);
        let middle = dot(8, 8).rgba(&[]);
        let is_plain = middle[3] == 255 && (5..11).all(|y| (2..14).all(|x| dot(x, y) == dot(8, 8)));
        is_plain.then(|| if is_light(middle) { Color::WHITE } else { Color::BLACK })
    }

    /// Its pixels, as on a tile of 16 with room at the sides, and how many a row has.
    pub fn pixels(&self, ground: Option<Color>) -> (Vec<Rgba>, i32) {
        // An even width keeps its pixels on those of the art.
        let width = (self.width + 4).max(TILE) / 2 * 2;
        let mut pixels = vec![[0; 4]; (width * TILE) as usize];
        self.draw_small(&mut Canvas::new(&mut pixels[..], width as usize), Rect::tile((width - TILE) / 2, 0), ground);
        (pixels, width)
    }

    /// Draws it in the middle of a tile: in black or white on a plain `ground`, and else in white with an outline.
    pub fn draw<P: Pixels + ?Sized>(&self, canvas: &mut Canvas<P>, tile: Rect, ground: Option<Color>) {
        // Words that would reach over the canvas's edge move in, as far as their tile is on it.
        let (words, bounds) = (tile.centered((self.width + 2) * self.scale, 0), canvas.clip());
        let shift = words.kept_in(bounds).x - words.x - (tile.kept_in(bounds).x - tile.x);
        let tile = Rect { x: tile.x + if words.width > tile.width + 2 * self.scale { shift } else { 0 }, ..tile };
        if !P::HAS_TRUE_COLOR || self.scale == 1 {
            return self.draw_small(canvas, tile, ground);
        }
        let (pixels, width) = self.pixels(ground);
        let area = tile.centered(width * self.scale, TILE * self.scale);
        canvas.stretch([width as usize, TILE as usize], area, 100, |index| pixels[index]);
    }

    fn draw_small(&self, canvas: &mut Canvas<impl Pixels + ?Sized>, tile: Rect, ground: Option<Color>) {
        let Rect { x, y, .. } =
            tile.centered(self.width, if self.is_tiny { TINY_HEIGHT } else { Font::Small.height() });
        let ground = ground.filter(|_| self.width < tile.width);
        if ground.is_none() {
            let around = [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)];
            around.into_iter().for_each(|(dx, dy)| self.write(canvas, x + dx, y + dy, Color::BLACK));
        }
        self.write(
            canvas,
            x,
            y,
            if ground.map(Color::rgba).is_some_and(is_light) { Color::BLACK } else { Color::WHITE },
        );
    }

    fn write(&self, canvas: &mut Canvas<impl Pixels + ?Sized>, x: i32, y: i32, color: Color) {
        if !self.is_tiny {
            canvas.text(self.text, x, y, color);
            return;
        }
        for (glyph, x) in self.text.chars().filter_map(tiny).zip((x..).step_by(TINY_ADVANCE as usize)) {
            canvas.rows(x, y, TINY_HEIGHT, |row| {
                let dots = u64::from(glyph >> (3 * (4 - row)));
                (dots >> 2 & 1 | (dots >> 1 & 1) << 4 | (dots & 1) << 8) * u64::from(color.index())
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::{string::String, vec::Vec};

    use super::*;
    use crate::draw::{colors::YELLOW, pixel_of};

    #[test]
    fn a_long_number_at_the_edge_is_whole() {
        let ink = |x| {
            let mut words = [0; 6 * 16];
            Label::new("123456", 16).draw(&mut Canvas::new(&mut words[..], 48), Rect::tile(x, 0), None);
            (0..48 * 16).filter(|&index| pixel_of(&words, index) == Color::WHITE).count()
        };
        assert_eq!([ink(0), ink(32)], [ink(16); 2]);
    }

    #[test]
    fn four_digits_fit_a_tile_in_a_color_that_stands_out() {
        let mut words = [0; 2 * 16];
        Label::new("2048", 16).draw(&mut Canvas::new(&mut words[..], 16), Rect::tile(0, 0), Some(YELLOW));
        let dot = |index| if pixel_of(&words, index) == Color::BLACK { '#' } else { '.' };
        let rows: Vec<String> = (5..10).map(|y| (0..16).map(|x| dot(y * 16 + x)).collect()).collect();
        #[rustfmt::skip]
        assert_eq!(rows, [
            "###.###.#.#.###.",
            "..#.#.#.#.#.#.#.",
            "###.#.#.###.###.",
            "#...#.#...#.#.#.",
            "###.###...#.###.",
        ]);
    }
}
