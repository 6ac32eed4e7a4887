//! The paper's language, written a second time from its description, as plainly as possible and with no thought of
//! speed. It shares only the game's data with the engine, and always picks by [`Chance::Cycle`].

use std::collections::BTreeSet;

use tilecode_core::*;

type Tile = (i32, i32);
type Mapping = fn(Tile) -> Tile;

const CENTER: Tile = (0, 0);
/// Left, up, right, down and resting, in board order.
const STEPS: [Tile; 5] = [(-1, 0), (0, -1), (1, 0), (0, 1), CENTER];
const ROWS: [(Row, Tile); 5] =
    [(Row::Left, (-1, 0)), (Row::Above, (0, -1)), (Row::Center, CENTER), (Row::Below, (0, 1)), (Row::Right, (1, 0))];

fn plus(tile: Tile, step: Tile) -> Tile {
    (tile.0 + step.0, tile.1 + step.1)
}

fn step(direction: Direction) -> Tile {
    STEPS[direction as usize]
}

fn turned(direction: Direction, mapping: Mapping) -> Direction {
    Direction::ALL.into_iter().find(|&other| step(other) == mapping(step(direction))).unwrap()
}

struct View {
    event: Event,
    when: Vec<(Tile, Predicate)>,
    /// Column by column.
    rows: Vec<(Tile, Vec<Command>)>,
}

impl View {
    fn all_of(rule: &Rule) -> Vec<Self> {
        let (right, half, left): (Mapping, Mapping, Mapping) = (|(x, y)| (-y, x), |(x, y)| (-x, -y), |(x, y)| (y, -x));
        let derived: Vec<Mapping> = match rule.derive {
            Derive::FlipHorizontal => vec![|(x, y)| (-x, y)],
            Derive::FlipVertical => vec![|(x, y)| (x, -y)],
            Derive::TurnLeft => vec![left],
            Derive::TurnRight => vec![right],
            Derive::AllTurns => vec![right, half, left],
            _ => vec![],
        };
        [(|tile| tile) as Mapping].into_iter().chain(derived).map(|mapping| Self::new(rule, mapping)).collect()
    }

    fn new(rule: &Rule, mapping: Mapping) -> Self {
        let event = match rule.event {
            Event::Press(button) if button != Button::A => {
                Event::Press(Button::ALL[turned(Direction::ALL[button as usize], mapping) as usize])
            }
            other => other,
        };
        let when = Place::ALL.map(|place| {
            let mut predicate = *rule.when(place);
            if let DirectionTest::Is(direction) = predicate.direction {
                predicate.direction = DirectionTest::Is(turned(direction, mapping));
            }
            (mapping(place.offset()), predicate)
        });
        let command = |command: &Command| match *command {
            Command::Move(direction) => Command::Move(turned(direction, mapping)),
            _ => command.clone(),
        };
        let mut rows = ROWS.map(|(row, offset)| (mapping(offset), rule.row(row).iter().map(command).collect()));
        rows.sort_by_key(|row| row.0);
        Self { event, when: when.into(), rows: rows.into() }
    }

    fn predicate(&self, offset: Tile) -> Predicate {
        self.when.iter().find(|entry| entry.0 == offset).unwrap().1
    }
}

#[derive(Clone, Default)]
struct Sprite {
    tile: Tile,
    kind: SpriteKindId,
    direction: Direction,
    log: Vec<Direction>,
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

    fn destination(&self) -> Tile {
        plus(self.tile, step(self.next))
    }
}

/// The sprite, if any, at each offset from a rule's center.
type Witnesses = Vec<(Tile, usize)>;

#[derive(Default)]
pub struct Model {
    /// Column by column.
    map: Vec<Vec<BackgroundId>>,
    /// Those of the round's start in board order, then the new ones.
    sprites: Vec<Sprite>,
    changed: BTreeSet<Tile>,
    blocked: Vec<SpriteKindId>,
    score: i32,
    rounds: usize,
    is_won: bool,
    is_lost: bool,
    paints: Vec<(Tile, BackgroundId)>,
    blocked_next: Vec<SpriteKindId>,
}

impl Model {
    pub fn new(level: &Level) -> Self {
        let column = |x| (0..level.height()).map(|y| level.background(Position::new(x, y)).unwrap()).collect();
        let mut model = Self { map: (0..level.width()).map(column).collect(), ..Self::default() };
        for &(at, kind) in level.sprites() {
            model.sprites.push(Sprite { tile: (at.x.into(), at.y.into()), kind, ..Sprite::default() });
        }
        model.sprites.sort_by_key(Sprite::order);
        model.changed = model.tiles().into_iter().collect();
        model
    }

    pub fn crowd(&self) -> usize {
        self.sprites.len()
    }

