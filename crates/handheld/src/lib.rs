//! The TileCode player and editor for a 160×120 screen and six buttons, without std.
#![no_std]

extern crate alloc;

pub mod slots;
