//! The handheld's packed games and galleries.
#![no_main]

use tilecode_core::{Limits, check, pack};
use tilecode_files::{GameDraft, write_game};
use tilecode_fuzz::GALLERY;

const BUDGET: usize = 1 << 20;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(gallery) = pack::PackedGallery::new(bytes) {
        gallery.backgrounds().iter().chain(gallery.sprites().iter()).for_each(drop);
        gallery.sounds().iter().for_each(drop);
    }
    let cover = pack::cover(bytes);
    let Ok(game) = pack::unpack(bytes, BUDGET) else { return };
    assert_eq!(cover.unwrap().title, game.title);
    assert_eq!(pack::unpack(&pack::pack(&game), BUDGET).as_ref(), Ok(&game));
    if check::errors(&game, &Limits::DESKTOP).is_empty() {
        check::warnings(&game);
        // The names of a packed game's pictures and sounds need not be in this gallery.
        if let Err(error) = GameDraft::read(write_game(&game).unwrap().as_bytes(), None, &GALLERY) {
            assert!(error.to_string().contains("unknown gallery"), "{error}");
        }
    }
});
