//! What the bars, cards, banners and bubbles look like.

use bevy::prelude::*;
use tilecode_core::{Bitmap, Direction, Picture};
use tilecode_player::draw::Font;

use super::{
    canvas::{Canvas, Ink, points},
    pager::Pager,
};
use crate::{HudCard, HudPart, KeyHint, render::view::BAR};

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

/// The most levels that the menu shows at once.
const LEVEL_ROWS: i32 = 12;

/// A box in the middle of the screen.
#[derive(Clone, PartialEq)]
pub(super) struct Card {
    pub words: HudCard,
    pub ink: Ink,
    pub pictures: Vec<Bitmap>,
}

/// One thing drawn over a board. It is painted again only when it changes.
#[derive(Clone, PartialEq)]
pub(super) enum Overlay {
    TopBar {
        number: String,
        name: String,
        counters: Vec<(String, i32)>,
    },
    BottomBar(Vec<KeyHint>),
    Card(Card),
    Banner(String),
    Note(String),
    /// Its tail points down, or else up.
    Bubble(String, bool),
    Shade,
    /// A shade that hides the level.
    Curtain,
    Cursor,
}

impl Overlay {
    /// Whether one goes on from the other's page: a top bar while its numbers change, and a bubble that changes sides.
    pub fn is_kin(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::TopBar { .. }, Self::TopBar { .. }) => true,
            (Self::Bubble(words, _), Self::Bubble(others, _)) => words == others,
            _ => self == other,
        }
    }

    /// Paints it for a field of this many dots.
    pub fn paint(&self, room: IVec2, pager: &mut Pager) -> Canvas {
        let measure = (room.x - 6 * MARGIN).clamp(MARGIN, MEASURE);
        // Words leave half of the level in view.
        let lines = (room.y / 2 / (Font::Large.height() + 1)).clamp(2, 12) as usize;
        match self {
            Self::TopBar { number, name, counters } => top_bar(room.x, number, name, counters, pager),
            Self::BottomBar(hints) => bar(room.x, 0).around(&hints_within(hints, room.x - MARGIN)),
            Self::Card(card) => paint_card(card, measure, room.y, pager),
            Self::Banner(text) | Self::Note(text) => note(text, measure, lines, pager),
            Self::Bubble(text, points_down) => {
                let is_long = Font::Large.lines(text, 130).nth(4).is_some();
                let width = if is_long { measure } else { measure.min(130) };
                bubble(&pager.lines(Font::Large, text, [NIGHT, LINE], width, lines), *points_down)
            }
            Self::Shade => Canvas::filled(IVec2::ONE, [NIGHT[0], NIGHT[1], NIGHT[2], 0xb4]),
            Self::Curtain => Canvas::filled(IVec2::ONE, NIGHT),
            Self::Cursor => cursor(),
        }
    }
}

/// A gold frame between dark lines, a little larger than a tile.
fn cursor() -> Canvas {
    let mut cursor = Canvas::new(IVec2::splat(Picture::SIZE as i32 + 2));
    for at in points(cursor.size()) {
        let from_edge = at.min(cursor.size() - 1 - at).min_element();
        cursor.set(at, [NIGHT, GOLD, NIGHT].get(from_edge as usize).copied().unwrap_or_default());
    }
    cursor
}

fn bar(width: i32, line: i32) -> Canvas {
    let mut bar = Canvas::filled(IVec2::new(width, BAR as i32), PANEL);
    bar.draw(&Canvas::filled(IVec2::new(width, 1), LINE), IVec2::Y * line);
    bar
}

/// The counters in the large font or else in the small. If they are too many even for that, groups take turns.
fn counter_row(width: i32, counters: &[(String, i32)], pager: &mut Pager) -> Canvas {
    const GAP: i32 = 12;
    let paint = |font| -> Vec<Canvas> {
        let counter = |(name, value): &(String, i32)| {
            let value = Canvas::text(Font::Large, &value.to_string(), GOLD);
            let name = Canvas::lines(font, name, FAINT, (width - value.size().x - 4).min(90), 1);
            Canvas::row(&[Canvas::column(&name, 0, true), value], 4)
        };
        counters.iter().map(counter).collect()
    };
    let large = Canvas::row(&paint(Font::Large), GAP);
    if large.size().x <= width {
        return large;
    }
    let (mut groups, mut used) = (Vec::<Vec<Canvas>>::new(), 0);
    for counter in paint(Font::Small) {
        let own = counter.size().x + GAP;
        match groups.last_mut().filter(|_| used + own - GAP <= width) {
            Some(group) => group.push(counter),
            None => {
                groups.push(vec![counter]);
                used = 0;
            }
        }
        used += own;
    }
    groups.get(pager.turn(groups.len())).map_or(large, |group| Canvas::row(group, GAP))
}

