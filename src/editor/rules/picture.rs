//! A rule as a picture: its nine tiles, with its moves drawn over them.

use bevy_egui::egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use tilecode_core::{
    Command, Direction, DirectionTest, Event, Game, KindSet, Place, Predicate, Row, Rule,
    table::{Subject, Word},
};

use super::symbols;
use crate::editor::{
    icons::{self, Icon},
    pictures, theme,
};

/// The side of a rule's small picture.
pub const SMALL: f32 = 52.0;

/// The part of a square picture that a tile takes.
pub fn cell(square: Rect, place: Place) -> Rect {
    let gap = if square.width() > 2.0 * SMALL { 4.0 } else { 2.0 };
    let side = (square.width() - 2.0 * gap) / 3.0;
    let (x, y) = place.offset();
    Rect::from_center_size(square.center() + vec2(x as f32, y as f32) * (side + gap), Vec2::splat(side))
}

/// The game's rule as it is drawn: a nested one that names no center has its parent's.
pub fn with_center(game: &Game, index: usize, rule: &Rule) -> Rule {
    let mut shown = rule.clone();
    shown.when_mut(Place::Center).include = center(game, index);
    shown
}

/// The sprite kinds or the backgrounds that a rule of the game is tried for.
pub fn center(game: &Game, index: usize) -> KindSet {
    let outermost = std::iter::successors(Some(index), |&child| game.parent_of(child)).last();
    let backgrounds =
        outermost.and_then(|it| game.rules.get(it)).map(|rule| rule.when(Place::Center).include.only_backgrounds());
    witness(game, index, Row::Center).unwrap_or_default() | backgrounds.unwrap_or_default()
}

/// The kinds that a row's witness can have, in a rule or those around it. The empty set stands for any kind.
pub fn witness(game: &Game, index: usize, row: Row) -> Option<KindSet> {
    std::iter::successors(Some(index), |&child| game.parent_of(child)).find_map(|index| {
        let rule = game.rules.get(index)?;
        match row.place() {
            Some(place) => Some(rule.when(place).include.only_sprites()).filter(|kinds| !kinds.is_empty()),
            None => rule.sense.as_ref().filter(|sense| !sense.not).map(|sense| sense.kinds),
        }
    })
}

/// The small picture, with its event in a corner.
pub fn framed(painter: &Painter, square: Rect, game: &Game, shown: &Rule) {
    painter.rect_filled(square.expand(3.0), 5.0, theme::BACKDROP);
    rule(painter, square, game, shown);
    let icon =
        if let Event::Press(button) = shown.event { symbols::button(button) } else { symbols::event(shown.event) };
    badge(painter, square.min + Vec2::splat(2.0), 8.0, icon, theme::ACCENT);
}

fn rule(painter: &Painter, square: Rect, game: &Game, rule: &Rule) {
    if rule.event == Event::Start || rule.for_game {
        painter.rect_filled(square, 4.0, theme::BACKDROP);
        if rule.for_game { icons::GEAR } else { icons::FLAG }.paint(
            painter,
            square.shrink(square.width() / 4.0),
            theme::FAINT,
        );
        return;
    }
    for place in Place::ALL {
        predicate(painter, cell(square, place), game, rule.when(place));
    }
    effects(painter, square, rule);
    sensed(painter, square, game, rule);
}

/// What the rule's sense looks for, in a corner that is free, ringed so that it is not taken for a neighbor.
fn sensed(painter: &Painter, square: Rect, game: &Game, rule: &Rule) {
    let corners = [Place::AboveRight, Place::BelowRight, Place::BelowLeft];
    let free = corners.into_iter().find(|&corner| rule.when(corner).asks_nothing());
    let Some((sense, rect)) = rule.sense.as_ref().zip(free.map(|corner| cell(square, corner))) else { return };
    let ring = Stroke::new(1.0, if sense.not { theme::BAD } else { theme::ACCENT });
    painter.circle(rect.center(), rect.width() * 0.68, theme::BACKDROP, ring);
    if sense.kinds.is_empty() {
        icons::EYE.paint(painter, rect, theme::TEXT)
    } else {
        kinds(painter, rect, game, sense.kinds)
    }
}

