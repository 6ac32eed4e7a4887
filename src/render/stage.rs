//! What the drawing systems share about a board: where it stands, and what has changed since the last frame.

use std::sync::Arc;

use bevy::{camera::visibility::RenderLayers, prelude::*};
use tilecode_core::{Game, Position};
use tilecode_player::playthrough::round_length;

use super::{Motion, OwnLook};
use crate::{BoardState, Clock};

/// The slowest that glides finish in a pause, as a speed of the clock.
const SLOWEST_GLIDE: f32 = 0.1;

#[derive(Component, Default)]
pub(super) struct Stage {
    /// The one child of the board, and parent of all that is drawn but for tiles and sprites. Those have no parent:
    /// Bevy takes time in proportion to a parent's children to remove one.
    pub props: Option<Entity>,
    pub place: Transform,
    pub layers: RenderLayers,
    /// The layers of the frame before.
    pub layers_before: RenderLayers,
    pub hidden: bool,
    pub has_own_look: bool,
    pub motion: Motion,
    pub game: Option<Arc<Game>>,
    pub generation: Option<u32>,
    /// The map, around the board's origin.
    pub map: Rect,
    /// The time in rounds. It goes on in a pause, so that glides finish.
    pub now: f64,
    /// How many rounds ago the last round was.
    pub lead: f64,
    pub news: News,
}

/// What has changed in this frame.
#[derive(Clone, Copy, Default)]
pub(super) struct News {
    /// The board was moved, hidden, shown, put on other layers, or given or denied a look of the app's own.
    pub placed: bool,
    pub game: bool,
    /// All tiles and sprites are new, or gone.
    pub entities: bool,
}

impl Stage {
    /// The side of a tile, in the board's units, which are the pixels of the game's art.
    pub fn tile(&self) -> f32 {
        self.game.as_ref().map_or(Game::DEFAULT_TILE_SIZE, |game| game.tile_size).into()
    }

    /// The columns and rows that lie in an area.
    pub fn tiles_in(&self, area: Rect) -> URect {
        let seen = area.intersect(self.map);
        let tile = |x: f32, y: f32| Vec2::new(x - self.map.min.x, self.map.max.y - y) / self.tile();
        URect { min: tile(seen.min.x, seen.max.y).as_uvec2(), max: tile(seen.max.x, seen.min.y).ceil().as_uvec2() }
    }

    /// The center of a tile, in the board's units.
    pub fn center_of(&self, at: Position) -> Vec2 {
        let inward = (Vec2::new(at.x.into(), at.y.into()) + 0.5) * self.tile();
        Vec2::new(self.map.min.x + inward.x, self.map.max.y - inward.y)
    }

    /// What makes an entity one of the things drawn for this board.
    pub fn prop(&self) -> (ChildOf, RenderLayers) {
        (ChildOf(self.props.unwrap_or(Entity::PLACEHOLDER)), self.layers.clone())
    }
}

type Settings<'a> = (Option<&'a RenderLayers>, Has<OwnLook>, Option<&'a Motion>);

/// Reads ancestors itself, since Bevy's global transforms and visibility are still those of the last frame.
pub(super) fn place_boards(
    mut commands: Commands,
    mut boards: Query<(Entity, &mut Stage, Settings)>,
    transforms: TransformHelper,
    (parents, children): (Query<&ChildOf>, Query<&Children>),
    (visibilities, entities): (Query<&Visibility>, Query<()>),
) {
    for (board, mut stage, (layers, has_own_look, motion)) in &mut boards {
        let props = stage.props.filter(|&props| entities.contains(props)).unwrap_or_else(|| {
            stage.generation = None;
            commands.spawn((ChildOf(board), Transform::IDENTITY, Visibility::Inherited)).id()
        });
        stage.props = Some(props);

        let place = transforms.compute_global_transform(board).unwrap_or_default().compute_transform();
        let mut lineage = visibilities.iter_many([board].into_iter().chain(parents.iter_ancestors(board)));
        let hidden = lineage.find(|&shown| shown != Visibility::Inherited) == Some(&Visibility::Hidden);
        let layers: &RenderLayers = layers.unwrap_or_default();
        stage.news.placed =
            (place, hidden, layers, has_own_look) != (stage.place, stage.hidden, &stage.layers, stage.has_own_look);
        (stage.place, stage.hidden, stage.has_own_look) = (place, hidden, has_own_look);
        (stage.motion, stage.layers_before) = (motion.copied().unwrap_or_default(), stage.layers.clone());
        if *layers != stage.layers {
            stage.layers = layers.clone();
            for prop in children.iter_descendants(props) {
                commands.entity(prop).insert(layers.clone());
            }
        }
    }
}

pub(super) fn follow_states(
    (time, fixed): (Res<Time>, Res<Time<Fixed>>),
    mut boards: Query<(&mut Stage, &Clock, Option<&BoardState>)>,
) {
    for (mut stage, clock, state) in &mut boards {
        let (game, generation) = (state.map(BoardState::game), state.map(BoardState::generation));
        stage.news.entities = generation != stage.generation;
        stage.news.game = game.map(Arc::as_ptr) != stage.game.as_ref().map(Arc::as_ptr);
        stage.generation = generation;
        if stage.news.game {
            stage.game = game.cloned();
        }
        let size = state.map_or(Vec2::ZERO, |state| Vec2::new(state.width().into(), state.height().into()));
        stage.map = Rect::from_center_size(Vec2::ZERO, size * stage.tile());

        let Some(round) = game.map(|game| round_length(game)) else { continue };
        let speed = if clock.is_paused() { clock.speed().max(SLOWEST_GLIDE) } else { clock.speed() };
        stage.now += time.delta().div_duration_f64(round) * f64::from(speed);
        stage.lead = clock.past_round(fixed.overstep()).div_duration_f64(round).min(1.0);
    }
}
