//! Games of more than 16 kinds.

use tilecode_core::*;
use tilecode_testkit::{classic, extended, inputs, modern, spread, spread_to};

#[test]
fn a_game_plays_the_same_with_its_kinds_spread_up_to_63() {
    for seed in 0..240 {
        let few = [classic, extended, modern][seed as usize % 3](seed);
        let many = spread(few.clone());
        assert_eq!(pack::unpack(&pack::pack(&many), 1 << 24).as_ref(), Ok(&many));
        let mut setup = Setup::default();
        (setup.seed, setup.limits.sprites) = (seed, 150);
        let (mut before, mut after) = (Flat::new(&few, &setup).unwrap(), Flat::new(&many, &setup).unwrap());
        for buttons in inputs(seed, 20) {
            before.step(buttons);
            after.step(buttons);
            let sprites = |flat: &Flat<&Game>, kind: &dyn Fn(usize) -> usize| -> Vec<_> {
                flat.sprites().map(|it| (it.position, kind(it.kind.index()), it.direction)).collect()
            };
            assert_eq!(
                sprites(&before, &|kind| spread_to(kind, few.sprites.len())),
                sprites(&after, &|kind| kind),
                "{seed}"
            );
            assert_eq!(
                (before.status().score, before.status().outcome),
                (after.status().score, after.status().outcome)
            );
            for at in few.levels[before.status().level.index()].positions() {
                let spread = before.background(at).map(|it| spread_to(it.index(), few.backgrounds.len()));
                assert_eq!(spread, after.background(at).map(BackgroundId::index), "{seed}");
            }
        }
    }
}

#[test]
fn a_trace_has_two_digits_a_tile_only_past_16_backgrounds() {
    let trace = |count: u8| {
        let mut game = Game::new("");
        game.backgrounds.extend((0..count).map(|number| Background::new(format!("b{number}"), Art::default())));
        game.levels.push(Level::new("", 2, 1, BackgroundId(count - 1)));
        game.levels[0].set_background(Position::new(0, 0), BackgroundId(1));
        Flat::new(&game, &Setup::default()).map(|flat| flat.snapshot().trace_line(&game))
    };
    assert!(trace(16).unwrap().contains(r#"["1f"]"#) && trace(17).unwrap().contains(r#"["0110"]"#));
    assert!(trace(64).unwrap().contains(r#"["013f"]"#) && trace(65).is_err());
}
