//! Turns what happened in a round into messages.

use bevy::prelude::*;
use tilecode_core::{Kind, LevelId, Notice, Outcome, Position, Source, SpriteId, engine::Smash};
use tilecode_player::{Phase, scene::Follower};

use super::{
    BoardState, CommandLog, Destroyed, Emitted, Ended, LevelStarted, Order, Painted, RuleFired, Scored, Smashed,
    SoundPlayed, Spawned, Stopped, Told, Undone,
    idle::when_idle,
    messages::{is_observed, is_wanted, make_room, tell},
};

/// Tells the app of a round, and gives the level that it has started, if any. That is told once it has its entities.
///
/// Messages name entities, so call it after the new sprites have been spawned and before the destroyed ones are
/// despawned.
pub(super) fn announce(world: &mut World, board: Entity, smashes: &mut Vec<Smash>) -> Option<LevelId> {
    let is_heard = !is_resuming(world, board);
    let started = is_heard.then(|| {
        announce_firings(world, board);
        announce_smashes(world, board, smashes);
        announce_stops(world, board);
        announce_notices(world, board)
    });
    smashes.clear();
    tell_follower(world, board);
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    state.news.add(&state.engine);
    state.engine.clear_notices();
    let score = state.status().score;
    let points = score.saturating_sub(std::mem::replace(&mut state.score_before, score));
    if points != 0 && is_heard {
        tell(world, Scored { board, points, score });
    }
    announce_end(world, board);
    started.flatten()
}

/// The rounds of a saved run have been told of before, when they were first played.
pub(crate) fn is_resuming(world: &World, board: Entity) -> bool {
    world.get(board) == Some(&Phase::Resuming)
}

/// Only a board that is drawn has one.
fn tell_follower(world: &mut World, board: Entity) -> Option<()> {
    let mut follower = *world.get::<Follower>(board)?;
    follower.hear(&world.get::<BoardState>(board)?.engine);
    world.get_mut(board).map(|mut own| *own = follower)
}

fn announce_firings(world: &mut World, board: Entity) -> Option<()> {
    let state = world.get::<BoardState>(board)?;
    let new = state.report().firings.get(state.firings_told..).filter(|new| !new.is_empty())?;
    let fired = new.iter().filter(|firing| firing.source != Source::App).map(|firing| RuleFired {
        board,
        source: firing.source,
        entity: firing.sprite.and_then(|id| state.entity(id)),
        position: firing.position,
    });
    let fired: Vec<_> = is_wanted::<RuleFired>(world).then(|| fired.collect())?;
    let mut state = world.get_mut::<BoardState>(board)?;
    state.firings_told = state.report().firings.len();
    fired.into_iter().for_each(|fired| tell(world, fired));
    Some(())
}

fn announce_smashes(world: &mut World, board: Entity, smashes: &[Smash]) -> Option<()> {
    smashes.first()?;
    let describe = |state: &BoardState, &Smash { source, sprite, kind, other, hit, ahead }| {
        let entity = |id: SpriteId| state.entity(id).unwrap_or(Entity::PLACEHOLDER);
        Smashed { board, entity: entity(sprite), kind, other: other.map(entity), hit, position: ahead, source }
    };
    if is_observed::<Smashed>(world) {
        return smashes
            .iter()
            .try_for_each(|smash| world.get(board).map(|it| describe(it, smash)).map(|it| tell(world, it)));
    }
    make_room::<Smashed>(world);
    // A crowd has many, and this is quicker.
    world.try_resource_scope(|world, mut messages: Mut<Messages<Smashed>>| {
        let state = world.get(board)?;
        messages.write_batch(smashes.iter().map(|smash| describe(state, smash)));
        Some(())
    })?
}

fn announce_stops(world: &mut World, board: Entity) -> Option<()> {
    let logged = world.get::<BoardState>(board).filter(|_| is_wanted::<Stopped>(world))?.logged();
    let stops = logged.filter_map(|entity| {
        let log = world.get::<CommandLog>(entity)?;
        let source = log.entries().iter().find(|entry| entry.order == Order::Stop)?.source;
        let (kind, position) = (world.get::<Kind>(entity)?.sprite()?, *world.get::<Position>(entity)?);
        Some(Stopped { board, entity, kind, position, direction: log.winner()?, source })
    });
    stops.collect::<Vec<_>>().into_iter().for_each(|stopped| tell(world, stopped));
    Some(())
}

fn announce_notices(world: &mut World, board: Entity) -> Option<LevelId> {
    let mut started = None;
    for index in 0.. {
        let state = world.get::<BoardState>(board)?;
        let entity = |id: SpriteId| state.entity(id).unwrap_or(Entity::PLACEHOLDER);
        match state.engine.notices().get(index).copied() {
            Some(Notice::Spawned { sprite, kind, position }) => {
                tell(world, Spawned { board, entity: entity(sprite), kind, position })
            }
            Some(Notice::Destroyed { sprite, kind, position, direction }) => {
                tell(world, Destroyed { board, entity: entity(sprite), kind, position, direction })
            }
            Some(Notice::Painted { position, background }) => tell(world, Painted { board, position, background }),
            Some(Notice::Sound(sound)) => tell(world, SoundPlayed { board, sound }),
            Some(Notice::LevelStarted(level)) => started = Some(level),
            Some(Notice::Message(text)) => tell(world, Told { board, text: state.text(text).into() }),
            Some(Notice::Emitted(call)) => {
                let (entity, kind) = call.sprite().map(|(id, kind)| (entity(id), kind)).unzip();
                let (name, position) = (state.text(call.name()).into(), call.position());
                tell(world, Emitted { board, name, entity, kind, position })
            }
            Some(_) => {}
            None => break,
        }
    }
    started
}

/// Tells of the game's end, if it is over and the app has not been told yet.
pub(super) fn announce_end(world: &mut World, board: Entity) -> Option<()> {
    let mut state = world.get_mut::<BoardState>(board)?;
    let outcome = state.status().outcome;
    (outcome != Outcome::Playing && std::mem::take(&mut state.was_playing))
        .then(|| tell(world, Ended { board, outcome }))
}

/// Tells that a board has come to its position by no round that the app has heard of.
pub(crate) fn announce_undone(world: &mut World, board: Entity) -> Option<()> {
    let status = world.get::<BoardState>(board).filter(|_| !is_resuming(world, board))?.status();
    tell(world, Undone { board, level: status.level, score: status.score });
    world.flush();
    Some(())
}

pub(super) fn announce_start(world: &mut World, board: Entity) -> Option<()> {
    let level = world.get::<BoardState>(board)?.status().level;
    tell(world, LevelStarted { board, level });
    world.flush();
    Some(())
}

/// Tells of a start or a restore once the board's phase and history fit it, so that an observer can act on it and save
/// it. One that another has replaced by then, as a saved level does the first, is not told.
pub(super) fn announce_when_idle(
    world: &mut World,
    board: Entity,
    announce: fn(&mut World, Entity) -> Option<()>,
) -> Option<()> {
    let revision = world.get::<BoardState>(board)?.revision;
    when_idle(world, move |world| {
        if world.get::<BoardState>(board).is_some_and(|state| state.revision == revision) {
            announce(world, board);
        }
    });
    Some(())
}
