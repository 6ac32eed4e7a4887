//! Finding the nearest sprite that passes a sense's filters.

use super::context::RuleContext;
use crate::{
    KindSet, Moment, Position, Sense, SenseVerb, SpriteId, SpriteKindId, TextId,
    engine::{
        LogCommands, Round,
        state::{Cell, CellSet, CrowdCache, Life, NOWHERE, SenseCache},
    },
    play::Voice,
};

/// A search of no more work than this would be no quicker with a survey.
const SHORT_SEARCH: usize = 16;

/// What a sense asks of a sprite, whoever looks.
#[derive(Clone, Copy)]
struct SenseFilter<'a> {
    sense: &'a Sense,
    kinds: KindSet,
    /// What must be heard, if the sense names a text.
    text: Option<TextId>,
}

/// One sprite's search.
struct NearestSearch<'a> {
    filter: SenseFilter<'a>,
    /// The sprite that looks; none for a tile.
    seer: Option<SpriteId>,
    held: Option<SpriteId>,
    from: Position,
    /// No sprite farther than this can win.
    reach: u32,
    /// The distance, the key in board order, and the sprite.
    best: Option<(u32, u64, SpriteId)>,
    work: usize,
    /// The state's cache, taken for the time of the search. It knows only kinds, so a sense of color or speech has
    /// none.
    crowds: Option<CrowdCache>,
}

