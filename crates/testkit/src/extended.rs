//! Random games that use the whole language. Their crowds, hidden rounds and ignitions stay small.

use tilecode_core::{
    check::Site,
    table::{Effect, Word},
    *,
};

use crate::{
    classic::Maker,
    expressions::and,
    words::{COLORS, TEXTS},
};

/// Nothing spawns once there are this many sprites.
const CROWD: i32 = 30;

/// A small, crowded, valid game. A few dozen of them use every event, sense, command and function.
pub fn extended(seed: u64) -> Game {
    let mut maker = Maker::new(seed);
    maker.add_declarations();
    maker.add_functions();
    maker.add_appearances();
    for _ in 0..maker.dice.between(1, 2) {
        maker.add_room();
    }
    maker.game.levels[0].next = maker.dice.one_in(4).then_some(LevelId(0));
    maker.add_traffic();
    if maker.dice.one_in(3) {
        maker.add_pusher();
    }
    maker.add_throwers();
    for _ in 0..maker.dice.between(4, 10) {
        let event = maker.event();
        maker.add_rule(event, event, 0);
    }
    if maker.dice.one_in(4) {
        maker.add_carriers();
    }
    if maker.dice.one_in(3) {
        maker.add_countdown();
    }
    for _ in 0..maker.dice.below(5) {
        maker.add_handler();
    }
    maker.game
}

impl Maker {
    fn add_declarations(&mut self) {
        self.game.about = self.dice.pick(&TEXTS).into();
        self.game.round_ms = self.dice.pick(&[60, Game::DEFAULT_ROUND_MS]);
        self.game.speech_rounds = self.dice.between(1, 3).into();
        self.game.follow = (!self.dice.one_in(4)).then(|| self.sprite());
        for index in 0..self.game.sprites.len() {
            let frames = (0..self.dice.below(2)).map(|_| self.art()).collect();
            let kind = &mut self.game.sprites[index];
            kind.frames = frames;
            kind.pace = self.dice.pick(&[1, 1, 1, 2, 3]);
            kind.conflicts = self.dice.pick(&[Conflicts::Chance, Conflicts::Earliest]);
            kind.facing = self.dice.pick(&[Facing::Fixed, Facing::Flip, Facing::Turn]);
            kind.color = self.dice.one_in(2).then(|| self.dice.pick(&COLORS));
        }
        for name in ["lives", "Größe"] {
            let mut counter = Counter::new(name);
            (counter.start, counter.shown) = (self.dice.between(0, 3).into(), self.dice.one_in(2));
            counter.kept = self.dice.one_in(2);
            self.game.counters.push(counter);
        }
        for name in ["health", "fuel"] {
            let mut field = Field::new(name, self.sprites());
            field.start = self.dice.between(0, 3).into();
            self.game.fields.push(field);
        }
        self.game.pages = vec!["first".into(), "second page".into()];
        self.game.tokens = ["ping", "pong", "peng"].map(String::from).into();
        for (name, wave) in [("beep", Wave::Square), ("hiss", Wave::Noise)] {
            let notes = vec![Note::new(Some(self.dice.between(40, 90)), 40), Note::new(None, 20)];
            self.game.sounds.push(Sound::new(name, wave, notes));
        }
    }

    /// Adds a relation between two sprites, and a function that may call it.
    fn add_functions(&mut self) {
        let both = [Who::Parameter(0), Who::Parameter(1)];
        for name in ["near", "mix"] {
            let body = if name == "near" { self.relation(&both) } else { self.value(&both, 2) };
            self.game.functions.push(NamedFunction::new(name, vec!["a".into(), "b".into()], body));
        }
    }

    fn add_appearances(&mut self) {
        let mut label = Template::default();
        label.push_value(Expr::Counter(self.counter(&[Who::SELF])));
        if self.dice.one_in(3) {
            (self.game.sprites[0].label, self.game.sprites[0].frame) = (label, Some(Expr::X(Who::SELF)));
        } else if self.dice.one_in(2) {
            (self.game.backgrounds[0].label, self.game.backgrounds[0].frame) = (label, Some(Expr::Around(self.kind())));
        }
    }

