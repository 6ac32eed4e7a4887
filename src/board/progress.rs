//! Keeps a board's progress as RON, in a file or in a browser's storage.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use bevy::prelude::*;
use serde::Deserialize;
use tilecode_player::playthrough::{Progress, ProgressError, Session};

use super::{
    host::{playthrough, readout},
    save::progress_of,
    settings::{Board, Boards, each_board},
    store,
};

/// How soon a board that stands still is saved again, and how often one that is in motion is.
const STILL_EVERY: Duration = Duration::from_secs(1);
const MOVING_EVERY: Duration = Duration::from_secs(10);

/// The file of a board whose progress is being kept.
#[derive(Component)]
pub(super) struct ProgressFile {
    path: PathBuf,
    /// What was last read or written.
    known: Progress,
    /// The app's real time when it was last compared with the board.
    compared_at: Duration,
}

/// Why a file gives no progress.
enum Unusable {
    Damaged,
    /// It may be whole, so it is left as it is. This is the reason.
    LeftAlone(String),
}

/// Hands a board that was just opened its save or else what its file holds, if it has either.
pub(super) fn load(world: &mut World, board: Entity) -> Option<()> {
    world.get_entity_mut(board).ok()?.remove::<ProgressFile>();
    let Board { progress: path, save, has_first_level, .. } = world.get::<Board>(board)?.clone();
    let file = path.and_then(|path| open(world, board, path));
    let mut progress = save.as_ref().map(|save| &save.0).or(file.as_ref().map(|file| &file.known))?.clone();
    file.iter().filter(|_| save.is_some()).for_each(|file| progress.keep_wins_of(&file.known));
    playthrough(world, board).load_progress(progress, save.is_some() || !has_first_level)?;
    world.get_entity_mut(board).ok()?.insert(file?);
    Some(())
}

/// Reads a board's file. If there is anything to say of it, the title does.
fn open(world: &mut World, board: Entity, path: PathBuf) -> Option<ProgressFile> {
    let (progress, notice) = match read(&path) {
        Ok(progress) => (Some(progress), String::new()),
        Err(Unusable::LeftAlone(cause)) => (None, format!("Progress is not kept: {cause}.")),
        Err(Unusable::Damaged) => match set_aside(&path) {
            Ok(aside) => (Some(Progress::default()), format!("Your save was damaged, and is set aside as {aside}.")),
            Err(cause) => (None, format!("Progress is not kept: the save is damaged, and cannot be moved: {cause}.")),
        },
    };
    if !notice.is_empty() {
        error!("{}: {notice}", path.display());
    }
    world.get_mut::<Session>(board)?.notice = notice;
    Some(ProgressFile { path, known: progress?, compared_at: Duration::ZERO })
}

pub(super) fn save_boards(world: &mut World, boards: &mut Boards) {
    let now = world.resource::<Time<Real>>().elapsed();
    let is_leaving = world.get_resource::<Messages<AppExit>>().is_some_and(|exits| !exits.is_empty());
    each_board(world, boards, |world, board| {
        let waited = now.saturating_sub(world.get::<ProgressFile>(board)?.compared_at);
        let wait = if readout(world, board)?.stands_still() { STILL_EVERY } else { MOVING_EVERY };
        let progress = (is_leaving || waited >= wait).then(|| progress_of(world, board, false))??;
        let mut file = world.get_mut::<ProgressFile>(board)?;
        file.keep(&progress);
        (file.known, file.compared_at) = (progress, now);
        Some(())
    });
}

/// Saves a board that is despawned, or that gets another game.
pub(super) fn save_discarded(discarded: On<Discard, Board>, world: &World, mut commands: Commands) {
    if let Some(file) = world.get::<ProgressFile>(discarded.entity) {
        progress_of(world, discarded.entity, false).iter().for_each(|progress| file.keep(progress));
        commands.entity(discarded.entity).try_remove::<ProgressFile>();
    }
}

impl ProgressFile {
    fn keep(&self, progress: &Progress) {
        if *progress == self.known {
            return;
        }
        let mut progress = progress.clone();
        // The same game may be open in another window.
        read(&self.path).iter().for_each(|stored| progress.keep_wins_of(stored));
        if let Err(cause) = write(&self.path, &progress) {
            error!("progress was not saved: {cause}");
        }
    }
}

fn read(path: &Path) -> Result<Progress, Unusable> {
    #[derive(Deserialize)]
    #[serde(rename = "Progress")]
    struct Head {
        version: u32,
    }

    let Some(bytes) = store::read(path).map_err(Unusable::LeftAlone)? else { return Ok(Progress::default()) };
    let parse = || {
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        Progress::check_version(ron::de::from_bytes::<Head>(text).map_err(|_| ProgressError::Damaged)?.version)?;
        ron::de::from_bytes::<Progress>(text).map_err(|_| ProgressError::Damaged)?.checked()
    };
    parse().map_err(|error| match error {
        ProgressError::Damaged => Unusable::Damaged,
        ProgressError::Newer(_) => Unusable::LeftAlone(error.to_string()),
    })
}

fn write(path: &Path, progress: &Progress) -> Result {
    let style = ron::ser::PrettyConfig::new().struct_names(true).depth_limit(2).new_line("\n");
    let text = ron::ser::to_string_pretty(progress, style)? + "\n";
    Ok(store::write(path, &text)?)
}

/// Gives a file a name that no other has, and returns that name.
fn set_aside(path: &Path) -> Result<String, String> {
    let mut names = (1_u64..).map(|number| path.with_added_extension(format!("damaged-{number}")));
    let aside = names.find(|name| !store::has(name)).unwrap_or_default();
    store::rename(path, &aside)?;
    Ok(aside.file_name().unwrap_or_default().to_string_lossy().into())
}
