//! States as compact keys, by which the solver stores them and knows one that it has seen. Keys are written and loaded
//! between rounds.
//!
//! A key leaves out what no rule of the game can tell: in Sokoban it is little more than the cells of the player and
//! the crates. Two states with one key therefore have the same future. Whatever the engine keeps from round to round
//! must be in the key, or be shown in `layout` not to matter.
//!
//! `survey` finds what the rules read and change, `layout` decides from that what a key holds, and `write` and `load`
//! do the packing. `reach` finds where each kind can ever go, `needs` from that which states can no longer win, and
//! `guess` how near the others seem.

mod bits;
mod guess;
mod keyed;
mod layout;
mod load;
mod needs;
mod reach;
mod survey;
mod write;

pub use guess::Guess;
pub use keyed::Keyed;

pub use super::state::Fork;
