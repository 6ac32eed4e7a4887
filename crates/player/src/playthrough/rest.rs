//! Tells when a board has come to rest, by comparing it from round to round.
//!
//! After a push in Sokoban, the first round with no buttons leaves the crate where it is, and only makes its direction
//! resting. The board is then *calm*: a tap need not wait for the clock. Two rounds later nothing changes at all. The
//! board is then *asleep*: every further round would be the same, so none need be played.

use tilecode_core::{Buttons, engine::Digest};

/// What the last rounds tell of the next.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rest {
    /// The board after the last round, unless that was not worth a look.
    last: Option<Digest>,
    is_calm: bool,
    is_asleep: bool,
}

impl Rest {
    /// A board that stands still because the playthrough waits.
    pub const WAITING: Self = Self { last: None, is_calm: true, is_asleep: false };

    /// Takes note of a round and the board after it.
    pub fn note(&mut self, buttons: Buttons, was_noticed: bool, now: Option<Digest>) {
        let pair = core::mem::replace(&mut self.last, now).zip(now).filter(|_| !buttons.is_move());
        self.is_calm = pair.is_some_and(|(before, now)| (before.position, before.draws) == (now.position, now.draws));
        let is_same = pair.is_some_and(|(before, now)| before == now && !now.is_stirred);
        self.is_asleep = is_same && buttons == Buttons::NONE && !was_noticed;
    }

    pub fn is_calm(&self) -> bool {
        self.is_calm
    }

    /// The board that is asleep. It wakes if it no longer has this digest, as when an app has changed it.
    pub fn sleeper(&self) -> Option<Digest> {
        self.last.filter(|_| self.is_asleep)
    }
}
