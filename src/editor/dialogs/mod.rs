//! Questions and messages that cover the editor until they are answered.

mod browser;
mod buttons;
mod dialog;
mod example;
mod gallery;
mod help;
mod picture_use;
mod questions;
mod sheet;
mod show;

pub(super) use browser::{Browser, Purpose};
pub(super) use dialog::Dialog;
pub(super) use example::Example;
pub(super) use picture_use::PictureUse;
pub(super) use sheet::SheetPicker;
pub(super) use show::show;
