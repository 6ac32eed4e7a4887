//! The play screen: a playthrough, worked with six buttons.

mod budget;
mod cards;

use alloc::{boxed::Box, string::String, vec::Vec};

use tilecode_core::{Button, LevelId, SoundId};
use tilecode_player::{
    Phase,
    flat_play::FlatPlay,
    playthrough::{Card, CardKind, Progress, Readout, Request, Traits},
    screen::{draw_end_card, draw_level, draw_message},
};

use crate::{
    Key, Keys,
    chore::Chore,
    context::{Lent, ScreenContext},
    draw::{Canvas, colors::BLACK},
    ui::{self, Go, Layer, Role, Spot, Step, Trouble},
};

/// How long A and B are held for the menu, in a game that has a use for B. A shorter time is the game's own.
pub(crate) const MENU_HOLD_MS: u32 = 500;

/// The whole game, from its title, which shows the `notice`. With no `progress`, none is saved either.
pub(crate) fn from_title(
    context: &ScreenContext,
    progress: Option<Progress>,
    notice: String,
) -> Result<Box<dyn Layer>, Trouble> {
    let mut screen = Play::open(LevelId(0), true, context)?;
    screen.keeps_progress = progress.is_some();
    progress.into_iter().for_each(|progress| screen.play.load_progress(progress));
    let hint = screen.traits().uses_b().then_some("Hold A and B for the menu.");
    let lines: Vec<_> = [notice.as_str()].into_iter().filter(|notice| !notice.is_empty()).chain(hint).collect();
    screen.play.session_mut().notice = lines.join("\n");
    Ok(screen)
}

/// The selected level, at once. This is a maker's trial, so it leaves the player's progress alone.
pub(super) fn selected_level(context: &ScreenContext) -> Result<Box<dyn Layer>, Trouble> {
    Ok(Play::open(context.selected.level, false, context)?)
}

struct Play {
    play: FlatPlay<Lent>,
    keeps_progress: bool,
    /// The buttons that the game knows to be down.
    down: Keys,
    /// For how long A and B have both been down.
    both_ms: u32,
    /// The card's choice that A takes.
    chosen: Request,
    /// How many lines have gone off the top of the title card.
    scrolled: usize,
}

fn high_score(context: &ScreenContext) -> i32 {
    context.slot.map_or(0, |slot| context.settings.high_scores[slot])
}

impl Play {
    fn open(level: LevelId, at_title: bool, context: &ScreenContext) -> Result<Box<Self>, Trouble> {
        // The moment of a button press is the only chance that a handheld has.
        let mut play =
            FlatPlay::new(context.lend(), budget::options(context.game(), level, at_title), context.clock.into());
        if let Phase::Failed(cause) = play.phase() {
            return Err(cause.into());
        }
        play.session_mut().high_score = high_score(context);
        Ok(Box::new(Self {
            play,
            keeps_progress: false,
            down: Keys::NONE,
            both_ms: 0,
            chosen: Request::Confirm,
            scrolled: 0,
        }))
    }

    fn traits(&self) -> Traits {
        self.play.readout().map(|readout| readout.parts.session.traits()).unwrap_or_default()
    }

    fn pause(&mut self, context: &mut ScreenContext) -> Step {
        self.choose(Request::Pause, context);
        Ok(Go::Store(Chore::Save))
    }

    fn has_ended(&self) -> bool {
        matches!(self.play.phase(), Phase::Ended(_))
    }

    /// The place of the chosen one among a card's choices. When it is gone, as undo is at last, that is the first.
    fn place_in(&self, card: &Card) -> usize {
        card.choices.iter().position(|choice| choice.request == self.chosen).unwrap_or(0)
    }

    fn press_in_game(&mut self, key: Key) {
        self.down = self.down | key.into();
        // The player is reaching for the menu, and a second click could not be meant.
        let is_second_click = self.traits().has_cursor() && self.down.has_a_and_b();
        self.play.set_button(key.button().unwrap_or(Button::B), !is_second_click);
    }

    fn press_on_card(&mut self, key: Key, card: &Card, context: &mut ScreenContext) {
        let place = self.place_in(card);
        let request_at = |place: usize| card.choices.get(place).map(|choice| choice.request);
        match key {
            Key::A => request_at(place).into_iter().for_each(|request| self.choose(request, context)),
            Key::Left => self.chosen = request_at(place.saturating_sub(1)).unwrap_or(self.chosen),
            Key::Right => self.chosen = request_at(place + 1).unwrap_or(self.chosen),
            Key::Up => self.scrolled = self.scrolled.saturating_sub(1),
            _ => self.scrolled += usize::from(cards::goes_on(card, self.scrolled)),
        }
    }

