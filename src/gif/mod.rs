//! A run as a looping GIF, drawn by the software renderer. It needs no window and no GPU.
//!
//! ```
//! use bevy_tilecode::{bundled, gif};
//! use tilecode_core::{Button, Buttons, Setup, edit};
//!
//! let game = edit::starter(bundled::gallery());
//! let inputs = [Buttons::press(Button::Right); 3];
//! let bytes = gif::record(&game, &Setup::default(), &inputs, &gif::Options::default())?;
//! assert!(bytes.starts_with(b"GIF89a"));
//! # Ok::<(), gif::GifError>(())
//! ```

mod reel;
mod rehearsal;

use std::{borrow::Cow, io::Write};

use reel::Reel;
use rehearsal::Run;
use tilecode_core::{Buttons, Game, Halt, Setup, StartError};
use tilecode_handheld::slots::reduced;
use tilecode_player::screen::{Playback, has_tall_strip, legible_side};

/// The most rounds in a GIF.
pub const MOST_ROUNDS: usize = 5_000;
/// The greatest [`Options::scale`].
pub const MOST_SCALE: u8 = 8;

/// The least columns and rows of 16 pixels: for the card at the end, and for a whole page of a message.
const ROOM_FOR_CARD: (u16, u16) = (8, 3);
const ROOM_FOR_MESSAGE: (u16, u16) = (10, 4);
/// About how long a frame lasts while sprites glide, and how many frames a round gets at most.
const FRAME_MS: u32 = 35;
const MOST_FRAMES_A_ROUND: u32 = 8;
/// Browsers slow down a frame that is shorter than this.
const SHORTEST_MS: u32 = 20;
const FIRST_FRAME_MS: u32 = 600;
const LAST_FRAME_MS: u32 = 1_800;
/// Words that need several pages are looked at this often at the end, and for at most this long.
const PAGE_FRAME_MS: u32 = 200;
const MOST_PAGES_MS: u32 = 120_000;
/// A page of a message is up for a moment, and for a time for each of its letters. A run shows only its first pages.
const MESSAGE_MS: u32 = 900;
const LETTER_MS: u32 = 40;
const MOST_MESSAGE_PAGES: usize = 500;

/// How a run is drawn.
///
/// ```
/// use bevy_tilecode::{bundled, core::Setup, gif};
///
/// let mut options = gif::Options::default();
/// options.scale = 1;
/// let bytes = gif::record(&bundled::game("hello").unwrap(), &Setup::default(), &[], &options).unwrap();
/// assert!(bytes.starts_with(b"GIF89a"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How many pixels of the GIF stand for one of the art, each way. It is 2 by default.
    pub scale: u8,
    /// How much of the level is seen.
    pub view: View,
}

impl Default for Options {
    fn default() -> Self {
        Self { scale: 2, view: View::Fit }
    }
}

/// How much of a level a GIF shows.
///
/// ```
/// use bevy_tilecode::{bundled, core::Setup, gif};
///
/// let mut options = gif::Options::default();
/// (options.view, options.scale) = (gif::View::Handheld, 1);
/// let bytes = gif::record(&bundled::game("hello").unwrap(), &Setup::default(), &[], &options).unwrap();
/// assert_eq!(bytes[6..10], [160, 0, 120, 0]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The whole of each level that the run visits, up to 32×24 tiles or 1024×768 pixels of art, around the sprite that the camera follows.
    #[default]
    Fit,
    /// The handheld's screen of 160×120 pixels.
    Handheld,
}

/// Why a run cannot be drawn.
///
/// ```
/// use bevy_tilecode::{bundled, core::Setup, gif};
///
/// let mut options = gif::Options::default();
/// options.scale = 0;
/// let recorded = gif::record(&bundled::game("hello").unwrap(), &Setup::default(), &[], &options);
/// assert!(matches!(recorded, Err(gif::GifError::Scale(0))));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GifError {
    /// The level does not start.
    #[error(transparent)]
    Start(#[from] StartError),
    /// The scale is 0, or over [`MOST_SCALE`].
    #[error("the scale is {0}, but it must be from 1 to {MOST_SCALE}")]
    Scale(u8),
    /// The run has more than [`MOST_ROUNDS`].
    #[error("the run has {0} rounds, but a GIF takes at most {MOST_ROUNDS}")]
    TooLong(usize),
    /// The encoder failed.
    #[error("the GIF could not be encoded: {0}")]
    Encoding(String),
}

