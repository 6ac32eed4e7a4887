//! Turns presses and releases, which come at any time, into the buttons of each round.

use alloc::{collections::VecDeque, vec::Vec};
use core::time::Duration;

#[cfg(feature = "bevy")]
use tilecode_core::bevy::*;
use tilecode_core::{Button, Buttons, Click, Position};

/// How long a button is held before it repeats, in a game whose rounds are no longer than that.
const REPEAT_DELAY: Duration = Duration::from_millis(200);
/// The most taps that wait. With more, a player who hammers a key would watch the game catch up for seconds.
const MOST_TAPS: usize = 8;

/// The buttons that wait for a board's next rounds.
///
/// A tap counts once, however short it is. A round gets at most one direction, A, B and one click; a further tap
/// waits for the next. A held button is reported as held, and repeats after a short delay.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "bevy", derive(Component, Reflect), reflect(opaque, Component, Debug, no_auto_register))]
pub struct ButtonQueue {
    fed: VecDeque<Buttons>,
    /// Each is one press or one click.
    taps: VecDeque<Buttons>,
    /// How many of the first taps were made during a pause. A single step takes them, but going on drops them.
    paused_taps: usize,
    /// The buttons that are down and for how long, the newest last.
    held: Vec<(Button, Duration)>,
}

impl ButtonQueue {
    /// The player puts a button down.
    pub fn press(&mut self, button: Button) {
        self.release(button);
        self.tap(button);
        self.held.push((button, Duration::ZERO));
    }

    /// The player lets a button go.
    pub fn release(&mut self, button: Button) {
        self.held.retain(|&(held, _)| held != button);
    }

    /// The player puts a button down and lets it go. At most eight taps wait.
    pub fn tap(&mut self, button: Button) {
        self.add_tap(button.into());
    }

    /// The player clicks a tile. It waits as a tap does.
    pub fn click(&mut self, click: Click, tile: Position) {
        self.add_tap(Buttons::click(click, tile));
    }

    fn add_tap(&mut self, tap: Buttons) {
        if self.taps.len() < MOST_TAPS {
            self.taps.push_back(tap);
        }
    }

    /// Whether anything that waits or is held fails a test.
    pub(super) fn has_other_than(&self, wanted: impl Fn(Buttons) -> bool) -> bool {
        !self.taps.iter().copied().chain(self.held.iter().map(|held| held.0.into())).all(wanted)
    }

    pub(super) fn keep_only(&mut self, wanted: impl Fn(Buttons) -> bool) {
        self.paused_taps = self.taps.iter().take(self.paused_taps).filter(|&&tap| wanted(tap)).count();
        self.taps.retain(|&tap| wanted(tap));
        self.held.retain(|held| wanted(held.0.into()));
    }

    /// Gives the exact buttons of the coming rounds, one item for each, as of a replay or the solver's answer. The
    /// player's buttons wait until these are played.
    pub fn feed(&mut self, rounds: impl IntoIterator<Item = Buttons>) {
        self.fed.extend(rounds);
    }

    /// How many rounds of [fed](Self::feed) buttons are left.
    pub fn fed(&self) -> usize {
        self.fed.len()
    }

    /// Forgets all: what was fed, tapped and held.
    pub fn clear(&mut self) {
        self.fed.clear();
        self.forget_player();
    }

    /// Lets real time pass for the buttons that are held. Call it before the frame's input, so that a button is never
    /// thought to be down for longer than it was.
    #[doc(hidden)]
    pub fn age(&mut self, time: Duration) {
        self.held.iter_mut().for_each(|(_, age)| *age = age.saturating_add(time));
    }

    /// Forgets what was tapped and held.
    #[doc(hidden)]
    pub fn forget_player(&mut self) {
        self.taps.clear();
        self.held.clear();
        self.paused_taps = 0;
    }

    pub(super) fn has_taps(&self) -> bool {
        !self.taps.is_empty()
    }

    pub(super) fn has_tap(&self, button: Button) -> bool {
        self.taps.contains(&button.into())
    }

    /// Takes the oldest tap, for a menu.
    pub(super) fn take_tap(&mut self) -> Option<Buttons> {
        self.paused_taps = self.paused_taps.saturating_sub(1);
        self.taps.pop_front()
    }

    /// Whether a tap was made in a pause, and has yet to be dropped or taken by a step.
    pub(super) fn has_paused_taps(&self) -> bool {
        self.paused_taps > 0
    }

    /// Marks the taps that wait as made in a pause, or drops those that were.
    #[doc(hidden)]
    pub fn note_pause(&mut self, paused: bool) {
        if !paused {
            self.taps.drain(..self.paused_taps.min(self.taps.len()));
        }
        self.paused_taps = if paused { self.taps.len() } else { 0 };
    }

    /// Takes the buttons of a round that is `round` long. Without `repeats_actions`, only directions repeat.
    pub(super) fn take(&mut self, round: Duration, repeats_actions: bool) -> Buttons {
        if let Some(buttons) = self.fed.pop_front() {
            return buttons;
        }
        let mut tapped = [None; Finger::ALL.len()];
        while let Some(tap) = self.taps.pop_front_if(|&mut tap| tapped[Finger::of(tap) as usize].is_none()) {
            tapped[Finger::of(tap) as usize] = Some(tap);
            self.paused_taps = self.paused_taps.saturating_sub(1);
        }

        // A button whose tap still waits has not gone down yet, as far as the game knows.
        let held = || self.held.iter().filter(|(button, _)| !self.has_tap(*button));
        let pressed = Finger::ALL.into_iter().zip(tapped).filter_map(|(finger, tap)| {
            let newest = held().rfind(|(button, _)| Finger::of((*button).into()) == finger);
            let repeats = |(_, age): &&(Button, Duration)| *age >= REPEAT_DELAY.max(round);
            tap.or(newest
                .filter(repeats)
                .filter(|_| repeats_actions || finger == Finger::Pad)
                .map(|held| held.0.into()))
        });
        pressed.chain(held().map(|&(button, _)| Buttons::hold(button))).fold(Buttons::NONE, |all, one| all | one)
    }
}

/// What a round takes one tap of.
#[derive(Clone, Copy, PartialEq)]
enum Finger {
    Pad,
    A,
    B,
    Pointer,
}

impl Finger {
    const ALL: [Self; 4] = [Self::Pad, Self::A, Self::B, Self::Pointer];

    fn of(tap: Buttons) -> Self {
        match Button::EVERY.iter().find(|&&button| tap.is_down(button)) {
            Some(Button::A) => Self::A,
            Some(Button::B) => Self::B,
            Some(_) => Self::Pad,
            None => Self::Pointer,
        }
    }
}
