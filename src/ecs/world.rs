//! Starting, stepping and saving a board by hand.

use std::sync::Arc;

use bevy::prelude::*;
use tilecode_core::{
    Buttons, Direction, FieldId, Game, Mind, Outcome, Setup, Snapshot, SpriteId, StartError,
    engine::{Engine, Probe, ReadSprites},
};

use super::{
    BoardState, Fields, LevelStarted, Round, commit::commit, entity_index::EntityIndex, host::ActiveBoard,
    writes::PendingWrites,
};

/// Drives a board without its clock. A [`Board`](crate::Board) calls these for you.
///
/// The board is any entity; for one that does not exist, they do nothing.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{bundled, core::{Button, Setup}, prelude::*};
///
/// let mut app = App::new();
/// let world = app.add_plugins((MinimalPlugins, TileCodePlugin::default())).world_mut();
/// let (board, game) = (world.spawn_empty().id(), std::sync::Arc::new(bundled::game("warehouse").unwrap()));
/// world.start_board(board, game.clone(), &Setup::default())?;
/// let start = world.snapshot_board(board).unwrap();
///
/// world.step_board(board, Button::Right.into());
/// assert_eq!(world.get::<BoardState>(board).unwrap().status().rounds, 1);
///
/// world.restore_board(board, game, &start)?;
/// assert_eq!(world.snapshot_board(board), Some(start));
/// # Ok::<(), bevy_tilecode::core::StartError>(())
/// ```
pub trait BoardWorld: sealed::Sealed {
    /// Starts a level, in place of any that the board had. On an error the board stays as it was.
    fn start_board(&mut self, board: Entity, game: Arc<Game>, setup: &Setup) -> Result<(), StartError>;

    /// Goes on from a snapshot of either host, with new entities. On an error the board stays as it was.
    fn restore_board(&mut self, board: Entity, game: Arc<Game>, snapshot: &Snapshot) -> Result<(), StartError>;

    /// The whole state of a board, between rounds.
    fn snapshot_board(&self, board: Entity) -> Option<Snapshot>;

    /// Runs the [`Round`] schedule for a round, and for each hidden round after it.
    fn step_board(&mut self, board: Entity, buttons: Buttons);

    /// Runs the [`Round`] schedule once. While the status says `again`, that is a hidden round.
    fn step_board_once(&mut self, board: Entity, buttons: Buttons);
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for bevy::prelude::World {}
}

impl BoardWorld for World {
    fn start_board(&mut self, board: Entity, game: Arc<Game>, setup: &Setup) -> Result<(), StartError> {
        let mut writes = PendingWrites::default();
        let engine = Engine::start(&game, setup, &mut writes)?;
        if install(self, board, game, engine, writes).is_some() {
            self.write_message(LevelStarted { board, level: setup.level });
        }
        Ok(())
    }

    fn restore_board(&mut self, board: Entity, game: Arc<Game>, snapshot: &Snapshot) -> Result<(), StartError> {
        let mut writes = PendingWrites::default();
        let engine = Engine::restore(&game, snapshot, &mut writes)?;
        install(self, board, game, engine, writes);
        Ok(())
    }

    fn snapshot_board(&self, board: Entity) -> Option<Snapshot> {
        probe(self, board).map(|level| level.snapshot())
    }

    fn step_board(&mut self, board: Entity, buttons: Buttons) {
        clear_step(self, board);
        finish_hidden(self, board);
        play(self, board, buttons);
        finish_hidden(self, board);
    }

    fn step_board_once(&mut self, board: Entity, buttons: Buttons) {
        clear_step(self, board);
        play(self, board, buttons);
    }
}

/// A board's level, for reading between rounds.
pub(crate) fn probe(world: &World, board: Entity) -> Option<Probe<'_, impl ReadSprites>> {
    let state = world.get::<BoardState>(board)?;
    Some(Probe::new(&state.game, &state.engine, WorldReader { world, entity_index: &state.entity_index }))
}

/// Gives a board a new state, and spawns its tiles and sprites. None if the board does not exist.
fn install(world: &mut World, board: Entity, game: Arc<Game>, mut engine: Engine, writes: PendingWrites) -> Option<()> {
    let recording = world.get::<BoardState>(board).is_some_and(|state| state.recording);
    engine.set_recording(recording);
    let (score_before, was_playing) = (engine.status().score, engine.status().outcome == Outcome::Playing);
    let (entity_index, logged, moved) = default();
    let state = BoardState {
        game,
        engine,
        entity_index,
        writes,
        logged,
        moved,
        generation: 0,
        recording,
        score_before,
        was_playing,
        news: default(),
    };
    world.get_entity_mut(board).ok()?.insert(state);
    commit(world, board)
}

fn clear_step(world: &mut World, board: Entity) {
    if let Some(mut state) = world.get_mut::<BoardState>(board).filter(|state| !state.engine.in_round()) {
        state.engine.clear_step();
        state.news = default();
    }
}

fn finish_hidden(world: &mut World, board: Entity) {
    let is_due = |world: &World| world.get::<BoardState>(board).is_some_and(|state| state.status().again);
    while is_due(world) && play(world, board, Buttons::NONE) {}
}

/// Runs the schedule, unless the game has ended or the schedule is running already.
fn play(world: &mut World, board: Entity, buttons: Buttons) -> bool {
    let Some(status) = world.get::<BoardState>(board).map(BoardState::status) else { return false };
    let active = ActiveBoard { board, buttons: if status.again { Buttons::NONE } else { buttons } };
    let play = |world: &mut World, schedule: &mut Schedule| {
        *world.resource_mut::<ActiveBoard>() = active;
        schedule.run(world);
        *world.resource_mut::<ActiveBoard>() = default();
    };
    status.outcome == Outcome::Playing && world.try_schedule_scope(Round, play).is_ok()
}

/// Reads the sprites of a board straight from the world, for a probe, which is made outside any system.
struct WorldReader<'a> {
    world: &'a World,
    entity_index: &'a EntityIndex,
}

impl WorldReader<'_> {
    fn get<C: Component>(&self, id: SpriteId) -> Option<&C> {
        self.world.get(self.entity_index.sprite(id)?)
    }
}

impl ReadSprites for WorldReader<'_> {
    fn direction(&self, id: SpriteId) -> Direction {
        self.get(id).copied().unwrap_or_default()
    }

    fn mind(&self, id: SpriteId) -> Mind {
        self.get(id).copied().unwrap_or_default()
    }

    fn field(&self, id: SpriteId, field: FieldId) -> i32 {
        self.get::<Fields>(id).map_or(0, |fields| fields.get(field))
    }
}
