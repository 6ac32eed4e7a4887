//! Eight games, the progress in them and the settings, kept in flash so that a power cut leaves the old or the new.
//!
//! ```
//! use tilecode_core::Game;
//! use tilecode_handheld::slots::{MemoryFlash, Slots};
//!
//! let mut slots = Slots::with_progress(MemoryFlash::new().enlarged());
//! slots.save(0, &Game::new("First"))?;
//! slots.save_progress(0, b"level 2")?;
//!
//! let mut after_reboot = Slots::with_progress(MemoryFlash::from_image(slots.flash().image())?);
//! assert_eq!(after_reboot.load(0)?.title, "First");
//! assert_eq!(after_reboot.progress(0)?.unwrap(), b"level 2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod fit;
mod image;
mod layout;
mod progress;
mod record;
mod reduce;
mod settings;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use embedded_storage::nor_flash::NorFlash;
pub use error::{Misfit, SLOTS, SlotError};
pub use fit::{EDITOR_BYTES, HEAP_BYTES, LIMITS, fits, limits, memory};
pub use image::{ImageError, MemoryFlash};
pub use layout::{IMAGE_BYTES, PARTITION_BYTES, SLOT_BYTES, slot_range};
use layout::{SETTINGS, SLOT_REGION};
pub use progress::PROGRESS_BYTES;
use record::{Record, SECTOR};
pub use reduce::{losses, reduced};
pub use settings::Settings;
use tilecode_core::{
    Game,
    pack::{self, Cover, UnpackError},
};

/// What a slot holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SlotState {
    /// Nothing.
    Empty,
    /// A game.
    Game(Cover),
    /// Something that cannot be read.
    Damaged,
    /// A game that later firmware saved.
    Newer,
}

/// Unpacks a game, such as a sample, if it fits the handheld.
pub fn unpack(bytes: &[u8]) -> Result<Game, SlotError> {
    let game = pack::unpack(bytes, fit::UNPACK_BUDGET).map_err(|error| match error {
        UnpackError::Newer(_) => SlotError::Newer,
        UnpackError::OverBudget(_) => Misfit::OVER_BUDGET.into(),
        _ => SlotError::Damaged,
    })?;
    fit::opens(&game)?;
    Ok(game)
}

/// The games and settings in the first [`IMAGE_BYTES`] of a flash and, if asked for, the progress after them.
///
/// The flash must read and write in units that divide 4 bytes, and erase in units that divide 4,096.
#[derive(Clone, Debug)]
pub struct Slots<F> {
    flash: F,
    keeps_progress: bool,
}

impl<F: NorFlash> Slots<F> {
    /// Takes a flash, and writes nothing to it. If it is erased, or holds another program's data, all slots are empty.
    ///
    /// These slots never touch what lies past [`IMAGE_BYTES`], and so keep no progress.
    pub fn new(flash: F) -> Self {
        const { assert!(4 % F::READ_SIZE == 0 && 4 % F::WRITE_SIZE == 0 && SECTOR.is_multiple_of(F::ERASE_SIZE)) };
        Self { flash, keeps_progress: false }
    }

    /// Like [`new`](Self::new), but progress is kept too, if the flash has [`PARTITION_BYTES`] or more.
    pub fn with_progress(flash: F) -> Self {
        Self { keeps_progress: flash.capacity() >= PARTITION_BYTES, ..Self::new(flash) }
    }

    /// The flash.
    pub fn flash(&self) -> &F {
        &self.flash
    }

    /// The flash.
    pub fn flash_mut(&mut self) -> &mut F {
        &mut self.flash
    }

    /// Hands the flash back.
    pub fn into_flash(self) -> F {
        self.flash
    }

    /// What a slot holds. This reads all of it.
    pub fn state(&mut self, slot: usize) -> SlotState {
        match self.read(slot).map(|bytes| pack::cover(&bytes)) {
            Ok(Ok(cover)) => SlotState::Game(cover),
            Err(SlotError::Empty | SlotError::NoSuchSlot(_)) => SlotState::Empty,
            Err(SlotError::Newer) | Ok(Err(UnpackError::Newer(_))) => SlotState::Newer,
            _ => SlotState::Damaged,
        }
    }

