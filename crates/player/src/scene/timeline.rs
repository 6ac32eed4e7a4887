//! What the picture of a level needs besides the level: the time, the camera's sprite, and what has just gone.

use alloc::vec::Vec;
use core::borrow::Borrow;

use tilecode_core::{Flat, Game, Notice, Position, SpriteId, SpriteKindId, SpriteView, TextId, engine::Trail};

/// The most destroyed sprites that are seen to go in a round.
const MOST_LEAVING: usize = 48;
/// The most sprites whose frames are kept for that.
const MOST_FRAMES: usize = 128;

/// The moving picture of a level. Tell it of each round, and let time [pass](Self::pass).
#[derive(Clone, Default)]
pub struct Scene {
    /// Milliseconds since the start, which choose the frames of the art.
    pub(super) clock: u32,
    pub(super) since_round: u32,
    /// The last round started the level.
    pub(super) is_new: bool,
    /// The sprite that the camera last followed. It is kept when it is gone, since undo may bring it back.
    followed: Option<SpriteId>,
    /// Where that sprite was last seen. The camera stays there when it is gone.
    pub(super) last_seen: Option<Position>,
    pub(super) leaving: Vec<Leaving>,
    /// The frames that expressions last picked for the first few sprites. One that is destroyed can be asked no more.
    frames: Vec<(SpriteId, u8)>,
    /// The tile at which a player with no pointer aims.
    pub cursor: Option<Position>,
    /// The banner, and the time at which it came up.
    banner: (Option<TextId>, u32),
}

/// A sprite that the last round destroyed.
#[derive(Clone, Copy)]
pub(super) struct Leaving {
    pub kind: SpriteKindId,
    pub position: Position,
    /// How far it came in its last step.
    pub trail: Trail,
    pub frame: Option<usize>,
}

impl Scene {
    /// The picture of a level that has just started.
    pub fn of<G: Borrow<Game>>(flat: &Flat<G>) -> Self {
        let mut scene = Self::default();
        scene.look_at(flat);
        scene
    }

    /// Takes note of the round that was just played. Its moves are seen as time passes.
    pub fn note_round<G: Borrow<Game>>(&mut self, flat: &Flat<G>) {
        (self.since_round, self.is_new) = (0, false);
        self.leaving.clear();
        for notice in flat.notices() {
            match *notice {
                Notice::Destroyed { sprite, kind, position, direction } if self.leaving.len() < MOST_LEAVING => {
                    let trail = flat.engine().trails_of_destroyed().get(self.leaving.len()).copied().flatten();
                    let (dx, dy) = direction.offset();
                    let frame = self.frames.iter().find(|known| known.0 == sprite).map(|known| known.1.into());
                    self.leaving.push(Leaving {
                        kind,
                        position,
                        trail: trail.unwrap_or((dx as i16, dy as i16)),
                        frame,
                    });
                }
                Notice::Spawned { sprite, .. } if self.followed == Some(sprite) => self.followed = None,
                // What a remembered level last did is long past, and does not glide again.
                Notice::LevelStarted(_) => *self = Self { clock: self.clock, is_new: true, ..Self::default() },
                _ => {}
            }
        }
        self.look_at(flat);
    }

    /// Takes note of a level that has leapt to another state, as in an undo. Nothing glides.
    pub fn note_leap<G: Borrow<Game>>(&mut self, flat: &Flat<G>) {
        self.since_round = u32::MAX;
        self.look_at(flat);
    }

    /// Lets some milliseconds pass, in which sprites glide and art goes through its frames.
    pub fn pass(&mut self, ms: u32) {
        self.clock = self.clock.wrapping_add(ms);
        self.since_round = self.since_round.saturating_add(ms);
    }

    /// Lets time pass until it is at least so long after the last round.
    pub fn pass_until(&mut self, since_round: u32) {
        self.pass(since_round.saturating_sub(self.since_round));
    }

    /// The milliseconds since the start.
    pub fn clock(&self) -> u32 {
        self.clock
    }

    /// The milliseconds since the last round.
    pub fn since_round(&self) -> u32 {
        self.since_round
    }

    /// The milliseconds for which the banner has been up.
    pub fn since_banner(&self) -> u32 {
        self.clock.wrapping_sub(self.banner.1)
    }

    /// The first sprite of the kind that the game follows. With none, it is the one that was, as whatever it became.
    pub(super) fn followed<G: Borrow<Game>>(&self, flat: &Flat<G>) -> Option<SpriteView> {
        flat.first_of(flat.game().followed()?).or_else(|| flat.sprite(self.followed?))
    }

    fn look_at<G: Borrow<Game>>(&mut self, flat: &Flat<G>) {
        if let Some(sprite) = self.followed(flat) {
            (self.followed, self.last_seen) = (Some(sprite.id), Some(sprite.position));
        }
        self.frames.clear();
        if flat.game().sprites.iter().any(|kind| kind.frame.is_some()) {
            let picked = |sprite: SpriteView| Some((sprite.id, flat.appearance(sprite.id).frame? as u8));
            self.frames.extend(flat.sprites().take(MOST_FRAMES).filter_map(picked));
        }
        if self.banner.0 != flat.status().banner {
            self.banner = (flat.status().banner, self.clock);
        }
    }
}
