//! Finds out whether the position on the board can still be won, and marks the timeline where it no longer can.

use std::sync::Arc;

use tilecode_core::Command;

use super::context::PanelContext;
use crate::editor::work::{Job, Trail};

/// A larger map is not searched.
const MOST_TILES: usize = 4_096;

#[derive(Default)]
pub(super) struct Outlook {
    /// The rounds of a run up to its last move, as long as the game stays the same.
    asked: Option<Trail>,
    job: Option<Job<Trail>>,
    /// The first of those rounds after which it is known that the level cannot be won.
    lost_at: Option<usize>,
}

impl Outlook {
    /// The round of the timeline from which the level cannot be won, if that is known.
    pub fn lost_at(&self) -> Option<usize> {
        self.lost_at
    }

    pub fn follow(&mut self, panel: &PanelContext) {
        let (timeline, game) = (&panel.run.timeline, &panel.edition.game);
        let moves = timeline.inputs().iter().rposition(|buttons| buttons.is_move()).map_or(0, |last| last + 1);
        let inputs = &timeline.inputs()[..moves];
        let is_same_level = |asked: &&Trail| Arc::ptr_eq(&asked.game, game) && asked.start == *timeline.start();
        let is_searched = game.levels[timeline.setup().level.index()].tiles().len() <= MOST_TILES
            && moves > 0
            && timeline.edits().next().is_none()
            && timeline.was_played_with(panel.edition)
            && game.commands().any(|command| *command == Command::Win);
        let asked = self.asked.as_ref().filter(|_| is_searched).filter(is_same_level);
        if let Some(job) = self.job.take_if(|job| job.is_done()) {
            self.lost_at = job.result().flatten();
        }
        let shared = asked.map(|asked| asked.inputs.iter().zip(inputs).take_while(|(old, new)| old == new).count());
        self.lost_at.take_if(|round| shared.is_none_or(|shared| shared < *round));
        if !is_searched {
            (self.asked, self.job) = (None, None);
        } else if self.lost_at.is_none() && asked.is_none_or(|asked| asked.inputs != inputs) {
            let trail = Trail { game: game.clone(), start: timeline.start().clone(), inputs: inputs.into() };
            self.asked = Some(trail.clone());
            self.job = panel.editing.workers.start(trail).ok();
        }
    }
}
