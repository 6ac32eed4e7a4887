//! Bytes that survive a power cut: two regions of flash, written in turn.
//!
//! A region is a header of six little-endian words, and then the contents. A save erases the region that does not hold
//! the latest contents, and fills it. It takes effect with the checksum. The two marks that come after it only tell a
//! save that was cut short from one that has decayed since.

use alloc::{vec, vec::Vec};

use crc::{CRC_32_ISO_HDLC, Crc};
use embedded_storage::nor_flash::NorFlash;

use super::SlotError;

pub(super) const SECTOR: usize = 4096;

/// [`SEAL_MARK`], once the checksum is written.
const SEAL: usize = 0;
/// Zero, once the other region has a later save.
const SUPERSEDED: usize = 4;
/// The CRC-32 of the next three words and the contents.
const CHECKSUM: usize = 8;
/// The version, the sequence number and the length. Later versions keep the header as it is.
const SUMMARY: usize = 12;
const CONTENTS: usize = 24;

const SEAL_MARK: u32 = u32::from_le_bytes(*b"TCSL");
const VERSION: u32 = 1;
const ERASED: u32 = u32::MAX;
const CHUNK: usize = 256;

static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

#[derive(Clone, Copy)]
pub(super) struct Record {
    start: usize,
    region_size: usize,
}

/// What was found in a region.
#[derive(Clone, Copy)]
struct Region {
    start: usize,
    /// Whether a save was finished here, though its mark may have decayed since.
    sealed: bool,
    superseded: bool,
    /// Whether the checksum holds. If not, the words below mean nothing.
    whole: bool,
    version: u32,
    sequence: u32,
    length: usize,
}

impl Record {
    pub const fn new(start: usize, region_size: usize) -> Self {
        Self { start, region_size }
    }

    pub const fn capacity_of(region_size: usize) -> usize {
        region_size - CONTENTS
    }

    /// What the last save wrote.
    pub fn read(self, flash: &mut impl NorFlash) -> Result<Vec<u8>, SlotError> {
        let (latest, _) = self.survey(flash)?;
        if latest.whole && latest.superseded { Err(SlotError::Damaged) } else { latest.contents(flash) }
    }

    /// What the last save wrote or, if that has decayed, the one before.
    pub fn read_latest_whole(self, flash: &mut impl NorFlash) -> Result<Vec<u8>, SlotError> {
        self.survey(flash)?.0.contents(flash)
    }

    /// The [`fingerprint`] of what [`read_latest_whole`](Self::read_latest_whole) gives. It needs no heap.
    pub fn fingerprint(self, flash: &mut impl NorFlash) -> Result<[u8; 4], SlotError> {
        let (latest, mut digest) = (self.survey(flash)?.0.readable()?, CRC.digest());
        scan(flash, latest.start + CONTENTS, latest.length, |chunk| digest.update(chunk))?;
        Ok(digest.finalize().to_le_bytes())
    }

    /// Replaces the contents, with no more bytes than the capacity.
    pub fn write(self, flash: &mut impl NorFlash, contents: &[u8]) -> Result<(), SlotError> {
        let (latest, Region { start, .. }) = self.survey(flash)?;
        // Flash wears out, and the handheld saves at every change of screen.
        if latest.holds(flash, contents)? {
            return Ok(());
        }
        let sequence = if latest.whole { latest.sequence.wrapping_add(1) } else { 0 };
        let summary = [VERSION, sequence, contents.len() as u32].map(u32::to_le_bytes);
        let mut digest = CRC.digest();
        digest.update(summary.as_flattened());
        digest.update(contents);

        let end = start + (CONTENTS + contents.len()).next_multiple_of(SECTOR);
        flash.erase(start as u32, end as u32).map_err(|_| SlotError::Flash)?;
        write(flash, start + CONTENTS, contents)?;
        write(flash, start + SUMMARY, summary.as_flattened())?;
        write(flash, start + CHECKSUM, &digest.finalize().to_le_bytes())?;
        if !self.region(flash, start)?.whole {
            return Err(SlotError::Flash);
        }
        write(flash, start + SEAL, &SEAL_MARK.to_le_bytes())?;
        if latest.whole && !latest.superseded {
            write(flash, latest.start + SUPERSEDED, &[0; 4])?;
        }
        Ok(())
    }

    /// The region that speaks for the record, and the one that the next save may erase.
    fn survey(self, flash: &mut impl NorFlash) -> Result<(Region, Region), SlotError> {
        let (first, second) = (self.region(flash, self.start)?, self.region(flash, self.start + self.region_size)?);
        let first_speaks = match (first.whole, second.whole) {
            (true, true) => first.sequence.wrapping_sub(second.sequence).cast_signed() > 0,
            (false, false) => first.sealed,
            (first_is_whole, _) => first_is_whole,
        };
        Ok(if first_speaks { (first, second) } else { (second, first) })
    }

