//! Sokoban levels.
#![no_main]

use std::sync::LazyLock;

use tilecode_core::Game;
use tilecode_files::{import_sokoban, is_sokoban, read_game};
use tilecode_fuzz::{GALLERY, assert_round_trip};

static INTO: LazyLock<Game> = LazyLock::new(|| {
    let text = r#"Game(
        version: 1,
        backgrounds: [(name: "floor", art: Gallery("floor")), (name: "wall", art: Gallery("brick")), (name: "goal", art: Gallery("goal"))],
        sprites: [(name: "keeper", art: Gallery("keeper")), (name: "crate", art: Gallery("crate"))],
        legend: {
            ' ': "floor", '@': ["floor", "keeper"], '$': ["floor", "crate"], '#': "wall",
            '.': "goal", '+': ["goal", "keeper"], '*': ["goal", "crate"],
        },
        levels: [(map: ["@"])],
    )"#;
    read_game(text.as_bytes(), &GALLERY).unwrap().game
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    is_sokoban(bytes);
    if let Ok(game) = import_sokoban(bytes, &INTO) {
        assert_round_trip(game);
    }
});
