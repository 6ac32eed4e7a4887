//! The picture of the board: the plugin draws it into an image, and egui shows that.

use bevy::{
    camera::{RenderTarget, visibility::RenderLayers},
    image::ImageSampler,
    prelude::{Assets, Camera, ClearColorConfig, Entity, Handle, Image, Msaa, UVec2, World},
    render::render_resource::{Extent3d, TextureFormat},
};
use bevy_egui::{
    EguiTextureHandle, EguiUserTextures,
    egui::{
        Color32, Pos2, Rect, Response, Sense, Stroke, StrokeKind, TextureId, Ui, WidgetInfo, WidgetType,
        emath::GuiRounding, pos2, vec2,
    },
};
use tilecode_core::{Click, KindSet, Picture, Position};
use tilecode_player::playthrough::Traits;

use super::{context::PanelContext, inspector::Inspector};
use crate::{
    BoardCamera, BoardState,
    editor::{focus, pictures::CellGrid, rules, theme},
};

/// Keeps the board out of the app's own cameras.
const LAYER: usize = 29;
const LEAST_HEIGHT: f32 = 150.0;
/// The room for the controls, a sprite's commands, and the four directions of a rule.
const INSPECTOR_HEIGHT: f32 = 450.0;
/// Any more would blur the score.
const MOST_SHRINKING: f32 = 1.3;

pub(super) struct BoardPicture {
    board: Entity,
    /// None in an app with no renderer, where the board can still be clicked.
    film: Option<Film>,
    /// The tile that the keys point at, while the picture has the focus.
    cursor: Position,
}

struct Film {
    camera: Entity,
    image: Handle<Image>,
    texture: TextureId,
}

/// Where the tiles are in the editor's window.
enum Layout {
    Filmed { camera: Box<BoardCamera>, origin: Pos2, pixels_per_point: f32 },
    Fitted(CellGrid),
}

impl Layout {
    fn tile_at(&self, point: Pos2) -> Option<Position> {
        match self {
            Self::Filmed { camera, origin, pixels_per_point } => {
                camera.tile_at(<[f32; 2]>::from((point - *origin) * *pixels_per_point).into())
            }
            Self::Fitted(grid) => grid.cell_at(point),
        }
    }

    fn tile_rect(&self, at: Position) -> Rect {
        match self {
            Self::Filmed { camera, origin, pixels_per_point } => {
                let pixels = camera.tile_rect(at);
                let point = |pixel: bevy::math::Vec2| *origin + vec2(pixel.x, pixel.y) / *pixels_per_point;
                Rect::from_min_max(point(pixels.min), point(pixels.max))
            }
            Self::Fitted(grid) => grid.cell_rect(at),
        }
    }
}

impl Film {
    fn new(world: &mut World, board: Entity) -> Option<Self> {
        world.get_resource::<EguiUserTextures>()?;
        let mut image = Image::new_target_texture(16, 16, TextureFormat::Rgba8UnormSrgb, None);
        image.sampler = ImageSampler::linear();
        let image = world.get_resource_mut::<Assets<Image>>()?.add(image);
        let texture = world.resource_mut::<EguiUserTextures>().add_image(EguiTextureHandle::Weak(image.id()));
        let [red, green, blue, _] = theme::BACKDROP.to_array();
        let clear_color = ClearColorConfig::Custom(bevy::color::Color::srgb_u8(red, green, blue));
        let camera = Camera { order: -100, clear_color, ..Camera::default() };
        let target = RenderTarget::Image(image.clone().into());
        let camera = world.spawn((BoardCamera::new(board), camera, target, Msaa::Off, RenderLayers::layer(LAYER))).id();
        world.entity_mut(board).insert(RenderLayers::layer(LAYER));
        Some(Self { camera, image, texture })
    }

    fn resize(&self, world: &mut World, size: UVec2) {
        let mut images = world.resource_mut::<Assets<Image>>();
        if images.get(&self.image).is_some_and(|image| image.size() != size)
            && let Some(mut image) = images.get_mut(&self.image)
        {
            image.resize(Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 });
        }
    }
}

impl BoardPicture {
    pub fn new(world: &mut World, board: Entity) -> Self {
        Self { board, film: Film::new(world, board), cursor: Position::default() }
    }

