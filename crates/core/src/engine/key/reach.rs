//! Where each kind can ever be, and which steps it can take there, as far as the rules show without being played.
//!
//! Every answer errs on the side of too much, so a step that is missing here is never taken in play. It holds for as
//! long as no command starts a level.

use alloc::{collections::VecDeque, vec, vec::Vec};

use super::survey::Survey;
use crate::{
    Command, Direction, DirectionTest, Edge, Event, Flat, Game, KindSet, Place, Row, SpriteKindId,
    engine::{
        compile::{CompiledRules, CompiledView, RuleStep},
        state::{Cell, CellSet, Grid},
    },
    table::{Effect, Word},
};

/// The most cells, times views or kinds, that are worth the time.
const MOST_WORK: usize = 1 << 23;

/// A bit for each of [`Direction::MOVES`].
type Ways = u8;
const ALL_WAYS: Ways = 0b1111;

/// The steps to a cell from which there is no way.
pub(super) const NO_WAY: u16 = u16::MAX;

pub(super) struct Reach {
    /// For each cell, the backgrounds and the sprite kinds that it may have.
    may_have: Vec<KindSet>,
    /// For each cell, the kinds of which it has a sprite for good, such as a wall that is one.
    must_have: Vec<KindSet>,
    /// For each cell, the kinds of which a sprite may be destroyed while it stands there.
    may_lose: Vec<KindSet>,
    /// For each kind, and in that for each cell, the steps that it may take from there.
    ways: Vec<Vec<Ways>>,
    /// The kinds that can come to any tile without a step.
    pub unbound: KindSet,
}

/// What a row of a view may do to the tile at a place around its center.
struct Urge<'a> {
    /// The view, and the outermost one around it.
    views: [&'a CompiledView; 2],
    place: Place,
    /// The kinds that its witness can have, the steps that they are sent, and whether they are destroyed.
    witnesses: KindSet,
    ways: Ways,
    destroys: bool,
    paints: KindSet,
}

/// What the rules may do at a place around their centers, and what they may do anywhere.
#[derive(Default)]
struct Urges<'a> {
    placed: Vec<Urge<'a>>,
    /// Kinds that may be sent any step, that may be put on any tile, and that may be destroyed on any.
    roaming: KindSet,
    anywhere: KindSet,
    frail: KindSet,
}

impl<'a> Urges<'a> {
    fn of(game: &Game, rules: &'a CompiledRules, survey: &Survey) -> Self {
        let mut urges = Self { anywhere: survey.jumped | survey.hands, ..Self::default() };
        for outer in rules.outermost(0..rules.views.len()) {
            for view in &rules.views[outer..rules.views[outer].end.into()] {
                Row::ALL.into_iter().for_each(|row| urges.add_row(game, [&rules.views[outer], view], row));
            }
        }
        for command in game.handlers.iter().flat_map(|handler| handler.commands()) {
            urges.roaming |= if command.has(Effect::Steps) { survey.in_tokens } else { KindSet::EMPTY };
            urges.frail |= if *command == Command::Destroy { survey.in_tokens } else { KindSet::EMPTY };
            urges.anywhere |= brought_by(command);
        }
        let (roaming, anywhere) = (survey.widen(urges.roaming), survey.widen(urges.anywhere));
        Self { roaming, anywhere, ..urges }
    }

