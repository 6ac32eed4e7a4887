//! What a player asks of a board apart from moves: go on, pause, restart, undo.

use std::time::Duration;

use bevy::{ecs::message::MessageCursor, prelude::*};
use tilecode_core::{Button, Carried, LevelId, Outcome};

use super::{Board, Boards, ButtonQueue, Clock, History, Phase, each_board, history, loading};
use crate::BoardState;

/// How long button A is deaf after a level's end, so that a player who was hammering it sees the result.
const LAST_SHOT: Duration = Duration::from_millis(400);

/// Something that a key can stand for, or that an app can ask for with a [`Control`].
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
    /// Starts the level again, with the score and counters that it began with.
    Restart,
    /// Goes back to before the last move.
    Undo,
    /// Skips to the next level, with no score.
    NextLevel,
    /// Skips to the level before, with no score.
    PreviousLevel,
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
            _ => None,
        }
    }
}

/// Asks a board for an action, as its key would. A button counts as a tap.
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
        act(world, board, action);
    }
}

fn act(world: &mut World, board: Entity, action: Action) -> Option<()> {
    let phase = world.get::<Phase>(board)?.clone();
    if matches!(phase, Phase::Loading | Phase::Failed(_)) {
        return None;
    }
    let paused = world.get::<Clock>(board)?.is_paused();
    match (action, &phase) {
        (Action::Confirm | Action::Pause, _) if paused => world.get_mut::<Clock>(board)?.resume(),
        (Action::Pause, Phase::Playing | Phase::Waiting) => world.get_mut::<Clock>(board)?.pause(),
        (Action::Confirm, Phase::Title | Phase::Waiting) => *world.get_mut::<Phase>(board)? = Phase::Playing,
        (Action::Confirm, &Phase::Ended(outcome)) => go_on(world, board, outcome)?,
        (Action::Restart, Phase::Playing | Phase::Waiting | Phase::Ended(_)) => restart(world, board)?,
        (Action::Undo, _) => history::undo(world, board)?,
        (Action::NextLevel, _) => skip(world, board, 1)?,
        (Action::PreviousLevel, _) => skip(world, board, -1)?,
        _ => world.get_mut::<ButtonQueue>(board)?.tap(action.button()?),
    }
    Some(())
}

/// Lets the game's own buttons answer the title and end screens, so that a d-pad and A are enough.
pub(super) fn answer_screens(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| {
        let (queue, clock) = (world.get::<ButtonQueue>(board)?, world.get::<Clock>(board)?);
        let wanted = queue.has_taps() || queue.fed() > 0 || clock.has_steps();
        match *world.get::<Phase>(board)? {
            Phase::Title if wanted => {
                world.get_mut::<ButtonQueue>(board)?.forget_player();
                *world.get_mut::<Phase>(board)? = Phase::Playing;
            }
            Phase::Waiting if wanted => *world.get_mut::<Phase>(board)? = Phase::Playing,
            Phase::Ended(outcome) if queue.has_taps() => {
                let heard = queue.has_tap(Button::A) && clock.since_round() >= LAST_SHOT;
                world.get_mut::<ButtonQueue>(board)?.forget_player();
                if heard && !world.get::<Board>(board)?.bare {
                    go_on(world, board, outcome)?;
                }
            }
            _ => {}
        }
        Some(())
    });
}

fn go_on(world: &mut World, board: Entity, outcome: Outcome) -> Option<()> {
    if outcome != Outcome::Won {
        return restart(world, board);
    }
    let state = world.get::<BoardState>(board)?;
    let next = state.status().level.index() + 1;
    if next < state.game().levels.len() {
        return start_level(world, board, LevelId(next as u16), Some(state.status().carried()));
    }
    start_level(world, board, LevelId(0), None)?;
    loading::show_title(world, board)
}

/// Goes back to where the run began, and not to a room that the game's own rules led to, such as "game over".
fn restart(world: &mut World, board: Entity) -> Option<()> {
    let setup = world.get::<History>(board)?.setup();
    start_level(world, board, setup.level, setup.carried.clone())
}

fn skip(world: &mut World, board: Entity, by: isize) -> Option<()> {
    let levels = world.get::<BoardState>(board)?.game().levels.len();
    let level = world.get::<History>(board)?.setup().level.index().checked_add_signed(by).filter(|&to| to < levels)?;
    let at_title = *world.get::<Phase>(board)? == Phase::Title;
    start_level(world, board, LevelId(level as u16), None)?;
    if at_title { loading::show_title(world, board) } else { Some(()) }
}

fn start_level(world: &mut World, board: Entity, level: LevelId, carried: Option<Carried>) -> Option<()> {
    let game = world.get::<BoardState>(board)?.game().clone();
    let mut setup = world.get::<Board>(board)?.setup.clone();
    (setup.level, setup.carried) = (level, carried);
    world.get_mut::<ButtonQueue>(board)?.clear();
    loading::start(world, board, game, setup)
}
