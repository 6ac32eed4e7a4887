//! All that is drawn over a board: score and counters, key hints, speech, banners, and the title and end screens.

mod canvas;
mod keys;
mod paint;
mod screens;

use std::time::Duration;

use bevy::{ecs::query::QueryData, prelude::*, sprite::Anchor};
use tilecode_core::Mind;

#[cfg(feature = "input")]
pub(crate) use paint::Hint;
use paint::Overlay;
use screens::{Screen, Traits};

use super::{
    TILE, depth,
    sprites::{Cast, Drawn},
    stage::Stage,
    view::{Bars, View},
};
use crate::{Board, BoardState, Clock, History, Phase};

/// How long a level's end is seen before its card covers it.
const LAST_LOOK: Duration = Duration::from_millis(500);
/// About the size of an end card, in dots.
const END_CARD: Vec2 = Vec2::new(230.0, 92.0);

/// The color behind the command's windows.
#[cfg(feature = "input")]
pub(crate) const BACKDROP: Color = Color::srgb_u8(paint::NIGHT[0], paint::NIGHT[1], paint::NIGHT[2]);

/// A row of key hints.
#[cfg(feature = "input")]
pub(crate) fn hint_image(hints: &[Hint]) -> Image {
    paint::hints_within(hints, i32::MAX / 2).into_image()
}

/// A message in a box.
#[cfg(feature = "input")]
pub(crate) fn note_image(text: &str) -> Image {
    paint::note(text, 300).into_image()
}

/// What is drawn over a board now.
#[derive(Component, Default)]
pub(super) struct Overlays {
    pub bars: Bars,
    traits: Traits,
    shown: Vec<Shown>,
    /// The field, in dots, for which they were painted.
    room: IVec2,
}

struct Shown {
    overlay: Overlay,
    entity: Entity,
    dots: Vec2,
}

/// An overlay, the point of the board to which its anchor is pinned, and its place in the stack.
struct Pinned(Overlay, Anchor, Vec2, u8);

/// Decides on the bars, for which the view must then leave room.
pub(super) fn plan_bars(mut boards: Query<(&Board, &Stage, &mut Overlays, Option<&BoardState>)>) {
    for (board, stage, mut overlays, state) in &mut boards {
        if stage.news.game {
            overlays.traits = stage.game.as_deref().map(Traits::of).unwrap_or_default();
        }
        let top = state.is_some_and(|state| !board.is_bare() || overlays.traits.has_numbers(state.status()));
        overlays.bars = Bars { top, bottom: state.is_some() && !board.is_bare() && cfg!(feature = "input") };
    }
}

#[derive(QueryData)]
pub(super) struct Scene {
    entity: Entity,
    board: &'static Board,
    phase: &'static Phase,
    clock: &'static Clock,
    history: &'static History,
    state: Option<&'static BoardState>,
    stage: &'static Stage,
    view: &'static View,
    cast: &'static Cast,
}

impl SceneItem<'_, '_> {
    fn pin_screens(&self, overlays: &Overlays, names: &keys::KeyNames, pins: &mut Vec<Pinned>) {
        let View { whole, field, dot, .. } = *self.view;
        let mut card = None;
        if let Some(state) = self.state {
            let keys = &|actions: &[_], does| names.hint(self.entity, actions, does);
            let (game, status, can_undo) = (&**state.game(), state.status(), self.history.can_undo());
            let screen = Screen { game, status, traits: overlays.traits, can_undo, keys };
            if overlays.bars.top {
                pins.push(Pinned(screen.top_bar(), Anchor::TOP_LEFT, whole.min.with_y(whole.max.y), 5));
            }
            if overlays.bars.bottom {
                pins.push(Pinned(screen.bottom_bar(self.board.has_undo()), Anchor::BOTTOM_LEFT, whole.min, 5));
            }
            if let Some(banner) = status.banner {
                let top = field.center().with_y(field.max.y - 6.0 * dot);
                pins.push(Pinned(Overlay::Banner(state.text(banner).into()), Anchor::TOP_CENTER, top, 3));
            }
            if *self.phase == Phase::Waiting && !self.clock.is_paused() {
                let bottom = field.center().with_y(field.min.y + 6.0 * dot);
                pins.push(Pinned(Overlay::Banner("Undone. Move to go on.".into()), Anchor::BOTTOM_CENTER, bottom, 3));
            }
            let is_early = matches!(self.phase, Phase::Ended(_)) && self.clock.since_round() < LAST_LOOK;
            card =
                (!self.board.is_bare() && !is_early).then(|| screen.card(self.phase, self.clock.is_paused())).flatten();
        }
        if let Phase::Failed(message) = self.phase {
            card = Some(screens::failure_card(message));
        }
        if let Some(card) = card {
            pins.push(Pinned(Overlay::Shade, Anchor::CENTER, field.center(), 2));
            pins.push(Pinned(Overlay::Card(card), Anchor::CENTER, self.card_center(), 6));
        }
    }

