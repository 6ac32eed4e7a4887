//! Names for the recordings of a game that was packed, and so has lost those of their files.

use std::collections::HashSet;

use tilecode_core::{Game, Sound};

use super::Recording;
use crate::disk::file_stem;

/// Names each recording that has no path after its sound.
pub(crate) fn name_recordings(game: &mut Game) {
    let mut stems = HashSet::new();
    for (number, sound) in (1..).zip(&mut game.sounds) {
        if let Some(mut file) = sound.recording().filter(|file| file.path.is_empty()).cloned() {
            let stem = file_stem(&sound.name);
            let stem = if stems.insert(stem.clone()) { stem } else { format!("{stem}_{number}") };
            file.path = format!("{stem}.{}", Recording::extension(file.bytes()).unwrap_or("wav"));
            *sound = Sound::from_file(sound.name.clone(), file);
        }
    }
}
