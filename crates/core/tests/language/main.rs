//! The rule language, through the public API.

mod random;
