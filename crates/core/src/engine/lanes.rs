//! The commonest case of each step, in tight loops.
//!
//! A lane runs from some actor on, and returns the first one that needs the general code. Each takes the parts of the
//! state as separate borrows, which is what lets the compiler keep them in registers.

use alloc::vec::Vec;

use super::{
    Board, Host, Link, NONE, Sight,
    actor::{Actor, flag},
    cells::{BITS, ones},
    compile::{Rules, Shortcut, Step, gate},
    grid::Grid,
    resolve::Draws,
    tables::{Probe, Table},
};
use crate::{Direction, Edge, KindSet};

/// Makes actors of the lone sprites on one word of awake cells, and returns the cells from the first crowded one on.
#[inline(never)]
pub(super) fn gather(
    grid: &mut Grid,
    actors: &mut Vec<Actor>,
    host: &impl Sight,
    (word, mut cells): (usize, usize),
    (called, gates): (KindSet, u16),
) -> usize {
    while cells != 0 {
        let cell = word * BITS + cells.trailing_zeros() as usize;
        let Some(id) = grid.first(cell).filter(|&id| grid.after(id).is_none()) else { break };
        let (kind, direction) = (grid[id].kind, host.direction(id));
        if called.contains(kind) | (direction != Direction::Resting) {
            grid[id].actor = actors.len() as Link;
            actors.push(Actor { flags: flag::NEAR_CHANGE, gates, ..Actor::new(id, cell, kind, direction) });
        }
        cells &= cells - 1;
    }
    cells
}

/// The change step, for actors that fit no view or only views that move them.
#[inline(never)]
pub(super) fn change(grid: &Grid, rules: &Rules, actors: &mut [Actor], host: &mut impl Host, work: &mut u64) -> usize {
    for (index, actor) in actors.iter_mut().enumerate() {
        let cell = actor.cell as usize;
        let Some(Some(table)) = rules.tables.get(actor.kind.index() * 5 + actor.direction as usize) else {
            return index;
        };
        if actor.is(flag::OFF_BOARD | flag::FIRED_PRESS | flag::SWITCHED)
            || actor.gates & gate::NEAR_CHANGE == 0
            || (grid.edge == Edge::Wrap && grid.is_at_edge(cell))
        {
            return index;
        }
        let ask = |probes: &[Probe]| {
            let says_yes = |&(place, kinds): &Probe| usize::from(grid.kinds(grid.next_to(cell, place)).meets(kinds));
            probes.iter().rev().fold(0, |bits, probe| bits << 1 | says_yes(probe))
        };
        let (first, second) = table.probes.split_at(Table::PROBES / 2);
        let answer = table.answers[ask(first) | if table.long { ask(second) << first.len() } else { 0 }];
        let moves = ones(answer.views as usize).filter_map(|nth| {
            let view = &rules.views[usize::from(rules.list(Step::Change, actor.kind, actor.direction)[nth])];
            if let Some(Shortcut::Move(way)) = view.shortcut { Some((way, view.source())) } else { None }
        });
        if answer.views & !table.plain != 0 || !host.log_moves(actor.id, answer.votes, moves) {
            return index;
        }
        actor.flags |= if answer.views == 0 { 0 } else { flag::VOTED };
        *work += u64::from(table.views);
    }
    actors.len()
}

/// Resolves the moves of actors on the board that nothing else has happened to, on a map whose edge removes.
#[inline(never)]
pub(super) fn resolve(
    grid: &mut Grid,
    actors: &mut [Actor],
    movers: &mut Vec<Link>,
    host: &mut impl Host,
    mut draws: Draws<'_>,
    from: usize,
) -> usize {
    for (index, actor) in actors.iter_mut().enumerate().skip(from).filter(|(_, actor)| actor.is(flag::VOTED)) {
        if actor.is(flag::OFF_BOARD | flag::ALOOF | flag::STOPPED)
            || (grid.edge != Edge::Remove && grid.is_at_edge(actor.cell as usize))
        {
            return index;
        }
        let won = host.elect(actor.id, |ballot| draws.pick_move(actor.cell, ballot));
        if won != Direction::Resting {
            let to = grid.next_to(actor.cell as usize, won.place());
            (actor.won, actor.go, actor.to) = (won, won, to as Link);
            actor.next_arrival = core::mem::replace(&mut grid.tiles[to].arrival, index as Link);
            movers.push(index as Link);
        }
    }
    actors.len()
}

/// Passes over the movers that surely hit nothing, given that all sprites are on the board.
#[inline]
pub(super) fn smash(grid: &Grid, rules: &Rules, actors: &[Actor], movers: &[Link]) -> usize {
    let may_hit = |&index: &Link| {
        let mover = &actors[index as usize];
        let (to, ahead) = (mover.to as usize, rules.ahead[mover.kind.index() & 15][mover.won as usize & 3]);
        let has_rival = (grid.tiles[to].arrival != index) | (mover.next_arrival != NONE);
        grid.kinds(to).meets(ahead) | (has_rival & !ahead.is_empty())
    };
    movers.iter().position(may_hit).unwrap_or(movers.len())
}

/// Settles the actors that only move or rest, in a game with no minds.
#[inline(never)]
pub(super) fn settle(grid: &mut Grid, actors: &[Actor], host: &mut impl Board) -> usize {
    for (index, actor) in actors.iter().enumerate() {
        let to = actor.to as usize;
        if actor.is(flag::OFF_BOARD | flag::DESTROYED | flag::JUMPS) | (actor.draft != NONE) | !grid.on_map(to) {
            return index;
        }
        grid.dismiss(actor);
        // One that comes to rest is shifted onto its own tile, which marks it as changed and spares a branch.
        if actor.moves() | (actor.direction != Direction::Resting) | actor.is(flag::STOPPED) {
            let end = core::hint::select_unpredictable(actor.moves(), to, actor.cell as usize);
            grid.shift(actor.id, end);
            host.place(actor.id, actor.moves().then_some(grid.position(end)), actor.direction, actor.go);
        }
    }
    actors.len()
}
