//! What the rules that win ask for, and which states can no longer give it.
//!
//! All that is said here is proved from the rules, so a search may drop those states.

use alloc::{sync::Arc, vec::Vec};

use super::{
    keyed::Keyed,
    reach::{NO_WAY, Reach},
    survey::Survey,
};
use crate::{
    Command, DirectionTest, Event, Expr, Flat, Game, KindSet, LevelId, Place, SpriteKindId,
    engine::{
        compile::{CompiledView, gate},
        state::{Cell, Life},
    },
    table::Effect,
};

/// An outermost view in which a `Win` may run.
pub(super) struct Need {
    pub view: usize,
    pub is_never: bool,
    /// The other kinds that it asks for or, in a never view, the sprites that its center must lack.
    pub partners: KindSet,
    /// The kinds that its guard counts.
    pub counted: KindSet,
}

pub(super) struct Needs {
    pub reach: Reach,
    pub all: Vec<Need>,
    /// The level for which they were worked out.
    pub level: LevelId,
    /// The kinds that can come to another tile, and those of them that answer the player.
    pub mobile: KindSet,
    pub players: KindSet,
    /// The kinds that can be destroyed, and those that become one another.
    pub mortal: KindSet,
    pub morphs: KindSet,
    /// Whether no view that wins can ever fit.
    is_out_of_reach: bool,
    /// For each kind and cell, whether such a sprite keeps every view that wins from ever firing.
    doomed: Vec<Option<Vec<bool>>>,
}

impl Needs {
    pub fn of(flat: &Flat<&Game>, survey: &Survey) -> Option<Arc<Self>> {
        let (game, rules) = (flat.game, &flat.engine.rules);
        let wins = |&outer: &usize| {
            let views = &rules.views[outer..rules.views[outer].end.into()];
            views.iter().any(|view| game.rules[usize::from(view.rule)].commands().any(|it| *it == Command::Win))
        };
        let all: Vec<Need> =
            rules.outermost(0..rules.views.len()).filter(wins).map(|view| Need::of(flat, view)).collect();
        let kinds: KindSet = game.kinds().collect();
        let mut needs = Self {
            reach: all.first().and_then(|_| Reach::of(flat, survey))?,
            all,
            level: flat.status().level,
            mobile: survey.mobile() & kinds,
            players: rules.kinds_behind(gate::INPUT) & survey.mobile(),
            mortal: survey.widen(survey.destroyed) & kinds,
            morphs: survey.morphs & kinds,
            is_out_of_reach: false,
            doomed: Vec::new(),
        };
        let has_other_ways = game.uses(Effect::Travels)
            || game.uses(Effect::Restarts)
            || game.handlers.iter().any(|handler| handler.commands().any(|command| *command == Command::Win));
        if !has_other_ways {
            let open: Vec<&Need> = needs.all.iter().filter(|need| needs.may_fire(flat, need)).collect();
            let doomed = (0..game.sprites.len() as u8).map(SpriteKindId).map(|kind| {
                let mut tables = open.iter().map(|need| needs.spoils(flat, need, kind));
                let both = |all: Vec<bool>, more: Vec<bool>| all.into_iter().zip(more).map(|(a, b)| a && b).collect();
                let first = tables.next()??;
                tables.try_fold(first, |all, more| Some(both(all, more?)))
            });
            (needs.doomed, needs.is_out_of_reach) = (doomed.collect(), open.is_empty());
        }
        Some(Arc::new(needs))
    }

    /// False for a view whose tiles can fit nowhere, as when its goal is walled in.
    fn may_fire(&self, flat: &Flat<&Game>, need: &Need) -> bool {
        let (rules, grid) = (&flat.engine.rules, &flat.engine.state.grid);
        let view = &rules.views[need.view];
        let may_hit = |cell: Cell| match view.direction {
            DirectionTest::Is(way) if !view.ahead.is_empty() => {
                view.ahead.meets(self.mobile | self.reach.may_have(grid.beside(cell, way.place())))
            }
            _ => true,
        };
        let may_fit =
            |cell: Cell| grid.on_map(cell) && self.reach.may_fit(flat.game, rules, grid, view, cell) && may_hit(cell);
        need.is_never || view.center.is_empty() || grid.cells().any(may_fit)
    }

