//! [`Board`], which says what game an entity plays and how.

use std::{path::PathBuf, sync::Arc};

use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};
use tilecode_core::{Chance, Game, LevelId};
use tilecode_player::{
    ButtonQueue, Clock, History, Phase,
    playthrough::{Options, Session},
};

use super::{Save, act::EarlyActs};
use crate::{
    BoardState, GameAsset,
    ecs::{Newcomers, busy},
};

/// Plays a game. Spawn one for each game on the screen; despawn it, and its tiles and sprites go too.
///
/// Its `Transform` places the center of the map, and a tile is as many units wide as the game's `tile_size`. Once a level
/// runs, the entity has a [`BoardState`]. Inserting another `Board` starts afresh.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{bundled, prelude::*};
///
/// fn spawn_board(mut commands: Commands) {
///     let board = Board::from_game(bundled::game("warehouse").unwrap()).at_level(LevelId(2)).without_title();
///     commands.spawn((board, Transform::from_xyz(200.0, 0.0, 0.0)));
/// }
#[doc = in_rig!(runs(spawn_board))]
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Debug, no_auto_register)]
#[component(immutable, on_insert = on_insert, on_remove = on_remove)]
#[require(Clock, ButtonQueue, Phase, History, Session, LastGame, Transform)]
pub struct Board {
    pub(super) game: GameSource,
    options: Options,
    pub(super) progress: Option<PathBuf>,
    /// The app has chosen the first level, so a saved run is not offered.
    pub(super) has_first_level: bool,
    pub(super) level_name: Option<String>,
    pub(super) save: Option<Arc<Save>>,
}

#[derive(Clone, Debug)]
pub(super) enum GameSource {
    Asset(Handle<GameAsset>),
    Value(Arc<Game>),
}

impl Board {
    /// A board that plays a game file once it has loaded, and restarts when the file changes.
    pub fn new(game: Handle<GameAsset>) -> Self {
        Self::of(GameSource::Asset(game))
    }

    /// A board that plays this game. It needs no `AssetPlugin`.
    pub fn from_game(game: impl Into<Arc<Game>>) -> Self {
        Self::of(GameSource::Value(game.into()))
    }

    fn of(game: GameSource) -> Self {
        Self { game, options: Options::default(), progress: None, has_first_level: false, level_name: None, save: None }
    }

    /// Starts at this level, and not at the first or where the saved progress is.
    #[must_use]
    pub fn at_level(mut self, level: LevelId) -> Self {
        (self.options.setup.level, self.has_first_level, self.level_name) = (level, true, None);
        self
    }

    /// As [`Self::at_level`], for the first level with this name. If the game has none, the board fails.
    #[must_use]
    pub fn at_level_named(self, name: impl Into<String>) -> Self {
        Self { has_first_level: true, level_name: Some(name.into()), ..self }
    }

    /// Takes up a save. The title offers to continue it, and a board with no title does so at once.
    #[must_use]
    pub fn resuming(self, save: Save) -> Self {
        Self { save: Some(Arc::new(save)), ..self }
    }

    /// Draws its chances from this seed, and not from 0.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.options.setup.seed = seed;
        self.options.fresh_seeds = false;
        self
    }

    /// Takes a new seed each time that a level starts, so that no two tries are alike.
    #[must_use]
    pub fn with_fresh_seeds(mut self) -> Self {
        self.options.fresh_seeds = true;
        self
    }

    /// Picks among options by this policy.
    #[must_use]
    pub fn with_chance(mut self, chance: Chance) -> Self {
        self.options.setup.chance = chance;
        self
    }

    /// Plays at once, with no title screen to wait at.
    #[must_use]
    pub fn without_title(mut self) -> Self {
        self.options.title = false;
        self
    }

    /// Lets no move be undone, which saves a snapshot of the board for each.
    #[must_use]
    pub fn without_undo(mut self) -> Self {
        self.options.undo_bytes = 0;
        self
    }

    /// Keeps the player's progress in this file: the levels that were won, and the run that is under way.
    ///
    /// The title then offers to continue. A board with no title continues at once. Without this, no file is written.
    #[must_use]
    pub fn keeping_progress_in(mut self, file: impl Into<PathBuf>) -> Self {
        self.progress = Some(file.into());
        self
    }

    /// Plays rounds and leaves the rest to the app: nothing is drawn over it, and it has no screens, no undo, and no
    /// keys but the game's buttons. It still obeys a [`Control`](crate::Control). To keep undo, use a
    /// [`Hud`](crate::Hud) instead.
    #[must_use]
    pub fn bare(mut self) -> Self {
        self.options.bare = true;
        self.without_title().without_undo()
    }

    /// Whether it was made [`bare`](Self::bare).
    pub(crate) fn is_bare(&self) -> bool {
        self.options.bare
    }
}

/// The game that the board's source last gave, by which a new one is told.
#[derive(Component, Default)]
pub(super) struct LastGame(pub Option<Arc<Game>>);

fn on_insert(mut world: DeferredWorld, context: HookContext) {
    let mut board = world.entity_mut(context.entity);
    let lost = |state: &BoardState| History::lost_at(state.status().level, state.revision, state.status().rounds);
    let history = board.get::<BoardState>().map_or_else(History::default, lost);
    let options = board.get::<Board>().map(|settings| settings.options.clone()).unwrap_or_default();
    if let Ok(mut parts) = board.get_components_mut::<(&mut LastGame, &mut Phase, &mut Session, &mut History)>() {
        (*parts.0, *parts.1, *parts.2, *parts.3) = (LastGame(None), Phase::Loading, Session::new(options), history);
    }
}

fn on_remove(mut world: DeferredWorld, context: HookContext) {
    world.commands().entity(context.entity).try_remove::<(BoardState, Newcomers, EarlyActs)>();
}

/// Every board, so that an exclusive system can visit them while it changes the world.
pub(super) type Boards = QueryState<Entity, With<Board>>;

/// Visits each board. What an app asks of a board meanwhile follows that visit.
pub(super) fn each_board(world: &mut World, boards: &mut Boards, visit: impl Fn(&mut World, Entity) -> Option<()>) {
    visit_boards(world, boards, |world, board| busy(world, |world| visit(world, board)));
}

pub(super) fn visit_boards(
    world: &mut World,
    boards: &mut Boards,
    mut visit: impl FnMut(&mut World, Entity) -> Option<()>,
) {
    let boards: Vec<Entity> = boards.iter(world).collect();
    for board in boards {
        // An observer or an app's rule may despawn a board at any time; the visit then ends early.
        visit(world, board);
    }
}
