//! Layers of scenery.

use core::ops::Range;

use tilecode_core::{Game, Position, SceneryLayer};

use crate::draw::{Canvas, Pixels, Rect};

/// Draws some columns and rows of these layers, in true colors. `first` is where the map's top left tile would be.
pub fn draw_scenery<'a>(
    canvas: &mut Canvas<impl Pixels + ?Sized>,
    game: &Game,
    layers: impl Iterator<Item = &'a SceneryLayer>,
    [columns, rows]: [Range<u16>; 2],
    first: Rect,
) {
    for layer in layers {
        for y in rows.clone() {
            for x in columns.clone() {
                if let Some(decoration) = layer.get(Position::new(x, y)).and_then(|index| game.scenery.get(index)) {
                    let area = Rect {
                        x: first.x + i32::from(x) * first.width,
                        y: first.y + i32::from(y) * first.height,
                        ..first
                    };
                    canvas.bitmap(&decoration.art.bitmap(), &game.palette, area, layer.opacity);
                }
            }
        }
    }
}
