//! Games in RON.
#![no_main]

use tilecode_files::read_game;
use tilecode_fuzz::{GALLERY, assert_round_trip};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(loaded) = read_game(bytes, &GALLERY) {
        assert_round_trip(loaded.game);
    }
});
