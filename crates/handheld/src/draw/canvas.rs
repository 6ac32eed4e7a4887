//! Shapes and pictures on packed pixels, eight at a time.

use tilecode_core::{Color, Picture};

use super::{Rect, TILE};

/// The pixels in a word. The leftmost is in the low bits, as in a [`Picture`].
pub(crate) const WORD_PIXELS: usize = 8;
/// The lowest bit of each pixel in a word.
const LOW_BITS: u32 = 0x1111_1111;

/// Packed pixels to draw on. Nothing is drawn outside its clip.
pub(crate) struct Canvas<'a> {
    words: &'a mut [u32],
    row_words: usize,
    clip: Rect,
}

impl<'a> Canvas<'a> {
    /// A canvas whose rows have `width` pixels, a multiple of eight.
    pub fn new(words: &'a mut [u32], width: usize) -> Self {
        let row_words = width / WORD_PIXELS;
        let height = words.len().checked_div(row_words).unwrap_or(0);
        Self { words, row_words, clip: Rect::new(0, 0, width as i32, height as i32) }
    }

    pub fn clip(&self) -> Rect {
        self.clip
    }

    /// Whether any of an area can be drawn on.
    pub fn shows(&self, area: Rect) -> bool {
        !area.overlap(self.clip).is_empty()
    }

    /// The same pixels, of which only those in `area` can be drawn on.
    pub fn within(&mut self, area: Rect) -> Canvas<'_> {
        Canvas { words: self.words, row_words: self.row_words, clip: self.clip.overlap(area) }
    }

    pub fn fill(&mut self, area: Rect, color: Color) {
        self.fill_masked(area, color, [u32::MAX; 2]);
    }

    /// Colors every other pixel, as on a chessboard.
    pub fn shade(&mut self, area: Rect, color: Color) {
        self.fill_masked(area, color, [0x0f0f_0f0f, 0xf0f0_f0f0]);
    }

    /// Colors the pixels that a mask for even rows and one for odd rows let through.
    fn fill_masked(&mut self, area: Rect, color: Color, masks: [u32; 2]) {
        let area = area.overlap(self.clip);
        if area.is_empty() {
            return;
        }
        let (left, last) = (area.x as usize, area.right() as usize - 1);
        let paint = u32::from(color.index()) * LOW_BITS;
        for column in left / WORD_PIXELS..=last / WORD_PIXELS {
            let start = column * WORD_PIXELS;
            let inside =
                u32::MAX << (left.saturating_sub(start) * 4) & u32::MAX >> ((start + 7).saturating_sub(last) * 4);
            for y in area.y as usize..area.bottom() as usize {
                let (word, mask) = (&mut self.words[y * self.row_words + column], inside & masks[y % 2]);
                *word = *word & !mask | paint & mask;
            }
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

    /// Draws a picture with each pixel `scale` times as wide and high.
    pub fn enlarged(&mut self, picture: &Picture, x: i32, y: i32, scale: i32) {
        if !self.shows(Rect::new(x, y, TILE * scale, TILE * scale)) {
            return;
        }
        for (column, row) in (0..TILE).flat_map(|row| (0..TILE).map(move |column| (column, row))) {
            let color = picture.get(column as usize, row as usize);
            if color != Color::CLEAR {
                self.fill(Rect::new(x + column * scale, y + row * scale, scale, scale), color);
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
        let (cut, shift) = ((area.x - x) * 4, (area.x as u32 % 8) * 4);
        let inside = u64::MAX >> (64 - area.width * 4);
        for row in area.y..area.bottom() {
            let pixels = pixels((row - y) as usize) >> cut & inside;
            let (low, high) = (pixels as u32, (pixels >> 32) as u32);
            let spill = |word: u32| word >> 1 >> (31 - shift);
            let first = row as usize * self.row_words + area.x as usize / WORD_PIXELS;
            self.blend(first, low << shift);
            self.blend(first + 1, high << shift | spill(low));
            self.blend(first + 2, spill(high));
        }
    }

    /// Clipped pixels are clear by now, so a word past the row's end is never touched.
    #[inline(always)]
    fn blend(&mut self, index: usize, pixels: u32) {
        if pixels != 0 {
            let pairs = pixels | pixels >> 2;
            let solid = ((pairs | pairs >> 1) & LOW_BITS) * 15;
            self.words[index] = self.words[index] & !solid | pixels;
        }
    }
}

/// One of some packed pixels.
#[inline]
pub(crate) fn pixel_of(words: &[u32], index: usize) -> Color {
    Color::new((words[index / WORD_PIXELS] >> (index % WORD_PIXELS * 4)) as u8)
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
    use crate::Frame;

    #[test]
    fn a_picture_lands_on_the_same_pixels_at_every_offset_and_clip() {
        let picture = Picture::from_fn(|x, y| Color::new((x * 7 + y * 3) as u8));
        for clip in [Rect::new(0, 0, 160, 120), Rect::new(3, 2, 10, 9)] {
            for (left, top) in (-17..18).chain(140..162).map(|x| (x, x % 7 * 3)) {
                let mut frame = Frame::new();
                frame.canvas().fill(Rect::new(0, 0, 160, 120), Color::WHITE);
                frame.canvas().within(clip).picture(&picture, left, top);
                for (x, y) in (0..40).flat_map(|y| (0..160).map(move |x| (x, y))) {
                    let pixel = picture.get((x - left) as usize, (y - top) as usize);
                    let hidden = pixel == Color::CLEAR || clip.overlap(Rect::new(x, y, 1, 1)).is_empty();
                    assert_eq!(frame.get(x as usize, y as usize), if hidden { Color::WHITE } else { pixel });
                }
            }
        }
    }
}
