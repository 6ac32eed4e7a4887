//! The part of a level that the camera sees.

use alloc::{string::String, vec::Vec};
use core::{borrow::Borrow, ops::Range};

use tilecode_core::{
    Appearance, Color, Direction, Flat, Game, Glide, Kind, KindSet, Look, Position, SceneryLayer, SpriteKindId,
    SpriteView, engine::Trail,
};

use super::{pictures::PictureCache, scenery::draw_scenery, timeline::Scene};
use crate::draw::{Canvas, Label, Pixels, Rect, TILE, colors::YELLOW};

/// The most sprites of one kind that are drawn on one tile. More would hide one another.
const MOST_ALIKE: usize = 4;
/// The most speech bubbles at once.
const MOST_BUBBLES: usize = 4;
/// On smaller tiles no label could be read.
const LEAST_LABELED: i32 = 8;
/// The most labels that reach over their neighbors, and so wait until all tiles are drawn.
const MOST_WIDE_LABELS: usize = 32;

/// What a sprite in view is saying.
#[derive(Clone, Copy)]
pub struct Speech<'a> {
    /// The words.
    pub text: &'a str,
    /// Where the sprite is on the canvas.
    pub speaker: Rect,
}

impl Scene {
    /// Where the whole map lies on a canvas with this area and tiles of `side` pixels.
    pub fn map_area<G: Borrow<Game>>(&self, flat: &Flat<G>, canvas: Rect, side: i32) -> Rect {
        Painter::new(self, flat, canvas, side.max(1)).map
    }

    /// Where the followed sprite is on such a canvas.
    pub fn followed_area<G: Borrow<Game>>(&self, flat: &Flat<G>, canvas: Rect, side: i32) -> Option<Rect> {
        Some(Painter::new(self, flat, canvas, side.max(1)).tile(self.followed(flat)?.position))
    }

    /// Draws what the camera sees of the level, with tiles of `side` pixels, and gives what is being said there.
    /// Around a map that is smaller than the canvas, nothing is drawn.
    pub fn draw<'a, G, P>(&self, flat: &'a Flat<G>, canvas: &mut Canvas<P>, side: i32) -> Vec<Speech<'a>>
    where
        G: Borrow<Game>,
        P: Pixels + ?Sized,
    {
        let mut painter = Painter::new(self, flat, canvas.clip(), side.max(1));
        let map = &mut canvas.within(painter.map);
        let occupied = painter.draw_tiles(map);
        painter.draw_leaving(map);
        let kinds = occupied.iter().fold(KindSet::EMPTY, |all, &(_, kinds)| all | kinds);
        // Earlier kinds are drawn later, so that the player is on top.
        for kind in (0..flat.game().sprites.len()).rev().map(|index| SpriteKindId(index as u8)) {
            if kinds.contains(kind) {
                let tiles = occupied.iter().filter(|(_, kinds)| kinds.contains(kind));
                tiles.for_each(|&(at, _)| painter.draw_sprites(map, at, kind));
            }
        }
        painter.draw_scenery(map, true);
        if let Some(area) = self.cursor.map(|at| painter.tile(at)) {
            map.outline(area.inset(-1), Color::BLACK);
            map.outline(area, YELLOW);
            map.outline(area.inset(1), if area.width >= TILE { Color::BLACK } else { YELLOW });
        }
        painter.speech
    }
}

/// Where a map of this length starts in a view of that length, so that `focus` is as near the middle as can be.
pub fn scroll(map: i32, view: i32, focus: i32) -> i32 {
    if map <= view { (view - map) / 2 } else { (view / 2 - focus).clamp(view - map, 0) }
}

fn layers_of<G: Borrow<Game>>(flat: &Flat<G>) -> &[SceneryLayer] {
    flat.game().levels.get(flat.status().level.index()).map_or(&[], |level| level.scenery())
}

struct Painter<'s, 'a, G> {
    scene: &'s Scene,
    flat: &'a Flat<G>,
    pictures: PictureCache<'a>,
    view: Rect,
    /// Where the whole map lies on the canvas.
    map: Rect,
    /// The side of a tile.
    side: i32,
    round_ms: u32,
    /// The kinds that have a label or a frame.
    computed: KindSet,
    has_scenery: bool,
    speech: Vec<Speech<'a>>,
}

