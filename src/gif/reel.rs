//! Turns whole pictures into frames that hold only what changed.

use std::{io::Write, iter::repeat_n, ops::Range};

use gif::{EncodingError, Frame};
use tilecode_core::Color;
use tilecode_player::draw::Rgba;

/// The color that leaves a pixel as the frames before drew it.
pub(super) const UNCHANGED: u8 = Color::CLEAR.index();

/// How roughly colors are chosen for a frame that has more than a GIF can, from 1 to 30.
const ROUGHNESS: i32 = 10;

pub(super) struct Reel<W: Write> {
    encoder: gif::Encoder<W>,
    width: usize,
    scale: usize,
    /// The picture before `current`; empty at first.
    written: Vec<Rgba>,
    /// The newest picture. It is written once its length is known.
    current: Vec<Rgba>,
    /// The time that no written frame accounts for.
    owed_ms: u32,
}

impl<W: Write> Reel<W> {
    pub fn new(file: W, first: Vec<Rgba>, width: usize, scale: u8, ms: u32) -> Result<Self, EncodingError> {
        let scale = usize::from(scale);
        let palette: Vec<u8> = Color::all().flat_map(|color| color.rgba().into_iter().take(3)).collect();
        let (wide, high) = ((width * scale) as u16, (first.len() / width * scale) as u16);
        let mut encoder = gif::Encoder::new(file, wide, high, &palette)?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(Self { encoder, width, scale, written: Vec::new(), current: first, owed_ms: ms })
    }

    pub fn show(&mut self, picture: Vec<Rgba>, ms: u32) -> Result<(), EncodingError> {
        if picture != self.current {
            self.write_current()?;
            self.written = std::mem::replace(&mut self.current, picture);
        }
        self.owed_ms += ms;
        Ok(())
    }

    pub fn finish(mut self) -> Result<(), EncodingError> {
        self.write_current()?;
        Ok(self.encoder.into_inner()?.flush()?)
    }

    fn write_current(&mut self) -> Result<(), EncodingError> {
        let (columns, rows) = self.changed_area();
        let offsets = rows.clone().flat_map(|y| columns.clone().map(move |x| (x, y))).map(|(x, y)| y * self.width + x);
        let changes: Vec<_> = offsets.map(|at| if self.is_changed(at) { self.current[at] } else { [0; 4] }).collect();
        let unscaled = in_usual_colors(&changes).unwrap_or_else(|| {
            Frame::from_rgba_speed(columns.len() as u16, rows.len() as u16, &mut changes.concat(), ROUGHNESS)
        });
        let mut pixels = Vec::new();
        for row in unscaled.buffer.chunks(columns.len().max(1)) {
            let start = pixels.len();
            pixels.extend(row.iter().flat_map(|&index| repeat_n(index, self.scale)));
            let row = start..pixels.len();
            (1..self.scale).for_each(|_| pixels.extend_from_within(row.clone()));
        }
        let scaled = |length: usize| (length * self.scale) as u16;
        let frame = Frame {
            delay: u16::try_from(self.owed_ms / 10).unwrap_or(u16::MAX),
            dispose: gif::DisposalMethod::Keep,
            left: scaled(columns.start),
            top: scaled(rows.start),
            width: scaled(columns.len()),
            height: scaled(rows.len()),
            buffer: pixels.into(),
            ..unscaled
        };
        self.owed_ms %= 10;
        self.encoder.write_frame(&frame)
    }

    fn is_changed(&self, offset: usize) -> bool {
        self.written.get(offset) != Some(&self.current[offset])
    }

    /// The columns and the rows in which the current picture differs from the one written.
    fn changed_area(&self) -> (Range<usize>, Range<usize>) {
        let (mut left, mut right, mut top, mut bottom) = (usize::MAX, 0, usize::MAX, 0);
        for (y, row) in self.current.chunks(self.width).enumerate() {
            let start = y * self.width;
            if self.written.get(start..start + self.width) != Some(row) {
                let changed = |x: &usize| self.is_changed(start + x);
                left = left.min((0..self.width).find(changed).unwrap_or(0));
                right = right.max((0..self.width).rfind(changed).map_or(self.width, |x| x + 1));
                (top, bottom) = (top.min(y), y + 1);
            }
        }
        (left..right, top..bottom)
    }
}

/// A frame that needs no palette of its own, if these colors are all in the usual one. Clear stands for no change.
fn in_usual_colors(colors: &[Rgba]) -> Option<Frame<'static>> {
    let (palette, mut last): (Vec<Rgba>, usize) = (Color::all().map(Color::rgba).collect(), 0);
    let index = |color: &Rgba| {
        // Most pixels are as the one before.
        last = if palette[last] == *color { last } else { palette.iter().position(|usual| usual == color)? };
        Some(last as u8)
    };
    let buffer: Vec<u8> = colors.iter().map(index).collect::<Option<_>>()?;
    Some(Frame { buffer: buffer.into(), transparent: Some(UNCHANGED), ..Frame::default() })
}
