//! A game as plain data.

mod art;
mod bitmap;
mod buttons;
mod command;
mod derive;
mod event;
mod expression;
mod extra;
mod function;
mod gallery;
mod geometry;
mod handler;
mod ids;
mod kind;
mod kind_set;
mod level;
mod media;
mod operand;
mod pictures;
mod rule;
mod scenery;
mod sense;
mod sound;
#[doc(hidden)]
pub mod table;
mod template;
mod version;

use alloc::{string::String, vec::Vec};

pub(crate) use art::Drawing;
pub use art::{Art, Color, Facing, Picture};
pub use bitmap::{Bitmap, Dot};
pub use buttons::{Button, Buttons, Click, UnknownButton};
pub use command::Command;
pub use derive::{Derive, Turn};
pub use event::Event;
pub use expression::{CounterRef, Expr, Function, Operator, Who};
pub(crate) use extra::Extra;
pub use function::NamedFunction;
pub use gallery::Gallery;
pub use geometry::{Direction, Place, Position, Row};
pub use handler::{Handler, HandlerRow, Join};
pub use ids::{BackgroundId, CounterId, FieldId, FunctionId, LevelId, PageId, SoundId, SpriteKindId, TokenId};
pub use kind::{Background, Conflicts, Kind, SpriteKind};
pub(crate) use kind_set::FewKinds;
pub use kind_set::KindSet;
pub use level::{Edge, Level, Symbol};
pub use media::{Flip, MediaFile, SheetCell};
pub use operand::{Glow, Owner, Steer};
pub use rule::{DirectionTest, Predicate, Rule};
pub use scenery::{Decoration, SceneryLayer};
pub use sense::{Moment, Sense, SenseVerb};
pub use sound::{Note, Sound, Wave};
use table::{Effect, Word};
pub use template::Template;

/// Everything that makes a game: its kinds, rules and levels.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Game {
    /// The name on the title screen.
    pub title: String,
    /// How to play, shown under the title.
    pub about: String,
    /// The length of a round, in milliseconds.
    pub round_ms: u16,
    /// How many rounds a speech bubble lasts.
    pub speech_rounds: u16,
    /// The kind that the camera follows.
    pub follow: Option<SpriteKindId>,
    /// The side of a tile in pixels, from 4 to 128. Art of another size is stretched to it.
    pub tile_size: u8,
    /// Red, green and blue for the colors from 1 on. Those that it leaves out are the usual ones.
    pub palette: Vec<[u8; 3]>,
    /// The kinds of tile.
    pub backgrounds: Vec<Background>,
    /// The kinds of sprite.
    pub sprites: Vec<SpriteKind>,
    /// The global counters, apart from the score.
    pub counters: Vec<Counter>,
    /// The counters of which each sprite has its own.
    pub fields: Vec<Field>,
    /// The names of the pages. A new sprite is on the first.
    pub pages: Vec<String>,
    /// The names of the tokens.
    pub tokens: Vec<String>,
    /// The sounds.
    pub sounds: Vec<Sound>,
    /// The named expressions.
    pub functions: Vec<NamedFunction>,
    /// The rules in order, each followed by those nested in it: see [`Rule::depth`].
    pub rules: Vec<Rule>,
    /// The join handlers, in order.
    pub handlers: Vec<Handler>,
    /// The symbols with which maps are written as text. It need not cover the levels.
    pub legend: Vec<Symbol>,
    /// The pictures that the levels' scenery is made of.
    pub scenery: Vec<Decoration>,
    /// The levels, in order.
    pub levels: Vec<Level>,
}

impl Game {
    /// The length of a round unless a game says otherwise, in milliseconds.
    pub const DEFAULT_ROUND_MS: u16 = 150;
    /// How many rounds speech lasts unless a game says otherwise.
    pub const DEFAULT_SPEECH_ROUNDS: u16 = 9;
    /// The side of a tile unless a game says otherwise, in pixels.
    pub const DEFAULT_TILE_SIZE: u8 = 16;

