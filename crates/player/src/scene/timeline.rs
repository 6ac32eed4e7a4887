//! What the picture of a level needs besides the level: the time, the camera's sprite, and what has just gone.

use alloc::vec::Vec;
use core::borrow::Borrow;

use tilecode_core::{Flat, Game, Notice, Position, SpriteId, SpriteKindId, SpriteView, TextId, engine::Trail};

use super::Follower;

/// The most destroyed sprites that are seen to go in a round.
const MOST_LEAVING: usize = 48;
/// The most sprites whose frames are kept for that, and whose speech is timed.
const MOST_FRAMES: usize = 128;

/// The moving picture of a level. Tell it of each round, and let time [pass](Self::pass).
#[derive(Clone, Default)]
pub struct Scene {
    /// Milliseconds since the start, which choose the frames of the art.
    pub(super) clock: u32,
    pub(super) since_round: u32,
    /// The last round started the level.
    pub(super) is_new: bool,
    follower: Follower,
    /// Where the followed sprite was last seen. The camera stays there when it is gone.
    pub(super) last_seen: Option<Position>,
    pub(super) leaving: Vec<Leaving>,
    /// The frames that expressions last picked for the first few sprites. One that is destroyed can be asked no more.
    frames: Vec<(SpriteId, u8)>,
    /// The tile at which a player with no pointer aims.
    pub cursor: Option<Position>,
    /// The banner, and the time at which it came up.
    banner: (Option<TextId>, u32),
    /// The time at which the speech that is going on began, or else that of the last round.
    last_silence: u32,
    is_speaking: bool,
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
                // What a remembered level last did is long past, and does not glide again.
                Notice::LevelStarted(_) => {
                    *self = Self { clock: self.clock, follower: self.follower, is_new: true, ..Self::default() }
                }
                _ => {}
            }
        }
        self.follower.hear(flat.engine());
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

    /// The milliseconds for which some sprite has been speaking.
    pub fn since_speech(&self) -> u32 {
        self.clock.wrapping_sub(self.last_silence)
    }

    pub(super) fn followed<G: Borrow<Game>>(&self, flat: &Flat<G>) -> Option<SpriteView> {
        flat.sprite(self.follower.sprite(flat.game(), flat.engine())?)
    }

    fn look_at<G: Borrow<Game>>(&mut self, flat: &Flat<G>) {
        let followed = self.follower.look_at(flat.game(), flat.engine()).and_then(|sprite| flat.sprite(sprite));
        self.last_seen = followed.map(|sprite| sprite.position).or(self.last_seen);
        self.frames.clear();
        if flat.game().sprites.iter().any(|kind| kind.frame.is_some()) {
            let picked = |sprite: SpriteView| Some((sprite.id, flat.appearance(sprite.id).frame? as u8));
            self.frames.extend(flat.sprites().take(MOST_FRAMES).filter_map(picked));
        }
        let is_speaking =
            flat.engine().has_texts() && flat.sprites().take(MOST_FRAMES).any(|sprite| sprite.speech.is_some());
        if !core::mem::replace(&mut self.is_speaking, is_speaking) {
            self.last_silence = self.clock;
        }
        if self.banner.0 != flat.status().banner {
            self.banner = (flat.status().banner, self.clock);
        }
    }
}
