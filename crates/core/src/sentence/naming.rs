//! What a sentence calls the sprites of a rule or a handler.

use alloc::{format, string::String, vec, vec::Vec};

use super::words;
use crate::{
    Expr, Game, Handler, KindSet, Operator, Place, Row, Rule, Template, Who,
    expression::{self, Scope},
};

pub(super) struct Naming<'a> {
    pub game: &'a Game,
    handler: Option<&'a Handler>,
    /// The kinds that each row's witness can have. Empty stands for any kind, and none for no witness.
    rows: Option<[Option<KindSet>; 6]>,
    /// The backgrounds at the center of a rule for tiles, or of a never rule.
    tiles: KindSet,
}

impl<'a> Naming<'a> {
    /// For a command by itself, which keeps the names that expressions use.
    pub fn empty(game: &'a Game) -> Self {
        Self { game, handler: None, rows: None, tiles: KindSet::EMPTY }
    }

    pub fn of_handler(game: &'a Game, handler: &'a Handler) -> Self {
        Self { handler: Some(handler), ..Self::empty(game) }
    }

    pub fn of_rule(game: &'a Game, rule: &Rule, parents: &[&Rule]) -> Self {
        let witness = |rule: &Rule, row: Row| match row.place() {
            Some(place) => Some(rule.when(place).include.only_sprites()).filter(|kinds| !kinds.is_empty()),
            None => rule.sense.as_ref().filter(|sense| !sense.not).map(|sense| sense.kinds),
        };
        let rows =
            Row::ALL.map(|row| witness(rule, row).or_else(|| parents.iter().find_map(|rule| witness(rule, row))));
        let centers =
            [&rule].into_iter().chain(parents).map(|rule| rule.when(Place::Center).include.only_backgrounds());
        let tiles = centers.into_iter().find(|tiles| !tiles.is_empty()).unwrap_or_default();
        Self { game, handler: None, rows: Some(rows), tiles }
    }

    fn scope(&self) -> Scope<'a> {
        self.handler.map_or(Scope::rule(self.game), |handler| Scope::handler(self.game, &handler.joins))
    }

    pub fn expression(&self, expression: &Expr) -> String {
        expression::print(expression, &self.scope())
    }

    pub fn template(&self, words: &Template) -> String {
        expression::print_template(words, &self.scope())
    }

    pub fn is_for_tiles(&self) -> bool {
        !self.tiles.is_empty()
    }

    /// The parts of a guard that must all hold, each fit to stand beside an "and".
    pub fn conditions(&self, guard: &Expr) -> Vec<String> {
        match guard {
            Expr::Binary(Operator::And, left, right) => [self.conditions(left), self.conditions(right)].concat(),
            Expr::Binary(Operator::Or, ..) => vec![format!("({})", self.expression(guard))],
            _ => vec![self.expression(guard)],
        }
    }

    /// The center's kinds, with no article.
    pub fn center(&self) -> String {
        let tiles = || format!("{} tile", words::kinds(self.game, self.tiles));
        match self.kinds(Row::Center) {
            Some(sprites) if self.is_for_tiles() => format!("{} or {}", tiles(), words::kinds(self.game, sprites)),
            None if self.is_for_tiles() => tiles(),
            sprites => words::kinds(self.game, sprites.unwrap_or_default()),
        }
    }

    /// Whether "it" can only mean the center.
    pub fn is_alone(&self) -> bool {
        Row::ALL.into_iter().all(|row| row == Row::Center || self.kinds(row).is_none())
    }

    /// Whether a sprite that was just named may be called "it". A handler's names are short already.
    pub fn uses_pronouns(&self) -> bool {
        self.handler.is_none()
    }

    /// "the boulder", or "the boulder below" where there are two.
    pub fn name(&self, who: Who) -> String {
        match who {
            Who::New => "the new sprite".into(),
            Who::SELF if self.is_for_tiles() => format!("the {}", self.center()),
            Who::Row(row) if self.rows.is_some() => self.witness(row),
            _ => self.expression(&Expr::Name(who)),
        }
    }

    fn witness(&self, row: Row) -> String {
        let kinds = self.kinds(row).unwrap_or_default();
        let noun = words::kinds(self.game, kinds);
        let shared =
            Row::ALL.into_iter().filter(|&other| other != row && self.kinds(other).is_some_and(|k| k.meets(kinds)));
        let is_unique = !kinds.is_empty() && shared.clone().next().is_none();
        match row.place() {
            _ if is_unique => format!("the {noun}"),
            None => format!("the other {noun}"),
            Some(_) if row == Row::Center && shared.clone().all(|other| other == Row::It) => format!("the {noun}"),
            Some(_) if row == Row::Center => format!("the first {noun}"),
            Some(Place::Left) => format!("the left-hand {noun}"),
            Some(Place::Right) => format!("the right-hand {noun}"),
            Some(place) => format!("the {noun} {}", words::place(place)),
        }
    }

    fn kinds(&self, row: Row) -> Option<KindSet> {
        self.rows?[row as usize]
    }
}
