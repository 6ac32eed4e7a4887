//! Keeps two commands from changing one flash file at the same time.

use std::{
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    thread,
    time::Duration,
};

use same_file::Handle;

use crate::output::Done;

/// A command with no window is done with the file long before this many tries are.
const TRIES: u32 = 250;
const PAUSE: Duration = Duration::from_millis(20);

/// The lock is on a file of its own, because each save puts a new file in the place of the flash.
pub struct FlashLock {
    path: PathBuf,
    _locked: Handle,
}

impl FlashLock {
    /// Waits a little for another command to finish. There is no lock where the system cannot give one.
    pub fn take(flash: &Path) -> Done<Option<Self>> {
        let target = flash.canonicalize().unwrap_or_else(|_| flash.into());
        let name = target.file_name().filter(|_| target.is_file() || !target.exists());
        let Some(name) = name else { return Ok(None) };
        let path = target.with_file_name(format!(".{}.lock", name.to_string_lossy()));
        for _ in 0..TRIES {
            let Ok(file) = File::options().create(true).append(true).read(true).open(&path) else { return Ok(None) };
            match file.try_lock() {
                Ok(()) => {
                    // Whoever had it last may have removed it since it was opened.
                    let is_still_there = |ours: &Handle| Handle::from_path(&path).is_ok_and(|there| there == *ours);
                    if let Some(_locked) = Handle::from_file(file).ok().filter(is_still_there) {
                        return Ok(Some(Self { path, _locked }));
                    }
                }
                Err(TryLockError::WouldBlock) => thread::sleep(PAUSE),
                Err(TryLockError::Error(_)) => return Ok(None),
            }
        }
        Err(format!("{} is locked, because another `tilecode` is using it; close that one first", flash.display())
            .into())
    }
}

impl Drop for FlashLock {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}
