//! What is wrong with a game, what is probably wrong, and what an editor may offer.
//!
//! An *error* keeps a game from starting. A *warning* is about something that runs, but can hardly be what its maker
//! meant: a half-made rule gets no more than that.

mod allows;
mod cause;
mod commands;
mod context;
mod declarations;
mod doubts;
mod expressions;
mod findings;
mod location;
mod looks;
mod nearest;
mod rules;
mod sent;
mod statistics;
mod texts;
mod warnings;

use alloc::vec::Vec;

pub use allows::{Asks, Site, allows, allows_name, allows_once_furnished, allows_predicate, allows_row, why_not};
pub use cause::{Cause, Limit};
pub use declarations::is_name;
pub use findings::Problem;
use findings::{Checked, Findings, at_most, in_list, require};
pub use location::{Item, Location, Part};
pub use nearest::{likely, nearest, sort_named};
pub(crate) use sent::sendable;
pub use statistics::{Statistics, statistics};
pub use warnings::warnings;

use crate::{Game, Limits};

/// All that keeps a game from being played within these limits. It takes time in proportion to the game's size.
pub fn errors(game: &Game, limits: &Limits) -> Vec<Problem> {
    errors_with(game, limits, Chains::Flat)
}

/// As [`errors`], for a small stack. There each link of a chain such as `a || b || c` is a level of nesting.
#[doc(hidden)]
pub fn errors_on_device(game: &Game, limits: &Limits) -> Vec<Problem> {
    errors_with(game, limits, Chains::Nested)
}

#[derive(Clone, Copy, PartialEq)]
enum Chains {
    Flat,
    Nested,
}

fn errors_with(game: &Game, limits: &Limits, chains: Chains) -> Vec<Problem> {
    let mut found = Findings::default();
    declarations::check(game, limits, &mut found);
    expressions::errors(game, chains, &mut found);
    rules::check(game, limits, chains, &mut found);
    found.0
}
