//! Random games through the packed format.

use tilecode_core::pack::{Cover, cover, measure, pack, unpack};

#[test]
fn random_games_come_back_within_the_memory_measured() {
    for seed in 0..500 {
        for game in [tilecode_testkit::classic(seed), tilecode_testkit::extended(seed)] {
            let (bytes, size) = (pack(&game), measure(&game));
            assert_eq!(size.bytes, bytes.len());
            assert_eq!(cover(&bytes), Ok(Cover::of(&game)));
            // Pointers and sets of kinds are wider here than on a microcontroller.
            assert!(unpack(&bytes, size.memory * 4) == Ok(game), "seed {seed}");
        }
    }
}
