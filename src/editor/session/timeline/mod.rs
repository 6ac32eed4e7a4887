//! The history of a run: its inputs, and a snapshot now and then. Any round between is played again on the flat host.

use std::sync::Arc;

use tilecode_core::{Buttons, Flat, Game, Outcome, Report, Setup, Snapshot, StartError};
use web_time::Instant;

use super::{
    edition::Edition,
    tally::{self, FiringCounts, Firings},
};

/// About how much memory the snapshots may take. Past it, every other one goes.
const SNAPSHOT_BYTES: usize = 128 << 20;
const MOST_SNAPSHOTS: usize = 512;
const FIRST_SPACING: usize = 32;

/// The state after a round, and the game with which the rounds after it were played.
struct Checkpoint {
    round: usize,
    edition: Arc<Edition>,
    snapshot: Snapshot,
    tally: FiringCounts,
    /// The rules changed here, so playing on from an earlier checkpoint would not pass through this one.
    is_edit: bool,
}

/// A flat host somewhere on the timeline.
#[derive(Clone)]
pub(crate) struct FlatReplay {
    pub flat: Flat<Arc<Game>>,
    pub edition: Arc<Edition>,
    round: usize,
    tally: FiringCounts,
}

impl FlatReplay {
    fn at(checkpoint: &Checkpoint) -> Result<Self, StartError> {
        let mut flat = Flat::restore(checkpoint.edition.game.clone(), &checkpoint.snapshot)?;
        flat.set_recording(true);
        Ok(Self { flat, edition: checkpoint.edition.clone(), round: checkpoint.round, tally: checkpoint.tally.clone() })
    }

    fn step(&mut self, buttons: Buttons) {
        self.flat.step(buttons);
        self.tally.add_round(tally::firings(self.flat.report(), &self.edition));
        self.round += 1;
    }

    fn has_ended(&self) -> bool {
        self.flat.status().outcome != Outcome::Playing
    }
}

pub(crate) struct Timeline {
    setup: Setup,
    inputs: Vec<Buttons>,
    /// In order of round, from round 0.
    checkpoints: Vec<Checkpoint>,
    spacing: usize,
    /// How many of the inputs lead to the state on the board.
    cursor: usize,
    tally: FiringCounts,
    /// Left where it last stopped, so that stepping forward costs one round.
    replay: Option<FlatReplay>,
}

