//! The ways on which pictures glide.

use bevy::prelude::*;

use super::{Removal, view::View};

/// A straight way, in the board's units and the stage's time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tween {
    pub from: Vec2,
    pub to: Vec2,
    pub start: f64,
    pub rounds: f32,
    pub easing: EaseFunction,
}

impl Tween {
    pub fn progress(&self, now: f64) -> f32 {
        ((now - self.start) as f32 / self.rounds).clamp(0.0, 1.0)
    }

    /// Where it has come to. The game's own art keeps to the pixels of a `view`.
    pub fn point(&self, now: f64, view: Option<&View>) -> Vec2 {
        let left = (self.from - self.to) * (1.0 - self.easing.sample_clamped(self.progress(now)));
        self.to + view.map_or(left, |view| view.snap(left))
    }
}

/// The picture of a sprite on its way out: it was removed, or it has come in again across the map's edge.
#[derive(Component)]
pub(super) struct Remnant {
    pub board: Entity,
    pub way: Tween,
    /// It is none for one that only goes off the map.
    pub removal: Option<Removal>,
    /// The sprite's scale and rotation on the board, and how opaque it was.
    pub pose: Transform,
    pub alpha: f32,
    /// Its picture is the game's own.
    pub is_ours: bool,
}
