//! Random games in the words of version 2, with just enough of the rest for the plain model to follow them.

use tilecode_core::{check::Site, *};

use crate::classic::Maker;

/// What the center of a rule is.
#[derive(Clone, Copy, PartialEq)]
enum Center {
    Sprite,
    Tile,
    Nothing,
}

/// A small, crowded, valid game with buttons and clicks, rules for tiles and for itself, pushes, texts and rooms.
pub fn modern(seed: u64) -> Game {
    let mut maker = Maker::new(seed);
    for _ in 0..maker.dice.between(1, 3) {
        maker.add_room();
    }
    let mut kept = Counter::new("kept");
    kept.kept = true;
    maker.game.counters = vec![Counter::new("own"), kept];
    maker.game.fields.push(Field::new("mark", maker.game.kinds().filter_map(Kind::sprite).collect()));
    let sum = Expr::binary(Operator::Add, Expr::Name(Who::Parameter(0)), Expr::Around(maker.kind()));
    let twice = Expr::Apply(FunctionId(0), vec![Expr::Apply(FunctionId(0), vec![Expr::Name(Who::Parameter(0))])]);
    maker.game.functions =
        [("more", sum), ("twice", twice)].map(|it| NamedFunction::new(it.0, vec!["n".into()], it.1)).into();
    maker.add_traffic();
    for _ in 0..maker.dice.below(3) {
        maker.add_pusher();
    }
    for _ in 0..maker.dice.between(3, 8) {
        maker.add_modern_rule();
    }
    maker.game
}

impl Maker {
    /// Adds a level with any edge, which may be remembered.
    pub fn add_room(&mut self) {
        self.add_level();
        let (edge, remember) = (self.dice.pick(&[Edge::Remove, Edge::Stop, Edge::Wrap]), self.dice.one_in(2));
        self.game.levels.iter_mut().rev().take(1).for_each(|level| (level.edge, level.remember) = (edge, remember));
    }

    /// Adds a rule by which some kinds push others, most often straight ahead.
    pub fn add_pusher(&mut self) {
        let mut rule = Rule::new(Event::Push, self.sprites());
        rule.derive = Derive::AllTurns;
        rule.when_mut(Place::Center).direction = DirectionTest::Is(Direction::Right);
        rule.when_mut(Place::Right).include = self.sprites();
        let way = if self.dice.one_in(4) { self.dice.pick(&Direction::MOVES) } else { Direction::Right };
        rule.row_mut(Row::Right).push(Command::Move(way));
        self.game.rules.push(rule);
    }

    pub fn backgrounds(&mut self) -> KindSet {
        (0..self.dice.between(1, 2)).map(|_| self.background()).collect()
    }

    fn add_modern_rule(&mut self) {
        use Event::*;
        let (button, timer) = (self.dice.pick(Button::EVERY), Every(self.dice.between(1, 4).into()));
        let buttons = [Press(button), PressAny, Held(button), Release(button), Always];
        let (center, more) = match self.dice.below(5) {
            0 | 1 => (Center::Sprite, &[Click, AltClick, Change, Push, Push, Smash][..]),
            2 | 3 => (Center::Tile, &[Click, AltClick, Change, Change, Change, timer][..]),
            _ => (Center::Nothing, &[Never, Never, Start, timer][..]),
        };
        let event = self.dice.pick(&[&buttons[..], more].concat());
        let mut rule = if center != Center::Nothing || event == Never {
            self.pattern(event)
        } else {
            Rule::new(event, KindSet::EMPTY)
        };
        rule.for_game = center == Center::Nothing && !matches!(event, Never | Start);
        if center == Center::Tile || event == Never && self.dice.one_in(2) {
            rule.when_mut(Place::Center).include = if event == Never { self.kinds() } else { self.backgrounds() };
        }
        if self.dice.one_in(2) {
            let operator = self.dice.pick(&[Operator::Equal, Operator::Less]);
            rule.guard =
                Some(Expr::binary(operator, self.plain_value(center), Expr::Number(self.dice.below(4) as i32)));
        }
        let index = self.game.rules.len();
        self.game.rules.push(rule.clone());
        for _ in 0..self.dice.between(1, 4) {
            let row = if center == Center::Nothing { Row::Center } else { self.row(&rule) };
            for command in self.modern_commands(center, event) {
                if check::allows(&self.game, Site::Rule(index, row), &command) {
                    self.game.rules[index].row_mut(row).push(command);
                }
            }
        }
    }

    fn plain_value(&mut self, center: Center) -> Expr {
        let number = Expr::Number(self.dice.below(4) as i32);
        match self.dice.below(if center == Center::Nothing { 5 } else { 14 }) {
            0 | 1 => number,
            2 => Expr::Counter(CounterRef::Global(CounterId(self.dice.index(&self.game.counters)))),
            3 => Expr::binary(Operator::Subtract, Expr::CountTiles(self.background()), number),
            4 => Expr::Count(self.sprite()),
            5 if center == Center::Sprite => Expr::Counter(CounterRef::Field(Who::SELF, FieldId(0))),
            6 => Expr::binary(Operator::Subtract, Expr::X(Who::SELF), number),
            7 => Expr::binary(Operator::Add, Expr::Y(Who::SELF), Expr::Number(1)),
            8 | 9 => Expr::Apply(FunctionId(self.dice.index(&self.game.functions)), vec![number]),
            _ => Expr::Around(self.kind()),
        }
    }

    fn modern_commands(&mut self, center: Center, event: Event) -> Vec<Command> {
        let (x, y, level) =
            (self.plain_value(center), self.plain_value(center), LevelId(self.dice.index(&self.game.levels).into()));
        let (paint, step) = (Command::Paint(self.background()), Command::Move(self.dice.pick(&Direction::MOVES)));
        let mut words = Template::from("{is} ");
        words.push_value(x.clone());
        // A tile that fires in every round would leave its level before anything has happened there.
        let may_leave = center == Center::Sprite || !matches!(event, Event::Always | Event::Change | Event::Start);
        match self.dice.below(20) {
            0 => vec![self.game_command()],
            1 => vec![Command::Destroy],
            2 => vec![Command::At(x, y), paint],
            3 => vec![Command::Portal(self.background()), Command::Spawn(self.sprite()), step],
            4 | 5 if !matches!(event, Event::Push | Event::Smash) => vec![Command::Slide(x, y)],
            6 => vec![Command::Set(CounterRef::Global(CounterId(self.dice.index(&self.game.counters))), x)],
            7 => vec![Command::Set(CounterRef::Field(Who::SELF, FieldId(0)), x)],
            8 => vec![self.dice.pick(&[Command::Message(words.clone()), Command::ShowValues(words)])],
            9 => vec![self.dice.pick(&[Command::Emit("call".into()), Command::Checkpoint])],
            10 if may_leave => vec![self.dice.pick(&[Command::GoTo(level), Command::GoTo(level), Command::Restart])],
            11 | 12 => vec![Command::Travel(level, x, y)],
            13..16 => vec![paint],
            _ => vec![step, Command::Stop],
        }
    }
}
