//! The commonest case of each step, in tight loops.
//!
//! A fast path goes through the actors until it meets one that it cannot handle, and returns that one's index. The step
//! gives that actor to the general code, and then calls the fast path again.
//!
//! Each takes the parts of the state as separate borrows, which lets the compiler keep them in registers. While a
//! report is kept no fast path is used, so tests can compare the two ways. Nor is one in a game of many kinds.

use alloc::vec::Vec;

use crate::{
    Direction, Edge, Facing, FewKinds, SpriteId, SpriteKind,
    engine::{
        LogCommands, ReadSprites, WriteBoard,
        compile::{ChangeTable, CompiledRules, Probe, gate},
        state::{Actor, Cell, CellSet, Grid, MovePicker, flag, set_bits},
    },
    index::{Index, NONE},
};

/// Makes actors of the sprites on these cells of a word, and on the later words of `visit`. It stops at a sprite that is
/// not `awake`, shares its tile, has a pace or has a busy mind, and returns its word and the cells that are left there.
///
/// `paced` is given if sprites may have minds.
#[inline(never)]
pub(crate) fn gather(
    grid: &mut Grid,
    actors: &mut Vec<Actor>,
    host: &impl ReadSprites,
    [visit, awake]: [&CellSet; 2],
    (mut word, mut cells): (usize, usize),
    (wanted, gates, paced): (FewKinds, gate::Gates, Option<FewKinds>),
) -> (usize, usize) {
    while cells & !awake.word(word) == 0 {
        while cells != 0 {
            let cell = Cell::in_word(word, cells.trailing_zeros() as usize);
            let Some(id) = grid.first(cell).filter(|&id| grid.after(id).is_none()) else { return (word, cells) };
            let (kind, direction) = (grid[id].kind, host.direction(id));
            if paced.is_some_and(|paced| paced.contains(kind) || !host.mind(id).is_idle()) {
                return (word, cells);
            }
            if wanted.contains(kind) | (direction != Direction::Resting) {
                grid[id].actor = actors.len() as Index;
                let flags = flag::NEAR_CHANGE | flag::IDLE;
                actors.push(Actor { flags, gates, ..Actor::new(id, cell, kind, direction) });
            }
            cells &= cells - 1;
        }
        let Some(next) = visit.next_word(word + 1) else { break };
        grid.prefetch_cells(visit, next);
        (word, cells) = (next, visit.word(next));
    }
    (word, cells)
}

/// The change step, for actors that fit no view or only views that move them. It also returns the work that it did.
#[inline(never)]
pub(crate) fn change(
    grid: &Grid,
    rules: &CompiledRules,
    actors: &mut [Actor],
    host: &mut impl LogCommands,
    from: usize,
) -> (usize, u64) {
    let mut work = 0;
    for index in from..actors.len() {
        grid.prefetch_actors(actors, index);
        let actor = &mut actors[index];
        let cell = actor.cell;
        let Some(Some(table)) = rules.tables.get(actor.kind.index() * 5 + actor.direction as usize) else {
            return (index, work);
        };
        if actor.is(flag::OFF_BOARD | flag::FIRED_PRESS | flag::SWITCHED)
            || actor.gates & gate::NEAR_CHANGE == 0
            || (grid.edge == Edge::Wrap && grid.is_at_edge(cell))
        {
            return (index, work);
        }
        let ask = |probes: &[Probe]| {
            let says_yes = |&(place, kinds): &Probe| usize::from(grid.kinds_next_to(cell, place).meets(kinds));
            probes.iter().rev().fold(0, |bits, probe| bits * 2 + says_yes(probe))
        };
        let (first, second) = table.probes.split_at(ChangeTable::PROBES / 2);
        let answer = &table.answers[ask(first) | if table.long { ask(second) << first.len() } else { 0 }];
        let moves = set_bits(answer.moves as usize).map(|nth| table.moves[nth]);
        if !answer.is_plain || !host.log_moves(actor.reference(index), answer.votes, moves) {
            return (index, work);
        }
        actor.flags |= if answer.moves == 0 { 0 } else { flag::VOTED };
        work += u64::from(table.views);
    }
    (actors.len(), work)
}

