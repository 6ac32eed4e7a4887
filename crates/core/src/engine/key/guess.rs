//! A guess of how far a state is from a win. It only orders a search, so it may be wrong.

use alloc::{vec, vec::Vec};

use super::{
    keyed::Keyed,
    needs::{Need, Needs},
    reach::NO_WAY,
};
use crate::{
    Direction, Expr, KindSet, Operator, Row, Source, SpriteKindId,
    engine::{
        Arrays, Round,
        conditions::RuleContext,
        state::{Cell, DrawPurpose, Grid},
    },
};

/// On a board with more cells, distances are taken straight across.
const MOST_CELLS: usize = 1 << 12;
/// Stands for the steps of something that seems to have no way.
const FAR: u32 = 200;
/// With more sprites to bring somewhere, they are not paired with their tiles.
const MOST_PAIRED: usize = 32;

/// How far a state seems to be from a win. The nearer one is less.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Guess {
    /// What is still to be done.
    pub work: u16,
    /// The player's steps to where some of it is.
    pub walk: u16,
}

/// What a guess works with, kept so that it allocates nothing.
#[derive(Clone, Default)]
pub(super) struct Guesser {
    /// For each kind and cell, the steps to that cell from each other, once they have been asked for.
    tables: Vec<Vec<Vec<u16>>>,
    /// The sprites that can change.
    sprites: Vec<(SpriteKindId, Cell)>,
    /// The sprites that are to be brought somewhere, and the cells to which they are.
    movers: Vec<(SpriteKindId, Cell)>,
    ends: Vec<Cell>,
    /// The cells where the player has something to do.
    errands: Vec<Cell>,
    pairs: Vec<(u32, u8, u8)>,
}

impl Keyed<'_> {
    /// How far the state seems to be from the nearest of the rules that win.
    pub fn guess(&mut self) -> Guess {
        let Some(needs) = self.needs.as_deref().filter(|needs| needs.level == self.flat.status().level) else {
            return Guess::default();
        };
        let (grid, guesser) = (&self.flat.engine.state.grid, &mut self.guesser);
        guesser.sprites.clear();
        guesser.sprites.extend(self.sprites.iter().filter_map(|it| grid.placed(it.id)).map(|it| (it.kind, it.cell())));
        let mut round = self.flat.engine.round(self.flat.game, &mut self.flat.arrays);
        let guess = needs.all.iter().map(|need| guesser.guess(&mut round, needs, need)).min().unwrap_or_default();
        round.state.crowds.clear();
        guess
    }
}

impl Guesser {
    fn guess(&mut self, round: &mut Round<'_, Arrays>, needs: &Needs, need: &Need) -> Guess {
        let view = &round.rules.views[need.view];
        let guard = round.game.rules[usize::from(view.rule)].guard.as_ref().filter(|guard| !round.game.draws(guard));
        let mut work = guard.map_or(0, |guard| {
            let (grid, mut context) = (&round.state.grid, RuleContext::bare(DrawPurpose::App, Source::App));
            context.cell = self.cells_with(grid, needs, need, view.center).next().unwrap_or(context.cell);
            context.witnesses[Row::Center as usize] =
                grid.occupants(context.cell).find(|&id| view.center.contains(grid[id].kind));
            gap(guard, &|expression| round.evaluation(&context).number(expression))
        });
        let mut errands = core::mem::take(&mut self.errands);
        errands.clear();
        if work > 0 {
            errands.extend(self.cells_with(&round.state.grid, needs, need, need.counted));
        }
        if need.is_never {
            let first = errands.len();
            errands.extend(self.cells_with(&round.state.grid, needs, need, view.center));
            errands.extract_if(first.., |&mut cell| !round.tiles_fit(view, cell)).for_each(drop);
            work += self.work_to_clear(&round.state.grid, needs, need, view.center, &errands[first..]);
        } else if work == 0 {
            let grid = &round.state.grid;
            let (movers, ends) = if view.center.meets(needs.mobile) {
                (view.center, need.partners)
            } else {
                (need.partners, view.center)
            };
            errands.extend(self.cells_with(grid, needs, need, ends));
            if !movers.meets(needs.players) {
                work += self.least_steps(grid, needs, movers, &errands);
                errands.clear();
                errands.extend(self.cells_with(grid, needs, need, movers));
            }
        }
        let walk = self.least_steps(&round.state.grid, needs, needs.players, &errands);
        self.errands = errands;
        Guess { work: work.min(u16::MAX.into()) as u16, walk: walk.min(u16::MAX.into()) as u16 }
    }