    pub fn round(&mut self, game: &Game, buttons: Buttons) {
        if self.is_won || self.is_lost {
            return;
        }
        let views: Vec<View> = game.rules.iter().flat_map(View::all_of).collect();
        let everyone = 0..self.sprites.len();
        for view in views.iter().filter(|view| view.event == Event::Never) {
            if everyone.clone().all(|sprite| self.witnesses(view, sprite).is_none()) {
                self.fire(view, CENTER, &Vec::new());
            }
        }
        let mut active: Vec<usize> = everyone.filter(|&sprite| !self.is_blocked(sprite)).collect();
        let is_pressed = |event| matches!(event, Event::Press(button) if buttons.is_pressed(button));
        active.retain(|&sprite| !self.try_views(&views, sprite, is_pressed));
        for sprite in active {
            let tile = self.sprites[sprite].tile;
            if self.changed.iter().any(|other| (other.0 - tile.0).abs() <= 1 && (other.1 - tile.1).abs() <= 1) {
                self.try_views(&views, sprite, |event| event == Event::Change);
            }
        }
        for index in 0..self.sprites.len() {
            self.sprites[index].next = self.choose(self.sprites[index].log.clone()).unwrap_or(Direction::Resting);
        }
        self.smash(&views);
        self.apply();
    }

