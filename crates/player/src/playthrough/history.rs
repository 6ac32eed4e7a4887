//! The run so far: its buttons, for a replay, and its moves, to undo them.

use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

use tilecode_core::{Buttons, LevelId, Outcome, Setup, Snapshot};
#[cfg(feature = "bevy")]
use tilecode_core::{Deed, bevy::*};

/// A page and a handheld have no app, and no room for the code that would copy its deeds.
#[cfg(not(feature = "bevy"))]
type Deed = core::convert::Infallible;

/// The most steps that can be undone.
const MOST_STEPS: usize = 10_000;

/// The run since the plugin last started a level, less the moves that were undone.
///
/// `Replay::record_with_deeds` makes a replay of its [`setup`](Self::setup), [`inputs`](Self::inputs) and `deeds`.
#[derive(Default, Debug)]
#[cfg_attr(feature = "bevy", derive(Component, Reflect), reflect(Component, no_auto_register))]
pub struct History {
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    run: Run,
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    steps: VecDeque<Step>,
    /// The heap that the steps take.
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    bytes: usize,
    /// The state to which it leads.
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    mark: Option<Mark>,
    #[cfg_attr(feature = "bevy", reflect(ignore))]
    checkpoint: Option<Box<Checkpoint>>,
}

/// The end of the last round of the run that had a `Checkpoint`.
#[derive(Debug)]
struct Checkpoint {
    board: Snapshot,
    bytes: usize,
    extent: Extent,
}

/// How far a run had come at some time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub rounds: usize,
    pub deeds: usize,
    pub moves: u32,
    complete: bool,
    meddled: bool,
}

impl Extent {
    pub fn is_whole(self) -> bool {
        self.complete && !self.meddled
    }
}

/// Tells a state of a level from those that someone else's start, restore or step would lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mark {
    pub generation: u32,
    pub rounds: u64,
}

/// One try at a level.
#[derive(Default, Debug)]
struct Run {
    setup: Setup,
    inputs: Vec<Buttons>,
    deeds: Vec<Deed>,
    /// It has all the inputs and deeds since the setup.
    complete: bool,
    /// An app has changed the board in another way.
    meddled: bool,
    moves: u32,
    /// The position before the last press. If the next press finds the same, the last one was no move.
    pressed_at: Option<u64>,
}

impl Run {
    fn extent(&self) -> Extent {
        let Self { moves, complete, meddled, .. } = *self;
        Extent { rounds: self.inputs.len(), deeds: self.deeds.len(), moves, complete, meddled }
    }

    fn cut_back(&mut self, to: Extent) {
        self.inputs.truncate(to.rounds);
        self.deeds.truncate(to.deeds);
        (self.moves, self.complete, self.meddled, self.pressed_at) = (to.moves, to.complete, to.meddled, None);
    }
}

/// The board before a press, a deed or a restart.
#[derive(Debug)]
struct Step {
    before: Snapshot,
    position: u64,
    extent: Extent,
    /// The run that a restart put an end to.
    abandoned: Option<Box<Run>>,
    /// If another checkpoint has been set since, the one that there was then, or none.
    replaced: Option<Option<Box<Checkpoint>>>,
    bytes: usize,
}

impl History {
    /// How the run began.
    pub fn setup(&self) -> &Setup {
        &self.run.setup
    }

    /// The buttons of each round.
    pub fn inputs(&self) -> &[Buttons] {
        &self.run.inputs
    }

    /// What the app did between those rounds, through `Act`.
    #[cfg(feature = "bevy")]
    pub fn deeds(&self) -> &[Deed] {
        &self.run.deeds
    }

    /// Whether the setup, inputs and deeds tell the whole run.
    ///
    /// They do not once the app has changed the board in another way: through its entities, `RoundCommands` or
    /// `BoardWorld`. An undo to before a change of the first two sorts makes the run whole again.
    pub fn is_whole(&self) -> bool {
        self.run.extent().is_whole()
    }

    /// Takes note that the board has changed by neither a round nor a deed.
    #[doc(hidden)]
    pub fn note_meddling(&mut self) {
        self.run.meddled = true;
    }

    /// Whether there is a move or a restart to undo.
    pub fn can_undo(&self) -> bool {
        !self.steps.is_empty()
    }

    /// A history that knows only which level a board has, and that it has had this many rounds since this generation.
    #[doc(hidden)]
    pub fn lost_at(level: LevelId, generation: u32, rounds: u64) -> Self {
        let run = Run { setup: Setup::new(level), ..Run::default() };
        Self { run, mark: Some(Mark { generation, rounds }), ..Self::default() }
    }

    pub(super) fn lose_track(&mut self, level: LevelId, mark: Mark) {
        *self = Self::lost_at(level, mark.generation, mark.rounds);
    }

    /// The presses that did something.
    pub(super) fn moves(&self) -> u32 {
        self.run.moves
    }

    pub(super) fn is_at(&self, mark: Mark) -> bool {
        self.mark == Some(mark)
    }

    pub(super) fn set_mark(&mut self, mark: Mark) {
        self.mark = Some(mark);
    }

    pub(super) fn begin_run(&mut self, setup: Setup) {
        (self.run, self.checkpoint) = (Run { setup, complete: true, ..Run::default() }, None);
    }

