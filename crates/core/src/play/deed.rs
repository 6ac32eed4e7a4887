//! What an app did to a level between two rounds.

use alloc::vec::Vec;

use crate::{Buttons, Command, Game, Position, check};

/// Commands that an app sent between two rounds, as a replay or a save keeps them.
///
/// They take effect together. Moves are resolved, and push and smash rules answer them, but no other rule is tried and
/// no round is counted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deed {
    /// How many rounds of the run came before it.
    pub after: u32,
    /// It is undone together with what came before it.
    #[doc(hidden)]
    pub is_joined: bool,
    #[doc(hidden)]
    pub rows: Vec<DeedRow>,
}

/// Commands for a sprite, for a tile or, with neither, for the game.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeedRow {
    pub tile: Option<Position>,
    /// The sprite's place among those of the tile, in board order. Its id may be another when the run is played again.
    pub sprite: Option<u32>,
    pub commands: Vec<Command>,
}

impl Deed {
    /// Why a game cannot run it, if it cannot.
    #[doc(hidden)]
    pub fn check(&self, game: &Game) -> Result<(), check::Cause> {
        self.rows.iter().flat_map(|row| &row.commands).try_for_each(|command| check::sendable(game, command))
    }

    /// A run in the order in which it was played: some rounds, and then the deed that followed them, if one did.
    #[doc(hidden)]
    pub fn among<'a>(
        deeds: &'a [Self],
        inputs: &'a [Buttons],
    ) -> impl Iterator<Item = (&'a [Buttons], Option<&'a Self>)> {
        let mut played = 0;
        deeds.iter().map(Some).chain([None]).map(move |deed| {
            let end = deed.map_or(inputs.len(), |deed| (deed.after as usize).clamp(played, inputs.len()));
            (&inputs[core::mem::replace(&mut played, end)..end], deed)
        })
    }
}
