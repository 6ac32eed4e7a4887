//! Plays one game in a window.

use std::{
    io::{self, Write},
    path::PathBuf,
    sync::{Arc, Mutex},
    time::Duration,
};

use bevy::{prelude::*, time::common_conditions::on_real_timer};
use tilecode_core::{Buttons, Chance, Game, LevelId, Setup, StartError};
use tilecode_files::{Folder, GameDraft, read_file};

use super::WindowError;
use crate::stamp::{Stamp, stamp};
use crate::{Board, BoardState, History, Phase, TileCodePlugin, board, bundled};

/// How often the game's file is looked at.
const WATCH_EVERY: Duration = Duration::from_millis(250);

/// How to play.
#[derive(Clone, Debug, Default)]
pub struct PlayOptions {
    /// The first level.
    pub level: LevelId,
    /// The seed; with none, each try has a new one.
    pub seed: Option<u64>,
    /// How to pick among options.
    pub chance: Chance,
    /// The game's file. The level restarts when it changes, and shows any change of its images.
    pub watch: Option<PathBuf>,
    /// Whether that file may name others outside its folder.
    pub allows_outside: bool,
    /// The file in which progress is kept.
    pub progress: Option<PathBuf>,
    /// Whether the title offers to go on with the saved run, in place of `level`.
    pub may_continue: bool,
}

/// A run, from which a replay can be made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Played {
    /// The game as it was then.
    pub game: Arc<Game>,
    /// How the run began.
    pub setup: Setup,
    /// The buttons of each round.
    pub inputs: Vec<Buttons>,
}

#[derive(Resource)]
struct Kept {
    /// The run to hand back. It is shared because an app's world is gone once it has run.
    run: Arc<Mutex<Option<Played>>>,
    /// The run under way, for as long as none has ended.
    under_way: Option<Played>,
    keep: Box<dyn FnMut(&Played) + Send + Sync>,
}

/// Cmd+Q on macOS clears the world and ends the process, with no `AppExit` and no return from `run`.
impl Drop for Kept {
    fn drop(&mut self) {
        if let Some((last, mut run)) = self.under_way.take().zip(self.run.lock().ok()) {
            (self.keep)(run.insert(last));
        }
    }
}

#[derive(Resource)]
struct Watch {
    path: PathBuf,
    folder: Folder,
    /// The images and recordings that the game named when it was last read.
    named: Vec<String>,
    /// The game's file and those, as they were then.
    seen: Vec<Option<Stamp>>,
}

impl Watch {
    fn has_changed(&mut self) -> bool {
        let named = self.named.iter().map(|path| stamp(&self.folder.find(path).ok()?));
        let now: Vec<_> = [stamp(&self.path)].into_iter().chain(named).collect();
        self.seen.resize(now.len(), None);
        // An editor may take a file away for a moment while it saves.
        let changed = now.into_iter().zip(&mut self.seen).filter(|(now, seen)| now.is_some() && now != &**seen);
        changed.map(|(now, seen)| *seen = now).count() > 0
    }

    /// Takes the files as they now are for seen.
    fn follow(&mut self, named: Vec<String>) {
        if named != self.named || self.seen.is_empty() {
            (self.named, self.seen) = (named, Vec::new());
            self.has_changed();
        }
    }

    fn load(&mut self) -> Result<Game, tilecode_files::Error> {
        let bytes = read_file(&self.path)?;
        let loaded = match GameDraft::read(&bytes, None, bundled::gallery()) {
            Ok(draft) => {
                self.follow(draft.paths());
                draft.finish(|path| self.folder.read(path))
            }
            Err(error) => bundled::with_sokoban_levels(&bytes).unwrap_or(Err(error)).inspect(|loaded| {
                loaded.notes.iter().for_each(|note| _ = writeln!(io::stderr(), "note: {note}"));
            }),
        };
        Ok(loaded?.game)
    }
}

