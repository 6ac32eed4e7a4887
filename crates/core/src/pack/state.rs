//! How snapshots and deeds are packed. Saves and replays store these bytes, so their form is promised.

use alloc::vec::Vec;

use super::{
    model::{Present, choices, differing, records},
    wire::{ByteReader, ByteWriter, HeapValue, Packed, UnpackError, Unpacked},
};
use crate::{
    play::{Hands, RoundMemory, SavedSprite, Voice},
    sorting::Sort,
    *,
};

const SNAPSHOT: &[u8; 3] = b"TCS";
const DEEDS: &[u8; 3] = b"TCD";
/// The version of the packed format that first had them.
const SINCE: u8 = 2;

/// Packs a snapshot.
pub fn pack_snapshot(snapshot: &Snapshot) -> Vec<u8> {
    with_heading(SNAPSHOT, |out| snapshot.write(out))
}

/// Unpacks a snapshot, and refuses one that no game can have come to.
pub fn unpack_snapshot(bytes: &[u8]) -> Result<Snapshot, UnpackError> {
    after_heading(SNAPSHOT, bytes, is_sound)
}

/// Packs the deeds of a run.
pub fn pack_deeds(deeds: &[Deed]) -> Vec<u8> {
    with_heading(DEEDS, |out| super::values::write_list(deeds, out))
}

/// Unpacks the deeds of a run.
pub fn unpack_deeds(bytes: &[u8]) -> Result<Vec<Deed>, UnpackError> {
    after_heading(DEEDS, bytes, |deeds: &Vec<Deed>| deeds.is_sorted_by_key(|deed| deed.after))
}

fn with_heading(magic: &[u8; 3], write: impl FnOnce(&mut ByteWriter)) -> Vec<u8> {
    let mut out = ByteWriter::keeping(0);
    out.heading(magic, SINCE);
    write(&mut out);
    out.into_bytes()
}

fn after_heading<T: Packed>(magic: &[u8; 3], bytes: &[u8], is_sound: impl FnOnce(&T) -> bool) -> Unpacked<T> {
    /// More memory than any one byte unpacks to.
    const GROWTH: usize = 256;
    let mut from = ByteReader::new(bytes, bytes.len().saturating_mul(GROWTH));
    from.heading(magic)?;
    let value = T::read(&mut from)?;
    from.end()?;
    from.require(is_sound(&value)).map(|()| value)
}

fn is_sound(snapshot: &Snapshot) -> bool {
    let Snapshot { status, memory, width, height, tiles, resting, sprites, fields, tokens, .. } = snapshot;
    let mut by_id: Vec<&SavedSprite> = sprites.iter().collect();
    by_id.put_in_order_of(|sprite| sprite.id);
    let find = |id: SpriteId| by_id.binary_search_by_key(&id, |sprite| sprite.id).ok().map(|place| by_id[place]);
    let is_sound_sprite = |sprite: &SavedSprite| {
        let partner = sprite.mind.partner().filter(|_| !sprite.dying);
        (sprite.position.x < *width && sprite.position.y < *height)
            && sprite.id.index() < Limits::DESKTOP.present as usize
            && partner.is_none_or(|partner| partner != sprite.id && find(partner).is_some())
    };
    let is_sound_token = |token: &Token| {
        token.arguments().iter().filter_map(|value| value.sprite()).chain(token.owner).all(|id| find(id).is_some())
    };
    [width, height].iter().all(|side| (1..=Limits::DESKTOP.map_side).contains(side))
        && tiles.len() == usize::from(*width) * usize::from(*height)
        && [0, tiles.len()].contains(&resting.len())
        && (0..=Limits::DESKTOP.fields as usize).any(|each| each * sprites.len() == fields.len())
        && by_id.is_sorted_by(|first, second| first.id < second.id)
        && sprites.iter().all(is_sound_sprite)
        && tokens.iter().all(is_sound_token)
        // These are counted up with no check.
        && [status.rounds, memory.rounds_that_drew, memory.work].iter().all(|&count| count < 1 << 62)
        && (!status.again || status.outcome == Outcome::Playing)
        && memory.hidden_rounds <= Limits::HIDDEN_ROUNDS
}

