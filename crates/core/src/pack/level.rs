//! How a level is packed: its tiles as runs, and its sprites by the gaps between them.

use alloc::{string::String, vec::Vec};

use super::{
    media::{read_scenery, write_scenery},
    wire::{ByteReader, ByteWriter, Packed, Unpacked},
};
use crate::{BackgroundId, Edge, Level, LevelId, Position, SpriteKindId};

/// The byte after a level's name is the place of its edge in this list, with the flags below added.
const EDGES: [Edge; 3] = [Edge::Remove, Edge::Stop, Edge::Wrap];
const REMEMBER: u8 = 4;
const HAS_NEXT: u8 = 8;
const HAS_SCENERY: u8 = 16;

/// How many low bits of a number hold a kind. The others hold a run's length or a gap.
#[derive(Clone, Copy)]
struct KindBits(u8);

impl KindBits {
    fn write_for(kinds: impl Iterator<Item = u8>, out: &mut ByteWriter) -> Self {
        let bits = (u8::BITS - kinds.max().unwrap_or(0).leading_zeros()) as u8;
        bits.write(out);
        Self(bits)
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let bits = from.byte()?;
        from.require(bits <= 8).map(|()| Self(bits))
    }

    fn write_pair(self, steps: u64, kind: u8, out: &mut ByteWriter) {
        out.number(steps << self.0 | u64::from(kind));
    }

    /// Reads a pair whose steps must be fewer than `room`.
    fn read_pair(self, room: usize, from: &mut ByteReader) -> Unpacked<(usize, u8)> {
        let number = from.number()?;
        let (steps, kind) = (number >> self.0, number & ((1 << self.0) - 1));
        from.require(steps < room as u64).map(|()| (steps as usize, kind as u8))
    }
}

impl Packed for Level {
    fn write(&self, out: &mut ByteWriter) {
        self.name.write(out);
        let has_scenery = !self.scenery().is_empty();
        let flags = u8::from(self.remember) * REMEMBER
            + u8::from(self.next.is_some()) * HAS_NEXT
            + u8::from(has_scenery) * HAS_SCENERY;
        (EDGES.iter().position(|&edge| edge == self.edge).unwrap_or(0) as u8 | flags).write(out);
        self.next.iter().for_each(|next| next.write(out));
        self.width().write(out);
        self.height().write(out);

        out.allocation(self.tiles().len());
        let bits = KindBits::write_for(self.tiles().iter().map(|tile| tile.0), out);
        for run in self.tiles().chunk_by(|first, second| first == second) {
            bits.write_pair(run.len() as u64 - 1, run[0].0, out);
        }

        out.allocation(size_of_val(self.sprites()));
        let bits = KindBits::write_for(self.sprites().iter().map(|(_, kind)| kind.0), out);
        out.number(self.sprites().len() as u64);
        let mut last = 0;
        for (at, kind) in self.sprites() {
            let index = u64::from(at.x) * u64::from(self.height()) + u64::from(at.y);
            bits.write_pair(index - last, kind.0, out);
            last = index;
        }
        if has_scenery {
            write_scenery(self.scenery(), out);
        }
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let (name, flags) = (String::read(from)?, from.byte()?);
        let edge =
            *EDGES.get(usize::from(flags & !(REMEMBER | HAS_NEXT | HAS_SCENERY))).ok_or_else(|| from.malformed())?;
        let next = (flags & HAS_NEXT != 0).then(|| LevelId::read(from)).transpose()?;
        let (width, height) = (u16::read(from)?, u16::read(from)?);
        let tiles = usize::from(width) * usize::from(height);
        from.spend::<BackgroundId>(tiles)?;
        let mut level = Self::new(name, width, height, BackgroundId(0));
        (level.edge, level.remember, level.next) = (edge, flags & REMEMBER != 0, next);
        read_tiles(level.tiles_mut(), from)?;
        level.set_sprites(read_sprites(tiles, usize::from(height), from)?);
        let scenery = if flags & HAS_SCENERY == 0 { Vec::new() } else { read_scenery(&level, from)? };
        Ok(level.with_scenery(scenery))
    }
}

fn read_tiles(mut tiles: &mut [BackgroundId], from: &mut ByteReader) -> Unpacked<()> {
    let bits = KindBits::read(from)?;
    while !tiles.is_empty() {
        let (more, background) = bits.read_pair(tiles.len(), from)?;
        let (run, rest) = tiles.split_at_mut(more + 1);
        run.fill(BackgroundId(background));
        tiles = rest;
    }
    Ok(())
}

fn read_sprites(tiles: usize, height: usize, from: &mut ByteReader) -> Unpacked<Vec<(Position, SpriteKindId)>> {
    let (bits, count) = (KindBits::read(from)?, from.count()?);
    from.spend::<(Position, SpriteKindId)>(count)?;
    let mut sprites = Vec::with_capacity(count);
    let mut index = 0;
    for _ in 0..count {
        let (gap, kind) = bits.read_pair(tiles - index, from)?;
        index += gap;
        sprites.push((Position::new((index / height) as u16, (index % height) as u16), SpriteKindId(kind)));
    }
    Ok(sprites)
}
