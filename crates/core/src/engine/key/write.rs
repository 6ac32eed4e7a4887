//! Writing a key. [`super::load`] reads the same things in the same order.

use alloc::vec::Vec;

use super::{
    bits::{BitWriter, width_of},
    keyed::{Keyed, Listed, gap_width},
    layout::{Details, DirectionDetail, Group, KeyLayout, KindLayout},
};
use crate::{
    Direction, FieldId, Mind, SpriteId, Value,
    engine::{
        Arrays, ReadSprites, Round,
        compile::{RuleStep, gate},
        conditions::RuleContext,
        state::{DrawPurpose, set_bits},
    },
    play::{Hands, Voice},
};

impl Keyed<'_> {
    /// Appends the key of the state, which must be that of a game that goes on.
    pub fn write(&mut self, key: &mut Vec<u32>) {
        let mut out = BitWriter::new(key);
        self.write_globals(&mut out);
        if self.layout.tiles {
            self.write_tiles(&mut out);
        }
        if !self.layout.homed.is_empty() {
            self.homes.write(&mut out);
        }
        let mut round = self.flat.engine.round(self.flat.game, &mut self.flat.arrays);
        round.write_sprites(&self.layout, &self.sprites, &mut out);
        if round.rules.wakes_tiles() {
            round.write_awake_tiles(&mut out);
        }
        if self.layout.hands || !self.flat.game.tokens.is_empty() {
            self.write_references(&mut out);
        }
        out.finish();
    }

    #[inline]
    fn write_globals(&self, out: &mut BitWriter<'_>) {
        let (layout, state) = (&self.layout, &self.flat.engine.state);
        let (status, memory) = (&state.status, &state.memory);
        if layout.level {
            out.number(status.level.0.into());
        }
        out.number(memory.rounds_that_drew);
        if layout.period > 1 {
            out.number(status.rounds % layout.period);
        }
        if layout.held != 0 {
            out.number((memory.buttons_down & layout.held).into());
        }
        if let Some(period) = layout.level_timers {
            out.number(u64::from((status.rounds as u32).wrapping_sub(memory.entered)) % period);
        }
        if layout.rooms {
            for (level, bytes) in status.rooms.iter() {
                out.option(Some(level.index()));
                out.bytes(bytes);
            }
            out.option(None);
        }
        if layout.blocked {
            out.number(memory.blocked.halves()[1]);
        }
        if layout.started {
            out.flag(memory.started);
        }
        if layout.spent {
            out.number(memory.spent);
        }
        for &(counter, changes) in &layout.counters {
            out.signed(counter.map_or(status.score, |index| status.counters[index]));
            if changes {
                out.flag(counter.map_or(memory.score_changed, |index| memory.counters_changed[index]));
            }
        }
    }

    /// Writes the tiles that are not as the level has them.
    fn write_tiles(&mut self, out: &mut BitWriter<'_>) {
        let (grid, mut from) = (&self.flat.engine.state.grid, 0);
        self.painted.retain(|&cell| grid.background(cell) != self.start_tiles.1[cell.index()]);
        self.painted.sort_unstable();
        self.painted.dedup();
        for &cell in &self.painted {
            out.option(Some(cell.index() - from));
            out.bits(grid.background(cell).0.into(), width_of(self.flat.game.backgrounds.len() - 1));
            from = cell.index() + 1;
        }
        out.option(None);
    }

    /// Writes what names sprites: who holds whom, and the pool.
    fn write_references(&mut self, out: &mut BitWriter<'_>) {
        for (place, listed) in self.sprites.iter().enumerate() {
            self.places.resize(self.places.len().max(listed.id.index() + 1), 0);
            self.places[listed.id.index()] = place;
        }
        let (state, place) = (&self.flat.engine.state, |id: SpriteId| self.places[id.index()]);
        if self.layout.hands {
            for listed in self.sprites.iter().filter(|listed| state.grid.placed(listed.id).is_some()) {
                if let Hands::Holds(held) = self.flat.arrays.mind(listed.id).hands {
                    out.option(Some(place(listed.id)));
                    out.number(place(held) as u64);
                }
            }
            out.option(None);
        }
        for token in state.pool.iter() {
            out.option(Some(token.name.index()));
            out.option(token.owner.map(place));
            out.number(token.arguments().len() as u64);
            for &argument in token.arguments() {
                out.flag(matches!(argument, Value::Number(_)));
                match argument {
                    Value::Number(number) => out.signed(number),
                    _ => out.option(argument.sprite().map(place)),
                }
            }
        }
        out.option(None);
    }
}

