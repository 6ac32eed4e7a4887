//! The games that are measured, at any size.

use bevy_tilecode::{bundled, core::*, files};

const WALL: BackgroundId = BackgroundId(0);
pub const FLOOR: BackgroundId = BackgroundId(1);
const BUG: SpriteKindId = SpriteKindId(0);
const ROCK: SpriteKindId = SpriteKindId(1);

/// A game of walls, floor, bugs and rocks with these further fields, on this level.
fn game(fields: &str, level: Level) -> Game {
    let text = format!(
        r#"Game(
            version: 1,
            backgrounds: [(name: "wall", art: Gallery("brick")), (name: "floor", art: Gallery("floor"))],
            sprites: [(name: "bug", art: Gallery("cat")), (name: "rock", art: Gallery("rock"))],
            follow: None,
            legend: {{ 'X': ["wall"] }},
            levels: [(map: ["X"])],
            {fields}
        )"#
    );
    let mut game = files::read_game(text.as_bytes(), bundled::gallery()).unwrap().game;
    game.levels = vec![level];
    game
}

/// A square with walls around it and on some of its tiles, and bugs on 15 of each 100 tiles.
fn scattered(bugs: usize, walls_in_100: u64) -> Level {
    let side = (bugs as f64 / 0.15).sqrt().ceil() as u16;
    let mut seed: u64 = 1;
    let mut below = |bound: u64| -> u64 {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) % bound
    };
    let mut level = Level::new("", side, side, WALL);
    let inner = |at: &Position| (1..side - 1).contains(&at.x) && (1..side - 1).contains(&at.y);
    let mut floor: Vec<Position> = level.positions().filter(inner).filter(|_| below(100) >= walls_in_100).collect();
    floor.iter().for_each(|&at| level.set_background(at, FLOOR));
    level.set_sprites((0..bugs).map(|_| (floor.swap_remove(below(floor.len() as u64) as usize), BUG)));
    level
}

const WALK: &str = r#"
    (derive: AllTurns, when: { Center: (include: ["bug"], direction: Right), Right: ["floor"] }, do: { Center: [Move(Right)] }),
    (derive: AllTurns, when: { Center: (include: ["bug"], direction: Right), Right: ["wall"], Below: ["floor"] }, do: { Center: [Move(Down)] }),
    (derive: AllTurns, when: { Center: (include: ["bug"], direction: Right), Right: ["wall"], Above: ["floor"] }, do: { Center: [Move(Up)] }),
    (derive: AllTurns, when: { Center: (include: ["bug"], direction: Resting), Right: ["floor"] }, do: { Center: [Move(Right)] }),
    (on: Smash, derive: AllTurns, when: { Center: (include: ["bug"], direction: Right), Right: ["bug"] }, do: { Center: [Stop] }),
"#;

/// Bugs walk on, turn at walls, and stop for one another.
pub fn swarm(bugs: usize) -> Game {
    game(&format!("rules: [{WALK}]"), scattered(bugs, 13))
}

/// The swarm, in a game with counters, tokens, a handler and a sense that no bug uses.
pub fn swarm_beside_extensions(bugs: usize) -> Game {
    let rule = r#"(on: Always, when: { Center: ["rock"] }, sense: See(kinds: ["rock"]), guard: "n > 0", do: { Center: [Toward, Throw("t")] })"#;
    let rest = r#"counters: [(name: "n")], tokens: ["t"], handlers: [(join: ["a.t"], do: { Game: [Add("n", 1)] })]"#;
    game(&format!("rules: [{WALK} {rule}], {rest}"), scattered(bugs, 13))
}

/// One bug runs around a small room, next to rocks that would fall if they could.
pub fn one_among(resting: usize) -> Game {
    let side = (resting as f64).sqrt().ceil() as u16;
    let mut level = Level::new("", side + 8, side.max(6), WALL);
    (1..5).flat_map(|x| (1..5).map(move |y| Position::new(x, y))).for_each(|at| level.set_background(at, FLOOR));
    let rocks: Vec<Position> = level.positions().filter(|at| at.x >= 8).take(resting).collect();
    level.set_sprites(rocks.into_iter().map(|at| (at, ROCK)).chain([(Position::new(1, 1), BUG)]));
    let fall = r#"(when: { Center: ["rock"], Below: ["floor"] }, do: { Center: [Move(Down)] })"#;
    game(&format!("rules: [{WALK} {fall}]"), level)
}

