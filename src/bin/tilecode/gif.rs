//! `tilecode gif`.

use std::{
    io::{self, BufWriter},
    path::PathBuf,
    sync::atomic::{AtomicUsize, Ordering},
};

use bevy_tilecode::gif::{Film, MOST_ROUNDS, MOST_SCALE, Options, View};
use clap::Args;
use tilecode_files::save_with;

use crate::{
    flags::{Inputs, Start},
    output::{Done, counted, say, with_spinner},
    source::GameArgument,
};

#[derive(Args)]
pub struct Gif {
    #[command(flatten)]
    game: GameArgument,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    start: Start,
    /// The GIF to write
    #[arg(short, long, value_name = "OUT.gif")]
    output: PathBuf,
    /// How many pixels wide each of the game's pixels is
    #[arg(long, value_name = "N", default_value_t = Options::default().scale, value_parser = clap::value_parser!(u8).range(1..=i64::from(MOST_SCALE)))]
    scale: u8,
    /// Show what the handheld's 160×120 screen shows, and not the whole level
    #[arg(long)]
    handheld: bool,
}

impl Gif {
    pub fn perform(&self) -> Done {
        let source = self.game.source()?;
        let game = source.load()?.game;
        source.protect_from(&self.output)?;
        self.inputs.protect_from(&self.output)?;
        let setup = self.start.setup(&game)?;
        let inputs = self.inputs.read(&game, &setup)?;
        if inputs.len() > MOST_ROUNDS {
            return Err(format!("a GIF may have at most {MOST_ROUNDS} rounds; cut the inputs with --rounds").into());
        }
        let (inputs, mut options) = (inputs.collect::<Vec<_>>(), Options::default());
        options.scale = self.scale;
        options.view = if self.handheld { View::Handheld } else { View::Fit };
        let film = Film::new(&game, &setup, &inputs, &options)?;
        if let Some((columns, rows)) = film.cropped_to() {
            say(format_args!(
                "note: the level is too large for a GIF, so it shows {columns}×{rows} tiles around the player"
            ));
        }
        let round = AtomicUsize::new(0);
        with_spinner(
            || format!("round {} of {}", round.load(Ordering::Relaxed), film.rounds()),
            || {
                save_with(&self.output, |file| {
                    film.write(BufWriter::new(file), |now| round.store(now, Ordering::Relaxed))
                        .map_err(io::Error::other)
                })
            },
        )?;
        let size = self.output.metadata().map_or(0, |file| file.len()).div_ceil(1024);
        say(format_args!("wrote {}: {size} KiB, {}", self.output.display(), counted(film.rounds(), "round")));
        film.halt().map_or(Ok(()), |halt| Err(format!("the game halted: {}", halt.describe(&game)).into()))
    }
}
