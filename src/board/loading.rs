//! Gets a board its game, and opens it.

use std::sync::Arc;

use bevy::{asset::LoadState, prelude::*};
use tilecode_core::Game;
use tilecode_player::{
    Phase,
    playthrough::{Playthrough, Session},
};

use super::{
    act::lacks,
    host::{BoardHost, fail, playthrough},
    progress,
    settings::{Board, Boards, GameSource, LastGame, each_board},
};
use crate::{BoardState, GameAsset, asset};

/// Catches up with boards that the app started, restored or stepped by itself.
pub(super) fn follow_states(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| playthrough(world, board).follow_host());
}

pub(super) fn start_games(world: &mut World, boards: &mut Boards) {
    each_board(world, boards, |world, board| {
        let game = match current_game(world, &world.get::<Board>(board)?.game)? {
            Ok(game) => game,
            Err(message) => return fail(world, board, message),
        };
        match &world.get::<LastGame>(board)?.0 {
            Some(known) if Arc::ptr_eq(known, &game) => return None,
            Some(_) => reload(world, board, game.clone()),
            None => open(world, board, game.clone()),
        };
        world.get_mut::<LastGame>(board)?.0 = Some(game);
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
    if let Some(name) = &world.get::<Board>(board)?.level_name {
        let Some(level) = game.level(name) else {
            return fail(world, board, lacks("level", name, game.levels.iter().map(|level| level.name.as_str())));
        };
        world.get_mut::<Session>(board)?.options.setup.level = level;
    }
    with_game(world, board, game)?.open()?;
    progress::load(world, board)
}

/// Starts the level that is being played anew, in a game that has changed. If only its files have, play goes on.
pub(crate) fn reload(world: &mut World, board: Entity, game: Arc<Game>) -> Option<()> {
    if world.get::<BoardState>(board).is_none() {
        *world.get_mut::<Phase>(board)? = Phase::Loading;
        return open(world, board, game);
    }
    if world.get::<BoardState>(board)?.game().is_retouched(&game) && !matches!(world.get(board)?, Phase::Failed(_)) {
        with_game(world, board, game.clone())?;
        world.get_mut::<BoardState>(board)?.retouch(game);
        return Some(());
    }
    let levels = game.levels.len();
    with_game(world, board, game)?.reopen(levels)
}

/// A board's playthrough, whose next level is of this game.
fn with_game(world: &mut World, board: Entity, game: Arc<Game>) -> Option<Playthrough<BoardHost<'_>>> {
    if world.get::<Board>(board).map(|settings| settings.progress.is_some() || settings.save.is_some())? {
        world.get_mut::<Session>(board)?.identify(&game);
    }
    Some(Playthrough(BoardHost { world, board, new_game: Some(game) }))
}
