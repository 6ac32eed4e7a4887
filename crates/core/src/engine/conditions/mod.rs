//! The *When* of a rule: whether a view matches, and which sprites its names then stand for.
//!
//! The steps ask this for each view that is due, before they run its commands. Tiles and sprites are read as they were
//! at the round's start. A test changes nothing but caches, the count of work and the draws of `random`.

mod context;
mod evaluate;
mod matching;
mod sense;

pub(super) use context::RuleContext;
pub(super) use evaluate::Evaluation;
