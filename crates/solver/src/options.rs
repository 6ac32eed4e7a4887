//! The limits of a search.

use std::{num::NonZero, thread, time::Duration};

/// What a search looks for, and how much it may take.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The longest that it may run. By default there is no limit.
    pub time: Option<Duration>,
    /// The same, once a round has drawn by chance. Such a level may have no end of states. By default there is no limit.
    pub time_with_chance: Option<Duration>,
    /// Whether any win will do. It is often found far sooner than the shortest, which is the default.
    pub any_win: bool,
    /// The most bytes that its states may take. The default is 1 GiB. Each thread also has a copy of the board.
    pub memory: usize,
    /// How many threads it uses. The default, 0, means one for each core.
    pub threads: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { time: None, time_with_chance: None, any_win: false, memory: 1 << 30, threads: 0 }
    }
}

impl Options {
    pub(crate) fn thread_count(&self) -> usize {
        NonZero::new(self.threads).or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }
}
