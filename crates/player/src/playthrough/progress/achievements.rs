//! Progress as it applies to the game in play, which may have changed since it was saved.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use tilecode_core::{Buttons, Chance, Game, LevelId, Limits, Setup, engine::room_fits};

use super::{
    AppsPart, Progress, Rounds,
    checksums::{game_checksum, map_checksum},
    format::{SavedRun, Win},
    rounds::MOST_ROUNDS,
};

/// The wins so far, and the run that was loaded.
#[derive(Debug, Default)]
pub(crate) struct Achievements {
    /// Its wins are in the order of their levels, one for each.
    progress: Progress,
    /// The checksum of the packed game.
    game: u32,
}

impl Achievements {
    /// Takes note of which game is played, so that a saved run is never played again in another.
    pub fn identify(&mut self, game: &Game) {
        self.game = game_checksum(game);
    }

    pub fn load(&mut self, progress: Progress) {
        self.progress = progress;
    }

    /// Finds the levels in a game that may have changed. A run of another game keeps only its level and its score.
    pub fn fit_to(&mut self, game: &Game) {
        if self.progress == Progress::default() {
            return;
        }
        let maps: Vec<u32> = game.levels.iter().map(map_checksum).collect();
        let numbers: BTreeMap<u32, u16> = maps.iter().copied().zip(1..=u16::MAX).collect();
        // A level with the same map is the same level, wherever it stands. Otherwise the level was edited in its place.
        let find = |number: u16, map: u32| match maps.get(usize::from(number) - 1) {
            Some(&there) if there == map => Some(number),
            _ => numbers.get(&map).copied(),
        };

        let mut won: Vec<_> = self.progress.won.iter().map(|&win| (find(win.level, win.map), win)).collect();
        won.sort_unstable_by_key(|&(found, win)| (found.unwrap_or(win.level), found.is_none(), win.moves));
        self.progress.won = won.iter().map(|&(found, win)| Win { level: found.unwrap_or(win.level), ..win }).collect();
        self.progress.won.dedup_by_key(|win| win.level);

        if let Some(run) = self.progress.run.as_mut().filter(|run| run.game != self.game) {
            run.level = find(run.level, run.map).unwrap_or(run.level);
            run.inputs.clear();
            run.carried.take_if(|_| run.level == 1 || maps.len() == 1);
            run.carried.iter_mut().for_each(|(_, counters)| counters.clear());
            (self.progress.rooms, self.progress.app) = Default::default();
        }
        self.progress.rooms.retain(|(number, bytes)| room_fits(game, &Limits::DESKTOP, LevelId(number - 1), bytes));
        if let Some(run) = &mut self.progress.run {
            run.level = run.level.min(maps.len() as u16);
        }
    }

    /// The run that was loaded, unless it is the mere start of the game.
    pub fn saved_run(&self) -> Option<&SavedRun> {
        let has_begun = |run: &&SavedRun| run.level > 1 || !run.inputs.is_empty() || run.carried.is_some();
        self.progress.run.as_ref().filter(|run| has_begun(run) || self.progress.app.is_some())
    }

    /// The setup of the saved run, with the limits of this one, its rounds, and the app's part in it.
    pub fn unfold(&self, setup: Setup) -> Option<(Setup, Rounds, Option<AppsPart>)> {
        let (setup, rounds) = self.saved_run()?.unfold(setup, &self.progress.rooms);
        Some((setup, rounds, self.progress.app.clone()))
    }

    pub fn forget_run(&mut self) {
        (self.progress.run, self.progress.rooms, self.progress.app) = Default::default();
    }

    pub fn fewest_moves(&self, level: LevelId) -> Option<u32> {
        self.place_of(level).ok().map(|place| self.progress.won[place].moves)
    }

    pub fn note_win(&mut self, game: &Game, level: LevelId, moves: u32) {
        let Some(map) = game.levels.get(level.index()).map(map_checksum) else { return };
        let win = Win { level: level.0 + 1, map, moves };
        match self.place_of(level).map(|place| &mut self.progress.won[place]) {
            // The moves of a map that has since been edited are no record to beat.
            Ok(best) if best.map == map && best.moves <= moves => {}
            Ok(best) => *best = win,
            Err(place) => self.progress.won.insert(place, win),
        }
    }

    /// The wins, and the run as it was loaded.
    pub fn as_loaded(&self) -> Progress {
        self.progress.clone()
    }

    /// The wins, and this run. One in which nothing was pressed, or that would take the progress past `most_bytes`, is
    /// saved as its level's start.
    pub fn with_run(&self, game: &Game, run: Option<(&Setup, &[Buttons])>, most_bytes: usize) -> Progress {
        let mut progress = Progress::default();
        progress.won.clone_from(&self.progress.won);
        let Some((setup, inputs)) = run else { return progress };
        let is_kept = inputs.len() <= MOST_ROUNDS && inputs.iter().any(|buttons| buttons.is_move());
        progress.run = Some(SavedRun {
            game: self.game,
            level: setup.level.0 + 1,
            map: game.levels.get(setup.level.index()).map_or(0, map_checksum),
            seed: if is_kept { setup.seed } else { 0 },
            cycle: setup.chance == Chance::Cycle,
            carried: setup.carried.clone().map(|carried| (carried.score, carried.counters)),
            inputs: String::new(),
        });
        let rooms = setup.carried.iter().flat_map(|carried| carried.rooms.iter());
        progress.rooms = rooms.map(|(level, bytes)| (level.0 + 1, bytes.into())).collect();
        let room = progress.room_for_inputs(most_bytes);
        if room == 0 {
            progress.rooms.clear();
        }
        if let Some(run) = progress.run.as_mut().filter(|_| is_kept) {
            run.inputs = Rounds::write(inputs, room).unwrap_or_default();
        }
        let buttons = inputs.iter().filter(|_| is_kept).map(|buttons| buttons.version());
        progress.version = buttons.fold(1 + u8::from(!progress.rooms.is_empty()), u8::max).into();
        progress
    }

    fn place_of(&self, level: LevelId) -> Result<usize, usize> {
        self.progress.won.binary_search_by_key(&(level.0 + 1), |win| win.level)
    }
}
