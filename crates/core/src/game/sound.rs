//! Sounds: a few notes, or a recording.

use alloc::{string::String, vec::Vec};

use super::{Extra, MediaFile};

/// The shape of a sound's wave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wave {
    /// Hollow and bright.
    #[default]
    Square,
    /// Soft.
    Triangle,
    /// Buzzing.
    Saw,
    /// Hiss and rumble.
    Noise,
}

/// One note, or a rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Note {
    /// The MIDI number, in which 60 is C4; none for a rest.
    pub pitch: Option<u8>,
    /// Its length in milliseconds.
    pub ms: u16,
}

impl Note {
    /// A note of this MIDI number, or with none a rest.
    pub const fn new(pitch: Option<u8>, ms: u16) -> Self {
        Self { pitch, ms }
    }
}

/// A few notes, or a recording.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sound {
    /// Its name in rules.
    pub name: String,
    /// The shape of its wave.
    pub wave: Wave,
    /// The notes, one after another.
    pub notes: Vec<Note>,
    /// Its name in the gallery, while it is unchanged from there.
    pub gallery: Option<String>,
    pub(crate) recording: Extra<MediaFile>,
}

impl Sound {
    /// A sound of the game's own.
    pub fn new(name: impl Into<String>, wave: Wave, notes: Vec<Note>) -> Self {
        Self { name: name.into(), wave, notes, gallery: None, recording: Extra::default() }
    }

    /// A sound from a WAV or an Ogg Vorbis file.
    pub fn from_file(name: impl Into<String>, file: MediaFile) -> Self {
        Self { recording: Extra::new(Some(file)), ..Self::new(name, Wave::default(), Vec::new()) }
    }

    /// The file that is played in place of notes.
    pub fn recording(&self) -> Option<&MediaFile> {
        self.recording.get()
    }
}
