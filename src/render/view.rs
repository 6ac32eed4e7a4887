//! How much of a board is seen, and how large.

use bevy::prelude::*;

/// The height of the bar above the map, and of the one below, in dots.
pub(super) const BAR: f32 = 20.0;
/// The least view, in dots, before the dots are made smaller.
const LEAST_VIEW: Vec2 = Vec2::new(400.0, 300.0);
/// The least field of a board that has no camera, in dots.
const LEAST_FIELD: Vec2 = Vec2::new(256.0, 176.0);

/// What is seen of a board, in its own units. A *dot* is a pixel of the text and panels drawn over it.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub(super) struct View {
    /// All that is seen.
    pub whole: Rect,
    /// The part between the bars.
    pub field: Rect,
    /// The screen's pixels in one unit.
    pub zoom: f32,
    /// The side of a dot.
    pub dot: f32,
}

impl Default for View {
    fn default() -> Self {
        Self::around(Rect::default(), 1.0, Bars::default())
    }
}

/// Which bars take room.
#[derive(Clone, Copy, Default)]
pub(super) struct Bars {
    pub top: bool,
    pub bottom: bool,
}

impl Bars {
    fn heights(self, dot: f32) -> (f32, f32) {
        (f32::from(self.top) * BAR * dot, f32::from(self.bottom) * BAR * dot)
    }
}

impl View {
    /// The view of a board that has no camera and is drawn at this scale: all of its map, with the bars outside.
    pub fn around(map: Rect, scale: f32, bars: Bars) -> Self {
        let zoom = if scale.is_normal() { scale.abs() } else { 1.0 };
        let dot = (2.0 / zoom).min(1.0);
        let field = Rect::from_center_size(Vec2::ZERO, map.size().max(LEAST_FIELD * dot));
        let (top, bottom) = bars.heights(dot);
        Self { whole: Rect { min: field.min - Vec2::Y * bottom, max: field.max + Vec2::Y * top }, field, zoom, dot }
    }

    /// The view on a screen of this many pixels. It has all of the map if that leaves it large enough or there is
    /// nothing to follow, and else the part around `focus`.
    pub fn on_screen(screen: Vec2, map: Rect, tile: f32, focus: Option<Vec2>, bars: Bars) -> Self {
        let dot_pixels = (screen / LEAST_VIEW).min_element().floor().max(1.0);
        let (top, bottom) = bars.heights(dot_pixels);
        let room = (screen - Vec2::Y * (top + bottom)).max(Vec2::ONE);
        let fit = (room / map.size().max(Vec2::ONE)).min_element();
        // At this zoom a tile is 16 dots wide, whatever the size of its art.
        let usual = dot_pixels * 16.0 / tile;
        let wanted = if focus.is_some() && fit < usual { usual * 1.5 } else { fit.min((usual * 4.0).max(1.0)) };
        let zoom = if wanted >= 1.0 { wanted.floor() } else { wanted.recip().ceil().recip() };

        let slack = ((map.size() - room / zoom) / 2.0).max(Vec2::ZERO);
        let center = focus.unwrap_or_default().clamp(-slack, slack);
        // The map's corner lies on a corner of a screen's pixel, and so all its pixels do.
        let corner = map.min + ((center - map.min) * zoom - room / 2.0).round() / zoom;
        let field = Rect { min: corner, max: corner + room / zoom };
        let whole = Rect { min: field.min - Vec2::Y * bottom / zoom, max: field.max + Vec2::Y * top / zoom };
        Self { whole, field, zoom, dot: dot_pixels / zoom }
    }

    /// The nearest offset that is a whole number of the screen's pixels.
    pub fn snap(&self, offset: Vec2) -> Vec2 {
        (offset * self.zoom).round() / self.zoom
    }
}
