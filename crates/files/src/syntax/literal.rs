//! Strings, letters and numbers, as RON spells them.

use std::borrow::Cow;

use super::Read;
use crate::error::{ErrorKind, Fault};

/// The length of the string or letter at the start of a text, if one starts there. Its escapes are checked.
pub(super) fn quoted_length(text: &str) -> Option<Read<usize>> {
    match text.as_bytes().first()? {
        _ if text.starts_with("'''") => Some(Ok(3)),
        &quote @ (b'"' | b'\'') => Some(escaped_length(text, quote.into())),
        b'r' => {
            let body = text[1..].trim_start_matches('#').strip_prefix('"')?;
            let opening = text.len() - body.len();
            let closing = format!("\"{}", &text[1..opening - 1]);
            let length = body.find(&closing).map(|end| opening + end + closing.len());
            Some(length.ok_or_else(|| syntax(0, "this raw string is never closed")))
        }
        _ => None,
    }
}

fn escaped_length(text: &str, quote: char) -> Read<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find([quote, '\\']).ok_or_else(|| syntax(0, format!("this `{quote}` is never closed")))?;
        if text[at..].starts_with(quote) {
            return Ok(at + 1);
        }
        let message = match escaped_byte(&text[at..]) {
            Some(_) => "these bytes spell no letter in UTF-8",
            None => r"unknown escape; a backslash is written `\\`",
        };
        at += escape(&text[at..]).ok_or_else(|| syntax(at, message))?.1;
    }
}

/// The letter for which the escape at the start of a text stands, and its length. One that joins two lines has none.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    let (letter, length) = match *text.as_bytes().get(1)? {
        b'n' => ('\n', 2),
        b'r' => ('\r', 2),
        b't' => ('\t', 2),
        b'0' => ('\0', 2),
        same @ (b'\\' | b'"' | b'\'') => (same.into(), 2),
        b'x' => spelled_in_bytes(text)?,
        // Spaces before the line's end cannot be seen, so they must not matter.
        b'\n' | b' ' | b'\t' if text[1..].trim_start_matches([' ', '\t']).starts_with('\n') => {
            return Some((None, text.len() - text[1..].trim_start_matches([' ', '\t', '\n']).len()));
        }
        b'u' => {
            let digits = text[2..].strip_prefix('{')?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            (code(&digits[..length])?, length + 4)
        }
        _ => return None,
    };
    Some((Some(letter), length))
}

/// The letter that the escapes `\xNN` at the start of a text spell in UTF-8, and their length.
fn spelled_in_bytes(text: &str) -> Option<(char, usize)> {
    let bytes: Vec<u8> = (0..4).map_while(|nth| escaped_byte(text.get(4 * nth..)?)).collect();
    let letter = bytes.utf8_chunks().next()?.valid().chars().next()?;
    Some((letter, 4 * letter.len_utf8()))
}

fn escaped_byte(text: &str) -> Option<u8> {
    u8::from_str_radix(text.strip_prefix("\\x")?.get(..2)?, 16).ok()
}

/// The value of the number `b'a'` at the start of a text, and its length.
pub(super) fn byte(text: &str) -> Option<(u8, usize)> {
    let body = text.strip_prefix("b'")?;
    let (value, length) = match escaped_byte(body) {
        Some(value) => (value, 4),
        None if body.starts_with('\\') => escape(body).and_then(|(it, length)| Some((it?.try_into().ok()?, length)))?,
        None => (body.bytes().next().filter(u8::is_ascii)?, 1),
    };
    body[length..].starts_with('\'').then_some((value, length + 3))
}

/// What lies between the quotes, and where it starts.
fn body(literal: &str) -> (&str, usize) {
    let opening = literal.find(['"', '\'']).map_or(0, |quote| quote + 1);
    (&literal[opening..literal.len() - (opening - 1).max(1)], opening)
}

/// The letters of a checked literal, each with its offset there.
///
/// Spaces at the end of a line are left out: nobody sees them, and editors add and remove them at will.
pub(super) fn letters(literal: &str) -> impl Iterator<Item = (usize, char)> {
    let ((body, opening), is_raw) = (body(literal), literal.starts_with('r'));
    let (mut at, mut kept_until) = (0, 0);
    let pieces = std::iter::from_fn(move || {
        if at >= kept_until {
            let after_spaces = body[at..].trim_start_matches([' ', '\t']);
            kept_until = body.len() - after_spaces.len();
            if after_spaces.starts_with('\n') {
                at = kept_until;
            }
        }
        let (offset, first) = (opening + at, body[at..].chars().next()?);
        let (letter, length) =
            if first == '\\' && !is_raw { escape(&body[at..])? } else { (Some(first), first.len_utf8()) };
        at += length;
        Some(letter.map(|letter| (offset, letter)))
    });
    pieces.flatten()
}

/// The text for which a checked literal stands.
pub(super) fn unquote(literal: &str) -> Cow<'_, str> {
    let body = body(literal).0;
    if body.contains('\\') || body.contains('\n') {
        letters(literal).map(|(_, letter)| letter).collect()
    } else {
        body.into()
    }
}

/// The value of an integer, which may have a sign, a base, underscores and a type. A huge one saturates.
pub(super) fn integer(literal: &str) -> Option<i128> {
    const TYPES: [&str; 10] = ["i8", "i16", "i32", "i64", "i128", "u8", "u16", "u32", "u64", "u128"];
    if let Some((value, _)) = byte(literal) {
        return Some(value.into());
    }
    let digits = literal.strip_prefix(['-', '+']).unwrap_or(literal);
    let digits = TYPES.iter().find_map(|suffix| digits.strip_suffix(suffix)).unwrap_or(digits);
    let based =
        [("0x", 16), ("0o", 8), ("0b", 2)].iter().find_map(|&(mark, base)| Some((digits.strip_prefix(mark)?, base)));
    let (digits, base) = based.unwrap_or((digits, 10));
    let mut digits = digits.chars().filter(|&digit| digit != '_').peekable();
    digits.peek()?;
    let size = digits.try_fold(0_i128, |sum, digit| {
        Some(sum.saturating_mul(base.into()).saturating_add(digit.to_digit(base)?.into()))
    })?;
    Some(if literal.starts_with('-') { -size } else { size })
}

pub(super) fn syntax(offset: usize, message: impl Into<String>) -> Fault {
    Fault::new(offset, message).of_kind(ErrorKind::Syntax)
}
