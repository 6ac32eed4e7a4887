//! The dialogs that there are, and what each is about. Any part of the editor may ask for one.

use std::{fmt::Display, path::PathBuf};

use tilecode_core::Game;
use tilecode_core::edit::{Item, Losses};

use super::{browser::Browser, example::Example, picture_use::PictureUse, sheet::SheetPicker};
use crate::editor::{intent::Intent, media::MediaUse, page::KeptGame, platform::Fetched, storage::Leftover};

pub(in crate::editor) enum Dialog {
    /// A title, and a text.
    Message(String, String),
    Unsaved(Intent),
    Delete(Item, Losses),
    /// The file now holds this game, in these bytes, and there are unsaved edits too.
    ChangedOutside(Box<Game>, Vec<u8>),
    /// A save has found that the file changed.
    Overwrite(Option<Intent>),
    /// A save has put an original with comments here.
    KeptOriginal(PathBuf, Option<Intent>),
    Recover(Box<Leftover>),
    /// An export has games of these names.
    ChooseGame(PathBuf, Vec<String>),
    Browse(Browser),
    Gallery(PictureUse),
    Sheet(Box<SheetPicker>),
    /// A game or a map names files outside its folder, as this says.
    Outside(PathBuf, String),
    /// The browser cannot store the game, for this reason.
    NotKept(String),
    Forget(KeptGame),
    /// The game has a file at this path, and another of that name has come.
    SameName(String, Box<Fetched>, MediaUse),
    Example(Box<Example>),
    Help,
}

impl Dialog {
    pub(in crate::editor) fn message(title: impl Into<String>, text: impl Display) -> Self {
        Self::Message(title.into(), text.to_string())
    }

    pub(super) fn width(&self) -> f32 {
        match self {
            Self::Browse(_) | Self::Gallery(_) | Self::Sheet(_) | Self::Example(_) | Self::Help => 680.0,
            _ => 480.0,
        }
    }
}