    /// For each cell, whether a sprite of a kind there has a never view match for good. None if that cannot be shown.
    fn spoils(&self, flat: &Flat<&Game>, need: &Need, kind: SpriteKindId) -> Option<Vec<bool>> {
        let (grid, view) = (&flat.engine.state.grid, &flat.engine.rules.views[need.view]);
        let rule = &flat.game.rules[usize::from(view.rule)];
        let is_plain = rule.page.is_none() && rule.sense.is_none() && view.direction == DirectionTest::Any;
        (need.is_never && is_plain && !(self.morphs | self.reach.unbound).contains(kind)).then_some(())?;
        if !view.center.contains(kind) {
            let steps = self.reach.steps_to(grid, kind, &self.cells_to_cover(flat, need, kind)?);
            return Some(steps.into_iter().map(|steps| steps == NO_WAY).collect());
        }
        let steps = self.reach.steps_to(grid, kind, &self.exits(flat, view, kind));
        let may_go =
            |cell| self.mortal.contains(kind) && (self.mobile.contains(kind) || self.reach.may_lose(cell, kind));
        Some(grid.cells().map(|cell| steps[cell.index()] == NO_WAY && !may_go(cell)).collect())
    }

    /// The cells on which a never view may not match a sprite of a kind, and those from which that may leave the map.
    pub fn exits(&self, flat: &Flat<&Game>, view: &CompiledView, kind: SpriteKindId) -> Vec<Cell> {
        let (rules, grid, reach) = (&flat.engine.rules, &flat.engine.state.grid, &self.reach);
        let is_exit = |&cell: &Cell| {
            !reach.must_fit(rules, grid, view, cell, KindSet::EMPTY) || reach.may_leave(grid, kind, cell)
        };
        grid.cells().filter(|&cell| reach.may_have(cell).contains(kind)).filter(is_exit).collect()
    }

    /// The cells that a never view matches for as long as they have no partner, if no partner is left over for them.
    /// With "no goal without a crate" and as many crates as goals, each crate must be able to reach one.
    fn cells_to_cover(&self, flat: &Flat<&Game>, need: &Need, kind: SpriteKindId) -> Option<Vec<Cell>> {
        let (rules, grid, reach) = (&flat.engine.rules, &flat.engine.state.grid, &self.reach);
        (need.partners.contains(kind) && !need.partners.meets(self.morphs | reach.unbound)).then_some(())?;
        let view = &rules.views[need.view];
        let is_bound = |&cell: &Cell| {
            grid.on_map(cell)
                && !reach.may_lack(cell, view.center)
                && reach.must_fit(rules, grid, view, cell, need.partners)
        };
        let cells: Vec<Cell> = grid.cells().filter(is_bound).collect();
        let partners: u32 = need.partners.sprites().map(|partner| grid.counts[partner.index()]).sum();
        (partners as usize <= cells.len()).then_some(cells)
    }

    #[inline]
    fn is_doomed(&self, kind: SpriteKindId, cell: Cell) -> bool {
        self.doomed.get(kind.index()).and_then(Option::as_ref).is_some_and(|doomed| doomed[cell.index()])
    }
}

impl Need {
    fn of(flat: &Flat<&Game>, index: usize) -> Self {
        let (game, view) = (flat.game, &flat.engine.rules.views[index]);
        let rule = &game.rules[usize::from(view.rule)];
        let (is_never, center) = (rule.event == Event::Never, rule.when(Place::Center));
        let around =
            Place::ALL.into_iter().filter(|&place| place != Place::Center).map(|place| rule.when(place).include);
        let asked =
            around.chain(rule.sense.iter().map(|sense| sense.kinds)).fold(center.also, |all, kinds| all | kinds);
        let mut counted = KindSet::EMPTY;
        if let Some(guard) = &rule.guard {
            game.any_term(guard, &mut |term| {
                match *term {
                    Expr::Count(kind) => counted.insert(kind),
                    Expr::CountTiles(background) => counted.insert(background),
                    _ => {}
                }
                false
            });
        }
        Self { view: index, is_never, partners: if is_never { center.exclude.only_sprites() } else { asked }, counted }
    }
}

impl Keyed<'_> {
    /// Whether it is certain that no inputs win from here. It looks only at the sprites that a key lists.
    #[inline]
    pub fn is_doomed(&self) -> bool {
        let (Some(needs), grid) = (&self.needs, &self.flat.engine.state.grid) else { return false };
        let mut slots = self.sprites.iter().map(|listed| &grid[listed.id]);
        slots.any(|slot| slot.life == Life::Placed && needs.is_doomed(slot.kind, slot.cell()))
    }

    /// As [`Self::is_doomed`], for the whole board.
    pub fn is_hopeless(&self) -> bool {
        let (Some(needs), grid) = (&self.needs, &self.flat.engine.state.grid) else { return false };
        needs.is_out_of_reach
            || grid.occupied_cells().any(|cell| grid.kinds(cell).sprites().any(|kind| needs.is_doomed(kind, cell)))
    }
}
