//! Which sprite the camera follows.

use tilecode_core::{Game, LevelId, Notice, SpriteId, SpriteKindId, engine::Engine};

/// It follows the first sprite of the game's `follow` kind. With none, it stays with the one that was: as whatever that
/// became, wherever it traveled, and as what was spawned in its place.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "bevy", derive(bevy_ecs::component::Component))]
pub struct Follower {
    /// It is kept when the sprite is gone, since undo may bring that back.
    sprite: Option<SpriteId>,
    /// The level that has that sprite, unless a level has started since.
    level: Option<LevelId>,
    /// The last other kind that the sprite has had. It is found again by that in a level that was remembered.
    guise: Option<SpriteKindId>,
}

impl Follower {
    /// The sprite to follow now.
    pub fn sprite(&self, game: &Game, engine: &Engine) -> Option<SpriteId> {
        let former = || match self.level == Some(engine.status().level) {
            true => self.sprite.filter(|&sprite| engine.kind_and_position(sprite).is_some()),
            false => engine.first_of(self.guise?),
        };
        engine.first_of(game.followed()?).or_else(former)
    }

    /// Takes note of a level as it stands, and gives the sprite to follow.
    pub fn look_at(&mut self, game: &Game, engine: &Engine) -> Option<SpriteId> {
        let sprite = self.sprite(game, engine)?;
        let kind = engine.kind_and_position(sprite).map(|(kind, _)| kind);
        let guise = kind.filter(|&kind| Some(kind) != game.followed()).or(self.guise);
        *self = Self { sprite: Some(sprite), level: Some(engine.status().level), guise };
        Some(sprite)
    }

    /// Takes note of the engine's notices. Call it once for each lot of them.
    pub fn hear(&mut self, engine: &Engine) {
        for notice in engine.notices() {
            match *notice {
                Notice::Spawned { sprite, .. } if self.sprite == Some(sprite) => self.sprite = None,
                Notice::LevelStarted(_) => (self.sprite, self.level) = (None, None),
                Notice::Arrived(traveler) => (self.sprite, self.level) = (Some(traveler), Some(engine.status().level)),
                Notice::Destroyed { sprite, position: grave, .. } if self.sprite == Some(sprite) => {
                    let heir = engine.notices().iter().find_map(|notice| match *notice {
                        Notice::Spawned { sprite, position, .. } if position == grave => Some(sprite),
                        _ => None,
                    });
                    if heir.is_some() {
                        return self.sprite = heir;
                    }
                }
                _ => {}
            }
        }
    }
}
