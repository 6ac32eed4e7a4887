//! The gallery's text files.

use std::collections::{HashMap, HashSet};

use tilecode_core::{Art, Bitmap, Gallery, Game, Picture, Sound, Wave};

use crate::{
    error::{Error, Fault, excerpt, unknown},
    notation::{read_notes, read_pixels},
    syntax::{Keyword, Read},
    text::offset_in,
};

/// Reads a gallery from its three texts.
///
/// A picture is a line `= name` and 16 rows of 16 letters from `.123456789abcdef`. A sound is a line like
/// `= coin square G5:40 -:20 D6:140`. A line that starts with `#` is a comment.
pub fn parse_gallery(backgrounds: &str, sprites: &str, sounds: &str) -> Result<Gallery, Error> {
    let mut gallery = Gallery::default();
    let named = |text, name| move |fault: Fault| fault.within(text).in_file(name);
    let mut picture_names = HashSet::new();
    gallery.backgrounds = read_pictures(backgrounds, &mut picture_names).map_err(named(backgrounds, "backgrounds"))?;
    gallery.sprites = read_pictures(sprites, &mut picture_names).map_err(named(sprites, "sprites"))?;
    gallery.sounds = read_sounds(sounds).map_err(named(sounds, "sounds"))?;
    Ok(gallery)
}

/// Makes a game's own the art and sounds that this gallery lacks, or has in another form, so that it can be saved.
pub fn detach_from_gallery(game: &mut Game, gallery: &Gallery) {
    game.change_art(|art| {
        art.gallery.take_if(|name| gallery.art(name).is_none_or(|known| known.picture != art.picture));
    });
    for sound in &mut game.sounds {
        let own = (sound.wave, &sound.notes);
        sound.gallery.take_if(|name| gallery.sound(name).is_none_or(|known| (known.wave, &known.notes) != own));
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The new name in a line `= name`, and the rest of that line.
fn heading<'a>(text: &str, line: &'a str, names: &mut HashSet<&'a str>) -> Read<(&'a str, &'a str)> {
    let fault = |message| Fault::new(offset_in(text, line), message);
    let (name, rest) = line.strip_prefix('=').map(first_word).unwrap_or_default();
    if name.is_empty() {
        return Err(fault("expected `= name`".to_owned()));
    }
    if !names.insert(name) {
        return Err(fault(format!("`{}` is given twice", excerpt(name))));
    }
    Ok((name, rest))
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

/// Moves a fault in a part of a text to its place in the whole.
fn shifted(text: &str, part: &str) -> impl Fn(Fault) -> Fault {
    move |fault| Fault { offset: offset_in(text, part) + fault.offset, ..fault }
}

fn read_pictures<'a>(text: &'a str, names: &mut HashSet<&'a str>) -> Read<Vec<Art>> {
    let (mut lines, mut pictures) = (lines(text), Vec::new());
    while let Some(line) = lines.next() {
        let fault = |message| Fault::new(offset_in(text, line), message);
        let (name, "") = heading(text, line, names)? else {
            return Err(fault("a picture's name is one word".to_owned()));
        };
        let mut bitmap = Bitmap::from(&Picture::default());
        for y in 0..Picture::SIZE {
            let row = lines.next().filter(|row| !row.starts_with('='));
            let row = row.ok_or_else(|| fault(format!("a picture has 16 rows, and this one has {y}")))?;
            read_pixels(row, y, &HashMap::new(), &mut bitmap).map_err(shifted(text, row))?;
        }
        pictures.push(Art::from_gallery(name, bitmap.reduced()));
    }
    Ok(pictures)
}

fn read_sounds(text: &str) -> Read<Vec<Sound>> {
    let mut names = HashSet::new();
    let read = |line| {
        let (name, rest) = heading(text, line, &mut names)?;
        let (wave, notes) = first_word(rest);
        let known = Wave::WORDS.iter().find(|entry| entry.0.eq_ignore_ascii_case(wave)).ok_or_else(|| {
            Fault::new(offset_in(text, wave), unknown(Wave::WHAT, wave, Wave::WORDS.iter().map(|entry| entry.0)))
        })?;
        let mut sound = Sound::new(name, known.1, read_notes(notes).map_err(shifted(text, notes))?);
        sound.gallery = Some(name.to_owned());
        Ok(sound)
    };
    lines(text).map(read).collect()
}
