//! The handheld's screens in a window. Its games are kept in the file that you name, or else in `handheld.bin`.

use std::{error::Error, path::PathBuf, process::ExitCode};

use bevy_tilecode::{simulator::Simulator, window};

fn run() -> Result<(), Box<dyn Error>> {
    let flash = PathBuf::from(std::env::args_os().nth(1).unwrap_or("handheld.bin".into()));
    Ok(window::handheld(Simulator::open(Some(&flash))?)?)
}

fn main() -> ExitCode {
    run().inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
