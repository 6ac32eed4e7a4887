//! The *Do* of a rule: running the commands of a view that matches, of a handler, or of an app.
//!
//! No command changes the board. A move is a vote on its sprite, a paint joins a list, and other changes go to the
//! sprite's draft, so the rules that come later in the round still see the board as it began. The last step applies
//! them all. Only the status (the score, counters and banner) and the pool of tokens change at once.

mod cursor;
mod fire;
mod minds;
mod moves;
mod outside;
mod record;
mod tiles;

pub(super) use cursor::RowCursor;
