//! `tilecode pack` and `tilecode unpack`.

use std::{
    fs,
    path::{MAIN_SEPARATOR, Path, PathBuf},
};

use bevy_tilecode::bundled;
use clap::Args;
use tilecode_core::Game;
use tilecode_files::{detach_from_gallery, file_stem, read_file, save, write_game};
use tilecode_handheld::slots::{MemoryFlash, SLOTS, SlotError, Slots, losses, slot_range};

use crate::{
    check::say_notes,
    lock::FlashLock,
    output::{Done, Failure, counted, print_aside, say},
    source::{GameLocation, read_bytes},
};

/// Where the firmware's partition table puts the games in the device's flash.
const PARTITION_START: usize = 0x20_0000;

#[derive(Args)]
pub struct Pack {
    /// Up to 8 game files, TileCode exports or names of bundled games, in the order of the slots
    #[arg(required = true, value_name = "GAME")]
    games: Vec<PathBuf>,
    /// The image to write [default with --slot: slot-N.bin]
    #[arg(short, long, value_name = "OUT.bin", required_unless_present = "slot")]
    output: Option<PathBuf>,
    /// Pack one game for this slot alone, from 1 to 8, and print the command that writes it to the device
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=SLOTS as i64))]
    slot: Option<u8>,
}

impl Pack {
    pub fn perform(&self) -> Done {
        match (self.slot, &self.output) {
            (Some(number), None) => self.pack_slot(number.into(), format!("slot-{number}.bin").as_ref()),
            (Some(number), Some(output)) => self.pack_slot(number.into(), output),
            (None, output) => output.iter().try_for_each(|output| self.pack_all(output)),
        }
    }

    fn pack_all(&self, output: &Path) -> Done {
        if self.games.len() > SLOTS {
            return Err(format!("the handheld has {SLOTS} slots, and these are {} games", self.games.len()).into());
        }
        let _lock = FlashLock::take(output)?;
        save(output, self.fill(0, output)?.image())?;
        say(format_args!("wrote {}: {}", output.display(), counted(self.games.len(), "game")));
        Ok(())
    }

    fn pack_slot(&self, number: usize, output: &Path) -> Done {
        if self.games.len() > 1 {
            return Err(format!("a slot holds one game, and these are {} games", self.games.len()).into());
        }
        let range = slot_range(number - 1);
        save(output, &self.fill(number - 1, output)?.image()[range.clone()])?;
        say(format_args!("wrote {}. This command puts it in slot {number}, and keeps the others:", output.display()));
        print_aside(format_args!("espflash write-bin {:#x} {}", PARTITION_START + range.start, shell_word(output)))
    }

    /// An erased flash with the games in its slots, from `first` on.
    fn fill(&self, first: usize, output: &Path) -> Done<MemoryFlash> {
        let mut slots = Slots::with_progress(MemoryFlash::new().enlarged());
        for (slot, game) in (first..).zip(&self.games) {
            let source = GameLocation::find(game)?;
            source.protect_from(output)?;
            let loaded = source.load()?;
            say_notes(&loaded);
            slots.save(slot, &loaded.game).map_err(|cause| format!("{}: {cause}", game.display()))?;
            say_losses(game, &loaded.game);
        }
        Ok(slots.into_flash())
    }
}

/// Tells what a game loses on the handheld.
pub fn say_losses(label: &Path, game: &Game) {
    losses(game).iter().for_each(|loss| say(format_args!("note: {}: {loss}", label.display())));
}

/// A path as one word of a command line, which neither the shell nor espflash takes for anything else.
fn shell_word(path: &Path) -> String {
    let text = path.display().to_string();
    let text = if text.starts_with('-') { format!("./{text}") } else { text };
    let is_plain = |letter: char| letter.is_alphanumeric() || "/._-:".contains(letter) || letter == MAIN_SEPARATOR;
    if text.chars().all(is_plain) {
        text
    } else {
        // Between single quotes, PowerShell doubles a quote, and other shells must leave the quotes for one.
        format!("'{}'", text.replace('\'', if cfg!(windows) { "''" } else { r"'\''" }))
    }
}

#[derive(Args)]
pub struct Unpack {
    /// An image of the handheld's games
    file: PathBuf,
    /// The folder for the game files. None that is there is overwritten
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Unpack {
    pub fn perform(&self) -> Done {
        let image = MemoryFlash::from_image(&read_bytes(&self.file)?);
        let mut slots = Slots::new(image.map_err(|cause| format!("{}: {cause}", self.file.display()))?);
        let (mut written, mut is_whole) = (Vec::new(), true);
        for slot in 0..SLOTS {
            let game = match slots.load(slot) {
                Ok(game) => game,
                Err(SlotError::Empty) => continue,
                Err(cause) => {
                    is_whole = false;
                    say(format_args!("error: {}: slot {}: {cause}", self.file.display(), slot + 1));
                    let Ok(earlier) = slots.recover(slot) else { continue };
                    say(format_args!("note: the save before that is whole, and is written in its place"));
                    earlier
                }
            };
            let path = self.write(game, &written)?;
            print_aside(path.display())?;
            written.push(path);
        }
        if is_whole && written.is_empty() {
            say(format_args!("note: {} holds no games", self.file.display()));
        }
        if is_whole { Ok(()) } else { Err(Failure::Reported) }
    }

    fn write(&self, mut game: Game, written: &[PathBuf]) -> Done<PathBuf> {
        // The device's gallery may be older or newer than ours.
        detach_from_gallery(&mut game, bundled::gallery());
        let (text, folder) = (write_game(&game)?, &self.output);
        fs::create_dir_all(folder)
            .map_err(|cause| format!("{}: cannot make this folder: {cause}", folder.display()))?;
        let is_same = |path: &Path| {
            !path.is_symlink() && path.is_file() && read_file(path).is_ok_and(|old| old == text.as_bytes())
        };
        let stem = file_stem(&game.title);
        let (mut path, mut number) = (folder.join(format!("{stem}.ron")), 1);
        while written.contains(&path) || path.symlink_metadata().is_ok() && !is_same(&path) {
            number += 1;
            path = folder.join(format!("{stem}-{number}.ron"));
        }
        save(&path, text.as_bytes())?;
        Ok(path)
    }
}
