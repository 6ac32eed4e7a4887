//! All that the editor does in the background. A task is plain data, since a page's worker shares no memory with it.

use std::{sync::Arc, time::Duration};

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use tilecode_core::{Buttons, Flat, Game, LevelId, Outcome, Position, Setup, Snapshot};
use tilecode_files::{Replay, write_replay};
use tilecode_solver::{Answer, Options, Progress, Solution, Wishes, solve, solve_from, suggest};

use crate::{background::spare_threads, gif};

pub(in crate::editor) trait Task: Serialize + DeserializeOwned + Send + 'static {
    /// What [`work`] knows it by.
    const NAME: &'static str;
    type Output: Serialize + DeserializeOwned + Send + 'static;

    fn run(self, progress: &Progress) -> Self::Output;
}

/// Does in a page's worker what a [`Request::Work`](crate::editor::page::Request::Work) asks for, and gives its output.
pub fn work(name: &str, task: &[u8], progress: &Progress) -> Option<Vec<u8>> {
    fn run<T: Task>(task: &[u8], progress: &Progress) -> Option<Vec<u8>> {
        postcard::to_allocvec(&postcard::from_bytes::<T>(task).ok()?.run(progress)).ok()
    }
    match name {
        Search::NAME => run::<Search>(task, progress),
        Vary::NAME => run::<Vary>(task, progress),
        Trail::NAME => run::<Trail>(task, progress),
        Film::NAME => run::<Film>(task, progress),
        _ => None,
    }
}

/// A game goes to a worker without its recordings, which can be large and which no task needs.
mod silenced {
    use serde::{Deserializer, Serializer};
    use tilecode_core::{MediaFile, Sound};

    use super::{Arc, Deserialize, Game, Serialize};

    pub fn serialize<S: Serializer>(game: &Game, serializer: S) -> Result<S::Ok, S::Error> {
        let mut game = game.clone();
        for sound in game.sounds.iter_mut().filter(|sound| sound.recording().is_some()) {
            *sound = Sound::from_file(sound.name.clone(), MediaFile::new("unread.wav", Vec::new()));
        }
        game.serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<Game>, D::Error> {
        Game::deserialize(deserializer).map(Arc::new)
    }
}

/// Looks for a win of a level.
#[derive(Serialize, Deserialize)]
pub(in crate::editor) struct Search {
    #[serde(with = "silenced")]
    pub game: Arc<Game>,
    pub level: u16,
    pub any_win: bool,
    pub time: Option<Duration>,
    pub time_with_chance: Duration,
}

impl Task for Search {
    const NAME: &'static str = "search";
    type Output = Result<Solution, String>;

    fn run(self, progress: &Progress) -> Self::Output {
        let mut options = Options::default();
        (options.time, options.time_with_chance) = (self.time, Some(self.time_with_chance));
        (options.any_win, options.threads) = (self.any_win, spare_threads());
        solve(&self.game, &Setup::new(LevelId(self.level)), &options, progress).map_err(|error| error.to_string())
    }
}

/// Looks for harder levels that are like that of the setup.
#[derive(Serialize, Deserialize)]
pub(in crate::editor) struct Vary {
    #[serde(with = "silenced")]
    pub game: Arc<Game>,
    pub setup: Setup,
    /// The column and the row of each tile that must stay.
    pub locked: Vec<(u16, u16)>,
}

#[derive(Serialize, Deserialize)]
pub(in crate::editor) struct Variants {
    /// A game that has nothing but the levels. They lack their scenery, whose images a worker does not know by name.
    pub holder: Game,
    /// The moves of each level.
    pub moves: Vec<usize>,
}

impl Task for Vary {
    const NAME: &'static str = "vary";
    type Output = Result<Variants, String>;

    fn run(self, progress: &Progress) -> Self::Output {
        let mut wishes = Wishes::default();
        wishes.locked = self.locked.iter().map(|&(x, y)| Position::new(x, y)).collect();
        wishes.threads = spare_threads();
        let found = suggest(&self.game, &self.setup, &wishes, progress).map_err(|error| error.to_string())?;
        let (mut game, mut holder) = (Arc::unwrap_or_clone(self.game), Game::new(""));
        let (own, moves) = (game.levels.len(), found.iter().map(|suggestion| suggestion.moves).collect());
        for mut suggestion in found {
            suggestion.level.name = suggestion.name_in(&game);
            suggestion.level.set_scenery(Vec::new());
            game.levels.push(suggestion.level);
        }
        holder.levels = game.levels.split_off(own);
        Ok(Variants { holder, moves })
    }
}

/// Looks along the rounds of a run for the first after which its level cannot be won.
#[derive(Clone, Serialize, Deserialize)]
pub(in crate::editor) struct Trail {
    #[serde(with = "silenced")]
    pub game: Arc<Game>,
    pub start: Snapshot,
    pub inputs: Vec<Buttons>,
}

impl Trail {
    /// A search that takes longer or more is given up.
    const TIME: Duration = Duration::from_secs(3);
    const MEMORY: usize = 64 << 20;
}

impl Task for Trail {
    const NAME: &'static str = "trail";
    type Output = Option<usize>;

    /// What cannot be won after one round cannot after any later, so the first such round is found by halving.
    fn run(self, progress: &Progress) -> Self::Output {
        let mut options = Options::default();
        (options.any_win, options.time, options.memory, options.threads) = (true, Some(Self::TIME), Self::MEMORY, 1);
        let is_lost = |rounds: usize| {
            let mut level = Flat::restore(&*self.game, &self.start).ok()?;
            self.inputs[..rounds].iter().take_while(|_| !progress.is_cancelled()).for_each(|&it| level.step(it));
            let solution = solve_from(&self.game, &level.snapshot(), &options, progress).ok()?;
            Some(solution.answer == Answer::Unwinnable && level.status().outcome != Outcome::Halted)
        };
        let (mut open, mut lost) = (0, is_lost(self.inputs.len())?.then_some(self.inputs.len())?);
        while open < lost {
            let middle = (open + lost) / 2;
            if is_lost(middle)? { lost = middle } else { open = middle + 1 }
        }
        Some(lost)
    }
}

/// Plays a run again, and gives the bytes of a file that shows it.
#[derive(Serialize, Deserialize)]
pub(in crate::editor) struct Film {
    #[serde(with = "silenced")]
    pub game: Arc<Game>,
    pub setup: Setup,
    pub inputs: Vec<Buttons>,
    pub medium: Medium,
}

#[derive(Serialize, Deserialize)]
pub(in crate::editor) enum Medium {
    Gif,
    /// A replay that calls its game this.
    Replay(String),
}

impl Task for Film {
    const NAME: &'static str = "film";
    type Output = Result<Vec<u8>, String>;

    fn run(self, _: &Progress) -> Self::Output {
        let Self { game, setup, inputs, medium } = self;
        match medium {
            Medium::Gif => gif::record(&game, &setup, &inputs, &gif::Options::default()).map_err(|it| it.to_string()),
            Medium::Replay(name) => Replay::record(name, &game, &setup, inputs)
                .map(|replay| write_replay(&replay).into_bytes())
                .map_err(|error| error.to_string()),
        }
    }
}