impl<'s, 'a, G: Borrow<Game>> Painter<'s, 'a, G> {
    fn new(scene: &'s Scene, flat: &'a Flat<G>, view: Rect, side: i32) -> Self {
        let map = Rect::new(0, 0, i32::from(flat.width()) * side, i32::from(flat.height()) * side);
        let (pictures, round_ms) = (PictureCache::new(flat.game(), scene.clock), flat.game().round_ms.max(1).into());
        let computed = flat.game().kinds().filter(|&kind| flat.game().label_and_frame(kind).is_some()).collect();
        let (has_scenery, speech) = (!layers_of(flat).is_empty(), Vec::new());
        let mut painter = Self { scene, flat, pictures, view, map, side, round_ms, computed, has_scenery, speech };
        let followed =
            scene.cursor.map(|at| painter.tile(at)).or_else(|| Some(painter.area_of(&scene.followed(flat)?)));
        let (x, y) = followed.or(scene.last_seen.map(|at| painter.tile(at))).unwrap_or(map).center();
        painter.map.x = view.x + scroll(map.width, view.width, x);
        painter.map.y = view.y + scroll(map.height, view.height, y);
        painter
    }

    /// Draws a kind's picture over a square.
    #[inline]
    fn draw_kind<P: Pixels + ?Sized>(
        &mut self,
        canvas: &mut Canvas<P>,
        (kind, frame): (Kind, Option<usize>),
        look: Option<Look>,
        area: Rect,
    ) {
        if P::HAS_TRUE_COLOR {
            return canvas.bitmap(self.pictures.bitmap(kind, frame, look), &[], area, 100);
        }
        let is_half = area.width == TILE / 2;
        let picture = self.pictures.picked(kind, frame, look, is_half);
        if is_half || area.width == TILE {
            canvas.picture(picture, area.x, area.y);
        } else {
            canvas.scaled(picture, area.x, area.y, area.width);
        }
    }

    /// Draws a kind as its expressions have it. A label that later drawing could cover is given back instead.
    fn draw_computed<P: Pixels + ?Sized>(
        &mut self,
        canvas: &mut Canvas<P>,
        (kind, Appearance { frame, label, .. }): (Kind, Appearance),
        look: Option<Look>,
        area: Rect,
    ) -> Option<(String, Rect)> {
        self.draw_kind(canvas, (kind, frame), look, area);
        let words = (!label.is_empty() && area.width >= LEAST_LABELED).then(|| Label::new(&label, area.width))?;
        if words.is_wider_than(area.width) || P::HAS_TRUE_COLOR && look.is_none() && self.has_scenery {
            return Some((label, area));
        }
        let ground = match P::HAS_TRUE_COLOR {
            true => Label::plain_ground_of(self.pictures.bitmap(kind, frame, look)),
            false => self.pictures.ground(kind, frame, look),
        };
        words.draw(canvas, area, ground);
        None
    }

    fn tile(&self, at: Position) -> Rect {
        Rect::new(
            self.map.x + i32::from(at.x) * self.side,
            self.map.y + i32::from(at.y) * self.side,
            self.side,
            self.side,
        )
    }

    /// The area of a sprite that set out along a trail `round` rounds ago, and takes `rounds` to get to its end.
    fn on_the_way(&self, to: Position, (dx, dy): Trail, round: u8, rounds: u8) -> Rect {
        let gone = u32::from(round) * self.round_ms + self.scene.since_round.min(self.round_ms);
        let whole = u32::from(rounds) * self.round_ms;
        let behind = |tiles: i16| {
            let (pixels, left) =
                (u64::from(tiles.unsigned_abs()) * self.side as u64, u64::from(whole.saturating_sub(gone)));
            i32::from(tiles.signum())
                * (left * pixels + u64::from(whole / 2)).checked_div(whole.into()).unwrap_or(0) as i32
        };
        let tile = self.tile(to);
        Rect { x: tile.x - behind(dx), y: tile.y - behind(dy), ..tile }
    }

    fn area_of(&self, sprite: &SpriteView) -> Rect {
        let ((dx, dy), Glide { round, of, .. }) = (sprite.direction.offset(), sprite.glide);
        match self.flat.engine().trail(sprite.id) {
            Some(trail) => self.on_the_way(sprite.position, trail, 0, 1),
            None if of == 0 || self.scene.is_new => self.tile(sprite.position),
            None => self.on_the_way(sprite.position, (dx as i16, dy as i16), round, of),
        }
    }

