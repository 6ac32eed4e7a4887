//! A small picture made of boxes, art and text, to be shown at a whole-number scale.

use bevy::prelude::*;
use tilecode_core::Bitmap;
use tilecode_player::draw::Font;

use crate::render::crisp_image;

/// Red, green, blue and alpha, in sRGB.
pub(super) type Ink = [u8; 4];

#[derive(Clone, Default)]
pub(super) struct Canvas {
    size: IVec2,
    dots: Vec<Ink>,
}

impl Canvas {
    pub fn new(size: IVec2) -> Self {
        let size = size.max(IVec2::ZERO);
        Self { size, dots: vec![[0; 4]; size.element_product() as usize] }
    }

    pub fn filled(size: IVec2, ink: Ink) -> Self {
        let mut canvas = Self::new(size);
        canvas.dots.fill(ink);
        canvas
    }

    /// A box with round corners and a line around it.
    pub fn panel(size: IVec2, radius: i32, fill: Ink, line: Ink) -> Self {
        let mut canvas = Self::new(size);
        let inside = |at: IVec2, inset: i32| {
            let from_edge = at.min(size - 1 - at) - inset;
            let radius = (radius - inset).max(0);
            from_edge.min_element() >= 0
                && (radius - from_edge).max(IVec2::ZERO).length_squared() <= radius * radius + 1
        };
        for at in points(size).filter(|&at| inside(at, 0)) {
            canvas.set(at, if inside(at, 1) { fill } else { line });
        }
        canvas
    }

    /// One line of text.
    pub fn text(font: Font, text: &str, ink: Ink) -> Self {
        let mut canvas = Self::new(IVec2::new(font.width(text), font.height()));
        font.dots(text).for_each(|at| canvas.set(at.into(), ink));
        canvas
    }

    /// The lines of a text. If there are more than `most`, the last ends in dots.
    pub fn lines(font: Font, text: &str, ink: Ink, width: i32, most: usize) -> Vec<Self> {
        let mut lines: Vec<&str> = font.lines(text, width).map(|(line, _)| line).take(most + 1).collect();
        let cut = (lines.len() > most).then(|| {
            lines.truncate(most);
            let mut last = lines.pop().unwrap_or_default().to_owned();
            while font.width(&last) + font.width(" ...") > width && last.pop().is_some() {}
            last + "..."
        });
        lines.into_iter().chain(cut.as_deref()).map(|line| Self::text(font, line, ink)).collect()
    }

    pub fn picture(picture: &Bitmap) -> Self {
        // A canvas does not blend, so a faint pixel would be a hole in its card.
        let solid = |[red, green, blue, alpha]: Ink| [red, green, blue, if alpha >= 192 { u8::MAX } else { 0 }];
        Self {
            size: IVec2::splat(picture.side() as i32),
            dots: picture.dots().iter().map(|dot| solid(dot.rgba(&[]))).collect(),
        }
    }

    /// Parts side by side, with their middles on one line.
    pub fn row(parts: &[Self], gap: i32) -> Self {
        Self::line_up(parts, gap, IVec2::X, true)
    }

    /// Parts one under another, centered or else to the left.
    pub fn column(parts: &[Self], gap: i32, centered: bool) -> Self {
        Self::line_up(parts, gap, IVec2::Y, centered)
    }

    fn line_up(parts: &[Self], gap: i32, along: IVec2, centered: bool) -> Self {
        let (across, parts) = (IVec2::ONE - along, parts.iter().filter(|part| part.size.dot(along) > 0));
        let length = parts.clone().map(|part| part.size.dot(along) + gap).sum::<i32>() - gap;
        let breadth = parts.clone().map(|part| part.size.dot(across)).max().unwrap_or(0);
        let (mut canvas, mut used) = (Self::new(along * length + across * breadth), 0);
        for part in parts {
            canvas.draw(part, along * used + across * i32::from(centered) * (breadth - part.size.dot(across)) / 2);
            used += part.size.dot(along) + gap;
        }
        canvas
    }

    pub fn size(&self) -> IVec2 {
        self.size
    }

    /// Colors a dot; nothing outside the canvas.
    pub fn set(&mut self, at: IVec2, ink: Ink) {
        if at.cmpge(IVec2::ZERO).all() && at.cmplt(self.size).all() {
            self.dots[(at.y * self.size.x + at.x) as usize] = ink;
        }
    }

    /// Puts another canvas on this one, but for its clear dots.
    pub fn draw(&mut self, other: &Self, corner: IVec2) {
        for (at, &ink) in points(other.size).zip(&other.dots).filter(|(_, ink)| ink[3] > 0) {
            self.set(corner + at, ink);
        }
    }

    /// This canvas with another in its middle.
    pub fn around(mut self, other: &Self) -> Self {
        self.draw(other, (self.size - other.size) / 2);
        self
    }

    pub fn enlarged(&self, times: i32) -> Self {
        let size = self.size * times;
        Self {
            size,
            dots: points(size).map(|at| self.dots[(at.y / times * self.size.x + at.x / times) as usize]).collect(),
        }
    }

    pub fn into_image(self) -> Image {
        if self.dots.is_empty() {
            return crisp_image(1, 1, vec![0; 4]);
        }
        crisp_image(self.size.x as u32, self.size.y as u32, self.dots.into_flattened())
    }
}

/// Row by row.
pub(super) fn points(size: IVec2) -> impl Iterator<Item = IVec2> {
    (0..size.y).flat_map(move |y| (0..size.x).map(move |x| IVec2::new(x, y)))
}
