//! The two sorts of memory that a canvas can draw on.

use tilecode_core::Color;

use super::rect::Rect;

/// The pixels in a word. The leftmost is in the low bits, as in a `Picture`.
pub const WORD_PIXELS: usize = 8;
/// The lowest bit of each pixel in a word.
const LOW_BITS: u32 = 0x1111_1111;

/// Red, green, blue and alpha, in sRGB.
pub type Rgba = [u8; 4];

/// Rows of pixels, one after another. `width` is that of a row, and an area lies within the rows.
pub trait Pixels {
    /// Whether it has true colors. If not, a game is drawn from its pictures of 16×16.
    const HAS_TRUE_COLOR: bool = false;

    /// How many pixels there are.
    fn count(&self) -> usize;
    /// Colors an area: all of it, or every other pixel as on a chessboard.
    fn fill_area(&mut self, width: usize, area: Rect, color: Color, is_checkered: bool);
    /// Draws up to 16 packed pixels from the place `start` on. Those that are clear draw nothing.
    fn blend_row(&mut self, start: usize, pixels: u64);
    /// The pixels, if they are true colors.
    fn true_colors(&mut self) -> Option<&mut [Rgba]> {
        None
    }
}

/// Pixels in 16 colors, eight to a word. A row's width must be a multiple of eight.
impl Pixels for [u32] {
    fn count(&self) -> usize {
        self.len() * WORD_PIXELS
    }

    fn fill_area(&mut self, width: usize, area: Rect, color: Color, is_checkered: bool) {
        let masks: [u32; 2] = if is_checkered { [0x0f0f_0f0f, 0xf0f0_f0f0] } else { [u32::MAX; 2] };
        let (left, last) = (area.x as usize, area.right() as usize - 1);
        let (paint, row_words) = (u32::from(color.index()) * LOW_BITS, width / WORD_PIXELS);
        for column in left / WORD_PIXELS..=last / WORD_PIXELS {
            let start = column * WORD_PIXELS;
            let inside =
                u32::MAX << (left.saturating_sub(start) * 4) & u32::MAX >> ((start + 7).saturating_sub(last) * 4);
            for y in area.y as usize..area.bottom() as usize {
                let (word, mask) = (&mut self[y * row_words + column], inside & masks[y % 2]);
                *word = *word & !mask | paint & mask;
            }
        }
    }

    #[inline(always)]
    fn blend_row(&mut self, start: usize, pixels: u64) {
        let (first, shift) = (start / WORD_PIXELS, (start % WORD_PIXELS) as u32 * 4);
        let (low, high) = (pixels as u32, (pixels >> 32) as u32);
        let spill = |word: u32| word >> 1 >> (31 - shift);
        blend_word(self, first, low << shift);
        blend_word(self, first + 1, high << shift | spill(low));
        blend_word(self, first + 2, spill(high));
    }
}

/// Clipped pixels are clear by now, so a word past the row's end is never touched.
#[inline(always)]
fn blend_word(words: &mut [u32], index: usize, pixels: u32) {
    if pixels != 0 {
        let pairs = pixels | pixels >> 2;
        let solid = ((pairs | pairs >> 1) & LOW_BITS) * 15;
        words[index] = words[index] & !solid | pixels;
    }
}

/// Pixels in true color, as a browser's canvas takes them.
impl Pixels for [Rgba] {
    const HAS_TRUE_COLOR: bool = true;

    fn true_colors(&mut self) -> Option<&mut [Rgba]> {
        Some(self)
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn fill_area(&mut self, width: usize, area: Rect, color: Color, is_checkered: bool) {
        for y in area.y as usize..area.bottom() as usize {
            let row = &mut self[y * width..][area.x as usize..area.right() as usize];
            match is_checkered {
                true => row.iter_mut().skip((area.x as usize + y) % 2).step_by(2).for_each(|dot| *dot = color.rgba()),
                false => row.fill(color.rgba()),
            }
        }
    }

    #[inline]
    fn blend_row(&mut self, mut start: usize, mut pixels: u64) {
        while pixels != 0 {
            if pixels & 15 != 0 {
                self[start] = Color::new(pixels as u8).rgba();
            }
            (start, pixels) = (start + 1, pixels >> 4);
        }
    }
}

/// Lays a color over a pixel. `opacity` is in percent.
#[inline]
pub(super) fn lay_over(pixel: &mut Rgba, color: Rgba, opacity: u32) {
    let top = u32::from(color[3]) * opacity / 100;
    if top == 255 {
        *pixel = color;
    } else if top > 0 {
        let rest = u32::from(pixel[3]) * (255 - top) / 255;
        let mix = |at: usize| ((u32::from(color[at]) * top + u32::from(pixel[at]) * rest) / (top + rest)) as u8;
        *pixel = [mix(0), mix(1), mix(2), (top + rest) as u8];
    }
}

/// One of some packed pixels.
#[inline]
pub fn pixel_of(words: &[u32], index: usize) -> Color {
    Color::new((words[index / WORD_PIXELS] >> (index % WORD_PIXELS * 4)) as u8)
}
