//! One number for a whole run. The build script works it out on the desktop, and the program again under QEMU.

use tilecode_core::{Buttons, Flat, Game, Setup};

/// Mixes the hashes of the state at the start and after each round.
pub fn digest(game: &Game, setup: &Setup, inputs: impl Iterator<Item = Buttons>) -> u64 {
    let mut flat = Flat::new(game, setup).expect("the level starts");
    inputs.fold(flat.snapshot().hash(), |digest, buttons| {
        flat.step(buttons);
        digest.rotate_left(5).wrapping_mul(3) ^ flat.snapshot().hash()
    })
}
