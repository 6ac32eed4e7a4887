//! `tilecode handheld`.

use std::path::{Path, PathBuf};

use bevy_tilecode::simulator::Simulator;
use clap::Args;
use tilecode_handheld::{Frame, Keys};

use crate::{
    flash::say_losses,
    lock::FlashLock,
    output::{Done, keep_apart},
    source::{GAME_HELP, GameLocation},
    windows,
};

#[derive(Args)]
pub struct Handheld {
    #[arg(help = GAME_HELP)]
    game: Option<PathBuf>,
    /// The file that serves as the flash; it is made if need be [default: nothing is kept]
    #[arg(long, value_name = "FILE")]
    flash: Option<PathBuf>,
    /// Tap these keys with no window: words of L U R D A B, or `.` to wait a round
    #[arg(long, value_name = "WORDS")]
    keys: Option<String>,
    /// Save the screen after the keys, with no window
    #[arg(long, value_name = "OUT.png")]
    screenshot: Option<PathBuf>,
    /// How many pixels wide each of the screen's pixels is in the screenshot
    #[arg(long, value_name = "N", default_value_t = 1, requires = "screenshot", value_parser = clap::value_parser!(u8).range(1..=16))]
    scale: u8,
}

impl Handheld {
    pub fn perform(&self) -> Done {
        let words = self.keys.iter().flat_map(|words| words.split_whitespace());
        let keys =
            words.map(str::parse).collect::<Result<Vec<Keys>, _>>().map_err(|cause| format!("--keys: {cause}"))?;
        let _lock = self.flash.as_deref().map(FlashLock::take).transpose()?;
        let mut simulator = Simulator::open(self.flash.as_deref())?;
        if let Some(game) = &self.game {
            let source = GameLocation::find(game)?;
            self.screenshot.iter().try_for_each(|file| source.protect_from(file))?;
            let loaded = source.load()?.game;
            simulator.device.open(loaded.clone()).map_err(|cause| format!("{}: {cause}", game.display()))?;
            say_losses(game, &loaded);
        }
        if self.keys.is_none() && self.screenshot.is_none() {
            return windows::handheld(simulator);
        }
        keys.into_iter().for_each(|keys| simulator.device.tap(keys));
        let mut frame = Frame::new();
        simulator.device.draw(&mut frame);
        simulator.close()?;
        self.screenshot.iter().try_for_each(|file| self.save_screen(&frame, file))
    }

    fn save_screen(&self, frame: &Frame, file: &Path) -> Done {
        self.flash.iter().try_for_each(|flash| keep_apart(file, flash))?;
        let (scale, mut bytes) = (usize::from(self.scale), Vec::new());
        let mut encoder = png::Encoder::new(&mut bytes, (Frame::WIDTH * scale) as u32, (Frame::HEIGHT * scale) as u32);
        encoder.set_color(png::ColorType::Rgba);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&frame.to_rgba(scale))?;
        writer.finish()?;
        Ok(tilecode_files::save(file, &bytes)?)
    }
}
