//! Random games in the language of the TileCode paper.

use tilecode_core::*;

use crate::Dice;

/// The background of a map's border, if it has one.
const WALL: BackgroundId = BackgroundId(0);

/// A small, crowded, valid game with only the paper's events and commands, and one level.
pub fn classic(seed: u64) -> Game {
    let mut maker = Maker::new(seed);
    maker.add_level();
    maker.add_traffic();
    for _ in 0..maker.dice.between(2, 8) {
        let press = Event::Press(maker.dice.pick(&Button::ALL));
        let events =
            [press, press, Event::Change, Event::Change, Event::Change, Event::Smash, Event::Smash, Event::Never];
        let event = maker.dice.pick(&events);
        let mut rule = maker.pattern(event);
        for _ in 0..maker.dice.pick(&[0, 1, 1, 2, 2, 3, 4]) {
            maker.add_classic_command(&mut rule);
        }
        let place = maker.dice.below(maker.game.rules.len() + 1);
        maker.game.rules.insert(place, rule);
    }
    maker.game
}

/// A game in the making.
pub(crate) struct Maker {
    pub dice: Dice,
    pub game: Game,
}

impl Maker {
    /// A game with its kinds, and nothing else.
    pub fn new(seed: u64) -> Self {
        let mut maker = Self { dice: Dice::new(seed), game: Game::new(format!("Random {seed}")) };
        for index in 0..maker.dice.between(2, 4) {
            let art = maker.art();
            maker.game.backgrounds.push(Background::new(format!("ground{index}"), art));
        }
        for index in 0..maker.dice.between(2, 4) {
            let art = maker.art();
            maker.game.sprites.push(SpriteKind::new(format!("thing {index}"), art));
        }
        maker
    }

    pub fn art(&mut self) -> Art {
        let (colors, side) = ([Color::CLEAR, Color::new(self.dice.between(1, 15))], self.dice.below(7) + 1);
        Art::new(Picture::from_fn(|x, y| colors[(x / side + y / side) % 2]))
    }

    pub fn background(&mut self) -> BackgroundId {
        BackgroundId(self.dice.index(&self.game.backgrounds))
    }

    pub fn sprite(&mut self) -> SpriteKindId {
        SpriteKindId(self.dice.index(&self.game.sprites))
    }

    pub fn kind(&mut self) -> Kind {
        if self.dice.one_in(3) { self.background().into() } else { self.sprite().into() }
    }

    pub fn sprites(&mut self) -> KindSet {
        (0..self.dice.between(1, 3)).map(|_| self.sprite()).collect()
    }

    pub fn kinds(&mut self) -> KindSet {
        (0..self.dice.between(1, 3)).map(|_| self.kind()).collect()
    }

    pub fn add_level(&mut self) {
        let (width, height) = (self.dice.between(1, 6) + self.dice.between(0, 3), self.dice.between(1, 7));
        let mut level = Level::new(format!("Level {}", self.game.levels.len() + 1), width.into(), height.into(), WALL);
        let (is_walled, sparseness) = (width.min(height) > 3 && !self.dice.one_in(3), self.dice.below(3) + 2);
        for at in level.positions() {
            if is_walled && (at.x % (level.width() - 1) == 0 || at.y % (level.height() - 1) == 0) {
                continue;
            }
            // The second try keeps walls scarce.
            let background = Some(self.background()).filter(|&first| first != WALL);
            level.set_background(at, background.unwrap_or_else(|| self.background()));
            if self.dice.one_in(sparseness) || level.sprites().is_empty() {
                let stack: Vec<_> = (0..self.dice.pick(&[1, 1, 1, 2, 3])).map(|_| self.sprite()).collect();
                level.set_sprites_at(at, stack);
            }
        }
        self.game.levels.push(level);
    }