    fn region(self, flash: &mut impl NorFlash, start: usize) -> Result<Region, SlotError> {
        let mut header = [[0; 4]; CONTENTS / 4];
        read(flash, start, header.as_flattened_mut())?;
        let [seal, superseded, checksum, version, sequence, length] = header.map(u32::from_le_bytes);
        let length = length as usize;
        let whole = length <= Self::capacity_of(self.region_size) && {
            let mut digest = CRC.digest();
            scan(flash, start + SUMMARY, CONTENTS - SUMMARY + length, |chunk| digest.update(chunk))?;
            digest.finalize() == checksum
        };
        // A save that is cut short clears no bit that the mark has. Another program's bytes have no summary of ours.
        let is_summed_up = version == VERSION && (1..=Self::capacity_of(self.region_size)).contains(&length);
        let is_zeroed = seal == 0 && self.had_contents(flash, start)?;
        Ok(Region {
            start,
            sealed: seal == SEAL_MARK || seal & SEAL_MARK != SEAL_MARK && (is_summed_up || is_zeroed),
            superseded: superseded != ERASED,
            whole,
            version,
            sequence,
            length,
        })
    }

    /// Whether a region that starts with zeros has contents after them, or the erased rest that a save leaves.
    fn had_contents(self, flash: &mut impl NorFlash, start: usize) -> Result<bool, SlotError> {
        let (mut first, mut last) = ([0; 4], [0; 4]);
        read(flash, start + CONTENTS, &mut first)?;
        read(flash, start + self.region_size - 4, &mut last)?;
        Ok(match u32::from_le_bytes(first) {
            0 => u32::from_le_bytes(last) == ERASED,
            first => first != ERASED,
        })
    }
}

impl Region {
    fn readable(self) -> Result<Self, SlotError> {
        match self {
            Self { whole: false, sealed: true, .. } => Err(SlotError::Damaged),
            Self { whole: true, version, .. } if version > VERSION => Err(SlotError::Newer),
            Self { whole: false, .. } | Self { length: 0, .. } => Err(SlotError::Empty),
            _ => Ok(self),
        }
    }

    fn contents(self, flash: &mut impl NorFlash) -> Result<Vec<u8>, SlotError> {
        let Self { start, length, .. } = self.readable()?;
        let mut contents = vec![0; length.next_multiple_of(4)];
        read(flash, start + CONTENTS, &mut contents)?;
        contents.truncate(length);
        Ok(contents)
    }

    fn holds(self, flash: &mut impl NorFlash, contents: &[u8]) -> Result<bool, SlotError> {
        let mut same = self.whole && !self.superseded && self.version == VERSION && self.length == contents.len();
        if same {
            let mut expected = contents.chunks(CHUNK);
            scan(flash, self.start + CONTENTS, self.length, |chunk| same &= expected.next() == Some(chunk))?;
        }
        Ok(same)
    }
}

/// Four bytes that tell these contents from others: their CRC-32.
pub(super) fn fingerprint(contents: &[u8]) -> [u8; 4] {
    CRC.checksum(contents).to_le_bytes()
}

fn read(flash: &mut impl NorFlash, at: usize, bytes: &mut [u8]) -> Result<(), SlotError> {
    flash.read(at as u32, bytes).map_err(|_| SlotError::Flash)
}

/// Shows bytes of flash to `visit` a chunk at a time, so that they need no heap.
fn scan(flash: &mut impl NorFlash, at: usize, length: usize, mut visit: impl FnMut(&[u8])) -> Result<(), SlotError> {
    let mut chunk = [0; CHUNK];
    for offset in (0..length).step_by(CHUNK) {
        let count = CHUNK.min(length - offset);
        read(flash, at + offset, &mut chunk[..count.next_multiple_of(4)])?;
        visit(&chunk[..count]);
    }
    Ok(())
}

/// Writes whole words, leaving the rest of the last one erased.
fn write(flash: &mut impl NorFlash, at: usize, bytes: &[u8]) -> Result<(), SlotError> {
    let (words, rest) = bytes.split_at(bytes.len() / 4 * 4);
    let mut last = ERASED.to_le_bytes();
    last[..rest.len()].copy_from_slice(rest);
    [(at, words), (at + words.len(), &last[..rest.len().next_multiple_of(4)])]
        .into_iter()
        .filter(|(_, bytes)| !bytes.is_empty())
        .try_for_each(|(at, bytes)| flash.write(at as u32, bytes).map_err(|_| SlotError::Flash))
}
