//! What the editor and the web page that it runs in say to each other.
//!
//! This is for `crates/site` alone, and may change in any release. The page's script has the same types, in
//! `crates/web/page/site/messages.ts`.

use std::{fmt::Debug, panic::RefUnwindSafe};

use serde::{Deserialize, Serialize};

/// A web page, which has the browser's storage, its dialogs for files, and its workers.
pub trait Page: Debug + Send + Sync + RefUnwindSafe {
    /// Has the page do something. What comes of it is told in events.
    fn ask(&self, request: Request);

    /// What has happened since the last call.
    fn events(&self) -> Vec<Event>;
}

/// A file that is held in memory.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    /// Its name, after those of any folders.
    pub path: String,
    /// Its contents.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// What the editor asks of the page. An *address* is the fragment of a link that opens a game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "type")]
#[expect(missing_docs, reason = "each variant tells of its fields")]
pub enum Request {
    /// The game at this address is now the open one. The address is empty for a new game, and for none.
    Begin { address: String },
    /// Keep the open game. Its images and recordings are left out if they are those of the last time.
    Keep { title: String, game: File, media: Option<Vec<File>> },
    /// Send the files of the game at this address.
    Load { address: String },
    /// Delete the game that is kept at this address.
    Forget { address: String },
    /// Let the user choose files whose names end in one of these, or any if there are none.
    Pick { endings: &'static [&'static str] },
    /// Hand the user a file.
    Download { file: File },
    /// Hand the user the open game, which is the first of these files, with the others.
    DownloadGame { files: Vec<File> },
    /// Put a link that holds the same on the clipboard.
    CopyLink { files: Vec<File> },
    /// Go to the gallery of the bundled games.
    Gallery,
    /// Have a worker call `editor::work`.
    Work {
        job: u32,
        name: &'static str,
        #[serde(with = "serde_bytes")]
        task: Vec<u8>,
    },
    /// Cancel that call's `Progress`, so that it ends with what it has.
    WindUp { job: u32 },
    /// Stop that worker.
    Cancel { job: u32 },
}

/// What the page tells the editor.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(tag = "type")]
#[expect(missing_docs, reason = "each variant tells of its fields")]
pub enum Event {
    /// The user has chosen these files, as was asked.
    Picked { files: Vec<File> },
    /// The user has dropped these files on the page.
    Dropped { files: Vec<File> },
    /// The game at this address is in these files.
    Loaded { address: String, files: Vec<File> },
    /// The user wants a copy of the bundled game of this name.
    Bundled { name: String },
    /// These are the user's games, the last to be changed first.
    Listed { games: Vec<KeptGame> },
    /// The open game is stored as it was last sent.
    Kept,
    /// A game could not be stored, for this reason. The page holds it until it is closed.
    NotKept { cause: String },
    /// Something has been done, which this tells.
    News { text: String },
    /// Something could not be done, and this says why.
    Failure { title: String, text: String },
    /// A worker has come this far.
    Progress { job: u32, states: u64, depth: u32 },
    /// A worker has ended, with no output if it failed.
    Worked {
        job: u32,
        #[serde(with = "serde_bytes")]
        output: Option<Vec<u8>>,
    },
}

/// One of the user's games.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct KeptGame {
    /// Where it is kept.
    pub address: String,
    /// Its title.
    pub title: String,
    /// When it was last changed, or that it is not stored, in a few words.
    pub note: String,
}
