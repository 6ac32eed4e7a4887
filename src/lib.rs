//! x

pub mod bundled;
