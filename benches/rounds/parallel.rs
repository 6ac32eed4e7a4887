//! What Bevy's parallel queries could save, if matching alone were spread over the cores.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_tilecode::{core::Place, prelude::*};
use criterion::Criterion;

use crate::{
    games,
    hosts::{BevyHost, Host},
};

/// Which of a bug's four neighbors are floor, which is all that the swarm's change rules ask.
#[derive(Component, Default)]
struct Fit(u8);

pub fn matching(criterion: &mut Criterion) {
    for parallel in [false, true] {
        let mut made: Option<(BevyHost, Arc<Game>)> = None;
        let name = if parallel { "matching/parallel/100000" } else { "matching/serial/100000" };
        criterion.bench_function(name, |bencher| {
            let (host, game) = made.get_or_insert_with(start);
            let (world, level) = (host.0.world_mut(), &game.levels[0]);
            let fit = |(at, mut fit): (&Position, Mut<Fit>)| {
                let is_floor = |place: Place| -> u8 {
                    let (dx, dy) = place.offset();
                    let tile = Position::new(at.x.wrapping_add_signed(dx as i16), at.y.wrapping_add_signed(dy as i16));
                    (level.background(tile) == Some(games::FLOOR)).into()
                };
                fit.0 = Direction::MOVES.into_iter().fold(0, |bits, way| bits << 1 | is_floor(way.place()));
            };
            let mut query = world.query::<(&Position, &mut Fit)>();
            bencher.iter(|| {
                if parallel { query.par_iter_mut(world).for_each(fit) } else { query.iter_mut(world).for_each(fit) }
            });
        });
    }
}

fn start() -> (BevyHost, Arc<Game>) {
    let game = Arc::new(games::swarm(100_000));
    let mut host = BevyHost::start(&game);
    let world = host.0.world_mut();
    let bugs: Vec<Entity> = world.query_filtered::<Entity, With<Direction>>().iter(world).collect();
    world.insert_batch(bugs.into_iter().map(|bug| (bug, Fit::default())));
    (host, game)
}
