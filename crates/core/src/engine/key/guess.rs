//! A guess of how far a state is from a win. It only orders a search, so it may be wrong.

use alloc::{sync::Arc, vec, vec::Vec};

use super::{
    hauls::{Haul, Pair},
    keyed::Keyed,
    needs::{Need, Needs},
};
use crate::{
    Direction, Expr, Kind, KindSet, Operator, Row, Source, SpriteKindId,
    engine::{
        Arrays, ReadSprites, Round,
        conditions::RuleContext,
        state::{Cell, DrawPurpose, Grid},
    },
};

/// The most cells of a kind that are looked at, so that a guess does not cost as much as the board.
const MOST_LOOKED_AT: usize = 512;
/// The most sprites of the player's that are looked at.
const MOST_PLAYERS: usize = 4;
/// On a board with more cells, the player's steps are counted straight across.
const MOST_CELLS: usize = 1 << 12;
/// Stands for the player's steps where there seems to be nowhere to go.
const FAR: u32 = 2_000;
/// Stands for the work of a state that seems to be lost.
const LOST: u32 = 30_000;

/// How far a state seems to be from a win.
#[derive(Clone, Copy, Debug, Default)]
pub struct Guess {
    /// What is still to be done.
    pub work: u16,
    /// The player's steps to where some of it is.
    pub walk: u16,
    /// A hash of where the player is and what has been achieved. It leaves out where the other sprites are.
    pub situation: u32,
}

/// What a guess works with, kept so that it allocates nothing.
#[derive(Clone, Default)]
pub(super) struct Guesser {
    /// Each haul, and how many of its loads a win seems to need on ends.
    hauls: Vec<(Arc<Haul>, u32)>,
    /// For each of the player's kinds and each cell, the steps to that cell from each other, once they are asked for.
    walks: Vec<Vec<Vec<u16>>>,
    /// The cells where the player has something to do, and those of the loads that are due.
    errands: Vec<Cell>,
    loads: Vec<Cell>,
    pairs: Vec<Pair>,
}

impl Keyed<'_> {
    /// Makes it ready for [`Self::guess`].
    #[must_use]
    pub fn with_guesses(mut self) -> Self {
        let Some(needs) = self.needs.as_deref() else { return self };
        let hauls: Vec<_> =
            needs.mobile.sprites().filter_map(|kind| Haul::from_rules(&self.flat, needs, kind)).collect();
        let (rules, grid) = (&self.flat.engine.rules, &mut self.flat.engine.state.grid);
        let asked = needs.all.iter().map(|need| rules.views[need.view].center | need.partners | need.counted);
        grid.track(asked.fold(rules.tracked | needs.mobile | needs.mortal, |all, kinds| all | kinds));
        hauls.into_iter().for_each(|haul| self.add_haul(haul));
        self
    }

    /// Takes a haul in place of any for the same kinds. How many loads it needs is settled now, since a counter that
    /// lags by a round would later make it look good to take a load off its end.
    pub(super) fn add_haul(&mut self, haul: Haul) {
        let quota = self.lack() + self.cells_with(haul.kinds).filter(|&cell| !haul.is_due(cell)).count() as u32;
        self.guesser.hauls.retain(|(old, _)| !old.kinds.meets(haul.kinds));
        self.guesser.hauls.push((Arc::new(haul), quota));
    }

    /// How far the state seems to be from the nearest of the rules that win.
    pub fn guess(&mut self) -> Guess {
        let lack = self.lack();
        let (grid, guesser) = (&self.flat.engine.state.grid, &mut self.guesser);
        let Some(needs) = self.needs.as_deref() else { return Guess::default() };
        let is_known = needs.level == self.flat.status().level;
        let work = lack.saturating_add(if is_known { guesser.haul(grid, needs, lack) } else { 0 });
        let walk = guesser.walk(grid, needs, is_known && grid.cell_count() <= MOST_CELLS);
        let [work, walk] = [work, walk].map(|amount| amount.min(u16::MAX.into()) as u16);
        Guess { work, walk, situation: self.situation(needs.players, work) }
    }

    /// How many things keep the nearest of the rules that win from firing. It leaves that rule's errands listed.
    pub(super) fn lack(&mut self) -> u32 {
        let Some(needs) = self.needs.as_deref() else { return 0 };
        let (mut round, errands) =
            (self.flat.engine.round(self.flat.game, &mut self.flat.arrays), &mut self.guesser.errands);
        let nearest = match &needs.all[..] {
            [only] => Some(only),
            all => all.iter().min_by_key(|need| lack(&mut round, needs, need, errands)),
        };
        let lack = nearest.map_or(0, |need| lack(&mut round, needs, need, errands));
        round.state.crowds.clear();
        lack
    }

    pub(super) fn cells_with(&self, kinds: KindSet) -> impl Iterator<Item = Cell> {
        cells_with(&self.flat.engine.state.grid, kinds)
    }

    fn situation(&self, players: KindSet, work: u16) -> u32 {
        let (status, grid, mut hash) = (self.flat.status(), &self.flat.engine.state.grid, u64::from(work));
        let mut add = |value: u32| hash = (hash.rotate_left(23) ^ u64::from(value)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        add(status.level.0.into());
        add(status.rooms.iter().count() as u32);
        grid.counts[..self.flat.game.sprites.len()].iter().for_each(|&count| add(count));
        for &(counter, _) in &self.layout.counters {
            add(counter.map_or(status.score, |index| status.counters[index]) as u32);
        }
        for cell in self.cells_with(players).take(MOST_PLAYERS) {
            add(cell.index() as u32);
            let held = grid.occupants(cell).filter_map(|id| self.flat.arrays.mind(id).holds());
            add(held.map(|id| 1 + u32::from(grid[id].kind.0)).sum());
        }
        (hash >> 32) as u32
    }
}

