//! The tags and the order of fields of each part of a game.
//!
//! Games in flash depend on these, and on each field's default. A new variant takes the next free tag, and a new field
//! goes at the end of its record. Commands and events have their tags in their own tables.

use alloc::{string::String, vec::Vec};

use super::{
    values::write_list,
    wire::{ByteReader, ByteWriter, HeapValue, Packed, Unpacked},
};
use crate::{
    table::{Operand, OperandMut, Word},
    *,
};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(super) fn differing<T: PartialEq>(value: &T, default: T) -> Option<&T> {
    (*value != default).then_some(value)
}

/// Which fields of a record are there, a bit for each.
pub(super) struct Present(pub u64);

impl Present {
    pub fn write(fields: impl DoubleEndedIterator<Item = bool>, out: &mut ByteWriter) {
        out.number(fields.rev().fold(0, |bits, present| bits << 1 | u64::from(present)));
    }

    /// Reads the next field in place of its default, if it is there. Filling a record that is whole already needs far
    /// less code than dropping each set of fields that an error could leave.
    #[inline(never)]
    pub fn fill<T: Packed>(&mut self, field: &mut T, from: &mut ByteReader) -> Unpacked<()> {
        let present = self.0 & 1 != 0;
        self.0 >>= 1;
        if present {
            *field = T::read(from)?;
        }
        Ok(())
    }

    pub fn end(self, from: &ByteReader) -> Unpacked<()> {
        from.require(self.0 == 0)
    }
}

/// A field's default is that of its type, unless another follows its name. One that stands after `..` is not packed.
macro_rules! records {
    (@default) => { Default::default() };
    (@default $default:expr) => { $default };
    ($($type:ident { $($field:ident $(= $default:expr)?),* $(; ..$unpacked:ident)? })*) => { $(
        impl Packed for $type {
            fn write(&self, out: &mut ByteWriter) {
                $(let $field = differing(&self.$field, records!(@default $($default)?));)*
                Present::write([$($field.is_some()),*].into_iter(), out);
                $(if let Some(value) = $field {
                    value.write(out);
                })*
            }

            fn read(from: &mut ByteReader) -> Unpacked<Self> {
                let mut present = Present(from.number()?);
                let mut record = Self { $($field: records!(@default $($default)?),)* $($unpacked: Default::default())? };
                $(present.fill(&mut record.$field, from)?;)*
                present.end(from).map(|()| record)
            }
        }
    )* };
}

pub(super) use records;

macro_rules! choices {
    ($($type:ident { $($tag:literal $variant:ident $(($($value:ident),*))?),* })*) => { $(
        impl Packed for $type {
            fn write(&self, out: &mut ByteWriter) {
                match self {
                    $(Self::$variant $(($($value),*))? => {
                        out.bytes(&[$tag]);
                        $($($value.write(out);)*)?
                    })*
                }
            }

            fn read(from: &mut ByteReader) -> Unpacked<Self> {
                match from.byte()? {
                    $($tag => {
                        $($(let $value = Packed::read(from)?;)*)?
                        Ok(Self::$variant $(($($value),*))?)
                    })*
                    _ => Err(from.malformed()),
                }
            }
        }
    )* };
}

pub(super) use choices;

/// A command or an event is its tag and then its operands, each packed as the value that it holds.
macro_rules! words {
    ($($type:ident),*: $sorts:tt) => { $(words!($type $sorts);)* };
    ($type:ident [$($sort:ident),*]) => {
        impl Packed for $type {
            fn write(&self, out: &mut ByteWriter) {
                out.bytes(&[self.definition().tag]);
                self.operands().for_each(|operand| match operand { $(Operand::$sort(value) => value.write(out),)* });
            }

            fn read(from: &mut ByteReader) -> Unpacked<Self> {
                let mut word = (Self::TABLE.get(usize::from(from.byte()?)).ok_or_else(|| from.malformed())?.start)();
                for operand in word.operands_mut() {
                    match operand { $(OperandMut::$sort(value) => *value = Packed::read(from)?,)* }
                }
                Ok(word)
            }
        }
    };
}

macro_rules! sizes {
    ($($type:ty: $size:literal),*) => { $(
        impl HeapValue for $type {
            const SIZE: usize = $size;
        }
        #[cfg(target_os = "none")]
        const _: () = assert!(size_of::<$type>() <= $size, concat!(stringify!($type), " has outgrown its size"));
    )* };
}

records! {
    Game {
        title, sprites, backgrounds, about, round_ms, speech_rounds, follow, counters, fields, pages, tokens, sounds,
        rules, handlers, legend, levels, functions, tile_size = Game::DEFAULT_TILE_SIZE, palette, scenery
    }
    Art { picture, gallery, drawing }
    Decoration { letter, art }
    Background { name, art, frames, label, frame }
    SpriteKind { name, art, frames, facing, pace, conflicts, color, label, frame, turned }
    Counter { name, start, shown, kept }
    Field { name, kinds, start }
    Sound { name, wave, notes, gallery, recording }
    Note { pitch, ms }
    Symbol { letter, background, sprites }
    Predicate { include, also, exclude, direction }
    Sense { verb, kinds, color, within, blocked_by, me, not }
    Steer { target, onto, no_turning_back }
    Handler { note, joins, guard, rows, derive }
    NamedFunction { name, parameters, body }
    Join { token, keep, owner, arguments }
    HandlerRow { who, commands }
}

