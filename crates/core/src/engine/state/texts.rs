//! The words of banners, bubbles and notices, each kept once under its id.

use alloc::{string::String, vec, vec::Vec};
use core::hash::Hasher;

use hashbrown::HashTable;

use crate::{TextId, index::Index, play::Fnv};

#[derive(Clone, Default)]
pub(crate) struct Texts {
    words: Vec<String>,
    /// The ids that [`Self::intern`] has given out.
    index: HashTable<Index>,
    free: Vec<Index>,
    /// The id whose words each banner with values writes over. A round may show millions, and only the last is seen.
    banner: Option<TextId>,
    /// Whether a text was added since the last sweep.
    has_grown: bool,
}

fn hash(text: &str) -> u64 {
    let mut hash = Fnv::default();
    hash.write(text.as_bytes());
    hash.finish()
}

impl Texts {
    /// The words of an id; empty for one that is unknown.
    pub fn get(&self, text: TextId) -> &str {
        self.words.get(text.0 as usize).map_or("", String::as_str)
    }

    pub fn find(&self, text: &str) -> Option<TextId> {
        self.index.find(hash(text), |&id| self.words[id as usize] == text).map(|&id| TextId(id))
    }

    /// The id of a text, which is added if it is new.
    pub fn intern(&mut self, text: &str) -> TextId {
        self.find(text).unwrap_or_else(|| {
            let id = self.add(text.into());
            self.index.insert_unique(hash(text), id.0, |&id| hash(&self.words[id as usize]));
            id
        })
    }

    pub fn overwrite_banner(&mut self, text: String) -> TextId {
        let id = self.banner.unwrap_or_else(|| self.add(String::new()));
        (self.banner, self.words[id.0 as usize]) = (Some(id), text);
        id
    }

    /// The heap that the words take.
    pub fn bytes(&self) -> usize {
        self.words.iter().map(|text| text.len() + size_of::<String>()).sum()
    }

    /// The words of each id.
    pub fn into_words(self) -> Vec<String> {
        self.words
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn has_grown(&self) -> bool {
        self.has_grown
    }

    /// Forgets all the texts but these, and gives their ids out again.
    pub fn sweep(&mut self, in_use: impl Iterator<Item = TextId>) {
        let mut is_used = vec![false; self.words.len()];
        // An app may have given a sprite the mind of one from another board.
        in_use.for_each(|text| is_used.get_mut(text.0 as usize).into_iter().for_each(|used| *used = true));
        self.index.retain(|&mut id| {
            if !is_used[id as usize] {
                self.words[id as usize] = String::new();
                self.free.push(id);
            }
            is_used[id as usize]
        });
        self.has_grown = false;
    }

    fn add(&mut self, text: String) -> TextId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.words.push(String::new());
            (self.words.len() - 1) as Index
        });
        (self.words[id as usize], self.has_grown) = (text, true);
        TextId(id)
    }
}
