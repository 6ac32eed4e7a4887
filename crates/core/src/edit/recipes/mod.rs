//! Recipes: a few ordinary rules that make a kind do one thing, and that fit the rules of the other recipes.
//!
//! They are the rules of a game whose kinds stand for roles. The file `assets/recipes.ron` tells how it is read.

mod adding;
mod removing;
mod roles;

use alloc::{string::String, vec::Vec};

use self::roles::Roles;
use super::{Cast, Edit};
use crate::{Direction, Game, Kind, KindSet, Level, LevelId, Rule, SpriteKind, SpriteKindId};

/// A recipe, and the game that it is from.
#[derive(Clone, Copy, Debug)]
pub struct Recipe<'a> {
    book: &'a Game,
    /// What the kind does, as in "is solid".
    pub name: &'a str,
    /// One of the gallery's pictures.
    pub picture: &'a str,
    joins: &'a str,
    habits: &'a str,
    questions: &'a str,
}

/// What a recipe asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asked<'a> {
    /// A sprite kind. A new one would have this picture of the gallery.
    Sprite(&'a str),
    /// A direction.
    Way,
    /// Some words.
    Words,
    /// A level.
    Level,
}

/// Something that the game has, or that is added to it.
#[derive(Clone, Debug)]
pub enum Choice<Id, New> {
    /// The game has it.
    Known(Id),
    /// It is added.
    New(New),
}

/// The answers to a recipe's questions.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    /// To [`Asked::Sprite`].
    pub sprite: Option<Choice<SpriteKindId, SpriteKind>>,
    /// To [`Asked::Way`].
    pub way: Option<Direction>,
    /// To [`Asked::Words`].
    pub words: Option<String>,
    /// To [`Asked::Level`].
    pub level: Option<Choice<LevelId, Level>>,
}

/// The recipes of a book.
pub fn recipes(book: &Game) -> impl Iterator<Item = Recipe<'_>> {
    book.about.lines().filter_map(move |line| {
        let mut columns = line.split('|').map(str::trim);
        let (name, picture, joins) = (columns.next()?, columns.next()?, columns.next()?);
        Some(Recipe { book, name, picture, joins, habits: columns.next()?, questions: columns.next()? })
    })
}

impl<'a> Recipe<'a> {
    /// The first question that is not yet answered, and its words.
    pub fn next_question(&self, answers: &Answers) -> Option<(Asked<'a>, &'a str)> {
        self.questions.split(';').filter_map(|question| question.trim().split_once(": ")).find_map(|(sort, words)| {
            let (asked, is_answered) = match sort.split_once(' ').unwrap_or((sort, "")) {
                ("sprite", picture) => (Asked::Sprite(picture), answers.sprite.is_some()),
                ("way", _) => (Asked::Way, answers.way.is_some()),
                ("words", _) => (Asked::Words, answers.words.is_some()),
                _ => (Asked::Level, answers.level.is_some()),
            };
            (!is_answered).then_some((asked, words))
        })
    }

    fn has_habit(&self, habit: &str) -> bool {
        self.habits.split(", ").any(|own| own == habit)
    }

    fn pace(&self) -> Option<u8> {
        self.habits.split(", ").find_map(|habit| habit.strip_prefix("pace ")?.parse().ok())
    }

    fn owns(&self, rule: &Rule) -> bool {
        rule.note.split_once(':').is_some_and(|(name, _)| name.eq_ignore_ascii_case(self.name))
    }

    fn rules(&self) -> impl Iterator<Item = &'a Rule> {
        self.book.rules.iter().filter(|rule| self.owns(rule))
    }

    /// The role that its own rules give a kind.
    fn role(&self) -> &'a str {
        if self.rules().any(|rule| roles::named(self.book, rule, "this").is_some()) { "this" } else { self.joins }
    }

    /// Whether a kind can have it. What a player does to others cannot be done to the player.
    pub fn suits(&self, cast: &Cast, kind: Kind) -> bool {
        let mut places = self.rules().filter_map(|rule| roles::named(self.book, rule, self.role()));
        let is_for_others = self.rules().any(|rule| roles::named(self.book, rule, "player").is_some());
        places.any(|kinds| !roles::of_the_sorts(KindSet::of(kind), kinds).is_empty())
            && !(is_for_others && (cast.players.contains(kind) || cast.players.is_empty()))
    }

    /// The rules of a game that give it to a kind.
    pub fn rules_in(&self, game: &Game, kind: Kind) -> Vec<usize> {
        let gives =
            |rule: &Rule| self.rules().any(|model| roles::holders(self.book, model, rule, self.role()).contains(kind));
        (0..game.rules.len()).filter(|&index| gives(&game.rules[index])).collect()
    }

    /// Whether a kind has it. One can be solid by a rule that is no recipe's.
    pub fn is_on(&self, game: &Game, kind: Kind) -> bool {
        !self.rules_in(game, kind).is_empty() || Roles::of(self.book, game).members(self.role()).contains(kind)
    }

    /// The edit that gives it to a kind. None while a question is open.
    pub fn edit(&self, game: &Game, kind: Kind, answers: Answers) -> Option<Edit> {
        self.next_question(&answers).is_none().then(|| adding::edit(self, game, kind, answers))
    }

    /// The edit that takes it from a kind. None if no recipe's rule gives it, or if the game would have no player left.
    pub fn removal(&self, game: &Game, kind: Kind) -> Option<Edit> {
        removing::edit(self, game, kind)
    }
}
