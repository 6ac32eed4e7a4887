//! The time of a round: `cargo bench --no-default-features --bench rounds`. See `docs/performance.md`.

mod by_hand;
mod games;
mod hosts;
mod parallel;

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use bevy_tilecode::core::{Buttons, Direction, Facing, Game, Outcome, Position};
use by_hand::Swarm;
use criterion::{BatchSize, BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use hosts::{BevyHost, FlatHost, Host, Linear};

/// The rounds that are played before any is timed, and the most that are timed from one start.
const WARM_UP: u64 = 5;
const RUN: u64 = 200;

#[derive(Clone, Copy, PartialEq)]
enum Run {
    /// Every host plays the same rounds over and over, however fast it is.
    FromStart,
    /// For games in which all rounds are alike.
    On,
}

/// Times one round.
fn measure<H: Host>(criterion: &mut Criterion, group: &str, size: usize, run: Run, game: impl Fn(usize) -> Game) {
    let mut group = criterion.benchmark_group(group);
    let mut made: Option<Arc<Game>> = None;
    let (mut host, mut played): (Option<H>, u64) = (None, 0);
    group.sampling_mode(SamplingMode::Flat).bench_function(BenchmarkId::new(H::NAME, size), |bencher| {
        let game = made.get_or_insert_with(|| Arc::new(game(size)));
        bencher.iter_custom(|mut rounds| {
            let mut time = Duration::ZERO;
            while rounds > 0 {
                let playing = host.get_or_insert_with(|| warmed_up(game));
                let now = rounds.min(RUN - played);
                let start = Instant::now();
                (0..now).for_each(|_| playing.round());
                time += start.elapsed();
                (rounds, played) = (rounds - now, (played + now) % RUN);
                host.take_if(|_| played == 0 && run == Run::FromStart);
            }
            time
        });
    });
}

fn warmed_up<H: Host>(game: &Arc<Game>) -> H {
    let mut host = H::start(game);
    (0..WARM_UP).for_each(|_| host.round());
    host
}

fn swarm(criterion: &mut Criterion) {
    let game = Arc::new(games::swarm(1_500));
    let (by_hand, flat): (Swarm, FlatHost) = (warmed_up(&game), warmed_up(&game));
    assert!(by_hand.positions().eq(flat.sprites().map(|bug| bug.position)), "the baseline plays another game");
    for bugs in [100, 1_000, 1_500, 10_000, 100_000] {
        measure::<Swarm>(criterion, "swarm", bugs, Run::FromStart, games::swarm);
        measure::<FlatHost>(criterion, "swarm", bugs, Run::FromStart, games::swarm);
        measure::<BevyHost>(criterion, "swarm", bugs, Run::FromStart, games::swarm);
    }
}

/// The swarm in a game that also has the rules beyond the paper, and one in which the bugs use them.
fn extended(criterion: &mut Criterion) {
    measure::<FlatHost>(criterion, "swarm beside extensions", 1_500, Run::FromStart, games::swarm_beside_extensions);
    measure::<FlatHost>(criterion, "swarm that faces", 1_500, Run::FromStart, |bugs| {
        let mut game = games::swarm(bugs);
        game.sprites[0].facing = Facing::Turn;
        game
    });
}

fn at_rest(criterion: &mut Criterion) {
    for resting in [100, 10_000] {
        measure::<FlatHost>(criterion, "one moves", resting, Run::On, games::one_among);
        measure::<BevyHost>(criterion, "one moves", resting, Run::On, games::one_among);
    }
}

fn queues(criterion: &mut Criterion) {
    for (direction, length) in Direction::MOVES.into_iter().flat_map(|direction| [(direction, 100), (direction, 1_000)])
    {
        let game = |length: usize| -> Game { games::queue(length as u16, direction) };
        measure::<FlatHost>(criterion, &format!("queue {direction:?}"), length, Run::On, game);
    }
}

fn pushes(criterion: &mut Criterion) {
    for (direction, length) in
        [Direction::Left, Direction::Right].into_iter().flat_map(|way| [(way, 100), (way, 1_000)])
    {
        let game = |length: usize| -> Game { games::push(length as u16, direction) };
        measure::<FlatHost>(criterion, &format!("push {direction:?}"), length, Run::On, game);
    }
}

/// Among blinkers at every fourth tile, 15 tiles of 16 are next to a change, and so are tried. Blocks are still.
fn life(criterion: &mut Criterion) {
    type Pattern = fn(Position) -> bool;
    let patterns: [(&str, Pattern); 3] = [
        ("life, blinking", |at| at.x % 4 < 3 && at.y % 4 == 1),
        ("life, still", |at| at.x % 4 < 2 && at.y % 4 < 2),
        ("life, empty", |_| false),
    ];
    for (name, is_live) in patterns {
        measure::<FlatHost>(criterion, name, 256 * 256, Run::On, |_| games::life(is_live));
        measure::<BevyHost>(criterion, name, 256 * 256, Run::On, |_| games::life(is_live));
    }
}

fn senses(criterion: &mut Criterion) {
    for bugs in [1_000, 10_000] {
        measure::<FlatHost>(criterion, "see", bugs, Run::On, games::seers);
    }
}

fn tokens(criterion: &mut Criterion) {
    measure::<Linear>(criterion, "tokens", 1_000, Run::FromStart, games::collisions);
    for tokens in [1_000, 10_000] {
        measure::<FlatHost>(criterion, "tokens", tokens, Run::FromStart, games::collisions);
    }
}

/// The time from the first round to the halt.
fn halts(criterion: &mut Criterion) {
    for (name, game) in [("hidden rounds", games::endless_rounds(10_000)), ("firings", games::endless_firings())] {
        let halt = |flat: &mut FlatHost| {
            flat.step(Buttons::NONE);
            assert_eq!(flat.status().outcome, Outcome::Halted);
        };
        let (game, mut group) = (Arc::new(game), criterion.benchmark_group("endless"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
            bencher.iter_batched_ref(|| FlatHost::start(&game), halt, BatchSize::PerIteration);
        });
    }
}

/// Prints the most heap that a host of the swarm holds. Criterion measures only time.
fn memory(_: &mut Criterion) {
    fn peak<H: Host>(bugs: usize) {
        let game = Arc::new(games::swarm(bugs));
        let bytes = allocation_counter::measure(|| drop(warmed_up::<H>(&game))).bytes_max;
        println!("memory/{}/{bugs}: {} KiB", H::NAME, bytes / 1024);
    }
    if std::env::args().skip(1).all(|argument| argument == "--bench" || argument == "memory") {
        [1_000, 10_000, 100_000].into_iter().for_each(peak::<FlatHost>);
        [1_000, 10_000, 100_000].into_iter().for_each(peak::<BevyHost>);
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_millis(1_500));
    targets = swarm, extended, at_rest, queues, pushes, life, senses, tokens, halts, parallel::matching, memory
}
criterion_main!(benches);
