//! Snapshots as bytes.

use tilecode_core::{pack::*, *};
use tilecode_testkit::{Dice, inputs};

use crate::deeds::random_level;

#[test]
fn a_snapshot_comes_back_whole() {
    for seed in 0..300 {
        let mut flat = random_level(seed);
        for buttons in inputs(seed, 6) {
            flat.step_once(buttons);
            assert_eq!(unpack_snapshot(&pack_snapshot(&flat.snapshot())), Ok(flat.snapshot()), "seed {seed}");
        }
    }
}

#[test]
fn a_damaged_snapshot_is_refused_or_plays_without_a_panic() {
    let (mut refused, mut played) = (0, 0);
    for seed in 0..200 {
        let (mut flat, mut dice) = (random_level(seed), Dice::new(seed));
        inputs(seed, 5).into_iter().for_each(|buttons| flat.step(buttons));
        for _ in 0..40 {
            let mut bytes = pack_snapshot(&flat.snapshot());
            let place = dice.below(bytes.len());
            let any = dice.below(256) as u8;
            bytes[place] = dice.pick(&[any, any, bytes[place] ^ 1, bytes[place] ^ 2, 0]);
            match unpack_snapshot(&bytes).ok().and_then(|snapshot| Flat::restore(flat.game(), &snapshot).ok()) {
                Some(mut level) => {
                    inputs(seed, 4).into_iter().for_each(|buttons| level.step(buttons));
                    played += usize::from(!level.snapshot().trace_line(flat.game()).is_empty());
                }
                None => refused += 1,
            }
        }
    }
    assert!(refused > 1_000 && played > 1_000, "{refused} were refused, and {played} played");
}

#[test]
fn no_changed_byte_leaves_a_hidden_round_due_in_a_level_that_has_ended() {
    let mut scene = tilecode_testkit::Scene::new("c", "(on: Press(A), CAT, do: {Center: [Set('n', 1), Again]})");
    scene.flat.step_once(Button::A.into());
    let bytes = pack_snapshot(&scene.flat.snapshot());
    for (place, value) in (0..bytes.len()).flat_map(|place| (0..=u8::MAX).map(move |value| (place, value))) {
        let changed = unpack_snapshot(&[&bytes[..place], &[value], &bytes[place + 1..]].concat());
        assert!(
            !changed.is_ok_and(|it| it.status().again && it.status().outcome != Outcome::Playing),
            "{place} {value}"
        );
    }
}
