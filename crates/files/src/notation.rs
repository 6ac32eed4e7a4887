//! Pixels and notes as text, which games and the gallery share. A fault's offset is in the text given.

use tilecode_core::{Color, Limits, Note, Picture};

use crate::{
    error::{ErrorKind, Fault, excerpt},
    syntax::Read,
    text::offset_in,
};

const PIXELS: &[u8; 16] = b".123456789abcdef";
const PITCHES: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

/// Colors row `y` of a picture.
pub(crate) fn read_pixels(row: &str, y: usize, picture: &mut Picture) -> Read<()> {
    for (x, (offset, letter)) in row.char_indices().enumerate() {
        let index = if letter == '.' { Some(0) } else { letter.to_digit(16) };
        let unknown = || Fault::new(offset, format!("{letter:?} is no color: use `.`, `1` to `9` or `a` to `f`"));
        picture.set(x, y, Color::new(index.ok_or_else(unknown)? as u8));
    }
    match row.len() {
        Picture::SIZE => Ok(()),
        length => Err(Fault::new(length.min(Picture::SIZE), format!("a row has 16 pixels, and this one has {length}"))),
    }
}

pub(crate) fn write_pixels(picture: &Picture, y: usize) -> String {
    (0..Picture::SIZE).map(|x| char::from(PIXELS[usize::from(picture.get(x, y).index())])).collect()
}

/// Reads words like `C#5:40`, and `-:20` for a rest.
pub(crate) fn read_notes(text: &str) -> Read<Vec<Note>> {
    let mut notes = Vec::new();
    for word in text.split_whitespace() {
        let fault = |message| Fault::new(offset_in(text, word), message);
        if notes.len() == Limits::NOTES {
            return Err(fault(format!("too many notes: the limit is {}", Limits::NOTES)).of_kind(ErrorKind::TooLarge));
        }
        notes.push(read_note(word).ok_or_else(|| {
            let advice = "write a pitch or `-`, a colon and up to 65535 milliseconds, as in `F#4:120`";
            fault(format!("`{}` is no note: {advice}", excerpt(word)))
        })?);
    }
    Ok(notes)
}

fn read_note(word: &str) -> Option<Note> {
    let (pitch, ms) = word.split_once(':')?;
    let pitch = if pitch == "-" { None } else { Some(read_pitch(pitch)?) };
    Some(Note::new(pitch, ms.parse().ok()?))
}

fn read_pitch(pitch: &str) -> Option<u8> {
    let (letter, rest) = pitch.split_at_checked(1)?;
    let step = PITCHES.iter().position(|name| name.eq_ignore_ascii_case(letter))? as i32;
    let (shift, octave) = match rest.split_at_checked(1)? {
        ("#", octave) => (1, octave),
        ("b", octave) => (-1, octave),
        _ => (0, rest),
    };
    u8::try_from((i32::from(octave.parse::<i8>().ok()?) + 1) * 12 + step + shift).ok()
}

pub(crate) fn write_notes(notes: &[Note]) -> String {
    let word = |note: &Note| match note.pitch {
        Some(pitch) => format!("{}{}:{}", PITCHES[usize::from(pitch % 12)], i32::from(pitch / 12) - 1, note.ms),
        None => format!("-:{}", note.ms),
    };
    notes.iter().map(word).collect::<Vec<_>>().join(" ")
}
