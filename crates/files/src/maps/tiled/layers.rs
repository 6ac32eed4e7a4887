//! A Tiled map's layers as one list, and the tiles in them.

use tiled::{ChunkData, Layer, LayerTile, LayerType, Map, RenderOrder, TileLayer};

use crate::maps::pictures::{NO_TINT, tinted};

/// What a layer has from itself and the groups that it is in.
#[derive(Clone, Copy)]
pub(super) struct Inherited {
    pub offset: (f32, f32),
    pub opacity: f32,
    pub is_visible: bool,
    pub tint: [u8; 4],
    pub has_parallax: bool,
}

impl Default for Inherited {
    fn default() -> Self {
        Self { offset: (0.0, 0.0), opacity: 1.0, is_visible: true, tint: NO_TINT, has_parallax: false }
    }
}

pub(super) fn flatten<'a>(layer: Layer<'a>, outer: Inherited, all: &mut Vec<(Layer<'a>, Inherited)>) {
    let own = Inherited {
        offset: (outer.offset.0 + layer.offset_x, outer.offset.1 + layer.offset_y),
        opacity: outer.opacity * layer.opacity,
        is_visible: outer.is_visible && layer.visible,
        tint: tinted(outer.tint, layer.tint_color.map_or(NO_TINT, |it| [it.red, it.green, it.blue, it.alpha])),
        has_parallax: outer.has_parallax || (layer.parallax_x, layer.parallax_y) != (1.0, 1.0),
    };
    match layer.layer_type() {
        LayerType::Group(group) => group.layers().for_each(|inner| flatten(inner, own, all)),
        _ => all.push((layer, own)),
    }
}

/// The tiles of a layer, each with its column and row.
pub(super) fn tiles_of(layer: TileLayer<'_>) -> Vec<((i64, i64), LayerTile<'_>)> {
    let areas = match layer {
        TileLayer::Finite(finite) => vec![(0, 0, finite.width(), finite.height())],
        TileLayer::Infinite(infinite) => {
            let (width, height) = (ChunkData::WIDTH, ChunkData::HEIGHT);
            infinite.chunks().map(|((x, y), _)| (x * width as i32, y * height as i32, width, height)).collect()
        }
    };
    let places = areas.into_iter().flat_map(|(left, top, width, height)| {
        (top..top + height as i32).flat_map(move |y| (left..left + width as i32).map(move |x| (x, y)))
    });
    places.filter_map(|(x, y)| Some(((x.into(), y.into()), layer.get_tile(x, y)?))).collect()
}

/// Sorts tiles as they are drawn, which shows where they are larger than the grid.
pub(super) fn put_in_order(tiles: &mut [((i64, i64), LayerTile)], order: RenderOrder) {
    let (across, down) = match order {
        RenderOrder::RightDown => (1, 1),
        RenderOrder::RightUp => (1, -1),
        RenderOrder::LeftDown => (-1, 1),
        RenderOrder::LeftUp => (-1, -1),
    };
    tiles.sort_by_key(|&((x, y), _)| (y * down, x * across));
}

/// The top left tile and the size. A map with no bounds is as large as its tiles need.
pub(super) fn bounds(map: &Map, layers: &[(Layer, Inherited)]) -> ((i64, i64), (i64, i64)) {
    let tiles =
        layers.iter().filter(|_| map.infinite()).filter_map(|(layer, _)| layer.as_tile_layer()).flat_map(tiles_of);
    let corners = tiles.map(|((x, y), _)| [x, y, x, y]);
    match corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]) {
        Some([left, top, right, bottom]) => ((left, top), (right - left + 1, bottom - top + 1)),
        None => ((0, 0), (map.width.into(), map.height.into())),
    }
}
