//! Run lengths, as maps and solutions have them: `3#` is `###`, and `2(-#)` is `-#-#`.

use super::too_many;
use crate::{error::Fault, syntax::Read};

/// The text with its counts and groups written out, which may come to `most` bytes.
pub(super) fn expand(text: &str, most: usize, what: &str) -> Read<String> {
    let mut expanded = String::new();
    // For each open group: where it stands in the text, where it starts in the result, and its count.
    let (mut groups, mut count) = (Vec::new(), None::<usize>);
    for (at, letter) in text.char_indices() {
        if let Some(digit) = letter.to_digit(10) {
            count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize));
            continue;
        }
        let (start, times) = match (letter, count.take()) {
            (_, Some(0)) => return Err(Fault::new(at - 1, "a count is at least 1")),
            (')', Some(_)) => return Err(counts_nothing(at - 1)),
            (')', None) => groups
                .pop()
                .map(|(_, start, times)| (start, times))
                .ok_or_else(|| Fault::new(at, "this `)` has no `(`"))?,
            ('(', times) => {
                groups.push((at, expanded.len(), times.unwrap_or(1)));
                continue;
            }
            (_, times) => {
                expanded.push(letter);
                (expanded.len() - letter.len_utf8(), times.unwrap_or(1))
            }
        };
        let repeated = start..expanded.len();
        if repeated.len().saturating_mul(times) > most.saturating_sub(start) {
            return Err(too_many(at, what, most));
        }
        if !repeated.is_empty() {
            (1..times).for_each(|_| expanded.extend_from_within(repeated.clone()));
        }
    }
    match (count, groups.pop()) {
        (Some(_), _) => Err(counts_nothing(text.len() - 1)),
        (_, Some((at, ..))) => Err(Fault::new(at, "this `(` has no `)`")),
        _ => Ok(expanded),
    }
}

fn counts_nothing(offset: usize) -> Fault {
    Fault::new(offset, "a count stands before what it repeats, and nothing follows this one")
}
