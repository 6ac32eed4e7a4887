//! Writing bytes while counting memory, and reading them within a budget.

use alloc::vec::Vec;

use crate::Limits;

/// The newest version that [`unpack`](super::unpack) reads. A game is packed with the first that can hold it.
pub const VERSION: u8 = 2;

/// How deeply expressions may nest. It is above a game's limit, so that the check can name the rule. A device has
/// no stack for long chains of operators.
pub(super) const DEPTH: usize =
    2 * Limits::EXPRESSION_DEPTH + if cfg!(target_os = "none") { 0 } else { crate::expression::TERMS / 2 };

/// A budget for one kind, picture or sound.
pub(super) const ITEM_BUDGET: usize = 4096;

/// Allocators hand out whole blocks.
const BLOCK: usize = 8;

/// Why bytes could not be unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UnpackError {
    /// They do not start as the format does.
    #[error("this is not packed TileCode data")]
    NotPacked,
    /// They have this later version.
    #[error("this was packed as version {0}, but only versions up to {VERSION} can be read: update TileCode")]
    Newer(u8),
    /// They end too soon, go on too long, or hold a value that means nothing.
    #[error("the packed data is damaged near byte {offset}")]
    Malformed {
        /// How many bytes had been read.
        offset: usize,
    },
    /// An expression is nested far more deeply than a game's may be.
    #[error("an expression is nested more than {} deep", DEPTH)]
    TooDeep,
    /// The game needs more than this budget.
    #[error("the game needs more than {0} bytes of memory")]
    OverBudget(usize),
}

/// The room that a game takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// Its length when packed.
    pub bytes: usize,
    /// The most heap that it takes when unpacked on a microcontroller. Every machine gives the same figure.
    pub memory: usize,
}

pub(super) type Unpacked<T> = Result<T, UnpackError>;

/// A value of the format. It takes at least one byte, so no list is longer than its bytes.
pub(super) trait Packed: Sized {
    fn write(&self, out: &mut ByteWriter);
    fn read(from: &mut ByteReader) -> Unpacked<Self>;
}

/// A value that is kept on the heap.
pub(super) trait HeapValue: Packed {
    /// No less than its size on a microcontroller.
    const SIZE: usize;
}

/// Measures what is written, and by default keeps none of it.
#[derive(Default)]
pub(super) struct ByteWriter {
    kept: Option<Vec<u8>>,
    size: Size,
}

impl ByteWriter {
    pub fn keeping(capacity: usize) -> Self {
        Self { kept: Some(Vec::with_capacity(capacity)), size: Size::default() }
    }

    pub fn heading(&mut self, magic: &[u8; 3], version: u8) {
        self.bytes(magic);
        self.bytes(&[version]);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.size.bytes += bytes.len();
        if let Some(kept) = &mut self.kept {
            kept.extend_from_slice(bytes);
        }
    }

    pub fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes(&[number as u8 | 0x80]);
            number >>= 7;
        }
        self.bytes(&[number as u8]);
    }

    /// Counts an allocation that reading will make.
    pub fn allocation(&mut self, bytes: usize) {
        self.size.memory += bytes.next_multiple_of(BLOCK);
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.kept.unwrap_or_default()
    }
}

pub(super) struct ByteReader<'a> {
    rest: &'a [u8],
    length: usize,
    budget: usize,
    unspent: usize,
    depth: usize,
}

impl<'a> ByteReader<'a> {
    pub fn new(bytes: &'a [u8], budget: usize) -> Self {
        Self { rest: bytes, length: bytes.len(), budget, unspent: budget, depth: 0 }
    }

    pub fn malformed(&self) -> UnpackError {
        UnpackError::Malformed { offset: self.length - self.rest.len() }
    }

    pub fn require(&self, holds: bool) -> Unpacked<()> {
        if holds { Ok(()) } else { Err(self.malformed()) }
    }

    pub fn heading(&mut self, magic: &[u8; 3]) -> Unpacked<()> {
        self.rest = self.rest.strip_prefix(magic).ok_or(UnpackError::NotPacked)?;
        match self.byte()? {
            0 => Err(self.malformed()),
            1..=VERSION => Ok(()),
            newer => Err(UnpackError::Newer(newer)),
        }
    }

    pub fn end(&self) -> Unpacked<()> {
        self.require(self.rest.is_empty())
    }

    pub fn bytes(&mut self, count: usize) -> Unpacked<&'a [u8]> {
        self.rest.split_off(..count).ok_or_else(|| self.malformed())
    }

    pub fn byte(&mut self) -> Unpacked<u8> {
        self.rest.split_off_first().copied().ok_or_else(|| self.malformed())
    }

    /// A number of up to 64 bits.
    pub fn number(&mut self) -> Unpacked<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            self.require(shift < 63 || byte <= 1)?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(self.malformed())
    }

    pub fn narrow<T: TryFrom<u64>>(&mut self) -> Unpacked<T> {
        T::try_from(self.number()?).map_err(|_| self.malformed())
    }

    /// The length of a list, which the bytes that are left must be able to hold.
    pub fn count(&mut self) -> Unpacked<usize> {
        let count = self.narrow()?;
        self.require(count <= self.rest.len()).map(|()| count)
    }

    /// Takes the room for so many values from the budget. Every allocation comes after a call of this.
    pub fn spend<T>(&mut self, count: usize) -> Unpacked<()> {
        let bytes = count.checked_mul(size_of::<T>()).filter(|&bytes| isize::try_from(bytes).is_ok());
        let unspent = bytes.and_then(|bytes| self.unspent.checked_sub(bytes.next_multiple_of(BLOCK)));
        self.unspent = unspent.ok_or(UnpackError::OverBudget(self.budget))?;
        Ok(())
    }

    /// Reads a value that will be dropped before the next is read, and so gives its room back.
    pub fn within_budget<T>(&mut self, read: impl FnOnce(&mut Self) -> Unpacked<T>) -> Unpacked<T> {
        let unspent = self.unspent;
        read(self).inspect(|_| self.unspent = unspent)
    }

    /// Reads what a list or a box holds, one level down. Every recursion goes through here.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Unpacked<T>) -> Unpacked<T> {
        if self.depth == DEPTH {
            return Err(UnpackError::TooDeep);
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }
}
