//! What the rules of a game can read and change. Every answer errs on the side of too much.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec::Vec,
};

use crate::{
    Command, CounterRef, Direction, DirectionTest, Event, Expr, FieldId, Flat, Game, KindSet, LevelId, Limits, Owner,
    PageId, Place, Row, Rule, SenseVerb, Who,
    engine::ReadSprites,
    play::Voice,
    table::{Effect, Word},
};

/// A counter, whoever's it is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CounterKey {
    Score,
    Global(usize),
    Field(usize),
}

impl From<CounterRef> for CounterKey {
    fn from(counter: CounterRef) -> Self {
        match counter {
            CounterRef::Score => Self::Score,
            CounterRef::Global(id) => Self::Global(id.index()),
            CounterRef::Field(_, id) => Self::Field(id.index()),
        }
    }
}

/// The kinds that the witness of each row can have.
type WitnessKinds = [KindSet; Row::ALL.len()];

#[derive(Clone, Default, PartialEq)]
pub(super) struct Survey {
    // The kinds to which each thing can happen.
    pub spawned: KindSet,
    pub destroyed: KindSet,
    pub moved: KindSet,
    /// Those among them that move by more than steps.
    pub jumped: KindSet,
    /// Those that become another, and those that they become.
    pub morphs: KindSet,
    pub switched: KindSet,
    pub colored: KindSet,
    pub speakers: KindSet,
    pub hands: KindSet,
    pub once: KindSet,
    /// Those that can own a token or be its argument.
    pub in_tokens: KindSet,
    /// For each field, those on which it is set.
    pub set: Vec<KindSet>,

    // What can make a difference to a rule.
    pub directions_read: KindSet,
    pub touching: KindSet,
    pub reads_pages: bool,
    pub reads_colors: bool,
    pub reads_speech: bool,
    pub read: BTreeSet<CounterKey>,
    pub changes_read: BTreeSet<CounterKey>,

    pub paints: bool,
    pub blocks: bool,
    pub gone_to: BTreeSet<LevelId>,
}

impl Survey {
    /// What can happen from this position on.
    pub fn of(flat: &Flat<&Game>) -> Self {
        let game = flat.game;
        let mut survey = Self { set: alloc::vec![KindSet::EMPTY; game.fields.len()], ..Self::default() };
        survey.add_position(flat);
        // What one rule shows can widen what an earlier one touches.
        loop {
            let before = survey.clone();
            survey.add_game(game);
            if survey == before {
                return survey;
            }
        }
    }

    /// These kinds, and any that a sprite of them can become or have been.
    pub fn widen(&self, kinds: KindSet) -> KindSet {
        if kinds.meets(self.morphs) { kinds | self.morphs } else { kinds }
    }

    /// The kinds that can come to another tile.
    pub fn mobile(&self) -> KindSet {
        self.widen(self.moved | self.hands)
    }

    /// An app may have done what no rule does. A key would lose that, unless it counts as something that can happen.
    fn add_position(&mut self, flat: &Flat<&Game>) {
        let (game, level) = (flat.game, &flat.game.levels[flat.status().level.index()]);
        self.paints |= level.positions().any(|at| level.background(at) != flat.background(at));
        self.blocks |= !flat.engine.state.memory.blocked.is_empty();
        let mut surplus = BTreeMap::new();
        level.sprites().iter().for_each(|&sprite| *surplus.entry(sprite).or_insert(0) -= 1);
        for sprite in flat.sprites() {
            *surplus.entry((sprite.position, sprite.kind)).or_insert(0) += 1;
            let kind_if = |holds: bool| if holds { KindSet::of(sprite.kind) } else { KindSet::EMPTY };
            self.moved |= kind_if(sprite.direction != Direction::Resting);
            self.switched |= kind_if(sprite.page != PageId::default());
            self.colored |= kind_if(sprite.look.color.or(sprite.look.glow).is_some());
            self.speakers |= kind_if(flat.arrays.mind(sprite.id).voice != Voice::Silent);
            self.hands |= kind_if(sprite.holds.or(sprite.held_by).is_some());
            for (index, field) in game.fields.iter().enumerate() {
                let is_changed = flat.arrays.mind(sprite.id).changed_fields >> index & 1 != 0;
                self.set[index] |= kind_if(is_changed || flat.field(sprite.id, FieldId(index as u8)) != field.start);
            }
        }
        self.spawned |= surplus.iter().filter(|&(_, &more)| more != 0).map(|(&(_, kind), _)| kind).collect();
        for token in flat.engine.tokens() {
            let sprites = token.arguments().iter().filter_map(|value| value.sprite()).chain(token.owner);
            self.in_tokens |= sprites.filter_map(|id| Some(flat.sprite(id)?.kind)).collect();
        }
    }

