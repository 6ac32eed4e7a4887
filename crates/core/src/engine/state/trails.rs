//! How far sprites have come since they were last seen, so that a renderer can have them glide all the way.
//!
//! A single step needs no trail, since the sprite's direction tells it. No rule reads any of this.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::SpriteId;

/// The columns and the rows that a sprite has crossed.
pub type Trail = (i16, i16);

#[derive(Clone, Default)]
pub(crate) struct Trails {
    /// It is off unless the host draws.
    pub on: bool,
    of_sprites: HashMap<SpriteId, Trail>,
    /// For each of the first sprites that were destroyed, in the order of their notices.
    pub of_destroyed: Vec<Option<Trail>>,
}

impl Trails {
    /// The most trails of sprites on a microcontroller. Further sprites glide only their last step.
    pub const MOST_ON_CHIP: usize = 112;
    pub const MOST_DESTROYED: usize = 64;

    pub fn clear(&mut self) {
        self.of_sprites.clear();
        self.of_destroyed.clear();
    }

    pub fn of(&self, id: SpriteId) -> Option<Trail> {
        self.of_sprites.get(&id).copied()
    }

    pub fn extend(&mut self, id: SpriteId, (dx, dy): (i32, i32)) {
        if let Some((x, y)) = self.of_sprites.get_mut(&id) {
            (*x, *y) = (x.saturating_add(dx as i16), y.saturating_add(dy as i16));
        } else if !cfg!(target_os = "none") || self.of_sprites.len() < Self::MOST_ON_CHIP {
            self.of_sprites.insert(id, (dx as i16, dy as i16));
        }
    }

    /// Forgets the trail of a sprite that has jumped or gone.
    pub fn end(&mut self, id: SpriteId, is_destroyed: bool) {
        let trail = self.of_sprites.remove(&id);
        if is_destroyed && self.of_destroyed.len() < Self::MOST_DESTROYED {
            self.of_destroyed.push(trail);
        }
    }
}
