//! Turns what happened in a round into messages.

use bevy::prelude::*;
use tilecode_core::{Notice, Outcome, SpriteId, engine::Smash};

use super::{
    BoardState, Destroyed, Emitted, Ended, LevelStarted, Painted, Scored, Smashed, SoundPlayed, Spawned, Told,
};

/// Writes the messages of a round.
///
/// Messages name entities, so call it after the new sprites have been spawned and before the destroyed ones are
/// despawned.
pub(super) fn announce(world: &mut World, board: Entity, smashes: &mut Vec<Smash>) -> Option<()> {
    if !smashes.is_empty() {
        world.try_resource_scope(|world, mut messages: Mut<Messages<Smashed>>| {
            let entity_index = &world.get::<BoardState>(board)?.entity_index;
            let entity = |id: SpriteId| entity_index.sprite(id).unwrap_or(Entity::PLACEHOLDER);
            messages.write_batch(smashes.drain(..).map(|Smash { source, sprite, kind, other, hit, ahead }| Smashed {
                board,
                entity: entity(sprite),
                kind,
                other: other.map(entity),
                hit,
                position: ahead,
                source,
            }));
            Some(())
        });
    }
    for index in 0.. {
        let state = world.get::<BoardState>(board)?;
        let entity = |id: SpriteId| state.entity(id).unwrap_or(Entity::PLACEHOLDER);
        match state.engine.notices().get(index).copied() {
            Some(Notice::Spawned { sprite, kind, position }) => {
                write(world, Spawned { board, entity: entity(sprite), kind, position });
            }
            Some(Notice::Destroyed { sprite, kind, position, direction }) => {
                write(world, Destroyed { board, entity: entity(sprite), kind, position, direction });
            }
            Some(Notice::Painted { position, background }) => write(world, Painted { board, position, background }),
            Some(Notice::Sound(sound)) => write(world, SoundPlayed { board, sound }),
            Some(Notice::LevelStarted(level)) => write(world, LevelStarted { board, level }),
            Some(Notice::Message(text)) => write(world, Told { board, text: state.text(text).into() }),
            Some(Notice::Emitted(call)) => {
                let (entity, kind) = call.sprite().map(|(id, kind)| (entity(id), kind)).unzip();
                write(
                    world,
                    Emitted { board, name: state.text(call.name()).into(), entity, kind, position: call.position() },
                );
            }
            Some(_) => {}
            None => break,
        }
    }
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    state.news.add(&state.engine);
    state.engine.clear_notices();
    let score = state.status().score;
    let points = score.saturating_sub(std::mem::replace(&mut state.score_before, score));
    if points != 0 {
        write(world, Scored { board, points, score });
    }
    announce_end(world, board)
}

/// Writes [`Ended`] if the game is over and the app has not been told yet.
pub(super) fn announce_end(world: &mut World, board: Entity) -> Option<()> {
    let mut state = world.get_mut::<BoardState>(board)?;
    let outcome = state.status().outcome;
    if outcome != Outcome::Playing && std::mem::take(&mut state.was_playing) {
        write(world, Ended { board, outcome });
    }
    Some(())
}

fn write(world: &mut World, message: impl Message) {
    world.write_message(message);
}