    /// The middle of the field. An end card steps aside, so that the player can see what happened.
    fn card_center(&self) -> Vec2 {
        let (center, dot) = (self.view.field.center(), self.view.dot);
        let clearance = END_CARD / 2.0 * dot + TILE;
        let player = self.cast.last_seen.filter(|_| matches!(self.phase, Phase::Ended(_)));
        let covered = player.filter(|player| (*player - center).abs().cmplt(clearance).all());
        covered.map_or(center, |player| center.with_y(player.y + clearance.y.copysign(center.y - player.y)))
    }

    fn pin_bubbles(&self, speakers: &Query<(&Drawn, &Mind)>, pins: &mut Vec<Pinned>) {
        let View { field, dot, .. } = *self.view;
        for (drawn, mind) in speakers.iter_many(&self.cast.speakers).filter(|(drawn, _)| field.contains(drawn.point)) {
            let Some((state, text)) = self.state.zip(mind.speech()) else { continue };
            let is_above = field.max.y - drawn.point.y > TILE / 2.0 + 40.0 * dot;
            let (anchor, up) = if is_above { (Anchor::BOTTOM_CENTER, 1.0) } else { (Anchor::TOP_CENTER, -1.0) };
            let mouth = drawn.point + Vec2::Y * up * TILE / 2.0;
            pins.push(Pinned(Overlay::Bubble(state.text(text).into(), is_above), anchor, mouth, 1));
        }
    }
}

pub(super) fn show_overlays(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(Scene, &mut Overlays)>,
    (names, speakers): (keys::KeyNames, Query<(&Drawn, &Mind)>),
    mut transforms: Query<&mut Transform>,
) {
    for (scene, mut overlays) in &mut boards {
        let mut pins = Vec::new();
        scene.pin_screens(&overlays, &names, &mut pins);
        scene.pin_bubbles(&speakers, &mut pins);

        let view = scene.view;
        // A texture has a greatest size, and the field of a board with no camera has none.
        let room = (view.field.size() / view.dot).ceil().as_ivec2().min(IVec2::splat(2048));
        let is_same_room = std::mem::replace(&mut overlays.room, room) == room;
        let mut before = std::mem::take(&mut overlays.shown);
        for pin in pins {
            let is_same = |old: &Shown| is_same_room && old.overlay == pin.0 && transforms.contains(old.entity);
            let shown = before.iter().position(is_same).map(|kept| before.remove(kept)).unwrap_or_else(|| {
                let canvas = pin.0.paint(room);
                let dots = canvas.size().as_vec2();
                let sprite = Sprite::from_image(images.add(canvas.into_image()));
                let entity =
                    commands.spawn((scene.stage.prop(), sprite, Anchor::BOTTOM_LEFT, pin.place(dots, view))).id();
                Shown { overlay: pin.0.clone(), entity, dots }
            });
            if let Ok(mut transform) = transforms.get_mut(shown.entity) {
                transform.set_if_neq(pin.place(shown.dots, view));
            }
            overlays.shown.push(shown);
        }
        for old in before {
            commands.entity(old.entity).try_despawn();
        }
    }
}

impl Pinned {
    /// Where its bottom left corner goes: on a pixel of the screen, and so that all of it is seen.
    fn place(&self, dots: Vec2, view: &View) -> Transform {
        let Self(overlay, anchor, point, layer) = self;
        let scale = if *overlay == Overlay::Shade { view.field.size() } else { Vec2::splat(view.dot) };
        let (size, whole) = (dots * scale, view.whole);
        let corner = (*point - size * (anchor.as_vec() + 0.5)).min(whole.max - size).max(whole.min);
        let corner = whole.min + view.snap(corner - whole.min);
        Transform::from_translation(corner.extend(depth::HUD + f32::from(*layer) * 0.05)).with_scale(scale.extend(1.0))
    }
}
