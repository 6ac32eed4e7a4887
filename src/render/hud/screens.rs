//! Puts what a playthrough says into bars and cards, with the board's own keys as hints.

use tilecode_core::{Button, LevelId, Outcome};
use tilecode_player::playthrough::{self, CardKind, Choice, Readout, Request};

use super::paint::{Cap, Card, GOLD, GREEN, Hint, LEVEL_ROWS, Overlay, RED, WHITE};
use crate::Action;

/// Makes a hint for these actions from the board's keys.
pub(super) type Keys<'a> = &'a dyn Fn(&[Action], &'static str) -> Hint;

pub(super) fn top_bar(readout: &Readout) -> Overlay {
    let number = readout.level_number().unwrap_or_default();
    Overlay::TopBar { number, name: readout.level_name().into(), counters: readout.numbers() }
}

pub(super) fn bottom_bar(readout: &Readout, keys: Keys) -> Overlay {
    let session = readout.parts.session;
    let traits = session.traits();
    let is_aiming = readout.cursor().is_some();
    let mouse = |word: &str| Hint {
        keys: keys(&[Action::A], "").keys.iter().map(|_| Cap::Word(word.into())).collect(),
        does: "a tile",
    };
    let second = match traits.cursor_button() {
        Some(Button::A) => "Button A",
        Some(_) => "Button B",
        None => "Other click",
    };
    let clicks = match is_aiming {
        true => [(true, keys(&[Action::A], "Click")), (traits.uses_b(), keys(&[Action::B], second))],
        false => [(traits.click, mouse("Click")), (traits.alt_click, mouse("Right click"))],
    };
    let hints: [(bool, &[Action], _); 7] = [
        (traits.d_pad, &[Action::Left, Action::Up, Action::Down, Action::Right], "Move"),
        (traits.button_a && !is_aiming, &[Action::A], "Button A"),
        (traits.button_b && !is_aiming, &[Action::B], "Button B"),
        (session.options.undo_bytes > 0, &[Action::Undo], "Undo"),
        (true, &[Action::Restart], "Restart"),
        (true, &[Action::Pause], "Pause"),
        (traits.levels, &[Action::Levels], "Levels"),
    ];
    let hints = clicks.into_iter().chain(hints.map(|(is_shown, actions, does)| (is_shown, keys(actions, does))));
    Overlay::BottomBar(hints.filter_map(|(is_shown, hint)| is_shown.then_some(hint)).collect())
}

/// A card as it is painted. A failure may have no level, and so no readout.
pub(super) fn dress(card: playthrough::Card, readout: Option<&Readout>, keys: Keys) -> Card {
    let ink = match card.kind {
        CardKind::Title | CardKind::Levels(_) => GOLD,
        CardKind::Pause | CardKind::Message { .. } => WHITE,
        CardKind::End(Outcome::Won) => GREEN,
        CardKind::End(_) | CardKind::Failure => RED,
    };
    let hints = card.choices.iter().map(|&Choice { request, label }| keys(key_for(request), label)).collect();
    let is_report = matches!(card.kind, CardKind::Failure | CardKind::Message { .. });
    let mut dressed = Card { heading: card.heading, ink, text: card.text, is_report, hints, ..Card::default() };
    match (card.kind, readout) {
        (CardKind::Title, Some(readout)) => {
            let portraits = readout.game.portraits().take(8);
            dressed.pictures = portraits.map(|art| art.bitmap().in_palette(&readout.game.palette)).collect();
        }
        (CardKind::Levels(selected), Some(readout)) => {
            let near = selected.0.saturating_sub(LEVEL_ROWS)..selected.0.saturating_add(LEVEL_ROWS);
            dressed.levels = near.filter_map(|level| readout.level_row(LevelId(level))).collect();
            dressed.selected = selected.index() + 1;
            dressed.hints.insert(0, keys(&[Action::Up, Action::Down], "Choose"));
        }
        _ => {}
    }
    dressed
}

/// Button A confirms on every card, and is the key that a player's hand is on.
fn key_for(request: Request) -> &'static [Action] {
    match request {
        Request::Confirm | Request::Level(_) => &[Action::A],
        Request::Pause => &[Action::Pause],
        Request::Restart => &[Action::Restart],
        Request::Undo => &[Action::Undo],
        Request::NextLevel => &[Action::NextLevel],
        Request::PreviousLevel => &[Action::PreviousLevel],
        Request::Levels => &[Action::Levels],
    }
}