impl Round<'_, Arrays> {
    #[inline]
    fn write_sprites(&mut self, layout: &KeyLayout, mut sprites: &[Listed], out: &mut BitWriter<'_>) {
        if layout.wakes {
            self.state.grid.near_changes(&mut self.state.awake);
        }
        let cells = self.state.grid.cell_count();
        for (index, &group) in layout.groups.iter().enumerate() {
            let members = Listed::take_group(&mut sprites, index);
            out.number(members.len() as u64);
            let (width, mut last) = (gap_width(cells, members.len()), 0);
            for &Listed { id, .. } in members {
                let slot = self.state.grid[id];
                let kind_layout = &layout.kinds[slot.kind.index()];
                if let Group::Alike(_) = group {
                    let cell = slot.cell().index();
                    out.gap(cell - core::mem::replace(&mut last, cell), width);
                    self.write_motion(id, self.host.direction(id), kind_layout, out);
                    continue;
                }
                if let Group::Morphs = group {
                    out.bits(slot.kind.0.into(), width_of(self.game.sprites.len() - 1));
                }
                out.bits(slot.cell().index() as u32, width_of(cells));
                let direction = self.read().direction(id);
                self.write_motion(id, direction, kind_layout, out);
                self.write_details(id, &kind_layout.details, out);
            }
        }
        self.state.crowds.clear();
    }

    /// Writes the tiles near a change for which a rule that waits for one would fire.
    fn write_awake_tiles(&mut self, out: &mut BitWriter<'_>) {
        let (rules, mut awake, mut from) = (self.rules, core::mem::take(&mut self.state.tiles.awake), 0);
        self.state.grid.tiles_near_changes(&mut awake);
        for cell in awake.iter() {
            if !self.state.grid.on_map(cell) {
                continue;
            }
            let list = rules.tile_list(RuleStep::Change, self.state.grid.background(cell));
            let fires = list.iter().map(|&at| &rules.views[usize::from(at)]).any(|view| {
                let context = RuleContext::of_tile(DrawPurpose::Change, view, cell, 0);
                let rule = &self.game.rules[usize::from(view.rule)];
                view.gate == gate::NEAR_CHANGE && self.tiles_fit(view, cell) && self.guard_holds(rule, &context)
            });
            if fires {
                out.option(Some(cell.index() - core::mem::replace(&mut from, cell.index())));
            }
        }
        out.option(None);
        self.state.tiles.awake = awake;
        self.state.crowds.clear();
    }

    #[inline]
    fn write_motion(&mut self, id: SpriteId, direction: Direction, kind_layout: &KindLayout, out: &mut BitWriter<'_>) {
        if kind_layout.direction != DirectionDetail::None {
            out.flag(direction != Direction::Resting);
        }
        if kind_layout.direction == DirectionDetail::Exact && direction != Direction::Resting {
            out.bits(direction as u32, 2);
        }
        if kind_layout.wakes {
            out.flag(self.is_usefully_awake(id, direction, &kind_layout.details));
        }
    }

    /// Whether a tile near a sprite has changed, and something can come of that.
    pub(super) fn is_usefully_awake(&mut self, id: SpriteId, direction: Direction, details: &Details) -> bool {
        let rules = self.rules;
        let Some(&slot) = self.state.grid.placed(id).filter(|it| self.state.awake.contains(it.cell())) else {
            return false;
        };
        let mut views =
            rules.list(RuleStep::Change, slot.kind, direction).iter().map(|&at| &rules.views[usize::from(at)]);
        details.remembered & gate::NEAR_CHANGE != 0
            || views.any(|view| view.gate == gate::NEAR_CHANGE && self.tiles_fit(view, slot.cell()))
    }

    fn write_details(&self, id: SpriteId, details: &Details, out: &mut BitWriter<'_>) {
        if details.dying {
            out.flag(self.state.find_dying(id).is_some());
        }
        let mind = self.read().mind(id);
        write_mind(&mind, details, self.state.status.rounds, out);
        match details.speech && mind.voice != Voice::Silent {
            // Texts that are made in play have other ids in each clone.
            true if self.rules.makes_texts => out.bytes(self.state.texts.get(mind.text).as_bytes()),
            true => out.number(mind.text.0.into()),
            false => {}
        }
        set_bits(details.fields as usize).for_each(|field| out.signed(self.read().field(id, FieldId(field as u8))));
    }
}

fn write_mind(mind: &Mind, details: &Details, rounds: u64, out: &mut BitWriter<'_>) {
    if details.fresh {
        out.flag(mind.fresh);
    }
    if details.spent {
        out.number(mind.spent);
    }
    if details.page {
        out.number(mind.page.0.into());
    }
    if details.colors {
        out.option(mind.look.color.map(|color| color.index().into()));
        out.option(mind.look.glow.map(|color| color.index().into()));
    }
    if details.speech {
        out.number(mind.voice as u64);
        if mind.voice != Voice::Silent {
            out.number(mind.speech_left.into());
        }
    }
    if details.glide {
        out.flag(mind.glide.round != 0);
    }
    if let Some(period) = details.timers {
        out.number(u64::from((rounds as u32).wrapping_sub(mind.entered)) % period);
    }
    if details.remembered != 0 {
        out.number((mind.remembered & details.remembered).into());
    }
    if details.changed_fields != 0 {
        out.number((mind.changed_fields & details.changed_fields).into());
    }
}
