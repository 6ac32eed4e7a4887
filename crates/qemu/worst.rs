//! Games at the handheld's limits, made to fill the engine's lists.
//!
//! Each has the largest map and all the sprites that it may. Its rules fire more often in each round, and may halt it.

use tilecode_core::{expression::Scope, *};
use tilecode_handheld::slots;

pub const ROUNDS: usize = 40;

const FLOOR: BackgroundId = BackgroundId(0);
const ANT: SpriteKindId = SpriteKindId(0);
/// A kind that is never on the map, so that its never rule fires in every round.
const NOBODY: SpriteKindId = SpriteKindId(1);

pub fn games() -> Vec<Game> {
    let mut tiles = crowd("paints, spawns and smashes");
    let mut smash = Rule::new(Event::Smash, KindSet::of(ANT));
    smash.when_mut(Place::Center).direction = DirectionTest::Is(Direction::Left);
    (smash.when_mut(Place::Left).include, smash.derive) = (KindSet::of(ANT), Derive::AllTurns);
    smash.row_mut(Row::Center).push(Command::Stop);
    tiles.rules.push(smash);
    add_rising(&mut tiles, 1, [Command::Paint(BackgroundId(1)), Command::Paint(FLOOR)]);
    add_rising(&mut tiles, 64, [Command::Destroy, Command::Spawn(ANT)]);

    let mut minds = crowd("fields, colors and speech");
    minds.fields.push(Field::new("age", KindSet::of(ANT)));
    let older = Command::Add(CounterRef::Field(Who::SELF, FieldId(0)), Expr::Number(1));
    add_rising(&mut minds, 1, [older, Command::Color(Some(Color::WHITE)), Command::Say("Ant".into())]);
    add_rising(&mut minds, 64, [Command::Destroy, Command::Spawn(ANT)]);

    let mut tokens = crowd("tokens");
    tokens.tokens.push("here".into());
    add_rising(&mut tokens, 2, [Command::Throw(TokenId(0), Owner::Sprite, vec![Expr::X(Who::SELF); 4])]);
    let mut handler = Handler::new(vec![Join::new(TokenId(0), "a"), Join::new(TokenId(0), "b")]);
    handler.guard = Some(Expr::Touching(Who::Owner(0), Who::Owner(1)));
    tokens.handlers.push(handler);

    let mut largest = tiles.clone();
    largest.title = "the most levels".into();
    let mut games = vec![tiles, minds, tokens, largest];
    games.iter_mut().for_each(populate);
    fill(&mut games[3]);
    games
}

/// Ants that wander, and a score that rises in each round.
fn crowd(title: &str) -> Game {
    let art = |shift| Art::new(Picture::from_fn(|x, y| Color::new((x + y * shift) as u8)));
    let mut game = Game::new(title);
    game.backgrounds.extend([Background::new("floor", art(1)), Background::new("trail", art(2))]);
    game.sprites.extend([SpriteKind::new("ant", art(3)), SpriteKind::new("nobody", art(4))]);
    game.levels.push(Level::new("", 64, 48, FLOOR));
    game.levels[0].edge = Edge::Wrap;
    let (mut wander, mut rise) =
        (Rule::new(Event::Always, KindSet::of(ANT)), Rule::new(Event::Never, KindSet::of(NOBODY)));
    wander.row_mut(Row::Center).push(Command::Move(Direction::Left));
    wander.derive = Derive::AllTurns;
    rise.row_mut(Row::Center).push(Command::Score(1));
    game.rules.extend([wander, rise]);
    game
}

/// Adds a rule that fires for one ant in `rarity` in the last round, and for fewer before.
fn add_rising(game: &mut Game, rarity: usize, commands: impl IntoIterator<Item = Command>) {
    let mut rule = Rule::new(Event::Always, KindSet::of(ANT));
    let guard = format!("random({}) < score", ROUNDS * rarity);
    rule.guard = Some(expression::parse(&guard, &Scope::rule(game)).expect("the guard is an expression"));
    rule.row_mut(Row::Center).extend(commands);
    game.rules.push(rule);
}

/// Leaves room for a few sprites that are being made.
fn populate(game: &mut Game) {
    let count = slots::limits(game).sprites as usize - 24;
    let level = &mut game.levels[0];
    level.set_sprites(level.positions().step_by(3).take(count).map(|at| (at, ANT)));
}

/// Adds levels, and then words, for as long as the game fits.
fn fill(game: &mut Game) {
    let grows: [fn(&mut Game); 2] =
        [|game| game.levels.push(game.levels[0].clone()), |game| game.about += &"ant ".repeat(16)];
    for grow in grows {
        let mut larger = game.clone();
        while slots::fits(&larger).is_ok() {
            game.clone_from(&larger);
            grow(&mut larger);
        }
    }
}
