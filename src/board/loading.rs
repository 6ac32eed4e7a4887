//! Gets a board its game, and starts levels of it.

use std::{
    hash::{BuildHasher, RandomState},
    sync::Arc,
};

use bevy::{
    asset::LoadState,
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use tilecode_core::{Game, LevelId, Setup};

use super::{Board, Boards, ButtonQueue, Clock, GameSource, History, Phase, each_board};
use crate::{BoardState, BoardWorld, GameAsset, asset};

/// A board's game could not be loaded or started. The board shows the reason, and the app goes on.
#[derive(Message, Clone, Debug)]
#[non_exhaustive]
pub struct BoardFailed {
    /// The board.
    pub board: Entity,
    /// The file, the place in it and the cause, as far as there are any.
    pub message: String,
}

/// The game that the board's source last gave, by which a new one is told.
#[derive(Component, Default)]
pub(super) struct Source(Option<Arc<Game>>);

pub(super) fn on_insert(mut world: DeferredWorld, context: HookContext) {
    let mut board = world.entity_mut(context.entity);
    if let Some(mut source) = board.get_mut::<Source>() {
        source.0 = None;
    }
    if let Some(mut phase) = board.get_mut::<Phase>() {
        *phase = Phase::Loading;
    }
    let history = board.get::<BoardState>().map_or_else(History::default, History::lost_at);
    if let Some(mut old) = board.get_mut::<History>() {
        *old = history;
    }
}

pub(super) fn on_remove(mut world: DeferredWorld, context: HookContext) {
    world.commands().entity(context.entity).try_remove::<BoardState>();
}

pub(super) fn start_games(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| {
        let game = match current_game(world, &world.get::<Board>(board)?.game)? {
            Ok(game) => game,
            Err(message) => return fail(world, board, message),
        };
        match &world.get::<Source>(board)?.0 {
            Some(known) if Arc::ptr_eq(known, &game) => return None,
            Some(_) => reload(world, board, game.clone()),
            None => open(world, board, game.clone()),
        };
        world.get_mut::<Source>(board)?.0 = Some(game);
        Some(())
    });
}

/// The game, or why there is none; nothing while it loads.
fn current_game(world: &World, source: &GameSource) -> Option<Result<Arc<Game>, String>> {
    let handle = match source {
        GameSource::Value(game) => return Some(Ok(game.clone())),
        GameSource::Asset(handle) => handle,
    };
    let (Some(server), Some(games)) = (world.get_resource::<AssetServer>(), world.get_resource::<Assets<GameAsset>>())
    else {
        return Some(Err("the app cannot load games: add AssetPlugin, or use Board::from_game".into()));
    };
    match server.load_state(handle) {
        LoadState::Failed(error) => Some(Err(asset::describe(&error))),
        _ => games.get(handle).map(|asset| Ok(asset.game().clone())),
    }
}

/// Starts a board's first game, unless the app has started it already.
fn open(world: &mut World, board: Entity, game: Arc<Game>) -> Option<()> {
    if !matches!(world.get::<Phase>(board)?, Phase::Loading | Phase::Failed(_)) {
        return None;
    }
    let setup = world.get::<Board>(board)?.setup.clone();
    start(world, board, game, setup)?;
    show_title(world, board)
}

/// Starts the level that is being played anew, in a game that has changed.
pub(crate) fn reload(world: &mut World, board: Entity, game: Arc<Game>) -> Option<()> {
    if world.get::<BoardState>(board).is_none() {
        *world.get_mut::<Phase>(board)? = Phase::Loading;
        return open(world, board, game);
    }
    let at_title = *world.get::<Phase>(board)? == Phase::Title;
    let last = LevelId(game.levels.len().saturating_sub(1) as u16);
    // What was carried is left behind: the counters may be others now.
    let mut setup = world.get::<Board>(board)?.setup.clone();
    setup.level = world.get::<History>(board)?.setup().level.min(last);
    start(world, board, game, setup)?;
    if at_title { show_title(world, board) } else { Some(()) }
}

pub(super) fn show_title(world: &mut World, board: Entity) -> Option<()> {
    if world.get::<Board>(board)?.title {
        *world.get_mut::<Phase>(board)? = Phase::Title;
    }
    Some(())
}

/// Starts a level. Gives nothing if the board failed, or is gone.
pub(super) fn start(world: &mut World, board: Entity, game: Arc<Game>, mut setup: Setup) -> Option<()> {
    if world.get::<Board>(board)?.fresh_seeds {
        // Short enough to type after `--seed`.
        setup.seed = RandomState::new().hash_one(board) % 1_000_000_000;
    }
    if let Err(error) = world.start_board(board, game, &setup) {
        fail(world, board, error.to_string());
        return None;
    }
    let history = History::starting(setup, world.get::<BoardState>(board)?);
    *world.get_mut::<History>(board)? = history;
    *world.get_mut::<Phase>(board)? = Phase::Playing;
    world.get_mut::<Clock>(board)?.rewind();
    world.get_mut::<ButtonQueue>(board)?.forget_player();
    Some(())
}

/// Reports a failure, once however long it lasts.
pub(crate) fn fail(world: &mut World, board: Entity, message: String) -> Option<()> {
    if world.get_mut::<Phase>(board)?.set_if_neq(Phase::Failed(message.clone())) {
        error!("{message}");
        world.write_message(BoardFailed { board, message });
    }
    Some(())
}
