//! PNG images, and the pictures that are cut from them.

use std::io::Cursor;

use png::{ColorType, Transformations};
use tilecode_core::{Bitmap, Dot, SheetCell};

/// The longest side of an image, and its most pixels.
const MOST_SIDE: u32 = 16_384;
const MOST_PIXELS: u64 = 4_096 * 4_096;
/// The most pixels, each way, that are averaged for one of a smaller picture.
const MOST_SAMPLES: u32 = 4;

/// A decoded image.
pub struct Sheet {
    width: u32,
    height: u32,
    /// Red, green, blue and alpha, row by row.
    pixels: Vec<[u8; 4]>,
}

/// The left, the top, the width and the height of a part of an image.
type Area = [u32; 4];

impl Sheet {
    /// Decodes a PNG of any sort, if it has no more pixels than `room` and than any image may.
    pub(super) fn decode(bytes: &[u8], room: u64) -> Result<Self, String> {
        if !bytes.starts_with(b"\x89PNG") {
            let others: [(&[u8], &str); 4] =
                [(b"\xff\xd8", "JPEG"), (b"GIF8", "GIF"), (b"BM", "BMP"), (b"RIFF", "WebP")];
            let sort = others.iter().find(|(start, _)| bytes.starts_with(start));
            return Err(
                sort.map_or("it is no PNG image".into(), |(_, name)| format!("it is a {name}: save it as a PNG"))
            );
        }
        let damaged = |cause: png::DecodingError| match cause {
            png::DecodingError::IoError(_) => "the PNG is cut short".to_owned(),
            cause => format!("the PNG is damaged: {}", cause.to_string().trim_end_matches('.')),
        };
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::EXPAND | Transformations::STRIP_16 | Transformations::ALPHA);
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        let count = u64::from(width) * u64::from(height);
        if width.max(height) > MOST_SIDE || count > MOST_PIXELS {
            return Err(format!(
                "it has {width}×{height} pixels, and the limit is as many as 4096×4096, with no side over {MOST_SIDE}"
            ));
        }
        if count > room {
            return Err("the game's images together have more pixels than four of 4096×4096".into());
        }
        let mut reader = decoder.read_info().map_err(damaged)?;
        // The decoder would panic on such a palette.
        if reader.info().palette.as_ref().is_some_and(|palette| palette.len() % 3 != 0 || palette.len() > 3 * 256) {
            return Err("the PNG is damaged: its palette is no list of up to 256 colors".into());
        }
        let mut channels = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut channels).map_err(damaged)?;
        channels.truncate(frame.buffer_size());
        let pixels = match frame.color_type {
            ColorType::GrayscaleAlpha => {
                channels.as_chunks().0.iter().map(|&[it, alpha]| [it, it, it, alpha]).collect()
            }
            _ => channels.as_chunks().0.to_vec(),
        };
        Ok(Self { width: frame.width, height: frame.height, pixels })
    }

    /// The width and the height.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// Red, green, blue and alpha of a pixel; clear outside the image.
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 4] {
        let index = (x < self.width).then(|| y as usize * self.width as usize + x as usize);
        index.and_then(|index| self.pixels.get(index).copied()).unwrap_or_default()
    }

    /// How many columns and rows of such cells it has.
    pub fn grid(&self, cell: &SheetCell) -> (u32, u32) {
        let count = |length: u32, size: u16, margin: u16, spacing: u16| {
            (length + u32::from(spacing)).saturating_sub(margin.into()) / (u32::from(size) + u32::from(spacing)).max(1)
        };
        (
            count(self.width, cell.size.0, cell.margin.0, cell.spacing.0),
            count(self.height, cell.size.1, cell.margin.1, cell.spacing.1),
        )
    }

    /// Where a cell lies: its left, its top, its width and its height.
    pub fn area(&self, cell: &SheetCell) -> Result<Area, String> {
        let Some((column, row)) = cell.at.map(|(x, y)| (u32::from(x), u32::from(y))) else {
            return Ok([0, 0, self.width, self.height]);
        };
        let ((columns, rows), (width, height)) = (self.grid(cell), (u32::from(cell.size.0), u32::from(cell.size.1)));
        if column >= columns || row >= rows {
            let last = match columns.min(rows) {
                0 => format!("no cell of {width}×{height} fits"),
                _ => format!("the last cell of {width}×{height} is ({}, {})", columns - 1, rows - 1),
            };
            let (wide, high) = self.size();
            return Err(format!("the cell ({column}, {row}) is outside it: in its {wide}×{high} pixels, {last}"));
        }
        let left = u32::from(cell.margin.0) + column * (width + u32::from(cell.spacing.0));
        Ok([left, u32::from(cell.margin.1) + row * (height + u32::from(cell.spacing.1)), width, height])
    }

    /// The pixel at `x`, `y` of a cell that lies in this area, once it is mirrored; clear outside it.
    pub fn cell_pixel(&self, cell: &SheetCell, [left, top, width, height]: Area, x: u32, y: u32) -> [u8; 4] {
        let (wide, high) = if cell.flip.diagonal { (height, width) } else { (width, height) };
        if x >= wide || y >= high {
            return [0; 4];
        }
        let (x, y) =
            (if cell.flip.horizontal { wide - 1 - x } else { x }, if cell.flip.vertical { high - 1 - y } else { y });
        let pixel = if cell.flip.diagonal { self.pixel(left + y, top + x) } else { self.pixel(left + x, top + y) };
        if cell.clear.is_some_and(|clear| pixel.starts_with(&clear)) { [0; 4] } else { pixel }
    }

    /// The picture of a cell, made no larger than a tile. One that is not square stands in the middle of a square's floor.
    pub(super) fn cut(&self, cell: &SheetCell, area: Area, tile: u8) -> Bitmap {
        let (wide, high) = if cell.flip.diagonal { (area[3], area[2]) } else { (area[2], area[3]) };
        let whole = wide.max(high).max(1);
        let side = whole.min(tile.max(1).into());
        let across = whole.div_ceil(side).min(MOST_SAMPLES);
        let sample = |at: usize, nth: u32| (2 * (at as u32 * across + nth) + 1) * whole / (2 * across * side);
        Bitmap::from_fn(side as usize, |x, y| {
            let mut sums = [0; 4];
            for nth in 0..across * across {
                let x = sample(x, nth % across).wrapping_sub((whole - wide) / 2);
                let pixel = self.cell_pixel(cell, area, x, sample(y, nth / across).wrapping_sub(whole - high));
                (0..3).for_each(|channel| sums[channel] += u32::from(pixel[channel]) * u32::from(pixel[3]));
                sums[3] += u32::from(pixel[3]);
            }
            let mean = |channel: usize| (sums[channel] / sums[3].max(1)) as u8;
            Dot::from_rgba([mean(0), mean(1), mean(2), (sums[3] / (across * across)) as u8])
        })
    }
}
