//! From the location of a problem in a game to its place in the file.

use tilecode_core::check::{Cause, Item, Part, Problem};

use crate::{
    error::{ErrorKind, Fault},
    syntax::{Shape, Value, Word},
};

/// The values from which a game was read.
pub(super) struct Sources<'a> {
    root: Value<'a>,
    /// In the order of the game's rules, nested ones too.
    pub rules: Vec<Value<'a>>,
    pub handlers: Vec<Value<'a>>,
    pub levels: Vec<Value<'a>>,
}

impl<'a> Sources<'a> {
    pub fn new(root: Value<'a>) -> Self {
        Self { root, rules: Vec::new(), handlers: Vec::new(), levels: Vec::new() }
    }

    /// What the file leaves out is placed at what would have held it.
    pub fn fault(&self, problem: &Problem) -> Fault {
        let item = self.item(problem.location.item).unwrap_or(self.root);
        let fault = part(item, problem.location.part).unwrap_or(item).fault(problem.cause.to_string());
        if matches!(problem.cause, Cause::TooMany { .. }) { fault.of_kind(ErrorKind::TooLarge) } else { fault }
    }

    fn item(&self, item: Item) -> Option<Value<'a>> {
        let entry = |list, index| self.root.field(list)?.children().nth(index);
        match item {
            Item::Background(index) => entry("backgrounds", index),
            Item::Sprite(index) => entry("sprites", index),
            Item::Counter(index) => entry("counters", index),
            Item::Field(index) => entry("fields", index),
            Item::Page(index) => entry("pages", index),
            Item::Token(index) => entry("tokens", index),
            Item::Sound(index) => entry("sounds", index),
            Item::Symbol(index) => entry("legend", index * 2),
            Item::Rule(index) => self.rules.get(index).copied(),
            Item::Handler(index) => self.handlers.get(index).copied(),
            Item::Level(index) => self.levels.get(index).copied(),
            _ => None,
        }
    }
}

fn part(item: Value, part: Part) -> Option<Value> {
    let nth = |list, index| Value::children(list).nth(index);
    let handler_row = |index| {
        let rows = item.field("do")?;
        if rows.shape() == Shape::Map {
            rows.pairs().nth(index)
        } else {
            nth(rows, index).and_then(|pair| nth(pair, 0).zip(nth(pair, 1)))
        }
    };
    match part {
        Part::Name => item.field("name"),
        Part::RoundMs => item.field("round_ms"),
        Part::SpeechRounds => item.field("speech_rounds"),
        Part::Follow => item.field("follow"),
        Part::Frames => item.field("frames"),
        Part::Pace => item.field("pace"),
        Part::Kinds => item.field("kinds"),
        Part::Notes => item.field("notes"),
        Part::Event => item.field("on"),
        Part::Guard => item.field("guard"),
        Part::Sense => item.field("sense"),
        Part::Page => item.field("page"),
        Part::Once => item.field("once"),
        Part::When(place) => item.field("when")?.field(place.spelling()),
        Part::Row(row) => item.field("do")?.field(row.spelling()),
        Part::Command(row, index) => nth(item.field("do")?.field(row.spelling())?, index),
        Part::Join(index) => nth(item.field("join")?, index),
        Part::HandlerRow(row) => Some(handler_row(row)?.0),
        Part::HandlerCommand(row, index) => nth(handler_row(row)?.1, index),
        Part::Map => item.field("map"),
        Part::Tile(at) => nth(item.field("map")?, at.y.into()),
        _ => None,
    }
}
