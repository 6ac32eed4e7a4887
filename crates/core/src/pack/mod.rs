//! The packed format: a whole game in a few kilobytes, for flash.
//!
//! ```
//! use tilecode_core::{Game, pack};
//!
//! let game = Game::new("Ριψοκίνδυνο");
//! assert_eq!(pack::unpack(&pack::pack(&game), 1024), Ok(game));
//! ```
//!
//! A packed game is `TCG`, a byte of version, and the game as a record. It holds its own pictures and sounds, but
//! not the names of the files that they came from.
//!
//! | value | bytes |
//! |---|---|
//! | `u8` | itself |
//! | wider number | LEB128; zigzag if it is signed |
//! | text, list | the length, then UTF-8 or the items |
//! | choice | a byte of tag, then that variant's values |
//! | record | a number with a bit for each field that differs from its type's default, then those fields |

mod gallery;
mod level;
mod media;
mod model;
pub(crate) mod room;
#[cfg(feature = "serde")]
mod serial;
mod state;
#[cfg(test)]
mod tests;
mod values;
mod wire;

use alloc::{string::String, vec::Vec};
use core::convert::Infallible;

pub use gallery::{PackedGallery, Shelf, pack_gallery};
#[doc(hidden)]
pub use state::{pack_deeds, pack_snapshot, unpack_deeds, unpack_snapshot};
use wire::{ByteReader, ByteWriter, Packed};
pub use wire::{Size, UnpackError, VERSION};

use crate::{Background, Color, Expr, Game, Picture, SpriteKind, expression::TERMS};

const MAGIC: &[u8; 3] = b"TCG";

/// What a list of games shows of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cover {
    /// The game's title.
    pub title: String,
    /// The picture of its first sprite kind or, if that is a hollow frame such as a cursor, of its second inside it.
    /// A game with no sprite kinds has that of its last background.
    pub icon: Picture,
}

impl Cover {
    /// The cover of a game.
    pub fn of(game: &Game) -> Self {
        let Ok(icon) = icon(game.sprites.iter().map(|kind| Ok::<_, Infallible>(kind.art.picture)));
        let last = game.backgrounds.last().filter(|_| game.sprites.is_empty());
        Self { title: game.title.clone(), icon: last.map_or(icon, |kind| kind.art.picture) }
    }
}

/// The icon for these pictures of sprite kinds. It takes no more of them than it needs.
fn icon<E>(mut pictures: impl Iterator<Item = Result<Picture, E>>) -> Result<Picture, E> {
    let first = pictures.next().transpose()?.unwrap_or_default();
    let is_clear = |x, y| first.get(x, y) == Color::CLEAR;
    if !(4..12).all(|x| (4..12).all(|y| is_clear(x, y))) {
        return Ok(first);
    }
    let second = pictures.next().transpose()?.unwrap_or_default();
    Ok(Picture::from_fn(|x, y| if is_clear(x, y) { second.get(x, y) } else { first.get(x, y) }))
}

/// Packs a game, valid or not.
pub fn pack(game: &Game) -> Vec<u8> {
    let mut writer = ByteWriter::keeping(measure(game).bytes);
    writer.heading(MAGIC, game.version());
    game.write(&mut writer);
    writer.into_bytes()
}

/// The room that a game takes, found without allocating.
pub fn measure(game: &Game) -> Size {
    let mut writer = ByteWriter::default();
    writer.heading(MAGIC, game.version());
    game.write(&mut writer);
    writer.size()
}

/// Unpacks a game, allocating at most `budget` bytes whatever the input. It does not check the game for errors.
pub fn unpack(bytes: &[u8], budget: usize) -> Result<Game, UnpackError> {
    let mut reader = ByteReader::new(bytes, budget);
    reader.heading(MAGIC)?;
    let game = Game::read(&mut reader)?;
    reader.end()?;
    Ok(game)
}

/// Reads only the cover of a packed game.
pub fn cover(bytes: &[u8]) -> Result<Cover, UnpackError> {
    // Two kinds may each have a label and a frame of the most terms.
    let expressions = bytes.len().min(4 * TERMS) * size_of::<Expr>();
    // Off a microcontroller, they may also have the most pictures, each of the greatest size.
    let pictures = if cfg!(target_os = "none") { 0 } else { 16 << 20 };
    let mut reader = ByteReader::new(bytes, bytes.len() + 2 * wire::ITEM_BUDGET + expressions + pictures);
    reader.heading(MAGIC)?;
    // The title, the sprite kinds and the backgrounds are the record's first fields.
    let present = reader.number()?;
    let mut cover = Cover::default();
    if present & 1 != 0 {
        cover.title = String::read(&mut reader)?;
    }
    if present & 2 != 0 {
        cover.icon = icon((0..reader.number()?).map(|_| Ok(SpriteKind::read(&mut reader)?.art.picture)))?;
    } else if present & 4 != 0 {
        for _ in 0..reader.number()? {
            cover.icon = reader.within_budget(Background::read)?.art.picture;
        }
    }
    Ok(cover)
}
