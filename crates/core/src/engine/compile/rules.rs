//! All the views of a game, listed by step, kind and direction, and what follows from them for each kind.

use alloc::vec::Vec;
use core::ops::Range;

use super::{
    gate::{self, Gates},
    plan::JoinPlan,
    tables::ChangeTable,
    view::{CompiledView, RuleStep, Shortcut, TileTest},
};
use crate::{
    BackgroundId, Command, Conflicts, Direction, DirectionTest, Event, Expr, Facing, Function, Game, KindSet, Mind,
    Place, Predicate, Row, Rule, Source, SpriteKindId, Turn, Who,
    engine::state::set_bits,
    table::{Effect, Operand, Word},
};

#[derive(Clone, Default)]
pub(crate) struct CompiledRules {
    /// In rule order, each view followed by those nested in it.
    pub views: Vec<CompiledView>,
    tests: Vec<TileTest>,
    /// The lists of views for each kind, step and direction, then those for each background and step, and where each
    /// begins.
    lists: Vec<u16>,
    starts: Vec<u32>,
    first_tile_list: usize,
    pub tables: Vec<Option<ChangeTable>>,
    /// For each kind and move, the kinds that its smash views can hit. If there is just one such view, and all that it
    /// does is to stop the mover, its source comes with them.
    pub ahead: Vec<[(KindSet, Option<Source>); 4]>,
    pub has_many_kinds: bool,
    /// The views that fire for no sprite and no tile: never, start and the game's own.
    pub centerless: Vec<u16>,
    /// The gates of the buttons and clicks that any view waits for.
    pub heard: Gates,
    /// For each gate, the kinds that have a view behind it.
    kinds_by_gate: [KindSet; gate::COUNT],
    /// The kinds that are visited in every round.
    pub always_awake: KindSet,
    /// The kinds that take a turn only once in several rounds.
    pub paced: KindSet,
    /// The kinds for which the earliest rule wins a conflict.
    pub earliest: KindSet,
    /// The kinds that have a smash view.
    pub smashers: KindSet,
    /// The kinds that have a push view.
    pub pushers: KindSet,
    /// The backgrounds that have a view.
    pub ruled_tiles: KindSet,
    /// The periods of the timers for tiles and for the game, which count the rounds of the level.
    pub level_timers: Vec<u32>,
    /// The kinds that some smash view can hit.
    pub hittable: KindSet,
    /// The kinds that rules or the camera look for all over the map.
    pub tracked: KindSet,
    /// The bits of the `once` rules on `Change`. A round in which a press skips them does not make them ready again.
    pub once_on_change: u64,
    /// Whether any sprite has a timer.
    pub has_timers: bool,
    /// Whether a command makes texts from values, so that old ones must be cleared away.
    pub makes_texts: bool,
    /// Whether sprites need a mind even before a command gives them one.
    pub needs_minds: bool,
    pub plans: Vec<JoinPlan>,
}

impl CompiledRules {
    /// Compiles a game that has no errors.
    pub fn new(game: &Game) -> Self {
        let mut rules = Self::default();
        let mut flags = 0..u8::MAX;
        let once: Vec<_> = game.rules.iter().map(|rule| rule.once.then(|| flags.next()).flatten()).collect();
        for index in (0..game.rules.len()).filter(|&index| game.rules[index].depth == 0) {
            rules.add_views(game, &once, index, Turn::NONE);
        }
        rules.list_views(game);
        (rules.ahead, rules.has_many_kinds) =
            (alloc::vec![Default::default(); game.sprites.len()], game.has_many_kinds());
        rules.note_smashes();
        rules.note_kinds(game);
        rules.tables = rules.change_tables(game.sprites.len());
        rules.plans = game.handlers.iter().map(|handler| JoinPlan::new(game, handler)).collect();
        rules.makes_texts = game.commands().flat_map(Word::operands).any(|it| matches!(it, Operand::Template(_)));
        rules.views.shrink_to_fit();
        rules.tests.shrink_to_fit();
        rules.lists.shrink_to_fit();
        rules
    }