    /// The columns and rows in view, and those just outside it, from which a sprite may still be gliding.
    fn tiles_seen(&self) -> [Range<u16>; 2] {
        let (seen, side) = (self.view.inset(-self.side).overlap(self.map), self.side);
        let tiles = |from: i32, to: i32| (from / side) as u16..((to + side - 1) / side) as u16;
        [tiles(seen.x - self.map.x, seen.right() - self.map.x), tiles(seen.y - self.map.y, seen.bottom() - self.map.y)]
    }

    fn draw_scenery<P: Pixels + ?Sized>(&self, canvas: &mut Canvas<P>, over: bool) {
        if P::HAS_TRUE_COLOR {
            let layers = layers_of(self.flat).iter().filter(|layer| layer.over == over);
            draw_scenery(canvas, self.flat.game(), layers, self.tiles_seen(), self.tile(Position::new(0, 0)));
        }
    }

    /// Draws the backgrounds, and returns the tiles whose sprites may be in view, with their kinds.
    fn draw_tiles(&mut self, canvas: &mut Canvas<impl Pixels + ?Sized>) -> Vec<(Position, KindSet)> {
        let (flat, side) = (self.flat, self.side);
        let [columns, rows] = self.tiles_seen();
        let (mut occupied, mut wide_labels) = (Vec::new(), Vec::new());
        for x in columns {
            for at in rows.clone().map(|y| Position::new(x, y)) {
                match flat.background(at).map(Kind::from) {
                    Some(kind) if self.computed.contains(kind) => {
                        let wide = self.draw_computed(canvas, (kind, flat.appearance_at(at)), None, self.tile(at));
                        wide_labels.extend(wide.filter(|_| self.has_scenery || wide_labels.len() < MOST_WIDE_LABELS));
                    }
                    Some(kind) => self.draw_kind(canvas, (kind, None), None, self.tile(at)),
                    None => {}
                }
                let kinds: KindSet = flat.sprites_at(at).map(|sprite| sprite.kind).collect();
                if !kinds.is_empty() {
                    occupied.push((at, kinds));
                }
            }
        }
        self.draw_scenery(canvas, false);
        wide_labels.iter().for_each(|(text, area)| Label::new(text, side).draw(canvas, *area, None));
        occupied
    }

    /// A destroyed sprite finishes its move, shrinks and is gone, all within the round.
    fn draw_leaving(&mut self, canvas: &mut Canvas<impl Pixels + ?Sized>) {
        let quarters = self.scene.since_round.saturating_mul(4) / self.round_ms;
        let side = if quarters >= 2 { self.small_side() } else { self.side };
        for sprite in self.scene.leaving.iter().filter(|_| quarters < 3) {
            let area = self.on_the_way(sprite.position, sprite.trail, 0, 1).centered(side, side);
            self.draw_kind(canvas, (sprite.kind.into(), sprite.frame), None, area);
        }
    }

    /// The side of a sprite that is held or is shrinking: half a tile, unless tiles are small already.
    fn small_side(&self) -> i32 {
        (self.side / 2).max(self.side.min(TILE / 2))
    }

    fn draw_sprites(&mut self, canvas: &mut Canvas<impl Pixels + ?Sized>, at: Position, kind: SpriteKindId) {
        let flat = self.flat;
        for sprite in
            flat.sprites_at(at).filter(|sprite| sprite.kind == kind && sprite.held_by.is_none()).take(MOST_ALIKE)
        {
            let area = self.area_of(&sprite);
            self.draw_sprite(canvas, &sprite, area);
            if let Some(held) = sprite.holds.and_then(|held| flat.sprites_at(at).find(|other| other.id == held)) {
                let x = if sprite.look.facing == Direction::Left { area.x - 1 } else { area.x + self.side / 2 + 1 };
                let side = self.small_side();
                self.draw_sprite(canvas, &held, Rect::new(x, area.y + self.side * 3 / 8, side, side));
            }
        }
    }

    fn draw_sprite(&mut self, canvas: &mut Canvas<impl Pixels + ?Sized>, sprite: &SpriteView, area: Rect) {
        if area.overlap(self.view).is_empty() {
            return;
        }
        let (kind, look) = (sprite.kind.into(), Some(sprite.look));
        if !self.computed.contains(kind) {
            self.draw_kind(canvas, (kind, None), look, area);
        } else if let Some((text, area)) =
            self.draw_computed(canvas, (kind, self.flat.appearance(sprite.id)), look, area)
        {
            Label::new(&text, area.width).draw(canvas, area, None);
        }
        if let Some(text) = sprite.speech.filter(|_| self.speech.len() < MOST_BUBBLES) {
            self.speech.push(Speech { text: self.flat.text(text), speaker: area });
        }
    }
}
