//! Seeded random games and inputs, for the workspace's tests.

mod classic;
mod dice;
mod expressions;
mod extended;
mod inputs;

pub use classic::classic;
pub use dice::Dice;
pub use extended::extended;
pub use inputs::{buttons, inputs};
