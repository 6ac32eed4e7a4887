//! What a game has, as far as a player cares.

use tilecode_core::{Button, Buttons, Click, Command, Event, Game, Status, table::Effect};

/// What a game has, and so what is worth showing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    /// Its rules hear a direction.
    pub d_pad: bool,
    /// Its rules hear button A.
    pub button_a: bool,
    /// Its rules hear button B.
    pub button_b: bool,
    /// Its rules hear a click.
    pub click: bool,
    /// Its rules hear the other click.
    pub alt_click: bool,
    /// It has several levels, and nothing but their order leads from one to another, so their numbers mean something to a player.
    pub levels: bool,
    /// Nothing in it counts rounds: it has no `Every` rule and no slow kind. So its board may come to rest.
    pub untimed: bool,
    score: bool,
    counters: bool,
}

impl Traits {
    /// Looks through the rules of a game.
    pub fn of(game: &Game) -> Self {
        let has = |event: Event| game.rules.iter().any(|rule| rule.event == event);
        let hears =
            |wanted: &[Button]| game.rules.iter().filter_map(|it| it.event.button()).any(|it| wanted.contains(&it));
        let has_timers = game.rules.iter().any(|rule| matches!(rule.event, Event::Every(_)));
        Self {
            d_pad: hears(&Button::ALL[..4]),
            // Where any button counts, A is the one with which a player waits.
            button_a: hears(&[Button::A]) || has(Event::PressAny),
            button_b: hears(&[Button::B]),
            click: has(Event::Click),
            alt_click: has(Event::AltClick),
            levels: game.levels.len() > 1
                && !game.uses(Effect::Travels)
                && game.levels.iter().all(|it| it.next.is_none()),
            untimed: !has_timers && game.sprites.iter().all(|kind| kind.pace <= 1),
            score: game.commands().any(|command| matches!(command, Command::Score(_))),
            counters: game.counters.iter().any(|counter| counter.shown),
        }
    }

    /// Whether its rules hear either click.
    pub fn has_clicks(self) -> bool {
        self.click || self.alt_click
    }

    /// Whether the d-pad is free to move a cursor that clicks.
    pub fn has_cursor(self) -> bool {
        self.has_clicks() && !self.d_pad
    }

    /// The button for which B stands while the cursor is up; none if it is the other click.
    pub fn cursor_button(self) -> Option<Button> {
        (!self.alt_click).then_some(if self.button_a { Button::A } else { Button::B })
    }

    /// Whether B has a use in play: for a rule, or with the cursor.
    pub fn uses_b(self) -> bool {
        self.button_b || self.has_cursor() && (self.alt_click || self.button_a)
    }

    /// Whether a tap can mean anything. The five buttons of TileCode always count, and so leave a title.
    pub(super) fn heeds(self, tap: Buttons) -> bool {
        match tap.clicked() {
            Some((click, _)) => {
                if click == Click::Alt {
                    self.alt_click
                } else {
                    self.click
                }
            }
            None => !tap.is_down(Button::B) || self.uses_b(),
        }
    }

    /// Whether there is a score or a counter to show.
    pub fn has_numbers(self, status: &Status) -> bool {
        self.counters || self.has_score(status)
    }

    pub(super) fn has_score(self, status: &Status) -> bool {
        self.score || status.score != 0
    }
}
