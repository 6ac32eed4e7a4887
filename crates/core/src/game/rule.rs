//! Rules: *when* a pattern holds, *do* commands.

use alloc::{string::String, vec::Vec};

use super::{
    Command, Derive, Direction, Event, Expr, KindSet, PageId, Place, Row, Sense, Turn, Who,
    table::{Effect, Subject, Word},
};

/// What a tile predicate asks of the direction of a sprite in its Include set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DirectionTest {
    /// It has this direction, which may be resting.
    Is(Direction),
    /// It is not resting.
    Moving,
    /// Anything.
    #[default]
    Any,
}

impl DirectionTest {
    /// Whether a sprite with this direction passes.
    #[inline]
    pub fn fits(self, direction: Direction) -> bool {
        match self {
            Self::Is(wanted) => direction == wanted,
            Self::Moving => direction != Direction::Resting,
            Self::Any => true,
        }
    }
}

/// What a rule asks of one tile. An empty set asks nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Predicate {
    /// The background is in it, or a sprite that fits `direction`. The first such sprite is the tile's witness.
    pub include: KindSet,
    /// The paper's Include′: the background, or any sprite, is in it.
    pub also: KindSet,
    /// Neither the background nor any sprite is in it.
    pub exclude: KindSet,
    /// What `include` asks of a sprite's direction.
    pub direction: DirectionTest,
}

impl Predicate {
    /// A predicate with only an Include set.
    pub fn including(include: KindSet) -> Self {
        Self { include, ..Self::default() }
    }

    /// Whether every tile passes it, on the map or off.
    pub fn asks_nothing(&self) -> bool {
        (self.include | self.also | self.exclude).is_empty()
    }
}

/// *When* a pattern holds, *do* commands.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// What it is for, in the maker's words.
    pub note: String,
    /// When it is tried. In a nested rule it is `Always`, or a button or a click as one more condition.
    pub event: Event,
    /// `when: Game`: it is tried once in a round, for no sprite and no tile, as a start rule is.
    pub for_game: bool,
    /// The other views that it stands for. A nested rule turns with its parent, and may derive more.
    pub derive: Derive,
    /// A condition on the state at the round's start.
    pub guard: Option<Expr>,
    /// What the sprite must sense, which becomes `it`.
    pub sense: Option<Sense>,
    /// The page on which the sprite must be; any if none.
    pub page: Option<PageId>,
    /// Once a command of it has taken effect, it rests until a round in which it does not match, or a switch of page.
    pub once: bool,
    /// 0 for most rules. A rule at depth *n* + 1 is nested in the last rule before it at depth *n*: it is tried right
    /// after each match of that rule, for the same sprite, and inherits its `it` and its witnesses.
    pub depth: u8,
    when: [Predicate; 9],
    rows: [Vec<Command>; 6],
}

impl Rule {
    /// A rule for sprites of these kinds, which asks nothing more and does nothing.
    pub fn new(event: Event, center: KindSet) -> Self {
        let mut rule = Self { event, ..Self::default() };
        rule.when_mut(Place::Center).include = center;
        rule
    }

    /// What it asks of a tile.
    pub fn when(&self, place: Place) -> &Predicate {
        &self.when[place as usize]
    }

    /// What it asks of a tile.
    pub fn when_mut(&mut self, place: Place) -> &mut Predicate {
        &mut self.when[place as usize]
    }

    /// The commands of a row.
    pub fn row(&self, row: Row) -> &[Command] {
        &self.rows[row as usize]
    }

    /// The commands of a row.
    pub fn row_mut(&mut self, row: Row) -> &mut Vec<Command> {
        &mut self.rows[row as usize]
    }

    /// All its commands, in the order in which they run.
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        self.rows.iter().flatten()
    }

    /// The sprite kinds for which it is tried.
    pub fn center_kinds(&self) -> KindSet {
        self.when(Place::Center).include.only_sprites()
    }

    /// Whether it is tried for tiles, since its center includes only backgrounds. Nested rules go by their parent.
    pub fn is_for_tiles(&self) -> bool {
        let center = self.when(Place::Center).include;
        self.has_center() && !center.is_empty() && center.only_sprites().is_empty()
    }

    /// Whether it fires for a sprite or a tile, and not for the game as a whole. Nested rules go by their parent.
    pub fn has_center(&self) -> bool {
        !self.for_game && self.event.definition().subject != Subject::Game
    }

    /// The way that its center is about to move, if its event looks ahead and it says which way.
    #[doc(hidden)]
    pub fn heading(&self) -> Option<Direction> {
        let DirectionTest::Is(way) = self.when(Place::Center).direction else { return None };
        (self.event.has(Effect::LooksAhead) && way != Direction::Resting).then_some(way)
    }

    /// The rule and those derived from it, in rule order.
    pub fn views(&self) -> impl Iterator<Item = Self> {
        self.derive.turns().iter().map(|&turn| self.turned(turn))
    }

    /// One view of the rule, which itself derives nothing.
    pub fn turned(&self, turn: Turn) -> Self {
        let mut view = self.clone();
        view.derive = Derive::None;
        turn.word(&mut view.event);
        for place in Place::ALL {
            let mut predicate = *self.when(place);
            if let DirectionTest::Is(direction) = &mut predicate.direction {
                *direction = turn.direction(*direction);
            }
            *view.when_mut(turn.place(place)) = predicate;
        }
        let mut turn_name = |who: &mut Who| {
            if let Who::Row(row) = who {
                *row = turn.row(*row);
            }
        };
        for row in Row::ALL {
            let mut commands = self.row(row).to_vec();
            for command in &mut commands {
                turn.word(command);
                command.visit_names_mut(&mut turn_name);
                command.expressions_mut().for_each(|expression| turn.sides(expression));
            }
            *view.row_mut(turn.row(row)) = commands;
        }
        if let Some(guard) = &mut view.guard {
            guard.visit_names_mut(&mut turn_name);
            turn.sides(guard);
        }
        view
    }
}
