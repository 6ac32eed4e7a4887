//! Lets the steps of `tilecode-core` read components, write logs and list their changes.

use bevy::{ecs::system::SystemParam, prelude::*};
use smallvec::SmallVec;
use tilecode_core::{
    BackgroundId, Buttons, Command, Direction, FieldId, Mind, Position, Source, SpriteId, SpriteKindId,
    engine::{
        self, ActorRef, Ballot, LevelSink, LogCommands, LogTarget, NewSprite, ReadSprites, Smash, Votes, WriteBoard,
    },
};

use super::{
    BoardState, CommandLog, Fields, Logged, Order, entity_index::EntityIndex, journal::Journal, writes::PendingWrites,
    written::Written,
};

/// The board whose round it is.
#[derive(Resource, Clone, Copy)]
pub(super) struct ActiveBoard {
    pub board: Entity,
    pub buttons: Buttons,
    /// No system of the app runs between the steps, so the logs need to be written only after the last.
    pub is_alone: bool,
}

impl Default for ActiveBoard {
    fn default() -> Self {
        Self { board: Entity::PLACEHOLDER, buttons: Buttons::NONE, is_alone: false }
    }
}

#[derive(SystemParam)]
pub(super) struct SpriteQueries<'w, 's> {
    minds: Query<'w, 's, &'static Mind>,
    fields: Query<'w, 's, &'static Fields>,
    pub logs: Query<'w, 's, &'static mut CommandLog>,
}

/// What a system needs to run a step on the board whose round it is.
#[derive(SystemParam)]
pub(super) struct StepRunner<'w, 's> {
    pub active: Res<'w, ActiveBoard>,
    pub boards: Query<'w, 's, &'static mut BoardState>,
    pub sprites: SpriteQueries<'w, 's>,
}

impl<'w, 's> StepRunner<'w, 's> {
    pub fn clear_logs(&mut self) {
        let Ok(mut state) = self.boards.get_mut(self.active.board) else { return };
        state.journal.begin();
        let mut logs = self.sprites.logs.iter_many_mut(state.logged_tiles.drain(..));
        while let Some(mut log) = logs.fetch_next() {
            log.clear();
        }
    }

    /// Runs a step, or anything else that needs a round. None if the board is gone.
    #[inline]
    pub fn run<T>(&mut self, step: impl FnOnce(&mut engine::Round<'_, EntityHost<'_, 'w, 's>>) -> T) -> Option<T> {
        let state = self.boards.get_mut(self.active.board).ok()?.into_inner();
        let BoardState { game, engine, entity_index, writes, journal, logged_tiles, .. } = state;
        let mut host = EntityHost { sprites: &mut self.sprites, entity_index, writes, journal, logged_tiles };
        let result = step(&mut engine.round(game, &mut host));
        if !(self.active.is_alone && engine.in_round()) {
            journal.tell(entity_index, &mut self.sprites.logs, writes);
        }
        Some(result)
    }
}

/// The engine's host, made of the entities of one board. A component that the app has taken away reads as its default.
pub(super) struct EntityHost<'a, 'w, 's> {
    sprites: &'a mut SpriteQueries<'w, 's>,
    entity_index: &'a EntityIndex,
    writes: &'a mut PendingWrites,
    journal: &'a mut Journal,
    logged_tiles: &'a mut Vec<Entity>,
}

impl ReadSprites for EntityHost<'_, '_, '_> {
    #[inline]
    fn direction(&self, id: SpriteId) -> Direction {
        self.journal.direction(id)
    }

    #[inline]
    fn mind(&self, id: SpriteId) -> Mind {
        self.entity_index.sprite(id).and_then(|sprite| self.sprites.minds.get(sprite).ok()).copied().unwrap_or_default()
    }

    #[inline]
    fn field(&self, id: SpriteId, field: FieldId) -> i32 {
        self.entity_index
            .sprite(id)
            .and_then(|sprite| self.sprites.fields.get(sprite).ok())
            .map_or(0, |it| it.get(field))
    }
}

impl LogCommands for EntityHost<'_, '_, '_> {
    #[inline]
    fn log_move(&mut self, actor: ActorRef, direction: Direction, source: Source, weight: u16) -> bool {
        let logged = Logged { order: Order::Move(direction), source };
        self.journal.vote(actor, |ballot| ballot.cast(direction, weight), [logged].into_iter())
    }

    #[inline(always)]
    fn log_moves(&mut self, actor: ActorRef, votes: Votes, moves: impl Iterator<Item = (Direction, Source)>) -> bool {
        let moves = moves.map(|(way, source)| Logged { order: Order::Move(way), source });
        votes == 0 || self.journal.vote(actor, |ballot| ballot.cast_all(votes), moves)
    }

    #[inline(always)]
    fn pick_winner(&mut self, actor: ActorRef, pick: impl FnOnce(Ballot) -> Direction) -> Direction {
        self.journal.pick_winner(actor, pick)
    }

    #[inline]
    fn log(&mut self, target: LogTarget, command: &Command, source: Source) {
        let Some(order) = Order::of(command) else { return };
        match target {
            LogTarget::Sprite(actor) => self.journal.log(actor, Logged { order, source }),
            LogTarget::Tile(at) => {
                let is_first =
                    |&tile: &Entity| self.sprites.logs.get_mut(tile).is_ok_and(|mut log| log.push(order, source));
                self.logged_tiles.extend(self.entity_index.tile(at).filter(is_first));
            }
        }
    }

    #[inline]
    fn log_smash(&mut self, describe: impl FnOnce() -> Smash) {
        self.writes.note_smash(describe());
    }
}

impl LevelSink for EntityHost<'_, '_, '_> {
    fn replace_map(&mut self, tiles: impl Iterator<Item = (Position, BackgroundId)>) {
        self.writes.replace_map(tiles);
    }

    fn spawn(&mut self, id: SpriteId, sprite: NewSprite<'_>) {
        self.writes.spawn(id, sprite);
    }
}

impl WriteBoard for EntityHost<'_, '_, '_> {
    fn paint(&mut self, at: Position, background: BackgroundId) {
        self.writes.painted.extend(self.entity_index.tile(at).map(|tile| (tile, background.into())));
    }

    fn remove(&mut self, id: SpriteId) {
        self.writes.removed.extend(self.entity_index.sprite(id).map(|sprite| (id, sprite)));
    }

    #[inline(always)]
    fn place(&mut self, actor: ActorRef, position: Option<Position>, before: Direction, direction: Direction) {
        self.journal.place(actor, position, before, direction);
    }

    fn set_kind(&mut self, id: SpriteId, kind: SpriteKindId) {
        self.writes.kinds.extend(self.entity_index.sprite(id).map(|sprite| (sprite, kind.into())));
    }

    fn set_mind(&mut self, id: SpriteId, mind: Mind) {
        self.writes.minds.extend(self.entity_index.sprite(id).map(|sprite| (sprite, mind)));
    }

    fn set_fields(&mut self, id: SpriteId, fields: &[i32]) {
        self.writes
            .fields
            .extend(self.entity_index.sprite(id).map(|sprite| (sprite, Fields(SmallVec::from_slice(fields)))));
    }

    fn written(&self) -> impl ReadSprites {
        Written::new(self, self.entity_index, self.writes)
    }
}