    /// The cells that have any of these kinds.
    fn cells_with(&self, grid: &Grid, needs: &Needs, need: &Need, kinds: KindSet) -> impl Iterator<Item = Cell> {
        let (moving, still) = (kinds & needs.mobile, kinds - needs.mobile);
        let sprites = self.sprites.iter().filter(move |sprite| moving.contains(sprite.0)).map(|sprite| sprite.1);
        let spots = if still.is_empty() { &[][..] } else { &need.spots };
        sprites.chain(spots.iter().copied().filter(move |&cell| grid.kinds(cell).meets(still)))
    }

    /// The work of making a never view match none of the cells that it does.
    fn work_to_clear(&mut self, grid: &Grid, needs: &Needs, need: &Need, center: KindSet, matches: &[Cell]) -> u32 {
        self.movers.clear();
        self.ends.clear();
        let is_match = |cell: &Cell| matches.contains(cell);
        if center.meets(needs.mobile) {
            // Its sprites go to cells where it does not match, and that none of them has yet.
            self.movers.extend(self.sprites.iter().filter(|(kind, cell)| center.contains(*kind) && is_match(cell)));
            let exits = self.movers.first().map_or(&[][..], |mover| &need.exits[mover.0.index()]);
            self.ends.extend(exits.iter().filter(|&&exit| !grid.kinds(exit).meets(center)));
            if self.ends.len() < self.movers.len() || self.ends.len() > MOST_PAIRED {
                let steps = |(kind, cell): &(SpriteKindId, Cell)| {
                    need.ways_out[kind.index()].as_ref().map(|it| it[cell.index()])
                };
                // One that has no way out is to be destroyed.
                return self
                    .movers
                    .iter()
                    .filter_map(steps)
                    .map(|steps| if steps == NO_WAY { 1 } else { 1 + u32::from(steps) })
                    .sum();
            }
        } else {
            // What its cells lack comes to them, but not from those that have it.
            let is_free = |(kind, cell): &&(SpriteKindId, Cell)| {
                need.partners.contains(*kind) && !grid.kinds(*cell).meets(center)
            };
            self.movers.extend(self.sprites.iter().filter(is_free));
            self.ends.extend(matches);
        }
        matches.len() as u32 + self.steps_in_pairs(grid, needs)
    }

    /// Pairs the movers with the ends, the nearest first, and adds up their steps.
    fn steps_in_pairs(&mut self, grid: &Grid, needs: &Needs) -> u32 {
        if self.movers.len().max(self.ends.len()) > MOST_PAIRED {
            return 0;
        }
        self.pairs.clear();
        let ends = self.ends.len();
        for (mover, end) in (0..self.movers.len()).flat_map(|mover| (0..ends).map(move |end| (mover, end))) {
            let steps = self.steps(grid, needs, self.movers[mover], self.ends[end]);
            self.pairs.push((steps, mover as u8, end as u8));
        }
        self.pairs.sort_unstable();
        let (mut movers, mut ends, mut sum) = (0_u32, 0_u32, 0);
        for &(steps, mover, end) in &self.pairs {
            if (movers >> mover | ends >> end) & 1 == 0 {
                (movers, ends, sum) = (movers | 1 << mover, ends | 1 << end, sum + steps);
            }
        }
        sum
    }

    /// The fewest steps from a sprite of these kinds to one of the cells; 0 if there is none of either.
    fn least_steps(&mut self, grid: &Grid, needs: &Needs, kinds: KindSet, cells: &[Cell]) -> u32 {
        let mut least = None;
        for nth in 0..self.sprites.len() {
            let sprite = self.sprites[nth];
            for &cell in cells.iter().filter(|_| kinds.contains(sprite.0)) {
                least = Some(self.steps(grid, needs, sprite, cell).min(least.unwrap_or(u32::MAX)));
            }
        }
        least.unwrap_or(0)
    }

    /// The steps that take a sprite to a cell or, if it can never be there, next to it.
    fn steps(&mut self, grid: &Grid, needs: &Needs, (kind, from): (SpriteKindId, Cell), to: Cell) -> u32 {
        if grid.cell_count() > MOST_CELLS {
            return grid.position(from).distance(grid.position(to));
        }
        if self.tables.len() <= kind.index() {
            self.tables.resize_with(kind.index() + 1, || vec![Vec::new(); grid.cell_count()]);
        }
        let table = &mut self.tables[kind.index()][to.index()];
        if table.is_empty() {
            let is_closed = !needs.reach.may_have(to).contains(kind);
            let beside = Direction::MOVES.map(|way| grid.beside(to, way.place()));
            let ends = beside.into_iter().filter(|&cell| is_closed && grid.on_map(cell)).chain([to]);
            *table = needs.reach.steps_to(grid, kind, ends);
        }
        Some(table[from.index()]).filter(|&steps| steps != NO_WAY).map_or(FAR, u32::from)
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
