//! States as compact keys, by which the solver stores them and knows one that it has seen. Keys are written and loaded
//! between rounds.
//!
//! A key leaves out what no rule of the game can tell: in Sokoban it is little more than the cells of the player and
//! the crates. Two states with one key therefore have the same future. Whatever the engine keeps from round to round
//! must be in the key, or be shown in `layout` not to matter.
//!
//! | file | what it does |
//! |---|---|
//! | `survey` | finds what the rules read and change |
//! | `layout` | decides from that what a key holds |
//! | `write`, `load`, `homes` | do the packing |
//! | `reach` | finds where each kind can ever go |
//! | `needs` | reads the rules that win, and proves that some states can no longer satisfy them |
//! | `hauls`, `lessons` | tell how far sprites must still be brought: from the rules as written, or from trying them |
//! | `guess` | tells how near to a win a state seems |

mod bits;
mod guess;
mod hauls;
mod homes;
mod keyed;
mod layout;
mod lessons;
mod load;
mod needs;
mod reach;
mod survey;
mod write;

pub use guess::Guess;
pub use keyed::Keyed;
pub use lessons::Lessons;

pub use super::state::Fork;
