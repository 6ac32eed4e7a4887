//! All that is drawn over a board: score and counters, key hints, speech, banners, and the title and end screens.

mod canvas;
mod pager;
mod paint;

use std::time::Duration;

use bevy::{ecs::query::QueryData, prelude::*, sprite::Anchor};
use tilecode_core::Outcome;

use pager::Pager;
use paint::{Card, Overlay};

use super::{
    depth,
    sprites::{DirtySprites, Drawn},
    stage::Stage,
    view::{Bars, View},
};
use crate::{HudCard, HudPart, HudReader, HudText, Phase};

/// About the size of an end card, in dots.
const END_CARD: Vec2 = Vec2::new(230.0, 92.0);

/// The color behind the command's windows.
#[cfg(feature = "input")]
pub(crate) const BACKDROP: Color = Color::srgb_u8(paint::NIGHT[0], paint::NIGHT[1], paint::NIGHT[2]);

/// A row of key hints.
#[cfg(feature = "input")]
pub(crate) fn hint_image(hints: &[crate::KeyHint]) -> Image {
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
    /// The parts that are on.
    text: HudText,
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

/// Reads what is to be shown, and decides on the bars, for which the view must then leave room.
pub(super) fn read_texts(reader: HudReader, mut boards: Query<(Entity, &Stage, &mut Overlays)>) {
    for (board, stage, mut overlays) in &mut boards {
        let Some((text, hud)) = reader.read(board).zip(reader.settings(board)) else { continue };
        fn kept<T: Default>(is_shown: bool, value: T) -> T {
            if is_shown { value } else { T::default() }
        }
        let shows = |part| hud.shows(part) && stage.game.is_some();
        let top = shows(HudPart::LevelName) || shows(HudPart::Numbers) && !text.numbers.is_empty();
        overlays.bars = Bars { top, bottom: shows(HudPart::KeyHints) && cfg!(feature = "input") };
        overlays.text = HudText {
            level_number: kept(shows(HudPart::LevelName), text.level_number),
            level_name: kept(shows(HudPart::LevelName), text.level_name),
            numbers: kept(shows(HudPart::Numbers), text.numbers),
            hints: text.hints,
            banner: kept(shows(HudPart::Banner), text.banner),
            note: kept(shows(HudPart::Note), text.note),
            speech: kept(shows(HudPart::Speech), text.speech),
            cursor: kept(shows(HudPart::Cursor), text.cursor),
            card: text.card.filter(|card| hud.shows(card.part)),
        };
    }
}

#[derive(QueryData)]
pub(super) struct DrawnBoard {
    phase: &'static Phase,
    stage: &'static Stage,
    view: &'static View,
    dirty: &'static DirtySprites,
}

impl DrawnBoardItem<'_, '_> {
    fn pins(&self, Overlays { bars, text, .. }: &Overlays, speakers: &Query<&Drawn>) -> Vec<Pinned> {
        let (View { whole, field, dot, .. }, mut pins) = (*self.view, Vec::new());
        if bars.top {
            let (number, name, counters) = (text.level_number.clone(), text.level_name.clone(), text.numbers.clone());
            pins.push(Pinned(
                Overlay::TopBar { number, name, counters },
                Anchor::TOP_LEFT,
                whole.min.with_y(whole.max.y),
                5,
            ));
        }
        pins.extend(
            bars.bottom.then(|| Pinned(Overlay::BottomBar(text.hints.clone()), Anchor::BOTTOM_LEFT, whole.min, 5)),
        );
        let [top, bottom] = [field.max.y - 6.0 * dot, field.min.y + 6.0 * dot].map(|y| field.center().with_y(y));
        pins.extend(text.note.clone().map(|note| Pinned(Overlay::Banner(note), Anchor::BOTTOM_CENTER, bottom, 3)));
        pins.extend(text.cursor.map(|at| Pinned(Overlay::Cursor, Anchor::CENTER, self.stage.center_of(at), 0)));
        if let Some(card) = &text.card {
            let (shade, anchor, point) = match card.part {
                _ if card.hides_level => (Some(Overlay::Curtain), Anchor::CENTER, field.center()),
                HudPart::Message => self.message_place(),
                _ => (Some(Overlay::Shade), Anchor::CENTER, self.card_center()),
            };
            pins.extend(shade.map(|shade| Pinned(shade, Anchor::CENTER, field.center(), 2)));
            pins.push(Pinned(Overlay::Card(self.dress(card)), anchor, point, 6));
        } else if let Some(banner) = text.banner.clone() {
            pins.push(Pinned(Overlay::Banner(banner), Anchor::TOP_CENTER, top, 3));
        }
        let speech =
            text.speech.iter().filter_map(|(sprite, words)| Some((speakers.get(*sprite).ok()?.point, &**words)));
        pins.extend(speech.filter(|said| field.contains(said.0)).map(|said| self.bubble(said)));
        pins
    }

    fn dress(&self, card: &HudCard) -> Card {
        let ink = match card.part {
            HudPart::Title | HudPart::Levels => paint::GOLD,
            HudPart::Pause | HudPart::Message => paint::WHITE,
            _ if *self.phase == Phase::Ended(Outcome::Won) => paint::GREEN,
            _ => paint::RED,
        };
        let titled = self.stage.game.iter().filter(|_| card.part == HudPart::Title);
        let pictures =
            titled.flat_map(|game| game.portraits().take(8).map(|art| art.bitmap().in_palette(&game.palette)));
        Card { words: card.clone(), ink, pictures: pictures.collect() }
    }

    /// The middle of the field. An end card steps aside, so that the player can see what happened.
    fn card_center(&self) -> Vec2 {
        let (center, dot) = (self.view.field.center(), self.view.dot);
        let clearance = END_CARD / 2.0 * dot + self.stage.tile();
        let player = self.dirty.last_seen.filter(|_| matches!(self.phase, Phase::Ended(_)));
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
    speakers: Query<&Drawn>,
    mut transforms: Query<&mut Transform>,
) {
    for (board, mut overlays) in &mut boards {
        let (pins, view) = (board.pins(&overlays, &speakers), board.view);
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
