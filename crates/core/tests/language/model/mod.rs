//! The paper's language and the words of version 2, written a second time from their description, as plainly as
//! possible and with no thought of speed. It shares only the game's data with the engine, and always picks by
//! [`Chance::Cycle`].

mod collisions;
mod commands;
mod expressions;
mod rules;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use tilecode_core::*;
use view::{Tile, View, plus};

#[derive(Clone, Default)]
struct Sprite {
    tile: Tile,
    kind: SpriteKindId,
    direction: Direction,
    /// Its one field now, and at the round's start.
    field: i32,
    field_at_start: i32,
    log: Vec<Direction>,
    jumps: Vec<Tile>,
    /// The move that it is about to make.
    next: Direction,
    was_stopped: bool,
    is_destroyed: bool,
    is_new: bool,
}

impl Sprite {
    fn order(&self) -> (Tile, SpriteKindId, Direction) {
        (self.tile, self.kind, self.direction)
    }
}

/// All that belongs to a level, and is remembered with it.
#[derive(Clone, Default)]
struct Room {
    level: usize,
    /// Column by column.
    map: Vec<Vec<BackgroundId>>,
    /// Oldest first.
    sprites: Vec<Sprite>,
    changed: BTreeSet<Tile>,
    blocked: Vec<SpriteKindId>,
    rounds: u32,
    banner: String,
    left_by: Option<SpriteKindId>,
}

/// The level to go to, whether that is a restart, and the sprite that is taken along with its tile there.
type Departure = (usize, bool, Option<(usize, Tile)>);

pub struct Model<'a> {
    game: &'a Game,
    room: Room,
    /// Each level that is remembered, with the counters as it was left.
    remembered: BTreeMap<usize, (Room, Vec<i32>)>,
    score: i32,
    counters: Vec<i32>,
    at_start: (i32, Vec<i32>),
    rounds: usize,
    buttons_before: Buttons,
    is_won: bool,
    is_lost: bool,
    paints: Vec<(Tile, BackgroundId)>,
    blocked_next: Vec<SpriteKindId>,
    departure: Option<Departure>,
    /// The messages, calls and checkpoints of the last round.
    pub told: Vec<String>,
}

impl<'a> Model<'a> {
    pub fn new(game: &'a Game) -> Self {
        let counters = game.counters.iter().map(|counter| counter.start).collect();
        let (room, remembered, score, at_start, rounds, buttons_before) = Default::default();
        let (is_won, is_lost, paints, blocked_next, departure, told) = Default::default();
        let mut model = Self {
            game,
            room,
            remembered,
            score,
            counters,
            at_start,
            rounds,
            buttons_before,
            is_won,
            is_lost,
            paints,
            blocked_next,
            departure,
            told,
        };
        model.enter(0, None);
        model
    }

    pub fn crowd(&self) -> usize {
        self.room.sprites.len()
    }

    pub fn banner(&self) -> &str {
        &self.room.banner
    }

    /// The field of each sprite, in board order.
    pub fn fields(&self) -> Vec<i32> {
        self.board_order().into_iter().map(|sprite| self.room.sprites[sprite].field).collect()
    }

    pub fn round(&mut self, buttons: Buttons) {
        self.told.clear();
        if self.is_won || self.is_lost {
            return;
        }
        let views: Vec<View> = self.game.rules.iter().flat_map(View::all_of).collect();
        self.at_start = (self.score, self.counters.clone());
        self.try_rules(&views, buttons);
        for index in 0..self.room.sprites.len() {
            let sprite = &self.room.sprites[index];
            if let Some(direction) = self.choose(sprite.log.clone()).filter(|_| sprite.jumps.is_empty()) {
                self.give_move(index, direction);
            }
        }
        self.push(&views);
        self.smash(&views);
        self.apply();
        self.buttons_before = buttons;
    }

