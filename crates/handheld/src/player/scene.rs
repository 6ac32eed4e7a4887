//! The part of a level that the camera sees.

use alloc::vec::Vec;
use core::borrow::Borrow;

use tilecode_core::{Direction, Game, KindSet, Position, SpriteKindId, SpriteView};

use super::{Player, Wardrobe, overlay};
use crate::draw::{Canvas, Rect, TILE, colors::BLACK};

/// The most sprites of one kind that are drawn on one tile. More would hide one another.
const MOST_ALIKE: usize = 4;
/// The most speech bubbles at once.
const MOST_BUBBLES: usize = 4;

/// Draws the level over the whole canvas, with its speech and its banner.
pub(super) fn draw<G: Borrow<Game>>(player: &Player<G>, canvas: &mut Canvas) {
    let (flat, view) = (&player.flat, canvas.clip());
    canvas.fill(view, BLACK);
    let mut scene = Scene::new(player, view);
    let map = &mut canvas.within(scene.map);
    let occupied = scene.draw_tiles(map);
    scene.draw_leaving(map);
    let kinds = occupied.iter().fold(KindSet::EMPTY, |all, &(_, kinds)| all | kinds);
    // Earlier kinds are drawn later, so that the player is on top.
    for kind in (0..flat.game().sprites.len()).rev().map(|index| SpriteKindId(index as u8)) {
        if kinds.contains(kind) {
            let tiles = occupied.iter().filter(|(_, kinds)| kinds.contains(kind));
            tiles.for_each(|&(at, _)| scene.draw_sprites(map, at, kind));
        }
    }
    if let Some(banner) = flat.status().banner {
        overlay::banner(canvas, flat.text(banner));
    }
    for &(text, speaker) in &scene.speech {
        overlay::bubble(canvas, text, speaker);
    }
}

/// Where a map of this length starts in a view of that length, so that `focus` is as near the middle as can be.
pub(crate) fn scroll(map: i32, view: i32, focus: i32) -> i32 {
    if map <= view { (view - map) / 2 } else { (view / 2 - focus).clamp(view - map, 0) }
}

struct Scene<'a, G: Borrow<Game>> {
    player: &'a Player<G>,
    wardrobe: Wardrobe<'a>,
    view: Rect,
    /// Where the whole map lies on the canvas.
    map: Rect,
    /// The side of a tile.
    side: i32,
    speech: Vec<(&'a str, Rect)>,
}

impl<'a, G: Borrow<Game>> Scene<'a, G> {
    fn new(player: &'a Player<G>, view: Rect) -> Self {
        let (game, columns, rows) = (player.flat.game(), player.flat.width().into(), i32::from(player.flat.height()));
        let too_large = view.width / TILE < columns || view.height / TILE < rows;
        // With no sprite to follow, the only way to see more of a large level is to make it smaller.
        let side = if too_large && game.follow.is_none() { TILE / 2 } else { TILE };
        let map = Rect::new(0, 0, columns * side, rows * side);
        let mut scene =
            Self { player, wardrobe: Wardrobe::new(game, player.clock), view, map, side, speech: Vec::new() };
        let followed = player.followed().map(|sprite| scene.area_of(&sprite));
        let (x, y) = followed.or(player.last_seen.map(|at| scene.tile(at))).unwrap_or(map).center();
        scene.map.x = view.x + scroll(map.width, view.width, x);
        scene.map.y = view.y + scroll(map.height, view.height, y);
        scene
    }

    fn tile(&self, at: Position) -> Rect {
        Rect::new(
            self.map.x + i32::from(at.x) * self.side,
            self.map.y + i32::from(at.y) * self.side,
            self.side,
            self.side,
        )
    }

    /// The area of a sprite that set out for a tile `round` rounds ago, and takes `rounds` to get there.
    fn on_the_way(&self, to: Position, direction: Direction, round: u8, rounds: u8) -> Rect {
        let round_ms = self.player.round_ms();
        let (gone, whole) =
            (u32::from(round) * round_ms + self.player.since_round.min(round_ms), u32::from(rounds) * round_ms);
        let behind = (whole.saturating_sub(gone) * self.side as u32 + whole / 2).checked_div(whole).unwrap_or(0) as i32;
        let (tile, (dx, dy)) = (self.tile(to), direction.offset());
        Rect { x: tile.x - dx * behind, y: tile.y - dy * behind, ..tile }
    }

    fn area_of(&self, sprite: &SpriteView) -> Rect {
        self.on_the_way(sprite.position, sprite.direction, sprite.glide.round, sprite.glide.of)
    }

    /// Draws the backgrounds, and returns the tiles whose sprites may be in view, with their kinds.
    fn draw_tiles(&mut self, canvas: &mut Canvas) -> Vec<(Position, KindSet)> {
        let (flat, side) = (&self.player.flat, self.side);
        // A sprite on a tile just out of view may still be gliding there.
        let seen = self.view.inset(-side).overlap(self.map);
        let tiles = |from: i32, to: i32| (from / side) as u16..((to + side - 1) / side) as u16;
        let mut occupied = Vec::new();
        for x in tiles(seen.x - self.map.x, seen.right() - self.map.x) {
            for at in tiles(seen.y - self.map.y, seen.bottom() - self.map.y).map(|y| Position::new(x, y)) {
                if let Some(background) = flat.background(at) {
                    let tile = self.tile(at);
                    canvas.picture(self.wardrobe.picture(background, None, side < TILE), tile.x, tile.y);
                }
                let kinds: KindSet = flat.sprites_at(at).map(|sprite| sprite.kind).collect();
                if !kinds.is_empty() {
                    occupied.push((at, kinds));
                }
            }
        }
        occupied
    }

    /// A destroyed sprite finishes its move, shrinks and is gone, all within the round.
    fn draw_leaving(&mut self, canvas: &mut Canvas) {
        let quarters = self.player.since_round.saturating_mul(4) / self.player.round_ms();
        let half = self.side < TILE || quarters >= 2;
        for sprite in self.player.leaving.iter().filter(|_| quarters < 3) {
            let side = if half { TILE / 2 } else { TILE };
            let area = self.on_the_way(sprite.position, sprite.direction, 0, 1).centered(side, side);
            canvas.picture(self.wardrobe.picture(sprite.kind, None, half), area.x, area.y);
        }
    }

    fn draw_sprites(&mut self, canvas: &mut Canvas, at: Position, kind: SpriteKindId) {
        let flat = &self.player.flat;
        for sprite in
            flat.sprites_at(at).filter(|sprite| sprite.kind == kind && sprite.held_by.is_none()).take(MOST_ALIKE)
        {
            let area = self.area_of(&sprite);
            self.draw_sprite(canvas, &sprite, area);
            if let Some(held) = sprite.holds.and_then(|held| flat.sprites_at(at).find(|other| other.id == held)) {
                let x = if sprite.look.facing == Direction::Left { area.x - 1 } else { area.x + self.side / 2 + 1 };
                self.draw_sprite(canvas, &held, Rect::new(x, area.y + self.side * 3 / 8, TILE / 2, TILE / 2));
            }
        }
    }

    fn draw_sprite(&mut self, canvas: &mut Canvas, sprite: &SpriteView, area: Rect) {
        if area.overlap(self.view).is_empty() {
            return;
        }
        canvas.picture(self.wardrobe.picture(sprite.kind, Some(sprite.look), area.width < TILE), area.x, area.y);
        if let Some(text) = sprite.speech.filter(|_| self.speech.len() < MOST_BUBBLES) {
            self.speech.push((self.player.flat.text(text), area));
        }
    }
}