    /// Adds rules that keep sprites moving and queueing, so that the others have something to work on.
    pub fn add_traffic(&mut self) {
        let all = self.game.kinds().collect::<KindSet>().only_sprites();
        let movers = [
            (Event::Press(Button::Right), DirectionTest::Any),
            (Event::Change, DirectionTest::Is(Direction::Right)),
            (Event::Change, DirectionTest::Any),
        ];
        for (event, direction) in movers {
            let mut rule = Rule::new(event, self.sprites());
            rule.derive = Derive::AllTurns;
            rule.when_mut(Place::Center).direction = direction;
            rule.when_mut(Place::Right).include = self.game.kinds().collect();
            rule.row_mut(Row::Center).push(Command::Move(Direction::Right));
            if !self.dice.one_in(4) {
                self.game.rules.push(rule);
            }
        }
        for (center, obstacles) in [(all, KindSet::of(WALL)), (self.sprites(), self.sprites())] {
            let mut rule = Rule::new(Event::Smash, center);
            rule.derive = Derive::AllTurns;
            rule.when_mut(Place::Center).direction = DirectionTest::Is(Direction::Right);
            rule.when_mut(Place::Right).include = obstacles;
            rule.row_mut(Row::Center).push(Command::Stop);
            if !self.dice.one_in(5) {
                self.game.rules.push(rule);
            }
        }
    }

    /// A rule with a *When* and no commands.
    pub fn pattern(&mut self, event: Event) -> Rule {
        let mut rule = Rule::new(event, self.sprites());
        rule.derive = self.dice.pick(&Derive::ALL);
        if matches!(event, Event::Smash | Event::Push) {
            let direction = self.dice.pick(&Direction::MOVES);
            rule.when_mut(Place::Center).direction = DirectionTest::Is(direction);
            rule.when_mut(direction.place()).include = self.kinds();
            return rule;
        }
        for _ in 0..self.dice.below(4) {
            let side = self.dice.pick(&Direction::ALL).place();
            let place = if self.dice.one_in(5) { self.dice.pick(&Place::ALL) } else { side };
            let predicate = rule.when_mut(place);
            match self.dice.below(7) {
                0..3 if place != Place::Center => predicate.include = self.kinds(),
                3 => predicate.also = self.kinds(),
                4 | 5 => predicate.exclude = KindSet::of(self.kind()),
                _ if self.dice.one_in(3) => predicate.direction = DirectionTest::Moving,
                _ => predicate.direction = DirectionTest::Is(self.dice.pick(&Direction::ALL)),
            }
        }
        rule
    }

    /// A row, which is most often one with a witness.
    pub fn row(&mut self, rule: &Rule) -> Row {
        let has_witness =
            |row: &Row| row.place().is_some_and(|place| !rule.when(place).include.only_sprites().is_empty());
        let witnessed: Vec<Row> = Row::ALL.into_iter().filter(has_witness).collect();
        if witnessed.is_empty() || self.dice.one_in(3) {
            self.dice.pick(&Row::ALL[..5])
        } else {
            self.dice.pick(&witnessed)
        }
    }

    /// One of the paper's commands that any rule may have.
    pub fn game_command(&mut self) -> Command {
        match self.dice.below(24) {
            0 => Command::Win,
            1 => Command::Lose,
            2..8 => Command::Block(self.sprite()),
            _ => Command::Score(self.dice.between(1, 20).into()),
        }
    }

    fn add_classic_command(&mut self, rule: &mut Rule) {
        let (row, is_smash) = (self.row(rule), rule.event == Event::Smash);
        let motion = if is_smash { Command::Stop } else { Command::Move(self.dice.pick(&Direction::MOVES)) };
        let commands = match if rule.event == Event::Never { 0 } else { self.dice.below(14) } {
            0 | 1 => vec![self.game_command()],
            2 => vec![Command::Destroy],
            3..6 => vec![Command::Paint(self.background())],
            6 => vec![Command::Portal(self.background()), Command::Paint(self.background())],
            7 | 8 => self.spawn(rule).into_iter().chain(self.dice.one_in(2).then_some(motion)).collect(),
            _ => vec![motion],
        };
        rule.row_mut(row).extend(commands);
    }

    /// A spawn that cannot make the crowd grow exponentially: it needs a free tile, or its kind sets off no more.
    fn spawn(&mut self, rule: &Rule) -> Vec<Command> {
        let barren = SpriteKindId(self.game.sprites.len() as u8 - 1);
        let is_hit = rule.event == Event::Smash && Place::ALL.iter().any(|&at| rule.when(at).include.contains(barren));
        if is_hit || rule.center_kinds().contains(barren) || self.dice.one_in(4) {
            vec![Command::Portal(self.background()), Command::Spawn(self.sprite())]
        } else {
            vec![Command::Spawn(barren)]
        }
    }
}