fn encoding(error: impl ToString) -> GifError {
    GifError::Encoding(error.to_string())
}

/// Plays a level with one of `inputs` in each round, until they or the game end, and returns the bytes of a GIF file.
pub fn record(game: &Game, setup: &Setup, inputs: &[Buttons], options: &Options) -> Result<Vec<u8>, GifError> {
    let mut bytes = Vec::new();
    Film::new(game, setup, inputs, options)?.write(&mut bytes, |_| {})?;
    Ok(bytes)
}

/// A run that is ready to be drawn. Unlike [`record`], it tells what it will show, and holds only one frame at a time.
///
/// ```
/// use bevy_tilecode::{bundled, core::Setup, gif};
///
/// let (game, inputs) = (bundled::game("hello").unwrap(), [Default::default(); 3]);
/// let film = gif::Film::new(&game, &Setup::default(), &inputs, &gif::Options::default())?;
/// assert_eq!((film.rounds(), film.cropped_to(), film.halt()), (3, None, None));
/// film.write(std::io::sink(), |round| println!("round {round}"))?;
/// # Ok::<(), gif::GifError>(())
/// ```
pub struct Film<'a> {
    game: Cow<'a, Game>,
    setup: Setup,
    run: Run<'a>,
    /// The columns and the rows in view, and the further rows that the counters take.
    size: (u8, u8, u8),
    options: Options,
}

impl<'a> Film<'a> {
    /// Plays a level unseen, with one of `inputs` in each round, until they or the game end.
    pub fn new(game: &'a Game, setup: &Setup, inputs: &'a [Buttons], options: &Options) -> Result<Self, GifError> {
        if !(1..=MOST_SCALE).contains(&options.scale) {
            return Err(GifError::Scale(options.scale));
        }
        if inputs.len() > MOST_ROUNDS {
            return Err(GifError::TooLong(inputs.len()));
        }
        let run = Run::rehearse(game, setup, inputs)?;
        let side = legible_side(game) as u16;
        let tiles =
            |map: u16, least: u16, most: u16| map.clamp((least * 16).div_ceil(side), most.min(most * 32 / side)) as u8;
        let (game, size) = match options.view {
            View::Fit => {
                let (columns, rows) = if run.has_message { ROOM_FOR_MESSAGE } else { ROOM_FOR_CARD };
                let columns = tiles(run.width, columns, 32);
                let is_tall = has_tall_strip(game, &run.longest_status, i32::from(columns) * i32::from(side));
                (Cow::Borrowed(game), (columns, tiles(run.height, rows, 24), u8::from(is_tall)))
            }
            View::Handheld => (reduced(game), (10, 7, 0)),
        };
        Ok(Self { game, setup: setup.clone(), run, size, options: *options })
    }

    /// How many rounds it shows.
    pub fn rounds(&self) -> usize {
        self.run.inputs.len()
    }

    /// The columns and the rows that it shows, if it was to show whole levels and one is too large for that.
    pub fn cropped_to(&self) -> Option<(u8, u8)> {
        let is_cropped = self.run.width > self.size.0.into() || self.run.height > self.size.1.into();
        (is_cropped && self.options.view == View::Fit).then_some((self.size.0, self.size.1))
    }

    /// Why the game halts in the last round, if it does.
    pub fn halt(&self) -> Option<Halt> {
        self.run.halt
    }

    /// Draws it into a file, and tells `progress` the number of each round.
    pub fn write(&self, file: impl Write, progress: impl FnMut(usize)) -> Result<(), GifError> {
        self.draw(Playback::new(&*self.game, &self.setup)?, file, progress).map_err(encoding)
    }

