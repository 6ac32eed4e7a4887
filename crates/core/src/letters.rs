//! Which letters the players' pixel font can draw. The font is in `tilecode-player`, whose tests hold the two together.

use unicode_normalization::char::compose;

/// The letters that the font has besides the ranges in [`is_drawable`].
const SCATTERED: &str = "ĂăĄąĆćČčĎďĐđĘęĚěĹĺĽľŁłŃńŇňŐőŔŕŘřŚśŞşŠšŢţŤťŮůŰűŹźŻżŽžˇ˘˙˛˝ͺ΄΅ΆΈΉΊΌ‐‑–—―‘’‚“”„•…′″‹›€₯№−";

/// Whether the font has this letter. Any other is drawn as a box.
pub fn is_drawable(letter: char) -> bool {
    let is_western = matches!(letter, '!'..='~' | '¡'..='ÿ');
    let is_greek = matches!(letter, 'Ύ'..='Ρ' | 'Σ'..='ώ');
    let is_cyrillic = matches!(letter, 'Ё'..='Ќ' | 'Ў'..='я' | 'ё'..='ќ' | 'ў' | 'џ');
    is_western || is_greek || is_cyrillic || letter.is_whitespace() || SCATTERED.contains(letter)
}

/// The letters of a text as a reader sees them, each with the place of its first byte.
///
/// An `e` and a combining accent after it are one `é`. Marks that have no shape, such as a soft hyphen, are left out.
pub fn letters_of(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut marks = text.char_indices().filter(|&(_, mark)| !has_no_shape(mark)).peekable();
    core::iter::from_fn(move || {
        let (at, mut letter) = marks.next()?;
        while let Some(both) = marks.peek().filter(|next| !next.1.is_ascii()).and_then(|next| compose(letter, next.1)) {
            letter = both;
            marks.next();
        }
        Some((at, letter))
    })
}

fn has_no_shape(mark: char) -> bool {
    matches!(mark, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}