    pub fn trace_line(&self) -> String {
        let row = |y: usize| self.map.iter().map(|column| format!("{:x}", column[y].0)).collect::<String>();
        let tiles: Vec<String> = (0..self.map[0].len()).map(|y| format!("\"{}\"", row(y))).collect();
        let sprite = |it: &Sprite| {
            format!(
                "[{},{},{},\"{}\"]",
                it.tile.0,
                it.tile.1,
                it.kind.0,
                ["L", "U", "R", "D", "."][it.direction as usize]
            )
        };
        let sprites: Vec<String> = self.sprites.iter().map(sprite).collect();
        let outcome =
            [(self.is_lost, "lost"), (self.is_won, "won")].iter().find(|it| it.0).map_or("playing", |it| it.1);
        let (round, score, tiles, sprites) = (self.rounds, self.score, tiles.join(","), sprites.join(","));
        format!(r#"{{"round":{round},"score":{score},"outcome":"{outcome}","tiles":[{tiles}],"sprites":[{sprites}]}}"#)
    }

    fn tiles(&self) -> Vec<Tile> {
        (0..self.map.len() as i32).flat_map(|x| (0..self.map[0].len() as i32).map(move |y| (x, y))).collect()
    }

    fn background(&self, (x, y): Tile) -> Option<BackgroundId> {
        self.map.get(usize::try_from(x).ok()?)?.get(usize::try_from(y).ok()?).copied()
    }

    fn is_blocked(&self, sprite: usize) -> bool {
        self.blocked.contains(&self.sprites[sprite].kind)
    }

    fn choose<T: Ord + Copy>(&self, mut options: Vec<T>) -> Option<T> {
        options.sort();
        (!options.is_empty()).then(|| options[self.rounds % options.len()])
    }

    /// Fires the views that match a sprite, and tells whether there were any.
    fn try_views(&mut self, views: &[View], sprite: usize, is_due: impl Fn(Event) -> bool) -> bool {
        let mut fired = false;
        for view in views.iter().filter(|view| is_due(view.event)) {
            if let Some(witnesses) = self.witnesses(view, sprite) {
                self.fire(view, self.sprites[sprite].tile, &witnesses);
                fired = true;
            }
        }
        fired
    }

    /// The witnesses, if a view matches a sprite.
    fn witnesses(&self, view: &View, center: usize) -> Option<Witnesses> {
        let mut witnesses = Vec::new();
        for &(offset, Predicate { include, also, exclude, direction, .. }) in &view.when {
            if offset != CENTER && include.is_empty() && also.is_empty() && exclude.is_empty() {
                continue;
            }
            let tile = plus(self.sprites[center].tile, offset);
            let background = self.background(tile)?;
            let here: Vec<_> =
                self.sprites.iter().enumerate().filter(|(_, it)| it.tile == tile && !it.is_new).collect();
            let fits = |sprite: &Sprite| match direction {
                DirectionTest::Is(wanted) => sprite.direction == wanted,
                DirectionTest::Moving => sprite.direction != Direction::Resting,
                DirectionTest::Any => true,
            };
            let witness = here
                .iter()
                .find(|(index, it)| (offset != CENTER || *index == center) && include.contains(it.kind) && fits(it));
            let has = |set: KindSet| set.contains(background) || here.iter().any(|(_, it)| set.contains(it.kind));
            let is_included =
                witness.is_some() || (offset != CENTER && (include.is_empty() || include.contains(background)));
            if !is_included || !(also.is_empty() || has(also)) || has(exclude) {
                return None;
            }
            witnesses.extend(witness.map(|&(index, _)| (offset, index)));
        }
        Some(witnesses)
    }

    fn fire(&mut self, view: &View, center: Tile, witnesses: &Witnesses) {
        for (offset, commands) in &view.rows {
            let witness = witnesses.iter().find(|witness| witness.0 == *offset).map(|witness| witness.1);
            self.run_row(commands, plus(center, *offset), witness);
        }
    }

    fn run_row(&mut self, commands: &[Command], mut tile: Tile, witness: Option<usize>) {
        let mut subject = witness;
        for command in commands {
            let is_on_map = self.background(tile).is_some();
            match (command, subject, witness) {
                (&Command::Move(direction), Some(sprite), _) => self.sprites[sprite].log.push(direction),
                (Command::Stop, Some(sprite), _) => {
                    (self.sprites[sprite].next, self.sprites[sprite].was_stopped) = (Direction::Resting, true);
                }
                (Command::Destroy, _, Some(sprite)) => self.sprites[sprite].is_destroyed = true,
                (&Command::Paint(background), ..) if is_on_map => self.paints.push((tile, background)),
                (&Command::Spawn(kind), ..) if is_on_map => {
                    subject = Some(self.sprites.len());
                    self.sprites.push(Sprite { tile, kind, is_new: true, ..Sprite::default() });
                }
                (&Command::Portal(background), ..) => {
                    let mut free = self.tiles();
                    free.retain(|&it| self.background(it) == Some(background));
                    free.retain(|&it| self.sprites.iter().all(|sprite| sprite.tile != it));
                    let Some(chosen) = self.choose(free) else { return };
                    tile = chosen;
                }
                (&Command::Block(kind), ..) => self.blocked_next.push(kind),
                (Command::Score(points), ..) => self.score += points,
                (Command::Win, ..) => self.is_won = true,
                (Command::Lose, ..) => self.is_lost = true,
                _ => {}
            }
        }
    }

    fn smash(&mut self, views: &[View]) {
        let mut order: Vec<usize> = (0..self.sprites.len()).collect();
        order.sort_by_key(|&index| self.sprites[index].order());
        let mut fired = BTreeSet::new();
        let moving = |model: &Self| model.sprites.iter().filter(|sprite| sprite.next != Direction::Resting).count();
        loop {
            let before = moving(self);
            for &sprite in &order {
                let Sprite { tile, next, .. } = self.sprites[sprite];
                for (view, other) in self.hits(views, sprite, &order) {
                    if fired.insert((view, sprite, other)) {
                        let witnesses = [(CENTER, sprite)].into_iter().chain(other.map(|other| (step(next), other)));
                        self.fire(&views[view], tile, &witnesses.collect());
                    }
                }
            }
            if moving(self) == before {
                return;
            }
        }
    }

    /// Each view that a sprite's move sets off, and the sprite that it hits.
    fn hits(&self, views: &[View], index: usize, order: &[usize]) -> Vec<(usize, Option<usize>)> {
        let (sprite, mut hits) = (&self.sprites[index], Vec::new());
        let ahead = sprite.destination();
        let Some(background) = self.background(ahead) else { return hits };
        if sprite.next == Direction::Resting || self.is_blocked(index) {
            return hits;
        }
        for (number, view) in views.iter().enumerate().filter(|(_, view)| view.event == Event::Smash) {
            let (center, wanted) = (view.predicate(CENTER), view.predicate(step(sprite.next)).include);
            if !center.include.contains(sprite.kind) || center.direction != DirectionTest::Is(sprite.next) {
                continue;
            }
            if wanted.contains(background) {
                hits.push((number, None));
                continue;
            }
            for &other in order {
                let it = &self.sprites[other];
                let meets = it.destination() == ahead || (it.tile == ahead && it.destination() == sprite.tile);
                if wanted.contains(it.kind) && it.tile != sprite.tile && meets {
                    hits.push((number, Some(other)));
                }
            }
        }
        hits
    }

    fn apply(&mut self) {
        self.changed.clear();
        for tile in self.tiles() {
            let paints = self.paints.iter().filter(|paint| paint.0 == tile).map(|paint| paint.1).collect();
            if let Some(paint) = self.choose(paints).filter(|&paint| Some(paint) != self.background(tile)) {
                self.map[tile.0 as usize][tile.1 as usize] = paint;
                self.changed.insert(tile);
            }
        }
        for sprite in std::mem::take(&mut self.sprites) {
            let has_moved = sprite.next != Direction::Resting || sprite.direction != Direction::Resting;
            let tile = sprite.destination();
            if sprite.is_new || sprite.is_destroyed || sprite.was_stopped || has_moved {
                self.changed.extend([sprite.tile, tile]);
            }
            if !sprite.is_destroyed && self.background(tile).is_some() {
                self.sprites.push(Sprite { tile, kind: sprite.kind, direction: sprite.next, ..Sprite::default() });
            }
        }
        self.sprites.sort_by_key(Sprite::order);
        self.paints.clear();
        self.blocked = std::mem::take(&mut self.blocked_next);
        self.rounds += 1;
    }
}