    /// Adds a rule under a rule of the event `outermost`, and then any that are nested in it.
    fn add_rule(&mut self, event: Event, outermost: Event, depth: u8) {
        let parent = self.game.rules.iter().rfind(|rule| rule.depth == 0).filter(|_| depth > 0);
        let (for_game, for_tiles) = match parent {
            Some(parent) => (parent.for_game, parent.is_for_tiles()),
            None if event.has(Effect::ForGame) && self.dice.one_in(8) => (true, false),
            None => (false, event.has(Effect::ForTiles) && self.dice.one_in(6)),
        };
        let is_bare = event == Event::Start || for_game || (depth > 0 && !self.dice.one_in(3));
        let mut rule = if is_bare { Rule::new(event, KindSet::EMPTY) } else { self.pattern(event) };
        (rule.depth, rule.once, rule.for_game) = (depth, self.dice.one_in(6), for_game && depth == 0);
        if for_tiles && !is_bare || event == Event::Never && self.dice.one_in(4) {
            rule.when_mut(Place::Center).include = self.backgrounds();
        }
        if outermost != Event::Start && !for_game {
            rule.sense = self.dice.one_in(2).then(|| self.sense());
            rule.page = (!for_tiles && self.dice.one_in(5)).then(|| PageId(self.dice.index(&self.game.pages)));
        }
        let index = self.game.rules.len();
        self.game.rules.push(rule);
        let names = self.names(Site::Rule(index, Row::Center));
        self.game.rules[index].guard = self.dice.one_in(3).then(|| self.condition(&names, 2));
        // Hidden rounds have no buttons and no timers, so these cannot ask for one after another.
        let may_ask_again = matches!(outermost, Event::Press(_) | Event::Release(_) | Event::Start);
        for _ in 0..self.dice.between(1, 4) {
            let rule = self.game.rules[index].clone();
            let row = self.row(&rule);
            let row = self.dice.pick(&[row, row, Row::Center, if rule.sense.is_some() { Row::It } else { row }]);
            self.add_command(Site::Rule(index, row), &|command| may_ask_again || *command != Command::Again);
        }
        while depth < 2 && self.dice.one_in(4) {
            let button = self.dice.pick(&Button::ALL);
            let click = if self.game.rules[index].has_center() && depth == 0 { Event::Click } else { Event::PressAny };
            let inputs = [Event::Press(button), Event::Release(button), Event::Held(button), click];
            let event = if self.dice.one_in(2) { Event::Always } else { self.dice.pick(&inputs) };
            self.add_rule(event, outermost, depth + 1);
        }
    }

    fn sense(&mut self) -> Sense {
        use SenseVerb::*;
        let hear = Hear(self.dice.pick(&["", "", TEXTS[0]]).into(), self.dice.pick(&[Moment::Start, Moment::End]));
        let kinds = if self.dice.one_in(2) { self.sprites() } else { KindSet::EMPTY };
        let mut sense = Sense::new(self.dice.pick(&[See, See, See, Bump, Bump, Got, hear]), kinds);
        sense.color = self.dice.one_in(6).then(|| self.dice.pick(&COLORS));
        sense.within = self.dice.one_in(4).then(|| self.dice.between(0, 4).into());
        sense.blocked_by = if self.dice.one_in(4) { self.kinds() } else { KindSet::EMPTY };
        (sense.me, sense.not) = (self.dice.one_in(12), self.dice.one_in(8));
        sense
    }

    /// The names that can be sprites or arguments at the end of a row.
    fn names(&self, site: Site) -> Vec<Who> {
        let joined = (0..3).flat_map(|join| [Who::Owner(join), Who::Argument(join, 0), Who::Argument(join, 1)]);
        let all = Row::ALL.map(Who::Row).into_iter().chain([Who::New]).chain(joined);
        all.filter(|&who| check::allows_name(&self.game, site, who)).collect()
    }

    /// Adds a command that is `wanted` to a row. At times it is one that is valid but can have no effect.
    fn add_command(&mut self, site: Site, wanted: &dyn Fn(&Command) -> bool) {
        let names = self.names(site);
        for _ in 0..8 {
            let command = self.command(&names);
            let is_useful = check::allows(&self.game, site, &command);
            if !wanted(&command) || !(is_useful || self.dice.one_in(6)) {
                continue;
            }
            let spawns = command.has(Effect::Spawns);
            self.commands_at(site).push(command);
            if is_useful || check::errors(&self.game, &Limits::DESKTOP).is_empty() {
                if spawns {
                    self.limit_crowd(site);
                    self.add_command(site, &|command| {
                        matches!(command, Command::Move(_) | Command::Set(..) | Command::Grab(_))
                    });
                }
                return;
            }
            self.commands_at(site).pop();
        }
    }

    fn commands_at(&mut self, site: Site) -> &mut Vec<Command> {
        match site {
            Site::Rule(rule, row) => self.game.rules[rule].row_mut(row),
            Site::Handler(handler, row) => &mut self.game.handlers[handler].rows[row].commands,
            _ => unreachable!("a row is in a rule or in a handler"),
        }
    }

    fn limit_crowd(&mut self, site: Site) {
        let counts = self.game.kinds().filter_map(Kind::sprite).map(Expr::Count);
        let room = counts.fold(Expr::Number(CROWD), |room, count| Expr::binary(Operator::Subtract, room, count));
        let guard = match site {
            Site::Rule(rule, _) => &mut self.game.rules[rule].guard,
            Site::Handler(handler, _) => &mut self.game.handlers[handler].guard,
            _ => unreachable!("a row is in a rule or in a handler"),
        };
        *guard = and(guard.take(), Expr::binary(Operator::Greater, room, Expr::Number(0)));
    }

