//! The Bevy host against the flat host, on random games.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_tilecode::{
    core::{Chance, Flat, Setup},
    prelude::*,
};
use tilecode_testkit::{Dice, classic, deed, extended, inputs, modern, spread};

pub fn headless() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, TileCodePlugin::default()));
    app
}

/// Asserts that the components alone tell the same board as the flat host.
fn assert_components_agree(world: &mut World, board: Entity, flat: &Flat<Arc<Game>>) {
    let (mut sprites, mut tiles) = (Vec::new(), 0);
    for (entity, on, &kind, &at, direction) in
        world.query::<(Entity, &OnBoard, &Kind, &Position, Option<&Direction>)>().iter(world)
    {
        let state = world.get::<BoardState>(on.0).unwrap();
        assert_eq!(on.0, board);
        if let Some(kind) = kind.sprite() {
            assert!(state.sprites_at(at).any(|indexed| indexed == entity));
            sprites.push((at, kind, *direction.unwrap()));
        } else {
            assert_eq!((state.tile(at), kind.background()), (Some(entity), flat.background(at)));
            tiles += 1;
        }
    }
    sprites.sort();
    assert_eq!(sprites, flat.sprites().map(|it| (it.position, it.kind, it.direction)).collect::<Vec<_>>());
    assert_eq!(tiles, flat.width() * flat.height());
}

fn compare(make: fn(u64) -> Game, seeds: u64) {
    let mut app = headless();
    let world = app.world_mut();
    let (board, mut rounds) = (world.spawn_empty().id(), 0);
    for seed in 0..seeds {
        let (game, mut setup) = (Arc::new(make(seed)), Setup::default());
        (setup.seed, setup.chance) = (seed, if seed % 2 == 0 { Chance::Random } else { Chance::Cycle });
        (setup.limits.sprites, setup.limits.work) = (150, 20_000);
        let mut flat = Flat::new(game.clone(), &setup).unwrap();
        world.start_board(board, game.clone(), &setup).unwrap();
        let (mut dice, mut earlier) = (Dice::new(seed), flat.snapshot());
        for (round, buttons) in inputs(seed, 24).into_iter().enumerate() {
            if round > 11 {
                let deed = deed(&mut dice, &flat);
                flat.act(&deed);
                world.act_on_board(board, &deed);
            }
            flat.step(buttons);
            world.step_board(board, buttons);
            assert_eq!(world.snapshot_board(board).unwrap(), flat.snapshot(), "seed {seed}, round {round}");
            assert_components_agree(world, board, &flat);
            if flat.status().outcome != Outcome::Playing {
                break;
            }
            // The first snapshot is the flat host's, and the second the board's own.
            if [9, 17].contains(&round) {
                flat = Flat::restore(game.clone(), &earlier).unwrap();
                world.restore_board(board, game.clone(), &earlier).unwrap();
                assert_eq!(world.snapshot_board(board).unwrap(), earlier, "seed {seed}, round {round}");
                assert_components_agree(world, board, &flat);
            } else if round == 13 {
                earlier = world.snapshot_board(board).unwrap();
            }
            rounds += 1;
        }
    }
    assert!(rounds > seeds * 8, "the games end too soon to show much: {rounds} rounds");
}

#[test]
fn the_hosts_agree_in_every_round_of_random_classic_games() {
    compare(classic, 150);
}

#[test]
fn the_hosts_agree_in_every_round_of_random_games_with_every_feature() {
    compare(extended, 150);
}

#[test]
fn the_hosts_agree_in_every_round_of_random_games_of_version_2() {
    compare(modern, 300);
}

#[test]
fn the_hosts_agree_in_games_that_use_kind_63() {
    compare(|seed| spread(if seed % 2 == 0 { extended(seed) } else { modern(seed) }), 60);
}
