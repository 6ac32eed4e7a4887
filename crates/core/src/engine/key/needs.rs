//! What the rules that win ask for: which states can no longer give it, and how far the others seem to be from it.

use alloc::{sync::Arc, vec, vec::Vec};

use super::{
    keyed::Keyed,
    reach::{NO_WAY, Reach},
    survey::Survey,
};
use crate::{
    Command, DirectionTest, Event, Expr, Flat, Game, KindSet, LevelId, Place, SpriteKindId,
    engine::{compile::gate, state::Cell},
    table::Effect,
};

/// The most cells that are looked at for one need, beside those of the sprites that change.
const MOST_SPOTS: usize = 256;

/// An outermost view in which a `Win` may run.
pub(super) struct Need {
    pub view: usize,
    pub is_never: bool,
    /// For a never view and each kind that it asks about, the steps from each cell to one where it may not match.
    pub ways_out: Vec<Option<Vec<u16>>>,
    /// Those of these cells that are on the map, as long as they are few.
    pub exits: Vec<Vec<Cell>>,
    /// The other kinds that it asks for or, in a never view, that its center must lack.
    pub partners: KindSet,
    /// The kinds that its guard counts.
    pub counted: KindSet,
    /// The cells that have had any of all those kinds from the start.
    pub spots: Vec<Cell>,
}

pub(super) struct Needs {
    pub reach: Reach,
    pub all: Vec<Need>,
    /// The level for which they were worked out.
    pub level: LevelId,
    /// The kinds that can step, and those that answer the player.
    pub mobile: KindSet,
    pub players: KindSet,
    /// For each kind and cell, whether such a sprite is sure to match every winning never view for good.
    doomed: Vec<Option<Vec<bool>>>,
}

impl Needs {
    pub fn of(flat: &Flat<&Game>, survey: &Survey) -> Option<Arc<Self>> {
        let (game, rules, grid) = (flat.game, &flat.engine.rules, &flat.engine.state.grid);
        let wins = |&outer: &usize| {
            let views = &rules.views[outer..rules.views[outer].end.into()];
            views.iter().any(|view| game.rules[usize::from(view.rule)].commands().any(|it| *it == Command::Win))
        };
        let winning: Vec<usize> = rules.outermost(0..rules.views.len()).filter(wins).collect();
        let reach = winning.first().and_then(|_| Reach::of(flat, survey))?;
        let mobile = survey.widen(survey.moved | survey.hands);
        let all: Vec<Need> = winning.into_iter().map(|view| Need::of(flat, &reach, view)).collect();

        let has_other_ways = game.uses(Effect::Travels)
            || game.uses(Effect::Restarts)
            || game.handlers.iter().any(|handler| handler.commands().any(|command| *command == Command::Win));
        let lasting = KindSet::SPRITES - survey.widen(survey.destroyed) - survey.morphs - reach.unbound;
        let doomed = (0..game.sprites.len()).map(|kind| {
            let tables = all.iter().map(|need| need.ways_out[kind].as_ref().filter(|_| need.is_sure(flat)));
            let tables = tables.collect::<Option<Vec<_>>>()?;
            let is_doomed = |cell: Cell| tables.iter().all(|steps| steps[cell.index()] == NO_WAY);
            (!has_other_ways && lasting.contains(SpriteKindId(kind as u8)))
                .then(|| grid.cells().map(is_doomed).collect())
        });
        let (doomed, players) = (doomed.collect(), rules.kinds_behind(gate::INPUT) & mobile);
        Some(Arc::new(Self { reach, all, level: flat.status().level, mobile, players, doomed }))
    }

    #[inline]
    fn is_doomed(&self, kind: SpriteKindId, cell: Cell) -> bool {
        self.doomed[kind.index()].as_ref().is_some_and(|doomed| doomed[cell.index()])
    }
}

impl Need {
    fn of(flat: &Flat<&Game>, reach: &Reach, index: usize) -> Self {
        let (game, rules, grid) = (flat.game, &flat.engine.rules, &flat.engine.state.grid);
        let view = &rules.views[index];
        let rule = &game.rules[usize::from(view.rule)];
        let is_never = rule.event == Event::Never;
        let (mut ways_out, mut exits) = (vec![None; game.sprites.len()], vec![Vec::new(); game.sprites.len()]);
        for kind in view.center.sprites().filter(|_| is_never) {
            let may_be_at = |&cell: &Cell| reach.may_have(cell).contains(kind);
            let is_exit = |&cell: &Cell| !reach.must_fit(rules, grid, view, cell) || reach.may_leave(grid, kind, cell);
            let ends: Vec<Cell> = grid.cells().filter(may_be_at).filter(is_exit).collect();
            ways_out[kind.index()] = Some(reach.steps_to(grid, kind, ends.iter().copied()));
            exits[kind.index()] = if ends.len() <= MOST_SPOTS { ends } else { Vec::new() };
        }

        let center = rule.when(Place::Center);
        let around =
            Place::ALL.into_iter().filter(|&place| place != Place::Center).map(|place| rule.when(place).include);
        let asked =
            around.chain(rule.sense.iter().map(|sense| sense.kinds)).fold(center.also, |all, kinds| all | kinds);
        let partners = if is_never { center.exclude.only_sprites() } else { asked };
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
        let spots = grid.cells().filter(|&cell| grid.kinds(cell).meets(view.center | partners | counted));
        Self { view: index, is_never, ways_out, exits, partners, counted, spots: spots.take(MOST_SPOTS).collect() }
    }

    /// Whether a sprite of its center matches it wherever the tiles must fit.
    fn is_sure(&self, flat: &Flat<&Game>) -> bool {
        let view = &flat.engine.rules.views[self.view];
        let rule = &flat.game.rules[usize::from(view.rule)];
        rule.page.is_none() && rule.sense.is_none() && view.direction == DirectionTest::Any
    }
}

impl Keyed<'_> {
    /// Whether it is certain that no inputs win from here. It looks only at the sprites that can change.
    #[inline]
    pub fn is_doomed(&self) -> bool {
        let (Some(needs), grid) = (&self.needs, &self.flat.engine.state.grid) else { return false };
        self.sprites.iter().any(|listed| needs.is_doomed(grid[listed.id].kind, grid[listed.id].cell()))
    }

    /// As [`Self::is_doomed`], for all the sprites.
    pub fn is_hopeless(&self) -> bool {
        let (Some(needs), grid) = (&self.needs, &self.flat.engine.state.grid) else { return false };
        grid.occupied_cells().any(|cell| grid.kinds(cell).sprites().any(|kind| needs.is_doomed(kind, cell)))
    }
}
