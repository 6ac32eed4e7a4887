//! Numbers packed into words, lowest bit first.

use alloc::vec::Vec;

/// A number of more bits than this is written in full.
const SHORT: u32 = 15;

/// How many bits it takes to write any number up to this one.
#[inline]
pub(super) fn width_of(most: usize) -> u32 {
    usize::BITS - most.leading_zeros()
}

pub(super) struct BitWriter<'a> {
    words: &'a mut Vec<u32>,
    pending: u64,
    used: u32,
}

impl<'a> BitWriter<'a> {
    pub fn new(words: &'a mut Vec<u32>) -> Self {
        Self { words, pending: 0, used: 0 }
    }

    /// Writes a value that fits in `width` bits, of which there are at most 32.
    #[inline]
    pub fn bits(&mut self, value: u32, width: u32) {
        self.pending |= u64::from(value) << self.used;
        self.used += width;
        if self.used >= u32::BITS {
            self.words.push(self.pending as u32);
            (self.pending, self.used) = (self.pending >> u32::BITS, self.used - u32::BITS);
        }
    }

    #[inline]
    pub fn flag(&mut self, flag: bool) {
        self.bits(flag.into(), 1);
    }

    /// Writes any number: its length in unary, then its bits. Zero takes one bit.
    #[inline]
    pub fn number(&mut self, value: u64) {
        let length = u64::BITS - value.leading_zeros();
        if length <= SHORT {
            return self.bits((value as u32 * 2 + 1) << length, 2 * length + 1);
        }
        self.bits(0, SHORT + 1);
        self.bits(value as u32, u32::BITS);
        self.bits((value >> u32::BITS) as u32, u32::BITS);
    }

    /// Writes a number that is likely to have about `width` bits.
    #[inline]
    pub fn gap(&mut self, value: usize, width: u32) {
        self.number((value >> width) as u64);
        self.bits(value as u32 & ((1 << width) - 1), width);
    }

    pub fn signed(&mut self, value: i32) {
        self.number(u64::from((value << 1 ^ value >> 31) as u32));
    }

    pub fn option(&mut self, value: Option<usize>) {
        self.number(value.map_or(0, |value| value as u64 + 1));
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        bytes.iter().for_each(|&byte| self.bits(byte.into(), u8::BITS));
    }

    #[inline]
    pub fn finish(self) {
        if self.used > 0 {
            self.words.push(self.pending as u32);
        }
    }
}

/// Reads what a [`BitWriter`] wrote, with the methods of the same names.
pub(super) struct BitReader<'a> {
    words: &'a [u32],
    at: usize,
}

impl<'a> BitReader<'a> {
    pub fn new(words: &'a [u32]) -> Self {
        Self { words, at: 0 }
    }

    #[inline]
    fn peek(&self) -> u32 {
        let word = |index: usize| u64::from(self.words.get(index).copied().unwrap_or(0));
        ((word(self.at / 32) | word(self.at / 32 + 1) << 32) >> (self.at % 32)) as u32
    }

    #[inline]
    pub fn bits(&mut self, width: u32) -> u32 {
        let value = self.peek() & ((1_u64 << width) - 1) as u32;
        self.at += width as usize;
        value
    }

    #[inline]
    pub fn flag(&mut self) -> bool {
        self.bits(1) != 0
    }

    #[inline]
    pub fn number(&mut self) -> u64 {
        let next = self.peek();
        let length = next.trailing_zeros();
        if length <= SHORT {
            self.at += 2 * length as usize + 1;
            return (next >> (length + 1) & ((1 << length) - 1)).into();
        }
        self.at += SHORT as usize + 1;
        u64::from(self.bits(u32::BITS)) | u64::from(self.bits(u32::BITS)) << u32::BITS
    }

    #[inline]
    pub fn gap(&mut self, width: u32) -> usize {
        (self.number() as usize) << width | self.bits(width) as usize
    }

    pub fn signed(&mut self) -> i32 {
        let folded = self.number() as u32;
        (folded >> 1) as i32 ^ -((folded & 1) as i32)
    }

    pub fn option(&mut self) -> Option<usize> {
        (self.number() as usize).checked_sub(1)
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        (0..self.number()).map(|_| self.bits(u8::BITS) as u8).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_come_back() {
        let numbers = || (0..64).flat_map(|shift| [(1 << shift) - 1, 1 << shift, u64::MAX >> shift]);
        let mut words = Vec::new();
        let mut writer = BitWriter::new(&mut words);
        for number in numbers() {
            writer.number(number);
            writer.signed(number as i32);
            writer.gap(number as u32 as usize, 5);
        }
        writer.finish();
        let mut reader = BitReader::new(&words);
        for number in numbers() {
            assert_eq!(
                (reader.number(), reader.signed(), reader.gap(5)),
                (number, number as i32, number as u32 as usize)
            );
        }
    }
}
