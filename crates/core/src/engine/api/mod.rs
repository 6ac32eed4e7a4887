//! What a host calls besides the steps: starting, saving, reading and editing a level, and asking why a rule fires.
//!
//! This is the top of the engine. Most of it is used between rounds; `edits` also serves an app's systems during one.

mod edits;
mod engine;
mod explain;
mod probe;
mod save;

pub use engine::Engine;
pub use probe::{Center, Digest, Probe};
