//! How an app has tiles and sprites drawn and moved.

use bevy::prelude::*;

/// Keeps the plugin from drawing a tile or a sprite and its label. On a board, it does so for all of them and for the
/// scenery.
///
/// Their `Transform`s are still placed and moved, so whatever the app attaches goes along. An entity that has a `Sprite`
/// or a mesh of the app's own needs none of this: the plugin then draws only its label.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn cats_as_letters(app: &mut App) {
///     app.register_kind_with("cat", |_: In<Entity>| (OwnLook, children![Text2d::new("@")]));
/// }
#[doc = in_rig!(plays_with(cats_as_letters))]
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Debug, Default, PartialEq, no_auto_register)]
pub struct OwnLook;

/// How sprites go from tile to tile, and how they leave. Put it on a board, or on a sprite that is to differ.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn bounce_all_but_fish(app: &mut App) {
///     app.register_kind_with("fish", |_: In<Entity>| Motion::NONE);
///     app.add_observer(|new: On<Add, Board>, mut commands: Commands| {
///         commands.entity(new.entity).insert(Motion::eased(EaseFunction::BackOut));
///     });
/// }
#[doc = in_rig!(plays_with(bounce_all_but_fish))]
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Debug, Default, PartialEq, no_auto_register)]
#[non_exhaustive]
pub struct Motion {
    /// The curve of a move. With none, a sprite is on its new tile at once.
    pub easing: Option<EaseFunction>,
    /// What is seen of a sprite after it is despawned.
    pub removal: Removal,
}

/// What is seen of a sprite for a round after it is despawned.
///
/// Only its `Sprite` can linger, and not a mesh or its children. For those, observe [`Destroyed`](crate::Destroyed).
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn fade_out(board: Single<Entity, With<Board>>, mut commands: Commands) {
///     commands.entity(*board).insert(Motion::default().leaving_by(Removal::Fade));
/// }
#[doc = in_rig!(runs(fade_out))]
/// ```
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(no_auto_register)]
#[non_exhaustive]
pub enum Removal {
    /// It finishes its move, and shrinks to nothing.
    #[default]
    Shrink,
    /// It finishes its move, and fades.
    Fade,
    /// It is gone at once.
    Instant,
}

impl Motion {
    /// Sprites neither glide nor linger.
    pub const NONE: Self = Self { easing: None, removal: Removal::Instant };

    /// Sprites move along this curve.
    pub const fn eased(easing: EaseFunction) -> Self {
        Self { easing: Some(easing), removal: Removal::Shrink }
    }

    /// Has sprites leave in this way.
    #[must_use]
    pub const fn leaving_by(self, removal: Removal) -> Self {
        Self { removal, ..self }
    }
}

/// Sprites move at an even speed, and shrink when they leave.
impl Default for Motion {
    fn default() -> Self {
        Self::eased(EaseFunction::Linear)
    }
}

/// What the app may have given a tile or a sprite in place of the game's picture, apart from a `Sprite`.
pub(super) type LookedAfter = Or<(With<OwnLook>, With<Mesh2d>, With<Mesh3d>)>;
