//! The names of a board's keys, as the player has mapped them.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::paint::{Cap, Hint};
use crate::Action;

#[cfg(feature = "input")]
type Bindings = (&'static crate::Controls, &'static leafwing_input_manager::prelude::InputMap<Action>);
#[cfg(not(feature = "input"))]
type Bindings = ();

#[derive(SystemParam)]
pub(in crate::render) struct KeyNames<'w, 's> {
    boards: Query<'w, 's, Bindings>,
}

impl KeyNames<'_, '_> {
    /// A hint with the first key of each action. It has no keys if the board hears none.
    pub fn hint(&self, board: Entity, actions: &[Action], does: &'static str) -> Hint {
        let mut keys: Vec<Cap> = actions.iter().filter_map(|&action| self.cap(board, action)).collect();
        // A d-pad of letters is known as W A S D, with up before left.
        if let [left @ Cap::Word(_), up, _, _] = &mut keys[..] {
            std::mem::swap(left, up);
        }
        Hint { keys, does }
    }

    #[cfg(feature = "input")]
    fn cap(&self, board: Entity, action: Action) -> Option<Cap> {
        let (_, map) = self.boards.get(board).ok().filter(|(controls, _)| controls.enabled)?;
        crate::input::keys_of(map, action).next().map(Cap::from)
    }

    #[cfg(not(feature = "input"))]
    fn cap(&self, board: Entity, _: Action) -> Option<Cap> {
        self.boards.get(board).ok().and(None)
    }
}

#[cfg(feature = "input")]
impl From<KeyCode> for Cap {
    fn from(key: KeyCode) -> Self {
        use tilecode_core::Direction;
        match key {
            KeyCode::ArrowLeft => Self::Arrow(Direction::Left),
            KeyCode::ArrowUp => Self::Arrow(Direction::Up),
            KeyCode::ArrowRight => Self::Arrow(Direction::Right),
            KeyCode::ArrowDown => Self::Arrow(Direction::Down),
            KeyCode::Escape => Self::Word("Esc".into()),
            KeyCode::PageUp => Self::Word("PgUp".into()),
            KeyCode::PageDown => Self::Word("PgDn".into()),
            _ => Self::Word(format!("{key:?}").trim_start_matches("Key").trim_start_matches("Digit").into()),
        }
    }
}
