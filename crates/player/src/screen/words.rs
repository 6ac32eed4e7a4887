//! The boxes of words over a level: speech, the banner, a message and the card at the end.
//!
//! Each takes the milliseconds for which its words have been up, and gives those that it needs to show all its pages.

use alloc::vec::Vec;

use tilecode_core::{Color, Outcome};

use super::{pages::Page, place_banner, place_bubble};
use crate::{
    draw::{Canvas, Font, Pixels, Rect, TILE, colors::*, icons},
    playthrough::{Card, CardKind, Dialog},
    scene::Speech,
};

const LINE: i32 = Font::Small.height();
/// The most lines of the banner, which would otherwise hide the level for as long as it is up.
const BANNER_LINES: usize = 6;
/// A bubble is this wide at most, unless it would then have more than [`NARROW_LINES`].
const NARROW_BUBBLE: i32 = 104;
const NARROW_LINES: usize = 4;
/// The height of the point with which a bubble shows its speaker.
const TAIL: i32 = 3;

/// The page of a text that fits in this room, and a rectangle that holds it with a margin.
fn boxed(text: &str, width: i32, most: usize, ms: u32) -> (Page<'_>, Rect) {
    let page = Page::at(Font::Small, text, width - 6, most, ms);
    let rows = page.rows + usize::from(page.mark().is_some());
    let area = Rect::new(0, 0, page.width + 6, rows as i32 * LINE + 3);
    (page, area)
}

fn lines_in(height: i32) -> usize {
    (height / LINE).max(1) as usize
}

fn write_page(canvas: &mut Canvas<impl Pixels + ?Sized>, page: &Page, area: Rect, [ink, faint]: [Color; 2]) -> u32 {
    canvas.paragraph(&page.lines, area, ink);
    if let Some(mark) = page.mark() {
        canvas.text(&mark, area.right() - Font::Small.width(&mark) - 2, area.y + page.rows as i32 * LINE, faint);
    }
    page.turning_ms()
}

/// A speech bubble, which keeps clear of the areas that are `taken` and adds its own to them.
pub(super) fn draw_bubble(
    canvas: &mut Canvas<impl Pixels + ?Sized>,
    &Speech { text, speaker }: &Speech,
    taken: &mut Vec<Rect>,
    ms: u32,
) -> u32 {
    let (view, (middle, _)) = (canvas.clip(), speaker.center());
    let is_long = Font::Small.lines(text, NARROW_BUBBLE - 6).nth(NARROW_LINES).is_some();
    let width = if is_long { view.width - 2 } else { NARROW_BUBBLE.min(view.width - 2) };
    let (page, size) = boxed(text, width, lines_in(view.height - 5), ms);
    if page.lines.is_empty() {
        return 0;
    }
    let (with_tail, above) = place_bubble(Rect { height: size.height + TAIL, ..size }, speaker, view.inset(1), taken);
    let area = Rect { y: with_tail.y + if above { 0 } else { TAIL }, height: size.height, ..with_tail };
    taken.push(with_tail);
    canvas.card(area, WHITE, WHITE);
    for step in 0..TAIL {
        let y = if above { area.bottom() + step } else { area.y - 1 - step };
        canvas.fill(Rect::new(middle - 3 + step, y, 6 - 2 * step, 1), BLACK);
        canvas.fill(Rect::new(middle - 2 + step, y, 4 - 2 * step, 1), WHITE);
    }
    write_page(canvas, &page, area.inset(1), [BLACK, BLUE])
}

/// A ribbon that leaves the player in sight. It adds its area to those that are `taken`.
pub(super) fn draw_banner(
    canvas: &mut Canvas<impl Pixels + ?Sized>,
    text: &str,
    player: Option<Rect>,
    taken: &mut Vec<Rect>,
    ms: u32,
) -> u32 {
    let view = canvas.clip();
    let (page, size) = boxed(text, view.width - 10, lines_in(view.height - 8).min(BANNER_LINES), ms);
    if page.lines.is_empty() {
        return 0;
    }
    let area = place_banner(Rect::new(0, 0, size.width + 4, size.height + 2), player, view.inset(2));
    taken.push(area);
    canvas.card(area, BLUE, CYAN);
    write_page(canvas, &page, area.inset(2), [WHITE, CYAN])
}

/// Draws a page of a message at the foot of the canvas. Its sign for going on blinks with the milliseconds.
pub fn draw_message(canvas: &mut Canvas<impl Pixels + ?Sized>, text: &str, hides_level: bool, ms: u32) {
    let view = canvas.clip();
    if hides_level {
        canvas.fill(view, BLACK);
    }
    let lines: Vec<_> = Font::Small.lines(text, (view.width - 14).min(Dialog::WIDTH)).collect();
    let size = view.centered((Dialog::WIDTH + 10).min(view.width - 4), lines.len().max(2) as i32 * LINE + 10);
    let area = if hides_level { size } else { Rect { y: view.bottom() - size.height - 2, ..size } };
    canvas.card(area, PLUM, WHITE);
    for (&(line, _), y) in lines.iter().zip((area.y + 3..).step_by(LINE as usize)) {
        canvas.text(line, area.x + 5, y, WHITE);
    }
    for step in (0..3).filter(|_| (ms / 400).is_multiple_of(2)) {
        canvas.fill(Rect::new(area.right() - 10 + step, area.bottom() - 6 + step, 5 - 2 * step, 1), YELLOW);
    }
}

/// Draws the card that tells how a level ended, or why it cannot be played, in the middle of the canvas.
pub fn draw_end_card(canvas: &mut Canvas<impl Pixels + ?Sized>, card: &Card, ms: u32) -> u32 {
    let view = canvas.clip();
    let (icon, color) = match card.kind {
        CardKind::End(Outcome::Won) => (&icons::CUP, YELLOW),
        CardKind::End(Outcome::Lost) => (&icons::SKULL, PINK),
        _ => (&icons::WARNING, ORANGE),
    };
    let (page, size) = boxed(&card.text, view.width - 12, lines_in(view.height - TILE - 11), ms);
    let font = if Font::Large.width(&card.heading) + TILE + 16 <= view.width { Font::Large } else { Font::Small };
    let heading_width = font.width(&card.heading) + TILE + 2;
    let area = view.centered(size.width.max(heading_width + 6) + 6, size.height + TILE + 6);
    canvas.card(area, PLUM, color);
    let left = area.centered(heading_width, 0).x - 1;
    canvas.picture(icon, left, area.y + 4);
    canvas.write(font, &card.heading, left + TILE + 2, area.y + 12 - font.height() / 2, color);
    write_page(canvas, &page, Rect { y: area.y + TILE + 5, ..area.inset(2) }, [WHITE, TAN])
}