/// Plays until the window closes. Gives the last run that came to an end or, if none did, the one under way.
///
/// It calls `keep` with each run that ends or, if none does, with the one under way when the window goes. That also
/// happens where the system ends the program before this returns.
pub fn play(
    game: Game,
    options: PlayOptions,
    keep: impl FnMut(&Played) + Send + Sync + 'static,
) -> Result<Option<Played>, WindowError> {
    if options.level.index() >= game.levels.len() {
        return Err(StartError::NoSuchLevel { level: options.level, levels: game.levels.len() }.into());
    }
    let mut app = super::titled(if game.title.is_empty() { "TileCode" } else { &game.title }, 1088, 720)?;
    let run = Arc::<Mutex<Option<Played>>>::default();
    let kept = Kept { run: run.clone(), under_way: None, keep: Box::new(keep) };
    app.add_plugins(TileCodePlugin::default())
        .insert_resource(kept)
        .add_systems(Last, keep_run.after(bevy::window::ExitSystems));
    #[cfg(feature = "solver")]
    app.add_plugins(super::hint::plugin);
    if let Some(path) = options.watch.filter(|path| path.is_file()) {
        let folder = Folder::of(&path).allowing_outside(options.allows_outside);
        let mut watch = Watch { path, folder, named: Vec::new(), seen: Vec::new() };
        watch.follow(game.files().iter().map(|file| file.path.clone()).collect());
        app.insert_resource(watch).add_systems(Update, reload.run_if(on_real_timer(WATCH_EVERY)));
    }

    let board = Board::from_game(game).with_chance(options.chance);
    let board = if options.may_continue { board } else { board.at_level(options.level) };
    let board = options.progress.into_iter().fold(board, Board::keeping_progress_in);
    app.world_mut().spawn(match options.seed {
        Some(seed) => board.with_seed(seed),
        None => board.with_fresh_seeds(),
    });
    app.world_mut().spawn((Camera2d, Msaa::Off));
    app.run();
    Ok(run.lock().ok().and_then(|mut run| run.take()))
}

fn keep_run(kept: ResMut<Kept>, board: Single<(&BoardState, Ref<History>, Ref<Phase>)>) {
    let ((state, history, phase), kept) = (&*board, kept.into_inner());
    let Ok(mut run) = kept.run.lock() else { return };
    let played =
        || Played { game: state.game().clone(), setup: history.setup().clone(), inputs: history.inputs().into() };
    if phase.is_changed() && matches!(**phase, Phase::Ended(_)) {
        kept.under_way = None;
        (kept.keep)(run.insert(played()));
    } else if run.is_none() && history.is_changed() {
        kept.under_way = (!history.inputs().is_empty()).then(played);
    }
}

fn reload(
    mut commands: Commands,
    mut watch: ResMut<Watch>,
    mut kept: ResMut<Kept>,
    board: Single<Entity, With<Board>>,
) {
    if !watch.has_changed() {
        return;
    }
    // A run of the old game is no replay of the file.
    kept.under_way = None;
    if let Ok(mut run) = kept.run.lock() {
        *run = None;
    }
    let (board, loaded) = (*board, watch.load().map_err(|error| error.in_file(&watch.path)));
    commands.queue(move |world: &mut World| {
        match loaded {
            Ok(game) => board::reload(world, board, Arc::new(game)),
            Err(error) => board::fail(world, board, error.to_string()),
        };
    });
}

#[cfg(test)]
mod tests {
    use bevy::time::TimeUpdateStrategy;
    use tilecode_core::Button;

    use super::*;
    use crate::ButtonQueue;

    #[test]
    fn the_run_under_way_is_kept_when_the_world_is_cleared() {
        let (sender, runs) = std::sync::mpsc::channel();
        let keep = Box::new(move |run: &Played| sender.send(run.inputs.clone()).unwrap());
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, TileCodePlugin::default()))
            .insert_resource(Kept { run: default(), under_way: None, keep })
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(100)))
            .add_systems(Last, keep_run);
        let board = app.world_mut().spawn(Board::from_game(bundled::game("warehouse").unwrap()).without_title()).id();
        app.update();
        app.world_mut().get_mut::<ButtonQueue>(board).unwrap().tap(Button::Left);
        (0..6).for_each(|_| app.update());
        assert!(runs.try_recv().is_err());
        app.world_mut().clear_all();
        assert!(runs.try_recv().unwrap().contains(&Button::Left.into()));
    }
}
