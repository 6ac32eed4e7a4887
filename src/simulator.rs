//! The handheld on a desktop: it has the bundled games and gallery, and a file as its flash.

use std::{
    path::{Path, PathBuf},
    sync::LazyLock,
};

use tilecode_core::pack::{self, PackedGallery};
use tilecode_files::ErrorKind;
use tilecode_handheld::{
    Handheld,
    slots::{ImageError, MemoryFlash, Slots, reduced},
};

use crate::bundled;

static GALLERY: LazyLock<Vec<u8>> = LazyLock::new(|| pack::pack_gallery(bundled::gallery()));
static PACKED: LazyLock<Vec<Vec<u8>>> =
    LazyLock::new(|| bundled::names().filter_map(bundled::game).map(|game| pack::pack(&reduced(&game))).collect());
static RECIPES: LazyLock<Vec<u8>> = LazyLock::new(|| pack::pack(bundled::recipes()));
static SAMPLES: LazyLock<Vec<&[u8]>> = LazyLock::new(|| PACKED.iter().map(Vec::as_slice).collect());

/// Why the file cannot serve as the flash.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SimulatorError {
    /// It cannot be read or written.
    #[error(transparent)]
    File(#[from] tilecode_files::Error),
    /// It is no flash image, and is left as it is.
    #[error("{}: {cause}", path.display())]
    Image {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: ImageError,
    },
}

/// A handheld, and the file that keeps its flash.
pub struct Simulator {
    /// The handheld.
    pub device: Handheld<'static, MemoryFlash>,
    file: Option<PathBuf>,
    /// The flash's count of changes when the file was last in step with it.
    written: u64,
}

impl Simulator {
    /// Switches the handheld on. A missing file is an erased flash; with no file, nothing is kept.
    pub fn open(file: Option<&Path>) -> Result<Self, SimulatorError> {
        let flash = match file.map(|path| (path, tilecode_files::read_file(path))) {
            Some((path, Ok(image))) => {
                MemoryFlash::from_image(&image).map_err(|cause| SimulatorError::Image { path: path.into(), cause })?
            }
            Some((_, Err(error))) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
            _ => MemoryFlash::new(),
        };
        let written = flash.changes();
        let slots = Slots::with_progress(flash.enlarged());
        let device =
            Handheld::new(slots, PackedGallery::new(&GALLERY).unwrap_or_default(), &SAMPLES).with_recipes(&RECIPES);
        Ok(Self { device, file: file.map(Into::into), written })
    }

    /// Writes the file, whole or not at all, if the flash has changed.
    pub fn flush(&mut self) -> Result<(), SimulatorError> {
        let flash = self.device.slots().flash();
        if let Some(file) = self.file.as_ref().filter(|_| flash.changes() != self.written) {
            tilecode_files::save(file, flash.image())?;
            self.written = flash.changes();
        }
        Ok(())
    }

    /// Saves the open game, and writes the file.
    pub fn close(&mut self) -> Result<(), SimulatorError> {
        self.device.save();
        self.flush()
    }
}
