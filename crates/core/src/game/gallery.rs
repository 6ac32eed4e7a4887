//! The pictures and sounds that games may take by name.

use alloc::vec::Vec;

use super::{Art, MediaFile, Sound};

/// Ready-made pictures and sounds. Each has its name in its `gallery` field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gallery {
    /// Pictures meant for backgrounds.
    pub backgrounds: Vec<Art>,
    /// Pictures meant for sprites.
    pub sprites: Vec<Art>,
    /// Sounds.
    pub sounds: Vec<Sound>,
    /// Images and recordings, for games that are read from no folder.
    pub files: Vec<MediaFile>,
}

impl Gallery {
    /// The picture of that name, of either sort.
    pub fn art(&self, name: &str) -> Option<&Art> {
        self.backgrounds.iter().chain(&self.sprites).find(|art| art.gallery.as_deref() == Some(name))
    }

    /// The sound of that name.
    pub fn sound(&self, name: &str) -> Option<&Sound> {
        self.sounds.iter().find(|sound| sound.gallery.as_deref() == Some(name))
    }
}
