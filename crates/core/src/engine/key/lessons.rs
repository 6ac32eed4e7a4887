//! What can be learned by playing a level with only one of its loose sprites, whatever words its rules are in.
//!
//! A *loose* sprite can move, but does not answer the player. Such a trial shows which moves it can be made to take, and
//! on which cells it brings a win nearer. The others are missing, so none of this is a proof.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec::Vec,
};

use super::{hauls::Haul, keyed::Keyed, needs::Needs, reach::steps_to};
use crate::{
    Buttons, KindSet, Outcome, SpriteId, SpriteKindId,
    engine::state::{Cell, NOWHERE},
    index::Index,
};

/// A larger board, or one with more loose sprites, is not tried.
const MOST_CELLS: usize = 1 << 12;
const MOST_LOOSE: usize = 64;

/// What a trial has shown so far. Kinds that become one another are filed under the first of them.
#[derive(Default)]
pub struct Lessons {
    /// A kind, a cell to which it has come, and the cell on which it was a round before.
    moves: BTreeSet<(SpriteKindId, Cell, Cell)>,
    /// For a kind and a cell, the least that a win lacked while it rested there, or once it had vanished from there.
    resting: BTreeMap<(SpriteKindId, Cell), u32>,
    vanished: BTreeMap<(SpriteKindId, Cell), u32>,
}

impl Needs {
    fn family(&self, kind: SpriteKindId) -> KindSet {
        if self.morphs.contains(kind) { self.morphs } else { KindSet::of(kind) }
    }
}

impl Keyed<'_> {
    fn loose_sprites(&self) -> impl Iterator<Item = SpriteId> {
        let (grid, loose) = (&self.flat.engine.state.grid, self.needs.as_ref().map(|it| it.mobile - it.players));
        let loose = loose.unwrap_or_default();
        self.cells_with(loose).flat_map(|cell| grid.occupants(cell)).filter(move |&id| loose.contains(grid[id].kind))
    }

    /// The keys from which a trial starts: one for each loose sprite, with the others taken away.
    pub fn trial_starts(&self) -> Vec<Vec<u32>> {
        let loose: BTreeSet<SpriteId> = self.loose_sprites().collect();
        let is_small = self.flat.engine.state.grid.cell_count() <= MOST_CELLS && loose.len() <= MOST_LOOSE;
        let start_with = |kept: &SpriteId| {
            let (mut alone, mut key) = (self.clone(), Vec::new());
            loose.iter().filter(|&id| id != kept).for_each(|&id| alone.flat.engine.remove_sprite(id));
            // A round clears away the tokens that name those.
            alone.flat.step(Buttons::NONE);
            alone.list_all();
            alone.write(&mut key);
            matches!(alone.flat.status().outcome, Outcome::Playing | Outcome::Won).then_some(key)
        };
        loose.iter().filter(|_| is_small && !self.layout.level).filter_map(start_with).collect()
    }

    /// Plays a round of a trial, and tells whether the trial can go on from there. It goes on after a win.
    pub fn step_in_trial(&mut self, buttons: Buttons, lessons: &mut Lessons) -> bool {
        let lone = |keyed: &Self| {
            let slot = keyed.flat.engine.state.grid[keyed.loose_sprites().next()?];
            Some((keyed.needs.as_ref()?.family(slot.kind).sprites().next()?, slot.cell()))
        };
        let (before, outcome) = (lone(self), self.step(buttons));
        let (Some((kind, from)), Outcome::Playing | Outcome::Won) = (before, outcome) else { return false };
        let after = lone(self);
        let least = match after {
            None => &mut lessons.vanished,
            // Rules that count it may take a round to notice where it is.
            Some((_, to)) if to == from && buttons == Buttons::NONE => &mut lessons.resting,
            Some((_, to)) => {
                lessons.moves.extend((to != from).then_some((kind, to, from)));
                return true;
            }
        };
        let lack = self.lack();
        least.entry((kind, from)).and_modify(|least| *least = lack.min(*least)).or_insert(lack);
        after.is_some()
    }

    /// Has guesses follow a trial that was played to its end, and tells whether that has shown anything of use.
    pub fn learn(&mut self, lessons: &Lessons) -> bool {
        let Some(needs) = self.needs.clone() else { return false };
        let mut has_learned = false;
        for kind in (needs.mobile - needs.players).sprites() {
            let grid = &self.flat.engine.state.grid;
            let own = (kind, NOWHERE)..=(kind, Cell(Index::MAX));
            let worst = lessons.resting.range(own.clone()).map(|(_, &lack)| lack).max().unwrap_or(0);
            let better = |least: &BTreeMap<_, u32>| -> Vec<Cell> {
                least.range(own.clone()).filter(|&(_, &lack)| lack < worst).map(|(&(_, cell), _)| cell).collect()
            };
            let sources = |to| lessons.moves.range((kind, to, NOWHERE)..=(kind, to, Cell(Index::MAX))).map(|it| it.2);
            let (goals, drains) = (better(&lessons.resting), better(&lessons.vanished));
            let (ends, is_sink) = if goals.is_empty() { (drains, true) } else { (goals, false) };
            if let Some(haul) = Haul::new(needs.family(kind), &ends, is_sink, |ends| steps_to(grid, ends, sources)) {
                self.add_haul(haul);
                has_learned = true;
            }
        }
        has_learned
    }
}