    /// Makes this board, of so many bytes, the place to return to. The old checkpoint is kept for undo if it fits.
    pub(super) fn set_checkpoint(&mut self, board: Snapshot, bytes: usize, budget: usize) {
        let old = self.checkpoint.replace(Box::new(Checkpoint { board, bytes, extent: self.run.extent() }));
        // A press that sets a checkpoint is a move, whatever else it does.
        self.run.pressed_at = None;
        if let Some(step) = self.steps.back_mut().filter(|step| step.replaced.is_none()) {
            let bytes = old.as_ref().map_or(0, |old| old.bytes + size_of::<Checkpoint>());
            (step.bytes, self.bytes, step.replaced) = (step.bytes + bytes, self.bytes + bytes, Some(old));
        }
        while let Some(step) = self.steps.pop_front_if(|_| self.bytes > budget) {
            self.bytes -= step.bytes;
        }
    }

    /// The board at the checkpoint, if there is one.
    pub(super) fn checkpoint(&self) -> Option<&Snapshot> {
        self.checkpoint.as_ref().map(|checkpoint| &checkpoint.board)
    }

    /// How far the run has come, and how far it had at the checkpoint.
    pub(super) fn extents(&self) -> (Extent, Option<Extent>) {
        (self.run.extent(), self.checkpoint.as_ref().map(|checkpoint| checkpoint.extent))
    }

    /// Whether there was a move or a deed since the checkpoint or, with none, since the start.
    pub(super) fn has_moved(&self) -> bool {
        let (now, then) = self.extents();
        (now.moves, now.deeds) > then.map_or((0, 0), |then| (then.moves, then.deeds))
    }

    /// The rounds that lead to the checkpoint, as far as they are known.
    pub(super) fn inputs_to_checkpoint(&self) -> &[Buttons] {
        let rounds = self.extents().1.filter(|then| then.is_whole()).map_or(0, |then| then.rounds);
        self.run.inputs.get(..rounds).unwrap_or_default()
    }

    /// Makes the run end at its checkpoint. It is taken back from the restart that has just abandoned it, if one has.
    pub(super) fn return_to_checkpoint(&mut self, was_abandoned: bool) -> Option<()> {
        let then = self.extents().1?;
        if let Some(old) = self.steps.back().and_then(|step| step.abandoned.as_ref()).filter(|_| was_abandoned) {
            self.run.inputs = old.inputs.iter().take(then.rounds).copied().collect();
            (self.run.setup, self.run.deeds) = (old.setup.clone(), old.deeds.clone());
        }
        self.run.cut_back(then);
        Some(())
    }

    pub(super) fn forget_steps(&mut self) {
        (self.steps, self.bytes) = Default::default();
    }

    pub(super) fn note_round(&mut self, buttons: Buttons, most_rounds: usize) {
        self.run.complete &= self.run.inputs.len() < most_rounds;
        if self.run.complete {
            self.run.inputs.push(buttons);
        }
    }

    #[cfg(feature = "bevy")]
    pub(super) fn note_deed(&mut self, mut deed: Deed) {
        deed.after = self.run.inputs.len() as u32;
        self.run.deeds.extend(self.run.complete.then_some(deed));
    }

    /// Goes on from a board that was saved in place of the run that led to it, in so many moves.
    #[cfg(feature = "bevy")]
    pub(super) fn leap(&mut self, moves: u32) {
        (self.run.moves, self.run.meddled) = (moves, true);
    }

    /// Takes back the last press if it changed nothing, as one against a wall. The board now has this position.
    pub(super) fn drop_idle_press(&mut self, position: u64) {
        if self.run.pressed_at.take() == Some(position) {
            self.run.moves -= 1;
            let is_idle =
                |step: &mut Step| step.position == position && step.abandoned.is_none() && step.replaced.is_none();
            if let Some(step) = self.steps.pop_back_if(is_idle) {
                self.bytes -= step.bytes;
            }
        }
    }

    /// Counts a press, which finds this position if that is known.
    pub(super) fn count_press(&mut self, position: Option<u64>) {
        (self.run.moves, self.run.pressed_at) = (self.run.moves.saturating_add(1), position);
    }

    /// Forgets the oldest steps until one with a snapshot of this size fits, and gives the heap that it will take.
    /// If it cannot fit, they are all gone, since undo must not leap over a move.
    pub(super) fn make_room(&mut self, snapshot_bytes: usize, is_restart: bool, budget: usize) -> Option<usize> {
        let inputs = if is_restart { self.run.inputs.capacity() * size_of::<Buttons>() } else { 0 };
        // The list of steps doubles as it grows, and holds both blocks while it moves.
        let bytes = snapshot_bytes + inputs + 3 * size_of::<Step>();
        // Taking a snapshot needs about as much again for a moment.
        let fits = |history: &Self| history.bytes + bytes + snapshot_bytes <= budget;
        while !fits(self) || self.steps.len() >= MOST_STEPS {
            self.bytes -= self.steps.pop_front()?.bytes;
        }
        Some(bytes)
    }

    /// Keeps the board as a step. For a restart the run goes with it, and a new one must be begun.
    pub(super) fn keep(&mut self, before: Snapshot, position: u64, is_restart: bool, bytes: usize) {
        let extent = self.run.extent();
        let abandoned = is_restart.then(|| Box::new(core::mem::take(&mut self.run)));
        self.steps.push_back(Step { before, position, extent, abandoned, replaced: None, bytes });
        self.bytes += bytes;
    }

    /// Goes back to the last step at which the board differed from its position `now` and could be played on, or else
    /// to the first, and gives the board as it was then.
    pub(super) fn go_back(&mut self, now: u64) -> Option<Snapshot> {
        loop {
            let step = self.steps.pop_back()?;
            self.bytes -= step.bytes;
            if let Some(run) = step.abandoned {
                self.run = *run;
            }
            if let Some(checkpoint) = step.replaced {
                self.checkpoint = checkpoint;
            }
            self.run.cut_back(step.extent);
            if self.steps.is_empty() || step.position != now && step.before.status().outcome == Outcome::Playing {
                return Some(step.before);
            }
        }
    }
}