impl Timeline {
    /// `snapshot` is the state before the first round.
    pub fn new(setup: Setup, edition: Arc<Edition>, snapshot: Snapshot) -> Self {
        let checkpoints =
            vec![Checkpoint { round: 0, edition, snapshot, tally: FiringCounts::default(), is_edit: false }];
        let (inputs, tally) = (Vec::new(), FiringCounts::default());
        Self { setup, inputs, checkpoints, spacing: FIRST_SPACING, cursor: 0, tally, replay: None }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The state before the first round.
    pub fn start(&self) -> &Snapshot {
        &self.checkpoints[0].snapshot
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn inputs(&self) -> &[Buttons] {
        &self.inputs
    }

    pub fn tally(&self) -> &FiringCounts {
        &self.tally
    }

    /// The rounds after which the rules changed.
    pub fn edits(&self) -> impl Iterator<Item = usize> {
        self.checkpoints.iter().filter(|checkpoint| checkpoint.is_edit).map(|checkpoint| checkpoint.round)
    }

    /// Whether all the rounds up to the cursor followed this edition's rules.
    pub fn was_played_with(&self, edition: &Edition) -> bool {
        self.checkpoints[0].edition.plays_like(edition) && self.edits().all(|round| round >= self.cursor)
    }

    /// Sets the inputs that follow the cursor.
    pub fn plan(&mut self, inputs: impl IntoIterator<Item = Buttons>) {
        self.forget_states_ahead();
        self.inputs.truncate(self.cursor);
        self.inputs.extend(inputs);
    }

    /// Notes a round that the board played. The inputs ahead stay for as long as it plays the same ones.
    pub fn record(&mut self, buttons: Buttons, firings: Firings) {
        if self.inputs.get(self.cursor) != Some(&buttons) {
            self.plan([buttons]);
        }
        self.cursor += 1;
        self.tally.add_round(firings);
    }

    pub fn wants_snapshot(&self) -> bool {
        self.is_far_from_checkpoint(self.cursor)
    }

    /// Keeps the state at the cursor.
    pub fn keep(&mut self, snapshot: Snapshot) {
        self.insert(self.cursor, snapshot, self.tally.clone());
    }

    /// Prepares to play on from the cursor with this edition. If its rules are new here, gives the state from which the
    /// board must go on: `state`, with every sprite awake so that it tries them.
    pub fn go_on(&mut self, edition: &Arc<Edition>, state: impl FnOnce() -> Option<Snapshot>) -> Option<&Snapshot> {
        self.forget_states_ahead();
        if self.checkpoints.last()?.edition.plays_like(edition) {
            return None;
        }
        let mut snapshot = state()?;
        snapshot.wake_all();
        let (round, edition, tally) = (self.cursor, edition.clone(), self.tally.clone());
        self.checkpoints.pop_if(|last| last.round == round);
        self.checkpoints.push(Checkpoint { round, edition, snapshot, tally, is_edit: round > 0 });
        self.replay = None;
        self.checkpoints.last().map(|last| &last.snapshot)
    }

    /// Moves the cursor to a round, or as near as it gets by the deadline or the game's end, and gives the state there.
    pub fn seek(&mut self, round: usize, deadline: Option<Instant>) -> Result<Snapshot, StartError> {
        let replay = self.scout_to(round, deadline)?;
        let (round, tally, snapshot) = (replay.round, replay.tally.clone(), replay.flat.snapshot());
        (self.cursor, self.tally) = (round, tally);
        Ok(snapshot)
    }

    /// The state after a round, with the game that the next round was played with.
    pub fn after(&mut self, round: usize) -> Result<FlatReplay, StartError> {
        self.scout_to(round, None).cloned()
    }

    /// The last round before the cursor whose report passes a test, if one is found by the deadline.
    pub fn find_back(&self, deadline: Instant, test: impl Fn(&Report) -> bool) -> Option<usize> {
        let mut end = self.cursor.checked_sub(1)?;
        for checkpoint in self.checkpoints[..=self.checkpoint_at(end)].iter().rev() {
            let (mut replay, mut found) = (FlatReplay::at(checkpoint).ok()?, None);
            for &buttons in &self.inputs[checkpoint.round..end] {
                if Instant::now() > deadline {
                    return None;
                }
                replay.step(buttons);
                found = test(replay.flat.report()).then_some(replay.round).or(found);
            }
            if found.is_some() {
                return found;
            }
            end = checkpoint.round;
        }
        None
    }

    fn scout_to(&mut self, round: usize, deadline: Option<Instant>) -> Result<&FlatReplay, StartError> {
        let round = round.min(self.inputs.len());
        let checkpoint = &self.checkpoints[self.checkpoint_at(round)];
        let is_on_the_way = |replay: &FlatReplay| {
            (checkpoint.round..=round).contains(&replay.round) && Arc::ptr_eq(&replay.edition, &checkpoint.edition)
        };
        let mut replay = match self.replay.take().filter(is_on_the_way) {
            Some(replay) => replay,
            None => FlatReplay::at(checkpoint)?,
        };
        while replay.round < round && !replay.has_ended() {
            replay.step(self.inputs[replay.round]);
            if self.is_far_from_checkpoint(replay.round) {
                self.insert(replay.round, replay.flat.snapshot(), replay.tally.clone());
            }
            if deadline.is_some_and(|deadline| Instant::now() > deadline) {
                break;
            }
        }
        Ok(self.replay.insert(replay))
    }

    /// The index of the last checkpoint at or before a round.
    fn checkpoint_at(&self, round: usize) -> usize {
        self.checkpoints.partition_point(|checkpoint| checkpoint.round <= round).saturating_sub(1)
    }

    fn is_far_from_checkpoint(&self, round: usize) -> bool {
        round - self.checkpoints[self.checkpoint_at(round)].round >= self.spacing
    }

    fn insert(&mut self, round: usize, snapshot: Snapshot, tally: FiringCounts) {
        let before = self.checkpoint_at(round);
        let edition = self.checkpoints[before].edition.clone();
        let most = (SNAPSHOT_BYTES / weight(&snapshot, &edition.game)).clamp(8, MOST_SNAPSHOTS);
        self.checkpoints.insert(before + 1, Checkpoint { round, edition, snapshot, tally, is_edit: false });
        if self.checkpoints.len() - self.edits().count() > most {
            self.spacing *= 2;
            let mut keep = false;
            self.checkpoints.retain(|checkpoint| {
                keep = !keep || checkpoint.is_edit;
                keep
            });
        }
    }

    fn forget_states_ahead(&mut self) {
        self.checkpoints.truncate(self.checkpoint_at(self.cursor) + 1);
        self.replay.take_if(|replay| replay.round > self.cursor);
    }
}

/// A rough size in bytes.
fn weight(snapshot: &Snapshot, game: &Game) -> usize {
    let tiles = game.levels.get(snapshot.status().level.index()).map_or(0, |level| level.tiles().len());
    1024 + 2 * tiles + 96 * snapshot.sprites().count()
}

#[cfg(test)]
mod tests;
