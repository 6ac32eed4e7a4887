//! Pixels, colors and notes as text, which games and the gallery share. A fault's offset is in the text given.

use std::collections::HashMap;

use tilecode_core::{Bitmap, Color, Dot, Limits, Note};

use crate::{
    error::{ErrorKind, Fault, excerpt},
    syntax::Read,
    text::offset_in,
};

pub(crate) const PIXELS: &[u8; 16] = b".123456789abcdef";
const PITCHES: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

/// Colors row `y` of a picture. `colors` has the letters that stand for colors outside the palette.
pub(crate) fn read_pixels(row: &str, y: usize, colors: &HashMap<char, Dot>, bitmap: &mut Bitmap) -> Read<()> {
    for (x, (offset, letter)) in row.char_indices().enumerate() {
        let index = if letter == '.' { Some(0) } else { letter.to_digit(16) };
        let unknown = || {
            let others = if colors.is_empty() { "" } else { ", or a letter from `colors`" };
            Fault::new(offset, format!("{letter:?} is no color: use `.`, `1` to `9` or `a` to `f`{others}"))
        };
        let dot = colors.get(&letter).copied().or(index.map(|index| Color::new(index as u8).into()));
        bitmap.set(x, y, dot.ok_or_else(unknown)?);
    }
    let (side, length) = (bitmap.side(), row.chars().count());
    let end = row.char_indices().nth(side).map_or(row.len(), |(offset, _)| offset);
    if length == side {
        Ok(())
    } else {
        Err(Fault::new(end, format!("a row has {side} pixels, and this one has {length}")))
    }
}

/// Reads `#rrggbb`, or with an alpha `#rrggbbaa`.
pub(crate) fn read_color(text: &str) -> Option<[u8; 4]> {
    let digits = text.strip_prefix('#').filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    let number = u32::from_str_radix(digits, 16).ok()?;
    match digits.len() {
        6 => Some((number << 8 | 255).to_be_bytes()),
        8 => Some(number.to_be_bytes()),
        _ => None,
    }
}

pub(crate) fn write_color(channels: &[u8]) -> String {
    let shown = if channels.get(3) == Some(&255) { &channels[..3] } else { channels };
    shown.iter().fold("#".into(), |text, channel| format!("{text}{channel:02x}"))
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
