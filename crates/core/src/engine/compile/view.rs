//! One view of a rule, turned and ready to be tried.

use core::ops::Range;

use super::gate::Gates;
use crate::{Direction, DirectionTest, KindSet, Place, Row, Source, Turn};

#[derive(Clone, Copy)]
pub(crate) enum RuleStep {
    Press,
    Change,
    Push,
    Smash,
}

impl RuleStep {
    pub const COUNT: usize = 4;
    /// Rules for tiles are tried only in the first two.
    pub const FOR_TILES: usize = 2;
}

/// What a view asks of one tile: a kind of `include`, a kind of `also`, and none of `exclude`.
///
/// Where the rule left `include` or `also` empty, the set here is one that every tile of the map meets. So a test needs
/// no special case for an empty set, and still fails off the map.
#[derive(Clone, Copy)]
pub(crate) struct TileTest {
    pub include: KindSet,
    pub also: KindSet,
    pub exclude: KindSet,
    pub place: Place,
    pub direction: DirectionTest,
}

#[derive(Clone)]
pub(crate) struct CompiledView {
    pub rule: u16,
    /// Its place among the views that its rule derives.
    pub nth: u8,
    pub turn: Turn,
    /// For each row on the board, the row of the rule whose commands it gets. If the view turns "right" into "down",
    /// the entry for `Row::Below` is `Row::Right`.
    pub written: [Row; 6],
    pub gate: Gates,
    /// Its part of the list of all tile tests.
    pub tests: Range<u32>,
    /// The sprite kinds or the backgrounds for which it is tried.
    pub center: KindSet,
    pub direction: DirectionTest,
    /// The Include set ahead, in a smash or push view.
    pub ahead: KindSet,
    /// For a `once` rule, the number of the bit that says whether it has fired.
    pub once: Option<u8>,
    /// The index after the last view nested in it.
    pub end: u16,
    /// Set if all that it does, once its tiles fit, is to move or stop the center.
    pub shortcut: Option<Shortcut>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcut {
    Move(Direction),
    Stop,
}

impl CompiledView {
    #[inline]
    pub fn source(&self) -> Source {
        Source::Rule { rule: self.rule, view: self.nth }
    }

    #[inline]
    pub fn once_bit(&self) -> u64 {
        self.once.map_or(0, |bit| 1 << bit)
    }
}
