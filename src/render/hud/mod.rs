//! All that is drawn over a board: score and counters, key hints, speech, banners, and the title and end screens.

mod canvas;
mod keys;
mod pager;
mod paint;
mod screens;

use std::time::Duration;

use bevy::{ecs::query::QueryData, prelude::*, sprite::Anchor};
use tilecode_core::Mind;
use tilecode_player::playthrough::{Card, CardKind};

use pager::Pager;
#[cfg(feature = "input")]
pub(crate) use paint::Hint;
use paint::Overlay;

use super::{
    depth,
    sprites::{DirtySprites, Drawn},
    stage::Stage,
    view::{Bars, View},
};
use crate::{Phase, board::BoardParts};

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
    paint::note(text, 300, 8, &mut Pager::default()).into_image()
}

/// What is drawn over a board now.
#[derive(Component, Default)]
pub(super) struct Overlays {
    pub bars: Bars,
    shown: Vec<Shown>,
    /// The field, in dots, for which they were painted.
    room: IVec2,
}

struct Shown {
    overlay: Overlay,
    entity: Entity,
    dots: Vec2,
    /// The real time at which it came up, and how long after that its next page is due.
    since: Duration,
    turns_at: Option<u32>,
}

/// An overlay, the point of the board to which its anchor is pinned, and its place in the stack.
struct Pinned(Overlay, Anchor, Vec2, u8);

/// Decides on the bars, for which the view must then leave room.
pub(super) fn plan_bars(mut boards: Query<(BoardParts, &mut Overlays)>) {
    for (parts, mut overlays) in &mut boards {
        overlays.bars = parts.readout().map_or_else(Bars::default, |readout| {
            let session = readout.parts.session;
            let top = !session.options.bare || session.traits().has_numbers(readout.status);
            Bars { top, bottom: !session.options.bare && cfg!(feature = "input") }
        });
    }
}

#[derive(QueryData)]
pub(super) struct DrawnBoard {
    entity: Entity,
    parts: BoardParts,
    stage: &'static Stage,
    view: &'static View,
    dirty: &'static DirtySprites,
}

type Speakers<'w, 's> = Query<'w, 's, (&'static Drawn, &'static Mind)>;

impl DrawnBoardItem<'_, '_> {
    fn pins(&self, bars: Bars, names: &keys::KeyNames, speakers: &Speakers) -> Vec<Pinned> {
        let (View { whole, field, dot, .. }, mut pins) = (*self.view, Vec::new());
        let (readout, keys) = (self.parts.readout(), &|actions: &[_], does| names.hint(self.entity, actions, does));
        let banner = self.parts.state.and_then(|state| Some(state.text(state.status().banner?)));
        let card = match self.parts.phase {
            Phase::Failed(message) => Some(Card::failure(message)),
            _ => readout.and_then(|it| it.card(banner.into_iter().chain(self.speech(speakers).map(|said| said.1)))),
        };
        if let Some(readout) = &readout {
            let top_left = whole.min.with_y(whole.max.y);
            pins.extend(bars.top.then(|| Pinned(screens::top_bar(readout), Anchor::TOP_LEFT, top_left, 5)));
            let hints = bars.bottom.then(|| screens::bottom_bar(readout, keys));
            pins.extend(hints.map(|hints| Pinned(hints, Anchor::BOTTOM_LEFT, whole.min, 5)));
            let bottom = field.center().with_y(field.min.y + 6.0 * dot);
            pins.extend(readout.note().map(|it| Pinned(Overlay::Banner(it.into()), Anchor::BOTTOM_CENTER, bottom, 3)));
            pins.extend(
                readout.cursor().map(|at| Pinned(Overlay::Cursor, Anchor::CENTER, self.stage.center_of(at), 0)),
            );
        }
        if let Some(card) = card {
            let (shade, anchor, point) = match card.kind {
                CardKind::Message { hides_level: true } => (Some(Overlay::Curtain), Anchor::CENTER, field.center()),
                CardKind::Message { .. } => self.message_place(),
                _ => (Some(Overlay::Shade), Anchor::CENTER, self.card_center()),
            };
            pins.extend(shade.map(|shade| Pinned(shade, Anchor::CENTER, field.center(), 2)));
            pins.push(Pinned(Overlay::Card(screens::dress(card, readout.as_ref(), keys)), anchor, point, 6));
        } else if let Some(banner) = banner {
            let top = field.center().with_y(field.max.y - 6.0 * dot);
            pins.push(Pinned(Overlay::Banner(banner.into()), Anchor::TOP_CENTER, top, 3));
        }
        pins.extend(self.speech(speakers).filter(|said| field.contains(said.0)).map(|said| self.bubble(said)));
        pins
    }

