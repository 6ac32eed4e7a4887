//! A running level and its picture.

mod overlay;
mod scene;
mod wardrobe;

use alloc::{vec, vec::Vec};
use core::borrow::Borrow;

pub(crate) use overlay::draw_high_score;
pub(crate) use scene::scroll;
use tilecode_core::{
    Buttons, Color, Direction, Flat, Game, Notice, Outcome, Position, Setup, SpriteKindId, StartError,
};
pub(crate) use wardrobe::Wardrobe;

use crate::{
    Frame,
    draw::{Canvas, Rect, STRIP, TILE, WORD_PIXELS, pixel_of},
};

/// The most destroyed sprites that are seen to go in a round.
const MOST_LEAVING: usize = 48;
/// How long the end of a level is seen before a card covers it, in milliseconds.
const CARD_DELAY_MS: u32 = 400;

/// A running level and its picture: gliding sprites, the camera, speech, the score, and a card at the end.
///
/// It has no clock and reads no buttons. [`Handheld`](crate::Handheld) drives one, and so can a recorded run.
pub struct Player<G: Borrow<Game>> {
    flat: Flat<G>,
    /// Milliseconds since the start, which choose the frames of the art.
    clock: u32,
    since_round: u32,
    /// Where the followed sprite was last seen. The camera stays there when it is gone.
    last_seen: Option<Position>,
    leaving: Vec<Leaving>,
    high_score: i32,
}

/// A sprite that the last round destroyed.
#[derive(Clone, Copy)]
struct Leaving {
    kind: SpriteKindId,
    position: Position,
    direction: Direction,
}

impl<G: Borrow<Game>> Player<G> {
    /// Starts a level.
    pub fn new(game: G, setup: &Setup) -> Result<Self, StartError> {
        let flat = Flat::new(game, setup)?;
        Ok(Self { flat, clock: 0, since_round: 0, last_seen: None, leaving: Vec::new(), high_score: 0 })
    }

    /// The state of the level.
    pub fn flat(&self) -> &Flat<G> {
        &self.flat
    }

    /// Plays a round. Its moves are seen as time [passes](Self::pass).
    pub fn step(&mut self, buttons: Buttons) {
        if self.flat.status().outcome != Outcome::Playing {
            return;
        }
        self.last_seen = self.followed().map(|sprite| sprite.position).or(self.last_seen);
        self.flat.step(buttons);
        self.since_round = 0;
        self.leaving.clear();
        for notice in self.flat.notices() {
            match *notice {
                Notice::Destroyed { kind, position, direction, .. } if self.leaving.len() < MOST_LEAVING => {
                    self.leaving.push(Leaving { kind, position, direction });
                }
                Notice::LevelStarted(_) => {
                    self.leaving.clear();
                    self.last_seen = None;
                }
                _ => {}
            }
        }
    }

    /// Lets some milliseconds pass, in which sprites glide and art goes through its frames. No round is played.
    pub fn pass(&mut self, ms: u32) {
        self.clock = self.clock.wrapping_add(ms);
        self.since_round = self.since_round.saturating_add(ms);
    }

    /// Lets time pass until nothing of the last round moves, and the card is up if the level has ended.
    pub fn settle(&mut self) {
        let card = if self.flat.status().outcome == Outcome::Playing { 0 } else { CARD_DELAY_MS };
        self.pass((self.round_ms() + card).saturating_sub(self.since_round));
    }

    /// Draws the handheld's play screen.
    pub fn draw(&self, frame: &mut Frame) {
        self.paint(&mut frame.canvas());
    }

    /// Draws a screen of another size, with room for this many tiles of 16 pixels.
    /// Returns its colors row by row: there are 8 more rows than the tiles take, for the score.
    pub fn draw_sized(&self, columns: u8, rows: u8) -> Vec<Color> {
        let (width, height) = (usize::from(columns) * TILE as usize, (i32::from(rows) * TILE + STRIP) as usize);
        let mut words = vec![0; width * height / WORD_PIXELS];
        self.paint(&mut Canvas::new(&mut words, width));
        (0..width * height).map(|index| pixel_of(&words, index)).collect()
    }

    pub(crate) fn paint(&self, canvas: &mut Canvas) {
        let screen = canvas.clip();
        let view = Rect { height: screen.height - STRIP, ..screen };
        scene::draw(self, &mut canvas.within(view));
        overlay::status(self, &mut canvas.within(Rect { y: view.bottom(), height: STRIP, ..screen }));
        if self.shows_card() {
            overlay::end_card(self, &mut canvas.within(view));
        }
    }

    pub(crate) fn set_high_score(&mut self, score: i32) {
        self.high_score = score;
    }

    /// Whether the card that ends a level is up.
    pub(crate) fn shows_card(&self) -> bool {
        self.flat.status().outcome != Outcome::Playing && self.since_round >= self.round_ms() + CARD_DELAY_MS
    }

    pub(crate) fn round_ms(&self) -> u32 {
        u32::from(self.flat.game().round_ms.max(1))
    }

    fn followed(&self) -> Option<tilecode_core::SpriteView> {
        self.flat.first_of(self.flat.game().follow?)
    }
}
