use tilecode_core::{Command, Event, Field, Handler, KindSet, Row, Rule};

use super::*;

/// Checks that the game of size `most` fits, and that the next larger is refused by the limit's name.
fn holds_on_both_sides(limit: &str, most: usize, sized: impl Fn(&mut Game, usize)) {
    let [within, past] = [most, most + 1].map(|size| {
        let mut game = game("", 0);
        sized(&mut game, size);
        game
    });
    let mut slots = with_saves(&[]);
    assert_eq!(slots.save(0, &within), Ok(()), "{limit}");
    let refusal = slots.save(0, &past).unwrap_err().to_string();
    assert!(refusal.contains(limit), "{refusal}");
    assert!(slots.load(0) == Ok(within));
}

#[test]
fn each_limit_holds_on_both_sides() {
    let map = |width: usize, height| Level::new("", width as u16, height, BackgroundId(0));
    holds_on_both_sides("tiles along a map", LIMITS.map_side.into(), |game, size| game.levels[0] = map(size, 1));
    holds_on_both_sides("tiles in a map", 64, |game, size| game.levels[0] = map(size, 48));
    holds_on_both_sides("levels", LIMITS.levels as usize, |game, size| game.levels.resize(size, map(1, 1)));
    holds_on_both_sides("sprites in a level", LIMITS.sprites as usize, |game, size| {
        game.levels[0].set_sprites((0..size).map(|_| (Position::new(0, 0), SpriteKindId(0))));
    });
    holds_on_both_sides("bytes in a name", 96, |game, size| game.sprites[0].name = "x".repeat(size));
    holds_on_both_sides("fields", 16, |game, size| game.fields.resize(size, Field::new("f", KindSet::EMPTY)));
    holds_on_both_sides("handlers", 255, |game, size| game.handlers.resize(size, Handler::default()));
    holds_on_both_sides("rules", 255, |game, size| game.rules.resize(size, Rule::default()));
    let spare = SLOT_BYTES - pack::measure(&game("", 20_000)).bytes;
    holds_on_both_sides("bytes in a slot", 20_000 + spare, |game, size| game.about = "x".repeat(size));
}

#[test]
fn a_few_bytes_that_stand_for_a_huge_game_are_not_unpacked() {
    let mut game = game("", 0);
    game.levels[0] = Level::new("", 1_024, 1_024, BackgroundId(0));
    assert_eq!(unpack(&pack::pack(&game)), Err(Misfit::OVER_BUDGET.into()));
}

/// The largest map with this many sprites, which spawn, and each have this many fields.
fn swarm(sprites: usize, fields: usize) -> Game {
    let (mut game, kind) = (game("", 0), SpriteKindId(0));
    let mut level = Level::new("", 64, 48, BackgroundId(0));
    level.set_sprites(level.positions().take(sprites).map(|at| (at, kind)));
    game.levels.push(level);
    game.fields.resize(fields, Field::new("field", KindSet::of(kind)));
    game.rules.push(Rule::new(Event::Destroyed, KindSet::of(kind)));
    game.rules[0].row_mut(Row::Center).push(Command::Spawn(kind));
    game
}

#[test]
fn a_game_with_heavy_sprites_may_have_fewer() {
    assert_eq!(fits(&swarm(1_000, 0)), Ok(()));
    assert_eq!(limits(&swarm(1, 0)).sprites, LIMITS.sprites);

    let most = limits(&swarm(1, 16)).sprites as usize;
    assert!(most < 1_000 && memory(&swarm(1, 16)) <= HEAP_BYTES);
    holds_on_both_sides("bytes of memory in play", most, |game, size| *game = swarm(size, 16));
}
