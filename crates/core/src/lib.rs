//! The TileCode rule language, without `std`.
//!
//! A [`Game`] is plain data.
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod check;
pub mod edit;
#[doc(hidden)]
pub mod engine;
pub mod expression;
mod game;
mod index;
#[doc(hidden)]
pub mod letters;
mod limits;
pub mod pack;
mod play;
pub mod sentence;
mod sorting;

pub use game::*;
pub use limits::Limits;
pub use play::*;
