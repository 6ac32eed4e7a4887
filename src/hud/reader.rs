//! Puts what a playthrough says into a [`HudText`], with the board's own keys as hints.

use std::borrow::Cow;

use bevy::{ecs::system::SystemParam, prelude::*};
use tilecode_core::{Button, LevelId, Mind};
use tilecode_player::playthrough::{Card, CardKind, Choice, Readout, Request};

use super::{Hud, HudCard, HudPart, HudText, KeyHint};
use crate::{Action, Board, Phase, board::BoardParts};

#[cfg(feature = "input")]
use super::keys::KeyNames;

/// With no input there are no keys to name.
#[cfg(not(feature = "input"))]
#[derive(SystemParam)]
struct KeyNames<'w, 's>(std::marker::PhantomData<(&'w (), &'s ())>);

#[cfg(not(feature = "input"))]
impl KeyNames<'_, '_> {
    fn name(&self, _: Entity, _: Action) -> Option<String> {
        None
    }
}

/// Marks a board that has the Hint key, and holds what that has last said.
#[derive(Component)]
pub(crate) struct Advice(pub Option<String>);

/// Reads all that the plugin would draw over a board, also the parts that are off and with no `render`.
///
/// ```
/// use bevy::{ecs::system::RunSystemOnce, prelude::*};
/// use bevy_tilecode::{bundled, prelude::*};
///
/// fn heading(hud: HudReader, board: Single<Entity, With<Board>>) -> Option<String> {
///     Some(hud.read(*board)?.card?.heading)
/// }
///
/// let mut app = App::new();
/// app.add_plugins((MinimalPlugins, TileCodePlugin::default()));
/// app.world_mut().spawn((Board::from_game(bundled::game("snake").unwrap()), Hud::none()));
/// app.update();
/// assert_eq!(app.world_mut().run_system_once(heading).unwrap(), Some("Snake".to_owned()));
/// ```
#[derive(SystemParam)]
pub struct HudReader<'w, 's> {
    boards: Query<'w, 's, (&'static Board, Option<&'static Hud>, BoardParts)>,
    minds: Query<'w, 's, &'static Mind>,
    advice: Query<'w, 's, &'static Advice>,
    keys: KeyNames<'w, 's>,
}

impl HudReader<'_, '_> {
    /// What there is to show over a board. None if the entity is no board.
    pub fn read(&self, board: Entity) -> Option<HudText> {
        let (_, _, parts) = self.boards.get(board).ok()?;
        let writer = Writer { hud: &*self.settings(board)?, key_name: &|action| self.keys.name(board, action) };
        let mut text = HudText::default();
        if let Some((state, readout)) = parts.state.zip(parts.readout()) {
            let said =
                |&sprite: &Entity| Some((sprite, writer.say(state.text(self.minds.get(sprite).ok()?.speech()?))));
            text = HudText {
                level_number: writer.say(&readout.level_number().unwrap_or_default()),
                level_name: writer.say(readout.level_name()),
                numbers: readout.numbers().iter().map(|(name, value)| (writer.say(name), *value)).collect(),
                hints: writer.hints_in_play(&readout),
                banner: state.status().banner.map(|banner| writer.say(state.text(banner))),
                note: readout.note().map(|note| writer.say(note)),
                speech: state.speakers.iter().filter_map(said).collect(),
                cursor: readout.cursor(),
                card: None,
            };
            if let Ok(Advice(advice)) = self.advice.get(board) {
                text.hints.push(KeyHint { keys: vec!["H".into()], ..writer.hint(&[], "Hint") });
                text.note = advice.clone().or(text.note);
            }
            let said = text.banner.iter().chain(text.speech.iter().map(|said| &said.1)).map(String::as_str);
            // What the app shows in a pause of its own is for the app to say.
            let is_ours = |card: &Card| {
                card.choices.is_empty() || card.kind != CardKind::Pause || !readout.parts.clock.is_paused_by_app()
            };
            text.card = readout.card(said).filter(is_ours).map(|card| writer.card(&card, Some(&readout)));
            text.note.take_if(|_| text.card.is_some());
        } else if let Phase::Failed(message) = parts.phase {
            text.card = Some(writer.card(&Card::failure(message), None));
        }
        Some(text)
    }

    /// A board's own settings, or else those that it has by default.
    pub(crate) fn settings(&self, board: Entity) -> Option<Cow<'_, Hud>> {
        let (settings, hud, _) = self.boards.get(board).ok()?;
        let usual = || if settings.is_bare() { Hud::none().with(HudPart::Failure) } else { Hud::all() };
        Some(hud.map_or_else(|| Cow::Owned(usual()), Cow::Borrowed))
    }
}

