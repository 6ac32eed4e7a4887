//! The commands that work in every tab.

use super::{edit_context::Tab, intent::Source, page::KeptGame};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum EditorCommand {
    Open(Source),
    Browse,
    Import,
    Save,
    SaveAs,
    Share,
    Close,
    Quit,
    Undo,
    Redo,
    Show(Tab),
    Help,
    AskToForget(KeptGame),
    Page(PageCommand),
}

/// A command that only a web page offers.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum PageCommand {
    Download,
    CopyLink,
    Gallery,
    OpenKept(KeptGame),
    Forget(KeptGame),
}
