//! Shapes and pictures.

use alloc::string::String;
use core::cell::RefCell;

use tilecode_core::{Bitmap, Color, Picture};

use super::{
    pixels::{Pixels, Rgba, lay_over},
    rect::{Rect, TILE},
};

/// Pixels to draw on: packed words of 16 colors, or true colors. Nothing is drawn outside its clip.
pub struct Canvas<'a, P: ?Sized = [u32]> {
    pixels: &'a mut P,
    width: usize,
    clip: Rect,
    transcript: Option<&'a RefCell<String>>,
}

impl<'a, P: Pixels + ?Sized> Canvas<'a, P> {
    /// A canvas whose rows have `width` pixels.
    pub fn new(pixels: &'a mut P, width: usize) -> Self {
        let height = pixels.count().checked_div(width).unwrap_or(0);
        Self { pixels, width, clip: Rect::new(0, 0, width as i32, height as i32), transcript: None }
    }

    /// The same canvas, which also adds each line that it writes, and a space, to a text. So tests can read a screen.
    #[must_use]
    pub fn with_transcript(self, transcript: &'a RefCell<String>) -> Self {
        Self { transcript: Some(transcript), ..self }
    }

    /// The area that can be drawn on.
    pub fn clip(&self) -> Rect {
        self.clip
    }

    /// Whether any of an area can be drawn on.
    pub fn shows(&self, area: Rect) -> bool {
        !area.overlap(self.clip).is_empty()
    }

    /// The same pixels, of which only those in `area` can be drawn on.
    pub fn within(&mut self, area: Rect) -> Canvas<'_, P> {
        Canvas { pixels: self.pixels, width: self.width, clip: self.clip.overlap(area), transcript: self.transcript }
    }

    /// Colors an area.
    pub fn fill(&mut self, area: Rect, color: Color) {
        if self.shows(area) {
            self.pixels.fill_area(self.width, area.overlap(self.clip), color, false);
        }
    }

    /// Colors every other pixel, as on a chessboard.
    pub fn shade(&mut self, area: Rect, color: Color) {
        if self.shows(area) {
            self.pixels.fill_area(self.width, area.overlap(self.clip), color, true);
        }
    }

    /// A rectangle with its corners cut.
    pub fn pad(&mut self, area: Rect, color: Color) {
        self.fill(Rect::new(area.x + 1, area.y, area.width - 2, area.height), color);
        self.fill(Rect::new(area.x, area.y + 1, 1, area.height - 2), color);
        self.fill(Rect::new(area.right() - 1, area.y + 1, 1, area.height - 2), color);
    }

    /// The edge of a [`Self::pad`].
    pub fn outline(&mut self, area: Rect, color: Color) {
        for y in [area.y, area.bottom() - 1] {
            self.fill(Rect::new(area.x + 1, y, area.width - 2, 1), color);
        }
        for x in [area.x, area.right() - 1] {
            self.fill(Rect::new(x, area.y + 1, 1, area.height - 2), color);
        }
    }

    /// A pad with a rim, set off from what is behind it by a black line.
    pub fn card(&mut self, area: Rect, inside: Color, rim: Color) {
        self.pad(area.inset(-1), Color::BLACK);
        self.pad(area, rim);
        self.fill(area.inset(1), inside);
    }

    /// Draws a picture with its top left corner at `x`, `y`. Its clear pixels draw nothing.
    pub fn picture(&mut self, picture: &Picture, x: i32, y: i32) {
        let (rows, _) = picture.bytes().as_chunks::<8>();
        self.rows(x, y, TILE, |row| u64::from_le_bytes(rows[row]));
    }

    /// Draws all of a picture that is neither clear nor black in one color.
    pub fn silhouette(&mut self, picture: &Picture, x: i32, y: i32, color: Color) {
        if !self.shows(Rect::tile(x, y)) {
            return;
        }
        let flatten = |pixel| if pixel == Color::CLEAR || pixel == Color::BLACK { pixel } else { color };
        self.picture(&Picture::from_fn(|x, y| flatten(picture.get(x, y))), x, y);
    }

    /// Draws a picture so that it is `side` pixels wide and high. Each pixel takes the color that is nearest.
    pub fn scaled(&mut self, picture: &Picture, x: i32, y: i32, side: i32) {
        let area = Rect::new(x, y, side, side).overlap(self.clip);
        let nearest = |offset: i32| ((2 * offset + 1) * TILE / (2 * side)) as usize;
        for left in (area.x..area.right()).step_by(TILE as usize) {
            let columns = (left..area.right().min(left + TILE)).rev().map(|column| nearest(column - x));
            self.rows(left, area.y, area.height, |row| {
                let row = nearest(area.y - y + row as i32);
                columns.clone().fold(0, |pixels, column| pixels << 4 | u64::from(picture.get(column, row).index()))
            });
        }
    }

    /// Stretches a bitmap over a square, in the colors of a palette and with an opacity in percent. On a canvas of 16
    /// colors it draws nothing.
    pub fn bitmap(&mut self, bitmap: &Bitmap, palette: &[[u8; 3]], area: Rect, opacity: u8) {
        self.stretch([bitmap.side(); 2], area, opacity, |index| bitmap.dots()[index].rgba(palette));
    }

    /// Stretches pixels of this width and height over an area. `color` gives each by its place, row by row.
    #[inline]
    pub(super) fn stretch(
        &mut self,
        [width, height]: [usize; 2],
        area: Rect,
        opacity: u8,
        color: impl Fn(usize) -> Rgba,
    ) {
        let seen = area.overlap(self.clip);
        let Some(pixels) = self.pixels.true_colors().filter(|_| !seen.is_empty()) else { return };
        // In 65,536ths of a pixel, so that no pixel needs a division.
        let step = |own: usize, drawn: i32| (own << 16) / drawn as usize;
        let nearest = |offset: i32, step: usize| (offset as usize * step + step / 2) >> 16;
        let (across, down) = (step(width, area.width), step(height, area.height));
        for y in seen.y..seen.bottom() {
            let row = &mut pixels[y as usize * self.width..][seen.x as usize..seen.right() as usize];
            let start = nearest(y - area.y, down) * width;
            for (pixel, x) in row.iter_mut().zip(seen.x - area.x..) {
                lay_over(pixel, color(start + nearest(x, across)), opacity.into());
            }
        }
    }

    /// Draws `height` rows of 16 packed pixels.
    #[inline]
    pub(super) fn rows(&mut self, x: i32, y: i32, height: i32, pixels: impl Fn(usize) -> u64) {
        let area = Rect::new(x, y, TILE, height).overlap(self.clip);
        if area.is_empty() {
            return;
        }
        let (cut, inside) = ((area.x - x) * 4, u64::MAX >> (64 - area.width * 4));
        for row in area.y..area.bottom() {
            let start = row as usize * self.width + area.x as usize;
            self.pixels.blend_row(start, pixels((row - y) as usize) >> cut & inside);
        }
    }

    pub(super) fn transcribe(&self, line: &str) {
        if let Some(transcript) = self.transcript {
            transcript.borrow_mut().extend([line, " "]);
        }
    }
}

