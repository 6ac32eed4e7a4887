//! The sprites of the flat host.

use alloc::vec::Vec;

use super::{ActorRef, Ballot, LevelSink, LogCommands, NewSprite, ReadSprites, Votes, WriteBoard};
use crate::{BackgroundId, Direction, FieldId, Mind, Position, Source, SpriteId, SpriteKindId};

/// What the engine's index does not already know of each sprite.
#[derive(Clone, Default)]
pub(crate) struct Arrays {
    directions: Vec<Direction>,
    /// By [`ActorRef::index`].
    ballots: Vec<Ballot>,
    /// Only as long as it needs to be, which for most games is empty.
    minds: Vec<Mind>,
    fields: Vec<i32>,
    field_count: usize,
}

impl Arrays {
    #[inline]
    pub fn set_direction(&mut self, id: SpriteId, direction: Direction) {
        self.directions[id.index()] = direction;
    }
}

impl ReadSprites for Arrays {
    #[inline]
    fn direction(&self, id: SpriteId) -> Direction {
        self.directions[id.index()]
    }

    #[inline]
    fn mind(&self, id: SpriteId) -> Mind {
        self.minds.get(id.index()).copied().unwrap_or_default()
    }

    #[inline]
    fn field(&self, id: SpriteId, field: FieldId) -> i32 {
        self.fields[id.index() * self.field_count + field.index()]
    }
}

impl LogCommands for Arrays {
    #[inline]
    fn log_move(&mut self, actor: ActorRef, direction: Direction, _: Source, weight: u16) -> bool {
        get_or_grow(&mut self.ballots, actor.index).cast(direction, weight)
    }

    #[inline]
    fn log_moves(&mut self, actor: ActorRef, votes: Votes, _: impl Iterator<Item = (Direction, Source)>) -> bool {
        get_or_grow(&mut self.ballots, actor.index).cast_all(votes)
    }

    #[inline]
    fn pick_winner(&mut self, actor: ActorRef, pick: impl FnOnce(Ballot) -> Direction) -> Direction {
        pick(core::mem::take(&mut self.ballots[actor.index]))
    }
}

impl LevelSink for Arrays {
    fn replace_map(&mut self, _: impl Iterator<Item = (Position, BackgroundId)>) {
        self.directions.clear();
        self.ballots.clear();
        self.minds.clear();
        self.fields.clear();
    }

    #[inline]
    fn spawn(&mut self, id: SpriteId, sprite: NewSprite<'_>) {
        *get_or_grow(&mut self.directions, id.index()) = sprite.direction;
        if id.index() < self.minds.len() || sprite.mind != Mind::default() {
            self.set_mind(id, sprite.mind);
        }
        self.set_fields(id, sprite.fields);
    }
}

impl WriteBoard for Arrays {
    #[inline]
    fn paint(&mut self, _: Position, _: BackgroundId) {}

    #[inline]
    fn remove(&mut self, _: SpriteId) {}

    #[inline]
    fn place(&mut self, actor: ActorRef, _: Option<Position>, _: Direction, direction: Direction) {
        self.set_direction(actor.id, direction);
    }

    #[inline]
    fn set_kind(&mut self, _: SpriteId, _: SpriteKindId) {}

    #[inline]
    fn set_mind(&mut self, id: SpriteId, mind: Mind) {
        *get_or_grow(&mut self.minds, id.index()) = mind;
    }

    #[inline]
    fn set_fields(&mut self, id: SpriteId, fields: &[i32]) {
        if !fields.is_empty() {
            self.field_count = fields.len();
            let range = id.index() * fields.len()..(id.index() + 1) * fields.len();
            get_or_grow(&mut self.fields, range.end - 1);
            self.fields[range].copy_from_slice(fields);
        }
    }

    fn written(&self) -> impl ReadSprites {
        self
    }
}

#[inline(always)]
fn get_or_grow<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if index >= list.len() {
        grow(list, index + 1);
    }
    &mut list[index]
}

#[cold]
fn grow<T: Default>(list: &mut Vec<T>, length: usize) {
    // Doubling from an odd length could take twice what the limits allow.
    list.reserve_exact(length.next_power_of_two() - list.len());
    list.resize_with(length, T::default);
}
