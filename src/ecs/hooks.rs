//! Keeps a board's index right when the app spawns, despawns or replaces something.

use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use tilecode_core::{Direction, Kind, Position, SpriteId};
use tilecode_player::Phase;

use super::{
    BoardState, CommandLog, Fields, OnBoard,
    announce::{announce_end, is_resuming},
    commit::{self, GenerationCounter},
    components::{IndexedAs, Member},
    meddling::note_meddling,
};

pub(super) fn plugin(app: &mut App) {
    let world = app.init_resource::<GenerationCounter>().world_mut();
    world.register_component_hooks::<Kind>().on_discard(on_change);
    world.register_component_hooks::<Position>().on_discard(on_change);
    world.register_component_hooks::<Direction>().on_discard(on_change);
    world.register_component_hooks::<OnBoard>().on_discard(on_change).on_insert(on_new_sprite);
    world.register_component_hooks::<BoardState>().on_discard(despawn_members);
}

/// Runs when a component of a tile or a sprite is about to be replaced or removed.
fn on_change(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    if !commit::is_writing(world.id())
        && let Some(&member) = world.get::<Member>(entity)
        && is_registered(&world, entity, member)
    {
        // The hook runs while the old value is still there, so the new one is read in a command.
        world.commands().queue(move |world: &mut World| update_index(world, entity, member));
    }
}

fn on_new_sprite(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    if world.get::<Member>(entity).is_none() {
        world.commands().queue(move |world: &mut World| add_sprite(world, entity));
    }
}

fn despawn_members(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    if let Some(members) = world.get_mut::<BoardState>(entity).map(|mut state| state.entity_index.take_all()) {
        world.commands().queue(|world: &mut World| commit::despawn_all(world, members));
    }
}

fn is_registered(world: &World, entity: Entity, member: Member) -> bool {
    world.get::<BoardState>(member.board).is_some_and(|state| match member.indexed_as {
        IndexedAs::Tile(at) => state.tile(at) == Some(entity),
        IndexedAs::Sprite(id) => state.entity(id) == Some(entity),
    })
}

/// Tells the engine what the app has made of an entity, or puts the entity back if the game does not allow that.
fn update_index(world: &mut World, entity: Entity, member: Member) {
    match member.indexed_as {
        _ if !is_registered(world, entity, member) => None,
        IndexedAs::Tile(at) => update_tile(world, entity, member.board, at),
        IndexedAs::Sprite(id) => update_sprite(world, entity, member.board, id),
    };
}

fn update_tile(world: &mut World, entity: Entity, board: Entity, at: Position) -> Option<()> {
    let in_place = world.get::<Position>(entity) == Some(&at) && world.get(entity) == Some(&OnBoard(board));
    let painted = world.get::<Kind>(entity).and_then(|kind| kind.background()).filter(|_| in_place);
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    if painted == state.engine.background(at) {
        return Some(());
    }
    if painted.is_some_and(|background| state.engine.update_tile(&state.game, at, background)) {
        return note_meddling(world, board);
    }
    warn!("tile ({}, {}) is put back: a tile can only be given another background of its game", at.x, at.y);
    let (index, tile) =
        (state.entity_index.tile_index(at)?, commit::tile_bundle(board, at, state.engine.background(at)?));
    let entity = match world.get_entity_mut(entity) {
        Ok(mut entity) => entity.insert(tile).id(),
        Err(_) => world.spawn(tile).id(),
    };
    *world.get_mut::<BoardState>(board)?.entity_index.tiles.get_mut(index)? = entity;
    Some(())
}