/// A row of bugs that all try to move toward a wall in every round.
pub fn queue(length: u16, direction: Direction) -> Game {
    let lying = direction.offset().0 != 0;
    let mut level = if lying { Level::new("", length + 2, 1, WALL) } else { Level::new("", 1, length + 2, WALL) };
    let inner: Vec<Position> = level.positions().skip(1).take(length.into()).collect();
    inner.iter().for_each(|&at| level.set_background(at, FLOOR));
    level.set_sprites(inner.into_iter().map(|at| (at, BUG)));
    let rules = format!(
        r#"rules: [
            (when: {{ Center: ["bug"] }}, do: {{ Center: [Move({direction:?})] }}),
            (on: Smash, derive: AllTurns, when: {{ Center: (include: ["bug"], direction: Right), Right: ["bug", "wall"] }}, do: {{ Center: [Stop] }}),
        ]"#
    );
    game(&rules, level)
}

/// Each bug looks for the nearest other, and adds the distance to the score.
pub fn seers(bugs: usize) -> Game {
    let rules = r#"rules: [(
        on: Always, when: { Center: ["bug"] }, sense: See(kinds: ["bug"]), do: { Center: [Set("score", "distance(self, it)")] },
    )]"#;
    game(rules, scattered(bugs, 0))
}

/// Walking bugs that each keep one of ten tokens, and a collision handler for each ordered pair of the ten.
pub fn collisions(tokens: usize) -> Game {
    let list = |item: &dyn Fn(usize) -> String, count: usize| -> String { (0..count).map(item).collect() };
    let names = list(&|name| format!(r#""t{name}","#), 10);
    let throw = |name: usize| -> String {
        format!(
            r#"(on: Created, when: {{ Center: ["bug"] }}, guard: "(x + 3 * y) % 10 == {name}", do: {{ Center: [Throw("t{name}")] }}),"#
        )
    };
    let handler = |pair: usize| -> String {
        let (first, second) = (pair / 10, pair % 10);
        format!(r#"(join: ["*a.t{first}", "*b.t{second}"], guard: "touching(a, b)", do: {{ Game: [Score(1)] }}),"#)
    };
    let mut game = game(
        &format!("tokens: [{names}], rules: [{WALK} {}], handlers: [{}]", list(&throw, 10), list(&handler, 100)),
        scattered(tokens, 13),
    );
    game.rules.retain(|rule| rule.event != Event::Smash);
    game
}

/// A swarm in which every round asks for a hidden one.
pub fn endless_rounds(bugs: usize) -> Game {
    let again = r#"(on: Never, when: { Center: ["rock"] }, do: { Center: [Again] })"#;
    game(&format!("rules: [{WALK} {again}]"), scattered(bugs, 13))
}

/// A handler that throws the token that it consumes.
pub fn endless_firings() -> Game {
    let fields = r#"
        tokens: ["echo"],
        rules: [(on: Start, do: { Center: [Throw("echo")] })],
        handlers: [(join: ["echo"], do: { Game: [Throw("echo")] })],
    "#;
    game(fields, scattered(100, 0))
}

const LIFE: &str = r#"rules: [
    (when: { Center: ["wall"] }, guard: "around(floor) == 3", do: { Center: [Paint("floor")] }),
    (when: { Center: ["floor"] }, guard: "around(floor) < 2 || around(floor) > 3", do: { Center: [Paint("wall")] }),
]"#;

/// Life on 256×256, where the floor lives on the tiles that pass a test.
pub fn life(is_live: fn(Position) -> bool) -> Game {
    let mut level = Level::new("", 256, 256, WALL);
    level.edge = Edge::Wrap;
    level.positions().filter(|&at| is_live(at)).for_each(|at| level.set_background(at, FLOOR));
    game(LIFE, level)
}

/// A bug pushes a row of rocks round and round a level that wraps.
pub fn push(length: u16, direction: Direction) -> Game {
    let lying = direction.offset().0 != 0;
    let mut level = if lying { Level::new("", length + 2, 1, FLOOR) } else { Level::new("", 1, length + 2, FLOOR) };
    level.edge = Edge::Wrap;
    let mut row: Vec<Position> = level.positions().collect();
    if matches!(direction, Direction::Left | Direction::Up) {
        row.reverse();
    }
    level.set_sprites(row.into_iter().zip([BUG].into_iter().chain(std::iter::repeat_n(ROCK, length.into()))));
    let rules = format!(
        r#"rules: [
            (when: {{ Center: ["bug"] }}, do: {{ Center: [Move({direction:?})] }}),
            (on: Push, derive: AllTurns, when: {{ Center: (include: ["bug", "rock"], direction: Right), Right: ["rock"] }}, do: {{ Right: [Move(Right)] }}),
        ]"#
    );
    game(&rules, level)
}
