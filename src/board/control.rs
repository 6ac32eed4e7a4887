//! What a player asks of a board apart from moves: go on, pause, restart, undo.

use bevy::{ecs::message::MessageCursor, prelude::*};
use tilecode_core::Button;
use tilecode_player::{ButtonQueue, Phase, playthrough::Request};

use super::{
    host::playthrough,
    settings::{Boards, each_board},
};
use crate::ecs::busy;

/// Something that a key can stand for, or that an app can ask for with a [`Control`].
///
/// ```
/// use bevy_tilecode::{Action, core::Button};
///
/// assert_eq!((Action::A.button(), Action::Undo.button()), (Some(Button::A), None));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Reflect)]
#[reflect(no_auto_register)]
#[non_exhaustive]
pub enum Action {
    /// The game's button Left.
    Left,
    /// The game's button Up.
    Up,
    /// The game's button Right.
    Right,
    /// The game's button Down.
    Down,
    /// The game's button A.
    A,
    /// Leaves the title, a pause or a level's end.
    Confirm,
    /// Pauses, or goes on after a pause.
    Pause,
    /// Starts the level again, with the score and counters that it began with. At a title that offers to continue, it
    /// starts a new game.
    Restart,
    /// Goes back to before the last move or restart.
    Undo,
    /// Skips to the next level, with no score.
    NextLevel,
    /// Skips to the level before, with no score.
    PreviousLevel,
    /// Opens the level menu, or closes it.
    Levels,
    /// The game's button B.
    B,
}

impl Action {
    /// The game's button, if it is one.
    pub const fn button(self) -> Option<Button> {
        match self {
            Self::Left => Some(Button::Left),
            Self::Up => Some(Button::Up),
            Self::Right => Some(Button::Right),
            Self::Down => Some(Button::Down),
            Self::A => Some(Button::A),
            Self::B => Some(Button::B),
            _ => None,
        }
    }
}

/// Asks a board for an action, as its key would. A button counts as a tap.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn restart(board: Single<Entity, With<Board>>, mut controls: MessageWriter<Control>) {
///     controls.write(Control::new(*board, Action::Restart));
/// }
#[doc = in_rig!(runs(restart))]
/// ```
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Control {
    /// The board.
    pub board: Entity,
    /// What it is to do.
    pub action: Action,
}

impl Control {
    /// Asks `board` for `action`.
    pub const fn new(board: Entity, action: Action) -> Self {
        Self { board, action }
    }
}

pub(super) fn obey(world: &mut World, mut cursor: Local<MessageCursor<Control>>) {
    let controls: Vec<Control> = cursor.read(world.resource()).copied().collect();
    for Control { board, action } in controls {
        busy(world, |world| act(world, board, action));
    }
}

fn act(world: &mut World, board: Entity, action: Action) -> Option<()> {
    let request = match action {
        Action::Confirm => Request::Confirm,
        Action::Pause => Request::Pause,
        Action::Restart => Request::Restart,
        Action::Undo => Request::Undo,
        Action::NextLevel => Request::NextLevel,
        Action::PreviousLevel => Request::PreviousLevel,
        Action::Levels => Request::Levels,
        Action::Left | Action::Up | Action::Right | Action::Down | Action::A | Action::B => {
            let has_level = !matches!(world.get::<Phase>(board)?, Phase::Loading | Phase::Failed(_));
            world.get_mut::<ButtonQueue>(board)?.tap(action.button().filter(|_| has_level)?);
            return Some(());
        }
    };
    let mut playthrough = playthrough(world, board);
    playthrough.0.mark_clock_changed();
    playthrough.obey(request)
}

pub(super) fn answer_screens(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| playthrough(world, board).answer_screens());
}
