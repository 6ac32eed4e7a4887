//! How much of a level is seen, and how large.

use serde::Serialize;

/// The sides of a tile, in CSS pixels: the least at which a whole map is shown rather than followed, and the most.
const LEAST_TILE: f32 = 16.0;
const MOST_TILE: f32 = 160.0;
/// About how many tiles are seen along the room's shorter side while the camera follows.
const FOLLOWED_TILES: f32 = 12.0;
/// The least part of the room that a map may fill for the sake of pixels that are all of one size. On a fine screen
/// nobody sees that they differ.
const LEAST_FILL: f32 = 0.8;
const LEAST_FINE_FILL: f32 = 0.95;
/// The longest side of a room that is believed.
const LARGEST_ROOM: f32 = 16_384.0;

/// The part of the page that is there for the level.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// Its width and height, in the screen's pixels.
    pub size: [f32; 2],
    /// The screen's pixels in a CSS pixel.
    pub ratio: f32,
}

/// The canvas for a level.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Layout {
    /// Its width and height, in its own pixels.
    pub size: [usize; 2],
    /// The side of a tile, in its own pixels.
    pub side: i32,
    /// The screen's pixels in one of its own.
    pub zoom: f32,
}

impl Layout {
    /// It has the whole map, unless that would be too small and there is a sprite to follow. `art` is the side of a
    /// tile in the game's own pixels.
    pub fn of(map: [u16; 2], art: i32, can_follow: bool, Room { size, ratio }: Room) -> Self {
        let believed = |pixels: f32| if pixels >= 1.0 { pixels.min(LARGEST_ROOM) } else { 1.0 };
        let (room, map, art) = (size.map(believed), map.map(f32::from), art as f32);
        let fit = (room[0] / map[0]).min(room[1] / map[1]).min(MOST_TILE * ratio);
        let whole_pixels = (fit / art).floor() * art;
        let tile = if can_follow && fit < LEAST_TILE * ratio {
            let wanted = room[0].min(room[1]) / FOLLOWED_TILES;
            if 1.5 * wanted < art { wanted.round().max(LEAST_TILE) } else { (wanted / art).round() * art }
        } else if whole_pixels >= fit * if ratio < 2.0 { LEAST_FILL } else { LEAST_FINE_FILL } {
            whole_pixels
        } else if fit >= 1.0 {
            fit.floor()
        } else {
            fit
        };
        let side = tile.clamp(1.0, art);
        let zoom = tile / side;
        let size = [0, 1].map(|axis| (map[axis] * side).min((room[axis] / zoom).ceil()) as usize);
        Self { size, side: side as i32, zoom }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DESKTOP: Room = Room { size: [1280.0, 640.0], ratio: 1.0 };
    const PHONE: Room = Room { size: [1170.0, 1500.0], ratio: 3.0 };

    #[test]
    fn a_small_map_is_whole_and_has_pixels_of_one_size() {
        assert_eq!(Layout::of([14, 9], 16, true, DESKTOP), Layout { size: [224, 144], side: 16, zoom: 4.0 });
        assert_eq!(Layout::of([14, 9], 16, true, PHONE), Layout { size: [224, 144], side: 16, zoom: 5.0 });
    }

    #[test]
    fn a_map_that_whole_pixels_would_leave_small_fills_the_room() {
        assert_eq!(Layout::of([19, 21], 16, true, DESKTOP), Layout { size: [304, 336], side: 16, zoom: 1.875 });
    }

    #[test]
    fn a_large_map_is_followed_or_else_shrunk() {
        assert_eq!(Layout::of([256, 256], 16, true, DESKTOP), Layout { size: [427, 214], side: 16, zoom: 3.0 });
        assert_eq!(Layout::of([256, 256], 16, false, DESKTOP), Layout { size: [512, 512], side: 2, zoom: 1.0 });
        assert_eq!(Layout::of([1024, 1024], 16, false, DESKTOP), Layout { size: [1024, 1024], side: 1, zoom: 0.625 });
    }

    #[test]
    fn large_art_keeps_its_pixels_where_there_is_room_and_is_shrunk_where_there_is_none() {
        assert_eq!(Layout::of([14, 9], 24, true, PHONE), Layout { size: [336, 216], side: 24, zoom: 83.0 / 24.0 });
        assert_eq!(Layout::of([256, 256], 128, true, DESKTOP), Layout { size: [1280, 640], side: 53, zoom: 1.0 });
    }

    #[test]
    fn a_room_with_no_size_still_gets_a_canvas() {
        for size in [0.0, -1.0, f32::NAN, f32::INFINITY] {
            let layout = Layout::of([1024, 3], 16, true, Room { size: [size; 2], ratio: 1.0 });
            assert!(layout.size.iter().all(|side| (1..=16_384).contains(side)), "{layout:?}");
        }
    }
}
