//! The commonest case of each step, in tight loops.
//!
//! A fast path goes through the actors until it meets one that it cannot handle, and returns that one's index. The step
//! gives that actor to the general code, and then calls the fast path again.
//!
//! Each takes the parts of the state as separate borrows, which lets the compiler keep them in registers. While a
//! report is kept no fast path is used, so tests can compare the two ways. Nor is one in a game of many kinds.

use alloc::vec::Vec;

use crate::{
    Command, Direction, Edge, Facing, FewKinds, SpriteKind,
    engine::{
        LogCommands, LogTarget, ReadSprites, WriteBoard,
        compile::{ChangeTable, CompiledRules, Probe, RuleStep, Shortcut, gate},
        state::{Actor, Cell, Grid, MovePicker, flag, set_bits},
    },
    index::{Index, NONE},
};

/// Makes actors of the sprites on one word of awake cells. It stops at a sprite that shares its tile, has a pace or has
/// a busy mind, and returns the cells that are left.
///
/// `paced` is given if sprites may have minds.
#[inline(never)]
pub(crate) fn gather(
    grid: &mut Grid,
    actors: &mut Vec<Actor>,
    host: &impl ReadSprites,
    (word, mut cells): (usize, usize),
    (wanted, gates, paced): (FewKinds, gate::Gates, Option<FewKinds>),
) -> usize {
    while cells != 0 {
        let cell = Cell::in_word(word, cells.trailing_zeros() as usize);
        let Some(id) = grid.first(cell).filter(|&id| grid.after(id).is_none()) else { break };
        let (kind, direction) = (grid[id].kind, host.direction(id));
        if paced.is_some_and(|paced| paced.contains(kind) || !host.mind(id).is_idle()) {
            break;
        }
        if wanted.contains(kind) | (direction != Direction::Resting) {
            grid[id].actor = actors.len() as Index;
            actors.push(Actor {
                flags: flag::NEAR_CHANGE | flag::IDLE,
                gates,
                ..Actor::new(id, cell, kind, direction)
            });
        }
        cells &= cells - 1;
    }
    cells
}

/// The change step, for actors that fit no view or only views that move them.
#[inline(never)]
pub(crate) fn change(
    grid: &Grid,
    rules: &CompiledRules,
    actors: &mut [Actor],
    host: &mut impl LogCommands,
    work: &mut u64,
    from: usize,
) -> usize {
    for index in from..actors.len() {
        grid.prefetch_actors(actors, index);
        let actor = &mut actors[index];
        let cell = actor.cell;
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
            let says_yes = |&(place, kinds): &Probe| usize::from(grid.kinds_next_to(cell, place).meets(kinds));
            probes.iter().rev().fold(0, |bits, probe| bits << 1 | says_yes(probe))
        };
        let (first, second) = table.probes.split_at(ChangeTable::PROBES / 2);
        let answer = table.answers[ask(first) | if table.long { ask(second) << first.len() } else { 0 }];
        let moves = set_bits(answer.views as usize).filter_map(|nth| {
            let view = &rules.views[usize::from(rules.list(RuleStep::Change, actor.kind, actor.direction)[nth])];
            if let Some(Shortcut::Move(way)) = view.shortcut { Some((way, view.source())) } else { None }
        });
        if answer.views & !table.plain != 0 || !host.log_moves(actor.reference(index), answer.votes, moves) {
            return index;
        }
        actor.flags |= if answer.views == 0 { 0 } else { flag::VOTED };
        *work += u64::from(table.views);
    }
    actors.len()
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
            let to = grid.next_to(actor.cell, won.place());
            (actor.won, actor.go, actor.to) = (won, won, to);
            actor.next_arrival = grid.replace_arrival(to, index as Index);
            movers.push(index as Index);
        }
    }
    actors.len()
}

/// The first pass of the smash step, for a mover that hits nothing, or that hits one thing and only stops. It leaves to
/// the general code a stop that could block a mover whose look is already over.
///
/// All sprites must be on the board, and no kind blocked.
#[inline(never)]
pub(crate) fn smash(
    grid: &Grid,
    rules: &CompiledRules,
    actors: &mut [Actor],
    movers: &[Index],
    host: &mut impl LogCommands,
) -> usize {
    for (nth, &index) in movers.iter().enumerate() {
        grid.prefetch_actors(actors, index as usize);
        let mover = &actors[index as usize];
        let (to, (ahead, stopper)) = (mover.to, rules.ahead[mover.kind.index()][mover.won as usize & 3]);
        let (first, kinds, ahead) = (grid.arrival(to), grid.few_kinds(to), FewKinds::among(ahead));
        let rival = core::hint::select_unpredictable(first == index, mover.next_arrival, first);
        if !(kinds.meets(ahead) | ((rival != NONE) & !ahead.is_empty())) {
            continue;
        }
        let (standing, rival) = (grid.first(to), actors.get(rival as usize));
        let crowded = standing.is_some_and(|id| grid.after(id).is_some())
            || rival.is_some_and(|rival| match first == index {
                true => rival.next_arrival != NONE,
                false => (rival.next_arrival != index) | (mover.next_arrival != NONE),
            });
        let Some(source) = stopper.filter(|_| !crowded && mover.moves() && mover.to != mover.cell && !kinds.is_empty())
        else {
            return nth;
        };
        let standing = standing.filter(|&id| {
            ahead.contains(grid[id].kind)
                && actors.get(grid[id].actor as usize).is_none_or(|other| other.is_in_the_way_of(mover))
        });
        let rival = rival.filter(|rival| rival.moves() & (rival.cell != mover.cell) & ahead.contains(rival.kind));
        let other = match (standing, rival) {
            _ if ahead.meets(kinds.only_backgrounds()) => None,
            (None, None) => continue,
            (Some(_), Some(_)) => return nth,
            (standing, rival) => standing.or(rival.map(|rival| rival.id)),
        };
        let follower = actors.get(grid.arrival(mover.cell) as usize);
        if follower.is_some_and(|it| {
            (it.next_arrival != NONE) | (it.moves() & (it.cell < mover.cell) & (it.go != mover.go.opposite()))
        }) {
            return nth;
        }
        host.log_smash(grid.describe_smash(source, mover, other));
        host.log(LogTarget::Sprite(mover.id), &Command::Stop, source);
        actors[index as usize].stop();
    }
    movers.len()
}

/// The apply step, for actors that only move or rest. `kinds` is given if sprites may have minds.
#[inline(never)]
pub(crate) fn apply(
    grid: &mut Grid,
    actors: &[Actor],
    host: &mut impl WriteBoard,
    kinds: Option<&[SpriteKind]>,
) -> usize {
    for (index, actor) in actors.iter().enumerate() {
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
            host.place(actor.id, actor.moves().then_some(grid.position(end)), actor.direction, actor.go);
        }
    }
    actors.len()
}

#[inline(always)]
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
