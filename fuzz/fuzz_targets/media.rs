//! Images and recordings. Each input is tried as both.
#![no_main]

use tilecode_files::{GameDraft, Recording};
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
    // A panic that the reader catches is no fault. Any other still ends the run.
    std::panic::set_hook(Box::new(|_| {}));
    let draft = GameDraft::read(GAME.as_bytes(), None, &GALLERY).unwrap();
    let (loaded, trouble) = draft.finish_with_placeholders(|_| Ok(bytes.into()));
    assert!(trouble.is_some(), "no file is both an image and a recording");
    let recording = loaded.game.sounds[0].recording().and_then(|file| Recording::open(file).ok());
    assert!(recording.into_iter().flatten().take(20_000).all(|sample| sample.abs() <= 1.0));
    tilecode_files::write_game(&loaded.game).unwrap();
});
