//! A board's progress as a value, for an app that keeps its own saves.

use bevy::prelude::*;
use tilecode_player::playthrough::Progress;

use super::host::readout;
use crate::BoardWorld;

/// All of a board's progress: the levels that were won, and the run under way with its score and its undo.
///
/// With the `serde` feature it goes into any format, alone or in a save of the app's own. It has a version, and later
/// releases read it. [`Board::resuming`](crate::Board::resuming) takes it up.
///
/// If the board's [`History`](crate::History) is not whole, it holds the board as it stands, but no undo. If the game
/// has changed since, the level starts afresh.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{bundled, prelude::*};
///
/// let mut app = App::new();
/// app.add_plugins((MinimalPlugins, TileCodePlugin::default()));
/// let warehouse = Board::from_game(bundled::game("warehouse").unwrap()).without_title();
/// let board = app.world_mut().spawn(warehouse.clone()).id();
/// app.update();
/// app.world_mut().commands().queue(Act::on(board).set("score", 40));
/// app.update();
///
/// # #[cfg(feature = "serde")] {
/// let text = ron::to_string(&Save::of(app.world(), board).unwrap())?;
/// let later = app.world_mut().spawn(warehouse.resuming(ron::from_str(&text)?)).id();
/// while app.world().get(later) != Some(&Phase::Waiting) {
///     app.update();
/// }
/// assert_eq!(app.world().get::<BoardState>(later).unwrap().status().score, 40);
/// # }
/// # Ok::<(), BevyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Save(pub(super) Progress);

impl Save {
    /// What there is to save of a board. It is nothing while the board loads or takes up a save, or if it has failed.
    ///
    /// An observer of any of the plugin's messages may call it. The save then has the round that it is hearing of.
    pub fn of(world: &World, board: Entity) -> Option<Self> {
        progress_of(world, board, true).map(Self)
    }
}

pub(super) fn progress_of(world: &World, board: Entity, is_exact: bool) -> Option<Progress> {
    readout(world, board)?.progress_in_app(|| world.snapshot_board(board), is_exact)
}

#[cfg(feature = "serde")]
impl serde::Serialize for Save {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize_whole(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Save {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Progress::deserialize_whole(deserializer).map(Self)
    }
}
