//! Finds the game that a command is to work on.

use std::{
    io::{self, Read},
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, Ordering},
};

use bevy_tilecode::bundled;
use clap::Args;
use tilecode_core::check;
use tilecode_files::{
    Error, ErrorKind, FILE_LIMIT, Folder, GameDraft, Loaded, game_reference, is_map, read_file, read_game,
};

use crate::output::{Done, keep_apart, say};

/// The user's leave to read outside a game's folder, which holds for all that this run of the command reads.
pub static ALLOWS_OUTSIDE: AtomicBool = AtomicBool::new(false);

pub fn allows_outside() -> bool {
    ALLOWS_OUTSIDE.load(Ordering::Relaxed)
}

/// The folder from which the paths in a file start.
pub fn folder_of(file: &Path) -> Folder {
    Folder::of(file).allowing_outside(allows_outside())
}

/// Why a file did not load, and what to do about it.
pub fn with_advice(error: Error, file: &Path) -> String {
    let advice = match error.kind() {
        ErrorKind::SeveralGames => " (with `--name NAME`, or as `FILE#NAME`)",
        ErrorKind::OutsideFolder => "\nIf you trust this file, add `--allow-outside`",
        _ => "",
    };
    format!("{}{advice}", error.in_file(file))
}

pub const GAME_HELP: &str =
    "A game file, an exported page, a TileCode export, Sokoban levels, or the name of a bundled game";

#[derive(Args)]
pub struct GameArgument {
    #[arg(help = GAME_HELP)]
    game: PathBuf,
    /// Which game to take from an export that holds several
    #[arg(long)]
    name: Option<String>,
}

impl GameArgument {
    pub fn source(&self) -> Done<GameLocation> {
        Ok(GameLocation::find(&self.game)?.picking(self.name.as_deref()))
    }
}

/// Where a game is.
pub enum GameLocation {
    /// A file, and the name of one of several games in it.
    File(PathBuf, Option<String>),
    Bundled(&'static str),
}

impl GameLocation {
    /// What the user means by GAME.
    pub fn find(game: &Path) -> Done<Self> {
        Self::find_either(game, &game.to_string_lossy())
    }

    /// The file at `path`, which may end in `#NAME`, or else the bundled game `name`.
    pub fn find_either(path: &Path, name: &str) -> Done<Self> {
        let is_file = |path: &Path| path == "-" || path.exists() && !path.is_dir();
        let picked = path.to_str().and_then(|text| text.rsplit_once('#')).filter(|(file, _)| is_file(file.as_ref()));
        let is_bare = !name.contains(['/', '\\', '.']);
        match (picked, bundled::names().find(|known| known.eq_ignore_ascii_case(name))) {
            _ if is_file(path) => Ok(Self::File(path.into(), None)),
            (Some((file, pick)), _) => Ok(Self::File(file.into(), Some(pick.into()))),
            (_, Some(known)) => Ok(Self::Bundled(known)),
            _ if is_bare && !path.exists() => Err(no_such_game(name).into()),
            // Reading it will tell what is wrong.
            _ => Ok(Self::File(path.into(), None)),
        }
    }

    /// Applies `--name`.
    pub fn picking(self, name: Option<&str>) -> Self {
        match (self, name) {
            (Self::File(path, _), Some(name)) => Self::File(path, Some(name.into())),
            (source, _) => source,
        }
    }

    pub fn label(&self) -> &Path {
        match self {
            Self::File(path, _) => path,
            Self::Bundled(name) => name.as_ref(),
        }
    }

    pub fn bytes(&self) -> Done<Vec<u8>> {
        match self {
            Self::File(path, _) => read_bytes(path),
            Self::Bundled(name) => Ok(bundled::source(name).unwrap_or_default().into()),
        }
    }

    pub fn load(&self) -> Done<Loaded> {
        let (bytes, label) = (&self.bytes()?, self.label());
        let loaded = match self {
            Self::File(path, _) if is_map(path) => {
                return Err(format!(
                    "{}: make a game of this map first: `tilecode import MAP -o OUT.ron`",
                    path.display()
                )
                .into());
            }
            Self::File(path, name) => match GameDraft::read(bytes, name.as_deref(), bundled::gallery()) {
                Ok(draft) => draft.finish(|named| folder_of(path).read(named)),
                // Their notes tell of rows that were left out, which matters to every command.
                Err(error) => bundled::with_sokoban_levels(bytes).unwrap_or(Err(error)).map(|mut loaded| {
                    loaded.notes.drain(..).for_each(|note| say(format_args!("note: {note}")));
                    loaded
                }),
            },
            Self::Bundled(_) => read_game(bytes, bundled::gallery()),
        };
        loaded.map(|loaded| loaded.in_file(label)).map_err(|error| with_advice(error, label).into())
    }

    /// What a replay that is saved as `replay` calls this game.
    pub fn reference(&self, replay: &Path) -> String {
        match self {
            Self::File(path, None) => game_reference(path, replay),
            Self::File(path, Some(name)) => format!("{}#{name}", game_reference(path, replay)),
            Self::Bundled(name) => (*name).to_owned(),
        }
    }

    /// Where the user's progress in this game is kept. A game from standard input has no such place.
    #[cfg(all(feature = "render", feature = "input"))]
    pub fn progress_file(&self) -> Option<PathBuf> {
        let name = match self {
            Self::Bundled(name) => (*name).to_owned(),
            Self::File(path, pick) => {
                let path = path.canonicalize().ok()?;
                let whole = [path.as_os_str().as_encoded_bytes(), pick.as_deref().unwrap_or("").as_bytes()].join(&0);
                let stem = path.file_stem()?.to_string_lossy();
                let stem: String = stem.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
                format!("{stem}-{:08x}", crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&whole))
            }
        };
        Some(dirs::data_local_dir()?.join("tilecode").join("progress").join(name + ".ron"))
    }

    /// Refuses an output that would replace the game, or a file that it names.
    pub fn protect_from(&self, output: &Path) -> Done {
        let Self::File(path, name) = self else { return Ok(()) };
        keep_apart(output, path)?;
        let bytes = Some(path).filter(|path| path.is_file() && output.is_file()).and_then(|path| read_file(path).ok());
        let draft = bytes.and_then(|bytes| GameDraft::read(&bytes, name.as_deref(), bundled::gallery()).ok());
        let named = draft.iter().flat_map(GameDraft::paths).filter_map(|named| folder_of(path).find(&named).ok());
        named.into_iter().try_for_each(|file| keep_apart(output, &file))
    }
}

fn no_such_game(name: &str) -> String {
    let likely =
        check::likely(name, bundled::names()).map_or(".".into(), |likely| format!("; did you mean `{likely}`?"));
    let all = bundled::names().collect::<Vec<_>>().join(", ");
    format!("there is no file or bundled game `{name}`{likely} The bundled games are: {all}")
}

/// The bytes of a file, or for `-` of standard input.
pub fn read_bytes(path: &Path) -> Done<Vec<u8>> {
    if path != "-" {
        return Ok(read_file(path)?);
    }
    // A byte more than the limit is enough for the readers to refuse it.
    let mut bytes = Vec::new();
    let read = io::stdin().take(FILE_LIMIT as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| format!("cannot read standard input: {cause}"))?;
    Ok(bytes)
}
