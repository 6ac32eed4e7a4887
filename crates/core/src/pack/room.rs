//! How a level that is remembered is packed. Replays and progress store these bytes, so their form is promised.
//!
//! A room is its [`Heading`], then the runs of tiles that differ from the level's own, and then each sprite and token.
//! They are written and read one at a time, since a handheld has no heap for a second copy of the board.

use alloc::{string::String, vec::Vec};

use super::{
    model::{Present, differing, records},
    wire::{ByteReader, ByteWriter, HeapValue, Packed, Unpacked},
};
use crate::{BackgroundId, Color, Direction, KindSet, PageId, SoundId, SpriteKindId, TokenId};

/// What a room has besides its tiles, sprites and tokens, and how many of those follow.
#[derive(Default)]
pub struct Heading {
    pub width: u16,
    pub height: u16,
    pub runs: u32,
    pub sprites: u32,
    pub tokens: u32,
    /// The global counters, with 0 for those that are kept.
    pub counters: Vec<i32>,
    /// The kind of the sprite that traveled out of it.
    pub left_by: Option<SpriteKindId>,
    pub banner: String,
    pub looping: Option<SoundId>,
    pub blocked: KindSet,
    pub spent: u64,
    /// The rounds that it has had, in a game with timers for tiles or for itself.
    pub age: u32,
}

/// Tiles that follow one another in board order.
#[derive(Clone, Copy, Default)]
pub struct TileRun {
    pub length: u32,
    /// Their background, unless it is the one that the level gives them.
    pub background: Option<BackgroundId>,
    /// A tile near them changed, and a rule for tiles waits for that.
    pub awake: bool,
}

/// A sprite. They come oldest first, and name one another by their places.
#[derive(Default)]
pub struct RoomSprite {
    pub kind: SpriteKindId,
    pub x: u16,
    pub y: u16,
    pub direction: Direction,
    pub awake: bool,
    pub turned: Option<Direction>,
    /// Its fields, or none if they are all as they start.
    pub fields: Vec<i32>,
    pub changed_fields: u32,
    pub page: PageId,
    /// Its rounds on that page, in a game with timers.
    pub age: u32,
    pub spent: u64,
    pub color: Option<Color>,
    pub glow: Option<Color>,
    pub holds: Option<u32>,
    pub held_by: Option<u32>,
    pub voice: u8,
    pub speech: String,
    pub speech_left: u16,
    pub glide_round: u8,
    pub glide_of: u8,
    pub remembered: u32,
    pub fresh: bool,
    pub dying: bool,
}

#[derive(Default)]
pub struct RoomToken {
    pub name: TokenId,
    pub owner: Option<u32>,
    pub arguments: Vec<Argument>,
}

/// A number, a sprite, or with neither nothing.
#[derive(Default, PartialEq)]
pub struct Argument {
    pub number: Option<i32>,
    pub sprite: Option<u32>,
}

records! {
    Heading { width, height, runs, sprites, tokens, counters, left_by, banner, looping, blocked, spent, age }
    TileRun { length, background, awake }
    RoomSprite {
        kind, x, y, direction, awake, turned, fields, changed_fields, page, age, spent, color, glow, holds, held_by,
        voice, speech, speech_left, glide_round, glide_of, remembered, fresh, dying
    }
    RoomToken { name, owner, arguments }
    Argument { number, sprite }
}

impl HeapValue for i32 {
    const SIZE: usize = size_of::<Self>();
}

impl HeapValue for Argument {
    const SIZE: usize = size_of::<Self>();
}

/// One part of a room.
pub enum Part {
    Heading(Heading),
    Tiles(TileRun),
    Sprite(RoomSprite),
    Token(RoomToken),
}

impl Part {
    fn write(&self, out: &mut ByteWriter) {
        match self {
            Self::Heading(heading) => heading.write(out),
            Self::Tiles(run) => run.write(out),
            Self::Sprite(sprite) => sprite.write(out),
            Self::Token(token) => token.write(out),
        }
    }
}

/// Packs the parts that `list` hands over, unless they take more than `most` bytes. It calls `list` twice.
pub fn write(most: usize, list: impl Fn(&mut dyn FnMut(Part))) -> Option<Vec<u8>> {
    let mut measure = ByteWriter::default();
    list(&mut |part| part.write(&mut measure));
    let mut out = ByteWriter::keeping(Some(measure.size().bytes).filter(|&bytes| bytes <= most)?);
    list(&mut |part| part.write(&mut out));
    Some(out.into_bytes())
}

/// Hands each part to `take`, in order. It gives `None` as soon as the bytes are damaged, or `take` does.
pub fn read(bytes: &[u8], take: &mut dyn FnMut(Part) -> Option<()>) -> Option<()> {
    let from = &mut ByteReader::new(bytes, usize::MAX);
    let heading = Heading::read(from).ok()?;
    let Heading { runs, sprites, tokens, .. } = heading;
    take(Part::Heading(heading))?;
    (0..runs).try_for_each(|_| take(Part::Tiles(Packed::read(from).ok()?)))?;
    (0..sprites).try_for_each(|_| take(Part::Sprite(Packed::read(from).ok()?)))?;
    (0..tokens).try_for_each(|_| take(Part::Token(Packed::read(from).ok()?)))?;
    from.end().ok()
}

/// The runs of tiles alone, as far as the bytes are sound.
pub fn runs(bytes: &[u8]) -> impl Iterator<Item = TileRun> {
    let mut from = ByteReader::new(bytes, usize::MAX);
    let count = Heading::read(&mut from).map_or(0, |heading| heading.runs);
    (0..count).map_while(move |_| TileRun::read(&mut from).ok())
}
