//! The commands that a tile or a sprite was sent.

use bevy::prelude::*;
use smallvec::SmallVec;
use tilecode_core::{BackgroundId, Command, Direction, PageId, Source, SpriteKindId, table::Word};

/// The commands that a tile or a sprite was sent in the round under way or, between rounds, in the last one.
///
/// The rule systems and [`RoundCommands`](crate::RoundCommands) write it, and the resolution system picks the winner.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{Order, prelude::*};
///
/// fn report_bumps(sprites: Query<(&Position, &CommandLog)>) {
///     for (at, log) in &sprites {
///         if log.entries().iter().any(|entry| entry.order == Order::Stop) {
///             info!("the sprite at {at:?} was stopped on its way {:?}", log.winner());
///         }
///     }
/// }
#[doc = in_rig!(runs(report_bumps))]
/// ```
#[derive(Component, Reflect, Clone, Debug, Default)]
#[reflect(Component, Debug, no_auto_register)]
pub struct CommandLog {
    entries: SmallVec<[Logged; FirstEntries::ROOM]>,
    winner: Direction,
}

impl CommandLog {
    /// The most entries that a log lists. Commands past them still count.
    pub const CAPACITY: usize = 256;

    /// The commands, in the order in which they were sent.
    pub fn entries(&self) -> &[Logged] {
        &self.entries
    }

    /// The move that won in [`RoundSet::Resolve`](crate::RoundSet::Resolve), even if it was stopped since.
    pub fn winner(&self) -> Option<Direction> {
        Some(self.winner).filter(|&winner| winner != Direction::Resting)
    }

    /// Adds an entry, and tells whether it is the first.
    #[inline]
    pub(super) fn push(&mut self, order: Order, source: Source) -> bool {
        let before = self.entries.len();
        if before < Self::CAPACITY {
            self.entries.push(Logged { order, source });
        }
        before == 0
    }

    #[inline]
    pub(super) fn rewrite(&mut self, FirstEntries { list, count }: FirstEntries, winner: Direction) {
        (self.entries, self.winner) = (SmallVec::from_buf_and_len(list, count.into()), winner);
    }

    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        self.entries.is_empty() && self.winner == Direction::Resting
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.winner = Direction::Resting;
    }
}

/// As many entries as a log holds with no heap. They are copied whole, which takes no branch.
#[derive(Clone, Copy)]
pub(super) struct FirstEntries {
    pub list: [Logged; Self::ROOM],
    pub count: u8,
}

impl FirstEntries {
    pub const ROOM: usize = 5;
}

impl Default for FirstEntries {
    fn default() -> Self {
        Self { list: [Logged { order: Order::Stop, source: Source::App }; Self::ROOM], count: 0 }
    }
}

/// One entry of a [`CommandLog`].
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{Logged, prelude::*};
///
/// fn list(logs: Query<&CommandLog>) {
///     for Logged { order, source, .. } in logs.iter().flat_map(CommandLog::entries) {
///         info!("{source:?} asked for {order:?}");
///     }
/// }
#[doc = in_rig!(runs(list))]
/// ```
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[reflect(no_auto_register)]
#[non_exhaustive]
pub struct Logged {
    /// What was asked.
    pub order: Order,
    /// Who asked.
    pub source: Source,
}

/// A command in short, as a log keeps it. Toward, away and forward stand as the moves that they came to.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{Order, prelude::*};
///
/// fn count_moves(logs: Query<&CommandLog>) {
///     let orders = logs.iter().flat_map(CommandLog::entries).map(|entry| entry.order);
///     info!("{} moves", orders.filter(|order| matches!(order, Order::Move(_))).count());
/// }
#[doc = in_rig!(runs(count_moves))]
/// ```
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[reflect(no_auto_register)]
#[non_exhaustive]
#[expect(missing_docs, reason = "they are the commands of the same names")]
pub enum Order {
    Move(Direction),
    Stop,
    Destroy,
    Paint(BackgroundId),
    Spawn(SpriteKindId),
    Jump,
    Become(SpriteKindId),
    Color,
    Glow,
    SwitchTo(PageId),
    Grab,
    Give,
    Drop,
    Say,
    Slide,
    Travel,
}

impl Order {
    #[inline]
    pub(super) fn of(command: &Command) -> Option<Self> {
        Some(match *command {
            Command::Stop => Self::Stop,
            Command::Destroy => Self::Destroy,
            Command::Paint(background) => Self::Paint(background),
            Command::Spawn(kind) => Self::Spawn(kind),
            Command::Jump(..) => Self::Jump,
            Command::Become(kind) => Self::Become(kind),
            Command::Color(_) => Self::Color,
            Command::Glow(_) => Self::Glow,
            Command::SwitchTo(page) => Self::SwitchTo(page),
            Command::Grab(_) => Self::Grab,
            Command::Give(_) => Self::Give,
            Command::Drop => Self::Drop,
            Command::Say(_) | Command::SayValues(_) => Self::Say,
            Command::Slide(..) => Self::Slide,
            Command::Travel(..) => Self::Travel,
            _ => return None,
        })
    }
}

// A match on a type of another crate needs its `_` arm. So that it cannot hide a new command, the table is counted
// here.
const _: () = {
    let (mut row, mut logged) = (0, 0);
    while row < Command::TABLE.len() {
        logged += Command::TABLE[row].is_logged() as usize;
        row += 1;
    }
    assert!(logged == 16, "a new command for a sprite or a tile needs an arm in `Order::of`, and to be counted here");
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_that_the_engine_logs_has_an_order() {
        for definition in Command::TABLE {
            let command = (definition.start)();
            assert_eq!(Order::of(&command).is_some(), definition.is_logged(), "{command:?}");
        }
    }
}