    /// Adds rules that keep the pool filled, with a number and the nearest sprite as arguments.
    fn add_throwers(&mut self) {
        for token in 0..self.dice.between(1, 3) {
            let mut rule = Rule::new(self.dice.pick(&[Event::Created, Event::Always, Event::Every(2)]), self.sprites());
            rule.sense = Some(Sense::default());
            let arguments = vec![Expr::Name(Who::IT), self.value(&[Who::SELF], 0)];
            rule.row_mut(Row::Center).push(Command::Throw(TokenId(token), Owner::Sprite, arguments));
            self.game.rules.push(rule);
        }
    }

    /// Adds rules by which sprites pick up their neighbors and hand them on.
    fn add_carriers(&mut self) {
        let carriers = self.sprites();
        let press = Event::Press(self.dice.pick(&Button::ALL));
        for (event, command) in [(Event::Every(3), Command::Grab(Who::IT)), (press, Command::Give(Who::IT))] {
            let mut rule = Rule::new(event, carriers);
            rule.sense = Some(Sense::new(SenseVerb::Bump, KindSet::EMPTY));
            rule.row_mut(Row::Center).push(command);
            self.game.rules.push(rule);
        }
    }

    /// Adds a chain of three hidden rounds after each press of A, and a handler that feeds itself as many times.
    fn add_countdown(&mut self) {
        let left = CounterRef::Global(CounterId(self.game.counters.len() as u8));
        let tick = TokenId(self.game.tokens.len() as u8);
        let all = self.game.kinds().collect::<KindSet>().only_sprites();
        let mut wind = Rule::new(Event::Press(Button::A), all);
        let three = Expr::Number(3);
        *wind.row_mut(Row::Center) =
            vec![Command::Set(left, three.clone()), Command::Throw(tick, Owner::Game, vec![three])];
        let mut unwind = Rule::new(Event::Never, KindSet::EMPTY);
        unwind.guard = Some(Expr::binary(Operator::Greater, Expr::Counter(left), Expr::Number(0)));
        *unwind.row_mut(Row::Center) = vec![Command::Add(left, Expr::Number(-1)), Command::Again];
        self.game.rules.extend([wind, unwind]);

        let mut handler = Handler::new(vec![Join::new(tick, "")]);
        handler.joins[0].arguments.push("n".into());
        let n = Expr::Name(Who::Argument(0, 0));
        handler.guard = Some(Expr::binary(Operator::Less, Expr::Call(Function::Abs, vec![n.clone()]), Expr::Number(4)));
        let again = Command::Throw(tick, Owner::Game, vec![Expr::binary(Operator::Subtract, n, Expr::Number(2))]);
        handler.rows.push(HandlerRow::new(None, vec![Command::Score(1), again]));
        self.game.handlers.push(handler);
        self.game.counters.push(Counter::new("countdown"));
        self.game.tokens.push("tick".into());
    }

    fn add_handler(&mut self) {
        let (mut handler, mut names) = (Handler::default(), Vec::new());
        for place in 0..self.dice.pick(&[1, 2, 2, 2, 2, 3]) {
            let mut join = Join::new(TokenId(self.dice.pick(&[0, 0, 1, 1, 2])), format!("o{place}"));
            join.keep = place < 2 && self.dice.one_in(2);
            join.arguments = (0..self.dice.pick(&[0, 0, 1, 2])).map(|index| format!("a{place}{index}")).collect();
            names.push(Who::Owner(place));
            names.extend((0..join.arguments.len() as u8).map(|index| Who::Argument(place, index)));
            handler.joins.push(join);
        }
        for _ in 1..handler.joins.len() {
            handler.guard = if self.dice.one_in(5) { handler.guard } else { and(handler.guard, self.relation(&names)) };
        }
        if self.dice.one_in(3) {
            handler.guard = and(handler.guard, self.condition(&names, 1));
        }
        handler.derive = if self.dice.one_in(4) { self.dice.pick(&Derive::ALL) } else { Derive::None };
        let (index, joined) =
            (self.game.handlers.len(), handler.joins.iter().map(|join| join.token).collect::<Vec<_>>());
        self.game.handlers.push(handler);
        for row in 0..self.dice.below(3) + 1 {
            let who = (!self.dice.one_in(4)).then(|| self.dice.pick(&names));
            self.game.handlers[index].rows.push(HandlerRow::new(who, Vec::new()));
            for _ in 0..self.dice.between(1, 3) {
                // A handler that throws what it joins, or asks for hidden rounds, might never stop.
                self.add_command(Site::Handler(index, row), &|command| match command {
                    Command::Throw(token, ..) => !joined.contains(token),
                    _ => *command != Command::Again,
                });
            }
        }
    }
}
