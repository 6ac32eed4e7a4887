//! What the play screen shows while no game runs.

use alloc::vec::Vec;

use tilecode_core::Game;

use crate::{
    draw::{Canvas, Font, Rect, STRIP, TILE, colors::*, icons},
    player::draw_high_score,
    ui::{self, VIEW, kind_picture},
};

const ABOUT_LINES: usize = 8;

pub(super) fn title(canvas: &mut Canvas, game: &Game) {
    ui::dim(canvas);
    let about: Vec<_> = Font::Small.lines(&game.about, 142).take(ABOUT_LINES).collect();
    // A long text leaves no room for the large picture.
    let scale = if about.len() > 6 { 1 } else { 2 };
    let card = VIEW.centered(150, TILE * scale + 22 + about.len() as i32 * Font::Small.height());
    canvas.card(card, BLUE, CYAN);
    let star = kind_picture(game, game.follow.unwrap_or_default());
    canvas.enlarged(&star, card.centered(TILE * scale, 0).x, card.y + 3, scale);
    let title = Rect::new(card.x + 3, card.y + TILE * scale + 4, card.width - 6, 14);
    canvas.label(Font::Large, &game.title, title, YELLOW);
    canvas.paragraph(&about, Rect { y: title.bottom(), ..card }, WHITE);
}

/// Tells what A and B do, in place of the score.
pub(super) fn prompt(canvas: &mut Canvas, prompt: &str, high_score: i32) {
    let strip = Rect { y: VIEW.bottom(), height: STRIP, ..VIEW };
    canvas.fill(strip, BLACK);
    canvas.picture(&icons::SMALL_A, 2, strip.y + 1);
    let end = canvas.text(prompt, 11, strip.y, WHITE);
    canvas.picture(&icons::SMALL_B, end + 6, strip.y + 1);
    let end = canvas.text("Back", end + 15, strip.y, WHITE);
    draw_high_score(canvas, high_score, Rect { x: end, width: strip.width - end, ..strip });
}
