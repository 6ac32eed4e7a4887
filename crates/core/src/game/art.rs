//! Pictures of 16×16 pixels in 16 colors, which every screen can show, and the art of a kind.

use alloc::{borrow::Cow, string::String};

use super::{Bitmap, Direction, Extra, SheetCell};

/// One of the 16 colors of the palette. The first is transparent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Color(u8);

const PALETTE: [(&str, u32); 16] = [
    ("clear", 0x000000),
    ("white", 0xffffff),
    ("red", 0xff2121),
    ("pink", 0xff93c4),
    ("orange", 0xff8135),
    ("yellow", 0xfff609),
    ("teal", 0x249ca3),
    ("green", 0x78dc52),
    ("blue", 0x003fad),
    ("cyan", 0x87f2ff),
    ("purple", 0x8e2ec4),
    ("mauve", 0xa4839f),
    ("plum", 0x5c406c),
    ("tan", 0xe5cdc4),
    ("brown", 0x91463d),
    ("black", 0x000000),
];

impl Color {
    /// No color: what is behind shows through.
    pub const CLEAR: Self = Self(0);
    /// White.
    pub const WHITE: Self = Self(1);
    /// Black.
    pub const BLACK: Self = Self(15);

    /// The color whose index is the low four bits.
    pub const fn new(index: u8) -> Self {
        Self(index & 15)
    }

    /// All 16, in the order of the palette.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..16).map(Self)
    }

    /// Its place in the palette.
    pub const fn index(self) -> u8 {
        self.0
    }

    /// Its name, in small letters.
    pub const fn name(self) -> &'static str {
        PALETTE[self.0 as usize].0
    }

    /// Red, green, blue and alpha, in sRGB.
    pub const fn rgba(self) -> [u8; 4] {
        let [_, red, green, blue] = PALETTE[self.0 as usize].1.to_be_bytes();
        [red, green, blue, if self.0 == 0 { 0 } else { 255 }]
    }
}

/// 16×16 pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Picture([u8; 128]);

impl Default for Picture {
    fn default() -> Self {
        Self([0; 128])
    }
}

impl Picture {
    /// The width and the height.
    pub const SIZE: usize = 16;

    /// A picture from the color at each `x` and `y`.
    pub fn from_fn(mut color: impl FnMut(usize, usize) -> Color) -> Self {
        Self(core::array::from_fn(|pair| color(pair % 8 * 2, pair / 8).0 | color(pair % 8 * 2 + 1, pair / 8).0 << 4))
    }

    /// A picture from its rows, two pixels to a byte with the left one in the low bits.
    pub const fn from_bytes(bytes: [u8; 128]) -> Self {
        Self(bytes)
    }

    /// The rows, as [`Self::from_bytes`] takes them.
    pub const fn bytes(&self) -> &[u8; 128] {
        &self.0
    }

    /// The color of a pixel; clear outside the picture.
    #[inline]
    pub const fn get(&self, x: usize, y: usize) -> Color {
        if x < 16 && y < 16 { Color::new(self.0[y * 8 + x / 2] >> (x % 2 * 4)) } else { Color::CLEAR }
    }

    /// Colors a pixel; nothing outside the picture.
    pub fn set(&mut self, x: usize, y: usize, color: Color) {
        if x < 16 && y < 16 {
            let (pair, shift) = (&mut self.0[y * 8 + x / 2], x % 2 * 4);
            *pair = *pair & !(15 << shift) | color.0 << shift;
        }
    }

    /// The picture as a sprite wears it: its main color replaced by `color`, and outlined in `glow`.
    pub fn dressed(&self, color: Option<Color>, glow: Option<Color>) -> Self {
        let main = self.main_color();
        let solid = |x: usize, y: usize| self.get(x, y) != Color::CLEAR;
        Self::from_fn(|x, y| match (self.get(x, y), color, glow) {
            (Color::CLEAR, _, Some(glow))
                if solid(x + 1, y) || solid(x, y + 1) || solid(x.wrapping_sub(1), y) || solid(x, y.wrapping_sub(1)) =>
            {
                glow
            }
            (pixel, Some(color), _) if pixel == main => color,
            (pixel, ..) => pixel,
        })
    }