    pub fn close(self, world: &mut World) {
        if let Some(film) = self.film {
            world.resource_mut::<EguiUserTextures>().remove_image(&film.image);
            world.despawn(film.camera);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, panel: &mut PanelContext, inspector: &mut Inspector) {
        let (height, pixels_per_point) = self.fit(ui, panel.world, inspector.position().is_some());
        let size = vec2(ui.available_width(), height);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, "The game"));
        let Some(layout) = self.paint(ui, panel.world, rect.round_to_pixels(ui.pixels_per_point()), pixels_per_point)
        else {
            return;
        };
        let outline = |at: Position, stroke: Stroke| {
            ui.painter_at(rect).rect_stroke(layout.tile_rect(at), 2.0, stroke, StrokeKind::Outside);
        };
        let aim = self
            .keys_aim(&response, panel.world)
            .or_else(|| layout.tile_at(response.hover_pos().or(response.interact_pointer_pos())?));
        if let Some(at) = aim {
            outline(at, Stroke::new(if response.has_focus() { 3.0 } else { 1.0 }, theme::TEXT));
        }
        if let Some(at) = inspector.position() {
            outline(at, Stroke::new(4.0, theme::BACKDROP));
            outline(at, Stroke::new(2.0, theme::ACCENT));
        }
        if !response.clicked() && !response.secondary_clicked() {
            return;
        }
        // In a game of clicks they are the game's, and Shift makes them the debugger's.
        let is_for_game = Traits::of(&panel.edition.game).has_clicks() && !ui.input(|input| input.modifiers.shift);
        match (aim, if response.clicked() { Click::Main } else { Click::Alt }) {
            (Some(at), click) if is_for_game => panel.give(|queue| queue.click(click, at)),
            (_, Click::Main) => inspector.pick(panel, aim),
            (at, _) => at.into_iter().for_each(|at| start_rule(panel, at)),
        }
    }

    /// The tile that the arrows have come to, while the picture has the focus.
    fn keys_aim(&mut self, picture: &Response, world: &World) -> Option<Position> {
        let state = world.get::<BoardState>(self.board)?;
        self.cursor = focus::moved_cursor(picture, self.cursor, (state.width(), state.height()));
        picture.has_focus().then_some(self.cursor)
    }

    /// The height that the map needs while leaving room for the inspector, and the image's pixels in a point.
    ///
    /// The plugin draws at whole-number scales. Where the next one almost fits, the image is drawn larger and shrunk.
    fn fit(&self, ui: &Ui, world: &World, is_inspecting: bool) -> (f32, f32) {
        let (scale, room) = (ui.pixels_per_point(), ui.available_size());
        let most = (room.y * 0.56).min(room.y - if is_inspecting { INSPECTOR_HEIGHT } else { 0.0 }).max(LEAST_HEIGHT);
        let Some(state) = world.get::<BoardState>(self.board) else { return (most, scale) };
        let map = vec2(state.width().into(), state.height().into()) * Picture::SIZE as f32;
        // The bar of scores grows in a wide picture.
        let needs = |zoom: f32| {
            map * zoom + vec2(2.0, 4.0 + 20.0 * ((map.x * zoom).max(room.x * scale) / 400.0).floor().max(1.0))
        };
        let pixels_per_point = |zoom: f32| (needs(zoom) / vec2(room.x, most)).max_elem().max(scale);
        let zoom = (1..=8u8).map(f32::from).rfind(|&zoom| pixels_per_point(zoom) <= scale * MOST_SHRINKING);
        match zoom {
            Some(zoom) if zoom <= 4.0 * scale => {
                ((needs(zoom).y / pixels_per_point(zoom)).max(LEAST_HEIGHT), pixels_per_point(zoom))
            }
            _ => (most * 0.85, scale),
        }
    }

    fn paint(&self, ui: &Ui, world: &mut World, rect: Rect, pixels_per_point: f32) -> Option<Layout> {
        ui.painter().rect_filled(rect, 0.0, theme::BACKDROP);
        let Some(film) = &self.film else {
            let state = world.get::<BoardState>(self.board)?;
            let cell = (rect.size() / vec2(state.width().into(), state.height().into())).min_elem();
            return Some(Layout::Fitted(CellGrid::centered(rect.center(), cell, state.width(), state.height())));
        };
        let pixels = (rect.size() * pixels_per_point).round();
        film.resize(world, UVec2::new(pixels.x as u32, pixels.y as u32).clamp(UVec2::ONE, UVec2::splat(8192)));
        ui.painter().image(film.texture, rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
        let camera = Box::new(world.get::<BoardCamera>(film.camera)?.clone());
        Some(Layout::Filmed { camera, origin: rect.min, pixels_per_point })
    }
}

fn start_rule(panel: &mut PanelContext, at: Position) {
    let Ok(round) = panel.run.round() else { return };
    let state = &round.after;
    let Some(sprite) = state.sprites_at(at).last() else {
        return panel.editing.say("Right-click a sprite to start a rule for it.");
    };
    rules::start_from(panel.editing, panel.rules, at, sprite.direction, |at| {
        state.background(at).map(KindSet::of).unwrap_or_default()
            | state.sprites_at(at).map(|sprite| sprite.kind).collect()
    });
}
