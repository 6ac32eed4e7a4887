//! Icons, as a few strokes on a grid of 24×24.

use bevy_egui::egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use tilecode_core::Direction;

use Mark::{Arc, Disc, Line, Outline, Ring, Solid};

/// One stroke or spot of an icon. Lists hold `x` and `y` by turns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    Line(&'static [i16]),
    /// A closed line.
    Outline(&'static [i16]),
    /// A filled convex polygon.
    Solid(&'static [i16]),
    /// Center and radius.
    Ring(i16, i16, i16),
    Disc(i16, i16, i16),
    /// Center, radius, and from and to in degrees, clockwise from the right.
    Arc(i16, i16, i16, i16, i16),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Icon(pub &'static [Mark]);

impl Icon {
    /// Paints it in the largest square that fits the middle of `rect`.
    pub(crate) fn paint(self, painter: &Painter, rect: Rect, color: Color32) {
        let unit = rect.size().min_elem() / 24.0;
        let stroke = Stroke::new((unit * 2.0).max(1.2), color);
        let at = |x: i16, y: i16| rect.center() + vec2(f32::from(x - 12), f32::from(y - 12)) * unit;
        let points = |list: &[i16]| list.chunks_exact(2).map(|pair| at(pair[0], pair[1])).collect::<Vec<Pos2>>();
        painter.extend(self.0.iter().map(|&mark| match mark {
            Line(list) => Shape::line(points(list), stroke),
            Outline(list) => Shape::closed_line(points(list), stroke),
            Solid(list) => Shape::convex_polygon(points(list), color, Stroke::NONE),
            Ring(x, y, radius) => Shape::circle_stroke(at(x, y), f32::from(radius) * unit - stroke.width / 2.0, stroke),
            Disc(x, y, radius) => Shape::circle_filled(at(x, y), f32::from(radius) * unit, color),
            Arc(x, y, radius, from, to) => {
                let angle = |step: u8| (f32::from(from) + f32::from(to - from) * f32::from(step) / 16.0).to_radians();
                let point = |step| at(x, y) + Vec2::angled(angle(step)) * f32::from(radius) * unit;
                Shape::line((0..=16).map(point).collect(), stroke)
            }
        }));
    }
}

pub(crate) fn arrow(direction: Direction) -> Icon {
    match direction {
        Direction::Left => LEFT,
        Direction::Up => UP,
        Direction::Right => RIGHT,
        Direction::Down => DOWN,
        Direction::Resting => Icon(&[Ring(12, 12, 4)]),
    }
}

macro_rules! icons {
    ($($name:ident: $($mark:expr),*;)*) => {
        $(pub(crate) const $name: Icon = Icon(&[$($mark),*]);)*
    };
}

icons! {
    PLUS: Line(&[12, 5, 12, 19]), Line(&[5, 12, 19, 12]);
    BLANK: Line(&[]);
    MINUS: Line(&[5, 12, 19, 12]);
    CLOSE: Line(&[6, 6, 18, 18]), Line(&[18, 6, 6, 18]);
    CHECK: Line(&[4, 13, 9, 18, 20, 6]);
    BAN: Ring(12, 12, 9), Line(&[6, 6, 18, 18]);
    HELP: Arc(12, 8, 4, 180, 420), Line(&[14, 11, 12, 13, 12, 16]), Disc(12, 20, 2);
    WARNING: Outline(&[12, 4, 21, 20, 3, 20]), Line(&[12, 10, 12, 14]), Disc(12, 17, 1);
    MORE: Disc(5, 12, 2), Disc(12, 12, 2), Disc(19, 12, 2);
    MENU: Line(&[4, 6, 20, 6]), Line(&[4, 12, 20, 12]), Line(&[4, 18, 20, 18]);
    TRASH: Line(&[4, 7, 20, 7]), Line(&[6, 7, 7, 21, 17, 21, 18, 7]), Line(&[9, 7, 9, 3, 15, 3, 15, 7]),
        Line(&[10, 11, 10, 17]), Line(&[14, 11, 14, 17]);
    COPY: Outline(&[9, 9, 20, 9, 20, 20, 9, 20]), Line(&[6, 15, 4, 15, 4, 4, 15, 4, 15, 6]);
    LEFT: Line(&[20, 12, 5, 12]), Line(&[11, 6, 5, 12, 11, 18]);
    RIGHT: Line(&[4, 12, 19, 12]), Line(&[13, 6, 19, 12, 13, 18]);
    UP: Line(&[12, 20, 12, 5]), Line(&[6, 11, 12, 5, 18, 11]);
    DOWN: Line(&[12, 4, 12, 19]), Line(&[6, 13, 12, 19, 18, 13]);
    UNDO: Line(&[9, 4, 4, 9, 9, 14]), Line(&[4, 9, 15, 9]), Arc(15, 14, 5, -90, 90), Line(&[15, 19, 10, 19]);
    REDO: Line(&[15, 4, 20, 9, 15, 14]), Line(&[20, 9, 9, 9]), Arc(9, 14, 5, 90, 270), Line(&[9, 19, 14, 19]);
    SAVE: Outline(&[4, 4, 16, 4, 20, 8, 20, 20, 4, 20]), Line(&[8, 20, 8, 13, 16, 13, 16, 20]), Line(&[8, 4, 8, 8, 14, 8]);
    FOLDER: Outline(&[3, 5, 9, 5, 11, 8, 21, 8, 21, 19, 3, 19]);
    FILE: Outline(&[5, 3, 14, 3, 19, 8, 19, 21, 5, 21]), Line(&[13, 3, 13, 9, 19, 9]);
    IMPORT: Line(&[4, 15, 4, 20, 20, 20, 20, 15]), Line(&[12, 3, 12, 15]), Line(&[7, 10, 12, 15, 17, 10]);
    LINK: Arc(8, 12, 5, 90, 270), Arc(16, 12, 5, 270, 450), Line(&[8, 7, 10, 7]), Line(&[8, 17, 10, 17]),
        Line(&[14, 7, 16, 7]), Line(&[14, 17, 16, 17]), Line(&[8, 12, 16, 12]);
    SHARE: Line(&[4, 15, 4, 20, 20, 20, 20, 15]), Line(&[12, 15, 12, 4]), Line(&[7, 9, 12, 4, 17, 9]);
    HOME: Outline(&[4, 11, 12, 4, 20, 11, 20, 20, 4, 20]), Line(&[10, 20, 10, 14, 14, 14, 14, 20]);
    PLAY: Solid(&[7, 4, 20, 12, 7, 20]);
    PAUSE: Solid(&[6, 5, 10, 5, 10, 19, 6, 19]), Solid(&[14, 5, 18, 5, 18, 19, 14, 19]);
    STEP: Solid(&[5, 5, 15, 12, 5, 19]), Solid(&[16, 5, 19, 5, 19, 19, 16, 19]);
    BACK: Solid(&[19, 5, 19, 19, 9, 12]), Solid(&[5, 5, 8, 5, 8, 19, 5, 19]);
    RESTART: Arc(12, 12, 8, -150, 165), Line(&[4, 3, 4, 9, 10, 9]);
    TURN_LEFT: Arc(12, 14, 8, -150, 30), Line(&[4, 5, 4, 11, 10, 11]), Solid(&[7, 15, 14, 15, 14, 21, 7, 21]);
    TURN_RIGHT: Arc(12, 14, 8, 150, 330), Line(&[20, 5, 20, 11, 14, 11]), Solid(&[10, 15, 17, 15, 17, 21, 10, 21]);
    FLIP_HORIZONTAL: Line(&[12, 3, 12, 21]), Solid(&[2, 6, 9, 12, 2, 18]), Outline(&[21, 7, 21, 17, 16, 12]);
    FLIP_VERTICAL: Line(&[3, 12, 21, 12]), Solid(&[6, 2, 18, 2, 12, 9]), Outline(&[7, 21, 12, 16, 17, 21]);
    GEAR: Line(&[3, 6, 21, 6]), Line(&[3, 12, 21, 12]), Line(&[3, 18, 21, 18]), Disc(8, 6, 3), Disc(16, 12, 3), Disc(10, 18, 3);
    PENCIL: Outline(&[4, 20, 5, 15, 16, 4, 20, 8, 9, 19]), Line(&[13, 7, 17, 11]);
    BUCKET: Outline(&[10, 5, 18, 13, 10, 20, 3, 13]), Solid(&[3, 13, 18, 13, 10, 20]), Line(&[10, 5, 7, 2]), Disc(20, 19, 2);
    PICKER: Line(&[13, 7, 5, 15, 4, 20, 9, 19, 17, 11]), Line(&[11, 5, 19, 13]), Solid(&[13, 7, 18, 2, 22, 6, 17, 11]);
    ERASER: Outline(&[14, 4, 21, 11, 12, 20, 8, 20, 3, 15]), Line(&[8, 10, 15, 17]), Line(&[12, 20, 21, 20]);
    RECTANGLE: Outline(&[4, 6, 20, 6, 20, 18, 4, 18]);
    BLOCK: Solid(&[3, 5, 21, 5, 21, 19, 3, 19]);
    LINE: Line(&[5, 19, 19, 5]), Disc(5, 19, 2), Disc(19, 5, 2);
    SELECT: Line(&[4, 8, 4, 4, 8, 4]), Line(&[16, 4, 20, 4, 20, 8]), Line(&[20, 16, 20, 20, 16, 20]), Line(&[8, 20, 4, 20, 4, 16]),
        Line(&[11, 4, 13, 4]), Line(&[11, 20, 13, 20]), Line(&[4, 11, 4, 13]), Line(&[20, 11, 20, 13]);
    SCISSORS: Ring(7, 18, 4), Ring(17, 18, 4), Line(&[9, 15, 17, 3]), Line(&[15, 15, 7, 3]);
    FIT: Line(&[4, 9, 4, 4, 9, 4]), Line(&[15, 4, 20, 4, 20, 9]), Line(&[20, 15, 20, 20, 15, 20]), Line(&[9, 20, 4, 20, 4, 15]);
    RESIZE: Line(&[14, 4, 20, 4, 20, 10]), Line(&[10, 20, 4, 20, 4, 14]), Line(&[20, 4, 4, 20]);
    MAP: Outline(&[3, 6, 9, 4, 15, 6, 21, 4, 21, 18, 15, 20, 9, 18, 3, 20]), Line(&[9, 4, 9, 18]), Line(&[15, 6, 15, 20]);
    RULES: Outline(&[3, 8, 10, 8, 10, 16, 3, 16]), Line(&[10, 12, 21, 12]), Line(&[16, 7, 21, 12, 16, 17]);
    GALLERY: Outline(&[3, 4, 21, 4, 21, 20, 3, 20]), Line(&[3, 18, 9, 12, 14, 17, 17, 14, 21, 18]), Disc(16, 9, 2);
    BULB: Arc(12, 9, 6, 130, 410), Line(&[8, 13, 10, 17, 14, 17, 16, 13]), Line(&[9, 21, 15, 21]);
    FILM: Outline(&[3, 5, 21, 5, 21, 19, 3, 19]), Line(&[7, 5, 7, 19]), Line(&[17, 5, 17, 19]), Line(&[3, 12, 7, 12]),
        Line(&[17, 12, 21, 12]);
    SOUND: Outline(&[3, 9, 7, 9, 12, 5, 12, 19, 7, 15, 3, 15]), Arc(12, 12, 5, -40, 40), Arc(12, 12, 9, -45, 45);
    EYE: Arc(12, 17, 11, 207, 333), Arc(12, 7, 11, 27, 153), Disc(12, 12, 3);
    LOCK: Solid(&[5, 11, 19, 11, 19, 21, 5, 21]), Arc(12, 8, 4, 180, 360), Line(&[8, 8, 8, 11]), Line(&[16, 8, 16, 11]);
    FLAG: Line(&[6, 21, 6, 3]), Solid(&[6, 3, 20, 8, 6, 14]);
    DICE: Outline(&[4, 4, 20, 4, 20, 20, 4, 20]), Disc(8, 8, 2), Disc(12, 12, 2), Disc(16, 16, 2);
}
