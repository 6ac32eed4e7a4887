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
    BoardState, CommandLog, Fields, Order, entity_index::EntityIndex, writes::PendingWrites, written::Written,
};

/// The board whose round it is.
#[derive(Resource, Clone, Copy)]
pub(super) struct ActiveBoard {
    pub board: Entity,
    pub buttons: Buttons,
}

impl Default for ActiveBoard {
    fn default() -> Self {
        Self { board: Entity::PLACEHOLDER, buttons: Buttons::NONE }
    }
}

#[derive(SystemParam)]
pub(super) struct SpriteQueries<'w, 's> {
    directions: Query<'w, 's, &'static Direction>,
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
        let mut logs = self.sprites.logs.iter_many_mut(state.logged.drain(..));
        while let Some(mut log) = logs.fetch_next() {
            log.clear();
        }
    }

    /// Runs a step, or anything else that needs a round. None if the board is gone.
    #[inline]
    pub fn run<T>(&mut self, step: impl FnOnce(&mut engine::Round<'_, EntityHost<'_, 'w, 's>>) -> T) -> Option<T> {
        let state = self.boards.get_mut(self.active.board).ok()?.into_inner();
        let BoardState { game, engine, entity_index, writes, logged, .. } = state;
        Some(step(
            &mut engine.round(game, &mut EntityHost { sprites: &mut self.sprites, entity_index, writes, logged }),
        ))
    }
}

/// The engine's host, made of the entities of one board. A component that the app has taken away reads as its default.
pub(super) struct EntityHost<'a, 'w, 's> {
    sprites: &'a mut SpriteQueries<'w, 's>,
    entity_index: &'a EntityIndex,
    writes: &'a mut PendingWrites,
    logged: &'a mut Vec<Entity>,
}

impl EntityHost<'_, '_, '_> {
    /// Adds to an entity's log, and notes that the log will need clearing.
    #[inline]
    fn push(&mut self, entity: Entity, order: Order, source: Source) -> Option<&mut CommandLog> {
        let log = self.sprites.logs.get_mut(entity).ok()?.into_inner();
        if log.push(order, source) {
            self.logged.push(entity);
        }
        Some(log)
    }
}

impl ReadSprites for EntityHost<'_, '_, '_> {
    #[inline]
    fn direction(&self, id: SpriteId) -> Direction {
        self.entity_index
            .sprite(id)
            .and_then(|sprite| self.sprites.directions.get(sprite).ok())
            .copied()
            .unwrap_or_default()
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
    fn log_move(&mut self, ActorRef { id, .. }: ActorRef, direction: Direction, source: Source, weight: u16) -> bool {
        let log = self.entity_index.sprite(id).and_then(|sprite| self.push(sprite, Order::Move(direction), source));
        log.is_none_or(|log| log.ballot.cast(direction, weight))
    }

    #[inline]
    fn log_moves(
        &mut self,
        ActorRef { id, .. }: ActorRef,
        votes: Votes,
        moves: impl Iterator<Item = (Direction, Source)>,
    ) -> bool {
        let Some(sprite) = self.entity_index.sprite(id).filter(|_| votes != 0) else { return true };
        let Ok(log) = self.sprites.logs.get_mut(sprite).map(Mut::into_inner) else { return true };
        let (first, room) = (log.entries().is_empty(), log.ballot.cast_all(votes));
        if room {
            moves.for_each(|(direction, source)| _ = log.push(Order::Move(direction), source));
            self.logged.extend(first.then_some(sprite));
        }
        room
    }

    #[inline]
    fn pick_winner(&mut self, ActorRef { id, .. }: ActorRef, pick: impl FnOnce(Ballot) -> Direction) -> Direction {
        let Some(mut log) = self.entity_index.sprite(id).and_then(|sprite| self.sprites.logs.get_mut(sprite).ok())
        else {
            return Direction::Resting;
        };
        log.winner = pick(log.ballot);
        log.winner
    }

    #[inline]
    fn log(&mut self, target: LogTarget, command: &Command, source: Source) {
        let entity = match target {
            LogTarget::Sprite(id) => self.entity_index.sprite(id),
            LogTarget::Tile(at) => self.entity_index.tile(at),
        };
        if let Some((entity, order)) = entity.zip(Order::of(command)) {
            self.push(entity, order, source);
        }
    }

    #[inline]
    fn log_smash(&mut self, smash: Smash) {
        self.writes.note_smash(smash);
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

    #[inline]
    fn place(&mut self, id: SpriteId, position: Option<Position>, before: Direction, direction: Direction) {
        match (self.entity_index.sprite(id), position, Some(direction).filter(|&now| now != before)) {
            (Some(sprite), Some(at), Some(way)) => self.writes.placed_and_turned.push((sprite, (at, way))),
            (Some(sprite), Some(at), None) => self.writes.placed.push((sprite, at)),
            (Some(sprite), None, Some(way)) => self.writes.turned.push((sprite, way)),
            _ => {}
        }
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