impl<H: LogCommands> Round<'_, H> {
    /// The nearest sprite that passes the filters of a rule's sense.
    pub(crate) fn nearest(&mut self, rule: u16, sense: &Sense, context: &RuleContext) -> Option<SpriteId> {
        let (grid, seer) = (&self.state.grid, context.center());
        let cell = Some(seer.map_or(context.cell, |id| grid[id].cell())).filter(|&cell| cell != NOWHERE)?;
        let text = match &sense.verb {
            SenseVerb::Hear(text, _) if !text.is_empty() => Some(self.state.texts.find(text)?),
            _ => None,
        };
        let within = sense.within.map_or(u32::from(grid.width) + u32::from(grid.height), u32::from);
        let kinds = if sense.kinds.is_empty() { KindSet::SPRITES } else { sense.kinds.only_sprites() };
        let mut search = NearestSearch {
            filter: SenseFilter { sense, kinds, text },
            seer,
            held: seer.and_then(|id| self.read().mind(id).holds()),
            from: grid.position(cell),
            reach: if sense.verb == SenseVerb::Bump { within.min(1) } else { within },
            best: None,
            work: 0,
            crowds: None,
        };
        if sense.me || sense.verb == SenseVerb::Got {
            let only = if sense.verb == SenseVerb::Got { search.held.filter(|_| !sense.me) } else { seer };
            return only.filter(|&id| {
                grid.slot(id).is_some_and(|it| it.life != Life::Dying) && self.passes(search.filter, id)
            });
        }
        search.crowds = (!asks_minds(sense)).then(|| core::mem::take(&mut self.state.crowds));
        match self.cached_cells(rule, &search).map(|index| &self.state.sense_cache.entries[index]) {
            Some((_, count, cells)) => self.search(&mut search, cells, *count),
            None => {
                for kind in search.filter.kinds.sprites() {
                    if let Some(cells) = self.state.grid.cells_of(kind)
                        && !self.is_settled_by_survey(&mut search, kind, cell)
                    {
                        self.search(&mut search, cells, self.state.grid.counts[kind.index()]);
                    }
                }
            }
        }
        if let Some(crowds) = search.crowds {
            self.state.crowds = crowds;
        }
        self.state.memory.work += search.work as u64;
        self.state.surveys.spent += search.work.saturating_sub(SHORT_SEARCH);
        self.state.surveys.make_for(&self.state.grid, kinds, sense.blocked_by);
        search.best.map(|(_, _, id)| id)
    }

    /// Looks only at the nearest tile that has a kind, if that is known, and tells whether no other can do better.
    fn is_settled_by_survey(&self, search: &mut NearestSearch<'_>, kind: SpriteKindId, from: Cell) -> bool {
        let nearest = self.state.surveys.nearest(kind).map(|table| table[from.index()]);
        let Some(cell) = nearest.filter(|&cell| cell != NOWHERE) else { return false };
        self.look_at(search, cell, 0);
        search.from.distance(self.state.grid.position(cell)) > search.reach
            || search.best.is_some_and(|(.., id)| self.state.grid[id].cell() == cell)
    }

    fn passes(&self, SenseFilter { sense, kinds, text }: SenseFilter<'_>, id: SpriteId) -> bool {
        let kind = self.state.grid[id].kind;
        kinds.contains(kind)
            && sense.color.is_none_or(|wanted| {
                let look = self.read().mind(id).look;
                [look.color.or(self.game.sprites[kind.index()].color), look.glow].contains(&Some(wanted))
            })
            && match sense.verb {
                SenseVerb::Hear(_, moment) => {
                    let mind = self.read().mind(id);
                    let voice = if moment == Moment::Start { Voice::Begun } else { Voice::Ended };
                    mind.voice == voice && text.is_none_or(|text| text == mind.text)
                }
                _ => true,
            }
    }

    /// The index of the entry in the [`SenseCache`] for a rule, which is filled if that is worth it.
    fn cached_cells(&mut self, rule: u16, search: &NearestSearch<'_>) -> Option<usize> {
        let (grid, sense, SenseCache { entries, used }) =
            (&self.state.grid, search.filter.sense, &mut self.state.sense_cache);
        if !asks_minds(sense) || search.reach < 4 {
            return None;
        }
        let (index, sprites) =
            (*used, search.filter.kinds.sprites().map(|kind| grid.counts[kind.index()]).sum::<u32>());
        let known = entries[..index].iter().position(|entry| entry.0 == rule);
        if known.is_some() || index == SenseCache::MOST || sprites < SenseCache::WORTH {
            return known;
        }
        *used += 1;
        entries.resize_with(entries.len().max(*used), Default::default);
        let (mut cells, mut count) = (core::mem::take(&mut entries[index].2), 0);
        cells.reset(grid.cell_count());
        for cell in search.filter.kinds.sprites().filter_map(|kind| grid.cells_of(kind)).flat_map(CellSet::iter) {
            if grid.occupants(cell).any(|id| self.passes(search.filter, id)) {
                cells.insert(cell);
                count += 1;
            }
        }
        self.state.memory.work += u64::from(sprites);
        self.state.sense_cache.entries[index] = (rule, count, cells);
        Some(index)
    }

    /// Looks in ever larger diamonds around the seer, until it is cheaper to look at all `count` cells.
    fn search(&self, search: &mut NearestSearch<'_>, cells: &CellSet, count: u32) {
        let grid = &self.state.grid;
        let (x, y) = (i32::from(search.from.x), i32::from(search.from.y));
        let (mut radius, mut nearest_unseen) = (4, 0);
        while nearest_unseen <= search.reach {
            radius = search.reach.min(radius);
            if count <= radius {
                return cells.iter().for_each(|cell| self.look_at(search, cell, nearest_unseen));
            }
            // Columns go outward from the seer, so that an early find narrows the rest.
            for dx in (0..=2 * radius as i32).map(|nth| if nth % 2 == 0 { nth / 2 } else { -1 - nth / 2 }) {
                let spread = search.reach.min(radius) as i32 - dx.abs();
                if spread < 0 {
                    break;
                }
                let ends = [(y - spread).max(0), (y + spread).min(i32::from(grid.height) - 1)];
                let [Some(mut from), Some(last)] = ends.map(|y| grid.cell_at(x + dx, y)) else { continue };
                while let Some(cell) = cells.next_up_to(from, last) {
                    self.look_at(search, cell, nearest_unseen);
                    from = cell.following();
                }
                search.work += 1;
            }
            (nearest_unseen, radius) = (radius + 1, radius * 2);
        }
    }

    #[inline]
    fn look_at(&self, search: &mut NearestSearch<'_>, cell: Cell, nearest_unseen: u32) {
        let grid = &self.state.grid;
        let at = grid.position(cell);
        let distance = search.from.distance(at);
        search.work += 1;
        if distance > search.reach || distance < nearest_unseen || !self.is_in_sight(search, at) {
            return;
        }
        let unseen = search.held.filter(|_| !matches!(search.filter.sense.verb, SenseVerb::Hear(..)));
        let (mut best, mut work) = (search.best, 0);
        let (filter, seer) = (search.filter, search.seer);
        let mut weigh = |id: SpriteId| {
            work += 1;
            if Some(id) != seer && Some(id) != unseen && self.passes(filter, id) {
                let found = (distance, grid.order(id, self.host.direction(id)), id);
                best = Some(best.map_or(found, |best| best.min(found)));
            }
        };
        match search.crowds.as_mut().and_then(|crowds| crowds.oldest(grid, &*self.host, cell)) {
            Some(oldest) => oldest.iter().copied().for_each(&mut weigh),
            None => grid.occupants(cell).for_each(&mut weigh),
        }
        (search.best, search.work) = (best, search.work + work);
        search.reach = best.map_or(search.reach, |(distance, ..)| distance);
    }

    /// Whether nothing blocks the tiles strictly between the seer and a tile. The line is the same from either end.
    fn is_in_sight(&self, search: &mut NearestSearch<'_>, at: Position) -> bool {
        let (grid, blockers) = (&self.state.grid, search.filter.sense.blocked_by);
        if blockers.is_empty() {
            return true;
        }
        let (start, end) = (search.from.min(at), search.from.max(at));
        let (dx, dy) = (i32::from(end.x) - i32::from(start.x), i32::from(end.y) - i32::from(start.y));
        let steps = dx.abs().max(dy.abs());
        let tile = |step: i32| {
            let along = |from: u16, delta: i32| i32::from(from) + (2 * delta * step + steps).div_euclid(2 * steps);
            Position::new(along(start.x, dx) as u16, along(start.y, dy) as u16)
        };
        let counts = self.state.surveys.blockers(blockers);
        // With a survey, the stride grows for as long as the rectangle around it is clear.
        let (mut step, mut stride) = (1, 1);
        while step < steps {
            search.work += 1;
            let last = (step + stride).min(steps) - 1;
            let is_clear = match counts {
                Some(counts) => counts.is_clear(tile(step), tile(last)),
                None => grid.cell(tile(step)).is_none_or(|cell| !grid.kinds(cell).meets(blockers)),
            };
            match (is_clear, stride) {
                (true, _) => (step, stride) = (last + 1, if counts.is_some() { stride * 4 } else { 1 }),
                (false, 1) => return false,
                (false, _) => stride /= 4,
            }
        }
        true
    }
}

fn asks_minds(sense: &Sense) -> bool {
    sense.color.is_some() || matches!(sense.verb, SenseVerb::Hear(..))
}
