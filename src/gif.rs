//! A run as a looping GIF, drawn by the handheld's renderer. It needs no window and no GPU.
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

use std::{iter::repeat_n, ops::Range};

use tilecode_core::{Buttons, Color, Game, Outcome, Picture, Setup, StartError};
use tilecode_handheld::Player;

/// The most rounds in a GIF.
pub const MOST_ROUNDS: usize = 5_000;
/// The greatest [`Options::scale`].
pub const MOST_SCALE: u8 = 8;

/// About how long a frame lasts while sprites glide, and how many frames a round gets at most.
const FRAME_MS: u32 = 35;
const MOST_FRAMES_A_ROUND: u32 = 8;
/// Browsers slow down a frame that is shorter than this.
const SHORTEST_MS: u32 = 20;
const FIRST_FRAME_MS: u32 = 600;
const LAST_FRAME_MS: u32 = 1_800;
/// The color that leaves a pixel as the frames before drew it.
const UNCHANGED: u8 = Color::CLEAR.index();

/// How a run is drawn.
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The whole level if it is at most 32×24 tiles, and otherwise that much around the sprite that the camera follows.
    #[default]
    Fit,
    /// The handheld's screen of 160×120 pixels.
    Handheld,
}

/// Why a run cannot be drawn.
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
    if !(1..=MOST_SCALE).contains(&options.scale) {
        return Err(GifError::Scale(options.scale));
    }
    if inputs.len() > MOST_ROUNDS {
        return Err(GifError::TooLong(inputs.len()));
    }
    let mut player = Player::new(game, setup)?;
    let (columns, rows) = match options.view {
        // The least size leaves room for the card at the end.
        View::Fit => (player.flat().width().clamp(8, 32) as u8, player.flat().height().clamp(3, 24) as u8),
        View::Handheld => (10, 7),
    };
    let mut reel = Reel::new(player.draw_sized(columns, rows), usize::from(columns) * Picture::SIZE, options.scale)?;
    let round_ms = u32::from(game.round_ms);
    let frames = (round_ms / FRAME_MS).clamp(1, MOST_FRAMES_A_ROUND);
    for &buttons in inputs {
        if player.flat().status().outcome != Outcome::Playing {
            break;
        }
        player.step(buttons);
        for frame in 0..frames {
            let ms = round_ms * (frame + 1) / frames - round_ms * frame / frames;
            player.pass(ms);
            reel.show(player.draw_sized(columns, rows), ms.max(SHORTEST_MS))?;
        }
    }
    player.settle();
    reel.show(player.draw_sized(columns, rows), LAST_FRAME_MS)?;
    reel.finish()
}

/// Turns whole pictures into frames that hold only what changed.
struct Reel {
    encoder: gif::Encoder<Vec<u8>>,
    width: usize,
    scale: usize,
    /// The picture before `current`; empty at first.
    written: Vec<Color>,
    /// The newest picture. It is written once its length is known.
    current: Vec<Color>,
    /// The time that no written frame accounts for.
    owed_ms: u32,
}

impl Reel {
    fn new(first: Vec<Color>, width: usize, scale: u8) -> Result<Self, GifError> {
        let scale = usize::from(scale);
        let palette: Vec<u8> = Color::all().flat_map(|color| color.rgba().into_iter().take(3)).collect();
        let (wide, high) = ((width * scale) as u16, (first.len() / width * scale) as u16);
        let mut encoder = gif::Encoder::new(Vec::new(), wide, high, &palette).map_err(encoding)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(encoding)?;
        Ok(Self { encoder, width, scale, written: Vec::new(), current: first, owed_ms: FIRST_FRAME_MS })
    }

    fn show(&mut self, picture: Vec<Color>, ms: u32) -> Result<(), GifError> {
        if picture != self.current {
            self.write_current()?;
            self.written = std::mem::replace(&mut self.current, picture);
        }
        self.owed_ms += ms;
        Ok(())
    }

    fn finish(mut self) -> Result<Vec<u8>, GifError> {
        self.write_current()?;
        self.encoder.into_inner().map_err(encoding)
    }

    fn write_current(&mut self) -> Result<(), GifError> {
        let (columns, rows) = self.changed_area();
        let mut pixels = Vec::new();
        for y in rows.clone() {
            let start = pixels.len();
            pixels.extend(columns.clone().flat_map(|x| repeat_n(self.index_at(y * self.width + x), self.scale)));
            let row = start..pixels.len();
            (1..self.scale).for_each(|_| pixels.extend_from_within(row.clone()));
        }
        let scaled = |length: usize| (length * self.scale) as u16;
        let frame = gif::Frame {
            delay: u16::try_from(self.owed_ms / 10).unwrap_or(u16::MAX),
            dispose: gif::DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            left: scaled(columns.start),
            top: scaled(rows.start),
            width: scaled(columns.len()),
            height: scaled(rows.len()),
            buffer: pixels.into(),
            ..Default::default()
        };
        self.owed_ms %= 10;
        self.encoder.write_frame(&frame).map_err(encoding)
    }

    /// The player covers every pixel, so none of its colors is taken for [`UNCHANGED`].
    fn index_at(&self, offset: usize) -> u8 {
        let color = self.current[offset];
        if self.written.get(offset) == Some(&color) { UNCHANGED } else { color.index() }
    }

    /// The columns and the rows in which the current picture differs from the one written.
    fn changed_area(&self) -> (Range<usize>, Range<usize>) {
        let (mut left, mut right, mut top, mut bottom) = (usize::MAX, 0, usize::MAX, 0);
        for (y, row) in self.current.chunks(self.width).enumerate() {
            let start = y * self.width;
            if self.written.get(start..start + self.width) != Some(row) {
                let changed = |x: &usize| self.index_at(start + x) != UNCHANGED;
                left = left.min((0..self.width).find(changed).unwrap_or(0));
                right = right.max((0..self.width).rfind(changed).map_or(self.width, |x| x + 1));
                (top, bottom) = (top.min(y), y + 1);
            }
        }
        (left..right, top..bottom)
    }
}

#[cfg(test)]
mod tests {
    use tilecode_core::{Button, Gallery, edit};

    use super::*;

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
