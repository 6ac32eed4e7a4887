//! Draws that depend on the seed and on who asks, and on nothing else.

use rand::{Rng, SeedableRng, rngs::Xoshiro128PlusPlus};

use super::cells::Cell;
use crate::{Chance, Direction, engine::Ballot, play::RoundMemory};

/// The sort of place that asks. Stored replays depend on these numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DrawPurpose {
    Never = 0,
    Press = 1,
    Change = 2,
    Handler = 3,
    Move = 4,
    Smash = 5,
    Paint = 6,
    Proposal = 7,
    App = 8,
    Push = 9,
}

/// The place that asks: a step, a cell, and a detail such as the rule.
///
/// Where there is no cell, another number stands in for it, such as the index of a handler.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DrawSite {
    pub purpose: DrawPurpose,
    pub cell: u32,
    pub detail: u32,
}

/// The draws of a round.
#[derive(Clone, Copy, Default)]
pub(crate) struct Dice {
    /// The step and the cell of the last draw. `nth` counts the draws there, so that each gets a number of its own.
    /// One count is enough, since a step finishes with one cell before it goes on to the next.
    last: Option<(DrawPurpose, u32)>,
    nth: u32,
    /// Bit *n* is set once [`Chance::Cycle`] has picked among *n* options. Bit 63 stands for 63 or more.
    pub cycled: u64,
    #[cfg(not(target_os = "none"))]
    pub fork: Fork,
}

/// One of the ways in which the draws of a step can come out, for a search that tries them all. It takes the place of
/// [`Chance::Cycle`].
///
/// Its picks are the digits of one number, each with as many values as its draw has options.
#[derive(Clone, Copy, Debug, Default)]
#[cfg(not(target_os = "none"))]
pub struct Fork {
    picks: u32,
    /// The worth of the first digit that has not been chosen; 0 where there is no such search.
    chosen: u32,
    /// The worth of the digit of the next draw.
    place: u32,
    /// The options of the first draw that had no digit, if there was one.
    unchosen: u32,
}

#[cfg(not(target_os = "none"))]
impl Fork {
    /// The fork in which nothing has been chosen.
    pub const ROOT: Self = Self { picks: 0, chosen: 1, place: 1, unchosen: 0 };

    /// After a step, a fork for each option of the first draw that was left open. With none, the step is one of the
    /// ways. It gives `None` if there are too many to count.
    pub fn branches(self) -> Option<impl ExactSizeIterator<Item = Self>> {
        let chosen = self.chosen.checked_mul(self.unchosen)?;
        Some((0..self.unchosen).map(move |pick| Self { picks: self.picks + pick * self.chosen, chosen, ..Self::ROOT }))
    }

    fn pick(&mut self, options: u32) -> u32 {
        if self.place < self.chosen {
            let pick = self.picks / self.place % options;
            self.place = self.place.saturating_mul(options);
            return pick;
        }
        if self.unchosen == 0 {
            self.unchosen = options;
        }
        0
    }
}

impl Dice {
    /// Whether the round drew. It leaves the dice ready for the next.
    #[inline]
    pub fn end_round(&mut self) -> bool {
        self.last.take().is_some()
    }

    /// Picks one of two or more options that are not all alike.
    #[inline]
    pub fn draw(&mut self, memory: &RoundMemory, rounds: u64, site: DrawSite, options: u32) -> u32 {
        if memory.chance == Chance::Cycle {
            #[cfg(not(target_os = "none"))]
            if self.fork.chosen != 0 {
                return self.fork.pick(options);
            }
            self.cycled |= 1 << options.min(63);
            return u32::try_from(rounds).map_or_else(|_| (rounds % u64::from(options)) as u32, |it| it % options);
        }
        let here = Some((site.purpose, site.cell));
        self.nth = if core::mem::replace(&mut self.last, here) == here { self.nth.wrapping_add(1) } else { 0 };
        let round = mix(mix(memory.seed) ^ memory.rounds_that_drew);
        let first = mix(round ^ (u64::from(site.cell) << 8 | site.purpose as u64));
        let second = mix(first ^ (u64::from(site.detail) << 32 | u64::from(self.nth)));
        let seed = (u128::from(second) << 64 | u128::from(mix(second))).to_le_bytes();
        let mut generator = Xoshiro128PlusPlus::from_seed(seed);
        // Lemire's method, in our own code since the ranges of `rand` may change.
        loop {
            let scaled = u64::from(generator.next_u32()) * u64::from(options);
            if scaled as u32 >= options || scaled as u32 >= options.wrapping_neg() % options {
                return (scaled >> 32) as u32;
            }
        }
    }
}

/// One step of SplitMix64.
#[inline]
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

/// The parts of the state that it takes to pick a move, borrowed apart from the rest.
pub(crate) struct MovePicker<'a> {
    pub dice: &'a mut Dice,
    pub memory: &'a RoundMemory,
    pub rounds: u64,
}

impl MovePicker<'_> {
    /// Picks a move, with odds in proportion to its votes. There is no draw if all the votes agree.
    #[inline(always)]
    pub fn pick_move(&mut self, cell: Cell, ballot: Ballot) -> Direction {
        let first = ballot.votes.trailing_zeros() / u16::BITS;
        if ballot.votes.unbounded_shr((first + 1) * u16::BITS) == 0 {
            return Direction::ALL[first as usize];
        }
        let [left, up, right, down] = [0, 16, 32, 48].map(|shift| u32::from((ballot.votes >> shift) as u16));
        let site = DrawSite { purpose: DrawPurpose::Move, cell: cell.index() as u32, detail: 0 };
        let nth = self.dice.draw(self.memory, self.rounds, site, left + up + right + down);
        Direction::MOVES
            [usize::from(nth >= left) + usize::from(nth >= left + up) + usize::from(nth >= left + up + right)]
    }
}
