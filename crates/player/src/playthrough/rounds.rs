//! Plays rounds: at the game's pace, at once for a tap on a calm board, or fast to take up a saved run.

use core::time::Duration;

use tilecode_core::{Buttons, Chance, Outcome, engine::Digest};

use super::{Dialog, Host, News, Parts, Phase, Playthrough, rest::Rest, round_length};

/// The most tiles and sprites of a board that has undo and can rest. To look at all of a larger one would hold up play.
const LARGEST_BOARD: usize = 1 << 17;

/// Where the buttons of a round come from.
#[derive(Clone, Copy, PartialEq)]
enum Playing {
    Live,
    Fed,
    Resumed,
}

impl<H: Host> Playthrough<H> {
    /// Gives the clock some time. It gives `None` if the level stands still, so that no round can be due.
    pub fn run_clock(&mut self, time: Duration) -> Option<()> {
        let Parts { clock, queue, .. } = self.0.parts()?;
        let paused = clock.is_paused();
        if if paused { queue.has_taps() } else { queue.has_paused_taps() } {
            self.0.queue_mut()?.note_pause(paused);
        }
        self.require_running()?;
        self.0.clock_mut()?.earn(time);
        Some(())
    }

    /// Plays a round if one is due.
    pub fn play_due_round(&mut self) -> Option<()> {
        self.require_running()?;
        let round = round_length(self.0.level()?.game());
        self.0.clock_mut()?.spend(round)?;
        self.play_next_round(true)
    }

    /// Gives up the rounds that are due but for one, on a machine that cannot keep the pace.
    pub fn drop_backlog(&mut self) -> Option<()> {
        let round = round_length(self.0.level()?.game());
        self.0.clock_mut()?.drop_backlog(round);
        Some(())
    }

    /// Plays a round for a tap on a calm board, without waiting for the clock.
    pub fn answer_tap(&mut self) -> Option<()> {
        self.require_running()?;
        let Parts { queue, session, .. } = self.0.parts()?;
        let is_waiting = queue.has_taps() && !queue.has_paused_taps() && queue.fed() == 0;
        if !(is_waiting && session.rest.is_calm() && self.is_foreseeable()?) {
            return None;
        }
        self.0.clock_mut()?.rewind();
        self.play_next_round(false)
    }

    /// Plays the single steps that the clock was asked for.
    pub fn play_steps(&mut self) -> Option<()> {
        let Parts { phase, clock, .. } = self.0.parts()?;
        if matches!(phase, Phase::Loading | Phase::Resuming) || !clock.has_steps() {
            return None;
        }
        let steps = self.0.clock_mut()?.take_steps();
        for _ in 0..steps {
            self.0.session_mut()?.dialog = Dialog::default();
            self.0.clock_mut()?.rewind();
            self.play_next_round(false)?;
        }
        Some(())
    }

    /// Plays the next round of the saved run that is being taken up. It gives `None` once there is no more to do.
    pub fn resume_one_round(&mut self) -> Option<()> {
        (*self.0.parts()?.phase == Phase::Resuming).then_some(())?;
        match self.0.session_mut()?.resuming.next() {
            Some(buttons) => self.play(buttons, Playing::Resumed),
            None => self.wait().and(None),
        }
    }

    /// Has the level stand still until the next button, unless it is over.
    pub fn wait(&mut self) -> Option<()> {
        self.0.queue_mut()?.clear();
        self.0.clock_mut()?.rewind();
        let session = self.0.session_mut()?;
        (session.rest, session.dialog) = (Rest::WAITING, Dialog::default());
        let outcome = self.0.level()?.status().outcome;
        self.0.set_phase(if outcome == Outcome::Playing { Phase::Waiting } else { Phase::Ended(outcome) })
    }

    /// Keeps the board for undo before a press or a restart, and gives its position if that is known.
    pub(super) fn keep_step(&mut self, is_restart: bool) -> Option<u64> {
        let budget = self.0.parts()?.session.options.undo_bytes;
        let Some(position) = (budget > 0).then(|| self.digest()).flatten().map(|digest| digest.position) else {
            self.0.history_mut()?.forget_steps();
            return None;
        };
        let snapshot_bytes = self.0.level()?.snapshot_bytes();
        let history = self.0.history_mut()?;
        history.drop_idle_press(position);
        if let Some(bytes) = history.make_room(snapshot_bytes, is_restart, budget) {
            let before = self.0.level()?.snapshot();
            self.0.history_mut()?.keep(before, position, is_restart, bytes);
        }
        Some(position)
    }

    fn keep_checkpoint(&mut self) -> Option<()> {
        let (level, budget) = (self.0.level()?, self.0.parts()?.session.options.undo_bytes);
        let (board, bytes) = (level.snapshot(), level.snapshot_bytes());
        drop(level);
        self.0.history_mut()?.set_checkpoint(board, bytes, budget);
        Some(())
    }

