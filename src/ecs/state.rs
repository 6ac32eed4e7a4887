//! What a board entity knows of its level.

use std::sync::Arc;

use bevy::prelude::*;
use tilecode_core::{Game, Position, Report, SpriteId, SpriteKindId, Status, TextId, Token, engine::Engine};

use super::writes::Writes;

/// A level in play: the score and counters, the pool, and the index from tiles to entities.
///
/// The tiles and sprites themselves are entities. Removing this, or despawning the board, despawns them.
#[derive(Component)]
#[component(clone_behavior = Ignore)]
pub struct BoardState {
    pub(super) game: Arc<Game>,
    pub(super) engine: Engine,
    pub(super) roster: Roster,
    pub(super) writes: Writes,
    /// The entities whose logs are not empty.
    pub(super) logged: Vec<Entity>,
    pub(super) moved: Vec<Entity>,
    pub(super) generation: u32,
    pub(super) recording: bool,
    /// What the app last heard.
    pub(super) score_before: i32,
    pub(super) was_playing: bool,
}

impl BoardState {
    /// The game.
    pub fn game(&self) -> &Arc<Game> {
        &self.game
    }

    /// The score, outcome and counters.
    pub fn status(&self) -> &Status {
        self.engine.status()
    }

    /// The number of columns.
    pub fn width(&self) -> u16 {
        self.engine.size().0
    }

    /// The number of rows.
    pub fn height(&self) -> u16 {
        self.engine.size().1
    }

    /// The entity of a tile on the map.
    pub fn tile(&self, at: Position) -> Option<Entity> {
        self.roster.tile(at)
    }

    /// The sprites on a tile, in no order.
    pub fn sprites_at(&self, at: Position) -> impl Iterator<Item = Entity> {
        self.engine.occupants(at).filter_map(|id| self.entity(id))
    }

    /// The number of sprites.
    pub fn sprite_count(&self) -> usize {
        self.engine.sprite_count()
    }

    /// The sprite of a kind that is first by `x`, then `y`, then age.
    pub fn first_of(&self, kind: SpriteKindId) -> Option<Entity> {
        self.entity(self.engine.first_of(kind)?)
    }

    /// The entity of a sprite that a token, a mind or a report names.
    pub fn entity(&self, id: SpriteId) -> Option<Entity> {
        self.roster.sprite(id)
    }

    /// The id of a sprite on this board.
    pub fn sprite_id(&self, entity: Entity) -> Option<SpriteId> {
        self.roster.ids.get(&entity).copied()
    }

    /// The words of a banner or a bubble.
    pub fn text(&self, text: TextId) -> &str {
        self.engine.text(text)
    }

    /// The pool: by name, then oldest first.
    pub fn tokens(&self) -> Vec<Token> {
        self.engine.tokens().collect()
    }

    /// Turns the keeping of a [`Report`] on or off, for this level and those after it. It slows a round down.
    pub fn set_recording(&mut self, recording: bool) {
        self.recording = recording;
        self.engine.set_recording(recording);
    }

    /// The firings and commands of the last step, while recording.
    pub fn report(&self) -> &Report {
        self.engine.report()
    }

    /// The sprites that the last round made, or gave another `Position`, `Direction`, `Kind` or `Mind`. One may stand
    /// more than once. Unlike a `Changed` filter, this costs nothing for sprites at rest.
    pub fn moved(&self) -> &[Entity] {
        &self.moved
    }

    /// A number that is different each time that all the tiles and sprites are made anew.
    pub fn generation(&self) -> u32 {
        self.generation
    }
}

/// The entities of a board.
#[derive(Default)]
pub(super) struct Roster {
    /// In board order.
    pub tiles: Vec<Entity>,
    pub height: u16,
    sprites: Vec<Option<Entity>>,
    ids: bevy::ecs::entity::EntityHashMap<SpriteId>,
}

impl Roster {
    #[inline]
    pub fn tile_index(&self, at: Position) -> Option<usize> {
        let index = usize::from(at.x) * usize::from(self.height) + usize::from(at.y);
        (at.y < self.height && index < self.tiles.len()).then_some(index)
    }

    #[inline]
    pub fn tile(&self, at: Position) -> Option<Entity> {
        self.tile_index(at).map(|index| self.tiles[index])
    }

    #[inline]
    pub fn sprite(&self, id: SpriteId) -> Option<Entity> {
        self.sprites.get(id.index()).copied().flatten()
    }

    pub fn enroll(&mut self, id: SpriteId, entity: Entity) {
        if self.sprites.len() <= id.index() {
            self.sprites.resize(id.index() + 1, None);
        }
        self.sprites[id.index()] = Some(entity);
        self.ids.insert(entity, id);
    }

    pub fn strike(&mut self, id: SpriteId, entity: Entity) {
        self.sprites[id.index()].take_if(|enrolled| *enrolled == entity);
        self.ids.remove(&entity);
    }

    /// Empties it, and gives all its entities.
    pub fn disband(&mut self) -> impl Iterator<Item = Entity> + use<> {
        let Self { tiles, sprites, .. } = std::mem::take(self);
        sprites.into_iter().flatten().chain(tiles)
    }
}
