//! The handheld's look for the title, the pause, the level menu, and the choices that they offer.

use alloc::{string::ToString, vec::Vec};

use tilecode_core::{Color, Direction, Game, LevelId, pack::Cover};
use tilecode_player::{
    playthrough::{Card, CardKind, Choice, Readout},
    screen::draw_high_score,
};

use crate::{
    draw::{Canvas, Font, Rect, STRIP, TILE, colors::*, icons},
    ui::{VIEW, kind_picture},
};

const LINE: i32 = Font::Small.height();
/// The widths of the title card and of its text.
const CARD_WIDTH: i32 = 150;
const TEXT_WIDTH: i32 = 142;
/// The height of the row of choices, and of a level in the menu.
const ROW: i32 = 11;
const MENU_ROWS: usize = 8;

/// The choices among which Left and Right go. The level menu needs those buttons for itself.
fn row_of(card: &Card) -> Option<&[Choice]> {
    (card.choices.len() > 1 && !matches!(card.kind, CardKind::Levels(_))).then_some(&card.choices)
}

/// The part of the screen that a card may cover.
pub(super) fn room_for(card: &Card) -> Rect {
    Rect { height: VIEW.height - row_of(card).map_or(0, |_| ROW), ..VIEW }
}

/// The words of a title card, in lines.
struct TitleText<'a> {
    card: &'a Card,
    /// The title in the large font. It is empty if that would take over two lines; the title then scrolls with the rest.
    large: Vec<(&'a str, i32)>,
    /// How many small lines there is room for.
    room: usize,
}

impl<'a> TitleText<'a> {
    fn of(card: &'a Card) -> Self {
        let mut large: Vec<_> = Font::Large.lines(&card.heading, TEXT_WIDTH).take(3).collect();
        if large.len() > 2 {
            large.clear();
        }
        let room = room_for(card).height - TILE - 11 - large.len() as i32 * Font::Large.height();
        Self { card, large, room: (room / LINE) as usize }
    }

    fn small(&self) -> impl Iterator<Item = ((&'a str, i32), Color)> {
        let lines = |text, color| Font::Small.lines(text, TEXT_WIDTH).map(move |line| (line, color));
        lines(if self.large.is_empty() { &self.card.heading } else { "" }, YELLOW).chain(lines(&self.card.text, WHITE))
    }
}

/// Whether the text goes on below the title card, once this many lines have gone off its top.
pub(super) fn goes_on(card: &Card, scrolled: usize) -> bool {
    let text = TitleText::of(card);
    card.kind == CardKind::Title && text.small().nth(scrolled + text.room).is_some()
}

pub(super) fn title(canvas: &mut Canvas, game: &Game, card: &Card, scrolled: usize) {
    canvas.shade(VIEW, BLACK);
    let text = TitleText::of(card);
    let small: Vec<_> = text.small().skip(scrolled).take(text.room).collect();
    // A long text leaves no room for the large picture.
    let side = if small.len() + 2 > text.room { TILE } else { 2 * TILE };
    let height = side + 9 + text.large.len() as i32 * Font::Large.height() + small.len() as i32 * LINE;
    let area = room_for(card).centered(CARD_WIDTH, height);
    canvas.card(area, BLUE, CYAN);
    let star = match game.followed() {
        Some(kind) if kind.index() > 0 => kind_picture(game, kind),
        _ => Cover::of(game).icon,
    };
    canvas.scaled(&star, area.centered(side, 0).x, area.y + 3, side);
    let large = text.large.iter().map(|&line| (Font::Large, line, YELLOW));
    let mut y = area.y + side + 5;
    for (font, (line, width), color) in large.chain(small.into_iter().map(|(line, color)| (Font::Small, line, color))) {
        canvas.write(font, line, area.centered(width, 0).x, y, color);
        y += font.height();
    }
    if goes_on(card, scrolled) {
        canvas.picture(&icons::pointing(&icons::ARROW, Direction::Down), area.right() - TILE - 2, area.y + 3);
    }
}

/// A pause is only a tag in a corner, so that the player sees what each undo does.
pub(super) fn pause(canvas: &mut Canvas, card: &Card) {
    let tag = Rect::new(2, room_for(card).bottom() - ROW - 2, Font::Small.width(&card.heading) + 8, ROW);
    canvas.card(tag, BLUE, CYAN);
    canvas.text(&card.heading, tag.x + 4, tag.y + 1, WHITE);
}

pub(super) fn levels(canvas: &mut Canvas, readout: &Readout, card: &Card, selected: LevelId) {
    canvas.fill(VIEW, PLUM);
    canvas.label(Font::Large, &card.heading, Rect { y: 2, height: TILE, ..VIEW }, YELLOW);
    let last_first = readout.game.levels.len().saturating_sub(MENU_ROWS);
    let first = selected.index().saturating_sub(MENU_ROWS / 2).min(last_first);
    for (place, row) in (first..first + MENU_ROWS).filter_map(|it| readout.level_row(LevelId(it as u16))).enumerate() {
        let area = Rect::new(3, TILE + 5 + place as i32 * ROW, VIEW.width - 6, ROW);
        if row.number == selected.index() + 1 {
            canvas.card(area, BLUE, YELLOW);
        }
        let (number, mut right, y) = (row.number.to_string(), area.right() - 3, area.y + 1);
        canvas.text(&number, area.x + 17 - Font::Small.width(&number), y, TAN);
        let name = Rect { x: area.x + 22, ..area };
        if let Some(moves) = &row.won_in {
            right -= Font::Small.width(moves) + 12;
            canvas.picture(&icons::SMALL_CHECK, right + 2, y + 1);
        }
        canvas.within(Rect { width: right - name.x, ..name }).text(&row.name, name.x, y, WHITE);
        canvas.text(row.won_in.as_deref().unwrap_or(""), right + 12, y, GREEN);
    }
}

/// Draws the row of choices, and tells what A and B do in place of the score.
pub(super) fn choices(canvas: &mut Canvas, card: &Card, chosen: usize, high_score: i32) {
    if let Some(choices) = row_of(card) {
        let row = Rect { y: VIEW.bottom() - ROW, height: ROW, ..VIEW };
        canvas.fill(row, BLACK);
        let widths = choices.iter().map(|choice| Font::Small.width(choice.label) + 8);
        let mut x = row.centered(widths.clone().sum(), 0).x;
        for (index, (choice, width)) in choices.iter().zip(widths).enumerate() {
            if index == chosen {
                canvas.pad(Rect::new(x, row.y + 1, width, ROW - 2), YELLOW);
            }
            canvas.text(choice.label, x + 4, row.y + 1, if index == chosen { BLACK } else { WHITE });
            x += width;
        }
    }
    let Some(choice) = card.choices.get(chosen) else { return };
    let strip = Rect { y: VIEW.bottom(), height: STRIP, ..VIEW };
    canvas.fill(strip, BLACK);
    canvas.picture(&icons::SMALL_A, 2, strip.y + 1);
    let end = canvas.text(choice.label, 11, strip.y, WHITE);
    canvas.picture(&icons::SMALL_B, end + 6, strip.y + 1);
    let end = canvas.text(if card.kind == CardKind::Pause { "Leave" } else { "Back" }, end + 15, strip.y, WHITE);
    draw_high_score(canvas, high_score, Rect { x: end, width: strip.width - end, ..strip });
}
