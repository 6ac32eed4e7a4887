//! The workspace's own games.

use std::{fs, path::Path};

use tilecode_core::Game;

/// A path from the root of the workspace.
pub fn in_workspace(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// The game in `games/NAME.ron`.
pub fn game(name: &str) -> Game {
    let [backgrounds, sprites, sounds] = ["backgrounds", "sprites", "sounds"]
        .map(|part| fs::read_to_string(in_workspace(&format!("assets/{part}.txt"))).unwrap());
    let gallery = tilecode_files::parse_gallery(&backgrounds, &sprites, &sounds).unwrap();
    tilecode_files::load_game(in_workspace(&format!("games/{name}.ron")), &gallery).unwrap().game
}
