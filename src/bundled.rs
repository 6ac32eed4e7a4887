//! The gallery and the games that are built in.
//!
//! ```
//! let game = bevy_tilecode::bundled::game("rockfall").unwrap();
//! assert_eq!(game.title, "Rockfall");
//! ```

use std::sync::LazyLock;

use tilecode_core::{Gallery, Game, MediaFile};

/// Pairs each name with the text of `games/NAME.ron`.
macro_rules! sources {
    ($($name:literal,)*) => { &[$(($name, include_str!(concat!("../games/", $name, ".ron")))),*] };
}

/// The simplest first.
#[rustfmt::skip]
const SOURCES: &[(&str, &str)] = sources![
    "hello",
    "warehouse",
    "lights",
    "life",
    "glacier",
    "rockfall",
    "snake",
    "jewels",
    "merge",
    "mines",
    "hop",
    "eggs",
    "fetch",
    "dungeon",
    "lanterns",
    "chomper",
    "stacker",
    "ships",
    "balloon",
    "descender",
];

/// The backgrounds, sprites and sounds that a game can name, and the images of the bundled games.
pub fn gallery() -> &'static Gallery {
    static GALLERY: LazyLock<Gallery> = LazyLock::new(|| {
        let mut gallery = tilecode_files::parse_gallery(
            include_str!("../assets/backgrounds.txt"),
            include_str!("../assets/sprites.txt"),
            include_str!("../assets/sounds.txt"),
        )
        .expect("the gallery is built in, and tested");
        gallery.files.push(MediaFile::new("lanterns.png", include_bytes!("../games/lanterns.png").into()));
        gallery
    });
    &GALLERY
}

/// The book of the editors' recipes.
#[doc(hidden)]
pub fn recipes() -> &'static Game {
    static BOOK: LazyLock<Game> = LazyLock::new(|| {
        let loaded = tilecode_files::read_game(include_bytes!("../assets/recipes.ron"), gallery());
        loaded.expect("the recipes are built in, and tested").game
    });
    &BOOK
}

/// The names of the games, in the order in which a beginner should meet them.
pub fn names() -> impl Iterator<Item = &'static str> {
    SOURCES.iter().map(|&(name, _)| name)
}

/// The RON text of the game of that name.
pub fn source(name: &str) -> Option<&'static str> {
    SOURCES.iter().find(|&&(known, _)| known == name).map(|&(_, source)| source)
}

/// The game of that name, read anew from its text.
pub fn game(name: &str) -> Option<Game> {
    let loaded = tilecode_files::read_game(source(name)?.as_bytes(), gallery());
    Some(loaded.expect("the games are built in, and tested").game)
}

/// If a file holds Sokoban levels, the game `warehouse` with those levels, or what is wrong with them.
pub fn with_sokoban_levels(bytes: &[u8]) -> Option<Result<tilecode_files::Loaded, tilecode_files::Error>> {
    let warehouse = tilecode_files::is_sokoban(bytes).then(|| game("warehouse"))??;
    Some(tilecode_files::read_sokoban(bytes, &warehouse))
}
