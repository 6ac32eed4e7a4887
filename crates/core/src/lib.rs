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
mod game;
mod limits;
pub mod sentence;
pub mod pack;

pub use game::*;
pub use limits::Limits;
