//! Starting, stepping and saving a board by hand.

use std::{mem::take, sync::Arc};

use bevy::prelude::*;
use tilecode_core::{
    Buttons, Deed, Direction, FieldId, Game, Mind, Outcome, Setup, Snapshot, SpriteId, StartError,
    engine::{Engine, Probe, ReadSprites},
};
use tilecode_player::History;

use super::{
    BoardState, CommandLog, Fields, Round, RuleFired,
    announce::{announce_start, announce_undone, announce_when_idle},
    commit::{GenerationCounter, Occasion, commit},
    entity_index::EntityIndex,
    hooks::admit_newcomers,
    host::ActiveBoard,
    idle::{busy, when_idle},
    messages::is_wanted,
    restore, round,
    writes::PendingWrites,
};

/// Drives a board without its clock. A [`Board`](crate::Board) calls these for you.
///
/// The board is any entity; for one that does not exist, they do nothing. On a `Board`, all but a snapshot leave a
/// [`History`] that is not whole.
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

    /// Goes on from a snapshot of either host. On an error the board stays as it was.
    ///
    /// If it is of the same level, and the game has the same kinds, the tiles and sprites keep their entities.
    fn restore_board(&mut self, board: Entity, game: Arc<Game>, snapshot: &Snapshot) -> Result<(), StartError>;

    /// The whole state of a board, between rounds.
    fn snapshot_board(&self, board: Entity) -> Option<Snapshot>;

    /// Runs the [`Round`] schedule for a round, and for each hidden round after it.
    fn step_board(&mut self, board: Entity, buttons: Buttons);

    /// Runs the [`Round`] schedule once. While the status says `again`, that is a hidden round.
    fn step_board_once(&mut self, board: Entity, buttons: Buttons);

    /// Carries out a deed of a replay. To do something new, use [`Act`](crate::Act).
    fn act_on_board(&mut self, board: Entity, deed: &Deed);
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for bevy::prelude::World {}
}

impl BoardWorld for World {
    fn start_board(&mut self, board: Entity, game: Arc<Game>, setup: &Setup) -> Result<(), StartError> {
        let mut writes = PendingWrites::default();
        let engine = Engine::start(&game, setup, &mut writes)?;
        busy(self, |world| {
            install(world, board, game, engine, writes, false)?;
            // A playthrough begins a new history after this.
            note_by_hand(world, board);
            announce_when_idle(world, board, announce_start)
        });
        Ok(())
    }

    fn restore_board(&mut self, board: Entity, game: Arc<Game>, snapshot: &Snapshot) -> Result<(), StartError> {
        busy(self, |world| go_to_snapshot(world, board, game, snapshot).inspect(|()| note_by_hand(world, board)))
    }

    fn snapshot_board(&self, board: Entity) -> Option<Snapshot> {
        probe(self, board).map(|level| level.snapshot())
    }

    fn step_board(&mut self, board: Entity, buttons: Buttons) {
        note_by_hand(self, board);
        play_round(self, board, buttons);
    }

    fn step_board_once(&mut self, board: Entity, buttons: Buttons) {
        note_by_hand(self, board);
        step(self, board, false, |world| _ = play(world, board, buttons));
    }

    fn act_on_board(&mut self, board: Entity, deed: &Deed) {
        note_by_hand(self, board);
        carry_out(self, board, deed);
    }
}

fn note_by_hand(world: &mut World, board: Entity) {
    world.get_mut::<History>(board).iter_mut().for_each(|history| history.note_meddling());
}

/// As [`BoardWorld::restore_board`], for a caller that keeps the history.
pub(crate) fn go_to_snapshot(
    world: &mut World,
    board: Entity,
    game: Arc<Game>,
    snapshot: &Snapshot,
) -> Result<(), StartError> {
    let mut writes = PendingWrites::default();
    let engine = Engine::restore(&game, snapshot, &mut writes)?;
    restore::recall_lives(&mut writes, snapshot);
    let in_place = world.get(board).is_some_and(|old| restore::can_keep(old, &game, &engine));
    busy(world, |world| {
        install(world, board, game, engine, writes, in_place)?;
        announce_when_idle(world, board, announce_undone)
    });
    Ok(())
}

