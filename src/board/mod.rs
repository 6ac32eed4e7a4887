//! A board: the entity that plays a game, at its pace, from its title to its end.

mod clock;
mod control;
mod history;
mod loading;
mod phase;
mod queue;

use std::sync::Arc;

use bevy::{prelude::*, time::TimeSystems};
use tilecode_core::{Chance, Game, LevelId, Setup};

#[cfg(feature = "render")]
pub(crate) use clock::round_length;
pub use clock::{Clock, RoundPlayed};
pub use control::{Action, Control};
pub use history::History;
pub use loading::BoardFailed;
#[cfg(all(feature = "render", feature = "input"))]
pub(crate) use loading::{fail, reload};
pub use phase::Phase;
pub use queue::ButtonQueue;

use crate::GameAsset;

/// Plays a game. Spawn one for each game on the screen; despawn it, and its tiles and sprites go too.
///
/// Its `Transform` places the center of the map, and a tile is 16 units wide. Once a level runs, the entity has a
/// [`BoardState`](crate::BoardState). Inserting another `Board` starts afresh.
#[derive(Component, Clone, Debug)]
#[component(immutable, on_insert = loading::on_insert, on_remove = loading::on_remove)]
#[require(Clock, ButtonQueue, Phase, History, loading::Source, Transform)]
pub struct Board {
    game: GameSource,
    setup: Setup,
    fresh_seeds: bool,
    title: bool,
    undo: bool,
    bare: bool,
}

#[derive(Clone, Debug)]
enum GameSource {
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
        Self { game, setup: Setup::default(), fresh_seeds: false, title: true, undo: true, bare: false }
    }

    /// Starts at this level, and not at the first.
    #[must_use]
    pub fn at_level(mut self, level: LevelId) -> Self {
        self.setup.level = level;
        self
    }

    /// Draws its chances from this seed, and not from 0.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.setup.seed = seed;
        self.fresh_seeds = false;
        self
    }

    /// Takes a new seed each time that a level starts, so that no two tries are alike.
    #[must_use]
    pub fn with_fresh_seeds(mut self) -> Self {
        self.fresh_seeds = true;
        self
    }

    /// Picks among options by this policy.
    #[must_use]
    pub fn with_chance(mut self, chance: Chance) -> Self {
        self.setup.chance = chance;
        self
    }

    /// Plays at once, with no title screen to wait at.
    #[must_use]
    pub fn without_title(mut self) -> Self {
        self.title = false;
        self
    }

    /// Lets no move be undone, which saves a snapshot of the board for each.
    #[must_use]
    pub fn without_undo(mut self) -> Self {
        self.undo = false;
        self
    }

    /// Plays rounds and leaves the rest to the app: no screens, no key hints, no undo, and no keys but the game's five
    /// buttons. It still obeys a [`Control`].
    #[must_use]
    pub fn bare(mut self) -> Self {
        self.bare = true;
        self.without_title().without_undo()
    }

    /// Whether it was made [`bare`](Self::bare).
    #[cfg(any(feature = "input", feature = "render"))]
    pub(crate) fn is_bare(&self) -> bool {
        self.bare
    }

    /// Whether it lets moves be undone.
    #[cfg(feature = "render")]
    pub(crate) fn has_undo(&self) -> bool {
        self.undo
    }
}

/// The plugin's systems, for an app to order its own against or to give run conditions.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BoardSystems {
    /// In `PreUpdate`: turns keys into buttons and [`Control`]s.
    Input,
    /// In `PreUpdate`, after `Input`: starts games, obeys [`Control`]s, and plays single steps.
    Control,
    /// In `FixedUpdate`: plays the rounds that are due.
    Clock,
    /// In `PostUpdate`: brings the picture, the camera and the sound up to date.
    Draw,
}

pub(crate) fn plugin(app: &mut App) {
    app.add_message::<Control>()
        .add_message::<RoundPlayed>()
        .add_message::<BoardFailed>()
        .init_resource::<clock::FrameWork>()
        .configure_sets(
            PreUpdate,
            (BoardSystems::Input, BoardSystems::Control.after(bevy::asset::AssetTrackingSystems)).chain(),
        )
        .add_systems(First, (queue::age_holds, clock::begin_frame).after(TimeSystems))
        .add_systems(
            PreUpdate,
            (phase::follow_states, loading::start_games, control::obey, control::answer_screens, clock::play_steps)
                .chain()
                .in_set(BoardSystems::Control),
        )
        .add_systems(FixedUpdate, clock::play_due_rounds.in_set(BoardSystems::Clock))
        .add_systems(PostUpdate, phase::follow_states.before(BoardSystems::Draw));
}

/// Every board, so that an exclusive system can visit them while it changes the world.
type Boards = QueryState<Entity, With<Board>>;

fn each_board(world: &mut World, boards: &mut Boards, mut visit: impl FnMut(&mut World, Entity) -> Option<()>) {
    let boards: Vec<Entity> = boards.iter(world).collect();
    for board in boards {
        // An observer or an app's rule may despawn a board at any time; the visit then ends early.
        visit(world, board);
    }
}
