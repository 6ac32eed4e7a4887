//! Images and recordings. Each input is tried as both.
#![no_main]

use tilecode_files::GameDraft;
use tilecode_fuzz::GALLERY;

const GAME: &str = r#"Game(
    version: 2,
    tile_size: 4,
    backgrounds: [(name: "floor", art: Image("input", at: (1, 0)))],
    sprites: [(name: "hero", art: Pixels([]))],
    sounds: [(name: "sound", file: "input")],
    legend: { '.': "floor" },
    levels: [(map: ["."])],
)"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draft = GameDraft::read(GAME.as_bytes(), None, &GALLERY).unwrap();
    let (loaded, trouble) = draft.finish_with_placeholders(|_| Ok(bytes.into()));
    assert!(trouble.is_some(), "no file is both an image and a recording");
    tilecode_files::write_game(&loaded.game).unwrap();
});
