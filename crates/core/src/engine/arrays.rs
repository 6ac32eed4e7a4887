//! The sprites of the flat host.

use alloc::vec::Vec;

use super::{Ballot, Birth, Board, Host, Setting, Sight, host::Votes};
use crate::{BackgroundId, Direction, FieldId, Mind, Position, Source, SpriteId, SpriteKindId};

/// What the engine's index does not already know of each sprite.
#[derive(Clone, Default)]
pub(crate) struct Arrays {
    bodies: Vec<(Direction, Ballot)>,
    /// Only as long as it needs to be, which for most games is empty.
    minds: Vec<Mind>,
    fields: Vec<i32>,
    field_count: usize,
}

impl Sight for Arrays {
    #[inline]
    fn direction(&self, id: SpriteId) -> Direction {
        self.bodies[id.index()].0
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

impl Host for Arrays {
    #[inline]
    fn log_move(&mut self, id: SpriteId, direction: Direction, _: Source, weight: u16) -> bool {
        self.bodies[id.index()].1.cast(direction, weight)
    }

    #[inline]
    fn log_moves(&mut self, id: SpriteId, votes: Votes, _: impl Iterator<Item = (Direction, Source)>) -> bool {
        self.bodies[id.index()].1.cast_all(votes)
    }

    #[inline]
    fn elect(&mut self, id: SpriteId, pick: impl FnOnce(Ballot) -> Direction) -> Direction {
        pick(core::mem::take(&mut self.bodies[id.index()].1))
    }
}

impl Setting for Arrays {
    fn lay(&mut self, _: impl Iterator<Item = (Position, BackgroundId)>) {
        self.bodies.clear();
        self.minds.clear();
        self.fields.clear();
    }

    #[inline]
    fn make(&mut self, id: SpriteId, birth: Birth<'_>) {
        *reach(&mut self.bodies, id.index()) = (birth.direction, Ballot::default());
        if id.index() < self.minds.len() || birth.mind != Mind::default() {
            self.set_mind(id, birth.mind);
        }
        self.set_fields(id, birth.fields);
    }
}

impl Board for Arrays {
    #[inline]
    fn paint(&mut self, _: Position, _: BackgroundId) {}

    #[inline]
    fn remove(&mut self, _: SpriteId) {}

    #[inline]
    fn place(&mut self, id: SpriteId, _: Option<Position>, _: Direction, direction: Direction) {
        self.bodies[id.index()].0 = direction;
    }

    #[inline]
    fn set_kind(&mut self, _: SpriteId, _: SpriteKindId) {}

    #[inline]
    fn set_mind(&mut self, id: SpriteId, mind: Mind) {
        *reach(&mut self.minds, id.index()) = mind;
    }

    #[inline]
    fn set_fields(&mut self, id: SpriteId, fields: &[i32]) {
        if !fields.is_empty() {
            self.field_count = fields.len();
            let range = id.index() * fields.len()..(id.index() + 1) * fields.len();
            reach(&mut self.fields, range.end - 1);
            self.fields[range].copy_from_slice(fields);
        }
    }
}

#[inline]
fn reach<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if index >= list.len() {
        // Doubling from an odd length could take twice what the limits allow.
        list.reserve_exact((index + 1).next_power_of_two() - list.len());
        list.resize_with(index + 1, T::default);
    }
    &mut list[index]
}
