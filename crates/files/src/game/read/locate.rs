//! From the location of a problem in a game to its place in the file.

use tilecode_core::check::{Cause, Item, Part, Problem};

use super::{art::Mentions, handlers::addressed};
use crate::{
    error::{ErrorKind, Fault},
    syntax::{Keyword, RonValue},
};

/// The values from which a game was read.
pub(super) struct Sources<'a> {
    root: RonValue<'a>,
    /// In the order of the game's rules, nested ones too.
    pub rules: Vec<RonValue<'a>>,
    pub handlers: Vec<RonValue<'a>>,
    /// The names and rows of each handler. There is no limit to them, so they must be found without a search.
    handler_rows: Vec<Vec<(RonValue<'a>, RonValue<'a>)>>,
    pub levels: Vec<RonValue<'a>>,
    /// The warnings that reading gave.
    pub warnings: Vec<Fault>,
    pub mentions: Mentions,
}

impl<'a> Sources<'a> {
    pub fn new(root: RonValue<'a>, handlers: Vec<RonValue<'a>>, levels: Vec<RonValue<'a>>) -> Self {
        let rows =
            |handler: &RonValue<'a>| handler.field("do").and_then(|rows| addressed(rows).ok()).unwrap_or_default();
        Self {
            root,
            rules: Vec::new(),
            handler_rows: handlers.iter().map(rows).collect(),
            handlers,
            levels,
            warnings: Vec::new(),
            mentions: Mentions::default(),
        }
    }

    /// Finds a problem's place in the file. If the file leaves that part out, it points at the item around it.
    pub fn fault(&self, problem: &Problem) -> Fault {
        let item = self.item(problem.location.item).unwrap_or(self.root);
        let rows = if let Item::Handler(index) = problem.location.item { &self.handler_rows[index][..] } else { &[] };
        let part = match (problem.location.item, problem.location.part) {
            (Item::Function(index), Part::Body) => {
                self.root.field("functions").and_then(|it| it.children().nth(index * 2 + 1))
            }
            (_, wanted) => part(item, rows, wanted),
        };
        let fault = part.unwrap_or(item).fault(problem.cause.to_string());
        if matches!(problem.cause, Cause::TooMany { .. }) { fault.of_kind(ErrorKind::TooLarge) } else { fault }
    }

    fn item(&self, item: Item) -> Option<RonValue<'a>> {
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
            Item::Function(index) => entry("functions", index * 2),
            Item::Rule(index) => self.rules.get(index).copied(),
            Item::Handler(index) => self.handlers.get(index).copied(),
            Item::Level(index) => self.levels.get(index).copied(),
            _ => None,
        }
    }
}

fn part<'a>(item: RonValue<'a>, rows: &[(RonValue<'a>, RonValue<'a>)], part: Part) -> Option<RonValue<'a>> {
    let nth = |list, index| RonValue::children(list).nth(index);
    match part {
        Part::Name => item.field("name"),
        Part::Title => item.field("title"),
        Part::About => item.field("about"),
        Part::RoundMs => item.field("round_ms"),
        Part::SpeechRounds => item.field("speech_rounds"),
        Part::Follow => item.field("follow"),
        Part::Frames => item.field("frames"),
        Part::Label => item.field("label"),
        Part::Frame => item.field("frame"),
        Part::Next => item.field("next"),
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
        Part::HandlerRow(row) => Some(rows.get(row)?.0),
        Part::HandlerCommand(row, index) => nth(rows.get(row)?.1, index),
        Part::Scenery => item.field("scenery"),
        Part::Map => item.field("map"),
        Part::Tile(at) => nth(item.field("map")?, at.y.into()),
        _ => None,
    }
}
