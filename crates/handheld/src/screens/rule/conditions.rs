//! What a rule may ask beyond its tiles: a counter's value, what its sprite sees, and its page.

use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
};

use tilecode_core::{
    CounterRef, Event, Expr, Game, KindSet, Operator, Picture, Rule, Sense, SenseVerb,
    expression::{self, Scope},
    sentence,
};

use super::{
    marks::{self, Target},
    menus::finish,
    names::{self, NUMBERS},
};
use crate::{
    context::ScreenContext,
    draw::icons,
    popups::{self, Menu},
    ui::{Go, Layer, Step, badged, capitalized, noted},
};

/// Each operator, its sign and its words.
const COMPARISONS: [(Operator, &str, &str); 6] = [
    (Operator::Equal, "=", "is"),
    (Operator::Less, "<", "is less than"),
    (Operator::Greater, ">", "is more than"),
    (Operator::LessOrEqual, "<=", "is at most"),
    (Operator::GreaterOrEqual, ">=", "is at least"),
    (Operator::NotEqual, "!=", "is not"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Condition {
    Guard,
    Sense,
    Page,
}

impl Condition {
    pub const ALL: [Self; 3] = [Self::Guard, Self::Sense, Self::Page];

    pub fn is_in(self, rule: &Rule) -> bool {
        [rule.guard.is_some(), rule.sense.is_some(), rule.page.is_some()][self as usize]
    }

    /// Those that a rule could have and has not. Only a sprite can be on a page, and the game sees nothing.
    pub fn missing(rule: &Rule) -> impl Iterator<Item = Self> {
        let has_sprite = rule.event != Event::Start && !rule.for_game;
        let is_possible = [true, has_sprite, has_sprite && !rule.is_for_tiles()];
        Self::ALL.into_iter().filter(move |&one| !one.is_in(rule) && is_possible[one as usize])
    }

    /// Its icon in a rule, if the handheld can edit it.
    pub fn icon(self, rule: &Rule) -> Option<Picture> {
        match self {
            Self::Guard => {
                let (_, at, number) = comparison(rule.guard.as_ref()?)?;
                Some(noted(&icons::COUNTER, &format!("{}{number}", COMPARISONS[at].1)))
            }
            Self::Sense => {
                let sense = rule.sense.as_ref().filter(|sense| sense.verb == SenseVerb::See)?;
                Some(if sense.not { badged(&icons::EYE, &icons::SMALL_BAN) } else { icons::EYE })
            }
            Self::Page => Some(noted(&icons::PAGE, &(rule.page?.index() + 1).to_string())),
        }
    }

    pub fn describe(self, rule: &Rule, game: &Game) -> (Picture, String) {
        let text = match self {
            Self::Guard => {
                rule.guard.as_ref().map(|guard| format!("If {}", expression::print(guard, &Scope::rule(game))))
            }
            Self::Sense => rule.sense.as_ref().map(|sense| capitalized(&sentence::sense(game, sense))),
            Self::Page => {
                rule.page.and_then(|page| game.pages.get(page.index())).map(|name| format!("Only on page {name}"))
            }
        };
        (self.icon(rule).unwrap_or(icons::READ), text.unwrap_or_default())
    }

    /// Its menu. What has no icon is shown as text, and left as it is.
    pub fn edit(self, context: &ScreenContext) -> Box<dyn Layer> {
        let rule = context.rule().map(|(_, rule)| rule.clone()).unwrap_or_default();
        let (_, text) = self.describe(&rule, context.game());
        match (self, &rule.sense) {
            (Self::Guard, _) if self.icon(&rule).is_some() => Menu::default()
                .with(&icons::COUNTER, "Change it", |context| Ok(Go::Open(compare(context))))
                .with(&icons::TRASH, "Take it out", |context| finish(context, |rule| rule.guard = None))
                .titled(text),
            (Self::Sense, Some(sense)) if self.icon(&rule).is_some() => see(sense, context.game()),
            (Self::Page, _) => page(context),
            _ => {
                popups::reading("This rule asks", if text.is_empty() { "This rule sees nothing.".into() } else { text })
            }
        }
    }
}

/// The counter, the place in [`COMPARISONS`] and the number of a guard that only compares those.
fn comparison(guard: &Expr) -> Option<(CounterRef, usize, i32)> {
    let Expr::Binary(operator, left, right) = guard else { return None };
    let (&Expr::Counter(counter), &Expr::Number(number)) = (&**left, &**right) else { return None };
    let at = COMPARISONS.iter().position(|(known, ..)| known == operator)?;
    names::is_global(counter).then_some((counter, at, number))
}

/// The menu of the conditions that a rule does not have yet.
pub(super) fn add(rule: &Rule) -> Box<dyn Layer> {
    let line = |menu: Menu, condition| match condition {
        Condition::Guard => menu.with(&icons::COUNTER, "Compare a counter", |context| Ok(Go::Open(compare(context)))),
        Condition::Page => menu.with(&icons::PAGE, "Only on one page", |context| Ok(Go::Open(page(context)))),
        Condition::Sense => menu.with(&icons::EYE, "See a sprite", |context| {
            context.edit_rule(|rule| rule.sense = Some(Sense::new(SenseVerb::See, KindSet::EMPTY)))?;
            Ok(Go::Instead(marks::open(Target::Seen, context)))
        }),
    };
    Condition::missing(rule).fold(Menu::default(), line).titled("Ask for more")
}

fn page(context: &ScreenContext) -> Box<dyn Layer> {
    names::page(true, context, |page, context| finish(context, |rule| rule.page = page))
}

/// Asks for a counter, an operator and a number.
fn compare(context: &ScreenContext) -> Box<dyn Layer> {
    let (_, at, number) =
        context.rule().and_then(|(_, rule)| comparison(rule.guard.as_ref()?)).unwrap_or((CounterRef::Score, 0, 0));
    names::counter(context, move |counter, context| {
        let name = expression::print_counter(counter, &Scope::rule(context.game()));
        let title = format!("If {name}");
        let describe =
            |&(_, sign, words): &(_, &str, &str), _: &ScreenContext| (noted(&icons::COUNTER, sign), words.into());
        Ok(Go::Instead(popups::list(
            title.clone(),
            (COMPARISONS.into(), at),
            describe,
            move |(operator, _, words), _| {
                let guard = move |number| Expr::binary(operator, Expr::Counter(counter), Expr::Number(number));
                let done =
                    move |number, context: &mut ScreenContext| finish(context, |rule| rule.guard = Some(guard(number)));
                Ok(Go::Open(popups::number(format!("{title} {words}"), number, NUMBERS, done)))
            },
        )))
    })
}

fn see(sense: &Sense, game: &Game) -> Box<dyn Layer> {
    fn change(context: &mut ScreenContext, change: impl FnOnce(&mut Sense)) -> Step {
        finish(context, |rule| rule.sense.as_mut().map_or((), change))
    }
    let within = sense.within.map_or(0, i32::from);
    let set_within = |tiles: i32, context: &mut ScreenContext| {
        change(context, |sense| sense.within = (tiles > 0).then_some(tiles as u16))
    };
    Menu::default()
        .with(&icons::EYE, "Which sprites", |context| Ok(Go::Instead(marks::open(Target::Seen, context))))
        .with(&icons::SIZE, "How far", move |_| {
            Ok(Go::Open(popups::number("How many tiles? (0: any)", within, 0..=255, set_within)))
        })
        .with(&icons::BAN, if sense.not { "When it sees one" } else { "When it sees none" }, |context| {
            change(context, |sense| sense.not ^= true)
        })
        .with(&icons::TRASH, "Take it out", |context| finish(context, |rule| rule.sense = None))
        .titled(capitalized(&sentence::sense(game, sense)))
}
