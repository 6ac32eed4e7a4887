//! The rule language, through the public API.

mod checks;
mod commands;
mod crowds;
mod events;
mod kodu;
mod limits;
mod memory;
mod model;
mod packing;
mod random;
mod round;
mod time;
mod tokens;
