//! Makes the changes that a round has listed, after its last step.
//!
//! Each spawn, insert and despawn can run the app's observers, and those can do anything: despawn a sprite, despawn the
//! board, or start another level on it. So the code here looks the board up again after each batch, and compares its
//! generation to learn whether it is still the same level.

use std::cell::Cell;

use bevy::{ecs::world::WorldId, prelude::*};
use tilecode_core::{BackgroundId, Kind, Mind, Position, SpriteId};
use tilecode_player::History;

use super::{
    BoardState, CommandLog, LevelStarted, OnBoard,
    announce::announce,
    components::{IndexedAs, Member},
    meddling::note_meddling,
    messages::tell,
    writes::PendingSprite,
};

thread_local! {
    /// The world whose components a commit is replacing. The hooks skip those changes, since the engine made them. They
    /// ask once for every component, and a thread-local is quicker to read than a resource.
    static WRITING: Cell<Option<WorldId>> = const { Cell::new(None) };
}

/// The most speech bubbles that a board keeps track of.
const MOST_SPEAKERS: usize = 64;

/// What has led to a commit.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Occasion {
    #[default]
    Round,
    Deed,
    Restore,
}

/// A board's entities have been changed, and [`BoardState::moved`] lists the sprites among them.
#[derive(EntityEvent)]
#[cfg_attr(not(feature = "render"), allow(dead_code, reason = "only drawing asks"))]
pub(crate) struct Committed {
    #[event_target]
    pub board: Entity,
    pub occasion: Occasion,
}

/// Hands out the numbers of generations and revisions.
#[derive(Resource, Default)]
pub(super) struct GenerationCounter {
    last: u32,
}

impl GenerationCounter {
    pub fn advance(&mut self) -> u32 {
        self.last = self.last.wrapping_add(1);
        self.last
    }
}

/// Whether a commit is replacing components in this world just now.
pub(super) fn is_writing(world: WorldId) -> bool {
    WRITING.get() == Some(world)
}

/// Runs writes that the hooks should not report back to the engine. `write` must not flush the world's commands: some
/// may be the app's, whose changes the hooks must see.
fn without_hooks(world: &mut World, write: impl FnOnce(&mut World)) {
    let outer = WRITING.replace(Some(world.id()));
    write(world);
    WRITING.set(outer);
}

/// Makes the changes that a board has listed, and writes the messages of its round.
pub(super) fn commit(world: &mut World, board: Entity, occasion: Occasion) -> Option<()> {
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    let (mut writes, generation) = (std::mem::take(&mut state.writes), state.generation);
    state.is_settled = false;
    state.speakers.extend(writes.minds.iter().filter(|write| write.1.speech().is_some()).map(|write| write.0));
    state.moved.clear();
    state.moved.extend(writes.placed.iter().map(|write| write.0));
    state.moved.extend(writes.placed_and_turned.iter().map(|write| write.0));
    state.moved.extend(writes.turned.iter().map(|write| write.0));
    state.moved.extend(writes.kinds.iter().map(|write| write.0).chain(writes.minds.iter().map(|write| write.0)));
    let renamed: Vec<Entity> = writes.kinds.iter().map(|write| write.0).collect();
    if std::mem::take(&mut state.was_sent_to) {
        world.get_mut::<History>(board).iter_mut().for_each(|history| history.note_meddling());
    }

    without_hooks(world, |world| {
        replace(world, &mut writes.placed);
        replace(world, &mut writes.placed_and_turned);
        replace(world, &mut writes.turned);
        replace(world, &mut writes.kinds);
        replace(world, &mut writes.painted);
        replace(world, &mut writes.minds);
        replace(world, &mut writes.fields);
    });
    renamed.into_iter().for_each(|sprite| _ = name_after_kind(world, sprite));
    let new_map = writes.new_map.take();
    // False once an observer has removed the board or started another level on it.
    let is_current = |world: &World| world.get::<BoardState>(board).is_some_and(|it| it.generation == generation);
    if new_map.is_none() && is_current(world) {
        spawn_sprites(world, board, &mut writes.spawned);
    }
    let started = announce(world, board, is_current(world).then_some(&mut writes.smashes)?);
    despawn_sprites(world, board, &mut writes.removed);
    match new_map {
        _ if !is_current(world) => {}
        Some(tiles) => _ = respawn_all(world, board, tiles, &mut writes.spawned),
        None => {
            world.get_mut::<BoardState>(board)?.writes = writes;
            world.trigger(Committed { board, occasion });
        }
    }
    settle(world, board)?;
    started.into_iter().for_each(|level| tell(world, LevelStarted { board, level }));
    world.flush();
    Some(())
}

/// Ends a commit. Only the speakers that still have a bubble are kept.
fn settle(world: &mut World, board: Entity) -> Option<()> {
    let state = world.get_mut::<BoardState>(board)?.into_inner();
    state.is_settled = true;
    if !state.speakers.is_empty() {
        let mut speakers = std::mem::take(&mut state.speakers);
        speakers.retain(|&sprite| world.get::<Mind>(sprite).is_some_and(|mind| mind.speech().is_some()));
        speakers.sort_unstable();
        speakers.dedup();
        speakers.truncate(MOST_SPEAKERS);
        world.get_mut::<BoardState>(board)?.speakers = speakers;
    }
    Some(())
}