struct Writer<'a> {
    hud: &'a Hud,
    key_name: &'a dyn Fn(Action) -> Option<String>,
}

impl Writer<'_> {
    fn say(&self, text: &str) -> String {
        self.hud.words_for(text)
    }

    fn hint(&self, actions: &[Action], does: &str) -> KeyHint {
        let mut keys: Vec<String> = actions.iter().filter_map(|&action| (self.key_name)(action)).collect();
        // A d-pad of letters is known as W A S D, with up before left.
        if keys.len() == 4 && keys[0] != "Left" {
            keys.swap(0, 1);
        }
        let action = if let &[action] = actions { Some(action) } else { None };
        KeyHint { keys: keys.iter().map(|key| self.say(key)).collect(), does: self.say(does), action }
    }

    fn hints_in_play(&self, readout: &Readout) -> Vec<KeyHint> {
        let (options, traits) = (&readout.parts.session.options, readout.parts.session.traits());
        let is_aiming = readout.cursor().is_some();
        let mouse = |word: &str| {
            let keys = (self.key_name)(Action::A).map(|_| self.say(word));
            KeyHint { keys: keys.into_iter().collect(), ..self.hint(&[], "a tile") }
        };
        let clicks = [(traits.click, "Click"), (traits.alt_click, "Right click")];
        let second = match traits.cursor_button().filter(|_| is_aiming) {
            Some(Button::A) => "Button A",
            None if is_aiming => "Other click",
            _ => "Button B",
        };
        let keys: [(bool, &[Action], _); 7] = [
            (traits.d_pad, &[Action::Left, Action::Up, Action::Down, Action::Right], "Move"),
            (traits.button_a || is_aiming, &[Action::A], if is_aiming { "Click" } else { "Button A" }),
            (if is_aiming { traits.uses_b() } else { traits.button_b }, &[Action::B], second),
            (options.undo_bytes > 0, &[Action::Undo], "Undo"),
            (!options.bare, &[Action::Restart], "Restart"),
            (!options.bare, &[Action::Pause], "Pause"),
            (!options.bare && traits.levels, &[Action::Levels], "Levels"),
        ];
        let clicks = clicks.into_iter().filter(|click| click.0 && !is_aiming).map(|(_, word)| mouse(word));
        clicks.chain(keys.into_iter().filter(|key| key.0).map(|(_, actions, does)| self.hint(actions, does))).collect()
    }

    /// A failure may have no level, and so no readout.
    fn card(&self, card: &Card, readout: Option<&Readout>) -> HudCard {
        let (part, selected) = match card.kind {
            CardKind::Title => (HudPart::Title, None),
            CardKind::Pause => (HudPart::Pause, None),
            CardKind::Levels(selected) => (HudPart::Levels, Some(selected)),
            CardKind::Message { .. } => (HudPart::Message, None),
            CardKind::End(_) => (HudPart::End, None),
            CardKind::Failure => (HudPart::Failure, None),
        };
        let rows = (0..).map_while(|level| readout.filter(|_| selected.is_some())?.level_row(LevelId(level)));
        let won = |moves: String| self.say(&format!("Won in {moves}"));
        let choose = selected.map(|_| self.hint(&[Action::Up, Action::Down], "Choose"));
        HudCard {
            part,
            heading: self.say(&card.heading),
            text: self.say(&card.text),
            choices: choose.into_iter().chain(card.choices.iter().map(|choice| self.choice(choice))).collect(),
            levels: rows.map(|row| (self.say(&row.name), row.won_in.map(won).unwrap_or_default())).collect(),
            selected,
            hides_level: card.kind == CardKind::Message { hides_level: true },
        }
    }

    fn choice(&self, &Choice { request, label }: &Choice) -> KeyHint {
        let action = match request {
            Request::Confirm | Request::Level(_) => Action::Confirm,
            Request::Pause => Action::Pause,
            Request::Restart => Action::Restart,
            Request::Undo => Action::Undo,
            Request::NextLevel => Action::NextLevel,
            Request::PreviousLevel => Action::PreviousLevel,
            Request::Levels => Action::Levels,
        };
        // Button A confirms on every card, and is the key that a player's hand is on.
        let key = if action == Action::Confirm { Action::A } else { action };
        KeyHint { action: Some(action), ..self.hint(&[key], label) }
    }
}
