//! From the buttons at any moment to the buttons of a round.

use alloc::vec::Vec;

use tilecode_core::{Button, Buttons};

use crate::{Key, Keys};

/// How long a button is held before it repeats, in milliseconds.
const REPEAT_DELAY_MS: u32 = 200;
/// The most taps that wait for a round. More would make a game go on after the player has stopped.
const MOST_TAPS: usize = 4;

/// A round gets at most one direction, and A. A tap counts once, and a second one waits for the next round.
#[derive(Default)]
pub(super) struct Pad {
    taps: Vec<Button>,
    /// The buttons that are down and for how long, with the newest last.
    held: Vec<(Button, u32)>,
}

impl Pad {
    pub fn press(&mut self, button: Button) {
        if self.taps.len() < MOST_TAPS {
            self.taps.push(button);
        }
        self.held.retain(|&(held, _)| held != button);
        self.held.push((button, 0));
    }

    pub fn pass(&mut self, ms: u32, down: Keys) {
        self.held.retain(|&(held, _)| down.iter().filter_map(Key::button).any(|button| button == held));
        self.held.iter_mut().for_each(|(_, time)| *time = time.saturating_add(ms));
    }

    pub fn next_round(&mut self) -> Buttons {
        let held = self.held.iter().fold(Buttons::NONE, |all, &(button, _)| all | Buttons::hold(button));
        let presses = [self.next_press(|button| button != Button::A), self.next_press(|button| button == Button::A)];
        presses.into_iter().flatten().fold(held, |all, button| all | button.into())
    }

    fn next_press(&mut self, among: fn(Button) -> bool) -> Option<Button> {
        match self.taps.iter().position(|&button| among(button)) {
            Some(oldest) => Some(self.taps.remove(oldest)),
            None => {
                let &(newest, time) = self.held.iter().rfind(|&&(button, _)| among(button))?;
                (time >= REPEAT_DELAY_MS).then_some(newest)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};

    use super::*;

    /// Each script is what happens in a round of 90 ms: its taps, and the buttons that are down at its end.
    fn rounds(scripts: &[(&str, &str)]) -> String {
        let mut pad = Pad::default();
        let round = |&(taps, down): &(&str, &str)| {
            let keys = taps.chars().flat_map(|letter| letter.to_string().parse::<Keys>().unwrap().iter());
            keys.filter_map(Key::button).for_each(|button| pad.press(button));
            pad.pass(90, down.parse().unwrap());
            pad.next_round().to_string()
        };
        scripts.iter().map(round).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_tap_counts_once_and_a_second_direction_waits() {
        assert_eq!(rounds(&[("RUA", "."), ("", "."), ("", ".")]), "RA U .");
    }

    #[test]
    fn a_held_button_is_reported_as_held_and_then_repeats() {
        assert_eq!(rounds(&[("R", "R"), ("", "R"), ("", "R"), ("", "R"), ("U", "RU"), ("", ".")]), "R r R R Ur .");
    }
}