    /// The digest of a board that is not too large for one.
    fn digest(&self) -> Option<Digest> {
        self.0.level().filter(|level| level.size() <= LARGEST_BOARD).map(|level| level.digest())
    }

    fn require_running(&self) -> Option<()> {
        let Parts { phase, clock, session, .. } = self.0.parts()?;
        (*phase == Phase::Playing && clock.is_running() && !session.is_covered()).then_some(())
    }

    /// Whether a round depends on the board and the buttons alone, and not on how many rounds there have been.
    fn is_foreseeable(&self) -> Option<bool> {
        Some(self.0.parts()?.session.traits.untimed && !self.0.has_own_rules())
    }

    /// Plays a round with the buttons that wait for it.
    fn play_next_round(&mut self, may_sleep: bool) -> Option<()> {
        (*self.0.parts()?.phase == Phase::Playing).then_some(())?;
        self.follow_host()?;
        (*self.0.parts()?.phase == Phase::Playing).then_some(())?;
        let round = round_length(self.0.level()?.game());
        let Parts { queue, session, .. } = self.0.parts()?;
        let (is_fed, traits, mut cursor) = (queue.fed() > 0, session.traits, session.cursor);
        let mut buttons = self.0.queue_mut()?.take(round, !(traits.has_cursor() && cursor.is_shown));
        if is_fed {
            return self.play(buttons, Playing::Fed);
        }
        if traits.has_cursor() && buttons != Buttons::NONE {
            let level = self.0.level().and_then(|level| level.game().levels.get(level.status().level.index()))?;
            buttons = cursor.aim(buttons, level, traits);
            self.0.session_mut()?.cursor = cursor;
        }
        if buttons == Buttons::NONE && may_sleep && self.is_asleep()? {
            self.0.round_played(buttons);
            return Some(());
        }
        // A rule sees that the puzzle is solved one round after the last move. A press in that round could only spoil it.
        let is_too_late = buttons.is_move() && self.is_won_already()?;
        self.play(if is_too_late { Buttons::NONE } else { buttons }, Playing::Live)
    }

    fn is_asleep(&self) -> Option<bool> {
        let Parts { session, history, .. } = self.0.parts()?;
        // A draw by `Chance::Cycle` depends on the number of rounds, and leaves no trace in the digest.
        let may_sleep = !session.options.bare && history.setup().chance == Chance::Random && self.is_foreseeable()?;
        Some(may_sleep && session.rest.sleeper().is_some_and(|sleeper| self.digest() == Some(sleeper)))
    }

    fn is_won_already(&self) -> Option<bool> {
        let (session, level) = (self.0.parts()?.session, self.0.level()?);
        let may_try = session.options.may_copy && level.size() <= LARGEST_BOARD && self.is_foreseeable()?;
        Some(may_try && !session.rest.is_calm() && level.wins_with_no_buttons())
    }

    fn play(&mut self, buttons: Buttons, playing: Playing) -> Option<()> {
        if buttons.is_move() {
            let position = self.keep_step(false);
            self.0.history_mut()?.count_press(position);
        }
        // It is noted first, so that a save made by an app that hears of this round has it.
        let most_rounds = self.0.parts()?.session.options.most_rounds;
        self.0.history_mut()?.note_round(buttons, most_rounds);
        let news = self.0.step(buttons);

        let mark = self.mark()?;
        self.0.history_mut()?.set_mark(mark);
        self.0.clock_mut()?.note_round();
        // While sprites move by themselves the board cannot be calm, and a digest would cost more than the round.
        let may_be_calm = playing != Playing::Resumed && self.is_foreseeable()?;
        let digest = (may_be_calm && (buttons.is_move() || !self.0.level()?.is_moving())).then(|| self.digest());
        self.0.session_mut()?.rest.note(buttons, news.was_noticed, digest.flatten());
        self.heed(&news, playing == Playing::Live)?;
        self.0.round_played(buttons);
        Some(())
    }

    /// Follows up a step's checkpoint, its messages if they are to be read, and the level's end.
    pub(super) fn heed(&mut self, news: &News, is_live: bool) -> Option<()> {
        if news.has_checkpoint && self.0.level()?.status().outcome == Outcome::Playing {
            self.keep_checkpoint()?;
        }
        // Reading takes no rounds, so buttons that are given round by round do not wait for it.
        if is_live && !news.messages.is_empty() && !self.0.parts()?.session.options.bare {
            self.0.session_mut()?.dialog = Dialog::of(news);
            self.0.queue_mut()?.forget_player();
        }
        if self.0.level()?.status().outcome != Outcome::Playing {
            self.end_level()?;
        }
        Some(())
    }
}
