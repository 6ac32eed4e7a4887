//! Finds out whether the position on the board can still be won, and marks the timeline where it no longer can.

use std::{sync::Arc, time::Duration};

use tilecode_core::{Buttons, Command, Flat, Game, Outcome, Snapshot};
use tilecode_solver::{Answer, Options, Progress, solve_from};

use super::context::PanelContext;
use crate::background::Job;

/// A larger map is not searched, and a search that takes longer or more is given up.
const MOST_TILES: usize = 4_096;
const TIME: Duration = Duration::from_secs(3);
const MEMORY: usize = 64 << 20;

/// The rounds of a run up to its last move, as long as the game stays the same.
struct Question {
    game: Arc<Game>,
    start: Snapshot,
    inputs: Vec<Buttons>,
}

#[derive(Default)]
pub(super) struct Outlook {
    asked: Option<Arc<Question>>,
    job: Option<Job<Option<usize>>>,
    /// The first of the question's rounds after which it is known that the level cannot be won.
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
        let is_same_level = |asked: &&Arc<Question>| Arc::ptr_eq(&asked.game, game) && asked.start == *timeline.start();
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
            let question =
                Arc::new(Question { game: game.clone(), start: timeline.start().clone(), inputs: inputs.into() });
            self.asked = Some(question.clone());
            self.job = Job::start(move |progress| question.first_lost_round(progress)).ok();
        }
    }
}

impl Question {
    /// What cannot be won after one round cannot after any later, so the first such round is found by halving.
    fn first_lost_round(&self, progress: &Progress) -> Option<usize> {
        let mut options = Options::default();
        (options.any_win, options.time, options.memory, options.threads) = (true, Some(TIME), MEMORY, 1);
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
