//! Warnings about words that a player would never get to read.

use super::{Cause, Checked, Findings, Item, Part, require};
use crate::{
    Command, Game, Row,
    letters::{is_drawable, letters_of},
    table::{Effect, Word},
};

pub(super) fn check(game: &Game, found: &mut Findings) {
    found.note(Item::Game, Part::Title, can_be_drawn(&game.title));
    found.note(Item::Game, Part::About, can_be_drawn(&game.about));
    for (index, counter) in game.counters.iter().enumerate().filter(|(_, counter)| counter.shown) {
        found.note(Item::Counter(index), Part::Name, can_be_drawn(&counter.name));
    }
    for (index, level) in game.levels.iter().enumerate() {
        found.note(Item::Level(index), Part::Name, can_be_drawn(&level.name));
    }
    for (index, rule) in game.rules.iter().enumerate() {
        let starts_level = rule.commands().any(starts_level);
        for row in Row::ALL {
            for (place, command) in rule.row(row).iter().enumerate() {
                found.note(Item::Rule(index), Part::Command(row, place), can_be_read(command, starts_level));
            }
        }
    }
    for (index, handler) in game.handlers.iter().enumerate() {
        let starts_level = handler.commands().any(starts_level);
        for (row, commands) in handler.rows.iter().map(|row| &row.commands).enumerate() {
            for (place, command) in commands.iter().enumerate() {
                found.note(Item::Handler(index), Part::HandlerCommand(row, place), can_be_read(command, starts_level));
            }
        }
    }
}

fn starts_level(command: &Command) -> bool {
    command.has(Effect::Restarts) || command.has(Effect::Travels)
}

/// A level starts with no banner and no speech, so words beside a command that starts one are wiped at once.
fn can_be_read(command: &Command, starts_level: bool) -> Checked {
    let Some(words) = command.words().filter(|words| !words.is_empty()) else { return Ok(()) };
    require(!starts_level || command.has(Effect::Waits), Cause::NeverSeen)?;
    words.parts().try_for_each(|(words, _)| can_be_drawn(words))
}

pub(super) fn can_be_drawn(text: &str) -> Checked {
    letters_of(text).try_for_each(|(_, letter)| require(is_drawable(letter), Cause::NotInFont(letter)))
}
