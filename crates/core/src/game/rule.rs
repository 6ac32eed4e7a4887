//! Rules: *when* a pattern holds, *do* commands.

use alloc::{string::String, vec::Vec};

use super::{Button, Command, Derive, Direction, Expr, KindSet, PageId, Place, Sense};

/// When a rule is tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// The button was pressed.
    Press(Button),
    /// A tile near the sprite changed. With a guard, a sense, a page, `once` or nested rules, it is tried in every round.
    #[default]
    Change,
    /// The sprite is about to move, in the center's direction, into something in the Include set of the tile ahead.
    Smash,
    /// No sprite matches the *When*, sense and page. A guard must hold as well, and has no `self`.
    Never,
    /// In every round, for each sprite.
    Always,
    /// In the sprite's *n*-th round on its page, and in every *n*-th after that.
    Every(u32),
    /// In the sprite's first round, even if its kind is blocked.
    Created,
    /// In the round after the sprite's destruction, at its last tile, even if its kind is blocked.
    Destroyed,
    /// In a level's first round. It has no *When*, and only the center's row, which starts with no tile.
    Start,
    /// The button was down in the last round and is not now.
    Release(Button),
}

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

/// A row of a rule's *Do*, in the order in which rows run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Row {
    /// The tile to the left, and its witness.
    Left,
    /// The tile above, and its witness.
    Above,
    /// The center tile, and the sprite for which the rule is tried.
    Center,
    /// The tile below, and its witness.
    Below,
    /// The tile to the right, and its witness.
    Right,
    /// The sprite that the rule's sense found, and its tile.
    It,
}

impl Row {
    /// All six, in the order in which they run.
    pub const ALL: [Self; 6] = [Self::Left, Self::Above, Self::Center, Self::Below, Self::Right, Self::It];

    /// Its tile in the *When*; none for `It`.
    pub const fn place(self) -> Option<Place> {
        [Some(Place::Left), Some(Place::Above), Some(Place::Center), Some(Place::Below), Some(Place::Right), None]
            [self as usize]
    }

    /// The row of a tile; none for a corner.
    pub fn at(place: Place) -> Option<Self> {
        Self::ALL.into_iter().find(|row| row.place() == Some(place))
    }
}

/// *When* a pattern holds, *do* commands.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// What it is for, in the maker's words.
    pub note: String,
    /// When it is tried. In a nested rule it is `Always`, or a `Press` or `Release` as one more condition.
    pub event: Event,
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
}
