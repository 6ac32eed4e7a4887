//! A run whose buttons are given round by round, and its picture.

use alloc::{vec, vec::Vec};
use core::borrow::Borrow;

use tilecode_core::{Buttons, Color, Flat, Game, Outcome, Setup, StartError};

use super::{
    level::{draw_level, legible_side, said},
    words::{draw_end_card, draw_message},
};
use crate::{
    draw::{Canvas, Pixels, Rect, Rgba, STRIP, TILE, WORD_PIXELS, pixel_of},
    playthrough::{Card, Dialog, News},
    scene::Scene,
};

/// How long the end of a level is seen at rest before a card covers it, in milliseconds.
const CARD_DELAY_MS: u32 = 400;

/// A level and its picture, with no clock and no menus. A card comes up at its end.
pub struct Playback<G> {
    flat: Flat<G>,
    scene: Scene,
    dialog: Dialog,
}

impl<G: Borrow<Game>> Playback<G> {
    /// Starts a level.
    pub fn new(game: G, setup: &Setup) -> Result<Self, StartError> {
        let flat = Flat::new(game, setup)?.with_trails();
        Ok(Self { scene: Scene::of(&flat), flat, dialog: Dialog::default() })
    }

    /// The state of the level.
    pub fn flat(&self) -> &Flat<G> {
        &self.flat
    }

    /// Plays a round, unless the level is over. Its moves are seen as time [passes](Self::pass).
    pub fn step(&mut self, buttons: Buttons) {
        if !self.has_ended() {
            self.flat.step(buttons);
            self.scene.note_round(&self.flat);
            self.dialog = Dialog::of(&News::of(self.flat.engine()));
        }
    }

    /// The page of a message that is up. The next round takes it away, read or not.
    pub fn message(&self) -> Option<&str> {
        self.dialog.page()
    }

    /// Goes on to the next page of the messages, or past their end.
    pub fn turn_page(&mut self) {
        self.dialog.turn_page();
    }

    /// Lets some milliseconds pass. No round is played.
    pub fn pass(&mut self, ms: u32) {
        self.scene.pass(ms);
    }

    /// Lets time pass until nothing of the last round moves, and the card is up if the level has ended.
    pub fn settle(&mut self) {
        self.scene.pass_until(self.settled_ms());
    }

    /// Draws over the whole canvas, and gives the milliseconds that its words need to show all their pages.
    pub fn draw(&self, canvas: &mut Canvas<impl Pixels + ?Sized>) -> u32 {
        let since_card = self
            .scene
            .since_round()
            .checked_sub(self.settled_ms())
            .filter(|_| self.has_ended() && self.message().is_none());
        let turning_ms = draw_level(canvas, &self.flat, &self.scene, 0, since_card.is_none());
        if let Some(text) = self.message() {
            let view = Rect { height: canvas.clip().height - STRIP, ..canvas.clip() };
            draw_message(&mut canvas.within(view), text, self.dialog.hides_level(), 0);
        }
        let Some(ms) = since_card else { return turning_ms };
        let card = Card::end(self.flat.game(), self.flat.status(), 0, said(&self.flat));
        draw_end_card(&mut canvas.within(Rect { height: canvas.clip().height - STRIP, ..canvas.clip() }), &card, ms)
    }

    /// As [`Self::draw`], on a screen with room for this many tiles and the score. It also gives the colors, row by row.
    pub fn draw_sized(&self, columns: u8, rows: u8) -> (Vec<Color>, u32) {
        let (width, height) = (usize::from(columns) * TILE as usize, (i32::from(rows) * TILE + STRIP) as usize);
        let mut words = vec![0; width * height / WORD_PIXELS];
        let turning_ms = self.draw(&mut Canvas::new(&mut words[..], width));
        ((0..width * height).map(|index| pixel_of(&words, index)).collect(), turning_ms)
    }

    /// As [`Self::draw_sized`], with the game's own size of tile, colors and scenery.
    pub fn draw_in_true_colors(&self, columns: u8, rows: u8) -> (Vec<Rgba>, u32) {
        if !self.flat.game().has_own_look() {
            let (colors, turning_ms) = self.draw_sized(columns, rows);
            return (colors.into_iter().map(Color::rgba).collect(), turning_ms);
        }
        let side = legible_side(self.flat.game()) as usize;
        let width = usize::from(columns) * side;
        let mut pixels = vec![[0; 4]; width * (usize::from(rows) * side + STRIP as usize)];
        let turning_ms = self.draw(&mut Canvas::new(&mut pixels[..], width));
        (pixels, turning_ms)
    }

    fn has_ended(&self) -> bool {
        self.flat.status().outcome != Outcome::Playing
    }

    fn settled_ms(&self) -> u32 {
        u32::from(self.flat.game().round_ms.max(1)) + if self.has_ended() { CARD_DELAY_MS } else { 0 }
    }
}
