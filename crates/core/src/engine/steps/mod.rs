//! The steps of a round, in the order in which a host calls them.
//!
//! | step | file | what it does |
//! |---|---|---|
//! | begin | `begin` | makes an actor of each sprite that is awake |
//! | never, press, change | `try_rules`, `try_tiles` | fires the views that match |
//! | ignite | `ignite` | fires handlers for the tokens that they join |
//! | resolve | `resolve` | gives each sprite one of the moves that were logged on it |
//! | push | `push` | gives a move to the sprites that movers push |
//! | smash | `smash` | fires the views of sprites that are about to run into something |
//! | apply | `apply`, `conflicts`, `next_mind` | changes the board, which no earlier step does |
//!
//! `play` calls them all in a row, and `act` calls the last four for an app's deed. `load` sets a level up before its
//! first round, `travel`, `remember` and `rooms` take the game from one level to another, and `fast_paths` has a tight
//! loop for the commonest case of five of them.

mod act;
mod apply;
mod begin;
mod conflicts;
mod fast_paths;
mod ignite;
mod load;
mod next_mind;
mod play;
mod push;
mod remember;
mod resolve;
mod rooms;
mod smash;
mod travel;
mod try_rules;
mod try_tiles;

pub(super) use load::MOST_FIELDS;
pub(super) use rooms::Arrival;
pub use rooms::room_fits;
