//! Games as Bevy assets.

use std::{collections::HashMap, path::Path, sync::Arc};

use bevy::{
    asset::{
        AssetLoadError, AssetLoader, AssetPath, AsyncReadExt, LoadContext, ReadAssetBytesError, io::AssetReaderError,
        io::Reader,
    },
    prelude::*,
};
use tilecode_core::Game;
use tilecode_files::{FILE_LIMIT, GameDraft, Unread};

use crate::bundled;

/// A game that a [`Board`](crate::Board) can play, loaded from a RON file, an exported page, a TileCode export
/// or a file of Sokoban levels, in any encoding.
///
/// A file whose name ends in `.tilecode.ron` is also known as a game where no type is named, as in `load_folder`.
///
/// Boards restart when their asset is replaced, as it is when its file changes. The images and recordings that it
/// names are its dependencies: when one of those changes, boards show that and play on.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{bundled, prelude::*};
///
/// fn play_a_faster_snake(mut commands: Commands, mut games: ResMut<Assets<GameAsset>>) {
///     let mut game = bundled::game("snake").unwrap();
///     game.round_ms /= 2;
///     commands.spawn(Board::new(games.add(GameAsset::new(game))));
/// }
#[doc = in_rig!(runs(play_a_faster_snake))]
/// ```
#[derive(Asset, TypePath, Clone, Debug)]
pub struct GameAsset(Arc<Game>);

impl GameAsset {
    /// An asset of a game that was made in code.
    pub fn new(game: impl Into<Arc<Game>>) -> Self {
        Self(game.into())
    }

    /// The game.
    pub fn game(&self) -> &Arc<Game> {
        &self.0
    }
}

/// Does nothing in an app that has no assets, or has games already.
pub(crate) fn plugin(app: &mut App) {
    if app.world().contains_resource::<AssetServer>() && !app.world().contains_resource::<Assets<GameAsset>>() {
        app.init_asset::<GameAsset>().register_asset_loader(GameLoader);
    }
}

/// It does not claim `ron`, so that the app's other `.ron` files keep their loaders. For those, Bevy picks it by the
/// asset's type.
#[derive(TypePath)]
struct GameLoader;

#[derive(Debug, thiserror::Error)]
enum LoadError {
    #[error("{path}: cannot read the file: {cause}")]
    Read { path: String, cause: std::io::Error },
    #[error(transparent)]
    Game(tilecode_files::Error),
}

impl AssetLoader for GameLoader {
    type Asset = GameAsset;
    type Settings = ();
    type Error = LoadError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<GameAsset, LoadError> {
        let path = context.path().clone();
        let mut bytes = Vec::new();
        // One byte past the limit is enough to be refused.
        let read = reader.take(FILE_LIMIT as u64 + 1).read_to_end(&mut bytes).await;
        read.map_err(|cause| LoadError::Read { path: path.to_string(), cause })?;
        let in_file = |error: tilecode_files::Error| LoadError::Game(error.in_file(path.path()));
        let loaded = match GameDraft::read(&bytes, None, bundled::gallery()) {
            Ok(draft) => {
                let mut files = HashMap::new();
                for named in draft.paths() {
                    let bytes = read_named(context, &named).await;
                    files.insert(named, bytes);
                }
                draft.finish(|named| files.remove(named).unwrap_or(Err(Unread::Missing)))
            }
            Err(error) => bundled::with_sokoban_levels(&bytes).unwrap_or(Err(error)),
        };
        let loaded = loaded.map_err(in_file)?;
        loaded.notes.iter().for_each(|note| info!("{path}: {note}"));
        loaded.warnings.iter().for_each(|warning| warn!("{path}: {warning}"));
        Ok(GameAsset::new(loaded.game))
    }

    fn extensions(&self) -> &[&str] {
        &["tilecode.ron"]
    }
}

/// Reads a file that a game names, as a dependency. It may be anywhere among the app's assets, and nowhere else.
async fn read_named(context: &mut LoadContext<'_>, named: &str) -> Result<Vec<u8>, Unread> {
    let game = context.path().clone();
    let mut path = game.path().parent().map(Path::to_owned).unwrap_or_default();
    for name in named.split('/') {
        match name {
            ".." if path.file_name().is_some() => _ = path.pop(),
            _ if ["", ".."].contains(&name) || name.ends_with(':') => {
                return Err(Unread::Failed("it is outside the folder of the app's assets".into()));
            }
            _ => path.push(name),
        }
    }
    let path = AssetPath::from_path_buf(path).with_source(game.source().clone_owned());
    match context.read_asset_bytes(path).await {
        Ok(bytes) if bytes.len() > FILE_LIMIT => {
            Err(Unread::Failed(format!("a file may have at most {} MiB", FILE_LIMIT >> 20)))
        }
        Ok(bytes) => Ok(bytes),
        Err(ReadAssetBytesError::AssetReaderError(AssetReaderError::NotFound(_))) => Err(Unread::Missing),
        Err(cause) => Err(Unread::Failed(cause.to_string())),
    }
}

/// The place and cause of a failure, without the names of Bevy's types.
pub(crate) fn describe(error: &AssetLoadError) -> String {
    match error {
        AssetLoadError::AssetReaderError(AssetReaderError::NotFound(path)) => {
            format!("{}: there is no such file", path.display())
        }
        AssetLoadError::AssetLoaderError(failure) => {
            failure.error().downcast_ref::<LoadError>().map_or_else(|| error.to_string(), LoadError::to_string)
        }
        _ => error.to_string(),
    }
}
