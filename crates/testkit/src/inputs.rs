//! The buttons of a run.

use tilecode_core::{Button, Buttons, Click, Position};

use crate::Dice;

/// The buttons that words such as `R R . A` stand for, one word a round.
pub fn buttons(words: &str) -> Vec<Buttons> {
    words.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// Random buttons for so many rounds: mostly one press, and at times none, two, a held button or a click.
pub fn inputs(seed: u64, rounds: usize) -> Vec<Buttons> {
    let mut dice = Dice::new(!seed);
    let mut round = || {
        let (first, second) = (dice.pick(Button::EVERY), dice.pick(Button::EVERY));
        let tile = Position::new(dice.between(0, 4).into(), dice.between(0, 3).into());
        match dice.below(12) {
            0..3 => Buttons::NONE,
            3 => Buttons::hold(first),
            4 => Buttons::press(first) | Buttons::press(second),
            5 | 6 => Buttons::click(dice.pick(&[Click::Main, Click::Alt]), tile),
            _ => Buttons::press(first),
        }
    };
    (0..rounds).map(|_| round()).collect()
}
