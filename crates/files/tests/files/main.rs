//! The file formats, through the crate's public API.

mod against_ron;
mod encodings;
mod export;
mod folders;
mod gallery;
mod limits;
#[cfg(feature = "maps")]
mod maps;
mod media;
mod mistakes;
mod page;
mod replay;
mod round_trip;
mod saving;
mod sokoban;
mod syntax;
mod versions;
mod workshop;

use tilecode_core::{Gallery, Game};
use tilecode_files::{Error, parse_gallery, read_game};

/// A game of version 1 that uses all of the format. It must load for ever: never edit it.
const EVERYTHING: &str = include_str!("samples/version-1.ron");

/// Pictures of one color each, and one sound.
fn gallery() -> Gallery {
    let picture = |name, color: &str| format!("= {name}\n{}", format!("{}\n", color.repeat(16)).repeat(16));
    let backgrounds = picture("brick", "2") + &picture("cave", "f");
    parse_gallery(&backgrounds, &picture("rock", "b"), "= coin square G5:40 D6:140").unwrap()
}

fn read(text: &str) -> Result<Game, Error> {
    read_game(text.as_bytes(), &gallery()).map(|loaded| loaded.game)
}

/// A small game with `fields` added, from line 2 on. Of the fields that a game needs, they replace its own.
fn game_with(fields: &str) -> String {
    let own = [
        "version: 1,",
        r#"backgrounds: [(name: "floor", art: Gallery("cave")), (name: "wall", art: Gallery("brick"))],"#,
        r#"sprites: [(name: "hero", art: Gallery("rock")), (name: "crate", art: Gallery("rock"))],"#,
        r#"legend: { ' ': ["floor"], '#': ["wall"], '@': ["floor", "hero"], '$': ["floor", "crate"] },"#,
        r##"levels: [(name: "Cellar", map: ["#@$ #"])],"##,
    ];
    let kept = own.into_iter().filter(|line| !fields.contains(line.split_inclusive(':').next().unwrap()));
    format!("Game(\n{fields},\n{}\n)", kept.collect::<Vec<_>>().join("\n"))
}

fn shared(path: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(path)
}
