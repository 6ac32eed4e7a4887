//! The buttons of a run.

use tilecode_core::{Button, Buttons};

use crate::Dice;

/// The buttons that words such as `R R . A` stand for, one word a round.
pub fn buttons(words: &str) -> Vec<Buttons> {
    words.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// Random buttons for so many rounds: mostly one press, and at times none, two, or a held button.
pub fn inputs(seed: u64, rounds: usize) -> Vec<Buttons> {
    let mut dice = Dice::new(!seed);
    let mut round = || {
        let (first, second) = (dice.pick(&Button::ALL), dice.pick(&Button::ALL));
        match dice.below(10) {
            0..3 => Buttons::NONE,
            3 => Buttons::hold(first),
            4 => Buttons::press(first) | Buttons::press(second),
            _ => Buttons::press(first),
        }
    };
    (0..rounds).map(|_| round()).collect()
}
