//! The lists of a game, and what is in them.

use alloc::{format, string::String};

use crate::{
    Background, BackgroundId, Counter, CounterId, Field, FieldId, FunctionId, Game, Handler, Kind, Level, LevelId,
    Limits, NamedFunction, PageId, Rule, Sound, SoundId, SpriteKind, SpriteKindId, TokenId,
};

/// Makes the types that have a variant for each list, and the functions that treat all lists alike.
macro_rules! lists {
    ($($list:ident, $entry:ident($type:ty), $field:ident, $noun:literal, name: ($($name:tt)*);)*) => {
        /// One of the lists of a game.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum List {
            $(#[doc = concat!("[`Game::", stringify!($field), "`].")] $list,)*
        }

        /// What one of the lists holds.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "programs match on these variants, so none can become a box")]
        pub enum Entry {
            $(#[doc = concat!("A ", $noun, ".")] $entry($type),)*
        }

        impl List {
            pub(super) const ALL: &[Self] = &[$(Self::$list),*];

            /// What one of its entries is called, in small letters.
            pub const fn noun(self) -> &'static str {
                match self { $(Self::$list => $noun,)* }
            }

            /// How many entries it has in a game.
            pub fn len(self, game: &Game) -> usize {
                match self { $(Self::$list => game.$field.len(),)* }
            }

            pub(super) fn rotate(self, game: &mut Game, range: core::ops::Range<usize>, left: usize) {
                match self { $(Self::$list => game.$field[range].rotate_left(left),)* }
            }
        }

        impl Item {
            /// Its name or, for a rule or handler, its note, if the game has the item.
            pub fn name(self, game: &Game) -> Option<&str> {
                match self.list {
                    $(List::$list => game.$field.get(self.index).map(|entry| entry$($name)*.as_str()),)*
                }
            }

            pub(super) fn name_mut(self, game: &mut Game) -> &mut String {
                match self.list { $(List::$list => &mut game.$field[self.index]$($name)*,)* }
            }

            pub(super) fn cloned(self, game: &Game) -> Entry {
                match self.list { $(List::$list => Entry::$entry(game.$field[self.index].clone()),)* }
            }

            pub(super) fn remove(self, game: &mut Game) -> Entry {
                match self.list { $(List::$list => Entry::$entry(game.$field.remove(self.index)),)* }
            }
        }

        impl Entry {
            /// The list that holds such entries.
            pub fn list(&self) -> List {
                match self { $(Self::$entry(_) => List::$list,)* }
            }

            pub(super) fn is_at(&self, index: usize, game: &Game) -> bool {
                match self { $(Self::$entry(entry) => game.$field.get(index) == Some(entry),)* }
            }

            pub(super) fn swap(&mut self, index: usize, game: &mut Game) {
                match self { $(Self::$entry(entry) => core::mem::swap(entry, &mut game.$field[index]),)* }
            }

            pub(super) fn insert(self, index: usize, game: &mut Game) {
                match self {
                    $(Self::$entry(entry) => {
                        // Doubling a list of rules would waste much of a handheld's heap.
                        game.$field.reserve_exact(1);
                        game.$field.insert(index, entry);
                    })*
                }
            }
        }
    };
}

lists! {
    Backgrounds, Background(Background), backgrounds, "background", name: (.name);
    Sprites, Sprite(SpriteKind), sprites, "sprite kind", name: (.name);
    Levels, Level(Level), levels, "level", name: (.name);
    Rules, Rule(Rule), rules, "rule", name: (.note);
    Handlers, Handler(Handler), handlers, "handler", name: (.note);
    Counters, Counter(Counter), counters, "counter", name: (.name);
    Fields, Field(Field), fields, "field", name: (.name);
    Pages, Page(String), pages, "page", name: ();
    Tokens, Token(String), tokens, "token", name: ();
    Sounds, Sound(Sound), sounds, "sound", name: (.name);
    Functions, Function(NamedFunction), functions, "function", name: (.name);
}

impl List {
    /// The most entries that it may have.
    pub fn most(self, limits: &Limits) -> usize {
        match self {
            Self::Backgrounds | Self::Sprites => limits.most_kinds(),
            Self::Levels => limits.levels as usize,
            Self::Rules | Self::Handlers => limits.rules as usize,
            Self::Fields => limits.fields as usize,
            Self::Counters | Self::Pages | Self::Tokens | Self::Sounds | Self::Functions => Limits::NAMES,
        }
    }

    /// Whether other parts of a game refer to its entries, which have names rather than notes.
    pub(super) fn is_named(self) -> bool {
        !matches!(self, Self::Rules | Self::Handlers)
    }
}

/// A place in one of the lists of a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    /// The list.
    pub list: List,
    /// The place in it, from 0.
    pub index: usize,
}

impl Item {
    /// The item at an index of a list.
    pub const fn new(list: List, index: usize) -> Self {
        Self { list, index }
    }

    /// The rule at an index.
    pub const fn rule(index: usize) -> Self {
        Self::new(List::Rules, index)
    }

    /// The handler at an index.
    pub const fn handler(index: usize) -> Self {
        Self::new(List::Handlers, index)
    }

    pub(super) fn kind(self) -> Option<Kind> {
        match self.list {
            List::Backgrounds => Some(BackgroundId(self.index as u8).into()),
            List::Sprites => Some(SpriteKindId(self.index as u8).into()),
            _ => None,
        }
    }
}

impl From<Kind> for Item {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Background(id) => id.into(),
            Kind::Sprite(id) => id.into(),
        }
    }
}

macro_rules! conversions {
    ($($id:ident => $list:ident),*; $($type:ident => $entry:ident),*) => {
        $(impl From<$id> for Item {
            fn from(id: $id) -> Self {
                Self::new(List::$list, id.index())
            }
        })*
        $(impl From<$type> for Entry {
            fn from(entry: $type) -> Self {
                Self::$entry(entry)
            }
        })*
    };
}

conversions! {
    BackgroundId => Backgrounds, SpriteKindId => Sprites, LevelId => Levels, CounterId => Counters, FieldId => Fields,
    PageId => Pages, TokenId => Tokens, SoundId => Sounds, FunctionId => Functions;
    Background => Background, SpriteKind => Sprite, Level => Level, Rule => Rule, Handler => Handler,
    Counter => Counter, Field => Field, Sound => Sound, NamedFunction => Function
}

/// `wanted` if nothing in the game has that name, or else the same with the next free number at its end.
pub fn fresh_name(game: &Game, wanted: &str) -> String {
    let names = List::ALL.iter().filter(|list| list.is_named());
    let names = names.flat_map(|&list| (0..list.len(game)).filter_map(move |index| Item::new(list, index).name(game)));
    let taken: hashbrown::HashSet<&str> = names.collect();
    let stem = wanted.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let mut number = u64::from(wanted[stem.len()..].parse().unwrap_or(1u32));
    let mut name = String::from(wanted);
    while taken.contains(name.as_str()) {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}
