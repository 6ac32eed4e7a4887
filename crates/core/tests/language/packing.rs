//! Random games through the packed format.

use tilecode_core::pack::{Cover, cover, measure, pack, unpack};

#[test]
fn random_games_come_back_within_the_memory_measured() {
    for seed in 0..500 {
        for game in [tilecode_testkit::classic(seed), tilecode_testkit::extended(seed)] {
            let (bytes, size) = (pack(&game), measure(&game));
            assert_eq!(size.bytes, bytes.len());
            assert_eq!(cover(&bytes), Ok(Cover::of(&game)));
            assert!(unpack(&bytes, size.memory * size_of::<usize>() / 4) == Ok(game), "seed {seed}");
        }
    }
}
