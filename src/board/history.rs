//! The run so far: its buttons, for a replay, and its moves, to undo them.

use std::collections::VecDeque;

use bevy::prelude::*;
use tilecode_core::{Buttons, Kind, Position, Setup, Snapshot};

use super::{Board, ButtonQueue, Clock, Phase};
use crate::{BoardState, BoardWorld};

/// The most tiles and sprites of a board with undo. A snapshot of a larger one would hold up each move.
const LARGEST_BOARD: usize = 1 << 17;
/// The most tiles and sprites in all the snapshots together.
const MOST_KEPT: usize = 1 << 22;
/// The most moves that can be undone.
const MOST_MOVES: usize = 10_000;

/// The run since the plugin last started a level, less the moves that were undone.
///
/// [`Replay::record`](tilecode_files::Replay::record) makes a replay of its [`setup`](Self::setup) and
/// [`inputs`](Self::inputs).
#[derive(Component, Default, Debug)]
pub struct History {
    setup: Setup,
    inputs: Vec<Buttons>,
    whole: bool,
    moves: VecDeque<Move>,
    /// The generation and the rounds of the state to which it leads.
    mark: Option<(u32, u64)>,
}

/// The board before a round with a press.
#[derive(Debug)]
struct Move {
    before: Snapshot,
    inputs: usize,
    size: usize,
}

impl History {
    /// How the run began.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The buttons of each round.
    pub fn inputs(&self) -> &[Buttons] {
        &self.inputs
    }

    /// Whether the setup and inputs tell the whole run. They do not once the app has started, restored or stepped
    /// the board through [`BoardWorld`].
    pub fn is_whole(&self) -> bool {
        self.whole
    }

    /// Whether there is a move to undo.
    pub fn can_undo(&self) -> bool {
        !self.moves.is_empty()
    }

    pub(super) fn starting(setup: Setup, state: &BoardState) -> Self {
        Self { setup, whole: true, mark: Some(mark(state)), ..default() }
    }

    pub(super) fn lost_at(state: &BoardState) -> Self {
        Self { whole: false, ..Self::starting(Setup::new(state.status().level), state) }
    }

    pub(super) fn is_at(&self, state: &BoardState) -> bool {
        self.mark == Some(mark(state))
    }

    pub(super) fn after_round(&mut self, buttons: Buttons, state: &BoardState) {
        if self.whole {
            self.inputs.push(buttons);
        }
        self.mark = Some(mark(state));
    }

    fn keep(&mut self, before: Snapshot, size: usize) {
        let most = (MOST_KEPT / self.moves.back().map_or(size, |last| last.size.max(size))).min(MOST_MOVES);
        self.moves.drain(..(self.moves.len() + 1).saturating_sub(most));
        self.moves.push_back(Move { before, inputs: self.inputs.len(), size });
    }
}

fn mark(state: &BoardState) -> (u32, u64) {
    (state.generation(), state.status().rounds)
}

pub(super) fn before_round(world: &mut World, board: Entity, buttons: Buttons) -> Option<()> {
    let state = world.get::<BoardState>(board)?;
    let size = usize::from(state.width()) * usize::from(state.height()) + state.sprite_count();
    if !world.get::<History>(board)?.is_at(state) {
        let lost = History::lost_at(state);
        *world.get_mut::<History>(board)? = lost;
    }
    if buttons.any_pressed() && world.get::<Board>(board)?.undo && size <= LARGEST_BOARD {
        let before = world.snapshot_board(board)?;
        world.get_mut::<History>(board)?.keep(before, size);
    }
    Some(())
}

/// Goes back past presses that changed nothing, such as those against a wall, to before one that did.
pub(super) fn undo(world: &mut World, board: Entity) -> Option<()> {
    let game = world.get::<BoardState>(board)?.game().clone();
    let now = world.get::<History>(board)?.can_undo().then(|| sight(world, board))??;
    while let Some(last) = world.get_mut::<History>(board)?.moves.pop_back() {
        world.restore_board(board, game.clone(), &last.before).ok()?;
        let mark = mark(world.get::<BoardState>(board)?);
        let mut history = world.get_mut::<History>(board)?;
        history.inputs.truncate(last.inputs);
        history.mark = Some(mark);
        if sight(world, board)? != now {
            break;
        }
    }
    *world.get_mut::<Phase>(board)? = Phase::Waiting;
    world.get_mut::<ButtonQueue>(board)?.clear();
    world.get_mut::<Clock>(board)?.rewind();
    Some(())
}

/// What a player sees of a board: the kinds on each tile, and the score.
fn sight(world: &World, board: Entity) -> Option<(Vec<(Position, Kind)>, i32)> {
    let state = world.get::<BoardState>(board)?;
    let positions = (0..state.width()).flat_map(|x| (0..state.height()).map(move |y| Position::new(x, y)));
    let things =
        positions.flat_map(|at| state.tile(at).into_iter().chain(state.sprites_at(at)).map(move |it| (at, it)));
    let mut kinds: Vec<_> = things.filter_map(|(at, entity)| Some((at, *world.get::<Kind>(entity)?))).collect();
    kinds.sort_unstable();
    Some((kinds, state.status().score))
}
