//! Hears of the sprites and tiles that have changed, so that a frame need not look at the others.

use bevy::prelude::*;
use tilecode_core::{Direction, Kind, Position};

use super::{
    Motion, OwnLook,
    carriers::Carriers,
    pose::Pose,
    sprites::{DirtySprites, Drawn, Leaver, MOST_REMNANTS},
    stage::Stage,
    tiles::Floor,
};
use crate::{
    BoardState, CommandLog, OnBoard, Order,
    ecs::{Committed, Occasion},
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(note_moves)
        .add_observer(note_removed)
        .add_observer(note_replaced::<Insert, (Kind, Position, ChildOf, OwnLook, Mesh2d, Mesh3d)>)
        .add_observer(note_replaced::<Remove, (ChildOf, OwnLook, Sprite, Mesh2d, Mesh3d)>)
        .add_observer(note_replaced::<Discard, (Transform, Sprite)>)
        .add_observer(super::carriers::note_carrier);
}

/// Runs for each round, hidden or not, since a frame may have many.
fn note_moves(
    committed: On<Committed>,
    mut boards: Query<(&Stage, &BoardState, &mut DirtySprites)>,
    mut sprites: Query<(&mut Drawn, &Direction, &CommandLog)>,
) {
    let is_drawn = |(stage, state, _): &(&Stage, &BoardState, _)| stage.generation == Some(state.generation());
    let Some((_, state, mut dirty)) = boards.get_mut(committed.board).ok().filter(is_drawn) else { return };
    if committed.occasion != Occasion::Round {
        dirty.occasion = committed.occasion;
    }
    for &sprite in state.moved() {
        let Ok((mut drawn, &direction, log)) = sprites.get_mut(sprite) else {
            dirty.note(sprite, None);
            continue;
        };
        drawn.walked |= direction != Direction::Resting || log.entries().iter().any(|it| it.order == Order::Slide);
        dirty.note(sprite, Some(&mut drawn));
    }
}

/// Hears of paints, and of what the app spawns or replaces between rounds.
fn note_replaced<E: EntityEvent, B: Bundle>(
    event: On<E, B>,
    mut things: Query<(&OnBoard, &Kind, Option<&mut Drawn>, Has<Pose>)>,
    mut boards: Query<(&mut DirtySprites, &mut Floor, &mut Carriers)>,
) {
    let entity = event.event_target();
    let Ok((on_board, kind, mut drawn, is_placed)) = things.get_mut(entity) else { return };
    let Ok((mut dirty, mut floor, mut carriers)) = boards.get_mut(on_board.0) else { return };
    match kind {
        Kind::Sprite(_) => dirty.note(entity, drawn.as_deref_mut()),
        Kind::Background(_) => {
            floor.replaced.push(entity);
            carriers.changed.extend(is_placed.then_some(entity));
        }
    }
}

type Seen<'a> = (&'a Drawn, &'a Sprite, &'a Pose, &'a Transform, &'a Visibility, Option<&'a Motion>);

fn note_removed(removed: On<Remove, Drawn>, sprites: Query<(&OnBoard, Seen)>, mut boards: Query<&mut DirtySprites>) {
    if let Ok((on_board, (&drawn, sprite, pose, transform, shown, motion))) = sprites.get(removed.entity)
        && let Ok(mut dirty) = boards.get_mut(on_board.0)
        && dirty.removed.len() < MOST_REMNANTS
        && shown != Visibility::Hidden
    {
        let (entity, sprite, motion) = (removed.entity, sprite.clone(), motion.copied());
        dirty.removed.push(Leaver { entity, drawn, sprite, pose: pose.own(transform), motion });
    }
}