    fn add_game(&mut self, game: &Game) {
        let mut by_depth = [WitnessKinds::default(); Limits::RULE_DEPTH as usize + 2];
        for rule in &game.rules {
            let depth = usize::from(rule.depth);
            by_depth[depth + 1] = witness_kinds(rule, &by_depth[depth]);
            self.add_rule(game, rule, &by_depth[depth + 1]);
        }
        for handler in &game.handlers {
            let mut witnesses = WitnessKinds::default();
            witnesses[Row::Center as usize] = self.widen(self.in_tokens);
            handler.guard.iter().for_each(|guard| self.add_reads(game, guard, &witnesses));
            handler
                .rows
                .iter()
                .for_each(|row| self.add_row(game, &row.commands, witnesses[Row::Center as usize], &witnesses));
        }
    }

    fn add_rule(&mut self, game: &Game, rule: &Rule, witnesses: &WitnessKinds) {
        // A smash asks for the way that a sprite is about to move.
        for predicate in
            Place::ALL.map(|place| rule.when(place)).into_iter().filter(|_| !rule.event.has(Effect::LooksAhead))
        {
            if predicate.direction != DirectionTest::Any {
                self.directions_read |= predicate.include.only_sprites();
            }
        }
        if let Some(sense) = &rule.sense {
            self.reads_colors |= sense.color.is_some();
            self.reads_speech |= matches!(sense.verb, SenseVerb::Hear(..));
        }
        if rule.once {
            self.once |= witnesses[Row::Center as usize];
            // A `once` rule is used up only if a command takes effect, and `Say` has none while the sprite has a
            // bubble.
            self.reads_speech |=
                rule.commands().any(|command| matches!(command, Command::Say(_) | Command::SayValues(_)));
        }
        self.reads_pages |= rule.page.is_some();
        rule.guard.iter().for_each(|guard| self.add_reads(game, guard, witnesses));
        Row::ALL.into_iter().for_each(|row| self.add_row(game, rule.row(row), witnesses[row as usize], witnesses));
    }

    fn add_row(&mut self, game: &Game, commands: &[Command], witness: KindSet, witnesses: &WitnessKinds) {
        let mut sprite = witness;
        for command in commands {
            match command {
                Command::Spawn(kind) => {
                    sprite = KindSet::of(*kind);
                    self.spawned |= sprite;
                }
                Command::Destroy => self.destroyed |= witness,
                _ => self.add_effects(command, sprite, witnesses),
            }
            let unread = match command {
                Command::Set(to, _) | Command::Add(to, _) => !self.read.contains(&(*to).into()),
                Command::SayValues(_) => !self.reads_speech,
                _ => command.has(Effect::Cosmetic),
            };
            for expression in command.expressions() {
                // A value that no rule reads cannot matter, but a call of `random` in it changes later draws.
                if !unread || game.draws(expression) {
                    self.add_reads(game, expression, witnesses);
                }
            }
        }
    }

