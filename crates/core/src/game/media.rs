//! The files that a game's pictures and sounds come from.

use alloc::{string::String, vec::Vec};
use core::{
    fmt,
    hash::{Hash, Hasher},
};

use super::extra::Extra;

/// An image or a recording that a game names. It holds the file's bytes, so that the game can be saved anywhere.
#[derive(Clone, Default)]
pub struct MediaFile {
    /// The way to it from the game's folder, with `/` between the names.
    pub path: String,
    bytes: Extra<Vec<u8>>,
    /// Thousands of pictures may share a large file, so files are compared by this.
    checksum: u64,
}

impl MediaFile {
    /// A file with these bytes. With none, it is one that has not been read.
    pub fn new(path: impl Into<String>, bytes: Vec<u8>) -> Self {
        let mix = |sum: u64, &byte: &u8| (sum.rotate_left(5) ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let checksum = bytes.iter().fold(bytes.len() as u64, mix);
        Self { path: path.into(), checksum, bytes: Extra::new((!bytes.is_empty()).then_some(bytes)) }
    }

    /// What the file held when it was read.
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get().map_or(&[], Vec::as_slice)
    }
}

impl PartialEq for MediaFile {
    fn eq(&self, other: &Self) -> bool {
        (&self.path, self.checksum) == (&other.path, other.checksum)
    }
}

impl Eq for MediaFile {}

impl Hash for MediaFile {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.path, self.checksum).hash(state);
    }
}

impl fmt::Debug for MediaFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "MediaFile({:?}, {} bytes)", self.path, self.bytes().len())
    }
}

/// The part of an image that a picture is cut from. Each pair is across and down.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SheetCell {
    /// The image.
    pub file: MediaFile,
    /// The cell's column and row, from 0. With none, the picture is the whole image.
    pub at: Option<(u16, u16)>,
    /// The size of each cell, in pixels.
    pub size: (u16, u16),
    /// The pixels before the first cell.
    pub margin: (u16, u16),
    /// The pixels between two cells.
    pub spacing: (u16, u16),
    /// How the cell is mirrored.
    pub flip: Flip,
    /// A color of the image that stands for no color.
    pub clear: Option<[u8; 3]>,
}

impl SheetCell {
    /// A cell of a sheet whose square cells have this side and lie edge to edge.
    pub fn new(file: MediaFile, at: Option<(u16, u16)>, side: u8) -> Self {
        let (margin, spacing, flip, clear) = Default::default();
        Self { file, at, size: (side.into(), side.into()), margin, spacing, flip, clear }
    }
}

/// How a cell is mirrored. The three together also give each turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flip {
    /// Its columns become its rows, before anything else.
    pub diagonal: bool,
    /// Left and right are swapped.
    pub horizontal: bool,
    /// Up and down are swapped.
    pub vertical: bool,
}
