//! What the bars, cards, banners and bubbles look like.

use bevy::prelude::*;
use tilecode_core::{Direction, Picture};
use tilecode_handheld::Font;

use super::canvas::{Canvas, Ink, points};
use crate::render::view::BAR;

pub(super) const NIGHT: Ink = [0x16, 0x12, 0x22, 0xff];
const PANEL: Ink = [0x24, 0x1e, 0x38, 0xff];
const LINE: Ink = [0x4c, 0x42, 0x6e, 0xff];
const FAINT: Ink = [0xab, 0xa2, 0xc8, 0xff];
pub(super) const WHITE: Ink = [0xf6, 0xf2, 0xff, 0xff];
pub(super) const GOLD: Ink = [0xff, 0xd8, 0x4a, 0xff];
pub(super) const GREEN: Ink = [0x8c, 0xe8, 0x66, 0xff];
pub(super) const RED: Ink = [0xff, 0x70, 0x70, 0xff];

/// The widest that text is set, in dots.
const MEASURE: i32 = 340;
/// The gap between the screen's edge and what is written near it.
const MARGIN: i32 = 8;

/// What is written on a key.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(not(feature = "input"), allow(dead_code, reason = "there are no keys to name"))]
pub(crate) enum Cap {
    Word(String),
    Arrow(Direction),
}

/// Some keys, and what they do.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hint {
    pub keys: Vec<Cap>,
    pub does: &'static str,
}

/// A box in the middle of the screen.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Card {
    pub pictures: Vec<Picture>,
    pub heading: String,
    pub ink: Ink,
    pub text: String,
    /// The text is a report, to be set flush left.
    pub is_report: bool,
    pub hints: Vec<Hint>,
}

/// One thing drawn over a board. It is painted again only when it changes.
#[derive(Clone, PartialEq)]
pub(super) enum Overlay {
    TopBar {
        number: String,
        name: String,
        counters: Vec<(String, i32)>,
    },
    BottomBar(Vec<Hint>),
    Card(Card),
    Banner(String),
    /// Its tail points down, or else up.
    Bubble(String, bool),
    Shade,
}

impl Overlay {
    /// Paints it for a field of this many dots.
    pub fn paint(&self, room: IVec2) -> Canvas {
        let measure = (room.x - 6 * MARGIN).clamp(MARGIN, MEASURE);
        match self {
            Self::TopBar { number, name, counters } => top_bar(room.x, number, name, counters),
            Self::BottomBar(hints) => bar(room.x, 0).around(&hints_within(hints, room.x - MARGIN)),
            Self::Card(card) => paint_card(card, measure, room.y),
            Self::Banner(text) => note(text, measure),
            Self::Bubble(text, points_down) => bubble(text, measure.min(130), *points_down),
            Self::Shade => Canvas::filled(IVec2::ONE, [NIGHT[0], NIGHT[1], NIGHT[2], 0xb4]),
        }
    }
}

fn bar(width: i32, line: i32) -> Canvas {
    let mut bar = Canvas::filled(IVec2::new(width, BAR as i32), PANEL);
    bar.draw(&Canvas::filled(IVec2::new(width, 1), LINE), IVec2::Y * line);
    bar
}

fn top_bar(width: i32, number: &str, name: &str, counters: &[(String, i32)]) -> Canvas {
    let counter = |font, (name, value): &(String, i32)| {
        let name = Canvas::column(&Canvas::lines(font, name, FAINT, 90, 1), 0, true);
        Canvas::row(&[name, Canvas::text(Font::Large, &value.to_string(), GOLD)], 4)
    };
    let all = |font| Canvas::row(&counters.iter().map(|one| counter(font, one)).collect::<Vec<_>>(), 12);
    let right =
        Some(all(Font::Large)).filter(|row| row.size().x < width - 2 * MARGIN).unwrap_or_else(|| all(Font::Small));
    let number = Canvas::text(Font::Large, number, FAINT);
    let room = width - right.size().x - number.size().x - 4 * MARGIN;

    let mut bar = bar(width, BAR as i32 - 1);
    bar.draw(&right, IVec2::new(width - MARGIN - right.size().x, 3));
    if room > 3 * MARGIN {
        let name = Canvas::column(&Canvas::lines(Font::Large, name, WHITE, room, 1), 0, true);
        bar.draw(&Canvas::row(&[number, name], 6), IVec2::new(MARGIN, 3));
    }
    bar
}

