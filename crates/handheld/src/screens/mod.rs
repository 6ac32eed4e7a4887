//! The screens, and the popups that belong to one of them.

mod drawing;
pub(crate) mod home;
mod kinds;
mod levels;
pub(crate) mod load;
mod map;
mod paint;
pub(crate) mod play;
mod recipes;
mod rule;
mod selector;
mod settings;

#[cfg(test)]
pub(crate) use rule::Trigger;
