//! A board as the host of a playthrough: the level is entities, and the parts are the board's components.

use std::{
    hash::{BuildHasher, RandomState},
    ops::{Deref, DerefMut},
    sync::Arc,
};

use bevy::{ecs::query::QueryData, prelude::*};
use tilecode_core::{
    Buttons, Deed, Game, Setup, Snapshot,
    engine::{Probe, ReadSprites},
};
use tilecode_player::{
    ButtonQueue, Clock, History, Phase,
    playthrough::{ActingHost, Host, News, Parts, Playthrough, Readout, Session},
};

use crate::{
    BoardState, BoardWorld,
    ecs::{self, tell},
};

/// The clock played a round, and its hidden rounds.
///
/// It is sent as a message and triggered on the board. An observer runs before the next round, even in a frame that
/// has several, so it may take a snapshot or pause. It also comes for the rounds that a board at rest skips.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn count_moves(round: On<RoundPlayed>, mut moves: Local<u32>) {
///     *moves += u32::from(round.buttons.is_move());
/// }
#[doc = in_rig!(observes(count_moves))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RoundPlayed {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The round's buttons.
    pub buttons: Buttons,
}

/// A board's game could not be loaded or started. The board shows the reason, and the app goes on.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn give_up(failed: On<BoardFailed>, mut commands: Commands) {
///     commands.spawn(Name::new(format!("Sorry: {}", failed.message)));
/// }
#[doc = in_rig!(observes(give_up))]
/// ```
#[derive(Message, EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct BoardFailed {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The file, the place in it and the cause, as far as there are any.
    pub message: String,
}

/// The parts of a board's playthrough, for a system that only reads them.
#[derive(QueryData)]
pub(crate) struct BoardParts {
    pub phase: &'static Phase,
    pub state: Option<&'static BoardState>,
    clock: &'static Clock,
    queue: &'static ButtonQueue,
    history: &'static History,
    session: &'static Session,
}

impl<'w> BoardPartsItem<'w, '_> {
    /// What there is to show and to save, if the board has a level.
    pub fn readout(&self) -> Option<Readout<'w>> {
        let Self { phase, state, clock, queue, history, session } = *self;
        let parts = Parts { phase, clock, queue, history, session };
        state.map(|state| Readout { game: state.game(), status: state.status(), parts })
    }
}

fn parts(world: &World, board: Entity) -> Option<Parts<'_>> {
    let board = world.get_entity(board).ok()?;
    let (phase, clock, queue) = (board.get()?, board.get()?, board.get()?);
    Some(Parts { phase, clock, queue, history: board.get()?, session: board.get()? })
}

pub(super) fn readout(world: &World, board: Entity) -> Option<Readout<'_>> {
    let state = world.get::<BoardState>(board)?;
    Some(Readout { game: state.game(), status: state.status(), parts: parts(world, board)? })
}

pub(super) struct BoardHost<'w> {
    pub world: &'w mut World,
    pub board: Entity,
    /// The game of the next level that starts, in place of the one that the board has.
    pub new_game: Option<Arc<Game>>,
}

pub(super) fn playthrough(world: &mut World, board: Entity) -> Playthrough<BoardHost<'_>> {
    Playthrough(BoardHost { world, board, new_game: None })
}

/// Has a level stand still until the next button.
#[cfg(all(feature = "render", feature = "input", feature = "solver"))]
pub(crate) fn wait_for_move(world: &mut World, board: Entity) -> Option<()> {
    playthrough(world, board).wait()
}

/// Reports a failure, once however long it lasts.
pub(crate) fn fail(world: &mut World, board: Entity, message: String) -> Option<()> {
    if world.get_mut::<Phase>(board)?.set_if_neq(Phase::Failed(message.clone())) {
        error!("{message}");
        tell(world, BoardFailed { board, message });
        world.flush();
    }
    Some(())
}

impl BoardHost<'_> {
    fn state(&self) -> Option<&BoardState> {
        self.world.get(self.board)
    }

    fn news(&self) -> News {
        self.state().map(|state| state.news.clone()).unwrap_or_default()
    }

    /// Tells `Changed` filters of the clock, which [`Host::clock_mut`] does not, since time passes in every frame.
    pub fn mark_clock_changed(&mut self) {
        self.world.get_mut::<Clock>(self.board).iter_mut().for_each(Mut::set_changed);
    }
}

impl Host for BoardHost<'_> {
    fn start(&mut self, setup: &Setup) -> Option<()> {
        let game = self.new_game.take().or_else(|| Some(self.state()?.game().clone()))?;
        let started = self.world.start_board(self.board, game, setup);
        started.map_err(|error| fail(self.world, self.board, error.to_string())).ok()
    }

    fn step(&mut self, buttons: Buttons) -> News {
        ecs::play_round(self.world, self.board, buttons);
        self.news()
    }

    fn restore(&mut self, snapshot: &Snapshot) -> Option<()> {
        let game = self.state()?.game().clone();
        ecs::go_to_snapshot(self.world, self.board, game, snapshot).ok()
    }

    fn level(&self) -> Option<Probe<'_, impl ReadSprites>> {
        ecs::probe(self.world, self.board)
    }

    fn fresh_seed(&mut self) -> u64 {
        // In a browser `RandomState` is the same at each load of the page, and the time is not.
        RandomState::new().hash_one((self.board, web_time::SystemTime::now()))
    }

    fn generation(&self) -> Option<u32> {
        self.state().map(|state| state.revision)
    }

    fn has_own_rules(&self) -> bool {
        ecs::has_own_rules(self.world)
    }

    fn round_played(&mut self, buttons: Buttons) {
        self.mark_clock_changed();
        if !ecs::is_resuming(self.world, self.board) {
            tell(self.world, RoundPlayed { board: self.board, buttons });
            self.world.flush();
        }
    }

    fn parts(&self) -> Option<Parts<'_>> {
        parts(self.world, self.board)
    }

    fn set_phase(&mut self, phase: Phase) -> Option<()> {
        self.world.get_mut::<Phase>(self.board)?.set_if_neq(phase);
        Some(())
    }

    fn clock_mut(&mut self) -> Option<impl DerefMut<Target = Clock>> {
        self.world.get_mut(self.board).map(Unnoticed)
    }

    fn queue_mut(&mut self) -> Option<&mut ButtonQueue> {
        self.world.get_mut(self.board).map(Mut::into_inner)
    }

    fn history_mut(&mut self) -> Option<&mut History> {
        self.world.get_mut(self.board).map(Mut::into_inner)
    }

    fn session_mut(&mut self) -> Option<&mut Session> {
        self.world.get_mut(self.board).map(Mut::into_inner)
    }
}

impl ActingHost for BoardHost<'_> {
    fn act(&mut self, deed: &Deed) -> News {
        ecs::carry_out(self.world, self.board, deed);
        self.news()
    }
}

/// A clock whose changes `Changed` filters do not see.
struct Unnoticed<'w>(Mut<'w, Clock>);

impl Deref for Unnoticed<'_> {
    type Target = Clock;

    fn deref(&self) -> &Clock {
        &self.0
    }
}

impl DerefMut for Unnoticed<'_> {
    fn deref_mut(&mut self) -> &mut Clock {
        self.0.bypass_change_detection()
    }
}
