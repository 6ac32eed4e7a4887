//! A camera that frames a board and follows its player.

use bevy::{camera::ScalingMode, prelude::*};
use tilecode_core::Position;

use super::{
    hud::Overlays,
    sprites::{DirtySprites, Drawn},
    stage::Stage,
    view::View,
};
use crate::Board;

/// How quickly the camera closes in on the player: the gap shrinks by a factor of *e* this many times a second.
const EAGERNESS: f32 = 7.0;

/// Makes a camera show a board at a whole-number scale: all of it if it fits, and else the part around the player.
///
/// The plugin sets the camera's `Transform` and `Projection`. Its viewport or target may be any. To keep a board out
/// of other cameras, give it and its camera the same `RenderLayers`.
///
/// An app with one board, one `Camera2d` and no `BoardCamera` gets one on that camera, unless it asks for
/// [`without_camera`](crate::TileCodePlugin::without_camera).
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn film(board: Single<Entity, With<Board>>, mut commands: Commands) {
///     commands.spawn((BoardCamera::new(*board), Camera { order: 1, ..default() }));
/// }
#[doc = in_rig!(runs(film))]
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(Component, Debug, no_auto_register)]
#[require(Camera2d)]
pub struct BoardCamera {
    board: Entity,
    /// The point that it follows, which trails the player.
    focus: Option<Vec2>,
    map: Rect,
    tile: f32,
    #[reflect(ignore)]
    view: View,
}

impl BoardCamera {
    /// A camera for this board.
    pub fn new(board: Entity) -> Self {
        Self { board, focus: None, map: Rect::default(), tile: 1.0, view: View::default() }
    }

    /// The board that it shows.
    pub fn board(&self) -> Entity {
        self.board
    }

    /// The tile seen at a point, given in physical pixels from the top left of the viewport.
    pub fn tile_at(&self, point: Vec2) -> Option<Position> {
        let seen =
            Vec2::new(self.view.whole.min.x, self.view.whole.max.y) + point * Vec2::new(1.0, -1.0) / self.view.zoom;
        let tile = Vec2::new(seen.x - self.map.min.x, self.map.max.y - seen.y) / self.tile;
        let on_map = tile.cmpge(Vec2::ZERO).all() && tile.cmplt(self.map.size() / self.tile).all();
        (on_map && self.view.field.contains(seen)).then(|| Position::new(tile.x as u16, tile.y as u16))
    }

    /// Where a tile is seen, in physical pixels from the top left of the viewport. It may lie outside.
    pub fn tile_rect(&self, at: Position) -> Rect {
        let map_corner = Vec2::new(self.map.min.x - self.view.whole.min.x, self.view.whole.max.y - self.map.max.y);
        let min = ((map_corner + Vec2::new(at.x.into(), at.y.into()) * self.tile) * self.view.zoom).round();
        Rect { min, max: min + self.tile * self.view.zoom }
    }

    fn follow(&mut self, stage: &Stage, player: Option<Vec2>, seconds: f32) {
        let follows = stage.game.as_ref().is_some_and(|game| game.followed().is_some());
        let focus = self.focus.filter(|_| self.map == stage.map);
        (self.map, self.tile) = (stage.map, stage.tile());
        self.focus = follows.then(|| match (focus, player) {
            (Some(focus), Some(player)) if focus.distance(player) < self.view.field.size().max_element() => {
                player.lerp(focus, (-EAGERNESS * seconds).exp())
            }
            _ => player.or(focus).unwrap_or_default(),
        });
    }
}

/// An app's camera that the plugin has taken, and how to give it back.
#[derive(Component)]
pub(super) struct Taken(Transform, Projection);

type AppCamera<'a> = (Entity, &'a Transform, &'a Projection, Option<&'a BoardCamera>, Option<&'a Taken>);

pub(super) fn take_lone_camera(
    mut commands: Commands,
    boards: Query<Entity, With<Board>>,
    cameras: Query<AppCamera, With<Camera2d>>,
) {
    let is_directed = cameras.iter().any(|(.., aimed, taken)| aimed.is_some() && taken.is_none());
    let lone_board = boards.single().ok().filter(|_| !is_directed);
    for (camera, transform, projection, aimed, taken) in &cameras {
        match (taken, lone_board) {
            (Some(Taken(transform, projection)), _) if aimed.map(BoardCamera::board) != lone_board => {
                commands.entity(camera).remove::<(BoardCamera, Taken)>().insert((*transform, projection.clone()));
            }
            (None, Some(board)) if cameras.single().is_ok() => {
                commands.entity(camera).insert((BoardCamera::new(board), Taken(*transform, projection.clone())));
            }
            _ => {}
        }
    }
}

pub(super) fn aim_cameras(
    time: Res<Time<Real>>,
    mut boards: Query<(&Stage, &DirtySprites, &Overlays, &mut View)>,
    mut cameras: Query<(&mut BoardCamera, &Camera, &mut Transform, &mut Projection)>,
    sprites: Query<&Drawn>,
) {
    for (stage, _, overlays, mut view) in &mut boards {
        *view = View::around(stage.map, stage.place.scale.x, overlays.bars);
    }
    for (mut aimed, camera, mut transform, mut projection) in &mut cameras {
        let Ok((stage, dirty, overlays, mut view)) = boards.get_mut(aimed.board) else { continue };
        let Some(screen) = camera.physical_viewport_size().filter(|size| size.min_element() > 0) else { continue };
        let player = dirty.player.and_then(|player| sprites.get(player).ok());
        aimed.follow(stage, player.map(|drawn| drawn.point), time.delta_secs());
        *view = View::on_screen(screen.as_vec2(), stage.map, stage.tile(), aimed.focus, overlays.bars);

        transform.set_if_neq(stage.place * Transform::from_translation(view.whole.center().extend(0.0)));
        let Vec2 { x: width, y: height } = screen.as_vec2() / view.zoom;
        let is_set = |now: &OrthographicProjection| {
            now.scale == 1.0
                && matches!(now.scaling_mode, ScalingMode::Fixed { width: w, height: h } if (w, h) == (width, height))
        };
        if !matches!(&*projection, Projection::Orthographic(now) if is_set(now)) {
            let scaling_mode = ScalingMode::Fixed { width, height };
            *projection = OrthographicProjection { scaling_mode, ..OrthographicProjection::default_2d() }.into();
        }
        aimed.view = *view;
    }
}