    fn add_effects(&mut self, command: &Command, sprite: KindSet, witnesses: &WitnessKinds) {
        match command {
            Command::Move(_) => self.moved |= sprite,
            Command::Jump(..) | Command::Slide(..) => {
                (self.moved, self.jumped) = (self.moved | sprite, self.jumped | sprite)
            }
            Command::Toward(steer) | Command::Away(steer) if !steer.no_turning_back => self.moved |= sprite,
            Command::Toward(_) | Command::Away(_) | Command::Forward => {
                self.moved |= sprite;
                self.directions_read |= sprite;
            }
            Command::Become(kind) => self.morphs |= sprite | KindSet::of(*kind),
            Command::SwitchTo(_) => self.switched |= sprite,
            Command::Color(_) | Command::Glow(_) => self.colored |= sprite,
            Command::Say(_) | Command::SayValues(_) => self.speakers |= sprite,
            Command::Grab(who) | Command::Give(who) => self.hands |= sprite | self.kinds_of(*who, witnesses),
            Command::Set(counter, _) | Command::Add(counter, _) => {
                if let CounterRef::Field(who, field) = *counter {
                    let owners = self.kinds_of(who, witnesses);
                    self.set[field.index()] |= owners;
                }
            }
            Command::Throw(_, owner, arguments) => {
                self.in_tokens |= if *owner == Owner::Sprite { sprite } else { KindSet::EMPTY };
                for argument in arguments {
                    match argument {
                        Expr::Name(who) => self.in_tokens |= self.kinds_of(*who, witnesses),
                        Expr::Apply(..) => self.in_tokens = KindSet::SPRITES,
                        _ => {}
                    }
                }
            }
            Command::Paint(_) => self.paints = true,
            Command::Block(_) => self.blocks = true,
            Command::GoTo(level) => _ = self.gone_to.insert(*level),
            Command::Travel(level, ..) => {
                self.gone_to.insert(*level);
                self.moved |= sprite;
                self.spawned |= sprite | self.hands;
            }
            // No `_`, so that a new command cannot be overlooked.
            Command::Spawn(_) | Command::Destroy | Command::Stop | Command::Drop | Command::Dispose(..) => {}
            Command::Portal(_) | Command::At(..) | Command::Score(_) | Command::Win | Command::Lose => {}
            Command::Show(_) | Command::Sound(_) | Command::Loop(_) | Command::Silence => {}
            Command::ShowValues(_) | Command::Message(_) | Command::Checkpoint | Command::Emit(_) => {}
            Command::Restart | Command::Again => {}
        }
    }

    fn add_reads(&mut self, game: &Game, expression: &Expr, witnesses: &WitnessKinds) {
        match *expression {
            Expr::Counter(counter) => _ = self.read.insert(counter.into()),
            Expr::Changed(counter) => {
                self.read.insert(counter.into());
                self.changes_read.insert(counter.into());
            }
            Expr::Touching(first, second) => {
                self.touching |= self.kinds_of(first, witnesses) | self.kinds_of(second, witnesses)
            }
            _ => {
                let inner = expression.children().chain(game.body_called_by(expression));
                inner.for_each(|inner| self.add_reads(game, inner, witnesses));
            }
        }
    }

    fn kinds_of(&self, who: Who, witnesses: &WitnessKinds) -> KindSet {
        match who {
            Who::Row(row) => witnesses[row as usize],
            Who::New => self.spawned,
            Who::Parameter(_) => KindSet::SPRITES,
            Who::Owner(_) | Who::Argument(..) => self.widen(self.in_tokens),
        }
    }
}

fn witness_kinds(rule: &Rule, parent: &WitnessKinds) -> WitnessKinds {
    // A nested view may be turned against its parent, and so inherit the witness of any side.
    let sides = [Row::Left, Row::Above, Row::Below, Row::Right].map(|row| parent[row as usize]);
    let inherited = sides.into_iter().fold(KindSet::EMPTY, |all, side| all | side);
    let sensed = rule.sense.as_ref().map(|sense| if sense.kinds.is_empty() { KindSet::SPRITES } else { sense.kinds });
    Row::ALL.map(|row| match row.place() {
        _ if rule.event == Event::Never => KindSet::EMPTY,
        None => parent[row as usize] | sensed.unwrap_or_default().only_sprites(),
        Some(Place::Center) => parent[row as usize] | rule.center_kinds(),
        Some(place) => inherited | rule.when(place).include.only_sprites(),
    })
}