/// The resolve step, for actors that have only been sent moves. At the map's edge it handles only [`Edge::Remove`].
#[inline(never)]
pub(crate) fn resolve(
    grid: &mut Grid,
    actors: &mut [Actor],
    movers: &mut Vec<Index>,
    host: &mut impl LogCommands,
    mut picker: MovePicker<'_>,
    from: usize,
) -> usize {
    for index in from..actors.len() {
        grid.prefetch_actors(actors, index);
        let actor = &mut actors[index];
        if !actor.is(flag::VOTED) {
            continue;
        }
        if actor.is(flag::OFF_BOARD | flag::NO_OWN_MOVE | flag::STOPPED)
            || (grid.edge != Edge::Remove && grid.is_at_edge(actor.cell))
        {
            return index;
        }
        let won = host.pick_winner(actor.reference(index), |ballot| picker.pick_move(actor.cell, ballot));
        if won != Direction::Resting {
            let to = grid.step_from(actor.cell, won);
            (actor.won, actor.go, actor.to) = (won, won, to);
            actor.next_arrival = grid.replace_arrival(to, index as Index);
            movers.push(index as Index);
        }
    }
    actors.len()
}

/// The first pass of the smash step need only look at some movers: this gives a bit for each of them, among a word's
/// worth. Most have nothing ahead that they can hit, and nobody else heading there.
///
/// All sprites must be on the board.
#[inline(never)]
pub(crate) fn may_smash(grid: &Grid, rules: &CompiledRules, actors: &[Actor], movers: &[Index]) -> usize {
    movers.iter().rev().fold(0, |bits, &index| {
        grid.prefetch_actors(actors, index as usize);
        let mover = &actors[index as usize];
        let ahead = FewKinds::among(rules.ahead[mover.kind.index()][mover.won as usize & 3].0);
        let has_rival = (grid.arrival(mover.to) != index) | (mover.next_arrival != NONE);
        bits << 1 | usize::from(grid.few_kinds(mover.to).meets(ahead) | has_rival)
    })
}

/// Lists the sprites of these kinds that a mover runs into, in no order, and counts them. None for a crowd.
///
/// All sprites must be on the board.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(crate) fn find_hits(
    grid: &Grid,
    actors: &[Actor],
    (index, mover): (Index, &Actor),
    kinds: FewKinds,
    hits: &mut [SpriteId; 4],
) -> Option<usize> {
    let mut count = 0;
    if let Some(id) = grid.first(mover.to) {
        grid.after(id).is_none().then_some(())?;
        let stays = actors.get(grid[id].actor as usize).is_none_or(|other| other.is_in_the_way_of(mover));
        (hits[0], count) = (id, usize::from(stays & kinds.contains(grid[id].kind)));
    }
    let mut next = grid.arrival(mover.to);
    for _ in 1..hits.len() {
        next = core::hint::select_unpredictable(next == index, mover.next_arrival, next);
        let Some(rival) = actors.get(next as usize) else { return Some(count) };
        (hits[count], next) = (rival.id, rival.next_arrival);
        count += usize::from(rival.moves() & (rival.cell != mover.cell) & kinds.contains(rival.kind));
    }
    None
}

/// The apply step, for actors that only move or rest. `kinds` is given if sprites may have minds.
#[inline(never)]
pub(crate) fn apply(
    grid: &mut Grid,
    actors: &[Actor],
    host: &mut impl WriteBoard,
    kinds: Option<&[SpriteKind]>,
    from: usize,
) -> usize {
    for (actor, index) in actors[from..].iter().zip(from..) {
        grid.prefetch_actors(actors, index);
        let to = actor.to;
        if actor.is(flag::OFF_BOARD | flag::DESTROYED | flag::JUMPS) | (actor.draft != NONE) | !grid.on_map(to) {
            return index;
        }
        if let Some(kinds) = kinds {
            if !actor.is(flag::IDLE) {
                return index;
            }
            turn_to_face(actor, kinds[actor.kind.index()].facing, host);
        }
        grid.clear_marks(actor);
        // A sprite that comes to rest must mark its tile as changed. Shifting it onto that tile does so with no branch.
        if actor.moves() | (actor.direction != Direction::Resting) | actor.is(flag::STOPPED) {
            let end = core::hint::select_unpredictable(actor.moves(), to, actor.cell);
            grid.shift::<true>(actor.id, end);
            host.place(actor.reference(index), actor.moves().then_some(grid.position(end)), actor.direction, actor.go);
        }
    }
    actors.len()
}

#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn turn_to_face(actor: &Actor, facing: Facing, host: &mut impl WriteBoard) {
    if facing != Facing::Fixed {
        let mut mind = host.mind(actor.id);
        let before = mind.look.facing;
        mind.look.facing = facing.after(before, actor.go);
        if mind.look.facing != before {
            host.set_mind(actor.id, mind);
        }
    }
}
