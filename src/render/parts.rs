//! The components that drawing gives a board, and takes away again.

use bevy::prelude::*;
use tilecode_player::scene::Follower;

use super::{
    appearances::Appearances, carriers::Carriers, hud::Overlays, images::ImageCache, labels::Labels, scenery::Scenery,
    sprites::DirtySprites, stage::Stage, tiles::Floor, view::View,
};
use crate::Board;

/// Marks a board that is drawn.
#[derive(Component, Default)]
#[require(Visibility, Stage, Floor, ImageCache, DirtySprites, Follower, View, Overlays, Appearances, Labels, Scenery)]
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
            Follower,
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
