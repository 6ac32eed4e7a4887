//! What a card says. Each player draws it in its own way.

use alloc::{format, string::String, vec::Vec};

use tilecode_core::{Game, LevelId, Outcome, Status};

use super::Request;

/// The most bytes of speech that an end card repeats.
const MOST_SAID: usize = 4_096;

/// What a card is for, from which a player chooses its look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CardKind {
    /// The title and the game's own text.
    Title,
    /// A pause, or the wait while a saved run is taken up.
    Pause,
    /// The level menu, in which this level is selected.
    Levels(LevelId),
    /// A page of a message. It may have to hide the level, which has changed behind it.
    Message {
        /// Whether it hides it.
        hides_level: bool,
    },
    /// A level's end.
    End(Outcome),
    /// Why the game cannot be played.
    Failure,
}

/// Something that a card offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What choosing it asks for.
    pub request: Request,
    /// Its words.
    pub label: &'static str,
}

/// A box over the level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Card {
    /// What it is for.
    pub kind: CardKind,
    /// Its first line.
    pub heading: String,
    /// What it says below that.
    pub text: String,
    /// What it offers. The first is what button A does.
    pub choices: Vec<Choice>,
}

impl Card {
    /// The card for a game that cannot be played.
    pub fn failure(message: &str) -> Self {
        Self { kind: CardKind::Failure, heading: "Cannot play".into(), text: message.into(), choices: Vec::new() }
    }

    /// The card for a level that has ended, with no choices. It covers the level, so it repeats what is being `said`
    /// there, in the banner and in speech.
    pub fn end<'a>(game: &Game, status: &Status, high_score: i32, said: impl IntoIterator<Item = &'a str>) -> Self {
        let heading = match status.outcome {
            Outcome::Won if game.level_after(status.level).is_none() => "You win!",
            Outcome::Won => "Level complete!",
            Outcome::Halted => "The game halted",
            _ => "Game over",
        };
        let kind = CardKind::End(status.outcome);
        let mut card = Self { kind, heading: heading.into(), text: String::new(), choices: Vec::new() };
        for words in said {
            if card.text.len() + words.len() <= MOST_SAID && !card.text.contains(words) {
                card.add_line(words);
            }
        }
        match status.halt {
            Some(halt) => card.add_line(&halt.describe(game)),
            None if high_score > 0 && status.score > high_score => {
                card.add_line(&format!("New high score: {}", status.score));
            }
            None if status.score != 0 => card.add_line(&format!("Score: {}", status.score)),
            None => {}
        }
        card
    }

    pub(super) fn add_line(&mut self, line: &str) {
        if !self.text.is_empty() && !line.is_empty() {
            self.text.push('\n');
        }
        self.text.push_str(line);
    }
}

/// A level in the menu.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LevelRow {
    /// Its number from 1.
    pub number: usize,
    /// Its name, or "Level 3" if it has none.
    pub name: String,
    /// The fewest moves in which it was won, such as "12 moves"; none if it never was.
    pub won_in: Option<String>,
}
