//! Has a tile or a sprite follow its board as a child would, and keeps what the app has set on it.

use bevy::{camera::visibility::RenderLayers, ecs::query::QueryData, prelude::*};

use super::stage::Stage;

/// What the board has added to an entity's `Transform` and `Visibility`, so that the app's own part can be told from it.
#[derive(Component, Default)]
#[require(Transform, Visibility)]
pub(super) struct Pose {
    /// The board's place, as far as it is in the `Transform`.
    frame: Transform,
    /// The entity's scale and rotation on the board.
    own: Transform,
    /// The app's own value, while the board is hidden.
    shown: Option<Visibility>,
}

impl Pose {
    /// The scale and rotation on the board of an entity that has this `Transform` now.
    pub fn own(&self, now: &Transform) -> Transform {
        let (Self { frame, own, .. }, scale) = (self, now.scale / self.frame.scale);
        // A board that is scaled to nothing tells nothing of what stands on it.
        let is_new = now.scale.cmpne(frame.scale * own.scale) & scale.is_finite_mask();
        let is_turned = now.rotation != frame.rotation * own.rotation;
        let rotation = if is_turned { frame.rotation.inverse() * now.rotation } else { own.rotation };
        Transform::from_rotation(rotation).with_scale(Vec3::select(is_new, scale, own.scale))
    }
}

/// Has the scale and rotation that an entity has now count as its own, and not as including the board's.
pub(crate) fn reset_pose(entity: &mut EntityWorldMut) {
    entity.get_mut::<Pose>().iter_mut().for_each(|pose| (pose.frame, pose.own) = default());
}

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct Posed {
    pose: &'static mut Pose,
    transform: &'static mut Transform,
    visibility: &'static mut Visibility,
}

impl PosedItem<'_, '_> {
    /// Puts it at a point of the board. One that `descends` from the board gets the board's place from Bevy.
    pub fn place(&mut self, stage: &Stage, point: Vec3, descends: bool) {
        let frame = if descends { Transform::IDENTITY } else { stage.place };
        if (frame.scale, frame.rotation) != (self.pose.frame.scale, self.pose.frame.rotation) {
            let own = self.pose.own(&self.transform);
            (*self.transform, self.pose.frame, self.pose.own) = (frame * own, frame, own);
        }
        self.transform.translation = frame.transform_point(point);
        match (stage.hidden, self.pose.shown) {
            (true, None) => self.pose.shown = Some(std::mem::replace(&mut self.visibility, Visibility::Hidden)),
            (false, Some(own)) => {
                self.pose.shown = None;
                if *self.visibility == Visibility::Hidden {
                    *self.visibility = own;
                }
            }
            _ => {}
        }
    }
}

/// Tells what an entity needs in order to follow its board.
#[derive(bevy::ecs::system::SystemParam)]
pub(super) struct Ties<'w, 's> {
    parents: Query<'w, 's, &'static ChildOf>,
    layers: Query<'w, 's, &'static RenderLayers>,
}

impl Ties<'_, '_> {
    pub fn descends(&self, entity: Entity, board: Entity) -> bool {
        self.parents.iter_ancestors(entity).any(|ancestor| ancestor == board)
    }

    pub fn has_layers(&self, entity: Entity) -> bool {
        self.layers.contains(entity)
    }

    /// The layers that an entity is to have: the board's, unless the app has given it others.
    pub fn layers<'a>(&'a self, entity: Entity, stage: &'a Stage) -> &'a RenderLayers {
        self.layers.get(entity).ok().filter(|&own| *own != stage.layers_before).unwrap_or(&stage.layers)
    }
}