/// Gives a sprite its kind's name, unless the app has named it otherwise.
pub(crate) fn name_after_kind(world: &mut World, sprite: Entity) -> Option<()> {
    let game = world.get::<BoardState>(world.get::<Member>(sprite)?.board)?.game();
    let name = game.kind_name(world.get::<Kind>(sprite)?.sprite()?)?;
    if world.get::<Name>(sprite).is_none_or(|old| old.as_str() != name && game.kind(old).is_some()) {
        let name = Name::new(name.to_owned());
        world.entity_mut(sprite).insert(name);
    }
    Some(())
}

fn replace<B: Bundle<Effect: bevy::ecs::bundle::NoBundleEffect>>(world: &mut World, batch: &mut Vec<(Entity, B)>) {
    if !batch.is_empty() {
        // An entity that the app has despawned needs nothing more.
        world.try_insert_batch(batch.drain(..)).ok();
    }
}

/// Replaces all the tiles and sprites of a board.
fn respawn_all(
    world: &mut World,
    board: Entity,
    tiles: Vec<(Position, BackgroundId)>,
    spawned: &mut Vec<PendingSprite>,
) -> Option<()> {
    let generation = world.resource_mut::<GenerationCounter>().advance();
    let mut state = world.get_mut::<BoardState>(board)?;
    state.generation = generation;
    (state.journal, state.logged_tiles) = default();
    let old = state.entity_index.take_all();
    despawn_all(world, old);
    let tiles: Vec<Entity> =
        world.spawn_batch(tiles.into_iter().map(|(at, background)| tile_bundle(board, at, background))).collect();
    let state = board_or_despawn(world, board, generation, &tiles)?;
    (state.entity_index.tiles, state.entity_index.height) = (tiles, state.height());
    spawn_sprites(world, board, spawned)
}

/// The board for which the `new` entities were just spawned. If an observer has meanwhile removed it or started another
/// level on it, they belong nowhere, and are despawned.
fn board_or_despawn<'w>(
    world: &'w mut World,
    board: Entity,
    generation: u32,
    new: &[Entity],
) -> Option<&'w mut BoardState> {
    if world.get::<BoardState>(board).is_none_or(|state| state.generation != generation) {
        despawn_all(world, new.iter().copied());
        return None;
    }
    world.get_mut::<BoardState>(board).map(Mut::into_inner)
}

pub(super) fn tile_bundle(
    board: Entity,
    at: Position,
    background: BackgroundId,
) -> (Kind, Position, CommandLog, OnBoard, Member) {
    (background.into(), at, CommandLog::default(), OnBoard(board), Member { board, indexed_as: IndexedAs::Tile(at) })
}

fn spawn_sprites(world: &mut World, board: Entity, spawned: &mut Vec<PendingSprite>) -> Option<()> {
    let has_fields = !spawned.first()?.fields.0.is_empty();
    let (generation, game) = world.get::<BoardState>(board).map(|state| (state.generation, state.game.clone()))?;
    let sprite = |it: &PendingSprite| {
        let name = Name::new(game.kind_name(it.components.0).unwrap_or_default().to_owned());
        let member = Member { board, indexed_as: IndexedAs::Sprite(it.id) };
        (it.components, CommandLog::default(), OnBoard(board), member, name)
    };
    let entities: Vec<Entity> = match has_fields {
        true => world.spawn_batch(spawned.iter().map(|it| (sprite(it), it.fields.clone()))).collect(),
        false => world.spawn_batch(spawned.iter().map(sprite)).collect(),
    };
    let lost: Vec<Entity> = entities.iter().copied().filter(|&entity| world.get_entity(entity).is_err()).collect();
    let state = board_or_despawn(world, board, generation, &entities)?;
    for (PendingSprite { id, components: (.., direction, mind), life, .. }, &entity) in spawned.drain(..).zip(&entities)
    {
        state.entity_index.register(id, entity, life);
        state.journal.learn_direction(id, direction);
        state.speakers.extend(mind.speech().and(Some(entity)));
    }
    state.moved.extend(entities);
    // An observer despawned these before they were in the index, so no hook has told the engine.
    let has_lost = !lost.is_empty();
    for entity in lost {
        let id = state.sprite_id(entity)?;
        state.entity_index.unregister(id, entity);
        state.engine.remove_sprite(id);
    }
    has_lost.then(|| note_meddling(world, board));
    Some(())
}

fn despawn_sprites(world: &mut World, board: Entity, removed: &mut Vec<(SpriteId, Entity)>) -> Option<()> {
    let entity_index = &mut world.get_mut::<BoardState>(board)?.into_inner().entity_index;
    removed.iter().for_each(|&(id, entity)| entity_index.unregister(id, entity));
    // The commands of those who observed a sprite's end may still name its entity.
    world.flush();
    despawn_all(world, removed.drain(..).map(|(_, entity)| entity));
    Some(())
}

/// Despawns those of the entities that are still there.
pub(super) fn despawn_all(world: &mut World, entities: impl IntoIterator<Item = Entity>) {
    for entity in entities {
        world.try_despawn(entity).ok();
    }
}
