//! `tilecode test`, and the `--record` of other commands.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use clap::Args;
use tilecode_core::{Buttons, Deed, Game, Setup};
use tilecode_files::{Replay, RunResult, load_replay, read_file, save_replay};

use crate::{
    host::{Host, HostChoice},
    output::{Done, Failure, counted, print_aside, say},
    source::GameLocation,
};

/// Where a run is to be saved.
pub struct ReplayWriter {
    file: PathBuf,
    /// What the replay calls its game.
    game: String,
}

impl ReplayWriter {
    /// Finds the likely faults now, and not after a long game.
    pub fn new(file: Option<&Path>, source: &GameLocation) -> Done<Option<Self>> {
        let Some(file) = file else { return Ok(None) };
        source.protect_from(file)?;
        if source.label() == "-" {
            return Err("a replay names its game's file, so that cannot be standard input".into());
        }
        tilecode_files::check_savable(file)?;
        Ok(Some(Self { file: file.into(), game: source.reference(file) }))
    }

    pub fn save(&self, game: &Game, setup: &Setup, inputs: Vec<Buttons>) -> Done {
        let replay = Replay::record(self.game.clone(), game, setup, inputs)?;
        save_replay(&self.file, &replay)?;
        say(format_args!("recorded {}: {}", self.file.display(), replay.result));
        Ok(())
    }
}

#[derive(Args)]
pub struct Test {
    /// Replays, and folders in which to look for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Where the state is kept
    #[arg(long, value_enum, default_value_t)]
    host: HostChoice,
    /// After a change to a game: rewrite each result that differs, if its outcome is still the same
    #[arg(long)]
    update: bool,
}

impl Test {
    pub fn perform(&self) -> Done {
        let mut files = Vec::new();
        for path in &self.paths {
            let before = files.len();
            if path.is_dir() {
                find_replays(path, &mut files)?
            } else {
                files.push(path.clone())
            }
            if files.len() == before {
                return Err(format!("{}: there is no replay in this folder", path.display()).into());
            }
        }
        let mut failed = 0;
        for file in &files {
            match self.test(file) {
                Ok(verdict) => print_aside(format_args!("ok      {}: {verdict}", file.display()))?,
                Err(failure) => {
                    failed += 1;
                    print_aside(format_args!("FAILED  {}", file.display()))?;
                    failure.report();
                }
            }
        }
        print_aside(format_args!(
            "{}: {} passed, {failed} failed",
            counted(files.len(), "replay"),
            files.len() - failed
        ))?;
        if failed == 0 { Ok(()) } else { Err(Failure::Reported) }
    }

    fn test(&self, file: &Path) -> Done<String> {
        let mut replay = load_replay(file)?;
        let game = Arc::new(GameLocation::find_either(&replay.game_path(file), &replay.game)?.load()?.game);
        let mut host = Host::start(self.host, game.clone(), &replay.setup)?;
        for (rounds, deed) in Deed::among(&replay.deeds, &replay.inputs) {
            host.play(rounds.iter().copied(), |_, _| Ok(()))?;
            deed.into_iter().for_each(|deed| host.act(deed));
        }
        let (expected, actual) = (replay.result, RunResult::of(&game, &host.snapshot()?));
        if expected.agrees_with(&actual) {
            return Ok(actual.to_string());
        }
        if self.update && expected.outcome == actual.outcome {
            replay.result = actual;
            save_replay(file, &replay)?;
            return Ok(format!("{actual} (updated)"));
        }
        let (expected, actual) = (expected.to_string(), actual.to_string());
        let found =
            if expected == actual { "the board ends up different".to_owned() } else { format!("it is {actual}") };
        Err(format!("{}: expected {expected}, but {found}", file.display()).into())
    }
}

/// In the order of their names. Links to folders are not followed, since they may lead in a circle.
fn find_replays(folder: &Path, found: &mut Vec<PathBuf>) -> Done {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|cause| format!("{}: cannot read it: {cause}", folder.display()))?;
    paths.sort();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if name.starts_with('.') {
            continue;
        }
        if path.is_dir() && !path.is_symlink() {
            find_replays(&path, found)?;
        } else if path.is_file() && is_replay(&path, &name) {
            found.push(path);
        }
    }
    Ok(())
}

fn is_replay(path: &Path, name: &str) -> bool {
    name.ends_with(".replay.ron")
        || name.ends_with(".replay")
        || name.ends_with(".ron") && read_file(path).is_ok_and(|bytes| tilecode_files::is_replay(&bytes))
}