/// The first cells of each of these kinds.
fn cells_with(grid: &Grid, kinds: KindSet) -> impl Iterator<Item = Cell> {
    kinds.iter().filter_map(|kind| grid.cells_with(kind)).flat_map(|cells| cells.iter().take(MOST_LOOKED_AT))
}

/// How many things keep a view from firing. It lists the cells where the player could do something about them.
fn lack(round: &mut Round<'_, Arrays>, needs: &Needs, need: &Need, errands: &mut Vec<Cell>) -> u32 {
    let (view, grid) = (&round.rules.views[need.view], &round.state.grid);
    let guard = round.game.rules[usize::from(view.rule)].guard.as_ref().filter(|guard| !round.game.draws(guard));
    let short = guard.map_or(0, |guard| {
        // Counters are read as they stand: the copy from a round's start is that of some other state.
        let mut context = RuleContext { live: true, ..RuleContext::bare(DrawPurpose::App, Source::App) };
        context.cell = cells_with(grid, view.center).next().unwrap_or(context.cell);
        context.witnesses[Row::Center as usize] =
            grid.occupants(context.cell).find(|&id| view.center.contains(grid[id].kind));
        gap(guard, &|expression| round.evaluation(&context).number(expression))
    });
    errands.clear();
    if need.is_never {
        errands.extend(cells_with(grid, view.center));
        let count = |kind| match kind {
            Kind::Sprite(kind) => grid.counts[kind.index()],
            Kind::Background(id) => grid.tile_counts[id.index()],
        };
        let unseen: u32 = view.center.iter().map(|kind| count(kind).saturating_sub(MOST_LOOKED_AT as u32)).sum();
        errands.retain(|&cell| round.tiles_fit(view, cell));
        return short + unseen + errands.len() as u32;
    }
    // A counter is most often raised by collecting something.
    let wanted = match short {
        0 => view.center | need.partners,
        _ if need.counted.is_empty() => needs.mortal,
        _ => need.counted,
    };
    errands.extend(cells_with(grid, view.center));
    let fits = errands.drain(..).any(|cell| round.tiles_fit(view, cell)) && view.ahead.is_empty();
    errands.extend(cells_with(&round.state.grid, wanted - needs.players));
    short + u32::from(!fits && !view.center.is_empty())
}

impl Guesser {
    /// The steps that it takes to bring the loads to their ends. If any are due, they become the errands.
    fn haul(&mut self, grid: &Grid, needs: &Needs, lack: u32) -> u32 {
        let mut steps = Some(0);
        self.loads.clear();
        for (haul, quota) in &self.hauls {
            let (first, mut wanted) = (self.loads.len(), if haul.is_sink { lack } else { *quota });
            for cell in cells_with(grid, haul.kinds) {
                if haul.is_due(cell) { self.loads.push(cell) } else { wanted = wanted.saturating_sub(1) }
            }
            let more = haul.steps(grid, &self.loads[first..], wanted as usize, &mut self.pairs);
            steps = steps.zip(more).map(|(steps, more)| steps + more);
            if haul.kinds.meets(needs.players) {
                self.loads.truncate(first);
            }
        }
        if !self.loads.is_empty() {
            core::mem::swap(&mut self.errands, &mut self.loads);
        }
        steps.unwrap_or(LOST)
    }

    /// The fewest steps from a sprite of the player's to an errand: by the `ways` that the rules allow, or straight.
    fn walk(&mut self, grid: &Grid, needs: &Needs, ways: bool) -> u32 {
        let players =
            needs.players.sprites().flat_map(|kind| cells_with(grid, KindSet::of(kind)).map(move |at| (kind, at)));
        let mut least = FAR;
        for (kind, from) in players.take(MOST_PLAYERS) {
            for nth in 0..self.errands.len() {
                let to = self.errands[nth];
                least = least.min(match ways {
                    true => self.walks_to(grid, needs, kind, to)[from.index()].into(),
                    false => grid.position(from).distance(grid.position(to)),
                });
            }
        }
        least
    }

    /// For each cell, the steps that take a kind from there to a cell or, if it can never be there, next to it.
    fn walks_to(&mut self, grid: &Grid, needs: &Needs, kind: SpriteKindId, to: Cell) -> &[u16] {
        if self.walks.len() <= kind.index() {
            self.walks.resize_with(kind.index() + 1, || vec![Vec::new(); grid.cell_count()]);
        }
        let table = &mut self.walks[kind.index()][to.index()];
        if table.is_empty() {
            let is_closed = !needs.reach.may_have(to).contains(kind);
            let beside = Direction::MOVES.map(|way| grid.beside(to, way.place()));
            let ends: Vec<_> = beside.into_iter().filter(|&cell| is_closed && grid.on_map(cell)).chain([to]).collect();
            *table = needs.reach.steps_to(grid, kind, &ends);
        }
        table
    }
}

/// How far a guard is from holding.
fn gap(guard: &Expr, number: &impl Fn(&Expr) -> i32) -> u32 {
    match guard {
        _ if number(guard) != 0 => 0,
        Expr::Binary(Operator::And, left, right) => gap(left, number) + gap(right, number),
        Expr::Binary(Operator::Or, left, right) => gap(left, number).min(gap(right, number)),
        Expr::Binary(Operator::Equal | Operator::LessOrEqual | Operator::GreaterOrEqual, left, right) => {
            number(left).abs_diff(number(right)).min(u16::MAX.into())
        }
        Expr::Binary(Operator::Less | Operator::Greater, left, right) => {
            number(left).abs_diff(number(right)).min(u16::MAX.into()) + 1
        }
        Expr::Not(inner) => number(inner).unsigned_abs().min(u16::MAX.into()),
        _ => 1,
    }
}