    fn draw(
        &self,
        mut playback: Playback<&Game>,
        file: impl Write,
        mut progress: impl FnMut(usize),
    ) -> Result<(), gif::EncodingError> {
        let Self { run, size, options, .. } = self;
        let draw = |playback: &Playback<&Game>| playback.draw_in_true_colors(size.0, size.1 + size.2);
        let width = usize::from(size.0) * legible_side(playback.flat().game()) as usize;
        let mut reel = Reel::new(file, draw(&playback).0, width, options.scale, FIRST_FRAME_MS)?;
        let round_ms = u32::from(playback.flat().game().round_ms);
        let frames = (round_ms / FRAME_MS).clamp(1, MOST_FRAMES_A_ROUND);
        let (mut unshown_ms, mut pages) = (0, 0..MOST_MESSAGE_PAGES);
        for (round, &buttons) in (1..).zip(run.inputs) {
            progress(round);
            // A press that comes after the puzzle is solved would only spoil the last picture.
            let is_late = run.is_won && round == run.inputs.len() && playback.flat().probe().wins_with_no_buttons();
            playback.step(if is_late { Buttons::NONE } else { buttons });
            for frame in 0..frames {
                let ms = round_ms * (frame + 1) / frames - round_ms * frame / frames;
                playback.pass(ms);
                unshown_ms += ms;
                if unshown_ms >= SHORTEST_MS {
                    reel.show(draw(&playback).0, std::mem::take(&mut unshown_ms))?;
                }
            }
            while let Some(letters) = playback.message().map(|page| page.chars().count() as u32) {
                if pages.next().is_some() {
                    reel.show(draw(&playback).0, MESSAGE_MS + LETTER_MS * letters)?;
                }
                playback.turn_page();
            }
        }
        playback.settle();
        let (last, pages_ms) = draw(&playback);
        reel.show(last, unshown_ms + if pages_ms == 0 { LAST_FRAME_MS } else { PAGE_FRAME_MS })?;
        for _ in 1..pages_ms.min(MOST_PAGES_MS) / PAGE_FRAME_MS {
            playback.pass(PAGE_FRAME_MS);
            reel.show(draw(&playback).0, PAGE_FRAME_MS)?;
        }
        reel.finish()
    }
}

#[cfg(test)]
mod tests {
    use tilecode_core::{Button, Color, Gallery, Picture, edit};
    use tilecode_testkit::{Scene, buttons};

    use super::{reel::UNCHANGED, *};

