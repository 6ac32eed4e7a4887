//! Solutions in LURD notation: a letter for each step, which is a capital if the step pushes.

use std::collections::HashMap;

use tilecode_core::{Button, Buttons, Flat, Game, Setup};

use super::run_length::expand;
use crate::{
    error::{Error, Fault},
    syntax::Read,
    text::decode,
};

const STEPS: [(char, Button); 4] = [('l', Button::Left), ('u', Button::Up), ('r', Button::Right), ('d', Button::Down)];
const MOST_STEPS: usize = 1_000_000;

fn button(letter: char) -> Option<Button> {
    STEPS.iter().find(|step| step.0.eq_ignore_ascii_case(&letter)).map(|step| step.1)
}

/// Whether a line has steps, and nothing else but their counts and the marks of saved games. `L1` has not.
pub(super) fn is_moves(line: &str) -> bool {
    let is_mark = |letter: char| letter.is_ascii_digit() || "()[]*".contains(letter);
    line.contains(|letter| button(letter).is_some())
        && line.chars().all(|it| button(it).is_some() || is_mark(it))
        && !line.ends_with(|letter: char| letter.is_ascii_digit())
}

/// Reads a solution such as `r3R2(ul)`, as a press in each round. Case and white space mean nothing.
///
/// ```
/// assert_eq!(tilecode_files::read_moves(b"r2U")?, tilecode_files::read_inputs(b"R U U")?);
/// # Ok::<(), tilecode_files::Error>(())
/// ```
pub fn read_moves(bytes: &[u8]) -> Result<Vec<Buttons>, Error> {
    let text = decode(bytes)?;
    steps(&text).map_err(|fault| fault.within(&text))
}

fn steps(text: &str) -> Read<Vec<Buttons>> {
    let is_known = |it: char| button(it).is_some() || it.is_ascii_digit() || it.is_whitespace() || "()".contains(it);
    if let Some((at, letter)) = text.char_indices().find(|&(_, letter)| !is_known(letter)) {
        return Err(Fault::new(at, format!("{letter:?} is no move: use l, u, r and d, and counts as in `r3R`")));
    }
    // A long solution is broken into lines anywhere, also inside a count.
    let marks = || text.char_indices().filter(|(_, letter)| !letter.is_whitespace());
    let expanded = expand(&marks().map(|(_, letter)| letter).collect::<String>(), MOST_STEPS, "moves");
    let expanded = expanded.map_err(|it| Fault { offset: marks().nth(it.offset).map_or(0, |mark| mark.0), ..it })?;
    Ok(expanded.chars().filter_map(button).map(Buttons::press).collect())
}

/// A run in the notation that [`read_moves`] reads, without the waiting at its end. A step that moves more than one
/// sprite is a push.
///
/// There is none if the level does not start, or if the run has anything but one arrow in each round.
pub fn write_moves(game: &Game, setup: &Setup, inputs: &[Buttons]) -> Option<String> {
    let mut level = Flat::new(game, setup).ok()?;
    let steps = inputs.iter().rposition(|&buttons| buttons != Buttons::NONE).map_or(0, |last| last + 1);
    let letter = |&buttons: &Buttons| {
        let letter = STEPS.iter().find(|step| Buttons::press(step.1) == buttons)?.0;
        let before: HashMap<_, _> = level.sprites().map(|sprite| (sprite.id, sprite.position)).collect();
        level.step(buttons);
        let is_push = level.sprites().filter(|it| before.get(&it.id).is_some_and(|&at| at != it.position)).count() > 1;
        Some(if is_push { letter.to_ascii_uppercase() } else { letter })
    };
    inputs[..steps].iter().map(letter).collect()
}
