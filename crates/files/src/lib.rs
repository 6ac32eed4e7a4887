//! Reads and writes TileCode's files: games in RON, web pages that play them, exports of Microsoft's TileCode,
//! Sokoban levels, inputs, replays and the gallery, and the images and recordings that a game names.
//!
//! Every reader takes bytes in UTF-8, UTF-16 or Windows-1252, with any line ends, and says where a mistake is.
//!
//! ```
//! use tilecode_core::Gallery;
//!
//! let text = r#"Game(
//!     version: 1,
//!     backgrounds: [(name: "floor", art: Pixels([]))],
//!     sprites: [(name: "hero", art: Pixels([]))],
//!     legend: { '@': ["floor", "hreo"] },
//!     levels: [(map: ["@"])],
//! )"#;
//! let error = tilecode_files::read_game(text.as_bytes(), &Gallery::default()).unwrap_err();
//! assert_eq!(error.in_file("a.ron").to_string(), "a.ron:5:30: unknown sprite kind `hreo`; did you mean `hero`?");
//! ```

mod disk;
mod error;
mod export;
mod gallery;
mod game;
mod inputs;
mod legend;
#[cfg(feature = "maps")]
mod maps;
mod media;
mod notation;
mod page;
mod replay;
mod sokoban;
mod syntax;
mod text;
mod words;

pub use disk::{check_savable, file_stem, read_file, save, save_with};
pub use error::{Diagnostic, Error, ErrorKind, Spot};
#[doc(hidden)]
pub use gallery::detach_from_gallery;
pub use gallery::parse_gallery;
#[doc(hidden)]
pub use game::write_portable_game;
pub use game::{
    Format, GameDraft, Loaded, export_names, has_comments, load_game, read_game, read_game_named, save_game, write_game,
};
pub use inputs::{read_inputs, write_inputs};
pub use legend::{complete_legend, write_map};
#[cfg(feature = "maps")]
pub use maps::{ImportedMap, MapImport, is_map};
pub use media::{Folder, Unread, place_files};
#[doc(hidden)]
pub use media::{HeldFiles, MediaStore, Recording, Sheet};
pub use page::write_page;
pub use replay::{Replay, RunResult, game_reference, is_replay, load_replay, read_replay, save_replay, write_replay};
pub use sokoban::{import_sokoban, is_sokoban, read_moves, read_sokoban, write_moves};
pub use text::{FILE_LIMIT, encoding_note};
