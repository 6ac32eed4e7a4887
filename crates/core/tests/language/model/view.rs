//! Tiles as pairs of numbers, and the views of a rule.

use tilecode_core::*;

pub type Tile = (i32, i32);
type Mapping = fn(Tile) -> Tile;

pub const CENTER: Tile = (0, 0);
/// Left, up, right, down and resting, in board order.
const STEPS: [Tile; 5] = [(-1, 0), (0, -1), (1, 0), (0, 1), CENTER];
const ROWS: [(Row, Tile); 5] =
    [(Row::Left, (-1, 0)), (Row::Above, (0, -1)), (Row::Center, CENTER), (Row::Below, (0, 1)), (Row::Right, (1, 0))];

pub fn plus(tile: Tile, step: Tile) -> Tile {
    (tile.0 + step.0, tile.1 + step.1)
}

pub fn step(direction: Direction) -> Tile {
    STEPS[direction as usize]
}

fn turned(direction: Direction, mapping: Mapping) -> Direction {
    Direction::ALL.into_iter().find(|&other| step(other) == mapping(step(direction))).unwrap()
}

pub struct View {
    pub event: Event,
    pub for_game: bool,
    pub guard: Option<Expr>,
    pub when: Vec<(Tile, Predicate)>,
    /// Column by column.
    pub rows: Vec<(Tile, Vec<Command>)>,
}

impl View {
    pub fn all_of(rule: &Rule) -> Vec<Self> {
        let (right, half, left): (Mapping, Mapping, Mapping) = (|(x, y)| (-y, x), |(x, y)| (-x, -y), |(x, y)| (y, -x));
        let derived: Vec<Mapping> = match rule.derive {
            Derive::FlipHorizontal => vec![|(x, y)| (-x, y)],
            Derive::FlipVertical => vec![|(x, y)| (x, -y)],
            Derive::TurnLeft => vec![left],
            Derive::TurnRight => vec![right],
            Derive::AllTurns => vec![right, half, left],
            _ => vec![],
        };
        [(|tile| tile) as Mapping].into_iter().chain(derived).map(|mapping| Self::new(rule, mapping)).collect()
    }

    fn new(rule: &Rule, mapping: Mapping) -> Self {
        let button = |button: Button| match button {
            Button::A | Button::B => button,
            _ => Button::ALL[turned(Direction::ALL[button as usize], mapping) as usize],
        };
        let event = match rule.event {
            Event::Press(it) => Event::Press(button(it)),
            Event::Held(it) => Event::Held(button(it)),
            Event::Release(it) => Event::Release(button(it)),
            other => other,
        };
        let when = Place::ALL.map(|place| {
            let mut predicate = *rule.when(place);
            if let DirectionTest::Is(direction) = predicate.direction {
                predicate.direction = DirectionTest::Is(turned(direction, mapping));
            }
            (mapping(place.offset()), predicate)
        });
        let command = |command: &Command| match *command {
            Command::Move(direction) => Command::Move(turned(direction, mapping)),
            _ => command.clone(),
        };
        let mut rows = ROWS.map(|(row, offset)| (mapping(offset), rule.row(row).iter().map(command).collect()));
        rows.sort_by_key(|row| row.0);
        Self { event, for_game: rule.for_game, guard: rule.guard.clone(), when: when.into(), rows: rows.into() }
    }

    pub fn predicate(&self, offset: Tile) -> Predicate {
        self.when.iter().find(|entry| entry.0 == offset).unwrap().1
    }
}