    pub fn trace_line(&self) -> String {
        let map = &self.room.map;
        let row = |y: usize| map.iter().map(|column| format!("{:x}", column[y].0)).collect::<String>();
        let tiles: Vec<String> = (0..map[0].len()).map(|y| format!("\"{}\"", row(y))).collect();
        let sprite = |index: usize| {
            let Sprite { tile: (x, y), kind, direction, .. } = self.room.sprites[index];
            format!("[{x},{y},{},\"{}\"]", kind.0, ["L", "U", "R", "D", "."][direction as usize])
        };
        let sprites: Vec<String> = self.board_order().into_iter().map(sprite).collect();
        let outcome =
            [(self.is_lost, "lost"), (self.is_won, "won")].iter().find(|it| it.0).map_or("playing", |it| it.1);
        let counters =
            self.game.counters.iter().zip(&self.counters).map(|(it, value)| format!("\"{}\":{value}", it.name));
        let counters = counters.reduce(|all, next| all + "," + &next).map(|all| format!(r#","counters":{{{all}}}"#));
        let (round, score, tiles, sprites) = (self.rounds, self.score, tiles.join(","), sprites.join(","));
        format!(r#"{{"round":{round},"score":{score},"outcome":"{outcome}","tiles":[{tiles}],"sprites":[{sprites}]"#)
            + &counters.unwrap_or_default()
            + "}"
    }

    fn tiles(&self) -> Vec<Tile> {
        let map = &self.room.map;
        (0..map.len() as i32).flat_map(|x| (0..map[0].len() as i32).map(move |y| (x, y))).collect()
    }

    fn background(&self, (x, y): Tile) -> Option<BackgroundId> {
        self.room.map.get(usize::try_from(x).ok()?)?.get(usize::try_from(y).ok()?).copied()
    }

    fn edge(&self) -> Edge {
        self.game.levels[self.room.level].edge
    }

    fn beside(&self, tile: Tile, offset: Tile) -> Tile {
        let ((x, y), map) = (plus(tile, offset), &self.room.map);
        if self.edge() == Edge::Wrap {
            (x.rem_euclid(map.len() as i32), y.rem_euclid(map[0].len() as i32))
        } else {
            (x, y)
        }
    }

    fn destination(&self, sprite: &Sprite) -> Tile {
        self.beside(sprite.tile, view::step(sprite.next))
    }

    /// Whether a tile had a background or a sprite of these kinds at the round's start.
    fn has(&self, tile: Tile, kinds: KindSet) -> bool {
        self.background(tile).is_some_and(|background| kinds.contains(background))
            || self.room.sprites.iter().any(|it| it.tile == tile && !it.is_new && kinds.contains(it.kind))
    }

    fn board_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.room.sprites.len()).collect();
        order.sort_by_key(|&index| self.room.sprites[index].order());
        order
    }

    fn is_blocked(&self, sprite: usize) -> bool {
        self.room.blocked.contains(&self.room.sprites[sprite].kind)
    }

    fn choose<T: Ord + Copy>(&self, mut options: Vec<T>) -> Option<T> {
        options.sort();
        (!options.is_empty()).then(|| options[self.rounds % options.len()])
    }

    fn new_sprite(&self, tile: Tile, kind: SpriteKindId) -> Sprite {
        let field = self.game.fields.first().map_or(0, |field| field.start);
        Sprite { tile, kind, field, field_at_start: field, ..Sprite::default() }
    }

    fn apply(&mut self) {
        self.room.changed.clear();
        for tile in self.tiles() {
            let paints = self.paints.iter().filter(|paint| paint.0 == tile).map(|paint| paint.1).collect();
            if let Some(paint) = self.choose(paints).filter(|&paint| Some(paint) != self.background(tile)) {
                self.room.map[tile.0 as usize][tile.1 as usize] = paint;
                self.room.changed.insert(tile);
            }
        }
        let departure = self.departure.take().filter(|_| !self.is_won && !self.is_lost);
        let mut traveler = None;
        for (index, mut sprite) in std::mem::take(&mut self.room.sprites).into_iter().enumerate() {
            let arrival = departure.and_then(|it| it.2).filter(|it| it.0 == index).map(|it| it.1);
            if arrival.is_some() && self.background(self.destination(&sprite)).is_none() {
                sprite.next = Direction::Resting;
            }
            let tile = self.choose(sprite.jumps.clone()).unwrap_or(self.destination(&sprite));
            let has_moved = sprite.next != Direction::Resting || sprite.direction != Direction::Resting;
            if sprite.is_new
                || sprite.is_destroyed
                || sprite.was_stopped
                || has_moved
                || tile != sprite.tile
                || arrival.is_some()
            {
                let on_map = [sprite.tile, tile].into_iter().filter(|&it| self.background(it).is_some());
                self.room.changed.extend(on_map.collect::<Vec<_>>());
            }
            let after =
                Sprite { field: sprite.field, field_at_start: sprite.field, ..self.new_sprite(tile, sprite.kind) };
            match arrival {
                _ if sprite.is_destroyed || self.background(tile).is_none() => {}
                Some(tile) => traveler = Some(Sprite { tile, ..after }),
                None => self.room.sprites.push(Sprite { direction: sprite.next, ..after }),
            }
        }
        self.paints.clear();
        self.room.blocked = std::mem::take(&mut self.blocked_next);
        (self.rounds, self.room.rounds) = (self.rounds + 1, self.room.rounds + 1);
        if let Some((level, is_restart, _)) = departure {
            if self.game.levels[self.room.level].remember && !is_restart {
                let room = Room { left_by: traveler.as_ref().map(|it| it.kind), ..self.room.clone() };
                self.remembered.insert(room.level, (room, self.counters.clone()));
            }
            self.enter(level, traveler);
        }
    }

    fn enter(&mut self, index: usize, traveler: Option<Sprite>) {
        let (level, arriving) = (&self.game.levels[index], traveler.as_ref().map(|it| it.kind));
        let counters;
        (self.room, counters) = self.remembered.remove(&index).unwrap_or_else(|| {
            let column = |x| (0..level.height()).map(|y| level.background(Position::new(x, y)).unwrap()).collect();
            let sprites = level.sprites().iter().map(|&(at, kind)| self.new_sprite((at.x.into(), at.y.into()), kind));
            let changed = level.positions().map(|at| (at.x.into(), at.y.into())).collect();
            let map = (0..level.width()).map(column).collect();
            let room = Room { level: index, map, sprites: sprites.collect(), changed, ..Room::default() };
            (room, self.game.counters.iter().map(|counter| counter.start).collect())
        });
        for (place, _) in self.game.counters.iter().enumerate().filter(|(_, counter)| !counter.kept) {
            self.counters[place] = counters[place];
        }
        if self.room.left_by != arriving {
            self.room.sprites.retain(|sprite| Some(sprite.kind) != arriving);
        }
        self.room.changed.extend(traveler.iter().map(|it| it.tile));
        self.room.sprites.extend(traveler);
    }
}
