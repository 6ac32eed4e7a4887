//! The commands.

use std::sync::atomic::Ordering;

use bevy_tilecode::bundled;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::{
    check::Check,
    export::Export,
    flash::{Pack, Unpack},
    gif::Gif,
    handheld::Handheld,
    import::Import,
    replays::Test,
    run::Run,
    solve::Solve,
    source::ALLOWS_OUTSIDE,
    suggest::Suggest,
    windows::{Edit, Play},
};

/// Make and play tile games out of picture rules. With no command, it opens the editor.
#[derive(Parser)]
#[command(name = "tilecode", version)]
struct CommandLine {
    #[command(subcommand)]
    action: Option<Action>,
    /// Let a game or a map read files outside its own folder
    #[arg(long, global = true)]
    allow_outside: bool,
}

#[derive(Subcommand)]
pub enum Action {
    /// Open the editor
    Edit(Edit),
    /// Play a game in a window
    Play(Play),
    /// Run one level with no window, and print its state
    Run(Run),
    /// Report a game's errors and warnings, and count its rules
    Check(Check),
    /// Turn a Tiled or LDtk map, Sokoban levels, an exported page, a TileCode export or a bundled game into a game file
    Import(Import),
    /// Write a game as one web page, to send to a friend
    Export(Export),
    /// Play recorded runs again, and compare their results
    Test(Test),
    /// Find inputs that win a level, or check that every level can be won
    Solve(Solve),
    /// Vary a level, and keep the hardest variants that can be won
    Suggest(Suggest),
    /// Draw a run as a GIF, with no window
    Gif(Gif),
    /// Use the handheld, in a window or by a list of keys
    Handheld(Handheld),
    /// Put games into an image of the handheld's flash
    Pack(Pack),
    /// Take the games out of an image of the handheld's flash
    Unpack(Unpack),
}

/// Ends the program on bad usage, with status 2.
pub fn parse() -> Action {
    let games = format!("Bundled games: {}", bundled::names().collect::<Vec<_>>().join(", "));
    let line = CommandLine::from_arg_matches(&CommandLine::command().after_help(games).get_matches());
    let line = line.unwrap_or_else(|error| error.exit());
    ALLOWS_OUTSIDE.store(line.allow_outside, Ordering::Relaxed);
    line.action.unwrap_or(Action::Edit(Edit::default()))
}