/// As [`BoardWorld::step_board`], for a caller that keeps the history.
pub(crate) fn play_round(world: &mut World, board: Entity, buttons: Buttons) {
    step(world, board, true, |world| _ = play(world, board, buttons));
}

/// As [`BoardWorld::act_on_board`], for a caller that keeps the history.
pub(crate) fn carry_out(world: &mut World, board: Entity, deed: &Deed) {
    step(world, board, true, |world| _ = act(world, board, deed));
}

/// A board's level, for reading between rounds.
pub(crate) fn probe(world: &World, board: Entity) -> Option<Probe<'_, impl ReadSprites>> {
    let state = world.get::<BoardState>(board)?;
    Some(Probe::new(&state.game, &state.engine, WorldReader { world, entity_index: &state.entity_index }))
}

/// Gives a board a new state, and makes its tiles and sprites fit that: `in_place`, or else anew. None if the board
/// does not exist.
fn install(
    world: &mut World,
    board: Entity,
    game: Arc<Game>,
    engine: Engine,
    writes: PendingWrites,
    in_place: bool,
) -> Option<()> {
    let mut new = BoardState::new(game, engine, writes, world.resource_mut::<GenerationCounter>().advance());
    new.set_recording(world.get::<BoardState>(board).is_some_and(|old| old.recording));
    if in_place {
        new.writes.spawned.iter().for_each(|sprite| new.journal.learn_direction(sprite.id, sprite.components.2));
        restore::keep_entities(world, world.get(board)?, &mut new.writes);
        let old = world.get_mut::<BoardState>(board)?.into_inner();
        let logged: Vec<Entity> = old.logged().collect();
        (new.entity_index, new.speakers, new.generation) =
            (take(&mut old.entity_index), take(&mut old.speakers), old.generation);
        *old = new;
        for entity in logged {
            world.get_mut::<CommandLog>(entity).iter_mut().for_each(|log| log.clear());
        }
    } else {
        world.get_entity_mut(board).ok()?.insert(new);
    }
    commit(world, board, Occasion::Restore)?;
    when_idle(world, move |world| _ = admit_newcomers(world, board));
    Some(())
}

/// Makes one step of a round or a deed, with or without the hidden rounds before and after it.
fn step(world: &mut World, board: Entity, with_hidden: bool, middle: impl FnOnce(&mut World)) {
    busy(world, |world| {
        let reports_firings = is_wanted::<RuleFired>(world);
        if let Some(mut state) = world.get_mut::<BoardState>(board).filter(|state| !state.engine.in_round()) {
            let recording = state.recording || reports_firings;
            state.engine.clear_step();
            state.engine.set_recording(recording);
            (state.news, state.firings_told) = default();
        }
        with_hidden.then(|| finish_hidden(world, board));
        middle(world);
        with_hidden.then(|| finish_hidden(world, board));
    });
}

fn act(world: &mut World, board: Entity, deed: &Deed) -> Option<()> {
    world.flush();
    world.get::<BoardState>(board).filter(|state| state.is_settled && !state.engine.in_round())?;
    let outer = std::mem::replace(&mut *world.resource_mut(), ActiveBoard { board, ..default() });
    let acted = world.run_system_cached_with(round::act, deed);
    *world.resource_mut() = outer;
    acted.ok().and_then(|()| commit(world, board, Occasion::Deed))
}

fn finish_hidden(world: &mut World, board: Entity) {
    let is_due = |world: &World| world.get::<BoardState>(board).is_some_and(|state| state.status().again);
    while is_due(world) && play(world, board, Buttons::NONE) {}
}

/// Runs the schedule, unless the game has ended or the schedule is running already.
fn play(world: &mut World, board: Entity, buttons: Buttons) -> bool {
    let Some(status) = world.get::<BoardState>(board).map(BoardState::status) else { return false };
    let buttons = if status.again { Buttons::NONE } else { buttons };
    let active = ActiveBoard { board, buttons, is_alone: !round::has_own_rules(world) };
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
    const HAS_LIVES: bool = true;

    fn life(&self, id: SpriteId) -> u64 {
        self.entity_index.life(id)
    }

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
