//! The rule language, through the public API.

mod checks;
mod commands;
mod crowds;
mod deeds;
mod events;
mod input;
mod kinds;
mod kodu;
mod limits;
mod memory;
mod model;
mod packing;
mod pushing;
mod random;
mod rooms;
mod round;
mod snapshots;
mod texts;
mod tiles;
mod time;
mod tokens;
