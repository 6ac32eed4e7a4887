//! Seeded random games and inputs, and small scenes, for the workspace's tests.

mod classic;
mod deeds;
mod dice;
mod expressions;
mod extended;
mod inputs;
mod modern;
mod scene;
mod spread;
mod words;

pub use classic::classic;
pub use deeds::deed;
pub use dice::Dice;
pub use extended::extended;
pub use inputs::{buttons, inputs};
pub use modern::modern;
pub use scene::Scene;
pub use spread::{spread, spread_to};
