//! Where in a game a problem is.

use core::fmt;

use crate::{Place, Position, Row};

/// Where in a game a problem is. Its indices count from 0, and it displays them from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The thing that has the problem. Of too many things, it is the first past the limit.
    pub item: Item,
    /// The part of it.
    pub part: Part,
}

/// The game, or an entry in one of its lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is named after its list in `Game`")]
pub enum Item {
    Game,
    Background(usize),
    Sprite(usize),
    Counter(usize),
    Field(usize),
    Page(usize),
    Token(usize),
    Sound(usize),
    Rule(usize),
    Handler(usize),
    Symbol(usize),
    Level(usize),
    Function(usize),
}

/// A part of an [`Item`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// No part more than another.
    Whole,
    /// Its name.
    Name,
    /// The game's length of a round.
    RoundMs,
    /// The game's length of speech.
    SpeechRounds,
    /// The kind that the game's camera follows.
    Follow,
    /// A kind's frames.
    Frames,
    /// A sprite kind's pace.
    Pace,
    /// A field's kinds.
    Kinds,
    /// A sound's notes.
    Notes,
    /// A rule's event.
    Event,
    /// The guard of a rule or a handler.
    Guard,
    /// A rule's sense.
    Sense,
    /// A rule's page.
    Page,
    /// A rule's mark `once`.
    Once,
    /// One of a rule's tile predicates.
    When(Place),
    /// One of a rule's rows.
    Row(Row),
    /// A command in a rule's row.
    Command(Row, usize),
    /// One of a handler's joins.
    Join(usize),
    /// One of a handler's rows.
    HandlerRow(usize),
    /// A command of a handler: its row, and its place there.
    HandlerCommand(usize, usize),
    /// A level's map.
    Map,
    /// A tile of a level.
    Tile(Position),
    /// The game's title.
    Title,
    /// The game's own text.
    About,
    /// A kind's label.
    Label,
    /// The expression that picks a kind's picture.
    Frame,
    /// The level to which a level's win leads.
    Next,
    /// A function's expression.
    Body,
    /// The game's size of a tile.
    TileSize,
    /// The game's palette.
    Palette,
    /// The scenery of the game or of a level.
    Scenery,
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sort, index) = match *self {
            Self::Game => return f.write_str("the game"),
            Self::Background(index) => ("background", index),
            Self::Sprite(index) => ("sprite kind", index),
            Self::Counter(index) => ("counter", index),
            Self::Field(index) => ("field", index),
            Self::Page(index) => ("page", index),
            Self::Token(index) => ("token", index),
            Self::Sound(index) => ("sound", index),
            Self::Rule(index) => ("rule", index),
            Self::Handler(index) => ("handler", index),
            Self::Symbol(index) => ("legend symbol", index),
            Self::Level(index) => ("level", index),
            Self::Function(index) => ("function", index),
        };
        write!(f, "{sort} {}", index.saturating_add(1))
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.item.fmt(f)?;
        match self.part {
            Part::Title => f.write_str(", title"),
            Part::About => f.write_str(", about"),
            Part::Label => f.write_str(", label"),
            Part::Frame => f.write_str(", frame"),
            Part::Next => f.write_str(", next"),
            Part::Guard => f.write_str(", guard"),
            Part::Sense => f.write_str(", sense"),
            Part::When(place) => write!(f, ", {} tile", PLACES[place as usize]),
            Part::Row(row) => write!(f, ", {} row", row_name(row)),
            Part::Command(row, index) => write!(f, ", command {} of the {} row", index + 1, row_name(row)),
            Part::Join(index) => write!(f, ", join {}", index + 1),
            Part::HandlerRow(row) => write!(f, ", row {}", row + 1),
            Part::HandlerCommand(row, index) => write!(f, ", command {} of row {}", index + 1, row + 1),
            Part::Tile(at) => write!(f, ", tile ({}, {})", at.x, at.y),
            // The message of the cause already names the other parts.
            _ => Ok(()),
        }
    }
}

const PLACES: [&str; 9] =
    ["above-left", "left", "below-left", "above", "center", "below", "above-right", "right", "below-right"];

fn row_name(row: Row) -> &'static str {
    row.place().map_or("`it`", |place| PLACES[place as usize])
}
