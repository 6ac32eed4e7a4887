//! Pictures of any size and in any colors.

use alloc::vec::Vec;

use super::{Color, Direction, Facing, Picture};

/// One pixel of a [`Bitmap`]: a place in the game's palette, or a true color.
// A true color has some alpha. With none, the first byte is the place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dot(pub(crate) [u8; 4]);

impl Dot {
    /// No color.
    pub const CLEAR: Self = Self([0; 4]);

    /// A true color: red, green, blue and alpha, in sRGB.
    pub const fn from_rgba(rgba: [u8; 4]) -> Self {
        if rgba[3] == 0 { Self::CLEAR } else { Self(rgba) }
    }

    /// Its place in the palette, unless it is a true color.
    pub const fn color(self) -> Option<Color> {
        if self.0[3] == 0 { Some(Color::new(self.0[0])) } else { None }
    }

    /// Red, green, blue and alpha, in a game with this [palette](super::Game::palette).
    #[inline]
    pub fn rgba(self, palette: &[[u8; 3]]) -> [u8; 4] {
        let Some(color) = self.color() else { return self.0 };
        let own = palette.get(usize::from(color.index()).wrapping_sub(1));
        own.map_or(color.rgba(), |&[red, green, blue]| [red, green, blue, 255])
    }

    /// The color of the usual palette that is most like it.
    pub fn nearest(self) -> Color {
        let distance = |color: &Color| -> i32 {
            let [red, green, blue] = [0, 1, 2].map(|at| i32::from(self.0[at]) - i32::from(color.rgba()[at]));
            // A wrong hue is worse than a wrong brightness.
            (red + green + blue).pow(2) + 4 * (red - green).pow(2) + 2 * (green - blue).pow(2)
        };
        let nearest = || Color::all().skip(1).min_by_key(distance).filter(|_| self.0[3] >= 128);
        self.color().or_else(nearest).unwrap_or_default()
    }
}

impl From<Color> for Dot {
    fn from(color: Color) -> Self {
        Self([color.index(), 0, 0, 0])
    }
}

/// A square picture with from 1 to 128 pixels along a side. It is stretched over a tile of any size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bitmap {
    side: usize,
    dots: Vec<Dot>,
}

impl Bitmap {
    /// The longest side.
    pub const MOST_SIDE: usize = 128;

    /// A picture from the dot at each `x` and `y`. A side that is too short or too long becomes the nearest that is not.
    pub fn from_fn(side: usize, mut dot: impl FnMut(usize, usize) -> Dot) -> Self {
        let side = side.clamp(1, Self::MOST_SIDE);
        Self::filled_by(side, &mut dot)
    }

    /// One copy of this loop serves every caller, which keeps a page's program small.
    fn filled_by(side: usize, dot: &mut dyn FnMut(usize, usize) -> Dot) -> Self {
        Self { side, dots: (0..side * side).map(|index| dot(index % side, index / side)).collect() }
    }

    /// The width and the height.
    pub fn side(&self) -> usize {
        self.side
    }

    /// The pixels, row by row.
    pub fn dots(&self) -> &[Dot] {
        &self.dots
    }

    /// One pixel; clear outside the picture.
    #[inline]
    pub fn get(&self, x: usize, y: usize) -> Dot {
        if x < self.side && y < self.side { self.dots[y * self.side + x] } else { Dot::CLEAR }
    }

    /// Colors a pixel; nothing outside the picture.
    pub fn set(&mut self, x: usize, y: usize, dot: Dot) {
        if x < self.side && y < self.side {
            self.dots[y * self.side + x] = dot;
        }
    }

    /// The same picture with another side. Each pixel takes the dot that is nearest.
    #[must_use]
    pub fn resized(&self, side: usize) -> Self {
        let nearest = |at: usize| (2 * at + 1) * self.side / (2 * side.clamp(1, Self::MOST_SIDE));
        Self::from_fn(side, |x, y| self.get(nearest(x), nearest(y)))
    }

    /// The same picture in true colors alone, as a game with this palette shows it.
    #[must_use]
    pub fn in_palette(&self, palette: &[[u8; 3]]) -> Self {
        Self::from_fn(self.side, |x, y| Dot(self.get(x, y).rgba(palette)))
    }

    /// Red, green, blue and alpha of each pixel, row by row, in a game with this palette.
    pub fn rgba(&self, palette: &[[u8; 3]]) -> Vec<u8> {
        self.dots.iter().flat_map(|dot| dot.rgba(palette)).collect()
    }

    /// The picture in 16×16 pixels of the usual palette. Each takes the commonest color of those that it stands for.
    pub fn reduced(&self) -> Picture {
        let across = self.side.div_ceil(Picture::SIZE).min(3);
        let sample = |at: usize, nth: usize| (2 * (at * across + nth) + 1) * self.side / (2 * across * Picture::SIZE);
        Picture::from_fn(|x, y| {
            let mut counts = [0u8; 16];
            for nth in 0..across * across {
                counts[usize::from(self.get(sample(x, nth % across), sample(y, nth / across)).nearest().index())] += 1;
            }
            Color::all().max_by_key(|color| counts[usize::from(color.index())]).unwrap_or_default()
        })
    }

    /// As [`Picture::faced`].
    #[must_use]
    pub fn faced(&self, facing: Facing, direction: Direction) -> Self {
        Self::from_fn(self.side, |x, y| {
            let (x, y) = facing.source(direction, x, y, self.side - 1);
            self.get(x, y)
        })
    }

    /// As [`Picture::dressed`], where `main` is the main color. True colors that are like it keep their shading.
    pub(super) fn dressed(&self, main: Color, color: Option<Dot>, glow: Option<Dot>) -> Self {
        let light = |rgba: [u8; 4]| 2 * u32::from(rgba[0]) + 5 * u32::from(rgba[1]) + u32::from(rgba[2]) + 64;
        let solid = |x: usize, y: usize| self.get(x, y) != Dot::CLEAR;
        let is_edge = |x: usize, y: usize| {
            solid(x + 1, y) || solid(x, y + 1) || solid(x.wrapping_sub(1), y) || solid(x, y.wrapping_sub(1))
        };
        Self::from_fn(self.side, |x, y| match (self.get(x, y), color, glow) {
            (Dot::CLEAR, _, Some(glow)) if is_edge(x, y) => glow,
            (dot, Some(color), _) if dot == main.into() || dot.nearest() == main && color == Dot::CLEAR => color,
            (dot, Some(color), _) if dot.nearest() == main => {
                let shade = |at: usize| (u32::from(color.0[at]) * light(dot.0) / light(main.rgba())).min(255) as u8;
                Dot([shade(0), shade(1), shade(2), dot.0[3]])
            }
            (dot, ..) => dot,
        })
    }
}

impl From<&Picture> for Bitmap {
    fn from(picture: &Picture) -> Self {
        Self::from_fn(Picture::SIZE, |x, y| picture.get(x, y).into())
    }
}