/// A picture at half its size, in the top left quarter. Colors count for more than the black of outlines.
pub(crate) fn halved(picture: &Picture) -> Picture {
    let mut half = Picture::default();
    for (x, y) in (0..8).flat_map(|y| (0..8).map(move |x| (x, y))) {
        let block = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(dx, dy)| picture.get(2 * x + dx, 2 * y + dy));
        let weight = |&color: &Color| {
            let each = if color == Color::CLEAR || color == Color::BLACK { 2 } else { 5 };
            each * block.iter().filter(|&&other| other == color).count()
        };
        half.set(x, y, block.into_iter().rev().max_by_key(weight).unwrap_or_default());
    }
    half
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::{Rgba, pixel_of};

    const WIDTH: usize = 40;

    fn draw_on<P: Pixels + ?Sized>(pixels: &mut P, picture: &Picture, clip: Rect, area: Rect) {
        let mut canvas = Canvas::new(pixels, WIDTH);
        canvas.fill(canvas.clip(), Color::WHITE);
        canvas.shade(Rect::new(1, 30, 9, 9), Color::BLACK);
        match area.width {
            TILE => canvas.within(clip).picture(picture, area.x, area.y),
            side => canvas.within(clip).scaled(picture, area.x, area.y, side),
        }
    }

    #[test]
    fn a_picture_lands_on_the_same_pixels_at_every_offset_clip_and_size_in_both_sorts_of_color() {
        let picture = Picture::from_fn(|x, y| Color::new((x * 7 + y * 3) as u8));
        for (clip, scale) in [(Rect::new(0, 0, 40, 30), 1), (Rect::new(3, 2, 10, 9), 1), (Rect::new(1, 0, 38, 30), 3)] {
            for area in (-17..42).map(|x| Rect::new(x, x % 7 * 3, TILE * scale, TILE * scale)) {
                let (mut words, mut colors) = ([0; WIDTH * 40 / 8], [Rgba::default(); WIDTH * 40]);
                draw_on(&mut words[..], &picture, clip, area);
                draw_on(&mut colors[..], &picture, clip, area);
                for index in 0..WIDTH * 30 {
                    let (x, y) = ((index % WIDTH) as i32, (index / WIDTH) as i32);
                    let pixel = picture.get(((x - area.x) / scale) as usize, ((y - area.y) / scale) as usize);
                    let hidden = pixel == Color::CLEAR || clip.overlap(area).overlap(Rect::new(x, y, 1, 1)).is_empty();
                    assert_eq!(pixel_of(&words, index), if hidden { Color::WHITE } else { pixel });
                }
                assert!((0..colors.len()).map(|index| pixel_of(&words, index).rgba()).eq(colors));
            }
        }
    }
}
