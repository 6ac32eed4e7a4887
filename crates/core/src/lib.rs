//! The TileCode rule language, without `std`.
//!
//! A [`Game`] is plain data.
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

pub mod check;
pub mod edit;
pub mod expression;
#[doc(hidden)]
pub mod engine;
mod game;
mod limits;
mod play;
pub mod sentence;
pub mod pack;

pub use game::*;
pub use limits::Limits;
pub use play::*;
