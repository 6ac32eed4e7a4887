//! A level with its score, banner and speech.

use alloc::vec::Vec;
use core::borrow::Borrow;

use tilecode_core::{Flat, Game};

use super::{
    status::draw_status,
    words::{draw_banner, draw_bubble},
};
use crate::{
    draw::{Canvas, Pixels, Rect, TILE, colors::BLACK},
    scene::Scene,
};

/// Draws over the whole canvas, and gives the milliseconds that its words need to show all their pages.
///
/// With `has_words` off there is no banner and no speech, as under a card that repeats them.
pub fn draw_level<G: Borrow<Game>, P: Pixels + ?Sized>(
    canvas: &mut Canvas<P>,
    flat: &Flat<G>,
    scene: &Scene,
    high_score: i32,
    has_words: bool,
) -> u32 {
    let screen = canvas.clip();
    let (strip, counters_ms) = draw_status(canvas, flat.game(), flat.status(), high_score, scene.clock());
    let view = Rect { height: screen.height - strip, ..screen };
    let canvas = &mut canvas.within(view);
    canvas.fill(view, BLACK);
    let whole = if P::HAS_TRUE_COLOR { legible_side(flat.game()) } else { TILE };
    let is_too_large = view.width / whole < flat.width().into() || view.height / whole < flat.height().into();
    // With no sprite to follow, the only way to see more of a large level is to make it smaller.
    let side = if is_too_large && flat.game().followed().is_none() { whole / 2 } else { whole };
    let speech = scene.draw(flat, canvas, side);
    if !has_words {
        return counters_ms;
    }
    let mut taken = Vec::new();
    let banner_ms = flat.status().banner.map_or(0, |banner| {
        draw_banner(canvas, flat.text(banner), scene.followed_area(flat, view, side), &mut taken, scene.since_banner())
    });
    let bubbles_ms = speech.iter().map(|speech| draw_bubble(canvas, speech, &mut taken, scene.since_speech()));
    bubbles_ms.fold(banner_ms.max(counters_ms), u32::max)
}

/// The side of a game's tiles in true colors: their own, or the least multiple of it beside which words are not too large.
pub fn legible_side(game: &Game) -> i32 {
    let own = u32::from(game.tile_size.max(1));
    (TILE as u32).next_multiple_of(own) as i32
}

/// The banner, and then what the sprites are saying.
pub fn said<G: Borrow<Game>>(flat: &Flat<G>) -> impl Iterator<Item = &str> {
    let speech = flat.sprites().filter_map(|sprite| sprite.speech);
    flat.status().banner.into_iter().chain(speech).map(|text| flat.text(text))
}