    /// The commonest color, leaving out black, which is mostly outline.
    pub fn main_color(&self) -> Color {
        let mut counts = [0u16; 16];
        for pair in self.0 {
            counts[usize::from(pair & 15)] += 1;
            counts[usize::from(pair >> 4)] += 1;
        }
        (1..15)
            .filter(|&index| counts[index] > 0)
            .max_by_key(|&index| counts[index])
            .map_or(Color::BLACK, |index| Color(index as u8))
    }

    /// A picture that looks to the right, as seen after a move in `direction`.
    pub fn faced(&self, facing: Facing, direction: Direction) -> Self {
        if facing.source(direction, 0, 0, 15) == (0, 0) {
            return *self;
        }
        Self::from_fn(|x, y| {
            let (x, y) = facing.source(direction, x, y, 15);
            self.get(x, y)
        })
    }
}

/// A picture, and where it came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Art {
    /// The pixels or, for art of another size or in other colors, the nearest that 16×16 in 16 colors come to them.
    pub picture: Picture,
    /// Its name in the gallery, while it is unchanged from there.
    pub gallery: Option<String>,
    pub(crate) drawing: Extra<Drawing>,
}

/// Art that a [`Picture`] cannot hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Drawing {
    pub bitmap: Bitmap,
    pub cell: Option<SheetCell>,
}

impl Art {
    /// How long each frame of a kind's art is shown, in milliseconds.
    pub const FRAME_MS: u32 = 200;

    /// Art of the game's own.
    pub fn new(picture: Picture) -> Self {
        Self { picture, ..Self::default() }
    }

    /// Art from the gallery.
    pub fn from_gallery(name: impl Into<String>, picture: Picture) -> Self {
        Self { picture, gallery: Some(name.into()), ..Self::default() }
    }

    /// Art of the game's own, of any size and in any colors.
    pub fn from_bitmap(bitmap: Bitmap) -> Self {
        let is_plain = bitmap.side() == Picture::SIZE && bitmap.dots().iter().all(|dot| dot.color().is_some());
        let picture = bitmap.reduced();
        Self { picture, gallery: None, drawing: Extra::new((!is_plain).then_some(Drawing { bitmap, cell: None })) }
    }

    /// Art that was cut from an image. A game's file names the cell, and does not hold the pixels.
    pub fn from_cell(cell: SheetCell, bitmap: Bitmap) -> Self {
        Self {
            picture: bitmap.reduced(),
            gallery: None,
            drawing: Extra::new(Some(Drawing { bitmap, cell: Some(cell) })),
        }
    }

    /// Whether [`Self::picture`] is all that there is to it.
    pub fn is_plain(&self) -> bool {
        self.drawing.get().is_none()
    }

    /// The pixels, at their own size and in their own colors.
    pub fn bitmap(&self) -> Cow<'_, Bitmap> {
        self.drawing.get().map_or_else(|| Cow::Owned(Bitmap::from(&self.picture)), |it| Cow::Borrowed(&it.bitmap))
    }

    /// The part of an image that it was cut from, while it is unchanged from there.
    pub fn cell(&self) -> Option<&SheetCell> {
        self.drawing.get()?.cell.as_ref()
    }
}

/// How art that looks to the right follows a sprite's moves. A resting sprite looks the way it last moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Facing {
    /// It stays as drawn.
    #[default]
    Fixed,
    /// It is mirrored after a move to the left, until a move to the right.
    Flip,
    /// It is mirrored for left, and turned for up and down.
    Turn,
    /// It looks all four ways. Where the kind has no [art for a way](super::SpriteKind::art_toward), it is mirrored for
    /// left, and else stays as drawn.
    Drawn,
}

impl Facing {
    /// The pixel of art that is seen at `x`, `y` after a move in `direction`, where `last` is the last row and column.
    #[inline]
    pub(super) fn source(self, direction: Direction, x: usize, y: usize, last: usize) -> (usize, usize) {
        match (self, direction) {
            (Self::Flip | Self::Turn | Self::Drawn, Direction::Left) => (last - x, y),
            (Self::Turn, Direction::Up) => (last - y, x),
            (Self::Turn, Direction::Down) => (y, last - x),
            _ => (x, y),
        }
    }

    /// The way a sprite that looked toward `before` looks after a round in which its direction became `moved`.
    #[inline]
    pub fn after(self, before: Direction, moved: Direction) -> Direction {
        match (self, moved) {
            (_, Direction::Resting) | (Self::Flip, Direction::Up | Direction::Down) => before,
            _ => moved,
        }
    }
}
