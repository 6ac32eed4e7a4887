//! Finds the samples of a WAV for the decoder, which loses its way in the other chunks that programs write.

use std::ops::Range;

/// A program that writes to a pipe cannot go back to fill in the length of the samples, and leaves one like this.
const UNKNOWN_LENGTH: usize = 1 << 30;
/// Whole numbers, fractions, and the long form of either.
const PLAIN_FORMATS: [u16; 3] = [1, 3, 0xfffe];

pub(super) const COMPRESSED: &str = "the WAV is compressed: save it as PCM, or as Ogg Vorbis";

/// A header with nothing but the format, and where the samples lie that belong after it.
pub(super) fn header_and_samples(bytes: &[u8]) -> Result<(Vec<u8>, Range<usize>), &'static str> {
    const CUT_SHORT: &str = "the WAV is cut short";
    if bytes.get(8..12).ok_or(CUT_SHORT)? != b"WAVE" {
        return Err("it is no WAV or Ogg Vorbis file");
    }
    let (mut at, mut format) = (12, None);
    let (start, stated) = loop {
        let (name, rest) = bytes.get(at..).and_then(<[u8]>::split_first_chunk::<4>).ok_or(CUT_SHORT)?;
        let length = u32::from_le_bytes(*rest.first_chunk().ok_or(CUT_SHORT)?) as usize;
        if name == b"data" {
            break (at + 8, length);
        }
        let chunk = bytes[at..].get(..length.saturating_add(8)).ok_or(CUT_SHORT)?;
        format = if name == b"fmt " { Some(chunk) } else { format };
        // A chunk of odd length is followed by one more byte.
        at += chunk.len().next_multiple_of(2);
    };
    let format = format.ok_or("the WAV is damaged: it has no format before its samples")?;
    let number_at = |at: usize| format.get(at..)?.first_chunk().map(|&digits| u16::from_le_bytes(digits));
    if !number_at(8).is_some_and(|tag| PLAIN_FORMATS.contains(&tag)) {
        return Err(COMPRESSED);
    }
    let frame = usize::from(number_at(20).unwrap_or(1).max(1));
    let length = match bytes.len() - start {
        left if stated <= left => stated,
        left if stated >= UNKNOWN_LENGTH => left,
        _ => return Err(CUT_SHORT),
    };
    let length = length - length % frame;
    let header = [&bytes[..12], format, b"data", &(length as u32).to_le_bytes()].concat();
    Ok((header, start..start + length))
}