fn key(cap: &Cap) -> Canvas {
    let face = match cap {
        Cap::Word(word) => Canvas::text(Font::Small, word, NIGHT),
        Cap::Arrow(direction) => {
            let (mut arrow, ahead) = (Canvas::new(IVec2::splat(5)), IVec2::from(direction.offset()));
            for at in points(arrow.size()) {
                let (along, aside) = ((at - 2).dot(ahead), (at - 2).perp_dot(ahead).abs());
                if aside == 0 || along >= 0 && along + aside <= 2 {
                    arrow.set(at, NIGHT);
                }
            }
            arrow
        }
    };
    let size = IVec2::new((face.size().x + 6).max(11), 11);
    let mut key = Canvas::panel(size + IVec2::Y * 2, 2, FAINT, FAINT);
    key.draw(&Canvas::panel(size, 2, WHITE, WHITE), IVec2::ZERO);
    key.draw(&face, (size - face.size() + IVec2::Y) / 2);
    key
}

/// As many of the first hints as fit.
pub(super) fn hints_within(hints: &[Hint], width: i32) -> Canvas {
    const GAP: i32 = 12;
    let paint = |hint: &Hint| {
        let keys = Canvas::row(&hint.keys.iter().map(key).collect::<Vec<_>>(), 1);
        Canvas::row(&[keys, Canvas::text(Font::Small, hint.does, WHITE)], 4)
    };
    let mut left = width + GAP;
    let fitting = hints.iter().filter(|hint| !hint.keys.is_empty()).map(paint).take_while(|hint| {
        left -= hint.size().x + GAP;
        left >= 0
    });
    Canvas::row(&fitting.collect::<Vec<_>>(), GAP)
}

fn paint_card(card: &Card, measure: i32, height: i32) -> Canvas {
    let is_roomy = height >= 230;
    let times = if is_roomy { 2 } else { 1 };
    let pictures = card.pictures.iter().take((measure / (20 * times)) as usize);
    let pictures: Vec<_> = pictures.map(|&picture| Canvas::picture(picture).enlarged(times)).collect();
    let times = if Font::Large.width(&card.heading) * 2 <= measure { 2 } else { 1 };
    let heading = Canvas::lines(Font::Large, &card.heading, card.ink, measure, 2);
    let mut parts = vec![
        Canvas::row(&pictures, 4),
        Canvas::column(&heading, 0, true).enlarged(times),
        hints_within(&card.hints, measure),
    ];

    // The text gets the room that is left, in the small font if it needs more.
    let gap = if is_roomy { MARGIN } else { MARGIN / 2 };
    let left = height - Canvas::column(&parts, gap, true).size().y - 4 * gap;
    let most = |font: Font| (left / (font.height() + 1)).max(1) as usize;
    let fits = Font::Large.lines(&card.text, measure).nth(most(Font::Large)).is_none();
    let font = if fits { Font::Large } else { Font::Small };
    parts.insert(2, Canvas::column(&Canvas::lines(font, &card.text, WHITE, measure, most(font)), 1, !card.is_report));

    let content = Canvas::column(&parts, gap, true);
    Canvas::panel(content.size() + IVec2::new(4 * MARGIN, 3 * gap), 5, PANEL, card.ink).around(&content)
}

pub(super) fn note(text: &str, measure: i32) -> Canvas {
    let text = Canvas::column(&Canvas::lines(Font::Large, text, WHITE, measure, 4), 1, true);
    Canvas::panel(text.size() + IVec2::new(2 * MARGIN, MARGIN), 4, PANEL, GOLD).around(&text)
}

fn bubble(text: &str, measure: i32, points_down: bool) -> Canvas {
    const TAIL: i32 = 4;
    let text = Canvas::column(&Canvas::lines(Font::Large, text, NIGHT, measure, 5), 0, true);
    let size = (text.size() + IVec2::new(10, 6)).max(IVec2::splat(18));
    let mut bubble = Canvas::new(size + IVec2::Y * TAIL);
    bubble.draw(&Canvas::panel(size, 4, WHITE, NIGHT).around(&text), IVec2::Y * if points_down { 0 } else { TAIL });
    for half in 0..=TAIL {
        let y = if points_down { size.y + TAIL - 1 - half } else { half };
        for aside in -half..=half {
            bubble.set(IVec2::new(size.x / 2 + aside, y), if aside.abs() == half { NIGHT } else { WHITE });
        }
    }
    bubble
}
