//! What a board entity knows of its level.

use std::sync::Arc;

use bevy::prelude::*;
use tilecode_core::{Game, Position, Report, SpriteId, SpriteKindId, Status, TextId, Token, engine::Engine};
use tilecode_player::playthrough::News;

use super::{entity_index::EntityIndex, writes::PendingWrites};

/// A level in play: the score and counters, the pool, and the index from tiles to entities.
///
/// The tiles and sprites themselves are entities. Removing this, or despawning the board, despawns them.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn look_at_the_corner(board: Single<&BoardState>, kinds: Query<&Kind>) {
///     for kind in kinds.iter_many(board.sprites_at(Position::new(0, 0))) {
///         info!("{:?} is in the corner, and the score is {}", board.game().kind_name(*kind), board.status().score);
///     }
/// }
/// # bevy::ecs::system::assert_is_system(look_at_the_corner);
/// ```
#[derive(Component)]
#[component(clone_behavior = Ignore)]
pub struct BoardState {
    pub(super) game: Arc<Game>,
    pub(super) engine: Engine,
    pub(super) entity_index: EntityIndex,
    pub(super) writes: PendingWrites,
    /// The entities whose logs are not empty, so that the next round clears only those.
    pub(super) logged: Vec<Entity>,
    pub(super) moved: Vec<Entity>,
    pub(super) generation: u32,
    pub(super) recording: bool,
    /// The score of which the app was last told. A difference becomes a `Scored` message.
    pub(super) score_before: i32,
    /// True until the app has been told that the game is over.
    pub(super) was_playing: bool,
    /// What the last step has to tell the playthrough.
    pub(crate) news: News,
}

impl BoardState {
    /// The game.
    pub fn game(&self) -> &Arc<Game> {
        &self.game
    }

    /// Takes a game that differs from its own only in what its images and recordings hold.
    pub(crate) fn retouch(&mut self, game: Arc<Game>) {
        self.game = game;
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
        self.entity_index.tile(at)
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
        self.entity_index.sprite(id)
    }

    /// The id of a sprite on this board.
    pub fn sprite_id(&self, entity: Entity) -> Option<SpriteId> {
        self.entity_index.sprite_id(entity)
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
