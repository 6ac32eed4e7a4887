//! All that is drawn over a board: score and counters, key hints, speech, banners, and the title and end screens.

mod canvas;
mod pager;
mod paint;
mod pins;

use std::time::Duration;

use bevy::{prelude::*, sprite::Anchor};

use pager::Pager;
use paint::Overlay;
use pins::DrawnBoard;

use super::{sprites::Drawn, stage::Stage, view::Bars};
use crate::{HudPart, HudReader, HudText};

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
        let mut taken = Vec::new();
        for mut pin in pins {
            let kin = before.iter().find(|old| old.overlay.is_kin(&pin.0));
            let since = kin.map_or(time.elapsed(), |old| old.since);
            let mut pager = Pager { ms: (time.elapsed() - since).as_millis() as u32, turns_at: None };
            if matches!(pin.0, Overlay::Banner(_) | Overlay::Bubble(..)) {
                let known = kin.filter(|_| is_same_room).map(|old| old.dots);
                let size = known.unwrap_or_else(|| pin.0.paint(room, &mut { pager }).size().as_vec2());
                board.make_way(&mut pin, size, &mut taken);
            }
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
