//! What a board entity knows of its level.

use std::sync::Arc;

use bevy::prelude::*;
use tilecode_core::{Game, Outcome, Position, Report, SpriteId, SpriteKindId, Status, TextId, Token, engine::Engine};
use tilecode_player::playthrough::News;

use super::{entity_index::EntityIndex, journal::Journal, writes::PendingWrites};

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
#[doc = in_rig!(runs(look_at_the_corner))]
/// ```
#[derive(Component, Reflect)]
#[component(clone_behavior = Ignore)]
#[reflect(Component, from_reflect = false, no_auto_register)]
pub struct BoardState {
    #[reflect(ignore)]
    pub(super) game: Arc<Game>,
    #[reflect(ignore)]
    pub(crate) engine: Engine,
    #[reflect(ignore)]
    pub(super) entity_index: EntityIndex,
    #[reflect(ignore)]
    pub(super) writes: PendingWrites,
    #[reflect(ignore)]
    pub(super) journal: Journal,
    /// The tiles whose logs are not empty, so that the next round clears only those.
    #[reflect(ignore)]
    pub(super) logged_tiles: Vec<Entity>,
    pub(super) moved: Vec<Entity>,
    /// Some of the sprites that have a bubble.
    pub(crate) speakers: Vec<Entity>,
    #[reflect(ignore)]
    pub(super) generation: u32,
    /// A number that is different after each start and each restore.
    #[reflect(ignore)]
    pub(crate) revision: u32,
    /// No commit is under way, so the entities are as the engine has them.
    #[reflect(ignore)]
    pub(super) is_settled: bool,
    /// A system has sent a command in this round.
    #[reflect(ignore)]
    pub(super) was_sent_to: bool,
    /// The app has changed an entity, and the history is yet to be told for good.
    #[reflect(ignore)]
    pub(super) is_meddled: bool,
    /// How many of the report's firings the app has been told of.
    #[reflect(ignore)]
    pub(super) firings_told: usize,
    #[reflect(ignore)]
    pub(super) recording: bool,
    /// The score of which the app was last told. A difference becomes a `Scored` message.
    #[reflect(ignore)]
    pub(super) score_before: i32,
    /// True until the app has been told that the game is over.
    #[reflect(ignore)]
    pub(super) was_playing: bool,
    /// What the last step has to tell the playthrough.
    #[reflect(ignore)]
    pub(crate) news: News,
}

impl BoardState {
    /// A level whose entities these writes are yet to make.
    pub(super) fn new(game: Arc<Game>, engine: Engine, writes: PendingWrites, revision: u32) -> Self {
        Self {
            score_before: engine.status().score,
            was_playing: engine.status().outcome == Outcome::Playing,
            game,
            engine,
            writes,
            revision,
            entity_index: default(),
            journal: default(),
            logged_tiles: default(),
            moved: default(),
            speakers: default(),
            generation: 0,
            is_settled: false,
            was_sent_to: false,
            is_meddled: false,
            firings_told: 0,
            recording: false,
            news: default(),
        }
    }

    /// The sprites and then the tiles whose logs are not empty.
    pub(super) fn logged(&self) -> impl Iterator<Item = Entity> {
        self.journal.logged().filter_map(|id| self.entity(id)).chain(self.logged_tiles.iter().copied())
    }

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

    /// The global counter of that name, or the score for `"score"`.
    pub fn counter(&self, name: &str) -> Option<i32> {
        let counter = self.game.counter(name).map(|id| self.status().counters[id.index()]);
        counter.or((name == "score").then_some(self.status().score))
    }

    /// The center of a tile in the world, given where its board is.
    pub fn tile_to_world(&self, board: &GlobalTransform, at: Position) -> Vec3 {
        let from_center = Vec2::new(at.x.into(), at.y.into()) + 0.5 - self.size() / 2.0;
        board.transform_point((from_center * self.tile_step()).extend(0.0))
    }

    /// The tile under a point of the world, such as `Camera::viewport_to_world_2d` gives, if that is over the map.
    pub fn world_to_tile(&self, board: &GlobalTransform, point: Vec3) -> Option<Position> {
        let tile = board.affine().inverse().transform_point3(point).truncate() / self.tile_step() + self.size() / 2.0;
        (tile.cmpge(Vec2::ZERO) & tile.cmplt(self.size())).all().then(|| Position::new(tile.x as u16, tile.y as u16))
    }

    fn size(&self) -> Vec2 {
        Vec2::new(self.width().into(), self.height().into())
    }

    /// The way to the next column and to the next row, in the board's units.
    fn tile_step(&self) -> Vec2 {
        Vec2::new(1.0, -1.0) * f32::from(self.game.tile_size)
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

    /// The sprites that the last round, act or undo made, or gave another `Position`, `Direction`, `Kind` or `Mind`. One may stand
    /// more than once. Unlike a `Changed` filter, this costs nothing for sprites at rest.
    pub fn moved(&self) -> &[Entity] {
        &self.moved
    }

    /// A number that is different each time that all the tiles and sprites are made anew.
    pub fn generation(&self) -> u32 {
        self.generation
    }
}
