//! The order of levels: starting, restarting, undoing, winning, and taking up a saved run.

use tilecode_core::{Carried, Game, LevelId, Outcome, Setup, Snapshot};

use super::{Host, Parts, Phase, Playthrough, Progress, progress::Achievements};

impl<H: Host> Playthrough<H> {
    /// Starts the host's game at the level of the options, and shows its title.
    pub fn open(&mut self) -> Option<()> {
        self.begin_afresh(self.0.parts()?.session.options.setup.clone())?;
        self.show_title()
    }

    /// Starts the level that is being played anew, in a game that has changed and now has this many levels.
    pub fn reopen(&mut self, levels: usize) -> Option<()> {
        let Parts { phase, history, .. } = self.0.parts()?;
        let (at_title, last) = (*phase == Phase::Title, LevelId(levels.saturating_sub(1) as u16));
        // What was carried is left behind: the counters may be others now.
        self.begin_afresh(self.setup_for(history.setup().level.min(last), None)?)?;
        self.change_achievements(Achievements::fit_to)?;
        if at_title { self.show_title() } else { Some(()) }
    }

    /// Takes what was saved of earlier play, in a game that was just opened and that the session has identified.
    /// With `may_continue`, the title offers the saved run; with no title, it is taken up at once.
    pub fn load_progress(&mut self, progress: Progress, may_continue: bool) -> Option<()> {
        self.0.session_mut()?.achievements.load(progress);
        self.change_achievements(Achievements::fit_to)?;
        let level = self.0.parts()?.session.achievements.saved_run().filter(|_| may_continue).map(|run| run.level());
        let Some(level) = level else { return Some(()) };
        if !self.0.parts()?.session.options.title {
            return self.resume();
        }
        self.begin_afresh(self.setup_for(level, None)?)?;
        self.0.session_mut()?.offers_continue = true;
        self.show_title()
    }

    /// Starts the saved run's level, and has its rounds played again.
    pub(super) fn resume(&mut self) -> Option<()> {
        let session = self.0.parts()?.session;
        let (setup, rounds, apps_part) = session.achievements.unfold(session.options.setup.clone())?;
        if rounds.is_empty() && apps_part.is_none() {
            return self.start_level(setup.level, setup.carried);
        }
        self.0.history_mut()?.forget_steps();
        self.begin(setup)?;
        let session = self.0.session_mut()?;
        (session.resuming, session.resuming_app) = (rounds, apps_part);
        self.0.set_phase(Phase::Resuming)
    }

    /// Shows that the level has ended, and takes note of a win.
    pub(super) fn end_level(&mut self) -> Option<()> {
        if self.0.level()?.status().outcome == Outcome::Won {
            let history = self.0.parts()?.history;
            let (level, moves) = (history.setup().level, history.moves());
            self.change_achievements(|achievements, game| achievements.note_win(game, level, moves))?;
        }
        self.show_outcome()
    }

    /// Leaves a level's end: for the next level after a win, for the title after the last, and else for another try.
    pub(super) fn go_on(&mut self) -> Option<()> {
        if self.0.level()?.status().outcome != Outcome::Won {
            return self.restart();
        }
        if let Some(next) = self.readout()?.next_setup() {
            return self.start_level(next.level, next.carried);
        }
        self.0.session_mut()?.achievements.forget_run();
        self.start_level(LevelId(0), None)?;
        self.show_title()
    }

    /// Goes back to the checkpoint or to where the run began, and not to a room that the game's own rules led to, such as "game over".
    pub(super) fn restart(&mut self) -> Option<()> {
        let history = self.0.parts()?.history;
        let (mut setup, has_moved) = (history.setup().clone(), history.has_moved());
        setup = self.setup_for(setup.level, setup.carried)?;
        let was_abandoned = has_moved && self.keep_step(true).is_some() && self.0.parts()?.history.moves() == 0;
        if self.0.history_mut()?.return_to_checkpoint(was_abandoned).is_some() {
            let board = self.0.parts()?.history.checkpoint()?.clone();
            return self.go_back_to(&board);
        }
        self.0.queue_mut()?.clear();
        self.reseed(&mut setup)?;
        self.begin(setup)
    }

    pub(super) fn undo(&mut self) -> Option<()> {
        self.0.parts()?.history.can_undo().then_some(())?;
        let now = self.0.level()?.digest().position;
        let before = self.0.history_mut()?.go_back(now)?;
        self.go_back_to(&before)
    }

    fn go_back_to(&mut self, board: &Snapshot) -> Option<()> {
        self.0.restore(board)?;
        let mark = self.mark()?;
        self.0.history_mut()?.set_mark(mark);
        self.wait()
    }

    /// Goes to the level that lies so many after this one. A title stays up.
    pub(super) fn skip(&mut self, by: i16) -> Option<()> {
        let Parts { phase, history, .. } = self.0.parts()?;
        let (at_title, level) = (*phase == Phase::Title, history.setup().level.0.checked_add_signed(by)?);
        self.start_level(LevelId(level), None)?;
        if at_title { self.show_title() } else { Some(()) }
    }

    /// Does nothing if the game has no such level.
    pub(super) fn start_level(&mut self, level: LevelId, carried: Option<Carried>) -> Option<()> {
        self.0.level()?.game().levels.get(level.index())?;
        self.0.queue_mut()?.clear();
        self.begin_afresh(self.setup_for(level, carried)?)
    }

    /// The host cannot lend its game and its session at once, so the achievements are taken out meanwhile.
    fn change_achievements(&mut self, change: impl FnOnce(&mut Achievements, &Game)) -> Option<()> {
        let mut achievements = core::mem::take(&mut self.0.session_mut()?.achievements);
        change(&mut achievements, self.0.level()?.game());
        self.0.session_mut()?.achievements = achievements;
        Some(())
    }

    fn setup_for(&self, level: LevelId, carried: Option<Carried>) -> Option<Setup> {
        Some(self.0.parts()?.session.setup_for(level, carried))
    }

    fn reseed(&mut self, setup: &mut Setup) -> Option<()> {
        if self.0.parts()?.session.options.fresh_seeds {
            // It is short enough to type after `--seed`.
            setup.seed = self.0.fresh_seed() % 1_000_000_000;
        }
        Some(())
    }

    /// Begins a run from which undo leads nowhere.
    fn begin_afresh(&mut self, mut setup: Setup) -> Option<()> {
        self.0.history_mut()?.forget_steps();
        self.reseed(&mut setup)?;
        self.begin(setup)
    }

    fn begin(&mut self, setup: Setup) -> Option<()> {
        self.0.start(&setup)?;
        let mark = self.mark()?;
        let history = self.0.history_mut()?;
        history.begin_run(setup);
        history.set_mark(mark);
        self.learn_game()?;
        self.0.session_mut()?.leave_title();
        self.0.clock_mut()?.rewind();
        self.0.queue_mut()?.forget_player();
        self.0.set_phase(Phase::Playing)
    }

    fn show_title(&mut self) -> Option<()> {
        if self.0.parts()?.session.options.title { self.0.set_phase(Phase::Title) } else { Some(()) }
    }
}
