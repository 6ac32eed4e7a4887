//! Runs the handheld's code on riscv32imc, with the firmware's allocator and heap, and prints what it costs.
//!
//! It fails if a state differs from the desktop's, or if the heap or the stack would not do.
#![no_std]
#![no_main]

mod digest;
mod heap;
mod machine;
mod monkey;
mod trial;
mod bundle {
    use tilecode_core::{Chance, LevelId};

    use crate::trial::{Run, Trial};

    include!(concat!(env!("OUT_DIR"), "/bundle.rs"));
}

use semihosting::{println, process};
use trial::{Cost, Trial};

/// What a bundled game should keep within.
const HEAP_TARGET: usize = 128 * 1024;
/// A sixtieth of a second at 160 MHz, for a round and a frame.
const INSTRUCTIONS_TARGET: u32 = 2_600_000;
/// Less than the firmware's linker demands, which leaves some for its drivers.
const STACK_BYTES: usize = 32 * 1024;

extern "C" fn main() -> ! {
    println!("| game | rounds | sprite limit | peak heap, KiB | instructions in a round | in a frame |");
    println!("|---|--:|--:|--:|--:|--:|");
    let mut missed = 0;
    for trial in bundle::BUNDLED {
        trial.compare();
        let cost = measure(trial);
        missed += usize::from(cost.heap > HEAP_TARGET || cost.round + cost.frame > INSTRUCTIONS_TARGET);
    }
    for trial in bundle::WORST {
        measure(trial);
    }
    for trial in bundle::RANDOM {
        trial.compare();
        trial.measure();
    }
    let (bundled, random) = (bundle::BUNDLED.len(), bundle::RANDOM.len());
    println!("\nEvery state of {bundled} bundled and {random} random games has the desktop's hash.");
    println!("Bundled games over {} KiB or {INSTRUCTIONS_TARGET} instructions: {missed}.", HEAP_TARGET / 1024);

    let games = bundle::BUNDLED.iter().chain(bundle::WORST);
    let heap = games.zip(1..).map(|(trial, seed)| monkey::press_buttons(trial.game, seed)).max().unwrap_or(0);
    println!(
        "Peak heap of all the screens, after {} random buttons on each game: {} KiB.",
        monkey::TAPS,
        heap.div_ceil(1024)
    );

    let stack = machine::deepest_stack();
    println!("Deepest stack: {stack} bytes.");
    assert!(stack <= STACK_BYTES, "the firmware's stack would overflow");
    process::exit(0)
}

/// Measures a trial, and prints its row.
fn measure(trial: &Trial) -> Cost {
    let cost = trial.measure();
    let Cost { rounds, sprites, heap, round, frame } = cost;
    println!("| {} | {rounds} | {sprites} | {} | {round} | {frame} |", trial.name, heap.div_ceil(1024));
    cost
}
