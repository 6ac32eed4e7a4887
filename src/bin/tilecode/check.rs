//! `tilecode check`.

use clap::Args;
use tilecode_core::check;
use tilecode_files::Loaded;

use crate::{
    output::{Done, print, say},
    source::GameArgument,
};

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    game: GameArgument,
}

impl Check {
    pub fn perform(&self) -> Done {
        let loaded = self.game.source()?.load()?;
        say_notes(&loaded);
        loaded.warnings.iter().for_each(|warning| say(format_args!("warning: {warning}")));
        print(check::statistics(&loaded.game))
    }
}

/// Tells what reading had to drop or assume.
pub fn say_notes(loaded: &Loaded) {
    loaded.notes.iter().for_each(|note| say(format_args!("note: {note}")));
}
