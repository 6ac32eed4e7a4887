//! Between the pins and the screens: what the firmware of any board needs.

mod debouncer;
mod monitor;

pub use debouncer::Debouncer;
pub use monitor::Monitor;
