//! A gallery that stays in flash, from which one picture or sound is unpacked at a time.
//!
//! It is `TCA`, a byte of version, and three shelves. A shelf is a count, the offset of each item in four bytes, the
//! items' length, and the items.

use alloc::vec::Vec;

use super::{
    UnpackError,
    wire::{ByteReader, ByteWriter, ITEM_BUDGET, Packed, Unpacked},
};
use crate::{Art, Gallery, Sound};

const MAGIC: &[u8; 3] = b"TCA";

/// Packs a gallery, for [`PackedGallery`].
pub fn pack_gallery(gallery: &Gallery) -> Vec<u8> {
    let mut out = ByteWriter::keeping(0);
    out.heading(MAGIC, 1);
    write_shelf(&gallery.backgrounds, &mut out);
    write_shelf(&gallery.sprites, &mut out);
    write_shelf(&gallery.sounds, &mut out);
    out.into_bytes()
}

fn write_shelf<T: Packed>(items: &[T], out: &mut ByteWriter) {
    let mut packed = ByteWriter::keeping(0);
    out.number(items.len() as u64);
    for item in items {
        out.bytes(&(packed.size().bytes as u32).to_le_bytes());
        item.write(&mut packed);
    }
    out.number(packed.size().bytes as u64);
    out.bytes(&packed.into_bytes());
}

/// A gallery that is read in place, and so takes no heap. The default one is empty.
#[derive(Clone, Copy, Debug)]
pub struct PackedGallery<'a> {
    backgrounds: Shelf<'a, Art>,
    sprites: Shelf<'a, Art>,
    sounds: Shelf<'a, Sound>,
}

impl Default for PackedGallery<'_> {
    fn default() -> Self {
        Self { backgrounds: Shelf::empty(), sprites: Shelf::empty(), sounds: Shelf::empty() }
    }
}

impl<'a> PackedGallery<'a> {
    /// Opens what [`pack_gallery`] made, and checks that every item can be read.
    pub fn new(bytes: &'a [u8]) -> Result<Self, UnpackError> {
        let from = &mut ByteReader::new(bytes, 0);
        from.heading(MAGIC)?;
        let gallery = Self { backgrounds: Shelf::read(from)?, sprites: Shelf::read(from)?, sounds: Shelf::read(from)? };
        from.end().map(|()| gallery)
    }

    /// Pictures meant for backgrounds.
    pub fn backgrounds(&self) -> Shelf<'a, Art> {
        self.backgrounds
    }

    /// Pictures meant for sprites.
    pub fn sprites(&self) -> Shelf<'a, Art> {
        self.sprites
    }

    /// Sounds.
    pub fn sounds(&self) -> Shelf<'a, Sound> {
        self.sounds
    }
}

/// One list of a [`PackedGallery`].
#[derive(Debug)]
pub struct Shelf<'a, T> {
    offsets: &'a [[u8; 4]],
    items: &'a [u8],
    read: fn(&mut ByteReader) -> Unpacked<T>,
}

impl<T> Clone for Shelf<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Shelf<'_, T> {}

impl<'a, T> Shelf<'a, T> {
    fn empty() -> Self
    where
        T: Packed,
    {
        Self { offsets: &[], items: &[], read: T::read }
    }

    fn read(from: &mut ByteReader<'a>) -> Unpacked<Self>
    where
        T: Packed,
    {
        let count = from.count()?;
        let (offsets, _) = from.bytes(count.saturating_mul(4))?.as_chunks();
        let length = from.count()?;
        let shelf = Self { offsets, items: from.bytes(length)?, read: T::read };
        from.require(shelf.iter().count() == count).map(|()| shelf)
    }

    /// How many items it has.
    pub fn len(&self) -> usize {
        self.offsets.len()
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.offsets.is_empty()
    }

    /// Unpacks one item.
    pub fn get(&self, index: usize) -> Option<T> {
        let offset = u32::from_le_bytes(*self.offsets.get(index)?) as usize;
        (self.read)(&mut ByteReader::new(self.items.get(offset..)?, ITEM_BUDGET)).ok()
    }

    /// Unpacks each item in turn.
    pub fn iter(&self) -> impl Iterator<Item = T> + use<'a, T> {
        let shelf = *self;
        (0..shelf.len()).map_while(move |index| shelf.get(index))
    }
}