    fn frames(bytes: &[u8]) -> Vec<gif::Frame<'static>> {
        let decoder = gif::DecodeOptions::new().read_info(bytes).unwrap();
        decoder.into_iter().map(Result::unwrap).collect()
    }

    #[test]
    fn a_step_is_four_small_frames_in_which_the_sprite_glides() {
        let game = edit::starter(&Gallery::default());
        let inputs = [Buttons::NONE, Button::Right.into()];
        let frames = frames(&record(&game, &Setup::default(), &inputs, &Options::default()).unwrap());
        let areas: Vec<_> = frames.iter().map(|frame| (frame.left, frame.top, frame.width, frame.height)).collect();
        assert_eq!(areas, [(0, 0, 320, 240), (64, 96, 40, 32), (72, 96, 40, 32), (80, 96, 40, 32), (88, 96, 40, 32)]);
        let length: u32 = frames.iter().map(|frame| u32::from(frame.delay) * 10).sum();
        assert_eq!(length, FIRST_FRAME_MS + 2 * 150 + LAST_FRAME_MS);
        assert!(!frames[0].buffer.contains(&UNCHANGED));
    }

    fn filmed(game: &Game, words: &str) -> Vec<gif::Frame<'static>> {
        frames(&record(game, &Setup::default(), &buttons(words), &Options { scale: 1, ..Options::default() }).unwrap())
    }

    fn game(maps: &str, rules: &str) -> Game {
        let mut game = Scene::new(maps, rules).flat.into_game();
        game.sprites[0].art.picture = Picture::from_fn(|_, _| Color::BLACK);
        game
    }

    #[test]
    fn frames_are_dropped_so_that_short_rounds_keep_their_time() {
        let mut game = game("c", "(on: Always, CAT, do: {Center: [Score(1)]})");
        game.round_ms = 10;
        let delays: Vec<_> = filmed(&game, &". ".repeat(100)).iter().map(|frame| u32::from(frame.delay) * 10).collect();
        assert_eq!(delays.iter().sum::<u32>(), FIRST_FRAME_MS + 1_000 + LAST_FRAME_MS);
        assert_eq!(delays.iter().min(), Some(&SHORTEST_MS));
    }

    #[test]
    fn there_is_room_for_each_level_that_the_run_visits() {
        let game =
            game(&format!("c|c{}|c{}", ".".repeat(11), "/.".repeat(9)), "(on: Press(A), CAT, do: {Center: [GoTo(2)]})");
        let first = &filmed(&game, ". A .")[0];
        assert_eq!((first.width, first.height), (12 * 16, 3 * 16 + 8));
    }

    #[test]
    fn there_is_room_for_a_message_and_for_a_second_row_of_counters() {
        let size = |game: &Game| filmed(game, ".").first().map(|first| (first.width, first.height));
        assert_eq!(size(&game("c", "(on: Start, do: {Center: [Message('Hello')]})")), Some((10 * 16, 4 * 16 + 8)));
        let mut counting = game("c", "");
        for name in ["lives", "arrows", "gold", "keys", "bombs"] {
            counting.counters.push(tilecode_core::Counter::new(name));
            counting.counters.last_mut().unwrap().shown = true;
        }
        assert_eq!(size(&counting), Some((8 * 16, 4 * 16 + 8)));
    }

    #[test]
    fn a_press_after_the_puzzle_is_solved_does_not_spoil_the_picture() {
        let win = "(on: Never, when: {Center: (include: ['cat'], exclude: ['water'])}, do: {Center: [Win]})";
        let game = game("c~......", &format!("(on: Press(Right), CAT, do: {{Center: [Move(Right)]}}), {win}"));
        let pixels = |words| filmed(&game, words).into_iter().map(|frame| frame.buffer).collect::<Vec<_>>();
        assert_eq!(pixels("R R"), pixels("R ."));
    }

    #[test]
    fn the_last_picture_stays_until_each_page_of_its_words_was_seen() {
        let game = game("c", &format!("(on: Start, do: {{Center: [Show('{}')]}})", "1\\n2\\n3\\n4\\n".repeat(3)));
        let delays: Vec<_> = filmed(&game, ".").iter().map(|frame| frame.delay).collect();
        assert!(delays.len() >= 4 && delays[1..4].iter().all(|&delay| delay >= 200), "{delays:?}");
    }

    #[test]
    fn each_page_of_a_message_stays_long_enough_to_be_read() {
        let game = game("c", "(on: Start, do: {Center: [Message('One.\\n\\nThe second.'), Message('Three.')]})");
        let delays: Vec<_> = filmed(&game, ". .").iter().map(|frame| u32::from(frame.delay) * 10).collect();
        assert_eq!(delays[1..4], [1_060 + 150, 1_340, 1_140]);
    }

    #[test]
    fn a_bad_scale_and_a_run_that_is_too_long_are_refused() {
        let game = edit::starter(&Gallery::default());
        let refusal = |rounds, scale| {
            let options = Options { scale, ..Options::default() };
            record(&game, &Setup::default(), &vec![Buttons::NONE; rounds], &options).unwrap_err().to_string()
        };
        assert_eq!(refusal(1, 0), "the scale is 0, but it must be from 1 to 8");
        assert_eq!(refusal(5_001, 1), "the run has 5001 rounds, but a GIF takes at most 5000");
    }
}
