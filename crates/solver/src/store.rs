//! The states that a search has reached, in the order in which it reached them.

use hashbrown::HashTable;

use crate::inputs::InputCode;

/// Where a state is in the store: its page, and its place there. Later states have greater addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(u32);

impl Address {
    /// The state in which the level starts.
    pub const FIRST: Self = Self(0);
}

/// A state, and how it was first reached.
///
/// In a page it takes a word for the parent, a word for the input and the key's length, and then the words of the key.
/// An input too large for its bits, such as a click, follows in a word of its own.
#[derive(Clone, Copy)]
pub struct StoredState<'a> {
    pub parent: Address,
    pub input: InputCode,
    pub key: &'a [u32],
}

impl StoredState<'_> {
    fn words(&self) -> usize {
        HEADER + self.key.len() + usize::from(self.input.0 >= LARGE_INPUT)
    }
}

const HEADER: usize = 2;
const INPUT_BITS: u32 = 4;
/// Stands in the place of an input that follows the key.
const LARGE_INPUT: u32 = (1 << INPUT_BITS) - 1;
/// The words of a page. A longer record has a page of its own.
const PAGE: usize = 1 << 14;
/// The index is split into this many hash tables. When one doubles, that takes little time and memory; a single table
/// would now and then stall the search, and need three times its size while it moved.
const SHARDS: usize = 256;

/// A hash of a key that is the same in every run, so that the memory used is too.
#[derive(Clone, Copy)]
pub struct KeyHash {
    shard: u8,
    tag: u32,
}

impl KeyHash {
    pub fn of(key: &[u32]) -> Self {
        let hash = key.iter().fold(0x243f_6a88_85a3_08d3, |hash: u64, &word| {
            let product = u128::from(hash ^ u64::from(word)) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        });
        Self { shard: (hash >> 56) as u8, tag: hash as u32 }
    }
}

/// Makes 64 bits of a tag. `HashTable` picks a bucket by the low bits of a hash and compares the top seven, so both
/// ends must vary.
fn spread(tag: u32) -> u64 {
    u64::from(tag) << 32 | u64::from(tag)
}

/// The store has no room for another state.
pub struct Full;

pub struct StateStore {
    pages: Vec<Vec<u32>>,
    index: Vec<HashTable<(u32, Address)>>,
    states: u64,
    bytes: usize,
}

impl StateStore {
    pub fn new() -> Self {
        let index = (0..SHARDS).map(|_| HashTable::new()).collect();
        Self { pages: Vec::new(), index, states: 0, bytes: 0 }
    }

    pub fn states(&self) -> u64 {
        self.states
    }

    /// The memory of its pages and its index.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn get(&self, at: Address) -> StoredState<'_> {
        let words = &self.pages[at.0 as usize / PAGE][at.0 as usize % PAGE..];
        let (input, length) = (words[1] % (1 << INPUT_BITS), words[1] >> INPUT_BITS);
        let (key, after) = words[HEADER..].split_at(length as usize);
        StoredState {
            parent: Address(words[0]),
            input: InputCode(if input == LARGE_INPUT { after[0] } else { input }),
            key,
        }
    }

    /// The state that was added after this one.
    pub fn after(&self, at: Address) -> Option<Address> {
        let (page, length) = (at.0 as usize / PAGE, self.get(at).words());
        if at.0 as usize % PAGE + length < self.pages[page].len() {
            return Some(Address(at.0 + length as u32));
        }
        (page + 1 < self.pages.len()).then(|| Address(((page + 1) * PAGE) as u32))
    }

    pub fn contains(&self, hash: KeyHash, key: &[u32]) -> bool {
        let is_it = |&(tag, at): &(u32, Address)| tag == hash.tag && same_key(self.get(at).key, key);
        self.index[usize::from(hash.shard)].find(spread(hash.tag), is_it).is_some()
    }

    /// Adds a state unless it is there, and never grows beyond `most` bytes. It gives the address of a new one.
    pub fn add(&mut self, hash: KeyHash, record: StoredState<'_>, most: usize) -> Result<Option<Address>, Full> {
        if self.contains(hash, record.key) {
            return Ok(None);
        }
        let (shard, rehash) = (&mut self.index[usize::from(hash.shard)], |&(tag, _): &(u32, Address)| spread(tag));
        if shard.len() == shard.capacity() {
            // While it grows, the old table and one of twice its size are both there.
            let before = shard.allocation_size();
            if self.bytes + 2 * before.max(32) > most || shard.try_reserve(1, rehash).is_err() {
                return Err(Full);
            }
            self.bytes += shard.allocation_size() - before;
        }
        let at = self.append(record, most)?;
        self.index[usize::from(hash.shard)].insert_unique(spread(hash.tag), (hash.tag, at), rehash);
        self.states += 1;
        Ok(Some(at))
    }

    fn append(&mut self, record: StoredState<'_>, most: usize) -> Result<Address, Full> {
        let length = record.words();
        if self.pages.last().is_none_or(|page| page.len() + length > page.capacity().min(PAGE)) {
            // Pages grow with the store, so that a small search takes little memory. They shrink again near the limit,
            // so that little of it goes unused.
            let words = (self.bytes / 16).min(most.saturating_sub(self.bytes) / 8).clamp(64, PAGE).max(length);
            let (mut page, bytes) = (Vec::new(), self.bytes + words * size_of::<u32>());
            let addressable = self.pages.len() <= u32::MAX as usize / PAGE && length < 1 << (u32::BITS - INPUT_BITS);
            if bytes > most || !addressable || page.try_reserve_exact(words).is_err() {
                return Err(Full);
            }
            self.pages.push(page);
            self.bytes = bytes;
        }
        let last = self.pages.len() - 1;
        let page = &mut self.pages[last];
        let at = Address((last * PAGE + page.len()) as u32);
        page.extend([record.parent.0, (record.key.len() as u32) << INPUT_BITS | record.input.0.min(LARGE_INPUT)]);
        page.extend_from_slice(record.key);
        page.extend(Some(record.input.0).filter(|&input| input >= LARGE_INPUT));
        Ok(at)
    }
}

/// Compares two keys with a plain loop. Most are a word or two, for which the call to `memcmp` behind `==` is slower.
pub fn same_key(first: &[u32], second: &[u32]) -> bool {
    first.len() == second.len() && first.iter().zip(second).all(|(first, second)| first == second)
}