    fn add_row(&mut self, game: &Game, views @ [outer, view]: [&'a CompiledView; 2], row: Row) {
        let (rule, written) = (&game.rules[usize::from(view.rule)], view.written[row as usize]);
        let asked = written.place().map(|place| rule.when(place).include.only_sprites());
        let witnesses = match asked {
            _ if row == Row::Center => outer.center.only_sprites(),
            // A nested rule may have its parent's witness.
            Some(kinds) if rule.depth == 0 => kinds,
            _ => KindSet::SPRITES,
        };
        let place = row.place().filter(|_| game.rules[usize::from(outer.rule)].has_center());
        let (mut ways, mut paints, mut is_placed) = (0, KindSet::EMPTY, place.is_some());
        for command in rule.row(written) {
            is_placed &= !matches!(command, Command::At(..) | Command::Portal(_));
            match *command {
                Command::Move(way) => ways |= 1 << view.turn.direction(way) as u8,
                Command::Paint(background) if is_placed => paints.insert(background),
                _ if command.has(Effect::Steps) => ways = ALL_WAYS,
                _ => self.anywhere |= brought_by(command),
            }
        }
        let destroys = rule.row(written).contains(&Command::Destroy);
        match place {
            Some(place) if ways != 0 || destroys || !paints.is_empty() => {
                self.placed.push(Urge { views, place, witnesses, ways, destroys, paints })
            }
            Some(_) => {}
            None => {
                self.roaming |= if ways != 0 { witnesses } else { KindSet::EMPTY };
                self.frail |= if destroys { witnesses } else { KindSet::EMPTY };
            }
        }
    }
}

/// The kind that a command puts on a tile.
fn brought_by(command: &Command) -> KindSet {
    match *command {
        Command::Spawn(kind) => KindSet::of(kind),
        Command::Paint(background) => KindSet::of(background),
        _ => KindSet::EMPTY,
    }
}

/// For each way, the kinds before which a kind is sure to be stopped.
fn barriers(game: &Game, rules: &CompiledRules, kind: SpriteKindId) -> [KindSet; 4] {
    Direction::MOVES.map(|way| {
        let views = rules.list(RuleStep::Smash, kind, way).iter().map(|&index| &rules.views[usize::from(index)]);
        let sure = views.filter(|view| {
            let rule = &game.rules[usize::from(view.rule)];
            let mut row =
                rule.row(Row::Center).iter().take_while(|it| !(it.has(Effect::Spawns) || it.has(Effect::Searches)));
            let is_plain = rule.guard.is_none() && rule.page.is_none() && rule.sense.is_none() && !rule.once;
            is_plain && row.any(|command| *command == Command::Stop)
        });
        sure.fold(KindSet::EMPTY, |all, view| all | view.ahead)
    })
}

impl Reach {
    /// None for a board that is too large.
    pub fn of(flat: &Flat<&Game>, survey: &Survey) -> Option<Self> {
        let (game, rules, grid) = (flat.game, &flat.engine.rules, &flat.engine.state.grid);
        let urges = Urges::of(game, rules, survey);
        (grid.cell_count() * urges.placed.len().max(game.sprites.len()) <= MOST_WORK).then_some(())?;
        let kinds = || (0..game.sprites.len() as u8).map(SpriteKindId);
        let barriers: Vec<_> =
            kinds().map(|kind| if survey.blocks { [KindSet::EMPTY; 4] } else { barriers(game, rules, kind) }).collect();
        let start =
            |cell| if grid.on_map(cell) { survey.widen(grid.kinds(cell)) | urges.anywhere } else { KindSet::EMPTY };
        let ways = kinds().map(|_| vec![0; grid.cell_count()]).collect();
        let fixed = KindSet::SPRITES - survey.mobile() - survey.destroyed - survey.morphs;
        let mut reach = Self {
            may_have: grid.cells().map(start).collect(),
            must_have: grid.cells().map(|cell| grid.kinds(cell) & fixed).collect(),
            may_lose: vec![urges.frail; grid.cell_count()],
            ways,
            unbound: urges.anywhere.only_sprites(),
        };
        // A sprite that was destroyed still has its rules to try.
        flat.engine
            .state
            .dying
            .iter()
            .map(|it| &grid[it.id])
            .for_each(|it| reach.may_have[it.cell().index()].insert(it.kind));

        let (mut sent, all_kinds) = (reach.ways.clone(), game.kinds().collect::<KindSet>());
        let mut due = CellSet::default();
        due.reset(grid.cell_count());
        grid.cells().filter(|&cell| grid.on_map(cell)).for_each(|cell| due.insert(cell));
        let mut queue: VecDeque<Cell> = due.iter().collect();
        while let Some(cell) = queue.pop_front() {
            due.remove(cell);
            let mut changed = Vec::new();
            for urge in &urges.placed {
                let there = grid.beside(cell, urge.place);
                if grid.on_map(there) && urge.views.iter().all(|view| reach.may_fit(game, rules, grid, view, cell)) {
                    reach.may_lose[there.index()] |= if urge.destroys { urge.witnesses } else { KindSet::EMPTY };
                    let mut is_new = reach.add(there, urge.paints);
                    for kind in (urge.witnesses & reach.may_have[there.index()] & all_kinds).sprites() {
                        let known = &mut sent[kind.index()][there.index()];
                        is_new |= core::mem::replace(known, *known | urge.ways) != *known;
                    }
                    changed.extend(is_new.then_some(there));
                }
            }
            for kind in (reach.may_have[cell.index()] & all_kinds).sprites() {
                // What is spawned or carried may be sent steps by rows that are meant for others.
                let roams = (urges.roaming | urges.anywhere).contains(kind);
                let wanted = if roams { ALL_WAYS } else { sent[kind.index()][cell.index()] };
                for way in Direction::MOVES.into_iter().filter(|&way| wanted >> way as u8 & 1 != 0) {
                    let to = grid.beside(cell, way.place());
                    if reach.may_lack(to, barriers[kind.index()][way as usize])
                        || !grid.on_map(to) && grid.edge == Edge::Remove
                    {
                        reach.ways[kind.index()][cell.index()] |= 1 << way as u8;
                        changed
                            .extend((grid.on_map(to) && reach.add(to, survey.widen(KindSet::of(kind)))).then_some(to));
                    }
                }
            }
            for near in changed.into_iter().flat_map(|cell| Place::ALL.map(|place| grid.beside(cell, place))) {
                if grid.on_map(near) && !due.contains(near) {
                    due.insert(near);
                    queue.push_back(near);
                }
            }
        }
        Some(reach)
    }