/// Shows what is wanted rather than what is excluded, where there is both.
pub fn predicate(painter: &Painter, rect: Rect, game: &Game, predicate: &Predicate) {
    painter.rect_filled(rect, rect.width() / 12.0, theme::RAISED);
    let (wanted, side) = (predicate.include | predicate.also, rect.width());
    let corner = |x: f32, y: f32| rect.center() + vec2(x, y) * side * 0.32;
    if wanted.is_empty() && !predicate.exclude.is_empty() {
        any_of(painter, rect, game, predicate.exclude);
        painter.rect_filled(rect, 0.0, Color32::from_black_alpha(90));
        icons::BAN.paint(painter, rect.shrink(side / 12.0), theme::BAD);
        return;
    }
    match predicate.also.is_empty() {
        true => any_of(painter, rect, game, wanted),
        false => kinds(painter, rect, game, wanted),
    }
    // The small picture has no room for more than the direction, and a resting sprite looks like one.
    let is_large = side >= 32.0;
    if is_large && !predicate.exclude.is_empty() {
        badge(painter, corner(1.0, -1.0), side / 6.0, icons::BAN, theme::BAD);
    }
    if is_large && !predicate.also.is_empty() {
        badge(painter, corner(-1.0, 1.0), side / 6.0, symbols::ALSO, theme::WARN);
    }
    let is_resting = predicate.direction == DirectionTest::Is(Direction::Resting);
    if predicate.direction != DirectionTest::Any && (is_large || !is_resting) {
        badge(painter, corner(-1.0, -1.0), (side / 6.0).max(5.0), symbols::direction(predicate.direction), theme::TEXT);
    }
}

/// Kinds that are alternatives. A sprite may fill its tile, so backgrounds get a half of their own.
fn any_of(painter: &Painter, rect: Rect, game: &Game, set: KindSet) {
    if set.only_backgrounds().is_empty() || set.only_sprites().is_empty() {
        return kinds(painter, rect, game, set);
    }
    let part = rect.size() * 0.62;
    kinds(painter, Rect::from_min_size(rect.min, part), game, set.only_backgrounds());
    kinds(painter, Rect::from_min_size(rect.max - part, part), game, set.only_sprites());
}

/// Backgrounds side by side, and over them sprites, of each the first few.
pub fn kinds(painter: &Painter, rect: Rect, game: &Game, set: KindSet) {
    let strips = set.only_backgrounds().len().min(4);
    for (index, background) in set.backgrounds().take(strips).enumerate() {
        let left = rect.left() + rect.width() * index as f32 / strips as f32;
        pictures::paint_kind(&painter.with_clip_rect(rect.with_min_x(left)), rect, game, background.into());
    }
    let (side, spots): (f32, &[(f32, f32)]) = match set.only_sprites().len() {
        0 | 1 => (1.0, &[(0.0, 0.0)]),
        2 if strips == 0 => (0.75, &[(0.0, 0.0), (0.25, 0.25)]),
        2 => (0.5, &[(0.0, 0.25), (0.5, 0.25)]),
        _ => (0.5, &[(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.5, 0.5)]),
    };
    for (sprite, &(x, y)) in set.sprites().zip(spots) {
        let spot = Rect::from_min_size(rect.min + vec2(x, y) * rect.width(), rect.size() * side);
        pictures::paint_kind(painter, spot, game, sprite.into());
    }
}

/// Marks the moves and destructions.
pub fn effects(painter: &Painter, square: Rect, rule: &Rule) {
    for (row, place) in Row::ALL.into_iter().filter_map(|row| Some((row, row.place()?))) {
        let rect = cell(square, place);
        for command in rule.row(row) {
            match command {
                Command::Move(direction) => arrowhead(painter, rect, *direction),
                Command::Destroy => {
                    let radius = (rect.width() / 6.0).max(5.0);
                    badge(painter, rect.center() + rect.size() * 0.32, radius, icons::CLOSE, theme::BAD);
                }
                _ if command.definition().subject == Subject::Row => break,
                _ => {}
            }
        }
    }
}

/// A small 3×3 grid that shows where a row's tile is.
pub fn locator(painter: &Painter, center: Pos2, lit: Place) {
    for place in Place::ALL {
        let (x, y) = place.offset();
        let dot = Rect::from_center_size(center + vec2(x as f32, y as f32) * 6.0, Vec2::splat(5.0));
        painter.rect_filled(dot, 1.0, if place == lit { theme::TEXT } else { theme::FAINT.gamma_multiply(0.3) });
    }
}

pub fn badge(painter: &Painter, center: Pos2, radius: f32, icon: Icon, color: Color32) {
    painter.circle_filled(center, radius, theme::BACKDROP);
    icon.paint(painter, Rect::from_center_size(center, Vec2::splat(radius * 1.6)), color);
}

fn arrowhead(painter: &Painter, rect: Rect, direction: Direction) {
    let (x, y) = direction.offset();
    let (along, size) = (vec2(x as f32, y as f32), (rect.width() / 5.5).max(5.0));
    let base = rect.center() + along * (rect.width() / 2.0 - size * 0.3);
    let points = vec![base + along * size * 1.2, base - along.rot90() * size, base + along.rot90() * size];
    painter.add(Shape::convex_polygon(points, theme::ACCENT, Stroke::new(1.0, theme::BACKDROP)));
}
