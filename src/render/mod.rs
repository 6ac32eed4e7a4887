//! Draws boards: tiles, gliding sprites, and the score and screens over them.

mod appearances;
mod camera;
mod carriers;
mod hud;
mod images;
mod labels;
mod motion;
mod parts;
mod pose;
mod scenery;
mod sprites;
mod stage;
mod style;
mod tiles;
mod tween;
mod view;
mod watch;

use bevy::{
    asset::{AssetEventSystems, RenderAssetUsages},
    camera::{CameraUpdateSystems, visibility::VisibilitySystems},
    ecs::schedule::{ScheduleLabel, SingleThreadedExecutor},
    image::ImageSampler,
    prelude::*,
    render::{
        RenderApp,
        render_resource::{Extent3d, TextureDimension, TextureFormat},
    },
};
use bevy_ecs_tilemap::TilemapPlugin;
use tilecode_core::{Bitmap, Game, Kind, Look};

pub use camera::BoardCamera;
#[cfg(feature = "input")]
pub(crate) use hud::{BACKDROP, hint_image, note_image};
pub(crate) use pose::reset_pose;
pub use style::{Motion, OwnLook, Removal};

use crate::{Board, BoardSystems, Round, RoundSet};

/// The `z` of what a board draws, above its tiles at 0. All are below 1, so that boards stack by whole numbers.
mod depth {
    pub const SCENERY_UNDER: f32 = 0.01;
    pub const CARRIERS: f32 = 0.015;
    pub const TILE_LABELS: f32 = 0.02;
    pub const REMNANTS: f32 = 0.05;
    pub const SPRITES: f32 = 0.1;
    pub const HELD: f32 = 0.3;
    pub const SCENERY_OVER: f32 = 0.48;
    pub const HUD: f32 = 0.5;
}

/// The drawing systems have a schedule of their own, so that none of the app's can spawn or restart a board between
/// two of them.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct DrawBoards;

/// Draws nothing in an app that has no images.
pub(crate) fn plugin(app: &mut App, takes_camera: bool) {
    app.register_type::<BoardCamera>().register_type::<Motion>().register_type::<OwnLook>();
    if !app.world().contains_resource::<Assets<Image>>() {
        return;
    }
    if app.get_sub_app(RenderApp).is_some() && !app.is_plugin_added::<TilemapPlugin>() {
        app.add_plugins(TilemapPlugin);
    }
    let draw = (
        stage::place_boards,
        stage::follow_states,
        images::forget_old_games,
        appearances::evaluate,
        tiles::lay_tiles,
        tiles::repaint_tiles,
        carriers::place_carriers,
        sprites::dress_sprites,
        sprites::leave_remnants,
        images::turn_frames,
        motion::glide_sprites,
        motion::fade_remnants,
        labels::place_labels,
        hud::read_texts,
        camera::take_lone_camera.run_if(move || takes_camera),
        camera::aim_cameras,
        scenery::show_scenery,
        hud::show_overlays,
    );
    app.register_required_components::<Board, parts::DrawnBoard>()
        .configure_sets(
            PostUpdate,
            BoardSystems::Draw
                .before(TransformSystems::Propagate)
                .before(VisibilitySystems::VisibilityPropagate)
                .before(VisibilitySystems::CalculateBounds)
                .before(CameraUpdateSystems)
                .before(AssetEventSystems),
        )
        .edit_schedule(DrawBoards, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()))
        .add_systems(DrawBoards, draw.chain())
        .add_systems(PostUpdate, (|world: &mut World| world.run_schedule(DrawBoards)).in_set(BoardSystems::Draw))
        .add_systems(Round, sprites::note_followed.in_set(RoundSet::Begin))
        .add_observer(parts::remove_drawing);
    watch::plugin(app);
}

/// An image that stays crisp, whatever sampler the app has chosen for its own.
pub(crate) fn crisp_image(width: u32, height: u32, rgba: Vec<u8>) -> Image {
    let size = Extent3d { width, height, depth_or_array_layers: 1 };
    let image = Image::new(size, TextureDimension::D2, rgba, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::all());
    Image { sampler: ImageSampler::nearest(), ..image }
}

/// What a kind shows at a frame, at the size of the game's tiles.
fn tile_picture(game: &Game, kind: Kind, frame: usize, look: Look) -> Bitmap {
    game.shown(kind, frame, look).resized(game.tile_size.into())
}

pub(crate) fn warn_if_too_early(app: &App) {
    if app.get_sub_app(RenderApp).is_some() && app.world().component_id::<stage::Stage>().is_none() {
        warn!("boards will not be drawn: add TileCodePlugin after DefaultPlugins");
    }
}
