//! The commands that work everywhere.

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
    /// This and those below are only offered in a web page.
    Download,
    CopyLink,
    Gallery,
    OpenKept(KeptGame),
    AskToForget(KeptGame),
    Forget(KeptGame),
}
