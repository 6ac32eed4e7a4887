//! The names of a board's keys, as the player has mapped them and as the keyboard has them.

use bevy::{
    ecs::system::SystemParam,
    input::keyboard::{Key, KeyboardInput},
    platform::collections::HashMap,
    prelude::*,
};
use leafwing_input_manager::prelude::InputMap;

use crate::{Action, Controls, input::keys_of};

/// A key is known by its place. These places have other letters on German or French keyboards.
const WANDERING: [KeyCode; 6] =
    [KeyCode::KeyA, KeyCode::KeyM, KeyCode::KeyQ, KeyCode::KeyW, KeyCode::KeyY, KeyCode::KeyZ];

/// The letter of each key that has been pressed. The system tells it no sooner.
#[derive(Resource, Default)]
pub(crate) struct KeyLabels(HashMap<KeyCode, String>);

pub(crate) fn learn_labels(mut events: MessageReader<KeyboardInput>, mut labels: ResMut<KeyLabels>) {
    for event in events.read() {
        if let Key::Character(letter) = &event.logical_key
            && letter.chars().all(char::is_alphabetic)
        {
            labels.0.insert(event.key_code, letter.to_uppercase());
        }
    }
}

#[derive(SystemParam)]
pub(super) struct KeyNames<'w, 's> {
    boards: Query<'w, 's, (&'static Controls, &'static InputMap<Action>)>,
    labels: Res<'w, KeyLabels>,
}

impl KeyNames<'_, '_> {
    /// The first key of an action, if possible one that has the same name on every keyboard.
    pub fn name(&self, board: Entity, action: Action) -> Option<String> {
        let (_, map) = self.boards.get(board).ok().filter(|(controls, _)| controls.enabled)?;
        // The four keys of a d-pad belong together.
        let is_pad = matches!(action, Action::Left | Action::Up | Action::Right | Action::Down);
        let key = keys_of(map, action).min_by_key(|key| !is_pad && WANDERING.contains(key))?;
        Some(self.labels.0.get(&key).cloned().unwrap_or_else(|| name_of_key(key)))
    }
}

/// What is written on a key of an English keyboard.
pub(crate) fn name_of_key(key: KeyCode) -> String {
    match key {
        KeyCode::Escape => "Esc".into(),
        KeyCode::PageUp => "PgUp".into(),
        KeyCode::PageDown => "PgDn".into(),
        _ => {
            ["Key", "Digit", "Arrow"].iter().fold(format!("{key:?}"), |name, sort| name.trim_start_matches(sort).into())
        }
    }
}
