//! Shares out the heap that a game leaves over among undo, the run's buttons and a look ahead.

use tilecode_core::{Buttons, Game, LevelId};
use tilecode_player::playthrough::Options;

use crate::slots::{self, HEAP_BYTES, PROGRESS_BYTES};

/// What the play screen can always have. Half is of the screens' share, since no editor is drawn during play. The other
/// half is of the firmware's reserve against gaps in the heap.
const LEAST_BYTES: usize = 24 * 1024;
/// The most heap for undo. A fuller heap would be too broken up for the level's own lists to grow in.
const MOST_UNDO_BYTES: usize = 96 * 1024;
/// What a remembered round takes in a list whose length is a power of two, while that list moves to a larger block.
const ROUND_BYTES: usize = size_of::<Buttons>() * 3 / 2;
/// Rounds that are alike share a word, so a slot's progress has room for about this many.
const MOST_ROUNDS: usize = 8_192;

/// How a game is played within the handheld's heap.
pub(super) fn options(game: &Game, level: LevelId, title: bool) -> Options {
    let mut options =
        Options { fresh_seeds: true, title, has_pointer: false, saved_bytes: PROGRESS_BYTES, ..Options::default() };
    (options.setup.level, options.setup.limits) = (level, slots::limits(game));
    let mut spare = HEAP_BYTES.saturating_sub(slots::memory(game)) + LEAST_BYTES;

    let copy = options.setup.limits.memory(game);
    options.may_copy = copy <= spare / 2;
    spare -= if options.may_copy { copy } else { 0 };
    options.most_rounds = MOST_ROUNDS.min(1 << (spare / 4 / ROUND_BYTES).ilog2());
    options.undo_bytes = (spare - options.most_rounds * ROUND_BYTES).min(MOST_UNDO_BYTES);
    options
}