choices! {
    Direction { 0 Left, 1 Up, 2 Right, 3 Down, 4 Resting }
    Button { 0 Left, 1 Up, 2 Right, 3 Down, 4 A, 5 B }
    Row { 0 Left, 1 Above, 2 Center, 3 Below, 4 Right, 5 It }
    Kind { 0 Background(id), 1 Sprite(id) }
    Facing { 0 Fixed, 1 Flip, 2 Turn, 3 Drawn }
    Conflicts { 0 Chance, 1 Earliest }
    Wave { 0 Square, 1 Triangle, 2 Saw, 3 Noise }
    Derive { 0 None, 1 FlipHorizontal, 2 FlipVertical, 3 TurnLeft, 4 TurnRight, 5 AllTurns }
    DirectionTest { 0 Any, 1 Moving, 2 Is(direction) }
    Moment { 0 Start, 1 End }
    SenseVerb { 0 See, 1 Bump, 2 Got, 3 Hear(text, moment) }
    Glow { 0 Off, 1 Own, 2 With(color) }
    Owner { 0 Sprite, 1 Game }
    Who { 0 Row(row), 1 New, 2 Owner(join), 3 Argument(join, place), 4 Parameter(place) }
    CounterRef { 0 Score, 1 Global(id), 2 Field(who, id) }
    Function { 0 Abs, 1 Min, 2 Max, 3 Random }
    Operator {
        0 Add, 1 Subtract, 2 Multiply, 3 Divide, 4 Remainder, 5 Equal, 6 NotEqual, 7 Less, 8 LessOrEqual, 9 Greater,
        10 GreaterOrEqual, 11 And, 12 Or
    }
    Expr {
        0 Number(number), 1 Counter(counter), 2 Name(who), 3 X(who), 4 Y(who), 5 Negate(inner), 6 Not(inner),
        7 Binary(operator, left, right), 8 Call(function, arguments), 9 Distance(first, second),
        10 Touching(first, second), 11 Has(x, y, kind), 12 Count(kind), 13 Changed(counter), 14 Exists(who, token),
        15 CountTiles(kind), 16 Around(kind), 17 Beside(first, second, side), 18 Apply(function, arguments)
    }
}

words! { Command, Event: [
    Direction, Button, Number, Rounds, Color, Glow, Owner, Text, Background, Sprite, Page, Sound, Level, Token, Who,
    Steer, Counter, Value, Arguments, Template, Name
] }

sizes! {
    SpriteKindId: 1, String: 12, Art: 140, Background: 204, SpriteKind: 212, Counter: 20, Field: 20, Sound: 40, Note: 4,
    Symbol: 20, Level: 48, Expr: 16, Command: 36, Rule: 296, Join: 28, HandlerRow: 16, Handler: 56,
    NamedFunction: 40, Decoration: 144, [u8; 3]: 3
}

/// The list of its words, and then that of its values.
impl Packed for Template {
    fn write(&self, out: &mut ByteWriter) {
        self.words.write(out);
        self.values.write(out);
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let (words, values) = (Vec::<String>::read(from)?, Vec::read(from)?);
        let fits = words.get(values.len()..).is_some_and(|after| after.len() <= 1 && !after.contains(&String::new()));
        from.require(fits).map(|()| Self { words, values })
    }
}

/// A record of the nine tiles, then the six rows, then the other fields.
impl Packed for Rule {
    fn write(&self, out: &mut ByteWriter) {
        let tiles = Place::ALL.into_iter().map(|place| self.when(place));
        let rows = Row::ALL.into_iter().map(|row| self.row(row));
        macro_rules! write_with {
            ($($field:ident),*) => {
                let Self { $($field,)* .. } = self;
                let grid = tiles.clone().map(|tile| !is_default(tile)).chain(rows.clone().map(|row| !row.is_empty()));
                Present::write(grid.chain([$(!is_default($field)),*]), out);
                tiles.filter(|tile| !is_default(*tile)).for_each(|tile| tile.write(out));
                rows.filter(|row| !row.is_empty()).for_each(|row| write_list(row, out));
                $(if !is_default($field) {
                    $field.write(out);
                })*
            };
        }
        write_with!(note, event, derive, guard, sense, page, once, depth, for_game);
    }

    fn read(from: &mut ByteReader) -> Unpacked<Self> {
        let mut present = Present(from.number()?);
        let mut rule = Self::default();
        for place in Place::ALL {
            present.fill(rule.when_mut(place), from)?;
        }
        for row in Row::ALL {
            present.fill(rule.row_mut(row), from)?;
        }
        present.fill(&mut rule.note, from)?;
        present.fill(&mut rule.event, from)?;
        present.fill(&mut rule.derive, from)?;
        present.fill(&mut rule.guard, from)?;
        present.fill(&mut rule.sense, from)?;
        present.fill(&mut rule.page, from)?;
        present.fill(&mut rule.once, from)?;
        present.fill(&mut rule.depth, from)?;
        present.fill(&mut rule.for_game, from)?;
        present.end(from).map(|()| rule)
    }
}