fn top_bar(width: i32, number: &str, name: &str, counters: &[(String, i32)], pager: &mut Pager) -> Canvas {
    let right = counter_row(width - 2 * MARGIN, counters, pager);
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

fn key(name: &str) -> Canvas {
    let face = match ["Left", "Up", "Right", "Down"].into_iter().zip(Direction::MOVES).find(|arrow| arrow.0 == name) {
        None => Canvas::text(Font::Small, name, NIGHT),
        Some((_, direction)) => {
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
pub(super) fn hints_within(hints: &[KeyHint], width: i32) -> Canvas {
    const GAP: i32 = 12;
    let paint = |hint: &KeyHint| {
        let keys = Canvas::row(&hint.keys.iter().map(|name| key(name)).collect::<Vec<_>>(), 1);
        Canvas::row(&[keys, Canvas::text(Font::Small, &hint.does, WHITE)], 4)
    };
    let mut left = width + GAP;
    let fitting = hints.iter().filter(|hint| !hint.keys.is_empty()).map(paint).take_while(|hint| {
        left -= hint.size().x + GAP;
        left >= 0
    });
    Canvas::row(&fitting.collect::<Vec<_>>(), GAP)
}

fn paint_card(Card { words: card, ink, pictures }: &Card, measure: i32, height: i32, pager: &mut Pager) -> Canvas {
    let is_roomy = height >= 230;
    let times = if is_roomy { 2 } else { 1 };
    let pictures = pictures.iter().take((measure / (20 * times)) as usize);
    // Art keeps pixels of one size where it fits.
    let side = |own: usize, room: usize| if own <= room { room / own * own } else { room };
    let fitted = |picture: &Bitmap| Canvas::picture(&picture.resized(side(picture.side(), 16 * times as usize)));
    let pictures: Vec<_> = pictures.map(fitted).collect();
    let times = if Font::Large.width(&card.heading) * 2 <= measure { 2 } else { 1 };
    let heading = pager.lines(Font::Large, &card.heading, [*ink, FAINT], measure, 3);
    let mut parts = vec![
        Canvas::row(&pictures, 4),
        Canvas::column(&heading, 0, true).enlarged(times),
        hints_within(&card.choices, measure),
    ];

    // The text gets the room that is left, in the small font if it needs more.
    let gap = if is_roomy { MARGIN } else { MARGIN / 2 };
    let left = height - Canvas::column(&parts, gap, true).size().y - 4 * gap;
    let most = |font: Font| (left / (font.height() + 1)).max(1) as usize;
    let fits = Font::Large.lines(&card.text, measure).nth(most(Font::Large)).is_none();
    let font = if fits { Font::Large } else { Font::Small };
    let text = match card.levels.is_empty() {
        true => pager.lines(font, &card.text, [WHITE, FAINT], measure, most(font)),
        false => level_rows(card, measure.min(280), left),
    };
    // A report or a message is set flush left.
    parts.insert(2, Canvas::column(&text, 1, !matches!(card.part, HudPart::Failure | HudPart::Message)));

    let content = Canvas::column(&parts, gap, true);
    Canvas::panel(content.size() + IVec2::new(4 * MARGIN, 3 * gap), 5, PANEL, *ink).around(&content)
}

/// As many levels around the selected one as fit.
fn level_rows(card: &HudCard, width: i32, height: i32) -> Vec<Canvas> {
    const ROW: i32 = 17;
    let count = (height / (ROW + 1)).clamp(1, LEVEL_ROWS) as usize;
    let selected = card.selected.unwrap_or_default().index();
    let first = selected.saturating_sub(count / 2).min(card.levels.len().saturating_sub(count));
    let paint = |(index, (name, won)): (usize, &(String, String))| {
        let (fill, line) = if index == selected { (LINE, GOLD) } else { (PANEL, PANEL) };
        let mut row = Canvas::panel(IVec2::new(width, ROW), 3, fill, line);
        let number = Canvas::text(Font::Large, &(index + 1).to_string(), FAINT);
        row.draw(&number, IVec2::new((28 - number.size().x).max(2), 2));
        let won = Canvas::text(Font::Small, won, GREEN);
        row.draw(&won, IVec2::new(width - won.size().x - 6, 5));
        let name = Canvas::lines(Font::Large, name, WHITE, width - won.size().x - 50, 1);
        row.draw(&Canvas::column(&name, 0, false), IVec2::new((number.size().x + 8).max(36), 2));
        row
    };
    card.levels.iter().enumerate().skip(first).take(count).map(paint).collect()
}

pub(super) fn note(text: &str, measure: i32, most_lines: usize, pager: &mut Pager) -> Canvas {
    let text = Canvas::column(&pager.lines(Font::Large, text, [WHITE, FAINT], measure, most_lines), 1, true);
    Canvas::panel(text.size() + IVec2::new(2 * MARGIN, MARGIN), 4, PANEL, GOLD).around(&text)
}

fn bubble(lines: &[Canvas], points_down: bool) -> Canvas {
    const TAIL: i32 = 4;
    let text = Canvas::column(lines, 0, true);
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
