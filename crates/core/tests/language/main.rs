//! The rule language, through the public API.

mod packing;
mod random;
