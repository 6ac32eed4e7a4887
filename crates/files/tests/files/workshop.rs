//! A folder of the tests' own, with images in it.

use std::{fs, path::PathBuf};

use png::{BitDepth, ColorType};
use tempfile::TempDir;
use tilecode_core::Game;
use tilecode_files::{Error, load_game};

use crate::{gallery, game_with};

pub const RED: [u8; 4] = [200, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 180, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 160, 255];

pub fn encoded(
    size: (u32, u32),
    sort: (ColorType, BitDepth),
    data: &[u8],
    more: fn(&mut png::Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.0, size.1);
    encoder.set_color(sort.0);
    encoder.set_depth(sort.1);
    more(&mut encoder);
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    bytes
}

pub fn png(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let data: Vec<u8> = (0..width * height).flat_map(|index| pixel(index % width, index / width)).collect();
    encoded((width, height), (ColorType::Rgba, BitDepth::Eight), &data, |_| {})
}

pub fn plain(color: [u8; 4]) -> Vec<u8> {
    png(16, 16, |_, _| color)
}

pub struct Workshop(TempDir);

impl Workshop {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    /// Loads `game/game.ron`, whose hero has this art on line 2, and which has these further fields.
    pub fn game(&self, art: &str, fields: &str) -> Result<Game, Error> {
        let sprites =
            format!(r#"sprites: [(name: "hero", art: {art}), (name: "crate", art: Pixels([]))], version: 2{fields}"#);
        load_game(self.write("game/game.ron", game_with(&sprites)), &gallery()).map(|loaded| loaded.game)
    }

    /// The first message, after the name of the file.
    #[track_caller]
    pub fn refusal(&self, art: &str, fields: &str) -> String {
        let error = self.game(art, fields).map(drop).unwrap_err().to_string();
        error.lines().next().unwrap().split_once("game.ron:").unwrap().1.to_owned()
    }
}

/// A pixel of the first sprite kind.
pub fn hero_pixel(game: &Game, x: usize, y: usize) -> [u8; 4] {
    game.sprites[0].art.bitmap().get(x, y).rgba(&game.palette)
}
