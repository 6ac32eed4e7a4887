//! The packed parts of a saved game: snapshots, deeds and remembered rooms. What is read is also played on.
//!
//! Few byte strings are any of these, so an input is a run, and the damage to do to what that has saved.
#![no_main]

use tilecode_core::{
    Buttons, Carried, Deed, DeedRow, Flat, Game, Position, Setup,
    pack::{pack_deeds, pack_snapshot, unpack_deeds, unpack_snapshot},
};
use tilecode_files::RunResult;
use tilecode_fuzz::{SAMPLES, buttons, damaged};

/// Whatever a level has come to must be fit to show and to save.
fn play_on(mut level: Flat<&Game>, inputs: &[Buttons]) {
    for &buttons in inputs {
        level.sprites().for_each(|sprite| drop((level.appearance(sprite.id), sprite.speech.map(|it| level.text(it)))));
        level.status().banner.map(|banner| level.text(banner));
        level.status().halt.map(|halt| halt.describe(level.game()));
        level.probe().digest();
        level.step(buttons);
    }
    let snapshot = level.snapshot();
    RunResult::of(level.game(), &snapshot);
    pack_snapshot(&snapshot);
}

libfuzzer_sys::fuzz_target!(|input: ([u8; 2], [u8; 8], &[u8])| {
    let ([game, part], rounds, patches) = input;
    let (game, inputs) = (&SAMPLES[usize::from(game % 2)], rounds.map(buttons));
    let (before, after) = inputs.split_at(5);
    let mut level = Flat::new(game, &Setup::default()).unwrap();
    before.iter().for_each(|&buttons| level.step(buttons));
    match part % 3 {
        0 => {
            let Ok(snapshot) = unpack_snapshot(&damaged(pack_snapshot(&level.snapshot()), patches)) else { return };
            assert_eq!(unpack_snapshot(&pack_snapshot(&snapshot)).as_ref(), Ok(&snapshot));
            Flat::restore(game, &snapshot).into_iter().for_each(|level| play_on(level, after));
        }
        1 => {
            let tile = level.sprites().next().map_or(Position::new(0, 0), |sprite| sprite.position);
            let commands = game.commands().skip(rounds[0].into()).take(3).cloned().collect();
            let mut deed = Deed::default();
            deed.rows.push(DeedRow { tile: Some(tile), sprite: Some(0), commands });
            let Ok(deeds) = unpack_deeds(&damaged(pack_deeds(&[deed]), patches)) else { return };
            assert_eq!(unpack_deeds(&pack_deeds(&deeds)).as_ref(), Ok(&deeds));
            deeds.iter().for_each(|deed| level.act(deed));
            play_on(level, after);
        }
        _ => {
            let (mut carried, mut setup) = (Carried::new(0, Vec::new()), Setup::default());
            for (room, bytes) in level.status().carried().rooms.iter() {
                carried.rooms.insert(room, damaged(bytes.into(), patches));
            }
            setup.carried = Some(carried);
            Flat::new(game, &setup).into_iter().for_each(|level| play_on(level, after));
        }
    }
});
