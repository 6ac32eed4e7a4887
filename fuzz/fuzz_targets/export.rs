//! Exports of Microsoft's TileCode. Seed it with some: it does not find their layout by itself.
#![no_main]

use tilecode_files::{export_names, read_game_named};
use tilecode_fuzz::{GALLERY, assert_round_trip};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let name = export_names(bytes).pop().unwrap_or_default();
    if let Ok(loaded) = read_game_named(bytes, &name, &GALLERY) {
        assert_round_trip(loaded.game);
    }
});
