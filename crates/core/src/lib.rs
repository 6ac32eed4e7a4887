//! The TileCode rule language, without `std`.
//!
//! A [`Game`] is plain data.
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

/// What it takes to derive a component.
#[cfg(feature = "bevy")]
#[doc(hidden)]
pub mod bevy {
    pub use bevy_ecs::{component::Component, reflect::ReflectComponent};
    pub use bevy_reflect::Reflect;
}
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
