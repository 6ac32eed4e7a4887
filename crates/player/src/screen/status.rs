//! The strip with the score and the counters. A name may be cut short, but a number never is.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};

use tilecode_core::{Game, Status};

use crate::{
    draw::{Canvas, Font, Pixels, Rect, STRIP, colors::*, icons},
    playthrough::Readout,
};

/// The most rows at once. If the counters need more, they take turns.
const MOST_ROWS: usize = 2;
const TURN_MS: u32 = 2_500;
/// The most letters of a name, and the lengths to which names are cut if that saves a row.
const LONGEST_NAME: usize = 20;
const SHORTER_NAMES: [usize; 4] = [8, 6, 5, 4];
const STAR_WIDTH: i32 = 10;
const GAP: i32 = 5;
const NAME_GAP: i32 = 3;

/// A counter and its place.
struct Entry {
    name: String,
    value: String,
    row: usize,
    x: i32,
}

/// Draws the strip at the foot of the canvas, and gives its height and the milliseconds that it needs to show all.
pub(super) fn draw_status(
    canvas: &mut Canvas<impl Pixels + ?Sized>,
    game: &Game,
    status: &Status,
    high_score: i32,
    ms: u32,
) -> (i32, u32) {
    let (screen, score) = (canvas.clip(), status.score.to_string());
    let entries = lay_out_in_fewest_rows(game, status, screen.width);
    let rows = row_count(&entries);
    let turns = rows.div_ceil(MOST_ROWS);
    let first = (ms / TURN_MS) as usize % turns * MOST_ROWS;
    let height = rows.min(MOST_ROWS) as i32 * STRIP;
    let strip = Rect { y: screen.bottom() - height, height, ..screen };
    canvas.fill(strip, PLUM);
    let mut end = strip.x;
    if first == 0 {
        canvas.picture(&icons::SMALL_STAR, strip.x + 1, strip.y);
        end = canvas.text(&score, strip.x + STAR_WIDTH, strip.y, WHITE);
    }
    for entry in entries.iter().filter(|entry| (first..first + MOST_ROWS).contains(&entry.row)) {
        let y = strip.y + (entry.row - first) as i32 * STRIP;
        end = canvas.text(&entry.name, strip.x + entry.x, y, CYAN);
        end = canvas.text(&entry.value, end + NAME_GAP, y, WHITE);
    }
    if high_score > 0 && rows <= MOST_ROWS {
        let rest = Rect::new(end, strip.bottom() - STRIP, strip.right() - end, STRIP);
        draw_high_score(canvas, high_score.max(status.score), rest);
    }
    (height, if turns > 1 { turns as u32 * TURN_MS } else { 0 })
}

/// Whether the strip has more than one row on a screen of this width.
pub fn has_tall_strip(game: &Game, status: &Status, width: i32) -> bool {
    row_count(&lay_out_in_fewest_rows(game, status, width)) > 1
}

fn row_count(entries: &[Entry]) -> usize {
    entries.last().map_or(1, |last| last.row + 1)
}

fn lay_out_in_fewest_rows(game: &Game, status: &Status, width: i32) -> Vec<Entry> {
    let start = STAR_WIDTH + Font::Small.width(&status.score.to_string()) + 1;
    let mut entries = lay_out(game, status, LONGEST_NAME, start, width);
    // Measuring letters is most of a frame's work on a handheld, so shorter names are tried only where they may help.
    for letters in SHORTER_NAMES {
        if row_count(&entries) > 1 && entries.iter().any(|entry| entry.name.chars().count() > letters) {
            let shorter = lay_out(game, status, letters, start, width);
            if row_count(&shorter) < row_count(&entries) {
                entries = shorter;
            }
        }
    }
    entries
}

/// Places the counters in rows, of which the first begins at `start`.
fn lay_out(game: &Game, status: &Status, letters: usize, start: i32, width: i32) -> Vec<Entry> {
    let (mut row, mut next) = (0, start + GAP);
    let place = |(mut name, value): (String, i32)| {
        let value = value.to_string();
        let value_width = 1 + NAME_GAP + Font::Small.width(&value);
        name = name.chars().take(letters).collect();
        let mut whole = Font::Small.width(&name) + value_width;
        while 1 + whole > width && name.pop().is_some() {
            whole = Font::Small.width(&name) + value_width;
        }
        if next + whole > width {
            (row, next) = (row + 1, 1);
        }
        let x = next;
        next += whole + 1 + GAP;
        Entry { name, value, row, x }
    };
    Readout::counters(game, status).map(place).collect()
}

/// Draws a high score at the right end of an area, if there is one and it has room.
pub fn draw_high_score(canvas: &mut Canvas<impl Pixels + ?Sized>, score: i32, area: Rect) {
    let digits = score.to_string();
    let left = area.right() - Font::Small.width(&digits) - 11;
    if score > 0 && left > area.x + 2 {
        canvas.picture(&icons::SMALL_CUP, left, area.y);
        canvas.text(&digits, left + 9, area.y, TAN);
    }
}
