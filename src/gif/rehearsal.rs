//! What is learned of a run by playing it unseen.

use tilecode_core::{Buttons, Flat, Game, Halt, Notice, Outcome, Setup, StartError, Status};

pub(super) struct Run<'a> {
    /// The buttons up to the game's end.
    pub inputs: &'a [Buttons],
    pub is_won: bool,
    pub halt: Option<Halt>,
    /// The size of a map that holds each of its levels.
    pub width: u16,
    pub height: u16,
    pub has_message: bool,
    /// The score and the counters when they have the most digits.
    pub longest_status: Status,
}

impl<'a> Run<'a> {
    pub fn rehearse(game: &Game, setup: &Setup, inputs: &'a [Buttons]) -> Result<Self, StartError> {
        let mut flat = Flat::new(game, setup)?;
        let (mut played, mut width, mut height) = (0, flat.width(), flat.height());
        let (mut has_message, mut longest_status) = (false, flat.status().clone());
        while played < inputs.len() && flat.status().outcome == Outcome::Playing {
            flat.step(inputs[played]);
            (played, width, height) = (played + 1, width.max(flat.width()), height.max(flat.height()));
            has_message |= flat.notices().iter().any(|notice| matches!(notice, Notice::Message(_)));
            if digits(flat.status()) > digits(&longest_status) {
                longest_status = flat.status().clone();
            }
        }
        let (is_won, halt) = (flat.status().outcome == Outcome::Won, flat.status().halt);
        Ok(Self { inputs: &inputs[..played], is_won, halt, width, height, has_message, longest_status })
    }
}

fn digits(status: &Status) -> usize {
    status.counters.iter().chain([&status.score]).map(|number| number.to_string().len()).sum()
}