    /// A game with nothing in it. To be played it needs a background and a level.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            about: String::new(),
            round_ms: Self::DEFAULT_ROUND_MS,
            speech_rounds: Self::DEFAULT_SPEECH_ROUNDS,
            follow: Some(SpriteKindId(0)),
            tile_size: Self::DEFAULT_TILE_SIZE,
            palette: Vec::new(),
            scenery: Vec::new(),
            backgrounds: Vec::new(),
            sprites: Vec::new(),
            counters: Vec::new(),
            fields: Vec::new(),
            pages: Vec::new(),
            tokens: Vec::new(),
            sounds: Vec::new(),
            functions: Vec::new(),
            rules: Vec::new(),
            handlers: Vec::new(),
            legend: Vec::new(),
            levels: Vec::new(),
        }
    }

    /// Every kind: the backgrounds, then the sprites.
    pub fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        let backgrounds = (0..self.backgrounds.len()).map(|index| Kind::Background(BackgroundId(index as u8)));
        backgrounds.chain((0..self.sprites.len()).map(|index| Kind::Sprite(SpriteKindId(index as u8))))
    }

    /// Whether it has more kinds of either sort than every host has room for.
    pub(crate) fn has_many_kinds(&self) -> bool {
        self.backgrounds.len().max(self.sprites.len()) > crate::Limits::KINDS
    }

    /// The background or sprite kind of that name.
    pub fn kind(&self, name: &str) -> Option<Kind> {
        self.kinds().find(|&kind| self.kind_name(kind) == Some(name))
    }

    /// The global counter of that name.
    pub fn counter(&self, name: &str) -> Option<CounterId> {
        self.counters.iter().position(|counter| counter.name == name).map(|index| CounterId(index as u8))
    }

    /// The field of that name.
    pub fn field(&self, name: &str) -> Option<FieldId> {
        self.fields.iter().position(|field| field.name == name).map(|index| FieldId(index as u8))
    }

    /// The first level of that name.
    pub fn level(&self, name: &str) -> Option<LevelId> {
        self.levels.iter().position(|level| level.name == name).map(|index| LevelId(index as u16))
    }

    /// The name of a kind, if the game has it.
    pub fn kind_name(&self, kind: impl Into<Kind>) -> Option<&str> {
        match kind.into() {
            Kind::Background(id) => self.backgrounds.get(id.index()).map(|kind| kind.name.as_str()),
            Kind::Sprite(id) => self.sprites.get(id.index()).map(|kind| kind.name.as_str()),
        }
    }

    /// The art of a kind, if the game has it.
    pub fn art(&self, kind: impl Into<Kind>) -> Option<&Art> {
        match kind.into() {
            Kind::Background(id) => self.backgrounds.get(id.index()).map(|kind| &kind.art),
            Kind::Sprite(id) => self.sprites.get(id.index()).map(|kind| &kind.art),
        }
    }

    /// The label of a kind, and the expression that picks its picture, if it has either.
    #[doc(hidden)]
    pub fn label_and_frame(&self, kind: impl Into<Kind>) -> Option<(&Template, Option<&Expr>)> {
        let both = match kind.into() {
            Kind::Background(id) => self.backgrounds.get(id.index()).map(|kind| (&kind.label, kind.frame.as_ref())),
            Kind::Sprite(id) => self.sprites.get(id.index()).map(|kind| (&kind.label, kind.frame.as_ref())),
        };
        both.filter(|(label, frame)| !label.is_empty() || frame.is_some())
    }

    /// A kind's art, and then its further frames.
    pub fn frames(&self, kind: impl Into<Kind>) -> impl Iterator<Item = &Art> {
        let kind = kind.into();
        let further = match kind {
            Kind::Background(id) => self.backgrounds.get(id.index()).map(|kind| &kind.frames),
            Kind::Sprite(id) => self.sprites.get(id.index()).map(|kind| &kind.frames),
        };
        self.art(kind).into_iter().chain(further.into_iter().flatten())
    }

    /// The kind that the camera follows. A game with no sprite kinds has none, whatever [`Self::follow`] says.
    pub fn followed(&self) -> Option<SpriteKindId> {
        self.follow.filter(|kind| kind.index() < self.sprites.len())
    }

    /// The level to which a win of this one leads, unless that win ends the game.
    pub fn level_after(&self, level: LevelId) -> Option<LevelId> {
        let following = level.0.checked_add(1).map(LevelId);
        self.levels.get(level.index())?.next.or(following).filter(|next| next.index() < self.levels.len())
    }

    /// The commands of all its rules and handlers.
    #[doc(hidden)]
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.rules.iter().flat_map(Rule::commands).chain(self.handlers.iter().flat_map(Handler::commands))
    }

    /// Whether any of its events or commands has this effect.
    #[doc(hidden)]
    pub fn uses(&self, effect: Effect) -> bool {
        self.rules.iter().any(|rule| rule.event.has(effect)) || self.commands().any(|command| command.has(effect))
    }

    /// The indices of the rules nested in a rule, at any depth.
    pub fn nested_in(&self, rule: usize) -> core::ops::Range<usize> {
        let depth = self.rules.get(rule).map_or(0, |rule| rule.depth);
        let nested = self.rules.iter().skip(rule + 1).take_while(|later| later.depth > depth).count();
        rule + 1..rule + 1 + nested
    }

    /// The index of the rule in which a rule is nested.
    pub fn parent_of(&self, rule: usize) -> Option<usize> {
        let depth = self.rules.get(rule).filter(|rule| rule.depth > 0)?.depth;
        self.rules[..rule].iter().rposition(|earlier| earlier.depth < depth)
    }
}

/// A global counter: a 32-bit integer that saturates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counter {
    /// Its name in expressions.
    pub name: String,
    /// Its value when a level starts.
    pub start: i32,
    /// Whether the player sees it.
    pub shown: bool,
    /// Whether it keeps its value from level to level, as the score does.
    pub kept: bool,
}

impl Counter {
    /// A hidden counter that starts each level at 0.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), start: 0, shown: false, kept: false }
    }
}

/// A counter of which each sprite of some kinds has its own. On other sprites it reads as 0 and cannot be set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its name in expressions.
    pub name: String,
    /// The sprite kinds that have it.
    pub kinds: KindSet,
    /// Its value in a new sprite.
    pub start: i32,
}

impl Field {
    /// A field of these kinds that starts at 0.
    pub fn new(name: impl Into<String>, kinds: KindSet) -> Self {
        Self { name: name.into(), kinds, start: 0 }
    }
}
