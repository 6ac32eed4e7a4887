//! A game that is being played in a page.

use std::rc::Rc;

use tilecode_core::{Button, Chance, Click, Game, LevelId, Position, pack};
use tilecode_player::{
    Phase,
    draw::{Canvas, Rect, Rgba, colors::BLACK},
    flat_play::FlatPlay,
    playthrough::{Options, Progress, ProgressError, Request},
    screen::legible_side,
    synth::{RATE, Samples},
};

use crate::{
    layout::{Layout, Room},
    run::run,
    view::{self, FrameView, GameView, PictureView, REQUESTS, json},
};

/// The most heap for the game, and for undo. A phone gives a page far less than a desktop has.
const GAME_BYTES: usize = 256 << 20;
const UNDO_BYTES: usize = 64 << 20;
/// The most bytes of progress. A browser stores about five million letters for all the pages of a site.
const PROGRESS_BYTES: usize = 256 << 10;
/// Sounds are made whole before they are played, and so are cut after this many seconds.
const LONGEST_SOUND: usize = 120;

/// A game from its title on. The methods that give a `String` give JSON.
pub struct Page {
    game: Rc<Game>,
    play: FlatPlay<Rc<Game>>,
    pixels: Vec<Rgba>,
    /// Where the whole map lay on the canvas that was last drawn, and the side of a tile there.
    map: (Rect, i32),
}

impl Page {
    /// Opens a packed game. `entropy` is where fresh seeds come from.
    pub fn open(packed: &[u8], entropy: u32) -> Result<Self, String> {
        let game = Rc::new(pack::unpack(packed, GAME_BYTES).map_err(|error| error.to_string())?);
        let options =
            Options { fresh_seeds: true, undo_bytes: UNDO_BYTES, saved_bytes: PROGRESS_BYTES, ..Options::default() };
        let mut play = FlatPlay::new(game.clone(), options, entropy.into());
        play.hear_calls();
        if let Phase::Failed(cause) = play.phase() {
            return Err(cause.clone());
        }
        Ok(Self { game, play, pixels: Vec::new(), map: (Rect::new(0, 0, 0, 0), 1) })
    }

    /// The title, and what the game has.
    pub fn describe(&self) -> String {
        json(&GameView::of(&self.game))
    }

    /// The rows of the level menu.
    pub fn levels(&self) -> String {
        json(&view::levels(&self.play))
    }

    /// The button of this letter goes down, or up.
    pub fn set_button(&mut self, letter: char, is_down: bool) {
        if let Some(button) = Button::EVERY.iter().copied().find(|button| button.letter() == letter) {
            self.play.set_button(button, is_down);
        }
    }

    /// Clicks the tile that was last drawn at this pixel of the canvas, if there was one.
    pub fn click(&mut self, click: Click, x: i32, y: i32) {
        let (map, side) = self.map;
        if (map.x..map.right()).contains(&x) && (map.y..map.bottom()).contains(&y) {
            self.play.click(click, Position::new(((x - map.x) / side) as u16, ((y - map.y) / side) as u16));
        }
    }

    /// Does what a word asks for: a request such as `undo`, a level's number, or `hide` when the page is hidden.
    pub fn obey(&mut self, word: &str) {
        let level = word.parse::<u16>().ok().and_then(|number| Some(Request::Level(LevelId(number.checked_sub(1)?))));
        match REQUESTS.iter().find(|&&(known, _)| known == word).map(|&(_, request)| request).or(level) {
            Some(request) => self.play.obey(request),
            None if word == "hide" => self.play.pause(),
            None => {}
        }
    }

    /// Lets time pass, plays up to `most_rounds` that are due, and gives the words and sounds of the frame.
    pub fn frame(&mut self, ms: u32, most_rounds: u32) -> String {
        self.play.frame(ms, most_rounds as usize);
        json(&FrameView::of(&self.play))
    }

    /// Draws the level into [`Self::pixels`], and gives their size and what is being said. With no level it gives `null`.
    pub fn draw(&mut self, room: Room) -> String {
        json(&self.play.level().map(|(flat, scene)| {
            let layout = Layout::of(
                [flat.width(), flat.height()],
                legible_side(&self.game),
                self.game.followed().is_some() || scene.cursor.is_some(),
                room,
            );
            self.pixels.clear();
            self.pixels.resize(layout.size[0] * layout.size[1], BLACK.rgba());
            let canvas = &mut Canvas::new(&mut self.pixels[..], layout.size[0]);
            self.map = (scene.map_area(flat, canvas.clip(), layout.side), layout.side);
            let said = scene.draw(flat, canvas, layout.side);
            let square = |area: Rect| [area.x, area.y, area.width];
            let speech = said.iter().map(|it| (it.text, square(it.speaker))).collect();
            PictureView { layout, speech, player: scene.followed_area(flat, canvas.clip(), layout.side).map(square) }
        }))
    }

    /// What was last drawn, as rows of red, green, blue and alpha.
    pub fn pixels(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// The samples of one of the game's sounds, as little-endian `f32`.
    pub fn samples(&self, sound: usize) -> Vec<u8> {
        let samples = self.game.sounds.get(sound).into_iter().flat_map(|sound| Samples::new(sound.wave, &sound.notes));
        samples.take(LONGEST_SOUND * RATE as usize).flat_map(f32::to_le_bytes).collect()
    }

    /// The WAV or Ogg file of one of the game's sounds, which the browser decodes. It is empty for one made of notes.
    pub fn recording(&self, sound: usize) -> &[u8] {
        self.game.sounds.get(sound).and_then(|sound| sound.recording()).map_or(&[], |file| file.bytes())
    }

    /// Whether saved progress tells of a level that this game has.
    pub fn recognizes(&self, saved: &[u8]) -> bool {
        Progress::from_bytes(saved).is_ok_and(|progress| progress.knows_a_level_of(&self.game))
    }

    /// Takes what was saved of earlier play. Call it before the first frame.
    pub fn load_progress(&mut self, saved: &[u8]) -> Result<(), ProgressError> {
        Progress::from_bytes(saved).map(|progress| self.play.load_progress(progress))
    }

    /// What there is to save, with the wins that another tab has `stored`. It is empty while there is nothing.
    pub fn progress(&self, stored: &[u8]) -> Vec<u8> {
        let Some(mut progress) = self.play.progress() else { return Vec::new() };
        Progress::from_bytes(stored).iter().for_each(|stored| progress.keep_wins_of(stored));
        progress.to_bytes()
    }

    /// The state in play, as `tilecode run` prints it.
    pub fn state(&self) -> Result<String, String> {
        let (flat, _) = self.play.level().ok_or("the level could not be started")?;
        Ok(flat.snapshot().trace_line(&self.game))
    }

    /// The state after a fresh run of these words, and on a second line its hash. The game in play is left as it is.
    pub fn run(&self, words: &str, level: u32, seed: u64, chance: Chance) -> Result<String, String> {
        let state = run(&self.game, words, level, seed, chance)?;
        Ok(format!("{}\n{}", state.trace_line(&self.game), state.hash()))
    }
}
