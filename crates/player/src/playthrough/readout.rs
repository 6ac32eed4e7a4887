//! What a player shows of a playthrough, and what it saves.

use alloc::{format, string::String, vec::Vec};
use core::time::Duration;

use tilecode_core::{Game, LevelId, Outcome, Position, Setup, SoundId, Status};

use super::{Card, CardKind, Choice, LevelRow, Parts, Phase, Progress, Request};

/// What there is to show of a playthrough that has a level.
#[derive(Clone, Copy)]
pub struct Readout<'a> {
    /// The game.
    pub game: &'a Game,
    /// The level's score, outcome and counters.
    pub status: &'a Status,
    /// The state of the playthrough.
    pub parts: Parts<'a>,
}

impl<'a> Readout<'a> {
    /// How long a level's end is seen before its card covers it.
    pub const LAST_LOOK: Duration = Duration::from_millis(500);

    /// The level's name, or else the game's title.
    pub fn level_name(&self) -> &'a str {
        let name = self.game.levels.get(self.status.level.index()).map(|level| level.name.as_str());
        name.filter(|name| !name.is_empty()).unwrap_or(&self.game.title)
    }

    /// Which level it is, such as "2/5", in a game where that means something.
    pub fn level_number(&self) -> Option<String> {
        let has_levels = self.parts.session.traits.levels;
        has_levels.then(|| format!("{}/{}", self.status.level.index() + 1, self.game.levels.len()))
    }

    /// The names and values of the shown counters, and then of the score if the game has one.
    pub fn numbers(&self) -> Vec<(String, i32)> {
        let score = self.parts.session.traits.has_score(self.status).then(|| ("score".into(), self.status.score));
        Self::counters(self.game, self.status).chain(score).collect()
    }

    /// The names and values of a level's shown counters.
    pub fn counters(game: &Game, status: &Status) -> impl Iterator<Item = (String, i32)> {
        let shown = game.counters.iter().zip(&status.counters).filter(|(counter, _)| counter.shown);
        shown.map(|(counter, &value)| (counter.name.replace('_', " "), value))
    }

    /// A line that tells why the level stands still with no card over it.
    pub fn note(&self) -> Option<&'static str> {
        let Parts { phase, clock, session, .. } = self.parts;
        let words = if session.traits.has_cursor() { "Click to go on" } else { "Move to go on" };
        (*phase == Phase::Waiting && !clock.is_paused() && session.menu.is_none()).then_some(words)
    }

    /// The tile at which the cursor is to be drawn, if there is one.
    pub fn cursor(&self) -> Option<Position> {
        let Parts { phase, session, .. } = self.parts;
        let is_up =
            session.traits.has_cursor() && session.cursor.is_shown && matches!(phase, Phase::Playing | Phase::Waiting);
        self.game.levels.get(self.status.level.index()).filter(|_| is_up).map(|level| session.cursor.on(level))
    }

    /// The sound to play over and over.
    pub fn looping(&self) -> Option<SoundId> {
        let Parts { phase, clock, session, .. } = self.parts;
        // Recorded music would start over after each undo if it stopped while the level waits.
        let is_recorded = |id: &SoundId| self.game.sounds.get(id.index()).is_some_and(|it| it.recording().is_some());
        let is_heard = |id: &SoundId| *phase == Phase::Playing || *phase == Phase::Waiting && is_recorded(id);
        self.status.looping.filter(|id| is_heard(id) && !clock.is_paused() && session.menu.is_none())
    }

    /// Whether nothing will happen until the player does something. This is a good time to save.
    pub fn stands_still(&self) -> bool {
        let Parts { phase, clock, session, .. } = self.parts;
        let is_halted = !matches!(phase, Phase::Playing | Phase::Resuming) || clock.is_paused();
        is_halted || session.is_covered() || session.rest.sleeper().is_some()
    }

    /// What there is to save: the wins, and the run with which play would go on. It is nothing while that is unsettled.
    pub fn progress(&self) -> Option<Progress> {
        let Parts { phase, history, session, .. } = self.parts;
        let with_run = |setup: Option<&Setup>, inputs| {
            session.achievements.with_run(self.game, setup.zip(Some(inputs)), session.options.saved_bytes)
        };
        Some(match phase {
            Phase::Playing | Phase::Waiting if history.is_whole() => with_run(Some(history.setup()), history.inputs()),
            Phase::Ended(Outcome::Won) => with_run(self.next_setup().as_ref(), &[]),
            Phase::Playing | Phase::Waiting | Phase::Ended(_) => {
                with_run(Some(history.setup()), history.inputs_to_checkpoint())
            }
            Phase::Title => session.achievements.as_loaded(),
            Phase::Loading | Phase::Failed(_) | Phase::Resuming => return None,
        })
    }

    /// How the level after this one starts, if there is one.
    pub(super) fn next_setup(&self) -> Option<Setup> {
        Some(self.parts.session.setup_for(self.game.level_after(self.status.level)?, Some(self.status.carried())))
    }

    /// How long the card at a level's end has been up.
    pub fn since_end_card(&self) -> Duration {
        self.parts.clock.since_round().saturating_sub(Self::LAST_LOOK)
    }

    /// A level as the menu lists it.
    pub fn level_row(&self, level: LevelId) -> Option<LevelRow> {
        let (name, number) = (&self.game.levels.get(level.index())?.name, level.index() + 1);
        let name = if name.is_empty() { format!("Level {number}") } else { name.clone() };
        Some(LevelRow { number, name, won_in: self.parts.session.achievements.fewest_moves(level).map(moves) })
    }

    /// The card over the level, if there is one. What is being `said` is the banner and the speech of the sprites.
    pub fn card<'s>(&self, said: impl IntoIterator<Item = &'s str>) -> Option<Card> {
        let Parts { phase, clock, session, history, .. } = self.parts;
        let card = |kind, heading: &str, text: &str, offers: &[(bool, Request, &'static str)]| Card {
            kind,
            heading: heading.into(),
            text: text.into(),
            choices: choices(offers),
        };
        let levels = (session.traits.levels, Request::Levels, "Levels");
        Some(match (phase, session.menu) {
            (Phase::Failed(message), _) => Card::failure(message),
            (_, Some(selected)) => {
                let offers = [(true, Request::Confirm, "Play"), (true, Request::Pause, "Back")];
                card(CardKind::Levels(selected), "Levels", "", &offers)
            }
            _ if session.options.bare => return None,
            (Phase::Title, _) => {
                let play = (true, Request::Confirm, if session.offers_continue { "Continue" } else { "Play" });
                let offers = [play, levels, (session.offers_continue, Request::Restart, "New game")];
                let mut title = card(CardKind::Title, &self.game.title, &session.notice, &offers);
                title.add_line(&self.game.about);
                title
            }
            _ if session.dialog.is_open() && !clock.is_paused() => {
                let kind = CardKind::Message { hides_level: session.dialog.hides_level() };
                card(kind, "", session.dialog.page()?, &[(true, Request::Confirm, "Go on")])
            }
            (Phase::Ended(_), _) if clock.since_round() >= Self::LAST_LOOK => self.end_card(said),
            (Phase::Resuming, _) => card(CardKind::Pause, "One moment", "", &[]),
            (Phase::Playing | Phase::Waiting, _) if clock.is_paused() => {
                let undo = (session.options.undo_bytes > 0 && history.can_undo(), Request::Undo, "Undo");
                let offers = [(true, Request::Pause, "Go on"), undo, (true, Request::Restart, "Restart"), levels];
                card(CardKind::Pause, "Paused", &self.game.about, &offers)
            }
            _ => return None,
        })
    }

    fn end_card<'s>(&self, said: impl IntoIterator<Item = &'s str>) -> Card {
        let Parts { session, history, .. } = self.parts;
        let mut card = Card::end(self.game, self.status, session.high_score, said);
        let has_won = self.status.outcome == Outcome::Won;
        let fewest = session.achievements.fewest_moves(history.setup().level);
        // Where time runs by itself, nobody plays for the fewest moves.
        match fewest.filter(|_| has_won && session.traits.untimed) {
            Some(fewest) if fewest < history.moves() => {
                card.add_line(&format!("{}; your best is {fewest}", moves(history.moves())));
            }
            Some(_) => card.add_line(&moves(history.moves())),
            None => {}
        }
        let next = match has_won {
            true if self.game.level_after(self.status.level).is_some() => "Next level",
            true => "Play again",
            false => "Try again",
        };
        card.choices = choices(&[
            (true, Request::Confirm, next),
            (!has_won && history.can_undo(), Request::Undo, "Undo"),
            (session.traits.levels, Request::Levels, "Levels"),
        ]);
        card
    }
}

fn choices(offers: &[(bool, Request, &'static str)]) -> Vec<Choice> {
    offers.iter().filter(|offer| offer.0).map(|&(_, request, label)| Choice { request, label }).collect()
}

fn moves(count: u32) -> String {
    format!("{count} move{}", if count == 1 { "" } else { "s" })
}
