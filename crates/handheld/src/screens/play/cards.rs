//! What the play screen shows while no game runs.

use alloc::vec::Vec;

use tilecode_core::{Direction, Game, pack::Cover};

use crate::{
    draw::{Canvas, Font, Rect, STRIP, TILE, colors::*, icons},
    player::draw_high_score,
    ui::{self, VIEW, kind_picture},
};

const ABOUT_LINES: usize = 8;

fn about_lines(game: &Game) -> impl Iterator<Item = (&str, i32)> {
    Font::Small.lines(&game.about, 142)
}

/// Whether the game's text goes on below the title card, once this many lines have gone off its top.
pub(super) fn goes_on(game: &Game, scrolled: usize) -> bool {
    about_lines(game).nth(scrolled + ABOUT_LINES).is_some()
}

pub(super) fn title(canvas: &mut Canvas, game: &Game, scrolled: usize) {
    ui::dim(canvas);
    let about: Vec<_> = about_lines(game).skip(scrolled).take(ABOUT_LINES).collect();
    // A long text leaves no room for the large picture.
    let scale = if about.len() > 6 { 1 } else { 2 };
    let card = VIEW.centered(150, TILE * scale + 22 + about.len() as i32 * Font::Small.height());
    canvas.card(card, BLUE, CYAN);
    let star = match game.follow {
        Some(kind) if kind.index() > 0 => kind_picture(game, kind),
        _ => Cover::of(game).icon,
    };
    canvas.enlarged(&star, card.centered(TILE * scale, 0).x, card.y + 3, scale);
    let title = Rect::new(card.x + 3, card.y + TILE * scale + 4, card.width - 6, 14);
    canvas.label(Font::Large, &game.title, title, YELLOW);
    canvas.paragraph(&about, Rect { y: title.bottom(), ..card }, WHITE);
    if goes_on(game, scrolled) {
        canvas.picture(&icons::pointing(&icons::ARROW, Direction::Down), card.right() - TILE - 2, card.y + 3);
    }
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
