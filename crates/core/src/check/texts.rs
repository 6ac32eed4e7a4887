//! Warnings about words that a player would never get to read.

use super::{Cause, Checked, Findings, Item, Part, require};
use crate::{
    Command, Game,
    letters::{is_drawable, letters_of},
    table::{Effect, Subject, Word},
};

/// About as much as one page of a bubble holds on the smallest screen.
const BUBBLE_LETTERS: usize = 300;
const BUBBLE_LINES: usize = 8;

pub(super) fn check(game: &Game, found: &mut Findings) {
    found.note(Item::Game, Part::Title, can_be_drawn(&game.title));
    found.note(Item::Game, Part::About, can_be_drawn(&game.about));
    for (index, counter) in game.counters.iter().enumerate().filter(|(_, counter)| counter.shown) {
        found.note(Item::Counter(index), Part::Name, can_be_drawn(&counter.name));
    }
    for (index, level) in game.levels.iter().enumerate() {
        found.note(Item::Level(index), Part::Name, can_be_drawn(&level.name));
    }
}

pub(super) fn is_speech(command: &Command) -> bool {
    command.words().is_some() && command.definition().subject != Subject::Game
}

/// A level starts with no banner and no speech, so words beside a command that starts one are wiped at once.
pub(super) fn can_be_read(command: &Command, starts_level: bool) -> Checked {
    let Some(words) = command.words().filter(|words| !words.is_empty()) else { return Ok(()) };
    require(!starts_level || command.has(Effect::Waits), Cause::NeverSeen)?;
    let letters = || words.parts().flat_map(|(words, _)| words.chars());
    let fits = letters().count() <= BUBBLE_LETTERS && letters().filter(|&letter| letter == '\n').count() < BUBBLE_LINES;
    require(fits || !is_speech(command), Cause::LongSpeech)?;
    words.parts().try_for_each(|(words, _)| can_be_drawn(words))
}

pub(super) fn can_be_drawn(text: &str) -> Checked {
    letters_of(text).try_for_each(|(_, letter)| require(is_drawable(letter), Cause::NotInFont(letter)))
}
