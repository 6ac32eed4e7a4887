//! The components that drawing gives a board, and takes away again.

use bevy::prelude::*;

use super::{
    appearances::Appearances, carriers::Carriers, follow::Followed, hud::Overlays, images::ImageCache, labels::Labels,
    scenery::Scenery, sprites::DirtySprites, stage::Stage, tiles::Floor, view::View,
};
use crate::Board;

/// Marks a board that is drawn.
#[derive(Component, Default)]
#[require(Visibility, Stage, Floor, ImageCache, DirtySprites, Followed, View, Overlays, Appearances, Labels, Scenery)]
#[require(Carriers)]
pub(super) struct DrawnBoard;

/// Takes away what was drawn for an entity that is a board no more.
pub(super) fn remove_drawing(removed: On<Remove, Board>, mut commands: Commands, stages: Query<&Stage>) {
    if let Some(props) = stages.get(removed.entity).ok().and_then(|stage| stage.props) {
        commands.entity(removed.entity).try_remove::<(
            DrawnBoard,
            Stage,
            Floor,
            ImageCache,
            DirtySprites,
            Followed,
            View,
            Overlays,
            Appearances,
            Labels,
            Scenery,
            Carriers,
        )>();
        commands.entity(props).try_despawn();
    }
}