    /// The views of a step for a center of this kind and direction, in rule order.
    #[inline]
    pub fn list(&self, step: RuleStep, kind: SpriteKindId, direction: Direction) -> &[u16] {
        self.nth_list((kind.index() * RuleStep::COUNT + step as usize) * 5 + direction as usize)
    }

    /// The views of the press or the change step for a tile of this background, in rule order.
    #[inline]
    pub fn tile_list(&self, step: RuleStep, background: BackgroundId) -> &[u16] {
        self.nth_list(self.first_tile_list + background.index() * RuleStep::FOR_TILES + step as usize)
    }

    #[inline]
    fn nth_list(&self, list: usize) -> &[u16] {
        &self.lists[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    #[inline]
    pub fn tests(&self, view: &CompiledView) -> &[TileTest] {
        &self.tests[view.tests.start as usize..view.tests.end as usize]
    }

    /// The kinds with a view behind any of these gates.
    #[inline]
    pub fn kinds_behind(&self, gates: Gates) -> KindSet {
        set_bits(gates as usize).fold(KindSet::EMPTY, |kinds, bit| kinds | self.kinds_by_gate[bit])
    }

    /// Whether a change rule for tiles waits for changes nearby.
    #[inline]
    pub fn wakes_tiles(&self) -> bool {
        !self.kinds_behind(gate::NEAR_CHANGE).only_backgrounds().is_empty()
    }

    /// The mind of a sprite that joins the board after this many rounds.
    #[inline]
    pub fn first_mind(&self, mind: Mind, kind: SpriteKindId, rounds: u64) -> Mind {
        let entered = if self.has_timers { rounds as u32 } else { 0 };
        Mind { entered, fresh: self.kinds_behind(gate::CREATED).contains(kind), ..mind }
    }

    /// The views among `range` that are nested in no other of them.
    pub fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let within = move |index: &usize| *index < range.end;
        let next = move |&index: &usize| Some(usize::from(self.views[index].end)).filter(within);
        core::iter::successors(Some(range.start).filter(within), next)
    }

    fn add_views(&mut self, game: &Game, once: &[Option<u8>], index: usize, outer: Turn) {
        let (rule, nested) = (&game.rules[index], game.nested_in(index));
        let only_guarded = rule.sense.is_none() && rule.page.is_none() && !rule.once && nested.is_empty();
        let plain = only_guarded && rule.guard.is_none();
        let sleeps = only_guarded && rule.guard.as_ref().is_none_or(|guard| reads_only_around(game, guard));
        for (turn, nth) in rule.derive.turns().iter().map(|turn| turn.then(outer)).zip(0..) {
            let center = turned(rule.when(Place::Center), turn);
            let first_test = self.tests.len() as u32;
            let mut ahead = KindSet::EMPTY;
            if !rule.event.has(Effect::LooksAhead) {
                self.tests.extend(Place::ALL.into_iter().filter_map(|place| test(rule, place, turn)));
            } else if let DirectionTest::Is(direction) = rule.when(Place::Center).direction {
                ahead = rule.when(direction.place()).include;
            }
            let mut written = Row::ALL;
            Row::ALL.into_iter().for_each(|row| written[turn.row(row) as usize] = row);
            let at = self.views.len();
            self.views.push(CompiledView {
                rule: index as u16,
                nth,
                turn,
                written,
                gate: gate_of(rule, turn, sleeps),
                tests: first_test..self.tests.len() as u32,
                center: center.include,
                direction: center.direction,
                ahead,
                once: once[index],
                end: 0,
                shortcut: shortcut(rule, turn).filter(|_| plain && !rule.center_kinds().is_empty()),
            });
            for child in nested.clone().filter(|&child| game.rules[child].depth == rule.depth + 1) {
                self.add_views(game, once, child, turn);
            }
            self.views[at].end = self.views.len() as u16;
        }
    }

    /// Sorts the outermost views by step, and notes what follows from each.
    fn views_by_step(&mut self, game: &Game) -> [Vec<u16>; RuleStep::COUNT] {
        let mut by_step: [Vec<u16>; RuleStep::COUNT] = Default::default();
        for index in self.outermost(0..self.views.len()).collect::<Vec<_>>() {
            let view = &self.views[index];
            let rule = &game.rules[usize::from(view.rule)];
            let mut add_to = |step: RuleStep| by_step[step as usize].push(index as u16);
            match rule.event {
                _ if rule.for_game => self.centerless.push(index as u16),
                Event::Start => self.centerless.push(index as u16),
                Event::Never => {
                    self.centerless.push(index as u16);
                    self.tracked |= view.center;
                }
                Event::Press(_) | Event::PressAny | Event::Held(_) | Event::Release(_) => add_to(RuleStep::Press),
                Event::Click | Event::AltClick => add_to(RuleStep::Press),
                Event::Always | Event::Every(_) | Event::Created | Event::Destroyed => add_to(RuleStep::Change),
                Event::Change => {
                    add_to(RuleStep::Change);
                    self.once_on_change |=
                        self.views[index..view.end.into()].iter().fold(0, |all, it| all | it.once_bit());
                }
                Event::Push | Event::Smash if !matches!(view.direction, DirectionTest::Is(_)) => {}
                Event::Push => {
                    self.pushers |= view.center;
                    add_to(RuleStep::Push);
                }
                Event::Smash => {
                    self.smashers |= view.center;
                    add_to(RuleStep::Smash);
                }
            }
            if let Event::Every(period) = rule.event
                && rule.center_kinds().is_empty()
                && !self.level_timers.contains(&period)
            {
                self.level_timers.push(period);
            }
            set_bits(view.gate as usize).for_each(|bit| self.kinds_by_gate[bit] |= view.center);
        }
        by_step
    }

    fn list_views(&mut self, game: &Game) {
        let by_step = self.views_by_step(game);
        self.heard = self.views.iter().fold(0, |all, view| all | view.gate) & gate::INPUT;
        self.ruled_tiles = self.kinds_by_gate.into_iter().fold(KindSet::EMPTY, |all, it| all | it).only_backgrounds();
        let backgrounds = if self.ruled_tiles.is_empty() { 0 } else { game.backgrounds.len() };
        self.first_tile_list = game.sprites.len() * RuleStep::COUNT * 5;
        self.starts.reserve_exact(self.first_tile_list + backgrounds * RuleStep::FOR_TILES + 1);
        self.starts.push(0);
        let mut add_list = |step: &[u16], fits: &dyn Fn(&CompiledView) -> bool| {
            self.lists.extend(step.iter().filter(|&&index| fits(&self.views[usize::from(index)])));
            self.starts.push(self.lists.len() as u32);
        };
        for kind in (0..game.sprites.len() as u8).map(SpriteKindId) {
            for (step, direction) in by_step.iter().flat_map(|step| Direction::ALL.map(|direction| (step, direction))) {
                add_list(step, &|view| view.center.contains(kind) && view.direction.fits(direction));
            }
        }
        for background in (0..backgrounds as u8).map(BackgroundId) {
            by_step[..RuleStep::FOR_TILES].iter().for_each(|step| add_list(step, &|it| it.center.contains(background)));
        }
    }

    fn change_tables(&self, kinds: usize) -> Vec<Option<ChangeTable>> {
        // A microcontroller has the time to try each view, and not the memory for tables.
        let kinds = if cfg!(target_os = "none") { 0 } else { kinds as u8 };
        let centers = (0..kinds).flat_map(|kind| Direction::ALL.map(|direction| (SpriteKindId(kind), direction)));
        let table = |(kind, direction): (SpriteKindId, Direction)| {
            let views =
                self.list(RuleStep::Change, kind, direction).iter().map(|&index| &self.views[usize::from(index)]);
            ChangeTable::new(
                &views.map(|view| (view, self.tests(view))).collect::<Vec<_>>(),
                self.earliest.contains(kind),
            )
        };
        centers.map(table).collect()
    }

    fn note_smashes(&mut self) {
        for (kind, way) in self.smashers.sprites().flat_map(|kind| Direction::MOVES.map(|way| (kind, way))) {
            let list = self.list(RuleStep::Smash, kind, way);
            let views = || list.iter().map(|&index| &self.views[usize::from(index)]);
            let stopper = views().next().filter(|view| list.len() == 1 && view.shortcut == Some(Shortcut::Stop));
            let ahead = views().fold(KindSet::EMPTY, |all, view| all | view.ahead);
            self.ahead[kind.index()][way as usize] = (ahead, stopper.map(CompiledView::source));
            self.hittable |= ahead;
        }
    }

    fn note_kinds(&mut self, game: &Game) {
        let kinds_where = |test: fn(&crate::SpriteKind) -> bool| -> KindSet {
            game.sprites.iter().zip(0..).filter(|(kind, _)| test(kind)).map(|(_, id)| SpriteKindId(id)).collect()
        };
        self.paced = kinds_where(|kind| kind.pace > 1);
        self.earliest = kinds_where(|kind| kind.conflicts == Conflicts::Earliest);
        self.always_awake = self.paced | self.kinds_behind(gate::ANY_CHANGE | gate::ALWAYS | gate::TIMER);
        self.tracked |= self.always_awake | self.kinds_behind(gate::BUTTONS) | game.followed().into_iter().collect();
        for sense in game.rules.iter().filter_map(|rule| rule.sense.as_ref()) {
            self.tracked |= if sense.kinds.is_empty() { kinds_where(|_| true) } else { sense.kinds.only_sprites() };
        }
        self.has_timers = !self.kinds_behind(gate::TIMER).only_sprites().is_empty();
        let facing = kinds_where(|kind| kind.facing != Facing::Fixed);
        self.needs_minds = self.has_timers || !(self.paced | facing | self.kinds_behind(gate::CREATED)).is_empty();
    }
}

fn turned(predicate: &Predicate, turn: Turn) -> Predicate {
    let mut turned = *predicate;
    if let DirectionTest::Is(direction) = &mut turned.direction {
        *direction = turn.direction(*direction);
    }
    turned
}

fn test(rule: &Rule, place: Place, turn: Turn) -> Option<TileTest> {
    let mut predicate = turned(rule.when(place), turn);
    if place == Place::Center {
        predicate.include = KindSet::EMPTY;
    }
    let or_all = |set: KindSet| if set.is_empty() { KindSet::BACKGROUNDS | KindSet::SPRITES } else { set };
    (!predicate.asks_nothing()).then(|| TileTest {
        // With no Include set there is no witness, so backgrounds alone stand in for it.
        include: if predicate.include.is_empty() { KindSet::BACKGROUNDS } else { predicate.include },
        also: or_all(predicate.also),
        exclude: predicate.exclude,
        place: turn.place(place),
        direction: if predicate.include.only_sprites().is_empty() { DirectionTest::Any } else { predicate.direction },
    })
}

fn gate_of(rule: &Rule, turn: Turn, sleeps: bool) -> Gates {
    let mut event = rule.event;
    turn.word(&mut event);
    if rule.depth > 0 && event == Event::Always { 0 } else { gate::of_event(event, sleeps) }
}

/// Whether a guard is about the tiles around its center and nothing else, as a *When* is.
fn reads_only_around(game: &Game, guard: &Expr) -> bool {
    let reads_more = &mut |term: &Expr| match term {
        Expr::Call(function, _) => *function == Function::Random,
        Expr::Name(who) => !matches!(who, Who::Parameter(_)),
        _ => !matches!(
            term,
            Expr::Around(_) | Expr::Number(_) | Expr::Negate(_) | Expr::Not(_) | Expr::Binary(..) | Expr::Apply(..)
        ),
    };
    game.any_term(guard, &mut |term| matches!(term, Expr::Around(_))) && !game.any_term(guard, reads_more)
}

fn shortcut(rule: &Rule, turn: Turn) -> Option<Shortcut> {
    match (rule.event, rule.row(Row::Center), rule.commands().count()) {
        (Event::Press(_) | Event::Change | Event::Always, [Command::Move(direction)], 1) => {
            Some(Shortcut::Move(turn.direction(*direction)))
        }
        (Event::Smash, [Command::Stop], 1) => Some(Shortcut::Stop),
        _ => None,
    }
}