    fn choose(&mut self, request: Request, context: &mut ScreenContext) {
        if request == Request::Restart {
            self.note_score(context);
        }
        let was_ended = self.has_ended();
        self.play.obey(request);
        // An undo leads to the pause menu, where A undoes again.
        if request == Request::Undo && was_ended {
            self.play.obey(Request::Pause);
        }
        (self.chosen, self.scrolled) = (if request == Request::Undo { request } else { Request::Confirm }, 0);
    }

    fn note_score(&self, context: &mut ScreenContext) {
        if let (Some(slot), Some((flat, _))) = (context.slot, self.play.level()) {
            context.settings.high_scores[slot] = high_score(context).max(flat.status().score);
        }
    }
}

impl Layer for Play {
    fn role(&self) -> Role {
        Role::Play
    }

    fn draw(&self, canvas: &mut Canvas, context: &ScreenContext) -> Option<Spot> {
        if canvas.clip().is_empty() {
            return None;
        }
        let (card, readout) = (self.play.card(), self.play.readout());
        match self.play.level().zip(readout) {
            Some(((flat, scene), readout)) => {
                let has_words = card.as_ref().is_none_or(|card| card.kind == CardKind::Pause);
                draw_level(canvas, flat, scene, readout.parts.session.high_score, has_words);
            }
            None => canvas.fill(ui::SCREEN, BLACK),
        }
        let card = card?;
        match card.kind {
            CardKind::Title => cards::title(canvas, context.game(), &card, self.scrolled),
            CardKind::Pause => cards::pause(canvas, &card),
            CardKind::Levels(selected) => cards::levels(canvas, &readout?, &card, selected),
            CardKind::Message { hides_level } => {
                draw_message(&mut canvas.within(ui::VIEW), &card.text, hides_level, context.clock);
                return None;
            }
            CardKind::End(_) | CardKind::Failure => {
                let ms = readout.map_or(0, |readout| readout.since_end_card().as_millis() as u32);
                draw_end_card(&mut canvas.within(cards::room_for(&card)), &card, ms);
            }
        }
        cards::choices(canvas, &card, self.place_in(&card), high_score(context));
        None
    }

    fn press(&mut self, key: Key, context: &mut ScreenContext) -> Step {
        let card = self.play.card();
        match (key, card.as_ref().map(|card| card.kind)) {
            (Key::B, Some(CardKind::Levels(_))) => self.play.obey(Request::Pause),
            (Key::B, None) if self.traits().uses_b() && !self.has_ended() => self.press_in_game(key),
            (Key::B, None | Some(CardKind::Message { .. })) if self.traits().uses_b() => {}
            (Key::B, Some(CardKind::Message { .. })) => return self.pause(context),
            (Key::B, None) if !self.has_ended() => return self.pause(context),
            (Key::B, _) => {
                self.note_score(context);
                self.hand_over(context);
                return Ok(Go::Back);
            }
            (_, None) if self.has_ended() => {}
            (_, None | Some(CardKind::Levels(_))) => self.press_in_game(key),
            _ => card.iter().for_each(|card| self.press_on_card(key, card, context)),
        }
        Ok(Go::Stay)
    }

    fn pass(&mut self, ms: u32, context: &mut ScreenContext) -> Step {
        let released = self.down.iter().filter(|&key| !context.keys.contains(key));
        released.for_each(|key| self.play.set_button(key.button().unwrap_or(Button::B), false));
        self.down = self.down.iter().filter(|&key| context.keys.contains(key)).collect();
        self.both_ms = if self.down.has_a_and_b() { self.both_ms.saturating_add(ms) } else { 0 };
        if self.both_ms >= MENU_HOLD_MS && self.play.card().is_none() && !self.has_ended() {
            return self.pause(context);
        }

        let had_ended = self.has_ended();
        if !had_ended {
            self.play.session_mut().high_score = high_score(context);
        }
        self.play.frame(ms, 1);
        for sound in self.play.sounds() {
            context.start_sound(context.game().sounds.get(sound.index()).cloned());
        }
        if had_ended || !self.has_ended() {
            return Ok(Go::Stay);
        }
        self.chosen = Request::Confirm;
        self.note_score(context);
        Ok(Go::Store(Chore::Save))
    }

    fn settle(&mut self) {
        self.play.settle();
    }

    fn round_ms(&self) -> Option<u32> {
        let is_running = !self.has_ended() && self.play.card().is_none();
        self.play.level().filter(|_| is_running).map(|(flat, _)| flat.game().round_ms.max(1).into())
    }

    fn looping(&self) -> Option<SoundId> {
        self.play.readout()?.looping()
    }

    fn is_busy(&self) -> bool {
        !self.play.readout().as_ref().is_none_or(Readout::stands_still)
    }

    fn hand_over(&self, context: &mut ScreenContext) {
        let progress = self.keeps_progress.then(|| self.play.progress()).flatten();
        context.unsaved_progress =
            progress.filter(|progress| *progress != Progress::default()).as_ref().map(Progress::to_bytes);
    }
}