    /// Tells whether any of the kinds is new to the cell.
    fn add(&mut self, cell: Cell, kinds: KindSet) -> bool {
        let known = &mut self.may_have[cell.index()];
        core::mem::replace(known, *known | kinds) != *known
    }

    pub fn may_have(&self, cell: Cell) -> KindSet {
        self.may_have[cell.index()]
    }

    /// Whether a cell of the map may have none of these kinds.
    pub fn may_lack(&self, cell: Cell, kinds: KindSet) -> bool {
        !(self.may_have(cell).only_backgrounds() - kinds).is_empty() && !self.must_have[cell.index()].meets(kinds)
    }

    /// Whether a sprite that never moves may be destroyed on a cell.
    pub fn may_lose(&self, cell: Cell, kind: SpriteKindId) -> bool {
        self.may_lose[cell.index()].contains(kind)
    }

    pub fn may_fit(&self, game: &Game, rules: &CompiledRules, grid: &Grid, view: &CompiledView, center: Cell) -> bool {
        // Smash and push views look at sprites that are still on their way.
        let looks_ahead = matches!(game.rules[usize::from(view.rule)].event, Event::Smash | Event::Push);
        (view.center.is_empty() || view.center.meets(self.may_have(center)))
            && rules.tests(view).iter().filter(|_| !looks_ahead).all(|test| {
                let cell = grid.beside(center, test.place);
                self.may_have(cell).meets(test.include)
                    && self.may_have(cell).meets(test.also)
                    && self.may_lack(cell, test.exclude)
            })
    }

    /// Whether the tiles of a view fit around a cell whatever happens, as long as none of the kinds `kept_off` is on it.
    pub fn must_fit(
        &self,
        rules: &CompiledRules,
        grid: &Grid,
        view: &CompiledView,
        center: Cell,
        kept_off: KindSet,
    ) -> bool {
        rules.tests(view).iter().all(|test| {
            let cell = grid.beside(center, test.place);
            let may = self.may_have(cell) - if test.place == Place::Center { kept_off } else { KindSet::EMPTY };
            // A sprite that is there for good need not have the direction that is asked for.
            let include =
                if test.direction == DirectionTest::Any { test.include } else { test.include.only_backgrounds() };
            !may.is_empty()
                && !self.may_lack(cell, include)
                && !self.may_lack(cell, test.also)
                && !may.meets(test.exclude)
        })
    }

    /// Whether a kind may step off the map from a cell.
    pub fn may_leave(&self, grid: &Grid, kind: SpriteKindId, cell: Cell) -> bool {
        let mut ways = Direction::MOVES.into_iter().filter(|&way| self.may_step(kind, cell, way));
        ways.any(|way| !grid.on_map(grid.beside(cell, way.place())))
    }

    fn may_step(&self, kind: SpriteKindId, cell: Cell, way: Direction) -> bool {
        self.ways[kind.index()][cell.index()] >> way as u8 & 1 != 0
    }

    /// For each cell, the fewest steps that take a kind from there to any of the `ends`.
    pub fn steps_to(&self, grid: &Grid, kind: SpriteKindId, ends: &[Cell]) -> Vec<u16> {
        steps_to(grid, ends, |cell| {
            let steps = Direction::MOVES.map(|way| (grid.beside(cell, way.opposite().place()), way));
            steps.into_iter().filter(|&(from, way)| self.may_step(kind, from, way)).map(|(from, _)| from)
        })
    }
}

/// For each cell, the fewest steps from there to any of the `ends`, given the cells from which a step leads to each.
pub(super) fn steps_to<I: Iterator<Item = Cell>>(grid: &Grid, ends: &[Cell], sources: impl Fn(Cell) -> I) -> Vec<u16> {
    let (mut steps, mut queue) = (vec![NO_WAY; grid.cell_count()], VecDeque::from_iter(ends.iter().copied()));
    ends.iter().for_each(|end| steps[end.index()] = 0);
    while let Some(cell) = queue.pop_front() {
        for from in sources(cell) {
            if steps[from.index()] == NO_WAY {
                steps[from.index()] = (steps[cell.index()] + 1).min(NO_WAY - 1);
                queue.push_back(from);
            }
        }
    }
    steps
}
