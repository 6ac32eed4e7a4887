//! What requests and buttons do at the title, in a pause, in the level menu, in a message and at a level's end.

use core::time::Duration;

use tilecode_core::{Button, LevelId};

use super::{Dialog, Host, Parts, Phase, Playthrough, Request};

/// How long button A is deaf after a level's end, so that a player who was hammering it sees the result.
const LAST_SHOT: Duration = Duration::from_millis(400);
/// How many levels Left and Right leap over in the menu.
const MENU_LEAP: i16 = 10;

impl<H: Host> Playthrough<H> {
    /// Does what is asked, if that makes sense now.
    pub fn obey(&mut self, request: Request) -> Option<()> {
        let Parts { phase, clock, session, history, .. } = self.0.parts()?;
        if let Some(selected) = session.menu {
            return self.obey_in_menu(request, selected);
        }
        match (request, phase) {
            (Request::Confirm, _) if session.dialog.is_open() && !clock.is_paused() => self.turn_page()?,
            (_, Phase::Loading | Phase::Failed(_)) => {}
            (Request::Confirm | Request::Pause, _) if clock.is_paused() => self.0.clock_mut()?.resume(),
            (Request::Pause, Phase::Playing | Phase::Waiting) => self.0.clock_mut()?.pause_for_player(),
            (Request::Confirm, Phase::Title) => self.leave_title()?,
            (Request::Confirm, Phase::Waiting) => self.0.set_phase(Phase::Playing)?,
            (Request::Confirm, Phase::Ended(_)) => self.go_on()?,
            (Request::Restart, Phase::Title) if session.offers_continue => self.start_level(LevelId(0), None)?,
            (Request::Confirm | Request::Pause, _) | (Request::Restart | Request::Undo, Phase::Title) => {}
            (Request::Restart, _) => self.restart()?,
            (Request::Undo | Request::Levels, Phase::Resuming) => {}
            (Request::Undo, _) => self.undo()?,
            (Request::NextLevel, _) => self.skip(1)?,
            (Request::PreviousLevel, _) => self.skip(-1)?,
            (Request::Levels, _) if !session.traits.levels => {}
            (Request::Levels, _) => self.show_menu(Some(history.setup().level))?,
            (Request::Level(level), _) => self.choose_level(level)?,
        }
        Some(())
    }

    /// Lets the game's own buttons answer the title, the menu, a message and a level's end, so that a d-pad and A are
    /// enough.
    pub fn answer_screens(&mut self) -> Option<()> {
        let Parts { queue, session, .. } = self.0.parts()?;
        let traits = session.traits;
        // An app's own rules may hear anything.
        if queue.has_other_than(|tap| traits.heeds(tap)) && !self.0.has_own_rules() {
            self.0.queue_mut()?.keep_only(|tap| traits.heeds(tap));
        }
        while let Some(selected) = self.0.parts().filter(|parts| parts.queue.has_taps()).and_then(|it| it.session.menu)
        {
            let tap = self.0.queue_mut()?.take_tap()?;
            let Some(button) = Button::ALL.into_iter().find(|&button| tap.is_pressed(button)) else { continue };
            let (across, down) = button.direction().offset();
            match button {
                Button::A => self.choose_level(selected)?,
                _ => self.move_in_menu(selected, across as i16 * MENU_LEAP + down as i16)?,
            }
        }
        let Parts { phase, clock, queue, session, .. } = self.0.parts()?;
        let wanted = session.menu.is_none() && (queue.has_taps() || queue.fed() > 0 || clock.has_steps());
        match phase {
            _ if session.dialog.is_open() && queue.fed() > 0 => {
                self.0.session_mut()?.dialog = Dialog::default();
                Some(())
            }
            _ if session.dialog.is_open() && queue.has_taps() && !clock.is_paused() => {
                let is_read = queue.has_tap(Button::A);
                self.0.queue_mut()?.forget_player();
                if is_read { self.turn_page() } else { Some(()) }
            }
            _ if session.dialog.is_open() => Some(()),
            Phase::Title if wanted => {
                self.0.queue_mut()?.forget_player();
                self.leave_title()
            }
            Phase::Waiting if wanted => self.0.set_phase(Phase::Playing),
            Phase::Ended(_) if queue.has_taps() => {
                let heard = queue.has_tap(Button::A) && clock.since_round() >= LAST_SHOT && !session.options.bare;
                self.0.queue_mut()?.forget_player();
                if heard { self.go_on() } else { Some(()) }
            }
            _ => Some(()),
        }
    }

    fn turn_page(&mut self) -> Option<()> {
        self.0.session_mut()?.dialog.turn_page();
        // After the last page, a level's end is seen for a moment before its card, as it is without a message.
        self.0.clock_mut()?.note_round();
        Some(())
    }

    fn leave_title(&mut self) -> Option<()> {
        let session = self.0.session_mut()?;
        session.notice.clear();
        if session.offers_continue { self.resume() } else { self.0.set_phase(Phase::Playing) }
    }

    fn obey_in_menu(&mut self, request: Request, selected: LevelId) -> Option<()> {
        match request {
            Request::Confirm => self.choose_level(selected),
            Request::Level(level) => self.choose_level(level),
            Request::Pause | Request::Levels | Request::Undo => self.show_menu(None),
            Request::NextLevel => self.move_in_menu(selected, MENU_LEAP),
            Request::PreviousLevel => self.move_in_menu(selected, -MENU_LEAP),
            Request::Restart => Some(()),
        }
    }

    /// Opens the menu at this level, or closes it. A button that was meant for the one side does not reach the other.
    fn show_menu(&mut self, selected: Option<LevelId>) -> Option<()> {
        self.0.queue_mut()?.forget_player();
        self.0.session_mut()?.menu = selected;
        Some(())
    }

    fn move_in_menu(&mut self, selected: LevelId, by: i16) -> Option<()> {
        let last = self.0.level()?.game().levels.len().saturating_sub(1) as u16;
        self.0.session_mut()?.menu = Some(LevelId(selected.0.saturating_add_signed(by).min(last)));
        Some(())
    }

    fn choose_level(&mut self, level: LevelId) -> Option<()> {
        self.start_level(level, None)?;
        self.0.clock_mut()?.resume();
        Some(())
    }
}
