//! Limits, progress and threads.

use std::{thread, time::Duration};

use tilecode_core::{Game, Setup};
use tilecode_solver::{Answer, Limit, Options, Progress, solve};
use tilecode_testkit::Scene;

use crate::{bundled, options, solve_within};

/// A game whose states never run out.
fn endless() -> Game {
    let rules = "(on: Press(Left), CAT, guard: 'n >= 0', do: {Center: [Add('n', '1')]}),
                 (on: Press(Right), CAT, guard: 'm >= 0', do: {Center: [Add('m', '1')]})";
    Scene::new("c", rules).flat.into_game()
}

#[test]
fn memory_is_used_up_and_never_passed() {
    for memory in [0, 100, 30_000, 400_000] {
        let solution = solve_within(&endless(), &Setup::default(), memory);
        assert_eq!(solution.answer, Answer::GaveUp(Limit::Memory));
        assert!(solution.bytes <= memory && solution.bytes + 4_096 + memory / 8 >= memory, "{solution:?} of {memory}");
    }
}

#[test]
fn time_runs_out() {
    for time in [Duration::ZERO, Duration::from_millis(20)] {
        let options = options(|it| it.time = Some(time));
        let solution = solve(&endless(), &Setup::default(), &options, &Progress::default()).unwrap();
        assert_eq!(solution.answer, Answer::GaveUp(Limit::Time));
        assert!(solution.elapsed >= time);
    }
}

#[test]
fn another_thread_can_watch_and_cancel() {
    let (game, progress) = (endless(), Progress::default());
    thread::scope(|scope| {
        let search = scope.spawn(|| solve(&game, &Setup::default(), &Options::default(), &progress).unwrap());
        while progress.depth() < 10 && !search.is_finished() {
            thread::yield_now();
        }
        progress.cancel();
        let solution = search.join().unwrap();
        assert_eq!(solution.answer, Answer::GaveUp(Limit::Cancelled));
        assert!(solution.states >= 66 && solution.bytes > 0);
    });
}

#[test]
fn nothing_depends_on_the_threads() {
    let game = bundled::game("warehouse");
    let results = |threads| {
        [usize::MAX, 16_000].map(|memory| {
            let options = options(|it| (it.threads, it.memory, it.time) = (threads, memory, Some(Duration::MAX)));
            let solution = solve(&game, &Setup::default(), &options, &Progress::default()).unwrap();
            (solution.answer, solution.states, solution.bytes)
        })
    };
    let alone = results(1);
    assert!(matches!(alone, [(Answer::Wins(_), ..), (Answer::GaveUp(Limit::Memory), ..)]), "{alone:?}");
    for threads in [2, usize::MAX] {
        assert_eq!(results(threads), alone);
    }
}

#[test]
fn a_win_that_would_halt_in_play_is_not_given() {
    let sounds = "Sound('beep'), ".repeat(50);
    let scene = Scene::new("c", &format!("(on: Always, CAT, do: {{Center: [{sounds} Win]}})"));
    let mut setup = Setup::default();
    setup.limits.work = 20;
    assert_eq!(solve_within(scene.flat.game(), &setup, 1 << 20).answer, Answer::GaveUp(Limit::Work));
}

#[test]
fn a_watcher_can_cancel_with_no_other_thread() {
    let progress = Progress::watched_by(|progress| {
        if progress.depth() >= 10 {
            progress.cancel()
        }
    });
    let solution = solve(&endless(), &Setup::default(), &Options::default(), &progress).unwrap();
    assert_eq!((solution.answer, progress.depth()), (Answer::GaveUp(Limit::Cancelled), 10));
}