records! {
    Snapshot { status, memory, width, height, tiles, resting, sprites, fields, tokens, texts; ..lives }
    Status { level, rounds, score, outcome, halt, counters, banner, looping, again, rooms }
    Halt { excess = Excess::Sprites, limit, source = Source::App }
    RoundMemory {
        seed, chance, limits, rounds_that_drew, blocked, buttons_down, started, entered, spent, score_changed,
        counters_changed, hidden_rounds, work
    }
    Limits {
        kinds, map_side, map_tiles, sprites, present, rules, views, levels, fields, tokens, waiting, firings, work,
        messages, remembered
    }
    SavedSprite { id = SpriteId(0), kind, position, direction, mind, awake, dying }
    Mind { spent, entered, changed_fields, hands, text, speech_left, remembered, voice, page, look, glide, fresh }
    Look { color, glow, facing = Direction::Right }
    Glide { round, of }
    Position { x, y }
    Deed { after, is_joined, rows }
    DeedRow { tile, sprite, commands }
}

choices! {
    Outcome { 0 Playing, 1 Won, 2 Lost, 3 Halted }
    Excess { 0 Sprites, 1 Tokens, 2 Waiting, 3 Moves, 4 Firings, 5 HiddenRounds, 6 Work, 7 Remembered }
    Chance { 0 Random, 1 Cycle }
    Hands { 0 Empty, 1 Holds(other), 2 HeldBy(other) }
    Voice { 0 Silent, 1 Begun, 2 Speaking, 3 Ended }
    Value { 0 Nothing, 1 Number(number), 2 Sprite(id) }
}

/// Packs a type as a tuple of plainer ones: how to get there, and how to come back if they mean anything.
macro_rules! packed_in_parts {
    ($($type:ty: |$whole:ident| $there:expr, |$($part:ident: $plain:ty),*| $back:expr;)*) => { $(
        impl Packed for $type {
            fn write(&self, out: &mut ByteWriter) {
                let $whole = self;
                let ($($part,)*): ($($plain,)*) = $there;
                $($part.write(out);)*
            }

            fn read(from: &mut ByteReader) -> Unpacked<Self> {
                $(let $part = <$plain>::read(from)?;)*
                $back.ok_or_else(|| from.malformed())
            }
        }
    )* };
}

packed_in_parts! {
    SpriteId: |id| (id.index() as u32,), |index: u32| index::Index::try_from(index as usize).ok().map(SpriteId);
    TextId: |id| (SpriteId(id.0),), |index: SpriteId| Some(TextId(index.0));
    Token: |token| (token.name, token.owner, token.arguments().into()),
        |name: TokenId, owner: Option<SpriteId>, arguments: Vec<Value>| Some(Token::new(name, owner, arguments));
    Rooms: |rooms| rooms.iter().map(|(level, bytes)| (level, bytes.into())).unzip(),
        |levels: Vec<LevelId>, bytes: Vec<Vec<u8>>| Some(Rooms::of(levels.into_iter().zip(bytes).collect()));
    Source: |source| match *source {
        Source::Rule { rule, view } => (0, rule, view),
        Source::Handler(handler) => (1, handler, 0),
        Source::Edge => (2, 0, 0),
        Source::App => (3, 0, 0),
    }, |tag: u8, rule: u16, view: u8| {
        [Source::Rule { rule, view }, Source::Handler(rule), Source::Edge, Source::App].get(usize::from(tag)).copied()
    };
}

/// No microcontroller unpacks these, so their sizes here will do.
macro_rules! heap_values {
    ($($type:ty),*) => { $(impl HeapValue for $type {
        const SIZE: usize = size_of::<Self>();
    })* };
}

heap_values!(BackgroundId, bool, u8, Vec<u8>, LevelId, SavedSprite, Token, Value, Deed, DeedRow);
