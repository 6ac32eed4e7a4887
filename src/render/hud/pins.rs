//! Which overlays a board has now, and where each goes.

use bevy::{ecs::query::QueryData, prelude::*, sprite::Anchor};
use tilecode_core::Outcome;
use tilecode_player::{
    draw::Rect as Area,
    screen::{place_banner, place_bubble},
};

use super::{
    Overlays,
    paint::{self, Card, Overlay},
};
use crate::{
    HudCard, HudPart, Phase,
    render::{
        depth,
        sprites::{DirtySprites, Drawn},
        stage::Stage,
        view::View,
    },
};

/// About the size of an end card, in dots.
const END_CARD: Vec2 = Vec2::new(230.0, 92.0);

/// The dots between the field's edge and a banner or a message.
const GAP: i32 = 6;
/// A bubble keeps clear of this many others at most.
const MOST_AVOIDED: usize = 16;

/// An overlay, the point of the board to which its anchor is pinned, and its place in the stack.
pub(super) struct Pinned(pub Overlay, Anchor, Vec2, u8);

#[derive(QueryData)]
pub(in crate::render) struct DrawnBoard {
    phase: &'static Phase,
    pub(super) stage: &'static Stage,
    pub(super) view: &'static View,
    dirty: &'static DirtySprites,
}

impl DrawnBoardItem<'_, '_> {
    pub(super) fn pins(&self, Overlays { bars, text, .. }: &Overlays, speakers: &Query<&Drawn>) -> Vec<Pinned> {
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
        let bottom = field.center().with_y(field.min.y + GAP as f32 * dot);
        pins.extend(text.note.clone().map(|note| Pinned(Overlay::Note(note), Anchor::BOTTOM_CENTER, bottom, 3)));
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
            pins.push(Pinned(Overlay::Banner(banner), Anchor::CENTER, field.center(), 3));
        }
        let speech =
            text.speech.iter().filter_map(|(sprite, words)| Some((speakers.get(*sprite).ok()?.point, &**words)));
        let bubble =
            |(speaker, words): (Vec2, &str)| Pinned(Overlay::Bubble(words.into(), true), Anchor::CENTER, speaker, 1);
        pins.extend(speech.filter(|said| field.contains(said.0)).map(bubble));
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
        let (field, gap) = (self.view.field, GAP as f32 * self.view.dot);
        match self.dirty.last_seen.is_some_and(|player| player.y < field.min.y + field.height() * 0.4) {
            true => (None, Anchor::TOP_CENTER, field.center().with_y(field.max.y - gap)),
            false => (None, Anchor::BOTTOM_CENTER, field.center().with_y(field.min.y + gap)),
        }
    }

    /// Moves a banner or a bubble of this size clear of the player, or of the areas that are `taken`, and adds to those.
    pub(super) fn make_way(&self, Pinned(overlay, anchor, point, _): &mut Pinned, size: Vec2, taken: &mut Vec<Area>) {
        let (View { field, dot, .. }, corner) = (*self.view, self.view.field.min.with_y(self.view.field.max.y));
        // An area is in dots, from the field's top left corner.
        let (flip, area) = (Vec2::new(dot, -dot), |at: IVec2, size: IVec2| Area::new(at.x, at.y, size.x, size.y));
        let side = Vec2::splat(self.stage.tile() / dot);
        let start = |center: Vec2| (center - corner) / flip - side / 2.0;
        let tile = |center: Vec2| area(start(center).round().as_ivec2(), side.as_ivec2());
        let [size, view] = [size, field.size() / dot].map(|size| area(IVec2::ZERO, size.as_ivec2()));
        let placed = match overlay {
            Overlay::Bubble(_, points_down) => {
                let placed;
                (placed, *points_down) = place_bubble(size, tile(*point), view, taken);
                placed
            }
            _ => place_banner(size, self.dirty.last_seen.map(tile), view.inset(GAP)),
        };
        taken.extend((taken.len() < MOST_AVOIDED).then_some(placed));
        // A bubble glides with its speaker, in steps that are finer than a dot.
        let rest =
            if matches!(overlay, Overlay::Bubble(..)) { start(*point).round() - start(*point) } else { Vec2::ZERO };
        (*anchor, *point) = (Anchor::TOP_LEFT, corner + (IVec2::new(placed.x, placed.y).as_vec2() - rest) * flip);
    }
}

impl Pinned {
    /// Where its bottom left corner goes: on a pixel of the screen, and so that all of it is seen.
    pub fn place(&self, dots: Vec2, view: &View, stage: &Stage) -> Transform {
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