    /// The game in a slot.
    pub fn load(&mut self, slot: usize) -> Result<Game, SlotError> {
        unpack(&self.read(slot)?)
    }

    /// The latest save in a slot that is still whole. For a damaged slot, that is the one before the last.
    pub fn recover(&mut self, slot: usize) -> Result<Game, SlotError> {
        unpack(&record_of(slot)?.read_latest_whole(&mut self.flash)?)
    }

    /// Saves a game that [`fits`], unless the slot has it already. A newer version's slot must be deleted first.
    ///
    /// The game counts as an edit of the one that is there, and keeps its progress and its high score.
    pub fn save(&mut self, slot: usize, game: &Game) -> Result<(), SlotError> {
        let packed = self.pack_for(slot, game)?;
        self.pass_progress_on(slot, &packed)?;
        record_of(slot)?.write(&mut self.flash, &packed)
    }

    /// Like [`save`](Self::save), for a game that is not an edit of the one there: it has no progress or high score.
    pub fn replace(&mut self, slot: usize, game: &Game) -> Result<(), SlotError> {
        let packed = self.pack_for(slot, game)?;
        self.start_afresh(slot, &packed)
    }

    /// Empties a slot, whatever it holds, and clears its progress and its high score.
    pub fn delete(&mut self, slot: usize) -> Result<(), SlotError> {
        self.start_afresh(slot, &[])
    }

    /// The latest settings that can be read, or else the default ones.
    pub fn settings(&mut self) -> Settings {
        let mut settings = self.stored_settings();
        for (slot, score) in settings.high_scores.iter_mut().enumerate() {
            if *score != 0 && self.was_replaced(slot) {
                *score = 0;
            }
        }
        settings
    }

    /// Saves the settings, unless they are unchanged or a newer version's are there.
    pub fn save_settings(&mut self, settings: &Settings) -> Result<(), SlotError> {
        self.write_settings(settings)?;
        // A game that is later written over one of these must not find its high score.
        (0..SLOTS).filter(|&slot| settings.high_scores[slot] != 0).try_for_each(|slot| self.record_owner(slot))
    }

    fn pack_for(&mut self, slot: usize, game: &Game) -> Result<Vec<u8>, SlotError> {
        record_of(slot)?;
        fits(game)?;
        if self.state(slot) == SlotState::Newer { Err(SlotError::Newer) } else { Ok(pack::pack(&reduced(game))) }
    }

    /// The slot is written first, so that a power cut never leaves the old game without its progress.
    fn start_afresh(&mut self, slot: usize, contents: &[u8]) -> Result<(), SlotError> {
        record_of(slot)?.write(&mut self.flash, contents)?;
        self.clear_high_score(slot)?;
        self.clear_progress(slot)
    }

    fn clear_high_score(&mut self, slot: usize) -> Result<(), SlotError> {
        let mut settings = self.stored_settings();
        if core::mem::take(&mut settings.high_scores[slot]) == 0 { Ok(()) } else { self.write_settings(&settings) }
    }

    fn stored_settings(&mut self) -> Settings {
        SETTINGS.read_latest_whole(&mut self.flash).ok().and_then(|bytes| Settings::read(&bytes)).unwrap_or_default()
    }

    fn write_settings(&mut self, settings: &Settings) -> Result<(), SlotError> {
        let mut bytes = match SETTINGS.read_latest_whole(&mut self.flash) {
            Ok(bytes) => bytes,
            Err(SlotError::Empty | SlotError::Damaged) => Vec::new(),
            Err(error) => return Err(error),
        };
        settings.write(&mut bytes);
        SETTINGS.write(&mut self.flash, &bytes)
    }

    fn read(&mut self, slot: usize) -> Result<Vec<u8>, SlotError> {
        record_of(slot)?.read(&mut self.flash)
    }
}

fn record_of(slot: usize) -> Result<Record, SlotError> {
    if slot < SLOTS { Ok(Record::new(slot_range(slot).start, SLOT_REGION)) } else { Err(SlotError::NoSuchSlot(slot)) }
}
