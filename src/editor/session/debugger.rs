//! What the tabs can learn of the run, and ask of it.

use std::collections::BTreeSet;

use tilecode_core::{Buttons, LevelId, SoundId, edit::Item};

use super::{board::EditorBoard, edition::RuleKey};

/// The board beside the editor, its breakpoints, and the requests that the play panel has yet to carry out.
#[derive(Default)]
pub(crate) struct Debugger {
    /// None until the play panel is first shown.
    pub editor_board: Option<EditorBoard>,
    pub breakpoints: BTreeSet<RuleKey>,
    /// Inputs to put on the timeline of a level, and to play.
    pub script: Option<(LevelId, Vec<Buttons>)>,
    /// A sound for the board to play in the next pass.
    pub sound: Option<SoundId>,
}

/// How a rule or a handler fares in the run.
#[derive(Clone, Copy, Default)]
pub(crate) struct Activity {
    pub count: u64,
    /// Whether it fired in the round that the board shows.
    pub is_lit: bool,
    pub has_breakpoint: bool,
}

impl Debugger {
    /// Starts a level with seed 0, puts these inputs on its timeline, and plays them.
    pub(crate) fn play_inputs(&mut self, level: LevelId, inputs: Vec<Buttons>) {
        self.script = Some((level, inputs));
    }

    pub(crate) fn play_sound(&mut self, sound: SoundId) {
        self.sound = Some(sound);
    }

    pub(crate) fn activity(&self, item: Item) -> Activity {
        let Some(key) = self.key(item) else { return Activity::default() };
        let tally = self
            .editor_board
            .as_ref()
            .and_then(|editor_board| editor_board.run.as_ref().ok())
            .map(|run| run.timeline.tally());
        Activity {
            count: tally.and_then(|tally| tally.total.get(&key).copied()).unwrap_or(0),
            is_lit: tally.is_some_and(|tally| tally.last_round.contains_key(&key)),
            has_breakpoint: self.breakpoints.contains(&key),
        }
    }

    pub(crate) fn toggle_breakpoint(&mut self, item: Item) {
        if let Some(key) = self.key(item).filter(|key| !self.breakpoints.remove(key)) {
            self.breakpoints.insert(key);
        }
    }

    fn key(&self, item: Item) -> Option<RuleKey> {
        self.editor_board.as_ref()?.edition.key(item)
    }
}
