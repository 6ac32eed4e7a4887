//! A playthrough on the flat host, with its picture: all that a player needs where there is no ECS.

mod host;

use alloc::vec::Vec;
use core::{borrow::Borrow, time::Duration};

pub use host::Call;
use host::FlatHost;
use tilecode_core::{Button, Click, Flat, Game, Position, SoundId};

use crate::{
    Phase,
    playthrough::{Card, Options, Playthrough, Progress, Readout, Request, Session},
    scene::Scene,
    screen::said,
};

/// How many rounds of a saved run are played again in a frame, so that the buttons are still heard meanwhile.
const RESUMED_A_FRAME: usize = 32;

/// A game from its title to its last win. `G` is a cheap handle to the game, such as a reference.
pub struct FlatPlay<G> {
    playthrough: Playthrough<FlatHost<G>>,
    /// The buttons that went down or up since the last frame.
    changes: Vec<(Button, bool)>,
}

impl<G: Borrow<Game> + Clone> FlatPlay<G> {
    /// Opens a game. If it cannot be played, the card says why. `entropy` is where fresh seeds come from.
    pub fn new(game: G, options: Options, entropy: u64) -> Self {
        let mut session = Session::new(options);
        // This takes heap for a moment, so it comes before the level does.
        session.identify(game.borrow());
        let mut playthrough = Playthrough(FlatHost::new(game, session, entropy));
        playthrough.open();
        Self { playthrough, changes: Vec::new() }
    }

    /// Takes what was saved of earlier play. Call it before the first frame.
    pub fn load_progress(&mut self, progress: Progress) {
        self.playthrough.load_progress(progress, true);
    }

    /// What there is to save.
    pub fn progress(&self) -> Option<Progress> {
        self.readout()?.progress()
    }

    /// The notice on the title card, and the high score.
    pub fn session_mut(&mut self) -> &mut Session {
        &mut self.playthrough.0.session
    }

    /// A button of the game goes down, or up. It counts in the next [`frame`](Self::frame).
    pub fn set_button(&mut self, button: Button, is_down: bool) {
        self.changes.push((button, is_down));
    }

    /// The player clicks a tile.
    pub fn click(&mut self, click: Click, tile: Position) {
        self.playthrough.0.queue.click(click, tile);
    }

    /// Keeps what rules emit from now on, for [`Self::calls`].
    pub fn hear_calls(&mut self) {
        self.playthrough.0.calls = Some(Vec::new());
    }

    /// What rules have emitted in the last frame.
    pub fn calls(&self) -> &[Call] {
        self.playthrough.0.calls.as_deref().unwrap_or_default()
    }

    /// Does what a key or a choice on a card asks for.
    pub fn obey(&mut self, request: Request) {
        self.playthrough.obey(request);
        if request == Request::Restart {
            self.playthrough.0.clock.resume();
        }
    }

    /// Pauses a level that is being played, as when the player looks away.
    pub fn pause(&mut self) {
        if self.card().is_none() {
            self.obey(Request::Pause);
        }
    }

    /// Lets time pass, and plays up to `most_rounds` that are due. What a slow machine cannot play is given up.
    pub fn frame(&mut self, ms: u32, most_rounds: usize) {
        self.play_frame(ms, most_rounds);
        self.playthrough.0.scene.cursor = self.readout().and_then(|readout| readout.cursor());
    }

    fn play_frame(&mut self, ms: u32, most_rounds: usize) {
        let (play, time) = (&mut self.playthrough, Duration::from_millis(ms.into()));
        play.0.hush();
        play.0.scene.pass(ms);
        play.0.clock.age(time);
        play.0.queue.age(time);
        for (button, is_down) in self.changes.drain(..) {
            if is_down { play.0.queue.press(button) } else { play.0.queue.release(button) }
        }
        play.answer_screens();
        self.resume(RESUMED_A_FRAME);
        let play = &mut self.playthrough;
        if play.run_clock(time).is_none() || ms == 0 {
            return;
        }
        // A tap on a calm board is answered first, so that it gets a whole round to glide in.
        if play.answer_tap().is_none() {
            (0..most_rounds).try_for_each(|_| play.play_due_round());
            play.drop_backlog();
        }
        play.0.scene.pass_until(play.0.clock.past_round(Duration::ZERO).as_millis() as u32);
    }

    /// Lets time pass until a saved run is taken up, nothing glides, and the card is up if the level has ended.
    pub fn settle(&mut self) {
        self.resume(usize::MAX);
        let host = &mut self.playthrough.0;
        host.scene.pass_until(host.game.borrow().round_ms.into());
        if matches!(host.phase, Phase::Ended(_)) {
            host.clock.age(Readout::LAST_LOOK.saturating_sub(host.clock.since_round()));
        }
    }

    /// The level and its picture, unless it could not be started.
    pub fn level(&self) -> Option<(&Flat<G>, &Scene)> {
        Some((self.playthrough.0.flat.as_ref()?, &self.playthrough.0.scene))
    }

    /// What it is doing.
    pub fn phase(&self) -> &Phase {
        &self.playthrough.0.phase
    }

    /// The words that there are to show.
    pub fn readout(&self) -> Option<Readout<'_>> {
        self.playthrough.readout()
    }

    /// The card over the level, if there is one.
    pub fn card(&self) -> Option<Card> {
        match self.phase() {
            Phase::Failed(message) => Some(Card::failure(message)),
            _ => self.readout()?.card(said(self.level()?.0)),
        }
    }

    /// The sounds that the last frame started.
    pub fn sounds(&self) -> &[SoundId] {
        &self.playthrough.0.sounds
    }

    fn resume(&mut self, most_rounds: usize) {
        if self.playthrough.0.phase == Phase::Resuming {
            (0..most_rounds).try_for_each(|_| self.playthrough.resume_one_round());
            let host = &mut self.playthrough.0;
            host.hush();
            host.flat.iter().for_each(|flat| host.scene.note_leap(flat));
        }
    }
}
