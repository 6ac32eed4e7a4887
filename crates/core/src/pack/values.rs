//! How numbers, texts, lists and other plain values are packed.

use alloc::{boxed::Box, string::String, vec::Vec};

use super::wire::{ByteReader, ByteWriter, HeapValue, Packed, Unpacked};
use crate::{
    BackgroundId, Color, CounterId, FieldId, FunctionId, KindSet, LevelId, PageId, Picture, SoundId, SpriteKindId,
    TokenId,
};

impl Packed for u8 {
    fn write(&self, out: &mut ByteWriter) {
        out.bytes(&[*self]);
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        from.byte()
    }
}

impl Packed for u32 {
    fn write(&self, out: &mut ByteWriter) {
        out.number(u64::from(*self));
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        from.narrow()
    }
}

impl Packed for u64 {
    fn write(&self, out: &mut ByteWriter) {
        (*self as u32).write(out);
        ((*self >> 32) as u32).write(out);
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        Ok(Self::from(u32::read(from)?) | Self::from(u32::read(from)?) << 32)
    }
}

/// Packs a type as a plainer one: how to get there, and how to come back if that value means anything.
macro_rules! packed_as {
    ($type:ty, $plain:ty, $there:expr, $back:expr) => {
        impl Packed for $type {
            fn write(&self, out: &mut ByteWriter) {
                let there: fn(Self) -> $plain = $there;
                there(*self).write(out);
            }

            fn read(from: &mut ByteReader) -> Unpacked<Self> {
                let back: fn($plain) -> Option<Self> = $back;
                back(<$plain>::read(from)?).ok_or_else(|| from.malformed())
            }
        }
    };
}

macro_rules! ids {
    ($($id:ident($raw:ty)),*) => { $(packed_as!($id, $raw, |id| id.0, |raw| Some($id(raw)));)* };
}

ids!(
    BackgroundId(u8),
    SpriteKindId(u8),
    CounterId(u8),
    FieldId(u8),
    FunctionId(u8),
    PageId(u8),
    TokenId(u8),
    SoundId(u8),
    LevelId(u16)
);
packed_as!(bool, u8, u8::from, |byte| (byte < 2).then_some(byte == 1));
packed_as!(u16, u32, u32::from, |wide| wide.try_into().ok());
packed_as!(char, u32, u32::from, char::from_u32);
packed_as!(i32, u32, |n| ((n << 1) ^ (n >> 31)) as u32, |n| Some((n >> 1) as i32 ^ -((n & 1) as i32)));
packed_as!(Color, u8, Color::index, |index| (index < 16).then(|| Color::new(index)));

/// Backgrounds and sprite kinds are packed as two numbers. Most sets have only low bits of each, and take two bytes.
impl Packed for KindSet {
    fn write(&self, out: &mut ByteWriter) {
        #[allow(clippy::useless_conversion, reason = "a half is narrower on a microcontroller")]
        self.halves().into_iter().for_each(|half| out.number(half.into()));
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        Ok(Self::of_halves([from.narrow()?, from.narrow()?]))
    }
}

impl Packed for Picture {
    fn write(&self, out: &mut ByteWriter) {
        out.bytes(self.bytes());
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let mut bytes = *Self::default().bytes();
        let packed = from.bytes(bytes.len())?;
        bytes.copy_from_slice(packed);
        Ok(Self::from_bytes(bytes))
    }
}

impl Packed for String {
    fn write(&self, out: &mut ByteWriter) {
        out.allocation(self.len());
        out.number(self.len() as u64);
        out.bytes(self.as_bytes());
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let length = from.count()?;
        from.spend::<u8>(length)?;
        str::from_utf8(from.bytes(length)?).map(Self::from).map_err(|_| from.malformed())
    }
}

impl<T: Packed> Packed for Option<T> {
    fn write(&self, out: &mut ByteWriter) {
        self.is_some().write(out);
        if let Some(value) = self {
            value.write(out);
        }
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        bool::read(from)?.then(|| T::read(from)).transpose()
    }
}

impl<T: HeapValue> Packed for Box<T> {
    fn write(&self, out: &mut ByteWriter) {
        out.allocation(T::SIZE);
        T::write(self, out);
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        from.spend::<T>(1)?;
        from.nested(T::read).map(Self::new)
    }
}

pub(super) fn write_list<T: HeapValue>(items: &[T], out: &mut ByteWriter) {
    out.allocation(items.len() * T::SIZE);
    out.number(items.len() as u64);
    items.iter().for_each(|item| item.write(out));
}

impl<T: HeapValue> Packed for Vec<T> {
    fn write(&self, out: &mut ByteWriter) {
        write_list(self, out);
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let count = from.count()?;
        from.spend::<T>(count)?;
        let mut items = Self::with_capacity(count);
        for _ in 0..count {
            items.push(from.nested(T::read)?);
        }
        Ok(items)
    }
}