    /// Where each speaker is, and its words.
    fn speech<'a>(&'a self, speakers: &'a Speakers) -> impl Iterator<Item = (Vec2, &'a str)> {
        let speakers = speakers.iter_many(&self.dirty.speakers);
        speakers.filter_map(|(drawn, mind)| Some((drawn.point, self.parts.state?.text(mind.speech()?))))
    }

    /// The middle of the field. An end card steps aside, so that the player can see what happened.
    fn card_center(&self) -> Vec2 {
        let (center, dot) = (self.view.field.center(), self.view.dot);
        let clearance = END_CARD / 2.0 * dot + self.stage.tile();
        let player = self.dirty.last_seen.filter(|_| matches!(self.parts.phase, Phase::Ended(_)));
        let covered = player.filter(|player| (*player - center).abs().cmplt(clearance).all());
        covered.map_or(center, |player| center.with_y(player.y + clearance.y.copysign(center.y - player.y)))
    }

    /// A message dims nothing. It is at the foot of the field, unless the player is.
    fn message_place(&self) -> (Option<Overlay>, Anchor, Vec2) {
        let (field, gap) = (self.view.field, 6.0 * self.view.dot);
        match self.dirty.last_seen.is_some_and(|player| player.y < field.min.y + field.height() * 0.4) {
            true => (None, Anchor::TOP_CENTER, field.center().with_y(field.max.y - gap)),
            false => (None, Anchor::BOTTOM_CENTER, field.center().with_y(field.min.y + gap)),
        }
    }

    fn bubble(&self, (speaker, text): (Vec2, &str)) -> Pinned {
        let is_above = self.view.field.max.y - speaker.y > self.stage.tile() / 2.0 + 40.0 * self.view.dot;
        let (anchor, up) = if is_above { (Anchor::BOTTOM_CENTER, 1.0) } else { (Anchor::TOP_CENTER, -1.0) };
        Pinned(Overlay::Bubble(text.into(), is_above), anchor, speaker + Vec2::Y * up * self.stage.tile() / 2.0, 1)
    }
}

pub(super) fn show_overlays(
    mut commands: Commands,
    (mut images, time): (ResMut<Assets<Image>>, Res<Time<Real>>),
    mut boards: Query<(DrawnBoard, &mut Overlays)>,
    (names, speakers): (keys::KeyNames, Speakers),
    mut transforms: Query<&mut Transform>,
) {
    for (board, mut overlays) in &mut boards {
        let (pins, view) = (board.pins(overlays.bars, &names, &speakers), board.view);
        // A texture has a greatest size, and the field of a board with no camera has none.
        let room = (view.field.size() / view.dot).ceil().as_ivec2().min(IVec2::splat(2048));
        let is_same_room = std::mem::replace(&mut overlays.room, room) == room;
        let mut before = std::mem::take(&mut overlays.shown);
        for pin in pins {
            // A top bar goes on from page to page while its numbers change.
            let is_kin = |old: &&Shown| old.overlay == pin.0 || old.overlay.is_top_bar() && pin.0.is_top_bar();
            let since = before.iter().find(is_kin).map_or(time.elapsed(), |old| old.since);
            let mut pager = Pager { ms: (time.elapsed() - since).as_millis() as u32, turns_at: None };
            let is_fresh = |old: &Shown| is_same_room && old.turns_at.is_none_or(|due| pager.ms < due);
            let is_same = |old: &Shown| old.overlay == pin.0 && is_fresh(old) && transforms.contains(old.entity);
            let shown = before.iter().position(is_same).map(|kept| before.remove(kept)).unwrap_or_else(|| {
                let canvas = pin.0.paint(room, &mut pager);
                let dots = canvas.size().as_vec2();
                let sprite = Sprite::from_image(images.add(canvas.into_image()));
                let entity = commands
                    .spawn((board.stage.prop(), sprite, Anchor::BOTTOM_LEFT, pin.place(dots, view, board.stage)))
                    .id();
                Shown { overlay: pin.0.clone(), entity, dots, since, turns_at: pager.turns_at }
            });
            if let Ok(mut transform) = transforms.get_mut(shown.entity) {
                transform.set_if_neq(pin.place(shown.dots, view, board.stage));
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
    fn place(&self, dots: Vec2, view: &View, stage: &Stage) -> Transform {
        let Self(overlay, anchor, point, layer) = self;
        let scale = match overlay {
            Overlay::Shade | Overlay::Curtain => view.field.size(),
            Overlay::Cursor => Vec2::splat(stage.tile() / 16.0),
            _ => Vec2::splat(view.dot),
        };
        let (size, whole) = (dots * scale, view.whole);
        let corner = (*point - size * (anchor.as_vec() + 0.5)).min(whole.max - size).max(whole.min);
        let corner = whole.min + view.snap(corner - whole.min);
        Transform::from_translation(corner.extend(depth::HUD + f32::from(*layer) * 0.05)).with_scale(scale.extend(1.0))
    }
}
