//! The words over a running level: the score, speech, the banner and the card at the end.

use alloc::{format, string::ToString, vec::Vec};
use core::borrow::Borrow;

use tilecode_core::{Game, Outcome};

use super::Player;
use crate::draw::{Canvas, Font, Rect, TILE, colors::*, icons};

const LINE: i32 = Font::Small.height();

/// Fills the canvas, a strip, with the score, the shown counters and, if there is room, the high score.
pub(super) fn status<G: Borrow<Game>>(player: &Player<G>, canvas: &mut Canvas) {
    let (strip, status) = (canvas.clip(), player.flat.status());
    canvas.fill(strip, PLUM);
    canvas.picture(&icons::SMALL_STAR, strip.x + 1, strip.y);
    let mut x = canvas.text(&status.score.to_string(), strip.x + 10, strip.y, WHITE);
    let shown = || player.flat.game().counters.iter().zip(&status.counters).filter(|(counter, _)| counter.shown);
    // Names are cut short so that every value stays on the screen.
    let room = (strip.right() - x) / shown().count().max(1) as i32;
    for (counter, value) in shown() {
        let value = value.to_string();
        let name = Font::Small.lines(&counter.name, room - Font::Small.width(&value) - 9).next().unwrap_or_default().0;
        x = canvas.text(name, x + 5, strip.y, CYAN);
        x = canvas.text(&value, x + 3, strip.y, WHITE);
    }
    if player.high_score > 0 {
        draw_high_score(canvas, player.high_score.max(status.score), Rect { x, width: strip.right() - x, ..strip });
    }
}

/// Draws a high score at the right end of an area, if there is one and it has room.
pub(crate) fn draw_high_score(canvas: &mut Canvas, score: i32, area: Rect) {
    let digits = score.to_string();
    let left = area.right() - Font::Small.width(&digits) - 11;
    if score > 0 && left > area.x + 2 {
        canvas.picture(&icons::SMALL_CUP, left, area.y);
        canvas.text(&digits, left + 9, area.y, TAN);
    }
}

/// The first few lines of a text, and a rectangle that holds them with a margin.
fn boxed(text: &str, width: i32, most: usize) -> (Vec<(&str, i32)>, Rect) {
    let lines: Vec<_> = Font::Small.lines(text, width - 6).take(most).collect();
    let widest = lines.iter().map(|&(_, width)| width).max().unwrap_or(0);
    let area = Rect::new(0, 0, widest + 6, lines.len() as i32 * LINE + 3);
    (lines, area)
}

/// A speech bubble over the speaker, or under it at the top of the canvas.
pub(super) fn bubble(canvas: &mut Canvas, text: &str, speaker: Rect) {
    let (view, (middle, _)) = (canvas.clip(), speaker.center());
    let (lines, size) = boxed(text, (view.width - 2).min(104), 4);
    if lines.is_empty() {
        return;
    }
    let above = speaker.y - size.height - 3 > view.y;
    let y = if above { speaker.y - size.height - 3 } else { speaker.bottom() + 3 };
    let area = Rect { x: middle - size.width / 2, y, ..size }.kept_in(view.inset(1));
    canvas.card(area, WHITE, WHITE);
    for step in 0..3 {
        let y = if above { area.bottom() + step } else { area.y - 1 - step };
        canvas.fill(Rect::new(middle - 3 + step, y, 6 - 2 * step, 1), BLACK);
        canvas.fill(Rect::new(middle - 2 + step, y, 4 - 2 * step, 1), WHITE);
    }
    canvas.paragraph(&lines, area.inset(1), BLACK);
}

/// A ribbon at the top of the canvas.
pub(super) fn banner(canvas: &mut Canvas, text: &str) {
    let view = canvas.clip();
    let (lines, size) = boxed(text, view.width - 10, 4);
    if !lines.is_empty() {
        let area = Rect { y: view.y + 2, ..view.centered(size.width + 4, size.height + 2) };
        canvas.card(area, BLUE, CYAN);
        canvas.paragraph(&lines, area.inset(2), WHITE);
    }
}

/// The card that tells how the level ended.
pub(super) fn end_card<G: Borrow<Game>>(player: &Player<G>, canvas: &mut Canvas) {
    let (game, status, view) = (player.flat.game(), player.flat.status(), canvas.clip());
    let last = status.level.index() + 1 >= game.levels.len();
    let (icon, heading, color) = match status.outcome {
        Outcome::Won => (&icons::CUP, if last { "You win!" } else { "Level done!" }, YELLOW),
        Outcome::Lost => (&icons::SKULL, "Game over", PINK),
        _ => (&icons::WARNING, "Halted", ORANGE),
    };
    let detail = match &status.halt {
        Some(halt) => halt.describe(game),
        None if player.high_score > 0 && status.score > player.high_score => {
            format!("New high score: {}", status.score)
        }
        None if status.score != 0 => format!("Score: {}", status.score),
        None => Default::default(),
    };
    let (lines, size) = boxed(&detail, view.width - 12, 9);
    let heading_width = Font::Large.width(heading) + TILE + 2;
    let area = view.centered(size.width.max(heading_width + 6) + 6, size.height + TILE + 6);
    canvas.card(area, PLUM, color);
    let left = area.centered(heading_width, 0).x - 1;
    canvas.picture(icon, left, area.y + 4);
    canvas.write(Font::Large, heading, left + TILE + 2, area.y + 6, color);
    canvas.paragraph(&lines, Rect { y: area.y + TILE + 5, ..area }, WHITE);
}
