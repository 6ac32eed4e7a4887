//! Which sprite a board's camera follows.

use bevy::prelude::*;
use tilecode_core::{LevelId, SpriteId};

use crate::{BoardState, RoundCommands};

/// The last sprite that was of the kind that the game follows. It may have become another kind since.
#[derive(Component, Default)]
pub(super) struct Followed(Option<Sighting>);

#[derive(Clone, Copy)]
struct Sighting {
    id: SpriteId,
    entity: Entity,
    generation: u32,
    level: LevelId,
}

impl Followed {
    /// The first sprite of the followed kind. With none, it is the one that was, if that is still on the board.
    pub fn find(&mut self, state: &BoardState) -> Option<Entity> {
        let (generation, level) = (state.generation(), state.status().level);
        let before = self.0.filter(|before| before.level == level);
        // A snapshot of another game makes new entities with the old ids. Otherwise another entity with that id is another sprite.
        let same = before.and_then(|before| {
            state.entity(before.id).filter(|&entity| entity == before.entity || before.generation != generation)
        });
        let entity = state.first_of(state.game().followed()?).or(same)?;
        self.0 = Some(Sighting { id: state.sprite_id(entity)?, entity, generation, level });
        Some(entity)
    }
}

/// Runs before each round, since the sprite may become another kind in a round that is never drawn.
pub(super) fn note_followed(round: RoundCommands, mut boards: Query<&mut Followed>) {
    if let Some((mut followed, state)) = boards.get_mut(round.board()).ok().zip(round.state()) {
        followed.find(state);
    }
}
