//! The play screen: a title card, and then one level after another.

mod cards;
mod pad;

use alloc::boxed::Box;

use pad::Pad;
use tilecode_core::{Button, LevelId, Notice, Outcome, Setup, SoundId};

use crate::{
    Key, Player,
    desk::{Desk, Lent},
    draw::{Canvas, colors::BLACK},
    slots,
    store::Chore,
    ui::{self, Go, Layer, Role, Spot, Step, Trouble},
};

/// The whole game, from its title.
pub(super) fn from_title(desk: &Desk) -> Result<Box<dyn Layer>, Trouble> {
    Play::open(LevelId(0), true, desk)
}

/// The selected level, at once.
pub(super) fn selected_level(desk: &Desk) -> Result<Box<dyn Layer>, Trouble> {
    Play::open(desk.selected.level, false, desk)
}

struct Play {
    /// None only if a level would not start. The run before is dropped first, since the heap has room for one.
    player: Option<Player<Lent>>,
    /// How this try began, for the next try.
    setup: Setup,
    at_title: bool,
    /// How many lines have gone off the top of the title card.
    scrolled: usize,
    pad: Pad,
    since_round: u32,
}

fn high_score(desk: &Desk) -> i32 {
    desk.slot.map_or(0, |slot| desk.settings.high_scores[slot])
}

impl Play {
    fn open(level: LevelId, at_title: bool, desk: &Desk) -> Result<Box<dyn Layer>, Trouble> {
        let (setup, pad) = (Setup::new(level), Pad::default());
        let mut play = Self { player: None, setup, at_title, scrolled: 0, pad, since_round: 0 };
        play.setup.limits = slots::limits(desk.game());
        play.start(desk)?;
        Ok(Box::new(play))
    }

    fn start(&mut self, desk: &Desk) -> Step {
        (self.player, self.pad, self.since_round) = (None, Pad::default(), 0);
        // The moment of a button press is the only chance that a handheld has.
        self.setup.seed = desk.clock.into();
        self.player.insert(Player::new(desk.lend(), &self.setup)?).set_high_score(high_score(desk));
        Ok(Go::Stay)
    }

    fn running(&self) -> Option<&Player<Lent>> {
        self.player.as_ref().filter(|player| !self.at_title && player.flat().status().outcome == Outcome::Playing)
    }

    /// The level that follows a win.
    fn next_level(&self) -> Option<Setup> {
        let flat = self.player.as_ref()?.flat();
        let (status, mut setup) = (flat.status(), self.setup.clone());
        (setup.level, setup.carried) = (LevelId(status.level.0 + 1), Some(status.carried()));
        (status.outcome == Outcome::Won && setup.level.index() < flat.game().levels.len()).then_some(setup)
    }

    /// What A does while no game runs.
    fn go_on(&mut self, desk: &Desk) -> Step {
        let won = self.player.as_ref().is_some_and(|player| player.flat().status().outcome == Outcome::Won);
        match self.next_level() {
            Some(setup) => self.setup = setup,
            None if won => (self.setup.level, self.setup.carried) = (LevelId(0), None),
            None => {}
        }
        self.at_title = false;
        self.start(desk)
    }

    /// The words for [`Self::go_on`], once A may do that.
    fn prompt(&self) -> Option<&'static str> {
        let player = self.player.as_ref().filter(|player| self.at_title || player.shows_card())?;
        Some(match player.flat().status().outcome {
            Outcome::Playing => "Start",
            Outcome::Won if self.next_level().is_some() => "Next level",
            Outcome::Won => "Play again",
            _ => "Try again",
        })
    }

    fn play_round(&mut self, desk: &mut Desk) -> Step {
        let Some(player) = &mut self.player else { return Ok(Go::Stay) };
        player.step(self.pad.next_round());
        player.pass(self.since_round);
        for notice in player.flat().notices() {
            if let Notice::Sound(sound) = notice {
                desk.start_sound(desk.game().sounds.get(sound.index()).cloned());
            }
        }
        if player.flat().status().outcome == Outcome::Playing {
            return Ok(Go::Stay);
        }
        self.note_score(desk);
        Ok(Go::Store(Chore::Save))
    }

    fn note_score(&self, desk: &mut Desk) {
        if let (Some(slot), Some(player)) = (desk.slot, &self.player) {
            desk.settings.high_scores[slot] = high_score(desk).max(player.flat().status().score);
        }
    }
}

impl Layer for Play {
    fn role(&self) -> Role {
        Role::Play
    }

    fn draw(&self, canvas: &mut Canvas, desk: &Desk) -> Option<Spot> {
        match &self.player {
            Some(player) if !canvas.clip().is_empty() => player.paint(canvas),
            _ => canvas.fill(ui::SCREEN, BLACK),
        }
        if self.at_title {
            cards::title(canvas, desk.game(), self.scrolled);
        }
        if let Some(prompt) = self.prompt() {
            cards::prompt(canvas, prompt, high_score(desk));
        }
        None
    }

    fn press(&mut self, key: Key, desk: &mut Desk) -> Step {
        match key.button() {
            None => {
                self.note_score(desk);
                return Ok(Go::Back);
            }
            Some(button) if self.running().is_some() => self.pad.press(button),
            Some(_) if key == Key::A && self.prompt().is_some() => return self.go_on(desk),
            Some(Button::Up) => self.scrolled = self.scrolled.saturating_sub(1),
            Some(Button::Down) => self.scrolled += usize::from(cards::goes_on(desk.game(), self.scrolled)),
            Some(_) => {}
        }
        Ok(Go::Stay)
    }

    fn pass(&mut self, ms: u32, desk: &mut Desk) -> Step {
        self.player.iter_mut().for_each(|player| player.pass(ms));
        let Some(round_ms) = self.round_ms() else { return Ok(Go::Stay) };
        self.pad.pass(ms, desk.keys);
        self.since_round = self.since_round.saturating_add(ms);
        if self.since_round < round_ms {
            return Ok(Go::Stay);
        }
        // Time that a slow host has lost is not made up for.
        self.since_round %= round_ms;
        self.play_round(desk)
    }

    fn settle(&mut self) {
        self.player.iter_mut().for_each(Player::settle);
    }

    fn round_ms(&self) -> Option<u32> {
        self.running().map(Player::round_ms)
    }

    fn looping(&self) -> Option<SoundId> {
        self.running()?.flat().status().looping
    }
}
