//! How own art, recordings and scenery are packed. Pixels and sounds go along, and the names of their files do not.

use alloc::{string::String, vec::Vec};
use core::num::NonZeroU16;

use super::wire::{ByteReader, ByteWriter, Packed, Unpacked};
use crate::{Bitmap, Dot, Drawing, Extra, Level, MediaFile, SceneryLayer};

/// It is packed only as a field that is there. A microcontroller, which cannot hold it, refuses it.
impl<T: Packed + Clone + Eq> Packed for Extra<T> {
    fn write(&self, out: &mut ByteWriter) {
        if let Some(value) = self.get() {
            out.allocation(size_of::<T>());
            value.write(out);
        }
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        from.require(cfg!(not(target_os = "none")))?;
        from.spend::<T>(1)?;
        T::read(from).map(|value| Self::new(Some(value)))
    }
}

impl<T: Packed + Default, const N: usize> Packed for [T; N] {
    fn write(&self, out: &mut ByteWriter) {
        self.iter().for_each(|item| item.write(out));
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let mut items = core::array::from_fn(|_| T::default());
        for item in &mut items {
            *item = T::read(from)?;
        }
        Ok(items)
    }
}

/// How many of the last colors a pixel may name by their place, as most pictures have few.
const RECENT: usize = 15;

/// The colors that were seen last, the newest first.
struct Recent([Dot; RECENT]);

impl Recent {
    /// Makes a color the newest, and gives the place that it had.
    fn see(&mut self, dot: Dot) -> Option<usize> {
        let place = self.0.iter().position(|&known| known == dot);
        self.0.copy_within(..place.unwrap_or(RECENT - 1), 1);
        self.0[0] = dot;
        place
    }
}

/// The side, and then runs of equal pixels. A run is one number: 16 times its length less one, plus the place of its
/// color among the recent ones. After the place 15 come the four bytes of another color.
impl Packed for Drawing {
    fn write(&self, out: &mut ByteWriter) {
        out.allocation(size_of_val(self.bitmap.dots()));
        (self.bitmap.side() as u8).write(out);
        let mut recent = Recent([Dot::CLEAR; RECENT]);
        for run in self.bitmap.dots().chunk_by(Dot::eq) {
            let place = recent.see(run[0]);
            out.number((run.len() as u64 - 1) << 4 | place.unwrap_or(RECENT) as u64);
            out.bytes(if place.is_none() { &run[0].0 } else { &[] });
        }
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let side = usize::from(from.byte()?);
        from.require((1..=Bitmap::MOST_SIDE).contains(&side))?;
        from.spend::<Dot>(side * side)?;
        let (mut bitmap, mut done) = (Bitmap::from_fn(side, |_, _| Dot::CLEAR), 0);
        let mut recent = Recent([Dot::CLEAR; RECENT]);
        while done < side * side {
            let number: usize = from.narrow()?;
            let dot = recent.0.get(number & 15).map_or_else(|| Packed::read(from).map(Dot), |&dot| Ok(dot))?;
            from.require(number >> 4 < side * side - done && dot.color().is_none_or(|color| dot == color.into()))?;
            recent.see(dot);
            for _ in 0..=number >> 4 {
                bitmap.set(done % side, done / side, dot);
                done += 1;
            }
        }
        Ok(Self { bitmap, cell: None })
    }
}

impl Packed for MediaFile {
    fn write(&self, out: &mut ByteWriter) {
        out.allocation(self.bytes().len());
        out.number(self.bytes().len() as u64);
        out.bytes(self.bytes());
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let length = from.count()?;
        from.spend::<u8>(length)?;
        Ok(Self::new("", from.bytes(length)?.into()))
    }
}

/// The number of layers, and of each its name, `over`, its opacity, and runs: the length less one, and the picture.
pub(super) fn write_scenery(layers: &[SceneryLayer], out: &mut ByteWriter) {
    out.allocation(size_of_val(layers));
    out.number(layers.len() as u64);
    for layer in layers {
        layer.name.write(out);
        out.bytes(&[layer.over.into(), layer.opacity]);
        out.allocation(size_of_val(&layer.cells[..]));
        for run in layer.cells.chunk_by(Option::eq) {
            out.number(run.len() as u64 - 1);
            run[0].map_or(0, NonZeroU16::get).write(out);
        }
    }
}

pub(super) fn read_scenery(level: &Level, from: &mut ByteReader) -> Unpacked<Vec<SceneryLayer>> {
    from.require(cfg!(not(target_os = "none")))?;
    let count = from.count()?;
    from.spend::<SceneryLayer>(count)?;
    let mut layers = Vec::with_capacity(count);
    for _ in 0..count {
        from.spend::<u16>(level.tiles().len())?;
        let mut layer = SceneryLayer::new(String::read(from)?, level.width(), level.height());
        (layer.over, layer.opacity) = (bool::read(from)?, from.byte()?);
        let mut cells = &mut layer.cells[..];
        while !cells.is_empty() {
            let length = from.narrow::<usize>()?.saturating_add(1);
            let run = cells.split_off_mut(..length).ok_or_else(|| from.malformed())?;
            run.fill(NonZeroU16::new(u16::read(from)?));
        }
        layers.push(layer);
    }
    Ok(layers)
}
