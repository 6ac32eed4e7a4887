//! Tells a board's history that the app has changed its entities, so that its inputs no longer tell the whole run.

use bevy::prelude::*;
use tilecode_player::History;

use super::{BoardState, idle::when_idle};

pub(super) fn note_meddling(world: &mut World, board: Entity) -> Option<()> {
    world.get_mut::<History>(board)?.note_meddling();
    // In the middle of a start or an undo, the history is about to be set anew. So it is told again afterwards, unless
    // the board that was changed has been replaced by then.
    if !std::mem::replace(&mut world.get_mut::<BoardState>(board)?.is_meddled, true) {
        when_idle(world, move |world| {
            if world.get_mut::<BoardState>(board).is_some_and(|mut state| std::mem::take(&mut state.is_meddled)) {
                world.get_mut::<History>(board).iter_mut().for_each(|history| history.note_meddling());
            }
        });
    }
    Some(())
}
