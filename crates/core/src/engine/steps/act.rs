//! An app's deed: the second half of a hidden round, in which only the sprites that it touches take part.
//!
//! It must leave all that the next round is owed, such as what has changed and who was destroyed. So the apply step
//! asks for [`EngineState::acting`](crate::engine::state::EngineState::acting) wherever it would clear such things away.

use alloc::vec::Vec;

use crate::{
    Deed, DeedRow, Outcome, SpriteId,
    engine::{Round, WriteBoard},
};

impl<H: WriteBoard> Round<'_, H> {
    /// Carries a deed out, unless a round is under way or the game has ended. Hidden rounds must not be due.
    pub fn act(&mut self, deed: &Deed) {
        if self.state.in_round || self.state.status.outcome != Outcome::Playing {
            return;
        }
        (self.state.hidden, self.state.acting) = (true, true);
        self.state.open_step();
        self.state.open_round();
        let sprites: Vec<_> = deed.rows.iter().map(|row| self.addressee(row)).collect();
        for (row, sprite) in deed.rows.iter().zip(sprites).filter(|(row, it)| row.sprite.is_some() == it.is_some()) {
            // A row that the game cannot run does nothing.
            _ = self.send(sprite, row.tile, &row.commands);
        }
        self.resolve();
        self.push();
        self.smash();
        self.apply();
    }

    fn addressee(&self, row: &DeedRow) -> Option<SpriteId> {
        let (grid, nth) = (&self.state.grid, row.sprite?);
        let mut sprites: Vec<_> = grid.occupants(grid.cell(row.tile?)?).collect();
        self.sort_others(&mut sprites);
        sprites.get(nth as usize).copied()
    }
}
