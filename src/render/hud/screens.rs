//! What the bars and cards say.

use tilecode_core::{Button, Command, Event, Game, Outcome, Status};

use super::paint::{Card, GOLD, GREEN, Hint, Overlay, RED, WHITE};
use crate::{Action, Phase};

/// The most counters in the top bar; no more would fit.
const MOST_COUNTERS: usize = 12;

/// Makes a hint for these actions from the board's keys.
pub(super) type Keys<'a> = &'a dyn Fn(&[Action], &'static str) -> Hint;

/// What a game has, and so what is worth showing.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    score: bool,
    counters: bool,
    d_pad: bool,
    button_a: bool,
    /// Its rules lead from level to level, so their numbers mean nothing to a player.
    rooms: bool,
}

impl Traits {
    pub fn of(game: &Game) -> Self {
        let handled = || game.handlers.iter().flat_map(|handler| handler.commands());
        let commands = || game.rules.iter().flat_map(|rule| rule.commands()).chain(handled());
        let mut buttons = game.rules.iter().filter_map(|rule| match rule.event {
            Event::Press(button) | Event::Release(button) => Some(button),
            _ => None,
        });
        Self {
            score: commands().any(|command| matches!(command, Command::Score(_))),
            rooms: commands().any(|command| matches!(command, Command::GoTo(_))),
            counters: game.counters.iter().any(|counter| counter.shown),
            d_pad: buttons.clone().any(|button| button != Button::A),
            button_a: buttons.any(|button| button == Button::A),
        }
    }

    /// Whether the top bar has a number to show.
    pub fn has_numbers(self, status: &Status) -> bool {
        self.counters || self.has_score(status)
    }

    fn has_score(self, status: &Status) -> bool {
        self.score || status.score != 0
    }
}

/// A board with a level on it.
pub(super) struct Screen<'a> {
    pub game: &'a Game,
    pub status: &'a Status,
    pub traits: Traits,
    pub can_undo: bool,
    pub keys: Keys<'a>,
}

impl Screen<'_> {
    fn level_name(&self) -> &str {
        self.game.levels.get(self.status.level.index()).map_or("", |level| &level.name)
    }

    fn has_levels(&self) -> bool {
        self.game.levels.len() > 1 && !self.traits.rooms
    }

    pub fn top_bar(&self) -> Overlay {
        let shown = self.game.counters.iter().zip(&self.status.counters).filter(|(counter, _)| counter.shown);
        let shown = shown.take(MOST_COUNTERS).map(|(counter, &value)| (counter.name.replace('_', " "), value));
        let score = self.traits.has_score(self.status).then(|| ("score".to_owned(), self.status.score));
        let number = self.has_levels().then(|| format!("{}/{}", self.status.level.index() + 1, self.game.levels.len()));
        let name = Some(self.level_name()).filter(|name| !name.is_empty()).unwrap_or(&self.game.title);
        Overlay::TopBar {
            number: number.unwrap_or_default(),
            name: name.into(),
            counters: shown.chain(score).collect(),
        }
    }

    pub fn bottom_bar(&self, has_undo: bool) -> Overlay {
        let hints: [(bool, &[Action], _); 5] = [
            (self.traits.d_pad, &[Action::Left, Action::Up, Action::Down, Action::Right], "move"),
            (self.traits.button_a, &[Action::A], "button A"),
            (has_undo, &[Action::Undo], "undo"),
            (true, &[Action::Restart], "restart"),
            (true, &[Action::Pause], "pause"),
        ];
        Overlay::BottomBar(self.hints(hints))
    }

    fn hints<'a>(&self, hints: impl IntoIterator<Item = (bool, &'a [Action], &'static str)>) -> Vec<Hint> {
        hints.into_iter().filter(|hint| hint.0).map(|(_, actions, does)| (self.keys)(actions, does)).collect()
    }

    pub fn card(&self, phase: &Phase, paused: bool) -> Option<Card> {
        let levels = (self.has_levels(), &[Action::PreviousLevel, Action::NextLevel][..], "level");
        let about = Card { text: self.game.about.clone(), ..Card::default() };
        match phase {
            &Phase::Ended(outcome) => Some(self.end_card(outcome)),
            Phase::Title => Some(Card {
                pictures: self.game.sprites.iter().take(8).map(|kind| kind.art.picture).collect(),
                heading: self.game.title.clone(),
                ink: GOLD,
                hints: self.hints([(true, &[Action::A][..], "play"), levels]),
                ..about
            }),
            _ => paused.then(|| Card {
                heading: "Paused".into(),
                ink: WHITE,
                hints: self.hints([(true, &[Action::Pause][..], "go on"), levels]),
                ..about
            }),
        }
    }

    fn end_card(&self, outcome: Outcome) -> Card {
        let is_last = self.status.level.index() + 1 >= self.game.levels.len();
        let (heading, ink, next) = match outcome {
            Outcome::Won if is_last => ("You win!", GREEN, "play again"),
            Outcome::Won => ("Level complete!", GREEN, "next level"),
            Outcome::Halted => ("The game halted", RED, "try again"),
            _ => ("Game over", RED, "try again"),
        };
        let score = self.traits.has_score(self.status).then(|| format!("Score {}", self.status.score));
        let undo = (self.can_undo && outcome != Outcome::Won, &[Action::Undo][..], "undo");
        Card {
            heading: heading.into(),
            ink,
            text: self.status.halt.map(|halt| halt.describe(self.game)).or(score).unwrap_or_default(),
            hints: self.hints([(true, &[Action::A][..], next), undo]),
            ..Card::default()
        }
    }
}

pub(super) fn failure_card(message: &str) -> Card {
    Card { heading: "Cannot play".into(), ink: RED, text: message.into(), is_report: true, ..Card::default() }
}
