//! Lookup tables that try all the change views of a sprite at once.
//!
//! The views of one kind and direction tend to ask the same few questions, or *probes*. A bug that walks right might
//! ask "is there floor to the right?", "is there a wall to the right?" and "is there floor below?". The three answers
//! make a number from 0 to 7, and that row of the table tells which views fit and which moves they log.

use alloc::vec::Vec;

use super::{
    gate,
    view::{CompiledView, Shortcut, TileTest},
};
use crate::{
    Direction, DirectionTest, FewKinds, KindSet, Place, Source,
    engine::{Votes, host::vote_for},
};

/// One question about a tile: does it have any of these kinds?
pub(crate) type Probe = (Place, FewKinds);

/// What a list of views comes to, for one set of answers.
#[derive(Clone, Copy)]
pub(crate) struct TableRow {
    /// Whether each view whose sets of kinds all hold needs nothing more, and does nothing but move the center.
    pub is_plain: bool,
    /// One bit for each of those views, and their votes.
    pub moves: u32,
    pub votes: Votes,
}

#[derive(Clone)]
pub(crate) struct ChangeTable {
    /// The spare ones at the end ask for no kind, so their answer is always no.
    pub probes: [Probe; Self::PROBES],
    /// Whether the second half of the probes is needed.
    pub long: bool,
    /// For each view, the move that it logs if it is plain, and its source.
    pub moves: Vec<(Direction, Source)>,
    pub views: u8,
    /// A row for each set of answers. Bit *n* of its index is the answer to probe *n*.
    pub answers: Vec<TableRow>,
}

impl ChangeTable {
    pub const PROBES: usize = 8;

    pub fn new(list: &[(&CompiledView, &[TileTest])], earliest: bool) -> Option<Self> {
        if list.len() > u32::BITS as usize {
            return None;
        }
        let views = || list.iter().copied().zip(0..);
        let mut asked = Vec::new();
        let needs: Vec<[usize; 2]> = list.iter().map(|(_, tests)| needs(tests, &mut asked)).collect::<Option<_>>()?;
        let move_of = |(view, tests): (&CompiledView, &[TileTest])| match view.shortcut {
            Some(Shortcut::Move(way)) if view.gate == gate::NEAR_CHANGE && !earliest => {
                tests.iter().all(|test| test.direction == DirectionTest::Any).then_some(way)
            }
            _ => None,
        };
        let answer = |bits: usize| {
            let mut answer = TableRow { is_plain: true, moves: 0, votes: 0 };
            for ((view, nth), _) in views().zip(&needs).filter(|(_, [yes, no])| yes & !bits == 0 && no & bits == 0) {
                (answer.is_plain, answer.moves) = (answer.is_plain && move_of(view).is_some(), answer.moves | 1 << nth);
                move_of(view).into_iter().for_each(|way| answer.votes += vote_for(way));
            }
            answer
        };
        Some(Self {
            probes: core::array::from_fn(|nth| asked.get(nth).copied().unwrap_or((Place::Center, FewKinds::EMPTY))),
            long: asked.len() > Self::PROBES / 2,
            moves: list.iter().map(|&view| (move_of(view).unwrap_or_default(), view.0.source())).collect(),
            views: list.len() as u8,
            answers: (0..1 << asked.len()).map(answer).collect(),
        })
    }
}

/// The bits of the probes that must say yes, and of those that must say no. None if there would be too many probes.
fn needs(tests: &[TileTest], asked: &mut Vec<Probe>) -> Option<[usize; 2]> {
    let mut needs = [0; 2];
    for test in tests {
        let sets = [(test.include, 0), (test.also, 0), (test.exclude, 1)].into_iter();
        // An `also` of every kind fails only off the map, where `include` fails too. It needs no probe.
        for (kinds, side) in sets.filter(|&(kinds, side)| {
            !kinds.is_empty() && (side == 1 || kinds.len() < 2 * KindSet::ROOM || kinds == test.include)
        }) {
            let probe = (test.place, FewKinds::among(kinds));
            let nth = asked.iter().position(|known| *known == probe).unwrap_or_else(|| {
                asked.push(probe);
                asked.len() - 1
            });
            needs[side] |= 1 << Some(nth).filter(|&nth| nth < ChangeTable::PROBES)?;
        }
    }
    Some(needs)
}
