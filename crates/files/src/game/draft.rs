//! A game whose text has been read, and whose images and recordings have not.

use std::collections::HashSet;

use tilecode_core::{Gallery, Game, SheetCell, check};

use super::{
    Format, Loaded,
    format::VERSION,
    read::{self, Mentions},
};
use crate::{
    error::{Diagnostic, Error, ErrorKind, Fault},
    export,
    media::{MediaStore, Unread},
    page,
    syntax::SyntaxTree,
    text::{decode, encoding_note},
};

/// The most images and recordings that a game names.
const MOST_FILES: usize = 1_024;

/// A checked game that still needs the files that it names. With it, those can come from anywhere.
///
/// ```no_run
/// use tilecode_files::{Folder, GameDraft};
///
/// let folder = Folder::of("games/cave.ron").allowing_outside(true);
/// let draft = GameDraft::read(&std::fs::read("games/cave.ron")?, None, &Default::default())?;
/// let game = draft.finish(|path| folder.read(path))?.game;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct GameDraft {
    loaded: Loaded,
    mentions: Mentions,
    /// The text that the mentions are in, if there are any.
    text: String,
}

impl GameDraft {
    /// Reads what [`read_game`](crate::read_game) does. `name` picks one of the games in an export.
    pub fn read(bytes: &[u8], name: Option<&str>, gallery: &Gallery) -> Result<Self, Error> {
        let text = decode(bytes)?;
        if let Some(advice) = advice_on_map_file(&text) {
            return Err(Error::new(ErrorKind::Syntax, advice));
        }
        let (mut loaded, mentions) = match SyntaxTree::parse(&text, VERSION) {
            Ok(tree) => {
                let (game, warnings, mentions) =
                    read::game(&tree, gallery).map_err(|faults| Error::at(&text, faults))?;
                let (warnings, has_comments) = (crate::error::diagnostics(&text, warnings), tree.has_comments);
                (Loaded { game, format: Format::Ron, warnings, notes: Vec::new(), has_comments }, mentions)
            }
            Err(fault) if fault.kind == ErrorKind::NewerVersion => return Err(fault.within(&text)),
            Err(fault) => match page::read(&text, gallery) {
                Some(game) => (converted(game?, Format::Page, Vec::new())?, Mentions::default()),
                None if export::is_export(&text) => {
                    let (game, notes) = export::read(&text, name).map_err(|fault| fault.within(&text))?;
                    (converted(game, Format::Export, notes)?, Mentions::default())
                }
                None => return Err(page::without_game(&text).unwrap_or_else(|| fault.within(&text))),
            },
        };
        loaded.notes.extend(encoding_note(bytes).map(str::to_owned));
        let is_needed = !mentions.cells.is_empty() || !mentions.recordings.is_empty();
        let draft = Self { loaded, mentions, text: if is_needed { text.into_owned() } else { String::new() } };
        if draft.paths().len() > MOST_FILES {
            return Err(Error::new(ErrorKind::TooLarge, format!("a game may name at most {MOST_FILES} files")));
        }
        Ok(draft)
    }

    /// The paths of the files that it needs, each once.
    pub fn paths(&self) -> Vec<String> {
        let files = self.loaded.game.files().into_iter().filter(|_| self.loaded.format == Format::Ron);
        files.map(|file| file.path.clone()).collect()
    }

    /// The game, with the files that `read` gives for its [paths](Self::paths). It fails if any cannot be used.
    pub fn finish(self, read: impl FnMut(&str) -> Result<Vec<u8>, Unread>) -> Result<Loaded, Error> {
        let (loaded, trouble) = self.finish_with_placeholders(read);
        trouble.map_or(Ok(loaded), Err)
    }

    /// As [`Self::finish`], but a picture that cannot be had is a placeholder, and such a sound is silent. They still
    /// name their files. The error, if there is one, tells of them.
    pub fn finish_with_placeholders(
        mut self,
        mut read: impl FnMut(&str) -> Result<Vec<u8>, Unread>,
    ) -> (Loaded, Option<Error>) {
        let mut store = MediaStore::default();
        self.paths().iter().for_each(|path| store.add(path, read(path)));
        let (Mentions { cells, recordings }, game) = (&self.mentions, &mut self.loaded.game);
        let (mut faults, mut told) = (Vec::new(), HashSet::new());
        let mut note = |store: &MediaStore, path: &str, message: String, offset: &dyn Fn() -> Option<usize>| {
            // A missing sheet is told of once, and not for each of its cells.
            if faults.len() < Error::MOST && told.insert(message.clone()) {
                let kind = store.unread(path).map_or(ErrorKind::Invalid, Unread::kind);
                faults.push(Fault::new(offset().unwrap_or(0), message).of_kind(kind));
            }
        };
        let tile = game.tile_size;
        game.change_art(|art| {
            let cell: Option<SheetCell> = art.cell().cloned();
            if let Some((message, cell)) = store.recut(art, tile).err().zip(cell) {
                note(&store, &cell.file.path, message, &|| Some(cells.iter().find(|it| it.0 == cell)?.1));
            }
        });
        for sound in &mut game.sounds {
            if let Some((message, file)) = store.refill(sound).err().zip(sound.recording()) {
                note(&store, &file.path, message, &|| Some(recordings.iter().find(|it| it.0 == file.path)?.1));
            }
        }
        // The error takes its kind from the first, and this is the one that a user can answer.
        faults.sort_by_key(|fault| fault.kind != ErrorKind::OutsideFolder);
        let trouble = (!faults.is_empty()).then(|| Error::at(&self.text, faults));
        (self.loaded, trouble)
    }
}

/// What to do with a file of Tiled's or LDtk's that cannot be imported as it is.
fn advice_on_map_file(text: &str) -> Option<&'static str> {
    let starts_with_element = |name| text.split('<').skip(1).take(2).any(|element| element.starts_with(name));
    match text.trim_start().chars().next()? {
        '{' if text.contains(r#""tiledversion""#) => {
            Some("this is Tiled's JSON: save the map as a .tmx, and import that")
        }
        '{' if text.contains(r#""LDtk "#) => Some("this is LDtk's: import the project, whose name ends in .ldtk"),
        '<' if starts_with_element("tileset") || starts_with_element("template") => {
            Some("this is a tileset or a template of Tiled's: import a .tmx map that uses it")
        }
        _ => None,
    }
}

/// Checks a game that has no RON for messages to point into.
fn converted(game: Game, format: Format, notes: Vec<String>) -> Result<Loaded, Error> {
    Error::unless_valid(&game)?;
    let warnings = check::warnings(&game).iter().map(|problem| Diagnostic::new(problem.to_string())).collect();
    Ok(Loaded { game, format, warnings, notes, has_comments: false })
}