fn update_sprite(world: &mut World, entity: Entity, board: Entity, id: SpriteId) -> Option<()> {
    let components = world
        .get_entity(entity)
        .ok()
        .filter(|sprite| sprite.get() == Some(&OnBoard(board)))
        .and_then(|sprite| Some((*sprite.get::<Kind>()?, *sprite.get::<Position>()?, *sprite.get::<Direction>()?)));
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    let Some((kind, at, direction)) = components else {
        state.entity_index.unregister(id, entity);
        state.engine.remove_sprite(id);
        note_meddling(world, board);
        // It may have been put on another board.
        let moved_on = world.get_entity_mut(entity).ok()?.remove::<Member>().get::<OnBoard>()?.0 != board;
        return moved_on.then(|| add_sprite(world, entity));
    };
    state.journal.learn_direction(id, direction);
    if !kind.sprite().is_some_and(|kind| state.engine.update_sprite(&state.game, id, kind, at, direction)) {
        warn!("sprite {entity} is put back: its game has no sprite {kind:?}, or no tile ({}, {})", at.x, at.y);
        let (kind, at) = state.engine.kind_and_position(id)?;
        world.entity_mut(entity).insert((Kind::from(kind), at));
        return Some(());
    }
    commit::name_after_kind(world, entity);
    note_meddling(world, board)
}

/// The sprites that were spawned for a board before it had a level.
#[derive(Component, Default)]
#[component(clone_behavior = Ignore, on_discard = despawn_newcomers)]
pub(crate) struct Newcomers(Vec<Entity>);

fn despawn_newcomers(mut world: DeferredWorld, HookContext { entity: board, .. }: HookContext) {
    let waiting = world.get_mut::<Newcomers>(board).map(|mut it| std::mem::take(&mut it.0)).unwrap_or_default();
    let own: Vec<_> = waiting.into_iter().filter(|&sprite| world.get(sprite) == Some(&OnBoard(board))).collect();
    world.commands().queue(|world: &mut World| commit::despawn_all(world, own));
}

/// Lets the sprites that have waited join a level. A saved run has its own, so they are then despawned.
pub(super) fn admit_newcomers(world: &mut World, board: Entity) -> Option<()> {
    if !is_resuming(world, board) {
        let waiting = std::mem::take(&mut world.get_mut::<Newcomers>(board)?.0);
        waiting.into_iter().for_each(|sprite| add_sprite(world, sprite));
    }
    world.get_entity_mut(board).ok()?.remove::<Newcomers>();
    Some(())
}

/// Takes in a sprite that the app has spawned.
fn add_sprite(world: &mut World, entity: Entity) {
    let Some(&OnBoard(board)) = world.get(entity).filter(|_| world.get::<Member>(entity).is_none()) else { return };
    let is_early = |board: &EntityWorldMut| !board.contains::<BoardState>() || board.get() == Some(&Phase::Loading);
    if let Some(mut board) = world.get_entity_mut(board).ok().filter(is_early) {
        board.entry::<Newcomers>().or_default().get_mut().0.push(entity);
    } else if try_add_sprite(world, entity).is_none() {
        warn!(
            "{entity} is left out: a sprite needs a board with room for it, a sprite kind of its game, and a tile of its map"
        );
    }
}

fn try_add_sprite(world: &mut World, entity: Entity) -> Option<()> {
    let sprite = world.get_entity(entity).ok()?;
    let (board, kind, at) = (sprite.get::<OnBoard>()?.0, sprite.get::<Kind>()?.sprite()?, *sprite.get::<Position>()?);
    let direction = sprite.get::<Direction>().copied().unwrap_or_default();
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    let Some((id, mind)) = state.engine.add_sprite(&state.game, kind, at) else {
        return announce_end(world, board).and(None);
    };
    state.entity_index.register(id, entity, None);
    state.journal.learn_direction(id, direction);
    let fields = Fields(state.game.fields.iter().map(|field| field.start).collect());
    let mut sprite = world.entity_mut(entity);
    sprite.insert_if_new(Direction::Resting);
    if fields.0.is_empty() {
        sprite.insert((mind, CommandLog::default(), Member { board, indexed_as: IndexedAs::Sprite(id) }));
    } else {
        sprite.insert((mind, CommandLog::default(), Member { board, indexed_as: IndexedAs::Sprite(id) }, fields));
    }
    commit::name_after_kind(world, entity);
    note_meddling(world, board);
    Some(())
}
