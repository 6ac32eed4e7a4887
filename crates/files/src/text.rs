//! From bytes, however they were saved, to text. Every reader starts here.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, ErrorKind, Fault};

/// The size of the largest file that is read or written, in bytes: 64 MiB.
pub const FILE_LIMIT: usize = 64 << 20;

/// Fails for a size past [`FILE_LIMIT`].
pub(crate) fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes > FILE_LIMIT {
        return Err(Error::new(ErrorKind::TooLarge, format!("a file may have at most {} MiB", FILE_LIMIT >> 20)));
    }
    Ok(())
}

/// The text, with no byte-order mark and with `\n` ending each line.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    check_size(bytes.len())?;
    if let Some(message) = other_sort_of_file(bytes) {
        return Err(Error::new(ErrorKind::Syntax, message));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::new(ErrorKind::Syntax, "the file is in UTF-32; save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let bytes = &bytes[mark..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let mut text = text.ok_or_else(|| damaged(encoding, bytes))?;
    if let Some(zero) = text.find('\0') {
        let fault = Fault::new(zero, "there is a zero byte here, so this is no text file, or a damaged one");
        return Err(fault.of_kind(ErrorKind::Syntax).within(&text));
    }
    if text.contains('\r') {
        // Line ends that were converted twice are `\r\r\n`.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // A second mark comes of joining files; Ctrl-Z is the end-of-file mark of DOS.
    if text.starts_with('\u{feff}') || text.ends_with('\u{1a}') {
        text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned().into();
    }
    Ok(text)
}

/// As [`decode`], for another program's file, with a note on what was assumed.
///
/// XML is read in the encoding that it declares, and stray bytes among UTF-8 as letters of Windows-1252.
pub(crate) fn decode_leniently(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<&'static str>), Error> {
    check_size(bytes.len())?;
    let encoding = Encoding::for_bom(bytes).map_or_else(|| guess(bytes), |(encoding, _)| encoding);
    let (text, note) = match declared_encoding(bytes).filter(|&declared| declared != UTF_8) {
        Some(declared) => (declared.decode_without_bom_handling(bytes).0.into_owned(), None),
        None if encoding == UTF_8 && str::from_utf8(bytes).is_err() && other_sort_of_file(bytes).is_none() => {
            let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
            let text = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), stray(chunk.invalid())]).collect();
            (text, Some("some bytes of the file are not UTF-8, so they were read as Windows-1252"))
        }
        None => return Ok((decode(bytes)?, encoding_note(bytes))),
    };
    Ok((decode(text.as_bytes())?.into_owned().into(), note))
}

/// The encoding in `<?xml … encoding="…"?>`. As that could be read, it is not UTF-16, whatever it says.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match quick_xml::Reader::from_reader(bytes.starts_with(b"<?xml").then_some(bytes)?).read_event().ok()? {
        quick_xml::events::Event::Decl(declaration) => {
            Encoding::for_label_no_replacement(&declaration.encoding()?.ok()?).map(Encoding::output_encoding)
        }
        _ => None,
    }
}

/// What to say of a file that starts as a well-known sort of binary file does.
fn other_sort_of_file(bytes: &[u8]) -> Option<&'static str> {
    let starts = |marks: &[&[u8]]| marks.iter().any(|mark| bytes.starts_with(mark));
    Some(match bytes.get(8..12) {
        _ if starts(&[b"\x89PNG"]) => {
            "this is a picture, and no text file. To use it in a game, drop it on the editor, or give a kind \
             `art: Image(\"FILE.png\", at: (0, 0))`"
        }
        form if starts(&[b"GIF87a", b"GIF89a", b"\xff\xd8\xff"]) || starts(&[b"RIFF"]) && form == Some(b"WEBP") => {
            "this is a picture, and no text file. To use it in a game, save it as a PNG and drop that on the editor"
        }
        form if starts(&[b"OggS\0"]) || starts(&[b"RIFF"]) && form == Some(b"WAVE") => {
            "this is a recording, and no text file. To use it in a game, name it as the `file` of one of the game's `sounds`"
        }
        _ if starts(&[b"PK\x03\x04", b"\x1f\x8b"]) => "this is an archive, and no text file. Unpack it first",
        _ if starts(&[b"TCSL\xff", b"TCSL\0"]) => {
            "this is a handheld's flash image. `tilecode unpack` takes its games out"
        }
        _ => return None,
    })
}

/// What to tell the user if reading these bytes has to assume a code page, which no file states.
pub fn encoding_note(bytes: &[u8]) -> Option<&'static str> {
    let is_assumed = Encoding::for_bom(bytes).is_none() && guess(bytes) == WINDOWS_1252;
    is_assumed.then_some("the file is not in UTF-8, so it was read as Windows-1252")
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Our formats are mostly ASCII, so in UTF-16 every other byte is mostly zero.
    let start = &bytes[..bytes.len().min(4096)];
    let mostly_zero =
        |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4 > start.len();
    if mostly_zero(1) {
        return UTF_16LE;
    }
    if mostly_zero(0) {
        return UTF_16BE;
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // Text in a code page is rarely valid UTF-8 by chance. So if most letters are valid, this is damaged UTF-8.
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        let letters = chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        (good + letters, bad + usize::from(!chunk.invalid().is_empty()))
    });
    if good >= bad { UTF_8 } else { WINDOWS_1252 }
}

fn damaged(encoding: &'static Encoding, bytes: &[u8]) -> Error {
    let mut before = String::with_capacity(bytes.len() * 3 + 16);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut before, true);
    debug_assert!(matches!(result, DecoderResult::Malformed(..)));
    let message = format!("the file is in {}, but the bytes here are no letter of it", encoding.name());
    Fault::new(before.len(), message).of_kind(ErrorKind::Syntax).within(&before)
}

/// Where a slice of `text` starts in it.
pub(crate) fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}
