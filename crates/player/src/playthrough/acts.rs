//! An app's own part in a run: its deeds, and the board itself where those do not tell how it came about.

use tilecode_core::{Deed, Outcome, Snapshot};

use super::{Host, News, Phase, Playthrough, Progress, Readout, game_checksum, progress::AppsPart, rest::Rest};

/// A host on which an app can act.
pub trait ActingHost: Host {
    /// Carries a deed out, with its hidden rounds.
    fn act(&mut self, deed: &Deed) -> News;
}

impl<H: ActingHost> Playthrough<H> {
    /// Carries a deed out as a part of the run.
    pub fn act(&mut self, deed: Deed) -> Option<()> {
        self.follow_host()?;
        if !deed.is_joined {
            self.keep_step(false);
        }
        self.0.history_mut()?.note_deed(deed.clone());
        let news = self.0.act(&deed);
        let (mark, phase) = (self.mark()?, self.0.parts()?.phase.clone());
        self.0.history_mut()?.set_mark(mark);
        self.0.session_mut()?.rest = if phase == Phase::Waiting { Rest::WAITING } else { Rest::default() };
        if self.0.level()?.status().outcome != Outcome::Playing {
            self.0.clock_mut()?.note_round();
        }
        self.heed(&news, phase != Phase::Resuming)
    }

    /// As [`Self::resume_one_round`], but the saved board, or a deed that is due, comes first.
    pub fn resume_one_turn(&mut self) -> Option<()> {
        let parts = self.0.parts().filter(|parts| *parts.phase == Phase::Resuming)?;
        let played = parts.history.inputs().len();
        let Some(saved) = &mut self.0.session_mut()?.resuming_app else { return self.resume_one_round() };
        if let Some(deed) = saved.deeds.pop_front_if(|deed| deed.after as usize <= played) {
            return self.act(deed);
        }
        let Some(board) = saved.board.take() else { return self.resume_one_round() };
        let (moves, checkpoint) = (saved.moves, saved.checkpoint.take());
        // A board that does not fit the game leaves the level at its start.
        if self.0.restore(&board).is_some() {
            let (mark, bytes) = (self.mark()?, self.0.level()?.snapshot_bytes());
            let history = self.0.history_mut()?;
            history.leap(moves);
            history.set_mark(mark);
            checkpoint.into_iter().for_each(|board| history.set_checkpoint(board, bytes, 0));
        }
        Some(())
    }
}

impl Readout<'_> {
    /// As [`Self::progress`], with all that the app has done. `board` gives a snapshot of the level.
    ///
    /// A run with no move in it is saved as its level's start, unless the progress `is_exact`.
    pub fn progress_in_app(&self, board: impl FnOnce() -> Option<Snapshot>, is_exact: bool) -> Option<Progress> {
        let (history, mut progress) = (self.parts.history, self.progress()?);
        let (now, at_checkpoint) = history.extents();
        let is_live = matches!(self.parts.phase, Phase::Playing | Phase::Waiting);
        let is_lost = matches!(self.parts.phase, Phase::Ended(outcome) if *outcome != Outcome::Won);
        if let Some(extent) = if is_live { Some(now) } else { at_checkpoint.filter(|_| is_lost) } {
            let (inputs, seed) = (&history.inputs()[..extent.rounds], history.setup().seed);
            if !(extent.is_whole() && Progress::can_hold(inputs)) {
                let checkpoint = history.checkpoint().cloned();
                let board = if is_live { board() } else { checkpoint.clone() };
                progress.set_apps_part(
                    seed,
                    &[],
                    AppsPart { board, checkpoint, moves: extent.moves, ..AppsPart::default() },
                );
            } else if is_exact || extent.deeds > 0 {
                let deeds = history.deeds()[..extent.deeds].iter().cloned().collect();
                progress.set_apps_part(seed, inputs, AppsPart { deeds, ..AppsPart::default() });
            }
        }
        // Only a session that keeps progress in a file knows its game.
        if is_exact && *self.parts.phase != Phase::Title {
            progress.set_game(game_checksum(self.game));
        }
        Some(progress)
    }
}
