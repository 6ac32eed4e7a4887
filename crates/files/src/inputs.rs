//! Lists of inputs: one word for each round.

use tilecode_core::Buttons;

use crate::{
    error::{Error, Fault},
    syntax::Read,
    text::{decode, offset_in},
};

/// Reads words parted by white space, one a round: the letters of the buttons, a click such as `@3,4`, or `.` for none.
///
/// ```
/// let inputs = tilecode_files::read_inputs(b"R R . UA")?;
/// assert_eq!(inputs.len(), 4);
/// # Ok::<(), tilecode_files::Error>(())
/// ```
pub fn read_inputs(bytes: &[u8]) -> Result<Vec<Buttons>, Error> {
    let text = decode(bytes)?;
    read_words(&text).map_err(|fault| fault.within(&text))
}

/// The text that [`read_inputs`] reads, in lines of a handy length.
pub fn write_inputs(inputs: &[Buttons]) -> String {
    lines(inputs).map(|line| line + "\n").collect()
}

pub(crate) fn read_words(text: &str) -> Read<Vec<Buttons>> {
    text.split_whitespace().map(|word| read_word(word, offset_in(text, word))).collect()
}

fn read_word(word: &str, offset: usize) -> Read<Buttons> {
    Buttons::from_typed(word).map_err(|(within, message)| Fault::new(offset + within, message))
}

pub(crate) fn lines(inputs: &[Buttons]) -> impl Iterator<Item = String> {
    const ROUNDS_IN_A_LINE: usize = 40;
    inputs.chunks(ROUNDS_IN_A_LINE).map(|line| line.iter().map(Buttons::to_string).collect::<Vec<_>>().join(" "))
}
